"""Reads the parameters of journeys into the core's settings."""

from __future__ import annotations

import datetime
import os
from dataclasses import replace

from ..core.errors import UserError
from ..core.gtfs.feed import Feed, read_feed
from ..core.gtfs.lookup import find_route
from ..core.journeys.measuring import Proposal
from ..core.journeys.settings import JourneySettings
from ..core.planning.fronts.shortlist import chosen_route
from ..core.planning.study_area import StudyArea
from ..core.roads.tags import Schema
from ..core.service import Service
from ..core.text import tr
from ..inputs.projection import Projection
from ..inputs.roads import RoadInput
from ..inputs.routes import read_route_stops, read_routes
from .feeds import feed_path, read_clock
from .job import Job
from .study_area import read_demand_layers, read_roads

_MARGIN = 400.0  # metres of people and places to read beyond a box, as for a usual catchment


def read_journey_settings(job: Job, *, max_time: bool = False) -> JourneySettings:
    """Journeys are bounded by MAX_TIME if that is asked for, and else by CUTOFF."""
    try:
        date = datetime.date.fromisoformat(job.text("DATE")) if job.text("DATE") else None
    except ValueError as error:
        raise UserError(tr("DATE is not a date. Write it as 2027-01-31.")) from error
    longest = job.positive("MAX_TIME" if max_time else "CUTOFF")
    return JourneySettings(
        date=date,
        time=read_clock(job, "TIME") if job.text("TIME") else None,
        window=job.number("WINDOW"),
        walk_speed=job.positive("WALK_SPEED"),
        max_walk=job.positive("MAX_WALK"),
        max_rides=job.integer("MAX_RIDES"),
        max_time=longest if max_time else 0,
        cutoff=0 if max_time else longest,
        departures=job.optional_integer("DEPARTURES"),
    )


def read_feeds(job: Job, first: Feed | None = None) -> list[Feed]:
    """INPUT, unless it has been read as ``first``; then OTHER_FEEDS."""
    paths = [feed_path(path) for path in (job.file("INPUT"), *job.files("OTHER_FEEDS"))]
    distinct = list(dict.fromkeys(map(os.path.realpath, paths)))
    if len(distinct) < len(paths):
        job.feedback.warn(tr("A feed is given twice, and is used once."))
    share = 0.1 / len(distinct)
    return [
        first
        if first and not done
        else read_feed(path, job.feedback.part(done * share, (done + 1) * share))
        for done, path in enumerate(distinct)
    ]


def read_walking_area(job: Job, projection: Projection) -> StudyArea:
    kind, classes, oneway = map(job.text, ("CLASS_FIELD", "ROAD_CLASSES", "ONEWAY_FIELD"))
    schema = Schema(kind, classes, oneway, job.flag("JOIN_CROSSINGS"), job.number("SNAP"))
    return StudyArea(roads=RoadInput(job.source("ROADS"), schema, projection).read)


def read_access_area(job: Job, projection: Projection) -> StudyArea:
    if job.given("POPULATION") == job.given("POPULATION_RASTER"):
        raise UserError(tr("Access is measured for people. Give POPULATION or POPULATION_RASTER."))
    if not job.given("POIS"):
        raise UserError(tr("There are no places to reach. Give POIS."))
    if job.texts("GROUP_FIELDS") and not job.given("POPULATION"):
        raise UserError(
            tr("GROUP_FIELDS are fields of POPULATION. Give that layer, or clear them.")
        )
    demand = read_demand_layers(job, projection, _MARGIN)
    return StudyArea(roads=read_roads(job, projection).read, demand=demand.read)


def read_proposal(job: Job, projection: Projection, feed: Feed) -> Proposal | None:
    if not job.given("ROUTES"):
        if job.text("REPLACES"):
            raise UserError(tr("REPLACES is set, but no route is given. Give ROUTES, or clear it."))
        return None
    source = job.optional_source("STOPS")
    known = read_route_stops(source, projection) if source else None
    routes, stops = read_routes(job.source("ROUTES"), projection, known)
    service = Service(speed=job.positive("SPEED"), dwell=job.number("DWELL"))
    if job.given("HEADWAY"):
        service = replace(service, headway=job.positive("HEADWAY"))
    name = job.text("REPLACES")
    return Proposal(
        chosen_route(routes, job.optional_integer("PATH_INDEX")),
        stops,
        known.side if known else "",
        service,
        find_route(feed, name, job.feedback) if name else None,
        keeps_departures=not job.given("HEADWAY"),
    )
