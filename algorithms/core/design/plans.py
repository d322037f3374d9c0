"""A plan for one line, and the edits and trips that follow from it."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace
from itertools import groupby
from typing import NamedTuple

import numpy as np

from ..feedback import Feedback
from ..gtfs.timing import HOUR
from ..network.edits import Hours, Remove, SetHeadway, apply
from ..network.frequencies import PERIODS
from ..network.network import Network
from ..network.rerouting import NewWay, Reroute
from ..network.shapes import Itinerary
from ..network.trips import Line, Trip, by_pattern, directions_of
from .ground import Ground
from .headways import NO_SERVICE
from .provision import OUTSIDE, Provision, clock_of, period_at
from .routes import Route

NEW = "\0"  # begins the id of a new line, until it has a number
_MOVED_AT_MOST = 1800  # seconds by which a first or last trip may move; past that one is added
_MOST_DRAWN = 200  # routes whose running times are remembered


class End(NamedTuple):
    """An end is the first or the last trip of a line, out (0) or back (1)."""

    way: int
    is_first: bool


class Plan(NamedTuple):
    """A plan says where a line goes and how often. What is None stays as it is today."""

    line_id: str
    route: Route | None = None
    headways: tuple[float | None, ...] = (None,) * len(PERIODS)  # minutes
    minutes: tuple[int, ...] = (0, 0)  # past the hour at which it leaves, out and back
    ends: tuple[tuple[End, int], ...] = ()  # when they leave, where that is not by the headway

    @classmethod
    def removing(cls, line_id: str) -> Plan:
        return cls(line_id, None, (NO_SERVICE,) * len(PERIODS))

    @property
    def is_removal(self) -> bool:
        return self.route is None and self.headways[0] == NO_SERVICE

    @property
    def is_todays(self) -> bool:
        return self == Plan(self.line_id)

    @property
    def moves_stops(self) -> bool:
        """Tells whether it reroutes, adds or removes the line."""
        return self.route is not None or self.is_removal


@dataclass(eq=False)
class Draft:
    """A draft is a planned line with its trips."""

    plan: Plan
    line: Line
    timetable: tuple[SetHeadway, ...]  # the edits that give it those, once it has its route
    provision: Provision
    plain: Draft | None = None  # the same without its ``ends``


class Drafter:
    """A drafter makes plans into lines, by the very edits that the table will hold."""

    def __init__(self, ground: Ground, feedback: Feedback) -> None:
        self._ground, self._feedback = ground, feedback.muted()
        self._drawn: dict[tuple[str, Route], Line] = {}

    def draft(self, plan: Plan) -> Draft:
        today = self._ground.today
        if plan.ends:
            return self._with_ends(self.draft(plan._replace(ends=())), plan.ends)
        if plan.is_removal:
            line = today.lines.get(plan.line_id) or Line(plan.line_id, plan.line_id, ())
            return self._made(plan, replace(line, trips=()), ())
        line = self._on(plan.line_id, plan.route) if plan.route else today.lines[plan.line_id]
        edits, at = [], (*plan.minutes, 0)[:2]
        for headway, group in groupby(range(len(PERIODS)), plan.headways.__getitem__):
            periods = list(group)
            start, end = self._ground.edges[[periods[0], periods[-1] + 1]].tolist()
            if headway and start < end:
                # Minutes are past the hour, and a table's times are whole ones.
                cycle = math.lcm(round(2 * headway), 2) // 2
                out, back = (start + 60 * ((each - start // 60) % cycle) for each in at)
                is_loop = len(directions_of(line)) == 1
                anchors = out, None if is_loop else back
                edits.append(SetHeadway(plan.line_id, headway, Hours(start, end), anchors))
        return self._made(plan, line, tuple(edits))

    def calls(self, route: Route) -> list[tuple[int, ...]]:
        """Returns the stops at which a route calls, each way."""
        return [
            tuple(np.array(way)[kept].tolist()) for way, kept in zip(route.ways, self.kept(route))
        ]

    def kept(self, route: Route) -> list[np.ndarray]:
        """Marks those of the stops that it passes each way at which it calls."""
        masks = [np.ones(len(way), dtype=bool) for way in route.ways]
        for way, kept in zip(route.ways if route.is_thinned else (), masks):
            is_new = self._ground.graph.legs.is_new[self._ground.graph.rows(way)]
            kept[1:-1] = ~self._ground.spare[list(way[1:-1])] | is_new[:-1] | is_new[1:]
        return masks

    def pace_on_new_legs(self, draft: Draft) -> float:
        """Returns the time that a line takes on new streets, over what buses nearby would take.

        It takes the pace of its own legs around, which may be an express's.
        """
        graph, route, taken, usual = self._ground.graph, draft.plan.route, 0.0, 0.0
        for direction, (way, kept) in enumerate(zip(route.ways, self.kept(route)) if route else ()):
            models = [trip for trip in draft.line.idle if trip.direction == direction]
            timing, legs = models[len(models) // 2].timing, graph.rows(way)
            is_new = graph.legs.is_new[legs]
            taken += (timing.arrivals[1:] - timing.departures[:-1])[is_new[kept[:-1]]].sum()
            usual += graph.legs.seconds[legs[is_new]].mean(axis=1).sum()
        return taken / usual if usual else 1.0

    def extended(self, draft: Draft, stop: int, due: float, *, is_first: bool) -> Draft | None:
        """Returns a line with a first or last bus that leaves a stop in time, if it can."""
        for way, direction in enumerate(directions_of(draft.line)):
            trips = _by_clock(draft.plain.line if draft.plain else draft.line, direction)
            main = by_pattern(trips)[0] if trips else []
            if main and stop in main[0].stops[:-1]:
                model = main[0 if is_first else -1]
                passing = model.timing.departures[:-1][model.timing.stops[:-1] == stop]
                if is_first:
                    start = 60 * int((due - passing[0]) // 60)
                else:
                    start = -60 * int((passing[-1] - due) // 60)
                ends = dict(draft.plan.ends)
                if ends.get(End(way, is_first)) == start or start != clock_of(start):
                    return None
                ends[End(way, is_first)] = start
                longer = self._with_ends(draft.plain or draft, tuple(sorted(ends.items())))
                return None if _mixes_timetables(longer) else longer
        return None

    def _with_ends(self, plain: Draft, ends: tuple[tuple[End, int], ...]) -> Draft:
        edits = tuple(
            _reaching(plain.line, end, start, self._ground.edges.tolist()) for end, start in ends
        )
        made = self._made(plain.plan._replace(ends=ends), plain.line, edits)
        return replace(made, timetable=plain.timetable + edits, plain=plain)

    def _made(self, plan: Plan, line: Line, edits: tuple[SetHeadway, ...]) -> Draft:
        if edits:
            line = apply(self._only(line), edits, self._feedback).lines[line.line_id]
        return Draft(plan, line, edits, Provision.of(line.trips, len(self._ground.xy)))

    def _only(self, line: Line) -> Network:
        return replace(self._ground.today, lines={line.line_id: line})

    def _on(self, line_id: str, route: Route) -> Line:
        """Returns a line drawn afresh, with no trips yet."""
        if (line_id, route) not in self._drawn:
            if len(self._drawn) >= _MOST_DRAWN:
                self._drawn.clear()
            today, graph = self._ground.today, self._ground.graph
            stops, ways = today.stops, []
            for way, kept, calls in zip(route.ways, self.kept(route), self.calls(route)):
                along = np.append(0, np.cumsum(graph.legs.metres[graph.rows(way)]))
                along, lonlat = along[kept], stops.lonlat[list(calls)]
                ids, names = ([each[row] for row in calls] for each in (stops.ids, stops.names))
                ways.append(NewWay(Itinerary(ids, names, lonlat, along, lonlat)))
            edits = [Remove(line_id)] * (line_id in today.lines)
            reroute = Reroute(line_id, tuple(ways), self._ground.service)
            drawn = apply(today, [*edits, reroute], self._feedback)
            self._drawn[line_id, route] = drawn.lines[line_id]
        return self._drawn[line_id, route]


def _mixes_timetables(draft: Draft) -> bool:
    """Tells whether a period that keeps today's trips has gained any but a first or a last."""
    added = {clock_of(trip.start) for trip in draft.line.trips if trip.is_added}
    periods = period_at(np.array(list(added - {start for _, start in draft.plan.ends})))
    return any(draft.plan.headways[each] is None for each in periods[periods < OUTSIDE])


