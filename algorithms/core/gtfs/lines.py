"""Tells which of a feed's routes are one line to its riders."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence
from itertools import combinations

import numpy as np
from scipy.sparse.csgraph import connected_components
from scipy.spatial import cKDTree

from ..plane import Plane
from .routes import FeedRoute

_A_WALK = 500.0  # metres: the two directions may be some blocks apart
_SHARED = 1 / 2  # of one route's stops; two towns' lines with one number may well touch


def join_routes(routes: Sequence[FeedRoute], lonlat: np.ndarray) -> None:
    """Sets each route's ``line_id``, given the (stops, 2) degrees of the feed's stops.

    Routes are one line if they share a parent, or an agency and a public name, and run together.
    """
    namesakes = defaultdict(list)
    for route in routes:
        route.line_id = route.route_id
        public = (route.agency.agency_id, route.name.casefold())
        if route.trips:
            namesakes[route.is_bus, route.parent or public].append(route)
    for group in namesakes.values():
        if len(group) > 1:
            _, line = connected_components(_pairs_together(group, lonlat), directed=False)
            for route, number in zip(group, line):
                route.line_id = group[line.tolist().index(number)].route_id


def _pairs_together(routes: Sequence[FeedRoute], lonlat: np.ndarray) -> np.ndarray:
    """Returns a (routes, routes) mask of the pairs of which one keeps close to the other."""
    stops = [list(set().union(*{trip.stops for trip in route.trips})) for route in routes]
    plane = Plane(lonlat[stops[0][0]])
    trees = [cKDTree(plane.from_lonlat(lonlat[rows])) for rows in stops]
    together = np.zeros((len(routes), len(routes)), dtype=bool)
    for one, other in combinations(range(len(routes)), 2):
        together[one, other] = run_together(trees[one], trees[other])
    return together


def run_together(one: cKDTree, other: cKDTree) -> bool:
    """Tells whether either of two routes keeps close to the other, given their stops in metres."""
    return any(
        (there.query(here.data)[0] <= _A_WALK).mean() > _SHARED
        for here, there in ((one, other), (other, one))
    )
