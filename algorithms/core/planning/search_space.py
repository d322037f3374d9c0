"""How a bus gets from stop to stop. Here, as in the paper, in straight lines."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy.sparse import csr_matrix
from scipy.spatial import cKDTree

from ..arrays import lengths
from ..feedback import Feedback
from ..lines import Lines
from ..rules import SAME, Progress
from ..search.graph import check_link_count
from ..stops import Stops
from .route import Route

# The search along an existing line keeps within this share of its length, or these metres, of it.
_BAND_SHARE, _LEAST_BAND = 0.15, 1000.0


@dataclass
class Legs:
    """Ways to get from one halt to another."""

    tail: np.ndarray
    head: np.ndarray
    length: np.ndarray
    on_reference: np.ndarray  # whether the leg follows the existing line or the shortest drive
    sensible: np.ndarray  # False for a detour


class SearchSpace:
    """A halt is a way to call at a stop. With straight legs there is one for each stop.

    The anchors are the halts of the origin, of each via point and of the destination. A section
    runs from one anchor to the next.
    """

    on_roads = False

    def __init__(self, stops: Stops, waypoints: list[int], existing: Route | None) -> None:
        self.stops, self.existing = stops, existing
        self.stop_row = np.arange(len(stops))
        self.waypoints = [np.array([waypoint]) for waypoint in waypoints]
        self.open = np.ones(len(stops), dtype=bool)

    @property
    def sections(self) -> list[tuple[np.ndarray, np.ndarray]]:
        return list(zip(self.waypoints, self.waypoints[1:]))

    @cached_property
    def xy(self) -> np.ndarray:
        return self.stops.xy[self.stop_row]

    @property
    def least_length(self) -> float:
        """No route is shorter."""
        return float(lengths(np.diff(self.xy[[each[0] for each in self.waypoints]], axis=0)).sum())

    def straight_progress(self) -> list[Progress]:
        return [
            Progress(lengths(self.xy - self.xy[start[0]]), lengths(self.xy - self.xy[end[0]]))
            for start, end in self.sections
        ]

    def road_progress(self) -> list[Progress]:
        return self.straight_progress()

    def progress_along(self, existing: Route) -> list[Progress]:
        """Progress by the distance along the existing line."""
        along, shift = self.beside(existing)
        far = shift > max(_LEAST_BAND, _BAND_SHARE * existing.dist)
        far[np.concatenate(self.waypoints)] = False
        along = np.where(far, np.nan, along)
        marks = [along[each[0]] for each in self.waypoints]
        if existing.is_loop:
            marks[0], marks[-1] = 0.0, existing.dist
        return [Progress(along - start, end - along) for start, end in zip(marks, marks[1:])]

    def beside(self, existing: Route) -> tuple[np.ndarray, np.ndarray]:
        """For each halt, the distance along the existing line, and from it."""
        snaps = Lines.of([existing.line]).nearest(self.xy)
        snaps.offset[existing.stops] = existing.along
        return snaps.offset, snaps.distance

    def legs(self, positions: np.ndarray, reach: float, feedback: Feedback) -> Legs:
        """Every leg between these halts of at most ``reach`` metres."""
        tree, xy = cKDTree(self.xy[positions]), self.xy[positions]
        sample = xy[:: len(xy) // 200 + 1]
        around = tree.query_ball_point(sample, reach, return_length=True).mean()
        check_link_count(int(around * len(xy)) // 4)
        pairs = positions[tree.query_pairs(reach + SAME, output_type="ndarray")]
        tail, head = np.vstack([pairs, pairs[:, ::-1]]).T
        length = lengths(self.xy[head] - self.xy[tail])
        place = np.full(len(self.stop_row), np.nan)
        if self.existing:
            place[self.existing.stops] = np.arange(len(self.existing.stops))
        return Legs(tail, head, length, place[head] - place[tail] == 1, length >= 0)

    def conflicts(self, legs: Legs, rows: np.ndarray, feedback: Feedback) -> csr_matrix | None:
        """Which of these legs may not share a route; on the diagonal, be on one at all."""
        return None

    def routes(self, legs: Legs, routes: list[np.ndarray], feedback: Feedback) -> list[Route]:
        """The routes that take these lists of legs."""
        drawn: list[Route] = []
        for rows in routes:
            if len(drawn) % 1000 == 0:
                feedback.check()
            drawn.append(Route.straight(np.append(legs.tail[rows[0]], legs.head[rows]), self.xy))
        return drawn
