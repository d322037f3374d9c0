"""What each route gains, loses and costs against the existing line (section 5.2.2 of the paper)."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import numpy as np
from scipy.spatial import cKDTree

from ..arrays import membership
from ..feedback import Feedback
from ..objectives import percent_gains
from ..rules import Rules
from ..search.dominance import beats
from ..service import Service
from ..stops import SAME_STOP
from ..text import tr
from .planner import Plan
from .route import Route, scores_of

Figures = dict[str, list[Any]]


def shape_figures(routes: list[Route], rules: Rules) -> Figures:
    """The fields of every layer of routes."""
    counts = np.array([len(route.gaps) for route in routes], dtype=np.int64)
    gaps = np.concatenate([np.zeros(0), *(route.gaps for route in routes)])
    first = np.cumsum(counts) - counts
    figures: Figures = {
        "Pop": [route.pop for route in routes],
        "POI": [route.poi for route in routes],
        "Dist": np.add.reduceat(gaps, first).round(7).tolist(),
        "Stops": (counts + 1).tolist(),
        "MinGap": np.minimum.reduceat(gaps, first).tolist(),
        "MaxGap": np.maximum.reduceat(gaps, first).tolist(),
        "LongLegs": np.add.reduceat(rules.too_long(gaps).astype(int), first).tolist(),
    }
    if any(route.turns is not None for route in routes):
        figures["Turns"] = [route.turns for route in routes]
    return figures | {"Directness": [route.directness for route in routes]}


def service_figures(routes: list[Route], service: Service) -> Figures:
    sizes = [(route.dist, len(route.stops), route.is_loop) for route in routes]
    return {
        "Minutes": [service.minutes(dist, stops) for dist, stops, _ in sizes],
        "Vehicles": [service.vehicles(dist, stops, loop=loop) for dist, stops, loop in sizes],
        "Cost": [service.cost(dist, stops, loop=loop) for dist, stops, loop in sizes],
    }


@dataclass
class Comparison:
    figures: Figures
    before: np.ndarray  # people, places, then each group
    after: np.ndarray  # the same for each route (rows)
    kept: np.ndarray  # those served both before and after
    old_stop_kept: np.ndarray  # routes against the existing line's stops
    is_old_stop: np.ndarray  # for each stop

    def changes(self, route: int) -> np.ndarray:
        """Those who keep, lose and gain a stop (rows) under one route."""
        kept = self.kept[route]
        return np.array([kept, self.before - kept, self.after[route] - kept]).round(6)


def compare(plan: Plan, existing: Route, feedback: Feedback) -> Comparison:
    routes, scorer = plan.routes, plan.scorer
    stops = [route.stops for route in routes]
    distance, twin = cKDTree(plan.stops.xy[existing.stops]).query(plan.stops.xy)
    is_old = distance <= SAME_STOP
    # A line may call twice at one place, so twins are matched through their own nearest.
    twins = membership([twin[rows][is_old[rows]] for rows in stops], len(existing.stops))
    old_kept = twins.toarray()[:, twin[existing.stops]] > 0

    before, after = scorer.totals([existing.stops], feedback)[0], scorer.totals(stops, feedback)
    if scorer.coverage is None:
        kept = np.minimum(old_kept @ scorer.values[existing.stops], after)
    else:
        either = scorer.totals([np.union1d(rows, existing.stops) for rows in stops], feedback)
        kept = np.clip(before + after - either, 0, np.minimum(before, after))

    scores, base = scores_of(routes), scores_of([existing])[0]
    better = beats(scores, base)
    if not better.any():
        feedback.warn(
            tr(
                "No route beats the existing line on people, places and length at once. The front "
                "shows what can be traded."
            )
        )
    figures: Figures = dict(
        zip(("Pop_gain", "POI_gain", "Dist_gain"), percent_gains(scores, base).T.tolist())
    )
    figures |= {
        "Beats": better.tolist(),
        "Pop_kept": kept[:, 0].round(6).tolist(),
        "Pop_lost": (before[0] - kept[:, 0]).round(6).tolist(),
        "Pop_new": (after - kept)[:, 0].round(6).tolist(),
        "Stops_kept": old_kept.sum(axis=1).tolist(),
        "Stops_gone": (~old_kept).sum(axis=1).tolist(),
        "Stops_new": [int((~is_old[rows]).sum()) for rows in stops],
    }
    return Comparison(figures, before, after, kept, old_kept, is_old)
