"""How far one can get, today and with a proposal."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from .base import Algorithm
from .core.text import tr
from .inputs.compat import OPTIONAL, POLYGONS
from .parameters import journeys
from .parameters.declare import advanced, field, sink, table, text

if TYPE_CHECKING:
    from .parameters.job import Job


class Isochrones(Algorithm):
    ID, GROUP = "isochrones", "journeys"

    def displayName(self) -> str:
        return tr("How far one can get")

    def shortHelpString(self) -> str:
        return tr(
            "Draws isochrones: the land that can be reached from each origin in so many minutes, "
            "walking, waiting, riding and changing. The times are those of Travel times.\n"
            "Give a proposed feed to see it beside today's, and people and places to count those "
            "inside."
        )

    def declare(self) -> list[Any]:
        origins = tr("Points, or a table with coordinates. An area is timed from its middle.")
        ids = tr("The field that names each origin. Empty: ID or a usual synonym.")
        minutes = tr("Door to door, with commas between them.")
        areas = tr("An area for each origin, time and network, with the people and places in it.")
        proposed = journeys.proposed_feed()
        proposed.setFlags(proposed.flags() | OPTIONAL)
        return [
            *journeys.feed(),
            proposed,
            table("ORIGINS", tr("Origins"), origins, optional=False),
            text("MINUTES", tr("Minutes"), minutes, "15,30,45"),
            *journeys.streets(),
            *(each for each in journeys.people_and_places() if each.name() != "GROUP_FIELDS"),
            *journeys.period(),
            *advanced(field("ID_FIELD", tr("Id field"), ids, "ORIGINS"), journeys.proposed_date()),
            *journeys.journeys(),
            sink("OUTPUT", tr("Isochrones"), areas, POLYGONS),
        ]

    def work(self, job: Job) -> dict[str, Any]:
        from .core.journeys.comparison import day_to_compare, proposed_network
        from .core.journeys.isochrones import IsochroneMap
        from .core.journeys.period import choose_period
        from .core.network.network import networks_on
        from .inputs.ends import read_ends
        from .inputs.feeds import FeedPlane
        from .outputs.isochrones import isochrones_layer
        from .parameters.feeds import read_date, read_feed_input
        from .parameters.journey_settings import (
            read_feeds,
            read_journey_settings,
            read_minutes,
            read_walking_area,
        )
        from .parameters.projections import network_projection

        minutes, feeds, feedback = read_minutes(job), read_feeds(job), job.feedback
        settings = read_journey_settings(job, max_time=max(minutes))
        projection = network_projection(job, feeds[0])
        origins = read_ends(job.source("ORIGINS"), projection, job.text("ID_FIELD"))
        area = read_walking_area(job, projection, with_demand=True)
        feed = read_feed_input(job, "PROPOSED") if job.given("PROPOSED") else None
        date = settings.date or (day_to_compare(feeds[0], feed) if feed else None)
        today = networks_on(feeds, date, feedback)
        period = choose_period(today, settings, feedback)
        sides = [today]
        if feed:
            other = proposed_network(feed, read_date(job, "PROPOSED_DATE"), today[0], feedback)
            sides.append([other, *today[1:]])
        every, to_metres = [sides[-1][0], *today], FeedPlane(projection).from_lonlat
        part = feedback.part(0.1, 0.3)
        land = IsochroneMap(area, every, origins.xy, to_metres, settings, minutes, part)
        share, found = 0.7 / len(sides), []
        for done, networks in enumerate(sides):
            part = feedback.part(0.3 + done * share, 0.3 + (done + 1) * share)
            found.append(land.isochrones(networks, period, origins, part))
        return {"OUTPUT": isochrones_layer(found, origins, projection, feedback)}
