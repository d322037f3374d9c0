"""The least of each of many short lists of a table's rows, without a loop over the lists."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from ..arrays import offsets
from .settings import NEVER

_CELLS_AT_ONCE = 200_000  # of a table, which then stay in the processor's cache


class RowLists:
    """Row lists give each of ``size`` owners some rows of a table of times.

    ``owner`` and ``row`` are (members,). Each member may add some ``seconds`` to its row.
    """

    def __init__(
        self, owner: np.ndarray, row: np.ndarray, size: int, seconds: np.ndarray | None = None
    ) -> None:
        order, first = np.argsort(owner, kind="stable"), offsets(owner, size)
        counts, self._size = np.diff(first), size
        self._blocks = []  # of owners with as many rows each
        for count in np.unique(counts[counts > 0]).tolist():
            owners = np.flatnonzero(counts == count)
            members = order[first[owners] + np.arange(count)[:, None]]
            added = None if seconds is None else seconds[members, None]
            self._blocks.append((owners, row[members], added))

    def least(self, table: np.ndarray, never: int = NEVER) -> np.ndarray:
        """Returns the (owners, columns) least times, which are ``never`` for an owner of no row."""
        found = np.full((self._size, table.shape[1]), never, dtype=table.dtype)
        for owners, rows, added in self._blocks:
            step = max(_CELLS_AT_ONCE // (len(rows) * table.shape[1]), 1)
            for low in range(0, len(owners), step):
                times = table.take(rows[:, low : low + step], axis=0)
                if added is not None:
                    times += added[:, low : low + step]
                found[owners[low : low + step]] = times.min(axis=0, initial=never)
        return found


def ranks(counts: np.ndarray) -> Iterator[np.ndarray]:
    """Yields the lists that have a first member, then those that have a second, and so on.

    The longest come first, so each array is the beginning of the one before.
    """
    order = np.argsort(-counts, kind="stable")
    longer = len(counts) - np.cumsum(np.bincount(counts))
    return (order[:count] for count in longer[:-1].tolist())
