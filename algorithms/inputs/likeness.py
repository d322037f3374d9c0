"""What a layer seems to be, by its fields. Dialogs ask, so it imports nothing heavy."""

from __future__ import annotations

import re
from collections.abc import Iterable

HANDFUL = 5  # features; so few with no class of road are more likely a route than a network

_ROUTES = ({"pathindex"}, {"route_id"}, {"shape_id"}, {"pop", "poi", "dist"})
_STOPS = ({"stop_id"}, {"stop_name"}, {"trip_id"}, {"seq", "id"}, {"id", "pop", "poi"})
_ROADS = ({"highway"}, {"fclass"}, {"class"}, {"oneway"}, {"one_way"}, {"dir_travel"})
_RESULTS = ({"pathindex"}, {"before", "after"}, {"local_i"})

_PEOPLE = re.compile(r"pop|census|resident|people|_ppp_|人口", re.I)
_HEIGHTS = re.compile(
    r"(?<![a-z])(dem|dtm|dsm|mdt|mnt|dgm)(?![a-z])|srtm|gdem|elevation|altitude|hillshade|高程",
    re.I,
)
_CODES = re.compile(
    r"(.* )?(id|fid|oid|gid|uid|objectid|geoid|code|zip|zipcode|postcode|postal|fips)"
    r"|(id|cod|cd|codigo|code|zcta) .*|codigo|cep|plz|tract(ce)?|year|phone"
    r"|x|y|lon|lng|lat|longitude|latitude|.*(编号|编码|代码|邮编)"
)


def named_as_people(name: str) -> bool:
    return bool(_PEOPLE.search(name))


def named_as_heights(name: str) -> bool:
    return bool(_HEIGHTS.search(name)) and not named_as_people(name)


def named_as_code(field: str) -> bool:
    """Tells whether a field's name is that of an id, a postcode, a year or a coordinate."""
    words = re.findall(r"[^\W\d_]+", re.sub(r"(?<=[a-z])(?=[A-Z])", " ", field).casefold())
    is_count = named_as_people(field) or bool({"by", "per", "in"} & set(words))
    return bool(_CODES.fullmatch(" ".join(words))) and not is_count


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
