"""How often each line runs, and each stop is served, in the periods of a day."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ..gtfs.timing import DAY, HOUR
from ..text import tr
from .edits import Hours
from .network import Network
from .trips import Line, Trip, by_pattern

PERIODS = tuple(
    Hours(start * HOUR, end * HOUR) for start, end in ((6, 9), (9, 15), (15, 19), (19, 22))
)
_DAYTIME = 7 * HOUR, 19 * HOUR
HEADWAY_CLASSES = (10, 15, 30, 60)  # the most minutes of each class but the last
FREQUENT = 15.0  # minutes between buses at a stop that needs no timetable
_SLACK = 1.1  # a line that misses a class by the odd trip is still in it


def period_names() -> list[str]:
    return [tr("Morning peak"), tr("Midday"), tr("Evening peak"), tr("Evening")]


def class_labels() -> list[str]:
    often = tr("Every {minutes} minutes or better")
    return [*(often.format(minutes=most) for most in HEADWAY_CLASSES), tr("Less often")]


class LineFrequency(NamedTuple):
    """A line frequency says how often a line leaves in each direction, as the mean of the two."""

    line: Line
    shapes: list[np.ndarray]  # (n, 2) degrees, of the most run pattern each way
    daytime: float | None  # minutes; None if it does not run then
    by_period: list[float | None]

    @property
    def hours(self) -> float:
        return sum(trip.seconds for trip in self.line.trips) / HOUR

    @property
    def headway_class(self) -> int:
        """Returns its place in ``class_labels``."""
        return sum((self.daytime or np.inf) > _SLACK * most for most in HEADWAY_CLASSES)


def line_frequencies(network: Network) -> list[LineFrequency]:
    found, span = [], service_span(network)
    for line in (line for line in network.lines.values() if line.trips):
        ways = [
            [trip for trip in line.trips if trip.direction == direction]
            for direction in sorted({trip.direction for trip in line.trips})
        ]
        daytime, *by_period = (_headway(ways, each, span) for each in (Hours(*_DAYTIME), *PERIODS))
        shapes = [by_pattern(way)[0][0].shape.points for way in ways]
        found.append(LineFrequency(line, shapes, daytime, by_period))
    return found


def service_span(network: Network) -> tuple[int, int]:
    """Returns the seconds of its first departure and of its last."""
    starts = [trip.start for trip in network.trips]
    return min(starts, default=0), max(starts, default=0)


def frequent_stops(network: Network, minutes: float, periods: Sequence[Hours]) -> np.ndarray:
    """Returns the rows of those with a departure that often, on average, in each of the periods."""
    calls = [
        (timing.stops[:-1][boards], trip.start + timing.departures[:-1][boards])
        for trip in network.trips
        for timing in [trip.timing]
        for boards in [timing.boards[:-1]]
    ]
    stops, times = map(np.concatenate, zip(*calls))
    is_frequent = np.full(len(network.stops.ids), bool(periods))
    for start, end in (_bounded(each) for each in periods):
        count = np.bincount(stops[(times >= start) & (times < end)], minlength=len(is_frequent))
        is_frequent &= _SLACK * count * 60 * minutes >= end - start
    return np.flatnonzero(is_frequent)


def daytime_periods(networks: Sequence[Network]) -> list[Hours]:
    """Returns the periods from 07:00 to 19:00, as far as any of the networks has trips then."""
    firsts, lasts = zip(*map(service_span, networks))
    cut = (
        _bounded(each, (max(min(firsts), _DAYTIME[0]), min(max(lasts), _DAYTIME[1])))
        for each in PERIODS
    )
    return [Hours(start, end) for start, end in cut if end - start >= HOUR]


def _bounded(hours: Hours, span: tuple[int, int] = (0, 2 * DAY)) -> tuple[int, int]:
    return max(hours.start or 0, span[0]), min(hours.end or span[1], span[1])


def _headway(ways: list[list[Trip]], hours: Hours, span: tuple[int, int]) -> float | None:
    """Returns the minutes of a period over its departures.

    A feed may hold only part of it: from its first departure to a headway after its last.
    """
    (start, end), (first, last) = _bounded(hours), span
    if not (count := sum(hours.hold(trip) for way in ways for trip in way) / len(ways)):
        return None
    start = first if first - start >= (end - start) / count else start
    to_the_last = (last - start) / (count - 1) if count > 1 and last > start else np.inf
    return min((end - start) / count, to_the_last) / 60
