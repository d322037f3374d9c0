"""Door-to-door times from many origins at once, worked back from the destinations.

Each call of each vehicle gets the earliest arrival at every destination, a ride at a time. A
journey then only looks up the calls that it can walk to. The times are those that RAPTOR finds.
"""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from ..arrays import offsets, ranges
from ..feedback import Feedback
from .ragged import RowLists, ranks
from .raptor import median
from .settings import NEVER
from .transit import Transit
from .walks import Walks

_MOST_TIMES = 8_000_000  # in an array of calls or journeys by destinations: 16 MB
_LISTING = 150  # destinations that take as long as listing the changes does
_MOST_CHANGES = 8_000_000  # from a call to a stop within a walk of it
_STOP_KEY = 2**16  # times a stop's row, which orders departures by stop and then by time


def suits_profiles(transit: Transit) -> bool:
    """Tells whether this is the quicker way, and every vehicle keeps to a timetable."""
    if not transit.runs or any(run.headway for run in transit.runs):
        return False
    calls = sum(len(run.stops) for run in transit.runs) / transit.stops
    journeys = transit.origins * len(transit.settings.leaving())
    is_small = calls * len(transit.changes.start) <= _MOST_CHANGES
    return is_small and calls * (transit.destinations + _LISTING) < 2 * journeys


def profile_medians(
    transit: Transit, feedback: Feedback
) -> Iterator[tuple[np.ndarray, np.ndarray]]:
    """Yields some destinations at a time, with the (origins, destinations) median seconds."""
    calls, leaving = _Calls(transit), transit.settings.leaving()
    origins = np.tile(np.arange(transit.origins), len(leaving))
    boardings = calls.caught(origins, np.repeat(leaving, transit.origins), transit.access)
    size = max(_MOST_TIMES // max(len(calls.stops), len(origins)), 1)
    batches = np.array_split(np.arange(transit.destinations), -(-transit.destinations // size))
    egress, direct = transit.egress.reversed(), transit.direct.reversed()
    for done, places in enumerate(batches):
        feedback.progress(done / len(batches))
        arrivals = calls.profile(egress.table(places, transit.stops), feedback)
        seconds = boardings.least(arrivals).reshape(len(leaving), transit.origins, -1)
        seconds -= leaving[:, None, None]
        yield places, np.minimum(median(seconds), direct.table(places, transit.origins))


class _Calls:
    """The calls are those of every run in a transit's hours, in order along each run."""

    def __init__(self, transit: Transit) -> None:
        stops, arrivals, departures, boards, alights = map(
            np.concatenate, zip(*(run[:5] for run in transit.runs))
        )
        run = np.repeat(np.arange(len(transit.runs)), [len(each.stops) for each in transit.runs])
        kept = (departures >= 0) & (arrivals <= transit.settings.horizon)
        self.stops, run, self._rides = stops[kept], run[kept], transit.settings.max_rides
        self._arrivals = np.where(alights[kept], arrivals[kept].clip(0), NEVER).astype(np.int16)
        self._runs = offsets(run, len(transit.runs))
        # People board for the call after, so the last of a run has nothing to offer.
        leaves = np.flatnonzero(boards[kept][:-1] & (run[1:] == run[:-1]))
        keys = self.stops[leaves] * _STOP_KEY + departures[kept][leaves]
        order = np.argsort(keys, kind="stable")
        self._keys, self._next_calls = keys[order], leaves[order] + 1
        self._at_stops = offsets(self.stops[leaves], transit.stops)
        self._changes = self.caught(self.stops, self._arrivals, transit.changes)

    def caught(self, starts: np.ndarray, times: np.ndarray, walks: Walks) -> RowLists:
        """Returns the first departure from each stop that can be walked to from some points."""
        order = np.argsort(walks.start, kind="stable")
        first = offsets(walks.start, int(starts.max(initial=0)) + 1)
        walk, owner = ranges(first[starts], first[starts + 1] - first[starts])
        stops, seconds = walks.end[order].astype(np.int64)[walk], walks.seconds[order][walk]
        departure = np.searchsorted(self._keys, stops * _STOP_KEY + times[owner] + seconds)
        found = departure < self._at_stops[stops + 1]
        return RowLists(owner[found], departure[found], len(starts))

    def profile(self, egress: np.ndarray, feedback: Feedback) -> np.ndarray:
        """Returns the (departures, destinations) earliest arrivals for those at the stop in time.

        ``egress`` is the (stops, destinations) seconds on foot.
        """
        arrivals = self._arrivals[:, None]
        on_foot = np.minimum(egress[self.stops], NEVER - arrivals) + arrivals
        aboard = on_foot.copy()
        for ride in range(1, self._rides + 1):
            feedback.check()
            waiting = _least_onward(aboard, self._runs)[self._next_calls]
            _least_onward(waiting, self._at_stops)
            if ride < self._rides:
                aboard = np.minimum(on_foot, self._changes.least(waiting))
        return waiting


def _least_onward(table: np.ndarray, first: np.ndarray) -> np.ndarray:
    """Lowers each row to the least of those after it in its list. ``first`` is (lists + 1,)."""
    for rank, lists in enumerate(ranks(np.diff(first))):
        if rank:
            rows = first[lists + 1] - 1 - rank
            table[rows] = np.minimum(table[rows], table[rows + 1])
    return table
