"""One route as a GTFS feed."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from .base import Algorithm
from .core.text import tr
from .parameters import groups, journeys, results
from .parameters.declare import advanced, explained, table, text

if TYPE_CHECKING:
    from .parameters.job import Job


class ExportGtfs(Algorithm):
    ID, GROUP = "exportgtfs", "results"

    def displayName(self) -> str:
        return tr("Export a route as GTFS")

    def shortHelpString(self) -> str:
        return tr(
            "Writes one route as a GTFS feed of its own, in both directions.\n"
            "An advised option keeps its return, its stops' ids, its line's name, agency and time "
            "zone, and its speed, headway and hours, unless you set others. Give today's feed, "
            "and it keeps the timetable too. For the whole feed, use Edit a network.\n"
            "For any other route, give the roads so that the return obeys one-way streets; it "
            "keeps each stop site that it can. Without them the return mirrors the way out."
        )

    def declare(self) -> list[Any]:
        stops = tr(
            "The route stops that came with the routes, or the stops that they were made from."
        )
        today = groups.feed(optional=True)[0]
        today.setName("FEED")
        trips = tr("The feed that the option was advised on. Empty: buses run at an even headway.")
        return [
            groups.routes(),
            table("STOPS", tr("Route stops"), stops),
            groups.path_index(tr("The route to export.")),
            *groups.roads(optional=True),
            text(
                "ROUTE_NAME",
                tr("Line's number or name"),
                tr("Empty: the advised line's, or else the route's PathIndex."),
            ),
            *groups.publisher(),
            explained(today, trips),
            *advanced(journeys.date(), *groups.calendar(), *groups.timetable()),
            results.feed("OUTPUT", tr("GTFS feed"), tr("A zip file.")),
        ]

    def work(self, job: Job) -> dict[str, Any]:
        from .core.network.export import write_feed, write_line
        from .core.network.running_times import with_stops_made
        from .inputs.feeds import FeedPlane
        from .outputs.datasets import File
        from .parameters.exports import read_exported_line, read_exported_service
        from .parameters.feeds import read_publisher
        from .parameters.projections import routes_projection
        from .parameters.proposals import read_chosen_route
        from .parameters.study_area import read_road_area

        projection = routes_projection(job, "STOPS")
        chosen, area = read_chosen_route(job, projection), read_road_area(job, projection)
        name = job.text("ROUTE_NAME") or (chosen.stored.name if chosen.stored else "")
        publisher = read_publisher(job, name or str(chosen.route.number), chosen.stored)
        service, plane = read_exported_service(job, chosen.stored), FeedPlane(projection)
        if job.given("FEED"):
            network, line_id = read_exported_line(job, chosen, area, plane, service)
            return {"OUTPUT": File(lambda path: write_line(path, network, line_id, publisher))}
        new_ways = chosen.ways(area, plane, None, "", job)
        ways = [way.itinerary for way in new_ways]
        service = with_stops_made(service, new_ways[0].passing)
        if chosen.stored and chosen.stored.line_id:
            job.feedback.warn(
                tr(
                    "Without FEED, buses run at an even headway, so this feed may need other "
                    "vehicles than the advice says. Give FEED to keep today's trips."
                )
            )
        return {"OUTPUT": File(lambda path: write_feed(path, ways, publisher, service))}
