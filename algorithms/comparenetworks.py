"""Two feeds side by side, on the same people and places."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from .base import Algorithm
from .core.text import tr
from .inputs.compat import LINES, POLYGONS
from .parameters import groups, journeys, results
from .parameters.declare import advanced, number, only, report, sink, text

if TYPE_CHECKING:
    from .parameters.job import Job


class CompareNetworks(Algorithm):
    ID, GROUP = "comparenetworks", "journeys"

    def displayName(self) -> str:
        return tr("Compare two networks")

    def shortHelpString(self) -> str:
        return tr(
            "Compares any two GTFS feeds of one place: today's and a proposal, or two years.\n"
            "It gives the places that people can reach through the day, who gains and who loses, "
            "the people near a stop and near a frequent one, and the hours, vehicles and cost.\n"
            "This is access by the timetable. It is not a forecast of riders."
        )

    def declare(self) -> list[Any]:
        time = tr("When the one window of departures opens, as 08:00. Empty: the whole day.")
        frequent = tr("A stop is frequent if its lines together leave this often, or better.")
        cells = tr("Each populated cell, with the places within its reach by each network.")
        lines = tr("The lines of both networks, drawn by how often they run.")
        return [
            *journeys.feed(),
            journeys.proposed_feed(),
            journeys.date(),
            journeys.proposed_date(),
            *groups.roads(optional=True),
            *journeys.people_and_places(),
            *groups.boardings(),
            journeys.cutoff(),
            *journeys.journeys(),
            *advanced(
                text("TIME", tr("Time"), time),
                journeys.cell_size(),
                journeys.radius(),
                number("FREQUENT", tr("Frequent (min)"), frequent, 15),
            ),
            *only(groups.service(), "LAYOVER", "COST_PER_KM", "COST_PER_HOUR"),
            sink("OUTPUT", tr("Access"), cells, POLYGONS),
            sink("LINES", tr("Lines by frequency"), lines, LINES),
            report(tr("One HTML file with the answer, the maps and the totals. Opens offline.")),
            *results.two_networks(),
        ]

    def work(self, job: Job) -> dict[str, Any]:
        from .core.advice.evidence import doubt_access
        from .core.feedback import led_by_doubts
        from .core.journeys.comparison import compare_networks, day_to_compare, proposed_network
        from .core.network.network import networks_on
        from .core.report.comparison import comparison_answer
        from .outputs.comparison import comparison_outputs
        from .parameters.boardings import read_network_riders
        from .parameters.feeds import feed_name, read_date, read_feed_input
        from .parameters.journey_settings import (
            read_access_meter,
            read_costs,
            read_feeds,
            read_journey_settings,
        )
        from .parameters.presentation import read_comparison_notes

        settings, feeds, feedback = read_journey_settings(job), read_feeds(job), job.feedback
        feed, date = read_feed_input(job, "PROPOSED"), read_date(job, "PROPOSED_DATE")
        today = networks_on(feeds, settings.date or day_to_compare(feeds[0], feed), feedback)
        meter, area, projection = read_access_meter(job, today, settings)
        proposed = proposed_network(feed, date, today[0], feedback)
        service, counted = read_costs(job), read_network_riders(job, projection, area, today[0])
        near = job.positive("RADIUS"), job.positive("FREQUENT")
        comparison = compare_networks(meter, proposed, service, *near, feedback.part(0.1, 0.95))
        doubt_access(comparison.day, feedback)
        riders = counted.effects(proposed, comparison.radius) if counted else None
        feedback.info(led_by_doubts(comparison_answer(comparison, riders), feedback.warnings))
        names = feed_name(job, "INPUT"), feed_name(job, "PROPOSED")
        notes = read_comparison_notes(job) if job.given("REPORT") else None
        return comparison_outputs(
            comparison, names, projection, job.texts("GROUP_FIELDS"), riders, notes
        )
