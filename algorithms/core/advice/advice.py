"""The advice on one line, with all that can be said of its options."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING

from ..planning.figures.appraisal import Appraisal
from ..planning.route import Route
from ..service import Service
from .judge import Verdicts
from .returns import Returns
from .round_trips import RoundTrip
from .works import BACK, OUT, Trip, Work, works

if TYPE_CHECKING:  # journeys bring pandas, which a plain plan's report must not wait for
    from .access import OptionAccess


@dataclass
class Advice:
    name: str  # of the line
    appraisal: Appraisal
    service: Service
    advised: Route | None  # None: keep today's line
    reason: str  # for keeping it
    verdicts: Verdicts  # of the plan's routes
    trips: dict[Route, RoundTrip]  # of today's line and of the shortlist
    returns: Returns | None  # None for a loop
    interchanges: list[str]  # that the cautious options keep
    access: OptionAccess | None

    def works_of(self, route: Route) -> list[Work]:
        """On the way out and, for an option of the shortlist, on the return."""
        plan = self.appraisal.plan
        if not (plan.existing and plan.network and plan.standing):
            return []
        before, after = (Trip(each, plan.stops.take(each.stops)) for each in (plan.existing, route))
        built = ~plan.standing.near(after.stops.xy, route.bearings)
        found = works(OUT, before, after, built, plan.network)
        if self.returns and (trip := self.trips.get(route)) and (back := trip.back):
            before, after = (Trip(each.route, each.stops) for each in (self.returns.today, back))
            found += works(BACK, before, after, back.built, self.returns.network)
        return found
