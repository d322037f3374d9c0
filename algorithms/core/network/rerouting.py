"""The edit that gives a line other stops, or adds a line. Nothing else replaces one."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from difflib import SequenceMatcher
from functools import partial
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from ..feedback import Caveat, Feedback
from ..gtfs.geodesy import metres
from ..gtfs.timing import HOUR
from ..plane import Plane
from ..polylines import is_loop
from ..text import tr
from .edits import ALL_DAY, Hours
from .operation import with_layover
from .running_times import Passing, RunningTimes, as_other_buses, at_speed, with_stops_made
from .service import Service
from .shapes import Itinerary, Shape, joined
from .trips import Line, Trip, by_pattern, in_order

if TYPE_CHECKING:  # a feed brings pandas, which is slow to import
    from .network import Network

_MODEL_STARTS = np.arange(0, 28 * HOUR, HOUR // 2)


class NewWay(NamedTuple):
    """A new way is an itinerary, and the stops of today's that it takes the place of."""

    itinerary: Itinerary
    todays_ids: Sequence[str] = ()  # none for a direction that has no trips yet
    todays_metres: np.ndarray | None = None  # its legs, measured alike; else the feed's are taken
    diverted: frozenset[int] = frozenset()  # legs between today's stops that take other streets
    # The share of the buses that pass each of today's calls, and each of its own, without stopping.
    passing: tuple[Sequence[float], Sequence[float]] = ((), ())


