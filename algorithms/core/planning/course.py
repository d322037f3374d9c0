"""The way that a route went before it was edited, which holds wherever its stops still do."""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ..alignment import points_along
from ..arrays import argmin_by, lengths, run_starts
from ..lines import Lines, bend, heading, without_repeats
from ..roads.network import Network
from ..stops import Stops
from .stored_routes import have_moved

ROUNDING = 0.02  # metres by which a stored distance along a line may be out
_ON_ROAD = 0.5  # metres; a planned line is made of the roads' own vertices
_METRES_PER_DEGREE = 0.001  # so that of two roads at one spot, the one in line is taken


class Leg(NamedTuple):
    """A drive from one stop to the next."""

    arcs: np.ndarray
    start: float  # metres along the first arc
    end: float  # metres along the last


@dataclass(eq=False)
class Course:
    ids: list[str]  # of its stops, in order
    line: np.ndarray  # (vertices, 2) metres
    along: np.ndarray  # (stops,) metres along the line, to any scale

    def legs_of(self, stops: Stops, network: Network) -> list[Leg | None]:
        """For each leg between these stops, the course's own drive; None where it has none."""
        line = without_repeats(self.line)
        along = self.along * Lines.of([line]).length[0] / self.along[-1]
        roads, last = _OnRoads(line, network), -1
        legs: list[Leg | None] = []
        pairs = list(zip(self.ids, self.ids[1:]))
        for index, pair in enumerate(zip(stops.ids, stops.ids[1:])):
            # A leg that follows a kept one must start where that ended, even on a loop.
            sought = pairs[last + 1 : last + 2 if legs and legs[-1] else None]
            leg: Leg | None = None
            if pair in sought:
                own = last + 1 + sought.index(pair)
                xy, ends = stops.xy[index : index + 2], along[own : own + 2]
                if not have_moved(line, ends, xy).any():
                    leg = roads.between(*(_exactly(line, *each) for each in zip(ends, xy)))
                last = own if leg else last
            legs.append(leg)
        return legs


def _exactly(line: np.ndarray, along: float, xy: np.ndarray) -> float:
    """Undoes the rounding for a stop that stands on the line, so that 300 m stays 300 m."""
    behind, spot, ahead = points_along(line, along + np.array([-ROUNDING, 0, ROUNDING]))
    if math.dist(spot, xy) > ROUNDING:
        return along
    return along + float((xy - spot) @ (ahead - behind)) / max(math.dist(ahead, behind), 1e-9)


class _OnRoads:
    """The arc under each segment of a line; -1 where a bus cannot drive it."""

    def __init__(self, line: np.ndarray, network: Network) -> None:
        steps = np.diff(line, axis=0)
        along = np.append(0, np.cumsum(lengths(steps)))
        self._network, self._from, self._to = network, along[:-1], along[1:]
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

    def between(self, start: float, end: float) -> Leg | None:
        rows = np.flatnonzero((self._to > start + ROUNDING) & (self._from < end - ROUNDING))
        arcs, network = self._arc[rows], self._network
        if not len(rows) or (arcs < 0).any():
            return None
        arcs = arcs[run_starts(arcs)]
        if (network.head[arcs[:-1]] != network.tail[arcs[1:]]).any():
            return None
        offsets = np.array([start, end]) + self._shift[rows[[0, -1]]]
        return Leg(arcs, *np.clip(offsets, 0, network.length[arcs[[0, -1]]]).tolist())
