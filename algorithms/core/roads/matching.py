"""Fitting a sequence of points to the roads, as one drive."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Callable, NamedTuple

import numpy as np
from scipy.spatial import cKDTree

from ..arrays import lengths
from ..feedback import Feedback
from ..lines import Lines, Snaps
from ..text import listing, tr
from .network import Network, OffRoadError, Positions
from .router import Router
from .tags import CLOSED, MINOR

FARTHEST_TERMINAL = 500.0
FARTHEST_STOP = 150.0
_CHOICE = 150.0  # metres beyond the nearest road within which others are considered
_SKIP = 1500.0  # a longer detour for one stop of a line is likelier a fault in the roads
_OUT_OF_ORDER = 40.0  # a stop this far behind the one before is misplaced, not round the block
_DOUBLED = 400.0  # metres out and back that are worth avoiding
_SIDE_STREETS = 1200.0  # by minor streets this near a terminal

Penalty = Callable[[Snaps], np.ndarray]


@dataclass
class MatchedPath:
    """A drive, and where along it each point is served."""

    arcs: np.ndarray
    positions: Positions
    along: np.ndarray  # metres from the first halt
    served: np.ndarray  # the points that have a halt
    line: np.ndarray


class _Choice(NamedTuple):
    """One way to have served the points so far."""

    spent: float
    point: int
    arc: int
    offset: float
    earlier: _Choice | None
    predecessors: np.ndarray | None  # of the drive from the earlier halt; None within one arc


def match(
    router: Router,
    xy: np.ndarray,
    penalty: Penalty,
    feedback: Feedback,
    *,
    choice: np.ndarray | float = _CHOICE,
    skip: float = np.inf,
) -> MatchedPath:
    """The drive of least cost plus penalties for the halts chosen (Viterbi's algorithm).

    Choosing all the halts together is what keeps a point on the wrong carriageway from adding a
    detour. Halts are sought ``choice`` metres beyond the nearest road. A point is left out of
    ``served`` if it cannot be reached, or lies between the ends and costs more than ``skip``.
    """
    network = router.network
    reach = network.edges.nearest(xy).distance + choice
    options: list[_Choice] = []
    for point in range(len(xy)):
        feedback.check()
        snaps = network.edges.within(xy[point : point + 1], reach[point])
        positions, snap = network.positions(snaps, router.usable)
        cost = penalty(snaps.take(snap)._replace(point=np.full(len(snap), point)))
        links: list[tuple[_Choice | None, np.ndarray | None]] = [(None, None)] * len(cost)
        if options and np.isfinite(cost).any():
            spent, _, arc, offset = (np.array(each) for each in list(zip(*options))[:4])
            # A line's next stop is near, so look near first.
            near = 3 * float(lengths(xy[point] - xy[point - 1])) + 2000 + skip
            starts, behind = Positions(arc, offset), _OUT_OF_ORDER if np.isfinite(skip) else 0.0
            drive, source, before = router.reach(starts, spent, positions, near, behind)
            if not np.isfinite(drive + cost).any():
                drive, source, before = router.reach(starts, spent, positions, np.inf, behind)
            cost, source = cost + drive, np.where(np.isfinite(drive), source, 0)
            links = [(options[max(n, ~n)], before if n >= 0 else None) for n in source.tolist()]
        served = [
            _Choice(cost[row], point, positions.arc[row], positions.offset[row], *links[row])
            for row in np.flatnonzero(np.isfinite(cost))
        ]
        if served and np.isfinite(skip) and point < len(xy) - 1:
            best = sorted(options, key=lambda each: each.spent)[:40]
            served += [each._replace(spent=each.spent + skip) for each in best]
        options = served or options
    return _retrace(router, min(options, key=lambda each: each.spent, default=None))


def _retrace(router: Router, last: _Choice | None) -> MatchedPath:
    network = router.network
    chosen: list[_Choice] = []
    paths: list[list[int]] = []
    while last:
        chosen.insert(0, last)
        drive = [] if last.predecessors is None else router.trace(last.predecessors, last.arc)
        paths.insert(0, drive if last.earlier else [last.arc])
        last = last.earlier
    served = np.array([each.point for each in chosen], dtype=np.int64)
    positions = Positions(
        np.array([e.arc for e in chosen], np.int64), np.array([e.offset for e in chosen])
    )
    arcs = np.array([arc for path in paths for arc in path], dtype=np.int64)
    if not chosen:
        return MatchedPath(arcs, positions, np.zeros(0), served, np.zeros((0, 2)))
    starts = np.cumsum(network.length[arcs]) - network.length[arcs]
    along = starts[np.cumsum([len(path) for path in paths]) - 1] + positions.offset
    along = np.clip(np.maximum.accumulate(along), None, along[-1])
    line = network.draw(arcs, positions.offset[0], positions.offset[-1])
    return MatchedPath(arcs, positions, along - along[0], served, line)


def match_line(
    network: Network, xy: np.ndarray, names: list[str], feedback: Feedback
) -> MatchedPath:
    """How a bus drives an existing line: the shortest legal way past its stops, on any street."""
    distance = network.edges.nearest(xy).distance
    for end in (0, -1):
        check_near_roads(network, distance[end], tr('The stop "{name}"').format(name=names[end]))
    distance[[0, -1]] = 0
    unlikely = np.isin(network.attributes.no_stop, ("motorway", "tunnel"))

    def penalty(snaps: Snaps) -> np.ndarray:
        cost = 2 * snaps.distance + snaps.distance**2 / 10 + 100 * unlikely[snaps.line]
        return np.where(distance[snaps.point] > FARTHEST_STOP, np.inf, cost)

    factor = np.select([network.use == CLOSED, network.use == MINOR], [4.0, 1.25], 1.0)
    path = match(Router(network, factor), xy, penalty, feedback, skip=_SKIP)
    missed = np.setdiff1d(np.arange(len(xy)), path.served)
    names_missed = listing(names[index] for index in missed)
    if len(missed) > len(xy) / 5 or {0, len(xy) - 1} & set(missed):
        raise OffRoadError(
            tr(
                'The line leaves the roads of "{layer}": a bus cannot drive to {count} of its '
                "{total} stops ({names}). Use roads that cover the whole line."
            ).format(layer=network.name, count=len(missed), total=len(xy), names=names_missed)
        )
    if len(missed):
        feedback.warn(
            tr(
                "{count} stops of the line are off the roads or up a dead end ({names}). They "
                "count for people and places, but the line is measured as if it drove past them."
            ).format(count=len(missed), names=names_missed)
        )
    driven, straight = np.diff(path.along), lengths(np.diff(xy[path.served], axis=0))
    for leg in np.flatnonzero(driven > 3 * straight + 500):
        start, end = (names[index] for index in path.served[leg : leg + 2])
        feedback.warn(
            tr(
                'From "{start}" to "{end}" is {straight:.0f} m, but {driven:.0f} m by these roads. '
                "If the bus has a shorter way, add it to the roads, or gains will be overstated."
            ).format(start=start, end=end, straight=straight[leg], driven=driven[leg])
        )
    return path


def main_road_router(
    network: Network, opened: np.ndarray, allowed: np.ndarray | bool = False
) -> Router:
    """Takes a minor street only where nothing else will do, unless it is opened or allowed."""
    minor = np.where(allowed, 2.0, 30.0)
    factor = np.select([opened, network.use == CLOSED, network.use == MINOR], [1, np.inf, minor], 1)
    return Router(network, factor, toll=np.where(factor == 30, 3000.0, 0))


def match_waypoints(
    network: Network, opened: np.ndarray, xy: np.ndarray, names: list[str], feedback: Feedback
) -> MatchedPath:
    """The shortest drive through the terminals and via points, on main roads where sensible."""
    path = _match_waypoints(main_road_router(network, opened), xy, names, feedback)
    if not _doubles_back(path):
        return path
    # Rather than drive far to turn, a bus would leave or enter by the side streets.
    starts = network.at(Positions(np.arange(len(opened)), np.zeros(len(opened))))
    nearby = cKDTree(xy).query(starts)[0] <= _SIDE_STREETS
    other = _match_waypoints(main_road_router(network, opened, nearby), xy, names, feedback)
    return other if other.along[-1] < path.along[-1] - _DOUBLED else path


def _doubles_back(path: MatchedPath) -> bool:
    """Whether, between two anchors, it comes back to where it was well before."""
    xy = Lines.of([path.line]).every(25)[0]
    along = np.linspace(0, path.along[-1], len(xy))
    section = np.searchsorted(path.along[1:-1], along)
    one, other = cKDTree(xy).query_pairs(60, output_type="ndarray").T
    return bool(((along[other] - along[one] > _DOUBLED) & (section[one] == section[other])).any())


def _match_waypoints(
    router: Router, xy: np.ndarray, names: list[str], feedback: Feedback
) -> MatchedPath:
    network = router.network
    distance = network.edges.nearest(xy).distance
    for name, metres in zip(names, distance):
        check_near_roads(network, metres, name)
    no_stop = network.attributes.no_stop
    unfit = np.select([np.isin(no_stop, ("motorway", "tunnel")), no_stop != ""], [2e5, 100.0], 0)

    def penalty(snaps: Snaps) -> np.ndarray:
        # Free enough to take the other carriageway, or the main road beside a driveway.
        beyond = np.maximum(snaps.distance - np.maximum(distance[snaps.point] + 10, 40), 0)
        return 5 * snaps.distance + 1000 * beyond + unfit[snaps.line]

    # A via point up a dead end is served from its mouth.
    choice = np.maximum(FARTHEST_TERMINAL - distance, _CHOICE)
    choice[[0, -1]] = _CHOICE
    path = match(router, xy, penalty, feedback, choice=choice)
    missed = np.setdiff1d(np.arange(len(xy)), path.served)
    if len(missed):
        raise OffRoadError(
            tr(
                'A bus cannot drive from {start} to {end} on the roads of "{layer}" without '
                "turning round or breaking a one-way or access rule. Move the points, or check "
                "that the roads join: if they cross without a shared vertex, turn on "
                "JOIN_CROSSINGS."
            ).format(
                start=names[max(missed[0] - 1, 0)], end=names[max(missed[0], 1)], layer=network.name
            )
        )
    return path


def check_near_roads(network: Network, distance: float, name: str) -> None:
    if distance > FARTHEST_TERMINAL:
        raise OffRoadError(
            tr(
                '{name} is {distance:.0f} m from the nearest road of "{layer}" that a bus may use; '
                "the limit is {most:.0f} m. Move it, and check its CRS and the order of its "
                "coordinates."
            ).format(
                name=name[:1].upper() + name[1:],
                distance=distance,
                layer=network.name,
                most=FARTHEST_TERMINAL,
            )
        )
