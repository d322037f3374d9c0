"""Finds the stops that a planner's clicks mean, along the legs that buses drive today."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Union

import numpy as np
from scipy.spatial import cKDTree

from ..arrays import lengths
from ..design.legs import LegGraph
from ..design.todays_routes import legs_of
from ..journeys.day import spans_of_the_day
from ..journeys.timetable import Projector
from ..network.network import Network

Call = Union[int, tuple[float, float]]  # the row of a stop, or the metres of one to build

_AT_A_STOP = 120.0  # metres within which a click may mean a stop; two that face may be as far apart
_ROUNDABOUT = 2.0  # times the straight line, past which today's legs are not followed


class Tracer:
    """A tracer leads one direction of a line past some points, by today's stops where it can."""

    def __init__(self, today: Network, to_metres: Projector) -> None:
        buses = [line for line in today.lines.values() if line.is_bus]
        legs, _ = legs_of(buses, today.day.driven_legs, to_metres, spans_of_the_day()[:1])
        self._to_metres, self._xy = to_metres, to_metres(today.stops.lonlat)
        self._graph = LegGraph(self._xy, legs, [])
        self._served = np.unique(np.append(legs.start, legs.end))
        steps = self._xy[legs.end] - self._xy[legs.start]
        self._facing = np.zeros_like(self._xy)  # the way in which buses pass each stop
        for stops in (legs.start, legs.end):
            np.add.at(self._facing, stops, _unit(steps))
        self._tree = cKDTree(self._xy[self._served])

    def way(self, network: Network, points: Sequence[Call], *, stopping: bool = True) -> list[Call]:
        """Returns the calls past some stops and points, and ``stopping`` all those in between.

        Of the stops at a point it takes the one that makes the way shortest, as that faces it.
        """
        xy = self._to_metres(network.stops.lonlat)

        def place(call: Call) -> np.ndarray:
            return xy[call] if isinstance(call, int) else np.array(call)

        ways: list[tuple[float, list[Call]]] = [(0.0, [])]
        for point in points:
            onward = []
            for call in self._meant_by(point):
                options = []
                for metres, calls in ways:
                    start = calls[-1] if calls else call
                    length, between = self._link(start, call, place(call) - place(start))
                    is_new = not calls or calls[-1] != call
                    more = [*between * stopping, call] * is_new
                    options.append((metres + length, calls + more))
                metres, calls = min(options, key=lambda each: each[0])
                onward.append((metres + float(lengths(place(call) - place(point))), calls))
            ways = onward
        return min(ways, key=lambda each: each[0])[1]

    def _meant_by(self, point: Call) -> list[Call]:
        if isinstance(point, int):
            return [point]
        near = sorted(self._tree.query_ball_point(point, _AT_A_STOP))
        return self._served[near].tolist() or [point]

    def _link(self, start: Call, end: Call, step: np.ndarray) -> tuple[float, list[Call]]:
        """Returns what it costs to go from one call to the next, and the stops in between."""
        if start == end:
            return 0.0, []
        most = _ROUNDABOUT * (float(lengths(step)) + _AT_A_STOP)
        known = [each for each in (start, end) if isinstance(each, int) and each < len(self._xy)]
        if len(known) == 2 and (metres := self._graph.metres_from(known[0])[known[1]]) <= most:
            return float(metres), list((self._graph.path(*known, quickest=False) or ())[1:-1])
        askew = 1 - _unit(self._facing[known]) @ _unit(step)
        return most + _AT_A_STOP * float(askew.sum()), []


def _unit(steps: np.ndarray) -> np.ndarray:
    return steps / np.maximum(lengths(steps), 1e-9)[..., None]
