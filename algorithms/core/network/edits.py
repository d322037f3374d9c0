"""The edits to when and how fast a line runs. Each makes a new network from the one before."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, NamedTuple, Protocol

import numpy as np

from ..errors import UserError
from ..feedback import Feedback
from ..gtfs.headways import spells
from ..gtfs.timing import DAY, HOUR, Timing, clock
from ..text import tr
from .driven_legs import SAME_HOUR
from .operation import with_layover
from .running_times import at_another_hour
from .service import Service
from .trips import Line, Trip, branches, by_pattern, directions_of, in_order

if TYPE_CHECKING:  # a feed brings pandas, which is slow to import
    from .network import Network

_SHORTEST_HEADWAY = 1.0  # minutes
_SHORTEST_DAY = 2 * HOUR  # of a new line, where today's have only a trip or two
_USUAL_DAY = 6 * HOUR, 22 * HOUR


class Edit(Protocol):
    """An edit is one change to a network."""

    def applied(self, network: Network, feedback: Feedback) -> Network: ...


def apply(network: Network, scenario: Iterable[Edit], feedback: Feedback) -> Network:
    for edit in scenario:
        network = edit.applied(network, feedback)
    return network


class Hours(NamedTuple):
    """The hours in which a trip must start for an edit to touch it. An end of None is open."""

    start: int | None = None  # seconds into the service day
    end: int | None = None

    def hold(self, trip: Trip) -> bool:
        """Tells whether a trip starts in them. With both ends given, 25:00 and 01:00 are alike."""
        if self.start is not None and self.end is not None:
            return (trip.start - self.start) % DAY < self.end - self.start
        return (self.start or 0) <= trip.start and (self.end is None or trip.start < self.end)


ALL_DAY = Hours()


@dataclass(frozen=True)
class Remove:
    """Removing a line takes its trips away."""

    line_id: str
    hours: Hours = ALL_DAY

    def applied(self, network: Network, feedback: Feedback) -> Network:
        line = network.lines[self.line_id]
        gone = tuple(filter(self.hours.hold, line.trips))
        kept = tuple(trip for trip in line.trips if not self.hours.hold(trip))
        return network.with_line(replace(line, trips=kept, idle=line.idle + gone))


@dataclass(frozen=True)
class SpeedUp:
    """Speeding a line up takes a share off its running time, all the way or between two stops."""

    line_id: str
    percent: float
    between: tuple[tuple[int, int], ...] = ()  # rows of the stops, for each direction
    hours: Hours = ALL_DAY

    def applied(self, network: Network, feedback: Feedback) -> Network:
        line = network.lines[self.line_id]
        trips, idle = (tuple(map(self._quicker, each)) for each in (line.trips, line.idle))
        return network.with_line(replace(line, trips=trips, idle=idle))

    def stretches(self, trip: Trip) -> list[tuple[int, int]]:
        """Returns the first and the last call of each part of a trip that is quicker."""
        stops = trip.stops
        if not self.between:
            return [(0, len(stops) - 1)]
        return [
            (first, stops.index(end, first + 1))
            for start, end in self.between
            if start in stops and end in stops[(first := stops.index(start)) + 1 :]
        ]

    def _quicker(self, trip: Trip) -> Trip:
        if not (self.percent and self.hours.hold(trip) and (stretches := self.stretches(trip))):
            return trip
        timing = trip.timing
        times = np.column_stack([timing.arrivals, timing.departures]).ravel()
        steps = np.diff(times).astype(float)
        quicker = np.zeros(len(steps), dtype=bool)
        for first, last in stretches:
            quicker[2 * first + 1 : 2 * last] = True
        steps[quicker] *= 1 - self.percent / 100
        times = np.round(times[0] + np.append(0, np.cumsum(steps))).astype(np.int32)
        return replace(
            trip,
            timing=Timing(timing.stops, times[::2], times[1::2], timing.boards, timing.alights),
        )


@dataclass(frozen=True)
class SetHeadway:
    """Setting a headway puts evenly spaced trips in place of a line's own, in each direction.

    They share the branches as today's do, and all run through. They keep today's minutes past the
    hour, unless ``at`` has a time at which one leaves. A direction that it lacks then stays.
    """

    line_id: str
    minutes: float
    hours: Hours = ALL_DAY
    at: tuple[int | None, int | None] = (None, None)  # seconds, out and back

    def applied(self, network: Network, feedback: Feedback) -> Network:
        if not self.minutes >= _SHORTEST_HEADWAY:
            text = tr("The headway is {headway:g} minutes. Make it {least:g} or more.")
            raise UserError(text.format(headway=self.minutes, least=_SHORTEST_HEADWAY))
        line = network.lines[self.line_id]
        trips: list[Trip] = []
        for direction, at in zip(directions_of(line), self.at):
            own = [trip for trip in line.trips if trip.direction == direction]
            idle = [trip for trip in line.idle if trip.direction == direction]
            replaced = list(filter(self.hours.hold, own))
            if at is None and self.at != (None, None):
                trips += own
                continue
            starts = self._starts(network, line, own or idle, replaced, trips, at)
            if starts == [trip.start for trip in replaced]:
                trips += own
            else:
                models = replaced or own or idle
                trips += [trip for trip in own if not self.hours.hold(trip)]
                trips += _in_their_hours(_modelled(starts, models, own + idle), network, line)
        return network.with_line(replace(line, trips=in_order(trips)))

    def _starts(
        self,
        network: Network,
        line: Line,
        models: list[Trip],
        replaced: list[Trip],
        other_way: list[Trip],
        at: int | None,
    ) -> list[int]:
        step, (start, end) = round(60 * self.minutes), self.hours
        times = [trip.start for trip in models]
        # A new line has a model for every hour, so its day is that of the others.
        is_new = not any(trip in line.trips or trip.listed for trip in models)
        is_open = is_new and None in self.hours
        first, last = _usual_day(network) if is_open else (min(times), max(times))
        start, end = first if start is None else start, last + 1 if end is None else end
        if start >= end:
            text = tr("Line {name} runs from {first} to {last}. Give both a start and an end.")
            raise UserError(text.format(name=line.name, first=clock(first), last=clock(last)))
        if at is None and replaced and None in self.hours:  # a break in service stays one
            own = spells(np.array([trip.start for trip in replaced]))
            if len(own) > 1:
                return _through_spells(own, start, end, step)
        phase = start
        if at is not None:
            phase = at
        elif replaced:
            phase = replaced[0].start
        elif arriving := next(filter(self.hours.hold, other_way), None):
            phase = arriving.start + int(with_layover(np.array(arriving.seconds), Service()))
        return list(range(start + (phase - start) % step, end, step))


def _through_spells(own: list[np.ndarray], start: int, end: int, step: int) -> list[int]:
    """Returns even departures from the first of each spell to its last, or to the hours' ends."""
    firsts = [start + (int(own[0][0]) - start) % step, *(int(spell[0]) for spell in own[1:])]
    ends = [*(int(spell[-1]) + 1 for spell in own[:-1]), end]
    return [time for first, last in zip(firsts, ends) for time in range(first, last, step)]


