"""What a feed says around one of its lines: its return, its service, and the other lines."""

from __future__ import annotations

import datetime
from collections import Counter, defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy.spatial import cKDTree

from ..feedback import Feedback
from ..plane import Plane, centre_of
from .directions import Direction, direction_of
from .feed import Feed, FeedTrip
from .geodesy import metres
from .headways import LineService, line_service, starts
from .patterns import Pattern, patterns_of
from .standing import StandingStop, standing_stops

INTERCHANGE_REACH = 100.0  # metres: across the street or round the corner
_SAME_TERMINAL = 500.0  # metres: a return may start across a bus station or a one-way system
_SAME_DISTRICT = 0.15  # of the distance between the terminals, where no return comes that near
_PART_DAY = 8 * 3600  # seconds: a network whose departures span less is an extract of its day


@dataclass(frozen=True)
class OtherStops:
    stop_ids: list[str]
    stop_names: list[str]
    lonlat: np.ndarray  # (n, 2)


@dataclass(frozen=True)
class Interchange:
    routes: int  # other routes that call within reach
    has_other_mode: bool  # one of them is not a bus


class FeedContext:
    """Make one for a feed, and ask it about any line. Shared work is done when first needed."""

    def __init__(self, feed: Feed, feedback: Feedback) -> None:
        self._feed, self._feedback = feed, feedback
        self._routes = {route.route_id: route for route in feed.routes}
        self._patterns: dict[str, list[Pattern]] = {}

    def opposite(self, line: Direction) -> Direction | None:
        """The route's most run pattern between about the same terminals, the other way round.

        None for a loop or a one-way service. Places decide, since direction_id may be wrong.
        """
        returns = self._returns(line)
        if not returns:
            return None
        route, trip = self._routes[line.route_id], returns[0].typical_trip(self._feed)
        return direction_of(self._feed, route, returns[0], trip, self._feedback)

    def service(self, line: Direction) -> LineService:
        """On the feed's ``date``, or on the line's own busy day if it does not run then."""
        self._feedback.check()
        patterns, returns = self._patterns_of(line), self._returns(line)
        own = next(p for p in patterns if any(trip.trip_id == line.trip_id for trip in p.trips))
        trips = [
            trip
            for pattern in patterns
            if pattern.direction == line.direction and pattern not in returns
            for trip in pattern.trips
        ]
        date, services = self._day_of(own)
        running = [trip for trip in trips if trip.service_id in services]
        return line_service(running, own.stops, date, is_part_day=self._is_part_day)

    def other_stops(self, line: Direction) -> OtherStops:
        """Every stop at which a route of any mode calls, other than the line's own."""
        self._feedback.check()
        own = {line.route_id}
        stops = [stop for stop, routes in self._routes_at.items() if routes != own]
        return OtherStops(
            [self._feed.stop_ids[stop] for stop in stops],
            [self._feed.stop_names[stop] for stop in stops],
            self._feed.lonlat[stops],
        )

    def interchanges(self, line: Direction) -> list[Interchange]:
        """One for each stop of the line, in order."""
        self._feedback.check()
        plane, tree = self._stop_index
        found = []
        for near in tree.query_ball_point(plane.from_lonlat(line.lonlat), INTERCHANGE_REACH):
            routes = {key for stop in near for key in self._routes_at.get(stop, ())}
            routes.discard(line.route_id)
            found.append(Interchange(len(routes), any(not self._routes[k].is_bus for k in routes)))
        return found

    @cached_property
    def standing_stops(self) -> list[StandingStop]:
        return standing_stops(self._feed, self._feedback)

    @cached_property
    def date(self) -> datetime.date | None:
        """A busy ordinary weekday of the whole feed. None if it has no calendar."""
        trips = (trip for route in self._feed.routes for trip in route.trips)
        return self._feed.calendar.busy_day(_departures_by_service(trips))

    def _day_of(self, pattern: Pattern) -> tuple[datetime.date | None, set[str]]:
        """A day on which the pattern runs, and the services of that day."""
        calendar, departures = self._feed.calendar, _departures_by_service(pattern.trips)
        if self._services_on_date & departures.keys():
            return self.date, self._services_on_date
        if date := calendar.busy_day(departures):
            return date, calendar.services_on(date)
        # With no dates, adding services up would add Sundays to weekdays.
        return None, {max(sorted(departures), key=departures.__getitem__)}

    def _patterns_of(self, line: Direction) -> list[Pattern]:
        if line.route_id not in self._patterns:
            self._patterns[line.route_id] = patterns_of(self._feed, self._routes[line.route_id])
        return self._patterns[line.route_id]

    def _returns(self, line: Direction) -> list[Pattern]:
        """The patterns that mirror the line, most run first."""
        if line.is_loop:
            return []
        patterns, ends = self._patterns_of(line), line.lonlat[[0, -1]]
        apart = metres(ends[0], ends[1])[0]
        gaps = [
            metres(self._feed.lonlat[[each.stops[-1], each.stops[0]]], ends).max()
            for each in patterns
        ]
        # Within half the distance, so that a short line is not its own return.
        for reach in (min(_SAME_TERMINAL, apart / 2), _SAME_DISTRICT * apart):
            if found := [pattern for pattern, gap in zip(patterns, gaps) if gap < reach]:
                return found
        return []

    @cached_property
    def _services_on_date(self) -> set[str]:
        return self._feed.calendar.services_on(self.date) if self.date else set()

    @cached_property
    def _is_part_day(self) -> bool:
        earliest, latest = np.inf, -np.inf
        for route in self._feed.routes:
            self._feedback.check()
            times = [start for trip in route.trips for start in starts(trip)]
            earliest, latest = min([earliest, *times]), max([latest, *times])
        return 0 <= latest - earliest < _PART_DAY

    @cached_property
    def _routes_at(self) -> dict[int, set[str]]:
        """The ids of the routes that call at each stop, in the order of stops.txt."""
        routes = defaultdict(set)
        for route in self._feed.routes:
            self._feedback.check()
            for stop in set().union(*{trip.stops for trip in route.trips}):
                routes[stop].add(route.route_id)
        return dict(sorted(routes.items()))

    @cached_property
    def _stop_index(self) -> tuple[Plane, cKDTree]:
        plane = Plane(centre_of(self._feed.lonlat))
        return plane, cKDTree(plane.from_lonlat(self._feed.lonlat))


def _departures_by_service(trips: Iterable[FeedTrip]) -> Counter[str]:
    departures: Counter[str] = Counter()
    for trip in trips:
        departures[trip.service_id] += trip.runs
    return departures
