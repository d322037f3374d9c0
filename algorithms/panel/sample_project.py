"""Puts the sample town on the map, for a first try."""

from __future__ import annotations

from typing import Any

from qgis import processing
from qgis.core import QgsProject

from ..core.text import tr
from ..inputs.compat import TEMPORARY
from .likely_feed import remember_feed

# A town that is designed in seconds, and a line of it for which a change is advised.
TOWN, LINE = {"SIZE": 3, "SEED": 2}, "1"


def load_sample_town(canvas: Any) -> dict[str, Any]:
    """Loads the sample town, and returns the parameters that ask for advice on a line of it."""
    names = {
        "POIS": tr("Places"),
        "ROADS": tr("Roads"),
        "RIVER": tr("River"),
        "POPULATION": tr("Population"),
    }
    outputs = dict.fromkeys([*names, "FEED"], TEMPORARY)
    town: Any = processing.run("routefront:samplecity", {**outputs, **TOWN})
    project: Any = QgsProject.instance()
    if not project.mapLayers() or not project.crs().isValid():
        project.setCrs(town["ROADS"].crs())
    group = project.layerTreeRoot().insertGroup(0, tr("Sample town"))
    for key, name in names.items():
        town[key].setName(name)
        group.addLayer(project.addMapLayer(town[key], False)).setExpanded(False)
    remember_feed(project, town["FEED"])  # for the next dialog, such as that of a design
    extent = canvas.mapSettings().layerExtentToOutputExtent(town["ROADS"], town["ROADS"].extent())
    canvas.setExtent(extent)
    canvas.refresh()
    layers = {key: town[key].id() for key in ("ROADS", "POPULATION", "POIS")}
    return layers | {"INPUT": town["FEED"], "ROUTE": LINE}
