"""A place whose roads and demand stay loaded, and the questions that it answers.

Everything is in metres on one plane. A *box* is a (2, 2) array: its south-west corner, then its
north-east one. Data is read when a question first needs it, and again only to cover more ground.
"""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from typing import Callable, Optional, TypeVar

import numpy as np

from ..demand.catchment import Demand
from ..demand.footprints import streets_near, warn_of_outside
from ..demand.walking import SCRAP, Walkways
from ..errors import NoRouteError
from ..feedback import Feedback, caveats
from ..roads.layer import Roads
from ..roads.network import OffRoadError
from ..roads.restricted import RestrictedNetwork
from ..roads.shape_matching import match_existing
from ..stops import Stops
from . import window
from .board import Board
from .kerb import kerb_side, kerb_stops
from .loading import Loaded
from .plan import Plan
from .planner import Setup, find_front
from .request import EVEN_BALANCE, Request
from .return_trip import with_return
from .road_setup import road_space
from .road_space import RoadSearchSpace, driven_route
from .route import Route
from .scoring import Scorer
from .standing import Standing
from .stored_routes import StoredRoute, measure_routes, scored_plan
from .table_setup import straight_space, with_line

T = TypeVar("T")

# Gives at least the roads that touch a box; all of them for None.
RoadReader = Callable[[Optional[np.ndarray], Feedback], Roads]
# Gives at least the people and places that bear on stops inside a box.
DemandReader = Callable[[np.ndarray, Feedback], Demand]


