"""Reads the ways of OpenStreetMap's bus routes, and finds stops for those that list none."""

from __future__ import annotations

import re
from functools import partial
from typing import Callable

import numpy as np

from ..alignment import align
from ..arrays import lengths
from ..errors import UserError
from ..feedback import Caveat, Feedback
from ..osm.bus_routes import BusRoute, BusRoutes, MappedStop
from ..planning.returns.pairing import distance_to
from ..polylines import Polylines, is_loop
from ..stops import Stops
from ..text import listing, tr
from .chains import both_ways, runs_of
from .columns import hours_in, minutes_in
from .driving import Driving
from .given import GivenWay, Label, ServiceRow
from .passed_stops import passes_of, served
from .sites import Sites

_SAME_STOP = 40.0  # metres from a platform to where the bus stands at it
_LISTED = 150.0  # metres from its ways, within which a listed stop is the route's
_HOURS = re.compile(r"\d\d?:\d\d\s*-\s*\d\d?:\d\d")
_DAYS = re.compile(r"\b(?:Mo|Tu|We|Th|Fr|Sa|Su|PH)\b")

ToMetres = Callable[[np.ndarray], np.ndarray]


def mapped_ways(
    found: BusRoutes, name: str, to_metres: ToMetres, driving: Driving, feedback: Feedback
) -> list[GivenWay]:
    ways, streets = [], []
    for done, route in enumerate(found.routes):
        feedback.progress(done / len(found.routes))
        pieces = [to_metres(each.lonlat) for each in route.ways]
        for way in _ways_of(route, pieces, to_metres, driving, feedback):
            ways.append(way)
            streets.append(partial(_street_at, pieces, route))
    if not ways:
        text = tr(
            "{file} has no relation of a bus route. Use an extract that was not filtered to its "
            "roads, or a table of stops."
        )
        raise UserError(text.format(file=name))
    sites = Sites(_stops(found.stops, to_metres), driving.side)
    for way, street_at in zip(ways, streets):
        feedback.check()
        if way.shape is not None:
            sites.fill(way, way.shape, street_at)
    sites.warn(feedback)
    if cut := [str(_label(route)) for route in found.routes if route.lacking]:
        text = tr("Routes of which {file} lacks some ways or stops: {count} ({names}).")
        feedback.warn(Caveat(text.format(file=name, count=len(cut), names=listing(cut))))
    return ways


def _street_at(pieces: list[np.ndarray], route: BusRoute, xy: np.ndarray) -> str:
    return route.ways[Polylines.of(pieces).nearest(xy).line[0]].name


def _label(route: BusRoute) -> Label:
    tags, master = route.tags, route.master
    name = master.get("ref") or tags.get("ref") or master.get("name") or tags.get("name")
    return Label(name or str(route.osm_id), pattern=str(route.osm_id))


def _stops(stops: list[MappedStop], to_metres: ToMetres) -> Stops:
    xy = to_metres(np.reshape([each.lonlat for each in stops], (-1, 2)))
    return Stops([each.key for each in stops], [each.name for each in stops], xy)


def _ways_of(
    route: BusRoute,
    pieces: list[np.ndarray],
    to_metres: ToMetres,
    driving: Driving,
    feedback: Feedback,
) -> list[GivenWay]:
    label, stops = _label(route), _listed_stops(route, to_metres)
    service = _service(route.master | route.tags)
    if not pieces:
        return [GivenWay(label, stops, None, service)] if len(stops) else []
    allowed = np.array([each.allowed for each in route.ways])
    # An older way of mapping has both directions in one relation.
    if route.has_roles and (lines := both_ways(pieces, allowed)):
        return [
            GivenWay(label, _beside(line, stops, driving.side), line, service) for line in lines
        ]
    runs = runs_of(pieces)
    if _against_the_traffic(runs, pieces, allowed):
        runs = [run[::-1] for run in runs[::-1]]
    line = driving.bridged(runs, label)
    if len(stops):
        stops = stops.take(np.flatnonzero(distance_to(line, stops.xy) <= _LISTED))
    if len(stops) > 1:
        aligned = align(line, stops.xy, feedback)
        if aligned.distance.max() > _LISTED:  # they are listed in no order
            stops = _beside(line, stops, driving.side)
        elif not is_loop(line) and np.diff(lengths(line[[0, -1]] - stops.xy[0]))[0] < 0:
            line = line[::-1]
    return [GivenWay(label, stops, line, service)]


def _listed_stops(route: BusRoute, to_metres: ToMetres) -> Stops:
    """Returns the platforms, and the places where the bus stands that have none."""
    stops = _stops(route.stops, to_metres)
    is_platform = np.array([each.is_platform for each in route.stops], dtype=bool)
    apart = lengths(stops.xy[:, None] - stops.xy[is_platform]).min(axis=1, initial=np.inf)
    return stops.take(np.flatnonzero(is_platform | (apart > _SAME_STOP)))


def _beside(line: np.ndarray, stops: Stops, side: str) -> Stops:
    return stops.take(served(passes_of(line, stops.xy, _SAME_STOP, side), sided=False).stop)


def _against_the_traffic(
    runs: list[np.ndarray], pieces: list[np.ndarray], allowed: np.ndarray
) -> bool:
    """Tells whether most of the one-way streets are driven backwards, as listed from the end."""
    steps = {(*start, *end) for run in runs for start, end in zip(run.tolist(), run[1:].tolist())}
    votes = 0
    for piece, (forward, backward) in zip(pieces, allowed.tolist()):
        if forward != backward and (piece[0] != piece[-1]).any():
            start, end = piece[len(piece) // 2 - 1 :][:2].tolist()
            votes += (((*start, *end) in steps) - ((*end, *start) in steps)) * (forward - backward)
    return votes < 0


def _service(tags: dict[str, str]) -> list[ServiceRow]:
    """Returns a weekday's service by the tags. What cannot be read is left to be assumed."""
    hours = _weekday_hours(tags.get("opening_hours", "")) or [(None, None)]
    headway, minutes = (minutes_in(tags.get(key, "")) for key in ("interval", "duration"))
    rows = [ServiceRow(hours[0][0], hours[-1][1], None, None, minutes)]
    rows += [ServiceRow(*each, headway) for each in hours if headway]
    for value, condition in re.findall(
        r"([\d:]+)\s*@\s*(\([^)]*\)|[^;]*)", tags.get("interval:conditional", "")
    ):
        rows += [
            ServiceRow(*each, minutes_in(value)) for each in _weekday_hours(condition) if headway
        ]
    return [row for row in rows if row != ServiceRow()]


def _weekday_hours(text: str) -> list[tuple[int | None, int | None]]:
    rule = next((each for each in text.split(";") if "Mo" in each or not _DAYS.search(each)), "")
    return (
        [(0, 24 * 3600)]
        if rule.strip() == "24/7"
        else list(filter(None, map(hours_in, _HOURS.findall(rule))))
    )
