"""Fits a line's stops to its shape, and cuts the shape down to the stretch that they lie along."""

from __future__ import annotations

import numpy as np

from ..feedback import Feedback
from ..plane import Plane
from .geodesy import between, metres

_CLOSED = 50.0  # metres between the ends of a shape that is a ring
# Of two passes by a terminal, the outer must be a metre nearer to it for every 50 m it adds.
_LENGTH_COST = 0.02


def cut_shape(shape: np.ndarray, stops: np.ndarray, feedback: Feedback) -> np.ndarray | None:
    """From the first stop to the last, in lon/lat. None if no length is left."""
    fitted = fit_stops(shape, stops, feedback)
    if fitted is None:
        return None
    shape, (start, end) = fitted[0], fitted[1][[0, -1]]
    inner = shape[int(start) + 1 : int(np.ceil(end))]
    return np.vstack([_point_at(shape, start), inner, _point_at(shape, end)])


def fit_stops(
    shape: np.ndarray, stops: np.ndarray, feedback: Feedback
) -> tuple[np.ndarray, np.ndarray] | None:
    """The shape as it is driven, (n, 2) in lon/lat, and where each stop falls on it.

    A place is a segment's number plus a fraction. None if the stops span no length of the shape.
    They are fitted in order, because the nearest point to a stop alone may be on the wrong pass of
    a loop.
    """
    if metres(shape[0], shape[-1])[0] < _CLOSED:
        shape = np.vstack([shape, shape])  # a ring may be drawn from any of its points
    shape = _without_repeats(shape)
    if len(shape) < 2:
        return None
    course, targets = Plane(stops[0]).from_lonlat(shape), Plane(stops[0]).from_lonlat(stops)
    misfit, places = _fit(course, targets, feedback)
    backward = _fit(course[::-1], targets, feedback)
    if backward[0] < misfit / 2:  # some feeds give both directions one shape
        shape, places = shape[::-1], backward[1]
    return (shape, places) if places[-1] > places[0] else None


def _fit(course: np.ndarray, stops: np.ndarray, feedback: Feedback) -> tuple[float, np.ndarray]:
    """The least total distance of the stops from segments taken in order, by dynamic programming.

    Also gives where each stop then falls.
    """
    steps = np.diff(course, axis=0)
    squares = np.maximum((steps**2).sum(axis=1), 1e-12)
    segments, lengths = np.arange(len(steps)), np.sqrt(squares)
    reached = np.cumsum(lengths) - lengths

    def project(stop: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        offset = stop - course[:-1]
        fraction = np.clip((offset * steps).sum(axis=1) / squares, 0, 1)
        return np.hypot(*(offset - fraction[:, None] * steps).T), fraction

    distance, fraction = project(stops[0])
    cost = distance - _LENGTH_COST * (reached + fraction * lengths)
    came_from = []  # for each later stop and segment, the segment of the stop before
    for stop in stops[1:]:
        feedback.check()
        behind = fraction
        distance, fraction = project(stop)
        # Staying on a segment costs whatever distance it means going backwards.
        stay = cost + np.maximum(behind - fraction, 0) * lengths
        least = np.minimum.accumulate(cost)
        cheapest = np.maximum.accumulate(np.where(cost == least, segments, 0))
        advance = np.append(np.inf, least[:-1])
        came_from.append(np.where(stay <= advance, segments, np.roll(cheapest, 1)).astype(np.int32))
        cost = np.minimum(stay, advance) + distance
    cost = cost + _LENGTH_COST * (reached + fraction * lengths)
    chosen = [cost.argmin()]
    for previous in reversed(came_from):
        chosen.append(previous[chosen[-1]])
    on = np.array(chosen[::-1])
    fraction = np.clip(((stops - course[on]) * steps[on]).sum(axis=1) / squares[on], 0, 1)
    return cost.min(), on + fraction


def _point_at(shape: np.ndarray, place: float) -> np.ndarray:
    vertex, fraction = int(place), place % 1
    return between(shape[vertex], shape[vertex + 1], fraction) if fraction else shape[vertex]


def _without_repeats(points: np.ndarray) -> np.ndarray:
    return points[np.append(True, np.diff(points, axis=0).any(axis=1))]
