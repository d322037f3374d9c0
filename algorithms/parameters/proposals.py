"""Reads one route of an earlier step as a proposal: to measure it, apply it or export it."""

from __future__ import annotations

from dataclasses import replace
from typing import NamedTuple

from ..core.errors import NoRowsError, UserError
from ..core.feedback import Caveat
from ..core.gtfs.feed import Feed
from ..core.gtfs.lookup import find_routes
from ..core.network.days import busy_day, not_running, runs_on
from ..core.network.network import Network, networks_on
from ..core.network.rerouting import NewWay
from ..core.network.service import Service
from ..core.plane import MapPlane
from ..core.planning.drafts.stored_routes import StoredRoute
from ..core.planning.fronts.shortlist import chosen_route
from ..core.planning.study_area import StudyArea
from ..core.proposals.edit_table import EditTable
from ..core.proposals.proposal import Proposal
from ..core.proposals.proposer import Proposer
from ..core.proposals.stored import proposal_from, still_holds
from ..core.stops import Stops, unused
from ..core.text import tr
from ..inputs.feeds import FeedPlane
from ..inputs.projection import Projection
from ..inputs.routes import read_route_stops, read_routes
from .feeds import read_date
from .job import Job


class ChosenRoute(NamedTuple):
    """A chosen route is one of a layer's, with the whole line that advice stored for it, if any."""

    route: StoredRoute
    stops: Stops  # of all the layer's routes
    side: str  # of the kerb, if it is known
    stored: Proposal | None
    holds: bool  # the stored line still has the route's stops

    def ways(
        self, area: StudyArea, plane: MapPlane, network: Network | None, line_id: str, job: Job
    ) -> tuple[NewWay, ...]:
        proposer = Proposer(area, plane, network, line_id, job.feedback, self.side)
        if self.stored and self.holds:
            return proposer.of_stored(self.stored)
        return proposer.of_route(self.route, self.stops)


def read_chosen_route(job: Job, projection: Projection) -> ChosenRoute:
    source = job.optional_source("STOPS")
    known = read_route_stops(source, projection) if source else None
    routes, stops = read_routes(job.source("ROUTES"), projection, known)
    route = chosen_route(routes, job.optional_integer("PATH_INDEX"))
    stored = proposal_from(route.proposal)
    holds = bool(stored and still_holds(stored, stops.take(route.stops), FeedPlane(projection)))
    if route.proposal and not holds:
        text = tr(
            "The option's stops have changed since it was advised, or its field Proposal is "
            "damaged. Its return is planned again, and may differ."
        )
        job.feedback.warn(Caveat(text))
    return ChosenRoute(route, stops, known.side if known else "", stored, holds)


def read_proposal(
    job: Job, area: StudyArea, projection: Projection, feeds: list[Feed], *, with_service: bool
) -> tuple[list[Network], Proposal | None]:
    """Returns the feeds' networks on the day in question, and what is proposed for the first.

    ``with_service``, a replaced line takes the speed and hours that were typed, here or for advice.
    """
    name, feedback = job.text("REPLACES"), job.feedback
    if not job.given("ROUTES"):
        if name:
            raise UserError(tr("REPLACES is set, but no route is given. Give ROUTES, or clear it."))
        return networks_on(feeds, read_date(job), feedback), None
    chosen = read_chosen_route(job, projection)
    line_id = find_routes(feeds[0], name, feedback)[0].line_id if name else ""
    networks = networks_with_line(job, feeds, line_id, chosen.stored)
    network, stored = networks[0], chosen.stored
    service = Service(speed=job.positive("SPEED"), dwell=job.number("DWELL"))
    typed = set() if line_id else {"speed"}
    if stored and not job.is_changed("DWELL"):
        service = replace(service, dwell=stored.service.dwell)
    if line_id and stored and stored.typed and with_service:
        service, typed = replace(stored.service, dwell=service.dwell), set(stored.typed)
    if line_id and with_service and job.is_changed("SPEED"):
        service = replace(service, speed=job.positive("SPEED"))
        typed.add("speed")
    if line_id and not with_service and (job.is_changed("SPEED") or (stored and stored.typed)):
        text = tr(
            "The option runs today's trips at today's pace, whatever SPEED or the advice's service "
            "says. To measure those, use Edit a network and then Compare two networks."
        )
        feedback.warn(Caveat(text))
    if job.given("HEADWAY"):
        service = replace(service, headway=job.positive("HEADWAY"))
        typed.add("headway")
    taken = {route.name for route in feeds[0].routes}
    return networks, Proposal(
        chosen.ways(area, FeedPlane(projection), network, line_id, job),
        service,
        line_id,
        str(chosen.route.number) if line_id else unused(str(chosen.route.number), taken),
        frozenset(typed),
    )


def networks_with_line(
    job: Job, feeds: list[Feed], line_id: str, stored: Proposal | None
) -> list[Network]:
    """Returns the feeds' networks on DATE.

    Without it, they are those of the day of the advice, or of a busy day when the line runs.
    """
    date, trips = read_date(job), feeds[0].trips_of_line(line_id) if line_id else []
    if date is None and stored and stored.date and runs_on(feeds[0], stored.date, trips):
        date = stored.date
    networks = networks_on(feeds, date or busy_day(feeds, trips), job.feedback)
    if line_id and line_id not in networks[0].lines:
        raise not_running(feeds, networks[0].day.date, line_id)
    return networks


def read_edits(job: Job, area: StudyArea, projection: Projection) -> EditTable | None:
    """Reads the table of edits, or returns None if EDITS is not given or has no rows."""
    try:
        table = job.source("EDITS").attributes() if job.given("EDITS") else None
    except NoRowsError:
        return None
    service = Service(dwell=job.number("DWELL"))
    return EditTable(table, area, FeedPlane(projection), service) if table else None
