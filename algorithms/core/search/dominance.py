"""Comparing scores: which beat which, their fronts, and a few that stand for a front.

``scores`` is always (n, objectives), as in ``objectives.py``. Scores are rounded before they are
compared, so that the order in which a route's terms were added never decides between two routes.
"""

from __future__ import annotations

from bisect import bisect_left, bisect_right

import numpy as np

from ..arrays import run_starts
from ..feedback import Feedback
from ..objectives import DIST, POI, POP, SIGNS

_DIGITS = 11  # of a double's 15 or so: the rest may hold the rounding of a long sum
_PROGRESS_EVERY = 8192  # scores, so that reporting costs little beside ranking
# A representative is chosen on a sample, so that a dense front costs no more for each choice.
_MOST_CANDIDATES, _MOST_COUNTED = 64, 256
# It is judged by what it covers this near to the score in hand, in gaps: the rest is out of reach.
_NEAR_IN_LENGTH, _NEAR_IN_BENEFITS = 3, 4


def rounded(scores: np.ndarray) -> np.ndarray:
    """Returns the scores in whole units of each column's last digit that can be trusted."""
    size = np.abs(scores).max(axis=0, initial=0.0)
    unit = 10.0 ** (np.ceil(np.log10(np.where(size > 0, size, 1.0))) - _DIGITS)
    return np.round(scores / unit)


def beats(scores: np.ndarray, other: np.ndarray) -> np.ndarray:
    """Marks the (n,) scores no worse than the one ``other`` on any objective, and better on one."""
    both = rounded(np.vstack([scores, other])) * SIGNS
    return (both[:-1] >= both[-1]).all(axis=1) & (both[:-1] > both[-1]).any(axis=1)


def non_dominated(
    scores: np.ndarray, feedback: Feedback, group: np.ndarray | None = None
) -> np.ndarray:
    """Returns the indices of the scores that none in their group beats, one per distinct score.

    ``group`` is (n,) integers. In order of length, only an earlier score can beat a later. That
    order is halved again and again, and each time the longer halves are tried against the shorter,
    so every pair meets once. A loser can go at once: what beat it beats all that it would.
    """
    if group is None:
        group = np.zeros(len(scores), dtype=np.int64)
    whole = rounded(scores)
    pop, poi, dist = whole[:, POP], whole[:, POI], whole[:, DIST]
    order = np.lexsort((-poi, -pop, dist, group))
    feedback.check()
    group, index = group[order], np.arange(len(order))
    place_in_group = index - np.maximum.accumulate(np.where(run_starts(group), index, 0))
    poi_rank = np.unique(poi[order], return_inverse=True)[1] + 1
    alive = np.lexsort((-pop[order], group))  # each block stays together, most people first
    for bit in reversed(range(int(place_in_group.max(initial=0)).bit_length())):
        feedback.check()
        place = place_in_group[alive]
        block = np.cumsum(run_starts(group[alive], place >> (bit + 1)))
        longer = ((place >> bit) & 1) == 1
        unbeaten = _above_shorter_half(poi_rank[alive], block * (len(order) + 1), longer)
        alive = np.concatenate([alive[~longer], alive[longer & unbeaten]])
    return order[np.sort(alive)]


def _above_shorter_half(rank: np.ndarray, floor: np.ndarray, longer: np.ndarray) -> np.ndarray:
    """Marks the ranks above all those of the shorter half that come before them in their block.

    Each block's floor is above every rank of the last, so one running maximum serves them all.
    """
    lifted = rank + floor
    return lifted > np.maximum.accumulate(np.where(longer, floor, lifted))


