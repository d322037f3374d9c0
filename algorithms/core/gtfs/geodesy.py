"""Metres between longitudes and latitudes."""

from __future__ import annotations

import numpy as np

from ..plane import EARTH


def metres(start: np.ndarray, end: np.ndarray) -> np.ndarray:
    """Returns the metres from each start to its end, in lon/lat. Either may be a single point."""
    start, end = np.broadcast_arrays(np.atleast_2d(start), np.atleast_2d(end))
    return np.array(EARTH.inv(*start.T.tolist(), *end.T.tolist())[2])
