"""The whole front over a table of stops."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from .base import Algorithm
from .core.text import tr
from .parameters import groups, results
from .parameters.declare import advanced

if TYPE_CHECKING:
    from .parameters.job import Job
    from .parameters.question import Question


class OptimizeRoutes(Algorithm):
    ID, GROUP = "optimizeroutes", "routes"

    def displayName(self) -> str:
        return tr("Optimise routes (whole front)")

    def shortHelpString(self) -> str:
        return tr(
            "Finds the Pareto front over all feasible routes through your stops, rather than over "
            "the first few that a depth-first search meets.\n"
            "With stops alone it is the paper's model: straight legs, and each stop's people and "
            "places added up. With roads, legs are driven. With population and places, each "
            "counts once."
        )

    def declare(self) -> list[Any]:
        return [
            *groups.stops(),
            *groups.terminals(),
            groups.existing(),
            *groups.existing_shape(),
            *groups.rules(),
            *groups.search(),
            *groups.limits(),
            *groups.balance(),
            *advanced(*groups.roads(optional=True), *groups.demand()),
            *groups.service(),
            results.front(),
            results.route_stops(),
            *results.comparison(),
        ]

    def question(self, job: Job) -> Question:
        from .parameters.question import Question
        from .parameters.settings import read_request, read_service
        from .parameters.stops import (
            figure_fields_beside_demand,
            read_existing,
            read_existing_shape,
            read_stops,
            read_terminals,
        )
        from .parameters.study_area import read_study_area

        projection, figures = job.projection(job.source("INPUT")), figure_fields_beside_demand(job)
        area = read_study_area(job, projection, stop_figures=True)
        stops, line = read_stops(job, projection, figures), read_existing(job, projection, figures)
        ends = read_terminals(job, projection, has_line=bool(line))
        request, service = read_request(job, projection, stops, ends, line), read_service(job)
        request.existing_shape = read_existing_shape(job, projection, line)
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
