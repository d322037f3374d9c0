"""A flat map in true metres around a point on the Earth."""

from __future__ import annotations

import numpy as np
from pyproj import Geod

EARTH = Geod(ellps="WGS84")


class Plane:
    """Azimuthal equidistant: lengths are true to 0.005% within 100 km of the centre."""

    def __init__(self, lonlat: np.ndarray) -> None:
        # Rounded, so that steps given different parts of one city work on the same plane.
        self.centre = np.round(centre_of(lonlat) * 2) / 2

    def from_lonlat(self, lonlat: np.ndarray) -> np.ndarray:
        azimuth, _, distance = EARTH.inv(*self._centres(lonlat), *lonlat.T.copy())
        angle = np.radians(azimuth)
        return np.column_stack([distance * np.sin(angle), distance * np.cos(angle)])

    def to_lonlat(self, xy: np.ndarray) -> np.ndarray:
        azimuth = np.degrees(np.arctan2(xy[:, 0], xy[:, 1]))
        lon, lat, _ = EARTH.fwd(*self._centres(xy), azimuth, np.hypot(*xy.T))
        return np.column_stack([lon, lat])

    def _centres(self, like: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        return np.full(len(like), self.centre[0]), np.full(len(like), self.centre[1])


def centre_of(lonlat: np.ndarray) -> np.ndarray:
    """The median point, also of data across the 180th meridian."""
    lon = (lonlat[:, 0] - lonlat[0, 0] + 180) % 360 - 180 + lonlat[0, 0]
    return np.array([(np.median(lon) + 180) % 360 - 180, np.median(lonlat[:, 1])])
