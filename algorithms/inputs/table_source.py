"""A table as an input, located by its coordinate columns."""

from __future__ import annotations

import re
from collections.abc import Sequence
from functools import cached_property

import numpy as np
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsGeometry,
    QgsPoint,
)

from ..core import wkb
from ..core.datum import Datum, converted
from ..core.errors import UserError
from ..core.feedback import Feedback
from ..core.tables.continuation import rejoined
from ..core.tables.points import named_datum, names_degrees, table_points
from ..core.tables.table import Table
from ..core.text import listing, tr
from .projection import crs_name
from .vector_source import Features, VectorSource, features_in, looks_swapped

_SHAPE = re.compile(r"(multi)?(linestring|polygon|\w*curve\w*)[ zm]*\(|multipoint[ zm]*\(", re.I)


class TableSource(VectorSource):
    """A table source is a vector input whose rows are placed by coordinates or well-known text.

    Degrees whose headers name a Chinese datum are converted to WGS 84.
    """

    def __init__(
        self,
        table: Table,
        feedback: Feedback,
        crs: QgsCoordinateReferenceSystem | None = None,
        axes: tuple[str, str] = ("", ""),
    ) -> None:
        super().__init__(rejoined(table), feedback)
        self._given_crs, self._axes = crs, axes

    @property
    def has_geometry(self) -> bool:
        return self.header.find("wkt") is not None

    @property
    def datum(self) -> Datum | None:
        return named_datum(self.header, *self._axes)

    def attributes(self) -> Table:
        return self.header

    def as_drawn(self) -> tuple[Table, list[QgsGeometry]]:
        features = self._placed[0]
        if (features.shapes.kind == wkb.POINT).all() and len(features.table) == len(self.sample):
            return features.table, [QgsGeometry(QgsPoint(*xy)) for xy in self.sample.tolist()]
        texts = features.table.texts(features.table.require("wkt"))
        return features.table, list(map(QgsGeometry.fromWkt, texts))

    @cached_property
    def _placed(self) -> tuple[Features, QgsCoordinateReferenceSystem]:
        table, field = self.header, self.header.find("wkt")
        texts = table.texts(field) if field and not any(self._axes) else []
        if any(_SHAPE.match(text) for text in texts):
            features = self._located(table, self._flattened(map(QgsGeometry.fromWkt, texts)))
        else:
            x, y = self._axes
            table, xy = table_points(table, self.feedback, x_field=x, y_field=y)
            features = Features(table, wkb.Shapes.of_points(xy))
        xy, crs = features.shapes.parts.xy, self._given_crs or self._named_crs()
        says_degrees = not any(self._axes) and names_degrees(table)
        if (
            len(xy)
            and (crs is None or crs.isGeographic())
            and looks_swapped(xy, says_degrees or bool(crs))
        ):
            self.feedback.warn(
                tr(
                    'Latitude and longitude are swapped in "{layer}", whose latitudes pass 90 '
                    "degrees. They were read the other way round."
                ).format(layer=self.name)
            )
            features.shapes = features.shapes.moved(xy := xy[:, ::-1].copy())
        crs = crs or self._assumed_crs(xy, says_degrees)
        if crs.isGeographic():
            self._check_degrees(features, crs)
            if datum := self.datum:
                text = tr('The headers of "{layer}" name {datum}, so it was converted to WGS 84.')
                self.feedback.info(text.format(layer=self.name, datum=datum.label))
                features.shapes = features.shapes.moved(converted(xy, datum))
        return features, crs

    def _check_degrees(self, features: Features, crs: QgsCoordinateReferenceSystem) -> None:
        shapes = features.shapes
        wrong = shapes.feature[
            shapes.parts.owner[(np.abs(shapes.parts.xy) > (360, 90)).any(axis=1)]
        ]
        if len(wrong):
            raise UserError(
                tr(
                    'The coordinates of "{layer}" are not possible in {crs} ({places}). Correct '
                    "them, or choose the right CRS in Import points."
                ).format(
                    layer=self.name,
                    crs=crs_name(crs),
                    places=listing(map(features.table.place, np.unique(wrong))),
                )
            )

    def _named_crs(self) -> QgsCoordinateReferenceSystem | None:
        """Returns the CRS that a column names, as in RouteFront's own tables, or else None."""
        field = self.header.find("crs")
        texts = sorted(set(self.header.texts(field)) - {""}) if field else []
        if not texts:
            return None
        crs = QgsCoordinateReferenceSystem(f"EPSG:{texts[0]}" if texts[0].isdigit() else texts[0])
        if len(texts) > 1 or not crs.isValid():
            raise UserError(
                tr(
                    'The field "{field}" of "{layer}" must name one CRS, such as EPSG:4326, but '
                    "holds {values}. Correct it, or choose the CRS in Import points."
                ).format(field=field, layer=self.name, values=listing(text[:40] for text in texts))
            )
        return crs

    @property
    def crs(self) -> QgsCoordinateReferenceSystem:
        return self._placed[1]

    @property
    def sample(self) -> np.ndarray:
        return self._placed[0].shapes.parts.xy

    @property
    def extent(self) -> np.ndarray:
        return np.array([self.sample.min(axis=0), self.sample.max(axis=0)])

    def fetch(self, fields: Sequence[str] | None, boxes: list[np.ndarray] | None) -> Features:
        features = self._placed[0]
        return features if boxes is None else features_in(features, boxes)
