"""Finds a line's options at each level of change. Running time takes the place of length."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from ..arrays import lengths
from ..demand.footprints import uncounted
from ..errors import NoRouteError
from ..feedback import Caveat, Feedback
from ..planning.corridor import Corridor, CorridorBuilder
from ..planning.limits import Duty, Limits, Winding, no_route
from ..planning.linking import ProgressMeasure
from ..planning.pool import Pool, Searcher
from ..planning.road_space import RoadSearchSpace
from ..planning.route import Route
from ..planning.scoring import Scorer
from ..planning.study_area import StudyArea
from ..rules import Rules
from ..service import Service
from ..stops import SAME_STOP
from ..text import listing, tr
from .brief import Brief
from .judge import Judge
from .levels import MODEST, STANDING, Level
from .vetting import MOST_TURNS_ADDED

_BESIDE = 120.0  # metres: no stop is built this near one that stands and faces the same way
_OWN_ROAD = 10.0  # metres by which another road may be nearer to a stop than the one that it is on
_CLOSEST_STOPS, _CLOSE_LEGS = 100.0, 10  # metres; the percentile of today's legs that is usual
_LOSS_MARGIN = 0.25  # points kept in hand, since people are sampled and a recount will differ
_LEAST_DETOUR, _DETOUR_SHARE = 500.0, 0.07  # in all: metres, or this share of today's if more
_LOOP_PINS = (0.25, 0.5, 0.75)  # shares of a loop's length at which its options still pass
_LOOP_PIN_REACH = 400.0  # metres
_SLOWER = (1.0, 1.25, 2.0)  # times today's running time, in turn, until a level has an option


def rules_beside(today: Route, rules: Rules) -> Rules:
    """Stops may be as close as today's often are, and today's own legs are always allowed."""
    close = max(float(np.percentile(today.gaps, _CLOSE_LEGS)), _CLOSEST_STOPS)
    return replace(rules, min_spacing=min(rules.min_spacing, close), allows_own_legs=True)


class Fronts(NamedTuple):
    """The steady ones hold at a shorter and a longer reach too."""

    steady_on_todays_streets: Pool
    steady_standing: Pool
    standing: Pool
    steady_modest: Pool
    modest: Pool
    free_hand: Pool


@dataclass
class OptionSearch:
    area: StudyArea
    space: RoadSearchSpace
    today: Route
    brief: Brief
    scorer: Scorer
    service: Service
    feedback: Feedback
    free_hand: bool = True

    def __post_init__(self) -> None:
        space, today = self.space, self.today
        space.rations_stops = True
        self.limits = self.brief.request.limits_in(space, self.feedback)
        self.stop_cost = self.service.speed / 3.6 * self.service.dwell  # metres
        self.todays_time = today.dist + self.stop_cost * len(today.gaps)  # metres

    @cached_property
    def rules(self) -> Rules:
        return rules_beside(self.today, self.brief.request.rules)

    @cached_property
    def kept_interchanges(self) -> tuple[Duty, ...]:
        return self._keeping(self.today.stops[self.brief.interchanges])

    @cached_property
    def _kept_beyond_the_data(self) -> tuple[Duty, ...]:
        """Dropping a stop where nobody is counted would seem to cost nothing."""
        xy = self.space.stops.xy[self.today.stops]
        beyond = uncounted(self.area.demand_near(xy, self.feedback).footprints, xy)
        beyond[[0, -1]] = False
        if kept := self._keeping(self.today.stops[beyond]):
            text = tr(
                "Today's stops that are beyond the data on people or places: {count} ({names}). "
                "What they serve is not known, so the advice keeps them."
            )
            names = listing(duty.name for duty in kept)
            self.feedback.warn(Caveat(text.format(count=len(kept), names=names)))
        return kept

    def _keeping(self, rows: np.ndarray) -> tuple[Duty, ...]:
        """Those of these stops that a bus can still reach."""
        reachable = self.space.stop_row[np.isfinite(self.space.least_through)]
        return tuple(self._duty(row, SAME_STOP) for row in rows[np.isin(rows, reachable)])

    @property
    def cautious_duties(self) -> tuple[Duty, ...]:
        return self.limits_of(MODEST).duties

    def unmet_today(self) -> list[str]:
        """What was asked that today's line does not do, so that keeping it is not enough."""
        today, unmet = self.today, []
        if today.arcs is not None and self.space.router.network.closed[today.arcs].any():
            unmet.append(
                tr("But it uses a street in CLOSED, so choose a diversion from the options.")
            )
        missed = [duty for duty in self.limits.duties if not np.isin(duty.stops, today.stops).any()]
        if missed:
            text = tr("But it does not serve {names} in MUST_SERVE, which every option does.")
            unmet.append(text.format(names=listing(f'"{duty.name}"' for duty in missed)))
        return unmet

    def pools(self) -> Fronts:
        """Not all are empty. Afterwards, ``judge`` can weigh any of their routes."""
        for slower in _SLOWER:
            pools = self._pools(slower * self.todays_time)
            if any(pools):
                return pools
        raise self._no_option()

    def _pools(self, time: float) -> Fronts:
        space, part = self.space, self.feedback.part
        stands, usable = self._usable()
        along = ProgressMeasure.along_line(space, self.today)
        on_the_way = np.isfinite(space.on_the_line(self.today))
        same_streets, standing, anywhere = (
            self._corridor(along, positions, self.rules, time)
            for positions in (stands & on_the_way, stands, usable)
        )
        direct = None
        if self.free_hand and not self.today.is_loop:
            direct = self._corridor(
                ProgressMeasure.straight(space), usable, self.brief.request.rules, time
            )
        self._widest, self._searcher = [anywhere, direct], self._searching(time)
        used = [each.graph.stop_row for each in (same_streets, standing, anywhere, direct) if each]
        rows = np.concatenate([self.today.stops, *used])
        self.judge = Judge(self.area, space, self.scorer, rows, self.service, self.feedback)
        cautious = (
            self._steady(same_streets, STANDING, part(0.1, 0.15)),
            self._steady(standing, STANDING, part(0.15, 0.25)),
            self._search([standing], self.limits_of(STANDING), part(0.25, 0.3)),
            self._steady(anywhere, MODEST, part(0.3, 0.55)),
            self._search([anywhere], self.limits_of(MODEST), part(0.55, 0.7)),
        )
        widest = self._widest if self.free_hand or not any(cautious) else []
        return Fronts(*cautious, self._search(widest, self.limits_of(None), part(0.7, 1)))

    def _steady(self, corridor: Corridor | None, level: Level, feedback: Feedback) -> Pool:
        limits = self.limits_of(level)
        if corridor is None:
            return Pool()
        floors = self.judge.floors(limits.max_loss or 0)
        return self._searcher.above(floors, self.judge.counting, [corridor], limits, feedback)

    def _searching(self, time: float) -> Searcher:
        tolerance = self.brief.request.tolerance
        return Searcher(
            self.scorer, self.today, tolerance, time, self.stop_cost, bounds_misses=False
        )

    def _search(self, corridors: list[Corridor | None], limits: Limits, feedback: Feedback) -> Pool:
        found = [each for each in corridors if each]
        # The bound knows nothing of a level's limits, so only a free hand's is worth giving.
        searcher = replace(self._searcher, bounds_misses=not limits.max_winding)
        return searcher.search(found, limits, feedback) if found else Pool()

    def limits_of(self, level: Level | None) -> Limits:
        """The planner's limits, and those of a cautious level."""
        own = self.limits
        pins: tuple[Duty, ...] = ()
        if self.today.is_loop:
            calls = np.searchsorted(self.today.along, np.multiply(_LOOP_PINS, self.today.dist))
            pins = tuple(self._duty(row, _LOOP_PIN_REACH) for row in self.today.stops[calls])
        if level is None:
            return replace(own, duties=own.duties + pins)
        loss, stops = level.loss - _LOSS_MARGIN, level.most_new_stops(len(set(self.today.stops)))
        return Limits(
            loss if own.max_loss is None else min(loss, own.max_loss),
            stops if own.max_new_stops is None else min(stops, own.max_new_stops),
            own.duties + pins + self.kept_interchanges + self._kept_beyond_the_data,
            self._most_winding,
        )

    @cached_property
    def _most_winding(self) -> Winding:
        """The turns are those of today's line, or of its way round a closure if that has more."""
        turns = (path.turns(self.space.router.network) for path in self.space.references)
        detour = max(_LEAST_DETOUR, _DETOUR_SHARE * self.today.dist)
        return Winding(detour, max(turns) + MOST_TURNS_ADDED)

    def _duty(self, row: int, reach: float) -> Duty:
        stops = self.space.stops
        return Duty(stops.label(row), np.flatnonzero(lengths(stops.xy - stops.xy[row]) <= reach))

    @cached_property
    def _from_road(self) -> np.ndarray:
        """(positions,) metres from each to its stop."""
        return lengths(self.space.router.network.at(self.space.positions) - self.space.xy)

    def _usable(self) -> tuple[np.ndarray, np.ndarray]:
        """(positions,) masks: the standing stops, and those with the sites for new ones."""
        space, network = self.space, self.space.router.network
        edge, todays = space.positions.arc // 2, np.isin(space.stop_row, self.today.stops)
        # A stop in a side street, or above a tunnel, is not on the road that passes nearby.
        on_its_road = self._from_road <= network.edges.nearest(space.xy).distance + _OWN_ROAD
        buried = np.isin(network.attributes.no_stop[edge], ("motorway", "tunnel"))
        at_a_stop = space.standing.near(space.xy, space.bearings, 1.0)
        stands = todays | (at_a_stop & on_its_road & ~buried & (self._from_road <= SAME_STOP))
        sited = space.stop_row >= len(self.brief.request.given_stops)
        clear = ~space.standing.near(space.xy, space.bearings, _BESIDE)
        wanted = [duty.stops for duty in self.limits.duties if len(duty.stops) == 1]
        site = sited & clear & network.attributes.fit_for_new_stops[edge]
        return stands, stands | site | np.isin(space.stop_row, wanted)

    def _corridor(
        self, measure: ProgressMeasure, positions: np.ndarray, rules: Rules, time: float
    ) -> Corridor | None:
        """The routes with no more long legs than today's line, and none longer."""
        self.space.open, gaps = positions, self.today.gaps
        longest = max(rules.max_spacing, gaps.max() + 0.01)
        reach = longest if measure.follows_line else rules.max_spacing
        length = time - self.stop_cost * self.space.least_length / reach
        tolerance = self.brief.request.tolerance
        builder = CorridorBuilder(self.space, rules, tolerance, self.feedback, length)
        corridor = builder.within(measure, reach, length)
        if corridor is None and measure.follows_line and time > self.todays_time:
            corridor = builder.bridged(measure, length)
        own = int(rules.too_long(gaps).sum())
        return corridor and corridor.allowing(max(own, corridor.long_legs), length)

    def _no_option(self) -> NoRouteError:
        quietly = self.feedback.part(1, 1).muted()
        if self.limits and self._search(self._widest, Limits(), quietly):
            return no_route(
                self.limits_of(None), lambda other: bool(self._search(self._widest, other, quietly))
            )
        return NoRouteError(
            tr(
                "No route follows today's line from end to end on these roads. Check CLOSED and "
                "the line's stops, or use Plan a route."
            )
        )
