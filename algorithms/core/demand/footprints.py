"""How much of a line lies outside the area that the demand layers describe.

Outside it nobody is counted, so a route that merely stays inside would seem a great gain.
"""

from __future__ import annotations

from dataclasses import dataclass
from typing import Callable

import numpy as np
from scipy.spatial import cKDTree

from ..arrays import lengths
from ..feedback import Caveat, Feedback
from ..polylines import Polylines
from ..text import sentences, tr
from ..wkb import POLYGON, Shapes
from .areas import inside
from .sampling import PopulationRaster

# Metres. A grid of people is seldom coarser, so a stop with no point this near is beyond its edge.
BEYOND_POINTS = 1000.0
_BEYOND_AREAS = 200.0  # metres; census blocks may leave out a wide road or a park
_WORTH_SAYING = 0.05  # of a line's stops: a terminal just over the border changes little
_STREET_STEP, _STREET_POINTS = 100.0, 100  # metres apart; enough for a share


@dataclass
class Footprint:
    """A footprint is the area that one demand layer has data for."""

    layer: str
    covers: Callable[[np.ndarray], np.ndarray]  # from (n, 2) metres to an (n,) mask
    is_of_people: bool = True


def near_shapes(shapes: Shapes, xy: np.ndarray) -> np.ndarray:
    """Marks the (n,) points that are in or beside one of the areas, or near one of the points."""
    areas = shapes.only(POLYGON)
    if not len(areas.feature):
        return _near(shapes.parts.xy, xy, BEYOND_POINTS)
    return inside(areas)(xy) | (areas.parts.nearest(xy).distance <= _BEYOND_AREAS)


def near_cells(cells: PopulationRaster, xy: np.ndarray) -> np.ndarray:
    """Marks the (n,) points that are in or near a cell with people."""
    size = lengths(cells.across + cells.down).max(initial=0)
    return _near(cells.centre, xy, max(BEYOND_POINTS, size))


def _near(points: np.ndarray, xy: np.ndarray, metres: float) -> np.ndarray:
    return cKDTree(points).query(xy)[0] <= metres if len(points) else np.zeros(len(xy), dtype=bool)


def share_outside(footprints: list[Footprint], stops: np.ndarray) -> tuple[float, str]:
    """Returns the largest share of these stops, (n, 2), that a layer misses, and that layer."""
    shares = ((1 - float(each.covers(stops).mean()), each.layer) for each in footprints)
    return max(shares, key=lambda pair: pair[0], default=(0.0, ""))


def uncounted(footprints: list[Footprint], stops: np.ndarray) -> np.ndarray:
    """Marks the stops, (n, 2), that some layer does not cover, as an (n,) mask."""
    covered = np.ones(len(stops), dtype=bool)
    for footprint in footprints:
        covered &= footprint.covers(stops)
    return ~covered


def streets_near(streets: Polylines | None, stops: np.ndarray, radius: float) -> np.ndarray:
    """Returns some points, (n, 2), on the streets within reach of the stops.

    They tell land from water.
    """
    if streets is None:
        return stops[:0]
    xy = streets.take(
        streets.touching(np.array([stops.min(0) - radius, stops.max(0) + radius]))
    ).every(_STREET_STEP)[0]
    xy = xy[_near(stops, xy, radius)]
    return xy[:: len(xy) // _STREET_POINTS + 1]


def warn_of_outside(
    footprints: list[Footprint], stops: np.ndarray, streets: np.ndarray, feedback: Feedback
) -> None:
    """Warns where a line's stops, or the streets near them, lie outside a layer's data.

    A line along the edge of the data has its stops inside, but not the ``streets`` near them.
    """
    for footprint in footprints:
        share, layer = share_outside([footprint], stops)
        text = tr(
            '{share:.0%} of the line\'s stops lie outside the area that "{layer}" has data for.'
        )
        if share <= _WORTH_SAYING and len(streets):
            share = share_outside([footprint], streets)[0]
            text = tr(
                "{share:.0%} of the streets near the line lie outside the area that "
                '"{layer}" has data for.'
            )
        if share > _WORTH_SAYING:
            advice = tr(
                "Nothing is counted there, so unless that land is empty the figures and the gains "
                "are wrong. Use a layer that covers the whole line."
            )
            feedback.warn(Caveat(sentences(text.format(share=share, layer=layer), advice)))
