"""Metres between longitudes and latitudes."""

from __future__ import annotations

import numpy as np

from ..plane import EARTH


def metres(start: np.ndarray, end: np.ndarray) -> np.ndarray:
    """Row by row; either may be a single point."""
    start, end = np.broadcast_arrays(np.atleast_2d(start), np.atleast_2d(end))
    return np.array(EARTH.inv(*start.T.tolist(), *end.T.tolist())[2])


def between(start: np.ndarray, end: np.ndarray, fraction: float) -> np.ndarray:
    bearing, _, distance = EARTH.inv(*start, *end)
    return np.array(EARTH.fwd(start[0], start[1], bearing, distance * fraction)[:2])
