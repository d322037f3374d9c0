"""What the roads add to today's legs: lawful links, places to turn, and sites for new stops."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from scipy.sparse import csr_matrix
from scipy.sparse.csgraph import dijkstra
from scipy.spatial import cKDTree

from ..arrays import argmin_by, lengths, offsets
from ..feedback import Feedback
from ..journeys.cells import Weighted
from ..planning.kerb import beside_the_road
from ..polylines import SAME_WAY, bend
from ..roads.candidates import Siting, place_stops
from ..roads.network import Positions
from ..roads.restricted import RestrictedNetwork
from ..roads.router import Router
from .legs import Legs, Terminal

_ON_ITS_ROAD = 25.0  # metres from a stop
_LONGEST_LINK, _LONGEST_TURN = 1500.0, 900.0  # metres
_STRAIGHT_ENOUGH = 1.6  # times the straight line, of a link
_WORTH_ADDING = 1.5  # times a link's metres, that today's legs take between its ends
_OPPOSITE = 120.0  # metres between two stops that face each other
_SITE_INTERVAL, _SITE_CLEAR = 400.0, 300.0  # metres apart, and from any of today's stops
_SITES_TO_A_STOP = 3  # that may be built
_MOST_SITES = 100
_PACED_BY = 12  # of today's nearest legs


class NewStreets(NamedTuple):
    """New streets hold legs that no bus drives today. New stops follow the feed's in their rows."""

    xy: np.ndarray  # (new stops, 2) metres
    names: list[str]  # of their streets
    legs: Legs
    streets: list[str]  # the name of each leg's
    terminals: list[Terminal]


