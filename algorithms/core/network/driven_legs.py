"""The legs that buses drive today, and how long each takes through the day."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from .shapes import DETOUR, Shape
from .trips import Line, Trip, by_pattern

MOST_STANDING = 0.5  # of the time; a timetable that leaves less for driving has shorter dwells
SAME_HOUR = 1800  # seconds either way
_MOST_SKIPPED = 2  # stops, on a leg that is still taken to follow today's bus
_LONGEST_STAND = 60  # seconds at a stop; more is a wait for a connection
BRISK = 50.0  # km/h from stop to stop. A leg is lent at no more, unless its whole trip is quicker.
# Two ways between the same stops are one street unless they differ by this share and these metres.
_OTHER_STREET, _OTHER_STREET_METRES = 0.2, 50.0


class _Span(NamedTuple):
    """A span is the part of some trips with the same stops from one call to a later one."""

    trips: list[Trip]
    first: int
    last: int

    @property
    def shape(self) -> Shape:
        return self.trips[0].shape

    @property
    def metres(self) -> float:
        return float(self.shape.metres[self.first : self.last].sum())


class DrivenLegs:
    """Driven legs are those from one stop to the next on any trip of some lines."""

    def __init__(self, lines: Iterable[Line]) -> None:
        self._trips = [trip for line in lines for trip in line.trips]
        self._spans: dict[tuple[int, int], list[_Span]] = defaultdict(list)
        self._passes: dict[tuple[int, int, int], np.ndarray] = {}
        for trips in by_pattern(self._trips):
            stops = trips[0].stops
            for legs in range(1, _MOST_SKIPPED + 2):
                for first, ends in enumerate(zip(stops, stops[legs:])):
                    self._spans[ends].append(_Span(trips, first, first + legs))

    def has(self, leg: tuple[int, int]) -> bool:
        return bool(self._between(*leg, skipping=False))

    def way(self, start: int, end: int) -> np.ndarray | None:
        """Returns the (n, 2) degrees of a bus that goes from one stop straight to another.

        It may call at a few on the way. The shape is a drawn one, if any is.
        """
        spans = self._between(start, end, skipping=True)
        if not spans:
            return None
        span = max(spans, key=lambda each: each.shape.is_drawn)
        return np.vstack([span.shape.leg(leg) for leg in range(span.first, span.last)])

    def seconds(
        self,
        leg: tuple[int, int],
        metres: float,
        at: np.ndarray,
        *,
        any_hour: bool,
        dwell: float | None = None,
    ) -> np.ndarray | None:
        """Returns a leg's mean time round each of some moments, or None if no bus goes this way.

        Where none passes in that hour it is NaN, unless ``any_hour`` lets the nearest stand in.
        Given the ``dwell`` that each saves, a leg may pass a few stops at which today's buses call.
        """
        passes = [
            self._times(span)
            for span in self._between(*leg, skipping=dwell is not None)
            if not span.shape.is_drawn or is_same_length(span.metres, metres)
        ]
        if not passes:
            return None
        leaves, seconds, skipped = np.hstack(passes)
        seconds = seconds - skipped * np.minimum(
            dwell or 0, MOST_STANDING * seconds / (skipped + 1)
        )
        near = _around(at, leaves)
        mean = (near * seconds).sum(axis=1) / near.sum(axis=1)
        if any_hour:
            return mean
        return np.where(np.abs(at[:, None] - leaves).min(axis=1) <= SAME_HOUR, mean, np.nan)

    def quickest(self, leg: tuple[int, int], at: np.ndarray) -> np.ndarray:
        """Returns a leg's least time round each of some moments, or 0 if no bus goes this way."""
        passes = [self._times(span) for span in self._between(*leg, skipping=False)]
        if not passes:
            return np.zeros(len(at))
        leaves, seconds, _ = np.hstack(passes)
        return np.where(_around(at, leaves), seconds, np.inf).min(axis=1)

    def stand(self, leg: tuple[int, int]) -> float:
        """Returns the mean seconds that buses stand at the end of a leg, short of any wait."""
        stands = [
            timing.departures[last] - timing.arrivals[last]
            for trips, _, last in self._between(*leg, skipping=True)
            for timing in [trips[len(trips) // 2].timing]
            if last < len(timing.stops) - 1
        ]
        return float(np.minimum(stands, _LONGEST_STAND).mean()) if stands else 0.0

    def pace(self, at: np.ndarray) -> np.ndarray | None:
        """Returns all buses' seconds to a metre, stops included, round each of some moments."""
        if not self._trips:
            return None
        starts, seconds, metres = np.array(
            [(trip.start, trip.seconds, trip.shape.metres.sum()) for trip in self._trips]
        ).T
        near = _around(at, starts)
        return (near * seconds).sum(axis=1) / np.maximum((near * metres).sum(axis=1), 1)

    def _between(self, start: int, end: int, *, skipping: bool) -> list[_Span]:
        spans = self._spans.get((start, end), [])
        legs = [span for span in spans if span.last == span.first + 1]
        if legs or not skipping:
            return legs
        return [span for span in spans if span.metres <= DETOUR * span.shape.straight(*span[1:])]

    def _times(self, span: _Span) -> np.ndarray:
        """Returns, as (3, trips), when each sets out, its seconds, and its calls on the way."""
        trips, first, last = span
        if (key := (id(trips), first, last)) not in self._passes:
            starts, whole = np.array([(trip.start, trip.seconds) for trip in trips]).T
            leaves, arrives = np.array(
                [(trip.timing.departures[first], trip.timing.arrivals[last]) for trip in trips]
            ).T
            # Some feeds share a trip's time out by stops, so that a long leg seems to fly.
            pace = np.minimum(whole / max(span.shape.metres.sum(), 1), 3.6 / BRISK)
            seconds = np.maximum(arrives - leaves, pace * span.metres)
            skipped = np.full(len(trips), last - first - 1)
            self._passes[key] = np.array([starts + leaves, seconds, skipped])
        return self._passes[key]


def is_same_length(todays: float, other: float) -> bool:
    """Tells whether two ways between the same stops are near enough in metres to be one."""
    return bool(abs(other - todays) <= max(_OTHER_STREET * todays, _OTHER_STREET_METRES))


def _around(moments: np.ndarray, times: np.ndarray) -> np.ndarray:
    """Returns a (moments, times) mask of the times in each moment's hour, or else the nearest."""
    apart = np.abs(moments[:, None] - times)
    return apart <= np.maximum(apart.min(axis=1, keepdims=True), SAME_HOUR)
