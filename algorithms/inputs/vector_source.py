"""What every vector input has in common, whether it is a layer or a table."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsField,
    QgsGeometry,
)

from ..core import wkb
from ..core.datum import Datum
from ..core.errors import UserError
from ..core.feedback import Feedback
from ..core.tables.points import looks_geographic
from ..core.tables.table import Table
from ..core.text import listing, sentences, tr
from .projection import Projection, wgs84


@dataclass
class Features:
    """Features are the rows of a table, with the shapes that belong to them."""

    table: Table
    shapes: wkb.Shapes


class VectorSource:
    """A vector source is an input of features, whether it is a layer or a table.

    Its coordinates come out in its own ``crs``, except from ``read``.
    """

    def __init__(self, header: Table, feedback: Feedback) -> None:
        """Starts from a ``header``, a table that has the fields, with rows or without."""
        self.name, self.header, self.feedback = header.name, header, feedback

    @property
    def crs(self) -> QgsCoordinateReferenceSystem:
        raise NotImplementedError

    @property
    def sample(self) -> np.ndarray:
        """Returns some of the source's coordinates."""
        raise NotImplementedError

    @property
    def extent(self) -> np.ndarray:
        raise NotImplementedError

    @property
    def has_geometry(self) -> bool:
        raise NotImplementedError

    @property
    def datum(self) -> Datum | None:
        """Returns the datum that it says it was in, and has been converted from."""
        return None

    def attributes(self) -> Table:
        """Returns every row, with or without a geometry."""
        raise NotImplementedError

    def as_drawn(self) -> tuple[Table, list[QgsGeometry]]:
        """Returns the rows, with geometries that have not been flattened or mended."""
        raise NotImplementedError

    def distinct(self, field: str) -> Iterable[Any]:
        """Returns every value of a field in the whole source, at least once."""
        return self.attributes().columns[field]

    def fetch(self, fields: Sequence[str] | None, boxes: list[np.ndarray] | None) -> Features:
        """Returns the features that have a geometry. Those in none of the boxes may be left out."""
        raise NotImplementedError

    def own_columns(self, table: Table) -> list[tuple[QgsField | str, list[Any]]]:
        """Returns the columns of a fetched table, as they should go to an output."""
        return [(field, table.typed(field, self.feedback)) for field in table.columns]

    def read(
        self,
        projection: Projection,
        fields: Sequence[str] | None = None,
        box: np.ndarray | None = None,
    ) -> Features:
        """Reads features in the projection's metres: all, or at least those touching the box."""
        crs = projection.settle(self.crs, self.name) if len(self.sample) else projection.crs
        features = self.fetch(fields, None if box is None else projection.boxes(box, crs))
        xy = projection.to_metres(features.shapes.parts.xy, crs, self.name)
        return Features(features.table, features.shapes.moved(xy))

    def _assumed_crs(
        self, xy: np.ndarray, says_degrees: bool = False
    ) -> QgsCoordinateReferenceSystem:
        if not len(xy):
            return QgsCoordinateReferenceSystem()
        if plainly_degrees(xy, says_degrees):
            text = tr('"{layer}" names no CRS, so WGS 84 longitude and latitude were assumed.')
            # Headers that say longitude and latitude leave nothing to be wary of.
            say = self.feedback.info if says_degrees else self.feedback.warn
            say(text.format(layer=self.name))
            return wgs84()
        return QgsCoordinateReferenceSystem()

    def _located(self, table: Table, geometries: list[bytes | None]) -> Features:
        shapes = wkb.parse([geometry or _NOTHING for geometry in geometries])
        sound = np.bincount(shapes.feature, minlength=len(table)) > 0
        sound[shapes.feature[shapes.parts.owner[~np.isfinite(shapes.parts.xy).all(axis=1)]]] = False
        if sound.all():
            return Features(table, shapes)
        self.feedback.warn(
            tr(
                'Features of "{layer}" that have no geometry and are left out: {count} ({places}).'
            ).format(
                count=(~sound).sum(),
                layer=self.name,
                places=listing(map(table.place, np.flatnonzero(~sound))),
            )
        )
        shapes = shapes.take(np.flatnonzero(sound[shapes.feature]))
        shapes.feature = (np.cumsum(sound) - 1)[shapes.feature]
        return Features(table.take(np.flatnonzero(sound)), shapes)

    def _flattened(self, geometries: Iterable[QgsGeometry]) -> list[bytes | None]:
        """Returns geometries as well-known binary with no Z, M or curves, and valid polygons."""
        found: list[bytes | None] = []
        mended = 0
        for geometry in geometries:
            if len(found) % 500 == 0:
                self.feedback.check()
            data = bytes(geometry.asWkb())
            if data and not is_plain(data):
                geometry.convertToStraightSegment()
                geometry.get().dropZValue()
                geometry.get().dropMValue()
                if geometry.constGet().dimension() == 2 and not geometry.isGeosValid():
                    mended += 1
                    middle = QgsGeometry.fromPointXY(geometry.boundingBox().center())
                    geometry = valid if (valid := geometry.makeValid()).area() > 0 else middle
                data = bytes(geometry.asWkb())
            found.append(data)
        if mended:
            self.feedback.warn(
                tr(
                    'Invalid polygons of "{layer}" that were repaired for this run: {count}.'
                ).format(count=mended, layer=self.name)
            )
        return found


