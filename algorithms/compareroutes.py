"""Section 5.2.2 of the paper: routes against the existing line."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from .base import Algorithm
from .core.text import tr
from .inputs.compat import LINES
from .parameters import groups, results
from .parameters.declare import advanced, sink

if TYPE_CHECKING:
    from .parameters.job import Job


class CompareRoutes(Algorithm):
    ID, GROUP = "compareroutes", "results"

    def displayName(self) -> str:
        return tr("Compare routes with the existing line")

    def shortHelpString(self) -> str:
        return tr(
            "Scores the routes and the existing line by the same rules, and gives each route's "
            "gains in percent, the people who keep, lose and gain a stop, and the running time, "
            "vehicles and cost.\n"
            "Give the population and places to count each person once, or the stops to add up "
            "their own figures as the paper does. Give the roads for driven lengths."
        )

    def declare(self) -> list[Any]:
        compared = tr("The routes with their gains and losses. Beats is 1 for a better route.")
        return [
            groups.routes(),
            groups.existing(optional=False),
            *groups.existing_shape(),
            *groups.stops(optional=True),
            *groups.roads(optional=True),
            *groups.demand(),
            *advanced(groups.max_spacing()),
            *groups.balance(),
            *groups.service(),
            sink("OUTPUT", tr("Compared routes"), compared, LINES),
            *results.comparison(),
        ]

    def work(self, job: Job) -> dict[str, Any]:
        from .core.advice.evidence import doubt_plan
        from .core.planning.figures.appraisal import appraise
        from .core.planning.request import Request
        from .inputs.routes import read_route_stops, read_routes
        from .inputs.stops import read_line
        from .outputs.plan import plan_outputs
        from .parameters.presentation import read_presentation
        from .parameters.projections import routes_projection
        from .parameters.settings import read_balance, read_max_spacing, read_service
        from .parameters.stops import figure_fields_beside_demand, read_existing_shape
        from .parameters.study_area import read_study_area

        projection, feedback = routes_projection(job, "INPUT", "EXISTING"), job.feedback
        area = read_study_area(job, projection, stop_figures=job.given("INPUT"))
        stops, figures = None, None
        if source := job.optional_source("INPUT"):
            figures = figure_fields_beside_demand(job)
            stops = read_route_stops(source, projection, job.text("ID_FIELD"), figures)
        line = read_line(job.source("EXISTING"), projection, figures)
        shape = read_existing_shape(job, projection, line)
        routes, all_stops = read_routes(job.source("ROUTES"), projection, stops, line)

        request = Request(all_stops, existing=line, existing_shape=shape, balance=read_balance(job))
        plan = area.draft_scorer(request).score_stored(routes, all_stops, feedback)
        doubt_plan(plan, feedback)
        appraisal = appraise(plan, read_max_spacing(job), read_service(job), feedback)
        return plan_outputs(appraisal, projection, read_presentation(job), feedback)
