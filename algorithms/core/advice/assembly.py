"""Puts options together from the sound stretches of those that the search found.

The search moves a stop for the least gain, and knows nothing of detours or of journeys. So a
change that is worth making comes mixed with others that are not.
"""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np
from scipy.sparse import vstack

from ..arrays import ever_sparser
from ..feedback import Feedback
from ..planning.fronts.pool import Pool
from ..planning.limits import Limits
from ..planning.route import Route
from ..search.dominance import non_dominated
from .access import OptionAccess
from .chains import best_chains
from .judge import Judge
from .stretches import Stretch
from .verdicts import LEAST_GAIN, STEADY_WITHIN

_MOST_OPTIONS = 20  # of a level


class Assembler:
    """An assembler puts options together from the sound stretches that the search found.

    What stretches do alone is taken to add up, so an option must then be weighed as a whole.
    """

    def __init__(
        self, found: Pool, judge: Judge, access: OptionAccess | None, feedback: Feedback
    ) -> None:
        self._today, self._feedback = judge.today, feedback
        self._corridors = list(dict.fromkeys(found.corridors))
        every = [each for own in judge.stretches.of(found) for each in own]
        every += [each for one in self._corridors for each in judge.stretches.between_stops(one)]
        self._stretches = _distinct([each for each in every if judge.vetting.passes(each)])
        self._alone = judge.weigh_alone(self._stretches)
        self._access = np.zeros(len(self._stretches))
        if access:
            lines = [Route(*each.alone(self._today), self._today.line) for each in self._stretches]
            self._access += [change.access for change in access.estimates(lines)]

    def options(self, limits: Limits) -> Pool:
        """Returns some options that should qualify.

        No other betters any of them in merit, access and fewness of changes.
        """
        if not self._stretches:
            return Pool()
        alone = self._alone
        ends = np.array([(each.first, each.last) for each in self._stretches])
        stops, merit, changed = len(self._today.stops), alone.merit, alone.changed
        found = (
            best_chains(ends, stops, merit, changed, *needs, self._feedback)
            for needs in self._needs(limits)
        )
        chains = vstack(list(found), "csr")
        scores = chains @ np.column_stack([merit, self._access, changed])
        rows = non_dominated(scores, self._feedback)
        rows = ever_sparser(rows[np.argsort(-scores[rows, 0], kind="stable")], _MOST_OPTIONS)
        return sum((self._driven(np.sort(chains[row].indices)) for row in rows), Pool())

    def _needs(self, limits: Limits) -> Iterator[tuple[np.ndarray, np.ndarray]]:
        """Yields, for each way to be worthwhile, (stretches, n) values and their sums' floors."""
        alone, stretches = self._alone, self._stretches
        long_legs = np.array([each.corridor.graph.long[each.links].sum() for each in stretches])
        most_lost, most_made = limits.most_change
        needs = [
            (alone.time_gain, 0.0),
            (self._access, 0.0),
            (-alone.loss, -most_lost),
            (-alone.made, -most_made),
            (-long_legs, -max(each.long_legs for each in self._corridors)),
        ]
        for gains in alone.gains.transpose(1, 2, 0):
            needs += zip(gains, -STEADY_WITHIN)
        if limits.max_winding:
            winding = np.array(
                [each.corridor.winding[each.links].sum(axis=0) for each in stretches]
            )
            needs += zip(-winding.T, np.negative(limits.max_winding))
        for required in limits.required_calls:
            if self._today.stops[0] not in required.stops:
                needs.append((np.array([required.is_made_by(each.stops) for each in stretches]), 1))
        for gain in alone.headline_gains.T:
            values, floors = zip(*needs, (gain, LEAST_GAIN))
            yield np.column_stack(values), np.array(floors)

    def _driven(self, chain: np.ndarray) -> Pool:
        """Returns a chain of stretches as a pool of one option, which is given no scores.

        The pool is empty if two of the stretches may not share a route. They may come from
        different corridors. The last corridor is the widest, so it is tried first.
        """
        parts = [self._stretches[row].stops for row in chain]
        stops = np.concatenate([self._today.stops[:1], *parts])
        for corridor in reversed(self._corridors):
            if (links := corridor.links_through(stops)) is not None:
                return Pool([corridor], [links], np.full((1, 3), np.nan))
        return Pool()


def _distinct(stretches: list[Stretch]) -> list[Stretch]:
    """Returns the stretches in order along the line.

    Of those with the same stops, only the shortest is kept.
    """
    found: dict[tuple[int, bytes], Stretch] = {}
    for each in sorted(stretches, key=lambda each: (each.first, each.gaps.sum())):
        found.setdefault((each.first, each.stops.tobytes()), each)
    return list(found.values())
