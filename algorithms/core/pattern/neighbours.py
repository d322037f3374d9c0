"""Each point's nearest neighbours, the same on every machine."""

from __future__ import annotations

import math

import numpy as np
from scipy.spatial import cKDTree

from ..arrays import distinct_rows
from ..feedback import Feedback

_STEPS_PER_METRE = 1e6  # whole micrometres, so that rounding noise does not decide ties
_BATCH = 200_000  # distances held at once


def nearest_neighbours(xy: np.ndarray, count: int, feedback: Feedback) -> np.ndarray:
    """Returns the other points nearest to each of (n, 2) metres, as (n, count).

    The earlier point wins a tie.
    """
    steps = np.round((xy - xy.min(axis=0)) * _STEPS_PER_METRE)
    sample, place_of = distinct_rows(steps)
    # Of a pile of coincident points only the first few can be anyone's neighbour.
    by_place = np.argsort(place_of, kind="stable")
    depth = np.arange(len(xy)) - np.searchsorted(place_of[by_place], place_of[by_place])
    eligible = np.sort(by_place[depth <= count])

    places = steps[sample]
    nearest = eligible[_nearest_in_order(steps[eligible], places, count + 1, feedback)][place_of]
    # One more than is needed was found: drop the point itself, or else the farthest.
    spare = nearest == np.arange(len(xy))[:, None]
    spare[~spare.any(axis=1), -1] = True
    return nearest[~spare].reshape(len(xy), count)


def _nearest_in_order(
    points: np.ndarray, places: np.ndarray, count: int, feedback: Feedback
) -> np.ndarray:
    """Returns the ``count`` points nearest to each place, in order, the earlier winning a tie.

    It asks for ever more points round a place until all that tie for last are seen.
    """
    tree = cKDTree(points)
    nearest = np.empty((len(places), count), dtype=np.intp)
    unsettled = np.ones(len(places), dtype=bool)
    asked = count
    while unsettled.any():
        asked = min(2 * asked, len(points))
        pending = np.flatnonzero(unsettled)
        for rows in np.array_split(pending, math.ceil(len(pending) * asked / _BATCH)):
            feedback.check()
            distances, found = tree.query(places[rows], asked)
            order = np.lexsort((found, distances))[:, :count]
            nearest[rows] = np.take_along_axis(found, order, axis=1)
            unsettled[rows] = (distances[:, -1] == distances[:, count - 1]) & (asked < len(points))
    return nearest
