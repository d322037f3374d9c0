"""Finds the stretches that promise most, each as the only change to today's line."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import product

import numpy as np

from ..arrays import offsets
from ..feedback import Feedback
from ..planning.limits import RequiredCall
from .line_graph import LineGraph, Stretch
from .link_worth import LinkWorth
from .vetting import Vetting

_MOST, _MOST_ON_A_LEG = 40, 5  # stretches that are weighed in full
_TRIES = 3  # to find a sound stretch where the best was not
_NEEDED = 1e9  # minutes that it is worth to leave a closed leg, or to serve what must be served


class StretchFinder:
    """A stretch finder gives, between each two of today's calls, the best way by other stops.

    It searches with no, few and any stops to build, on and off today's streets, and with and
    without a price on the bus's time, so that some change keeps within each of the limits.
    """

    def __init__(
        self,
        graph: LineGraph,
        worth: LinkWorth,
        required_calls: tuple[RequiredCall, ...],
        feedback: Feedback,
    ) -> None:
        self._graph, self._worth, self._feedback = graph, worth, feedback
        self._unserved = [each for each in required_calls if not each.is_made_by(graph.today.stops)]
        self._vetting, self._first = Vetting(graph), offsets(graph.head, len(graph.call))
        closed = ~np.isin(np.arange(len(graph.today.gaps)), list(graph.own))
        self._closed = np.append(0, np.cumsum(closed))  # before each call
        self.unsound: list[Stretch] = []  # that make a detour or give up a busway

    def margin(self, stretch: Stretch) -> float:
        return float((self._worth.on_foot + self._worth.on_board)[stretch.links].sum())

    def minutes(self, stretch: Stretch) -> float:
        return float(self._worth.minutes[stretch.links].sum())

    def is_needed(self, stretch: Stretch) -> bool:
        rows = self._graph.rows(stretch)
        is_closed = self._closed[stretch.last] > self._closed[stretch.first]
        return bool(is_closed or any(each.is_made_by(rows) for each in self._unserved))

    def stretches(self) -> list[Stretch]:
        """Returns a few sound ones all along the line, those that promise most first."""
        graph = self._graph
        found: dict[bytes, tuple[int, Stretch]] = {}  # with its rank in its own search
        built = graph.space.must_be_built[graph.position] & (graph.call < 0)
        builds_none = ~(built[graph.tail] | built[graph.head])
        builds_one = builds_none | (np.maximum(graph.call[graph.tail], graph.call[graph.head]) >= 0)
        for building, strays, haste in product(
            (builds_none, builds_one, True), (False, True), (1, 2)
        ):
            allowed = ~graph.is_own & building & (strays | graph.follows_the_line)
            values = self._worth.on_foot + haste * self._worth.on_board + self._bonus(allowed)
            for rank, each in enumerate(self._sound(np.where(allowed, values, -np.inf))):
                found.setdefault(each.links.tobytes(), (rank, each))
        chosen: list[Stretch] = []
        crowding = np.zeros(len(graph.today.gaps))
        for _, each in sorted(found.values(), key=lambda item: (item[0], -self.margin(item[1]))):
            legs = crowding[each.first : each.last]
            has_room = len(chosen) < _MOST and legs.min() < _MOST_ON_A_LEG
            if self.is_needed(each) or (has_room and self.margin(each) > 0):
                chosen.append(each)
                legs += 1
        return chosen + self._quickest(chosen)

    def _quickest(self, chosen: list[Stretch]) -> list[Stretch]:
        """Returns the cheapest ways to win back the time that some of those chosen would take."""
        graph, worth = self._graph, self._worth
        needed = sum(max(self.minutes(each), 0) for each in chosen)
        first, last = graph.call[graph.tail], graph.call[graph.head]
        links = np.flatnonzero(
            (np.minimum(first, last) >= 0) & (worth.minutes < -1e-3) & ~graph.is_own
        )
        prices = (worth.on_foot + worth.on_board)[links] / worth.minutes[links]
        found: list[Stretch] = []
        for link in links[np.argsort(prices, kind="stable")][np.sort(prices) >= 0]:
            if needed <= 0 or len(found) == _MOST // 4:
                break
            if self._vetting.passes(stretch := Stretch(first[link], last[link], np.array([link]))):
                found.append(stretch)
        return found

    def _bonus(self, allowed: np.ndarray) -> np.ndarray:
        """Returns one for each link to the nearest stop that serves what today's line misses."""
        graph, bonus = self._graph, np.zeros(len(allowed))
        rows = graph.space.stop_row[graph.position[graph.head]]
        for required in self._unserved:
            if len(links := np.flatnonzero(allowed & np.isin(rows, required.stops))):
                off_the_line = graph.shift[graph.head[links]]
                bonus[rows == rows[links[off_the_line.argmin()]]] += _NEEDED
        return bonus

    def _sound(self, values: np.ndarray) -> list[Stretch]:
        """Returns the sound ones by falling value, after ruling out the streets of any others."""
        graph = self._graph
        sound: dict[bytes, tuple[float, Stretch]] = {}
        for _ in range(_TRIES):
            best = list(self._best(values))
            unsound = [each for _, each in best if not self._vetting.passes(each)]
            sound |= {
                each.links.tobytes(): (value, each) for value, each in best if each not in unsound
            }
            self.unsound += unsound
            for each in unsound:
                astray = each.links[~graph.follows_the_line[each.links]]
                nodes = graph.head[astray][~graph.is_on_the_line[graph.head[astray]]]
                values[np.isin(graph.head, nodes) if len(nodes) else astray] = -np.inf
            if not unsound:
                break
        return [each for _, each in sorted(sound.values(), key=lambda item: -item[0])]

    def _best(self, values: np.ndarray) -> Iterator[tuple[float, Stretch]]:
        """Yields the best stretch between two calls, wherever it beats any shorter ones there."""
        graph, calls = self._graph, len(self._closed)
        # The most that can be gained from each call to each node, and the link that arrives.
        reach = np.full((len(graph.call), calls), -np.inf)
        by, gain = np.zeros(reach.shape, dtype=np.int64), np.full((calls, calls), -np.inf)
        for node, call in enumerate(graph.call.tolist()):
            links = np.arange(self._first[node], self._first[node + 1])
            if len(links := links[values[links] > -np.inf]):
                sums = reach[graph.tail[links]] + values[links, None]
                by[node], reach[node] = links[sums.argmax(axis=0)], sums.max(axis=0)
            if call >= 0:
                self._feedback.check()
                gain[:, call], reach[node] = reach[node], -np.inf
                reach[node, call] = 0
        gain += _NEEDED * (self._closed - self._closed[:, None])

        most = np.zeros((calls, calls))  # by any stretches between two calls
        for span in range(1, calls):
            first = np.arange(calls - span)
            middle = first[:, None] + np.arange(1, span)
            parts = (most[first[:, None], middle] + most[middle, first[:, None] + span]).max(
                axis=1, initial=0
            )
            most[first, first + span] = np.maximum(parts, gain[first, first + span])
            for start in first[gain[first, first + span] > parts + 1e-3].tolist():
                yield gain[start, start + span], self._traced(by[:, start], start, start + span)

    def _traced(self, by: np.ndarray, first: int, last: int) -> Stretch:
        graph = self._graph
        links = [by[np.flatnonzero(graph.call == last)[0]]]
        while graph.call[tail := graph.tail[links[-1]]] < 0:
            links.append(by[tail])
        return Stretch(first, last, np.array(links[::-1]))
