"""Reads the parameters that choose lines from a GTFS feed, or describe one to be written."""

from __future__ import annotations

import datetime
import os
import re

from ..core.errors import UserError
from ..core.gtfs.feed import read_feed
from ..core.gtfs.lines import Line, select_lines
from ..core.gtfs.publisher import Publisher
from ..core.text import tr
from .job import Job


def read_lines(job: Job, *, route: str = "", trip: str = "") -> list[Line]:
    """The line that is named, or else every bus line."""
    path, feedback = job.file("INPUT"), job.feedback.part(0, 0.05)
    if path.lower().endswith(".txt") and os.path.isfile(path):
        path = os.path.dirname(os.path.abspath(path))
    direction = job.choice("DIRECTION") if job.given("DIRECTION") else None
    feed = read_feed(path, feedback)
    return select_lines(feed, feedback, direction=direction, route=route, trip=trip)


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
