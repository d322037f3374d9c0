"""Fitting a sequence of points to the roads, as one drive."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Callable

import numpy as np
from scipy.spatial import cKDTree

from ..arrays import lengths
from ..feedback import Feedback
from ..lines import Feet, Lines
from ..text import listing, tr
from .network import Halts, Network, OffRoadError
from .router import Router
from .tags import CLOSED, MINOR

FARTHEST_TERMINAL = 500.0
FARTHEST_STOP = 150.0
_CHOICE = 150.0  # metres beyond the nearest road within which others are considered
_DOUBLED = 400.0  # metres out and back that are worth avoiding
_SIDE_STREETS = 1200.0  # by minor streets this near a terminal

Penalty = Callable[[Feet], np.ndarray]


@dataclass
class Course:
    """A drive, and where along it each point is served."""

    arcs: np.ndarray
    halts: Halts
    along: np.ndarray  # metres from the first halt
    served: np.ndarray  # the points that have a halt
    line: np.ndarray


def fit(
    router: Router, xy: np.ndarray, penalty: Penalty, feedback: Feedback, choice: float = _CHOICE
) -> Course:
    """The drive of least cost plus penalties for the halts chosen (Viterbi's algorithm).

    Choosing all the halts together is what keeps a point on the wrong carriageway from adding a
    detour. A point with no halt, or none that can be reached, is left out of ``served``.
    """
    network = router.network
    nearest = network.edges.nearest(xy).distance
    steps: list[tuple[int, Halts, np.ndarray, np.ndarray]] = []
    spent = np.zeros(0)
    for point in range(len(xy)):
        feedback.check()
        feet = network.edges.within(xy[point : point + 1], nearest[point] + choice)
        halts, foot = network.halts(feet, router.usable)
        cost = penalty(feet.take(foot)._replace(point=np.full(len(foot), point)))
        source = before = np.zeros(0, dtype=np.int64)
        if steps and np.isfinite(cost).any():
            last, starts = steps[-1][:2]
            # Most points are near the last, so look near first.
            limit = 3 * float(lengths(xy[point] - xy[last])) + 2000
            drive, source, before = router.reach(starts, spent, halts, limit)
            if (drive + cost).min() > spent.min() + limit:
                drive, source, before = router.reach(starts, spent, halts)
            cost = cost + drive
        kept = np.flatnonzero(np.isfinite(cost))
        if len(kept):
            steps.append((point, halts.take(kept), source[kept] if steps else source, before))
            spent = cost[kept]
    return _retrace(router, steps, int(spent.argmin()) if steps else 0)


def _retrace(
    router: Router, steps: list[tuple[int, Halts, np.ndarray, np.ndarray]], choice: int
) -> Course:
    network = router.network
    chosen, paths = [Halts(np.zeros(0, dtype=np.int64), np.zeros(0))], []
    for _, halts, source, before in reversed(steps):
        chosen.append(halts.take([choice]))
        arc = int(halts.arc[choice])
        if not len(source):
            paths.append([arc])
        else:
            paths.append(router.trace(before, arc) if source[choice] >= 0 else [])
            choice = int(max(source[choice], ~source[choice]))
    halts, served = Halts.joined(*chosen[::-1]), np.array([step[0] for step in steps], dtype=int)
    arcs = np.array([arc for path in paths[::-1] for arc in path], dtype=np.int64)
    if not steps:
        return Course(arcs, halts, np.zeros(0), served, np.zeros((0, 2)))
    starts = np.cumsum(network.length[arcs]) - network.length[arcs]
    along = starts[np.cumsum([len(path) for path in paths[::-1]]) - 1] + halts.offset
    line = network.draw(arcs, halts.offset[0], halts.offset[-1])
    return Course(arcs, halts, along - along[0], served, line)


def fit_line(network: Network, xy: np.ndarray, names: list[str], feedback: Feedback) -> Course:
    """How a bus drives an existing line: the shortest legal way past its stops, on any street."""
    distance = network.edges.nearest(xy).distance
    for end in (0, -1):
        check_near_roads(network, distance[end], tr('The stop "{name}"').format(name=names[end]))
    distance[[0, -1]] = 0
    unlikely = np.isin(network.traits.no_stop, ("motorway", "tunnel"))

    def penalty(feet: Feet) -> np.ndarray:
        cost = 2 * feet.distance + feet.distance**2 / 25 + 100 * unlikely[feet.line]
        return np.where(distance[feet.point] > FARTHEST_STOP, np.inf, cost)

    factor = np.select([network.use == CLOSED, network.use == MINOR], [4.0, 1.25], 1.0)
    course = fit(Router(network, factor), xy, penalty, feedback)
    missed = np.setdiff1d(np.arange(len(xy)), course.served)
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
                "{count} stops of the line are off the roads ({names}). They count for people and "
                "places, but the line is measured as if it drove past them."
            ).format(count=len(missed), names=names_missed)
        )
    return course


def main_road_router(
    network: Network, opened: np.ndarray, allowed: np.ndarray | bool = False
) -> Router:
    """Takes a minor street only where nothing else will do, unless it is opened or allowed."""
    minor = np.where(allowed, 2.0, 30.0)
    factor = np.select([opened, network.use == CLOSED, network.use == MINOR], [1, np.inf, minor], 1)
    return Router(network, factor, toll=np.where(factor == 30, 3000.0, 0))


def fit_terminals(
    network: Network, opened: np.ndarray, xy: np.ndarray, names: list[str], feedback: Feedback
) -> Course:
    """The shortest drive through the terminals and via points, on main roads where sensible."""
    course = _fit_anchors(main_road_router(network, opened), xy, names, feedback)
    if not _doubles_back(course):
        return course
    # Rather than drive far to turn, a bus would leave or enter by the side streets.
    starts = network.at(Halts(np.arange(len(opened)), np.zeros(len(opened))))
    nearby = cKDTree(xy).query(starts)[0] <= _SIDE_STREETS
    other = _fit_anchors(main_road_router(network, opened, nearby), xy, names, feedback)
    return other if other.along[-1] < course.along[-1] - _DOUBLED else course


def _doubles_back(course: Course) -> bool:
    """Whether, between two anchors, it comes back to where it was well before."""
    xy = Lines.of([course.line]).every(25)[0]
    along = np.linspace(0, course.along[-1], len(xy))
    section = np.searchsorted(course.along[1:-1], along)
    one, other = cKDTree(xy).query_pairs(60, output_type="ndarray").T
    return bool(((along[other] - along[one] > _DOUBLED) & (section[one] == section[other])).any())


def _fit_anchors(router: Router, xy: np.ndarray, names: list[str], feedback: Feedback) -> Course:
    network = router.network
    distance = network.edges.nearest(xy).distance
    for name, metres in zip(names, distance):
        check_near_roads(network, metres, name)
    no_stop = network.traits.no_stop
    unfit = np.select([np.isin(no_stop, ("motorway", "tunnel")), no_stop != ""], [2e5, 100.0], 0)

    def penalty(feet: Feet) -> np.ndarray:
        # Free enough to take the other carriageway, or the main road beside a driveway.
        beyond = np.maximum(feet.distance - np.maximum(distance[feet.point] + 10, 40), 0)
        return 5 * feet.distance + 1000 * beyond + unfit[feet.line]

    course = fit(router, xy, penalty, feedback)
    missed = np.setdiff1d(np.arange(len(xy)), course.served)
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
    return course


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
