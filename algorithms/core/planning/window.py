"""The part of the map that a question needs, so that a large city need not be read whole.

A box is a (2, 2) array of metres: its south-west corner, then its north-east one.
"""

from __future__ import annotations

import numpy as np

from ..arrays import lengths
from .request import Request

# Metres of roads to read round some stops: enough for a one-way system between two of them.
BESIDE_A_LINE = 1000.0
BESIDE_A_RETURN = 1500.0  # the other half of a one-way pair may itself be some blocks away
BESIDE_A_NETWORK = 3000.0

_LENS = np.sqrt(3) / 2  # rules 3 and 4 keep stops this near the axis, as a share of its length
_MARGIN = 700.0  # for a leg that leaves the corridor between two stops inside it
_WINDING = 1.5  # a shortest drive of this many times the straight line goes round something
_LEAST_WIDENING = 3000.0  # metres; the next bridge over a river is seldom nearer


def box_around(xy: np.ndarray, margin: float) -> np.ndarray:
    """The bounding box of some points, (n, 2), widened by the margin."""
    return np.array([xy.min(axis=0) - margin, xy.max(axis=0) + margin])


def joined(*boxes: np.ndarray) -> np.ndarray:
    return box_around(np.vstack(boxes), 0)


def contains(outer: np.ndarray | None, inner: np.ndarray | None) -> bool:
    """None is everywhere."""
    if outer is None or inner is None:
        return outer is None
    return bool((outer[0] <= inner[0]).all() and (inner[1] <= outer[1]).all())


def widened(box: np.ndarray) -> np.ndarray:
    """The box to try when the roads in this one do not join."""
    return box_around(box, max(_LEAST_WIDENING, np.ptp(box, axis=0).max() / 2))


def for_request(request: Request) -> np.ndarray:
    """Where its routes can go, as far as can be told without the roads."""
    waypoints = request.waypoints()
    stretch = request.max_stretch
    if request.max_length:
        stretch = request.max_length / _straight_length(waypoints)
    box = _corridor_box(waypoints, min(stretch, 3), lens=True)
    if request.existing:
        return joined(box, box_around(request.existing.xy, BESIDE_A_LINE))
    return box


def for_winding_drive(request: Request, shortest_drive: float) -> np.ndarray | None:
    """Where its routes can go if the shortest drive, in metres, shows that they must wind."""
    waypoints = request.waypoints()
    stretch = shortest_drive / _straight_length(waypoints)
    if request.existing or stretch <= _WINDING:
        return None
    return _corridor_box(waypoints, 1.25 * stretch, lens=False)


def _corridor_box(waypoints: np.ndarray, stretch: float, *, lens: bool) -> np.ndarray:
    """The box around the ellipses that hold routes of ``stretch`` times each straight section."""
    axis = np.diff(waypoints, axis=0)
    half_width = np.sqrt(max(stretch, 1.0) ** 2 - 1) / 2
    half_length = 0.5 if lens else stretch / 2
    half_width = min(half_width, _LENS) if lens else half_width
    half = np.hypot(half_length * axis, half_width * axis[:, ::-1])
    middle = waypoints[:-1] + axis / 2
    return box_around(np.vstack([middle - half, middle + half]), _MARGIN)


def _straight_length(xy: np.ndarray) -> float:
    return max(float(lengths(np.diff(xy, axis=0)).sum()), 1.0)
