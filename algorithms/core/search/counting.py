"""What stops bring to a route: their own figures, or only what no other stop of it has covered.

To count once is to weigh the union of the stops' catchments. Items of demand that the same stops
reach are always counted together, so they are merged into one *cell*, and a catchment is a row of
bits, one for each cell. A union is then a bitwise or, and is weighed a byte at a time from a table.
"""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property
from typing import Union

import numpy as np
from scipy.sparse import csr_matrix

from ..arrays import membership, offsets, ranges, run_starts
from ..feedback import Feedback

_WORD_BYTES = 8  # bits are combined 64 at a time
_BYTE_VALUES = 256
# Work is done in batches, to bound the memory and to hear a cancel.
_BATCH_ROUTES, _BATCH_WORDS = 256, 300_000


class Summed:
    """The paper's model: each stop brings its own (people, places), whatever came before."""

    def __init__(self, values: np.ndarray) -> None:
        self.alone = values  # (stops, columns)

    def totals(self, routes: Sequence[np.ndarray], feedback: Feedback) -> np.ndarray:
        """(routes, columns), for routes given as stop rows."""
        return membership(routes, len(self.alone)) @ self.alone


class CountedOnce:
    """Each person and place counts once, however many of the route's stops reach it."""

    def __init__(self, cover: csr_matrix, weights: np.ndarray) -> None:
        """``cover`` is (stops, items) bool, and ``weights`` (items, columns), of any number."""
        self.alone = cover @ weights  # (stops, columns)
        cover, self._weights = _merge_alike(cover, weights)
        self._columns = weights.shape[1]
        self.bits = _packed(cover)  # (stops, bytes)
        self._words = self.bits.view(np.uint64)
        # A catchment fills few words, and only those need be looked at.
        stop, self._own_words = np.nonzero(self._words)
        self._first_word = offsets(stop, len(self.bits))

    @cached_property
    def _table(self) -> np.ndarray:
        """Row ``256 * byte + value``: the weights of the cells that this value of it stands for."""
        width = self.bits.shape[1]
        cells = np.zeros((width * 8, self._columns))
        cells[: len(self._weights)] = self._weights
        table = np.zeros((width, _BYTE_VALUES, self._columns))
        for bit in range(8):
            # The values whose top bit is this one are the lower values, with one cell more.
            lower = 1 << bit
            table[:, lower : 2 * lower] = table[:, :lower] + cells[bit::8, None]
        return table.reshape(-1, self._columns)

    def _weigh(
        self, owner: np.ndarray, word: np.ndarray, bits: np.ndarray, size: int
    ) -> np.ndarray:
        """(size, columns): each owner's total, given the place in a row and the bits of words."""
        some = np.flatnonzero(bits)
        values = bits[some].view(np.uint8).reshape(-1, _WORD_BYTES)
        first_row = word[some] * (_WORD_BYTES * _BYTE_VALUES)
        weight = np.zeros((len(some), self._columns))
        for byte in range(_WORD_BYTES):
            weight += self._table[byte * _BYTE_VALUES :].take(first_row + values[:, byte], axis=0)
        owner = owner[some]
        return np.column_stack([np.bincount(owner, column, size) for column in weight.T])

    def weigh(self, rows: np.ndarray) -> np.ndarray:
        """(n, columns): the weights of n sets of cells, each laid out as a row of ``bits``."""
        words = rows.view(np.uint64)
        owner, word = np.nonzero(words)
        return self._weigh(owner, word, words[owner, word], len(rows))

    def totals(self, routes: Sequence[np.ndarray], feedback: Feedback) -> np.ndarray:
        """(routes, columns), for routes given as stop rows."""
        totals = np.zeros((len(routes), self._columns))
        for start in range(0, len(routes), _BATCH_ROUTES):
            feedback.check()
            part = slice(start, start + _BATCH_ROUTES)
            unions = [np.bitwise_or.reduce(self._words[stops], axis=0) for stops in routes[part]]
            totals[part] = self.weigh(np.array(unions))
        return totals

    def added(self, stop: np.ndarray, earlier: np.ndarray, feedback: Feedback) -> np.ndarray:
        """(n, columns): what each of (n,) stops adds to those in its row of (n, k) ``earlier``."""
        added = np.zeros((len(stop), self._columns))
        counts = np.diff(self._first_word)[stop]
        step = _BATCH_WORDS // (int(counts.max(initial=0)) + 1) + 1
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


def _packed(cover: csr_matrix) -> np.ndarray:
    """(stops, bytes): cell c is bit ``c % 8`` of byte ``c // 8``. Rows are whole words long."""
    stops, cells = cover.shape
    words = cells // (8 * _WORD_BYTES) + 1
    bits = np.zeros((stops, words * _WORD_BYTES), dtype=np.uint8)
    stop = np.repeat(np.arange(stops), np.diff(cover.indptr))
    byte, bit = cover.indices >> 3, cover.indices & 7
    starts = np.flatnonzero(run_starts(stop, byte))
    if len(starts):
        bits[stop[starts], byte[starts]] = np.add.reduceat(1 << bit, starts)
    return bits


def _merge_alike(cover: csr_matrix, weights: np.ndarray) -> tuple[csr_matrix, np.ndarray]:
    """Makes one cell of all the items that the same stops reach, keeping the order."""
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
