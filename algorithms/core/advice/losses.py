"""Of those who lose this line, who is left with no line at all."""

from __future__ import annotations

import numpy as np
from scipy.spatial import cKDTree

from ..demand.catchment import Coverage
from ..feedback import Feedback
from ..planning.plan import Plan


def left_with_none(plan: Plan, other_stops: np.ndarray, feedback: Feedback) -> np.ndarray:
    """Returns how many of those whom today's line serves each route leaves with no line at all.

    The array is (routes, columns), of people, places and each group. ``other_stops`` are the other
    lines' (n, 2) stops.
    """
    today, demand = plan.existing, plan.scorer.demand
    if today is None or demand is None:
        raise ValueError("Losses need an existing line and demand.")
    used = np.unique(np.concatenate([route.stops for route in (today, *plan.routes)]))
    near = cKDTree(plan.stops.xy[today.stops]).query(other_stops)[0] <= 2 * demand.radius
    xy = np.vstack([plan.stops.xy[used], other_stops[near]])
    coverage = demand.coverage(xy, feedback)
    depends = coverage.reached(np.searchsorted(used, today.stops))
    depends &= ~coverage.reached(np.arange(len(used), len(xy)))
    dependent = Coverage(coverage.cover[:, np.flatnonzero(depends)], coverage.weights[depends])
    kept = dependent.totals([np.searchsorted(used, route.stops) for route in plan.routes], feedback)
    return np.maximum(dependent.weights.sum(axis=0) - kept, 0)
