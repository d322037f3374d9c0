"""Map matching: one drive past a sequence of points, by Viterbi's algorithm.

Each point may be served from any position near it, at a penalty. For each such position only the
cheapest way to have come so far is kept, which is enough, as what follows depends on the position
alone. Choosing all positions together keeps a point on the wrong carriageway from adding a detour.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Callable, NamedTuple, Optional

import numpy as np

from ..arrays import lengths
from ..feedback import Feedback
from ..polylines import Snaps
from .network import Positions, RoadNetwork
from .router import Router

CHOICE = 150.0  # metres beyond the nearest road within which others are considered
_OUT_OF_ORDER = 40.0  # a stop this far behind the one before is misplaced, not round the block
# The next point is first sought within this many times its straight line, plus these metres.
_USUAL_DETOUR, _USUAL_SLACK = 3.0, 2000.0
_POINTS_AT_ONCE = 16
_CARRIED_PAST = 40  # choices kept on the chance that a point is skipped; the rest never win

# For each position and its snap, the metres of driving that serving its point there is as bad as.
Penalty = Callable[[Snaps, Positions], np.ndarray]
# From (n,) points to a later one: the (n,) costs of going there without any road.
Leap = Callable[[np.ndarray, int], np.ndarray]


@dataclass
class MatchedPath:
    """A matched path is a drive, and where along it each point is served."""

    arcs: np.ndarray  # in the order driven
    positions: Positions  # one for each served point
    along: np.ndarray  # (served,) metres from the first position
    served: np.ndarray  # the numbers of the points that have a position
    line: np.ndarray  # (vertices, 2) metres
    leaps: list[int]  # the positions reached without a road; with any, there is no whole drive

    def starts(self, network: RoadNetwork) -> np.ndarray:
        """Returns the metres from its first position to the start of each arc."""
        length = network.length[self.arcs]
        return np.cumsum(length) - length - self.positions.offset[0]

    def arc_at(self, network: RoadNetwork, along: np.ndarray) -> np.ndarray:
        """Returns which of its arcs it is on, at each of some metres along."""
        return np.maximum(np.searchsorted(self.starts(network), along, side="right") - 1, 0)

    def turns(self, network: RoadNetwork) -> int:
        return network.count_turns(self.arcs, self.positions.offset[0], self.positions.offset[-1])


class _Choice(NamedTuple):
    """A choice is one way to have served the points so far."""

    spent: float
    point: int
    arc: int
    offset: float
    earlier: _Choice | None
    predecessors: np.ndarray | None  # of the drive from the earlier position; None within one arc
    leapt: bool = False


_Arrival = tuple[Optional[_Choice], Optional[np.ndarray], bool]  # the last three fields of a choice


def match(
    router: Router,
    xy: np.ndarray,
    penalty: Penalty,
    feedback: Feedback,
    *,
    choice: np.ndarray | float = CHOICE,
    skip: float = np.inf,
    leap: Leap | None = None,
) -> MatchedPath:
    """Returns the drive past the points, (n, 2), of least cost plus penalties.

    Positions are sought ``choice`` metres beyond the nearest road. A point is left out of
    ``served`` if it cannot be reached, or lies between the ends and costs more than ``skip``.
    """
    behind = _OUT_OF_ORDER if np.isfinite(skip) else 0.0
    choices: list[_Choice] = []
    best_so_far: list[_Choice] = []  # at each point that has been served, to leap from
    for point, (positions, cost) in enumerate(_ways_to_serve(router, xy, penalty, choice)):
        feedback.check()
        came_by: list[_Arrival] = [(None, None, False)] * len(cost)
        if choices and np.isfinite(cost).any():
            near = _USUAL_DETOUR * float(lengths(xy[point] - xy[point - 1])) + _USUAL_SLACK + skip
            drive, came_by = _drive_on(router, choices, positions, cost, near, behind)
            if leap:
                drive, came_by = _or_leap(drive, came_by, best_so_far, leap, point)
            cost = cost + drive
        ways = zip(cost.tolist(), positions.arc.tolist(), positions.offset.tolist(), came_by)
        served = [
            _Choice(spent, point, arc, offset, *arrival)
            for spent, arc, offset, arrival in ways
            if spent < np.inf
        ]
        best_so_far += sorted(served, key=lambda each: each.spent)[:1]
        # A point that no road serves is no drive's fault, unless a leap could have passed it.
        if (served or leap) and np.isfinite(skip) and point < len(xy) - 1:
            best = sorted(choices, key=lambda each: each.spent)[:_CARRIED_PAST]
            served += [each._replace(spent=each.spent + skip) for each in best]
        choices = served or choices
    return _retrace(router, min(choices, key=lambda each: each.spent, default=None))


def _ways_to_serve(
    router: Router, xy: np.ndarray, penalty: Penalty, choice: np.ndarray | float
) -> Iterator[tuple[Positions, np.ndarray]]:
    """Yields each point's positions and their penalties, point by point."""
    network = router.network
    reach = network.edges.nearest(xy).distance + choice
    for start in range(0, len(xy), _POINTS_AT_ONCE):
        some = slice(start, start + _POINTS_AT_ONCE)
        snaps = network.edges.within(xy[some], reach[some])
        positions, snap = network.positions(snaps, router.usable)
        snaps = snaps.take(snap)
        cost = penalty(snaps._replace(point=snaps.point + start), positions)
        for point in range(len(reach[some])):
            rows = np.flatnonzero(snaps.point == point)
            yield positions.take(rows), cost[rows]


