"""A GTFS feed for a city that has none."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from qgis.core import QgsProcessingOutputNumber, QgsProcessingParameterCrs

from .base import Algorithm
from .core.text import sentences, tr
from .inputs.compat import LINES
from .parameters import groups, results
from .parameters.declare import advanced, choice, explained, flag, number, only, source, table, text
from .parameters.layers import TAKES_AN_EXTRACT

if TYPE_CHECKING:
    from .parameters.job import Job


class BuildFeed(Algorithm):
    ID, GROUP = "buildfeed", "data"

    def displayName(self) -> str:
        return tr("Build a GTFS feed")

    def shortHelpString(self) -> str:
        return tr(
            "Makes a feed, which every other algorithm then takes, from what a city has: a table "
            "with a row for each stop of each line, or for each line with its stops in a cell; a "
            "layer of lines with one of stops; or the bus routes of an OpenStreetMap extract.\n"
            "It pairs the directions of a line, and joins stops that are one. With roads it "
            "drives each line for its shape. Whatever is assumed is counted, and later reports "
            "say so."
        )

    def declare(self) -> list[Any]:
        given = tr("A table or a layer of stops, or an OpenStreetMap extract.")
        stops = table("INPUT", tr("Stops by line, or an extract"), given, optional=False)
        stops.setMetadata({TAKES_AN_EXTRACT: True})
        lines = tr("With these, the stops need no line and no order.")
        service = tr(
            "A row for a line, or for some of its hours: line, direction, start, end, headway, "
            "and speed or minutes."
        )
        crs = QgsProcessingParameterCrs("CRS", tr("CRS of the coordinates"), optional=True)
        returns = tr("For a line that is given in one direction only, and is no loop.")
        otherwise = tr("For a line whose own is not given.")
        between = tr("The mean speed between stops.")
        side = tr("Empty: as the roundabouts of the roads show, or else the right.")
        return [
            stops,
            source("LINES", tr("Drawn lines"), lines, LINES),
            table("SERVICE", tr("Headways and hours"), service),
            number("HEADWAY", tr("Headway (min)"), otherwise, 10),
            number("SPEED", tr("Speed (km/h)"), sentences(between, otherwise), 20),
            groups.datum(None, tr("Empty: as the headers say, or as the stops fit the roads.")),
            *groups.roads(optional=True),
            *advanced(
                text("LINE_FIELD", tr("Line field"), tr("Empty: found by name.")),
                explained(crs, tr("Empty: WGS 84 if they are plainly degrees, else metres.")),
                flag("RETURNS", tr("Make missing returns"), returns, True),
                choice("SIDE", tr("Buses stop on the"), side, [tr("Right"), tr("Left")], None),
                *only(groups.timetable(), "DWELL", "SERVICE_HOURS"),
                *groups.calendar(),
                *groups.publisher(),
            ),
            results.feed("OUTPUT", tr("GTFS feed"), tr("A zip file.")),
            QgsProcessingOutputNumber("LINE_COUNT", tr("Lines")),
            QgsProcessingOutputNumber("STOP_COUNT", tr("Stops")),
        ]

    def work(self, job: Job) -> dict[str, Any]:
        from .core.building.builder import build_feed
        from .core.building.schedules import ServiceTable
        from .core.network.service import Service
        from .outputs.datasets import File
        from .parameters.feeds import read_publisher
        from .parameters.given_lines import read_given_ways

        publisher, feedback = read_publisher(job), job.feedback
        usual = Service(
            job.positive("SPEED"),
            job.number("DWELL"),
            job.positive("HEADWAY"),
            hours=job.positive("SERVICE_HOURS"),
        )
        service = job.optional_source("SERVICE")
        table = ServiceTable(service.attributes()) if service else None
        ways, driving, plane = read_given_ways(job)
        feed = build_feed(
            ways,
            driving,
            table,
            usual,
            publisher.first_departure,
            feedback.part(0.2, 0.9),
            makes_returns=job.flag("RETURNS"),
        )
        counts = {"LINE_COUNT": len(feed.lines), "STOP_COUNT": len(feed.stops)}
        text = tr("Lines in the feed: {lines}. Stops: {stops}.")
        feedback.info(text.format(lines=len(feed.lines), stops=len(feed.stops)))
        file = File(lambda path: feed.write(path, publisher, plane.to_lonlat, feedback))
        return {"OUTPUT": file, **counts}
