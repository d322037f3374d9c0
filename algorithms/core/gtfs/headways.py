"""How often a line runs on one day, and for how long."""

from __future__ import annotations

import datetime
from dataclasses import dataclass

import numpy as np

from .routes import FeedTrip
from .timing import HOUR

_DAYTIME = (7 * HOUR, 19 * HOUR)  # both peaks and the hours between
# A gap is a break in service, as between two peaks, if it is this long and so many usual gaps.
_BREAK, _BREAK_GAPS = 3 * HOUR, 4


@dataclass(frozen=True)
class LineService:
    """A line service sums up a line's day in one direction.

    A figure is None where the feed's times do not tell it.
    """

    date: datetime.date | None  # None if the feed gives the line no dates
    departures: int  # of all the route's patterns in this direction
    headway: float | None  # mean minutes between daytime departures; any hour's for a night line
    first: float | None  # hours into the service day of the first departure
    last: float | None  # and of the last, which may pass 24
    hours: float | None  # from the first to the last, less any breaks in service
    is_part_day: bool  # the whole feed holds only some hours, so departures and hours fall short


def line_service(
    trips: list[FeedTrip], date: datetime.date | None, *, is_part_day: bool
) -> LineService:
    """Sums up the trips that run on a date."""
    # Feeds list a journey twice where two of their timetables overlap.
    timed = {(start, trip.stops): trip for trip in trips for start in starts(trip)}
    times = np.sort([start for start, _ in timed])
    daytime = times[(times >= _DAYTIME[0]) & (times <= _DAYTIME[1])]
    gaps = _gaps(times)
    usual = _gaps(daytime) if len(set(daytime)) > 1 else gaps
    return LineService(
        date=date,
        departures=len(timed) + sum(not starts(trip) for trip in trips),
        # Trips with no time leave gaps that are not real.
        headway=float(usual.mean() / 60) if usual.any() and all(map(starts, trips)) else None,
        first=float(times[0] / HOUR) if timed else None,
        last=float(times[-1] / HOUR) if timed else None,
        hours=float(gaps.sum() / HOUR) if gaps.any() else None,
        is_part_day=is_part_day,
    )


def starts(trip: FeedTrip) -> list[int]:
    """Returns a trip's departures in seconds into the service day, or none if it has no time."""
    if trip.frequencies:
        return [start for each in trip.frequencies for start in each.starts]
    return [] if trip.start is None else [trip.start]


def spells(times: np.ndarray) -> list[np.ndarray]:
    """Cuts departures that are in order at each break in service."""
    gaps = np.diff(times)
    if not gaps.any():
        return [times]
    longest = max(_BREAK, _BREAK_GAPS * np.median(gaps[gaps > 0]))
    return np.split(times, np.flatnonzero(gaps > longest) + 1)


def _gaps(times: np.ndarray) -> np.ndarray:
    """Returns the seconds from each departure to the next, without the breaks in service."""
    return np.concatenate([np.diff(spell) for spell in spells(times)])
