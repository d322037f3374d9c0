"""The way that a route went before it was edited, which holds wherever its stops still do."""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ...alignment import extended, points_along
from ...arrays import argmin_by, lengths, run_starts
from ...polylines import Polylines, bend, heading, without_repeats
from ...roads.network import RoadNetwork
from ...stops import Stops
from ..spaces.road_waypoints import STOP_TO_ROAD

ROUNDING = 0.02  # metres by which a stored distance along a line may be out
SLACK = 3.0  # metres; the stored figures are rounded, and a layer may have been reprojected
_ON_ROAD = 0.5  # metres; a planned line is made of the roads' own vertices
_METRES_PER_DEGREE = 0.001  # so that of two roads at one spot, the one in line is taken


class Leg(NamedTuple):
    """A leg is a drive from one stop to the next."""

    arcs: np.ndarray
    start: float  # metres along the first arc
    end: float  # metres along the last

    def metres(self, network: RoadNetwork) -> float:
        return max(float(network.length[self.arcs[:-1]].sum() - self.start + self.end), 0)


@dataclass(eq=False)
class PlannedPath:
    """A planned path is the line that a route took before it was edited, with its stops on it."""

    ids: list[str]  # of its stops, in order
    line: np.ndarray  # (vertices, 2) metres
    along: np.ndarray  # (stops,) metres along the line, to any scale
    _roads: _OnRoads | None = None

    def legs_of(self, stops: Stops, network: RoadNetwork, today: Stops | None) -> list[Leg | None]:
        """Returns the path's own drive for each leg between these stops; None where it has none.

        A stop that is where ``today`` has it has not moved, however far it is from the road.
        """
        places = dict(zip(today.ids, today.xy)) if today else {}
        fixed = np.array([
            name in places and math.dist(places[name], xy) <= ROUNDING
            for name, xy in zip(stops.ids, stops.xy)
        ])  # fmt: skip
        if self._roads is None or self._roads.network is not network:
            self._roads = _OnRoads(self, network)
        pairs, last = list(zip(self.ids, self.ids[1:])), -1
        legs: list[Leg | None] = []
        for index, pair in enumerate(zip(stops.ids, stops.ids[1:])):
            # A leg that follows a kept one must start where that ended, even on a loop.
            sought = pairs[last + 1 : last + 2 if legs and legs[-1] else None]
            own = last + 1 + sought.index(pair) if pair in sought else -1
            ends = slice(index, index + 2)
            legs.append(self._roads.leg(own, stops.xy[ends], fixed[ends]) if own >= 0 else None)
            last = own if legs[-1] else last
        return legs


def _exactly(line: np.ndarray, along: float, xy: np.ndarray) -> float:
    """Undoes the rounding for a stop that stands on the line, so that 300 m stays 300 m."""
    behind, spot, ahead = points_along(line, along + np.array([-ROUNDING, 0, ROUNDING]))
    if math.dist(spot, xy) > ROUNDING:
        return along
    return along + float((xy - spot) @ (ahead - behind)) / max(math.dist(ahead, behind), 1e-9)


class _OnRoads:
    """A path on the roads holds the arc under each of its segments; -1 where a bus cannot drive."""

    def __init__(self, planned_path: PlannedPath, network: RoadNetwork) -> None:
        self._line = line = without_repeats(planned_path.line)
        self._along = planned_path.along * Polylines.of([line]).length[0] / planned_path.along[-1]
        self._legs: dict[tuple[int, bytes], Leg | None] = {}
        steps = np.diff(line, axis=0)
        along = np.append(0, np.cumsum(lengths(steps)))
        self.network, self._from, self._to = network, along[:-1], along[1:]
        snaps = network.edges.within((line[1:] + line[:-1]) / 2, _ON_ROAD)
        positions, snap = network.positions(snaps, network.legal)
        segment = snaps.point[snap]
        angle = bend(network.bearing(positions), heading(steps)[segment])
        fits = np.flatnonzero(angle < 90)
        misfit = snaps.distance[snap] + _METRES_PER_DEGREE * angle
        best = fits[argmin_by(misfit[fits], segment[fits])]
        self._arc = np.full(len(steps), -1)
        self._arc[segment[best]] = positions.arc[best]
        self._shift = -(self._from + self._to) / 2  # from metres along the line to along the arc
        self._shift[segment[best]] += positions.offset[best]

    def leg(self, number: int, xy: np.ndarray, fixed: np.ndarray) -> Leg | None:
        """Returns one of the path's own legs, given the points at which its two stops now are.

        It is None if either stop has moved, or if the roads no longer carry the leg.
        """
        key, line, ends = (number, xy.round(3).tobytes()), self._line, self._along[number:][:2]
        if key not in self._legs:
            start, end = (_exactly(line, *each) for each in zip(ends, xy))
            self._legs[key] = (
                None if (have_moved(line, ends, xy) & ~fixed).any() else self._between(start, end)
            )
        return self._legs[key]

    def _between(self, start: float, end: float) -> Leg | None:
        rows = np.flatnonzero((self._to > start + ROUNDING) & (self._from < end - ROUNDING))
        arcs, network = self._arc[rows], self.network
        if not len(rows) or (arcs < 0).any():
            return None
        arcs = arcs[run_starts(arcs)]
        if (network.head[arcs[:-1]] != network.tail[arcs[1:]]).any():
            return None
        offsets = np.array([start, end]) + self._shift[rows[[0, -1]]]
        leg = Leg(arcs, *np.clip(offsets, 0, network.length[arcs[[0, -1]]]).tolist())
        # If not, the roads have been cut or moved since it was planned.
        return leg if abs(leg.metres(network) - (end - start)) <= _ON_ROAD else None


def have_moved(line: np.ndarray, along: np.ndarray, xy: np.ndarray) -> np.ndarray:
    """Returns an (n,) mask of the stops that are no longer beside their spots on a line.

    ``along`` is the (n,) metres along the line to each spot.
    """
    steps = np.linspace(-STOP_TO_ROAD, STOP_TO_ROAD, 51)
    # The line is drawn on past its ends, so that a terminal can be seen to have left them.
    line, along = extended(line, STOP_TO_ROAD), along + STOP_TO_ROAD
    nearby = points_along(line, (along[:, None] + steps).ravel())
    distance = lengths(nearby.reshape(len(xy), -1, 2) - xy[:, None])
    own = distance[:, len(steps) // 2]
    return own > np.minimum(distance.min(axis=1), STOP_TO_ROAD) + SLACK