def new_streets(
    roads: RestrictedNetwork,
    xy: np.ndarray,
    facing: tuple[np.ndarray, np.ndarray],
    todays: Legs,
    people: Weighted,
    most_stops: int,
    feedback: Feedback,
) -> NewStreets:
    """Finds them on main roads, given all stops, and a row and degrees for each way one faces."""
    usable = roads.main & ~roads.closed
    stops, positions = _on_their_roads(roads, usable, xy, *facing)
    served = xy[np.union1d(todays.start, todays.end)]
    sites = _sites(roads, usable, served, people, most_stops, feedback)
    site_xy = beside_the_road(
        roads.at(sites), roads.bearing(sites), drives_on_left=roads.side == "left"
    )
    stops = np.append(stops, len(xy) + np.arange(len(site_xy)))
    xy, positions = np.vstack([xy, site_xy]), Positions.joined(positions, sites)
    start, end, metres, middle = _drives(roads, usable, positions, feedback)
    bearings = roads.bearing(positions)
    is_opposed = bend(bearings[start], bearings[end]) >= 180 - SAME_WAY / 2
    shortest = argmin_by(metres, stops[start], stops[end])
    shortest = shortest[stops[start[shortest]] != stops[end[shortest]]]
    start, end, metres = stops[start[shortest]], stops[end[shortest]], metres[shortest]
    straight = lengths(xy[start] - xy[end])
    turns = np.flatnonzero(
        is_opposed[shortest] & (straight <= _OPPOSITE) & (metres <= _LONGEST_TURN)
    )
    turns = turns[argmin_by(straight[turns], start[turns])]
    terminals = list(map(Terminal, start[turns].tolist(), end[turns].tolist()))
    links = (metres <= _STRAIGHT_ENOUGH * straight) & _passes_no_stop(start, end, metres, len(xy))
    links[links] = (
        _todays_metres(todays, start[links], end[links], len(xy)) > _WORTH_ADDING * metres[links]
    )
    start, end, metres = start[links], end[links], metres[links]
    seconds = metres[:, None] * _pace_around(todays, xy, (xy[start] + xy[end]) / 2)
    legs = Legs(start, end, metres, seconds, np.ones(len(start), bool), np.zeros(len(start), bool))
    names, streets = (
        roads.attributes.name[arcs // 2].tolist() for arcs in (sites.arc, middle[shortest][links])
    )
    return NewStreets(site_xy, names, legs, streets, terminals)


def _on_their_roads(
    roads: RestrictedNetwork,
    usable: np.ndarray,
    xy: np.ndarray,
    stops: np.ndarray,
    bearings: np.ndarray,
) -> tuple[np.ndarray, Positions]:
    """Returns the stops whose nearest road that way is a usable one, and where they are on it."""
    snaps = roads.plain.edges.within(xy[stops], _ON_ITS_ROAD)
    positions, snap = roads.positions(snaps, roads.legal)
    facing = np.flatnonzero(
        bend(roads.bearing(positions), bearings[snaps.point[snap]]) <= SAME_WAY / 2
    )
    nearest = facing[argmin_by(snaps.distance[snap[facing]], snaps.point[snap[facing]])]
    nearest = nearest[usable[positions.arc[nearest]]]
    return stops[snaps.point[snap[nearest]]], positions.take(nearest)


def _sites(
    roads: RestrictedNetwork,
    usable: np.ndarray,
    served: np.ndarray,
    people: Weighted,
    most_stops: int,
    feedback: Feedback,
) -> Positions:
    """Returns both ways to stand at the sites that would bring a stop near most people."""
    stops, plain = cKDTree(served), usable[: len(roads.plain.length)]
    xy = np.zeros((0, 2))
    if most_stops and plain.any():
        xy = place_stops(roads.plain, plain, Siting(_SITE_INTERVAL), None, feedback).stops.xy
        inside = ((xy > served.min(axis=0)) & (xy < served.max(axis=0))).all(axis=1)
        xy = xy[inside & (stops.query(xy)[0] > _SITE_CLEAR)]
    far = np.flatnonzero(stops.query(people.xy)[0] > _SITE_CLEAR)
    if not (len(xy) and len(far)):
        return Positions(np.zeros(0, dtype=np.int64), np.zeros(0))
    distance, site = cKDTree(xy).query(people.xy[far])
    near = np.bincount(site, people.weights[far, 0] * (distance <= _SITE_CLEAR), len(xy))
    best = np.argsort(-near, kind="stable")[: min(_SITES_TO_A_STOP * most_stops, _MOST_SITES)]
    return roads.positions(roads.plain.edges.nearest(xy[best[near[best] > 0]]), usable)[0]


def _drives(
    roads: RestrictedNetwork,
    usable: np.ndarray,
    positions: Positions,
    feedback: Feedback,
) -> tuple[np.ndarray, ...]:
    """Returns the start, end, metres and middle arc of each short drive between two positions.

    A bus may arrive having begun a banned run of turns, so each drive must be lawful after any.
    """
    if not len(positions.arc):
        return positions.arc, positions.arc, np.zeros(0), positions.arc
    copies, owner = roads.on_every_copy(positions)
    copies, owner = copies.take(np.flatnonzero(usable[copies.arc])), owner[usable[copies.arc]]
    drives = Router(roads, np.where(usable, 1.0, np.inf)).drives(copies, _LONGEST_LINK, feedback)
    best = argmin_by(drives.length, drives.tail, owner[drives.head])
    start, end, metres = owner[drives.tail[best]], owner[drives.head[best]], drives.length[best]
    _, pair, count = np.unique(
        start * len(positions.arc) + end, return_inverse=True, return_counts=True
    )
    worst = argmin_by(-metres, pair)
    worst = worst[(count == np.bincount(owner)[start[worst]]) & (start[worst] != end[worst])]
    arcs, drive = drives.arcs(best[worst])
    first, middle = offsets(drive, len(worst)), positions.arc[start[worst]]
    entered = np.diff(first) > 0
    middle[entered] = arcs[((first[:-1] + first[1:] - 1) // 2)[entered]]
    return start[worst], end[worst], metres[worst], middle


def _passes_no_stop(
    start: np.ndarray, end: np.ndarray, metres: np.ndarray, stops: int
) -> np.ndarray:
    """Marks the drives that are not two others end to end. They are in order of start."""
    table, first = csr_matrix((metres, (start, end)), (stops, stops)), offsets(start, stops)
    direct = np.ones(len(start), dtype=bool)
    for low, high in zip(first.tolist(), first[1:].tolist()):
        if high - low > 1:
            onward, own = table[end[low:high]][:, end[low:high]].toarray(), metres[low:high]
            direct[low:high] = ~((onward > 0) & (own[:, None] + onward <= own + 1)).any(axis=0)
    return direct


def _todays_metres(todays: Legs, start: np.ndarray, end: np.ndarray, stops: int) -> np.ndarray:
    """Returns the metres between some stops by today's open legs. A leg of today's counts for 0."""
    legs, found = todays.take(np.flatnonzero(~todays.is_closed)), np.zeros(len(start))
    graph = csr_matrix((legs.metres + 1e-3, (legs.start, legs.end)), (stops, stops))
    for stop in np.unique(start).tolist():
        metres = dijkstra(graph, indices=stop, limit=_WORTH_ADDING * _LONGEST_LINK)
        found[start == stop] = metres[end[start == stop]]
    return found * ~np.isin(start * stops + end, todays.start * stops + todays.end)


def _pace_around(todays: Legs, xy: np.ndarray, spots: np.ndarray) -> np.ndarray:
    """Returns the (spots, spans) seconds to a metre of today's buses near some points."""
    middles, count = (xy[todays.start] + xy[todays.end]) / 2, min(_PACED_BY, len(todays.start))
    near = cKDTree(middles).query(spots, range(1, count + 1))[1]
    return np.median(todays.seconds[near] / np.maximum(todays.metres[near], 1)[..., None], axis=1)
