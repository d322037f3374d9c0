"""Routes that were not found just now: those of a layer, or a list of stops."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from ..feedback import Feedback
from ..lines import Lines
from ..roads.matching import match_line
from ..roads.network import Network
from ..search.dominance import non_dominated
from ..stops import Stops
from ..text import tr
from .plan import Plan
from .road_space import driven_route
from .route import Route, scores_of
from .shortlist import shortlist


@dataclass
class StoredRoute:
    """A route as read: its stops, and its line if that was planned on roads."""

    number: int
    stops: np.ndarray  # (n,) rows of a ``Stops``
    line: np.ndarray | None = None  # (vertices, 2) metres
    along: np.ndarray | None = None  # (n,) metres along the line to each stop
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


def measure_routes(
    existing: StoredRoute | None,
    routes: list[StoredRoute],
    stops: Stops,
    network: Network | None,
    feedback: Feedback,
) -> tuple[Route | None, list[Route]]:
    """The line and the routes measured alike: all on the roads, or all in straight legs."""

    def measured(route: StoredRoute, said: Feedback) -> Route:
        if network is None:
            return replace(route, line=None).as_planned(stops)
        return route.on_roads(stops, network, said)

    if network is None and any(route.line is not None for route in routes):
        feedback.warn(
            tr(
                "The routes were planned on roads, but ROADS is not given, so they and the "
                "existing line are all measured in straight legs. Give ROADS for driven lengths."
            )
        )
    today, quiet = measured(existing, feedback) if existing else None, feedback.muted()
    others: list[Route] = []
    for route in routes:
        feedback.progress(0.7 * len(others) / len(routes))
        others.append(measured(route, quiet))
    if quiet.warnings:
        feedback.warn(tr("Some stops of the routes are off the roads, and are driven past."))
    return today, others


def scored_plan(plan: Plan, balance: Sequence[float], feedback: Feedback) -> Plan:
    """Gives measured routes their people, places and roles."""
    plan.scorer.score([*plan.routes, *filter(None, [plan.existing])], feedback)
    scores, base = scores_of(plan.routes), plan.existing.score if plan.existing else None
    front = non_dominated(scores, feedback)
    for row, roles in shortlist(scores[front], base, balance).items():
        plan.routes[front[row]].roles = roles
    return plan
