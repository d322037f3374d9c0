"""Reads the line to advise on, from a feed or from a layer."""

from __future__ import annotations

import os
from functools import partial

import numpy as np

from ..core.advice.brief import Brief, JourneysOf
from ..core.advice.review import Review
from ..core.errors import UserError
from ..core.gtfs.context import FeedContext
from ..core.gtfs.directions import Direction
from ..core.gtfs.feed import Feed
from ..core.journeys.options import LineJourneys
from ..core.planning.request import Request
from ..core.planning.study_area import StudyArea
from ..core.rules import Rules
from ..core.service import Service
from ..core.text import listing, tr
from ..inputs.briefs import FeedBriefs, warn_of_assumed
from ..inputs.feeds import line_name, line_shape, line_stops
from ..inputs.projection import Projection, wgs84
from .feeds import read_feed_input, read_lines
from .job import Job
from .journey_settings import read_feeds, read_journey_settings
from .settings import read_reach
from .stops import read_existing, read_existing_shape, read_must_serve, read_siting

_OF_A_FEED = ("ROUTE", "DIRECTION", "TRIP", "OTHER_FEEDS")
_FROM_THE_FEED = {"SPEED": "speed", "HEADWAY": "headway", "SERVICE_HOURS": "hours"}


def read_line(job: Job) -> tuple[Feed, Direction] | None:
    """None where the line is a layer."""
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
        job.feedback.warn(text.format(source=source, names=listing(unused)))
    return read_feed_line(job, "INPUT") if job.given("INPUT") else None


def read_feed_line(job: Job, name: str) -> tuple[Feed, Direction]:
    feed = read_feed_input(job, name)
    lines = read_lines(job, feed, route=job.text("ROUTE"), trip=job.text("TRIP"))
    if len(lines) > 1:
        text = tr("The feed has {count} bus lines. Set ROUTE to one of them: {names}.")
        raise UserError(text.format(count=len(lines), names=listing(map(line_name, lines), 30)))
    return feed, lines[0]


def read_typed_service(job: Job) -> tuple[Service, set[str]]:
    """With the names of those of its fields that were given, and so win over a feed."""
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
    return service, set(typed)


def read_brief(job: Job, projection: Projection, of_feed: tuple[Feed, Direction] | None) -> Brief:
    request = Request(
        read_siting(job, projection),
        rules=Rules(job.number("MIN_SPACING"), job.number("MAX_SPACING"), bridge_gaps=True),
        tolerance=job.number("TOLERANCE"),
        max_shift=job.optional_number("MAX_SHIFT"),
        must_serve=read_must_serve(job, projection),
        reach=read_reach(job),
    )
    service, typed = read_typed_service(job)
    if of_feed:
        briefs = FeedBriefs(
            FeedContext(of_feed[0], job.feedback), feed_name(job), projection, service, typed
        )
        brief = briefs.of(of_feed[1], request, job.feedback)
    else:
        request.existing = line = read_existing(job, projection)
        request.existing_shape = read_existing_shape(job, projection, line)
        warn_of_assumed(service, set(_FROM_THE_FEED.values()) - typed, job.feedback)
        brief = Brief(line.layer if line else "", request, service)
    if other := job.optional_source("OTHER_STOPS"):
        xy = other.read(projection, []).shapes.parts.xy
        brief.other_stops = xy if brief.other_stops is None else np.vstack([brief.other_stops, xy])
    return brief


def read_reviews(
    job: Job, projection: Projection, service: Service
) -> tuple[list[Direction], list[Review]]:
    """Every bus line of the feed."""
    feed = read_feed_input(job)
    lines, context = read_lines(job, feed), FeedContext(feed, job.feedback)
    briefs = FeedBriefs(context, feed_name(job), projection, service, set())
    return lines, [
        Review(
            line_stops(projection, line),
            line_shape(projection, line),
            context.service(line),
            partial(briefs.of, line) if job.flag("ADVISE") else None,
        )
        for line in lines
    ]


def read_journeys(
    job: Job, area: StudyArea, projection: Projection, of_feed: tuple[Feed, Direction] | None
) -> JourneysOf | None:
    if not job.flag("JOURNEYS"):
        return None
    if not of_feed:
        job.feedback.warn(tr("Journeys are not measured, as they need a GTFS feed (INPUT)."))
        return None
    if not (job.given("POIS") and (job.given("POPULATION") or job.given("POPULATION_RASTER"))):
        job.feedback.warn(tr("Journeys are not measured, as they need both people and places."))
        return None
    feed, line = of_feed
    feeds, settings = read_feeds(job, feed), read_journey_settings(job)
    to_metres = partial(projection.to_metres, crs=wgs84(), layer=feed_name(job))
    return partial(LineJourneys, area, feeds, to_metres, settings, line)


def feed_name(job: Job) -> str:
    return os.path.basename(job.file("INPUT"))
