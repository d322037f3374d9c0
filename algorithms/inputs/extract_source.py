"""An OpenStreetMap extract as an input: its roads, its places or its restrictions."""

from __future__ import annotations

import os
from collections.abc import Iterable, Sequence
from functools import cached_property
from typing import Any, Callable

import numpy as np
from qgis.core import QgsCoordinateReferenceSystem

from ..core.feedback import Feedback
from ..core.osm.extract import Extract, first_points, read_extract
from ..core.osm.layers import places_layer, restrictions_layer, roads_layer
from ..core.roads.tags.classes import KNOWN
from ..core.tables.table import Table
from ..core.wkb import Shapes
from .projection import wgs84
from .vector_source import Features, VectorSource, features_in

_READ_WHOLE = 25_000_000  # bytes: a large city. Of a larger file only the window is kept.
_WORLD = np.array([(-180.0, -90.0), (180.0, 90.0)])
# What need not be looked for in the file, as it is OpenStreetMap's own.
_VALUES = {"highway": KNOWN, "oneway": ("yes", "no")}


class ExtractFile:
    """An extract file reads an OpenStreetMap extract, whole or in a box.

    It keeps what was last read, since roads and restrictions come from one reading.
    """

    def __init__(self, path: str, feedback: Feedback, *, places: bool) -> None:
        self.path, self.name, self.feedback = path, os.path.basename(path), feedback
        self.is_whole = not os.path.isfile(path) or os.path.getsize(path) <= _READ_WHOLE
        self._places = places
        self._last: tuple[list[float] | None, Extract] | None = None

    def read(self, boxes: list[np.ndarray] | None) -> Extract:
        box = None if self.is_whole or not boxes else boxes[0].ravel().tolist()
        if self._last is None or self._last[0] != box:
            feedback, places = self.feedback.part(0, 0.05), self._places
            extract = read_extract(self.path, feedback, box=box, roads=not places, places=places)
            self._last = box, extract
        return self._last[1]


class ExtractSource(VectorSource):
    """An extract source is one of the layers that ``importosm`` would write, read directly."""

    def __init__(self, file: ExtractFile, layer: Callable[[Extract], tuple[Table, Shapes]]) -> None:
        self._file, self._layer = file, layer
        header = layer(Extract.empty())[0]
        header.name = file.name
        super().__init__(header, file.feedback)

    @classmethod
    def of_roads(cls, path: str, feedback: Feedback) -> ExtractSource:
        return cls(ExtractFile(path, feedback, places=False), roads_layer)

    @classmethod
    def of_places(cls, path: str, feedback: Feedback) -> ExtractSource:
        return cls(ExtractFile(path, feedback, places=True), places_layer)

    @classmethod
    def of_restrictions(cls, path: str, feedback: Feedback) -> ExtractSource:
        return cls.of_roads(path, feedback).restrictions

    @property
    def restrictions(self) -> ExtractSource:
        """Returns the source of the restrictions in the same file as these roads."""
        return ExtractSource(self._file, restrictions_layer)

    @property
    def roads(self) -> ExtractSource:
        """Returns the source of all the roads in the same file."""
        return ExtractSource(self._file, roads_layer)

    @property
    def crs(self) -> QgsCoordinateReferenceSystem:
        return wgs84()

    @property
    def has_geometry(self) -> bool:
        return True

    @cached_property
    def sample(self) -> np.ndarray:
        if self._file.is_whole:
            return self.fetch(None, None).shapes.parts.xy
        return first_points(self._file.path, self.feedback)

    @property
    def extent(self) -> np.ndarray:
        if not self._file.is_whole:
            return _WORLD
        return np.array([self.sample.min(axis=0), self.sample.max(axis=0)])

    def attributes(self) -> Table:
        return self.fetch(None, None).table

    def distinct(self, field: str) -> Iterable[Any]:
        return _VALUES.get(field, ())

    def fetch(self, fields: Sequence[str] | None, boxes: list[np.ndarray] | None) -> Features:
        table, shapes = self._layer(self._file.read(boxes))
        columns = (
            table.columns if fields is None else {name: table.columns[name] for name in fields}
        )
        features = Features(Table(self.name, columns, table.rows, "feature"), shapes)
        return features if boxes is None else features_in(features, boxes)