def _modelled(starts: list[int], shared_as: list[Trip], models: list[Trip]) -> list[Trip]:
    """Returns a trip for each start, as quick as the model nearest in time that goes its way."""
    ways = branches(shared_as)
    patterns = {each[0].stops: each for each in by_pattern(models)}
    alike = [patterns[each[0].stops] for each in ways]
    times = [np.array([trip.start for trip in each]) for each in alike]
    wanted, given, trips = np.array(list(map(len, ways))), np.zeros(len(ways)), []
    for start in starts:
        branch = int((wanted / (given + 0.5)).argmax())
        given[branch] += 1
        model = alike[branch][np.abs(times[branch] - start).argmin()]
        trips.append(replace(model, start=start, is_added=True, headway=0, is_exact=True))
    return trips


def _in_their_hours(trips: list[Trip], network: Network, line: Line) -> list[Trip]:
    """Slows the trips that copy one of today's from another hour, where all buses are slower."""
    todays = network.day.lines[line.line_id].trips if line.line_id in network.day.lines else ()
    models = {trip.listed.trip_id: trip for trip in todays if trip.listed}
    starts: dict[int, list[int]] = defaultdict(list)  # of each timing
    for trip in todays:
        starts[id(trip.timing)].append(trip.start)
    moved: dict[int, list[int]] = defaultdict(list)
    for row, trip in enumerate(trips):
        model = models.get(trip.listed.trip_id) if trip.listed else None
        # A trip that an edit has rerouted or made quicker keeps the times of that edit.
        if not (model and trip.timing.stops is model.timing.stops) or trip.seconds < model.seconds:
            continue
        if min(abs(trip.start - each) for each in starts[id(model.timing)]) > SAME_HOUR:
            moved[id(trip.timing)].append(row)
    trips, driven = list(trips), network.day.driven_legs
    for rows in moved.values():
        times = np.array([trips[row].start for row in rows])
        for row, timing in zip(rows, at_another_hour(trips[rows[0]].timing, times, driven)):
            trips[row] = replace(trips[row], timing=timing)
    return trips


def _usual_day(network: Network) -> tuple[int, int]:
    """Returns the median first and last departures of today's bus lines."""
    lines = [line for line in network.day.lines.values() if line.is_bus]
    spans = [(line.trips[0].start, line.trips[-1].start) for line in lines]
    first, last = np.median(spans or [_USUAL_DAY], axis=0).astype(int).tolist()
    return first, min(max(last, first + _SHORTEST_DAY), first + DAY - 1)
