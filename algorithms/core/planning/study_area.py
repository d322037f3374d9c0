"""The questions that can be asked of a place's roads and demand."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from typing import Callable, TypeVar

import numpy as np

from .. import boxes
from ..demand.footprints import streets_near, warn_of_outside
from ..errors import NoRouteError
from ..feedback import Feedback, caveats
from ..geography import Geography
from ..roads.network import OffRoadError
from ..roads.restricted import RestrictedNetwork
from ..roads.shape_matching import match_existing
from ..stops import Stops
from . import window
from .drafts.draft_scorer import DraftScorer
from .drafts.stored_routes import StoredRoute, measure_routes, scored_plan
from .figures.scoring import Scorer
from .fronts.planner import Setup, find_front
from .kerb import kerb_side, kerb_stops
from .plan import Plan
from .request import EVEN_BALANCE, Request
from .return_trip import with_return
from .route import Route
from .spaces.road_setup import road_space
from .spaces.road_space import RoadSearchSpace, driven_route
from .spaces.table_setup import straight_space, with_line
from .standing import Standing

T = TypeVar("T")


class StudyArea(Geography):
    """A study area plans and scores routes on a place's roads and demand.

    Without roads, legs are straight. Without demand, the stops' own figures are summed.
    """

    def plan(self, request: Request, feedback: Feedback) -> Plan:
        """The routes that cannot be bettered."""
        if self.has_roads:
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

        if self.has_roads:
            used = np.concatenate([line, *(route.stops for route in routes)])
            box = boxes.box_around(stops.xy[used], window.BESIDE_A_LINE)
            plan = self._on_roads(box, measured, feedback)
        else:
            plan = measured(None, feedback)
        return with_caveats(scored_plan(plan, balance, feedback), feedback)

    def draft_scorer(self, request: Request) -> DraftScorer:
        """For routes that are made by hand, to be judged as the request's own would be."""
        return DraftScorer(request, self.scorer, self._on_roads if self.has_roads else None)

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

        if not self.has_roads:
            return both_ways(None, feedback)
        box = boxes.box_around(stops.xy[route.stops], window.BESIDE_A_RETURN)
        return self._on_roads(box, both_ways, feedback)

    def scorer(self, stops: Stops) -> Scorer:
        return Scorer(stops, self.demand_near if self.has_demand else None)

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
        box = boxes.joined(box, window.for_road_progress(request, space.section_lengths))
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


def with_caveats(plan: Plan, feedback: Feedback) -> Plan:
    if plan.scorer.demand:
        stops = (plan.existing or plan.routes[0]).stops
        demand, xy = plan.scorer.demand, plan.stops.xy[stops]
        streets = plan.network.edges if plan.network else None
        warn_of_outside(demand.footprints, xy, streets_near(streets, xy, demand.radius), feedback)
    return replace(plan, caveats=caveats(feedback.warnings))
