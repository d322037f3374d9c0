"""Places within reach by the timetable, before and after a change."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from qgis.core import QgsProcessingOutputNumber

from .base import Algorithm
from .core.text import tr
from .inputs.compat import POLYGONS
from .parameters import groups, journeys
from .parameters.declare import advanced, report, sink

if TYPE_CHECKING:
    from .parameters.job import Job


class MeasureAccess(Algorithm):
    ID, GROUP = "measureaccess", "journeys"

    def displayName(self) -> str:
        return tr("Measure access")

    def shortHelpString(self) -> str:
        return tr(
            "Counts the places that people can reach in a given time by a GTFS timetable, door to "
            "door. Weight the places by their jobs to count jobs.\n"
            "Give a route, and the line that it replaces if any, to see who gains and who loses. "
            "The option runs today's trips, and keeps their times wherever it keeps their way.\n"
            "This is access by the timetable. It is not a forecast of riders."
        )

    def declare(self) -> list[Any]:
        routes = tr(
            "Routes from an earlier step, of which one is tried. Empty: access as it is today."
        )
        cells = tr("Each populated cell, with the places within its reach.")
        return [
            *journeys.feed(),
            *groups.roads(optional=True),
            *journeys.people_and_places(),
            journeys.cutoff(),
            *journeys.period(),
            *journeys.proposal(routes),
            *journeys.journeys(),
            *advanced(journeys.cell_size()),
            sink("OUTPUT", tr("Access"), cells, POLYGONS),
            report(tr("One HTML file with the answer, the map and the totals. Opens offline.")),
            QgsProcessingOutputNumber(
                "ACCESS_BEFORE", tr("Places within reach per resident today")
            ),
            QgsProcessingOutputNumber("ACCESS_AFTER", tr("The same with the proposed route")),
        ]

    def work(self, job: Job) -> dict[str, Any]:
        from .core.advice.evidence import doubt_access
        from .core.feedback import led_by_doubts
        from .core.journeys.measuring import AccessMeter
        from .core.journeys.period import choose_period, warn_if_idle
        from .core.report.access import access_answer, line_change
        from .inputs.feeds import FeedPlane
        from .outputs.access import access_outputs
        from .parameters.journey_settings import read_access_area, read_feeds, read_journey_settings
        from .parameters.presentation import read_access_notes
        from .parameters.projections import network_projection
        from .parameters.proposals import read_proposal

        settings, feeds, feedback = read_journey_settings(job), read_feeds(job), job.feedback
        projection = network_projection(job, feeds[0])
        area, to_metres = read_access_area(job, projection), FeedPlane(projection).from_lonlat
        today, proposal = read_proposal(job, area, projection, feeds, with_service=False)
        line = (proposal.line_id, proposal.ways[0].todays_ids) if proposal else ("", ())
        period = choose_period(today, settings, feedback, *line)
        proposed, change = None, None
        if proposal:
            proposed = [proposal.applied(today[0], feedback), *today[1:]]
            warn_if_idle(proposed[0], proposal.line_in(today[0]), period, feedback)
            change = line_change(today[0], proposed[0], proposal, period, to_metres)
        meter = AccessMeter(area, today, to_metres, settings, job.optional_number("CELL_SIZE"))
        access = meter.measure(proposed, period, feedback.part(0.1, 0.95))
        doubt_access(access, feedback)
        feedback.info(led_by_doubts(access_answer(access), feedback.warnings))
        notes = read_access_notes(job) if job.given("REPORT") else None
        return access_outputs(access, change, projection, job.texts("GROUP_FIELDS"), notes)
