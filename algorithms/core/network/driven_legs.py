"""The legs that buses drive today, and how long each takes through the day."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable

import numpy as np

from .shapes import Shape
from .trips import Line, Trip, by_pattern

_SAME_HOUR = 1800  # seconds either way
# Two ways between the same stops are one street unless they differ by this share and these metres.
_OTHER_STREET, _OTHER_STREET_METRES = 0.2, 50.0


class DrivenLegs:
    """Driven legs are those from one stop to the next on any trip of some lines."""

    def __init__(self, lines: Iterable[Line]) -> None:
        self._passes: dict[tuple[int, int], list[tuple[list[Trip], int]]] = defaultdict(list)
        self._trips = [trip for line in lines for trip in line.trips]
        for trips in by_pattern(self._trips):
            stops = trips[0].stops
            for number, leg in enumerate(zip(stops, stops[1:])):
                self._passes[leg].append((trips, number))

    def way(self, start: int, end: int) -> tuple[Shape, int] | None:
        """Returns the shape of a trip that drives a leg, drawn if any is, and the leg's number."""
        found = [(trips[0].shape, number) for trips, number in self._passes.get((start, end), ())]
        return max(found, key=lambda each: each[0].is_drawn, default=None)

    def seconds(
        self, start: int, end: int, metres: float, at: np.ndarray, *, any_hour: bool
    ) -> np.ndarray | None:
        """Returns a leg's mean time round each of some moments, or None if no bus goes this way.

        Where none passes in that hour it is NaN, unless ``any_hour`` lets the nearest stand in.
        """
        passes = [
            (trip.start + trip.timing.departures[leg], trip.start + trip.timing.arrivals[leg + 1])
            for trips, leg in self._passes.get((start, end), ())
            if not trips[0].shape.is_drawn or is_same_length(trips[0].shape.metres[leg], metres)
            for trip in trips
        ]
        if not passes:
            return None
        leaves, arrives = np.array(passes).T
        near = _around(at, leaves)
        mean = (near * (arrives - leaves)).sum(axis=1) / near.sum(axis=1)
        in_the_hour = np.abs(at[:, None] - leaves).min(axis=1) <= _SAME_HOUR
        return np.where(in_the_hour | any_hour, mean, np.nan)

    def pace(self, at: np.ndarray) -> np.ndarray | None:
        """Returns all buses' seconds to a metre, stops included, round each of some moments."""
        if not self._trips:
            return None
        starts, seconds, metres = np.array(
            [(trip.start, trip.seconds, trip.shape.metres.sum()) for trip in self._trips]
        ).T
        near = _around(at, starts)
        return (near * seconds).sum(axis=1) / np.maximum((near * metres).sum(axis=1), 1)


def is_same_length(todays: float, other: float) -> bool:
    """Tells whether two ways between the same stops are near enough in metres to be one."""
    return bool(abs(other - todays) <= max(_OTHER_STREET * todays, _OTHER_STREET_METRES))


def _around(moments: np.ndarray, times: np.ndarray) -> np.ndarray:
    """Returns a (moments, times) mask of the times in each moment's hour, or else the nearest."""
    apart = np.abs(moments[:, None] - times)
    return apart <= np.maximum(apart.min(axis=1, keepdims=True), _SAME_HOUR)
