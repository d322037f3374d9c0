"""Metres between longitudes and latitudes."""

from __future__ import annotations

import numpy as np
from pyproj import Geod

_WGS84 = Geod(ellps="WGS84")


def metres(start: np.ndarray, end: np.ndarray) -> np.ndarray:
    """Row by row; either may be a single point."""
    return _inverse(start, end)[1]


def to_plane(lonlat: np.ndarray, origin: np.ndarray) -> np.ndarray:
    """Metres east and north, true in distance and bearing from the origin."""
    bearing, distance = _inverse(origin, lonlat)
    return np.column_stack([np.sin(bearing), np.cos(bearing)]) * distance[:, None]


def between(start: np.ndarray, end: np.ndarray, fraction: float) -> np.ndarray:
    bearing, _, distance = _WGS84.inv(*start, *end)
    return np.array(_WGS84.fwd(start[0], start[1], bearing, distance * fraction)[:2])


def _inverse(start: np.ndarray, end: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    start, end = np.broadcast_arrays(np.atleast_2d(start), np.atleast_2d(end))
    bearing, _, distance = _WGS84.inv(*start.T.tolist(), *end.T.tolist())
    return np.radians(bearing), np.array(distance)
