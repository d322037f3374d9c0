"""Weighs a route against today's line, whether it was found or drawn."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..feedback import Feedback
from ..planning.figures.scoring import Scorer
from ..planning.route import Route, Way
from .levels import Level, mildest
from .reaches import losses_of
from .round_trips import RoundTrip, RoundTrips


@dataclass(eq=False)
class Option:
    """An option is a route in place of the way out, with its return if it has one."""

    route: Route
    way: Way
    trip: RoundTrip | None
    loss: float  # percent of the people of today's way out
    made: int  # stops to build, on the way that has more
    level: Level  # the mildest that it fits

    @property
    def merit(self) -> float:
        return self.trip.balance.merit if self.trip else -np.inf

    @property
    def margin(self) -> float:
        return self.trip.balance.margin if self.trip else -np.inf

    @property
    def beats_today(self) -> bool:
        return self.trip is not None and self.trip.beats_today


class Judge:
    """A judge makes options of routes whose stops are rows of a scorer's."""

    def __init__(self, scorer: Scorer, today: Route, trips: RoundTrips, feedback: Feedback) -> None:
        self._scorer, self._today, self.trips, self._feedback = scorer, today, trips, feedback
        self._known: dict[object, Option] = {}

    def prepare(self, rows: np.ndarray) -> None:
        """Works out the catchments of some stops at once, which is quicker than route by route."""
        self._scorer.coverage(rows, self._feedback)

    def option(self, route: Route) -> Option:
        if route.identity not in self._known:
            self._feedback.check()
            way = self.trips.way(route, self._scorer.stops, self._today.stops)
            trip = self.trips.of(way)
            made = max(trip.made) if trip else int(self.trips.built_on_the_way_out(way).sum())
            loss = losses_of(self._scorer, self._today, [route], self._feedback)[0]
            level = mildest(made, loss, len(set(self._today.stops)))
            self._known[route.identity] = Option(route, way, trip, float(loss), made, level)
        return self._known[route.identity]
