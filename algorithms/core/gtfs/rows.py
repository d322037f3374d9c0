"""Splits the text of a feed's file into rows of values.

pandas is given only lines that are known to be sound, because it drops surplus values and fills
missing ones unseen. The others are split one by one.
"""

from __future__ import annotations

import csv
import io
from collections.abc import Iterator, Sequence
from itertools import chain, islice

import numpy as np
import pandas as pd

from ..errors import UserError
from ..feedback import Feedback
from ..text import tr
from .ragged import RaggedRows
from .tally import Tally

_BLANKS = " \t\r\n"  # not str.strip's own, which take in bytes of UTF-8 that is yet to be decoded
_BLOCK = 10_000  # lines


class Rows:
    """Rows are the lines of a file after its ``header``, each with one value for each column."""

    def __init__(self, lines: Iterator[str], file: str, used: Sequence[str]) -> None:
        self._lines, self._file, self._used = lines, file, used
        self._lines_read = self._taken = 0
        self._misquoted = Tally()
        self.header: list[str] = []
        self.header_text = ""
        for line in lines:
            _, self.header_text, names = next(self._split([line]))
            if "".join(names).strip():
                self.header = [name.strip().lower() for name in names]
                break
        self._ragged = RaggedRows(file, self.header, used)

    def take(self, most: int) -> pd.DataFrame | None:
        """Returns the ``used`` columns of the next rows as text, or None at the file's end.

        The table is indexed by line number.
        """
        block = list(islice(self._lines, most))
        if not block:
            return None
        text = "".join(block).removesuffix("\n") + "\n"
        columns = sorted(self.header.index(name) for name in self._used if name in self.header)
        if columns and _is_sound(text, len(self.header)):
            table = pd.read_csv(
                io.StringIO(text),
                header=None,
                usecols=columns,
                dtype=object,
                na_filter=False,
                skip_blank_lines=False,
            )
            table.index += self._lines_read + 1
            self._lines_read += len(block)
        else:
            fitted = ((split[0], self._fitted(*split)) for split in self._split(block))
            rows = {row: [values[n] for n in columns] for row, values in fitted if values}
            table = pd.DataFrame(list(rows.values()), list(rows), columns, dtype=object)
        self._taken += len(table)
        table.columns = [self.header[column] for column in columns]
        return table

    def whole(self) -> Iterator[tuple[str, list[str]]]:
        """Yields each remaining row's text and its values, which are none for a skipped row."""
        while block := list(islice(self._lines, _BLOCK)):
            for row, text, values in self._split(block):
                yield text, self._fitted(row, text, values)

    def report(self, feedback: Feedback) -> None:
        if self._misquoted:
            feedback.warn(
                tr(
                    "Rows of {file} with a quote inside a quoted value, which was kept as part of "
                    "the text: {count} (row {rows}). Such a quote should be written twice."
                ).format(file=self._file, count=self._misquoted.count, rows=self._misquoted)
            )
        if not self._taken:
            self._ragged.refuse_if_skipped()
        self._ragged.report(feedback)

    def _fitted(self, row: int, text: str, values: list[str]) -> list[str]:
        if len(values) == len(self.header):
            return values
        if not "".join(values).strip():
            return []
        # Split again, since a space after a comma is the best sign that it belongs to a name.
        if ", " in text:
            values = [_unquoted(value) for value in _pieces(text) or []] or values
        return self._ragged.fit(row, values)

    def _split(self, block: list[str]) -> Iterator[tuple[int, str, list[str]]]:
        """Yields each row's first line number, text and values. The last may run past the block."""
        held: list[str] = []

        def holding() -> Iterator[str]:
            for line in chain(block, self._lines):
                held.append(line)
                yield line

        reader = csv.reader(holding(), strict=True, skipinitialspace=True)
        while reader.line_num < len(block):
            held.clear()
            row = self._lines_read + 1
            try:
                values = next(reader)
            except csv.Error:
                values = self._split_loosely(row, held)
            # Two stray quotes make valid CSV of the rows between them.
            if len(held) > 1 and all(line.count(",") + 1 == len(self.header) for line in held):
                raise self._unclosed(row)
            self._lines_read += len(held)
            yield row, "".join(held), values

    def _split_loosely(self, row: int, lines: list[str]) -> list[str]:
        text = "".join(lines)
        pieces = _pieces(text)
        if not pieces or len(pieces) != len(self.header):
            pieces = _pieces(text, paired=False) or pieces
        if not pieces:
            raise self._unclosed(row)
        if any(map(_has_stray_quote, pieces)):
            if len(lines) > 1:
                raise self._unclosed(row)
            self._misquoted.add([row])
        return [_unquoted(piece) for piece in pieces]

    def _unclosed(self, row: int) -> UserError:
        return UserError(
            tr(
                "{file} is not valid CSV: a quote in row {row} is not closed. Close or remove it."
            ).format(file=self._file, row=row)
        )


def _is_sound(text: str, width: int) -> bool:
    """Tells whether each line has ``width`` values, with quotes only round them or doubled."""
    data = np.frombuffer(text.encode(), np.uint8)
    quotes, commas, ends = (np.flatnonzero(data == ord(mark)) for mark in '",\n')
    if len(quotes):
        # A mark is inside a value if an odd number of quotes come before it.
        if (np.searchsorted(quotes, ends) % 2).any():
            return False
        outside = np.append(data[quotes[::2] - 1], data[quotes[1::2] + 1])
        if not np.isin(outside, list(b'",\n')).all():
            return False
        commas = commas[np.searchsorted(quotes, commas) % 2 == 0]
    counts = np.diff(np.searchsorted(commas, ends), prepend=0)
    return width > 1 and "\0" not in text and bool((counts == width - 1).all())


def _pieces(text: str, *, paired: bool = True) -> list[str] | None:
    """Returns a row's values with their quotes still on, or None if a quote stays open.

    A quoted value ends at a comma once its quotes are ``paired``, or else after any quote.
    """
    pieces: list[str] = []
    is_open, quotes = False, 0
    for part in text.rstrip("\r\n").split(","):
        if is_open:
            pieces[-1] += "," + part
        else:
            pieces.append(part)
            is_open, quotes = part.lstrip(_BLANKS).startswith('"'), 0
        if is_open:
            quotes += part.count('"')
            at_quote = quotes > 1 and part.rstrip(_BLANKS).endswith('"')
            is_open = bool(quotes % 2) if paired else not at_quote
    return None if is_open else pieces


def _is_quoted(piece: str) -> bool:
    return len(piece) > 1 and piece[0] == piece[-1] == '"'


def _has_stray_quote(piece: str) -> bool:
    piece = piece.strip(_BLANKS)
    return '"' in piece[1:-1].replace('""', "") if _is_quoted(piece) else piece.startswith('"')


def _unquoted(piece: str) -> str:
    bare = piece.strip(_BLANKS)
    if not _is_quoted(bare):
        return piece
    return bare[1:-1].replace('\\"' if _has_stray_quote(bare) else '""', '"')
