"""Puts a trip's stops where people wait: beside the road, on the side of the doors."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ..alignment import points_along
from ..arrays import lengths
from ..feedback import Feedback
from ..roads.network import RoadNetwork
from ..stops import Stops, unused
from ..text import tr
from .route import Route

_KERB = 5.0  # metres from the centre line: about half the width of a street with buses
_IN_THE_ROAD = 2.0  # metres; a stop nearer than this to the centre line was not surveyed
_LOOK = 3.0  # metres either way over which the road's direction is taken


def kerb_side(network: RoadNetwork | None, feedback: Feedback) -> str:
    """Either "left" or "right"."""
    if network is None or not network.attributes.roundabout.any():
        feedback.warn(
            tr("No roundabout shows which side traffic keeps to, so stops are put on the right.")
        )
    return "left" if network and network.drives_on_left else "right"


def kerb_stops(stops: Stops, trips: list[Route], *, drives_on_left: bool) -> list[Stops]:
    """Each trip's stops in order. The return has its own, whose ids end in R."""
    own = [stops.take(trip.stops) for trip in trips]
    taken = set(own[0].ids)
    for back in own[1:]:
        for row, name in enumerate(back.ids):
            back.ids[row] = unused(f"{name}R", taken) if name in taken else name
            taken.add(back.ids[row])
    return [
        replace(each, xy=_at_kerb(each.xy, trip, drives_on_left)) for each, trip in zip(own, trips)
    ]


def _at_kerb(xy: np.ndarray, trip: Route, drives_on_left: bool) -> np.ndarray:
    """A stop that already stands on the right side stays where it is."""
    behind, spot, ahead = (
        points_along(trip.line, trip.along + step) for step in (-_LOOK, 0, _LOOK)
    )
    forward = (ahead - behind) / np.maximum(lengths(ahead - behind), 1e-9)[:, None]
    outward = forward[:, ::-1] * ((-1, 1) if drives_on_left else (1, -1))
    standing = ((xy - spot) * outward).sum(axis=1) >= _IN_THE_ROAD
    return np.where(standing[:, None], xy, spot + _KERB * outward)
