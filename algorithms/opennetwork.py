"""Any feed's lines by how often they run, to be worked on in the panel."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from qgis.core import QgsProcessingOutputNumber

from .base import Algorithm
from .core.text import tr
from .inputs.compat import LINES
from .parameters import groups, journeys
from .parameters.declare import advanced, only, sink

if TYPE_CHECKING:
    from .parameters.job import Job


class OpenNetwork(Algorithm):
    ID, GROUP = "opennetwork", "plan"

    def displayName(self) -> str:
        return tr("Open a network")

    def shortHelpString(self) -> str:
        return tr(
            "Draws a feed's lines by how often they run, with their headways, hours and "
            "vehicles.\n"
            "On the desktop it opens the network in the panel, where you can change it. Give the "
            "roads, people and places to see there who gains and who loses."
        )

    def declare(self) -> list[Any]:
        lines = tr("Today's lines, drawn by how often they run.")
        return [
            *journeys.feed(),
            journeys.date(),
            *groups.roads(optional=True),
            *journeys.people_and_places(),
            *groups.boardings(),
            journeys.cutoff(),
            *journeys.journeys(),
            *advanced(journeys.cell_size(), journeys.radius()),
            *only(groups.service(), "LAYOVER", "COST_PER_KM", "COST_PER_HOUR"),
            sink("OUTPUT", tr("Lines by frequency"), lines, LINES),
            QgsProcessingOutputNumber("HOURS", tr("Running hours today")),
            QgsProcessingOutputNumber("VEHICLES", tr("Vehicles today")),
            QgsProcessingOutputNumber("COST", tr("Cost of a day today")),
        ]

    def work(self, job: Job) -> dict[str, Any]:
        from .core.network.frequencies import line_frequencies
        from .core.network.operation import operation_of_network
        from .outputs.comparison import TODAY, lines_by_frequency
        from .parameters.feeds import feed_name
        from .parameters.journey_settings import read_costs, read_today

        today = read_today(job)[0]
        hours, vehicles, cost = operation_of_network(today, read_costs(job), job.feedback)
        layer = lines_by_frequency({TODAY: line_frequencies(today)})
        name = today.day.feed.agencies or feed_name(job, "INPUT")
        layer.title = tr("Network of {name}").format(name=name)
        return {"OUTPUT": layer, "HOURS": hours, "VEHICLES": vehicles, "COST": cost}
