"""Whether riders would put up with a stretch: it makes no detour, and gives up no busway."""

from __future__ import annotations

import numpy as np

from ..arrays import run_starts
from ..planning.route import Route
from ..planning.spaces.road_space import RoadLegs, RoadSearchSpace
from ..roads.restricted import RestrictedNetwork
from ..rules import SAME
from .stretches import Stretch

MOST_TURNS_ADDED = 2  # round a corner, but not round three sides of a block
_DETOUR, _DETOUR_SLACK = 1.3, 100.0  # times the metres of the way that is left; metres
_BUSWAY = 100.0  # metres; less is a gate or a way through a junction


class Vetting:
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
            if _is_detour(self._network, arcs[(leg == number) | (leg == number + 1)], past):
                return False
        return True

    def _drive(self, start: int, end: int) -> np.ndarray:
        """The arcs of the best drive from one position to another."""
        if (start, end) not in self._direct:
            router, positions = self._space.router, self._space.positions
            _, source, before = router.reach(
                positions.take([start]), np.zeros(1), positions.take([end])
            )
            entered = router.trace(before, positions.arc[end]) if source[0] >= 0 else []
            self._direct[start, end] = np.array([positions.arc[start], *entered])
        return self._direct[start, end]


def may_replace(network: RestrictedNetwork, arcs: np.ndarray, todays: np.ndarray) -> bool:
    """Whether a drive is fit to take the place of today's between the same two stops."""
    return not (_leaves_a_busway(network, arcs, todays) or _is_detour(network, arcs, todays))


def _leaves_a_busway(network: RestrictedNetwork, arcs: np.ndarray, todays: np.ndarray) -> bool:
    """One speed holds on every street, so what that costs would not be seen."""
    busway = todays[network.attributes.busway[todays // 2]]
    left = np.setdiff1d(network.original[busway], network.original[arcs])
    return bool(network.length[left].sum() >= _BUSWAY)


def _is_detour(network: RestrictedNetwork, arcs: np.ndarray, other: np.ndarray) -> bool:
    """Whether a drive turns much more than another, or is much longer where they part."""
    arcs = arcs[run_starts(arcs)]  # a leg starts on the arc on which the one before ended
    drive = np.repeat([0, 1], [len(arcs), len(other)])
    turns, others_turns = network.turns_of_drives(np.append(arcs, other), drive, 2)
    if turns - others_turns > MOST_TURNS_ADDED:
        return True
    others = network.original[other].tolist()
    parted, driven = 1, 0.0  # the other's arcs up to the last shared one; the metres since
    for arc in network.original[arcs[1:]].tolist():
        if arc not in others[parted:]:
            driven += network.length[arc]
            continue
        met = others.index(arc, parted)
        if _much_longer(driven, network.length[other[parted:met]].sum()):
            return True
        parted, driven = met + 1, 0.0
    return _much_longer(driven, network.length[other[parted:]].sum())


def _much_longer(metres: float, than: float) -> bool:
    return bool(metres > _DETOUR * than + _DETOUR_SLACK)
