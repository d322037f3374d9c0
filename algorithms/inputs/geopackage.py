"""A whole layer of a GeoPackage, read by SQL: several times as fast as a feature at a time."""

from __future__ import annotations

import sqlite3
from collections.abc import Sequence
from contextlib import closing
from operator import itemgetter
from pathlib import Path
from typing import Any

import numpy as np
from qgis.core import QgsGeometry, QgsProcessingFeatureSource

from ..core.feedback import Feedback
from ..core.tables.continuation import rejoined
from ..core.tables.table import Table
from .layer_source import LayerSource
from .vector_source import Features, is_plain

# The types of column that QGIS gives as they are stored. Any other is left to it.
_PLAIN_TYPES = {"string": "TEXT", "integer": "INTEGER", "integer64": "INTEGER", "real": "REAL"}
_ENVELOPE_BYTES = (0, 32, 48, 48, 64, 0, 0, 0)  # by the code in a geometry's header
_HEADER_BYTES, _IS_EMPTY = 8, 0x10
_ROWS_AT_ONCE = 20_000


def is_geopackage(path: str) -> bool:
    return path.lower().endswith(".gpkg") and Path(path).is_file()


class GeoPackageSource(LayerSource):
    """A GeoPackage source reads a layer by SQL, and leaves whatever is unusual to QGIS.

    ``table`` may be empty if the file has only one.
    """

    def __init__(
        self, source: QgsProcessingFeatureSource, path: str, table: str, feedback: Feedback
    ) -> None:
        super().__init__(source, feedback)
        self._path, self._table = path, table

    def fetch(self, fields: Sequence[str] | None, boxes: list[np.ndarray] | None) -> Features:
        names = list(self._fields) if fields is None else list(dict.fromkeys(fields))
        rows = self._select(names, boxes) if boxes else None
        if not rows:
            return super().fetch(fields, boxes)
        ids, blobs, *columns = (list(map(itemgetter(n), rows)) for n in range(len(names) + 2))
        table = Table(
            self.name, dict(zip(names, columns)), ids, row_word="feature", distinct=self.distinct
        )
        geometries = list(map(_well_known, blobs))
        unusual = [row for row, data in enumerate(geometries) if data and not is_plain(data)]
        for row, data in zip(unusual, self._flattened(_parsed(geometries[n]) for n in unusual)):
            geometries[row] = data
        return self._located(rejoined(table), geometries)

    def _select(self, names: list[str], boxes: list[np.ndarray]) -> list[Any] | None:
        """Returns the rows in the boxes, in order of id, or None if QGIS must read them.

        Each has an id, a geometry and these columns.
        """
        kinds = [_PLAIN_TYPES.get(self._fields[name].typeName().lower()) for name in names]
        if None in kinds:
            return None
        try:
            address = f"{Path(self._path).resolve().as_uri()}?mode=ro"
            with closing(sqlite3.connect(address, uri=True)) as file:
                layers = file.execute("SELECT table_name, column_name FROM gpkg_geometry_columns")
                own = [each for each in layers if self._table in ("", each[0])]
                if len(own) != 1:
                    return None
                columns = [f"CAST({_quoted(name)} AS {kind})" for name, kind in zip(names, kinds)]
                cursor = file.execute(
                    _query(own[0][0], own[0][1], columns, len(boxes)), np.ravel(boxes).tolist()
                )
                rows: list[Any] = []
                while some := cursor.fetchmany(_ROWS_AT_ONCE):
                    self.feedback.check()
                    rows += some
                return rows
        except sqlite3.Error:  # a view, no spatial index, or text that is not UTF-8
            return None


def _query(table: str, geometry: str, columns: list[str], boxes: int) -> str:
    """Returns the SQL that selects the features that touch any of so many boxes.

    Names are quoted, and the boxes' corners are left to be bound.
    """
    touches = " OR ".join(["(maxx >= ? AND maxy >= ? AND minx <= ? AND miny <= ?)"] * boxes)
    index, wanted = _quoted(f"rtree_{table}_{geometry}"), ", ".join([_quoted(geometry), *columns])
    within = f"SELECT id FROM {index} WHERE {touches}"  # nosec
    return f"SELECT rowid, {wanted} FROM {_quoted(table)} WHERE rowid IN ({within}) ORDER BY 1"  # nosec


def _quoted(name: str) -> str:
    # Unlike double quotes, these never fall back to meaning a string.
    return "`" + name.replace("`", "``") + "`"


def _well_known(blob: bytes | None) -> bytes | None:
    if not blob or len(blob) <= _HEADER_BYTES or blob[3] & _IS_EMPTY:
        return None
    return blob[_HEADER_BYTES + _ENVELOPE_BYTES[blob[3] >> 1 & 7] :]


def _parsed(data: bytes | None) -> QgsGeometry:
    geometry = QgsGeometry()
    geometry.fromWkb(data or b"")
    return geometry
