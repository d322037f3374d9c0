"""Algorithm 2 of the paper."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from .base import Algorithm
from .core.text import tr
from .inputs.compat import LINES
from .parameters import groups, results
from .parameters.declare import advanced, sink

if TYPE_CHECKING:
    from .parameters.job import Job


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
            groups.routes(),
            *groups.stops(),
            *advanced(groups.max_spacing()),
            *groups.balance(),
            results.front(),
            sink("RANKED", tr("Ranked routes"), ranked, LINES, usual=False),
        ]

    def work(self, job: Job) -> dict[str, Any]:
        from .core.planning.figures.appraisal import route_figures
        from .core.planning.fronts.ranking import Ranking
        from .inputs.routes import listed_routes
        from .outputs.routes import front_layer
        from .parameters.settings import read_balance, read_max_spacing
        from .parameters.stops import figure_fields, read_stops

        projection = job.projection(job.source("INPUT"))
        stops = read_stops(job, projection, figure_fields(job))
        numbers, ids = listed_routes(job.source("ROUTES").attributes(), stops, job.feedback)

        ranking = Ranking(stops, numbers, ids, read_balance(job), job.feedback.part(0.2, 0.7))
        outputs = {}
        for name in filter(job.given, ("RANKED", "OUTPUT")):
            routes, ranks = ranking.routes(job.feedback, front_only=name == "OUTPUT")
            figures = route_figures(routes, read_max_spacing(job))
            outputs[name] = front_layer(projection, stops, routes, figures, ranks)
        return outputs
