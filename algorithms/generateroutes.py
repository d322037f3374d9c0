"""Algorithm 1 of the paper."""

from __future__ import annotations

from functools import partial
from typing import TYPE_CHECKING, Any

from .base import Algorithm
from .core.text import tr
from .inputs.compat import LINES
from .parameters import groups
from .parameters.declare import integer, sink

if TYPE_CHECKING:
    from .parameters.job import Job


class GenerateRoutes(Algorithm):
    ID, GROUP = "generateroutes", "routes"

    def displayName(self) -> str:
        return tr("Generate routes (Algorithm 1)")

    def shortHelpString(self) -> str:
        return tr(
            "The paper's depth-first search: the first feasible routes, trying stops in the order "
            "of the input. They are a small and lopsided sample of all routes, so to plan a line "
            "use Optimise routes or Plan a route."
        )

    def declare(self) -> list[Any]:
        most = tr("The search stops after this many routes.")
        return [
            *groups.stops(),
            *groups.terminals(),
            integer("MAX_PATHS", tr("Number of routes"), most, 30, 1),
            *groups.rules(),
            sink(
                "OUTPUT", tr("Routes"), tr("The routes in the order that they were found."), LINES
            ),
        ]

    def work(self, job: Job) -> dict[str, Any]:
        from .core.planning.figures.appraisal import route_figures
        from .core.planning.fronts.paper import first_routes
        from .core.planning.request import Request
        from .outputs.routes import routes_layer
        from .outputs.styles import renderers
        from .parameters.settings import read_rules
        from .parameters.stops import figure_fields, read_stops, read_terminals

        source, fields = job.source("INPUT"), figure_fields(job)
        projection = job.projection(source)
        scored = any(map(source.header.find, ("pop", "poi"), map(str, fields)))
        if not scored:  # Algorithm 1 itself needs only the places
            text = tr('"{layer}" has no pop or poi, so both are 0.')
            job.feedback.warn(text.format(layer=source.name))
        stops = read_stops(job, projection, fields if scored else None)
        request = Request(stops, read_terminals(job, projection), read_rules(job))

        routes = first_routes(request, job.integer("MAX_PATHS"), job.feedback)
        figures = route_figures(routes, request.rules)
        style = partial(renderers.routes, lengths=figures["Dist"])
        return {"OUTPUT": routes_layer(projection, stops, routes, figures, style)}
