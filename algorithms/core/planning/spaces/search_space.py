"""The stops that a route may call at, and the legs between them: here straight, as in the paper."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy.sparse import csr_matrix
from scipy.spatial import cKDTree

from ...arrays import lengths
from ...feedback import Feedback
from ...polylines import Polylines
from ...rules import SAME, Progress
from ...search.graph import check_link_count
from ...stops import Stops
from ..route import Route
from ..standing import Standing

# The search along an existing line keeps within this share of its length, or these metres, of it.
_BAND_SHARE, _LEAST_BAND = 0.15, 1000.0


@dataclass
class Legs:
    """Legs are rides from one position to another. Each array is (legs,)."""

    tail: np.ndarray
    head: np.ndarray
    length: np.ndarray  # metres
    on_reference: np.ndarray  # whether the leg follows the existing line or the shortest drive
    sensible: np.ndarray  # False for a detour


class SearchSpace:
    """A search space holds the stops that a route may call at, and the legs between them.

    A *position* is one way to call at a stop. With straight legs each stop has just one.
    ``stop_row`` gives the stop of each position. ``waypoints`` gives the positions of the origin,
    of each via point and of the destination. A *section* runs from one waypoint to the next.
    """

    on_roads = False

    def __init__(
        self,
        stops: Stops,
        stop_row: np.ndarray,
        waypoints: list[np.ndarray],
        existing: Route | None,
    ) -> None:
        self.stops, self.stop_row = stops, stop_row
        self.waypoints, self.existing = waypoints, existing
        self.open = np.ones(len(stop_row), dtype=bool)  # the positions that a route may use
        self.standing = Standing.of(stops.xy[:0])
        if existing:
            self.standing = Standing.of(stops.xy[existing.stops], existing.bearings)
        self.rations_stops = False  # whether only so many may be built

    @property
    def bearings(self) -> np.ndarray | None:
        """Returns the (positions,) degrees that a bus faces at each, or None for straight legs."""
        return None

    @property
    def must_be_built(self) -> np.ndarray:
        """Returns a (positions,) mask of those at which a stop would have to be built."""
        return ~self.standing.near(self.xy, self.bearings)

    @property
    def sections(self) -> list[tuple[np.ndarray, np.ndarray]]:
        """Returns the positions at which each section may start, and those at which it may end."""
        return list(zip(self.waypoints, self.waypoints[1:]))

    @cached_property
    def xy(self) -> np.ndarray:
        """Returns where the stop of each position is, as (positions, 2) metres."""
        return self.stops.xy[self.stop_row]

    @property
    def least_length(self) -> float:
        """Returns a length in metres that no route is shorter than."""
        return float(lengths(np.diff(self.xy[[each[0] for each in self.waypoints]], axis=0)).sum())

    @cached_property
    def least_through(self) -> np.ndarray:
        """Returns (positions,) metres: a lower bound on the length of a route calling at each."""
        progress = self._least_progress()
        spans = [each.done[end].min() for each, (_, end) in zip(progress, self.sections)]
        detours = [each.done + each.left - span for each, span in zip(progress, spans)]
        return sum(spans) + np.min(detours, axis=0)

    def _least_progress(self) -> list[Progress]:
        """Returns, for each section, lower bounds on the metres from its start and to its end."""
        return self.straight_progress()

    def straight_progress(self) -> list[Progress]:
        return [
            Progress(lengths(self.xy - self.xy[start[0]]), lengths(self.xy - self.xy[end[0]]))
            for start, end in self.sections
        ]

    def road_progress(self) -> list[Progress]:
        return self.straight_progress()

    def progress_along(self, existing: Route) -> list[Progress]:
        """Returns each section's progress as metres along the existing line.

        It is NaN for positions that are far from the line.
        """
        along, shift = self.beside(existing)
        far = shift > band_width(existing.dist)
        far[np.concatenate(self.waypoints)] = False
        along = np.where(far, np.nan, along)
        marks = [along[each[0]] for each in self.waypoints]
        if existing.is_loop:
            marks[0], marks[-1] = 0.0, existing.dist
        return [Progress(along - start, end - along) for start, end in zip(marks, marks[1:])]

    def beside(self, existing: Route) -> tuple[np.ndarray, np.ndarray]:
        """Returns each position's metres along the existing line, and its metres from that line."""
        snaps = Polylines.of([existing.line]).nearest(self.xy)
        snaps.offset[existing.stops] = existing.along
        return snaps.offset, snaps.distance

    def legs(self, positions: np.ndarray, reach: float, feedback: Feedback) -> Legs:
        """Returns every leg of at most ``reach`` metres between these positions."""
        tree, xy = cKDTree(self.xy[positions]), self.xy[positions]
        sample = xy[:: len(xy) // 200 + 1]
        around = tree.query_ball_point(sample, reach, return_length=True).mean()
        check_link_count(int(around * len(xy)) // 4)  # about one leg in four makes progress
        pairs = positions[tree.query_pairs(reach + SAME, output_type="ndarray")]
        tail, head = np.vstack([pairs, pairs[:, ::-1]]).T
        length = lengths(self.xy[head] - self.xy[tail])
        seq = np.full(len(self.stop_row), np.nan)
        if self.existing:
            seq[self.existing.stops] = np.arange(len(self.existing.stops))
        return Legs(tail, head, length, seq[head] - seq[tail] == 1, np.ones(len(tail), dtype=bool))

    def own_legs(self, legs: Legs) -> np.ndarray:
        """Returns a (legs,) mask of those that run from a stop of the existing line to its next."""
        line = self.existing.stops if self.existing else np.zeros(0, dtype=np.int64)
        pairs = self.stop_row[legs.tail] * len(self.stops) + self.stop_row[legs.head]
        return np.isin(pairs, line[:-1] * len(self.stops) + line[1:])

    def conflicts(self, legs: Legs, rows: np.ndarray, feedback: Feedback) -> csr_matrix | None:
        """Returns a (rows, rows) matrix of which of these legs may not share a route.

        Its diagonal marks those that may be on no route. It is None for straight legs.
        """
        return None

    def routes(self, legs: Legs, routes: list[np.ndarray], feedback: Feedback) -> list[Route]:
        """Draws the routes that take these lists of legs."""
        drawn: list[Route] = []
        for rows in routes:
            if len(drawn) % 1000 == 0:
                feedback.check()
            drawn.append(Route.straight(np.append(legs.tail[rows[0]], legs.head[rows]), self.xy))
        return drawn


def band_width(line_length: float) -> float:
    """Returns how far, in metres, the search along a line of this length strays from it."""
    return max(_LEAST_BAND, _BAND_SHARE * line_length)
