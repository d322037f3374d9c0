"""What some trips provide at each stop, and the hours that they take."""

from __future__ import annotations

from collections.abc import Iterable
from functools import reduce
from typing import NamedTuple

import numpy as np

from ..gtfs.timing import DAY, HOUR
from ..network.frequencies import PERIODS
from ..network.trips import Trip, by_pattern

EDGES = np.array([PERIODS[0].start, *(period.end for period in PERIODS)], dtype=int)
OUTSIDE = len(PERIODS)  # stands for the early morning and the night
_DAY_BEGINS = 3 * HOUR  # a bus before this is the night's last, and not the morning's first


class Provision(NamedTuple):
    """A provision counts the departures from each stop of a network, by the period."""

    calls: np.ndarray  # (stops, periods + 1), with those outside the periods last
    first: np.ndarray  # (stops,) seconds; infinite where there is no departure
    last: np.ndarray  # and less than any
    visited: np.ndarray  # (stops,) mask, which has those where trips only end too
    hours: np.ndarray  # (periods + 1,) by when each trip starts

    @classmethod
    def of(cls, trips: Iterable[Trip], stops: int, row_of: np.ndarray | None = None) -> Provision:
        """Counts them at so many stops. ``row_of`` is for trips that number theirs otherwise."""
        calls, hours = np.zeros((stops, OUTSIDE + 1), dtype=np.int32), np.zeros(OUTSIDE + 1)
        first, last = np.full(stops, np.inf), np.full(stops, -np.inf)
        visited = np.zeros(stops, dtype=bool)
        for own in by_pattern(trips):
            starts = np.array([clock_of(trip.start) for trip in own])
            hours += np.bincount(period_at(starts), [t.seconds for t in own], len(hours)) / HOUR
            times = starts[:, None] + np.array([trip.timing.departures[:-1] for trip in own])
            boards = np.array([trip.timing.boards[:-1] for trip in own])
            rows = own[0].timing.stops if row_of is None else row_of[own[0].timing.stops]
            visited[rows], rows = True, rows[:-1]
            cells = (rows * len(hours) + period_at(times))[boards]
            calls += np.bincount(cells, minlength=calls.size).reshape(calls.shape)
            np.minimum.at(first, rows, np.where(boards, times, np.inf).min(axis=0))
            np.maximum.at(last, rows, np.where(boards, times, -np.inf).max(axis=0))
        return cls(calls, first, last, visited, hours)

    def plus(self, *others: Provision) -> Provision:
        joins: tuple[np.ufunc, ...] = np.add, np.minimum, np.maximum, np.logical_or, np.add
        return Provision(*(reduce(join, each) for join, each in zip(joins, zip(self, *others))))


def clock_of(start: int) -> int:
    """Returns when a trip starts, on a day that runs from 03:00 to 27:00."""
    return (start - _DAY_BEGINS) % DAY + _DAY_BEGINS


def period_at(seconds: np.ndarray) -> np.ndarray:
    return (np.searchsorted(EDGES, seconds, side="right") - 1) % (OUTSIDE + 1)
