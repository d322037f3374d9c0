"""Today's whole feed with some changes made."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from .base import Algorithm
from .core.text import tr
from .parameters import groups, journeys, results
from .parameters.declare import table

if TYPE_CHECKING:
    from .parameters.job import Job


class EditNetwork(Algorithm):
    ID, GROUP = "editnetwork", "journeys"

    def displayName(self) -> str:
        return tr("Edit a network")

    def shortHelpString(self) -> str:
        return tr(
            "Writes a GTFS feed again with some changes made: those in a table of edits, or one "
            "route from an earlier step. Everything else stays as it was.\n"
            "The table has a row for each edit, in order. Its fields are action (remove, headway, "
            "stops or speed), line, start, end, headway, out, back, percent, out_at and back_at.\n"
            "The changes hold on every day that runs the date's timetable."
        )

    def declare(self) -> list[Any]:
        edits = tr(
            "One edit a row. Stops are ids joined by >, and a new one is longitude latitude."
        )
        routes = tr("Routes from an earlier step, of which one is put in, before any edits.")
        return [
            *journeys.feed(),
            journeys.date(),
            table("EDITS", tr("Table of edits"), edits),
            *journeys.proposal(routes),
            *groups.roads(optional=True),
            results.feed("OUTPUT", tr("Edited feed"), tr("The whole feed, as a zip file.")),
        ]

    def work(self, job: Job) -> dict[str, Any]:
        from .core.network.days import not_running
        from .outputs.feeds import network_file
        from .parameters.feeds import read_feed_input
        from .parameters.projections import network_projection
        from .parameters.proposals import read_edits, read_proposal
        from .parameters.study_area import read_road_area

        feed, feedback = read_feed_input(job), job.feedback
        projection = network_projection(job, feed)
        area = read_road_area(job, projection)
        (today,), proposal = read_proposal(job, area, projection, [feed], with_service=True)
        if not today.lines:
            raise not_running([feed], today.day.date)
        network = proposal.applied(today, feedback) if proposal else today
        if edits := read_edits(job, area, projection):
            network = edits.applied(network, feedback.part(0.1, 0.5))
        elif proposal is None:
            feedback.warn(
                tr("There is no edit in EDITS and no route in ROUTES, so nothing changes.")
            )
        return {"OUTPUT": network_file(network, feedback.part(0.5, 1))}
