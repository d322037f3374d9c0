"""What a line's options do to journeys."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property
from typing import Callable

import numpy as np

from ..errors import UserError
from ..feedback import Feedback
from ..journeys.access import Change, per_person
from ..journeys.options import LineJourneys
from ..network.edits import Edit
from ..text import tr
from .round_trips import RoundTrip

# Moving a timetable by these seconds changes nothing that matters, and so shows the luck of
# connections. Noise is twice what that does to access, and at least this share of today's.
_SHIFTS, _LEAST_NOISE = (-120, -60, 60, 120), 0.001


class OptionAccess:
    """Option access estimates what each option does to journeys, and measures a few in full."""

    def __init__(self, journeys_of: Callable[[Feedback], LineJourneys], feedback: Feedback) -> None:
        self._journeys_of, self._feedback = journeys_of, feedback
        self._estimates: dict[object, Change] = {}
        self.reruns: dict[object, Change] = {}  # by the route's identity

    @cached_property
    def journeys(self) -> LineJourneys:
        try:
            return self._journeys_of(self._feedback)
        except UserError as error:
            text = tr("{error} For advice without journeys, turn JOURNEYS off.")
            raise UserError(text.format(error=error)) from error

    @property
    def description(self) -> str:
        text = tr(
            "Journeys count the places within {minutes:g} minutes, door to door, setting out "
            "{when}. That is access by the timetable, not a forecast of riders."
        )
        today = self.journeys.today
        return text.format(minutes=today.settings.cutoff, when=today.period)

    def does_harm(self, trip: RoundTrip) -> bool:
        """Tells whether a round trip lowers access by more than noise."""
        today, loss = self.journeys.today, -self.rerun(trip).access
        return loss > _LEAST_NOISE * per_person(today.before, today.people) and loss > self._noise

    @cached_property
    def _noise(self) -> float:
        changes = [self.journeys.shifted(seconds, self._feedback).access for seconds in _SHIFTS]
        return 2 * float(np.sqrt(np.mean(np.square(changes))))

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


def _edit(trip: RoundTrip) -> Edit:
    if trip.proposal is None:
        raise ValueError("Journeys need a line that is on the earth.")
    return trip.proposal.route_alone
