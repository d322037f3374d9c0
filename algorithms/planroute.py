"""Every step in one dialog."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from .base import Algorithm
from .core.text import tr
from .parameters import groups, results
from .parameters.declare import advanced

if TYPE_CHECKING:
    from .parameters.job import Job
    from .parameters.question import Question


class PlanRoute(Algorithm):
    ID, GROUP = "planroute", "plan"

    def displayName(self) -> str:
        return tr("Plan a route")

    def shortHelpString(self) -> str:
        return tr(
            "Finds the bus routes that cannot be bettered on people served, places served and "
            "length at once.\n"
            "Give the roads, the population (a layer or a raster) and the places. Then pick the "
            "origin and the destination on the map, or give an existing line to improve.\n"
            "Routes follow the roads, and each person counts once. The shortlist is drawn bold. "
            "With an existing line, each route shows what it gains and loses against it."
        )

    def declare(self) -> list[Any]:
        return [
            *groups.roads(),
            *groups.demand(),
            *groups.terminals(clicked=True),
            groups.existing(),
            *groups.existing_shape(),
            *groups.rules(bridge_gaps=True),
            *groups.search(stretch=True),
            *groups.limits(),
            *groups.balance(),
            *advanced(*groups.siting()),
            *groups.service(),
            results.front(),
            results.route_stops(),
            *results.comparison(),
        ]

    def question(self, job: Job) -> Question:
        from .parameters.projections import road_projection
        from .parameters.question import Question
        from .parameters.settings import read_request, read_service
        from .parameters.stops import (
            read_existing,
            read_existing_shape,
            read_siting,
            read_terminals,
        )
        from .parameters.study_area import read_study_area

        projection = road_projection(job)
        siting, line = read_siting(job, projection), read_existing(job, projection)
        ends = read_terminals(job, projection, has_line=bool(line), has_stops=bool(siting.existing))
        request = read_request(job, projection, siting, ends, line, stretch=True)
        service = read_service(job)
        request.existing_shape = read_existing_shape(job, projection, line)
        area = read_study_area(job, projection)
        return Question(projection, area, request, service)

    def work(self, job: Job) -> dict[str, Any]:
        from .core.advice.evidence import doubt_plan
        from .core.planning.figures.appraisal import appraise
        from .outputs.plan import plan_outputs
        from .parameters.presentation import read_presentation

        projection, area, request, service, *_ = self.question(job)
        plan = area.plan(request, job.feedback.part(0, 0.95))
        doubt_plan(plan, job.feedback)
        appraisal = appraise(plan, request.rules, service, job.feedback)
        return plan_outputs(appraisal, projection, read_presentation(job), job.feedback)
