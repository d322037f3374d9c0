"""A timetable joined to the streets, and the door-to-door times on it."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from scipy.spatial import cKDTree

from ..arrays import lengths
from ..feedback import Feedback
from ..gtfs.timing import Timing
from ..gtfs.transfers import BY_WALKING
from .raptor import HeadwayTimes, PatternTimes, headway_times, median, pattern_times, rounds
from .settings import LONGEST_CHANGE, NEVER, JourneySettings
from .timetable import Timetable
from .walks import Walks

# Of one search. More journeys at once no longer fit the processor's cache, and fewer cost Python.
_MOST_JOURNEYS = 2048
_MOST_TIMES = 20_000_000  # in an array of stops or destinations by journeys: 40 MB


@dataclass
class Transit:
    """A transit holds runs, and all the walks between their stops, origins and destinations."""

    settings: JourneySettings
    runs: list[Timing]
    stops: int  # how many there are, as are the next two
    origins: int
    destinations: int
    changes: Walks  # from stop to stop, also to the same one
    access: Walks  # from origin to stop
    egress: Walks  # from stop to destination
    direct: Walks  # from origin to destination

    @cached_property
    def _network(self) -> tuple[list[PatternTimes | HeadwayTimes], Walks]:
        timed = pattern_times((run for run in self.runs if not run.headway), self.settings.horizon)
        untimed = (run for run in self.runs if run.headway)
        return [
            *timed,
            *headway_times(untimed, len(self.settings.leaving())),
        ], self.changes.by_end()

    @cached_property
    def _egress(self) -> Walks:
        return self.egress.by_end()

    def batches(self, order: np.ndarray) -> list[np.ndarray]:
        """Splits the origins, in this order, into as many at a time as one search should take."""
        journeys = min(_MOST_JOURNEYS, _MOST_TIMES // max(self.stops, self.destinations))
        size = max(journeys // len(self.settings.leaving()), 1)
        return np.array_split(order, -(-len(order) // size))

    def rounds(self, origins: np.ndarray, feedback: Feedback) -> Iterator[np.ndarray]:
        """Yields the earliest alighting at each stop with at most 0 rides, then 1, and so on.

        Every round is the same (stops, journeys) array, brought up to date. There is a journey for
        each departure and, within it, each origin.
        """
        patterns, changes = self._network
        leaving = self.settings.leaving()
        walked = self.access.table(origins, self.stops)
        ready = np.minimum(walked[:, None], NEVER - leaving[:, None]) + leaving[:, None]
        deadline = np.repeat(leaving + np.int16(round(60 * self.settings.max_time)), len(origins))
        ready = ready.reshape(self.stops, -1)
        return rounds(patterns, changes, ready, deadline, self.settings.max_rides, feedback)

    def durations(
        self, origins: np.ndarray, alighted: np.ndarray, feedback: Feedback
    ) -> np.ndarray:
        """Returns the (departures, destinations, origins) seconds from door to door.

        A journey that is over the longest allowed takes NEVER.
        """
        leaving = self.settings.leaving()
        arrivals = self._egress.earliest(alighted, self.destinations, feedback)
        by_departure = arrivals.reshape(self.destinations, len(leaving), -1).transpose(1, 0, 2)
        seconds = np.ascontiguousarray(by_departure) - leaving[:, None, None]
        np.minimum(seconds, self.direct.table(origins, self.destinations), out=seconds)
        late = seconds > round(60 * self.settings.max_time)
        return np.maximum(seconds, late * np.int16(NEVER), out=seconds)

    def medians(
        self, order: np.ndarray, feedback: Feedback
    ) -> Iterator[tuple[np.ndarray, np.ndarray]]:
        """Yields some origins at a time, with their (origins, destinations) median seconds.

        A median that is over the longest journey is NEVER.
        """
        batches = self.batches(order)
        for done, origins in enumerate(batches):
            feedback.progress(done / len(batches))
            *_, alighted = self.rounds(origins, feedback)
            yield origins, median(self.durations(origins, alighted, feedback)).T

    def backwards(self) -> Transit:
        """Returns these journeys as in a film run backwards, from the destinations to the origins.

        Its window is that of the arrivals of journeys that take half the longest time.
        """
        end = round(60 * (self.settings.window + self.settings.max_time / 2))
        runs = [
            Timing(
                run.stops[::-1],
                end - run.headway - run.departures[::-1],
                end - run.headway - run.arrivals[::-1],
                run.alights[::-1],
                run.boards[::-1],
                headway=run.headway,
                draw=run.draw,
            )
            for run in self.runs
        ]
        return replace(
            self,
            runs=runs,
            origins=self.destinations,
            destinations=self.origins,
            changes=self.changes.reversed(),
            access=self.egress.reversed(),
            egress=self.access.reversed(),
            direct=self.direct.reversed(),
        )


def neighbours_together(xy: np.ndarray) -> np.ndarray:
    """Returns an order for (n, 2) origins in which neighbours come together.

    Those of one search then share most of their stops.
    """
    return cKDTree(xy).indices


def from_platforms(walks: Walks, timetable: Timetable) -> Walks:
    """Returns walks that start at stops, longer by the way out of each one's station."""
    return _longer(walks, timetable.leaving[walks.start])


def to_platforms(walks: Walks, timetable: Timetable) -> Walks:
    """Returns walks that end at stops, longer by the way into each one's station."""
    return _longer(walks, timetable.entering[walks.end])


def _longer(walks: Walks, seconds: np.ndarray) -> Walks:
    longer = np.minimum(walks.seconds + np.round(seconds), LONGEST_CHANGE)
    return replace(walks, seconds=longer.astype(np.int16))


def with_transfers(walks: Walks, timetable: Timetable, pace: float) -> Walks:
    """Returns the changes between stops: these walks, overruled by the feeds.

    ``pace`` is seconds a metre. Staying at a stop takes no time. A change that a feed offers
    without a time, as within a station, takes the straight walk: the streets seldom show the way
    between platforms.
    """
    count, walks = len(timetable.xy), to_platforms(from_platforms(walks, timetable), timetable)
    rules = {(stop, stop): 0.0 for stop in range(count)} | timetable.transfers
    start, end = np.array(list(rules), dtype=np.int64).T
    seconds = np.array(list(rules.values()))
    straight = lengths(timetable.xy[start] - timetable.xy[end]) * pace
    seconds = np.round(np.where(seconds == BY_WALKING, straight, seconds))
    overruled = np.isin(walks.start.astype(np.int64) * count + walks.end, start * count + end)
    allowed = seconds <= LONGEST_CHANGE
    given = Walks(start[allowed], end[allowed], seconds[allowed].astype(np.int16))
    return Walks.joined(walks.take(np.flatnonzero(~overruled)), given)
