"""What stops bring to a route: their own figures, or only what no other stop of it has covered.

To count once is to weigh the union of the stops' catchments. Items of demand that the same stops
reach are always counted together, so they are merged into one *cell*. A catchment is a row of bits,
one for each cell, of which only the few 64-bit words that have any are kept. What a stop adds is
then found by bitwise operations, and is weighed four bits at a time from a table.
"""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property
from typing import Union

import numpy as np
from scipy.sparse import csr_matrix

from ..arrays import membership, offsets, ranges, run_starts
from ..feedback import Feedback

_WORD_BITS, _NIBBLE_BITS = 64, 4
_NIBBLES, _NIBBLE_VALUES = _WORD_BITS // _NIBBLE_BITS, 1 << _NIBBLE_BITS
_MEMO_SLOTS = 1 << 19
# The pairs of stops, and the words, taken at once: to bound the memory and to hear a cancel.
_PAIRS, _BATCH = 400_000, 40_000


class Summed:
    """A summed count is the paper's model: each stop brings its own (people, places).

    What the earlier stops reached makes no difference.
    """

    def __init__(self, values: np.ndarray) -> None:
        self.alone = values  # (stops, columns)

    def totals(self, routes: Sequence[np.ndarray], feedback: Feedback) -> np.ndarray:
        """Returns the (routes, columns) totals of routes that are given as stop rows."""
        return membership(routes, len(self.alone)) @ self.alone


