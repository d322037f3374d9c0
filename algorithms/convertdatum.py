"""Any layer from a Chinese web map, in WGS 84."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from .base import Algorithm
from .core.text import tr
from .inputs.compat import SHAPES
from .parameters import groups
from .parameters.declare import sink, table

if TYPE_CHECKING:
    from .parameters.job import Job


class ConvertDatum(Algorithm):
    ID, GROUP = "convertdatum", "data"

    def displayName(self) -> str:
        return tr("Convert from a Chinese datum")

    def shortHelpString(self) -> str:
        return tr(
            "Moves points, lines or polygons from the coordinates of Amap, Tencent or Baidu to "
            "WGS 84, so that they lie on OpenStreetMap's streets. Every field is kept."
        )

    def declare(self) -> list[Any]:
        given = tr("A layer in any CRS, or a table of longitude and latitude.")
        return [
            table("INPUT", tr("Layer to convert"), given, optional=False),
            groups.datum(1),
            sink("OUTPUT", tr("Converted"), tr("The same features, in WGS 84."), SHAPES),
        ]

    def work(self, job: Job) -> dict[str, Any]:
        from .core.datum import Datum
        from .inputs.datums import geometries_in_wgs84
        from .inputs.projection import wgs84
        from .outputs.datasets import Layer

        source, datum = job.source("INPUT"), Datum(job.choice("DATUM"))
        table, geometries = geometries_in_wgs84(source, job.projection(source), datum)
        return {"OUTPUT": Layer.of_geometries(geometries, wgs84()).add_own(source, table)}
