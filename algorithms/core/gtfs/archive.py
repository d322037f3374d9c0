"""The files of a feed, in a zip or a folder, as chunks of clean text."""

from __future__ import annotations

import codecs
import contextlib
import io
import zipfile
import zlib
from collections.abc import Iterator, Sequence
from pathlib import Path, PurePosixPath
from typing import IO

import numpy as np
import pandas as pd

from ..errors import UserError
from ..feedback import Feedback
from ..tables.decoding import decode
from ..text import listing, tr
from .rows import Rows

MAX_UNPACKED_BYTES = 4 * 10**9
CHUNK_ROWS = 50_000
_REQUIRED = ("routes.txt", "trips.txt", "stops.txt", "stop_times.txt")
_OPTIONAL = ("agency.txt", "shapes.txt", "frequencies.txt")
_NAMES = ("agency_name", "route_short_name", "route_long_name", "trip_headsign", "stop_name")
_UNDECODED = "latin-1"  # lets every byte through, so that cells can be decoded once they are apart
# zipfile reports a password, and the features that it lacks, as RuntimeError.
_UNREADABLE = (OSError, EOFError, ValueError, RuntimeError, zipfile.BadZipFile, zlib.error)


class Archive:
    """Refuses at once a feed that is incomplete or too large. Close it after use."""

    def __init__(self, path: str, feedback: Feedback) -> None:
        self._path, self._feedback = Path(path), feedback
        self._zip: zipfile.ZipFile | None = None
        self._bytes_read = 0
        try:
            self._sizes = self._list()
            self._files = self._find_feed()
        except UserError:
            self.close()
            raise
        self._total = sum(self._sizes[member] for member in self._files.values())
        if self._total > MAX_UNPACKED_BYTES:
            self.close()
            raise UserError(
                tr(
                    "{feed} unpacks to {size:.1f} GB, and the limit is {limit:g} GB. "
                    "Give a feed that is cut down to one city or agency."
                ).format(
                    feed=self._path.name, size=self._total / 1e9, limit=MAX_UNPACKED_BYTES / 1e9
                )
            )

    def close(self) -> None:
        if self._zip:
            self._zip.close()

    def table(self, name: str, needed: Sequence[str], wanted: Sequence[str] = ()) -> pd.DataFrame:
        empty = pd.DataFrame(columns=[*needed, *wanted], dtype=object)
        return pd.concat(list(self.chunks(name, needed, wanted)) or [empty])

    def chunks(
        self, name: str, needed: Sequence[str], wanted: Sequence[str] = ()
    ) -> Iterator[pd.DataFrame]:
        """The named columns as text, indexed by row number. An absent ``wanted`` one is blank."""
        if name not in self._files:
            return
        columns = [*needed, *wanted]
        try:
            with self._open(self._files[name]) as raw, _as_text(raw) as text:
                rows = Rows(text, name, columns)
                while rows.header and (taken := rows.take(CHUNK_ROWS)):
                    self._feedback.progress((self._bytes_read + raw.tell()) / self._total)
                    _require(name, rows.header, needed)
                    if taken[0]:
                        yield self._chunk(name, rows.header, columns, *taken, text.encoding)
                if rows.header and not set(rows.header) & set(columns):
                    _require(name, rows.header, needed)
                rows.report(self._feedback)
        except _UNREADABLE as error:
            raise self._damaged(error) from error
        self._bytes_read += self._sizes[self._files[name]]

    def _chunk(
        self,
        file: str,
        header: list[str],
        columns: list[str],
        rows: list[int],
        values: list[str],
        encoding: str,
    ) -> pd.DataFrame:
        cells = {key: values[header.index(key) :: len(header)] for key in columns if key in header}
        if encoding == _UNDECODED:
            cells = _decoded(cells, file, rows[0], self._feedback)
        table = np.full((len(columns), len(rows)), "", dtype=object)
        is_blank = np.ones(len(rows), bool)
        for column, key in zip(table, columns):
            if key in cells:
                column[:] = list(map(str.strip, cells[key]))
                is_blank[is_blank] = column[is_blank] == ""
        chunk = pd.DataFrame(table.T, np.array(rows), columns, dtype=object)
        return chunk[~is_blank] if is_blank.any() else chunk

    def _list(self) -> dict[str, int]:
        """The size of each file, by its path inside the feed."""
        try:
            if self._path.is_dir():
                files = [*self._path.glob("*"), *self._path.glob("*/*")]
                return {
                    file.relative_to(self._path).as_posix(): file.stat().st_size
                    for file in files
                    if file.is_file()
                }
            self._zip = zipfile.ZipFile(self._path)
        except _UNREADABLE as error:
            raise self._damaged(error) from error
        return {member.filename: member.file_size for member in self._zip.infolist()}

    def _find_feed(self) -> dict[str, str]:
        """The path of each file that is read, in the outermost folder with the most of them."""
        folders: dict[PurePosixPath, dict[str, str]] = {}
        for member in sorted(self._sizes):
            path = PurePosixPath(member.replace("\\", "/"))
            if path.name.lower() in _REQUIRED + _OPTIONAL and "__MACOSX" not in path.parts:
                folders.setdefault(path.parent, {})[path.name.lower()] = member
        missing = {
            folder: [name for name in _REQUIRED if name not in files]
            for folder, files in folders.items()
        }
        complete = [folder for folder in folders if not missing[folder]]
        if not complete:
            fewest = min(missing.values(), key=len) if missing else list(_REQUIRED)
            raise UserError(
                tr("{feed} has no {files}. Give the zip or the folder of a GTFS feed.").format(
                    feed=self._path.name, files=listing(fewest)
                )
            )
        if len(complete) > 1 and PurePosixPath() not in complete:
            raise UserError(
                tr("{feed} holds several feeds: {folders}. Give the folder of one.").format(
                    feed=self._path.name, folders=listing(complete)
                )
            )
        return folders[min(complete, key=lambda folder: len(folder.parts))]

    def _open(self, member: str) -> IO[bytes]:
        if not self._zip:
            return (self._path / member).open("rb")
        # Other methods unpack without regard to the stated size, and so to the limit.
        if self._zip.getinfo(member).compress_type in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
            return self._zip.open(member)
        raise UserError(
            tr("{feed} is packed in an unusual way. Unzip it, and give the folder.").format(
                feed=self._path.name
            )
        )

    def _damaged(self, error: Exception) -> UserError:
        return UserError(
            tr(
                "{feed} cannot be read: {reason}. Give the zip or the folder of a GTFS feed, "
                "or download it again."
            ).format(feed=self._path.name, reason=str(error) or type(error).__name__)
        )


