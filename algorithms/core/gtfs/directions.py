"""Chooses one direction of a line from a feed: its stops in order, and its shape."""

from __future__ import annotations

from collections import defaultdict
from dataclasses import dataclass

import numpy as np

from ..errors import UserError
from ..feedback import Feedback
from ..plane import Plane
from ..polylines import is_loop
from ..text import listing, tr
from .feed import Feed
from .geodesy import metres
from .lookup import find_routes, find_trip
from .patterns import Pattern, patterns_of, patterns_of_line
from .routes import FeedRoute, FeedTrip
from .shapes import cut_shape


@dataclass
class Direction:
    """A direction is one pattern of a route as a typical trip runs it."""

    route_id: str
    short_name: str
    long_name: str
    trip_id: str
    headsign: str
    direction_id: int
    trips: int  # with these stops, over all the feed's calendars, however many days each runs
    stop_ids: list[str]
    stop_names: list[str]
    lonlat: np.ndarray
    shape: np.ndarray | None  # lon/lat, cut at the terminals
    shape_gap: float  # metres from an end of the shape to its terminal, the larger; 0 with no shape

    @property
    def name(self) -> str:
        return self.short_name or self.long_name or self.route_id

    @property
    def is_loop(self) -> bool:
        return is_loop(Plane(self.lonlat[0]).from_lonlat(self.lonlat))


def select_directions(
    feed: Feed,
    feedback: Feedback,
    *,
    route: str = "",
    direction: int | None = None,
    trip: str = "",
    each_route: bool = False,
) -> list[Direction]:
    """Returns the trip that is named, else a route's most frequent pattern, else each bus line's.

    With ``each_route``, a line of several routes gives one for each of them.
    """
    route, trip = route.strip(), trip.strip()
    if trip:
        if route or direction is not None:
            feedback.info(tr("TRIP is given, so ROUTE and DIRECTION are not used."))
        owner, named = find_trip(feed, trip, feedback)
        pattern = next(pattern for pattern in patterns_of(feed, owner) if named in pattern.trips)
        picks = [(owner, pattern, named)]
    else:
        groups = [find_routes(feed, route, feedback)] if route else []
        if not route:
            by_line = defaultdict(list)
            for each in _bus_routes(feed, feedback):
                by_line[each.route_id if each_route else each.line_id].append(each)
            groups = list(by_line.values())
        picks = _most_frequent(feed, groups, direction, feedback)
    lines = [direction_of(feed, *pick, feedback) for pick in picks]
    if any(trip.direction is None for owner, _, _ in picks for trip in owner.trips):
        feedback.info(
            tr(
                "Where trips.txt gives no direction_id, directions 0 and 1 were inferred from the "
                "order of the stops."
            )
        )
    if not picks[0][0].is_bus:
        feedback.warn(
            tr("Route {route} is not a bus route: its route_type is {kind:g}.").format(
                route=picks[0][0].name, kind=picks[0][0].route_type
            )
        )
    return lines


def _bus_routes(feed: Feed, feedback: Feedback) -> list[FeedRoute]:
    buses = [route for route in feed.routes if route.is_bus]
    running = [route for route in buses if route.trips]
    if not running:
        raise UserError(
            tr(
                "By its route_type, routes.txt has no bus route with trips. "
                "To read another kind, give ROUTE: {routes}."
            ).format(routes=listing(route.name for route in feed.routes if route.trips))
        )
    if len(buses) < len(feed.routes):
        feedback.info(
            tr("Routes left out for not being bus routes: {count}.").format(
                count=len(feed.routes) - len(buses)
            )
        )
    if len(running) < len(buses):
        feedback.info(
            tr("Routes left out for having no trips: {count}.").format(
                count=len(buses) - len(running)
            )
        )
    return running


def _most_frequent(
    feed: Feed, groups: list[list[FeedRoute]], direction: int | None, feedback: Feedback
) -> list[tuple[FeedRoute, Pattern, FeedTrip]]:
    """Picks a pattern from each group, which is one route or several of one line."""
    picks, one_way = [], []
    for done, routes in enumerate(groups):
        feedback.progress(done / len(groups))
        patterns = (patterns_of_line if routes[1:] else patterns_of)(feed, routes[0])
        if found := [each for each in patterns if direction in (None, each.direction)]:
            trip = found[0].typical_trip(feed)
            picks.append((feed.route(trip.route_id), found[0], trip))
        else:
            one_way.append(routes[0].name)
    if not picks:
        raise UserError(
            tr("No trip of {routes} runs in direction {direction}. Leave DIRECTION empty.").format(
                routes=listing(one_way), direction=direction
            )
        )
    if one_way:
        feedback.info(
            tr("Routes left out for having no trips in direction {direction}: {routes}.").format(
                direction=direction, routes=listing(one_way)
            )
        )
    return picks


def direction_of(
    feed: Feed, route: FeedRoute, pattern: Pattern, trip: FeedTrip, feedback: Feedback
) -> Direction:
    feedback.check()
    lonlat = feed.lonlat[list(pattern.stops)]
    whole = feed.shapes.get(trip.shape_id)
    shape = None if whole is None else cut_shape(whole, lonlat, feedback)
    return Direction(
        route_id=route.route_id,
        short_name=route.short_name,
        long_name=route.long_name,
        trip_id=trip.trip_id,
        headsign=trip.headsign,
        direction_id=pattern.direction,
        trips=pattern.runs,
        stop_ids=[feed.stop_ids[stop] for stop in pattern.stops],
        stop_names=[feed.stop_names[stop] for stop in pattern.stops],
        lonlat=lonlat,
        shape=shape,
        shape_gap=0.0 if shape is None else float(metres(shape[[0, -1]], lonlat[[0, -1]]).max()),
    )
