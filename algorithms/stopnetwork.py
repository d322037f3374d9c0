"""Section 4.3 of the paper: the links between stops."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from qgis.core import QgsProcessingOutputNumber

from .base import Algorithm
from .core.text import tr
from .inputs.compat import LINES
from .parameters import groups
from .parameters.declare import sink

if TYPE_CHECKING:
    from .parameters.job import Job


class StopNetwork(Algorithm):
    ID, GROUP = "stopnetwork", "routes"

    def displayName(self) -> str:
        return tr("Build the stop network")

    def shortHelpString(self) -> str:
        return tr(
            "Draws the links that a route may take: within the spacing, farther from the origin "
            "and nearer to the destination (the paper's rules 1 to 4). Links that lie on no path "
            "between the terminals are left out. It also counts the paths."
        )

    def declare(self) -> list[Any]:
        links = tr("A line for each link: FromID, ToID, Dist, and Long for one that bridges a gap.")
        return [
            *groups.stops(),
            *groups.terminals(),
            *groups.rules(),
            sink("OUTPUT", tr("Stop network"), links, LINES),
            QgsProcessingOutputNumber("ROUTE_COUNT", tr("Paths under rules 1 to 4")),
            QgsProcessingOutputNumber("FEASIBLE_COUNT", tr("Paths under all the rules")),
        ]

    def work(self, job: Job) -> dict[str, Any]:
        from .core.planning.fronts.paper import stop_network
        from .core.planning.request import Request
        from .outputs.datasets import Layer
        from .outputs.styles import renderers
        from .parameters.settings import read_rules
        from .parameters.stops import read_stops, read_terminals

        projection = job.projection(job.source("INPUT"))
        stops = read_stops(job, projection, None)
        request = Request(stops, read_terminals(job, projection), read_rules(job))

        corridor = stop_network(request, job.feedback)[1]
        graph, counts = (
            corridor.graph,
            (corridor.graph.count_paths(), corridor.states.count_paths()),
        )
        ends = graph.stop_row[graph.tail], graph.stop_row[graph.head]
        text = tr("Links: {links}. Paths: {paths:.4g}, of which feasible: {feasible:.4g}.")
        job.feedback.info(text.format(links=len(graph.tail), paths=counts[0], feasible=counts[1]))

        layer = Layer.of_lines(
            projection, [stops.xy[list(pair)] for pair in zip(*ends)], renderers.links
        )
        layer.add("FromID", stops.take(ends[0]).ids).add("ToID", stops.take(ends[1]).ids)
        layer.add("Dist", graph.length).add("Long", graph.long)
        return {"OUTPUT": layer, "ROUTE_COUNT": counts[0], "FEASIBLE_COUNT": counts[1]}
