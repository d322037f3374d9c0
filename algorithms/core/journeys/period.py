"""The date and hour that journeys are timed at, and the trips that run then."""

from __future__ import annotations

import datetime
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from ..errors import UserError
from ..gtfs.calendar import Calendar
from ..gtfs.feed import Feed, FeedRoute, FeedTrip
from ..gtfs.headways import starts
from ..gtfs.timing import DAY
from ..text import listing, tr
from .settings import JourneySettings

HOUR = 3600
_DAYS_AROUND = (-2, -1, 0, 1)  # a trip's clock may pass 48:00, and a late journey ends tomorrow
_DAYS_OFFERED, _DAYS_SEARCHED = 3, 400  # in an error, nearest to the date that was asked for


@dataclass(frozen=True)
class Period:
    date: datetime.date | None  # None if no feed has a calendar
    start: int  # seconds after midnight
    window: float  # minutes

    def __str__(self) -> str:
        hours = clock(self.start)
        if self.window:
            hours += "–" + clock(self.start + round(60 * self.window))
        return f"{self.date.isoformat()}, {hours}" if self.date else hours


def clock(seconds: int) -> str:
    return f"{seconds // HOUR:02}:{seconds % HOUR // 60:02}"


def choose_period(
    feeds: Sequence[Feed], settings: JourneySettings, route: FeedRoute | None = None
) -> Period:
    """What the settings leave open is a busy ordinary weekday, and its busiest hour.

    Given a ``route`` of the first feed, they are among those in which it runs.
    """
    date, start = settings.date or _busy_day(feeds, route), settings.time
    if start is None:
        departures = _by_hour(feeds, date)
        if not departures.any():
            raise no_service(feeds, Period(date, 0, settings.window))
        own = _by_hour(feeds[:1], date, route) > 0
        start = HOUR * int(np.argmax(departures * own if route and own.any() else departures))
    return Period(date, start, settings.window)


def trips_around(
    feed: Feed, date: datetime.date | None, routes: Iterable[FeedRoute]
) -> Iterator[tuple[FeedRoute, FeedTrip, int]]:
    """The trips of the date and the days beside it, each with the seconds from date to its day."""
    routes = list(routes)
    for days in _DAYS_AROUND:
        services = _services(feed, date, days)
        for route in routes:
            for trip in route.trips:
                if services is None or trip.service_id in services:
                    yield route, trip, days * DAY


def no_service(feeds: Sequence[Feed], period: Period, route: FeedRoute | None = None) -> UserError:
    """The error for a period in which nothing runs, or the route does not."""
    what = tr("Nothing runs")
    if route:
        name = route.short_name or route.long_name or route.route_id
        what, feeds = tr("Line {name} does not run").format(name=name), feeds[:1]
    dates = _dates_near(feeds, period.date, route) if period.date else []
    if dates and dates[0] != period.date:
        text = tr("{what} on {date}. Set DATE to a day with service, such as {dates}.")
        return UserError(text.format(what=what, date=period.date, dates=listing(sorted(dates))))
    if spans := _spans(_by_hour(feeds, period.date, route) > 0):
        text = tr("{what} at {period}. Set TIME to an hour with service: {hours}.")
        return UserError(text.format(what=what, period=period, hours=listing(spans)))
    text = tr(
        "{what} at any known time. Give a feed with times in stop_times.txt, and days in "
        "calendar.txt or calendar_dates.txt."
    )
    return UserError(text.format(what=what))


def _services(feed: Feed, date: datetime.date | None, days: int = 0) -> set[str] | None:
    """Those that run so many days after the date. None for all, in a feed with no dates."""
    if date is None or not feed.calendar.services:
        return None
    day = date.toordinal() + days
    if not 1 <= day <= datetime.date.max.toordinal():
        return set()
    return feed.calendar.services_on(datetime.date.fromordinal(day))


def _departures(routes: Iterable[FeedRoute]) -> Counter[str]:
    """By service."""
    departures: Counter[str] = Counter()
    for route in routes:
        for trip in route.trips:
            departures[trip.service_id] += trip.runs
    return departures


def _busy_day(feeds: Sequence[Feed], route: FeedRoute | None) -> datetime.date | None:
    counts = [_departures(feed.routes) for feed in feeds]
    totals = [sum(each.values()) for each in counts]
    services, departures = {}, {}
    for number, feed in enumerate(feeds):
        # Each feed counts about alike, so that a day is found on which a small one runs too.
        weight = round(max(totals) / totals[number])
        for key, days in feed.calendar.services.items():
            services[f"{number}:{key}"] = days
            departures[f"{number}:{key}"] = weight * counts[number][key]
    date = Calendar(services).busy_day(departures)
    if route and (running := _services(feeds[0], date)) is not None:
        own = _departures([route])
        if not running & own.keys():
            return feeds[0].calendar.busy_day(own) or date
    return date


def _by_hour(
    feeds: Sequence[Feed], date: datetime.date | None, route: FeedRoute | None = None
) -> np.ndarray:
    """(24,) trips that start in each hour of the date."""
    hours = [
        (start + shift) // HOUR
        for feed in feeds
        for _, trip, shift in trips_around(feed, date, [route] if route else feed.routes)
        for start in starts(trip)
        if 0 <= start + shift < DAY
    ]
    return np.bincount(np.array(hours, dtype=np.int64), minlength=24)


def _spans(served: np.ndarray) -> list[str]:
    """Each stretch of hours in a (24,) mask, from one time to another."""
    edges = HOUR * np.flatnonzero(np.diff(served.astype(int), prepend=0, append=0))
    return [f"{clock(first)}–{clock(end)}" for first, end in edges.reshape(-1, 2).tolist()]


def _dates_near(
    feeds: Sequence[Feed], date: datetime.date, route: FeedRoute | None
) -> list[datetime.date]:
    """A few days with service, the nearest first."""
    found: set[datetime.date] = set()
    for feed in feeds:
        if not feed.calendar.services:
            return [date]
        for key in _departures([route] if route else feed.routes).keys() & feed.calendar.services:
            days = feed.calendar.services[key]
            middle = min(max(date, days.start), days.end).toordinal()
            first = max(middle - _DAYS_SEARCHED, days.start.toordinal())
            last = min(middle + _DAYS_SEARCHED, days.end.toordinal())
            by_rule = map(datetime.date.fromordinal, range(first, last + 1))
            found.update(filter(days.runs_on, [*by_rule, *days.exceptions]))
    return sorted(found, key=lambda day: (abs(day - date), day))[:_DAYS_OFFERED]
