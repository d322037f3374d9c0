"""Which points lie in polygons."""

from __future__ import annotations

from typing import Callable

import numpy as np

from ..arrays import ranges
from ..wkb import Shapes


def inside(areas: Shapes) -> Callable[[np.ndarray], np.ndarray]:
    """Returns a test from (n, 2) points to an (n,) mask of those in any of the areas.

    A point is in a feature if an odd number of the feature's sides lie due west of it.
    """
    rings = areas.parts
    a, b = rings.xy[rings.segments], rings.xy[rings.segments + 1]
    feature, count = areas.feature[rings.owner[rings.segments]], areas.feature.max(initial=0) + 1

    def test(xy: np.ndarray) -> np.ndarray:
        # Pair each side with the points that are level with it.
        order = np.argsort(xy[:, 1])
        low, high = np.sort([np.searchsorted(xy[order, 1], end[:, 1]) for end in (a, b)], axis=0)
        index, side = ranges(low, high - low)
        point, start, step = order[index], a[side], (b - a)[side]
        side_x = start[:, 0] + (xy[point, 1] - start[:, 1]) / step[:, 1] * step[:, 0]
        west = side_x < xy[point, 0]
        pairs, sides = np.unique((point * count + feature[side])[west], return_counts=True)
        return np.isin(np.arange(len(xy)), pairs[sides % 2 == 1] // count)

    return test
