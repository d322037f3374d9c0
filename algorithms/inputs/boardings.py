"""Reads a table or a layer of counted riders."""

from __future__ import annotations

import numpy as np

from ..core.errors import UserError
from ..core.riders.counts import Counts
from ..core.tables.points import coordinate_fields
from ..core.tables.table import Table
from ..core.text import tr
from ..core.wkb import POINT
from .projection import Projection
from .table_source import TableSource
from .vector_source import VectorSource


def read_counts(source: VectorSource, projection: Projection, field: str) -> Counts:
    """Reads every row, placed or not. ``field`` is that of the boardings, if one was chosen."""
    table, feedback = source.attributes(), source.feedback
    on, off = table.require("boardings", field, "BOARDINGS_FIELD"), table.find("alightings")
    riders = [table.amounts(name, feedback) if name else np.zeros(len(table)) for name in (on, off)]
    line, stop, xy = table.find("line"), table.find("stop"), _positions(source, table, projection)
    if line and stop and table.header(stop).casefold() == "id" and np.isnan(xy).all():
        stop = None  # beside a line, it only numbers the rows
    if not (line or stop) and np.isnan(xy).all():
        text = tr(
            '"{table}" (BOARDINGS) has no field for the line or the stop, and no positions. Its '
            "fields are: {fields}. Rename one to “route_id” or “stop_id”."
        )
        raise UserError(text.format(table=table.name, fields=table.field_list("line", "stop")))
    lines, stops = (table.texts(name) if name else [""] * len(table) for name in (line, stop))
    places = list(map(table.place, range(len(table))))
    return Counts(table.name, lines, stops, xy, np.column_stack(riders), places)


def _positions(source: VectorSource, table: Table, projection: Projection) -> np.ndarray:
    xy = np.full((len(table), 2), np.nan)
    has_columns = isinstance(source, TableSource) and coordinate_fields(table)
    if source.has_geometry or has_columns:
        features = source.read(projection)
        shapes, row_of = features.shapes, {key: row for row, key in enumerate(table.rows)}
        rows = np.array([row_of[key] for key in features.table.rows], dtype=np.int64)
        is_point = shapes.kind == POINT
        xy[rows[shapes.feature[is_point]]] = shapes.parts.xy[shapes.parts.first[:-1][is_point]]
    return xy
