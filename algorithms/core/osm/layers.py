"""The parts of an extract as layers: a table and its shapes in degrees."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

import numpy as np

from ..polylines import Polylines
from ..tables.table import Table
from ..wkb import LINE, Shapes
from .extract import Extract
from .gates import GATES

BARRIER = "barrier"  # as a value of the field "restriction"
# A layer has one kind of geometry, so a barrier is a short line whose middle it stands on.
_TICK = np.array([(-2e-5, 0.0), (0.0, 0.0), (2e-5, 0.0)])

PLACE_FIELDS = {
    "osm_type": str,
    "osm_id": int,
    "name": str,
    "category": str,
    "tag": str,
    "weight": float,
}
LIMIT_FIELDS = ("maxheight", "maxwidth", "maxweight")
RESTRICTION_FIELDS = {"osm_id": int, "restriction": str, "barrier": str, "blocks": int}
RESTRICTION_FIELDS |= dict.fromkeys(LIMIT_FIELDS, float)


def roads_layer(extract: Extract) -> tuple[Table, Shapes]:
    """Returns a layer of lines that carry their own gates, so that walks need no other layer."""
    table = extract.road_table
    gates = [extract.gates.get(row) for row in range(len(table))]
    return replace(table, columns={**table.columns, GATES: gates}), _lines(extract.roads)


def places_layer(extract: Extract) -> tuple[Table, Shapes]:
    """Returns a layer with a point for each place, even one that is mapped as an area."""
    rows = [[getattr(place, name) or None for name in PLACE_FIELDS] for place in extract.places]
    xy = np.array([place.lonlat for place in extract.places]).reshape(-1, 2)
    return _table(PLACE_FIELDS, rows), Shapes.of_points(xy)


def restrictions_layer(extract: Extract) -> tuple[Table, Shapes]:
    """Returns a layer of lines: the turn restrictions, then the barriers."""
    rows: list[list[Any]] = [
        [turn.osm_id, turn.restriction, None, None, None, None, None]
        for turn in extract.restrictions
    ]
    rows += [
        [
            each.osm_id,
            BARRIER,
            each.barrier or None,
            each.blocks,
            each.height,
            each.width,
            each.weight,
        ]
        for each in extract.barriers
    ]
    lines = [turn.lonlat for turn in extract.restrictions]
    lines += [each.lonlat + _TICK for each in extract.barriers]
    return _table(RESTRICTION_FIELDS, rows), _lines(Polylines.of(lines))


def _table(fields: dict[str, type], rows: list[list[Any]]) -> Table:
    columns = {name: [row[index] for row in rows] for index, name in enumerate(fields)}
    return Table("", columns, list(columns["osm_id"]), "feature")


def _lines(lines: Polylines) -> Shapes:
    return Shapes(lines, np.arange(len(lines)), np.full(len(lines), LINE))
