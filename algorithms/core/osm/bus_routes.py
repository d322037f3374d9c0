"""The relations of bus routes, with their ways and stops in the order listed."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from .blocks import NODE, RELATION, WAY, Tags
from .selection import Relation, Selection, Wanted

_MODES = ("bus", "trolleybus", "minibus", "share_taxi")
_KEYS = {
    *("type", "route", "route_master", "ref", "name", "highway", "public_transport", "bus"),
    *("interval", "interval:conditional", "opening_hours", "duration"),
    *("oneway", "oneway:bus", "oneway:psv", "junction"),
}
_DRIVEN = {
    "": (True, True),
    "route": (True, True),
    "forward": (True, False),
    "backward": (False, True),
}
_MOST_ON_A_STREET = 200  # routes, on average


def _is_wanted(tags: Tags) -> bool:
    return tags.get("type") in ("route", "route_master") and tags.get(tags["type"]) in _MODES


_STOPS = {"highway": ("bus_stop",), "public_transport": ("platform", "stop_position")}
OF_BUS_ROUTES = Wanted(_STOPS, {}, _is_wanted, _KEYS.__contains__, _MOST_ON_A_STREET)


class MappedStop(NamedTuple):
    """A mapped stop is where riders wait, or else where the bus stands."""

    key: str  # its id, after n or w
    name: str
    lonlat: np.ndarray
    is_platform: bool


class MappedWay(NamedTuple):
    """A mapped way is a street of a route."""

    lonlat: np.ndarray
    name: str
    allowed: tuple[bool, bool]  # to be driven as it is drawn, and against that


class BusRoute(NamedTuple):
    """A bus route is one relation."""

    osm_id: int
    tags: Tags
    master: Tags  # of its route_master; empty if it has none
    ways: list[MappedWay]
    stops: list[MappedStop]
    has_roles: bool  # some of its ways are marked forward or backward
    lacking: int  # members that are not in the file


class BusRoutes(NamedTuple):
    """Bus routes are those of an extract, with all its bus stops."""

    routes: list[BusRoute]
    stops: list[MappedStop]

    @property
    def lonlat(self) -> np.ndarray:
        ways = (way.lonlat for route in self.routes for way in route.ways)
        stops = (stop.lonlat for route in self.routes for stop in route.stops)
        return np.vstack([np.zeros((0, 2)), *ways, *stops])


def bus_routes(found: Selection) -> BusRoutes:
    masters = {
        ref: each.tags
        for each in found.relations
        for kind, ref, _ in each.members
        if kind == RELATION and each.tags["type"] == "route_master"
    }
    routes = [
        _route(found, each, masters.get(each.osm_id, {}))
        for each in found.relations
        if each.tags["type"] == "route"
    ]
    stops = (
        _stop(found, NODE, key, "platform")
        for key, tags in sorted(found.node_tags.items())
        if tags.get("highway") == "bus_stop" or tags.get("bus") == "yes"
    )
    return BusRoutes(routes, list(filter(None, stops)))


def _route(found: Selection, relation: Relation, master: Tags) -> BusRoute:
    ways, stops, has_roles = [], [], False
    for kind, ref, role in relation.members:
        if kind == WAY and role in _DRIVEN:
            ways.append(_way(found, ref, role))
            has_roles |= not all(_DRIVEN[role])
        elif kind == NODE or (kind == WAY and "platform" in role):
            stops.append(_stop(found, kind, ref, role))
    lacking = sum(each is None for each in (*ways, *stops))
    own = list(filter(None, ways)), list(filter(None, stops))
    return BusRoute(relation.osm_id, relation.tags, master, *own, has_roles, lacking)


def _points(found: Selection, row: int | None) -> np.ndarray:
    nodes = found.nodes[found.run(row)] if row is not None else found.nodes[:0]
    return found.lonlat[nodes[nodes >= 0]]


def _way(found: Selection, ref: int, role: str) -> MappedWay | None:
    row = found.way(ref)
    if row is None or len(lonlat := _points(found, row)) < 2:
        return None
    tags = found.way_tags[row]
    usual = tags.get("oneway", "yes" if tags.get("junction") == "roundabout" else "no")
    oneway = tags.get("oneway:bus") or tags.get("oneway:psv") or usual
    legal = oneway != "-1", oneway not in ("yes", "true", "1")
    return MappedWay(lonlat, tags.get("name", ""), legal if all(_DRIVEN[role]) else _DRIVEN[role])


def _stop(found: Selection, kind: int, ref: int, role: str) -> MappedStop | None:
    if kind == WAY:
        row = found.way(ref)
        if row is None or not len(lonlat := _points(found, row)):
            return None
        return MappedStop(f"w{ref}", found.way_tags[row].get("name", ""), lonlat.mean(axis=0), True)
    if (row := found.node(ref)) is None:
        return None
    tags = found.node_tags.get(ref, {})
    is_platform = "platform" in role or (
        not role and tags.get("public_transport") != "stop_position"
    )
    return MappedStop(f"n{ref}", tags.get("name", ""), found.lonlat[row], is_platform)
