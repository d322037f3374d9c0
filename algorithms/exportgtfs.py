"""One route as a GTFS feed."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from qgis.core import QgsProcessingParameterFileDestination

from .base import Algorithm
from .core.text import tr
from .parameters import groups
from .parameters.declare import advanced, explained, integer, table, text

if TYPE_CHECKING:
    from .parameters.job import Job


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
            groups.routes(),
            table("STOPS", tr("Route stops"), stops),
            groups.path_index(tr("The route to export.")),
            *groups.roads(optional=True),
            text("ROUTE_NAME", tr("Line's number or name"), tr("Empty: the route's PathIndex.")),
            text("AGENCY_NAME", tr("Agency"), tr("Who runs the line."), "RouteFront"),
            text("AGENCY_URL", tr("Agency's web address"), tr("In full."), "https://example.org"),
            text("TIMEZONE", tr("Time zone"), tr("Such as Europe/London."), "Etc/UTC"),
            *advanced(
                text("START_DATE", tr("First day"), start),
                integer("DAYS", tr("Days of service"), tr("The line runs every day."), 730, 1),
                text("FIRST_DEPARTURE", tr("First departure"), tr("From the origin."), "06:00"),
                *groups.timetable(),
            ),
            explained(feed, tr("A zip file.")),
        ]

    def work(self, job: Job) -> dict[str, Any]:
        from .core.gtfs.export import write_feed
        from .core.planning.fronts.shortlist import chosen_route
        from .inputs.routes import read_route_stops, read_routes
        from .outputs.datasets import File
        from .outputs.feeds import as_itinerary
        from .parameters.feeds import read_publisher
        from .parameters.projections import routes_projection
        from .parameters.settings import read_timetable
        from .parameters.study_area import read_road_area

        projection, stops = routes_projection(job, "STOPS"), None
        if source := job.optional_source("STOPS"):
            stops = read_route_stops(source, projection)
        routes, all_stops = read_routes(job.source("ROUTES"), projection, stops)
        chosen = chosen_route(routes, job.optional_integer("PATH_INDEX"))
        publisher, service = read_publisher(job, chosen.number), read_timetable(job)

        area, side = read_road_area(job, projection), stops.side if stops else ""
        trips = area.round_trip(chosen, all_stops, job.feedback, side)
        directions = [as_itinerary(projection, *trip) for trip in trips]
        return {"OUTPUT": File(lambda path: write_feed(path, directions, publisher, service))}
