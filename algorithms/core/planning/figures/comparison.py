"""Who and what a route keeps, loses and gains against the existing line."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from scipy.spatial import cKDTree

from ...arrays import membership
from ...feedback import Feedback
from ...objectives import POP
from ...stops import SAME_STOP
from .scoring import Scorer

Figures = dict[str, list[Any]]  # for each field's name, a value for each route


@dataclass
class Comparison:
    """A comparison holds the people, places and stops that routes keep of the existing line's.

    Its counts have a column for people, one for places, and then one for each group.
    """

    before: np.ndarray  # (columns,) served by the existing line
    after: np.ndarray  # (routes, columns)
    kept: np.ndarray  # (routes, columns) served both before and after
    old_stop_kept: np.ndarray  # (routes, the line's stops) whether the route still calls there
    is_old_stop: np.ndarray  # (all stops,) whether it stands at one of the line's
    new_stops: np.ndarray  # (routes,) how many of its stops do not

    @property
    def figures(self) -> Figures:
        kept = self.kept[:, POP]
        return {
            "Pop_kept": kept.round(6).tolist(),
            "Pop_lost": (self.before[POP] - kept).round(6).tolist(),
            "Pop_new": (self.after[:, POP] - kept).round(6).tolist(),
            "Stops_kept": self.old_stop_kept.sum(axis=1).tolist(),
            "Stops_gone": (~self.old_stop_kept).sum(axis=1).tolist(),
            "Stops_new": self.new_stops.tolist(),
        }

    def of_only(self, rows: list[int]) -> Comparison:
        after, kept, old_kept = self.after[rows], self.kept[rows], self.old_stop_kept[rows]
        return Comparison(
            self.before, after, kept, old_kept, self.is_old_stop, self.new_stops[rows]
        )

    def changes(self, route: int) -> np.ndarray:
        """Returns (3, columns) counts of those who keep, lose and gain a stop under one route."""
        kept = self.kept[route]
        return np.array([kept, self.before - kept, self.after[route] - kept]).round(6)


def compare(
    scorer: Scorer, line: np.ndarray, routes: Sequence[np.ndarray], feedback: Feedback
) -> Comparison:
    """Compares each route with the existing line.

    The line and each route are rows of the scorer's stops, so no route need be drawn first.
    """
    distance, twin = cKDTree(scorer.stops.xy[line]).query(scorer.stops.xy)
    is_old = distance <= SAME_STOP
    # A line may call twice at one place, so twins are matched through their own nearest.
    twins = membership([twin[rows][is_old[rows]] for rows in routes], len(line))
    old_kept = twins.toarray()[:, twin[line]] > 0

    if coverage := scorer.coverage(np.concatenate([line, *routes]), feedback):
        todays = coverage.weights * coverage.reached(line)[:, None]
        both = replace(coverage, weights=np.hstack([coverage.weights, todays]))
        totals, shared = np.hsplit(both.totals([line, *routes], feedback), 2)
        kept = shared[1:]
    else:
        totals = scorer.totals([line, *routes], feedback)
        kept = np.minimum(scorer.totals([line[row] for row in old_kept], feedback), totals[1:])
    before, after = totals[0], totals[1:]
    new_stops = np.array([(~is_old[rows]).sum() for rows in routes], dtype=np.int64)
    return Comparison(before, after, kept, old_kept, is_old, new_stops)
