"""Section 4.3 of the paper: the links between stops."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from qgis.core import QgsProcessingOutputNumber

from .base import Algorithm
from .core.text import tr
from .layers import parameters
from .layers.compat import LINES
from .layers.declare import sink

if TYPE_CHECKING:
    from .layers.job import Job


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
            *parameters.stops(),
            *parameters.terminals(),
            *parameters.rules(),
            sink("OUTPUT", tr("Stop network"), links, LINES),
            QgsProcessingOutputNumber("ROUTE_COUNT", tr("Paths under rules 1 to 4")),
            QgsProcessingOutputNumber("FEASIBLE_COUNT", tr("Paths under all the rules")),
        ]

    def work(self, job: Job) -> dict[str, Any]:
        from .layers import styles
        from .layers.output import Layer
        from .layers.paper_graph import read_corridor

        frame = job.frame(job.source("INPUT"))
        space, corridor = read_corridor(job, frame, figures=False)
        graph, ids = corridor.graph, space.stops.ids
        ends = list(zip(graph.stop_row[graph.tail].tolist(), graph.stop_row[graph.head].tolist()))
        layer = Layer.of_lines(frame, [space.stops.xy[list(pair)] for pair in ends], styles.links)
        layer.add("FromID", [ids[tail] for tail, _ in ends])
        layer.add("ToID", [ids[head] for _, head in ends])
        job.outputs["OUTPUT"] = layer.add("Dist", graph.length).add("Long", graph.long)
        counts = graph.count_paths(), corridor.states.count_paths()
        job.feedback.info(
            tr(
                "{links} links make {paths:.4g} paths, of which {feasible:.4g} are feasible."
            ).format(links=len(ends), paths=counts[0], feasible=counts[1])
        )
        return dict(zip(("ROUTE_COUNT", "FEASIBLE_COUNT"), counts))
