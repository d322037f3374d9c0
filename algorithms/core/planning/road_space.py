"""How a bus gets from stop to stop along the roads."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from scipy.sparse import csr_matrix

from ..arrays import lengths, offsets
from ..feedback import Feedback
from ..lines import Lines
from ..roads.detours import Detours
from ..roads.matching import MatchedPath
from ..roads.network import Network, Positions
from ..roads.router import Drives, Router
from ..rules import Progress
from ..stops import Stops
from .route import Route
from .search_space import Legs, SearchSpace

# A leg this many times its straight line goes round a block. A right angle makes 1.41.
DETOUR = 1.55
# Getting out of a terminal or into one may take this many metres more.
_TERMINAL_DETOUR = 250.0


@dataclass
class RoadLegs(Legs):
    drives: Drives


class RoadSearchSpace(SearchSpace):
    """A stop has a halt for each direction in which it can be served."""

    on_roads = True

    def __init__(
        self,
        stops: Stops,
        stop_row: np.ndarray,
        positions: Positions,
        waypoints: list[np.ndarray],
        router: Router,
        paths: list[MatchedPath],
        existing: Route | None,
    ) -> None:
        """``courses`` are the shortest drive through the anchors, then the existing line's."""
        self.stops, self.stop_row, self.waypoints, self.existing = (
            stops,
            stop_row,
            waypoints,
            existing,
        )
        self.positions, self.router, self.paths = positions, router, paths
        self.open = np.ones(len(stop_row), dtype=bool)
        self._along = [self._along_path(path) for path in paths]

    @property
    def least_length(self) -> float:
        return float(self.paths[0].along[-1])

    def _along_path(self, path: MatchedPath) -> np.ndarray:
        """How far along the course it first and last passes each halt (columns); NaN if never."""
        length = self.router.network.length
        start = np.cumsum(length[path.arcs]) - length[path.arcs] - path.positions.offset[0]
        passes = np.full((2, len(length)), np.nan)
        for row, order in enumerate((slice(None), slice(None, None, -1))):
            arcs, index = np.unique(path.arcs[order], return_index=True)
            passes[row, arcs] = start[order][index]
        return passes[:, self.positions.arc] + self.positions.offset

    def road_progress(self) -> list[Progress]:
        measures = []
        for start, end in self.sections:
            done = self.router.reach(
                self.positions.take(start), np.zeros(len(start)), self.positions
            )[0]
            measures.append(
                Progress(done, self.router.cost_to(self.positions.take(end), self.positions))
            )
        return measures

    def beside(self, existing: Route) -> tuple[np.ndarray, np.ndarray]:
        snaps = Lines.of([existing.line]).nearest(self.xy)
        first, last = self._along[-1]
        along = np.where(first >= 0, first, last)
        return np.where(
            (along >= 0) & (along <= existing.dist), along, snaps.offset
        ), snaps.distance

    def legs(self, positions: np.ndarray, reach: float, feedback: Feedback) -> Legs:
        drives = self.router.drives(self.positions.take(positions), reach + 1e-7, feedback)
        tail, head = positions[drives.tail], positions[drives.head]
        on_reference = np.zeros(len(tail), dtype=bool)
        for passes in self._along:
            ahead = passes[:, None, head] - passes[None, :, tail]
            on_reference |= (np.abs(ahead - drives.length) <= 0.02 * drives.length).any(axis=(0, 1))
        at_waypoint = np.isin(tail, np.concatenate(self.waypoints))
        at_waypoint |= np.isin(head, np.concatenate(self.waypoints))
        most = DETOUR * lengths(self.xy[head] - self.xy[tail]) + _TERMINAL_DETOUR * at_waypoint
        sensible = on_reference | (drives.length <= most)
        return RoadLegs(tail, head, drives.length, on_reference, sensible, drives)

    def conflicts(self, legs: Legs, rows: np.ndarray, feedback: Feedback) -> csr_matrix | None:
        if not isinstance(legs, RoadLegs):
            return None
        tail, head = self.positions.take(legs.tail[rows]), self.positions.take(legs.head[rows])
        arcs, drive = legs.drives.arcs(rows)
        arcs, drive = np.append(tail.arc, arcs), np.append(np.arange(len(rows)), drive)
        order = np.argsort(drive, kind="stable")
        network = self.router.network
        excused = np.zeros(len(network.length), dtype=bool)
        excused[np.concatenate([path.arcs for path in self.paths])] = True
        detours = Detours(network, arcs[order], drive[order], excused)
        return detours.all(tail.offset, head.offset, feedback)

    def routes(self, legs: Legs, routes: list[np.ndarray], feedback: Feedback) -> list[Route]:
        if not isinstance(legs, RoadLegs) or not routes:
            return []
        network, drawn = self.router.network, []
        arcs, owner = legs.drives.arcs(np.concatenate(routes))
        first = offsets(owner, sum(map(len, routes)))[np.cumsum([0, *map(len, routes)])]
        bearing = network.bearing(self.positions)
        for index, rows in enumerate(routes):
            feedback.check()
            positions = np.append(legs.tail[rows[0]], legs.head[rows])
            path = np.append(
                self.positions.arc[positions[0]], arcs[first[index] : first[index + 1]]
            )
            span = self.positions.offset[positions[0]], self.positions.offset[positions[-1]]
            line, turns = network.draw(path, *span), network.count_turns(path, *span)
            drawn.append(
                Route(self.stop_row[positions], legs.length[rows], line, turns, bearing[positions])
            )
        return drawn


def driven_route(network: Network, path: MatchedPath, stops: np.ndarray) -> Route:
    """The route that a course drives. A stop that it misses is set between its neighbours."""
    every = np.arange(len(stops))
    along = np.interp(every, path.served, path.along)
    bearings = network.bearing(path.positions)[np.searchsorted(path.served, every)]
    turns = network.count_turns(path.arcs, path.positions.offset[0], path.positions.offset[-1])
    return Route(stops, np.diff(along), path.line, turns, bearings)
