"""Boxes on the plane. Each is (2, 2) metres: its south-west corner, then its north-east one."""

from __future__ import annotations

import numpy as np


def box_around(xy: np.ndarray, margin: float) -> np.ndarray:
    """Returns the bounding box of some points, (n, 2), widened by the margin."""
    return np.array([xy.min(axis=0) - margin, xy.max(axis=0) + margin])


def joined(*boxes: np.ndarray) -> np.ndarray:
    return box_around(np.vstack(boxes), 0)


def contains(outer: np.ndarray | None, inner: np.ndarray | None) -> bool:
    """Tells whether the outer box holds all of the inner one. A box of None is everywhere."""
    if outer is None or inner is None:
        return outer is None
    return bool((outer[0] <= inner[0]).all() and (inner[1] <= outer[1]).all())


def overlap(one: np.ndarray, other: np.ndarray) -> np.ndarray:
    """Returns the box that two boxes share."""
    return np.array([np.maximum(one[0], other[0]), np.minimum(one[1], other[1])])
