"""One route as a GTFS feed."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from qgis.core import QgsProcessingParameterFileDestination

from .base import Algorithm
from .core.text import tr
from .layers import parameters
from .layers.declare import advanced, explained, integer, table, text

if TYPE_CHECKING:
    from .layers.job import Job


class ExportGtfs(Algorithm):
    ID, GROUP = "exportgtfs", "results"

    def displayName(self) -> str:
        return tr("Export a route as GTFS")

    def shortHelpString(self) -> str:
        return tr(
            "Writes one route as a GTFS feed with shapes, times and frequencies, in both "
            "directions. Give the roads so that the return obeys one-way streets; it keeps each "
            "stop site that it can. Without them the return mirrors the way out."
        )

    def declare(self) -> list[Any]:
        stops = tr(
            "The route stops that came with the routes, or the stops that they were made from."
        )
        start = tr("As 2027-01-31. Empty: 1 January of this year.")
        feed = QgsProcessingParameterFileDestination("OUTPUT", tr("GTFS feed"), "GTFS (*.zip)")
        return [
            parameters.routes(),
            table("STOPS", tr("Route stops"), stops),
            parameters.path_index(tr("The route to export.")),
            *parameters.roads(optional=True),
            text("ROUTE_NAME", tr("Line's number or name"), tr("Empty: the route's PathIndex.")),
            text("AGENCY_NAME", tr("Agency"), tr("Who runs the line."), "RouteFront"),
            text("AGENCY_URL", tr("Agency's web address"), tr("In full."), "https://example.org"),
            text("TIMEZONE", tr("Time zone"), tr("Such as Europe/London."), "Etc/UTC"),
            *advanced(
                text("START_DATE", tr("First day"), start),
                integer("DAYS", tr("Days of service"), tr("The line runs every day."), 730, 1),
                text("FIRST_DEPARTURE", tr("First departure"), tr("From the origin."), "06:00"),
                *parameters.timetable(),
            ),
            explained(feed, tr("A zip file.")),
        ]

    def work(self, job: Job) -> None:
        from .core.gtfs.export import write_feed
        from .layers.feed_export import as_direction, both_ways, read_publisher
        from .layers.output import File
        from .layers.read_routes import chosen_route, read_routes, routes_frame
        from .layers.read_settings import read_service
        from .layers.read_stops import read_points

        frame, stops = routes_frame(job, "STOPS"), None
        if source := job.optional_source("STOPS"):
            stops = read_points(job, source, frame)[0].without_repeats(job.feedback.muted())
        routes, stops = read_routes(job, frame, stops)
        chosen = chosen_route(job, routes)
        publisher, service = read_publisher(job, chosen.number), read_service(job)
        stops, trips = both_ways(job, frame, stops, chosen)
        directions = [as_direction(frame, stops, trip) for trip in trips]
        job.outputs["OUTPUT"] = File(lambda path: write_feed(path, directions, publisher, service))