class CountedOnce:
    """Counting once takes each person and place once, however many of a route's stops reach it."""

    def __init__(self, cover: csr_matrix, weights: np.ndarray) -> None:
        """Takes ``cover``, (stops, items) bool, and ``weights``, (items, any columns)."""
        self.alone = cover @ weights  # (stops, columns)
        cover, self._weights = _merge_alike(cover, weights)
        self._columns = weights.shape[1]
        self.words = cover.shape[1] // _WORD_BITS + 1  # in a whole row
        stop, self._word, self._bits = _packed(cover)
        self._nowhere = len(self.alone)  # a further stop, which reaches nothing
        self._first = offsets(stop, self._nowhere + 1)
        self._most_words = int(np.diff(self._first).max())  # that any one stop has
        self._keys = np.append(stop * self.words + self._word, np.iinfo(np.int64).max)
        self._tags = np.random.default_rng(0).integers(1, 2**62, (2, self._nowhere + 1))
        self._memo = _Memo(self._columns)

    @cached_property
    def _table(self) -> np.ndarray:
        """Returns the weights of the cells that each value of each nibble stands for.

        They are in row ``16 * nibble + value``.
        """
        cells = np.zeros((self.words * _WORD_BITS, self._columns))
        cells[: len(self._weights)] = self._weights
        table = np.zeros((self.words * _NIBBLES, _NIBBLE_VALUES, self._columns))
        for bit in range(_NIBBLE_BITS):
            # The values whose top bit is this one are the lower values, with one cell more.
            lower = 1 << bit
            table[:, lower : 2 * lower] = table[:, :lower] + cells[bit::_NIBBLE_BITS, None]
        return table.reshape(-1, self._columns)

    @cached_property
    def _overlaps(self) -> tuple[np.ndarray, ...]:
        """Returns each stop's row, byte and bit in a square of bits, and then that square.

        The square tells which pairs of stops share a word. The stops that reach nothing all have
        row 0, and share nothing.
        """
        reaches = np.diff(self._first) > 0
        number = np.cumsum(reaches) * reaches
        first = np.append(0, self._first[np.append(reaches, True)])
        marks = np.ones(len(self._word), dtype=bool), self._word, first
        words = csr_matrix(marks, (len(first) - 1, self.words))
        one, other = (words @ words.T).T.tocsr().nonzero()  # turned round, it comes out sorted
        square = np.zeros((len(first) - 1, len(first) // 8 + 1), dtype=np.uint8)
        if len(starts := np.flatnonzero(run_starts(one, other >> 3))):
            square[one[starts], other[starts] >> 3] = np.add.reduceat(1 << (other & 7), starts)
        return number, number >> 3, (1 << (number & 7)).astype(np.uint8), square

    def _weigh(
        self, owner: np.ndarray, word: np.ndarray, bits: np.ndarray, size: int
    ) -> np.ndarray:
        """Returns each owner's total weight, as (size, columns).

        Each word is given by its owner, its place in a row and its bits.
        """
        some = np.flatnonzero(bits)
        bits, first_row = bits[some].view(np.int64), word[some] * (_NIBBLES * _NIBBLE_VALUES)
        weight = np.zeros((len(some), self._columns))
        for nibble in range(_NIBBLES):
            value = (bits >> (_NIBBLE_BITS * nibble)) & (_NIBBLE_VALUES - 1)
            weight += self._table[nibble * _NIBBLE_VALUES :].take(first_row + value, axis=0)
        owner = owner[some]
        return np.column_stack([np.bincount(owner, column, size) for column in weight.T])

    def cells(self, stop: int) -> int:
        """Returns the cells that a stop reaches: its whole row of bits, as one integer."""
        row, own = np.zeros(self.words, dtype="<u8"), slice(*self._first[stop : stop + 2])
        row[self._word[own]] = self._bits[own]
        return int.from_bytes(row.tobytes(), "little")

    def weigh(self, sets: Sequence[int]) -> np.ndarray:
        """Returns the (n, columns) weights of n sets of cells, each as ``cells`` gives them."""
        rows = b"".join([cells.to_bytes(self.words * _WORD_BITS // 8, "little") for cells in sets])
        words = np.frombuffer(rows, dtype="<u8")
        used = np.flatnonzero(words)
        return self._weigh(*np.divmod(used, self.words), words[used], len(sets))

    def totals(self, routes: Sequence[np.ndarray], feedback: Feedback) -> np.ndarray:
        """Returns the (routes, columns) totals of routes that are given as stop rows."""
        totals = np.zeros((len(routes), self._columns))
        longest = max(map(len, routes), default=0)
        step, before = _PAIRS // (longest**2 + 1) + 1, np.tri(longest, k=-1, dtype=bool)
        for start in range(0, len(routes), step):
            some = routes[start : start + step]
            stops = np.full((len(some), longest), self._nowhere)
            stops[np.arange(longest) < np.c_[list(map(len, some))]] = np.concatenate(some)
            earlier = np.where(before, stops[:, None], self._nowhere).reshape(stops.size, longest)
            added = self.added(stops.ravel(), earlier, feedback)
            totals[start : start + step] = added.reshape(*stops.shape, self._columns).sum(axis=1)
        return totals

    def added(self, stop: np.ndarray, earlier: np.ndarray, feedback: Feedback) -> np.ndarray:
        """Returns what each of (n,) stops adds to those in its row of (n, k) ``earlier``.

        The result is (n, columns).
        """
        feedback.check()
        number, byte, bit, square = self._overlaps
        place = byte.take(earlier)
        place += (number[stop] * square.shape[1])[:, None]
        sharing = np.flatnonzero((square.take(place) & bit.take(earlier)) > 0)
        near = earlier.take(sharing)
        first = np.searchsorted(sharing, np.arange(len(stop) + 1) * earlier.shape[1])
        # Many routes differ only far from this stop. Sums of random numbers tell the rest apart.
        sums = np.diff(np.append(0, np.cumsum(self._tags[1][near]))[first])
        keys, sample, which = np.unique(
            self._tags[0][stop] + sums, return_index=True, return_inverse=True
        )
        added, new = self._memo.recall(keys)
        for part in np.array_split(new, len(new) * self._most_words // _BATCH + 1):
            feedback.check()
            rows = sample[part]
            added[part] = self._added(stop[rows], near, first[rows], first[rows + 1])
        self._memo.keep(keys[new], added[new])
        return added[which]

    def _added(
        self, stop: np.ndarray, near: np.ndarray, start: np.ndarray, end: np.ndarray
    ) -> np.ndarray:
        """Returns what each stop adds, (n, columns), to its earlier ones, a run of ``near``."""
        entry, owner = ranges(self._first[stop], self._first[stop + 1] - self._first[stop])
        word, bits, last = self._word[entry], self._bits[entry], end[owner] - 1
        # The latest covers most, so it goes first, and a word that is used up drops out.
        left, start = np.arange(len(entry)), start[owner]
        while len(left := left[(last[left] >= start[left]) & (bits[left] > 0)]):
            key = near[last[left]] * self.words + word[left]
            found = np.searchsorted(self._keys, key)
            shared = self._keys[found] == key
            bits[left[shared]] &= ~self._bits[found[shared]]
            last[left] -= 1
        return self._weigh(owner, word, bits, len(stop))


Counting = Union[Summed, CountedOnce]


class _Memo:
    """A memo keeps rows by random key. Each key has one slot, where a new row ousts the old."""

    def __init__(self, columns: int) -> None:
        self._keys, self._rows = np.zeros(_MEMO_SLOTS, np.int64), np.zeros((_MEMO_SLOTS, columns))

    def recall(self, keys: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """Returns a row for each key, and the indices of the keys whose row is not theirs."""
        slot = keys % _MEMO_SLOTS
        return self._rows[slot], np.flatnonzero(self._keys[slot] != keys)

    def keep(self, keys: np.ndarray, rows: np.ndarray) -> None:
        slot = keys % _MEMO_SLOTS
        self._keys[slot] = keys
        won = self._keys[slot] == keys
        self._rows[slot[won]] = rows[won]


def _packed(cover: csr_matrix) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """Returns the stop, the place in its row and the bits of each word that has any.

    Cell c is in word c // 64.
    """
    word, bit = cover.indices // _WORD_BITS, (cover.indices % _WORD_BITS).astype(np.uint64)
    opens = run_starts(word)
    opens[cover.indptr[cover.indptr < cover.nnz]] = True
    starts = np.flatnonzero(opens)
    bits = (
        np.add.reduceat(np.left_shift(np.uint64(1), bit, out=bit), starts) if len(starts) else bit
    )
    return np.searchsorted(cover.indptr, starts, "right") - 1, word[starts].astype(np.int64), bits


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
