"""Reads the parameters of journeys into the core's settings."""

from __future__ import annotations

import os
import re
from collections.abc import Sequence

from ..core.errors import UserError
from ..core.gtfs.feed import Feed, read_feed
from ..core.journeys.isochrones import USUAL_MINUTES
from ..core.journeys.measuring import AccessMeter
from ..core.journeys.settings import JourneySettings
from ..core.network.days import not_running
from ..core.network.network import Network, networks_on
from ..core.network.service import Service
from ..core.planning.study_area import StudyArea
from ..core.text import tr
from ..inputs.feeds import FeedPlane
from ..inputs.projection import Projection
from .feeds import feed_path, read_clock, read_date, read_feed_input
from .job import Job
from .projections import network_projection
from .study_area import LAYERS, check_one_population, read_demand_layers, read_roads, read_streets

_MARGIN = 400.0  # metres of people and places to read beyond a box, as for a usual catchment
_LONGEST_ISOCHRONE = 240  # minutes


def read_journey_settings(job: Job, *, max_time: float = 0) -> JourneySettings:
    """Reads the settings of journeys, bounded by so many minutes, or else by CUTOFF."""
    return JourneySettings(
        date=read_date(job),
        time=read_clock(job, "TIME") if job.text("TIME") else None,
        window=job.number("WINDOW"),
        walk_speed=job.positive("WALK_SPEED"),
        max_walk=job.positive("MAX_WALK"),
        max_rides=job.integer("MAX_RIDES"),
        max_time=max_time,
        cutoff=0 if max_time else job.positive("CUTOFF"),
        departures=job.optional_integer("DEPARTURES"),
    )


def read_minutes(job: Job) -> list[float]:
    """Reads the times of isochrones, the shortest first."""
    words = re.split(r"[\s,;，；、]+", job.text("MINUTES").strip(",; "))
    if words == [""]:
        return list(USUAL_MINUTES)
    minutes = {float(word) if re.fullmatch(r"\d+(\.\d+)?", word) else 0 for word in words}
    if not (min(minutes) > 0 and max(minutes) <= _LONGEST_ISOCHRONE):
        text = tr('MINUTES is "{value}". Write numbers up to {most}, such as 15,30,45.')
        raise UserError(text.format(value=job.text("MINUTES"), most=_LONGEST_ISOCHRONE))
    return sorted(minutes)


def read_feeds(job: Job, first: Feed | None = None) -> list[Feed]:
    """Reads the feed INPUT, unless it has been read as ``first``, and then OTHER_FEEDS."""
    paths = [feed_path(path) for path in (job.file("INPUT"), *job.files("OTHER_FEEDS"))]
    distinct = list(dict.fromkeys(map(os.path.realpath, paths)))
    if len(distinct) < len(paths):
        job.feedback.warn(tr("A feed is given twice, and is used once."))
    share = 0.1 / len(distinct)
    others = [
        read_feed(path, job.feedback.part(done * share, (done + 1) * share))
        for done, path in enumerate(distinct[1:], 1)
    ]
    return [first or read_feed_input(job), *others]


def read_today(job: Job) -> list[Network]:
    """Reads the feeds' networks on DATE, of which the first must be running."""
    feeds = read_feeds(job)
    today = networks_on(feeds, read_date(job), job.feedback)
    if not today[0].lines:
        raise not_running(feeds[:1], today[0].day.date)
    return today


def read_walking_area(job: Job, projection: Projection, *, with_demand: bool = False) -> StudyArea:
    """Reads the streets, and ``with_demand`` whichever of people and places are given."""
    demand = None
    if with_demand and any(map(job.given, LAYERS)):
        check_one_population(job)
        demand = read_demand_layers(job, projection, _MARGIN).read
    roads = read_streets(job, projection).read if job.given("ROADS") else None
    return StudyArea(roads=roads, demand=demand)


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
    roads = read_roads(job, projection).read if job.given("ROADS") else None
    return StudyArea(
        roads=roads, demand=demand.read, has_closures=bool(roads) and job.given("CLOSED")
    )


def read_costs(job: Job) -> Service:
    """Reads what a network's vehicles and cost are worked out from."""
    return Service(
        layover=job.number("LAYOVER"),
        cost_per_km=job.optional_number("COST_PER_KM"),
        cost_per_hour=job.optional_number("COST_PER_HOUR"),
    )


def read_access_meter(
    job: Job, today: Sequence[Network], settings: JourneySettings
) -> tuple[AccessMeter, StudyArea, Projection]:
    """Reads the people and places round today's networks, of which the first must be running."""
    feed = today[0].day.feed
    if not today[0].lines:
        raise not_running([feed], today[0].day.date)
    projection = network_projection(job, feed)
    area, to_metres = read_access_area(job, projection), FeedPlane(projection).from_lonlat
    meter = AccessMeter(area, today, to_metres, settings, job.optional_number("CELL_SIZE"))
    return meter, area, projection
