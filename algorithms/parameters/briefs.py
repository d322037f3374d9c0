"""Reads the line to advise on, from a feed or from a layer."""

from __future__ import annotations

from functools import lru_cache, partial
from typing import Callable, NamedTuple

import numpy as np

from ..core.advice.brief import Brief
from ..core.advice.feed_briefs import (
    FeedBriefs,
    line_shape,
    line_stops,
    usage_at_headway,
    warn_of_assumed,
)
from ..core.advice.review import Review
from ..core.errors import UserError
from ..core.feedback import Feedback
from ..core.gtfs.directions import Direction
from ..core.gtfs.feed import Feed
from ..core.journeys.measuring import AccessMeter
from ..core.journeys.options import LineJourneys
from ..core.network.context import FeedContext
from ..core.network.network import Network, networks_beside
from ..core.network.service import Service
from ..core.planning.request import Request
from ..core.proposals.running import Workings
from ..core.rules import Rules
from ..core.text import called, listing, tr
from ..inputs.feeds import FeedPlane
from ..inputs.projection import Projection
from .boardings import read_boardings, read_layers_counts
from .feeds import feed_name, read_date, read_feed_input, read_lines
from .job import Job
from .journey_settings import read_access_area, read_feeds, read_journey_settings
from .projections import network_projection
from .settings import read_reach
from .stops import read_existing, read_existing_shape, read_must_serve, read_siting

_OF_A_FEED = ("ROUTE", "DIRECTION", "TRIP", "OTHER_FEEDS")
_FROM_THE_FEED = {"SPEED": "speed", "HEADWAY": "headway", "SERVICE_HOURS": "hours"}


_DAYS_REMEMBERED = 2  # in a review, most lines run on one

Journeys = Callable[[Brief, Feedback], LineJourneys]


class FeedLine(NamedTuple):
    """A feed line is one direction of a line of the first of some feeds."""

    feeds: list[Feed]
    line: Direction
    name: str  # of that feed's file


def read_line(job: Job) -> FeedLine | None:
    """Reads the line to advise on from a feed, or returns None where the line is a layer."""
    if job.given("INPUT") == job.given("EXISTING"):
        raise UserError(
            tr(
                "Give one line: either a GTFS feed (INPUT) with a ROUTE, or the stops of an "
                "EXISTING line."
            )
        )
    of_the_other = ("EXISTING_SHAPE",) if job.given("INPUT") else _OF_A_FEED
    if unused := list(filter(job.given, of_the_other)):
        text = tr("These are not used, as the line comes from {source}: {names}.")
        source = "INPUT" if job.given("INPUT") else "EXISTING"
        job.feedback.warn(text.format(source=source, names=listing(map(called, unused))))
    if not job.given("INPUT"):
        return None
    of_feed = read_feed_line(job, "INPUT")
    if job.flag("JOURNEYS"):
        return of_feed._replace(feeds=read_feeds(job, of_feed.feeds[0]))
    return of_feed


def read_feed_line(job: Job, name: str) -> FeedLine:
    feed = read_feed_input(job, name)
    lines = read_lines(job, feed, route=job.text("ROUTE"), trip=job.text("TRIP"))
    if len(lines) > 1:
        for line in lines:  # for scripts, and for a dialog that has no list of them
            label = " · ".join(filter(None, (line.short_name, line.long_name))) or line.name
            text = tr("Line {line} has the id {route_id}.")
            job.feedback.info(text.format(line=label, route_id=line.route_id))
        text = tr("The feed has {count} bus lines. Set ROUTE to one of them: {names}.")
        raise UserError(
            text.format(count=len(lines), names=listing((line.name for line in lines), 30))
        )
    return FeedLine([feed], lines[0], feed_name(job, name))


def read_typed_service(job: Job) -> tuple[Service, frozenset[str]]:
    """Reads the service, and the names of its fields that were given and so win over a feed."""
    typed = {field: job.positive(name) for name, field in _FROM_THE_FEED.items() if job.given(name)}
    usual = Service()
    service = Service(
        speed=typed.get("speed", usual.speed),
        dwell=job.number("DWELL"),
        headway=typed.get("headway", usual.headway),
        layover=job.number("LAYOVER"),
        hours=typed.get("hours", usual.hours),
        cost_per_km=job.optional_number("COST_PER_KM"),
        cost_per_hour=job.optional_number("COST_PER_HOUR"),
        headway_is_assumed="headway" not in typed,
    )
    return service, frozenset(typed)


