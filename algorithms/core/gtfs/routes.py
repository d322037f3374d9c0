"""A feed's agencies, routes and trips, as they are read."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from .frequencies import Frequency

_BUS_TYPES = {3, 11, *range(200, 300), *range(700, 800), 800}


class FeedTrip(NamedTuple):
    """A feed trip is a row of trips.txt, with its calls and any frequencies."""

    trip_id: str
    route_id: str
    headsign: str
    direction: int | None
    shape_id: str
    stops: tuple[int, ...]  # rows of the feed's stop lists, two or more
    service_id: str
    start: int | None  # seconds into the service day at which it leaves its first stop, if given
    frequencies: Sequence[Frequency]  # the departures that it stands for, in the same seconds
    timing: bytes  # of every call, counted from ``start``; ``timing.unpack`` reads it
    block: str = ""  # its block_id

    @property
    def runs(self) -> int:
        """Counts the trip's departures on a day when it runs."""
        return sum(len(each.starts) for each in self.frequencies) if self.frequencies else 1


class Agency(NamedTuple):
    """An agency is a row of agency.txt. Whatever the feed does not say is empty."""

    agency_id: str = ""
    name: str = ""
    url: str = ""
    timezone: str = ""


@dataclass
class FeedRoute:
    """A feed route is a row of routes.txt. Several may be one line to riders."""

    route_id: str
    short_name: str
    long_name: str
    agency: Agency
    route_type: float  # NaN where the feed gives none
    trips: list[FeedTrip]
    parent: str = ""  # its parent_route_id, in the few feeds that have one
    line_id: str = ""  # the id of the first route of its line

    @property
    def name(self) -> str:
        return self.short_name or self.long_name or self.route_id

    @property
    def is_bus(self) -> bool:
        return self.route_type in _BUS_TYPES or math.isnan(self.route_type)
