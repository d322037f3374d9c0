"""An option in both directions, beside today's line."""

from __future__ import annotations

from dataclasses import dataclass
from enum import Enum, auto

import numpy as np

from ..feedback import Feedback
from ..objectives import POP
from ..planning.route import Route
from ..planning.spaces.road_space import RoadSearchSpace
from ..planning.study_area import StudyArea
from ..service import Service
from .brief import Brief
from .levels import STANDING, Level
from .returns import Return, Returns

# Points of the share of people who are served both ways.
_FEWER_BOTH_WAYS = 10.0  # than today, past which a gain is mostly of people who cannot get home
_WORTH_MOVING = 1.0  # that a return must gain to be moved


class Obstacle(Enum):
    """Why an option that qualifies on the way out is not advised."""

    SLOWER = auto()
    RETURN = auto()
    ACCESS = auto()


@dataclass
class RoundTrip:
    back: Return | None  # None for a loop
    metres: float
    minutes: float  # without the layover
    both_ways: float  # percent of those with a stop either way who have one both ways
    back_loss: float  # percent of the people of today's return who lose their stop on it


class RoundTrips:
    def __init__(
        self,
        area: StudyArea,
        space: RoadSearchSpace,
        today: Route,
        brief: Brief,
        service: Service,
        feedback: Feedback,
    ) -> None:
        self._area, self._stops, self._service = area, space.stops, service
        self._feedback = feedback
        self.returns = None if today.is_loop else Returns(space, today, brief, feedback)
        self.today = self._measured(today, self.returns.today if self.returns else None)

    def of(self, out: Route, level: Level) -> RoundTrip | None:
        """None if there is no way back."""
        if self.returns is None:
            return self._measured(out, None)
        backs = self.returns.of(out, may_build=level is not STANDING)
        trips = [self._measured(out, back) for back in backs]
        return max(trips, key=lambda trip: self._preference(trip, level), default=None)

    def obstacle(self, trip: RoundTrip | None, level: Level) -> Obstacle | None:
        """What stands in the way of advising it."""
        if trip is None:
            return Obstacle.RETURN
        if trip.minutes > self.today.minutes + 1e-6:
            return Obstacle.SLOWER
        if trip.back_loss > level.loss or trip.both_ways < self.today.both_ways - _FEWER_BOTH_WAYS:
            return Obstacle.RETURN
        return None

    def _preference(self, trip: RoundTrip, level: Level) -> tuple[bool, float]:
        is_todays = self.returns is not None and trip.back is self.returns.today
        return self.obstacle(trip, level) is None, trip.both_ways + _WORTH_MOVING * is_todays

    def _measured(self, out: Route, back: Return | None) -> RoundTrip:
        minutes = self._service.minutes(out.dist, len(out.stops))
        if back is None or self.returns is None:
            return RoundTrip(None, out.dist, minutes, 100.0, 0.0)
        minutes += self._service.minutes(back.dist, len(back.stops))
        groups = self._stops.xy[out.stops], back.stops.xy, self.returns.today.stops.xy
        xy = np.vstack(groups)
        coverage = self._area.demand_near(xy, self._feedback).coverage(xy, self._feedback)
        rows = np.split(np.arange(len(xy)), np.cumsum([len(each) for each in groups[:-1]]))
        there, home, before = (coverage.reached(each) for each in rows)
        people = coverage.weights[:, POP]

        def percent(part: np.ndarray, whole: np.ndarray) -> float:
            return float(100 * people[part].sum() / (people[whole].sum() or 1))

        both_ways, lost = percent(there & home, there | home), percent(before & ~home, before)
        return RoundTrip(back, out.dist + back.dist, minutes, both_ways, lost)
