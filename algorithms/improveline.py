"""The front door: advice on one line."""

from __future__ import annotations

from functools import partial
from typing import TYPE_CHECKING, Any

from .base import Algorithm
from .core.text import tr
from .parameters import groups, journeys, results
from .parameters.declare import advanced, only

if TYPE_CHECKING:
    from .parameters.job import Job
    from .parameters.question import Question


class ImproveLine(Algorithm):
    ID, GROUP = "improveline", "plan"

    def displayName(self) -> str:
        return tr("Improve a line")

    def shortHelpString(self) -> str:
        return tr(
            "Advises on one bus line: a change that an agency could adopt, or to keep today's "
            "line.\n"
            "Give a GTFS feed and the line, the roads, the population and the places. The feed "
            "gives the line's shape, its return, its headway and speed, and the existing stops.\n"
            "Each change is weighed by the minutes that it saves and costs riders, on board and on "
            "foot, in both directions. Give counted riders if you have them: otherwise they are "
            "estimated.\n"
            "Options come at three levels: existing stops only, a modest change, and a free hand. "
            "The advice is one of the first two. It gains clearly more than it costs, and is no "
            "slower than today."
        )

    def declare(self) -> list[Any]:
        feed, direction = groups.feed(optional=True)
        route, trip = groups.line(
            tr("Empty: the feed's only bus line; if it has several, the log lists them.")
        )
        return [
            feed,
            route,
            direction,
            *groups.roads(),
            *groups.demand(),
            *groups.boardings(),
            groups.must_serve(),
            trip,
            *advanced(groups.existing()),
            *groups.existing_shape(),
            *only(groups.rules(), "MIN_SPACING", "MAX_SPACING"),
            *only(groups.search(), "TOLERANCE", "MAX_SHIFT"),
            *advanced(*groups.siting()),
            *groups.service_of_a_feed(),
            *journeys.of_advice(),
            *results.advice(),
        ]

    def question(self, job: Job) -> Question:
        from .parameters.briefs import read_brief, read_line
        from .parameters.projections import line_projection
        from .parameters.question import Question
        from .parameters.study_area import read_study_area

        of_feed = read_line(job)
        projection = line_projection(job, of_feed.line if of_feed else None)
        area = read_study_area(job, projection, find_lattice=True)
        brief = read_brief(job, projection, of_feed)
        return Question(projection, area, brief.request, brief.workings.service, brief, of_feed)

    def work(self, job: Job) -> dict[str, Any]:
        from .core.advice.adviser import advise
        from .outputs.advice import advice_outputs
        from .parameters.briefs import read_journeys
        from .parameters.presentation import read_presentation

        question = self.question(job)
        projection, area, brief = question.projection, question.area, question.brief
        if brief is None:
            raise ValueError("Advice needs a brief.")
        of_feed = question.of_feed
        if journeys := read_journeys(
            job, *((of_feed.feeds, of_feed.name) if of_feed else ([], ""))
        ):
            brief.journeys = partial(journeys, brief)

        advice = advise(area, brief, job.feedback.part(0.05, 0.95))
        return advice_outputs(advice, projection, read_presentation(job), job.feedback)
