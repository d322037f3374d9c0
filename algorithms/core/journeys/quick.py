"""Estimates access with one more line, from times without it that are worked out once.

The way to the line, and the ride on it, are by the timetable for each departure. The way on from
it takes its median time, whenever one arrives. Each of the two may have all but one of the rides.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from itertools import islice

import numpy as np

from ..feedback import Feedback
from ..gtfs.timing import Timing
from .access import Accessibility
from .raptor import PatternTimes, median, pattern_times
from .settings import NEVER
from .timetable import Timetable
from .transit import Transit, neighbours_together
from .walks import Walks

_SITES_AT_ONCE = 500  # to bound the memory of their walks


class _Searched:
    """A search holds where each origin gets to with all the rides but one.

    From there, a walk leads to any site.
    """

    def __init__(self, transit: Transit) -> None:
        self._transit = transit
        self._batches: list[tuple[np.ndarray, np.ndarray]] = []

    def search(self, origins: np.ndarray, feedback: Feedback) -> Iterator[np.ndarray]:
        """Searches from some origins, and gives the round that is left: that of the last ride."""
        rounds = self._transit.rounds(origins, feedback)
        *_, alighted = islice(rounds, self._transit.settings.max_rides)
        self._batches.append((origins, alighted.copy()))
        return rounds

    def seconds(self, stops: Walks, origins: Walks, sites: int, feedback: Feedback) -> np.ndarray:
        """Returns the (departures, sites, origins) seconds from each origin to some sites.

        ``stops`` and ``origins`` are the walks from the sites to those.
        """
        transit = replace(
            self._transit, destinations=sites, egress=stops.reversed(), direct=origins.reversed()
        )
        seconds = np.empty((len(transit.settings.leaving()), sites, transit.origins), np.int16)
        for rows, alighted in self._batches:
            seconds[:, :, rows] = transit.durations(rows, alighted, feedback)
        return seconds


class QuickAccess:
    """Quick access estimates the places within reach when a line is added to a timetable."""

    def __init__(self, access: Accessibility, timetable: Timetable, feedback: Feedback) -> None:
        transit = access.transit(timetable, feedback.part(0, 0.3))
        self._access, self._horizon = access, transit.settings.horizon
        self._stops = access.streets.spots(timetable.xy, feedback)
        self._leaving = transit.settings.leaving()
        people, places = access.people.xy, access.places.xy
        backwards = transit.backwards()
        self._to_line, self._from_line = _Searched(transit), _Searched(backwards)
        for rows in backwards.batches(neighbours_together(places)):
            self._from_line.search(rows, feedback)
        feedback.progress(0.4)
        # (departures, cells, places): the arrivals without the line.
        self._arrivals = np.empty((len(self._leaving), len(people), len(places)), dtype=np.int16)
        for rows in transit.batches(neighbours_together(people)):
            alighted = next(self._to_line.search(rows, feedback))
            self._arrivals[:, rows] = transit.durations(rows, alighted, feedback).transpose(0, 2, 1)
        self._arrivals = self._after_leaving(self._arrivals)
        # By a stop's coordinates: when each journey can be there, and the seconds on to each place.
        self._sites: dict[tuple[float, float], tuple[np.ndarray, np.ndarray]] = {}

    def prepare(self, xy: np.ndarray, feedback: Feedback) -> None:
        """Works out the times at some (n, 2) stops. Many at once are cheaper than each in turn."""
        new = sorted({(x, y) for x, y in xy.tolist()} - self._sites.keys())
        for start in range(0, len(new), _SITES_AT_ONCE):
            sites = new[start : start + _SITES_AT_ONCE]
            walks = self._access.walks_from(np.array(sites), self._stops, feedback.part(0, 0))
            there = self._to_line.seconds(walks.stops, walks.people, len(sites), feedback)
            onward = self._from_line.seconds(walks.stops, walks.places, len(sites), feedback)
            ready = self._after_leaving(there).transpose(1, 0, 2).reshape(len(sites), -1)
            self._sites.update(zip(sites, zip(ready, median(onward).copy())))

    def with_line(self, xy: np.ndarray, runs: list[Timing], feedback: Feedback) -> np.ndarray:
        """Returns each cell's places with these runs too, which call at rows of ``xy``."""
        self.prepare(xy, feedback)
        ready, onward = map(np.array, zip(*(self._sites[x, y] for x, y in xy.tolist())))
        arrivals = self._arrivals.copy()
        journeys = arrivals.reshape(ready.shape[1], -1)
        for pattern in pattern_times(runs, self._horizon):
            _ride(pattern, ready[pattern.stops], onward[pattern.stops], journeys)
        arrivals -= self._leaving[:, None, None]
        return self._access.count(median(arrivals))

    def _after_leaving(self, seconds: np.ndarray) -> np.ndarray:
        """Turns (departures, ...) durations into times, counted from the start of the window."""
        leaving = self._leaving[:, None, None]
        return np.minimum(seconds, NEVER - leaving) + leaving


def _ride(
    pattern: PatternTimes, ready: np.ndarray, onward: np.ndarray, arrivals: np.ndarray
) -> None:
    """Lowers the (journeys, places) arrivals, given (calls, journeys) and (calls, places) times."""
    # (calls, trips, places): the arrival of someone who is aboard as the trip leaves each call.
    # Two NEVERs added together fit only without a sign.
    sums = pattern.arrivals[1:, :-1, None].astype(np.uint16) + onward[1:, None].astype(np.uint16)
    aboard = np.minimum(sums, NEVER).astype(np.int16)
    for call in range(len(aboard) - 2, -1, -1):
        np.minimum(aboard[call], aboard[call + 1], out=aboard[call])
    boarded, waiting = np.full(len(arrivals), len(aboard)), ready.T.copy()
    waiting[:, -1] = np.iinfo(waiting.dtype).min  # whoever misses a trip "boards" at its end
    for trip, departures in enumerate(pattern.departures):
        first = (waiting <= departures).argmax(axis=1)
        # A later trip is of use only to those who can board it farther back.
        rows = np.flatnonzero(first < boarded)
        boarded[rows] = first[rows]
        riding = aboard[:, trip].take(first[rows], axis=0)
        arrivals[rows] = np.minimum(arrivals.take(rows, axis=0), riding, out=riding)
