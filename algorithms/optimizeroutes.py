"""The whole front over a table of stops."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from .base import Algorithm
from .core.text import tr
from .layers import parameters, result_parameters
from .layers.declare import advanced

if TYPE_CHECKING:
    from .layers.job import Job


class OptimizeRoutes(Algorithm):
    ID, GROUP = "optimizeroutes", "routes"

    def displayName(self) -> str:
        return tr("Optimise routes (whole front)")

    def shortHelpString(self) -> str:
        return tr(
            "Finds the Pareto front over all feasible routes through your stops, rather than over "
            "the first few that a depth-first search meets.\n"
            "With stops alone it is the paper's model: straight legs, and each stop's people and "
            "places added up. With roads, legs are driven. With population and places, each "
            "counts once."
        )

    def declare(self) -> list[Any]:
        return [
            *parameters.stops(),
            *parameters.terminals(),
            parameters.existing(),
            *parameters.rules(),
            *parameters.search(),
            *parameters.balance(),
            *advanced(*parameters.roads(optional=True), *parameters.demand()),
            *parameters.service(),
            result_parameters.front(),
            result_parameters.route_stops(),
            *result_parameters.comparison(),
        ]

    def work(self, job: Job) -> dict[str, Any]:
        from .core.planning.planner import plan
        from .core.planning.table_setup import straight_space
        from .layers.plan_outputs import hand_in_plan
        from .layers.read_demand import optional_demand_reader
        from .layers.read_roads import read_road_space
        from .layers.read_settings import read_request
        from .layers.read_stops import read_existing, read_stops, read_terminals

        frame = job.frame(job.source("INPUT"))
        demand = optional_demand_reader(job, frame)
        stops = read_stops(job, frame)
        request = read_request(job, read_terminals(job, frame), read_existing(job, frame))
        driven = read_road_space(job, frame, stops, request) if job.given("ROADS") else None
        space = driven or straight_space(stops, request, job.feedback)
        found = plan(space, request, demand, job.feedback.part(0.1, 0.95))
        return hand_in_plan(job, frame, found, driven.router.network if driven else None)
