"""A vector layer as an input."""

from __future__ import annotations

import json
from collections.abc import Iterable, Sequence
from functools import cached_property
from typing import Any

import numpy as np
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsFeatureRequest,
    QgsField,
    QgsGeometry,
    QgsProcessingFeatureSource,
    QgsRectangle,
)

from ..core.errors import UserError
from ..core.feedback import Feedback
from ..core.tables.continuation import rejoined
from ..core.tables.table import Table
from ..core.text import tr
from .compat import NO_GEOMETRY, NULL_TYPE, UNCHECKED, make_field
from .vector_source import Features, VectorSource, looks_swapped


class LayerSource(VectorSource):
    """A layer source is a vector input that is read through QGIS, a feature at a time."""

    def __init__(self, source: QgsProcessingFeatureSource, feedback: Feedback) -> None:
        self._source = source
        self._fields = {field.name(): QgsField(field) for field in source.fields().toList()}
        super().__init__(
            Table(source.sourceName(), {name: [] for name in self._fields}, []), feedback
        )

    @property
    def has_geometry(self) -> bool:
        return self._source.wkbType() != NO_GEOMETRY

    @cached_property
    def sample(self) -> np.ndarray:
        found = []
        for feature in self._features(QgsFeatureRequest().setNoAttributes()):
            if not feature.geometry().isEmpty():
                vertex = feature.geometry().vertexAt(0)
                found.append((vertex.x(), vertex.y()))
            if len(found) == 500:
                break
        xy = np.array(found).reshape(-1, 2)
        return xy[np.isfinite(xy).all(axis=1)]

    @cached_property
    def extent(self) -> np.ndarray:
        box = self._source.sourceExtent()
        return np.array([[box.xMinimum(), box.yMinimum()], [box.xMaximum(), box.yMaximum()]])

    @cached_property
    def crs(self) -> QgsCoordinateReferenceSystem:
        crs, xy = self._source.sourceCrs(), self.sample
        # GeoJSON and GeoPackage cannot say that there is no CRS: they claim degrees.
        unnamed = crs.description().lower().startswith("undefined")
        if not crs.isValid() or unnamed or (crs.isGeographic() and (np.abs(xy) > 540).any()):
            crs = self._assumed_crs(np.vstack([xy, self.extent]) if len(xy) else xy)
        if (
            len(xy)
            and (crs.isGeographic() or not crs.isValid())
            and looks_swapped(xy, crs.isGeographic())
        ):
            raise UserError(
                tr(
                    'Latitude and longitude look swapped in "{layer}": its Y reaches {y:g}. Mend '
                    "it with QGIS's Swap X and Y coordinates."
                ).format(layer=self.name, y=xy[np.abs(xy[:, 1]).argmax(), 1])
            )
        return crs

    def _features(self, request: QgsFeatureRequest) -> Any:
        return self._source.getFeatures(request, UNCHECKED)

    def _rows(
        self, fields: Sequence[str] | None, boxes: list[np.ndarray] | None
    ) -> tuple[Table, list[QgsGeometry]]:
        names = list(self._fields) if fields is None else list(dict.fromkeys(fields))
        indices = [list(self._fields).index(name) for name in names]
        requests = [QgsFeatureRequest()]
        if boxes is not None:
            requests = [QgsFeatureRequest(QgsRectangle(*box.ravel().tolist())) for box in boxes]
        found: dict[int, tuple[list[Any], QgsGeometry]] = {}
        for request in requests:
            for feature in self._features(request.setSubsetOfAttributes(indices)):
                if len(found) % 500 == 0:
                    self.feedback.check()
                found[feature.id()] = feature.attributes() if indices else [], feature.geometry()
        # A spatial index gives features in an order of its own.
        ids = list(found) if boxes is None else sorted(found)
        rows, columns = [found[i][0] for i in ids], {}
        for name, at in zip(names, indices):
            self.feedback.check()
            columns[name] = [None if type(row[at]) is NULL_TYPE else row[at] for row in rows]
        distinct = None if boxes is None else self.distinct
        table = Table(self.name, columns, ids, row_word="feature", distinct=distinct)
        return table, [found[i][1] for i in ids]

    def attributes(self) -> Table:
        return rejoined(self._rows(None, None)[0])

    def as_drawn(self) -> tuple[Table, list[QgsGeometry]]:
        return self._rows(None, None)

    def distinct(self, field: str) -> Iterable[Any]:
        at, kind = list(self._fields).index(field), self._fields[field]
        if kind.isNumeric() or kind.type() == make_field("", str).type():
            values: Iterable[Any] = self._source.uniqueValues(at)
        else:  # asked for the distinct values of a map, QGIS 3.22 crashes
            request = QgsFeatureRequest().setSubsetOfAttributes([at])
            values = (feature[at] for feature in self._features(request))
        for value in values:
            self.feedback.check()
            yield None if type(value) is NULL_TYPE else value

    def fetch(self, fields: Sequence[str] | None, boxes: list[np.ndarray] | None) -> Features:
        table, geometries = self._rows(fields, boxes)
        return self._located(rejoined(table), self._flattened(geometries))

    def own_columns(self, table: Table) -> list[tuple[QgsField | str, list[Any]]]:
        # Few formats hold a nested value, so it goes on as JSON text.
        return [
            (name, [value if value is None else json.dumps(value, default=str) for value in values])
            if self._fields[name].typeName().lower() in ("json", "jsonb", "map", "hstore")
            else (self._fields[name], values)
            for name, values in table.columns.items()
        ]
