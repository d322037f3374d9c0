"""Every figure of a plan's routes, gathered once for its layers and its report."""

from __future__ import annotations

from dataclasses import dataclass, field, replace
from typing import TypeVar

import numpy as np

from ...feedback import Feedback
from ...network.operation import operation_at_headway
from ...network.running_times import minutes_at_speed
from ...network.service import Service
from ...objectives import BENEFITS, OBJECTIVES, percent_gains
from ...rules import Rules
from ...search.dominance import beats
from ...text import tr
from ..plan import Plan
from ..route import Route, scores_of
from .comparison import Comparison, Figures, compare

T = TypeVar("T")


@dataclass
class Appraisal:
    """An appraisal holds a plan with every figure of its routes and of the existing line."""

    plan: Plan
    figures: Figures
    base_figures: Figures  # the existing line's
    comparison: Comparison | None
    groups: list[dict[str, float]]  # people served of each group: by each route, then by the line
    # For each group, by each route: those who lose it but have another line, and those with none.
    group_losses: dict[str, tuple[list[float], list[float]]] = field(default_factory=dict)

    def of_only(self, rows: list[int]) -> Appraisal:
        """Returns the appraisal of only these rows of the plan's routes."""

        def taken(values: list[T]) -> list[T]:
            return [values[row] for row in rows]

        return Appraisal(
            replace(self.plan, routes=taken(self.plan.routes)),
            {name: taken(values) for name, values in self.figures.items()},
            self.base_figures,
            self.comparison and self.comparison.of_only(rows),
            [*taken(self.groups), *self.groups[len(self.plan.routes) :]],
            {name: (taken(a), taken(b)) for name, (a, b) in self.group_losses.items()},
        )


def appraise(plan: Plan, rules: Rules, service: Service, feedback: Feedback) -> Appraisal:
    base = [plan.existing] if plan.existing else []
    figures, comparison = route_figures(plan.routes, rules), None
    feedback.check()
    if plan.existing:
        stops = [route.stops for route in plan.routes]
        comparison = compare(plan.scorer, plan.existing.stops, stops, feedback)
        figures |= _gain_figures(plan.routes, plan.existing, feedback) | comparison.figures
    if standing := plan.standing:
        calls = (standing.near(plan.stops.xy[each.stops], each.facing) for each in plan.routes)
        figures["Stops_made"] = [int((~stands).sum()) for stands in calls]
    figures |= _service_figures(plan.routes, service)
    feedback.check()
    base_figures = route_figures(base, rules) | _service_figures(base, service)
    return Appraisal(plan, figures, base_figures, comparison, _groups(plan, base, feedback))


def route_figures(routes: list[Route], rules: Rules) -> Figures:
    """Returns the figures that every layer of routes has as fields."""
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


def _gain_figures(routes: list[Route], existing: Route, feedback: Feedback) -> Figures:
    """Returns each route's gains over the existing line, as in section 5.2.2 of the paper."""
    scores, base = scores_of(routes), existing.score
    better = beats(scores, base)
    if not better.any():
        feedback.warn(
            tr(
                "No option beats the existing line on people, places and length at once. The "
                "front shows what can be traded."
            )
        )
    gains = percent_gains(scores, base).T.tolist()
    figures: Figures = {each.gain_field: gain for each, gain in zip(OBJECTIVES, gains)}
    return figures | {"Beats": better.tolist()}


def _service_figures(routes: list[Route], service: Service) -> Figures:
    """Returns the minutes, vehicles and cost of routes that have no timetable.

    Each is taken to come back as it goes out.
    """
    minutes = [minutes_at_speed(route.dist, len(route.stops), service) for route in routes]
    operations = [
        operation_at_headway(ways * route.dist, ways * one_way, service)
        for route, one_way in zip(routes, minutes)
        for ways in [1 if route.is_loop else 2]
    ]
    return {
        "Minutes": minutes,
        "Vehicles": [each.vehicles for each in operations],
        "Cost": [each.cost for each in operations],
    }


def _groups(plan: Plan, base: list[Route], feedback: Feedback) -> list[dict[str, float]]:
    routes = [*plan.routes, *base]
    if not plan.scorer.groups:
        return [{}] * len(routes)
    totals = plan.scorer.totals([route.stops for route in routes], feedback)
    return [dict(zip(plan.scorer.groups, row)) for row in totals[:, BENEFITS.stop :].tolist()]
