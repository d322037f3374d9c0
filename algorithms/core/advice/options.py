"""Finds a line's options at each level of change. Running time takes the place of length."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from ..errors import NoRouteError
from ..feedback import Feedback
from ..planning.figures.scoring import Scorer
from ..planning.fronts.corridor import Corridor, CorridorBuilder
from ..planning.fronts.linking import ProgressMeasure
from ..planning.fronts.pool import Pool, Searcher
from ..planning.limits import Limits, no_route
from ..planning.route import Route
from ..planning.spaces.road_space import RoadSearchSpace
from ..planning.study_area import StudyArea
from ..rules import Rules
from ..text import listing, tr
from .brief import Brief
from .judge import Judge
from .level_limits import LevelLimits
from .levels import MODEST, STANDING, Level
from .round_trips import RoundTrips
from .sites import sites_for

_CLOSEST_STOPS, _CLOSE_LEGS = 100.0, 10  # metres; the percentile of today's legs that is usual
_SLOWER = (1.0, 1.25, 2.0)  # times today's running time, in turn, until a level has an option


def rules_beside(today: Route, rules: Rules) -> Rules:
    """Returns the rules, eased to suit today's line.

    Stops may be as close as today's often are, and today's own legs are always allowed.
    """
    close = max(float(np.percentile(today.gaps, _CLOSE_LEGS)), _CLOSEST_STOPS)
    return replace(rules, min_spacing=min(rules.min_spacing, close), allows_own_legs=True)


class Fronts(NamedTuple):
    """The fronts are the options that each search found, from the mildest to a free hand.

    The steady ones hold at a shorter and a longer reach too.
    """

    steady_on_todays_streets: Pool
    steady_standing: Pool
    standing: Pool
    steady_modest: Pool
    modest: Pool
    free_hand: Pool


@dataclass
class OptionSearch:
    """An option search finds one line's options at each level of change."""

    area: StudyArea
    space: RoadSearchSpace
    today: Route
    brief: Brief
    scorer: Scorer
    trips: RoundTrips
    feedback: Feedback
    free_hand: bool = True

    def __post_init__(self) -> None:
        space, today = self.space, self.today
        space.rations_stops = True
        self.limits = LevelLimits(self.area, space, today, self.brief, self.feedback)
        given, required_calls = (
            len(self.brief.request.given_stops),
            self.limits.asked.required_calls,
        )
        self._sites = sites_for(space, today, given, required_calls, self.feedback)
        service = self.trips.running.service
        self.stop_cost = service.speed / 3.6 * service.dwell  # metres
        self.todays_time = today.dist + self.stop_cost * len(today.gaps)  # metres

    @cached_property
    def rules(self) -> Rules:
        return rules_beside(self.today, self.brief.request.rules)

    def remarks_on_keeping(self) -> list[str]:
        """Returns what else a planner should know before keeping today's line."""
        today, remarks = self.today, []
        off_road = np.setdiff1d(today.stops[1:-1], self.space.stop_row[self._sites.standing])
        if today.arcs is not None and self.space.router.network.closed[today.arcs].any():
            remarks.append(
                tr("But it uses a street in CLOSED, so choose a diversion from the options.")
            )
        elif len(off_road):
            text = tr("No option can call at {names}: check the stops against the roads.")
            names = listing(f'"{self.space.stops.label(row)}"' for row in off_road)
            remarks.append(text.format(names=names))
        missed = [
            required
            for required in self.limits.asked.required_calls
            if not required.is_made_by(today.stops)
        ]
        if missed:
            text = tr("But it does not serve {names} in MUST_SERVE, which every option does.")
            remarks.append(text.format(names=listing(f'"{required.name}"' for required in missed)))
        return remarks

    def pools(self) -> Fronts:
        """Searches every level and returns the fronts, of which at least one has a route.

        Afterwards, ``judge`` can weigh any of their routes.
        """
        for slower in _SLOWER:
            pools = self._pools(slower * self.todays_time)
            if any(pools):
                return pools
        raise self._no_option()

    def _pools(self, time: float) -> Fronts:
        space, part = self.space, self.feedback.part
        along = ProgressMeasure.along_line(space, self.today)
        same_streets, standing, anywhere = (
            self._corridor(along, positions, self.rules, time) for positions in self._sites
        )
        direct = None
        if self.free_hand and not self.today.is_loop:
            direct = self._corridor(
                ProgressMeasure.straight(space),
                self._sites.anywhere,
                self.brief.request.rules,
                time,
            )
        self._widest, self._searcher = [anywhere, direct], self._searching(time)
        used = [each.graph.stop_row for each in (same_streets, standing, anywhere, direct) if each]
        rows = np.concatenate([self.today.stops, *used])
        self.judge = Judge(self.area, space, self.scorer, rows, self.trips, self.feedback)
        cautious = (
            self._steady(same_streets, STANDING, part(0.1, 0.15)),
            self._steady(standing, STANDING, part(0.15, 0.25)),
            self._search([standing], self.limits.of(STANDING), part(0.25, 0.3)),
            self._steady(anywhere, MODEST, part(0.3, 0.55)),
            self._search([anywhere], self.limits.of(MODEST), part(0.55, 0.7)),
        )
        widest = self._widest if self.free_hand or not any(cautious) else []
        return Fronts(*cautious, self._search(widest, self.limits.free_hand, part(0.7, 1)))

    def _steady(self, corridor: Corridor | None, level: Level, feedback: Feedback) -> Pool:
        limits = self.limits.of(level)
        if corridor is None:
            return Pool()
        floors = self.judge.weigher.floors(limits.max_loss or 0)
        return self._searcher.above(
            floors, self.judge.weigher.counting, [corridor], limits, feedback
        )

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

    def _corridor(
        self, measure: ProgressMeasure, positions: np.ndarray, rules: Rules, time: float
    ) -> Corridor | None:
        """Returns the corridor of routes with no more long legs than today's, and none longer."""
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
        if self.limits.asked and self._search(self._widest, Limits(), quietly):
            return no_route(
                self.limits.free_hand,
                lambda other: bool(self._search(self._widest, other, quietly)),
            )
        return NoRouteError(
            tr(
                "No route follows today's line from end to end on these roads. Check CLOSED and "
                "the line's stops, or use Plan a route."
            )
        )
