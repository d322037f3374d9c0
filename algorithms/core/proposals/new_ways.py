"""Turns ways that were planned in metres into those of a proposal."""

from __future__ import annotations

import numpy as np

from ..arrays import lengths
from ..network.rerouting import NewWay
from ..network.shapes import Itinerary
from ..plane import MapPlane
from ..planning.kerb import at_kerb
from ..planning.returns.planner import Return
from ..planning.route import Way
from ..planning.standing import Standing
from ..polylines import Polylines
from ..stops import SAME_STOP
from .stored import as_stored

# A leg between two of today's stops takes other streets if it differs by more than either.
_OTHER_LENGTH, _OTHER_STREET = 50.0, 30.0  # metres
_SAME_PLACE = 1.0  # metres within which a stop is one that stands


def new_way(way: Way, todays: Way | None, plane: MapPlane) -> NewWay:
    """Returns a way in the place of today's, which must have been measured on the same roads."""
    lonlat, shape = (
        as_stored(plane.to_lonlat(xy), is_degrees=True) for xy in (way.stops.xy, way.route.line)
    )
    along = as_stored(way.route.along, is_degrees=False)
    itinerary = Itinerary(way.stops.ids, way.stops.names, lonlat, along, shape)
    if todays is None:
        return NewWay(itinerary)
    metres = np.diff(as_stored(todays.route.along, is_degrees=False))
    metres = as_stored(metres, is_degrees=False)
    return NewWay(itinerary, todays.stops.ids, metres, diverted_legs(way, todays))


def todays_legs(way: Way, todays: Way) -> dict[int, int]:
    """Returns, for each leg that joins two stops as today's line does, that leg of today's."""
    beside = np.linalg.norm(way.stops.xy[:, None] - todays.stops.xy, axis=2) <= SAME_STOP
    return dict(np.argwhere(beside[:-1, :-1] & beside[1:, 1:]).tolist())


def diverted_legs(way: Way, todays: Way) -> frozenset[int]:
    """Returns the legs that join two stops as today's line does, but by other streets."""
    route, legs = way.route, todays_legs(way, todays)
    diverted = {
        leg
        for leg, old in legs.items()
        if abs(route.gaps[leg] - todays.route.gaps[old]) > _OTHER_LENGTH
    }
    away = Polylines.of([todays.route.line]).nearest(route.line).distance > _OTHER_STREET
    along = np.append(0, np.cumsum(lengths(np.diff(route.line, axis=0))))
    diverted |= legs.keys() & set((np.searchsorted(route.along, along[away]) - 1).tolist())
    return frozenset(diverted)


def at_the_kerb(
    out: Way, back: Return | None, standing: np.ndarray, *, drives_on_left: bool
) -> list[Way]:
    """Returns both ways with their new stops beside the road, given the (n, 2) that stand."""
    known = Standing.of(standing)
    ways = [(out, known.near(out.stops.xy, None, _SAME_PLACE))]
    if back:
        ways.append((back.way, known.near(back.stops.xy, None, _SAME_PLACE) & ~back.built))
    return [at_kerb(way, stands, drives_on_left=drives_on_left) for way, stands in ways]
