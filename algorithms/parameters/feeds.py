"""Reads the parameters that choose lines from a GTFS feed, or describe one to be written."""

from __future__ import annotations

import datetime
import os
import re

from ..core.errors import UserError
from ..core.gtfs.directions import Direction, select_directions
from ..core.gtfs.feed import Feed, read_feed
from ..core.gtfs.publisher import Publisher
from ..core.text import tr
from .job import Job


def feed_path(path: str) -> str:
    """A dialog cannot pick a folder, so a file in it stands for it."""
    if path.lower().endswith(".txt") and os.path.isfile(path):
        return os.path.dirname(os.path.abspath(path))
    return path


def read_clock(job: Job, name: str) -> int:
    """Seconds after midnight."""
    time = re.fullmatch(r"(\d\d?):([0-5]\d)(?::([0-5]\d))?", job.text(name))
    if not time:
        raise UserError(tr("{name} is not a time. Write it as 06:00.").format(name=name))
    hours, minutes, seconds = map(int, time.groups("0"))
    return 3600 * hours + 60 * minutes + seconds


def read_feed_input(job: Job, name: str = "INPUT") -> Feed:
    return read_feed(feed_path(job.file(name)), job.feedback.part(0, 0.05))


def read_lines(job: Job, feed: Feed, *, route: str = "", trip: str = "") -> list[Direction]:
    """The line that is named, or else every bus line."""
    feedback = job.feedback.part(0.05, 0.05)
    direction = job.choice("DIRECTION") if job.given("DIRECTION") else None
    return select_directions(feed, feedback, direction=direction, route=route, trip=trip)


def read_publisher(job: Job, number: int) -> Publisher:
    try:
        start = datetime.date.fromisoformat(
            job.text("START_DATE") or f"{datetime.date.today():%Y}-01-01"
        )
    except ValueError as error:
        raise UserError(tr("START_DATE is not a date. Write it as 2027-01-31.")) from error
    publisher = Publisher(
        job.text("AGENCY_NAME"),
        job.text("AGENCY_URL"),
        job.text("TIMEZONE"),
        job.text("ROUTE_NAME") or str(number),
        start,
        job.integer("DAYS"),
        read_clock(job, "FIRST_DEPARTURE"),
    )
    publisher.check()
    return publisher
