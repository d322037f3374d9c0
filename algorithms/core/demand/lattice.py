"""Population that comes as the centres of cells, and stands for the land round them."""

from __future__ import annotations

import numpy as np
from scipy.spatial import cKDTree

from ..arrays import lengths
from ..polylines import cross
from ..wkb import POINT
from .sampling import PopulationRaster, PopulationShapes

_FEWEST_POINTS, _NEIGHBOURS = 20, 8
_ALIKE = 0.03  # share by which the spacing of a lattice varies, through rounding and projection
_MOSTLY = 0.7  # of the points: where nobody lives, cells are missing
_ACROSS = 0.5  # sine of the least angle between the two sides of a cell


def cell_width(xy: np.ndarray) -> float | None:
    """Returns the metres across a square as large as the cells of a lattice of (n, 2) points.

    It is None if the points lie on no lattice.
    """
    xy = np.unique(xy, axis=0)
    if len(xy) < _FEWEST_POINTS:
        return None
    sides = xy[cKDTree(xy).query(xy, _NEIGHBOURS + 1)[1][:, 1:]] - xy[:, None]
    length = lengths(sides)
    areas = np.abs(cross(sides[:, :1], sides))
    across = areas > _ACROSS * length[:, :1] * length
    area = areas[np.arange(len(xy)), across.argmax(axis=1)]
    for measure in (length[:, 0], area):
        if np.mean(np.abs(measure - np.median(measure)) < _ALIKE * np.median(measure)) < _MOSTLY:
            return None
    return float(np.sqrt(np.median(area)).round()) or None


def spread(people: PopulationShapes, width: float) -> tuple[PopulationRaster, PopulationShapes]:
    """Returns the points as squares of this width, and the other features as they were."""
    points = people.shapes.only(POINT)
    count = np.bincount(points.feature, minlength=len(people.weights))
    weights = people.weights[points.feature] / count[points.feature, None]
    across, down = (np.tile(side, (len(weights), 1)) for side in width * np.eye(2))
    rest = PopulationShapes(people.shapes, people.weights * (count == 0)[:, None])
    return PopulationRaster(points.parts.xy, across, down, weights), rest
