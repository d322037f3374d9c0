"""People and places, pooled into cells that are few enough to time journeys between."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from scipy.spatial import cKDTree

from ..arrays import argmin_by, distinct_rows, lengths
from ..demand.catchment import Demand
from ..demand.sampling import Reach
from ..feedback import Feedback
from ..objectives import POI

SMALLEST = 200.0  # metres: nobody is then more than two minutes' walk from their cell's point
_STEP = SMALLEST / 4  # metres between the sample points of an area
_MOST_SAMPLES = 1_000_000  # in a box; a larger one is sampled more thinly
_GROWTH, _ROUND = 1.15, 25.0  # from one size that is tried to the next; metres


@dataclass
class Weighted:
    """Weighted points stand for people or for places.

    Those of people have a column of weights for each group, after that of everyone.
    """

    xy: np.ndarray  # (n, 2) metres
    weights: np.ndarray  # (n, columns)


@dataclass
class Cells(Weighted):
    """Cells are squares, each timed from the one of its points that is nearest to their mean."""

    centre: np.ndarray  # (n, 2) metres
    side: np.ndarray  # (n,) metres

    def __len__(self) -> int:
        return len(self.xy)

    def take(self, rows: np.ndarray) -> Cells:
        return Cells(self.xy[rows], self.weights[rows], self.centre[rows], self.side[rows])

    def rings(self) -> np.ndarray:
        """Returns the cells' outlines as (n, 5, 2) metres, anticlockwise and closed."""
        corners = np.array([(-1, -1), (1, -1), (1, 1), (-1, 1), (-1, -1)]) / 2
        return self.centre[:, None] + self.side[:, None, None] * corners


def people_and_places(
    demand: Demand, box: np.ndarray, feedback: Feedback
) -> tuple[Weighted, Weighted]:
    """Returns the people and the places in a box.

    A place that is an area or a line stands at one point of it.
    """
    reach = Reach(box.mean(axis=0)[None], float(lengths(box[1] - box[0])) / 2)
    reach.step = max(_STEP, float(np.sqrt(np.prod(box[1] - box[0]) / _MOST_SAMPLES)))
    points, weights = [], []
    for layer in demand.layers:
        samples = layer.sample(reach, feedback)
        rows = most_central(samples.xy, samples.item, np.ones(len(samples.xy)))
        rows = rows[((samples.xy[rows] >= box[0]) & (samples.xy[rows] <= box[1])).all(axis=1)]
        points.append(samples.xy[rows])
        weights.append(samples.weights[samples.item[rows]])
    xy, amounts = np.vstack(points), np.vstack(weights)
    people, places = (
        Weighted(xy[columns.any(axis=1)], columns[columns.any(axis=1)])
        for columns in (np.delete(amounts, POI, axis=1), amounts[:, [POI]])
    )
    return people, places


def pooled(points: Weighted, side: np.ndarray | float) -> Cells:
    """Pools points into the squares of a grid.

    ``side`` is in metres, and may be (n,) to differ by point.
    """
    sides = np.broadcast_to(side, len(points.xy))
    corner = np.floor(points.xy / sides[:, None])
    _, cell = distinct_rows(np.column_stack([corner, sides]))
    rows = most_central(points.xy, cell, points.weights.sum(axis=1))
    weights = np.column_stack([np.bincount(cell, column) for column in points.weights.T])
    return Cells(points.xy[rows], weights, (corner[rows] + 0.5) * sides[rows, None], sides[rows])


def fitting_side(xy: np.ndarray, most: int, scale: np.ndarray | float = 1.0) -> float:
    """Returns the least side that gives at most so many cells, once scaled for each point."""
    side, scales = SMALLEST, np.broadcast_to(scale, len(xy))
    # Small squares stand in for the points, which may be a million.
    rows, _ = distinct_rows(np.floor(xy / (SMALLEST / 2)))
    xy, scales = xy[rows], scales[rows, None]
    while len(distinct_rows(np.hstack([np.floor(xy / (side * scales)), scales]))[0]) > most:
        side = _ROUND * round(side * _GROWTH / _ROUND)
    return side


def even_cells(points: Weighted, most: int, side: float | None = None) -> Cells:
    """Pools points into cells of one size: ``side``, or the least that gives ``most`` or fewer.

    Where no side is given, points that already lie farther apart than that are each a cell's
    centre.
    """
    if side:
        return pooled(points, side)
    side = fitting_side(points.xy, most)
    if 1 < len(points.xy) <= most:
        gaps = cKDTree(points.xy).query(points.xy, 2)[0][:, 1]
        if gaps.min() >= side:
            sides = np.full(len(gaps), gaps.min())
            return Cells(points.xy, points.weights, points.xy, sides)
    return pooled(points, side)


def most_central(xy: np.ndarray, group: np.ndarray, weight: np.ndarray) -> np.ndarray:
    """Returns, for each group in order, the row of its point nearest to its weighted mean."""
    total = np.maximum(np.bincount(group, weight), 1e-300)
    mean = np.column_stack([np.bincount(group, weight * axis) / total for axis in xy.T])
    return argmin_by(lengths(xy - mean[group]), group)
