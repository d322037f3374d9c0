"""Everything that can be drawn or said of a plan."""

from __future__ import annotations

from functools import partial
from typing import Any

import numpy as np

from ..core.planning.appraisal import Appraisal
from ..core.planning.planner import Plan
from ..core.planning.route import Route, scores_of
from ..core.report.model import PlanView
from ..core.report.plan import plan_report
from ..core.roads.network import Network
from ..core.roles import role_label
from ..core.search.dominance import ranks
from ..core.text import tr
from . import styles
from .frame import Frame
from .job import Job
from .output import File, Layer
from .read_routes import chosen_route
from .read_settings import read_rules, read_service
from .report_notes import assumptions, background, inputs
from .route_layers import front_layer, group_figures, role_text, routes_layer, stops_layer


def hand_in_plan(job: Job, frame: Frame, plan: Plan, network: Network | None) -> dict[str, Any]:
    """Fills the job's outputs, and returns the existing line's figures."""
    feedback, existing = job.feedback, plan.existing
    appraisal = Appraisal.of(plan, read_rules(job), read_service(job), feedback)
    _log(job, appraisal)
    if job.given("CATCHMENTS"):
        job.outputs["CATCHMENTS"] = _catchments(job, frame, plan)
    if existing:
        if job.given("CHANGES"):
            job.outputs["CHANGES"] = _changes(job, frame, appraisal, existing)
        figures = appraisal.base_figures
        job.outputs["BASELINE"] = routes_layer(
            frame, plan.stops, [existing], figures, styles.existing
        )
    elif job.given("CHANGES"):
        feedback.warn(tr("CHANGES is not written, as there is no EXISTING line to compare with."))

    before = appraisal.groups[-1] if existing else {}
    groups, names = group_figures(before, appraisal.groups[: len(plan.routes)])
    rank = ranks(scores_of(plan.routes), feedback).tolist()
    figures = appraisal.figures | groups
    job.outputs["OUTPUT"] = front_layer(frame, plan.stops, plan.routes, figures, rank, names)
    if job.given("STOPS"):
        side = ("left" if network.drives_on_left else "right") if network else None
        job.outputs["STOPS"] = stops_layer(frame, plan.stops, plan.routes, side)
    if job.given("REPORT"):
        job.outputs["REPORT"] = File.of_text(plan_report(_view(job, appraisal, network)))
    base = (existing.pop, existing.poi, round(existing.dist, 7)) if existing else (None,) * 3
    return dict(zip(("BASE_POP", "BASE_POI", "BASE_DIST"), base))


def _log(job: Job, appraisal: Appraisal) -> None:
    plan = appraisal.plan

    def say(name: str, route: Route) -> None:
        text = tr("{name}: {pop} people, {poi} places, {km:.2f} km, {stops} stops.")
        pop, poi = (f"{n:,.0f}" if n >= 100 else f"{n:.3g}" for n in (route.pop, route.poi))
        km, stops = route.dist / 1000, len(route.stops)
        job.feedback.info(text.format(name=name, pop=pop, poi=poi, km=km, stops=stops))

    job.feedback.info(tr("Routes: {count}. The shortlist:").format(count=len(plan.routes)))
    for route in plan.shortlist:
        roles = ", ".join(map(role_label, route.roles))
        say(tr("Route {number} ({roles})").format(number=route.number, roles=roles), route)
    if plan.existing:
        say(tr("Existing line"), plan.existing)


def _view(job: Job, appraisal: Appraisal, network: Network | None) -> PlanView:
    plan = appraisal.plan
    ends = (plan.existing or plan.routes[0]).stops[[0, -1]]
    origin, destination = (plan.stops.label(row) for row in ends)
    return PlanView(
        title=tr("{origin} to {destination}").format(origin=origin, destination=destination),
        routes=appraisal.route_views(),
        existing=appraisal.existing_view(),
        roads=background(network),
        inputs=inputs(job),
        assumptions=assumptions(job, plan.max_length),
        warnings=job.feedback.warnings,
        counted_once=plan.scorer.demand is not None,
    )


def _outline(job: Job, plan: Plan, route: Route) -> Any:
    from ..core.demand.outlines import outline  # shapely is slow to import, and seldom needed

    return outline(
        plan.stops.xy[route.stops], job.number("RADIUS"), plan.scorer.demand, job.feedback
    )


def _areas(frame: Frame, shapes: list[Any], style: Any) -> Layer:
    from ..core.demand.outlines import rings_of

    return Layer.of_areas(frame, [rings_of(shape) for shape in shapes], style)


def _catchments(job: Job, frame: Frame, plan: Plan) -> Layer:
    routes = plan.shortlist
    style = partial(styles.catchments, shortlist=[route.roles for route in routes])
    layer = _areas(frame, [_outline(job, plan, route) for route in routes], style)
    layer.add("PathIndex", [route.number for route in routes])
    layer.add("Role", list(map(role_text, routes)))
    return layer.add_all(dict(zip(("Pop", "POI"), scores_of(routes).T)))


def _changes(job: Job, frame: Frame, appraisal: Appraisal, existing: Route) -> Layer:
    plan, comparison = appraisal.plan, appraisal.comparison
    row = plan.routes.index(route := chosen_route(job, plan.routes))
    old, new = _outline(job, plan, existing), _outline(job, plan, route)
    counts = comparison.changes(row) if comparison else np.zeros((3, 2))
    style = partial(styles.changes, people=counts[:, 0].tolist())
    layer = _areas(frame, [old.intersection(new), old.difference(new), new.difference(old)], style)
    layer.add("PathIndex", [route.number] * 3).add("Change", ["kept", "lost", "new"])
    for name, values in zip(("Pop", "POI", *plan.scorer.groups), counts.T):
        layer.add(name, values)
    return layer
