"""The search space whose legs are driven along the roads."""

from __future__ import annotations

from dataclasses import dataclass
from functools import reduce

import numpy as np
from scipy.sparse import csr_matrix

from ...arrays import lengths, offsets
from ...feedback import Feedback
from ...polylines import Polylines
from ...roads.detours import Detours
from ...roads.network import Positions
from ...roads.restricted import RestrictedNetwork
from ...roads.router import Drives, Router
from ...roads.viterbi import MatchedPath
from ...rules import SAME, Progress
from ...stops import Stops
from ..route import Route
from .search_space import Legs, SearchSpace
from .todays_legs import along_the_line, beside_long_legs

# A leg this many times its straight line goes round a block. A right angle makes 1.41.
DETOUR = 1.55
# Getting out of a terminal or into one may take this many metres more.
_TERMINAL_DETOUR = 250.0
# A leg follows a path if their lengths between its ends agree to this share.
_SAME_DRIVE = 0.02


@dataclass
class RoadLegs(Legs):
    """Road legs are legs that are driven along the roads, with the drive that each takes."""

    drives: Drives
    network: RestrictedNetwork
    positions: Positions  # of the space

    def arcs(self, rows: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """Returns the arcs of these (n,) legs, and the leg of each arc.

        A leg's arcs begin with the one that it starts on.
        """
        arcs, leg = self.drives.arcs(rows)
        arcs = np.append(self.positions.arc[self.tail[rows]], arcs)
        leg = np.append(np.arange(len(rows)), leg)
        order = np.argsort(leg, kind="stable")
        return arcs[order], leg[order]


class RoadSearchSpace(SearchSpace):
    """A road search space holds stops on the roads, and drives the legs between them.

    A stop has a position for each direction in which it can be served. ``references`` are the paths
    that a route may always follow, however they bend: the shortest drive through the waypoints,
    then the existing line's. One path may be both.
    """

    on_roads = True

    def __init__(
        self,
        stops: Stops,
        stop_row: np.ndarray,
        waypoints: list[np.ndarray],
        existing: Route | None,
        *,
        positions: Positions,
        router: Router,
        references: list[MatchedPath],
    ) -> None:
        super().__init__(stops, stop_row, waypoints, existing)
        self.positions, self.router, self.references = positions, router, references
        # Where routes keep to the line: the position of each of its calls, or -1 if it is closed.
        self.calls: np.ndarray | None = None
        self._passes = [self._passes_of(path) for path in references]

    @property
    def least_length(self) -> float:
        return float(self.references[0].along[-1])

    @property
    def bearings(self) -> np.ndarray:
        return self.router.network.bearing(self.positions)

    @property
    def section_lengths(self) -> np.ndarray:
        """Returns the (sections,) metres of the shortest drive in each section."""
        along = self.references[0].along
        return np.diff(along) if len(along) == len(self.waypoints) else along[-1:]

    def _passes_of(self, path: MatchedPath) -> np.ndarray:
        """Returns the metres along a path at which it first and last passes each position.

        The array is (2, positions), with NaN for a position that it does not pass.
        """
        start, original = path.starts(self.router.network), self.router.network.original
        passes = np.full((2, len(original)), np.nan)
        for row, order in enumerate((slice(None), slice(None, None, -1))):
            arcs, index = np.unique(original[path.arcs][order], return_index=True)
            passes[row, arcs] = start[order][index]
        return passes[:, original[self.positions.arc]] + self.positions.offset

    def road_progress(self) -> list[Progress]:
        everywhere, measures = self.positions, []
        for start, end in self.sections:
            done = self.router.reach(everywhere.take(start), np.zeros(len(start)), everywhere)[0]
            measures.append(Progress(done, self.router.cost_to(everywhere.take(end), everywhere)))
        return measures

    def _least_progress(self) -> list[Progress]:
        router, take = self.router, self.positions.take
        return [
            Progress(*router.least_metres(take(start), self.positions, take(end)))
            for start, end in self.sections
        ]

    def beside(self, existing: Route) -> tuple[np.ndarray, np.ndarray]:
        snaps = Polylines.of([existing.line]).nearest(self.xy)
        along = self.on_the_line(existing)
        return np.where(np.isnan(along), snaps.offset, along), snaps.distance

    def on_the_line(self, existing: Route) -> np.ndarray:
        """Returns the (positions,) metres along the existing line, the last of the references.

        They are NaN for positions that it does not pass, or passes facing the other way.
        """
        first, last = self._passes[-1]
        along = np.where(first >= 0, first, last)
        along = np.where((along >= 0) & (along <= existing.dist), along, np.nan)
        if self.calls is not None:  # a line may pass one spot twice
            along[self.calls[self.calls >= 0]] = existing.along[self.calls >= 0]
        return along

    def legs(self, positions: np.ndarray, reach: float, feedback: Feedback) -> Legs:
        drives = self.router.drives(self.positions.take(positions), reach + SAME, feedback)
        own = self._todays_legs(positions, reach, feedback)
        drives = reduce(Drives.joined, own, drives)
        on_reference = np.arange(len(drives.tail)) >= len(drives.tail) - (
            len(own[-1].tail) if own else 0
        )
        tail, head = positions[drives.tail], positions[drives.head]
        for passes in self._passes:
            ahead = passes[:, None, head] - passes[None, :, tail]  # from either pass to either
            agrees = np.abs(ahead - drives.length) <= _SAME_DRIVE * drives.length
            on_reference |= agrees.any(axis=(0, 1))
        waypoints = np.concatenate(self.waypoints)
        at_waypoint = np.isin(tail, waypoints) | np.isin(head, waypoints)
        most = DETOUR * lengths(self.xy[head] - self.xy[tail]) + _TERMINAL_DETOUR * at_waypoint
        sensible = on_reference | (drives.length <= most)
        roads = drives, self.router.network, self.positions
        return RoadLegs(tail, head, drives.length, on_reference, sensible, *roads)

    def _todays_legs(self, positions: np.ndarray, reach: float, feedback: Feedback) -> list[Drives]:
        """Returns the further drives that today's line allows, with those along it last."""
        if self.calls is None or (today := self.existing) is None:
            return []
        call, own = np.full(len(self.stop_row), -1), self.positions.take(positions)
        call[self.calls[self.calls >= 0]] = np.flatnonzero(self.calls >= 0)
        along, shift = self.beside(today)
        rank = np.where(call >= 0, -1, shift + reach * self.must_be_built)
        on_the_line = self.on_the_line(today)[positions]
        return [
            *beside_long_legs(
                self.router, today, own, (along[positions], rank[positions]), reach, feedback
            ),
            along_the_line(
                self.router, self.references[-1], today, own, call[positions], on_the_line, reach
            ),
        ]

    def conflicts(self, legs: Legs, rows: np.ndarray, feedback: Feedback) -> csr_matrix | None:
        if not isinstance(legs, RoadLegs):
            return None
        tail, head = self.positions.take(legs.tail[rows]), self.positions.take(legs.head[rows])
        (arcs, leg), network = legs.arcs(rows), self.router.network
        arcs, size = network.original[arcs], len(network.plain.length)
        # Between two of its stops, the shortest drive may take another lane than the line does.
        as_today = (self.own_legs(legs) & legs.on_reference)[rows]
        paths = [network.original[path.arcs] for path in self.references]
        paths.append(np.unique(arcs[as_today[leg]]))
        excused = np.max([np.bincount(path, minlength=size) for path in paths], axis=0)
        detours = Detours(network.plain, arcs, leg, excused)
        return detours.all(tail.offset, head.offset, feedback)

    def routes(self, legs: Legs, routes: list[np.ndarray], feedback: Feedback) -> list[Route]:
        if not isinstance(legs, RoadLegs) or not routes:
            return []
        network, drawn = self.router.network, []
        entered, leg = legs.drives.arcs(np.concatenate(routes))
        first = offsets(leg, sum(map(len, routes)))[np.cumsum([0, *map(len, routes)])]
        bearing = self.bearings
        for index, rows in enumerate(routes):
            feedback.check()
            calls = np.append(legs.tail[rows[0]], legs.head[rows])
            arcs = np.append(self.positions.arc[calls[0]], entered[first[index] : first[index + 1]])
            ends = self.positions.offset[calls[0]], self.positions.offset[calls[-1]]
            line, turns = network.draw(arcs, *ends), network.count_turns(arcs, *ends)
            drawn.append(
                Route(self.stop_row[calls], legs.length[rows], line, turns, bearing[calls], arcs)
            )
        return drawn


def driven_route(network: RestrictedNetwork, path: MatchedPath, stops: np.ndarray) -> Route:
    """Returns the route that a path drives. A stop that it misses is set between its neighbours."""
    every = np.arange(len(stops))
    along = np.interp(every, path.served, path.along)
    bearings = network.bearing(path.positions)[np.searchsorted(path.served, every)]
    return Route(stops, np.diff(along), path.line, path.turns(network), bearings, path.arcs)
