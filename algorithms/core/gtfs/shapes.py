"""Cuts a shape down to the stretch that a line's stops lie along."""

from __future__ import annotations

import numpy as np

from ..alignment import align
from ..feedback import Feedback
from ..plane import Plane


def cut_shape(shape: np.ndarray, stops: np.ndarray, feedback: Feedback) -> np.ndarray | None:
    """Returns a shape from the first stop to the last, or None if no length is left.

    The shape, the stops and the result are all (n, 2) in lon/lat.
    """
    plane = Plane(stops[0])
    aligned = align(plane.from_lonlat(shape), plane.from_lonlat(stops), feedback)
    # Rounded far below a millimetre, to give the feed's own figures back.
    return plane.to_lonlat(aligned.line).round(10) if aligned.length else None
