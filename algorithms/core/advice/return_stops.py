"""Where a return calls: at a standing stop wherever there is one."""

from __future__ import annotations

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ..alignment import points_along
from ..arrays import lengths
from ..planning.route import Route
from ..planning.standing import SAME_WAY, Standing
from ..polylines import Polylines, bend, heading
from ..roads.network import RoadNetwork
from ..roads.viterbi import MatchedPath
from ..stops import SAME_STOP, Stops, unused
from .sites import fit_for_new_stops

_SLIDE = 200.0  # metres along the road to a standing stop, rather than build one
_CLOSEST = 100.0  # metres from an added stop to any other
_LOOK = 8.0  # metres either way over which the road's direction is taken


class Calls(NamedTuple):
    stops: Stops  # in order
    route: Route
    built: np.ndarray  # (stops,) bool


@dataclass
class ReturnStops:
    stops: Stops  # those that stand
    standing: Standing

    def along(
        self,
        network: RoadNetwork,
        path: MatchedPath,
        wanted: Stops,
        stays: np.ndarray,
        *,
        may_build: bool,
        todays: Calls | None = None,
    ) -> Calls:
        """The ``wanted`` stops that stay are called at; each other gets a twin if it can.

        So is any stop of ``todays`` return that the path still passes.
        """
        passed, passed_at = self._passed(path.line)
        calls = {
            path.along[index]: (wanted.take([point]), False)
            for index, point in enumerate(path.served)
            if stays[point]
        }
        if todays:
            still = ReturnStops(todays.stops, Standing.of(todays.stops.xy, todays.route.bearings))
            for row, metres in zip(*still._passed(path.line)):
                if np.abs(np.array(list(calls)) - metres).min() > SAME_STOP:
                    calls[metres] = todays.stops.take([row]), False
        fit = fit_for_new_stops(network, path.positions)
        for index in np.flatnonzero(~stays[path.served]):
            metres, edge = path.along[index], path.positions.arc[index] // 2
            slide = np.abs(passed_at - metres)
            if slide.min(initial=np.inf) <= _SLIDE:
                metres, twin = (
                    passed_at[slide.argmin()],
                    (self.stops.take([passed[slide.argmin()]]), False),
                )
            elif may_build and fit[index]:
                name = unused(f"{wanted.ids[path.served[index]]}R", wanted.ids)
                spot = network.at(path.positions.take([index]))
                twin = Stops([name], [network.attributes.name[edge]], spot), True
            else:
                continue
            if np.abs(np.array(list(calls)) - metres).min() >= _CLOSEST:
                calls[metres] = twin
        along = np.array(sorted(calls))
        stops, built = zip(*map(calls.__getitem__, along))
        bearings = _heading_at(path.line, along)
        route = Route(np.arange(len(along)), np.diff(along), path.line, None, bearings, path.arcs)
        return Calls(sum(stops[1:], stops[0]), route, np.array(built))

    def _passed(self, line: np.ndarray) -> tuple[list[int], np.ndarray]:
        """The rows of the stops that a drive passes on their own side, and the metres to each."""
        snaps = Polylines.of([line]).nearest(self.standing.xy)
        opposed = bend(self.standing.bearing, _heading_at(line, snaps.offset)) > SAME_WAY
        near = np.flatnonzero((snaps.distance <= SAME_STOP) & ~opposed)
        rows = [int(lengths(self.stops.xy - xy).argmin()) for xy in self.standing.xy[near]]
        return rows, snaps.offset[near]


def _heading_at(line: np.ndarray, along: np.ndarray) -> np.ndarray:
    return heading(points_along(line, along + _LOOK) - points_along(line, along - _LOOK))
