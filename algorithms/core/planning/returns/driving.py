"""The streets that a return takes: by the roads, or else back along the way out."""

from __future__ import annotations

from functools import cached_property

import numpy as np

from ...alignment import points_along, stretch
from ...arrays import lengths
from ...feedback import Feedback
from ...polylines import Snaps, bend, heading
from ...roads.matching import arcs_under
from ...roads.network import Positions
from ...roads.restricted import RestrictedNetwork
from ...roads.router import Router
from ...roads.tags.classes import CLOSED, MINOR
from ...roads.viterbi import match
from ...stops import SAME_STOP
from ..new_stops import fit_for_new_stops
from ..route import Route, Way
from .calls import SAME_SITE, Passing, WantedStops

_FARTHEST_TWIN = 400.0  # metres; a stop farther than this from the way out serves other people
# What a metre of each kind of road costs, against one that the line drives today.
_MAIN_ROAD, _MINOR_ROAD = 1.3, 5.0
# Penalties, in metres of driving that the bus would add to avoid each.
_PER_METRE_FROM_TWIN, _PER_METRE_FROM_STOP, _SKIP = 3.0, 20.0, 1200.0
_STEP = 2.0  # metres between the spots of a return that a twin could have
_OUT_OF_REACH = 1e5  # a twin on a motorway or in a tunnel


class ByRoad:
    """A return by road keeps to the arcs ``usual`` where it can."""

    def __init__(self, network: RestrictedNetwork, usual: np.ndarray, feedback: Feedback) -> None:
        self._network, self._usual, self._feedback = network, usual, feedback
        kinds = [network.use == CLOSED, network.use == MINOR]
        self._factor = np.select(kinds, [np.inf, _MINOR_ROAD], _MAIN_ROAD)

    @classmethod
    def as_today(cls, network: RestrictedNetwork, arcs: np.ndarray, feedback: Feedback) -> ByRoad:
        """Returns one that may do whatever today's return does on these arcs."""
        return cls(network, network.with_copies(arcs), feedback)

    @classmethod
    def against(cls, network: RestrictedNetwork, out: Route, feedback: Feedback) -> ByRoad:
        """Returns one that prefers the streets of the way out."""
        arcs = arcs_under(network, out.line) if out.arcs is None else network.original[out.arcs]
        both_ways = network.with_copies(np.append(arcs, arcs ^ 1))
        return cls(network, both_ways & (network.use != CLOSED), feedback)

    @cached_property
    def _router(self) -> Router:
        return Router(self._network, np.where(self._usual, 1, self._factor))

    def _router_beside(self, out: Route | None) -> Router:
        """Returns one to which the streets of a way out are as good as the usual ones."""
        network = self._network
        if out is None:
            return self._router
        beside = network.with_copies(arcs_under(network, out.line) ^ 1) & (network.use != CLOSED)
        return Router(network, np.where(self._usual | beside, 1, self._factor))

    def past(self, wanted: WantedStops, out: Route | None = None) -> Passing | None:
        """Returns the drive on today's streets at the stops that stay, and near to the others.

        ``out`` is a way out that has moved, which it is to follow where it can.
        """
        network, stays, ends = self._network, wanted.stays, (0, len(wanted.stays) - 1)

        def penalty(snaps: Snaps, positions: Positions) -> np.ndarray:
            as_today = self._usual[positions.arc] & (snaps.distance <= SAME_STOP)
            staying = np.where(as_today, _PER_METRE_FROM_STOP * snaps.distance, np.inf)
            at_terminal = np.isin(snaps.point, ends)
            per_metre = np.where(at_terminal, _PER_METRE_FROM_STOP, _PER_METRE_FROM_TWIN)
            unfit = network.attributes.out_of_reach[snaps.line] & (snaps.distance > SAME_SITE)
            twinned = per_metre * snaps.distance + _OUT_OF_REACH * unfit
            return np.where(stays[snaps.point], staying, twinned)

        choice = np.where(stays, SAME_STOP, _FARTHEST_TWIN)
        router = self._router_beside(out)
        path = match(router, wanted.spots, penalty, self._feedback, choice=choice, skip=_SKIP)
        if not set(ends) <= set(path.served):
            return None
        fit = fit_for_new_stops(network, path.positions)
        streets = network.attributes.name[path.positions.arc // 2].tolist()
        return Passing(path.line, path.served, path.along, fit, streets, path.arcs)


def mirrored(out: Route, wanted: WantedStops, places: np.ndarray, todays: Way | None) -> Passing:
    """Returns the drive back along the way out, but on today's legs where those stay.

    ``places`` are the metres to each wanted stop along the way out reversed.
    """
    reverse, places = out.line[::-1], np.clip(places, 0, out.dist)
    spots = np.where(wanted.stays[:, None], wanted.spots, points_along(reverse, places))
    ids = todays.stops.ids if todays else []
    own = dict(zip(zip(ids, ids[1:]), todays.route.legs if todays else ()))
    legs = []
    for leg, pair in enumerate(zip(wanted.stops.ids, wanted.stops.ids[1:])):
        if wanted.stays[leg : leg + 2].all() and pair in own:
            legs.append(own[pair])
        else:
            between = stretch(reverse, *places[leg : leg + 2])
            legs.append(np.vstack([spots[leg], between, spots[leg + 1]]))
    route, count = Route.of_legs(legs), len(spots)
    return Passing(route.line, route.stops, route.along, np.ones(count, dtype=bool), [""] * count)


def opposite(back: Route, out: Route, calls: np.ndarray) -> np.ndarray:
    """Returns the metres along a return to where it passes some calls of the way out."""
    along = np.append(np.arange(0, back.dist, _STEP), back.dist)
    xy = points_along(back.line, along)
    facing = heading(np.gradient(xy, axis=0))
    # Where it passes a spot twice, it is the pass that faces the way out.
    behind, ahead = (points_along(out.line, out.along[calls] + step) for step in (-_STEP, _STEP))
    is_alike = bend(facing, heading(ahead - behind)[:, None]) < 90
    apart = lengths(xy - out.spots[calls, None]) + _FARTHEST_TWIN * is_alike
    return along[apart.argmin(axis=1)]


def along_its_own(network: RestrictedNetwork | None, route: Route, along: np.ndarray) -> Passing:
    """Returns a drive as it is, with calls at some metres along it."""
    count, arcs = len(along), route.arcs
    fit, streets = np.ones(count, dtype=bool), [""] * count
    if network and arcs is not None:
        snaps = network.edges.take(arcs // 2).nearest(points_along(route.line, along))
        edge = arcs[snaps.line] // 2
        fit = fit_for_new_stops(network, Positions(2 * edge, snaps.offset))
        streets = network.attributes.name[edge].tolist()
    return Passing(route.line, np.arange(count), along, fit, streets, arcs)
