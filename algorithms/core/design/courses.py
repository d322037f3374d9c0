"""The ways of a line and their times, near enough to screen it without making its trips."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..gtfs.timing import HOUR
from ..network.driven_legs import MOST_STANDING
from ..network.trips import Line, branches, directions_of
from .ground import Ground
from .opening import Course
from .panel import Panel
from .plans import Drafter
from .provision import OUTSIDE, clock_of, period_at
from .routes import Route
from .todays_routes import leg_seconds, middles

_MOST_BRANCHES = 3  # each way, that are valued


class Outline(NamedTuple):
    """An outline is a line that has no timetable yet."""

    route: Route | None  # None for today's, with its branches
    courses: list[Course]  # at the panel's rows
    calls: list[np.ndarray]  # (calls,) stops of the network, for each course
    round_trip: np.ndarray  # (periods,) hours

    def plus(self, other: Outline) -> Outline:
        """Returns two lines as one, which would run both at the same headways."""
        more = [each._replace(direction=each.direction + 2) for each in other.courses]
        round_trip = self.round_trip + other.round_trip
        return Outline(self.route, self.courses + more, self.calls + other.calls, round_trip)


class Outliner:
    """An outliner times routes from the table of legs."""

    def __init__(self, ground: Ground, panel: Panel, drafter: Drafter) -> None:
        self._ground, self._panel, self._drafter = ground, panel, drafter
        self._periods = np.array([span.period for span in ground.spans])
        self._own: dict[str, dict[int, np.ndarray]] = {}
        self._todays: dict[str, Outline] = {}

    def of_route(self, line_id: str, route: Route) -> Outline:
        graph, own, courses, calls = self._ground.graph, self._own_legs(line_id), [], []
        whole = np.zeros(len(self._periods))
        for direction, (way, kept) in enumerate(zip(route.ways, self._drafter.kept(route))):
            legs = graph.rows(way)
            seconds = graph.legs.seconds[legs]
            for number, leg in enumerate(legs.tolist()):
                seconds[number] = own.get(leg, seconds[number])
            seconds -= ~kept[1:, None] * np.minimum(
                self._ground.service.dwell, MOST_STANDING * seconds
            )
            times = np.vstack([np.zeros_like(whole), np.cumsum(seconds, axis=0)])[kept]
            calls.append(np.array(way)[kept])
            courses.append(self._course(calls[-1], times, direction))
            whole += times[-1]
        return Outline(route, courses, calls, self._hours(whole))

    def of_today(self, line: Line) -> Outline:
        if line.line_id not in self._todays:
            self._todays[line.line_id] = self._of_trips(line)
        return self._todays[line.line_id]

    def _of_trips(self, line: Line) -> Outline:
        courses, calls, whole = [], [], np.zeros(len(self._periods))
        for way, direction in enumerate(directions_of(line)):
            own = [trip for trip in line.trips if trip.direction == direction]
            periods = period_at(np.array([clock_of(trip.start) for trip in own]))
            counts: dict[tuple[int, ...], np.ndarray] = {}
            for period in range(OUTSIDE):
                for trips in branches([t for t, p in zip(own, periods) if p == period] or own):
                    counts.setdefault(trips[0].stops, np.zeros(OUTSIDE))[period] = len(trips)
            total = sum(counts.values())
            commonest = sorted(counts, key=lambda stops: -(counts[stops] / total).sum())
            valued = np.maximum(sum(counts[stops] for stops in commonest[:_MOST_BRANCHES]), 1)
            for rank, stops in enumerate(commonest):
                trips = [trip for trip in own if trip.stops == stops]
                apart = middles(self._ground.spans)[:, None] - [trip.start for trip in trips]
                times = np.array([trips[n].timing.arrivals for n in np.abs(apart).argmin(axis=1)]).T
                whole += times[-1] * (counts[stops] / total)[self._periods]
                if rank < _MOST_BRANCHES:
                    share = (counts[stops] / valued)[self._periods] if len(counts) > 1 else None
                    calls.append(np.array(stops))
                    courses.append(self._course(calls[-1], times, way)._replace(share=share))
        return Outline(None, courses, calls, self._hours(whole))

    def _course(self, stops: np.ndarray, seconds: np.ndarray, direction: int) -> Course:
        ticks = np.round(seconds / self._panel.tick).astype(np.int32)
        return Course(self._panel.rows[stops], ticks, direction)

    def _hours(self, seconds: np.ndarray) -> np.ndarray:
        spans = np.maximum(np.bincount(self._periods, minlength=OUTSIDE), 1)
        return np.bincount(self._periods, seconds, OUTSIDE) / spans / HOUR

    def _own_legs(self, line_id: str) -> dict[int, np.ndarray]:
        """Returns the (spans,) seconds of the legs that today's line drives, as it keeps those."""
        ground = self._ground
        if line_id not in self._own and line_id in ground.routes:
            driven, legs = ground.today.day.lenders(line_id)[0], ground.graph.legs
            rows = np.flatnonzero([driven.has(leg) for leg in zip(legs.start, legs.end)]).tolist()
            times = (
                leg_seconds(
                    driven, (legs.start[row], legs.end[row]), legs.metres[row], ground.spans
                )
                for row in rows
            )
            self._own[line_id] = {r: each for r, each in zip(rows, times) if np.isfinite(each[0])}
        return self._own.get(line_id, {})
