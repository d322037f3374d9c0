"""Turns a feed's text columns into numbers, and its rows into ordered groups."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Iterator

import numpy as np
import pandas as pd

from ..errors import UserError
from ..feedback import Feedback
from ..text import tr

_CLOCK = re.compile(r"([0-9]{1,3}):([0-9]{1,2})(?::([0-9]{1,2}))?")


def numbers(column: pd.Series) -> np.ndarray:
    """NaN where a cell is not a number."""
    try:
        return column.to_numpy().astype(float)
    except ValueError:
        return np.array([_number(cell) for cell in column], dtype=float)


def seconds(column: pd.Series) -> np.ndarray:
    """Times of day, which may pass 24:00, as seconds. NaN where a cell is not a time."""
    clocks = [_CLOCK.fullmatch(cell) for cell in column]
    parts = [clock.groups("0") if clock else ["nan"] * 3 for clock in clocks]
    return np.array(parts, dtype=float).reshape(-1, 3) @ [3600, 60, 1]


def positions(lon: pd.Series, lat: pd.Series) -> tuple[np.ndarray, np.ndarray]:
    """Longitude and latitude, and which rows have them. Feeds write 0, 0 for unknown."""
    lonlat = np.column_stack([numbers(lon), numbers(lat)])
    return lonlat, (np.abs(lonlat) <= (180, 90)).all(axis=1) & lonlat.any(axis=1)


def sequence(column: pd.Series, file: str) -> np.ndarray:
    order = numbers(column)
    bad = column[~np.isfinite(order)]
    if len(bad):
        raise UserError(
            tr("{file}, row {row}: {column} is “{value}”. Make it a whole number.").format(
                file=file, row=bad.index[0], column=column.name, value=bad.iloc[0][:40]
            )
        )
    return order


class Groups:
    """Gathers rows that may come in any order, such as the stops of each trip.

    Rows go into bins of ``per_bin`` groups, so that no one sort is too long to cancel.
    """

    def __init__(self, per_bin: int) -> None:
        self._per_bin = per_bin
        self._bins: dict[int, list[tuple[np.ndarray, ...]]] = defaultdict(list)

    def add(self, group: np.ndarray, order: np.ndarray, values: np.ndarray) -> None:
        bins = group // self._per_bin
        for number in np.unique(bins):
            rows = bins == number
            self._bins[number].append((group[rows].astype(np.int32), order[rows], values[rows]))

    def drain(self, feedback: Feedback) -> Iterator[tuple[int, np.ndarray]]:
        """Each group with its values in order. Rows that tie keep the order of the file."""
        for number in sorted(self._bins):
            feedback.check()
            group, order, values = map(np.concatenate, zip(*self._bins.pop(number)))
            rows = np.lexsort((order, group))
            groups, starts = np.unique(group[rows], return_index=True)
            yield from zip(groups.tolist(), np.split(values[rows], starts[1:]))


def _number(cell: str) -> float:
    try:
        return float(cell.replace(",", "."))
    except ValueError:
        return np.nan
