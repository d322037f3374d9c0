"""A line's trips on one day."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property

from ..gtfs.routes import FeedTrip
from ..gtfs.timing import Timing
from .shapes import Shape


@dataclass(frozen=True, eq=False)
class Trip:
    """A trip is one vehicle's journey from a terminal, at a known time."""

    start: int  # seconds into the service day at which it leaves its first stop
    timing: Timing  # counted from then; its stops are rows of the network's
    shape: Shape
    direction: int
    listed: FeedTrip | None = None  # the feed's trip that it stands for, or is modelled on
    is_added: bool = False  # it is only modelled on that
    headway: int = 0  # seconds, if frequencies.txt gives it
    is_exact: bool = True  # or else it keeps only to that headway, and to no timetable

    @property
    def seconds(self) -> int:
        return int(self.timing.arrivals[-1])

    @property
    def slack(self) -> int:
        """Returns the seconds by which it may leave later than its start, having no timetable."""
        return 0 if self.is_exact else self.headway

    def keeps_block_of(self, model: Trip) -> bool:
        """Tells whether the vehicle of its model can still run the trips before and after it."""
        if self.is_added or self.headway:
            return False
        return (
            model.start <= self.start and self.start + self.seconds <= model.start + model.seconds
        )

    @property
    def stops(self) -> tuple[int, ...]:
        return tuple(self.timing.stops.tolist())


@dataclass(frozen=True, eq=False)
class Line:
    """A line is what riders know by one name, with its trips in both directions."""

    line_id: str
    name: str
    trips: tuple[Trip, ...]
    is_bus: bool = True
    idle: tuple[Trip, ...] = ()  # that do not run, but which a headway would be modelled on

    @cached_property
    def span(self) -> tuple[float, float]:
        """Returns when its first trip starts, and the latest that its last may end."""
        ends = (trip.start + trip.seconds + trip.slack for trip in self.trips)
        return min((trip.start for trip in self.trips), default=math.inf), max(
            ends, default=-math.inf
        )


def by_pattern(trips: Iterable[Trip]) -> list[list[Trip]]:
    """Groups trips by their stops. The most run pattern comes first, and of equals the longest."""
    groups: dict[bytes, list[Trip]] = defaultdict(list)
    for trip in trips:
        groups[trip.timing.stops.tobytes()].append(trip)
    return sorted(groups.values(), key=lambda group: (-len(group), -len(group[0].timing.stops)))


def in_order(trips: Iterable[Trip]) -> tuple[Trip, ...]:
    return tuple(sorted(trips, key=lambda trip: (trip.start, trip.direction)))


def is_part(stops: tuple[int, ...], whole: tuple[int, ...]) -> bool:
    """Tells whether a pattern is a short working of another."""
    return any(whole[start : start + len(stops)] == stops for start in range(len(whole)))


def branches(trips: Iterable[Trip]) -> list[list[Trip]]:
    """Groups one direction's trips by their stops, less the short workings of the most run."""
    main, *others = by_pattern(trips)
    return [main, *(each for each in others if not is_part(each[0].stops, main[0].stops))]


def directions_of(line: Line) -> list[int]:
    """Returns the direction of its way out, and then that of any way back."""
    return sorted({trip.direction for trip in (*line.trips, *line.idle)})
