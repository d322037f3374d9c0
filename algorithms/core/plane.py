"""A flat map in true metres around a point on the Earth."""

from __future__ import annotations

from typing import Any, Callable, Protocol

import numpy as np
from pyproj import Geod

EARTH = Geod(ellps="WGS84")


class MapPlane(Protocol):
    """A map plane is any way between (n, 2) degrees and the metres that routes are planned in."""

    def from_lonlat(self, lonlat: np.ndarray) -> np.ndarray: ...

    def to_lonlat(self, xy: np.ndarray) -> np.ndarray: ...


class Plane:
    """A plane is an azimuthal equidistant map around a centre.

    Its lengths are true to 0.005% within 100 km of the centre.
    """

    def __init__(self, centre: np.ndarray) -> None:
        self.centre = centre  # (2,) degrees of longitude and latitude

    def from_lonlat(self, lonlat: np.ndarray) -> np.ndarray:
        """Converts (n, 2) degrees to (n, 2) metres east and north of the centre."""
        azimuth, _, distance = self._from_centre(EARTH.inv, lonlat)
        angle = np.radians(azimuth)
        return np.column_stack([distance * np.sin(angle), distance * np.cos(angle)])

    def to_lonlat(self, xy: np.ndarray) -> np.ndarray:
        """Converts (n, 2) metres to (n, 2) degrees."""
        polar = np.column_stack([np.degrees(np.arctan2(xy[:, 0], xy[:, 1])), np.hypot(*xy.T)])
        return self._from_centre(EARTH.fwd, polar)[:2].T

    def _from_centre(self, solve: Callable[..., Any], pairs: np.ndarray) -> np.ndarray:
        # A spare row, because pyproj takes an array of one for a plain number.
        columns = np.zeros((4, len(pairs) + 1))
        columns[:2], columns[2:, :-1] = self.centre[:, None], pairs.T
        return np.array(solve(*columns))[:, :-1]


def centre_of(lonlat: np.ndarray) -> np.ndarray:
    """Returns the (2,) median of (n, 2) degrees, also of data across the 180th meridian."""
    lon = (lonlat[:, 0] - lonlat[0, 0] + 180) % 360 - 180 + lonlat[0, 0]
    return np.array([(np.median(lon) + 180) % 360 - 180, np.median(lonlat[:, 1])])