class StudyArea:
    """Without roads, legs are straight. Without demand, the stops' own figures are summed.

    With ``walk``, the reach of a stop is measured along the streets.
    """

    def __init__(
        self,
        *,
        roads: RoadReader | None = None,
        demand: DemandReader | None = None,
        walk: bool = False,
    ) -> None:
        self._read_roads, self._read_demand, self._walk = roads, demand, walk
        self._roads = Loaded(self._load_roads)
        self._demand = Loaded(self._load_demand)
        self._last_network: tuple[object, RestrictedNetwork, list[str]] | None = None

    def load(self, box: np.ndarray, feedback: Feedback) -> None:
        """Reads a box ahead of many questions, to spare growing towards it in steps."""
        if self._read_roads:
            self._roads.covering(box, feedback)
        if self._read_demand:
            self._demand.covering(box, feedback)

    def plan(self, request: Request, feedback: Feedback) -> Plan:
        """The routes that cannot be bettered."""
        if self._read_roads:
            setup = self._set_up_on_roads(request, feedback.part(0, 0.25))
        else:
            setup = Setup.of(straight_space(request, feedback), request, feedback)
        plan = find_front(setup, self.scorer(setup.space.stops), feedback.part(0.25, 1))
        if isinstance(setup.space, RoadSearchSpace):
            plan.network = setup.space.router.network
        return with_caveats(plan, feedback)

    def score(self, stops: Stops, feedback: Feedback, existing: Stops | None = None) -> Plan:
        """A plan whose one route calls at these stops in order. They may be any stops at all."""
        return self.score_routes([StoredRoute(1, np.arange(len(stops)))], stops, feedback, existing)

    def score_routes(
        self,
        routes: list[StoredRoute],
        stops: Stops,
        feedback: Feedback,
        existing: Stops | None = None,
        shape: np.ndarray | None = None,
        balance: Sequence[float] = EVEN_BALANCE,
    ) -> Plan:
        """A plan of routes that were made elsewhere, measured just as the existing line is."""
        line = np.zeros(0, dtype=np.int64)
        if existing:
            stops, line = with_line(stops, existing, feedback)

        def measured(network: RestrictedNetwork | None, said: Feedback) -> Plan:
            today = Route.straight(line, stops.xy) if existing else None
            if existing and network:
                network, path = match_existing(network, existing.xy, existing.labels(), shape, said)
                today = driven_route(network, path, line)
            others = measure_routes(routes, stops, network, said)
            standing = Standing.of(stops.xy[line], today.bearings) if today else None
            return Plan(others, today, self.scorer(stops), network=network, standing=standing)

        if self._read_roads:
            used = np.concatenate([line, *(route.stops for route in routes)])
            box = window.box_around(stops.xy[used], window.BESIDE_A_LINE)
            plan = self._on_roads(box, measured, feedback)
        else:
            plan = measured(None, feedback)
        return with_caveats(scored_plan(plan, balance, feedback), feedback)

    def board(self, request: Request) -> Board:
        """For routes that are made by hand, to be judged as the request's own would be."""
        return Board(request, self.scorer, self._on_roads if self._read_roads else None)

    def round_trip(
        self, route: StoredRoute, stops: Stops, feedback: Feedback, side: str = ""
    ) -> list[tuple[Stops, Route]]:
        """The way out and, unless it is a loop, the way back; each with its stops at the kerb.

        ``side`` is that of the kerb, "left" or "right", if it is known.
        """

        def both_ways(
            network: RestrictedNetwork | None, said: Feedback
        ) -> list[tuple[Stops, Route]]:
            out = (
                route.on_roads(stops, network, said)
                if network
                else route.without_roads(stops, said)
            )
            all_stops, trips = with_return(network, stops, out, said)
            on_left = (side or kerb_side(network, said)) == "left"
            return list(zip(kerb_stops(all_stops, trips, drives_on_left=on_left), trips))

        if self._read_roads is None:
            return both_ways(None, feedback)
        box = window.box_around(stops.xy[route.stops], window.BESIDE_A_RETURN)
        return self._on_roads(box, both_ways, feedback)

    def scorer(self, stops: Stops) -> Scorer:
        return Scorer(stops, self.demand_near if self._read_demand else None)

    def demand_near(self, xy: np.ndarray, feedback: Feedback) -> Demand:
        """The people and places that bear on stops at these points, (n, 2)."""
        return self._demand.covering(window.box_around(xy, 0), feedback)

    def roads(self, box: np.ndarray, feedback: Feedback) -> Roads:
        """The roads and paths in a box, for walking on."""
        return self._roads.covering(box, feedback).within(box)

    def network(self, box: np.ndarray | None, feedback: Feedback) -> RestrictedNetwork:
        """The roads that a bus may drive, in a box or everywhere."""
        key = None if box is None else box.tolist()
        if self._last_network is None or self._last_network[0] != key:
            # Only the box's own roads are used, so that no answer depends on what was loaded.
            building = feedback.muted()
            network = RestrictedNetwork(self._roads.covering(box, building).within(box), building)
            self._last_network = key, network, building.warnings
        feedback.repeat(self._last_network[2])
        return self._last_network[1]

    def road_space(self, request: Request, box: np.ndarray, feedback: Feedback) -> RoadSearchSpace:
        """The stops and roads of a request, in this box or in as much more as joins them."""
        return self._on_roads(box, lambda roads, said: road_space(roads, request, said), feedback)

    def _set_up_on_roads(self, request: Request, feedback: Feedback) -> Setup:
        """In the request's own window; in a wider one if progress must go by the roads."""
        request = request.without_idle_vias(feedback)
        first_try, box = feedback.muted(), window.for_request(request)
        space = self.road_space(request, box, first_try)
        with suppress(NoRouteError):
            setup = Setup.of(space, request, first_try)
            if not any(corridor.measure.follows_roads for corridor in setup.corridors):
                feedback.repeat(first_try.warnings)
                return setup
        box = window.joined(box, window.for_road_progress(request, space.section_lengths))
        return Setup.of(self.road_space(request, box, feedback), request, feedback)

    def _on_roads(
        self, box: np.ndarray, work: Callable[[RestrictedNetwork, Feedback], T], feedback: Feedback
    ) -> T:
        """Does the work on the roads in the box, or on more if those do not join its places."""
        for area in (box, window.widened(box)):
            attempt = feedback.muted()
            try:
                result = work(self.network(area, attempt), attempt)
            except OffRoadError:
                continue
            feedback.repeat(attempt.warnings)
            return result
        return work(self.network(None, feedback), feedback)

    def _load_roads(self, box: np.ndarray | None, feedback: Feedback) -> Roads:
        if self._read_roads is None:
            raise ValueError("This study area has no roads.")
        return self._read_roads(box, feedback)

    def _load_demand(self, box: np.ndarray | None, feedback: Feedback) -> Demand:
        if self._read_demand is None or box is None:
            raise ValueError("This study area has no demand.")
        demand = self._read_demand(box, feedback)
        if not self._walk:
            return demand
        # One radius reaches the people, and a second the other lines' stops that they walk to.
        streets = window.box_around(box, 2 * demand.radius + SCRAP)
        walkways = Walkways(
            self._roads.covering(streets, feedback.muted()).within(streets), feedback
        )
        return replace(demand, walkways=walkways)


def with_caveats(plan: Plan, feedback: Feedback) -> Plan:
    if plan.scorer.demand:
        stops = (plan.existing or plan.routes[0]).stops
        demand, xy = plan.scorer.demand, plan.stops.xy[stops]
        streets = plan.network.edges if plan.network else None
        warn_of_outside(demand.footprints, xy, streets_near(streets, xy, demand.radius), feedback)
    return replace(plan, caveats=caveats(feedback.warnings))
