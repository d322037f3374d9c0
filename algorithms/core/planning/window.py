"""The part of the map that a question needs, so that a large city need not be read whole.

A request's box holds every stop that rules 3 and 4 could let in. It does not depend on the limits
on length or shift, so that tightening one only takes routes away.
"""

from __future__ import annotations

import numpy as np

from ..arrays import lengths
from ..boxes import box_around, joined
from .request import Request
from .spaces.search_space import band_width

# Metres of roads to read round some stops: enough for a one-way system between two of them.
BESIDE_A_LINE = 1000.0
BESIDE_A_NETWORK = 3000.0

_MARGIN = 700.0  # for a leg that leaves the corridor between two stops inside it
_LINE_WINDING = 1.25  # a line is seldom longer than this many times its straight legs
_TURN_COSTS = 1.1  # progress along the roads counts turns too, which add less than this
_LEAST_WIDENING = 3000.0  # metres; the next bridge over a river is seldom nearer


def widened(box: np.ndarray) -> np.ndarray:
    """Returns the box to try when the roads in this one do not join."""
    return box_around(box, max(_LEAST_WIDENING, np.ptp(box, axis=0).max() / 2))


def for_request(request: Request) -> np.ndarray:
    """Returns the box in which a request's routes can go.

    It holds for progress in straight lines or along the existing line.
    """
    waypoints = request.waypoints()
    box = _lenses(waypoints, lengths(np.diff(waypoints, axis=0)), request)
    if request.existing:
        length = _LINE_WINDING * lengths(np.diff(request.existing.xy, axis=0)).sum()
        # A stop at the band's very edge leaves no room for a leg beyond it.
        return joined(box, box_around(request.existing.xy, band_width(length)))
    return box


def for_road_progress(request: Request, drives: np.ndarray) -> np.ndarray:
    """Returns the box in which a request's routes can go, with progress along the roads.

    ``drives`` has the metres of the shortest drive in each section.
    """
    return _lenses(request.waypoints(), _TURN_COSTS * drives, request)


def _lenses(waypoints: np.ndarray, radii: np.ndarray, request: Request) -> np.ndarray:
    """Returns the box of the land that is within each section's radius of both its ends."""
    start, end, radius = waypoints[:-1], waypoints[1:], radii[:, None]
    axis = end - start
    span = np.maximum(lengths(axis), 1e-9)[:, None]
    across = np.sqrt(np.maximum(radius**2 - span**2 / 4, 0)) * axis[:, ::-1] * (1, -1) / span
    # A lens is widest at its two tips, or where one of its circles is.
    corners = [start + axis / 2 + across, start + axis / 2 - across, start, end]
    for centre, other in ((start, end), (end, start)):
        for step in ((1, 0), (-1, 0), (0, 1), (0, -1)):
            extreme = centre + radius * step
            corners.append(extreme[lengths(extreme - other) <= radii])
    return box_around(np.vstack(corners), max(_MARGIN, request.rules.max_spacing / 2))
