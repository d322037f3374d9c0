"""Routes that were not found just now: those of a layer, or a list of stops.

A stored line is trusted only as far as it still passes its stops, which may have been moved.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from ...alignment import align, extended, points_along, stretch
from ...arrays import lengths
from ...feedback import Caveat, Feedback
from ...polylines import Polylines, without_repeats
from ...roads.matching import arcs_under, match_line, warn_of_breaches
from ...roads.network import OffRoadError
from ...roads.restricted import RestrictedNetwork
from ...search.dominance import non_dominated
from ...stops import Stops
from ...text import listing, tr
from ..fronts.shortlist import shortlist
from ..plan import Plan
from ..route import Route, scores_of
from ..spaces.road_space import driven_route
from ..spaces.road_waypoints import STOP_TO_ROAD

_SLACK = 3.0  # metres; the stored figures are rounded, and a layer may have been reprojected


@dataclass
class StoredRoute:
    """A route as read: its stops, and its line if that was planned on roads."""

    number: int
    stops: np.ndarray  # (n,) rows of a ``Stops``
    line: np.ndarray | None = None  # (vertices, 2) metres
    along: np.ndarray | None = None  # (n,) metres along the line to each stop
    turns: int | None = None
    roles: tuple[str, ...] = ()

    def straight(self, stops: Stops) -> Route:
        return replace(Route.straight(self.stops, stops.xy), number=self.number)

    def without_roads(self, stops: Stops, feedback: Feedback) -> Route:
        """Along its stored line, but straight to and from any stop that has left it."""
        stored = self._stored()
        if stored is None:
            return self.straight(stops)
        if route := _fitted_to_stops(stored, stops, feedback):
            return route
        xy = stops.xy[self.stops]
        moved = have_moved(stored.line, stored.along, xy)
        spots = np.where(moved[:, None], xy, points_along(stored.line, stored.along))
        legs = [
            spots[n : n + 2] if moved[n : n + 2].any() else stretch(stored.line, start, end)
            for n, (start, end) in enumerate(zip(stored.along, stored.along[1:]))
        ]
        text = tr("Without ROADS, the legs to and from the moved stops are straight lines.")
        feedback.warn(Caveat(text))
        return replace(
            stored, gaps=Polylines.of(legs).length, line=without_repeats(np.vstack(legs))
        )

    def on_roads(
        self, stops: Stops, network: RestrictedNetwork, feedback: Feedback, farthest: float = np.inf
    ) -> Route:
        """Along its stored line if that will do; otherwise as a bus would drive past its stops.

        A stop is dropped if the drive misses it, or passes over ``farthest`` metres from it.
        """
        stored = self._stored()
        if stored and (route := _fitted_to_stops(stored, stops, feedback)):
            warn_of_breaches(network, arcs_under(network, route.line), feedback)
            return route
        own = stops.take(self.stops)
        drive = partial(match_line, network, own.xy, own.labels(), feedback.muted(), self.line)
        try:
            path = drive(lenient=False)
        except OffRoadError:
            path = drive(lenient=True)
            warn_of_breaches(network, path.arcs, feedback)
        passed = lengths(network.at(path.positions) - own.xy[path.served]) <= farthest
        passed[[0, -1]] = True
        kept = path.served[passed]
        if len(dropped := np.setdiff1d(np.arange(len(own)), kept)):
            text = tr("Stops that a route cannot pass on these roads are left out of it: {names}.")
            feedback.warn(Caveat(text.format(names=listing(map(own.label, dropped)))))
        path = replace(
            path,
            positions=path.positions.take(np.flatnonzero(passed)),
            along=path.along[passed],
            served=np.arange(len(kept)),
        )
        return replace(driven_route(network, path, self.stops[kept]), number=self.number)

    def _stored(self) -> Route | None:
        if self.line is None or self.along is None:
            return None
        gaps = np.diff(self.along) * Polylines.of([self.line]).length[0] / self.along[-1]
        return Route(self.stops, gaps, self.line, self.turns, number=self.number)


def have_moved(line: np.ndarray, along: np.ndarray, xy: np.ndarray) -> np.ndarray:
    """(n,) mask: the stops that are no longer beside their spots, (n,) metres along a line."""
    steps = np.linspace(-STOP_TO_ROAD, STOP_TO_ROAD, 51)
    # The line is drawn on past its ends, so that a terminal can be seen to have left them.
    line, along = extended(line, STOP_TO_ROAD), along + STOP_TO_ROAD
    nearby = points_along(line, (along[:, None] + steps).ravel())
    distance = lengths(nearby.reshape(len(xy), -1, 2) - xy[:, None])
    own = distance[:, len(steps) // 2]
    return own > np.minimum(distance.min(axis=1), STOP_TO_ROAD) + _SLACK


def _fitted_to_stops(route: Route, stops: Stops, feedback: Feedback) -> Route | None:
    """The same line with its stops where they now are; None if it no longer passes them."""
    own = stops.take(route.stops)
    moved = np.flatnonzero(have_moved(route.line, route.along, own.xy))
    if not len(moved):
        return route
    text = tr(
        "Stops have moved since they were planned, so their routes were measured again: {names}."
    )
    feedback.warn(text.format(names=listing(map(own.label, moved))))
    aligned = align(route.line, own.xy, feedback)
    # A terminal that has gone beyond the line's end needs more line, however little.
    overshoots = np.isin(moved, (0, len(own) - 1)).any() and aligned.length > route.dist - _SLACK
    if overshoots or (aligned.distance > STOP_TO_ROAD + _SLACK).any():
        return None
    return replace(route, gaps=np.diff(aligned.along), line=aligned.line)


def measure_routes(
    routes: list[StoredRoute], stops: Stops, network: RestrictedNetwork | None, feedback: Feedback
) -> list[Route]:
    """All on the roads, or all in straight legs."""
    if network is None and any(route.line is not None for route in routes):
        feedback.warn(
            tr(
                "The routes were planned on roads, but ROADS is not given, so they and the "
                "existing line are all measured in straight legs. Give ROADS for driven lengths."
            )
        )
    measured: list[Route] = []
    for route in routes:
        feedback.progress(0.7 * len(measured) / len(routes))
        if network is None:
            measured.append(route.straight(stops))
        else:
            measured.append(route.on_roads(stops, network, feedback, STOP_TO_ROAD))
    return measured


def scored_plan(plan: Plan, balance: Sequence[float], feedback: Feedback) -> Plan:
    """Gives measured routes their people, places and roles."""
    plan.scorer.score([*plan.routes, *filter(None, [plan.existing])], feedback)
    scores, base = scores_of(plan.routes), plan.existing.score if plan.existing else None
    front = non_dominated(scores, feedback)
    for row, roles in shortlist(scores[front], base, balance).items():
        plan.routes[front[row]].roles = roles
    return plan
