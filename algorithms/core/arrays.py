"""Ragged-array idioms that numpy lacks."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
from scipy.sparse import csr_matrix


def ranges(starts: np.ndarray, counts: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """All of ``range(start, start + count)`` end to end, and which range each value is from."""
    counts = np.asarray(counts, dtype=np.int64)
    owner = np.repeat(np.arange(len(counts)), counts)
    return np.arange(len(owner)) + (starts - (np.cumsum(counts) - counts))[owner], owner


def offsets(owner: np.ndarray, size: int) -> np.ndarray:
    """Where each owner's run starts once sorted by owner, with the total as the last entry."""
    return np.concatenate([[0], np.cumsum(np.bincount(owner, minlength=size))])


def run_starts(*keys: np.ndarray) -> np.ndarray:
    """Marks each item whose keys differ from those of the item before it."""
    starts = np.zeros(len(keys[0]), dtype=bool)
    starts[:1] = True
    for key in keys:
        starts[1:] |= key[1:] != key[:-1]
    return starts


def argmin_by(cost: np.ndarray, *keys: np.ndarray) -> np.ndarray:
    """The index of the least cost for each distinct key, in order of key."""
    order = np.lexsort((cost, *keys[::-1]))
    return order[run_starts(*(key[order] for key in keys))]


def lengths(vectors: np.ndarray) -> np.ndarray:
    """The length of each (x, y) on the last axis."""
    return np.sqrt(vectors[..., 0] ** 2 + vectors[..., 1] ** 2)


def membership(lists: Sequence[np.ndarray], size: int) -> csr_matrix:
    """Lists (rows) against their members (columns)."""
    first = np.cumsum([0, *map(len, lists)])
    members = np.concatenate([*lists, np.zeros(0, dtype=np.int64)])
    return csr_matrix((np.ones(len(members)), members, first), (len(lists), size))
