"""The questions that can be asked of a place's roads and demand."""

from __future__ import annotations

from contextlib import suppress
from dataclasses import replace
from functools import cached_property
from typing import Callable, TypeVar

import numpy as np

from .. import boxes
from ..demand.footprints import streets_near, warn_of_outside
from ..errors import NoRouteError
from ..feedback import Feedback, caveats
from ..geography import Geography
from ..roads.network import OffRoadError
from ..roads.restricted import RestrictedNetwork
from ..stops import Stops
from . import window
from .drafts.draft_scorer import Draft, DraftScorer
from .figures.scoring import Scorer
from .fronts.planner import Setup, find_front
from .plan import Plan
from .request import Request
from .route import Route
from .spaces.road_setup import road_space
from .spaces.road_space import RoadSearchSpace
from .spaces.table_setup import straight_space

T = TypeVar("T")


class StudyArea(Geography):
    """A study area plans and scores routes on a place's roads and demand.

    Without roads, legs are straight. Without demand, the stops' own figures are summed.
    """

    def plan(self, request: Request, feedback: Feedback) -> Plan:
        """Returns the plan of the routes that cannot be bettered."""
        if self.has_roads:
            setup = self._set_up_on_roads(request, feedback.part(0, 0.25))
        else:
            setup = Setup.of(straight_space(request, feedback), request, feedback)
        plan = find_front(setup, self.scorer(setup.space.stops), feedback.part(0.25, 1))
        if isinstance(setup.space, RoadSearchSpace):
            plan.network = setup.space.router.network
        return with_caveats(plan, feedback)

    def draft_scorer(self, request: Request) -> DraftScorer:
        """Returns a scorer that judges routes made by hand as the request's own would be."""
        return DraftScorer(request, self.scorer, self._on_roads if self.has_roads else None)

    def drive_past(self, stops: Stops, bearings: np.ndarray, feedback: Feedback) -> Route:
        """Returns the drive past some stops, given the degrees that each faces, or NaN."""
        if (key := stops.xy.tobytes() + bearings.tobytes()) not in self._drives:
            said = feedback.muted()
            drive = self.draft_scorer(Request(stops)).drive(Draft(stops, None, bearings), said)
            self._drives[key] = drive.route(np.arange(len(stops))), said.warnings
        feedback.repeat(self._drives[key][1])
        return self._drives[key][0]

    @cached_property
    def _drives(self) -> dict[bytes, tuple[Route, list[str]]]:
        return {}

    def scorer(self, stops: Stops) -> Scorer:
        return Scorer(stops, self.demand_near if self.has_demand else None)

    def road_space(self, request: Request, box: np.ndarray, feedback: Feedback) -> RoadSearchSpace:
        """Returns a request's stops and roads, in this box or in as much more as joins them."""
        return self._on_roads(box, lambda roads, said: road_space(roads, request, said), feedback)

    def _set_up_on_roads(self, request: Request, feedback: Feedback) -> Setup:
        """Sets up the search in the request's window, or a wider one if progress goes by road."""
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
