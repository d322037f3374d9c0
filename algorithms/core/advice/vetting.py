"""Whether riders would put up with a stretch: it makes no detour, and gives up no busway."""

from __future__ import annotations

import numpy as np

from ..planning.diversions import is_detour, may_replace
from ..planning.route import Route
from ..planning.spaces.road_space import RoadLegs, RoadSearchSpace
from ..rules import SAME
from .stretches import Stretch


class Vetting:
    """A vetting passes the stretches that make no detour and give up no busway."""

    def __init__(self, space: RoadSearchSpace, today: Route) -> None:
        self._space, self._network = space, space.router.network
        path = space.references[-1]
        self._arcs = path.arcs
        length, offset = self._network.length[path.arcs], path.positions.offset
        starts = np.cumsum(length) - length - offset[0]
        # A stop at a junction is at the tip of two arcs, and only its offset tells which.
        along = today.along
        along[path.served] = path.along - offset
        self._arc_of_call = np.searchsorted(starts, along + SAME, side="right") - 1
        self._on_the_line = np.isfinite(space.on_the_line(today))
        self._known: dict[Stretch, bool] = {}
        self._direct: dict[tuple[int, int], np.ndarray] = {}

    def passes(self, stretch: Stretch) -> bool:
        if stretch not in self._known:
            self._known[stretch] = self._passes(stretch)
        return self._known[stretch]

    def _passes(self, stretch: Stretch) -> bool:
        legs, rows = stretch.corridor.legs, stretch.corridor.graph.leg[stretch.links]
        if not isinstance(legs, RoadLegs):
            raise ValueError("Advice needs roads.")
        first, last = self._arc_of_call[[stretch.first, stretch.last]]
        todays = self._arcs[first : last + 1]
        arcs, leg = legs.arcs(rows)
        if self._network.closed[todays].any():
            return True  # there is no choice but to go round
        if not may_replace(self._network, arcs, todays):
            return False
        # Away from today's line, a stop may be reached round a block of the new way itself.
        for number in np.flatnonzero(~self._on_the_line[legs.head[rows[:-1]]]):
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
