"""The metres that the core works in, and the way to and from any CRS."""

from __future__ import annotations

import numpy as np
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransform,
    QgsCoordinateTransformContext,
    QgsGeometry,
)

from ..core import wkb
from ..core.errors import UserError
from ..core.feedback import Feedback
from ..core.plane import EARTH, Plane, centre_of
from ..core.text import tr
from .compat import QgsCsException

_TRUE_ENOUGH = 0.005
_BATCH = 200_000


def wgs84() -> QgsCoordinateReferenceSystem:
    return QgsCoordinateReferenceSystem("EPSG:4326")


class Projection:
    """A projection converts between the CRS of any layer and the metres that the core works in.

    A CRS in metres that is true to scale at the data is used as it is; any other gets a plane. With
    no CRS, coordinates are metres.
    """

    def __init__(
        self,
        crs: QgsCoordinateReferenceSystem,
        sample: np.ndarray,
        layer: str,
        context: QgsCoordinateTransformContext,
        feedback: Feedback,
    ) -> None:
        self.crs, self.layer, self._context, self.feedback = crs, layer, context, feedback
        self.plane: Plane | None = None
        self.is_on_earth = crs.isValid() and QgsCoordinateTransform(crs, wgs84(), context).isValid()
        if self.is_on_earth:
            lonlat = self.lonlat(sample[:: len(sample) // 1000 + 1], crs, layer)
            if crs.isGeographic() or not self._true_to_scale(centre_of(lonlat)):
                # Rounded, so that steps given different parts of one city share a plane.
                self.plane = Plane(np.round(centre_of(lonlat) * 2) / 2)

    def _true_to_scale(self, centre: np.ndarray) -> bool:
        azimuths = np.array([0.0, 45.0, 90.0, 135.0])
        lon, lat = np.tile(centre, (4, 1)).T.copy()
        ends = EARTH.fwd(lon, lat, azimuths, np.full(4, 1000.0))[:2]
        xy = self.transform(np.vstack([centre, np.column_stack(ends)]), wgs84(), self.crs)
        return bool((np.abs(np.hypot(*(xy[1:] - xy[0]).T) / 1000 - 1) <= _TRUE_ENOUGH).all())

    def transform(
        self, xy: np.ndarray, source: QgsCoordinateReferenceSystem, to: QgsCoordinateReferenceSystem
    ) -> np.ndarray:
        """Returns points in another CRS, or NaN for all if any has no place in it."""
        if source == to or not len(xy):
            return xy
        transform, parts = QgsCoordinateTransform(source, to, self._context), []
        for start in range(0, len(xy), _BATCH):
            self.feedback.check()
            geometry = QgsGeometry()
            geometry.fromWkb(wkb.line(xy[start : start + _BATCH]))
            try:
                geometry.transform(transform)
            except QgsCsException:
                return np.full(xy.shape, np.nan)
            parts.append(wkb.parse([bytes(geometry.asWkb())]).parts.xy)
        return np.vstack(parts)

    def lonlat(self, xy: np.ndarray, crs: QgsCoordinateReferenceSystem, layer: str) -> np.ndarray:
        lonlat = self.transform(xy, crs, wgs84())
        if not (np.abs(lonlat) <= (540, 90)).all():
            raise _misplaced(layer, crs)
        return lonlat

    def to_metres(
        self, xy: np.ndarray, crs: QgsCoordinateReferenceSystem, layer: str
    ) -> np.ndarray:
        crs = self.settle(crs, layer)
        if self.plane and len(xy):
            batches = np.array_split(xy, len(xy) // _BATCH + 1)
            lonlat = (self.lonlat(batch, crs, layer) for batch in batches)
            return np.vstack([self._checked(self.plane.from_lonlat(batch)) for batch in lonlat])
        metres = self.transform(xy, crs, self.crs)
        if not np.isfinite(metres).all():
            raise _misplaced(layer, crs)
        return metres

    def _checked(self, xy: np.ndarray) -> np.ndarray:
        self.feedback.check()
        return xy

    def settle(self, crs: QgsCoordinateReferenceSystem, layer: str) -> QgsCoordinateReferenceSystem:
        """Returns the CRS to read a layer in.

        A layer that has none takes the main CRS, if that is projected.
        """
        if crs.isValid() and self.crs.isValid():
            return crs
        if crs.isValid() or self.crs.isGeographic():
            lacking, other = (self.layer, layer) if crs.isValid() else (layer, self.layer)
            raise UserError(
                tr(
                    '"{lacking}" has no CRS and its coordinates are not longitude and latitude, so '
                    'it cannot be laid over "{other}". Assign its CRS, or load a table with '
                    "Import points and choose the CRS there."
                ).format(lacking=lacking, other=other)
            )
        if self.crs.isValid():
            text = tr('"{layer}" names no CRS, so that of the other inputs was assumed: {crs}.')
            self.feedback.warn(text.format(layer=layer, crs=crs_name(self.crs)))
        else:
            self.feedback.warn(metres_assumed(layer))
        return self.crs

    def from_metres(
        self, xy: np.ndarray, crs: QgsCoordinateReferenceSystem | None = None
    ) -> np.ndarray:
        """Converts metres to the main CRS or another. Lines do not jump at the 180th meridian."""
        crs = self.crs if crs is None else crs
        if self.plane is None or not len(xy):
            return self.transform(xy, self.crs, crs)
        batches = np.array_split(xy, len(xy) // _BATCH + 1)
        lonlat = np.vstack([self._checked(self.plane.to_lonlat(batch)) for batch in batches])
        if np.ptp(lonlat[:, 0]) > 180:
            lonlat[:, 0] %= 360
        return self.transform(lonlat, wgs84(), crs)

    def boxes(self, box: np.ndarray, crs: QgsCoordinateReferenceSystem) -> list[np.ndarray]:
        """Returns boxes in the CRS that together hold this one.

        It takes two to hold a box that is cut by the 180th meridian.
        """
        grid = np.stack(np.meshgrid(*np.linspace(box[0], box[1], 9).T), axis=-1).reshape(-1, 2)
        xy = self.from_metres(grid, crs)
        if not np.isfinite(xy).all():
            return []
        found = np.array([xy.min(axis=0), xy.max(axis=0)])
        if not crs.isGeographic():
            return [found]
        if np.ptp(xy[:, 0]) > 180:
            found[:, 0] = (xy[:, 0] % 360).min(), (xy[:, 0] % 360).max()
        return [found, found - np.array([np.copysign(360, found[0, 0]), 0])]

    def absolute(self, xy: np.ndarray) -> np.ndarray:
        """Returns points in units of about a metre that do not depend on the plane's centre."""
        return self.plane.to_lonlat(xy) * 1e5 if self.plane and len(xy) else xy


def metres_assumed(layer: str) -> str:
    return tr('"{layer}" names no CRS, so metres were assumed.').format(layer=layer)


def crs_name(crs: QgsCoordinateReferenceSystem) -> str:
    return crs.authid() or crs.description() or tr("unnamed CRS")


def _misplaced(layer: str, crs: QgsCoordinateReferenceSystem) -> UserError:
    return UserError(
        tr(
            'The coordinates of "{layer}" are not possible in {crs}, or are far from the other '
            "data. Check its CRS, and that latitude and longitude are not swapped."
        ).format(layer=layer, crs=crs_name(crs))
    )
