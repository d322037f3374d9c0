"""The way back for an option: today's return, moved only where the way out has moved."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..alignment import align, points_along
from ..feedback import Caveat, Feedback
from ..planning.route import Route
from ..planning.spaces.road_space import RoadSearchSpace, driven_route
from ..planning.standing import Standing
from ..polylines import Polylines, Snaps, without_repeats
from ..roads.network import OffRoadError, Positions
from ..roads.router import Router
from ..roads.shape_matching import match_existing
from ..roads.tags import CLOSED, MINOR
from ..roads.viterbi import MatchedPath, match
from ..stops import SAME_STOP, Stops
from ..text import tr
from .brief import Brief
from .return_stops import Calls, ReturnStops
from .turning import turning
from .vetting import may_replace

_MOVED = 60.0  # metres by which the way out must move for the return to follow it
_TWINNED = 150.0  # metres: a stop with one of today's return so near needs no other
_FARTHEST_TWIN = 300.0  # metres
# What a metre of each kind of road costs, against one of today's return.
_MAIN_ROAD, _MINOR_ROAD = 1.3, 5.0
# Penalties, in metres of driving that the bus would add to avoid each.
_PER_METRE_FROM_TWIN, _PER_METRE_FROM_STOP, _SKIP = 3.0, 20.0, 1200.0


@dataclass
class Return:
    stops: Stops  # in order
    route: Route  # from its first stop to its last; its stops are the rows of ``stops``
    built: np.ndarray  # (stops,) bool
    turns: tuple[np.ndarray, np.ndarray]  # (n, 2) metres: from the way out, and back to it

    @property
    def line(self) -> np.ndarray:
        """From the end of the way out to its start."""
        return without_repeats(np.vstack([self.turns[0], self.route.line, self.turns[1]]))

    @property
    def turning(self) -> float:
        return float(Polylines.of(self.turns).length.sum())

    @property
    def dist(self) -> float:
        return self.route.dist + self.turning


class Returns:
    """``today`` is the return that runs. Where that is not known, it is planned like any other."""

    def __init__(
        self, space: RoadSearchSpace, out: Route, brief: Brief, feedback: Feedback
    ) -> None:
        self._out, self._stops, self._feedback = out, space.stops, feedback
        self.network = space.router.network
        self._known: dict[object, Return | None] = {}
        request = brief.request
        standing = request.standing or Standing.of(request.given_stops.xy)
        self._calls = ReturnStops(request.given_stops, standing)
        path = self._todays_path(brief, feedback)
        self._router = self._routing(path)
        if path and brief.back:
            route = driven_route(self.network, path, np.arange(len(brief.back)))
            calls = Calls(brief.back, route, np.zeros(len(brief.back), dtype=bool))
        else:
            path, calls = self._assumed(out)
            self._router = self._routing(path)
        self._path, self._todays = path, calls
        self._is_open = not self.network.closed[path.arcs].any()
        self._turns = turning(self.network, out, calls.route, space.stops, feedback)
        self.today = Return(calls.stops, calls.route, 0 * calls.built > 0, self._turns)
        self._from_out = _distance(out.line, calls.stops.xy)

    def _todays_path(self, brief: Brief, feedback: Feedback) -> MatchedPath | None:
        if brief.back:
            said, xy, names = feedback.muted(), brief.back.xy, brief.back.labels()
            try:
                self.network, path = match_existing(self.network, xy, names, brief.back_shape, said)
            except OffRoadError as error:
                said.warn(str(error))
                path = None
            for text in said.warnings:
                feedback.warn(type(text)(tr("On the return: {warning}").format(warning=text)))
            if path:
                return path
        text = tr(
            "Today's return is not known, so one was planned from the way out. Round trips are "
            "compared with that."
        )
        feedback.warn(Caveat(text))
        return None

    def _routing(self, todays: MatchedPath | None) -> Router:
        network = self.network
        factor = np.select(
            [network.use == CLOSED, network.use == MINOR], [np.inf, _MINOR_ROAD], _MAIN_ROAD
        )
        if todays:
            factor[network.with_copies(todays.arcs)] = 1
        return Router(network, factor)

    def _assumed(self, out: Route) -> tuple[MatchedPath, Calls]:
        wanted = self._stops.take(out.stops[::-1])
        path = self._drive(wanted.xy, np.zeros(len(wanted), dtype=bool))
        if path is None:
            text = tr('No way back was found on the roads of "{layer}". Use a wider area.')
            raise OffRoadError(text.format(layer=self.network.name))
        ends = np.isin(np.arange(len(wanted)), (0, len(wanted) - 1))
        return path, self._calls.along(self.network, path, wanted, ends, may_build=True)

    def of(self, out: Route, *, may_build: bool) -> list[Return]:
        """Today's, unless a road of it is closed; and one that follows the way out, if another."""
        as_today = [self.today] if self._is_open else []
        todays = self._todays
        kept = _distance(out.line, todays.stops.xy) <= self._from_out + _MOVED
        kept[[0, -1]] = True
        xy = self._stops.xy[out.stops]
        moved = _distance(self._out.line, xy) > _MOVED
        moved &= ~Standing.of(todays.stops.xy[kept]).near(xy, None, _TWINNED)
        moved[[0, -1]] = False
        if kept.all() and not moved.any() and as_today:
            return as_today
        key = kept.tobytes(), out.stops[moved].tobytes(), may_build
        if key not in self._known:
            self._known[key] = self._spliced(
                out, np.flatnonzero(kept), np.flatnonzero(moved), may_build
            )
        return [*as_today, *filter(None, [self._known[key]])]

    def _spliced(
        self, out: Route, kept: np.ndarray, moved: np.ndarray, may_build: bool
    ) -> Return | None:
        """Calls at these stops of today's return, and opposite these of the way out."""
        todays = self._todays
        wanted = todays.stops.take(kept) + self._stops.take(out.stops[moved])
        place = align(out.line[::-1], wanted.xy[: len(kept)], self._feedback).along
        place[[0, -1]] = -np.inf, np.inf
        order = np.argsort(np.append(place, out.dist - out.along[moved]), kind="stable")
        spots = np.vstack(
            [points_along(todays.route.line, todays.route.along[kept]), wanted.xy[len(kept) :]]
        )
        stays = order < len(kept)
        path = self._drive(spots[order], stays)
        if path is None:
            return None
        if self._is_open and not may_replace(self.network, path.arcs, self._path.arcs):
            return None
        calls = self._calls.along(
            self.network, path, wanted.take(order), stays, may_build=may_build, todays=todays
        )
        return Return(calls.stops, calls.route, calls.built, self._turns)

    def _drive(self, xy: np.ndarray, stays: np.ndarray) -> MatchedPath | None:
        """Past (n, 2) points: on today's return at those that stay, and near to the others."""
        router = self._router

        def penalty(snaps: Snaps, positions: Positions) -> np.ndarray:
            as_today = (router.factor[positions.arc] == 1) & (snaps.distance <= SAME_STOP)
            staying = np.where(as_today, _PER_METRE_FROM_STOP * snaps.distance, np.inf)
            at_terminal = np.isin(snaps.point, (0, len(xy) - 1))
            per_metre = np.where(at_terminal, _PER_METRE_FROM_STOP, _PER_METRE_FROM_TWIN)
            return np.where(stays[snaps.point], staying, per_metre * snaps.distance)

        choice = np.where(stays, SAME_STOP, _FARTHEST_TWIN)
        path = match(router, xy, penalty, self._feedback, choice=choice, skip=_SKIP)
        return path if {0, len(xy) - 1} <= set(path.served) else None


def _distance(line: np.ndarray, xy: np.ndarray) -> np.ndarray:
    return Polylines.of([line]).nearest(xy).distance
