"""Door-to-door minutes by the timetable."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from .base import Algorithm
from .core.text import tr
from .inputs.compat import TABLES
from .parameters import journeys
from .parameters.declare import advanced, field, sink, table

if TYPE_CHECKING:
    from .parameters.job import Job


class TravelTimes(Algorithm):
    ID, GROUP = "traveltimes", "journeys"

    def displayName(self) -> str:
        return tr("Travel times")

    def shortHelpString(self) -> str:
        return tr(
            "Gives the minutes from each origin to each destination by a GTFS timetable: walking "
            "on the streets, waiting, riding and changing.\n"
            "Each is the median over a window of departures, so it includes a usual wait. The log "
            "says which date and hour were used."
        )

    def declare(self) -> list[Any]:
        origins = tr("Points, or a table with coordinates. An area is timed from its middle.")
        ids = tr("The field that names each point, in both layers. Empty: ID or a usual synonym.")
        times = tr("A row of from_id, to_id and minutes for each pair that is near enough.")
        return [
            *journeys.feed(),
            *journeys.streets(),
            table("ORIGINS", tr("Origins"), origins, optional=False),
            table("DESTINATIONS", tr("Destinations"), tr("Empty: the origins.")),
            field("ID_FIELD", tr("Id field"), ids, "ORIGINS"),
            *journeys.period(),
            *journeys.journeys(),
            *advanced(journeys.max_time()),
            sink("OUTPUT", tr("Travel times"), times, TABLES),
        ]

    def work(self, job: Job) -> dict[str, Any]:
        from .core.journeys.matrix import check_pairs, travel_times
        from .core.journeys.period import choose_period
        from .core.journeys.timetable import build_timetable
        from .core.network.network import networks_on
        from .inputs.ends import read_ends
        from .inputs.feeds import FeedPlane
        from .outputs.access import times_table
        from .parameters.journey_settings import (
            read_feeds,
            read_journey_settings,
            read_walking_area,
        )

        settings = read_journey_settings(job, max_time=job.positive("MAX_TIME"))
        feedback = job.feedback
        projection = job.projection(job.source("ROADS" if job.given("ROADS") else "ORIGINS"))
        origins = destinations = read_ends(job.source("ORIGINS"), projection, job.text("ID_FIELD"))
        if source := job.optional_source("DESTINATIONS"):
            destinations = read_ends(source, projection, job.text("ID_FIELD"))
        check_pairs(origins, destinations)
        area = read_walking_area(job, projection)

        networks = networks_on(read_feeds(job), settings.date, feedback)
        period, to_metres = (
            choose_period(networks, settings, feedback),
            FeedPlane(projection).from_lonlat,
        )
        timetable = build_timetable(networks, to_metres, period, settings.horizon)
        part = feedback.part(0.1, 0.9)
        seconds = travel_times(area, timetable, origins, destinations, settings, part)
        return {"OUTPUT": times_table(origins, destinations, seconds, feedback)}
