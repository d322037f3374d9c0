"""Reads the way that an existing line is driven."""

from __future__ import annotations

import math

import numpy as np

from ..core.alignment import align
from ..core.errors import UserError
from ..core.stops import Stops
from ..core.text import tr
from ..core.wkb import LINE
from .projection import Projection
from .vector_source import VectorSource


def read_shape(source: VectorSource, projection: Projection, line: Stops) -> np.ndarray:
    """Reads a line's shape as (n, 2) metres. Among several, it takes the one the stops fit best."""
    features = source.read(projection, [])
    parts = features.shapes.only(LINE)
    if not len(parts.feature):
        text = tr('"{layer}" has no lines. For EXISTING_SHAPE, choose the Lines of a GTFS import.')
        raise UserError(text.format(layer=source.name))
    rows = np.unique(parts.feature)
    shapes = [
        chained(parts.parts.take(np.flatnonzero(parts.feature == row)).split()) for row in rows
    ]
    if len(shapes) == 1:
        return shapes[0]
    best = int(
        np.argmin([align(shape, line.xy, source.feedback).distance.sum() for shape in shapes])
    )
    text = tr('"{layer}" has {count} lines. The one that fits the stops best was used: {place}.')
    place = features.table.place(rows[best])
    source.feedback.warn(text.format(layer=source.name, count=len(shapes), place=place))
    return shapes[best]


def chained(parts: list[np.ndarray]) -> np.ndarray:
    """Joins parts, in any order and direction, into one line. Each joins the end nearest to it."""
    chain, rest = parts[0], parts[1:]
    while rest:
        joints = [
            (math.dist(head[-1], tail[0]), index, head, tail)
            for index, part in enumerate(rest)
            for piece in (part, part[::-1])
            for head, tail in ((chain, piece), (piece, chain))
        ]
        _, index, head, tail = min(joints, key=lambda joint: joint[0])
        chain = np.vstack([head, tail])
        del rest[index]
    return chain
