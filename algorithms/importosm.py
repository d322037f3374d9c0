"""An OpenStreetMap extract as layers."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from qgis.core import (
    QgsProcessingParameterEnum,
    QgsProcessingParameterExtent,
    QgsProcessingParameterFile,
)

from .base import Algorithm
from .core.osm.names import category_names
from .core.text import tr
from .inputs.compat import LINES, POINTS
from .parameters.declare import explained, sink

if TYPE_CHECKING:
    from .parameters.job import Job


class ImportOsm(Algorithm):
    ID, GROUP = "importosm", "data"

    def displayName(self) -> str:
        return tr("Import OpenStreetMap")

    def shortHelpString(self) -> str:
        return tr(
            "Takes the roads, the places, and the turn restrictions and barriers out of an "
            "extract, so that you can look at them and edit them. Each place counts once, whether "
            "it is mapped as a point or an area, and street furniture is left out.\n"
            "To plan without editing, give the extract itself as the roads and the places."
        )

    def declare(self) -> list[Any]:
        files = tr("OpenStreetMap") + " (*.pbf *.osm *.gz *.bz2);;" + tr("All files") + " (*)"
        extract = QgsProcessingParameterFile("INPUT", tr("Extract"), fileFilter=files)
        extent = QgsProcessingParameterExtent("EXTENT", tr("Extent"), optional=True)
        names = list(category_names().values())
        kinds = QgsProcessingParameterEnum(
            "CATEGORIES", tr("Kinds of place"), names, True, None, True
        )
        places = tr(
            "With category and weight. Choose weight as the places' weight field to use it."
        )
        restrictions = tr("Each turn drawn through its junction, and each barrier as a short line.")
        return [
            explained(extract, tr("A .osm.pbf or .osm file.")),
            explained(extent, tr("Takes a city out of a larger extract. Empty: all of it.")),
            explained(kinds, tr("Empty: all of them.")),
            sink("ROADS", tr("Roads"), tr("With the tags that bear on a bus or a walk."), LINES),
            sink("POIS", tr("Places"), places, POINTS),
            sink("RESTRICTIONS", tr("Restrictions"), restrictions, LINES),
        ]

    def work(self, job: Job) -> dict[str, Any]:
        from .core.osm.extract import read_extract
        from .outputs.extract import extract_outputs

        every = list(category_names())
        extract = read_extract(
            job.file("INPUT"),
            job.feedback.part(0, 0.7),
            box=job.extent_in_degrees("EXTENT"),
            roads=job.given("ROADS") or job.given("RESTRICTIONS"),
            places=job.given("POIS"),
            categories=[every[index] for index in job.choices("CATEGORIES")] or every,
        )
        wanted = set(filter(job.given, ("ROADS", "RESTRICTIONS", "POIS")))
        return extract_outputs(extract, wanted, job.feedback)
