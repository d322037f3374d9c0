"""Reads stops and lines of stops."""

from __future__ import annotations

from typing import Optional

import numpy as np

from ..core.arrays import run_starts
from ..core.errors import UserError
from ..core.feedback import Feedback
from ..core.stops import Stops, unused
from ..core.tables.table import Table
from ..core.text import listing, tr
from ..core.wkb import POINT
from .projection import Projection
from .vector_source import Features, VectorSource

# The fields of the stops' own people and places: "" finds one by its name, and None leaves it to a
# layer of demand.
FigureFields = tuple[Optional[str], Optional[str]]


def as_points(source: VectorSource, features: Features) -> tuple[Table, np.ndarray, np.ndarray]:
    """Returns a row for each point, the points, and a mask of the later points of multipoints."""
    shapes = features.shapes
    if (shapes.kind != POINT).any():
        raise UserError(
            tr(
                '"{layer}" holds lines or polygons where points are needed. Choose a point layer.'
            ).format(layer=source.name)
        )
    later = ~run_starts(shapes.feature)
    if not later.any():
        return features.table, shapes.parts.xy, later
    source.feedback.warn(
        tr(
            '"{layer}" has multipoints: each further point ({count} in all) counts as a stop.'
        ).format(layer=source.name, count=later.sum())
    )
    return features.table.take(shapes.feature), shapes.parts.xy, later


def read_points(
    source: VectorSource, projection: Projection, id_field: str = ""
) -> tuple[Stops, Table]:
    """Reads a layer's points as stops, with their table. Those with no id get a number for one."""
    table, xy, later = as_points(source, source.read(projection))
    field, name = table.find("id", id_field), table.find("name")
    ids = table.texts(field) if field else [""] * len(table)
    blank = [row for row, text in enumerate(ids) if not text]
    if blank and field:
        source.feedback.warn(
            tr(
                'Stops of "{layer}" that have no id, and were given one: {count} ({places}).'
            ).format(count=len(blank), layer=source.name, places=listing(map(table.place, blank)))
        )
    taken = set(ids)
    for row in sorted({*blank, *np.flatnonzero(later).tolist()}):
        ids[row] = unused(ids[row] or str(row + 1), taken)
        taken.add(ids[row])
    return Stops(ids, table.texts(name) if name else [""] * len(ids), xy, layer=source.name), table


def read_stop_table(
    source: VectorSource, projection: Projection, id_field: str, figures: FigureFields | None
) -> tuple[Stops, Table]:
    """Reads stops from a layer that must have an id field, with their table.

    The stops have their own figures unless ``figures`` is None.
    """
    source.header.require("id", id_field, "ID_FIELD")
    stops, table = read_points(source, projection, id_field)
    if figures:
        stops.values = own_figures(table, figures, source.feedback, needed=True)
    return stops, table


def read_candidates(
    source: VectorSource, projection: Projection, id_field: str, figures: FigureFields | None
) -> Stops:
    """Reads the stops for a search, which must each have an id that no other has.

    They have their own figures unless ``figures`` is None.
    """
    stops = read_stop_table(source, projection, id_field, figures)[0]
    stops.check_unique()
    if shared := len(stops) - len(np.unique(stops.xy.round(2), axis=0)):
        source.feedback.warn(
            tr(
                'Stops of "{layer}" that stand on another: {count}. A route calls at only one of '
                "them."
            ).format(count=shared, layer=stops.layer)
        )
    return stops


def own_figures(
    table: Table, fields: FigureFields, feedback: Feedback, *, needed: bool
) -> np.ndarray | None:
    """Returns the stops' own people and places, as (stops, 2).

    It is None if no figure is wanted, or if one that is not ``needed`` is absent.
    """
    if all(name is None for name in fields):
        return None
    values = np.zeros((len(table), 2))
    for column, (role, name) in enumerate(zip(("pop", "poi"), fields)):
        if name is None:
            continue
        chosen = name if needed or table.named(name) else ""
        if needed and None not in fields:
            table.require(role, chosen, f"{role.upper()}_FIELD")
        if field := table.find(role, chosen):
            values[:, column] = table.amounts(field, feedback)
        elif not needed:
            return None
    return values


def read_in_sequence(source: VectorSource, projection: Projection) -> tuple[Stops, Table]:
    """Reads points in the order of their seq field, or else in that of their features."""
    return in_sequence(*read_points(source, projection))


def in_sequence(stops: Stops, table: Table) -> tuple[Stops, Table]:
    field = table.find("seq")
    if not field:
        return stops, table
    seq = table.numbers(field)
    values, counts = np.unique(seq[~np.isnan(seq)], return_counts=True)
    if np.isnan(seq).any() or (counts > 1).any():
        raise UserError(
            tr(
                'The field "{field}" of "{layer}" must give each point its own place in the order, '
                "but has empty or repeated values ({values}). If the layer holds several lines, "
                "select one."
            ).format(
                field=field, layer=table.name, values=listing(f"{v:g}" for v in values[counts > 1])
            )
        )
    order = np.argsort(seq)
    return stops.take(order), table.take(order)


def read_line(
    source: VectorSource, projection: Projection, figures: FigureFields | None = None
) -> Stops:
    """Reads the stops of an existing line in order, with their own figures if they have them."""
    line, table = read_in_sequence(source, projection)
    if len(np.unique(line.xy.round(), axis=0)) < 2:
        raise UserError(
            tr(
                '"{layer}" has fewer than two stops. EXISTING needs all the stops of one line.'
            ).format(layer=line.layer)
        )
    if figures:
        line.values = own_figures(table, figures, source.feedback, needed=False)
    return line


def own_id(table: Table, id_field: str) -> str | None:
    """Returns the input's id field if it has the very name of an output's ID, or else None."""
    field = table.find("id", id_field)
    return field if field and field.lower() == "id" else None


def read_values(
    source: VectorSource, projection: Projection, chosen: str
) -> tuple[str, Table, np.ndarray, np.ndarray]:
    """Reads a field's name, and the rows, points and values of the features that have a value."""
    field = source.header.require("pop", chosen, "FIELD")
    table, xy, _ = as_points(source, source.read(projection))
    values = table.counts(field, source.feedback)
    known = np.flatnonzero(~np.isnan(values))
    if len(known) < len(values):
        source.feedback.warn(
            tr('Points of "{layer}" that have no "{field}", and are left out: {count}.').format(
                count=len(values) - len(known), layer=source.name, field=field
            )
        )
    return field, table.take(known), xy[known], values[known]
