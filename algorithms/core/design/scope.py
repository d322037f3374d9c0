"""Which of today's lines a design may change."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..network.network import Network, stops_of
from ..network.trips import Line, by_pattern
from .provision import OUTSIDE, clock_of, period_at

_SCHOOL_TYPES = (712, 713)  # the extended route types of school buses
_NIGHT_TYPE = 705
_BY_DAY = 2 / 3  # of the trips of a line that is not a night line
_REGULAR = 4  # trips a day on one pattern: fewer are for a school or a shift, and have no headway


class Scope(NamedTuple):
    """A scope sorts today's lines, by id, by what a design may do to them."""

    free: list[str]
    anchored: list[str]  # call where nobody is counted, so they keep their routes and their buses
    special: list[str]  # other modes, school and night lines
    fixed: list[str]

    @property
    def open(self) -> list[str]:
        """Returns the lines whose headways may change."""
        return self.free + self.anchored


def scope_of(network: Network, fixed: frozenset[str], unseen: np.ndarray) -> Scope:
    """Sorts the lines, given a (stops,) mask of those beyond the data."""
    scope = Scope([], [], [], [])
    for key, line in network.lines.items():
        if key in fixed:
            scope.fixed.append(key)
        elif not _is_regular_bus(network, line):
            scope.special.append(key)
        elif unseen[stops_of(line.trips)].any():
            scope.anchored.append(key)
        else:
            scope.free.append(key)
    return scope


def _is_regular_bus(network: Network, line: Line) -> bool:
    routes = [route for route in network.day.feed.routes if route.line_id == line.line_id]
    if not line.is_bus or any(r.route_type in (*_SCHOOL_TYPES, _NIGHT_TYPE) for r in routes):
        return False
    by_day = period_at(np.array([clock_of(trip.start) for trip in line.trips])) != OUTSIDE
    return bool(by_day.mean() >= _BY_DAY) and len(by_pattern(line.trips)[0]) >= _REGULAR
