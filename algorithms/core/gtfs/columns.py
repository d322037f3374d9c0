"""Turns a feed's text columns into numbers."""

from __future__ import annotations

import re
from collections.abc import Sequence

import numpy as np
import pandas as pd

from ..errors import UserError
from ..feedback import Feedback
from ..text import tr
from .tally import Tally

# 600.000 is more likely a number written to three decimals.
_GROUPED = re.compile(r"(?![0-9]{2,3}\.000$)[1-9][0-9]{0,2}([,.'’ \u00a0\u202f][0-9]{3})+")
_CLOCK = re.compile(r"([0-9]{1,3}):([0-9]{1,2})(?::([0-9]{1,2})(?:\.[0-9]*)?)?")


def numbers(column: pd.Series) -> np.ndarray:
    """Returns a column as numbers, with NaN where a cell is not a number."""
    try:
        return column.to_numpy().astype(float)
    except ValueError:
        which, cells = pd.factorize(column.to_numpy())
        return np.array([_number(cell) for cell in cells], dtype=float)[which]


def whole_numbers(column: pd.Series) -> np.ndarray:
    """Returns a column that should hold whole numbers, where 1,800 and 1.800 both mean 1800."""
    which, cells = pd.factorize(column.to_numpy())
    plain = [re.sub(r"\D", "", cell) if _GROUPED.fullmatch(cell) else cell for cell in cells]
    return numbers(pd.Series(plain, dtype=object))[which]


def seconds(column: pd.Series) -> np.ndarray:
    """Returns times of day, which may pass 24:00, as seconds; NaN where a cell is not a time."""
    which, cells = pd.factorize(column.to_numpy())
    # Feeds hold millions of times, so the usual 08:30:00 and 8:30:00 are read all at once.
    letters = cells.astype("U9").view(np.int32).reshape(-1, 9).T.copy()
    is_blank = letters[0] == 0
    letters = np.where(letters[7] == 0, np.roll(letters, 1, axis=0), letters)
    letters[0, letters[0] == 0] = ord("0")
    digits = letters[[0, 1, 3, 4, 6, 7]] - ord("0")
    is_usual = ((digits >= 0) & (digits <= 9)).all(axis=0)
    is_usual &= (letters[2] == ord(":")) & (letters[5] == ord(":")) & (letters[8] == 0)
    times = np.where(is_usual, np.array([36000, 3600, 600, 60, 10, 1]) @ digits, np.nan)
    others = ~is_usual & ~is_blank
    times[others] = [_time(cell) for cell in cells[others]]
    return times[which]


class Codes:
    """A column of codes holds one of a few whole numbers. Rows that do not are counted."""

    def __init__(self, file: str, name: str, allowed: Sequence[int]) -> None:
        self._file, self._name, self._allowed = file, name, allowed
        self._wrong = Tally()

    def read(self, table: pd.DataFrame) -> np.ndarray:
        """Returns the code in each row of a table, or -1 where it is blank or not allowed."""
        cells = table[self._name]
        given = cells.to_numpy() != ""
        values = np.full(len(cells), np.nan)
        values[given] = numbers(cells[given])
        sound = np.isin(values, self._allowed)
        self._wrong.add(cells.index[given & ~sound])
        return np.where(sound, values, -1).astype(int)

    def report(self, feedback: Feedback) -> None:
        if self._wrong:
            feedback.warn(
                tr(
                    "Rows of {file} whose {column} was taken as blank: {count} (row {rows}). "
                    "Make it a whole number from {least} to {most}."
                ).format(
                    file=self._file,
                    column=self._name,
                    count=self._wrong.count,
                    rows=self._wrong,
                    least=self._allowed[0],
                    most=self._allowed[-1],
                )
            )


def positions(lon: pd.Series, lat: pd.Series) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """Returns (n, 2) longitude and latitude, and masks of the rows placed and those with none.

    Feeds write 0, 0 for unknown. The remaining rows give something that is not degrees.
    """
    lonlat = np.column_stack([numbers(lon), numbers(lat)])
    absent = (lon.to_numpy() == "") | (lat.to_numpy() == "") | ~lonlat.any(axis=1)
    return lonlat, (np.abs(lonlat) <= (180, 90)).all(axis=1) & ~absent, absent


def sequence(column: pd.Series, file: str) -> np.ndarray:
    order = numbers(column)
    if (order % 1 != 0).any() or "," in "".join(column.tolist()):  # as 1,000 is not 1
        order = whole_numbers(column)
    bad = column[~np.isfinite(order)]
    if len(bad):
        raise UserError(
            tr("{file}, row {row}: {column} is “{value}”. Make it a whole number.").format(
                file=file, row=bad.index[0], column=column.name, value=bad.iloc[0][:40]
            )
        )
    return order


def _time(cell: str) -> float:
    clock = _CLOCK.fullmatch(cell)
    return 3600 * int(clock[1]) + 60 * int(clock[2]) + int(clock[3] or 0) if clock else np.nan


def _number(cell: str) -> float:
    try:
        return float(cell.replace(",", "."))
    except ValueError:
        return np.nan
