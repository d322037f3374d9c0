"""The contest for cells of (people, places), which keeps the beam small."""

from __future__ import annotations

import numpy as np

from ..objectives import DIST, POI, POP


class Grid:
    """The shortest outcome in each cell wins it, unless a better cell holds one as short."""

    def __init__(self, scale: np.ndarray, cell: float, max_length: float) -> None:
        self.per_cell = (1 / (cell * scale[:DIST])).astype(np.float32)
        self.side = int(1 / cell) + 3
        self.max_length = np.float32(min(max_length * (1 + 1e-6), 1e30))
        self.finished = np.full(self.side**2, self.max_length)
        self.bar = self.finished.copy()

    def cells(self, outcome: np.ndarray) -> np.ndarray:
        row = (outcome[:, POP] * self.per_cell[POP]).astype(np.int32)
        return row * self.side + (outcome[:, POI] * self.per_cell[POI]).astype(np.int32)

    def hopeful(self, outcome: np.ndarray) -> np.ndarray:
        """A quick first cut: the outcomes that would have won the last round."""
        return np.flatnonzero(outcome[:, DIST] < self.bar[self.cells(outcome)])

    def winners(self, outcome: np.ndarray) -> np.ndarray:
        cell, length = self.cells(outcome), outcome[:, DIST]
        shortest, owner = self.finished.copy(), np.full(self.side**2, -1, dtype=np.int32)
        left = np.flatnonzero(length < shortest[cell])
        while len(left):
            owner[cell[left]] = left
            shortest[cell[left]] = length[owner[cell[left]]]
            left = left[length[left] < shortest[cell[left]]]
        above = shortest.reshape(self.side, -1)[::-1, ::-1]
        above = np.minimum.accumulate(np.minimum.accumulate(above, axis=0), axis=1)[::-1, ::-1]
        bettered = np.full_like(above, self.max_length)
        bettered[:-1, :-1] = above[1:, 1:]
        # The margin lets a winner in again, though its sum is rounded otherwise next time.
        self.bar = np.minimum(shortest, bettered.ravel()) * np.float32(1 + 1e-5)
        return owner[(owner >= 0) & (shortest < bettered.ravel())]

    def finish(self, score: np.ndarray) -> None:
        np.minimum.at(self.finished, self.cells(score), score[:, DIST].astype(np.float32))
