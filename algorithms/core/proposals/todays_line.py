"""Finds, in a network, the line and the stops that a proposal starts from."""

from __future__ import annotations

from difflib import SequenceMatcher

import numpy as np
from scipy.spatial import cKDTree

from ..arrays import lengths
from ..network.context import mirroring
from ..network.network import Network
from ..network.service_day import ServiceDay
from ..network.trips import Line, Trip, by_pattern
from ..plane import MapPlane
from ..planning.returns.calls import StandingStops
from ..planning.route import Route, Way
from ..planning.standing import Standing
from ..polylines import Polylines, is_loop
from ..stops import SAME_STOP, Stops

_SAME_TERMINALS = 300.0  # metres, at both ends together, by which patterns may differ and tie
_MOST_OF = 0.8  # of the stops that it shares with any pattern
_SHARES = np.linspace(0, 1, 9)  # of two lines' lengths, at which to see if they run the same way


def ways_like(
    network: Network, line: Line, xy: np.ndarray, plane: MapPlane, *, by_terminals: bool
) -> list[Way]:
    """Returns the line's way that a proposal with these (n, 2) stops stands for, and any return.

    It is the most run of those that go its way and have most of the stops that it keeps. With
    ``by_terminals``, one with its very stops comes first, and then one between its ends.
    """
    trips = [pattern[0] for pattern in by_pattern(line.trips)]
    lonlat = [network.stops.lonlat[trip.timing.stops] for trip in trips]
    courses, spread = list(map(plane.from_lonlat, lonlat)), _spread(xy)
    same = [len(own) == len(xy) and lengths(own - xy).max() <= SAME_STOP for own in courses]
    opposed = [
        lengths(own - spread).sum() > lengths(own[::-1] - spread).sum()
        for own in map(_spread, courses)
    ]
    gaps = np.array([lengths(own[[0, -1]] - xy[[0, -1]]).sum() for own in courses])
    shared = np.array([(cKDTree(own).query(xy)[0] <= SAME_STOP).sum() for own in courses])
    most = shared[~np.array(opposed)].max(initial=0)
    faults = [shared < _MOST_OF * most, opposed]
    if by_terminals:
        faults = [faults[0], gaps > gaps.min() + _SAME_TERMINALS, opposed, np.logical_not(same)]
    out = int(np.lexsort(np.array(faults))[0])
    ends = [each[[0, -1]] for each in lonlat]
    backs = [] if is_loop(courses[out]) else mirroring(ends, ends[out])
    if not backs and not is_loop(courses[out]):
        backs = [row for row, trip in enumerate(trips) if trip.direction != trips[out].direction]
    return [way_of(network, trips[row], plane, line.name) for row in (out, *backs[:1])]


def kept_calls(stops: Stops, todays: Stops) -> np.ndarray:
    """Returns which of today's calls each of some stops is, by its id or its place, or else -1."""
    keys = [
        todays.ids[call] if distance <= SAME_STOP and key not in todays.ids else key
        for key, distance, call in zip(stops.ids, *cKDTree(todays.xy).query(stops.xy))
    ]
    calls, matcher = np.full(len(keys), -1), SequenceMatcher(None, keys, todays.ids, autojunk=False)
    for new, old, size in matcher.get_matching_blocks():
        calls[new : new + size] = range(old, old + size)
    return calls


def way_of(network: Network, trip: Trip, plane: MapPlane, layer: str) -> Way:
    """Returns a trip's stops, and its shape from each to the next."""
    rows, stops = trip.stops, network.stops
    ids, names = ([column[row] for row in rows] for column in (stops.ids, stops.names))
    own = Stops(ids, names, plane.from_lonlat(stops.lonlat[list(rows)]), layer=layer)
    legs = [plane.from_lonlat(trip.shape.leg(number)) for number in range(len(rows) - 1)]
    return Way(own, Route.of_legs(legs))


class FeedStops:
    """Feed stops are those at which a feed's buses call, in metres."""

    def __init__(self, day: ServiceDay, plane: MapPlane, layer: str) -> None:
        self._stops, self._layer = day.standing_stops, layer
        lonlat = np.array([(each.lon, each.lat) for each in self._stops]).reshape(-1, 2)
        self._xy = plane.from_lonlat(lonlat)

    def within(self, box: np.ndarray) -> StandingStops:
        rows = np.flatnonzero(((self._xy >= box[0]) & (self._xy <= box[1])).all(axis=1))
        near = [self._stops[row] for row in rows]
        ids, names = [each.stop_id for each in near], [each.name for each in near]
        standing = Standing(
            np.repeat(self._xy[rows], [len(each.bearings) for each in near], axis=0),
            np.array([bearing.degrees for each in near for bearing in each.bearings]),
        )
        return StandingStops(Stops(ids, names, self._xy[rows], layer=self._layer), standing)


def _spread(xy: np.ndarray) -> np.ndarray:
    line = Polylines.of([xy])
    return line.at(np.zeros(len(_SHARES), dtype=np.int64), _SHARES * line.length[0])
