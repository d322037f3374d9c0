"""How a bus gets from stop to stop along the roads."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from scipy.sparse import csr_matrix

from ..arrays import lengths, offsets
from ..feedback import Feedback
from ..lines import Lines
from ..roads.matching import Course
from ..roads.network import Halts, Network
from ..roads.router import Drives, Router
from ..roads.tangles import Tangles
from ..rules import Progress
from ..stops import Stops
from .route import Route
from .ways import Legs, Ways

# A leg this many times its straight line goes round a block. A right angle makes 1.41.
DETOUR = 1.55
# Getting out of a terminal or into one may take this many metres more.
_TERMINAL_DETOUR = 250.0


@dataclass
class RoadLegs(Legs):
    drives: Drives


class RoadWays(Ways):
    """A stop has a halt for each direction in which it can be served."""

    on_roads = True

    def __init__(
        self,
        stops: Stops,
        site: np.ndarray,
        halts: Halts,
        anchors: list[np.ndarray],
        router: Router,
        courses: list[Course],
        existing: Route | None,
    ) -> None:
        """``courses`` are the shortest drive through the anchors, then the existing line's."""
        self.stops, self.site, self.anchors, self.existing = stops, site, anchors, existing
        self.halts, self.router, self.courses = halts, router, courses
        self.open = np.ones(len(site), dtype=bool)
        self._along = [self._along_course(course) for course in courses]

    @property
    def least_length(self) -> float:
        return float(self.courses[0].along[-1])

    def _along_course(self, course: Course) -> np.ndarray:
        """How far along the course it first and last passes each halt (columns); NaN if never."""
        length = self.router.network.length
        start = np.cumsum(length[course.arcs]) - length[course.arcs] - course.halts.offset[0]
        passes = np.full((2, len(length)), np.nan)
        for row, order in enumerate((slice(None), slice(None, None, -1))):
            arcs, index = np.unique(course.arcs[order], return_index=True)
            passes[row, arcs] = start[order][index]
        return passes[:, self.halts.arc] + self.halts.offset

    def road_progress(self) -> list[Progress]:
        measures = []
        for start, end in self.sections:
            done = self.router.reach(self.halts.take(start), np.zeros(len(start)), self.halts)[0]
            measures.append(Progress(done, self.router.cost_to(self.halts.take(end), self.halts)))
        return measures

    def beside(self, existing: Route) -> tuple[np.ndarray, np.ndarray]:
        feet = Lines.of([existing.line]).nearest(self.xy)
        first, last = self._along[-1]
        along = np.where(first >= 0, first, last)
        return np.where((along >= 0) & (along <= existing.dist), along, feet.offset), feet.distance

    def legs(self, halts: np.ndarray, reach: float, feedback: Feedback) -> Legs:
        drives = self.router.drives(self.halts.take(halts), reach + 1e-7, feedback)
        tail, head = halts[drives.tail], halts[drives.head]
        on_course = np.zeros(len(tail), dtype=bool)
        for passes in self._along:
            ahead = passes[:, None, head] - passes[None, :, tail]
            on_course |= (np.abs(ahead - drives.length) <= 0.02 * drives.length).any(axis=(0, 1))
        anchored = np.isin(tail, np.concatenate(self.anchors))
        anchored |= np.isin(head, np.concatenate(self.anchors))
        most = DETOUR * lengths(self.xy[head] - self.xy[tail]) + _TERMINAL_DETOUR * anchored
        sensible = on_course | (drives.length <= most)
        return RoadLegs(tail, head, drives.length, on_course, sensible, drives)

    def clashes(self, legs: Legs, rows: np.ndarray, feedback: Feedback) -> csr_matrix | None:
        if not isinstance(legs, RoadLegs):
            return None
        tail, head = self.halts.take(legs.tail[rows]), self.halts.take(legs.head[rows])
        arcs, drive = legs.drives.arcs(rows)
        arcs, drive = np.append(tail.arc, arcs), np.append(np.arange(len(rows)), drive)
        order = np.argsort(drive, kind="stable")
        network = self.router.network
        excused = np.zeros(len(network.length), dtype=bool)
        excused[np.concatenate([course.arcs for course in self.courses])] = True
        tangles = Tangles(network, arcs[order], drive[order], excused)
        return tangles.all(tail.offset, head.offset, feedback)

    def routes(self, legs: Legs, routes: list[np.ndarray], feedback: Feedback) -> list[Route]:
        if not isinstance(legs, RoadLegs) or not routes:
            return []
        network, drawn = self.router.network, []
        arcs, owner = legs.drives.arcs(np.concatenate(routes))
        first = offsets(owner, sum(map(len, routes)))[np.cumsum([0, *map(len, routes)])]
        bearing = network.bearing(self.halts)
        for index, rows in enumerate(routes):
            feedback.check()
            halts = np.append(legs.tail[rows[0]], legs.head[rows])
            path = np.append(self.halts.arc[halts[0]], arcs[first[index] : first[index + 1]])
            span = self.halts.offset[halts[0]], self.halts.offset[halts[-1]]
            line, turns = network.draw(path, *span), network.count_turns(path, *span)
            drawn.append(Route(self.site[halts], legs.length[rows], line, turns, bearing[halts]))
        return drawn


def driven_route(network: Network, course: Course, stops: np.ndarray) -> Route:
    """The route that a course drives. A stop that it misses is set between its neighbours."""
    every = np.arange(len(stops))
    along = np.interp(every, course.served, course.along)
    bearings = network.bearing(course.halts)[np.searchsorted(course.served, every)]
    turns = network.count_turns(course.arcs, course.halts.offset[0], course.halts.offset[-1])
    return Route(stops, np.diff(along), course.line, turns, bearings)