def read_brief(job: Job, projection: Projection, of_feed: FeedLine | None) -> Brief:
    request = Request(
        read_siting(job, projection),
        rules=Rules(job.number("MIN_SPACING"), job.number("MAX_SPACING"), bridge_gaps=True),
        tolerance=job.number("TOLERANCE"),
        max_shift=job.optional_number("MAX_SHIFT"),
        must_serve=read_must_serve(job, projection),
        reach=read_reach(job),
    )
    if not of_feed:
        request.existing = read_existing(job, projection)
        request.existing_shape = read_existing_shape(job, projection, request.existing)
    brief = brief_for(job, projection, request, of_feed)
    if other := job.optional_source("OTHER_STOPS"):
        xy = other.read(projection, []).shapes.parts.xy
        brief.other_stops = xy if brief.other_stops is None else np.vstack([brief.other_stops, xy])
    return brief


def brief_for(
    job: Job, projection: Projection, request: Request, of_feed: FeedLine | None
) -> Brief:
    """Returns the brief of a feed's line, or else of the request's existing line."""
    service, typed = read_typed_service(job)
    if of_feed:
        context = FeedContext(of_feed.feeds, job.feedback, read_date(job))
        briefs = FeedBriefs(
            context,
            of_feed.name,
            FeedPlane(projection, of_feed.name),
            service,
            typed,
            read_boardings(job, projection),
        )
        context.network(of_feed.line).day.warn_of_faults(job.feedback)
        return briefs.of(of_feed.line, request, job.feedback)
    if job.given("PROPOSED"):
        raise UserError(tr("PROPOSED is today's feed with the change made. Give one, or clear it."))
    warn_of_assumed(service, set(_FROM_THE_FEED.values()) - typed, job.feedback)
    plane = FeedPlane(projection) if projection.is_on_earth else None
    name = request.existing.layer if request.existing else ""
    usage = usage_at_headway(service)
    if request.existing:
        usage.counts = read_layers_counts(job, projection, request.existing)
    return Brief(request, Workings(name, service, typed, plane=plane), usage)


def read_reviews(
    job: Job, feed: Feed, projection: Projection, service: Service
) -> tuple[list[Direction], list[Review]]:
    """Returns every bus line of the feed, and a review to be filled in for each."""
    name = feed_name(job, "INPUT")
    feeds = read_feeds(job, feed) if job.flag("ADVISE") and job.flag("JOURNEYS") else [feed]
    lines, context = read_lines(job, feed), FeedContext(feeds, job.feedback, read_date(job))
    plane, brief_of = FeedPlane(projection, name), None
    if job.flag("ADVISE"):
        briefs = FeedBriefs(
            context, name, plane, service, frozenset(), read_boardings(job, projection)
        )
        briefs.counted(context.usual_network, job.feedback)
        brief_of = partial(_with_journeys, briefs, read_journeys(job, feeds, name))
    elif job.given("BOARDINGS"):
        job.feedback.warn(tr("BOARDINGS is not used, as it is for advice. Turn ADVISE on."))
    return lines, [
        Review(
            line_stops(plane, line),
            line_shape(plane, line),
            context.service(line),
            partial(brief_of, line) if brief_of else None,
        )
        for line in lines
    ]


def _with_journeys(
    briefs: FeedBriefs,
    journeys: Journeys | None,
    line: Direction,
    request: Request,
    feedback: Feedback,
) -> Brief:
    brief = briefs.of(line, request, feedback)
    if journeys and brief.workings.in_feed and brief.workings.in_feed.is_timed:
        brief.journeys = partial(journeys, brief)
    return brief


def read_journeys(job: Job, feeds: list[Feed], name: str) -> Journeys | None:
    """Reads people and places as Measure access does, so that the two give one answer."""
    if not job.flag("JOURNEYS"):
        return None
    if not feeds:
        job.feedback.warn(tr("Journeys are not measured, as they need a GTFS feed (INPUT)."))
        return None
    if not (job.given("POIS") and (job.given("POPULATION") or job.given("POPULATION_RASTER"))):
        job.feedback.warn(tr("Journeys are not measured, as they need both people and places."))
        return None
    projection, settings = network_projection(job, feeds[0]), read_journey_settings(job)
    to_metres, area = FeedPlane(projection, name).from_lonlat, read_access_area(job, projection)

    @lru_cache(_DAYS_REMEMBERED)
    def meter(network: Network) -> AccessMeter:
        others = networks_beside(network, feeds[1:], job.feedback)
        return AccessMeter(area, [network, *others], to_metres, settings)

    def journeys(brief: Brief, feedback: Feedback) -> LineJourneys:
        line, stops = brief.workings.in_feed, brief.request.existing
        if not (line and stops):
            raise ValueError("Journeys need a line of a feed.")
        return LineJourneys(meter(line.network), line.line_id, stops.ids, feedback)

    return journeys
