"""What a line's options do to journeys."""

from __future__ import annotations

from collections.abc import Sequence

from ..errors import UserError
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
        try:
            self.journeys = journeys_of(self._option(today[0], self._todays_back), feedback)
        except UserError as error:
            text = tr("{error} For advice without journeys, turn JOURNEYS off.")
            raise UserError(text.format(error=error)) from error
        self._estimates: dict[object, Change] = {}  # by the route's identity
        self.reruns: dict[object, Change] = {}

    @property
    def description(self) -> str:
        text = tr(
            "Journeys count the places within {minutes:g} minutes, door to door, setting out "
            "{when}. That is access by the timetable, not a forecast of riders."
        )
        return text.format(minutes=self.journeys.cutoff, when=self.journeys.period)

    def estimates(self, routes: Sequence[Route]) -> list[Change]:
        """Quick scores, each with its own return once ``estimate`` has been given that."""
        if new := [route for route in routes if route.identity not in self._estimates]:
            options = [self._option(route, self._todays_back) for route in new]
            changes = self.journeys.scores(options, self._feedback)
            self._estimates.update(zip((route.identity for route in new), changes))
        return [self._estimates[route.identity] for route in routes]

    def estimate(self, route: Route, trip: RoundTrip | None) -> Change:
        if trip and trip.back is not self._todays_back:
            option = self._option(route, trip.back)
            self._estimates[route.identity] = self.journeys.scores([option], self._feedback)[0]
        return self.estimates([route])[0]

    def rerun(self, route: Route, trip: RoundTrip) -> Change:
        """By the whole timetable."""
        if route.identity not in self.reruns:
            option = self._option(route, trip.back)
            self.reruns[route.identity] = self.journeys.rerun(option, self._feedback)
        return self.reruns[route.identity]

    def _option(self, out: Route, back: Return | None) -> Option:
        course = Course.timed(self._stops.xy[out.stops], out.along, self._service)
        if back is None:
            return Option(course)
        return Option(course, Course.timed(back.stops.xy, back.route.along, self._service))
