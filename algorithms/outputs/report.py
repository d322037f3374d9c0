"""The report on a plan."""

from __future__ import annotations

import numpy as np

from ..core.feedback import Feedback
from ..core.planning.figures.appraisal import Appraisal
from ..core.report.model import AdviceView, Headway, PlanView
from ..core.report.plan import plan_report, shortlist_of
from ..core.report.views import existing_view, route_views
from ..core.text import tr
from .datasets import File
from .notes import RunNotes, add_areas, background_roads, road_names


def report_file(
    appraisal: Appraisal,
    title: str,
    notes: RunNotes,
    path_index: int | None,
    advice: AdviceView | None,
    feedback: Feedback,
) -> File:
    plan, headway = appraisal.plan, notes.headway
    if path_index and path_index not in (route.number for route in plan.routes):
        text = tr("There is no option {number}, so the report does not lead with it.")
        feedback.warn(text.format(number=path_index))
        path_index = None
    if advice:
        service, is_timetabled = advice.service, advice.keeps("headway")
        headway = Headway(service.headway, service.headway_is_assumed, is_timetabled)
    longest = [(tr("Longest route (m)"), f"{plan.max_length:,.0f}")]
    view = PlanView(
        title=title,
        routes=route_views(appraisal),
        existing=existing_view(appraisal),
        roads=background_roads(plan.network),
        inputs=notes.inputs,
        assumptions=notes.assumptions + (longest if np.isfinite(plan.max_length) else []),
        warnings=notes.warnings,
        counted_once=plan.scorer.counts_once,
        advice=advice,
        chosen=path_index,
        road_names=road_names(plan.network),
        weighting=notes.weighting,
        headway=headway,
        credit=notes.credit,
    )
    if view.existing:
        shortlist = shortlist_of(view)
        if demand := plan.scorer.demand:
            add_areas(shortlist, view.existing, demand.radius, demand, feedback)
        if advice:
            view.existing.back = advice.todays_return
            for route in shortlist:
                route.back = advice.returns.get(route.index)
    return File.of_text(plan_report(view))
