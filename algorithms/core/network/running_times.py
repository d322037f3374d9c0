"""How long a bus takes. Every running time of a proposal comes from here.

A leg that buses drive today keeps its time at that hour. A new one gets the pace of the legs around
it. Where there is no timetable, a speed and a dwell stand in for one.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import replace
from difflib import SequenceMatcher
from typing import NamedTuple

import numpy as np

from ..gtfs.timing import Timing
from .driven_legs import BRISK, MOST_STANDING, DrivenLegs, is_same_length
from .service import Service
from .trips import Trip

_AROUND = 1000.0  # metres each side of a change, which evens out times given in whole minutes
_MOST_SAVED = 0.5  # of the time that a stretch should take, where its own is far from the usual


class _Stretch(NamedTuple):
    """A stretch is the calls ``first`` to ``last`` of today's, and the new ones in their place."""

    first: int
    last: int
    start: int
    end: int


class Passing(NamedTuple):
    """Passing is the share of a line's buses that nobody wants at each stop, by the stop's row."""

    before: Mapping[int, float]
    after: Mapping[int, float]


class RunningTimes:
    """The running times of some trips with the same stops, if they called at others instead.

    ``metres`` are their legs, measured as the new ones will be. ``dwell`` is in seconds, and is
    spent only by the buses that are not ``passing`` a stop.
    """

    def __init__(
        self,
        trips: Sequence[Trip],
        metres: np.ndarray,
        driven: DrivenLegs,
        dwell: float,
        passing: Passing,
    ) -> None:
        self._stopping = _stopping(trips[0].stops, passing.before)
        self._passing = passing
        self._trips, self._metres, self._driven, self._dwell = trips, metres, driven, dwell
        self._stops = stops = trips[0].stops
        self._own_legs = set(zip(stops, stops[1:]))
        self._arrivals = np.array([trip.timing.arrivals for trip in trips])
        self._departures = np.array([trip.timing.departures for trip in trips])
        self._starts = np.array([trip.start for trip in trips])
        self._stands = self._departures - self._arrivals
        self._stands[:, [0, -1]] = 0
        self._is_filled = any(trip.timing.is_filled for trip in trips)
        self._matcher = SequenceMatcher(None, (), stops, autojunk=False)

    def timings(
        self, stops: Sequence[int], metres: np.ndarray, diverted: Collection[int] = ()
    ) -> list[tuple[int, Timing]]:
        """Returns each trip's start and timing. It is on time at the first stop that it keeps."""
        calls, rows = self._todays_calls(stops), np.array(stops, dtype=np.int64)
        kept = calls >= 0
        legs = np.zeros((len(self._trips), len(stops) - 1), dtype=np.int64)
        after = np.flatnonzero(kept[:-1] & kept[1:])
        legs[:, after] = self._arrivals[:, calls[after + 1]] - self._departures[:, calls[after]]
        stands = self._stands[:, calls] * kept
        stands[:, [0, -1]] = 0
        changes = [each for each in self._changes(calls, diverted) if each.start < each.end]
        for stretch, more_stops in zip(changes, self._more_stops(changes, stops)):
            legs[:, stretch.start : stretch.end] = self._legs(stretch, stops, metres, more_stops)
        departures = np.cumsum(np.pad(legs, ((0, 0), (1, 0))) + stands, axis=1).astype(np.int32)
        first = int(kept.argmax())
        starts = self._starts + self._departures[:, max(calls[first], 0)] - departures[:, first]
        # Nobody boards at a terminal, but that must not stop them when the line goes on from it.
        through = kept & (calls > 0) & (calls < len(self._stops) - 1)
        through[[0, -1]] = calls[0] == 0, calls[-1] == len(self._stops) - 1
        return [
            (
                max(int(start), 0),
                Timing(
                    rows,
                    (times - stand).astype(np.int32),
                    times,
                    trip.timing.boards[calls] | ~through,
                    trip.timing.alights[calls] | ~through,
                ),
            )
            for trip, start, times, stand in zip(self._trips, starts, departures, stands)
        ]

    def _todays_calls(self, stops: Sequence[int]) -> np.ndarray:
        """Returns which of today's calls each stop is, or -1."""
        self._matcher.set_seq1(stops)
        calls = np.full(len(stops), -1)
        for new, old, size in self._matcher.get_matching_blocks():
            calls[new : new + size] = range(old, old + size)
        return calls

    def _changes(self, calls: np.ndarray, diverted: Collection[int]) -> Iterator[_Stretch]:
        """Yields the stretches between kept calls that are not today's legs."""
        kept = [(old, new) for new, old in enumerate(calls.tolist()) if old >= 0]
        ends = [(0, 0), *kept, (len(self._stops) - 1, len(calls) - 1)]
        for (first, start), (last, end) in zip(ends, ends[1:]):
            is_leg = (last - first, end - start) == (1, 1) and min(calls[start], calls[end]) >= 0
            if (first, start) != (last, end) and (not is_leg or start in diverted):
                yield _Stretch(first, last, start, end)

    def _more_stops(self, changes: list[_Stretch], stops: Sequence[int]) -> Iterator[float]:
        """Yields how many more stops a bus makes on each stretch, and at its ends."""
        before, after = self._stopping, _stopping(stops, self._passing.after)
        meeting = Counter(call for each in changes for call in (each.start, each.end))
        for first, last, start, end in changes:
            ends = ((first, start), (last, end))
            at_ends = sum((after[new] - before[old]) / meeting[new] for old, new in ends)
            inside = after[start + 1 : end].sum() - before[first + 1 : last].sum()
            yield inside + at_ends + (first == last)

    def _legs(
        self, stretch: _Stretch, stops: Sequence[int], metres: np.ndarray, more_stops: float
    ) -> np.ndarray:
        """Returns the (trips, legs) whole seconds of a stretch's new legs."""
        first, last, start, end = stretch
        stops, metres = tuple(stops[start : end + 1]), metres[start:end]
        pace, dwell = self._usual(first, last)
        should = pace[:, None] * metres + dwell[:, None]
        # Only the difference is modelled, so whatever else holds buses up there still does.
        today = np.maximum(self._arrivals[:, last] - self._departures[:, first], 0)
        total = today + pace * (metres.sum() - self._metres[first:last].sum())
        total += more_stops * (dwell if more_stops < 0 else self._dwell)
        total = np.maximum(total, np.minimum(today, _MOST_SAVED * should.sum(axis=1)))
        legs = should * (total / np.maximum(should.sum(axis=1), 1e-9))[:, None]
        at = self._starts + self._departures[:, first]
        rejoins = (stops[0], stops[-1]) == (self._stops[first], self._stops[last])
        self._borrow(legs, stops, metres, at, any_hour=not rejoins)
        if rejoins and is_same_length(self._metres[first:last].sum(), metres.sum()):
            # Over the same ground, another line is quicker only on paper.
            short = np.maximum(total - legs.sum(axis=1), 0)
            legs += short[:, None] * metres / max(metres.sum(), 1e-9)
        return _whole(legs)

    def _borrow(
        self,
        legs: np.ndarray,
        stops: Sequence[int],
        metres: np.ndarray,
        at: np.ndarray,
        *,
        any_hour: bool,
    ) -> None:
        """Overwrites those of the (trips, legs) seconds that other buses drive today."""
        for number, leg in enumerate(zip(stops, stops[1:])):
            if leg in self._own_legs:
                continue
            passing = at + legs[:, :number].sum(axis=1)
            seconds = self._driven.seconds(leg, metres[number], passing, any_hour=any_hour)
            if seconds is not None:
                legs[:, number] = np.where(np.isnan(seconds), legs[:, number], seconds)

    def _usual(self, first: int, last: int) -> tuple[np.ndarray, np.ndarray]:
        """Returns the (trips,) seconds to a metre, and at a stop, on and around some legs."""
        along = np.append(0, np.cumsum(self._metres))
        near = (along[1:] > along[first] - _AROUND) & (along[:-1] < along[last] + _AROUND)
        near |= self._is_filled  # blank times say nothing of where a bus is slow
        # A stop's dwell is half in each leg beside it. A longer stand is a wait, and is left out.
        share = np.convolve(near, [0.5, 0.5])
        share[[0, -1]] = 0
        stops, metres = share @ self._stopping, max(self._metres[near].sum(), 1)
        seconds = (self._arrivals[:, 1:] - self._departures[:, :-1])[:, near].sum(axis=1)
        seconds = seconds + (np.minimum(self._stands, self._dwell) * share).sum(axis=1)
        # A timetable has only so much time for stops, once the driving is done.
        room = np.clip(seconds - metres * 3.6 / BRISK, 0, MOST_STANDING * seconds)
        dwell = np.minimum(self._dwell, room / max(stops, 1))
        return (seconds - dwell * stops) / metres, dwell


