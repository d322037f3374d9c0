"""Puts the rows of each trip or shape in order, also where their sequence numbers repeat."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Sequence
from enum import Enum, auto

import numpy as np
import pandas as pd

from ..arrays import run_starts
from ..feedback import Feedback
from ..text import tr
from .columns import sequence
from .tally import Tally


class _Repeat(Enum):
    """A repeat says what was made of a repeated sequence number."""

    RESTARTED = auto()
    COPIED = auto()
    MEASURED = auto()
    AS_LISTED = auto()
    SKIPPED = auto()


class Sequences:
    """Sequences gather rows that come in any order, such as each trip's calls, and sort them.

    A row's values start with ``place`` numbers that say where it is, and end with its measure: the
    time or distance named by ``measure``, or NaN. Rows go into bins of ``per_bin`` groups, so that
    no one sort is too long to cancel.
    """

    def __init__(self, file: str, column: str, measure: str, *, place: int, per_bin: int) -> None:
        self._file, self._column, self._measure = file, column, measure
        self._place, self._per_bin = place, per_bin
        self._bins: dict[int, list[tuple[np.ndarray, ...]]] = defaultdict(list)
        self._repeats: dict[_Repeat, Tally] = defaultdict(Tally)

    def add(self, group: np.ndarray, numbers: pd.Series, values: np.ndarray) -> None:
        """Adds rows, given the group of each, their sequence numbers and their (n, k) values.

        ``numbers`` is the sequence column, indexed by row.
        """
        rows = numbers.index.to_numpy().astype(np.uint32)
        columns = group.astype(np.int32), sequence(numbers, self._file), rows, values
        bins = group // self._per_bin
        for number in np.unique(bins):
            inside = bins == number
            self._bins[number].append(tuple(column[inside] for column in columns))

    def drain(self, ids: Sequence[str], feedback: Feedback) -> Iterator[tuple[int, np.ndarray]]:
        """Yields each group with its values in order, or with none if the order cannot be told."""
        for number in sorted(self._bins):
            feedback.check()
            columns = list(map(np.concatenate, zip(*self._bins.pop(number))))
            by_order = np.lexsort((columns[1], columns[0]))
            group, order, rows, values = (column[by_order] for column in columns)
            repeated = ~run_starts(group, order)
            in_doubt = set(group[repeated].tolist())
            starts = np.flatnonzero(run_starts(group)).tolist()
            for key, start, end in zip(group[starts].tolist(), starts, [*starts[1:], len(group)]):
                own = slice(start, end)
                if key not in in_doubt:
                    yield key, values[own]
                    continue
                feedback.check()
                repeat, kept = _untangle(order[own], rows[own], values[own], self._place)
                row = rows[own][repeated[own]].min()
                self._repeats[repeat].add([tr("{id} in row {row}").format(id=ids[key], row=row)])
                yield key, values[own][kept]

    def repeats(self) -> list[str]:
        """Returns a sentence for each way in which ``drain`` dealt with repeated numbers."""
        return [
            tr("{file} repeats a {column} under one id: {count} ({ids}). {outcome}").format(
                file=self._file,
                column=self._column,
                count=tally.count,
                ids=tally,
                outcome=self._outcome(repeat),
            )
            for repeat, tally in self._repeats.items()
        ]

    def _outcome(self, repeat: _Repeat) -> str:
        return {
            _Repeat.RESTARTED: tr(
                "The numbers start again, and only the first run is used. Give each its own id."
            ),
            _Repeat.COPIED: tr("The rows are at the same place, and count once."),
            _Repeat.MEASURED: tr("The rows were put in order by {measure}."),
            _Repeat.AS_LISTED: tr("The order of the file was kept: check it, and renumber them."),
            _Repeat.SKIPPED: tr(
                "The order cannot be told, so the id is skipped. Renumber its rows, or split it."
            ),
        }[repeat].format(measure=self._measure)


def _untangle(
    order: np.ndarray, rows: np.ndarray, values: np.ndarray, place: int
) -> tuple[_Repeat, np.ndarray]:
    """Returns what was made of one group's repeated numbers, and the rows to keep, in order.

    The rows come sorted by number, then by row.
    """
    as_listed = np.argsort(rows)
    runs = np.split(as_listed, np.flatnonzero(np.diff(order[as_listed]) <= 0) + 1)
    if all(len(run) > 1 and order[run[0]] == order[0] for run in runs):
        return _Repeat.RESTARTED, runs[0]

    kept = np.sort(np.unique(np.column_stack([order, values[:, :place]]), True, axis=0)[1])
    numbers, counts = np.unique(order[kept], return_counts=True)
    if len(numbers) == len(kept):
        return _Repeat.COPIED, kept
    # Where most numbers repeat, two trips or shapes have been shuffled together.
    if (counts > 1).sum() > max(len(numbers) / 2, 1):
        return _Repeat.SKIPPED, kept[:0]

    measure = values[:, -1]
    tied = kept[np.repeat(counts > 1, counts)]
    is_measured = not np.isnan(measure[tied]).any()
    if is_measured:
        kept = kept[np.lexsort((measure[kept], order[kept]))]
        is_measured = bool(run_starts(order[kept], measure[kept]).all())
    known = measure[kept][~np.isnan(measure[kept])]
    if (known[1:] < known[:-1]).any():
        return _Repeat.SKIPPED, kept[:0]
    return _Repeat.MEASURED if is_measured else _Repeat.AS_LISTED, kept
