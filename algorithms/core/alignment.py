"""Where along a drawn line its stops fall.

All the stops are fitted in order, by dynamic programming over the line's segments, because the
nearest point to one stop alone may be on the wrong pass of a loop.
"""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np

from .arrays import lengths
from .feedback import Feedback
from .polylines import Polylines, without_repeats

_FITS = 50.0  # metres from every stop, within which a line need not be tried backwards
_CLOSED = 50.0  # metres between the ends of a line that is a ring
# Of two passes by a terminal, the outer must be a metre nearer to it for every 50 m it adds.
_LENGTH_COST = 0.02


@dataclass
class Alignment:
    """An alignment is a drawn line cut down to its stops, and where along it each stop falls."""

    line: np.ndarray  # (vertices, 2) metres, from the first stop to the last
    along: np.ndarray  # (stops,) metres along it, never falling
    distance: np.ndarray  # (stops,) metres from it

    @property
    def length(self) -> float:
        return float(self.along[-1])


def align(line: np.ndarray, stops: np.ndarray, feedback: Feedback) -> Alignment:
    """Cuts a line down to its stops, both (n, 2) metres. It may overshoot or be drawn backwards."""
    if math.dist(line[0], line[-1]) < _CLOSED:
        line = np.vstack([line, line])  # a ring may be drawn from any of its points
    line = without_repeats(line)
    misfit, along = _fit(line, stops, feedback)
    distance = lengths(points_along(line, along) - stops)
    if distance.max() > _FITS:  # some feeds give both directions one shape
        backward_misfit, backward_along = _fit(line[::-1], stops, feedback)
        if backward_misfit < misfit / 2:
            line, along = line[::-1], backward_along
            distance = lengths(points_along(line, along) - stops)
    return Alignment(stretch(line, along[0], along[-1]), along - along[0], distance)


def points_along(line: np.ndarray, along: np.ndarray) -> np.ndarray:
    """Returns the (n, 2) points at these (n,) metres along one line."""
    return Polylines.of([line]).at(np.zeros(len(along), dtype=np.int64), along)


def stretch(line: np.ndarray, start: float, end: float) -> np.ndarray:
    """Returns the part of a line, (n, 2), between two distances along it."""
    along = np.append(0, np.cumsum(lengths(np.diff(line, axis=0))))
    tips = points_along(line, np.array([start, end]))
    return without_repeats(np.vstack([tips[:1], line[(along > start) & (along < end)], tips[1:]]))


def extended(line: np.ndarray, metres: float) -> np.ndarray:
    """Returns a line, (n, 2), drawn straight on by these metres at both ends."""
    line = without_repeats(line)
    outward = line[[0, -1]] - line[[1, -2]]
    tips = line[[0, -1]] + metres * outward / np.maximum(lengths(outward), 1e-9)[:, None]
    return np.vstack([tips[:1], line, tips[1:]])


def _fit(line: np.ndarray, stops: np.ndarray, feedback: Feedback) -> tuple[float, np.ndarray]:
    """Returns the stops' least total distance from segments in order, and their metres along."""
    steps = np.diff(line, axis=0)
    size = np.maximum(lengths(steps), 1e-6)
    segments, starts = np.arange(len(steps)), np.cumsum(size) - size
    (x, y), (dx, dy) = line[:-1].T.copy(), (steps / size[:, None]).T.copy()

    def project(stop: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """Returns the stop's distance from each segment, and its metres along the line there."""
        east, north = stop[0] - x, stop[1] - y
        ahead = np.minimum(np.maximum(east * dx + north * dy, 0), size)
        return np.sqrt((east - ahead * dx) ** 2 + (north - ahead * dy) ** 2), starts + ahead

    distance, along = project(stops[0])
    cost, trail = distance - _LENGTH_COST * along, []
    for stop in stops[1:]:
        feedback.check()
        behind = along
        distance, along = project(stop)
        stay = cost + np.maximum(behind - along, 0)  # going backwards costs its distance
        least = np.minimum.accumulate(cost)
        cheapest = np.maximum.accumulate(np.where(cost == least, segments, 0))
        advance = np.append(np.inf, least[:-1])
        trail.append((np.where(stay <= advance, segments, cheapest[segments - 1]), behind))
        cost = np.minimum(stay, advance) + distance
    cost = cost + _LENGTH_COST * along
    segment = cost.argmin()
    misfit, found = cost[segment], [along[segment]]
    for came_from, earlier in reversed(trail):
        segment = came_from[segment]
        found.append(earlier[segment])
    return float(misfit), np.maximum.accumulate(found[::-1])
