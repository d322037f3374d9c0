"""The people and places that routes serve. Every route's figures for them come from here."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Callable

import numpy as np
from scipy.sparse import csr_matrix, hstack, identity
from scipy.spatial import cKDTree

from ...arrays import membership
from ...demand.catchment import Coverage, Demand
from ...feedback import Feedback
from ...objectives import BENEFITS, POP
from ...search.counting import CountedOnce, Counting, Summed
from ...stops import SAME_STOP, Stops
from ..route import Route


class Scorer:
    """A scorer counts the people and places that routes serve.

    With demand each person counts once; without, each stop's own figures count once. Catchments are
    worked out when a stop is first asked about, so any of the stops may be. ``demand_near`` gives
    the demand around some points.
    """

    def __init__(
        self, stops: Stops, demand_near: Callable[[np.ndarray, Feedback], Demand] | None = None
    ) -> None:
        self.stops, self._demand_near = stops, demand_near
        self.demand: Demand | None = None  # as it was last read
        self._coverage: Coverage | None = None
        self._covered = np.zeros(len(stops), dtype=bool)

    @property
    def counts_once(self) -> bool:
        return self._demand_near is not None

    @property
    def groups(self) -> list[str]:
        return self.demand.groups if self.demand else []

    @property
    def values(self) -> np.ndarray:
        """Returns each stop's own people and places, as (stops, 2)."""
        return np.zeros((len(self.stops), 2)) if self.stops.values is None else self.stops.values

    def counting(
        self, rows: np.ndarray, feedback: Feedback, *, repeats: bool, line: np.ndarray | None = None
    ) -> Counting:
        """Returns how a search among these rows of the stops is to count people and places.

        ``repeats`` says whether a route may call at one stop twice. Given the rows of a ``line``,
        the people whom it serves are counted too, as a third column.
        """
        coverage = self.coverage(rows, feedback)
        if coverage is None:
            values = self.values
            if line is not None:
                values = np.column_stack([values, self._people_of_nearby_calls(line)])
            each_its_own = identity(len(self.stops), bool, "csr")
            return CountedOnce(each_its_own, values) if repeats else Summed(values)
        weights = coverage.weights[:, BENEFITS]
        if line is not None:
            weights = np.column_stack([weights, weights[:, POP] * coverage.reached(line)])
        return CountedOnce(coverage.cover, weights)

    def _people_of_nearby_calls(self, line: np.ndarray) -> np.ndarray:
        """Returns, for each stop, the own people of the line's stop at which it stands.

        The array is (stops,), with 0 for a stop that stands at none of the line's.
        """
        distance, twin = cKDTree(self.stops.xy[line]).query(self.stops.xy)
        return self.values[line[twin], POP] * (distance <= SAME_STOP)

    def totals(self, routes: Sequence[np.ndarray], feedback: Feedback) -> np.ndarray:
        """Returns a row for each list of stops: its people, its places, then each group."""
        coverage = self.coverage(np.concatenate([np.zeros(0, dtype=np.int64), *routes]), feedback)
        if coverage is None:
            return (membership(routes, len(self.stops)) > 0) @ self.values
        return coverage.totals(routes, feedback)

    def score(self, routes: Sequence[Route], feedback: Feedback) -> None:
        """Sets each route's people and places afresh from its stops."""
        totals = self.totals([route.stops for route in routes], feedback)
        for route, (pop, poi) in zip(routes, totals[:, BENEFITS].tolist()):
            route.pop, route.poi = pop, poi

    def coverage(self, rows: np.ndarray, feedback: Feedback) -> Coverage | None:
        """Returns the catchments of at least these stops, or None without demand."""
        if self._demand_near is None or self._covered[rows].all():
            return self._coverage
        # Stops must share their sample points to be counted once, so all are done again.
        covered = self._covered.copy()
        covered[rows] = True
        xy = self.stops.xy[covered]
        self.demand = self._demand_near(xy, feedback)
        self._coverage = self._for_all_stops(self.demand.coverage(xy, feedback), covered)
        self._covered = covered
        return self._coverage

    def _for_all_stops(self, coverage: Coverage, covered: np.ndarray) -> Coverage:
        """Returns a coverage widened to a row for every stop, with the stops' own figures added."""
        counts = np.zeros(len(self.stops), dtype=np.int64)
        counts[covered] = np.diff(coverage.cover.indptr)
        parts = coverage.cover.data, coverage.cover.indices, np.append(0, np.cumsum(counts))
        cover, weights = csr_matrix(parts, (len(counts), len(coverage.weights))), coverage.weights
        if self.values.any():
            # An objective without a layer is summed from the stops: each is its own item.
            cover = hstack([cover, identity(len(counts), dtype=bool)], format="csr")
            weights = np.vstack([weights, np.pad(self.values, ((0, 0), (0, len(self.groups))))])
        return Coverage(cover, weights)
