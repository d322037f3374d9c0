"""Earliest arrivals, a ride at a time: RAPTOR (Delling, Pajor and Werneck, 2015).

Many journeys are searched at once, one in each column of an array of stops by journeys, so that
Python loops only over stops. Times are int16 seconds, with NEVER for a stop that is not reached.
"""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from ..feedback import Feedback
from ..gtfs.timing import Timing
from .settings import NEVER
from .walks import Walks

_MOST_TRIPS = 255  # of a pattern, so that a byte can number them and also say "none"
_NO_BUS = 10**8
_GONE = -1  # a departure that nobody can catch


@dataclass
class PatternTimes:
    """Pattern times hold runs that call at the same stops, of which none overtakes another."""

    stops: np.ndarray  # (calls,)
    departures: np.ndarray  # (trips, calls); _GONE where nobody may board
    arrivals: np.ndarray  # (calls, trips + 1); NEVER where nobody may alight, and with no trip


@dataclass
class HeadwayTimes:
    """Headway times are those of buses that come every so often, and keep to no timetable."""

    timing: Timing  # of the first
    span: int  # seconds from the first to the end of service
    waits: np.ndarray  # (departures,) seconds that a rider who sets out then waits for one


def headway_times(runs: Iterable[Timing], departures: int) -> list[HeadwayTimes]:
    """Joins runs with no timetable that follow each other at their headway.

    Over the departures, a line's waits are spread evenly over its headway. Each line has them in
    its own order, so that no change is timed.
    """
    groups: dict[object, list[Timing]] = defaultdict(list)
    for run in runs:
        times = np.append(run.arrivals, run.departures) - run.departures[0]
        groups[run.stops.tobytes(), times.tobytes(), run.headway, run.draw].append(run)
    steps = [step for step in range(1, departures + 1) if math.gcd(step, departures) == 1]
    found, middle = [], departures // 2
    for own in groups.values():
        own.sort(key=lambda run: run.departures[0])
        headway, step = own[0].headway, steps[own[0].draw % len(steps)]
        order = (step * (np.arange(departures) - middle) + middle) % departures
        waits = np.round((order + 0.5) * headway / departures).astype(np.int32)
        starts = np.array([run.departures[0] for run in own])
        for rows in np.split(np.arange(len(own)), np.flatnonzero(np.diff(starts) > headway) + 1):
            span = int(starts[rows[-1]] - starts[rows[0]]) + headway
            found.append(HeadwayTimes(own[rows[0]], span, waits))
    return found


def pattern_times(runs: Iterable[Timing], horizon: int) -> list[PatternTimes]:
    """Groups into patterns the runs that are of use between 0 and ``horizon`` seconds."""
    groups: dict[bytes, list[Timing]] = defaultdict(list)
    for run in runs:
        if run.departures[0] <= horizon and run.arrivals[-1] >= 0:
            groups[run.stops.tobytes()].append(run)
    return [pattern for group in groups.values() for pattern in _without_overtaking(group)]


def _without_overtaking(runs: list[Timing]) -> Iterator[PatternTimes]:
    """Splits runs with the same stops. Within a pattern, the first to catch is then the best."""
    arrivals, departures, boards, alights = np.array([run[1:5] for run in runs]).swapaxes(0, 1)
    times = np.stack([
        np.where(boards, departures.clip(_GONE, NEVER - 1), _GONE),
        np.where(alights, arrivals.clip(0, NEVER), NEVER),
    ], axis=1).astype(np.int16)  # fmt: skip
    queues: list[list[int]] = []
    for run in np.lexsort((arrivals[:, -1], departures[:, 0])).tolist():
        for queue in queues:
            if len(queue) < _MOST_TRIPS and (times[queue[-1]] <= times[run]).all():
                queue.append(run)
                break
        else:
            queues.append([run])
    for queue in queues:
        padded = np.full((times.shape[2], len(queue) + 1), NEVER, dtype=np.int16)
        padded[:, :-1] = times[queue, 1].T
        yield PatternTimes(runs[0].stops, times[queue, 0], padded)


