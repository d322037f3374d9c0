"""What stops bring to a route: their own figures, or only what no other stop of it has covered."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property
from typing import Union

import numpy as np
from scipy.sparse import csr_matrix

from ..arrays import membership, offsets, ranges, run_starts
from ..feedback import Feedback


class Summed:
    """The paper's model: each stop brings its own (people, places), whatever came before."""

    def __init__(self, values: np.ndarray) -> None:
        self.alone = values

    def totals(self, routes: Sequence[np.ndarray], feedback: Feedback) -> np.ndarray:
        return membership(routes, len(self.alone)) @ self.alone


class CountedOnce:
    """Each person and place counts once, however many of the route's stops reach it.

    A stop's cover is a row of bits, one for each cell of demand. The weight of a set of cells is
    looked up a byte at a time, with people and places as the two parts of a complex number.
    """

    def __init__(self, cover: csr_matrix, weights: np.ndarray) -> None:
        self.alone = cover @ weights
        cover, self._weights = _merge_alike(cover, weights)
        stops, cells = cover.shape
        self.bits = np.zeros((stops, cells // 64 * 8 + 8), dtype=np.uint8)
        row = np.repeat(np.arange(stops), np.diff(cover.indptr))
        byte = cover.indices >> 3
        starts = np.flatnonzero(run_starts(row, byte))
        if len(starts):
            self.bits[row[starts], byte[starts]] = np.add.reduceat(1 << (cover.indices & 7), starts)
        self._words = self.bits.view(np.uint64)
        row, self._own_words = np.nonzero(self._words)
        self._first_word = offsets(row, stops)

    @cached_property
    def _table(self) -> np.ndarray:
        cell = np.zeros(self.bits.shape[1] * 8, dtype=complex)
        cell[: len(self._weights)] = self._weights @ (1, 1j)
        table = np.zeros((self.bits.shape[1], 256), dtype=complex)
        for bit in range(8):
            table[:, 1 << bit : 2 << bit] = table[:, : 1 << bit] + cell[bit::8, None]
        return table.ravel()

    def _weigh(
        self, owner: np.ndarray, word: np.ndarray, bits: np.ndarray, size: int
    ) -> np.ndarray:
        """The (people, places) in each owner's 64-bit words of cells."""
        some = np.flatnonzero(bits)
        entries = bits[some].view(np.uint8).reshape(-1, 8) + 256 * np.arange(8)
        weight = self._table.take(entries + 2048 * word[some, None]).sum(axis=1)
        parts = weight.real, weight.imag
        return np.column_stack([np.bincount(owner[some], part, size) for part in parts])

    def weigh(self, rows: np.ndarray) -> np.ndarray:
        """The (people, places) in each row of bits."""
        words = rows.view(np.uint64)
        owner, word = np.nonzero(words)
        return self._weigh(owner, word, words[owner, word], len(rows))

    def totals(self, routes: Sequence[np.ndarray], feedback: Feedback) -> np.ndarray:
        totals = np.zeros((len(routes), 2))
        for start in range(0, len(routes), 256):
            feedback.check()
            batch = routes[start : start + 256]
            unions = [np.bitwise_or.reduce(self._words[stops], axis=0) for stops in batch]
            totals[start : start + 256] = self.weigh(np.array(unions))
        return totals

    def added(self, stop: np.ndarray, earlier: np.ndarray, feedback: Feedback) -> np.ndarray:
        """What each stop adds to the stops in its row of ``earlier``."""
        added = np.zeros((len(stop), 2))
        counts = np.diff(self._first_word)[stop]
        step = 300_000 // (int(counts.max(initial=0)) + 1) + 1
        for start in range(0, len(stop), step):
            feedback.check()
            part = slice(start, start + step)
            entry, owner = ranges(self._first_word[stop[part]], counts[part])
            word = self._own_words[entry]
            bits = self._words[stop[part][owner], word]
            for before in earlier[part].T:
                bits &= ~self._words[before[owner], word]
            added[part] = self._weigh(owner, word, bits, len(counts[part]))
        return added


Counting = Union[Summed, CountedOnce]


def _merge_alike(cover: csr_matrix, weights: np.ndarray) -> tuple[csr_matrix, np.ndarray]:
    """Makes one cell of all those that the same stops reach, keeping the order."""
    pattern = csr_matrix((np.ones(cover.nnz, np.int64), cover.indices, cover.indptr), cover.shape)
    # Sums of random numbers tell the sets of stops apart.
    key = pattern.T @ np.random.default_rng(0).integers(1, 2**62, cover.shape[0])
    useful = np.flatnonzero((key != 0) & weights.any(axis=1))
    _, sample, which = np.unique(key[useful], return_index=True, return_inverse=True)
    merged = np.column_stack([np.bincount(which, w, len(sample)) for w in weights[useful].T])
    order = np.argsort(sample)
    cover = cover[:, useful[sample[order]]]
    cover.sort_indices()
    return cover, merged[order]
