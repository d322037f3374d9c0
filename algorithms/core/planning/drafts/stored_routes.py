"""Routes that were not found just now: those of a layer, or a list of stops.

A stored line is trusted only as far as it still passes its stops, which may have been moved.
"""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from ...alignment import align, points_along, stretch
from ...feedback import Caveat, Feedback
from ...polylines import Polylines, without_repeats
from ...roads.matching import arcs_under, warn_of_breaches
from ...roads.restricted import RestrictedNetwork
from ...stops import Stops
from ...text import listing, tr
from ..route import Route
from ..spaces.road_waypoints import STOP_TO_ROAD
from .drive import Drive
from .driver import Driver
from .planned_path import SLACK, Leg, PlannedPath, have_moved


@dataclass
class StoredRoute:
    """A stored route is a route as read: its stops, and its line if that was planned on roads."""

    number: int
    stops: np.ndarray  # (n,) rows of a ``Stops``
    line: np.ndarray | None = None  # (vertices, 2) metres
    along: np.ndarray | None = None  # (n,) metres along the line to each stop
    turns: int | None = None
    roles: tuple[str, ...] = ()
    proposal: str = ""  # the text of the field that advice stores its whole line in

    def straight(self, stops: Stops) -> Route:
        return replace(Route.straight(self.stops, stops.xy), number=self.number)

    def without_roads(self, stops: Stops, feedback: Feedback) -> Route:
        """Returns the route on its stored line, but straight to and from a stop that left it."""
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

    def on_roads(self, stops: Stops, driver: Driver, feedback: Feedback) -> Route:
        """Returns the route on its stored line if that will do, and else as the driver takes it."""
        network, stored = driver.network, self._stored()
        if stored and (route := _fitted_to_stops(stored, stops, feedback)):
            warn_of_breaches(network, arcs_under(network, route.line), feedback)
            return route
        own = stops.take(self.stops)
        legs: list[Leg | None] = [None] * (len(own) - 1)
        if stored:
            legs = PlannedPath(own.ids, stored.line, stored.along).legs_of(own, network, None)
        drive = Drive(network, driver.drive(own, legs, np.full(len(own), np.nan), feedback))
        route = replace(drive.route(self.stops), number=self.number)
        warn_of_breaches(network, np.concatenate([run.arcs for run in drive.runs]), feedback)
        return route

    def near_roads(
        self, stops: Stops, network: RestrictedNetwork, feedback: Feedback
    ) -> StoredRoute:
        """Returns the route without the stops, between its terminals, that no road passes."""
        xy = stops.xy[self.stops]
        kept = network.edges.nearest(xy).distance <= STOP_TO_ROAD
        if self.line is not None and self.along is not None:
            kept |= ~have_moved(self.line, self.along, xy)
        kept[[0, -1]] = True
        if kept.all():
            return self
        text = tr("Stops that a route cannot pass on these roads are left out of it: {names}.")
        feedback.warn(Caveat(text.format(names=listing(map(stops.label, self.stops[~kept])))))
        return replace(
            self, stops=self.stops[kept], along=None if self.along is None else self.along[kept]
        )

    def _stored(self) -> Route | None:
        if self.line is None or self.along is None:
            return None
        gaps = np.diff(self.along) * Polylines.of([self.line]).length[0] / self.along[-1]
        return Route(self.stops, gaps, self.line, self.turns, number=self.number)


def _fitted_to_stops(route: Route, stops: Stops, feedback: Feedback) -> Route | None:
    """Returns a route with its stops where they now are; None if its line no longer passes them."""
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
    overshoots = np.isin(moved, (0, len(own) - 1)).any() and aligned.length > route.dist - SLACK
    if overshoots or (aligned.distance > STOP_TO_ROAD + SLACK).any():
        return None
    return replace(route, gaps=np.diff(aligned.along), line=aligned.line)


def measure_routes(
    routes: list[StoredRoute], stops: Stops, driver: Driver | None, feedback: Feedback
) -> list[Route]:
    """Measures stored routes: all on the roads or, without a driver, all in straight legs."""
    if driver is None and any(route.line is not None for route in routes):
        feedback.warn(
            tr(
                "The routes were planned on roads, but ROADS is not given, so they and the "
                "existing line are all measured in straight legs. Give ROADS for driven lengths."
            )
        )
    measured: list[Route] = []
    for route in routes:
        feedback.progress(0.7 * len(measured) / len(routes))
        if driver is None:
            measured.append(route.straight(stops))
        else:
            passable = route.near_roads(stops, driver.network, feedback)
            measured.append(passable.on_roads(stops, driver, feedback))
    return measured
