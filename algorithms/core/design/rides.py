"""Rides for a sample of journeys, on all lines at once.

This is RAPTOR cut down for the inner loop of a search: times are bytes, and a rider goes on at the
pace of the first bus that could have been caught.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import NamedTuple

import numpy as np

from ..gtfs.timing import Timing
from ..journeys.ragged import RowLists, ranks
from ..network.trips import Trip, by_pattern
from .panel import END, NEVER

_LEGS_AT_ONCE = 128  # which then stay in the processor's cache


class Runs(NamedTuple):
    """Runs are the trips with the same stops, in order, in ticks after midnight."""

    stops: np.ndarray  # (calls,)
    arrivals: np.ndarray  # (trips, calls)
    departures: np.ndarray
    boards: np.ndarray  # (calls,)
    alights: np.ndarray

    @classmethod
    def of(cls, timings: Sequence[Timing], starts: np.ndarray, tick: float) -> Runs:
        arrivals, departures, boards, alights = map(np.array, zip(*(t[1:5] for t in timings)))
        order = np.argsort(starts + departures[:, 0], kind="stable")
        arrivals, departures = (
            np.round((starts[:, None] + times)[order] / tick).astype(np.int32)
            for times in (arrivals, departures)
        )
        return cls(timings[0].stops, arrivals, departures, boards.any(axis=0), alights.any(axis=0))

    def backwards(self) -> Runs:
        """Returns them as in a film run backwards, with times negated."""
        arrivals, departures = -self.departures[::-1, ::-1], -self.arrivals[::-1, ::-1]
        return Runs(self.stops[::-1], arrivals, departures, self.alights[::-1], self.boards[::-1])


def runs_of(trips: Iterable[Trip], rows: np.ndarray, tick: float) -> list[Runs]:
    """Returns a line's trips by pattern, given the row that stands for each of its stops."""
    return [
        Runs.of(
            [trip.timing for trip in own], np.array([trip.start for trip in own]), tick
        )._replace(stops=rows[own[0].timing.stops])
        for own in by_pattern(trips)
    ]


class Piece(NamedTuple):
    """A piece is one pattern's legs in one span, in ticks after each of the span's departures."""

    starts: np.ndarray  # (legs,) stops
    ends: np.ndarray  # -1 where nobody may alight
    leaves: np.ndarray  # (buses, legs, departures); NEVER where there are no more
    rides: np.ndarray  # (legs, departures)
    stands: np.ndarray  # at the end of each


def pieces_of(runs: Runs, departures: np.ndarray) -> list[Piece | None]:
    """Returns a piece for each span in which some runs can be ridden, given (spans, departures)."""
    leaves, legs = runs.departures[:, :-1], np.arange(len(runs.stops) - 1)[:, None, None]
    gone, last = (
        (leaves[:, :, None, None] < departures + ticks).sum(axis=0) for ticks in (0, END + 1)
    )
    buses = (last - gone) * runs.boards[:-1, None, None]
    later = np.arange(max(buses.max(), 1))[:, None, None, None]
    trip = np.minimum(gone + later, len(leaves) - 1)
    ticks = np.where(later < buses, leaves[trip, legs] - departures, NEVER).clip(0, NEVER)
    arrives = runs.arrivals[trip[0], legs + 1]
    rides = np.minimum(arrives - leaves[trip[0], legs], NEVER)
    stands = np.minimum(runs.departures[trip[0], legs + 1] - arrives, NEVER - rides)
    ticks, rides, stands = (each.astype(np.uint8) for each in (ticks, rides, stands))
    starts, ends = runs.stops[:-1], np.where(runs.alights, runs.stops, -1)[1:]
    return [
        Piece(starts, ends, ticks[:most, :, span], rides[:, span], stands[:, span])
        if most
        else None
        for span, most in enumerate(buses.max(axis=(0, 2)).tolist())
    ]


class Rides:
    """Rides hold the pieces of one span, with the first legs of all together, then the second."""

    def __init__(self, pieces: Sequence[Piece], stops: int) -> None:
        self._is_empty = not pieces
        if self._is_empty:
            return
        sizes = np.array([len(piece.starts) for piece in pieces])
        first = np.cumsum(sizes) - sizes
        layers = [first[own] + rank for rank, own in enumerate(ranks(sizes))]
        order = np.concatenate(layers)
        self._edges = np.cumsum([0, *map(len, layers)]).tolist()
        starts, ends, self._rides, self._stands = (
            np.concatenate([getattr(piece, name) for piece in pieces])[order]
            for name in ("starts", "ends", "rides", "stands")
        )
        most = max(len(piece.leaves) for piece in pieces)
        leaves = np.full((most, *self._rides.shape), NEVER, dtype=np.uint8)
        for piece, low in zip(pieces, first.tolist()):
            leaves[: len(piece.leaves), low : low + len(piece.starts)] = piece.leaves
        leaves = leaves[:, order]
        buses = (leaves.min(axis=2) < NEVER).sum(axis=0)
        by_buses = np.argsort(-buses, kind="stable")
        self._boardings = [
            (legs, starts[legs], leaves[: buses[legs[0]], legs, :, None])
            for legs in np.array_split(by_buses, -(-len(order) // _LEGS_AT_ONCE))
        ]
        self._has_stands = bool(self._stands.any())
        self._alightings = RowLists(ends[ends >= 0], np.flatnonzero(ends >= 0), stops)

    def alighted(self, ready: np.ndarray) -> np.ndarray:
        """Returns the earliest alighting at each stop, given when people are ready at each.

        Both are (stops, departures, people).
        """
        if self._is_empty:
            return np.full_like(ready, NEVER)
        times = np.empty((self._edges[-1], *ready.shape[1:]), dtype=np.uint8)
        for legs, stops, leaves in self._boardings:
            waiting = ready[stops]
            wait = NEVER - waiting
            for bus in leaves:  # a bus that has gone wraps round to a wait longer than any
                np.minimum(wait, bus - waiting, out=wait)
            times[legs] = np.add(wait, waiting, out=wait)
        aboard = times
        for low, high in zip(self._edges, self._edges[1:]):
            here = times[low:high]
            np.minimum(here, aboard[: high - low], out=here)
            here += self._rides[low:high, :, None]
            aboard = here + self._stands[low:high, :, None] if self._has_stands else here
        return self._alightings.least(times.reshape(len(times), -1), NEVER).reshape(ready.shape)