_NOTHING = wkb.line(np.zeros((0, 2)))
_POINTS_AND_LINES = {kind.to_bytes(4, "little") for kind in (1, 2, 4, 5)}


def is_plain(geometry: bytes) -> bool:
    """Tells whether well-known binary is of flat points or lines, which need no mending."""
    return geometry[1:5] in _POINTS_AND_LINES


def features_in(features: Features, boxes: list[np.ndarray]) -> Features:
    """Returns the features whose extent touches any of the boxes."""
    shapes = features.shapes
    if not len(shapes.feature):
        return features
    low, high = (
        pick.reduceat(shapes.parts.xy, shapes.parts.first[:-1]) for pick in (np.minimum, np.maximum)
    )
    near = np.zeros(len(features.table), dtype=bool)
    for box in boxes:
        near[shapes.feature[(low <= box[1]).all(axis=1) & (high >= box[0]).all(axis=1)]] = True
    # Far rows lose their shapes but stay, as they may show a column's decimal mark.
    table = features.table if near.any() else features.table.take([])
    return Features(table, shapes.take(np.flatnonzero(near[shapes.feature])))


def plainly_degrees(xy: np.ndarray, says_degrees: bool) -> bool:
    """Tells whether points are plainly longitude and latitude.

    The bulk of them decides, so that one mistyped row does not make metres of them all.
    """
    middle = np.sort(xy, axis=0)[len(xy) // 2]
    bulk = (np.abs((xy - middle + 180) % 360 - 180) <= 5).all(axis=1)
    bulk &= (np.abs(xy) <= (360, 90)).all(axis=1)
    if says_degrees:
        return bool((np.abs(middle) <= (360, 90)).all())
    if bulk.mean() >= 0.6:  # whole numbers alone are a small drawing in metres
        return bool((xy[bulk] % 1 != 0).any())
    return looks_geographic(xy) and bool((xy % 1 != 0).mean() > 0.5)


def looks_swapped(xy: np.ndarray, says_degrees: bool) -> bool:
    return bool(np.median(np.abs(xy[:, 1])) > 90 and plainly_degrees(xy[:, ::-1], says_degrees))


def overlaps(one: np.ndarray, other: np.ndarray) -> bool:
    return bool((one[0] <= other[1]).all() and (other[0] <= one[1]).all())


def apart(layer: str, other: str, extent: np.ndarray, boxes: list[np.ndarray]) -> UserError:
    """Returns the error for a layer that lies nowhere near the stops."""
    text = tr('"{layer}" does not overlap the area of the stops in "{other}".')
    if any(overlaps(box, extent[:, ::-1]) for box in boxes):
        advice = tr("Its latitude and longitude look swapped: swap its X and Y.")
    else:
        advice = tr("Check that it is for the same place, and that both have the right CRS.")
    return UserError(sentences(text.format(layer=layer, other=other), advice))
