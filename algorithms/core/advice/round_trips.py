"""An option in both directions, beside today's line."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..feedback import Feedback
from ..objectives import POP
from ..planning.road_space import RoadSearchSpace
from ..planning.route import Route
from ..planning.study_area import StudyArea
from ..service import Service
from .brief import Brief
from .returns import Return, Returns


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

    def of(self, out: Route, *, may_build: bool) -> RoundTrip | None:
        """None if there is no way back."""
        if self.returns is None:
            return self._measured(out, None)
        back = self.returns.of(out, may_build=may_build)
        return self._measured(out, back) if back else None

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
