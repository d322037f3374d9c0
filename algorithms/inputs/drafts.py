"""Reads a route that was made by hand: its stops, or a sketch of it."""

from __future__ import annotations

import numpy as np

from ..core.errors import UserError
from ..core.planning.drafts.draft_scorer import Draft
from ..core.planning.drafts.planned_path import PlannedPath
from ..core.planning.fronts.shortlist import chosen_route
from ..core.polylines import Polylines, without_repeats
from ..core.tables.table import Table
from ..core.text import listing, tr
from ..core.wkb import LINE
from .projection import Projection
from .routes import read_routes
from .shapes import chained
from .stops import FigureFields, in_sequence, own_figures, read_points
from .vector_source import VectorSource

_SHORTEST_SKETCH = 50.0  # metres


def read_sketch(
    source: VectorSource, projection: Projection, number: int | None
) -> np.ndarray | None:
    """Reads a sketch of a route as (n, 2) metres, or returns None if the layer holds no lines."""
    features = source.read(projection)
    parts = features.shapes.only(LINE)
    if not len(parts.feature):
        return None
    if features.table.named("StopsAt"):
        text = tr(
            '"{layer}" holds planned routes, but is taken as a sketch and given new stops. To keep '
            "the stops, give those as INPUT and this layer as ROUTES."
        )
        source.feedback.warn(text.format(layer=source.name))
    rows = np.intersect1d(parts.feature, _rows_of_route(features.table, number)[0])
    if len(rows) != 1:
        text = tr('"{layer}" has {count} lines. Select one, and tick "Selected features only".')
        raise UserError(text.format(layer=source.name, count=len(rows)))
    line = chained(parts.parts.take(np.flatnonzero(parts.feature == rows[0])).split())
    if Polylines.of([line]).length[0] < _SHORTEST_SKETCH:
        text = tr('The line in "{layer}" is under {least:.0f} m long. Draw the whole route.')
        raise UserError(text.format(layer=source.name, least=_SHORTEST_SKETCH))
    return without_repeats(line)


def read_draft(
    source: VectorSource, projection: Projection, number: int | None, figures: FigureFields
) -> Draft:
    """Reads a route's stops in order: of several routes, those of the one with this PathIndex."""
    stops, table = read_points(source, projection)
    rows, number = _rows_of_route(table, number)
    stops, table = in_sequence(stops.take(rows), table.take(rows))
    if len(np.unique(stops.xy.round(), axis=0)) < 2:
        text = tr('"{layer}" has fewer than two stops. Give all the stops of a route, or a line.')
        raise UserError(text.format(layer=source.name))
    stops.values = own_figures(table, figures, source.feedback, needed=False)
    # Only in RouteFront's own layers is this known to be the direction of travel.
    field = table.named("Bearing") if table.named("Along") else None
    return Draft(stops, None, table.numbers(field) if field else None, number)


def read_planned_path(
    source: VectorSource, projection: Projection, number: int
) -> PlannedPath | None:
    """Reads the way that one of these routes was planned to go, or None if not on roads."""
    routes, stops = read_routes(source, projection, None)
    route = routes[0] if len(routes) == 1 else chosen_route(routes, number)
    if route.line is None or route.along is None:
        text = tr('ROUTES is not used, as "{layer}" was not planned on roads.')
        source.feedback.warn(text.format(layer=source.name))
        return None
    return PlannedPath([stops.ids[row] for row in route.stops], route.line, route.along)


def _rows_of_route(table: Table, number: int | None) -> tuple[np.ndarray, int]:
    """Returns the rows of a table that belong to one route, and that route's PathIndex."""
    field = table.named("PathIndex")
    numbers = table.numbers(field) if field else np.zeros(0)
    known = np.unique(numbers[~np.isnan(numbers)])
    if not len(known):
        return np.arange(len(table)), number or 1
    if number is None and len(known) == 1:
        # A stop that was added by hand may have been left without a number.
        return np.arange(len(table)), max(int(known[0]), 1)
    if number not in known:
        text = tr('Set PATH_INDEX to one of the routes in "{layer}": {numbers}.')
        raise UserError(text.format(layer=table.name, numbers=listing(f"{n:g}" for n in known)))
    if np.isnan(numbers).any():
        text = tr('{place} of "{layer}" has no PathIndex. Give it that of its route.')
        place = table.place(int(np.isnan(numbers).argmax()))
        raise UserError(text.format(place=place.capitalize(), layer=table.name))
    return np.flatnonzero(numbers == number), number or 1
