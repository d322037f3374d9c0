"""Cuts options at today's stops, into stretches that can each be set beside today's line."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ..planning.fronts.corridor import Corridor
from ..planning.fronts.pool import Pool
from ..planning.route import Route
from ..planning.spaces.road_space import RoadSearchSpace


@dataclass(eq=False)
class Stretch:
    """A stretch is an option's way from one of today's stops to the next of them that it serves."""

    first: int  # among today's calls
    last: int
    corridor: Corridor
    links: np.ndarray

    @cached_property
    def stops(self) -> np.ndarray:
        """Returns the rows of the stretch's stops, after the first and up to the last."""
        graph = self.corridor.graph
        return graph.stop_row[graph.head[self.links]]

    @cached_property
    def gaps(self) -> np.ndarray:
        return self.corridor.graph.length[self.links]

    @cached_property
    def made(self) -> int:
        """Returns how many of the stretch's stops must be built."""
        graph = self.corridor.graph
        return 0 if graph.rationed is None else int(graph.rationed[graph.head[self.links]].sum())

    def alone(self, today: Route) -> tuple[np.ndarray, np.ndarray]:
        """Returns the stops and the gaps of today's line with only this stretch changed."""
        stops = today.stops[: self.first + 1], self.stops, today.stops[self.last + 1 :]
        gaps = today.gaps[: self.first], self.gaps, today.gaps[self.last :]
        return np.concatenate(stops), np.concatenate(gaps)


class Stretches:
    """Stretches cut a line's options at today's stops, and keep the pieces.

    Options of a corridor that share a stretch are given the same one.
    """

    def __init__(self, space: RoadSearchSpace, today: Route) -> None:
        self._last_call = len(today.gaps)
        call, inner = np.full(len(space.stops), -1), np.arange(1, self._last_call)[::-1]
        call[today.stops[inner]] = inner
        # A stop that is served facing the other way is not today's call.
        self._call = np.where(np.isfinite(space.on_the_line(today)), call[space.stop_row], -1)
        self._known: dict[tuple[Corridor, bytes], Stretch] = {}

    def of(self, pool: Pool) -> list[list[Stretch]]:
        """Returns the stretches of each option, in order."""
        return [self._cut(*option) for option in zip(pool.corridors, pool.links)]

    def between_stops(self, corridor: Corridor) -> list[Stretch]:
        """Returns, as a stretch, every single leg from one of today's stops to a later one."""
        links = np.unique(corridor.states.link)
        first, last = self._calls(corridor, links)
        rows = np.flatnonzero((first >= 0) & (last > first))
        return [self._stretch(first[row], last[row], corridor, links[[row]]) for row in rows]

    def _calls(self, corridor: Corridor, links: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """Returns which of today's calls each link leaves and reaches, with -1 for none."""
        graph, legs = corridor.graph, corridor.legs
        first, last = (self._call[end[graph.leg[links]]] for end in (legs.tail, legs.head))
        first[graph.tail[links] == 0] = 0
        last[graph.head[links] == graph.size - 1] = self._last_call
        return first, last

    def _cut(self, corridor: Corridor, links: np.ndarray) -> list[Stretch]:
        found, start, first = [], 0, 0
        for end, last in enumerate(self._calls(corridor, links)[1].tolist(), 1):
            if last > first:
                found.append(self._stretch(first, last, corridor, links[start:end]))
                start, first = end, last
        return found

    def _stretch(self, first: int, last: int, corridor: Corridor, links: np.ndarray) -> Stretch:
        key = corridor, links.tobytes()
        return self._known.setdefault(key, Stretch(first, last, corridor, links))
