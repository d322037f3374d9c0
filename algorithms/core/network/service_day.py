"""Reads the trips of one day out of a feed."""

from __future__ import annotations

import datetime
from collections import defaultdict
from collections.abc import Iterable
from functools import cached_property, partial

import numpy as np

from ..arrays import lengths
from ..errors import UserError
from ..feedback import Caveat, Feedback
from ..gtfs.clocks import seconds_to_day
from ..gtfs.feed import Feed
from ..gtfs.patterns import patterns_of_line
from ..gtfs.routes import FeedRoute, FeedTrip
from ..gtfs.standing import StandingStop, standing_stops
from ..gtfs.timing import Timing, unpack
from ..gtfs.transfers import seat_rules, transfer_times
from ..plane import Plane, centre_of
from ..text import listing, tr
from .days import services_on
from .driven_legs import DrivenLegs
from .shapes import Shape
from .trips import Line, Trip, in_order

_FASTEST_BUS, _FASTEST_TRAIN = 130.0, 400.0  # km/h as the crow flies


class ServiceDay:
    """A service day is what a feed runs on one date. Every edit of that day's network shares it."""

    def __init__(
        self, feed: Feed, date: datetime.date | None, feedback: Feedback, zone: str = ""
    ) -> None:
        if feed.calendar.fault:
            text = tr("The feed does not say on which days its trips run. {fault}")
            raise UserError(text.format(fault=feed.calendar.fault))
        self.zone = zone or feed.timezone  # whose clocks tell the time of day
        self.feed, self.date, self._feedback = feed, date, feedback
        self.plane = Plane(centre_of(feed.lonlat))
        self._xy = self.plane.from_lonlat(feed.lonlat)
        self._routes: dict[str, list[FeedRoute]] = defaultdict(list)
        for route in feed.routes:
            self._routes[route.line_id].append(route)
        self.line_of = {route.route_id: route.line_id for route in feed.routes}
        self.used_services = frozenset(trip.service_id for trip in feed.trips)
        self._timings: dict[bytes, tuple[int, Timing] | None] = {}
        self._shapes: dict[tuple[str, bytes], Shape] = {}
        self._directions: dict[str, dict[str, int]] = {}
        self._lines: dict[frozenset[str], dict[str, Line]] = {}
        self._own_legs: dict[str, DrivenLegs] = {}
        self.services = self.services_after(0)
        self.lines = self.lines_of(self.services)

    def services_after(self, days: int) -> frozenset[str]:
        return services_on(self.feed, self.date, days) & self.used_services

    def seconds_to(self, days: int) -> int:
        """Returns those from its own start to that of the feed's day so many days later."""
        return seconds_to_day(self.date, days, self.feed.timezone, self.zone)

    def lines_of(self, services: frozenset[str]) -> dict[str, Line]:
        """Returns the lines that have trips in these services, by id."""
        if services not in self._lines:
            lines = {}
            for key, routes in self._routes.items():
                self._feedback.check()
                own = (t for route in routes for t in route.trips if t.service_id in services)
                if trips := self.trips(key, own):
                    lines[key] = Line(key, routes[0].name, trips, routes[0].is_bus)
            self._lines[services] = lines
        return self._lines[services]

    def trips(self, line_id: str, listed: Iterable[FeedTrip]) -> tuple[Trip, ...]:
        """Returns every departure of some of a line's trips. One without times has none."""
        trips = []
        for each in listed:
            if (timed := self._timing(each)) is None:
                continue
            delay, timing = timed
            starts = [
                (start, period.starts.step, period.is_exact)
                for period in each.frequencies
                for start in period.starts
            ]
            shape, direction = self._shape(each, timing), self._direction(line_id, each)
            trips += [
                Trip(start, timing, shape, direction, each, headway=headway, is_exact=is_exact)
                for start, headway, is_exact in starts or [((each.start or 0) + delay, 0, True)]
            ]
        return in_order(trips)

    @cached_property
    def driven_legs(self) -> DrivenLegs:
        return DrivenLegs(line for line in self.lines.values() if line.is_bus)

    def lenders(self, line_id: str) -> list[DrivenLegs]:
        """Returns the legs that time a line which is drawn afresh: its own, and then any bus's."""
        if line_id in self.lines and line_id not in self._own_legs:
            self._own_legs[line_id] = DrivenLegs([self.lines[line_id]])
        return [*filter(None, [self._own_legs.get(line_id)]), self.driven_legs]

    @cached_property
    def transfers(self) -> dict[tuple[int, int], float]:
        """Returns the seconds that the feed gives a change between two stops."""
        feed = self.feed
        return transfer_times(feed.transfers, feed.stop_ids, feed.stations, self._feedback)

    @cached_property
    def seat_rules(self) -> dict[tuple[str, str], bool]:
        return seat_rules(self.feed.transfers)

    @cached_property
    def standing_stops(self) -> list[StandingStop]:
        return standing_stops(self.feed, self._feedback)

    @cached_property
    def bearings(self) -> dict[str, np.ndarray]:
        """Returns the degrees in which buses pass each stop, by its id."""
        return {
            stop.stop_id: np.array([bearing.degrees for bearing in stop.bearings])
            for stop in self.standing_stops
        }

    def warn_of_faults(self, feedback: Feedback) -> None:
        """Counts the day's trips whose times had to be mended, or could not be."""
        noted: dict[str, list[str]] = defaultdict(list)
        for trip in self.feed.trips:
            if trip.service_id not in self.services:
                continue
            timed = self._timing(trip)
            for fault in (
                ("is_filled", "is_cut", "is_mended", "is_spread") if timed else ("untimed",)
            ):
                if timed is None or getattr(timed[1], fault):
                    noted[fault].append(trip.trip_id)
        for line in self.lines.values():
            for each in {id(each.timing): each for each in line.trips}.values():
                if each.listed and self._is_too_fast(each.timing, line.is_bus):
                    noted["too_fast"].append(each.listed.trip_id)
        for fault, ids in noted.items():
            text = _fault_warnings()[fault].format(count=len(ids), ids=listing(sorted(ids), 3))
            feedback.warn(Caveat(text) if fault in ("untimed", "too_fast") else text)
        if not self.feed.calendar.services:
            text = tr("A feed has no calendar, so all its trips are taken to run daily.")
            feedback.warn(Caveat(text))

    def _is_too_fast(self, timing: Timing, is_bus: bool) -> bool:
        seconds = timing.arrivals[1:] - timing.departures[:-1] + 60  # times may be rounded
        speeds = 3.6 * lengths(np.diff(self._xy[timing.stops], axis=0)) / seconds
        return bool((speeds > (_FASTEST_BUS if is_bus else _FASTEST_TRAIN)).any())

    def _timing(self, trip: FeedTrip) -> tuple[int, Timing] | None:
        """Returns the seconds from the trip's start to its first time, and the times from it."""
        if trip.timing not in self._timings:
            self._feedback.check()
            timing, timed = unpack(trip.timing, self._xy), None
            if timing:
                delay = int(timing.departures[0])
                timed = delay, timing.shifted(-delay)
            self._timings[trip.timing] = timed
        return self._timings[trip.timing]

    def _shape(self, trip: FeedTrip, timing: Timing) -> Shape:
        key = trip.shape_id, timing.stops.tobytes()
        if key not in self._shapes:
            points = self.feed.shapes.get(trip.shape_id)
            draw = None if points is None else partial(np.asarray, points)
            self._shapes[key] = Shape(self.feed.lonlat[timing.stops], draw)
        return self._shapes[key]

    def _direction(self, line_id: str, trip: FeedTrip) -> int:
        if line_id not in self._directions:
            patterns = patterns_of_line(self.feed, self._routes[line_id][0])
            self._directions[line_id] = {
                each.trip_id: pattern.direction for pattern in patterns for each in pattern.trips
            }
        return self._directions[line_id][trip.trip_id]


def _fault_warnings() -> dict[str, str]:
    return {
        "untimed": tr(
            "Trips left out for having fewer than two usable times in stop_times.txt: {count} "
            "({ids})."
        ),
        "is_filled": tr("Trips whose blank times were filled in by distance: {count} ({ids})."),
        "is_spread": tr(
            "Trips that give one time to stops far apart, and were timed by distance there: "
            "{count} ({ids})."
        ),
        "too_fast": tr(
            "Timetables with a leg at an impossible speed: {count} (as in trip {ids}). Check their "
            "times in stop_times.txt, and where stops.txt puts their stops."
        ),
        "is_cut": tr(
            "Trips used only from their first time in stop_times.txt to their last: {count} "
            "({ids}). Give each a time at both ends."
        ),
        "is_mended": tr(
            "Trips whose times in stop_times.txt go backwards, and were held at the time before: "
            "{count} ({ids})."
        ),
    }
