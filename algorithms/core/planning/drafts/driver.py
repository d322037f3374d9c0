"""Drives past stops that were chosen by hand, as a proposal would and breaking as little as it can.

Each stop may be served from several positions, which are chosen together by Viterbi's algorithm.
Its steps are remembered, so after an edit only the legs near it are searched again.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ...arrays import lengths
from ...feedback import Feedback
from ...polylines import bend
from ...roads.matching import check_near_roads, stop_penalty
from ...roads.network import OffRoadError, Positions
from ...roads.restricted import RestrictedNetwork
from ...roads.router import Router
from ...roads.tags.classes import MINOR
from ...roads.viterbi import MatchedPath
from ...stops import Stops
from ...text import tr
from ..spaces.road_waypoints import STOP_TO_ROAD
from .planned_path import ROUNDING, Leg

# Costs are in metres of driving that the bus would add to avoid each.
_ON_MINOR, _ENTERING_MINOR = 3.0, 3000.0  # so that no short cut through a side street pays
_ON_CLOSED = 10.0
_TURNING_ROUND, _BREAKING_A_RULE = 20_000.0, 30_000.0  # more than any lawful way round
_NOT_AS_MEANT = 500.0  # serving a stop elsewhere than where, or the way that, it is known to be
_UNFIT = 1000.0  # stopping on a motorway or in a tunnel, which may lie under the real street
_SAME_WAY = 45.0  # degrees
_BEYOND_NEAREST = 5.0  # metres
_MOST_REMEMBERED = 2000  # steps


class _Choices(NamedTuple):
    """The choices are where the bus may stand at one stop, and what each position costs."""

    positions: Positions
    cost: np.ndarray


class _Step(NamedTuple):
    """A step holds, for each position at a stop, the best way there from the stop before."""

    cost: np.ndarray
    earlier: np.ndarray  # the row of the position left
    legs: list[Leg | None]


class Driver:
    """A driver finds the way past stops that were chosen by hand, breaking as little as it can.

    ``today`` is the existing line's drive past its stops ``today_xy``. Its streets are open.
    """

    def __init__(
        self, network: RestrictedNetwork, today: MatchedPath | None, today_xy: np.ndarray
    ) -> None:
        self.network, self.today, self._today_xy = network, today, today_xy
        self.usual = network.main | (network.with_copies(today.arcs) if today else False)
        kinds = [self.usual, network.barred, network.use == MINOR]
        factor = np.select(kinds, [1, np.inf, _ON_MINOR], 1)
        toll = np.where(factor == _ON_MINOR, _ENTERING_MINOR, 0)
        self._lawful = Router(network, factor, toll)
        any_road = np.where(self._lawful.usable, factor, _ON_CLOSED)
        self._lawless = Router(network, any_road, lenient=True)
        self._steps: dict[bytes, _Step] = {}

    def drive(
        self, stops: Stops, kept: list[Leg | None], bearings: np.ndarray, feedback: Feedback
    ) -> list[Leg]:
        """Returns every leg between these stops, and drives those that are not ``kept``.

        ``bearings`` are NaN where they are not known.
        """
        legs: list[Leg] = []
        while len(legs) < len(kept):
            first = len(legs)
            if known := kept[first]:
                legs.append(known)
                continue
            last = next((n for n in range(first, len(kept)) if kept[n]), len(kept))
            choices = [self._choices(stops, n, bearings[n]) for n in range(first, last + 1)]
            if legs:
                choices[0] = _Choices(_at(legs[-1].arcs[-1], legs[-1].end), np.zeros(1))
            if last < len(kept) and (onward := kept[last]):
                choices[-1] = self._before(onward)
            legs += self._stretch(choices, stops.labels()[first:], feedback)
        return legs

    def _choices(self, stops: Stops, row: int, bearing: float) -> _Choices:
        network, xy = self.network, stops.xy[row : row + 1]
        nearest = float(network.edges.nearest(xy).distance[0])
        check_near_roads(network, nearest, tr('The stop "{name}"').format(name=stops.label(row)))
        snaps = network.edges.within(xy, max(STOP_TO_ROAD, nearest + _BEYOND_NEAREST))
        positions, snap = network.positions(snaps, network.legal)
        distance = snaps.distance[snap]
        unfit = network.attributes.out_of_reach[positions.arc // 2]
        cost = stop_penalty(distance) + _UNFIT * unfit
        # A terminal on a side street pays no toll by driving, and must not pay less.
        cost += _ENTERING_MINOR * (row == 0) * ~self.usual[positions.arc]
        if nearest <= ROUNDING:
            cost += _NOT_AS_MEANT * (distance > ROUNDING)
        if self.today:
            calls = np.flatnonzero(lengths(self._today_xy[self.today.served] - xy) <= ROUNDING)
            own = network.on_every_copy(self.today.positions.take(calls))[0]
            positions = Positions.joined(positions, own)
            cost = np.append(cost + _NOT_AS_MEANT * bool(len(calls)), np.zeros(len(own.arc)))
        if np.isfinite(bearing):
            cost += _NOT_AS_MEANT * (
                bend(network.bearing(positions), np.array(bearing)) > _SAME_WAY
            )
        return _Choices(positions, cost)

    def _before(self, onward: Leg) -> _Choices:
        """Returns where the bus may arrive in order to go on along a kept leg."""
        start = _at(onward.arcs[0], onward.start)
        ahead, (back, _) = self.network.on_every_copy(start)[0], self._turned(start)
        cost = np.append(np.zeros(len(ahead.arc)), np.full(len(back.arc), _TURNING_ROUND))
        return _Choices(Positions.joined(ahead, back), cost)

    def _turned(self, positions: Positions) -> tuple[Positions, np.ndarray]:
        """Returns those positions that are on two-way roads, turned round, and the row of each."""
        arc = self.network.original[positions.arc] ^ 1
        rows = np.flatnonzero(self.network.legal[arc])
        return Positions(arc, self.network.length[arc] - positions.offset).take(rows), rows

    def _stretch(self, choices: list[_Choices], names: list[str], feedback: Feedback) -> list[Leg]:
        steps, (starts, spent) = [], choices[0]
        for index, (ends, penalty) in enumerate(choices[1:]):
            feedback.check()
            steps.append(self._step(starts, spent, ends))
            starts, spent = ends, steps[-1].cost + penalty
            if not np.isfinite(spent).any():
                text = tr(
                    'A bus cannot drive from "{start}" to "{end}" on the roads of "{layer}". Move '
                    "one of them, or check the one-way streets and that the roads join."
                )
                start, end = names[index : index + 2]
                raise OffRoadError(text.format(start=start, end=end, layer=self.network.name))
        legs, row = [], int(spent.argmin())
        for step in reversed(steps):
            legs.append(step.legs[row])
            row = step.earlier[row]
        return [leg for leg in reversed(legs) if leg]

    def _step(self, starts: Positions, spent: np.ndarray, ends: Positions) -> _Step:
        # Only the differences matter, and those soon forget an edit farther back.
        spent = (spent - spent.min(initial=np.inf)).round(3)
        key = b"|".join(each.tobytes() for each in (*starts, spent, *ends))
        if key not in self._steps:
            if len(self._steps) > _MOST_REMEMBERED:
                self._steps.clear()
            self._steps[key] = self._search(starts, spent, ends)
        return self._steps[key]

    def _search(self, starts: Positions, spent: np.ndarray, ends: Positions) -> _Step:
        turned, rows = self._turned(starts)
        earlier = np.append(np.arange(len(spent)), rows)
        starts = Positions.joined(starts, turned)
        spent = np.append(spent, spent[rows] + _TURNING_ROUND)
        count = len(ends.arc)
        step = _Step(np.full(count, np.inf), np.zeros(count, dtype=np.int64), [None] * count)
        for router, price in ((self._lawful, 0.0), (self._lawless, _BREAKING_A_RULE)):
            leaving = np.flatnonzero(router.usable[starts.arc] & np.isfinite(spent))
            sought = np.flatnonzero(router.usable[ends.arc] & (step.cost > price))
            if not (len(leaving) and len(sought)):
                continue
            found = router.reach(starts.take(leaving), spent[leaving] + price, ends.take(sought))
            for row, cost, source in zip(sought, *found[:2]):
                if cost < step.cost[row]:
                    start = leaving[source if source >= 0 else ~source]
                    entered = router.trace(found[2], ends.arc[row]) if source >= 0 else []
                    arcs = np.array([starts.arc[start], *entered])
                    step.cost[row], step.earlier[row] = cost, earlier[start]
                    step.legs[row] = Leg(arcs, starts.offset[start], ends.offset[row])
        return step


def _at(arc: int, offset: float) -> Positions:
    return Positions(np.array([arc]), np.array([offset]))
