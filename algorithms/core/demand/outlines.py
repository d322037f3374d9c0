"""Catchments as polygons, for drawing. The figures never come from these."""

from __future__ import annotations

from typing import Any

import numpy as np
from shapely.geometry import Point, box
from shapely.ops import unary_union

from ..feedback import Feedback
from .catchment import Demand
from .sampling import SAMPLES, Samples

_QUARTER_SEGMENTS = 24  # of a circle: enough to look round
_SMOOTHING = 0.75  # of a cell: just over half its diagonal, which takes the steps off an edge


class _Land:
    """The land is a demand layer of grid points, whose weights are their own coordinates."""

    def __init__(self, xy: np.ndarray) -> None:
        self.xy = xy

    def sample(self, *_: Any) -> Samples:
        return Samples(self.xy, np.arange(len(self.xy)), self.xy)


def outline(xy: np.ndarray, radius: float, demand: Demand | None, feedback: Feedback) -> Any:
    """Returns the land within reach of (n, 2) stops, as a shapely geometry in metres."""
    if demand is None or demand.walkways is None:
        return unary_union([Point(*stop).buffer(radius, _QUARTER_SEGMENTS) for stop in xy])

    step = radius / SAMPLES
    around = np.mgrid[-SAMPLES - 1 : SAMPLES + 2, -SAMPLES - 1 : SAMPLES + 2].reshape(2, -1).T
    cells = np.unique((np.round(xy / step)[:, None] + around).reshape(-1, 2), axis=0)
    land = Demand([_Land(cells * step)], radius, walkways=demand.walkways).coverage(xy, feedback)
    cells = np.unique(np.round(land.weights[land.cover.indices] / step), axis=0)
    # One box for each run of cells in a column keeps the union quick.
    opens = np.flatnonzero((np.diff(cells, axis=0, prepend=np.inf) != (0, 1)).any(axis=1))
    corners = np.hstack([cells[opens] - 0.5, cells[np.roll(opens, -1) - 1] + 0.5]) * step
    return unary_union([box(*corner) for corner in corners]).simplify(_SMOOTHING * step).buffer(0)


def rings_of(shape: Any) -> list[list[np.ndarray]]:
    """Returns the (n, 2) rings of each polygon in a shapely geometry, the outer one first."""
    parts = [part for part in getattr(shape, "geoms", [shape]) if part.geom_type == "Polygon"]
    return [
        [np.array(ring.coords) for ring in (part.exterior, *part.interiors)]
        for part in parts
        if not part.is_empty
    ]