def _stopping(stops: Sequence[int], passing: Mapping[int, float]) -> np.ndarray:
    """Returns the share of the buses that stop at each call. All do at a terminal."""
    return np.array([1, *(1 - passing.get(stop, 0) for stop in stops[1:-1]), 1])


def as_other_buses(
    stops: Sequence[int],
    metres: np.ndarray,
    starts: np.ndarray,
    lenders: Sequence[DrivenLegs],
    dwell: float,
) -> list[Timing]:
    """Returns the timing at each of some starts of a line that is drawn afresh.

    A leg takes its time from the first of the ``lenders`` that drives it. The last has all buses.
    """
    legs, stands = np.full((len(starts), len(metres)), np.nan), np.zeros(len(stops), dtype=np.int32)
    passing = starts.astype(float)
    for number, leg in enumerate(zip(stops, stops[1:])):
        for driven in lenders:
            seconds = driven.seconds(leg, metres[number], passing, any_hour=True, dwell=dwell)
            if seconds is not None:
                if driven is not lenders[-1]:  # its own time may be that of another hour
                    seconds = np.maximum(seconds, lenders[-1].quickest(leg, passing))
                legs[:, number], stands[number + 1] = seconds, round(driven.stand(leg))
                passing = passing + seconds + stands[number + 1]
                break
    known, stands[-1] = ~np.isnan(legs[0]), 0
    if metres[known].sum() >= min(_AROUND, metres.sum()):
        middles = np.cumsum(metres) - metres / 2
        for unknown in np.flatnonzero(~known):
            apart = np.where(known, np.abs(middles - middles[unknown]), np.inf)
            near = apart <= apart.min() + _AROUND
            around = (legs[:, near] + stands[1:][near]).sum(axis=1)
            legs[:, unknown] = metres[unknown] * around / max(metres[near].sum(), 1)
    elif (pace := lenders[-1].pace(starts)) is not None:
        legs[:, ~known] = pace[:, None] * metres[~known]
    else:
        return [at_speed(stops, metres, Service())] * len(starts)
    departures = np.cumsum(np.pad(_whole(legs), ((0, 0), (1, 0))) + stands, axis=1).astype(np.int32)
    return [_open_to_all(stops, each - stands, each) for each in departures]


