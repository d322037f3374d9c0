"""Comparing scores. A score is a row (people, places, length): more, more and less are better."""

from __future__ import annotations

from bisect import bisect_left, bisect_right

import numpy as np

from ..arrays import run_starts
from ..feedback import Feedback
from ..objectives import DIST, POI, POP, SIGNS


def rounded(scores: np.ndarray) -> np.ndarray:
    """Drops the last digits, in which the same terms added in another order differ."""
    size = np.abs(scores).max(axis=0, initial=0.0)
    unit = 10.0 ** (np.ceil(np.log10(np.where(size > 0, size, 1.0))) - 11)
    return np.round(scores / unit)


def beats(scores: np.ndarray, other: np.ndarray) -> np.ndarray:
    """Which scores are no worse than ``other`` on all three and better on one."""
    both = rounded(np.vstack([scores, other])) * SIGNS
    return (both[:-1] >= both[-1]).all(axis=1) & (both[:-1] > both[-1]).any(axis=1)


def non_dominated(
    scores: np.ndarray, feedback: Feedback, group: np.ndarray | None = None
) -> np.ndarray:
    """The indices of the scores that none in their group beats, one for each distinct score.

    Divide and conquer on the order by length, a bit at a time for all blocks at once: within a
    block, taken by falling people, a longer score loses to a running maximum of places over the
    shorter half.
    """
    if group is None:
        group = np.zeros(len(scores), dtype=np.int64)
    pop, poi, dist = rounded(scores).T
    order = np.lexsort((-poi, -pop, dist, group))
    feedback.check()
    count = len(order)
    group = group[order]
    place = np.arange(count)
    place -= np.maximum.accumulate(np.where(run_starts(group), place, 0))
    level = np.unique(poi[order], return_inverse=True)[1] + 1
    active = np.lexsort((-pop[order], group))
    for bit in reversed(range(int(place.max(initial=0)).bit_length())):
        feedback.check()
        here = place[active]
        floor = np.cumsum(run_starts(group[active], here >> (bit + 1))) * (count + 1)
        longer = (here >> bit) & 1 == 1
        own = level[active] + floor
        survives = longer & (np.maximum.accumulate(np.where(longer, floor, own)) < own)
        active = np.concatenate([active[~longer], active[survives]])
    return order[np.sort(active)]


def ranks(scores: np.ndarray, feedback: Feedback) -> np.ndarray:
    """1 for the front, 2 for the front of the rest, and so on. Equal scores share a rank.

    Scores are taken shortest first. Each front keeps a staircase of the (people, places) that it
    has reached, and a binary search finds the first front that does not cover the score.
    """
    distinct, which = np.unique(rounded(scores)[:, ::-1] * (1, -1, -1), axis=0, return_inverse=True)
    stairs: list[tuple[list[float], list[float]]] = []
    found = np.empty(len(distinct), dtype=np.int64)
    for index, (_, minus_poi, minus_pop) in enumerate(distinct.tolist()):
        if index % 8192 == 0:
            feedback.progress(index / len(distinct))
        low, high = 0, len(stairs)
        while low < high:
            middle = (low + high) // 2
            pops, pois = stairs[middle]
            step = bisect_right(pops, minus_pop)
            if step and -pois[step - 1] <= minus_poi:
                low = middle + 1
            else:
                high = middle
        if low == len(stairs):
            stairs.append(([], []))
        pops, pois = stairs[low]
        first = bisect_left(pops, minus_pop)
        last = bisect_right(pois, -minus_poi, first)
        pops[first:last], pois[first:last] = [minus_pop], [-minus_poi]
        found[index] = low + 1
    return found[which.ravel()]


def extremes(scores: np.ndarray) -> list[int]:
    """The row that does best on each objective, ties going to the better on the rest."""
    pop, poi, dist = (rounded(scores) * -SIGNS).T
    orders = ((poi, dist, pop), (pop, dist, poi), (poi, pop, dist))  # the last key leads
    return [int(np.lexsort(keys)[0]) for keys in orders]


def representatives(scores: np.ndarray, gap: float, feedback: Feedback) -> np.ndarray:
    """A few of a front's scores, its extremes among them, that leave at most ``gap`` to the rest.

    Greedy: of the scores that cover the shortest one still uncovered, take that which covers most.
    """
    order = np.argsort(scores[:, DIST], kind="stable")
    top = np.where(scores.max(axis=0) > 0, scores.max(axis=0), 1.0)
    # In these units one score covers another if it is at most 1 behind on each.
    pop, poi = (scores[order, axis] / (top[axis] * gap) for axis in (POP, POI))
    dist = np.log(np.maximum(scores[order, DIST], 1e-9)) / np.log1p(gap)
    uncovered = np.ones(len(order), dtype=bool)

    def cover(pick: int, start: int) -> None:
        start = max(start, int(np.searchsorted(dist, dist[pick] - 1)))
        uncovered[start:] &= (pop[start:] > pop[pick] + 1) | (poi[start:] > poi[pick] + 1)

    chosen = extremes(scores[order])
    for pick in chosen:
        cover(pick, 0)
    first = 0
    while uncovered[first := first + int(uncovered[first:].argmax())]:
        feedback.check()
        window = slice(first, np.searchsorted(dist, dist[first] + 3))
        apart = np.maximum(np.abs(pop[window] - pop[first]), np.abs(poi[window] - poi[first]))
        near = np.flatnonzero(apart <= 4) + first
        able = near[(pop[near] >= pop[first] - 1) & (poi[near] >= poi[first] - 1)]
        able = able[dist[able] <= dist[first] + 1]
        able, near = able[:: len(able) // 64 + 1, None], near[uncovered[near]]
        near = near[:: len(near) // 256 + 1]
        covers = (pop[near] <= pop[able] + 1) & (poi[near] <= poi[able] + 1)
        chosen.append(int(able[(covers & (dist[near] >= dist[able] - 1)).sum(axis=1).argmax(), 0]))
        cover(chosen[-1], first)
        uncovered[first] = False
    return np.sort(order[np.unique(chosen)])
