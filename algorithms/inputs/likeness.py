"""What a layer seems to be, by its fields. Dialogs ask, so it imports nothing heavy."""

from __future__ import annotations

from collections.abc import Iterable

HANDFUL = 5  # features; so few with no class of road are more likely a route than a network

_ROUTES = ({"pathindex"}, {"route_id"}, {"shape_id"}, {"pop", "poi", "dist"})
_STOPS = ({"stop_id"}, {"stop_name"}, {"trip_id"}, {"seq", "id"}, {"id", "pop", "poi"})
_ROADS = ({"highway"}, {"fclass"}, {"class"}, {"oneway"}, {"one_way"}, {"dir_travel"})
_RESULTS = ({"pathindex"}, {"before", "after"}, {"local_i"})


def _has(fields: Iterable[str], signs: Iterable[set[str]]) -> bool:
    names = {name.casefold() for name in fields}
    return any(sign <= names for sign in signs)


def like_roads(fields: Iterable[str]) -> bool:
    return _has(fields, _ROADS)


def like_bus_lines(fields: list[str]) -> bool:
    """Tells whether a layer of lines has the fields of bus lines, and not those of roads.

    Highway agencies have a route_id too, beside a class of road.
    """
    return _has(fields, _ROUTES) and not like_roads(fields)


def like_stops(fields: Iterable[str]) -> bool:
    return _has(fields, _STOPS)


def like_results(fields: Iterable[str]) -> bool:
    return _has(fields, _RESULTS)
