"""What is known of a line, and of the network round it, before advising on it."""

from __future__ import annotations

from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING, Callable

import numpy as np

from ..feedback import Caveat, Feedback
from ..planning.request import Request
from ..planning.route import Route
from ..service import Service
from ..stops import Stops
from ..text import tr

if TYPE_CHECKING:
    from ..journeys.courses import Option
    from ..journeys.options import LineJourneys

_LIKELY_SPEEDS = (6.0, 80.0)  # km/h between stops; beyond them the timetable is at fault

# Given today's line, timed as its options will be.
JourneysOf = Callable[["Option", Feedback], "LineJourneys"]


@dataclass
class Brief:
    name: str
    request: Request  # with today's line, and the stops that stand
    service: Service
    back: Stops | None = None  # today's return, in order
    back_shape: np.ndarray | None = None  # (n, 2) metres
    interchanges: list[int] = field(default_factory=list)  # the main ones, among the line's calls
    other_stops: np.ndarray | None = None  # (n, 2) metres; None where they are not known
    timetabled: float | None = None  # minutes from end to end, if the speed is to come from them
    journeys: JourneysOf | None = None  # None where access is not to be measured

    def service_of(self, today: Route, feedback: Feedback) -> Service:
        """With the speed at which today's line keeps to its timetable, dwell counted."""
        if self.timetabled is None:
            return self.service
        moving = self.timetabled - self.service.minutes(0, len(today.stops))
        speed = today.dist / 1000 / max(moving, 1e-9) * 60
        if _LIKELY_SPEEDS[0] <= speed <= _LIKELY_SPEEDS[1]:
            return replace(self.service, speed=speed)
        text = tr(
            "The timetable's {minutes:.0f} minutes for {km:.1f} km and {stops} stops give no "
            "likely speed, so {speed:g} km/h is assumed. Set SPEED, or lower DWELL."
        )
        words = {"minutes": self.timetabled, "km": today.dist / 1000, "stops": len(today.stops)}
        feedback.warn(Caveat(text.format(speed=self.service.speed, **words)))
        return self.service
