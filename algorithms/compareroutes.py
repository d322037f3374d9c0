"""Section 5.2.2 of the paper: routes against the existing line."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from .base import Algorithm
from .core.text import tr
from .layers import parameters, result_parameters
from .layers.compat import LINES
from .layers.declare import advanced, sink

if TYPE_CHECKING:
    from .layers.job import Job


class CompareRoutes(Algorithm):
    ID, GROUP = "compareroutes", "results"

    def displayName(self) -> str:
        return tr("Compare routes with the existing line")

    def shortHelpString(self) -> str:
        return tr(
            "Scores the routes and the existing line by the same rules, and gives each route's "
            "gains in percent, the people who keep, lose and gain a stop, and the running time, "
            "vehicles and cost.\n"
            "Give the population and places to count each person once, or the stops to add up "
            "their own figures as the paper does. Give the roads for driven lengths."
        )

    def declare(self) -> list[Any]:
        compared = tr("The routes with their gains and losses. Beats is 1 for a better route.")
        return [
            parameters.routes(),
            parameters.existing(optional=False),
            *parameters.stops(optional=True),
            *parameters.roads(optional=True),
            *parameters.demand(),
            *advanced(parameters.max_spacing()),
            *parameters.balance(),
            *parameters.service(),
            sink("OUTPUT", tr("Compared routes"), compared, LINES),
            *result_parameters.comparison(),
        ]

    def work(self, job: Job) -> dict[str, Any]:
        from .core.planning.stored_routes import plan_of
        from .layers.plan_outputs import hand_in_plan
        from .layers.read_demand import demand_reader, optional_demand_reader
        from .layers.read_roads import network_along
        from .layers.read_routes import read_routes, routes_frame
        from .layers.read_settings import read_balance
        from .layers.read_stops import read_line, read_stop_table

        frame = routes_frame(job, "INPUT", "EXISTING")
        demand = (optional_demand_reader if job.given("INPUT") else demand_reader)(job, frame)
        line = read_line(job, frame)
        stops = None
        if job.given("INPUT"):
            stops = read_stop_table(job, frame)[0].without_repeats(job.feedback)
        routes, stops = read_routes(job, frame, stops, line)
        network = network_along(job, frame, line, stops, routes) if job.given("ROADS") else None
        found = plan_of(routes, stops, line, network, demand, read_balance(job), job.feedback)
        return hand_in_plan(job, frame, found, network)
