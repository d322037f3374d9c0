"""Reads what a route that was made by hand is held to."""

from __future__ import annotations

from ..core.errors import UserError
from ..core.planning.request import Request
from ..core.roads.candidates import Siting
from ..core.rules import Rules
from ..core.text import tr
from ..inputs.projection import Projection
from ..inputs.stops import FigureFields, read_points
from .briefs import FeedLine, brief_for, read_feed_line, read_typed_service
from .job import Job
from .question import Question
from .settings import read_limits, read_reach
from .stops import read_existing, read_existing_shape, read_must_serve
from .study_area import read_study_area


def read_demand_fields(job: Job) -> FigureFields:
    """Says which of the stops' own figures to look for: those that no layer of demand gives."""
    people = job.given("POPULATION") or job.given("POPULATION_RASTER")
    return None if people else "", None if job.given("POIS") else ""


def read_todays_line(job: Job) -> FeedLine | None:
    """Reads today's line from FEED, or returns None if that is not given."""
    if not job.given("FEED"):
        return None
    if job.given("EXISTING") or not job.given("ROADS"):
        raise UserError(tr("FEED gives today's line, on ROADS. Give those, and clear EXISTING."))
    return read_feed_line(job, "FEED")


def read_draft_question(
    job: Job, projection: Projection, of_feed: FeedLine | None, *, stop_figures: bool
) -> Question:
    """Reads the question that a route made by hand is judged as an answer to.

    It is that of Improve a line, given a feed or its options; else that of Plan a route.
    """
    request, (service, _) = _read_request(job, projection), read_typed_service(job)
    routes = job.optional_source("ROUTES")
    is_advice = bool(
        of_feed or (routes and request.existing and "Round_min" in routes.header.columns)
    )
    area = read_study_area(job, projection, stop_figures=stop_figures, find_lattice=is_advice)
    if not (is_advice or job.given("PROPOSED")):
        return Question(projection, area, request, service)
    brief = brief_for(job, projection, request, of_feed)
    return Question(projection, area, brief.request, service, brief, of_feed)


def _read_request(job: Job, projection: Projection) -> Request:
    siting, line = Siting(), read_existing(job, projection, read_demand_fields(job))
    if source := job.optional_source("EXISTING_STOPS"):
        siting.existing = read_points(source, projection)[0].without_repeats(job.feedback)
    compares = line or job.given("FEED")
    for name in filter(job.given, () if compares else ("MAX_SHIFT", "MAX_LOSS")):
        job.feedback.warn(tr("{name} is not used, as there is no EXISTING line.").format(name=name))
    return Request(
        siting,
        rules=Rules(job.number("MIN_SPACING"), job.number("MAX_SPACING")),
        existing=line,
        existing_shape=read_existing_shape(job, projection, line),
        max_length=job.positive("MAX_LENGTH") if job.given("MAX_LENGTH") else None,
        max_shift=job.optional_number("MAX_SHIFT"),
        limits=read_limits(job),
        must_serve=read_must_serve(job, projection),
        reach=read_reach(job),
    )
