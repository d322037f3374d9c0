"""A line as its stops and running times, and the departures that it is given."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ..arrays import lengths
from ..service import Service
from .timetable import Run

# In finding where a part-way trip ends, a metre along the line counts as this many across country:
# enough to tell the two sides of a loop apart.
_ALONG = 0.25


@dataclass(frozen=True, eq=False)
class Course:
    """One direction of a line."""

    xy: np.ndarray  # (stops, 2) metres
    seconds: np.ndarray  # (stops,) of running from the first, dwell included

    @classmethod
    def timed(cls, xy: np.ndarray, along: np.ndarray, service: Service) -> Course:
        """From the (stops,) metres along it. People get on and off half-way through a dwell."""
        dwells = np.clip(np.arange(len(xy)) - 0.5, 0, max(len(xy) - 2, 0))
        return cls(xy, along * 3.6 / service.speed + dwells * service.dwell)

    def mirrored(self) -> Course:
        return Course(self.xy[::-1], self.seconds[-1] - self.seconds[::-1])

    def stop_like(self, other: Course, stop: int) -> int:
        """Its own stop that stands for one of another course. A terminal stands for a terminal."""
        if stop in (0, len(other.xy) - 1):
            return len(self.xy) - 1 if stop else 0
        (_, own), (length, theirs) = self._shares(), other._shares()
        apart = lengths(self.xy - other.xy[stop]) + _ALONG * length * np.abs(own - theirs[stop])
        return int(apart.argmin())

    def _shares(self) -> tuple[float, np.ndarray]:
        """Its metres from stop to stop in all, and the (stops,) share of them before each."""
        along = np.append(0, np.cumsum(lengths(np.diff(self.xy, axis=0))))
        return along[-1], along / max(along[-1], 1e-9)


@dataclass(frozen=True, eq=False)
class Option:
    """A line, proposed or today's. Without ``back``, its return mirrors the way out."""

    out: Course
    back: Course | None = None

    @property
    def courses(self) -> tuple[Course, Course]:
        return self.out, self.back or self.out.mirrored()

    @property
    def xy(self) -> np.ndarray:
        """(stops, 2) metres: the way out, then the way back. Its runs call at rows of this."""
        return np.vstack([course.xy for course in self.courses])


class Working(NamedTuple):
    """A trip of today's line, over all of one direction or a part."""

    is_back: bool
    first: int  # stops of that direction, as the feed has it
    last: int
    start: int  # seconds from the window's start, at the first
    end: int  # and at the last


@dataclass
class Departures:
    """The trips of today's line, which any option can be made to run."""

    feed: Option  # today's line by the feed's stops; its running times are not used
    workings: list[Working]

    def runs(self, option: Option, today: Option) -> list[Run]:
        """Each trip leaves when it does today, and keeps its own pace.

        The pace is the trip's real time over the running time that ``today`` is given, so that
        the rule behind the running times matters only in how it tells the option from today.
        """
        return [
            _run(option, working.is_back, first, last, working.start, pace)
            for working, first, last, pace in self._stretches(option, today)
        ]

    def pace(self, today: Option) -> float:
        """The median over the trips."""
        return float(np.median([pace for *_, pace in self._stretches(today, today)] or [1]))

    @property
    def has_return(self) -> bool:
        return self.feed.back is not None

    def _stretches(
        self, option: Option, today: Option
    ) -> Iterator[tuple[Working, int, int, float]]:
        ends: dict[tuple[bool, int, int], list[int]] = {}
        ours, theirs, feed = option.courses, today.courses, self.feed.courses
        for working in self.workings:
            way, key = int(working.is_back), working[:3]
            if key not in ends:
                ends[key] = [
                    course.stop_like(feed[way], stop)
                    for course in (ours[way], theirs[way])
                    for stop in key[1:]
                ]
            first, last, first_today, last_today = ends[key]
            usual = theirs[way].seconds[last_today] - theirs[way].seconds[first_today]
            if first < last and usual > 0:
                yield working, first, last, (working.end - working.start) / usual


def regular_runs(
    option: Option, headway: float, horizon: int, *, both_ways: bool, pace: float = 1.0
) -> list[Run]:
    """One leaves each terminal as the window opens, and every ``headway`` minutes either side."""
    runs = []
    for is_back, course in zip((False, True), option.courses[: 1 + both_ways]):
        earlier = np.ceil(pace * course.seconds[-1] / (60 * headway))
        for start in np.arange(-earlier, horizon / (60 * headway)) * 60 * headway:
            runs.append(_run(option, is_back, 0, len(course.xy) - 1, start, pace))
    return runs


def _run(option: Option, is_back: bool, first: int, last: int, start: float, pace: float) -> Run:
    seconds = option.courses[is_back].seconds[first : last + 1]
    times = np.round(start + pace * (seconds - seconds[0])).astype(np.int32)
    stops = np.arange(first, last + 1) + is_back * len(option.out.xy)
    everywhere = np.ones(len(stops), dtype=bool)
    return Run(stops, times, times, everywhere, everywhere)