def _drive_on(
    router: Router,
    choices: list[_Choice],
    positions: Positions,
    penalty: np.ndarray,
    near: float,
    behind: float,
) -> tuple[np.ndarray, list[_Arrival]]:
    """Returns the least cost of getting to each position, and how it is reached."""
    spent = np.array([each.spent for each in choices])
    starts = _positions_of(choices)
    drive, source, predecessors = router.reach(starts, spent, positions, near, behind)
    if not np.isfinite(drive + penalty).any():
        drive, source, predecessors = router.reach(starts, spent, positions, np.inf, behind)
    came_by: list[_Arrival] = [
        (choices[start], predecessors, False) if start >= 0 else (choices[~start], None, False)
        for start in np.where(np.isfinite(drive), source, 0).tolist()
    ]
    return drive, came_by


def _or_leap(
    drive: np.ndarray, came_by: list[_Arrival], choices: list[_Choice], leap: Leap, point: int
) -> tuple[np.ndarray, list[_Arrival]]:
    """Returns each position's cost and arrival, leaping from the best choice where cheaper."""
    spent, start = np.array([each.spent for each in choices]), [each.point for each in choices]
    costs = spent + leap(np.array(start), point)
    leaping: _Arrival = choices[costs.argmin()], None, True
    came_by = [leaping if costs.min() < cost else way for cost, way in zip(drive, came_by)]
    return np.minimum(drive, costs.min()), came_by


def _positions_of(choices: list[_Choice]) -> Positions:
    arcs = np.array([each.arc for each in choices], dtype=np.int64)
    return Positions(arcs, np.array([each.offset for each in choices]))


def _retrace(router: Router, last: _Choice | None) -> MatchedPath:
    network = router.network
    chosen: list[_Choice] = []
    drives: list[list[int]] = []  # the arcs entered on the way to each choice
    while last:
        chosen.insert(0, last)
        drive = [] if last.predecessors is None else router.trace(last.predecessors, last.arc)
        drives.insert(0, drive if last.earlier and not last.leapt else [last.arc])
        last = last.earlier
    served, positions = np.array([each.point for each in chosen], np.int64), _positions_of(chosen)
    arcs = np.array([arc for drive in drives for arc in drive], dtype=np.int64)
    if not chosen:
        return MatchedPath(arcs, positions, np.zeros(0), served, np.zeros((0, 2)), [])
    starts = np.cumsum(network.length[arcs]) - network.length[arcs]
    along = starts[np.cumsum([len(drive) for drive in drives]) - 1] + positions.offset
    along = np.clip(np.maximum.accumulate(along), None, along[-1])  # a point may be out of order
    line = network.draw(arcs, positions.offset[0], positions.offset[-1])
    leaps = [index for index, each in enumerate(chosen) if each.leapt]
    return MatchedPath(arcs, positions, along - along[0], served, line, leaps)
