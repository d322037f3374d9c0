"""Finds a feed's files in a folder, a zip, or a zip inside either."""

from __future__ import annotations

import contextlib
import zipfile
import zlib
from collections.abc import Iterator
from pathlib import Path, PurePosixPath
from typing import IO

from ..errors import UserError
from ..feedback import Feedback
from ..text import listing, tr

MAX_UNPACKED_BYTES = 4 * 10**9
# zipfile reports a password, and the features that it lacks, as RuntimeError.
UNREADABLE = (OSError, EOFError, ValueError, RuntimeError, zipfile.BadZipFile, zlib.error)
_REQUIRED = ("routes.txt", "trips.txt", "stops.txt", "stop_times.txt")
_OPTIONAL = (
    *("agency.txt", "shapes.txt", "frequencies.txt"),
    *("calendar.txt", "calendar_dates.txt", "transfers.txt", "pathways.txt", "feed_info.txt"),
)
_ZONES = "locations.geojson"  # GTFS-Flex, which may stand in for stops.txt


class FeedFiles:
    """A feed's files are those found in its folder or zip, ready to be opened by name.

    A feed that is incomplete or too large is refused at once. Close the files after use.
    """

    def __init__(self, path: str, feedback: Feedback) -> None:
        self.name = Path(path).name
        with contextlib.ExitStack() as opened:
            try:
                self._source = _Source(Path(path), self.name, opened)
                if not self._source.folders and self._source.zips:
                    self._source = _inner_feed(self._source, opened, feedback)
            except UNREADABLE as error:
                raise self.damaged(error) from error
            self._members = self._source.feed()
            self.has_zones = self._members.pop(_ZONES, None) is not None
            self.sizes = {file: self._source.sizes[path] for file, path in self._members.items()}
            _check_size(self.name, sum(self.sizes.values()))
            self._opened = opened.pop_all()

    def close(self) -> None:
        self._opened.close()

    def open(self, file: str) -> IO[bytes]:
        return self._source.open(self._members[file])

    def every_file(self) -> Iterator[tuple[str, bytes]]:
        """Yields the name and the content of each file in the feed's folder, read or not."""
        folder = _path(self._members["routes.txt"]).parent
        members = [
            member
            for member in sorted(self._source.sizes)
            if _path(member).parent == folder and _belongs(member)
        ]
        _check_size(self.name, sum(map(self._source.sizes.__getitem__, members)))
        for member in members:
            name = _path(member).name
            try:
                with self._source.open(member) as file:
                    yield name.lower() if name.lower() in self._members else name, file.read()
            except UNREADABLE as error:
                raise self.damaged(error) from error

    def damaged(self, error: Exception) -> UserError:
        return UserError(
            tr(
                "{feed} cannot be read: {reason}. Give the zip or the folder of a GTFS feed, "
                "or download it again."
            ).format(feed=self.name, reason=str(error) or type(error).__name__)
        )


class _Source:
    """A source is a folder or a zip, with a list of what it holds."""

    def __init__(self, place: Path | IO[bytes], name: str, opened: contextlib.ExitStack) -> None:
        self.name = name
        self._root: Path | zipfile.ZipFile
        if isinstance(place, Path) and place.is_dir():
            self._root = place
            files = [file for file in (*place.glob("*"), *place.glob("*/*")) if file.is_file()]
            self.sizes = {file.relative_to(place).as_posix(): file.stat().st_size for file in files}
        else:
            self._root = opened.enter_context(zipfile.ZipFile(place))
            self.sizes = {member.filename: member.file_size for member in self._root.infolist()}
        self.zips: list[str] = []
        self.folders: dict[PurePosixPath, dict[str, str]] = {}  # each with its GTFS files' paths
        for member in sorted(self.sizes):
            path = _path(member)
            if "__MACOSX" in path.parts:
                continue
            if path.name.lower() in (*_REQUIRED, *_OPTIONAL, _ZONES):
                self.folders.setdefault(path.parent, {})[path.name.lower()] = member
            elif path.suffix.lower() == ".zip":
                self.zips.append(member)

    def open(self, member: str) -> IO[bytes]:
        if isinstance(self._root, Path):
            return (self._root / member).open("rb")
        # Other methods unpack without regard to the stated size, and so to the limit.
        if self._root.getinfo(member).compress_type in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
            return self._root.open(member)
        raise UserError(
            tr("{feed} is packed in an unusual way. Unzip it, and give the folder.").format(
                feed=self.name
            )
        )

    def feed(self) -> dict[str, str]:
        """Returns the path of each file to read, in the outermost folder with all a feed needs."""
        complete = [folder for folder, files in self.folders.items() if not _missing(files)]
        if not complete:
            raise self._incomplete()
        if len(complete) > 1 and PurePosixPath() not in complete:
            raise UserError(
                tr("{feed} holds several feeds: {folders}. Give the folder of one.").format(
                    feed=self.name, folders=listing(complete)
                )
            )
        return self.folders[min(complete, key=lambda folder: len(folder.parts))]

    def _incomplete(self) -> UserError:
        fullest = min(self.folders.values(), key=lambda files: len(_missing(files)), default={})
        if _ZONES in fullest and _missing(fullest) == ["stops.txt"]:
            return only_zones()
        text = tr("{feed} has no {files}. Give the zip or the folder of a GTFS feed.")
        if self.zips:
            text = tr("{feed} has no {files}. It holds {zips}: if that is the feed, give it alone.")
        return UserError(
            text.format(feed=self.name, files=listing(_missing(fullest)), zips=listing(self.zips))
        )


def only_zones() -> UserError:
    return UserError(
        tr(
            "The feed has on-demand zones (GTFS-Flex, locations.geojson) and no stops in "
            "stops.txt. Give a feed of lines with fixed stops."
        )
    )


def _inner_feed(outer: _Source, opened: contextlib.ExitStack, feedback: Feedback) -> _Source:
    """Returns the one zip inside ``outer`` that holds a feed, or ``outer`` itself if none does."""
    feeds = []
    for member in outer.zips:
        feedback.check()
        _check_size(member, outer.sizes[member])
        # A zip that cannot be opened may be the feed, so no other is taken in its place.
        try:
            with contextlib.ExitStack() as glance:
                if _Source(glance.enter_context(outer.open(member)), member, glance).folders:
                    feeds.append(member)
        except UNREADABLE:
            return outer
    if len(feeds) > 1:
        raise UserError(
            tr("{feed} holds several feeds: {zips}. Take one out, and give it alone.").format(
                feed=outer.name, zips=listing(feeds, 20)
            )
        )
    if not feeds:
        return outer
    feedback.info(
        tr("Reading {zip}, the feed inside {feed}.").format(zip=feeds[0], feed=outer.name)
    )
    return _Source(opened.enter_context(outer.open(feeds[0])), feeds[0], opened)


def _path(member: str) -> PurePosixPath:
    return PurePosixPath(member.replace("\\", "/"))


def _belongs(member: str) -> bool:
    """Tells a feed's own files from whatever else lies in its folder, such as earlier results."""
    path = _path(member)
    return path.suffix.lower() in (".txt", ".geojson") and not path.name.startswith(".")


def _missing(files: dict[str, str]) -> list[str]:
    return [name for name in _REQUIRED if name not in files]


def _check_size(name: str, size: int) -> None:
    if size > MAX_UNPACKED_BYTES:
        raise UserError(
            tr(
                "{feed} unpacks to {size:.1f} GB, and the limit is {limit:g} GB. "
                "Give a feed that is cut down to one city or agency."
            ).format(feed=name, size=size / 1e9, limit=MAX_UNPACKED_BYTES / 1e9)
        )
