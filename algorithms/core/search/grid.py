"""The contest for cells of (people, places), which keeps the beam small.

An *outcome* is the score of a whole route. One that loses has a rival that is no longer, and at
most a cell behind on people and places, so the cell's size bounds what is lost.
"""

from __future__ import annotations

import numpy as np

from ..objectives import BENEFITS, DIST, POI, POP
from .floors import above

_SPARE_CELLS = 3  # for scores at the best, or rounded to just past it
# Outcomes are in single precision, and so are these allowances.
_LENGTH_MARGIN = 1 + 1e-6  # lets in a route of just the length allowed
_WINNER_MARGIN = 1 + 1e-5  # lets a winner in again, though its sum is rounded otherwise next time
_FLOOR_MARGIN = 1e-5
_NO_LIMIT = 1e30  # metres


class Grid:
    """A grid is a contest for cells of (people, places).

    The shortest outcome in each cell wins it, unless a better cell holds one as short.
    """

    def __init__(
        self, scale: np.ndarray, cell: float, max_length: float, floors: np.ndarray
    ) -> None:
        """Takes the (objectives,) bests as ``scale``, and a cell's side as a share of them."""
        self.floors = floors
        self.per_cell = (1 / (cell * scale[BENEFITS])).astype(np.float32)
        self.side = int(1 / cell) + _SPARE_CELLS
        self.max_length = np.float32(min(max_length * _LENGTH_MARGIN, _NO_LIMIT))
        # Metres for each cell: of its shortest finished route, and to beat in the next round.
        self.finished = np.full(self.side**2, self.max_length)
        self.bar = self.finished.copy()

    def cells(self, outcome: np.ndarray) -> np.ndarray:
        """Returns the (n,) cells of (n, objectives) outcomes."""
        row = (outcome[:, POP] * self.per_cell[POP]).astype(np.int32)
        return row * self.side + (outcome[:, POI] * self.per_cell[POI]).astype(np.int32)

    def hopeful(self, outcome: np.ndarray) -> np.ndarray:
        """Returns the rows of the outcomes that would have won last round: a quick first cut."""
        return self._shorter(outcome, self.bar.take(self.cells(outcome)))

    def _shorter(self, outcome: np.ndarray, metres: np.ndarray) -> np.ndarray:
        rows = np.flatnonzero(outcome[:, DIST] < metres)
        return rows[above(outcome[rows], self.floors, _FLOOR_MARGIN)] if len(self.floors) else rows

    def winners(self, outcome: np.ndarray) -> np.ndarray:
        """Returns the rows of the (n, objectives) outcomes that win a cell.

        It also sets the next round's bar.
        """
        shortest, owner, bar = (
            each.reshape(self.side, -1) for each in (*self._shortest_in_cells(outcome), self.bar)
        )
        # Routes fill only the grid's best corner. The cells before it are like the last empty ones.
        held = shortest < self.max_length
        row, column = (max(int(held.any(axis).argmax()) - 1, 0) for axis in (1, 0))
        shortest, owner = shortest[row:, column:], owner[row:, column:]
        bettered = self._shortest_in_better_cells(shortest)
        bar[row:, column:] = np.minimum(shortest, bettered) * np.float32(_WINNER_MARGIN)
        bar[row:, :column] = bar[row:, column, None]
        bar[:row] = bar[row]
        return owner[(owner >= 0) & (shortest < bettered)]

    def finish(self, score: np.ndarray) -> None:
        """Lets whole routes, (n, objectives), hold their cells in all later rounds."""
        score = score[above(score, self.floors)]
        np.minimum.at(self.finished, self.cells(score), score[:, DIST].astype(np.float32))

    def _shortest_in_cells(self, outcome: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """Returns each cell's least length, and the row that has it.

        The row is -1 if no outcome beats a finished route.
        """
        cell, length = self.cells(outcome), outcome[:, DIST]
        shortest, owner = self.finished.copy(), np.full(self.side**2, -1, dtype=np.int32)
        left = self._shorter(outcome, shortest[cell])
        # Any contender takes the cell, and those shorter than it try again: no sort is needed.
        while len(left):
            owner[cell[left]] = left
            shortest[cell[left]] = length[owner[cell[left]]]
            left = left[length[left] < shortest[cell[left]]]
        return shortest, owner

    def _shortest_in_better_cells(self, shortest: np.ndarray) -> np.ndarray:
        """Returns, for each cell, the least length in those with more people and more places."""
        best_first = shortest[::-1, ::-1]
        running = np.minimum.accumulate(np.minimum.accumulate(best_first, axis=0), axis=1)
        as_good = running[::-1, ::-1]
        better = np.full_like(as_good, self.max_length)
        better[:-1, :-1] = as_good[1:, 1:]
        return better
