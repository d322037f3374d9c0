"""A sheet over the map that the panel draws on. It adds nothing to the project."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any, Callable

import numpy as np
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransform,
    QgsGeometry,
    QgsPointXY,
    QgsProject,
    QgsRectangle,
)
from qgis.gui import QgsMapCanvasItem
from qgis.PyQt import sip
from qgis.PyQt.QtCore import QPointF, QRectF
from qgis.PyQt.QtGui import QPainter, QPainterPath, QPolygonF

from ..core import wkb
from ..core.arrays import offsets, run_starts
from ..core.polylines import Polylines
from ..inputs.compat import QgsCsException

_NEAR = 10  # pixels within which a click means something
_MARGIN, _SMALL = 0.1, 0.25  # shares of a route's extent, and of the map's


class Screen:
    """A screen converts between a result's coordinates and the pixels of the map."""

    def __init__(self, canvas: Any, crs: QgsCoordinateReferenceSystem) -> None:
        self.canvas, self.crs = canvas, crs

    def _transform(self, *, back: bool = False) -> QgsCoordinateTransform:
        ends = self.crs, self.canvas.mapSettings().destinationCrs()
        source, to = ends[::-1] if back else ends
        return QgsCoordinateTransform(source, to, QgsProject.instance())

    def on_map(self, xy: np.ndarray) -> np.ndarray:
        """Returns (n, 2) points in the map's CRS, or NaN for all if it cannot show them."""
        if not len(xy):
            return xy
        geometry = QgsGeometry()
        geometry.fromWkb(wkb.line(xy))
        try:
            geometry.transform(self._transform())
        except QgsCsException:
            return np.full(xy.shape, np.nan)
        return wkb.parse([bytes(geometry.asWkb())]).parts.xy

    def pixels(self, xy: np.ndarray) -> np.ndarray:
        view, centre = self.canvas.getCoordinateTransform(), self.canvas.center()
        step = self.canvas.mapUnitsPerPixel() * 1000 or 1.0
        origin, east, north = (
            np.array([point.x(), point.y()])
            for dx, dy in ((0, 0), (step, 0), (0, step))
            for point in [view.transform(QgsPointXY(centre.x() + dx, centre.y() + dy))]
        )
        axes = np.array([east - origin, north - origin]) / step
        return origin + (self.on_map(xy) - (centre.x(), centre.y())) @ axes

    def spot(self, pixel: np.ndarray) -> np.ndarray | None:
        """Returns a pixel's place in the result's coordinates, or None if it has none."""
        point = self.canvas.getCoordinateTransform().toMapCoordinates(*map(int, pixel))
        try:
            point = self._transform(back=True).transform(point)
        except QgsCsException:
            return None
        return np.array([point.x(), point.y()])

    def zoom_to(self, shown: Sequence[np.ndarray], *, only_if_hidden: bool) -> None:
        xy = self.on_map(np.vstack(shown)) if shown else np.zeros((0, 2))
        if not (len(xy) and np.isfinite(xy).all()):
            return
        box = QgsRectangle(*xy.min(axis=0).tolist(), *xy.max(axis=0).tolist())
        view, size = self.canvas.extent(), max(box.width(), box.height())
        if not (only_if_hidden and view.contains(box) and size > _SMALL * view.width()):
            box.grow(_MARGIN * size)
            self.canvas.setExtent(box)
            self.canvas.refresh()

    def nearest(self, xy: np.ndarray, pixel: np.ndarray) -> int | None:
        """Returns the row of the point, among (n, 2), that is under a pixel, or None."""
        distance = np.hypot(*(self.pixels(xy) - pixel).T)
        return int(distance.argmin()) if len(xy) and distance.min() <= _NEAR else None

    def passing(self, lines: list[np.ndarray], pixel: np.ndarray) -> list[int]:
        """Returns the numbers of the lines that are under a pixel: the nearest, and any as near."""
        flat = Polylines.of(lines)
        xy, start = self.pixels(flat.xy) - pixel, flat.segments
        step = xy[start + 1] - xy[start]
        share = -(xy[start] * step).sum(axis=1) / np.maximum((step**2).sum(axis=1), 1e-12)
        distance = np.hypot(*(xy[start] + np.clip(share, 0, 1)[:, None] * step).T)
        reach = min(_NEAR, distance.min(initial=np.inf) + 1)
        return np.unique(flat.owner[start[distance <= reach]]).tolist()

    def path(self, lines: Sequence[np.ndarray] | Polylines) -> QPainterPath:
        """Returns a path, in pixels, of those of the lines that are in view."""
        flat = lines if isinstance(lines, Polylines) else Polylines.of(lines)
        path, pixels = QPainterPath(), self.pixels(flat.xy)
        if len(flat) and np.isfinite(pixels).all():
            low, high = (
                pick.reduceat(pixels, flat.first[:-1]) for pick in (np.minimum, np.maximum)
            )
            size = self.canvas.width(), self.canvas.height()
            # Of the vertices on one pixel only the first can be seen, and each costs time.
            seen = run_starts(flat.owner, *np.floor(pixels).T)
            seen[flat.first[1:] - 1] = True
            pixels, first = pixels[seen].tolist(), offsets(flat.owner[seen], len(flat))
            for line in np.flatnonzero((high >= 0).all(axis=1) & (low <= size).all(axis=1)):
                own = pixels[first[line] : first[line + 1]]
                path.addPolygon(QPolygonF([QPointF(x, y) for x, y in own]))
        return path


class Sheet(QgsMapCanvasItem):
    """A sheet is a drawing over the map, done again only when it is updated or the map moves."""

    def __init__(self, canvas: Any, draw: Callable[[QPainter], None], height: int) -> None:
        super().__init__(canvas)
        self._canvas, self._draw = canvas, draw
        self._bounds = QRectF(canvas.rect())
        self.setZValue(height)
        self.setCacheMode(self.CacheMode.DeviceCoordinateCache)

    def boundingRect(self) -> QRectF:
        return self._bounds

    def updatePosition(self) -> None:
        self.prepareGeometryChange()
        self._bounds = QRectF(self._canvas.rect())
        self.update()

    def paint(self, painter: Any, option: Any = None, widget: Any = None) -> None:  # type: ignore[override]
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        self._draw(painter)

    def remove(self) -> None:
        self._canvas.scene().removeItem(self)
        sip.delete(self)  # now, and not whenever and in whichever thread garbage is collected
