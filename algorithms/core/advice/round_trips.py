"""An option in both directions, beside today's line."""

from __future__ import annotations

from dataclasses import dataclass, replace
from enum import Enum, auto
from functools import cached_property

import numpy as np

from ..feedback import Caveat, Feedback
from ..network.operation import Operation
from ..objectives import POP
from ..planning.kerb import kerb_side
from ..planning.returns.calls import StandingStops
from ..planning.returns.planner import Return, ReturnPlanner
from ..planning.route import Route, Way
from ..planning.study_area import StudyArea
from ..proposals.proposal import Proposal
from ..proposals.running import Running
from ..roads.network import OffRoadError
from ..roads.restricted import RestrictedNetwork
from ..stops import Stops
from ..text import tr
from .brief import Brief
from .levels import STANDING, Level

# Points of the share of people who are served both ways.
_FEWER_BOTH_WAYS = 10.0  # than today, past which a gain is mostly of people who cannot get home
_WORTH_MOVING = 1.0  # that a return must gain to be moved


class Obstacle(Enum):
    """An obstacle is the reason why an option that qualifies on the way out is not advised."""

    SLOWER = auto()
    RETURN = auto()
    ACCESS = auto()


@dataclass(eq=False)
class RoundTrip:
    """A round trip is a way out with its return, and how long they take."""

    out: Way
    back: Return | None  # None for a loop
    both_ways: float  # percent of those with a stop either way who have one both ways
    back_loss: float  # percent of the people of today's return who lose their stop on it
    running: Running
    is_afresh: bool = False  # nothing of today's return could be kept

    @property
    def metres(self) -> float:
        return self.out.route.dist + (self.back.dist if self.back else 0)

    @property
    def one_way(self) -> float:
        """Returns the minutes of the way out."""
        return self.running.minutes(self.out)

    @property
    def minutes(self) -> float:
        """Returns the minutes of both ways, without the layover."""
        return self.running.round_minutes(self.out, self.back)

    @cached_property
    def proposal(self) -> Proposal | None:
        return self.running.proposal(self.out, self.back)

    @cached_property
    def operation(self) -> Operation:
        return self.running.operation(self.out, self.back, self.proposal)


class RoundTrips:
    """Round trips give any way out of a line the return that goes best with it."""

    def __init__(
        self,
        area: StudyArea,
        roads: RestrictedNetwork | None,
        today: Route,
        brief: Brief,
        feedback: Feedback,
    ) -> None:
        if brief.request.existing is None:
            raise ValueError("Advice needs an existing line.")
        self._area, self._feedback = area, feedback
        out, standing = Way(brief.request.existing, today), StandingStops.of(brief.request)
        self._todays, self.returns, back = out.stops, None, None
        if not today.is_loop:
            self.returns = ReturnPlanner(
                roads, out, standing, feedback, brief.back, brief.back_shape
            )
            back = self.returns.today
        is_known = self.returns is not None and self.returns.is_known
        if back and not is_known:
            text = tr(
                "Today's return is not known, so one was planned from the way out. Round trips are "
                "compared with that."
            )
            feedback.warn(Caveat(text))
        self.running = Running(
            brief.workings,
            out,
            back.way if back and is_known else None,
            standing.stops.xy,
            feedback,
            drives_on_left=kerb_side(roads, feedback) == "left",
        )
        self.today = self._measured(out, back)

    def way(self, route: Route, stops: Stops, todays_rows: np.ndarray) -> Way:
        """Returns a route on a table of stops, with those of today's line as the line has them."""
        call = dict(zip(todays_rows.tolist(), range(len(todays_rows))))
        own = stops.take(route.stops)
        for number, row in enumerate(route.stops.tolist()):
            if row in call:
                own.ids[number] = self._todays.ids[call[row]]
                own.xy[number] = self._todays.xy[call[row]]
        return Way(own, route)

    def of(self, out: Way, level: Level) -> RoundTrip | None:
        """Returns a way out with its best return, or None if there is no way back."""
        if self.returns is None:
            return self._measured(out, None)
        if backs := self.returns.of(out, may_build=level is not STANDING):
            trips = (self._measured(out, back) for back in backs)
            return max(trips, key=lambda trip: self._preference(trip, level))
        try:
            return replace(self._measured(out, self.returns.following(out)), is_afresh=True)
        except OffRoadError:
            return None

    def is_no_slower(self, trip: RoundTrip | None) -> bool:
        return trip is not None and trip.minutes <= self.today.minutes + 1e-6

    def obstacle(self, trip: RoundTrip | None, level: Level) -> Obstacle | None:
        """Returns what stands in the way of advising a round trip, or None if nothing does."""
        if trip is None or trip.is_afresh:
            return Obstacle.RETURN
        if not self.is_no_slower(trip):
            return Obstacle.SLOWER
        if trip.back_loss > level.loss or trip.both_ways < self.today.both_ways - _FEWER_BOTH_WAYS:
            return Obstacle.RETURN
        return None

    def stops_built(self, back: Return) -> np.ndarray:
        """Returns which stops of a return are new. Today's, even if it was planned, has none."""
        return back.built & (back is not self.today.back)

    def _preference(self, trip: RoundTrip, level: Level) -> tuple[bool, float]:
        is_todays = trip.back is self.today.back
        return self.obstacle(trip, level) is None, trip.both_ways + _WORTH_MOVING * is_todays

    def _measured(self, out: Way, back: Return | None) -> RoundTrip:
        if back is None or self.returns is None or not self._area.has_demand:
            return RoundTrip(out, back, 100.0, 0.0, self.running)
        groups = out.stops.xy, back.stops.xy, self.returns.today.stops.xy
        xy = np.vstack(groups)
        coverage = self._area.demand_near(xy, self._feedback).coverage(xy, self._feedback)
        rows = np.split(np.arange(len(xy)), np.cumsum([len(each) for each in groups[:-1]]))
        there, home, before = (coverage.reached(each) for each in rows)
        people = coverage.weights[:, POP]

        def percent(part: np.ndarray, whole: np.ndarray) -> float:
            return float(100 * people[part].sum() / (people[whole].sum() or 1))

        both_ways, lost = percent(there & home, there | home), percent(before & ~home, before)
        return RoundTrip(out, back, both_ways, lost, self.running)
