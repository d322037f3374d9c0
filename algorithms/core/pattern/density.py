"""Kernel density of weighted points."""

from __future__ import annotations

import math

import numpy as np

from ..errors import UserError
from ..feedback import Feedback
from ..text import tr

MAX_CELLS = 4_000_000  # of the grid, to bound the memory
_CELLS_PER_BANDWIDTH = 12  # enough for a kernel to look smooth
_BATCH = 500_000  # kernel values held at once
_LONE_POINT_BANDWIDTH = 400.0  # metres, a usual walk to a stop, for points with no spread
_NO_SPREAD = 1e-3  # metres: points this close together are one
_COARSENING = 1.05  # small steps, so that the cell ends little larger than it must be


def default_bandwidth(xy: np.ndarray) -> float:
    """Returns Silverman's rule of thumb for (n, 2) points, 0.9 spread n^-0.2, in metres.

    The spread is the standard distance, or its estimate from the median distance where that is
    less, so that a few far points do not blur the rest.
    """
    xy = _positions(xy)
    distances = np.hypot(*(xy - np.median(xy, axis=0)).T)
    spreads = (math.sqrt(xy.var(axis=0).sum()), np.median(distances) / math.sqrt(math.log(2)))
    usable = [float(spread) for spread in spreads if spread > _NO_SPREAD]
    return 0.9 * min(usable) * len(xy) ** -0.2 if usable else _LONE_POINT_BANDWIDTH


def kernel_density(
    xy: np.ndarray, weights: np.ndarray, *, bandwidth: float, feedback: Feedback
) -> tuple[np.ndarray, float, float, float]:
    """Returns a grid of weight per km², and its left, top and cell size in metres.

    The grid is (rows, columns), north up. Each of the (n, 2) points spreads its weight by the
    quartic kernel (1 - (d / bandwidth)²)², scaled over the cells that it reaches, so the grid
    integrates to the total weight.
    """
    xy, weights = _positions(xy), np.asarray(weights, dtype=float)
    if not 0 < bandwidth < math.inf:
        raise UserError(tr("The bandwidth must be a distance above 0. Try 400 metres."))
    if not np.isfinite(weights).all():
        raise UserError(tr("Some points have no value. Fill them in or remove them."))

    cell, reach, shape = _layout(np.ptp(xy, axis=0), bandwidth)
    if cell > bandwidth:
        feedback.warn(
            tr(
                "The points lie too far apart for a bandwidth of {asked} m, so the density uses "
                "{used} m. Select a smaller area for finer detail."
            ).format(asked=f"{bandwidth:g}", used=f"{cell:.0f}")
        )
    radius = max(bandwidth / cell, 1.0)
    left, top = xy[:, 0].min() - (reach + 0.5) * cell, xy[:, 1].max() + (reach + 0.5) * cell
    column, row = (xy[:, 0] - left) / cell, (top - xy[:, 1]) / cell

    grid = np.zeros(shape[0] * shape[1])
    steps = np.arange(-reach, reach + 1)
    # North to south, so that a batch touches only a band of the grid.
    batches = np.array_split(np.argsort(row), math.ceil(len(xy) * len(steps) ** 2 / _BATCH))
    for batch_number, batch in enumerate(batches):
        feedback.progress(batch_number / len(batches))
        rows = row[batch].astype(np.intp)[:, None] + steps
        columns = column[batch].astype(np.intp)[:, None] + steps
        down = np.square((rows + 0.5 - row[batch, None]) / radius)
        across = np.square((columns + 0.5 - column[batch, None]) / radius)
        kernel = np.square(np.maximum(1 - down[:, :, None] - across[:, None, :], 0))
        kernel *= (weights[batch] / kernel.sum(axis=(1, 2)))[:, None, None]
        cells = (rows[:, :, None] * shape[1] + columns[:, None, :]).ravel()
        first = cells.min()
        band = np.bincount(cells - first, kernel.ravel())
        grid[first : first + len(band)] += band
    return grid.reshape(shape) / (cell / 1000) ** 2, float(left), float(top), cell


def _layout(extent: np.ndarray, bandwidth: float) -> tuple[float, int, tuple[int, int]]:
    """Returns the cell size, the kernel's reach in cells, and the rows and columns."""
    cell = bandwidth / _CELLS_PER_BANDWIDTH
    while True:
        reach = math.ceil(bandwidth / cell)
        columns, rows = (math.ceil(side / cell) + 2 * reach + 1 for side in extent)
        if rows * columns <= MAX_CELLS:
            return cell, reach, (rows, columns)
        cell *= _COARSENING


def _positions(xy: np.ndarray) -> np.ndarray:
    xy = np.asarray(xy, dtype=float)
    if not len(xy) or not np.isfinite(xy).all():
        raise UserError(tr("A density needs points, each with a position. Check the input layer."))
    return xy
