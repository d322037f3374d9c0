"""What a line's options do to journeys."""

from __future__ import annotations

from collections.abc import Sequence

from ..feedback import Feedback
from ..journeys.access import Change
from ..journeys.courses import Course, Option
from ..planning.route import Route
from ..service import Service
from ..stops import Stops
from ..text import tr
from .brief import JourneysOf
from .returns import Return
from .round_trips import RoundTrip


class OptionAccess:
    """An option whose return has not been planned is scored with today's."""

    def __init__(
        self,
        journeys_of: JourneysOf,
        stops: Stops,
        today: tuple[Route, RoundTrip],
        service: Service,
        feedback: Feedback,
    ) -> None:
        self._stops, self._service, self._feedback = stops, service, feedback
        self._todays_back = today[1].back
        self.journeys = journeys_of(self._option(today[0], self._todays_back), feedback)
        self.estimates: dict[Route, Change] = {}
        self.reruns: dict[Route, Change] = {}

    @property
    def description(self) -> str:
        text = tr(
            "Journeys count the places within {minutes:g} minutes, door to door, setting out "
            "{when}. That is access by the timetable, not a forecast of riders."
        )
        return text.format(minutes=self.journeys.cutoff, when=self.journeys.period)

    def estimate(self, routes: Sequence[Route], trip: RoundTrip | None = None) -> list[Change]:
        back = trip.back if trip else self._todays_back
        changes = self.journeys.scores(
            [self._option(each, back) for each in routes], self._feedback
        )
        self.estimates.update(zip(routes, changes))
        return changes

    def rerun(self, route: Route, trip: RoundTrip) -> Change:
        """By the whole timetable."""
        self.reruns[route] = self.journeys.rerun(self._option(route, trip.back), self._feedback)
        return self.reruns[route]

    def _option(self, out: Route, back: Return | None) -> Option:
        course = Course.timed(self._stops.xy[out.stops], out.along, self._service)
        if back is None:
            return Option(course)
        return Option(course, Course.timed(back.stops.xy, back.route.along, self._service))
