"""Reads the streets that journeys walk on, and says which points are not on them."""

from __future__ import annotations

import numpy as np

from ..boxes import box_around
from ..demand.walking import SCRAP, Walkways, warn_of_isolated
from ..errors import UserError
from ..feedback import Caveat, Feedback
from ..geography import Geography
from ..network.shapes import DETOUR
from ..roads.network import OffRoadError
from ..text import listing, tr
from .settings import JourneySettings
from .walks import Spots, Walking

_FAR = 200.0  # metres; a straight step to the street that is longer may well cross something


def load_streets(
    area: Geography, box: np.ndarray, settings: JourneySettings, feedback: Feedback
) -> Walking:
    """Reads the streets within one walk of a box. Without any, people walk across country."""
    if not area.has_roads:
        text = tr(
            "No ROADS were given, so each walk is taken as {detour:g} times the straight line. "
            "Rivers, railways and motorways are no barrier."
        )
        feedback.warn(Caveat(text.format(detour=DETOUR)))
        return Walking(None, settings)
    try:
        roads = area.roads(box_around(box, settings.walk_metres + SCRAP), feedback)
    except OffRoadError:
        roads = None
    if roads is None or not (roads.attributes.walkable & (roads.attributes.level == 0)).any():
        raise UserError(
            tr(
                "ROADS has no streets or paths near the feed's stops. Check that both are of the "
                "same place, and that the layer has the right CRS."
            )
        )
    return Walking(Walkways(roads, feedback), settings)


def stop_spots(streets: Walking, xy: np.ndarray, feedback: Feedback) -> Spots:
    """Puts a feed's stops on the streets, and counts those that are beyond them."""
    spots = streets.spots(xy, feedback)
    off = ~on_streets(spots, tr("stops"), feedback)
    if off.all():
        raise UserError(
            tr(
                "No stop of the feed is within a walk of ROADS. Check that both are of the same "
                "place, or raise MAX_WALK."
            )
        )
    if off.any():
        text = tr(
            "Stops beyond the streets that were read: {count:,} of {total:,}. People ride through "
            "them and change there, but cannot walk to or from them."
        )
        feedback.warn(text.format(count=off.sum(), total=len(off)))
    return spots


def point_spots(
    streets: Walking, xy: np.ndarray, ids: list[str], layer: str, feedback: Feedback
) -> Spots:
    """Puts a layer's (n, 2) points on the streets, and warns of those with none within a walk.

    It is an error if that is all of them.
    """
    spots, what = streets.spots(xy, feedback), tr('points of "{layer}"').format(layer=layer)
    if len(off := np.flatnonzero(~on_streets(spots, what, feedback, ids))):
        text = tr(
            'Points of "{layer}" with no street within a walk, and so no times: {count:,} '
            "({ids}). Move them, or give ROADS that cover them."
        )
        words = {"count": len(off), "layer": layer, "ids": listing(ids[row] for row in off)}
        if len(off) == len(xy):
            raise UserError(text.format(**words))
        feedback.warn(Caveat(text.format(**words)))
    return spots


def on_streets(
    spots: Spots, what: str, feedback: Feedback, ids: list[str] | None = None
) -> np.ndarray:
    """Returns an (n,) mask of the points with a street within a walk.

    It warns of those that are far from one, or at one that is cut off.
    """
    if spots.isolation:
        warn_of_isolated(spots.isolation, what, feedback, ids)
    metres = spots.metres_to_street()
    if far := int((np.isfinite(metres) & (metres > _FAR)).sum()):
        text = tr(
            "Some {what} ({count:,}) are over {far:.0f} m from a street, and walk straight to it."
        )
        feedback.warn(text.format(count=far, what=what, far=_FAR))
    return np.isfinite(metres)
