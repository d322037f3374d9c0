"""Which day of a feed is looked at, and which of its services run then."""

from __future__ import annotations

import datetime
from collections import Counter
from collections.abc import Iterable, Sequence

from ..errors import UserError
from ..gtfs.calendar import Calendar
from ..gtfs.feed import Feed
from ..gtfs.routes import FeedTrip
from ..text import listing, tr

_DAYS_OFFERED, _DAYS_SEARCHED = 3, 400  # in an error, nearest to the date that was asked for


def busy_day(feeds: Sequence[Feed], trips: Sequence[FeedTrip] = ()) -> datetime.date | None:
    """Returns a busy ordinary weekday, or None if no feed has a calendar.

    Given some ``trips`` of the first feed, it is a day on which one of them runs. If that feed has
    been edited, it is the day of the edits.
    """
    if (edited := feeds[0].edited_on) and runs_on(feeds[0], edited, trips or feeds[0].trips):
        return edited
    counts = [departures_by_service(feed.trips) for feed in feeds]
    totals = [sum(each.values()) for each in counts]
    services, departures = {}, {}
    for number, feed in enumerate(feeds):
        # Each feed counts about alike, so that a day is found on which a small one runs too.
        weight = round(max(totals) / totals[number])
        for key, days in feed.calendar.services.items():
            services[f"{number}:{key}"] = days
            departures[f"{number}:{key}"] = weight * counts[number][key]
    date = Calendar(services, published=feeds[0].calendar.published).busy_day(departures)
    if trips and not runs_on(feeds[0], date, trips):
        return feeds[0].calendar.busy_day(departures_by_service(trips)) or date
    return date


def services_on(feed: Feed, date: datetime.date | None, days: int = 0) -> frozenset[str]:
    """Returns the services that run so many days after a date: all, in a feed with no dates."""
    if date is None or not feed.calendar.services:
        return frozenset(trip.service_id for trip in feed.trips)
    day = date.toordinal() + days
    if not 1 <= day <= datetime.date.max.toordinal():
        return frozenset()
    return frozenset(feed.calendar.services_on(datetime.date.fromordinal(day)))


def runs_on(feed: Feed, date: datetime.date | None, trips: Iterable[FeedTrip]) -> bool:
    services = services_on(feed, date)
    return any(trip.service_id in services for trip in trips)


def departures_by_service(trips: Iterable[FeedTrip]) -> Counter[str]:
    departures: Counter[str] = Counter()
    for trip in trips:
        departures[trip.service_id] += trip.runs
    return departures


def not_running(
    feeds: Sequence[Feed], date: datetime.date | None, line_id: str = "", parameter: str = "DATE"
) -> UserError:
    """Returns the error for a day without trips, or without those of a line of the first feed."""
    what, trips = tr("Nothing runs"), [feed.trips for feed in feeds]
    if line_id:
        what = tr("Line {name} does not run").format(name=feeds[0].route(line_id).name)
        trips = [feeds[0].trips_of_line(line_id)]
    if date and not any(runs_on(feed, date, own) for feed, own in zip(feeds, trips)):
        near = {day for feed, own in zip(feeds, trips) for day in _days_near(feed, date, own)}
        if dates := sorted(sorted(near, key=lambda day: (abs(day - date), day))[:_DAYS_OFFERED]):
            text = tr("{what} on {date}. Set {parameter} to a day with service, such as {dates}.")
            return UserError(
                text.format(what=what, date=date, parameter=parameter, dates=listing(dates))
            )
    text = tr(
        "{what} at any known time. Give a feed with times in stop_times.txt, and days in "
        "calendar.txt or calendar_dates.txt."
    )
    return UserError(text.format(what=what))


def _days_near(feed: Feed, date: datetime.date, trips: Iterable[FeedTrip]) -> set[datetime.date]:
    found: set[datetime.date] = set()
    for key in departures_by_service(trips).keys() & feed.calendar.services:
        days = feed.calendar.services[key]
        middle = min(max(date, days.start), days.end).toordinal()
        first = max(middle - _DAYS_SEARCHED, days.start.toordinal())
        last = min(middle + _DAYS_SEARCHED, days.end.toordinal())
        by_rule = map(datetime.date.fromordinal, range(first, last + 1))
        found.update(filter(days.runs_on, [*by_rule, *days.exceptions]))
    return found
