"""The chains of stretches of most merit, within floors on their sums."""

from __future__ import annotations

import numpy as np
from scipy.sparse import csr_matrix, identity, vstack

from ..arrays import offsets
from ..feedback import Feedback

_OF_A_SIZE, _IN_ALL = 100, 5000  # chains that are carried on from a stop
_ROUNDING = 1e-9


def best_chains(
    ends: np.ndarray,
    stops: int,
    merit: np.ndarray,
    size: np.ndarray,
    values: np.ndarray,
    floors: np.ndarray,
    feedback: Feedback,
) -> csr_matrix:
    """Returns the chains of most merit that lead from the first stop to the last.

    The matrix is (chains, stretches), with 1 where a chain has a stretch. ``ends`` is (stretches,
    2), and ``values`` (stretches, floors). The best of each total ``size`` are kept, so that a
    small change is not crowded out by the variants of a large one.
    """
    first, last = ends.T
    to_come = _most_to_come(ends, stops, values)
    table, own = np.column_stack([merit, size, values]), identity(len(ends), format="csr")
    # A row for each chain that is kept at each stop. The first stop has the empty one.
    sums, chains = {0: np.zeros((1, table.shape[1]))}, {0: csr_matrix((1, len(ends)))}
    for stop in range(1, stops):
        feedback.check()
        arriving = np.flatnonzero(last == stop)
        total = np.vstack([table[:0], *(sums[first[row]] + table[row] for row in arriving)])
        rows = np.flatnonzero((total[:, 2:] + to_come[stop] >= floors - _ROUNDING).all(axis=1))
        rows = rows[_best_of_each_size(total[rows, 0], total[rows, 1])]
        before = [chains[each] for each in first[arriving]]
        added = np.repeat(arriving, np.array([each.shape[0] for each in before], dtype=int))
        sums[stop] = total[rows]
        chains[stop] = vstack([own[:0], *before], "csr")[rows] + own[added[rows]]
        for passed in chains.keys() - {stop, *first[last > stop].tolist()}:
            del sums[passed], chains[passed]  # a long line's would fill the memory
    return chains[stops - 1]


def _most_to_come(ends: np.ndarray, stops: int, values: np.ndarray) -> np.ndarray:
    """Returns the most that the rest of a chain can add to each sum by itself, (stops, floors)."""
    most = np.full((stops, values.shape[1]), -np.inf)
    most[-1] = 0
    for row in np.argsort(-ends[:, 0]):
        first, last = ends[row]
        most[first] = np.maximum(most[first], values[row] + most[last])
    return most


def _best_of_each_size(merit: np.ndarray, size: np.ndarray) -> np.ndarray:
    kinds, kind = np.unique(size, return_inverse=True)
    order = np.lexsort((-merit, kind))
    width = min(_OF_A_SIZE, _IN_ALL // max(len(kinds), 1) + 1)
    return order[np.arange(len(order)) - offsets(kind, len(kinds))[kind[order]] < width]
