"""Algorithm 2 of the paper."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from .base import Algorithm
from .core.text import tr
from .layers import parameters, result_parameters
from .layers.compat import LINES
from .layers.declare import advanced, sink

if TYPE_CHECKING:
    from .layers.job import Job


class ParetoFront(Algorithm):
    ID, GROUP = "paretofront", "routes"

    def displayName(self) -> str:
        return tr("Sort out the Pareto front (Algorithm 2)")

    def shortHelpString(self) -> str:
        return tr(
            "The paper's non-dominated sort. Each route is scored from its stops: their people "
            "and places added up, and the straight legs between them. A route is on the front if "
            "no other is as good on all three and better on one. Ties are kept."
        )

    def declare(self) -> list[Any]:
        ranked = tr("Every route. Rank 1 is the front, 2 the front of the rest, and so on.")
        return [
            parameters.routes(),
            *parameters.stops(),
            *advanced(parameters.max_spacing()),
            *parameters.balance(),
            result_parameters.front(),
            sink("RANKED", tr("Ranked routes"), ranked, LINES, usual=False),
        ]

    def work(self, job: Job) -> None:
        from .core.planning.comparison import shape_figures
        from .core.planning.ranking import Ranking
        from .layers.read_routes import listed_routes
        from .layers.read_settings import read_balance, read_rules
        from .layers.read_stops import read_stops
        from .layers.route_layers import front_layer

        frame = job.frame(job.source("INPUT"))
        stops = read_stops(job, frame)
        numbers, ids = listed_routes(job.source("ROUTES").attributes(), stops, job)
        ranking = Ranking(stops, numbers, ids, read_balance(job), job.feedback.part(0.2, 0.7))
        for name in filter(job.given, ("RANKED", "OUTPUT")):
            routes, ranks = ranking.routes(job.feedback, front_only=name == "OUTPUT")
            figures = shape_figures(routes, read_rules(job))
            job.outputs[name] = front_layer(frame, stops, routes, figures, ranks)
