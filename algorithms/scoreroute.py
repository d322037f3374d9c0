"""A route made by hand, judged as a proposal is."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from .base import Algorithm
from .core.text import tr
from .inputs.compat import LINES, POINTS
from .parameters import groups, journeys, results
from .parameters.declare import advanced, explained, integer, number, only, sink, table

if TYPE_CHECKING:
    from .parameters.job import Job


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
        spacing = tr("For a sketched line. Existing stops are used where they suit.")
        scored = tr("The route as driven, with its figures and the rules that it breaks.")
        feed, direction = groups.feed(optional=True)
        feed.setName("FEED")
        today = tr(
            "Gives today's line, its service and the existing stops, in place of its stops' layer."
        )
        line, trip = groups.line(tr("Empty: the feed's only bus line."))
        return [
            table("INPUT", tr("Stops in order, or a sketched line"), route, optional=False),
            *groups.roads(optional=True),
            *groups.demand(),
            explained(feed, today),
            line,
            *advanced(direction, trip),
            *groups.boardings(),
            groups.existing(),
            *groups.existing_shape(),
            *advanced(
                table("ROUTES", tr("Planned options"), planned),
                integer("PATH_INDEX", tr("Option (PathIndex)"), index, None, 1),
                number("STOP_SPACING", tr("Stops every (m)"), spacing, 400),
                *only(groups.siting(), "EXISTING_STOPS"),
                *only(groups.rules(), "MIN_SPACING", "MAX_SPACING"),
                *only(groups.search(), "MAX_LENGTH", "MAX_SHIFT"),
                *groups.limits(),
            ),
            *groups.service_of_a_feed(),
            *advanced(journeys.date()),
            sink("OUTPUT", tr("Scored route"), scored, LINES),
            sink("STOPS", tr("Route stops"), tr("Its stops, in order."), POINTS),
            *only(results.comparison(), "BASELINE", "CHANGES", "REPORT"),
            *only(results.comparison(), "BASE_POP", "BASE_POI", "BASE_DIST"),
            results.proposed(tr("Today's whole feed with this route in place of the line.")),
        ]

    def work(self, job: Job) -> dict[str, Any]:
        from .inputs.drafts import read_draft, read_planned_path, read_sketch
        from .outputs.scored import scored_outputs
        from .parameters.drafts import read_demand_fields, read_draft_question, read_todays_line
        from .parameters.presentation import read_presentation
        from .parameters.projections import draft_projection

        of_feed, feedback = read_todays_line(job), job.feedback
        projection = draft_projection(job, of_feed.line if of_feed else None)
        source, index = job.source("INPUT"), job.optional_integer("PATH_INDEX")
        if (sketch := read_sketch(source, projection, index)) is not None:
            question = read_draft_question(job, projection, of_feed, stop_figures=False)
            judge = question.draft_judge(sketch, feedback)
            draft = judge.scorer.from_sketch(sketch, job.positive("STOP_SPACING"), feedback)
        else:
            draft = read_draft(source, projection, index, read_demand_fields(job))
            if routes := job.optional_source("ROUTES"):
                draft.planned_path = read_planned_path(routes, projection, draft.number)
            has_figures = draft.stops.values is not None
            question = read_draft_question(job, projection, of_feed, stop_figures=has_figures)
            judge = question.draft_judge(draft.stops.xy, feedback)

        return scored_outputs(
            judge.judge(draft, feedback), projection, read_presentation(job), feedback
        )
