"""Reads routes that an earlier step wrote, with their stops."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..core.errors import UserError
from ..core.feedback import Feedback
from ..core.planning.drafts.stored_routes import StoredRoute
from ..core.planning.spaces.road_waypoints import STOP_TO_ROAD
from ..core.planning.spaces.table_setup import with_line
from ..core.polylines import Polylines
from ..core.roles import ROLES
from ..core.stops import Stops, route_ids
from ..core.tables.table import Table
from ..core.text import listing, tr
from ..core.wkb import LINE
from .projection import Projection
from .stops import FigureFields, read_points, read_stop_table
from .vector_source import VectorSource


@dataclass
class RouteStops:
    """Route stops are the stops that some routes call at.

    One id is in two places if its stop was moved for one route.
    """

    stops: Stops
    row_on_route: dict[tuple[int, str], int]  # by PathIndex and id, where the layer gives both
    side: str = ""  # of the kerb, if the layer says


def read_route_stops(
    source: VectorSource,
    projection: Projection,
    id_field: str = "",
    figures: FigureFields | None = None,
) -> RouteStops:
    listed, table = (
        read_stop_table(source, projection, id_field, figures)
        if figures
        else read_points(source, projection, id_field)
    )
    side = next((text for text in table.texts_or_blanks("Side") if text in ("left", "right")), "")
    field = table.named("PathIndex")
    if field is None:
        return RouteStops(listed.without_repeats(source.feedback), {}, side)
    first, row = listed.distinct()
    numbers = np.nan_to_num(table.numbers(field)).astype(np.int64).tolist()
    return RouteStops(listed.take(first), dict(zip(zip(numbers, listed.ids), row)), side)


def listed_routes(
    table: Table, stops: Stops | None, feedback: Feedback
) -> tuple[list[int], list[list[str]]]:
    """Reads the PathIndex and the stop ids of each row of a table of routes."""
    if not len(table):
        raise UserError(tr('"{layer}" has no routes. Choose another.').format(layer=table.name))
    field, known, routes = table.require("route"), set(stops.ids if stops else ()), []
    for row, text in enumerate(table.texts(field)):
        if row % 2000 == 0:
            feedback.check()
        routes.append(route_ids(text, known))
        words = {"layer": table.name, "place": table.place(row)}
        if len(routes[-1]) < 2:
            text = tr('The route in {place} of "{layer}" has under two stops. Write it as O->A->D.')
            raise UserError(text.format(**words))
        if stops and not known.issuperset(routes[-1]):
            unknown = listing(f'"{name}"' for name in routes[-1] if name not in known)
            text = tr(
                'The route in {place} of "{layer}" has stops that "{stops}" lacks: {ids}. Give '
                "the stops that the routes were made from."
            )
            raise UserError(text.format(stops=stops.layer, ids=unknown, **words))
    index = table.find("path_index")
    numbers = table.numbers(index) if index else np.arange(1.0, len(table) + 1)
    if (wrong := np.flatnonzero((numbers % 1 != 0) | (np.abs(numbers) > 2**53))).size:
        raise UserError(
            tr('The field "{field}" of "{layer}" needs a whole number in {place}.').format(
                field=index, layer=table.name, place=table.place(wrong[0])
            )
        )
    _warn_of_oddities(table, numbers, routes, feedback)
    return numbers.astype(np.int64).tolist(), routes


def _warn_of_oddities(
    table: Table, numbers: np.ndarray, routes: list[list[str]], feedback: Feedback
) -> None:
    repeats = np.setdiff1d(np.arange(len(routes)), np.unique(numbers, return_index=True)[1])
    twice = [row for row, ids in enumerate(routes) if len(set(ids[1:])) < len(ids) - 1]
    feedback.check()
    ends = routes[0][0], routes[0][-1]
    elsewhere = [row for row, ids in enumerate(routes) if (ids[0], ids[-1]) != ends]
    for rows, text in (
        (
            repeats,
            tr('Routes of "{layer}" that repeat the PathIndex of another: {count} ({places}).'),
        ),
        (
            twice,
            tr('Routes of "{layer}" that call at one stop twice: {count} ({places}).'),
        ),
        (
            elsewhere,
            tr('Routes of "{layer}" that have other terminals than the first: {count} ({places}).'),
        ),
    ):
        if len(rows):
            places = listing(map(table.place, rows))
            feedback.warn(text.format(count=len(rows), layer=table.name, places=places))


def read_routes(
    source: VectorSource,
    projection: Projection,
    known: RouteStops | None,
    line: Stops | None = None,
) -> tuple[list[StoredRoute], Stops]:
    """Reads routes and their stops. Without a layer of stops, those are found on the lines."""
    feedback, lines = source.feedback, {}
    stops, own_row = (known.stops, known.row_on_route) if known else (None, {})
    if source.has_geometry and len(source.sample):
        features = source.read(projection)
        table, shapes = features.table, features.shapes.only(LINE)
        single = np.bincount(shapes.feature, minlength=len(table)) == 1
        lines = {
            row: xy for row, xy in zip(shapes.feature.tolist(), shapes.parts.split()) if single[row]
        }
    else:
        table = source.attributes()
    if stops and line:  # the routes may call at the line's stops, under the ids that they got
        stops = with_line(stops, line, feedback)[0]
    numbers, ids = listed_routes(table, stops, feedback)
    offsets, turns, roles = (table.texts_or_blanks(name) for name in ("StopsAt", "Turns", "Role"))
    routes = [
        StoredRoute(
            number,
            np.zeros(0),
            roles=tuple(role for role in ROLES if role in text),
            proposal=stored,
        )
        for number, text, stored in zip(numbers, roles, table.texts_or_blanks("Proposal"))
    ]
    for row, xy in lines.items():
        along = _distances(offsets[row])
        if len(along) == len(ids[row]) and along[-1] > 0 and (np.diff(along) >= 0).all():
            routes[row].line, routes[row].along = xy, along
            routes[row].turns = int(turns[row]) if turns[row].isdigit() else None
    if stops is None:
        stops = _stops_on_lines(table, routes, ids, lines, line, feedback)
    row_of = {name: row for row, name in reversed(list(enumerate(stops.ids)))}
    for route, names in zip(routes, ids):
        route.stops = np.array([own_row.get((route.number, name), row_of[name]) for name in names])
    return routes, stops


def _distances(text: str) -> np.ndarray:
    try:
        return np.array(text.split(), dtype=float)
    except ValueError:
        return np.zeros(0)


def _stops_on_lines(
    table: Table,
    routes: list[StoredRoute],
    ids: list[list[str]],
    lines: dict[int, np.ndarray],
    line: Stops | None,
    feedback: Feedback,
) -> Stops:
    found: dict[str, np.ndarray] = {}
    for row, (route, names) in enumerate(zip(routes, ids)):
        feedback.check()
        xy = lines.get(row, np.zeros((0, 2)))
        if route.along is not None:
            drawn = Polylines.of([xy])
            xy = drawn.at(
                np.zeros(len(names), dtype=int), route.along / route.along[-1] * drawn.length
            )
        if len(xy) != len(names):
            raise UserError(
                tr(
                    'The route in {place} of "{layer}" does not show where its stops are. Give '
                    "the stops too."
                ).format(place=table.place(row), layer=table.name)
            )
        for name, spot in zip(names, xy):
            found.setdefault(name, spot)
    stops = Stops(list(found), [""] * len(found), np.array(list(found.values())), layer=table.name)
    # The existing line's stops stand beside the road, not on it.
    for name, label, spot in zip(line.ids, line.names, line.xy) if line else ():
        if name in found and np.hypot(*(found[name] - spot)) <= STOP_TO_ROAD:
            row = stops.ids.index(name)
            stops.xy[row], stops.names[row] = spot, label
    return stops