def _as_text(raw: IO[bytes]) -> io.TextIOWrapper:
    start = raw.read(len(codecs.BOM_UTF8))
    raw.seek(len(start) if start == codecs.BOM_UTF8 else 0)
    wide = start.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
    return io.TextIOWrapper(raw, "utf-16" if wide else _UNDECODED, errors="replace")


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
    """Names get their code page guessed. Ids do not, since they must match across files."""
    foreign = [column for column, values in cells.items() if not "".join(values).isascii()]
    names = [column for column in foreign if column in _NAMES]
    decoded = {key: list(map(_decode_id, cells[key])) for key in foreign if key not in names}
    if names:
        flat = dict.fromkeys(b"\t\n", " ")
        lines = ["\t".join(c.translate(flat) for c in row) for row in zip(*map(cells.get, names))]
        # The blank lines keep the line numbers in decode's messages true.
        data = ("\n" * (first_row - 1) + "\n".join(lines)).encode("latin-1")
        rows = [line.split("\t") for line in decode(data, file, feedback).split("\n")]
        decoded.update(zip(names, map(list, zip(*rows[first_row - 1 :]))))
    return {**cells, **decoded}


def _decode_id(cell: str) -> str:
    with contextlib.suppress(UnicodeError):
        return cell.encode("latin-1").decode("utf-8")
    return cell
