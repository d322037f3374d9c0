"""An option in both directions, beside today's line."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ..feedback import Caveat, Feedback
from ..network.operation import Operation
from ..objectives import POP
from ..planning.kerb import kerb_side
from ..planning.returns.calls import StandingStops
from ..planning.returns.pairing import among, is_paired
from ..planning.returns.planner import Return, ReturnPlanner
from ..planning.route import Route, Way
from ..planning.standing import Standing
from ..planning.study_area import StudyArea
from ..proposals.proposal import Proposal
from ..proposals.running import Running
from ..roads.network import OffRoadError
from ..roads.restricted import RestrictedNetwork
from ..stops import Stops
from ..text import tr
from .balance import PER_STOP_BUILT, Balance
from .brief import Brief
from .line_riders import LineRiders


@dataclass(eq=False)
class RoundTrip:
    """A round trip is a way out with its return, and what they do for riders."""

    out: Way
    back: Return | None  # None for a loop
    line: RoundTrips
    is_afresh: bool = False  # nothing of today's return could be kept

    @property
    def ways(self) -> list[Way]:
        """Returns those that buses run. A line that runs one way has a return only on paper."""
        return [self.out, self.back.way] if self.back and self.line.runs_back else [self.out]

    @property
    def metres(self) -> float:
        return self.out.route.dist + (self.back.dist if self.back else 0)

    @property
    def one_way(self) -> float:
        """Returns the minutes of the way out."""
        return self.line.running.minutes(self.out)

    @property
    def minutes(self) -> float:
        """Returns the minutes of both ways, without the layover."""
        return self.line.running.round_minutes(self.out, self.back)

    @property
    def minutes_to_calls(self) -> list[np.ndarray]:
        return list(map(self.line.running.minutes_to_calls, self.ways, (0, 1)))

    @cached_property
    def proposal(self) -> Proposal | None:
        return self.line.running.proposal(self.out, self.back)

    @cached_property
    def operation(self) -> Operation:
        return self.line.running.operation(self.out, self.back, self.proposal)

    @cached_property
    def made(self) -> list[int]:
        """Counts the stops to build on each of its ways."""
        built = [self.line.built_on_the_way_out(self.out)]
        built += [self.line.stops_built(self.back)] if self.back else []
        return [int(each.sum()) for each in built[: len(self.ways)]]

    @cached_property
    def balance(self) -> Balance:
        if self.line.riders is None:
            return Balance()
        found = self.line.riders.balance(self.ways, self.minutes_to_calls)
        return found._replace(works=found.works + PER_STOP_BUILT * sum(self.made))

    @property
    def is_no_slower(self) -> bool:
        today = self.line.today
        is_quick = len(self.ways) == 1 or self.minutes <= today.minutes + 1e-6
        return is_quick and self.one_way <= today.one_way + 1e-6

    @property
    def beats_today(self) -> bool:
        return self.balance.is_worthwhile and self.is_no_slower

    @property
    def is_paired(self) -> bool:
        """Tells whether its return follows it, stop for stop."""
        ways = [*self.line.today.ways, *self.ways]
        return len(self.ways) == 1 or (not self.is_afresh and is_paired(*ways))

    @cached_property
    def shares(self) -> tuple[float, float]:
        """Returns two percentages: of those with a stop either way, who have one both ways; and of
        the people of today's return, who lose their stop on it.
        """
        return self.line.shares(self.out, self.back)


class RoundTrips:
    """Round trips give any way out of a line the return that goes with it.

    ``standing`` are the stops that a way out need not build.
    """

    def __init__(
        self,
        area: StudyArea,
        roads: RestrictedNetwork | None,
        today: Route,
        standing: Standing,
        brief: Brief,
        feedback: Feedback,
    ) -> None:
        if brief.request.existing is None:
            raise ValueError("Advice needs an existing line.")
        self._area, self._standing, self._feedback = area, standing, feedback
        out, stops = Way(brief.request.existing, today), StandingStops.of(brief.request)
        self._todays, self.returns, back = out.stops, None, None
        if not today.is_loop:
            self.returns = ReturnPlanner(roads, out, stops, feedback, brief.back, brief.back_shape)
            back = self.returns.today
        is_known = self.returns is not None and self.returns.is_known
        if back and not is_known:
            text = tr(
                "Today's return is not known, so one was planned from the way out. Round trips are "
                "compared with that."
            )
            feedback.warn(Caveat(text))
        self.runs_back = is_known or brief.workings.in_feed is None
        self.riders: LineRiders | None = None
        self.today = RoundTrip(out, back, self)
        self.running = Running(
            brief.workings,
            out,
            back.way if back and is_known else None,
            stops.stops.xy,
            self._passing,
            feedback,
            drives_on_left=kerb_side(roads, feedback) == "left",
        )
        if area.has_demand:
            ways, minutes = self.today.ways, self.today.minutes_to_calls
            self.riders = LineRiders(area, ways, minutes, brief.usage, feedback)

    def way(self, route: Route, stops: Stops, todays_rows: np.ndarray) -> Way:
        """Returns a route on a table of stops, with those of today's line as the line has them."""
        call = dict(zip(todays_rows.tolist(), range(len(todays_rows))))
        own = stops.take(route.stops)
        for number, row in enumerate(route.stops.tolist()):
            if row in call:
                own.ids[number] = self._todays.ids[call[row]]
                own.xy[number] = self._todays.xy[call[row]]
        return Way(own, route)

    def of(self, out: Way) -> RoundTrip | None:
        """Returns a way out with its return, or None if there is no way back."""
        if self.returns is None:
            return RoundTrip(out, None, self)
        if back := self.returns.of(out):
            return RoundTrip(out, back, self)
        try:
            return RoundTrip(out, self.returns.following(out), self, is_afresh=True)
        except OffRoadError:
            return None

    def built_on_the_way_out(self, out: Way) -> np.ndarray:
        is_todays = np.isin(out.stops.ids, self._todays.ids) & among(out.stops.xy, self._todays.xy)
        return ~(is_todays | self._standing.near(out.stops.xy, out.route.facing))

    def stops_built(self, back: Return) -> np.ndarray:
        """Returns which stops of a return are new. Today's, even if it was planned, has none."""
        return back.built & (back is not self.today.back)

    def shares(self, out: Way, back: Return | None) -> tuple[float, float]:
        if back is None or self.returns is None or not self._area.has_demand:
            return 100.0, 0.0
        groups = out.stops.xy, back.stops.xy, self.returns.today.stops.xy
        xy = np.vstack(groups)
        coverage = self._area.demand_near(xy, self._feedback).coverage(xy, self._feedback)
        rows = np.split(np.arange(len(xy)), np.cumsum([len(each) for each in groups[:-1]]))
        there, home, before = (coverage.reached(each) for each in rows)
        people = coverage.weights[:, POP]

        def percent(part: np.ndarray, whole: np.ndarray) -> float:
            return float(100 * people[part].sum() / (people[whole].sum() or 1))

        return percent(there & home, there | home), percent(before & ~home, before)

    def _passing(self, way: Way, direction: int) -> tuple[Sequence[float], Sequence[float]]:
        return self.riders.passing(way, direction) if self.riders else ((), ())
