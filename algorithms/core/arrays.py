"""Ragged-array idioms that numpy lacks."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
from scipy.sparse import csr_matrix


def ranges(starts: np.ndarray, counts: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Returns every ``range(start, start + count)`` end to end, and which each value is from.

    Starts [5, 0] and counts [2, 3] give [5, 6, 0, 1, 2] and [0, 0, 1, 1, 1].
    """
    counts = np.asarray(counts, dtype=np.int64)
    owner = np.repeat(np.arange(len(counts)), counts)
    values = (starts - (np.cumsum(counts) - counts)).take(owner)
    values += np.arange(len(owner))
    return values, owner


def columns_of(table: np.ndarray, columns: np.ndarray) -> np.ndarray:
    """Returns ``table[:, columns]``, for hot loops: it is quickest when no bounds are checked."""
    return table.take(columns, axis=1, mode="wrap")


def offsets(owner: np.ndarray, size: int) -> np.ndarray:
    """Returns where each owner's run starts once sorted by owner, then the total: (size + 1,)."""
    return np.concatenate([[0], np.cumsum(np.bincount(owner, minlength=size))])


def run_starts(*keys: np.ndarray) -> np.ndarray:
    """Marks the (n,) items whose keys, each (n,), differ from those of the item before."""
    starts = np.zeros(len(keys[0]), dtype=bool)
    starts[:1] = True
    for key in keys:
        starts[1:] |= key[1:] != key[:-1]
    return starts


def argmin_by(cost: np.ndarray, *keys: np.ndarray) -> np.ndarray:
    """Returns the index of the least (n,) cost for each distinct key, in order of key."""
    order = np.lexsort((cost, *keys[::-1]))
    return order[run_starts(*(key[order] for key in keys))]


def distinct_rows(rows: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Returns the index of one of each distinct row of (n, k), and (n,) which each row is.

    The distinct rows are in sorted order. ``np.unique`` does this along an axis too, but compares
    rows as records, which is slow.
    """
    order = np.lexsort(rows.T[::-1])
    starts = run_starts(*rows[order].T)
    which = np.empty(len(rows), dtype=np.int64)
    which[order] = np.cumsum(starts) - 1
    return order[starts], which


def ever_sparser(rows: np.ndarray, most: int) -> np.ndarray:
    """Returns at most ``most`` rows: the first few, then others that are ever farther apart."""
    if len(rows) <= most:
        return rows
    return rows[np.unique(np.geomspace(1, len(rows), most).round().astype(int)) - 1]


def lengths(vectors: np.ndarray) -> np.ndarray:
    """Returns the lengths (...) of vectors (..., 2)."""
    return np.sqrt(vectors[..., 0] ** 2 + vectors[..., 1] ** 2)


def membership(lists: Sequence[np.ndarray], size: int) -> csr_matrix:
    """Returns how often each list holds each index, as (lists, size)."""
    first = np.cumsum([0, *map(len, lists)])
    members = np.concatenate([*lists, np.zeros(0, dtype=np.int64)])
    return csr_matrix((np.ones(len(members)), members, first), (len(lists), size))
