"""Reads the origins or the destinations of journeys."""

from __future__ import annotations

from collections import Counter

import numpy as np

from ..core.errors import UserError
from ..core.journeys.matrix import Ends
from ..core.text import listing, tr
from ..core.wkb import POINT
from .projection import Projection
from .vector_source import VectorSource


def read_ends(source: VectorSource, projection: Projection, id_field: str) -> Ends:
    """Reads a point for each feature. For a line or an area, it is the middle of the vertices."""
    field, name = source.header.find("id", id_field), source.name
    features = source.read(projection, [field] if field else [])
    table, shapes = features.table, features.shapes
    if not len(table):
        text = tr('"{layer}" has no features with a geometry. Choose another layer.')
        raise UserError(text.format(layer=name))
    owner = shapes.feature[shapes.parts.owner]
    counts = np.bincount(owner)
    xy = np.column_stack([np.bincount(owner, axis) / counts for axis in shapes.parts.xy.T])
    if (shapes.kind != POINT).any() or len(owner) > len(table):
        text = tr(
            'Features of "{layer}" that are not single points, and are timed from their middles: '
            "{count}."
        )
        source.feedback.warn(text.format(count=(counts > 1).sum(), layer=name))
    if field is None:
        text = tr('"{layer}" has no id field, so its features are numbered from 1. Set ID_FIELD.')
        source.feedback.warn(text.format(layer=name))
        return Ends([str(row + 1) for row in range(len(xy))], xy, name)
    ids = table.texts(field)
    if unfit := [f'"{key}"' for key, count in Counter(ids).items() if count > 1 or not key]:
        text = tr(
            'The field "{field}" of "{layer}" has empty or repeated ids: {ids}. Give each feature '
            "its own, or choose another ID_FIELD."
        )
        raise UserError(text.format(field=field, layer=name, ids=listing(unfit)))
    return Ends(ids, xy, name)
