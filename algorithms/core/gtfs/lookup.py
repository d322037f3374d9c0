"""Finds the route or the trip that a user has named."""

from __future__ import annotations

import difflib
from collections.abc import Iterable

from ..errors import UserError
from ..feedback import Feedback
from ..text import listing, tr
from .feed import Feed
from .ids import as_number
from .patterns import patterns_of
from .routes import FeedRoute, FeedTrip

_MOST_CHOICES = 20


class UnknownRouteError(UserError):
    """This error says that a feed has no route of the name that was given."""


def find_routes(feed: Feed, text: str, feedback: Feedback) -> list[FeedRoute]:
    """Returns the routes with this id, else public number, else long name. They are of one line.

    A route that has trips wins over one without.
    """
    key = _folded(text)
    by_id = [route for route in feed.routes if route.route_id == text] or [
        route for route in feed.routes if _folded(route.route_id) == key
    ]
    by_number = [route for route in feed.routes if _folded(route.short_name) == key]
    by_name = [route for route in feed.routes if _folded(route.long_name) == key]
    matches = by_id or by_number or by_name
    if not matches and (number := as_number(text)) is not None:
        matches = [route for route in feed.routes if as_number(route.route_id) == number] or [
            route for route in feed.routes if as_number(route.short_name) == number
        ]
        if len({route.line_id for route in matches}) == 1:
            feedback.warn(_taken_as(text, matches[0].short_name or matches[0].route_id))
    if not matches:
        raise _unknown_route(feed, text)
    running = [route for route in matches if route.trips]
    if not running:
        raise UserError(
            tr("Route “{route}” has no usable trips in trips.txt. Choose another.").format(
                route=text
            )
        )
    if len({route.line_id for route in running}) > 1:
        raise UserError(
            tr("“{route}” names {count} routes. Give one of these ids: {choices}.").format(
                route=text, count=len(running), choices=_choices(feed, running)
            )
        )
    others = [route for route in by_number if route.trips and route.line_id != running[0].line_id]
    if others:
        feedback.warn(
            tr(
                "“{route}” was taken as a route id. It is also the public number of {choices}; "
                "to use that, give its id."
            ).format(route=text, choices=_choices(feed, others))
        )
    return running


def find_trip(feed: Feed, text: str, feedback: Feedback) -> tuple[FeedRoute, FeedTrip]:
    key, number, near, same_number = _folded(text), as_number(text), [], []
    for route in feed.routes:
        feedback.check()
        for trip in route.trips:
            if trip.trip_id == text:
                return route, trip
            if key in trip.trip_id.casefold():
                near.append(trip.trip_id)
            if number is not None and as_number(trip.trip_id) == number:
                same_number.append((route, trip))
    if len(same_number) == 1:
        feedback.warn(_taken_as(text, same_number[0][1].trip_id))
        return same_number[0]
    examples = near or [route.trips[0].trip_id for route in feed.routes if route.trips]
    raise UserError(
        tr(
            "trips.txt has no usable trip “{trip}”. Give a trip_id such as {examples}, "
            "or leave TRIP empty and give ROUTE."
        ).format(trip=text, examples=listing(examples[:3]))
    )


def _taken_as(text: str, name: str) -> str:
    return tr("The feed has no “{text}”, so “{name}” is used.").format(text=text, name=name)


def _unknown_route(feed: Feed, text: str) -> UnknownRouteError:
    running = [route for route in feed.routes if route.trips]
    spellings = {
        _folded(name): name
        for route in running
        for name in (route.route_id, route.short_name, route.long_name)
    }
    key = _folded(text)
    near = difflib.get_close_matches(key, spellings, n=5)
    near += sorted((name for name in spellings if key in name and name not in near), key=len)
    if near:
        return UnknownRouteError(
            tr("routes.txt has no route “{route}”. The nearest are: {near}.").format(
                route=text, near=listing((spellings[name] for name in near), 8)
            )
        )
    return UnknownRouteError(
        tr("routes.txt has no route “{route}”. Give an id, number or name: {routes}.").format(
            route=text, routes=listing(dict.fromkeys(each.name for each in running), _MOST_CHOICES)
        )
    )


def _choices(feed: Feed, routes: Iterable[FeedRoute]) -> str:
    described = []
    for route in routes:
        stops = patterns_of(feed, route)[0].stops
        terminals = tr("{first} to {last}").format(
            first=feed.stop_names[stops[0]], last=feed.stop_names[stops[-1]]
        )
        described.append(
            f"{route.route_id} ({', '.join(filter(None, [route.agency.name, terminals]))})"
        )
    return listing(described, _MOST_CHOICES)


def _folded(text: str) -> str:
    return " ".join(text.casefold().split())
