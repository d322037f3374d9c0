"""Routes that come from a layer, made ready to compare with the existing line."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from ..feedback import Feedback
from ..lines import Lines
from ..roads.matching import match_line
from ..roads.network import Network
from ..search.dominance import non_dominated
from ..stops import Stops
from ..text import tr
from .planner import Plan
from .road_space import driven_route
from .route import Route, scores_of
from .scoring import DemandNear, Scorer
from .shortlist import shortlist
from .table_setup import with_line


@dataclass
class StoredRoute:
    """A route as read: its stops, and its line if that was planned on roads."""

    number: int
    stops: np.ndarray
    line: np.ndarray | None = None
    along: np.ndarray | None = None
    turns: int | None = None
    roles: tuple[str, ...] = ()

    def as_planned(self, stops: Stops) -> Route:
        if self.line is None or self.along is None:
            return replace(Route.straight(self.stops, stops.xy), number=self.number)
        gaps = np.diff(self.along) * Lines.of([self.line]).length[0] / self.along[-1]
        return Route(self.stops, gaps, self.line, self.turns, number=self.number)

    def on_roads(self, stops: Stops, network: Network, feedback: Feedback) -> Route:
        """As planned if that was on roads; otherwise as a bus would drive past its stops."""
        if self.line is not None:
            return self.as_planned(stops)
        own = stops.take(self.stops)
        path = match_line(network, own.xy, own.labels(), feedback)
        return replace(driven_route(network, path, self.stops), number=self.number)


def plan_of(
    given: list[StoredRoute],
    stops: Stops,
    line: Stops,
    network: Network | None,
    demand: DemandNear,
    balance: tuple[float, float, float],
    feedback: Feedback,
) -> Plan:
    """Measures the routes and the line alike: all on the roads, or all in straight legs."""
    stops, rows = with_line(stops, line, feedback)

    def measured(route: StoredRoute, said: Feedback) -> Route:
        if network is None:
            return replace(route, line=None).as_planned(stops)
        return route.on_roads(stops, network, said)

    if network is None and any(route.line is not None for route in given):
        feedback.warn(
            tr(
                "The routes were planned on roads, but ROADS is not given, so they and the "
                "existing line are all measured in straight legs. Give ROADS for driven lengths."
            )
        )
    existing, quiet = measured(StoredRoute(0, rows), feedback), feedback.muted()
    routes: list[Route] = []
    for route in given:
        feedback.progress(0.7 * len(routes) / len(given))
        routes.append(measured(route, quiet))
    if quiet.warnings:
        feedback.warn(tr("Some stops of the routes are off the roads, and are driven past."))
    used = np.unique(np.concatenate([rows, *(route.stops for route in routes)]))
    scorer = Scorer.of(stops, used, demand, feedback)
    scorer.score([existing, *routes], feedback)
    scores = scores_of(routes)
    front = non_dominated(scores, feedback)
    for row, roles in shortlist(scores[front], scores_of([existing])[0], balance).items():
        routes[front[row]].roles = roles
    return Plan(routes, existing, scorer, np.inf)