def _by_clock(line: Line, direction: int) -> list[Trip]:
    own = (trip for trip in line.trips if trip.direction == direction)
    return sorted(own, key=lambda trip: clock_of(trip.start))


def _reaching(line: Line, end: End, start: int, edges: list[int]) -> SetHeadway:
    """Returns the edit that carries one direction's main pattern on to a first or last trip."""
    trips = by_pattern(_by_clock(line, directions_of(line)[end.way]))[0]
    trip, beside = (trips[:2] if end.is_first else trips[::-1][:2]) * (1 + (len(trips) == 1))
    now = clock_of(trip.start)
    gap = abs(clock_of(beside.start) - now)
    step = HOUR if gap > HOUR // 2 else HOUR // 2
    beyond = now - start if end.is_first else start - now
    if trip.is_added and 0 < beyond <= min(gap - 1, _MOVED_AT_MOST):
        hours = Hours(min(start, now) // 60 * 60, max(start, now) // 60 * 60 + 60)
    else:
        room = beyond - step // 2
        # Where the headway lasts to the edge of the periods, no trip is put in among its own.
        outside = edges[0] - 1 - start if end.is_first else start - edges[-1]
        if beyond - outside <= gap + 1:
            room = min(room, outside)
        between = max(room, 0) // step * step
        hours = Hours(start - between * (not end.is_first), start + between * end.is_first + 60)
    return SetHeadway(line.line_id, step / 60, hours, (None, start) if end.way else (start, None))
