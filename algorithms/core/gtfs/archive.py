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

import pandas as pd

from ..errors import UserError
from ..feedback import Feedback
from ..tables.decoding import decode
from ..text import listing, tr

MAX_UNPACKED_BYTES = 4 * 10**9
CHUNK_ROWS = 50_000
_REQUIRED = ("routes.txt", "trips.txt", "stops.txt", "stop_times.txt")
_OPTIONAL = ("agency.txt", "shapes.txt", "frequencies.txt")
_NAMES = ("agency_name", "route_short_name", "route_long_name", "trip_headsign", "stop_name")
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
            with self._open(self._files[name]) as raw:
                for chunk in self._parse(raw, name, needed, columns):
                    self._feedback.progress((self._bytes_read + raw.tell()) / self._total)
                    yield chunk
        except pd.errors.EmptyDataError:
            return
        except pd.errors.ParserError as error:
            raise UserError(
                tr("{file} is not valid CSV: {reason}. Look for an unclosed quote.").format(
                    file=name, reason=str(error).strip()
                )
            ) from error
        except _UNREADABLE as error:
            raise self._damaged(error) from error
        self._bytes_read += self._sizes[self._files[name]]

    def _parse(
        self, raw: IO[bytes], name: str, needed: Sequence[str], columns: list[str]
    ) -> Iterator[pd.DataFrame]:
        start = raw.read(len(codecs.BOM_UTF8))
        raw.seek(len(start) if start == codecs.BOM_UTF8 else 0)
        wide = start.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
        # Latin-1 lets every byte through, so that cells can be decoded once they are apart.
        text = io.TextIOWrapper(raw, "utf-16" if wide else "latin-1", errors="replace")
        with pd.read_csv(
            text,
            # pandas 1.3 offers a number for each cell beyond the header.
            usecols=lambda header: str(header).strip().lower() in columns,
            dtype=object,
            na_filter=False,
            skipinitialspace=True,
            index_col=False,
            chunksize=CHUNK_ROWS,
        ) as reader:
            for chunk in reader:
                cells = {header.strip().lower(): chunk[header].tolist() for header in chunk}
                missing = [column for column in needed if column not in cells]
                if missing and (len(chunk) or not cells):
                    raise UserError(
                        tr(
                            "{file} has no column {columns}. Its first row must name the "
                            "columns, with commas between them."
                        ).format(file=name, columns=listing(missing))
                    )
                rows = chunk.index + 2
                if len(rows) and not wide:
                    cells = _decoded(cells, name, rows[0], self._feedback)
                blank = [""] * len(rows)
                tidy = {key: list(map(str.strip, cells.get(key, blank))) for key in columns}
                table = pd.DataFrame(tidy, index=rows, dtype=object)
                yield table[(table.to_numpy() != "").any(axis=1)]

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
