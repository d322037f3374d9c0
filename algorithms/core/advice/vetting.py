"""Whether riders would put up with a stretch: it makes no detour, and gives up no busway."""

from __future__ import annotations

import numpy as np

from ..planning.diversions import is_detour, may_replace
from ..planning.spaces.todays_legs import calls_of
from .line_graph import LineGraph, Stretch


class Vetting:
    """A vetting passes the stretches that make no detour and give up no busway."""

    def __init__(self, graph: LineGraph) -> None:
        self._graph, self._space, self._network = graph, graph.space, graph.space.router.network
        path = graph.space.references[-1]
        self._arcs, self._arc_of_call = (
            path.arcs,
            calls_of(self._network, path, graph.today.along)[0],
        )
        self._known: dict[bytes, bool] = {}
        self._direct: dict[tuple[int, int], np.ndarray] = {}

    def passes(self, stretch: Stretch) -> bool:
        if (key := stretch.links.tobytes()) not in self._known:
            self._known[key] = self._passes(stretch)
        return self._known[key]

    def _passes(self, stretch: Stretch) -> bool:
        legs, rows = self._graph.legs, self._graph.leg[stretch.links]
        first, last = self._arc_of_call[[stretch.first, stretch.last]]
        todays = self._arcs[first : last + 1]
        arcs, leg = legs.arcs(rows)
        if self._network.closed[todays].any():
            return True  # there is no choice but to go round
        if not may_replace(self._network, arcs, todays):
            return False
        # Away from today's line, a stop may be reached round a block of the new way itself.
        for number in np.flatnonzero(
            ~self._graph.is_on_the_line[self._graph.head[stretch.links[:-1]]]
        ):
            past = self._drive(legs.tail[rows[number]], legs.head[rows[number + 1]])
            if is_detour(self._network, arcs[(leg == number) | (leg == number + 1)], past):
                return False
        return True

    def _drive(self, start: int, end: int) -> np.ndarray:
        """Returns the arcs of the best drive from one position to another."""
        if (start, end) not in self._direct:
            router, positions = self._space.router, self._space.positions
            _, source, before = router.reach(
                positions.take([start]), np.zeros(1), positions.take([end])
            )
            entered = router.trace(before, positions.arc[end]) if source[0] >= 0 else []
            self._direct[start, end] = np.array([positions.arc[start], *entered])
        return self._direct[start, end]
