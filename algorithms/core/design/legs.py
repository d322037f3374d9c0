"""The graph of the legs on which lines are drawn, and the terminals at which a bus can turn."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from scipy.sparse import csr_matrix
from scipy.sparse.csgraph import dijkstra

_MOST_REMEMBERED = 3000  # trees of shortest paths


class Legs(NamedTuple):
    """Legs join stops. A stop faces one way, so two legs that meet at one can be driven in turn."""

    start: np.ndarray  # (legs,) rows of stops
    end: np.ndarray
    metres: np.ndarray
    seconds: np.ndarray  # (legs, spans of the day)
    is_new: np.ndarray  # no bus drives it today
    is_closed: np.ndarray

    def take(self, rows: np.ndarray) -> Legs:
        return Legs(*(column[rows] for column in self))

    def plus(self, other: Legs) -> Legs:
        return Legs(*map(np.concatenate, zip(self, other)))


class Terminal(NamedTuple):
    """A terminal is where a bus can turn: from the stop at which it arrives to that it leaves."""

    arrival: int
    departure: int


class LegGraph:
    """A leg graph finds ways between stops. ``xy`` are all the stops, in metres.

    ``waypoints`` are stops that face each other and have no line yet, which moves should try.
    """

    def __init__(
        self,
        xy: np.ndarray,
        legs: Legs,
        terminals: Sequence[Terminal],
        waypoints: Sequence[tuple[int, int]] = (),
    ) -> None:
        self.waypoints = waypoints
        self.xy, self.legs, self.terminals = xy, legs, terminals
        self._row = {
            leg: row for row, leg in enumerate(zip(legs.start.tolist(), legs.end.tolist()))
        }
        usable = legs.take(np.flatnonzero(~legs.is_closed))
        self._open = set(zip(usable.start.tolist(), usable.end.tolist()))
        # The quickest way and the shortest differ, as an express does from a local line.
        self._graphs = [
            csr_matrix((cost + 1e-3, (usable.start, usable.end)), (len(xy), len(xy)))
            for cost in (usable.metres, usable.seconds.mean(axis=1))
        ]
        self._backwards = self._graphs[0].T.tocsr()
        self._trees: dict[tuple[int, int], tuple[np.ndarray, np.ndarray]] = {}

    def is_open(self, stops: Sequence[int]) -> bool:
        return self._open.issuperset(zip(stops, stops[1:]))

    def rows(self, stops: Sequence[int]) -> np.ndarray:
        """Returns the leg from each stop to the next."""
        return np.array([self._row[leg] for leg in zip(stops, stops[1:])], dtype=np.int64)

    def metres_from(self, stop: int) -> np.ndarray:
        return self._tree(stop, 0)[0]

    def metres_to(self, stop: int) -> np.ndarray:
        return self._tree(stop, -1)[0]

    def path(self, start: int, end: int, *, quickest: bool) -> tuple[int, ...] | None:
        before, stops = self._tree(start, int(quickest))[1], [end]
        while stops[-1] != start:
            stops.append(int(before[stops[-1]]))
            if stops[-1] < 0:
                return None
        return tuple(stops[::-1])

    def _tree(self, stop: int, kind: int) -> tuple[np.ndarray, np.ndarray]:
        if (stop, kind) not in self._trees:
            if len(self._trees) >= _MOST_REMEMBERED:
                self._trees.clear()
            graph = self._graphs[kind] if kind >= 0 else self._backwards
            cost, before = dijkstra(graph, indices=stop, return_predecessors=True)
            self._trees[stop, kind] = cost.astype(np.float32), before
        return self._trees[stop, kind]
