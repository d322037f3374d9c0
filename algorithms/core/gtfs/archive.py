"""The files of a feed as chunks of clean text."""

from __future__ import annotations

import codecs
import contextlib
import io
from collections.abc import Iterator, Sequence
from typing import IO

import numpy as np
import pandas as pd

from ..errors import UserError
from ..feedback import Caveat, Feedback
from ..tables.decoding import decode
from ..text import listing, tr
from .files import UNREADABLE, FeedFiles
from .rows import Rows

CHUNK_ROWS = 50_000
_NAMES = ("agency_name", "route_short_name", "route_long_name", "trip_headsign", "stop_name")
UNDECODED = "latin-1"  # lets every byte through, so that cells can be decoded once they are apart


class Archive:
    """An archive reads the files of a feed as tables of text.

    It refuses at once a feed that is incomplete or too large. Close it after use.
    """

    def __init__(self, path: str, feedback: Feedback) -> None:
        self.files, self._feedback = FeedFiles(path, feedback), feedback
        self._bytes_read, self._total = 0, sum(self.files.sizes.values())

    def close(self) -> None:
        self.files.close()

    def table(self, name: str, needed: Sequence[str], wanted: Sequence[str] = ()) -> pd.DataFrame:
        empty = pd.DataFrame(columns=[*needed, *wanted], dtype=object)
        return pd.concat(list(self.chunks(name, needed, wanted)) or [empty])

    def optional_table(self, name: str, wanted: Sequence[str]) -> pd.DataFrame:
        """Returns a file that a feed can do without: empty, with a warning, if it is faulty."""
        try:
            return self.table(name, [], wanted)
        except UserError as error:
            text = tr("{fault} {file} is not used.")
            self._feedback.warn(Caveat(text.format(fault=error, file=name)))
            return pd.DataFrame(columns=list(wanted), dtype=object)

    def chunks(
        self, name: str, needed: Sequence[str], wanted: Sequence[str] = ()
    ) -> Iterator[pd.DataFrame]:
        """Yields the named columns of a file as text, in chunks indexed by row number.

        A ``wanted`` column that the file lacks is blank.
        """
        if name not in self.files.sizes:
            return
        columns = [*needed, *wanted]
        try:
            with self.files.open(name) as raw, as_text(raw) as text:
                rows = Rows(text, name, columns)
                while rows.header and (table := rows.take(CHUNK_ROWS)) is not None:
                    self._feedback.progress((self._bytes_read + raw.tell()) / self._total)
                    _require(name, rows.header, needed)
                    if len(table):
                        yield self._tidy(table, name, columns, text.encoding)
                if rows.header and not set(rows.header) & set(columns):
                    _require(name, rows.header, needed or wanted[:2])
                rows.report(self._feedback)
        except UNREADABLE as error:
            raise self.files.damaged(error) from error
        self._bytes_read += self.files.sizes[name]

    def _tidy(
        self, table: pd.DataFrame, file: str, columns: list[str], encoding: str
    ) -> pd.DataFrame:
        """Returns a chunk decoded and stripped, with every column and without empty rows."""
        cells = {key: table[key].tolist() for key in table}
        # Most columns are ids and numbers that need neither, and are too long to treat for nothing.
        untidy = {key: values for key, values in cells.items() if not _is_bare("".join(values))}
        if encoding == UNDECODED:
            untidy = _decoded(untidy, file, table.index[0], self._feedback)
        tidy = np.empty((len(columns), len(table)), dtype=object)
        is_blank = np.ones(len(table), bool)
        for column, key in zip(tidy, columns):
            if key in cells:
                column[:] = list(map(str.strip, untidy[key])) if key in untidy else table[key]
                is_blank[is_blank] = column[is_blank] == ""
            else:
                column.fill("")
        chunk = pd.DataFrame(tidy.T, table.index, columns, dtype=object)
        return chunk[~is_blank] if is_blank.any() else chunk


def _is_bare(text: str) -> bool:
    return text.isascii() and not any(space in text for space in " \t\n")


def as_text(raw: IO[bytes]) -> io.TextIOWrapper:
    start = raw.read(len(codecs.BOM_UTF8))
    raw.seek(len(start) if start == codecs.BOM_UTF8 else 0)
    wide = start.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
    return io.TextIOWrapper(raw, "utf-16" if wide else UNDECODED, errors="replace")


def _require(file: str, header: list[str], needed: Sequence[str]) -> None:
    missing = [column for column in needed if column not in header]
    if missing:
        raise UserError(
            tr(
                "{file} has no column {columns}. Its first row must name the "
                "columns, with commas between them."
            ).format(file=file, columns=listing(missing))
        )


def _decoded(
    cells: dict[str, list[str]], file: str, first_row: int, feedback: Feedback
) -> dict[str, list[str]]:
    """Returns the cells decoded, with a code page guessed for the names.

    None is guessed for ids, since they must match across files.
    """
    foreign = [column for column, values in cells.items() if not "".join(values).isascii()]
    names = [column for column in foreign if column in _NAMES]
    decoded = {key: list(map(decode_id, cells[key])) for key in foreign if key not in names}
    if names:
        flat = dict.fromkeys(b"\t\n", " ")
        lines = ["\t".join(c.translate(flat) for c in row) for row in zip(*map(cells.get, names))]
        # The blank lines keep the line numbers in decode's messages true.
        data = ("\n" * (first_row - 1) + "\n".join(lines)).encode("latin-1")
        rows = [line.split("\t") for line in decode(data, file, feedback).split("\n")]
        decoded.update(zip(names, map(list, zip(*rows[first_row - 1 :]))))
    return {**cells, **decoded}


def decode_id(cell: str) -> str:
    with contextlib.suppress(UnicodeError):
        return cell.encode("latin-1").decode("utf-8")
    return cell
