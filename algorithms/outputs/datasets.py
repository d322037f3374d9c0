"""Results, as algorithms return them. Nothing is written until all of them are ready."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any, Callable, Union

import numpy as np
from qgis.core import QgsCoordinateReferenceSystem, QgsField

from ..core import wkb
from ..core.feedback import Feedback
from ..core.polylines import Polylines
from ..core.stops import Stops, unused
from ..core.tables.table import Table
from ..core.text import tr
from ..inputs.compat import LINE, MULTIPOLYGON, POINT, make_field
from ..inputs.projection import Projection
from ..inputs.vector_source import VectorSource

Style = Callable[[Any], None]


@dataclass
class Layer:
    """A layer holds the geometries, columns and style of a vector output until it is written."""

    kind: Any
    crs: QgsCoordinateReferenceSystem
    geometries: list[bytes]
    style: Style | None = None
    feedback: Feedback = field(default_factory=Feedback)  # a large layer is slow to build
    indexed: bool = True  # whether a spatial index is worth the wait
    title: str = ""  # of the line that it is about; a run that has one gets a group of that name
    fields: list[QgsField] = field(default_factory=list)
    columns: list[list[Any]] = field(default_factory=list)

    @classmethod
    def of_points(cls, projection: Projection, xy: np.ndarray, style: Style | None) -> Layer:
        return cls(
            POINT,
            projection.crs,
            wkb.points(projection.from_metres(xy)),
            style,
            projection.feedback,
        )

    @classmethod
    def of_stops(cls, projection: Projection, stops: Stops, style: Style) -> Layer:
        layer = cls.of_points(projection, stops.xy, style).add("ID", stops.ids, str)
        return layer.add("name", [name or None for name in stops.names], str)

    @classmethod
    def at(cls, xy: np.ndarray, crs: QgsCoordinateReferenceSystem, style: Style | None) -> Layer:
        return cls(POINT, crs, wkb.points(xy), style)

    @classmethod
    def of_geometries(cls, geometries: list[Any], crs: QgsCoordinateReferenceSystem) -> Layer:
        """Returns a layer of an input's own geometries. If some have several parts, all do."""
        drawn = [each for each in geometries if not each.isNull()]
        if any(each.isMultipart() for each in drawn):
            for each in drawn:
                each.convertToMultiType()
        return cls(drawn[0].wkbType(), crs, [bytes(each.asWkb()) for each in geometries])

    @classmethod
    def of_lines(
        cls, projection: Projection, lines: Sequence[np.ndarray], style: Style | None
    ) -> Layer:
        shapes = [wkb.line(line) for line in _placed(projection, lines)]
        return cls(LINE, projection.crs, shapes, style, projection.feedback)

    @classmethod
    def of_areas(
        cls, projection: Projection, areas: list[list[list[np.ndarray]]], style: Style
    ) -> Layer:
        """Returns a layer of areas, each a list of polygons, and each polygon a list of rings."""
        rings = iter(
            _placed(projection, [ring for area in areas for part in area for ring in part])
        )
        shapes = [wkb.polygons([[next(rings) for _ in part] for part in area]) for area in areas]
        return cls(MULTIPOLYGON, projection.crs, shapes, style, projection.feedback)

    @property
    def names(self) -> list[str]:
        return [each.name() for each in self.fields]

    def add(self, column: QgsField | str, values: Any, kind: type | None = None) -> Layer:
        """Adds a column, under another name if its own is taken in any letter case."""
        self.feedback.check()
        values = values.tolist() if isinstance(values, np.ndarray) else values
        if isinstance(column, str):
            kind = kind or next((type(value) for value in values if value is not None), str)
            kind = int if kind is bool else kind
            values = [None if value is None or value != value else kind(value) for value in values]
            column = make_field(column, kind)
        column = QgsField(column)
        column.setName(free_name(column.name(), self.names))
        self.fields.append(column)
        self.columns.append(values)
        return self

    def add_own(self, source: VectorSource, table: Table, but: str | None = None) -> Layer:
        """Carries an input's own columns over, renaming those whose names are taken."""
        for column, values in source.own_columns(table):
            name = column if isinstance(column, str) else column.name()
            if name != but and self.add(column, values).names[-1] != name:
                text = tr('The field "{field}" of "{layer}" is now "{name}", as its name is taken.')
                source.feedback.warn(
                    text.format(field=name, layer=source.name, name=self.names[-1])
                )
        return self

    def add_all(self, columns: dict[str, Any], kind: type | None = None) -> Layer:
        for name, values in columns.items():
            self.add(name, values, kind)
        return self


@dataclass
class Raster:
    """A raster holds the cells and the style of a raster output until it is written."""

    values: np.ndarray
    transform: tuple[float, ...]  # as GDAL has it
    crs: QgsCoordinateReferenceSystem
    style: Style | None = None
    warp_to: QgsCoordinateReferenceSystem | None = None


@dataclass
class File:
    """A file is an output, such as a report or a feed, that writes itself to a given path."""

    write: Callable[[str], object]

    @classmethod
    def of_text(cls, text: str) -> File:
        def write(path: str) -> None:
            with open(path, "w", encoding="utf-8", errors="replace", newline="\n") as file:
                file.write(text)

        return cls(write)


Output = Union[Layer, Raster, File]


def free_name(name: str, taken: Sequence[str]) -> str:
    return name + unused(name.lower(), [each.lower() for each in taken])[len(name.lower()) :]


def _placed(projection: Projection, lines: Sequence[np.ndarray]) -> list[np.ndarray]:
    projection.feedback.check()
    flat = Polylines.of(lines)
    return Polylines(projection.from_metres(flat.xy), flat.first).split()