def ranks(scores: np.ndarray, feedback: Feedback) -> np.ndarray:
    """Returns (n,) ranks: 1 for the front, 2 for the front of the rest, and so on.

    Equal scores share a rank. Scores are taken shortest first. Each front keeps a staircase of the
    (people, places) that it has reached, and a binary search finds the first front that does not
    cover the score.
    """
    costs = rounded(scores) * -SIGNS
    distinct, which = np.unique(costs[:, [DIST, POI, POP]], axis=0, return_inverse=True)
    # Along a staircase people fall and places rise, so both of its lists are in rising order.
    stairs: list[tuple[list[float], list[float]]] = []
    found = np.empty(len(distinct), dtype=np.int64)
    for index, (_, minus_poi, minus_pop) in enumerate(distinct.tolist()):
        if index % _PROGRESS_EVERY == 0:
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
    """Returns the row that does best on each objective, ties going to the better on the rest."""
    costs = rounded(scores) * -SIGNS
    pop, poi, dist = costs[:, POP], costs[:, POI], costs[:, DIST]
    orders = ((poi, dist, pop), (pop, dist, poi), (poi, pop, dist))  # the last key leads
    return [int(np.lexsort(keys)[0]) for keys in orders]


def representatives(scores: np.ndarray, gap: float, feedback: Feedback) -> np.ndarray:
    """Returns the rows of a few of a front's scores, with its extremes, that cover the rest.

    One covers another if it falls short by at most the share ``gap`` of the most people and of the
    most places, and is at most that share longer. Greedy: of the scores that cover the shortest
    one still uncovered, take that which covers most.
    """
    order = np.argsort(scores[:, DIST], kind="stable")
    cover = _Cover(scores[order], gap)
    chosen = extremes(scores[order])
    for pick in chosen:
        cover.add(pick, 0)
    first = cover.next_uncovered(0)
    while first is not None:
        feedback.check()
        chosen.append(cover.best_for(first))
        cover.add(chosen[-1], first)
        cover.uncovered[first] = False  # whatever the rounding, so that the loop ends
        first = cover.next_uncovered(first)
    return np.sort(order[np.unique(chosen)])


class _Cover:
    """A cover keeps track of which scores, in order of length, are still uncovered.

    They are held in units where one covers another if it is at most 1 behind on each objective.
    """

    def __init__(self, scores: np.ndarray, gap: float) -> None:
        top = np.where(scores.max(axis=0) > 0, scores.max(axis=0), 1.0)
        self.pop, self.poi = (scores[:, axis] / (top[axis] * gap) for axis in (POP, POI))
        self.dist = np.log(np.maximum(scores[:, DIST], 1e-9)) / np.log1p(gap)
        self.uncovered = np.ones(len(scores), dtype=bool)

    def next_uncovered(self, start: int) -> int | None:
        row = start + int(self.uncovered[start:].argmax())
        return row if self.uncovered[row] else None

    def add(self, pick: int, start: int) -> None:
        """Marks what this score covers, from row ``start`` on."""
        pop, poi, dist = self.pop, self.poi, self.dist
        start = max(start, int(np.searchsorted(dist, dist[pick] - 1)))
        self.uncovered[start:] &= (pop[start:] > pop[pick] + 1) | (poi[start:] > poi[pick] + 1)

    def best_for(self, row: int) -> int:
        """Returns the score, from this row on, that covers it and most of the uncovered."""
        pop, poi, dist = self.pop, self.poi, self.dist
        window = slice(row, np.searchsorted(dist, dist[row] + _NEAR_IN_LENGTH))
        apart = np.maximum(np.abs(pop[window] - pop[row]), np.abs(poi[window] - poi[row]))
        near = np.flatnonzero(apart <= _NEAR_IN_BENEFITS) + row
        able = near[(pop[near] >= pop[row] - 1) & (poi[near] >= poi[row] - 1)]
        able = _sample(able[dist[able] <= dist[row] + 1], _MOST_CANDIDATES)
        wanted, each = _sample(near[self.uncovered[near]], _MOST_COUNTED), able[:, None]
        covers = (pop[wanted] <= pop[each] + 1) & (poi[wanted] <= poi[each] + 1)
        covers &= dist[wanted] >= dist[each] - 1
        return int(able[covers.sum(axis=1).argmax()])


def _sample(rows: np.ndarray, most: int) -> np.ndarray:
    return rows[:: len(rows) // most + 1]
