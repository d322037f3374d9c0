"""A CSV file or a workbook as points."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from qgis.core import QgsProcessingParameterCrs, QgsProcessingParameterFile

from .base import Algorithm
from .core.text import tr
from .inputs.compat import POINTS
from .parameters import groups
from .parameters.declare import advanced, explained, sink, text

if TYPE_CHECKING:
    from .parameters.job import Job


class ImportPoints(Algorithm):
    ID, GROUP = "importpoints", "data"

    def displayName(self) -> str:
        return tr("Import points from a table")

    def shortHelpString(self) -> str:
        return tr(
            "Reads a CSV file or a workbook as people save them: any usual separator and "
            "encoding, decimal commas, a title above the header, and usual names for the "
            "coordinates. The other algorithms read tables in the same way; use this one to "
            "choose a sheet, a CRS or a Chinese web map's datum."
        )

    def declare(self) -> list[Any]:
        tables = (
            tr("Tables")
            + " (*.csv *.tsv *.txt *.xlsx *.xlsm *.xls *.ods);;"
            + tr("All files")
            + " (*)"
        )
        file = QgsProcessingParameterFile("INPUT", tr("Table"), fileFilter=tables)
        crs = QgsProcessingParameterCrs("CRS", tr("CRS of the coordinates"), optional=True)
        axis = tr("Empty: found by name.")
        return [
            explained(file, tr("CSV, TSV, xlsx, xls or ods.")),
            text("SHEET", tr("Sheet"), tr("Empty: the first sheet with a table.")),
            explained(crs, tr("Empty: WGS 84 if they are plainly degrees, else metres.")),
            groups.datum(0),
            *advanced(
                text("X_FIELD", tr("X or longitude column"), axis),
                text("Y_FIELD", tr("Y or latitude column"), axis),
                text("ENCODING", tr("Encoding"), tr("Such as cp1253. Empty: detected.")),
            ),
            sink("OUTPUT", tr("Points"), tr("A point for each row with coordinates."), POINTS),
        ]

    def work(self, job: Job) -> dict[str, Any]:
        from .core.datum import Datum
        from .core.tables.reader import read_table
        from .inputs.datums import from_datum
        from .inputs.projection import metres_assumed
        from .inputs.stops import as_points
        from .inputs.table_source import TableSource
        from .outputs.datasets import Layer
        from .outputs.styles import renderers

        options = {"sheet": job.text("SHEET"), "encoding": job.text("ENCODING")}
        table = read_table(job.file("INPUT"), job.feedback, **options)
        axes = job.text("X_FIELD"), job.text("Y_FIELD")
        source = TableSource(table, job.feedback, job.crs("CRS"), axes)
        table, xy, _ = as_points(source, source.fetch(None, None))
        xy, crs = from_datum(source, xy, Datum(job.choice("DATUM")))
        if not crs.isValid():
            job.feedback.warn(metres_assumed(source.name))
        return {"OUTPUT": Layer.at(xy, crs, renderers.points).add_own(source, table)}
