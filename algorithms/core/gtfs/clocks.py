"""A feed's times as moments, across time zones and the nights on which clocks change.

GTFS counts a day's times from twelve hours before its noon, in the zone of the feed's agencies.
"""

from __future__ import annotations

import datetime
import zoneinfo

from .timing import DAY

_UNSET = ("", "UTC", "Etc/UTC")  # which a tool writes when nobody has told it the zone


def zone_named(name: str) -> datetime.tzinfo | None:
    """Returns None for a zone that is not set or not known, as on Windows none may be."""
    try:
        return None if name in _UNSET else zoneinfo.ZoneInfo(name)
    except (KeyError, ValueError, OSError):
        return None


def seconds_to_day(date: datetime.date | None, days: int, own: str, local: str) -> int:
    """Returns the seconds from a date's start in the local zone, to a later day's in a feed's."""
    here = zone_named(local)
    if date is None or here is None or not 2 < date.toordinal() < datetime.date.max.toordinal() - 2:
        return days * DAY
    later = date + datetime.timedelta(days=days)
    return (
        days * DAY + _ahead(date, DAY // 2, here) - _ahead(later, DAY // 2, zone_named(own) or here)
    )


def service_time(date: datetime.date | None, seconds: int, local: str) -> int:
    """Returns what a feed calls a time on the clock. They differ just before the clocks change."""
    here = zone_named(local)
    if date is None or here is None or date == datetime.date.max:
        return seconds
    return seconds + _ahead(date, DAY // 2, here) - _ahead(date, seconds, here)


def _ahead(date: datetime.date, seconds: int, zone: datetime.tzinfo) -> int:
    """Returns the seconds by which a zone's clocks are ahead of UTC, at a time on them."""
    moment = datetime.datetime.combine(date, datetime.time()) + datetime.timedelta(seconds=seconds)
    return round((zone.utcoffset(moment) or datetime.timedelta()).total_seconds())
