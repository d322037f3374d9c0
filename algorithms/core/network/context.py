"""What a feed says around one of its lines: its return, its service, and the other lines."""

from __future__ import annotations

import datetime
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy.spatial import cKDTree

from ..feedback import Feedback
from ..gtfs.directions import Direction, direction_of
from ..gtfs.feed import Feed
from ..gtfs.geodesy import metres
from ..gtfs.headways import LineService, line_service, starts
from ..gtfs.patterns import Pattern, patterns_of_line
from ..plane import Plane, centre_of
from .days import busy_day, departures_by_service, not_running, runs_on, services_on
from .network import Network
from .trips import Trip, by_pattern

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
    routes: int  # other lines that call within reach
    has_other_mode: bool  # one of them is not a bus


class FeedContext:
    """A feed context answers for any line of the first feed. The others only bear on the date."""

    def __init__(
        self,
        feeds: Sequence[Feed],
        feedback: Feedback,
        date: datetime.date | None = None,
    ) -> None:
        self._feeds, self._feed, self._feedback, self._date = feeds, feeds[0], feedback, date
        self._routes = {route.route_id: route for route in self._feed.routes}
        self._patterns: dict[str, list[Pattern]] = {}
        self._networks: dict[datetime.date | None, Network] = {}

    def network(self, line: Direction) -> Network:
        """Returns that of the date asked for, or of a busy day on which this pattern runs."""
        date, line_id = self._date_of(line), self.line_id(line)
        if self._date and not runs_on(self._feed, date, self._feed.trips_of_line(line_id)):
            raise not_running(self._feeds, date, line_id)
        return self._network_on(date)

    @property
    def usual_network(self) -> Network:
        """Returns that of the date asked for, or of a busy day."""
        return self._network_on(self._date or self._usual_date)

    def _network_on(self, date: datetime.date | None) -> Network:
        if date not in self._networks:
            self._networks[date] = Network.of(self._feed, date, self._feedback)
        return self._networks[date]

    def line_id(self, line: Direction) -> str:
        return self._routes[line.route_id].line_id

    def trips(self, line: Direction) -> list[Trip]:
        """Returns the timed trips with the line's own stops: the day's, or else any day's."""
        day, listed = self.network(line).day, self._pattern(line).trips
        running = [trip for trip in listed if trip.service_id in day.services] or listed
        return next(iter(by_pattern(day.trips(self.line_id(line), running))), [])

    def opposite(self, line: Direction) -> Direction | None:
        """Returns the line's most run pattern between about the same terminals, the other way.

        It is None for a loop or a one-way service. Places decide, since direction_id may be wrong.
        """
        returns = self._returns(line)
        if not returns:
            return None
        # One that runs on the line's own day comes first.
        date = self._date_of(line)
        best = max(returns, key=lambda pattern: runs_on(self._feed, date, pattern.trips))
        trip = best.typical_trip(self._feed)
        return direction_of(self._feed, self._routes[trip.route_id], best, trip, self._feedback)

    def service(self, line: Direction) -> LineService:
        """Returns how often the line runs in this direction, on the day of its network."""
        self._feedback.check()
        own, returns, date = self._pattern(line), self._returns(line), self._date_of(line)
        services = services_on(self._feed, date)
        if date is None:  # with no dates, adding services up would add Sundays to weekdays
            departures = departures_by_service(own.trips)
            services = frozenset([max(sorted(departures), key=departures.__getitem__)])
        running = [
            trip
            for pattern in self._patterns_of(line)
            if pattern.direction == own.direction and pattern not in returns
            for trip in pattern.trips
            if trip.service_id in services
        ]
        return line_service(running, date, is_part_day=self._is_part_day)

    def other_stops(self, line: Direction) -> OtherStops:
        """Returns every stop at which another line of any mode calls."""
        self._feedback.check()
        own = {self.line_id(line)}
        stops = [stop for stop, routes in self._routes_at.items() if routes != own]
        return OtherStops(
            [self._feed.stop_ids[stop] for stop in stops],
            [self._feed.stop_names[stop] for stop in stops],
            self._feed.lonlat[stops],
        )

    def interchanges(self, line: Direction) -> list[Interchange]:
        """Returns one for each stop of the line, in order."""
        self._feedback.check()
        plane, tree = self._stop_index
        found = []
        for near in tree.query_ball_point(plane.from_lonlat(line.lonlat), INTERCHANGE_REACH):
            routes = {key for stop in near for key in self._routes_at.get(stop, ())}
            routes.discard(self.line_id(line))
            found.append(Interchange(len(routes), any(not self._routes[k].is_bus for k in routes)))
        return found

    def _date_of(self, line: Direction) -> datetime.date | None:
        if self._date:
            return self._date
        trips = self._pattern(line).trips
        usual = self._usual_date
        return usual if runs_on(self._feed, usual, trips) else busy_day(self._feeds, trips)

    @cached_property
    def _usual_date(self) -> datetime.date | None:
        return busy_day(self._feeds)

    def _pattern(self, line: Direction) -> Pattern:
        patterns = self._patterns_of(line)
        return next(p for p in patterns if any(trip.trip_id == line.trip_id for trip in p.trips))

    def _patterns_of(self, line: Direction) -> list[Pattern]:
        if (key := self.line_id(line)) not in self._patterns:
            self._patterns[key] = patterns_of_line(self._feed, self._routes[key])
        return self._patterns[key]

    def _returns(self, line: Direction) -> list[Pattern]:
        """Returns the patterns that mirror the line, most run first."""
        if line.is_loop:
            return []
        patterns = self._patterns_of(line)
        ends = [self._feed.lonlat[[each.stops[0], each.stops[-1]]] for each in patterns]
        return [patterns[row] for row in mirroring(ends, line.lonlat[[0, -1]])]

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
        """Returns the ids of the lines that call at each stop, in the order of stops.txt."""
        routes = defaultdict(set)
        for route in self._feed.routes:
            self._feedback.check()
            for stop in set().union(*{trip.stops for trip in route.trips}):
                routes[stop].add(route.line_id)
        return dict(sorted(routes.items()))

    @cached_property
    def _stop_index(self) -> tuple[Plane, cKDTree]:
        plane = Plane(centre_of(self._feed.lonlat))
        return plane, cKDTree(plane.from_lonlat(self._feed.lonlat))


def mirroring(others: Sequence[np.ndarray], ends: np.ndarray) -> list[int]:
    """Returns which patterns run between another's ends the other way round, given each one's."""
    apart = metres(ends[0], ends[1])[0]
    gaps = [metres(each[::-1], ends).max() for each in others]
    # Within half the distance, so that a short line is not its own return.
    for reach in (min(_SAME_TERMINAL, apart / 2), _SAME_DISTRICT * apart):
        if found := [row for row, gap in enumerate(gaps) if gap < reach]:
            return found
    return []
