"""Writes a feed's files, and changes some rows of one while the rest stay byte for byte."""

from __future__ import annotations

import codecs
import contextlib
import csv
import io
import re
import unicodedata
import zipfile
from collections.abc import Iterable, Iterator, Mapping, Sequence
from pathlib import Path
from typing import Callable, Optional

from ..errors import UserError
from ..feedback import Feedback
from ..text import tr
from .archive import UNDECODED, as_text, decode_id
from .rows import Rows

Row = dict[str, object]
# Given a row, it returns those to write in its place, or None to leave it as it is.
RowChange = Callable[["RowCells"], Optional[Sequence[Row]]]


class Copied(str):
    """A copied value is one of the feed's own, which is written back with the same bytes."""


class RowCells:
    """The cells are one row of a file. A column that the file lacks is blank."""

    def __init__(self, columns: Mapping[str, int], values: list[str]) -> None:
        self._columns, self._values = columns, values

    def __getitem__(self, column: str) -> str:
        value = self._values[self._columns[column]] if column in self._columns else ""
        return (value if value.isascii() else decode_id(value)).strip()

    def copy(self, **changes: object) -> Row:
        own: Row = {name: Copied(self._values[place]) for name, place in self._columns.items()}
        return own | changes


class FeedFile:
    """A feed file holds the content of one file of a feed, so that its rows can be changed.

    ``header`` serves for a file that is absent or empty.
    """

    def __init__(self, name: str, data: bytes, header: Sequence[str] = ()) -> None:
        with as_text(io.BytesIO(data)) as text:
            if text.encoding != UNDECODED:
                data = text.read().encode()
        self._name, self._mark = name, codecs.BOM_UTF8 * data.startswith(codecs.BOM_UTF8)
        self._data = data[len(self._mark) :]
        if not self._rows().header:
            self._data = ",".join(header).encode() + b"\r\n"
        self.header = self._rows().header
        self._columns = {name: place for place, name in reversed(list(enumerate(self.header)))}

    def cells(self, feedback: Feedback) -> Iterator[RowCells]:
        return (cells for _, cells in self._each(self._rows(), feedback) if cells)

    def changed(self, change: RowChange | None, added: Iterable[Row], feedback: Feedback) -> bytes:
        """Returns the content with some rows changed, and others added at its end."""
        rows, out = self._rows(), io.StringIO(newline="")
        ending = "\r\n" if rows.header_text.endswith("\r\n") else "\n"
        writer, is_utf8 = csv.writer(out, lineterminator=ending), _is_utf8(self._data)

        def copy(text: str) -> None:
            out.write(text if text.endswith(("\n", "\r")) else text + ending)

        def write(new: Iterable[Row]) -> None:
            for row in new:
                writer.writerow([_undecoded(row.get(name, ""), is_utf8) for name in self.header])

        copy(rows.header_text)
        for text, cells in self._each(rows, feedback):
            if (new := change(cells) if change and cells else None) is None:
                copy(text)
            else:
                write(new)
        write(added)
        return self._mark + out.getvalue().encode(UNDECODED)

    def _rows(self) -> Rows:
        lines = io.TextIOWrapper(io.BytesIO(self._data), UNDECODED, newline="")
        return Rows(lines, self._name, ())

    def _each(self, rows: Rows, feedback: Feedback) -> Iterator[tuple[str, RowCells | None]]:
        for number, (text, values) in enumerate(rows.whole()):
            if number % 10_000 == 0:
                feedback.check()
            yield text, RowCells(self._columns, values) if values else None


def new_file(rows: Sequence[Row]) -> bytes:
    header = list(dict.fromkeys(column for row in rows for column in row))
    return FeedFile("", b"", header).changed(None, rows, Feedback())


def one_line(text: str) -> str:
    """Takes out what GTFS forbids: tabs and line breaks in a value, and spaces round it."""
    return re.sub(r"[\x00-\x1f]+", " ", text).strip()


def save_feed(
    path: str, files: Mapping[str, bytes], *, compressed: bool = False, comment: bytes = b""
) -> None:
    """Saves a feed's files as a zip.

    It writes beside the target and then renames, so that a failure leaves no half of a feed.
    """
    draft = Path(f"{path}.part")
    try:
        with zipfile.ZipFile(draft, "w") as archive:
            archive.comment = comment
            for name, data in sorted(files.items()):
                # Undated and marked as from Unix, so that equal input gives equal bytes.
                member = zipfile.ZipInfo(name)
                member.create_system, member.external_attr = 3, 0o100644 << 16
                archive.writestr(member, data, zipfile.ZIP_DEFLATED if compressed else None)
        draft.replace(path)
    except OSError as error:
        with contextlib.suppress(OSError):
            draft.unlink()
        raise UserError(
            tr("{file} cannot be written: {reason}. Choose another place for it.").format(
                file=path, reason=error.strerror
            )
        ) from error


def _is_utf8(data: bytes) -> bool:
    try:
        data.decode()
    except UnicodeError:
        return False
    return True


def _undecoded(value: object, is_utf8: bool) -> str:
    """Returns a value as the file's text is held: a character for each byte."""
    if isinstance(value, Copied):
        return value
    text = one_line(str(value))
    if is_utf8:
        return text.encode("utf-8", "replace").decode(UNDECODED)
    # The file's code page is only guessed, and a name in another would spoil the guess.
    plain = "".join(c for c in unicodedata.normalize("NFKD", text) if not unicodedata.combining(c))
    return plain.encode("ascii", "replace").decode()
