"""The advice on one line, with all that can be said of its options."""

from __future__ import annotations

from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from ..errors import UserError
from ..feedback import Feedback
from ..network.network import Network
from ..network.service import Service
from ..planning.figures.appraisal import Appraisal
from ..planning.route import Route, Way
from ..text import tr
from .access import OptionAccess
from .judge import Option
from .round_trips import RoundTrip, RoundTrips
from .works import BACK, OUT, Work, works


@dataclass
class Advice:
    """Advice is a line's options beside the line itself, and which of them to take, if any."""

    name: str  # of the line
    appraisal: Appraisal
    round_trips: RoundTrips
    options: list[Option]  # of the plan's routes
    gains: np.ndarray  # (options, reaches, 2) percent, in people and places
    advised: Route | None = None  # None: keep today's line
    reason: str = ""  # for keeping it
    interchanges: list[str] = field(default_factory=list)  # that the cautious options keep
    access: OptionAccess | None = None
    is_of_a_draft: bool = False  # it judges one route that was made by hand, and chooses nothing

    @cached_property
    def trips(self) -> dict[Route, RoundTrip]:
        """Returns those of the routes that have a way back."""
        return {each.route: each.trip for each in self.options if each.trip}

    @property
    def service(self) -> Service:
        return self.round_trips.running.service

    @property
    def today(self) -> RoundTrip:
        return self.round_trips.today

    def proposed(self, route: Route | None, feedback: Feedback) -> Network:
        """Returns the feed's network with an option in place of the line; None keeps the line."""
        line, trip = self.round_trips.running.line, self.trips.get(route) if route else self.today
        if line is None:
            text = tr("Line {name} has no times in the feed to give the route. Clear PROPOSED.")
            raise UserError(text.format(name=self.name))
        if trip is None or trip.proposal is None:
            raise UserError(tr("The route has no way back on these roads. Clear PROPOSED."))
        return trip.proposal.applied(line.network, feedback)

    def works_of(self, route: Route) -> list[Work]:
        """Lists the works that an option needs, on the way out and on the return."""
        plan, returns = self.appraisal.plan, self.round_trips.returns
        if not (plan.existing and plan.network and plan.standing):
            return []
        before, after = (Way.of(each, plan.stops) for each in (plan.existing, route))
        built = ~plan.standing.near(after.stops.xy, route.bearings)
        found = works(OUT, before, after, built, plan.network)
        trip = self.trips.get(route)
        if returns and returns.network and trip and (back := trip.back):
            built = self.round_trips.stops_built(back)
            found += works(BACK, returns.today.way, back.way, built, returns.network)
        return found