@dataclass(frozen=True)
class Reroute:
    """Rerouting gives a line's trips new stops. A branch changes where it shares the line's way.

    A line that is not there, or has been removed, is drawn afresh. It has no trips until it is
    given a headway.
    """

    line_id: str
    ways: tuple[NewWay, ...]  # out and back, or a loop alone
    service: Service  # for its dwell
    at_speed: bool = False  # the service's speed takes the place of today's running times
    hours: Hours = ALL_DAY
    name: str = ""  # of a line that is added
    adds_return: bool = False  # to a line that has none. A loop that is opened always gets one.

    def applied(self, network: Network, feedback: Feedback) -> Network:
        line = network.lines.get(self.line_id) or Line(self.line_id, self.name or self.line_id, ())
        if not line.trips:
            line = replace(line, idle=())
        changes, idle = [], []
        for direction, way in enumerate(self.ways):
            todays = [network.stops.row_of[key] for key in way.todays_ids]
            stops, rows = network.stops.calling_at(way.itinerary, todays, network.day)
            network = replace(network, stops=stops)
            if todays:
                changes.append(_Change(way, todays, rows, stops.lonlat))
            else:
                idle += self._models(network, way, rows, direction, line)
        trips = self._moved(network, line, line.trips, changes, feedback)
        idle += self._moved(network, line, line.idle, changes, feedback.muted())
        if changes and len(changes) < len(self.ways) and (self.adds_return or changes[0].is_loop):
            trips += self._returning(trips, idle, changes[0].last_stop)
        elif line.trips and len(changes) < len(self.ways):
            text = tr("Line {name} has no way back in the feed, so the option runs one way too.")
            feedback.warn(Caveat(text.format(name=line.name)))
            ways = {trip.direction for trip in (*line.trips, *line.idle)}
            idle = [model for model in idle if model.direction in ways]  # or a headway adds one
        return network.with_line(replace(line, trips=in_order(trips), idle=tuple(idle)))

    def _returning(self, trips: list[Trip], models: list[Trip], terminal: int) -> list[Trip]:
        """Returns a trip back for each that reaches the terminal, once it has had its layover."""
        models = [model for model in models if model.direction != trips[0].direction]
        arriving = (trip for trip in trips if self.hours.hold(trip) and trip.stops[-1] == terminal)
        starts = (
            trip.start + int(with_layover(np.array(trip.seconds), self.service))
            for trip in arriving
        )
        return [
            replace(min(models, key=lambda model: abs(model.start - start)), start=start)
            for start in starts
        ]

    def _models(
        self, network: Network, way: NewWay, rows: list[int], direction: int, line: Line
    ) -> list[Trip]:
        """Returns a trip for each half hour, in a direction that has none."""
        legs = np.diff(way.itinerary.along)
        if self.at_speed:
            timings = [at_speed(rows, legs, with_stops_made(self.service, way.passing))] * len(
                _MODEL_STARTS
            )
        else:
            lenders = network.day.lenders(self.line_id)
            timings = as_other_buses(rows, legs, _MODEL_STARTS, lenders, self.service.dwell)
        shape = Shape(network.stops.lonlat[rows], partial(joined, [way.itinerary.shape]))
        direction = 1 - line.trips[0].direction if line.trips else direction
        return [
            Trip(start, timing, shape, direction, is_added=True)
            for start, timing in zip(_MODEL_STARTS.tolist(), timings)
        ]

    def _moved(
        self,
        network: Network,
        line: Line,
        trips: Sequence[Trip],
        changes: list[_Change],
        feedback: Feedback,
    ) -> list[Trip]:
        moved = [trip for trip in trips if not (changes and self.hours.hold(trip))]
        behind, ended = 0, 0
        for pattern in by_pattern(filter(self.hours.hold, trips) if changes else ()):
            stops = pattern[0].stops
            change = max(changes, key=lambda change: change.shared(stops))
            calls = change.calls_for(stops)
            if len(calls) < 2:
                ended += len(pattern)
                continue
            behind += len(pattern) * any(call.stop in change.dropped for call in calls)
            moved += self._retimed(network, pattern, change, calls)
        for count, text in (
            (
                behind,
                tr(
                    "Trips of line {name} that go another way, and still call at a stop that the "
                    "change drops: {count} of {total}."
                ),
            ),
            (
                ended,
                tr(
                    "Trips of line {name} that ran only where it no longer goes, and are removed: "
                    "{count} of {total}."
                ),
            ),
        ):
            if count:
                feedback.warn(Caveat(text.format(name=line.name, count=count, total=len(trips))))
        return moved

    def _retimed(
        self, network: Network, trips: list[Trip], change: _Change, calls: list[_Call]
    ) -> list[Trip]:
        stops, shape = tuple(call.stop for call in calls), trips[0].shape
        legs = change.legs(calls)
        is_same = stops == trips[0].stops and all(leg.own >= 0 for leg in legs)
        if is_same and not self.at_speed:
            return trips
        before, after = change.measured(trips[0].stops, shape, stops, legs)
        if self.at_speed:
            timing = at_speed(stops, after, with_stops_made(self.service, change.way.passing))
            timed = [(trip.start, timing) for trip in trips]
        else:
            diverted = {number for number, leg in enumerate(legs) if leg.own < 0}
            running = RunningTimes(
                trips, before, network.day.driven_legs, self.service.dwell, change.passing
            )
            timed = running.timings(stops, after, diverted)
        places = network.stops.lonlat[list(stops)]
        shapes = {
            old: old
            if is_same
            else Shape(places, partial(change.drawn, old, legs) if old.is_drawn else None)
            for old in {trip.shape for trip in trips}
        }
        return [
            replace(trip, start=start, timing=timing, shape=shapes[trip.shape])
            for trip, (start, timing) in zip(trips, timed)
        ]


class _Call(NamedTuple):
    """A call of a rerouted trip is one of its own, or one of the itinerary's, or both."""

    stop: int
    own: int  # -1 if it is not
    new: int


class _Leg(NamedTuple):
    """A leg of a rerouted trip is the trip's own if it can be, and else the itinerary's."""

    own: int  # -1 if it is not
    new: int


