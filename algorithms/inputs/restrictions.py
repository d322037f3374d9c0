"""Reads banned turns and barriers: those of Import OpenStreetMap, or a planner's own."""

from __future__ import annotations

import numpy as np

from ..core.alignment import points_along
from ..core.errors import UserError
from ..core.osm.layers import BARRIER, LIMIT_FIELDS
from ..core.polylines import Polylines, without_repeats
from ..core.roads.dimensions import BusSize, bus_limits
from ..core.roads.restrictions import Barrier, Restrictions, Turn
from ..core.tables.table import Table
from ..core.text import tr
from ..core.wkb import POINT, POLYGON
from .projection import Projection
from .vector_source import VectorSource


def read_restrictions(
    source: VectorSource, projection: Projection, box: np.ndarray | None, bus: BusSize
) -> Restrictions:
    """Reads the banned turns and barriers that bind a bus of this size.

    Those with an ``osm_id`` lie exactly on the roads.
    """
    features = source.read(projection, None, box)
    table, shapes = features.table, features.shapes
    if (shapes.kind == POLYGON).any():
        text = tr(
            '"{layer}" holds areas, but RESTRICTIONS takes lines for turns and points for '
            "barriers. Give areas as CLOSED."
        )
        raise UserError(text.format(layer=source.name))
    # A shapefile cuts the name short.
    kinds = table.texts_or_blanks("restriction" if table.named("restriction") else "restrictio")
    ids, stops = table.texts_or_blanks("osm_id"), _stops_the_bus(table, bus)
    found = Restrictions()
    for row, shape, xy in zip(shapes.feature.tolist(), shapes.kind.tolist(), shapes.parts.split()):
        kind, surveyed = kinds[row].lower(), bool(ids[row])
        if shape != POINT and kind != BARRIER:
            found.turns.append(Turn(without_repeats(xy), kind.startswith("only"), surveyed))
        elif stops[row]:
            found.barriers.append(Barrier(xy[0] if shape == POINT else _middle(xy), surveyed))
    return found


def _stops_the_bus(table: Table, bus: BusSize) -> list[bool]:
    """Tells for each row whether, as a barrier, it stops this bus.

    One that has neither ``blocks`` nor a limit stops any bus.
    """
    found = []
    for blocks, *signs in zip(*map(table.texts_or_blanks, ("blocks", *LIMIT_FIELDS))):
        limits = bus_limits(dict(zip(LIMIT_FIELDS, signs)))
        solid = blocks.lower() not in ("0", "false", "no") if blocks else not any(limits)
        found.append(solid or not bus.fits(limits))
    return found


def _middle(line: np.ndarray) -> np.ndarray:
    return points_along(line, Polylines.of([line]).length / 2)[0]
