"""The fewest vehicles that can run some trips.

A vehicle can take any trip whose start it can reach in time. So the fleet is the trips less the
largest matching of each to a next one. A city has too many such pairs to list for scipy's matching,
and here none is listed: at each terminal, they are all the departures from some moment on.
"""

from __future__ import annotations

import numpy as np

from ..arrays import argmin_by, distinct_rows, lengths
from ..feedback import Feedback
from .shapes import DETOUR

EMPTY_SPEED = 40.0  # km/h from the end of one trip to the start of another, with no stop to make
_SAME_TERMINAL = 100.0  # metres: crossing a bus station is part of the layover
_NONE = -1


def fewest_vehicles(
    starts: np.ndarray, free: np.ndarray, origins: np.ndarray, ends: np.ndarray, feedback: Feedback
) -> int:
    """Counts them, given when each trip needs a vehicle and frees it, and where, in metres."""
    if not len(starts):
        return 0
    places = np.vstack([origins, ends])
    rows, terminal = distinct_rows(places)
    apart = np.maximum(lengths(places[rows, None] - places[rows]) - _SAME_TERMINAL, 0)
    empty = apart * DETOUR * 3.6 / EMPTY_SPEED
    origin, end = np.split(terminal, 2)
    chains = _Chains(starts, np.maximum(free, starts + 1), origin, end, empty)
    chains.link_greedily(feedback)
    while chains.save_a_vehicle():
        feedback.check()
    return int((chains.before == _NONE).sum())


class _Chains:
    """The chains give each trip the one that its vehicle ran before."""

    def __init__(
        self,
        starts: np.ndarray,
        free: np.ndarray,
        origin: np.ndarray,
        end: np.ndarray,
        empty: np.ndarray,
    ) -> None:
        self._starts, self._free, self._origin, self._end = starts, free, origin, end
        self._empty = empty  # (terminals, terminals) seconds
        self.before, self._after = np.full(len(starts), _NONE), np.full(len(starts), _NONE)

    def link_greedily(self, feedback: Feedback) -> None:
        """Gives each trip in turn the vehicle that would wait least for it, or else a new one."""
        last, count = np.zeros(len(self._starts), dtype=np.int64), 0  # each vehicle's last trip
        for trip in np.argsort(self._starts, kind="stable").tolist():
            if trip % 1000 == 0:
                feedback.check()
            ran = last[:count]
            there = self._free[ran] + self._empty[self._end[ran], self._origin[trip]]
            there[there > self._starts[trip]] = -np.inf
            if there.max(initial=-np.inf) > -np.inf:
                vehicle = int(there.argmax())
                self.before[trip], self._after[last[vehicle]] = last[vehicle], trip
            else:
                vehicle, count = count, count + 1
            last[vehicle] = trip

    def save_a_vehicle(self) -> bool:
        """Makes any swaps that let some vehicle's last trip lead to another's first."""
        offered_by = np.full(len(self._starts), _NONE)
        spare = np.flatnonzero(self._after == _NONE)
        while len(spare):
            # Of the vehicles at one terminal, the first to be free can go wherever the others can.
            spare = spare[argmin_by(self._free[spare], self._end[spare])]
            there = self._free[spare, None] + self._empty[self._end[spare]]
            in_time = self._starts >= there.min(axis=0)[self._origin]
            reached = np.flatnonzero(in_time & (offered_by == _NONE))
            offered_by[reached] = spare[there.argmin(axis=0)[self._origin[reached]]]
            spare = self.before[reached]
            if (spare == _NONE).any():
                trip = reached[spare.argmin()]
                while trip != _NONE:
                    earlier = offered_by[trip]
                    self.before[trip], freed = earlier, self._after[earlier]
                    self._after[earlier], trip = trip, freed
                return True
        return False
