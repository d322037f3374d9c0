"""Puts new stops where people wait: beside the road, on the side of the doors."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ..alignment import points_along
from ..arrays import lengths
from ..feedback import Feedback
from ..roads.network import RoadNetwork
from ..text import tr
from .route import Way

_KERB = 5.0  # metres from the centre line: about half the width of a street with buses
_IN_THE_ROAD = 2.0  # metres; a stop nearer than this to the centre line was not surveyed
_LOOK = 3.0  # metres either way over which the road's direction is taken


def kerb_side(network: RoadNetwork | None, feedback: Feedback) -> str:
    """Returns the side of the road on which stops are put: "left" or "right"."""
    side = network.side if network else None
    if side is None:
        feedback.warn(
            tr("No roundabout shows which side traffic keeps to, so stops are put on the right.")
        )
    return side or "right"


def at_kerb(way: Way, stands: np.ndarray, *, drives_on_left: bool) -> Way:
    """Returns a way with no stop left in the road. One that ``stands`` never moves."""
    route, xy = way.route, way.stops.xy
    behind, spot, ahead = (
        points_along(route.line, route.along + step) for step in (-_LOOK, 0, _LOOK)
    )
    forward = (ahead - behind) / np.maximum(lengths(ahead - behind), 1e-9)[:, None]
    outward = forward[:, ::-1] * ((-1, 1) if drives_on_left else (1, -1))
    stays = stands | (np.abs(((xy - spot) * outward).sum(axis=1)) >= _IN_THE_ROAD)
    return Way(replace(way.stops, xy=np.where(stays[:, None], xy, spot + _KERB * outward)), route)


def beside_the_road(xy: np.ndarray, bearings: np.ndarray, *, drives_on_left: bool) -> np.ndarray:
    """Returns the kerb at (n, 2) points of a centre line, for a bus that faces (n,) degrees."""
    outward = np.radians(bearings + (-90 if drives_on_left else 90))
    return xy + _KERB * np.column_stack([np.sin(outward), np.cos(outward)])
