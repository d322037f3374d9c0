"""Where a return calls: at a standing stop wherever there is one."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ...alignment import points_along
from ...arrays import lengths
from ...polylines import SAME_WAY, Polylines, bend, heading
from ...stops import SAME_STOP, Stops, unused
from ..request import Request
from ..route import Route
from ..standing import Standing

_SLIDE = 200.0  # metres along the road to a standing stop, rather than build one
SAME_SITE = 40.0  # metres within which a stop is just across the road from another
_CLOSEST, _CLOSEST_AT_A_SITE = 100.0, 5.0  # metres from an added stop to any other
_LOOK = 8.0  # metres either way over which the road's direction is taken


class Calls(NamedTuple):
    """The calls of a return are its stops in order, its route, and which stops must be built."""

    stops: Stops
    route: Route
    built: np.ndarray  # (stops,) bool


class WantedStops(NamedTuple):
    """Wanted stops are those of today's return that stay, and those of the way out to twin."""

    stops: Stops  # in the order of the return
    stays: np.ndarray  # (stops,) bool
    spots: np.ndarray  # (stops, 2) metres: where today's bus stands at those that stay


@dataclass
class StandingStops:
    """Standing stops are those that a return may take over, and the directions that they serve."""

    stops: Stops
    standing: Standing

    @classmethod
    def none(cls) -> StandingStops:
        return cls(Stops([], [], np.zeros((0, 2))), Standing.of(np.zeros((0, 2))))

    @classmethod
    def of(cls, request: Request) -> StandingStops:
        return cls(request.given_stops, request.standing or Standing.of(request.given_stops.xy))

    def passed(self, line: np.ndarray) -> tuple[list[int], np.ndarray]:
        """Returns the rows of those that a drive passes on their side, and the metres to each."""
        snaps = Polylines.of([line]).nearest(self.standing.xy)
        opposed = bend(self.standing.bearing, _heading_at(line, snaps.offset)) > SAME_WAY
        near = np.flatnonzero((snaps.distance <= SAME_STOP) & ~opposed)
        rows = [int(lengths(self.stops.xy - xy).argmin()) for xy in self.standing.xy[near]]
        return rows, snaps.offset[near]


class Passing(NamedTuple):
    """A passing is a drive, and where it comes nearest to each wanted stop that it serves."""

    line: np.ndarray  # (vertices, 2) metres
    served: np.ndarray  # rows of the wanted stops
    along: np.ndarray  # (served,) metres
    fit: np.ndarray  # (served,) bool: a stop could be built there
    streets: Sequence[str]  # (served,)
    arcs: np.ndarray | None = None


def calls_along(
    passing: Passing,
    wanted: WantedStops,
    standing: StandingStops,
    todays: StandingStops | None,
) -> Calls:
    """Returns the stops that stay, any others of today's that are passed, and the twins.

    With no return today, the way out shows that a bus can stop at its sites, however close.
    """
    calls = {
        metres: (wanted.stops.take([row]), False)
        for row, metres in zip(passing.served, passing.along)
        if wanted.stays[row]
    }

    def room(metres: float) -> float:
        return float(np.abs(np.array(list(calls)) - metres).min(initial=np.inf))

    passed, passed_at = standing.passed(passing.line)
    spots, last = points_along(passing.line, passing.along), len(passing.served) - 1
    taken = {*wanted.stops.ids, *standing.stops.ids}

    def twin(index: int, is_at_site: bool) -> tuple[Stops, bool]:
        row = passing.served[index]
        taken.add(key := unused(f"{wanted.stops.ids[row]}R", taken))
        names = [passing.streets[index], wanted.stops.names[row]][:: -1 if is_at_site else 1]
        return Stops([key], [names[0] or names[1]], spots[[index]]), True

    at_site = lengths(spots - wanted.stops.xy[passing.served]) <= SAME_SITE
    for index in (index for index in (0, last) if not wanted.stays[passing.served[index]]):
        slide = np.abs(passed_at - passing.along[index])
        if slide.min(initial=np.inf) <= SAME_STOP:
            calls[passing.along[index]] = standing.stops.take([passed[slide.argmin()]]), False
        else:
            calls[passing.along[index]] = twin(index, at_site[index])
    if todays:
        for row, metres in zip(*todays.passed(passing.line)):
            if room(metres) > SAME_STOP:
                calls[metres] = todays.stops.take([row]), False
    for index in (index for index in range(1, last) if not wanted.stays[passing.served[index]]):
        metres, is_proven = passing.along[index], at_site[index] and todays is None
        slide, least = np.abs(passed_at - metres), _CLOSEST_AT_A_SITE if is_proven else _CLOSEST
        if slide.min(initial=np.inf) <= _SLIDE:
            if room(metres := passed_at[slide.argmin()]) >= _CLOSEST:
                calls[metres] = standing.stops.take([passed[slide.argmin()]]), False
        elif (passing.fit[index] or is_proven) and room(metres) >= least:
            calls[metres] = twin(index, at_site[index])
    along = np.array(sorted(calls))
    stops, built = zip(*map(calls.__getitem__, along))
    line, bearings = passing.line, _heading_at(passing.line, along)
    route = Route(np.arange(len(along)), np.diff(along), line, None, bearings, passing.arcs)
    return Calls(sum(stops[1:], stops[0]), route, np.array(built))


def _heading_at(line: np.ndarray, along: np.ndarray) -> np.ndarray:
    return heading(points_along(line, along + _LOOK) - points_along(line, along - _LOOK))
