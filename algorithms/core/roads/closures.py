"""Which roads a planner has closed, by drawing or selecting streets and areas."""

from __future__ import annotations

import numpy as np

from ..arrays import argmin_by
from ..boxes import box_around
from ..demand.areas import inside
from ..feedback import Feedback
from ..polylines import Polylines, bend, heading
from ..text import tr
from ..wkb import LINE, POINT, POLYGON, Shapes
from .layer import Roads

_STEP = 4.0  # metres between the points by which a closure and a road are compared
_BESIDE = 20.0  # metres; a line that is drawn by hand is no nearer than this to its street
_PARALLEL = 35.0  # degrees
# A closed line closes a road that it follows for these metres, or for most of its length.
_LEAST_SHARED, _MOST_OF_IT = 24.0, 0.6


def closed_edges(edges: Polylines, roads: Roads, feedback: Feedback) -> np.ndarray:
    """Returns an (edges,) mask of those that the planner has closed.

    An edge is closed if it enters an area, if a line runs along it, or if a point is on it.
    """
    closed, closures = np.zeros(len(edges), dtype=bool), roads.restrictions.closed
    if closures is None:
        return closed
    idle, extent = [], box_around(edges.xy, _BESIDE)
    for feature in np.unique(closures.feature):
        feedback.check()
        shapes = closures.take(np.flatnonzero(closures.feature == feature))
        box = box_around(shapes.parts.xy, 0)
        if (box[0] <= extent[1]).all() and (extent[0] <= box[1]).all():
            found = _closed_by(edges, shapes)
            closed[found] = True
            if len(found):
                continue
        idle.append(shapes.parts.xy)
    text = tr(
        "Features of CLOSED that close no road that a bus may use: {count} (at {places}). Draw "
        "each along its street, across it or over it."
    )
    roads.warn_of_ignored(text, idle, feedback)
    return closed


def _closed_by(edges: Polylines, shapes: Shapes) -> np.ndarray:
    """Returns the edges that one feature closes."""
    found = [np.zeros(0, dtype=np.int64)]
    areas, lines, points = (shapes.only(kind) for kind in (POLYGON, LINE, POINT))
    if len(areas.feature) and len(near := edges.touching(box_around(areas.parts.xy, 0))):
        xy, edge = edges.take(near).every(_STEP)
        found += [near[edge[inside(areas)(xy)]], near[edges.take(near).crossings(areas.parts)[0]]]
    if len(points.feature):
        snaps = edges.nearest(points.parts.xy)
        found.append(snaps.line[snaps.distance <= _BESIDE])
    found += [_along(edges, Polylines.of([line])) for line in lines.parts.split()]
    return np.concatenate(found)


def _along(edges: Polylines, line: Polylines) -> np.ndarray:
    """Returns the edges that one line follows; failing any, those that it is drawn across."""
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
