"""A route on its way into a GTFS feed."""

from __future__ import annotations

import datetime
import re

from ..core.errors import UserError
from ..core.feedback import Feedback
from ..core.gtfs.export import Direction
from ..core.gtfs.publisher import Publisher
from ..core.planning.return_trip import mirrored, plan_return
from ..core.planning.route import Route
from ..core.planning.stored_routes import StoredRoute
from ..core.planning.window import box_around
from ..core.roads.network import Network
from ..core.stops import Stops
from ..core.text import tr
from .frame import Frame, wgs84
from .job import Job
from .read_roads import on_roads


def read_publisher(job: Job, number: int) -> Publisher:
    try:
        start = datetime.date.fromisoformat(
            job.text("START_DATE") or f"{datetime.date.today():%Y}-01-01"
        )
    except ValueError as error:
        raise UserError(tr("START_DATE is not a date. Write it as 2027-01-31.")) from error
    time = re.fullmatch(r"(\d\d?):([0-5]\d)(?::([0-5]\d))?", job.text("FIRST_DEPARTURE"))
    if not time:
        raise UserError(tr("FIRST_DEPARTURE is not a time. Write it as 06:00."))
    hours, minutes, seconds = map(int, time.groups("0"))
    publisher = Publisher(
        job.text("AGENCY_NAME"),
        job.text("AGENCY_URL"),
        job.text("TIMEZONE"),
        job.text("ROUTE_NAME") or str(number),
        start,
        job.integer("DAYS"),
        3600 * hours + 60 * minutes + seconds,
    )
    publisher.check()
    return publisher


def both_ways(
    job: Job, frame: Frame, stops: Stops, route: StoredRoute
) -> tuple[Stops, list[Route]]:
    """The way out and, unless it is a loop, the way back, with any stops that it adds."""

    def on(network: Network, feedback: Feedback) -> tuple[Stops, list[Route]]:
        out = route.on_roads(stops, network, feedback)
        if out.is_loop:
            return stops, [out]
        with_return, back = plan_return(network, stops, out, feedback)
        return with_return, [out, back]

    if job.given("ROADS"):
        return on_roads(job, frame, box_around(stops.xy[route.stops], 1500), on)
    out = route.as_planned(stops)
    if out.is_loop:
        return stops, [out]
    job.feedback.warn(
        tr("ROADS is not given, so the return mirrors the way out, even up one-way streets.")
    )
    return stops, [out, mirrored(out)]


def as_direction(frame: Frame, stops: Stops, route: Route) -> Direction:
    if not frame.crs.isValid():
        raise UserError(
            tr('GTFS needs longitude and latitude, but "{layer}" has no CRS. Assign one.').format(
                layer=frame.layer
            )
        )
    own = stops.take(route.stops)
    lonlat, shape = (frame.from_metres(xy, wgs84()) for xy in (own.xy, route.line))
    lonlat[:, 0], shape[:, 0] = ((each[:, 0] + 180) % 360 - 180 for each in (lonlat, shape))
    return Direction(own.ids, own.names, lonlat, route.along, shape)
