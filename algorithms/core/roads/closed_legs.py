"""Which of a feed's legs use a street that the planner has closed."""

from __future__ import annotations

import numpy as np

from ..arrays import argmin_by, distinct_rows
from ..demand.areas import inside
from ..feedback import Feedback
from ..polylines import Polylines, bend, heading
from ..wkb import POLYGON
from .closures import closed_edges
from .restricted import RestrictedNetwork

_STEP = 10.0  # metres between the points of a leg that are looked at
_BESIDE = 25.0  # metres; a feed's shapes are no nearer than this to their streets
_PARALLEL = 35.0  # degrees
_FOLLOWED = 0.5  # of a closed road, or of 100 m of it, that a leg must run along


def closed_legs(shapes: Polylines, roads: RestrictedNetwork, feedback: Feedback) -> np.ndarray:
    """Marks the legs that enter a closed area, or whose nearest road is a closed one."""
    closed, closures = np.zeros(len(shapes), dtype=bool), roads.roads.restrictions.closed
    if closures is None:
        return closed
    xy, leg = shapes.every(_STEP)
    if len((areas := closures.only(POLYGON)).feature):
        closed[leg[inside(areas)(xy)]] = True
    edges = roads.plain.edges
    is_shut = closed_edges(edges, roads.roads, feedback.muted())
    steps = np.flatnonzero(leg[1:] == leg[:-1])
    snaps = edges.within((xy[steps] + xy[steps + 1]) / 2, _BESIDE)
    ahead, behind = (edges.at(snaps.line, snaps.offset + metres) for metres in (1, -1))
    angle = bend(heading(ahead - behind), heading(xy[steps + 1] - xy[steps])[snaps.point])
    snaps = snaps.take(np.flatnonzero(np.minimum(angle, 180 - angle) <= _PARALLEL))
    snaps = snaps.take(argmin_by(snaps.distance, snaps.point))
    snaps = snaps.take(np.flatnonzero(is_shut[snaps.line]))
    own = leg[steps[snaps.point]]
    first, which = distinct_rows(np.column_stack([own, snaps.line]))
    enough = np.minimum(np.minimum(edges.length[snaps.line], shapes.length[own]), 10 * _STEP)
    closed[own[first][_STEP * np.bincount(which) >= _FOLLOWED * enough[first]]] = True
    return closed