def at_another_hour(timing: Timing, starts: np.ndarray, driven: DrivenLegs) -> list[Timing]:
    """Returns a trip's timing at each of some starts, with no leg quicker than every bus then."""
    stops, legs = timing.stops.tolist(), timing.arrivals[1:] - timing.departures[:-1]
    late = np.zeros((len(starts), len(stops)), dtype=np.int32)
    for number, leg in enumerate(zip(stops, stops[1:])):
        passing = starts + timing.departures[number] + late[:, number]
        more = np.ceil(driven.quickest(leg, passing)) - legs[number]
        late[:, number + 1] = late[:, number] + np.maximum(more, 0)
    return [
        timing._replace(arrivals=timing.arrivals + each, departures=timing.departures + each)
        if each.any()
        else timing
        for each in late
    ]


def at_speed(stops: Sequence[int], metres: np.ndarray, service: Service) -> Timing:
    """Returns the timing of a trip that has no timetable. It does not dwell at its terminals."""
    dwells = np.pad(np.full(len(stops) - 2, float(service.dwell)), 1)
    departures = np.append(0, np.cumsum(metres)) * 3.6 / service.speed + np.cumsum(dwells)
    times = np.round([departures - dwells, departures]).astype(np.int32)
    return _open_to_all(stops, *times)


def with_stops_made(service: Service, passing: tuple[Sequence[float], Sequence[float]]) -> Service:
    """Returns the service whose dwell, at every stop of a changed way, counts only real stops.

    Today's way has the full dwell at each, so a stop that nobody wants saves nothing by going.
    """
    before, after = passing
    if len(after) <= 2:
        return service
    return replace(
        service, dwell=service.dwell * (1 + (sum(before) - sum(after)) / (len(after) - 2))
    )


def minutes_at_speed(metres: float, stops: int, service: Service) -> float:
    """Returns the whole of ``at_speed``, unrounded."""
    return metres / 1000 / service.speed * 60 + max(stops - 2, 0) * service.dwell / 60


def _open_to_all(stops: Sequence[int], arrivals: np.ndarray, departures: np.ndarray) -> Timing:
    everywhere = np.ones(len(stops), dtype=bool)
    return Timing(np.array(stops, dtype=np.int64), arrivals, departures, everywhere, everywhere)


def _whole(legs: np.ndarray) -> np.ndarray:
    """Rounds (trips, legs) seconds so that the errors do not add up."""
    return np.diff(np.round(np.cumsum(legs, axis=1)), axis=1, prepend=0).astype(np.int64)