def rounds(
    patterns: Sequence[PatternTimes | HeadwayTimes],
    changes: Walks,
    ready: np.ndarray,
    deadline: np.ndarray,
    rides: int,
    feedback: Feedback,
) -> Iterator[np.ndarray]:
    """Yields the earliest alighting at each stop with at most 0 rides, then 1, up to ``rides``.

    ``ready`` is (stops, journeys): when each is reached on foot. Nothing after a journey's
    ``deadline``, (journeys,), is kept. ``changes`` lead from stop to stop, and are in order of end.
    Every round yields the same (stops, journeys) array, brought up to date.
    """
    best = np.full(ready.shape, NEVER, dtype=np.int16)
    yield best
    for ride in range(1, rides + 1):
        live = (ready <= deadline).any(axis=1)
        alighted = np.full(ready.shape, NEVER, dtype=np.int16)
        for pattern in patterns:
            feedback.check()
            if isinstance(pattern, HeadwayTimes):
                _ride_at_headway(pattern, ready, live, alighted)
            else:
                _ride(pattern, ready, live, alighted)
        # Only what is sooner than before is worth changing from.
        useless = (alighted >= best) | (alighted > deadline)
        np.maximum(alighted, useless * np.int16(NEVER), out=alighted)
        np.minimum(best, alighted, out=best)
        yield best
        if ride < rides:
            ready = changes.earliest(alighted, len(best), feedback)


def _ride(pattern: PatternTimes, ready: np.ndarray, live: np.ndarray, alighted: np.ndarray) -> None:
    """Lowers ``alighted`` by riding from the ``live`` stops, which some journey has reached."""
    calls = np.flatnonzero(live[pattern.stops[:-1]])
    if not len(calls):
        return
    waiting = ready[pattern.stops[calls]]
    # The first trip that can be caught has the number of those that are missed.
    missed = np.zeros(waiting.shape, dtype=np.uint8)
    for departures in pattern.departures[:, calls]:
        missed += (waiting > departures[:, None]).view(np.uint8)
    caught = dict(zip(calls.tolist(), missed))
    trip = missed[0]
    for call, stop in enumerate(pattern.stops[calls[0] + 1 :].tolist(), calls[0] + 1):
        row = alighted[stop]
        np.minimum(row, pattern.arrivals[call].take(trip, mode="clip"), out=row)
        if call in caught:
            np.minimum(trip, caught[call], out=trip)


def _ride_at_headway(
    pattern: HeadwayTimes, ready: np.ndarray, live: np.ndarray, alighted: np.ndarray
) -> None:
    """Lowers ``alighted`` by riding a bus that comes when each journey's wait is over."""
    timing = pattern.timing
    calls = np.flatnonzero(live[timing.stops[:-1]] & timing.boards[:-1])
    if not len(calls):
        return
    waits = np.repeat(pattern.waits, ready.shape[1] // len(pattern.waits))
    # How many seconds behind the first bus is the one that each journey is on.
    behind, boarding = np.full(ready.shape[1], _NO_BUS), set(calls.tolist())
    for call, stop in enumerate(timing.stops[calls[0] :].tolist(), calls[0]):
        if timing.alights[call] and call > calls[0]:
            arrival = np.clip(behind + timing.arrivals[call], 0, NEVER).astype(np.int16)
            np.minimum(alighted[stop], arrival, out=alighted[stop])
        if call in boarding:
            caught = np.maximum(ready[stop] + waits - timing.departures[call], 0)
            caught[(caught >= pattern.span) | (ready[stop] >= NEVER)] = _NO_BUS
            np.minimum(behind, caught, out=behind)


def median(times: np.ndarray) -> np.ndarray:
    """Returns the median along the first axis; of an even count, the later of the middle two.

    It reorders ``times``. Passing the largest to the end, over whole rows, is many times quicker
    than numpy's median.
    """
    middle = len(times) // 2
    for end in range(len(times) - 1, middle - 1, -1):
        for row in times[:end]:
            lower = np.minimum(row, times[end])
            np.maximum(row, times[end], out=times[end])
            row[...] = lower
    return times[middle]
