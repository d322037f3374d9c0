"""A plan's figures, gathered once for its layer and its report."""

from __future__ import annotations

from dataclasses import dataclass

from ..feedback import Feedback
from ..report.model import RouteView
from ..rules import Rules
from ..service import Service
from .comparison import Comparison, Figures, compare, service_figures, shape_figures
from .planner import Plan
from .route import Route


@dataclass
class Appraisal:
    plan: Plan
    figures: Figures
    base_figures: Figures  # the existing line's
    comparison: Comparison | None
    groups: list[dict[str, float]]  # for each route, then for the existing line

    @classmethod
    def of(cls, plan: Plan, rules: Rules, service: Service, feedback: Feedback) -> Appraisal:
        base = [plan.existing] if plan.existing else []
        figures = shape_figures(plan.routes, rules)
        feedback.check()
        comparison = compare(plan, plan.existing, feedback) if plan.existing else None
        figures |= comparison.figures if comparison else {}
        figures |= service_figures(plan.routes, service)
        feedback.check()
        everyone = [*plan.routes, *base]
        groups: list[dict[str, float]] = [{}] * len(everyone)
        if plan.scorer.groups:
            totals = plan.scorer.totals([route.stops for route in everyone], feedback)
            groups = [dict(zip(plan.scorer.groups, row)) for row in totals[:, 2:].tolist()]
        base_figures = shape_figures(base, rules) | service_figures(base, service)
        return cls(plan, figures, base_figures, comparison, groups)

    def route_views(self) -> list[RouteView]:
        views, existing, comparison = [], self.plan.existing, self.comparison
        for row, route in enumerate(self.plan.routes):
            views.append(self._view(route, self.figures, row))
            if existing and comparison:
                gone = existing.stops[~comparison.old_stop_kept[row]]
                views[-1].stop_is_new = (~comparison.is_old_stop[route.stops]).tolist()
                views[-1].removed_stops = [self.plan.stops.label(stop) for stop in gone]
        return views

    def existing_view(self) -> RouteView | None:
        existing = self.plan.existing
        return self._view(existing, self.base_figures, -1) if existing else None

    def _view(self, route: Route, figures: Figures, row: int) -> RouteView:
        return RouteView(
            index=route.number,
            roles=route.roles,
            pop=route.pop,
            poi=route.poi,
            dist=route.dist,
            line=route.line,
            stop_xy=self.plan.stops.xy[route.stops],
            stop_names=[self.plan.stops.label(stop) for stop in route.stops.tolist()],
            gaps=route.gaps,
            stop_is_new=[False] * len(route.stops),
            figures={name: column[row] for name, column in figures.items()},
            groups=self.groups[row],
            removed_stops=[],
        )
