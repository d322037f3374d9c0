"""Algorithm 1 of the paper."""

from __future__ import annotations

from functools import partial
from typing import TYPE_CHECKING, Any

from .base import Algorithm
from .core import capacity
from .core.errors import UserError
from .core.text import tr
from .layers import parameters
from .layers.compat import LINES
from .layers.declare import integer, sink

if TYPE_CHECKING:
    from .layers.job import Job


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
            *parameters.stops(),
            *parameters.terminals(),
            integer("MAX_PATHS", tr("Number of routes"), most, 30, 1),
            *parameters.rules(),
            sink(
                "OUTPUT", tr("Routes"), tr("The routes in the order that they were found."), LINES
            ),
        ]

    def work(self, job: Job) -> None:
        from .core.planning.comparison import shape_figures
        from .core.planning.planner import warn_of_long_legs
        from .core.planning.scoring import Scorer
        from .core.search.depth_first import first_paths
        from .layers import styles
        from .layers.paper_graph import read_corridor
        from .layers.read_settings import read_rules
        from .layers.route_layers import routes_layer

        feedback, most, rules = job.feedback, job.integer("MAX_PATHS"), read_rules(job)
        frame = job.frame(job.source("INPUT"))
        header = job.source("INPUT").header
        scored = any(
            header.find(role, job.text(f"{role.upper()}_FIELD")) for role in ("pop", "poi")
        )
        if not scored:  # Algorithm 1 itself needs only the places
            feedback.warn(
                tr('"{layer}" has no pop or poi, so both are 0.').format(layer=header.name)
            )
        space, corridor = read_corridor(job, frame, figures=scored)
        if min(most, corridor.states.count_paths()) > capacity.PATHS:
            text = tr("MAX_PATHS is over the limit of {most:,}. Lower it, or use Optimise routes.")
            raise UserError(text.format(most=capacity.PATHS))
        paths = first_paths(corridor.graph, corridor.states, most, feedback.part(0.1, 0.6))
        routes = space.routes(corridor.legs, [corridor.graph.leg[path] for path in paths], feedback)
        for number, route in enumerate(routes, 1):
            route.number = number
        Scorer(space.stops).score(routes, feedback)
        warn_of_long_legs(routes, rules, feedback)
        figures = shape_figures(routes, rules)
        style = partial(styles.routes, lengths=figures["Dist"])
        job.outputs["OUTPUT"] = routes_layer(frame, space.stops, routes, figures, style)
