"""Everything that can be drawn or said of a plan."""

from __future__ import annotations

from dataclasses import dataclass
from functools import partial
from typing import Any

import numpy as np

from ..core.feedback import Feedback
from ..core.objectives import DIST
from ..core.planning.figures.appraisal import Appraisal
from ..core.planning.fronts.shortlist import chosen_route
from ..core.planning.plan import Plan
from ..core.planning.route import Route, scores_of
from ..core.report.model import AdviceView
from ..core.roles import role_label
from ..core.search.dominance import ranks
from ..core.text import sentences, tr
from ..inputs.projection import Projection
from .datasets import Layer
from .notes import RunNotes
from .report import report_file
from .routes import front_layer, group_figures, role_text, routes_layer, stops_layer
from .styles import renderers


@dataclass
class Presentation:
    """A presentation says which outputs of a plan to make, and how to show them."""

    wanted: set[str]  # the outputs that are worth making
    path_index: int | None  # the chosen route
    radius: float  # metres, of the catchments that are drawn
    notes: RunNotes
    title: str = ""  # empty: from the terminals


def plan_outputs(
    appraisal: Appraisal,
    projection: Projection,
    shown: Presentation,
    feedback: Feedback,
    advice: AdviceView | None = None,
) -> dict[str, Any]:
    """Returns the layers from the bottom of the map up, the report and today's line's figures."""
    plan, existing = appraisal.plan, appraisal.plan.existing
    _log(plan, feedback)
    outputs: dict[str, Any] = {}
    if "CATCHMENTS" in shown.wanted:
        outputs["CATCHMENTS"] = _catchments(plan, projection, shown, feedback)
    if existing:
        if "CHANGES" in shown.wanted:
            outputs["CHANGES"] = _changes(appraisal, existing, projection, shown, feedback)
        outputs["BASELINE"] = routes_layer(
            projection, plan.stops, [existing], appraisal.base_figures, renderers.existing
        )
    elif "CHANGES" in shown.wanted:
        feedback.warn(tr("CHANGES is not written, as there is no EXISTING line to compare with."))

    before = appraisal.groups[-1] if existing else {}
    groups, names = group_figures(
        before, appraisal.groups[: len(plan.routes)], appraisal.group_losses
    )
    scores = scores_of(plan.routes)
    if advice:  # it judges by time, and not by length
        scores[:, DIST] = appraisal.figures["Minutes"]
    rank = ranks(scores, feedback).tolist()
    figures = appraisal.figures | groups
    if existing:
        figures["Caveats"] = [sentences(*plan.caveats) or None] * len(plan.routes)
    outputs["OUTPUT"] = front_layer(projection, plan.stops, plan.routes, figures, rank, names)
    line = advice.name if advice else shown.notes.line
    outputs["OUTPUT"].title = title = shown.title or _title(plan, line)
    if "STOPS" in shown.wanted:
        outputs["STOPS"] = stops_layer(projection, plan.stops, plan.routes, plan.network)
    if "REPORT" in shown.wanted:
        outputs["REPORT"] = report_file(
            appraisal, title, shown.notes, shown.path_index, advice, feedback
        )
    base = (existing.pop, existing.poi, round(existing.dist, 7)) if existing else (None,) * 3
    return outputs | dict(zip(("BASE_POP", "BASE_POI", "BASE_DIST"), base))


def _log(plan: Plan, feedback: Feedback) -> None:
    def say(name: str, route: Route) -> None:
        text = tr("{name}: people {pop}, places {poi}, {km:.2f} km, {stops} stops.")
        pop, poi = (f"{n:,.0f}" if n >= 100 else f"{n:.3g}" for n in (route.pop, route.poi))
        km, stops = route.dist / 1000, len(route.stops)
        feedback.info(text.format(name=name, pop=pop, poi=poi, km=km, stops=stops))

    feedback.info(tr("Options: {count}. The shortlist:").format(count=len(plan.routes)))
    for route in plan.shortlist:
        roles = tr(", ").join(map(role_label, route.roles))
        say(tr("Option {number} ({roles})").format(number=route.number, roles=roles), route)
    if plan.existing:
        say(tr("Existing line"), plan.existing)


def _title(plan: Plan, line: str) -> str:
    ends = (plan.existing or plan.routes[0]).stops[[0, -1]]
    origin, destination = (plan.stops.label(row) for row in ends)
    title = tr("{origin} to {destination}").format(origin=origin, destination=destination)
    return tr("Line {name}: {ends}").format(name=line, ends=title) if line else title


def _outline(plan: Plan, route: Route, radius: float, feedback: Feedback) -> Any:
    from ..core.demand.outlines import outline  # shapely is slow to import, and seldom needed

    return outline(plan.stops.xy[route.stops], radius, plan.scorer.demand, feedback)


def _areas(projection: Projection, shapes: list[Any], style: Any) -> Layer:
    from ..core.demand.outlines import rings_of

    return Layer.of_areas(projection, [rings_of(shape) for shape in shapes], style)


def _catchments(
    plan: Plan, projection: Projection, shown: Presentation, feedback: Feedback
) -> Layer:
    routes = plan.shortlist
    style = partial(renderers.catchments, shortlist=[route.roles for route in routes])
    outlines = [_outline(plan, route, shown.radius, feedback) for route in routes]
    layer = _areas(projection, outlines, style)
    layer.add("PathIndex", [route.number for route in routes])
    layer.add("Role", list(map(role_text, routes)))
    return layer.add_all(dict(zip(("Pop", "POI"), scores_of(routes).T)))


def _changes(
    appraisal: Appraisal,
    existing: Route,
    projection: Projection,
    shown: Presentation,
    feedback: Feedback,
) -> Layer:
    plan, comparison = appraisal.plan, appraisal.comparison
    row = plan.routes.index(route := chosen_route(plan.routes, shown.path_index))
    old, new = (_outline(plan, each, shown.radius, feedback) for each in (existing, route))
    counts = comparison.changes(row) if comparison else np.zeros((3, 2))
    style = partial(renderers.changes, people=counts[:, 0].tolist())
    layer = _areas(
        projection, [old.intersection(new), old.difference(new), new.difference(old)], style
    )
    layer.add("PathIndex", [route.number] * 3).add("Change", ["kept", "lost", "new"])
    for name, values in zip(("Pop", "POI", *plan.scorer.groups), counts.T):
        layer.add(name, values)
    return layer
