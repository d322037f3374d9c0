"""Places within reach by the timetable, before and after a change."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from qgis.core import QgsProcessingOutputNumber

from .base import Algorithm
from .core.text import tr
from .inputs.compat import POLYGONS
from .parameters import groups, journeys
from .parameters.declare import advanced, number, report, sink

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
            "Today's line and the option are timed by the same rule.\n"
            "This is access by the timetable. It is not a forecast of riders."
        )

    def declare(self) -> list[Any]:
        size = tr("Empty: 200 m, or as much more as keeps the cells to 2,500.")
        cells = tr("Each populated cell, with the places within its reach.")
        return [
            *journeys.feed(),
            *groups.roads(),
            *journeys.people_and_places(),
            journeys.cutoff(),
            *journeys.period(),
            *journeys.proposal(),
            *journeys.journeys(),
            *advanced(number("CELL_SIZE", tr("Side of a cell (m)"), size, None, 50)),
            sink("OUTPUT", tr("Access"), cells, POLYGONS),
            report(tr("One HTML file with the answer, the map and the totals. Opens offline.")),
            QgsProcessingOutputNumber(
                "ACCESS_BEFORE", tr("Places within reach per resident today")
            ),
            QgsProcessingOutputNumber("ACCESS_AFTER", tr("The same with the proposed route")),
        ]

    def work(self, job: Job) -> dict[str, Any]:
        from .core.journeys.measuring import measure_access
        from .inputs.feeds import feed_projector
        from .outputs.access import access_outputs
        from .parameters.journey_settings import (
            read_access_area,
            read_feeds,
            read_journey_settings,
            read_proposal,
        )
        from .parameters.presentation import read_access_notes

        settings, projection = read_journey_settings(job), job.projection(job.source("ROADS"))
        area, feeds = read_access_area(job, projection), read_feeds(job)
        proposal, size = read_proposal(job, projection, feeds[0]), job.optional_number("CELL_SIZE")

        to_metres, feedback = feed_projector(projection), job.feedback.part(0.1, 0.95)
        access = measure_access(area, feeds, to_metres, settings, feedback, proposal, size)
        notes = read_access_notes(job) if job.given("REPORT") else None
        return access_outputs(access, projection, job.texts("GROUP_FIELDS"), notes)
