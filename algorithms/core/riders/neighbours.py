"""The people and places round some stops, as the points that riders walk from and to."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from scipy.spatial import cKDTree

from ..demand.catchment import Demand
from ..demand.footprints import uncounted
from ..demand.sampling import Reach
from ..feedback import Feedback
from ..journeys.cells import Weighted, most_central, pooled
from ..objectives import BENEFITS, POI, POP

_CELLS = 5  # across a stop's reach, into which sample points are pooled


class Catchments(NamedTuple):
    """Catchments give each point within reach of some calls to the nearest. Arrays are (pairs,)."""

    point: np.ndarray
    call: np.ndarray
    share: np.ndarray  # of the point: a line may call at one stop twice


@dataclass
class Neighbours:
    """Neighbours are the people and places within reach of some stops."""

    xy: np.ndarray  # (points, 2) metres
    amounts: np.ndarray  # (points, 2) people and places
    demand: Demand

    @classmethod
    def near(
        cls, demand: Demand, stops: np.ndarray, feedback: Feedback, beyond: float = 0
    ) -> Neighbours:
        """Returns those within reach of some stops, or of any so many metres ``beyond`` them."""
        # Cells are read whole, so that none depends on which stops were asked about.
        side = demand.radius / _CELLS
        reach = Reach(stops, demand.radius + beyond + 1.5 * side)
        reach.step, parts = side / 2, []
        for layer in demand.layers:
            samples = layer.sample(reach, feedback)
            rows = most_central(samples.xy, samples.item, np.ones(len(samples.xy)))
            amounts = samples.weights[samples.item[rows], BENEFITS]
            if (some := amounts.any(axis=1)).any():
                parts.append(pooled(Weighted(samples.xy[rows][some], amounts[some]), side))
        nothing = np.zeros((0, 2))
        return cls(
            np.vstack([nothing, *(each.xy for each in parts)]),
            np.vstack([nothing, *(each.weights for each in parts)]),
            demand,
        )

    def catchments(self, ids: Sequence[str], xy: np.ndarray) -> Catchments:
        _, first, stop = np.unique(ids, return_index=True, return_inverse=True)
        reach = self.demand.radius + 1e-6
        inside = (self.xy >= xy.min(axis=0) - reach) & (self.xy <= xy.max(axis=0) + reach)
        points = np.flatnonzero(inside.all(axis=1))
        nearest = cKDTree(xy[first]).query(self.xy[points], distance_upper_bound=reach)[1]
        row, call = np.nonzero(nearest[:, None] == stop)
        return Catchments(points[row], call, 1 / np.bincount(stop)[stop[call]])

    def place_value(self, catchments: Catchments, calls: int) -> float:
        """Returns the people that a place counts for, on a line with these catchments.

        Rides begin or end at places as often as at homes. But where places are few, none counts
        for more than the people of a stop.
        """
        people, places = catchments.share @ self.amounts[catchments.point]
        return float((people or 1) / max(places, calls))

    def weights(self, place_value: float) -> np.ndarray:
        return self.amounts[:, POP] + place_value * self.amounts[:, POI]

    def at_calls(self, ids: Sequence[str], xy: np.ndarray) -> np.ndarray:
        """Returns the weight round each call. One beyond the data gets the mean of the others."""
        own = self.catchments(ids, xy)
        weights = own.share * self.weights(self.place_value(own, len(xy)))[own.point]
        totals, unseen = np.bincount(own.call, weights, len(xy)), self.unseen(xy)
        usual = totals[~unseen].mean() if totals[~unseen].any() else 1.0
        return np.where(unseen | ~totals.any(), np.maximum(totals, usual), totals)

    def unseen(self, xy: np.ndarray) -> np.ndarray:
        return uncounted(self.demand.footprints, xy)
