"""Reads the parameters that choose lines from a GTFS feed, or describe one to be written."""

from __future__ import annotations

import datetime
import os
import re

from ..core.errors import UserError
from ..core.gtfs.directions import Direction, select_directions
from ..core.gtfs.feed import Feed, read_feed
from ..core.gtfs.publisher import Publisher, is_web_address
from ..core.gtfs.routes import Agency
from ..core.proposals.proposal import Proposal
from ..core.text import tr
from ..inputs.datums import Points
from .datums import found_in, warn_of
from .job import Job


def feed_path(path: str) -> str:
    """Returns the path of a feed. A dialog cannot pick a folder, so a .txt in it stands for it."""
    if path.lower().endswith(".txt") and os.path.isfile(path):
        return os.path.dirname(os.path.abspath(path))
    return path


def feed_name(job: Job, name: str) -> str:
    return os.path.basename(feed_path(job.file(name)).rstrip("/\\"))


def read_clock(job: Job, name: str) -> int:
    """Reads a time such as 06:00 as seconds after midnight."""
    time = re.fullmatch(r"(\d\d?):([0-5]\d)(?::([0-5]\d))?", job.text(name))
    if not time:
        raise UserError(tr("{name} is not a time. Write it as 06:00.").format(name=name))
    hours, minutes, seconds = map(int, time.groups("0"))
    return 3600 * hours + 60 * minutes + seconds


def read_date(job: Job, name: str = "DATE") -> datetime.date | None:
    try:
        return datetime.date.fromisoformat(job.text(name)) if job.text(name) else None
    except ValueError as error:
        text = tr("{name} is not a date. Write it as 2027-01-31.")
        raise UserError(text.format(name=name)) from error


def read_feed_input(job: Job, name: str = "INPUT") -> Feed:
    feed = read_feed(feed_path(job.file(name)), job.feedback.part(0, 0.05))
    stops = Points(feed_name(job, name), feed.lonlat)
    warn_of(job, stops, found_in(job, stops), tr("Build the feed again, with that datum."))
    return feed


def read_lines(
    job: Job, feed: Feed, *, route: str = "", trip: str = "", each_route: bool = False
) -> list[Direction]:
    """Returns the line that is named, or else every bus line."""
    feedback = job.feedback.part(0.05, 0.05)
    direction = job.choice("DIRECTION") if job.given("DIRECTION") else None
    return select_directions(
        feed, feedback, direction=direction, route=route, trip=trip, each_route=each_route
    )


def read_publisher(job: Job, route_name: str = "", stored: Proposal | None = None) -> Publisher:
    """Reads who runs the line. What is left as it comes is the advised line's own, if known."""
    agency = stored.agency if stored else Agency()

    def text(parameter: str, own: str) -> str:
        return own if own and not job.is_changed(parameter) else job.text(parameter)

    publisher = Publisher(
        text("AGENCY_NAME", agency.name),
        text("AGENCY_URL", agency.url if is_web_address(agency.url) else ""),
        text("TIMEZONE", agency.timezone),
        route_name,
        read_date(job, "START_DATE") or datetime.date(datetime.date.today().year, 1, 1),
        job.integer("DAYS"),
        read_clock(job, "FIRST_DEPARTURE"),
    )
    publisher.check()
    return publisher
