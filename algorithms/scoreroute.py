"""A route made by hand, judged as a proposal is."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from .base import Algorithm
from .core.text import tr
from .inputs.compat import LINES, POINTS
from .parameters import groups, results
from .parameters.declare import advanced, integer, number, sink, table

if TYPE_CHECKING:
    from .parameters.job import Job


def _only(parameters: list[Any], *names: str) -> list[Any]:
    return [each for each in parameters if each.name() in names]


class ScoreRoute(Algorithm):
    ID, GROUP = "scoreroute", "results"

    def displayName(self) -> str:
        return tr("Score a route of your own")

    def shortHelpString(self) -> str:
        return tr(
            "Drives your stops, or a line that you have sketched, on the roads, and gives the "
            "route the figures that a planned one has.\n"
            "The bus goes by main roads and obeys the map wherever it can. Every rule that the "
            "route still breaks is listed in the field Breaches, in the log and in the report.\n"
            "To change a planned option, edit its stops, and give its layer too: it keeps its line "
            "wherever they have not moved."
        )

    def declare(self) -> list[Any]:
        route = tr(
            "Stops in the order of their seq field, else of their features; or one line, drawn the "
            "way that the bus goes."
        )
        planned = tr("The options that the stops came from. Empty: every leg is driven afresh.")
        index = tr("Which route to take, if the stops or the options are of several.")
        spacing = tr("For a sketched line. Standing stops are used where they suit.")
        scored = tr("The route as driven, with its figures and the rules that it breaks.")
        return [
            table("INPUT", tr("Stops in order, or a sketched line"), route, optional=False),
            *groups.roads(optional=True),
            *groups.demand(),
            groups.existing(),
            *groups.existing_shape(),
            *advanced(
                table("ROUTES", tr("Planned options"), planned),
                integer("PATH_INDEX", tr("Option (PathIndex)"), index, None, 1),
                number("STOP_SPACING", tr("Stops every (m)"), spacing, 400),
                *_only(groups.siting(), "EXISTING_STOPS"),
                *_only(groups.rules(), "MIN_SPACING", "MAX_SPACING"),
                *_only(groups.search(), "MAX_LENGTH", "MAX_SHIFT"),
                *groups.limits(),
            ),
            *groups.service(),
            sink("OUTPUT", tr("Scored route"), scored, LINES),
            sink("STOPS", tr("Route stops"), tr("Its stops, in order."), POINTS),
            *_only(results.comparison(), "BASELINE", "CHANGES", "REPORT"),
            *_only(results.comparison(), "BASE_POP", "BASE_POI", "BASE_DIST"),
        ]

    def work(self, job: Job) -> dict[str, Any]:
        from .inputs.drafts import read_course, read_draft, read_sketch
        from .outputs.scored import scored_outputs
        from .parameters.drafts import read_demand_fields, read_standards
        from .parameters.presentation import read_presentation
        from .parameters.projections import draft_projection
        from .parameters.settings import read_service
        from .parameters.study_area import read_study_area

        projection, feedback = draft_projection(job), job.feedback
        source, index = job.source("INPUT"), job.optional_integer("PATH_INDEX")
        request, service = read_standards(job, projection), read_service(job)
        if (sketch := read_sketch(source, projection, index)) is not None:
            board = read_study_area(job, projection).board(request)
            draft = board.from_sketch(sketch, job.positive("STOP_SPACING"), feedback)
        else:
            draft = read_draft(source, projection, index, read_demand_fields(job))
            if routes := job.optional_source("ROUTES"):
                draft.course = read_course(routes, projection, draft.number)
            has_figures = draft.stops.values is not None
            board = read_study_area(job, projection, stop_figures=has_figures).board(request)

        scored, shown = board.score(draft, service, feedback), read_presentation(job)
        shown.path_index = None  # there is only the one
        return scored_outputs(scored, projection, shown, feedback)
