"""Which lines, and how often, for the same money."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from qgis.core import QgsProcessingOutputNumber

from .base import Algorithm
from .core.design.levels import level_names
from .core.text import tr
from .inputs.compat import LINES, TABLES
from .parameters import groups, journeys, results
from .parameters.declare import advanced, choice, integer, number, only, report, sink, table, text

if TYPE_CHECKING:
    from .parameters.job import Job


class DesignNetwork(Algorithm):
    ID, GROUP = "designnetwork", "plan"

    def displayName(self) -> str:
        return tr("Design a network")

    def shortHelpString(self) -> str:
        return tr(
            "Finds the bus lines and headways that put most places within people's reach through "
            "the day, for the same hours and vehicles.\n"
            "It gives a network for each level of change, and for a tenth less and more money. It "
            "advises the best within the limits, or says to keep today's. A city takes some "
            "minutes.\n"
            "This is access by the timetable. It is not a forecast of riders."
        )

    def declare(self) -> list[Any]:
        front = tr("The networks that cannot be bettered on access, hours and lines changed.")
        lines = tr("Today's lines and the chosen network's, drawn by how often they run.")
        edits = tr("The changes in groups, best first. Edit a network builds the feed from them.")
        index = tr("The network to write. Empty: the advised.")
        effort = tr(
            "About how many times a line is planned again. A large network gets fewer, and each "
            "line has a turn at each level."
        )
        return [
            *journeys.feed(),
            journeys.date(),
            *groups.roads(optional=True),
            *journeys.people_and_places(),
            *groups.boardings(),
            journeys.cutoff(),
            *_limits(),
            *journeys.journeys(),
            *advanced(
                journeys.cell_size(),
                integer("EFFORT", tr("Effort"), effort, 250, 1),
                integer("SEED", tr("Seed"), tr("The same seed gives the same networks."), 0),
                integer("PATH_INDEX", tr("Chosen network (PathIndex)"), index, None, 1),
            ),
            *only(groups.service(), "LAYOVER", "COST_PER_KM", "COST_PER_HOUR"),
            sink("OUTPUT", tr("Networks"), front, LINES),
            sink("LINES", tr("Lines by frequency"), lines, LINES),
            sink("EDITS", tr("Table of edits"), edits, TABLES),
            results.proposed(tr("Today's whole feed, with the chosen network's changes made.")),
            report(tr("One HTML file with the answer, the maps and the changes. Opens offline.")),
            QgsProcessingOutputNumber("ADVISED", tr("The advised network, or 0 to keep today's")),
            *results.two_networks(),
        ]

    def work(self, job: Job) -> dict[str, Any]:
        from .core.advice.evidence import doubt_access
        from .core.design.designer import Designer
        from .core.design.explanation import explain
        from .core.design.ground import Ground, check_size
        from .inputs.feeds import FeedPlane
        from .outputs.design import design_outputs
        from .parameters.boardings import read_network_riders
        from .parameters.design import read_design_limits
        from .parameters.feeds import feed_name
        from .parameters.journey_settings import (
            read_access_meter,
            read_costs,
            read_journey_settings,
            read_today,
        )
        from .parameters.presentation import read_design_notes

        settings, today, feedback = read_journey_settings(job), read_today(job), job.feedback
        check_size(today[0])
        meter, area, projection = read_access_meter(job, today, settings)
        limits = read_design_limits(job, today[0].day.feed, projection)
        plane = FeedPlane(projection)
        riders = read_network_riders(job, projection, area, today[0])
        ground = Ground(
            area, meter, plane, limits, read_costs(job), feedback.part(0.02, 0.04), riders
        )
        designer = Designer(ground, job.integer("SEED"), feedback.part(0.04, 0.08))
        front = designer.front(job.integer("EFFORT"), feedback.part(0.08, 0.85))
        doubt_access(front.today.comparison.day, feedback)
        chosen = front.chosen(job.optional_integer("PATH_INDEX"))
        explained = explain(designer.workshop, front, chosen, feedback.part(0.85, 0.98))
        notes = read_design_notes(job) if job.given("REPORT") else None
        names = feed_name(job, "INPUT"), job.texts("GROUP_FIELDS")
        return design_outputs(explained, *names, notes, feedback.part(0.98, 1))


def _limits() -> list[Any]:
    changes = tr("Lines rerouted, added or removed, at the level of a few lines.")
    loss = tr("Of those with a bus near them today, who may have none, in any period of the day.")
    worse = tr("Of all people, and of each group, who may lose over a tenth of their access.")
    fixed = tr("Numbers, names or ids, with commas between them.")
    serve = tr(
        "Points that keep a bus near them in each period, or get one. A stop must be called at."
    )
    stops = tr("On streets that have no bus today. A stop serves one direction.")
    holds = tr("With counted riders, the design keeps enough buses where lines are fullest.")
    return [
        choice(
            "LEVEL", tr("Most change"), tr("The lower levels are designed too."), level_names(), 1
        ),
        number("BUDGET", tr("Running hours (% of today's)"), tr("The most that it may run."), 100),
        number("FLEET", tr("Vehicles (% of today's)"), tr("The most that it may need."), 100),
        text("FIXED", tr("Lines to leave as they are"), fixed),
        table("MUST_SERVE", tr("Must serve"), serve),
        *advanced(
            integer("MAX_CHANGES", tr("Most lines changed"), changes, 6),
            number("MAX_LOSS", tr("Most people who lose their stop (%)"), loss, 1),
            number("MAX_WORSE_OFF", tr("Most people worse off (%)"), worse, 5),
            integer("MAX_NEW_STOPS", tr("Most stops to build"), stops, 20),
            journeys.radius(),
            number("BUS_CAPACITY", tr("Riders that a bus holds"), holds, 70, 1),
        ),
    ]