class _Change:
    """A change is what a new way does to today's stops, and so to any trip that shares them."""

    def __init__(self, way: NewWay, todays: list[int], rows: list[int], lonlat: np.ndarray) -> None:
        self.way, self._todays, self._rows, self._lonlat = way, todays, rows, lonlat
        self.dropped, self.last_stop = set(todays) - set(rows), rows[-1]
        self.passing = Passing(*(dict(zip(*each)) for each in zip((todays, rows), way.passing)))
        self.is_loop = is_loop(Plane(lonlat[todays[0]]).from_lonlat(lonlat[todays]))
        blocks = SequenceMatcher(None, rows, todays, autojunk=False).get_matching_blocks()
        self._becomes = {old + n: new + n for new, old, size in blocks for n in range(size)}

    def shared(self, stops: Sequence[int]) -> int:
        """Counts the legs of a trip that are today's."""
        return sum(size - 1 for _, _, size in _runs(stops, self._todays))

    def calls_for(self, stops: Sequence[int]) -> list[_Call]:
        """Returns a trip's calls once the change is made wherever it runs along today's way."""
        calls, done = [], 0
        for own, old, size in _runs(stops, self._todays):
            kept = [call for call in range(old, old + size) if call in self._becomes]
            # A trip may end inside the change. A branch can leave it only at a stop that stays.
            first = old if own == 0 else min(kept, default=None)
            last = old + size - 1 if own + size == len(stops) else max(kept, default=None)
            if first is None or last is None:
                continue
            start = self._nearest(first, is_end=own == 0)
            end = self._nearest(last, is_end=own + size == len(stops))
            calls += [_Call(stops[n], n, -1) for n in range(done, own + first - old)]
            owns = {self._becomes[call]: own + call - old for call in kept}
            calls += [_Call(self._rows[n], owns.get(n, -1), n) for n in range(start, end + 1)]
            done = own + last - old + 1
        return calls + [_Call(stops[n], n, -1) for n in range(done, len(stops))]

    def legs(self, calls: list[_Call]) -> list[_Leg]:
        legs = []
        for start, end in zip(calls, calls[1:]):
            new = start.new if 0 <= start.new == end.new - 1 else -1
            is_own = 0 <= start.own == end.own - 1 and new not in self.way.diverted
            legs.append(_Leg(start.own if is_own else -1, new))
        return legs

    def measured(
        self, before: Sequence[int], shape: Shape, after: Sequence[int], legs: list[_Leg]
    ) -> tuple[np.ndarray, np.ndarray]:
        """Returns the metres of a trip's legs before and after, measured alike."""
        way = self.way
        if way.todays_metres is None and not shape.is_drawn:
            places = self._lonlat[list(after)]
            return shape.metres, metres(places[:-1], places[1:])
        old = leg_metres(before, shape, self._todays, way.todays_metres)
        new = np.diff(way.itinerary.along)
        return old, np.array([old[leg.own] if leg.own >= 0 else new[leg.new] for leg in legs])

    def drawn(self, shape: Shape, legs: list[_Leg]) -> np.ndarray:
        new = self.way.itinerary.legs
        return joined([shape.leg(leg.own) if leg.own >= 0 else new[leg.new] for leg in legs])

    def _nearest(self, call: int, *, is_end: bool) -> int:
        """Returns the new call that stands for one of today's. A terminal stands for a terminal."""
        if is_end and call in (0, len(self._todays) - 1):
            return len(self._rows) - 1 if call else 0
        if call in self._becomes:
            return self._becomes[call]
        low = max((new for old, new in self._becomes.items() if old < call), default=0)
        last = len(self._rows) - 1
        high = min((new for old, new in self._becomes.items() if old > call), default=last)
        places = self._lonlat[self._rows[low : high + 1]]
        return low + int(metres(places, self._lonlat[self._todays[call]]).argmin())


def leg_metres(
    stops: Sequence[int], shape: Shape, todays: Sequence[int], measured: np.ndarray | None
) -> np.ndarray:
    """Returns a trip's legs: as ``measured`` where they are today's, and else by its shape."""
    legs = np.full(len(stops) - 1, np.nan)
    if measured is not None:
        for own, call, size in _runs(stops, todays):
            legs[own : own + size - 1] = measured[call : call + size - 1]
    return np.where(np.isnan(legs), shape.metres, legs) if np.isnan(legs).any() else legs


def _runs(stops: Sequence[int], todays: Sequence[int]) -> Iterator[tuple[int, int, int]]:
    """Yields where a trip joins today's way, as its call and today's, and for how many calls."""
    blocks = SequenceMatcher(None, stops, todays, autojunk=False).get_matching_blocks()
    return ((own, old, size) for own, old, size in blocks if size > 1)
