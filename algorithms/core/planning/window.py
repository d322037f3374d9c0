"""The part of the map that a search can reach, so that a large city need not be read whole."""

from __future__ import annotations

import numpy as np

from ..arrays import lengths

_LENS = np.sqrt(3) / 2  # rules 3 and 4 keep stops this near the axis, as a share of its length
_MARGIN = 700.0  # for a leg that leaves the corridor between two stops inside it


def box_around(xy: np.ndarray, margin: float) -> np.ndarray:
    """The corners (rows) of the bounding box, widened by the margin."""
    return np.array([xy.min(axis=0) - margin, xy.max(axis=0) + margin])


def corridor_box(waypoints: np.ndarray, stretch: float, margin: float, *, lens: bool) -> np.ndarray:
    """The box around the ellipses that hold routes of ``stretch`` times each straight section."""
    axis = np.diff(waypoints, axis=0)
    half_width = np.sqrt(max(stretch, 1.0) ** 2 - 1) / 2
    half_length = 0.5 if lens else stretch / 2
    half_width = min(half_width, _LENS) if lens else half_width
    half = np.hypot(half_length * axis, half_width * axis[:, ::-1])
    middle = waypoints[:-1] + axis / 2
    return box_around(np.vstack([middle - half, middle + half]), max(_MARGIN, margin))


def straight_length(xy: np.ndarray) -> float:
    return max(float(lengths(np.diff(xy, axis=0)).sum()), 1.0)
