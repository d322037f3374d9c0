"""What a line's options do to journeys."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from typing import Callable

from ..errors import UserError
from ..feedback import Feedback
from ..journeys.access import Change
from ..journeys.options import LineJourneys
from ..network.edits import Edit
from ..planning.route import Route, Way
from ..text import tr
from .round_trips import RoundTrip, RoundTrips


class OptionAccess:
    """Option access estimates what each option does to journeys, and measures a few in full."""

    def __init__(
        self,
        journeys_of: Callable[[Feedback], LineJourneys],
        trips: RoundTrips,
        way_of: Callable[[Route], Way],
        feedback: Feedback,
    ) -> None:
        self._trips, self._way_of, self._feedback = trips, way_of, feedback
        try:
            self.journeys = journeys_of(feedback)
        except UserError as error:
            text = tr("{error} For advice without journeys, turn JOURNEYS off.")
            raise UserError(text.format(error=error)) from error
        self._estimates: dict[object, Change] = {}
        self.reruns: dict[object, Change] = {}  # by the route's identity

    @property
    def description(self) -> str:
        text = tr(
            "Journeys count the places within {minutes:g} minutes, door to door, setting out "
            "{when}. That is access by the timetable, not a forecast of riders."
        )
        today = self.journeys.today
        return text.format(minutes=today.settings.cutoff, when=today.period)

    def estimates(self, routes: Sequence[Route]) -> list[Change]:
        """Returns quick scores of ways out that keep today's return."""
        today = self._trips.today
        return self.of([replace(today, out=self._way_of(route)) for route in routes])

    def of(self, trips: Sequence[RoundTrip]) -> list[Change]:
        """Returns the rerun of each round trip if there has been one, and else a quick score."""
        keys = [(trip.out.route.identity, trip.back) for trip in trips]
        if new := {key: trip for key, trip in zip(keys, trips) if key not in self._estimates}:
            changes = self.journeys.estimates(list(map(_edit, new.values())), self._feedback)
            self._estimates.update(zip(new, changes))
        return [self._estimates[key] for key in keys]

    def rerun(self, trip: RoundTrip) -> Change:
        """Returns what a round trip does to access, measured in full.

        It searches the whole timetable again, over the whole town.
        """
        identity = trip.out.route.identity
        if identity not in self.reruns:
            change = self.reruns[identity] = self.journeys.rerun(_edit(trip), self._feedback)
            self._estimates[identity, trip.back] = change
        return self.reruns[identity]


def does_harm(change: Change) -> bool:
    """Tells whether access falls on the whole, or more people lose some than gain."""
    return change.access < 0 or change.worse_off > change.better_off


def _edit(trip: RoundTrip) -> Edit:
    if trip.proposal is None:
        raise ValueError("Journeys need a line that is on the earth.")
    return trip.proposal.route_alone
