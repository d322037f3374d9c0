"""A place whose roads and demand stay loaded, and the questions that it answers.

Everything is in metres on one plane. A *box* is a (2, 2) array: its south-west corner, then its
north-east one. Data is read when a question first needs it, and again only to cover more ground.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from typing import Callable, Optional, TypeVar

import numpy as np

from ..demand.catchment import Demand
from ..demand.walking import Walkways
from ..feedback import Feedback
from ..roads.network import Network, OffRoadError, Roads
from ..stops import Stops
from ..text import tr
from . import window
from .loading import Loaded
from .plan import Plan
from .planner import find_front
from .request import EVEN_BALANCE, Request
from .return_trip import mirrored, plan_return
from .road_setup import road_space
from .road_space import RoadSearchSpace
from .route import Route
from .scoring import Scorer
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
        self._network = Loaded(self._build_network)
        self._demand = Loaded(self._load_demand)

    def load(self, box: np.ndarray, feedback: Feedback) -> None:
        """Reads a box ahead of many questions, to spare growing towards it in steps."""
        if self._read_roads:
            self.network(box, feedback)
        if self._read_demand:
            self._demand.covering(box, feedback)

    def plan(self, request: Request, feedback: Feedback) -> Plan:
        """The routes that cannot be bettered."""
        if self._read_roads:
            space = self._road_space(request, feedback.part(0, 0.1))
            network = space.router.network
            found = find_front(space, request, self.scorer(space.stops), feedback.part(0.1, 1))
            return replace(found, network=network)
        straight = straight_space(request, feedback)
        return find_front(straight, request, self.scorer(straight.stops), feedback)

    def score(self, stops: Stops, feedback: Feedback, existing: Stops | None = None) -> Plan:
        """A plan whose one route calls at these stops in order. They may be any stops at all."""
        return self.score_routes([StoredRoute(1, np.arange(len(stops)))], stops, feedback, existing)

    def score_routes(
        self,
        routes: list[StoredRoute],
        stops: Stops,
        feedback: Feedback,
        existing: Stops | None = None,
        balance: Sequence[float] = EVEN_BALANCE,
    ) -> Plan:
        """A plan of routes that were made elsewhere, measured just as the existing line is."""
        line = None
        if existing:
            stops, rows = with_line(stops, existing, feedback)
            line = StoredRoute(0, rows)

        def measured(network: Network | None, said: Feedback) -> Plan:
            today, others = measure_routes(line, routes, stops, network, said)
            return Plan(others, today, self.scorer(stops), network=network)

        if self._read_roads:
            used = np.concatenate([route.stops for route in [*routes, *filter(None, [line])]])
            box = window.box_around(stops.xy[used], window.BESIDE_A_LINE)
            plan = self._on_roads(box, measured, feedback)
        else:
            plan = measured(None, feedback)
        return scored_plan(plan, balance, feedback)

    def round_trip(
        self, route: StoredRoute, stops: Stops, feedback: Feedback
    ) -> tuple[Stops, list[Route]]:
        """The way out and, unless it is a loop, the way back; and the stops with any it adds."""

        def driven(network: Network, said: Feedback) -> tuple[Stops, list[Route]]:
            out = route.on_roads(stops, network, said)
            if out.is_loop:
                return stops, [out]
            with_return, back = plan_return(network, stops, out, said)
            return with_return, [out, back]

        if self._read_roads:
            box = window.box_around(stops.xy[route.stops], window.BESIDE_A_RETURN)
            return self._on_roads(box, driven, feedback)
        out = route.as_planned(stops)
        if out.is_loop:
            return stops, [out]
        feedback.warn(
            tr("ROADS is not given, so the return mirrors the way out, even up one-way streets.")
        )
        return stops, [out, mirrored(out)]

    def scorer(self, stops: Stops) -> Scorer:
        return Scorer(stops, self.demand_near if self._read_demand else None)

    def demand_near(self, xy: np.ndarray, feedback: Feedback) -> Demand:
        """The people and places that bear on stops at these points, (n, 2)."""
        return self._demand.covering(window.box_around(xy, 0), feedback)

    def network(self, box: np.ndarray | None, feedback: Feedback) -> Network:
        """The roads that a bus may drive, in a box or everywhere."""
        return self._network.covering(box, feedback)

    def _road_space(self, request: Request, feedback: Feedback) -> RoadSearchSpace:
        def set_up(network: Network, said: Feedback) -> RoadSearchSpace:
            return road_space(network, request, said)

        first_try, box = feedback.muted(), window.for_request(request)
        space = self._on_roads(box, set_up, first_try)
        if (wider := window.for_winding_drive(request, space.least_length)) is not None:
            return self._on_roads(window.joined(box, wider), set_up, feedback)
        feedback.repeat(first_try.warnings)
        return space

    def _on_roads(
        self, box: np.ndarray, work: Callable[[Network, Feedback], T], feedback: Feedback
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

    def _build_network(self, box: np.ndarray | None, feedback: Feedback) -> Network:
        return Network(self._roads.covering(box, feedback), feedback)

    def _load_demand(self, box: np.ndarray | None, feedback: Feedback) -> Demand:
        if self._read_demand is None or box is None:
            raise ValueError("This study area has no demand.")
        demand = self._read_demand(box, feedback)
        if not self._walk:
            return demand
        # One radius reaches the people, and a second the other lines' stops that they walk to.
        streets = window.box_around(box, 2 * demand.radius)
        walkways = Walkways(self._roads.covering(streets, feedback.muted()), feedback)
        return replace(demand, walkways=walkways)
