"""Which roads a planner has closed, by drawing or selecting streets and areas."""

from __future__ import annotations

import numpy as np

from ..arrays import argmin_by
from ..demand.areas import inside
from ..lines import Lines, bend, heading
from ..wkb import LINE, POINT, POLYGON, Shapes

_STEP = 4.0  # metres between the points by which a closure and a road are compared
_BESIDE = 20.0  # metres; a line that is drawn by hand is no nearer than this to its street
_PARALLEL = 35.0  # degrees
# A closed line closes a road that it follows for these metres, or for most of its length.
_LEAST_SHARED, _MOST_OF_IT = 24.0, 0.6


def closed_edges(edges: Lines, closures: Shapes) -> np.ndarray:
    """(edges,) mask: those that enter an area, that a line runs along, or that a point is on."""
    closed = np.zeros(len(edges), dtype=bool)
    areas, lines, points = (closures.only(kind) for kind in (POLYGON, LINE, POINT))
    if len(areas.feature):
        near = edges.touching(np.array([areas.parts.xy.min(axis=0), areas.parts.xy.max(axis=0)]))
        if len(near):
            xy, edge = edges.take(near).every(_STEP)
            closed[near[edge[inside(areas)(xy)]]] = True
            closed[near[edges.take(near).crossings(areas.parts)[0]]] = True
    if len(points.feature):
        snaps = edges.nearest(points.parts.xy)
        closed[snaps.line[snaps.distance <= _BESIDE]] = True
    for line in lines.parts.split():
        closed[_along(edges, Lines.of([line]))] = True
    return closed


def _along(edges: Lines, line: Lines) -> np.ndarray:
    """The edges that one line follows; failing any, those that it is drawn across."""
    xy = line.every(_STEP)[0]
    step = line.length[0] / (len(xy) - 1)
    middle, direction = (xy[1:] + xy[:-1]) / 2, heading(np.diff(xy, axis=0))
    snaps = edges.within(middle, _BESIDE)
    ahead, behind = (edges.at(snaps.line, snaps.offset + metres) for metres in (1, -1))
    angle = bend(heading(ahead - behind), direction[snaps.point])
    snaps = snaps.take(np.flatnonzero(np.minimum(angle, 180 - angle) <= _PARALLEL))
    nearest = snaps.line[argmin_by(snaps.distance, snaps.point)]
    shared = step * np.bincount(nearest, minlength=len(edges))
    enough = np.minimum(_LEAST_SHARED, _MOST_OF_IT * np.minimum(edges.length, line.length[0]))
    followed = np.flatnonzero((shared >= enough) & (shared > 0))
    return followed if len(followed) else edges.crossings(line)[0]
