"""Every step in one dialog."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from .base import Algorithm
from .core.text import tr
from .layers import parameters, result_parameters
from .layers.declare import advanced

if TYPE_CHECKING:
    from .layers.job import Job


class PlanRoute(Algorithm):
    ID, GROUP = "planroute", "plan"

    def displayName(self) -> str:
        return tr("Plan a route")

    def shortHelpString(self) -> str:
        return tr(
            "Finds the bus routes that cannot be bettered on people served, places served and "
            "length at once.\n"
            "Give the roads, the population (a layer or a raster) and the places. Then pick the "
            "origin and the destination on the map, or give an existing line to improve.\n"
            "Routes follow the roads, and each person counts once. The shortlist is drawn bold. "
            "With an existing line, each route shows what it gains and loses against it."
        )

    def declare(self) -> list[Any]:
        return [
            *parameters.roads(),
            *parameters.demand(),
            *parameters.terminals(clicked=True),
            parameters.existing(),
            *parameters.rules(bridge_gaps=True),
            *parameters.search(stretch=True),
            *parameters.balance(),
            *advanced(*parameters.siting()),
            *parameters.service(),
            result_parameters.front(),
            result_parameters.route_stops(),
            *result_parameters.comparison(),
        ]

    def work(self, job: Job) -> dict[str, Any]:
        from .core.planning.planner import plan
        from .core.planning.request import USUAL_STRETCH
        from .layers.plan_outputs import hand_in_plan
        from .layers.read_demand import demand_reader
        from .layers.read_roads import read_road_space, read_siting, road_frame
        from .layers.read_settings import read_request
        from .layers.read_stops import read_existing, read_terminals

        frame = road_frame(job)
        request = read_request(job, read_terminals(job, frame), read_existing(job, frame))
        request.max_stretch = USUAL_STRETCH
        demand = demand_reader(job, frame)
        space = read_road_space(job, frame, read_siting(job, frame), request)
        found = plan(space, request, demand, job.feedback.part(0.1, 0.95))
        return hand_in_plan(job, frame, found, space.router.network)
