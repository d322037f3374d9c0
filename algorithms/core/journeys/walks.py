"""The walks between two sets of points, along the streets."""

from __future__ import annotations

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from scipy.spatial import cKDTree

from .. import capacity
from ..arrays import run_starts
from ..demand.walking import Isolation, Walkways
from ..errors import UserError
from ..feedback import Feedback
from ..network.shapes import DETOUR
from ..polylines import Snaps
from ..text import tr
from .settings import NEVER, JourneySettings

_STRAIGHT_AT_ONCE = 500  # starts, between checks for a cancel


@dataclass
class Walks:
    """Walks hold the start, the end and the seconds of each walk, in arrays that are (walks,)."""

    start: np.ndarray
    end: np.ndarray
    seconds: np.ndarray  # int16

    @classmethod
    def joined(cls, *parts: Walks) -> Walks:
        return cls(
            np.concatenate([np.zeros(0, np.int32), *(each.start for each in parts)]),
            np.concatenate([np.zeros(0, np.int32), *(each.end for each in parts)]),
            np.concatenate([np.zeros(0, np.int16), *(each.seconds for each in parts)]),
        )

    def take(self, rows: np.ndarray) -> Walks:
        return Walks(self.start[rows], self.end[rows], self.seconds[rows])

    def reversed(self) -> Walks:
        return Walks(self.end, self.start, self.seconds)

    def shifted(self, start: int = 0, end: int = 0) -> Walks:
        """Returns these walks with the numbers of their starts and ends raised by so much."""
        return Walks(self.start + start, self.end + end, self.seconds)

    def starting_at(self, row: np.ndarray) -> Walks:
        """Returns the walks from the points that have a row, with that as their start."""
        kept = self.take(np.flatnonzero(row[self.start] >= 0))
        return Walks(row[kept.start], kept.end, kept.seconds)

    def table(self, starts: np.ndarray, ends: int) -> np.ndarray:
        """Returns the (ends, starts) seconds from these points, NEVER where there is no walk."""
        column = np.full(max(self.start.max(initial=0), starts.max()) + 1, -1)
        column[starts] = np.arange(len(starts))
        own = self.take(np.flatnonzero(column[self.start] >= 0))
        table = np.full((ends, len(starts)), NEVER, dtype=np.int16)
        table[own.end, column[own.start]] = own.seconds
        return table

    def by_end(self) -> Walks:
        """Returns the walks in order of their ends, as ``earliest`` needs them."""
        return self.take(np.argsort(self.end, kind="stable"))

    def earliest(self, times: np.ndarray, ends: int, feedback: Feedback) -> np.ndarray:
        """Returns the earliest (ends, journeys) arrivals on foot.

        ``times`` is (starts, journeys): when each journey sets out from each start.
        """
        live = self.take(np.flatnonzero((times.min(axis=1) < NEVER)[self.start]))
        arrivals = np.full((ends, times.shape[1]), NEVER, dtype=np.int16)
        first = np.flatnonzero(run_starts(live.end)).tolist()
        for end, low, high in zip(live.end[first].tolist(), first, [*first[1:], len(live.end)]):
            if end % 256 == 0:
                feedback.check()
            options = times[live.start[low:high]]
            options += live.seconds[low:high, None]
            options.min(axis=0, initial=NEVER, out=arrivals[end])
        return arrivals


class Spots(NamedTuple):
    """Spots are points, with where they step onto the streets."""

    xy: np.ndarray  # (n, 2) metres
    steps: Snaps | None  # None where there are no streets
    isolation: Isolation | None = None

    def metres_to_street(self) -> np.ndarray:
        """Returns the (n,) metres from each point to a street; infinite if none is within a walk.

        Where there are no streets at all, they are 0.
        """
        if self.steps is None:
            return np.zeros(len(self.xy))
        metres = np.full(len(self.xy), np.inf)
        np.minimum.at(metres, self.steps.point, self.steps.distance)
        return metres


class Walking:
    """Walking times legs on foot between (n, 2) points: on the streets, or else across country."""

    def __init__(self, walkways: Walkways | None, settings: JourneySettings) -> None:
        self.walkways, self.reach = walkways, settings.walk_metres
        self.pace = 3.6 / settings.walk_speed  # seconds a metre

    def spots(self, xy: np.ndarray, feedback: Feedback) -> Spots:
        if not self.walkways:
            return Spots(xy, None)
        steps = self.walkways.join(xy, self.reach, feedback)
        return Spots(xy, steps, self.walkways.isolation(xy, steps, self.reach))

    def walks(self, starts: np.ndarray, ends: list[Spots], feedback: Feedback) -> list[Walks]:
        """Returns every walk that is not too long, to each of several sets of points."""
        first = np.cumsum([0, *(len(each.xy) for each in ends)]).tolist()
        steps = [
            each.steps._replace(point=each.steps.point + low)
            for each, low in zip(ends, first)
            if each.steps
        ]
        snaps = Snaps(*map(np.hstack, zip(*steps))) if steps else None
        walks = self._walks(starts, Spots(np.vstack([each.xy for each in ends]), snaps), feedback)
        return [
            walks.take(np.flatnonzero((walks.end >= low) & (walks.end < high))).shifted(end=-low)
            for low, high in zip(first, first[1:])
        ]

    def _walks(self, starts: np.ndarray, ends: Spots, feedback: Feedback) -> Walks:
        origins, targets, parts = cKDTree(starts), cKDTree(ends.xy), []
        _check_size(origins.count_neighbors(targets, self.reach))
        batch = self.walkways.batch if self.walkways else _STRAIGHT_AT_ONCE
        for done in range(0, len(starts), batch):
            feedback.progress(done / len(starts))
            rows = origins.indices[done : done + batch]
            near = cKDTree(starts[rows]).sparse_distance_matrix(
                targets, self.reach, output_type="ndarray"
            )
            if self.walkways and ends.steps:
                pairs = near["i"], near["j"]
                metres = self.walkways.metres(starts[rows], ends.steps, pairs, self.reach)
            else:
                metres = DETOUR * near["v"]
            kept = metres <= self.reach
            start, end = rows[near["i"][kept]], near["j"][kept]
            seconds = np.round(metres[kept] * self.pace).astype(np.int16)
            parts.append(Walks(start.astype(np.int32), end.astype(np.int32), seconds))
        return Walks.joined(*parts)


def _check_size(pairs: int) -> None:
    if pairs > capacity.WALKS:
        text = tr(
            "{count:,} pairs of stops and points are within a walk of each other, and the limit is "
            "{most:,}. Lower MAX_WALK, or use fewer points or a smaller area."
        )
        raise UserError(text.format(count=pairs, most=capacity.WALKS))
