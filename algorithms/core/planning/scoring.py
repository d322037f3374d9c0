"""The people and places that routes serve."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Callable, Optional

import numpy as np
from scipy.sparse import csr_matrix, diags, hstack, identity

from ..arrays import membership
from ..demand.catchment import Coverage, Demand
from ..feedback import Feedback
from ..search.counting import CountedOnce, Counting, Summed
from ..stops import Stops
from .route import Route

# Reads the demand layers around these points, once it is known which stops matter.
DemandNear = Callable[[np.ndarray], Optional[Demand]]


@dataclass
class Scorer:
    """With demand layers each person counts once; without, the stops' own figures are summed."""

    stops: Stops
    coverage: Coverage | None = None
    demand: Demand | None = None

    @classmethod
    def of(
        cls, stops: Stops, used: np.ndarray, demand_near: DemandNear, feedback: Feedback
    ) -> Scorer:
        """A scorer for routes that call at the ``used`` stops only."""
        demand = demand_near(stops.xy[used])
        if demand is None:
            return cls(stops)
        coverage = demand.coverage(stops.xy[used], feedback)
        counts = np.zeros(len(stops), dtype=np.int64)
        counts[used] = np.diff(coverage.cover.indptr)
        parts = coverage.cover.data, coverage.cover.indices, np.append(0, np.cumsum(counts))
        cover, weights = csr_matrix(parts, (len(stops), len(coverage.weights))), coverage.weights
        if stops.values is not None and stops.values.any():
            # An objective without a layer is summed from the stops: each is its own item.
            cover = hstack([cover, identity(len(stops), dtype=bool)], format="csr")
            weights = np.vstack([weights, np.pad(stops.values, ((0, 0), (0, len(demand.groups))))])
        return cls(stops, Coverage(cover, weights), demand)

    def only(self, used: np.ndarray) -> Scorer:
        if self.coverage is None:
            return self
        kept = diags(np.isin(np.arange(len(self.stops)), used).astype(float))
        cover = (kept @ self.coverage.cover).astype(bool)
        return replace(self, coverage=Coverage(cover, self.coverage.weights))

    @property
    def groups(self) -> list[str]:
        return self.demand.groups if self.demand else []

    @property
    def values(self) -> np.ndarray:
        return np.zeros((len(self.stops), 2)) if self.stops.values is None else self.stops.values

    def counting(self) -> Counting:
        if self.coverage is None:
            return Summed(self.values)
        return CountedOnce(self.coverage.cover, self.coverage.weights[:, :2])

    def totals(self, stops: Sequence[np.ndarray], feedback: Feedback) -> np.ndarray:
        """People, places, then each group, for each list of stops."""
        if self.coverage is None:
            return membership(stops, len(self.stops)) @ self.values
        return self.coverage.totals(stops, feedback)

    def score(self, routes: Sequence[Route], feedback: Feedback) -> None:
        """Scores each route afresh from its stops."""
        totals = self.totals([route.stops for route in routes], feedback)
        for route, (pop, poi) in zip(routes, totals[:, :2].tolist()):
            route.pop, route.poi = pop, poi
