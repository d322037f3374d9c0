"""The blocks of an .osm file, plain or packed, in whatever order it lists its elements."""

from __future__ import annotations

import bz2
import gzip
import json
import math
from collections.abc import Iterator
from typing import IO, Any, NamedTuple
from xml.parsers import expat

import numpy as np

from ..feedback import Feedback
from .blocks import (
    LONGEST_TEXT,
    NODE,
    RELATION,
    TYPE_NAMES,
    UNPACKING_ALLOWANCE,
    WAY,
    Block,
    DamagedError,
    require,
    spans_any,
)

_CHUNK = 2**18  # bytes parsed between two looks at the Cancel button
_BLOCK_SIZE = 8000  # elements, as in a PBF file
_MOST_UNPACKING = 100  # times the bytes read; real extracts unpack to 10 to 25 times
_LONGEST_MARKUP = 2**20  # bytes in one tag or comment, which the parser must hold whole
_DEEPEST = 8  # real files nest 4 deep
_TYPES = {name: kind for kind, name in enumerate(TYPE_NAMES)}
_ARRAYS = (
    "ids",
    "tag_first",
    "keys",
    "values",
    "lonlat",
    "ref_first",
    "refs",
    "ref_types",
    "roles",
    "deleted",
    "versions",
    "located",  # the positions in refs that ref_lonlat is for
    "ref_lonlat",
)
_OUTLINE = len(TYPE_NAMES)  # as a type: a way that is only drawn within a relation
_NOWHERE = (math.nan, math.nan)


class _Stored(NamedTuple):
    kind: int
    span: tuple[int, int]
    start: int


class _Draft:
    """A draft is a block that is still growing."""

    def __init__(self) -> None:
        self.strings: dict[str, int] = {}
        self.lists: dict[str, list[Any]] = {name: [] for name in _ARRAYS}

    def begin(self, osm_id: str, version: str = "", deleted: bool = False) -> None:
        lists = self.lists
        lists["ids"].append(int(osm_id))
        lists["versions"].append(int(version) if version.isdecimal() else 0)
        lists["deleted"].append(deleted)
        lists["lonlat"].append(_NOWHERE)
        lists["tag_first"].append(len(lists["keys"]))
        lists["ref_first"].append(len(lists["refs"]))

    def add_node(self, attributes: dict[str, str]) -> None:
        """Adds a node to the last way. Overpass and osmium may give its place there."""
        lists = self.lists
        if "lat" in attributes:
            lists["located"].append(len(lists["refs"]))
            lists["ref_lonlat"].append(_place(attributes))
        lists["refs"].append(int(attributes.get("ref") or _id_of(_place(attributes))))

    def add_text(self, name: str, text: str) -> None:
        self.lists[name].append(self.strings.setdefault(text[:LONGEST_TEXT], len(self.strings)))

    def save(self, file: IO[bytes]) -> None:
        lists = self.lists
        lists["tag_first"].append(len(lists["keys"]))
        lists["ref_first"].append(len(lists["refs"]))
        np.save(file, np.frombuffer(json.dumps(list(self.strings)).encode(), dtype=np.uint8))
        for name, values in lists.items():
            np.save(file, np.array(values, dtype=float if "lonlat" in name else np.int64))


def _place(attributes: dict[str, str], prefix: str = "") -> tuple[float, float]:
    return float(attributes[f"{prefix}lon"]), float(attributes[f"{prefix}lat"])


def _id_of(lonlat: tuple[float, float]) -> int:
    """Returns an id for a node that has only a place, far below those that an editor makes up."""
    east, north = round((lonlat[0] + 180) * 1e7), round((lonlat[1] + 90) * 1e7)
    return east * 1_800_000_001 + north - (2**63 - 1)


def _load(file: IO[bytes], *, implied: bool) -> Block:
    strings = json.loads(np.load(file).tobytes())
    arrays = {name: np.load(file) for name in _ARRAYS}
    versions, located, deleted = (arrays.pop(name) for name in ("versions", "located", "deleted"))
    if len(located):
        given, arrays["ref_lonlat"] = (
            arrays["ref_lonlat"],
            np.full((len(arrays["refs"]), 2), np.nan),
        )
        arrays["ref_lonlat"][located] = given
    return Block(
        lambda: strings,
        **arrays,
        deleted=deleted > 0,
        read_versions=lambda: versions,
        implied=implied,
    )


class XmlSource:
    """An XML source reads the blocks of an .osm file.

    It parses the file once, as that is slow, and keeps the blocks in ``scratch`` for each pass.
    """

    def __init__(self, file: IO[bytes], scratch: IO[bytes], feedback: Feedback) -> None:
        self._scratch = scratch
        self._stored: list[_Stored] = []
        self._drafts = [_Draft() for _ in range(_OUTLINE + 1)]
        self._open: _Draft | None = None  # whose last element is being read
        self._member = ""  # the id of the way that is being read as a member
        self._outline: _Draft | None = None  # in which that way is being drawn
        self._depth, self.has_locations = 0, False
        try:
            self._parse(file, feedback)
            for kind in range(len(self._drafts)):
                self._store(kind)
        except (expat.ExpatError, LookupError, ValueError, OverflowError) as error:
            raise DamagedError from error

    def blocks(
        self, kind: int, feedback: Feedback, ids: np.ndarray | None = None
    ) -> Iterator[Block]:
        kinds = (WAY, _OUTLINE) if kind == WAY else (kind,)
        chosen = [one for each in kinds for one in self._stored if one.kind == each]
        chosen = [one for one in chosen if spans_any(one.span, ids)]
        for done, stored in enumerate(chosen):
            feedback.progress(done / len(chosen))
            self._scratch.seek(stored.start)
            yield _load(self._scratch, implied=stored.kind == _OUTLINE)

    def _parse(self, file: IO[bytes], feedback: Feedback) -> None:
        parser = expat.ParserCreate()
        parser.StartElementHandler, parser.EndElementHandler = self._start, self._end
        # Entities are declared in a document type, and no extract has one.
        parser.StartDoctypeDeclHandler = lambda *_: require(False)
        size, parsed = file.seek(0, 2), 0
        for chunk in _unpacked(file):
            parser.Parse(chunk, False)
            parsed += len(chunk)
            require(parsed <= UNPACKING_ALLOWANCE + _MOST_UNPACKING * file.tell())
            # The parser's count has 32 bits on Windows.
            require((parsed - parser.CurrentByteIndex) % 2**32 <= _LONGEST_MARKUP)
            feedback.progress(file.tell() / size)
        parser.Parse(b"", True)

    def _start(self, name: str, attributes: dict[str, str]) -> None:
        self._depth += 1
        if self._depth == 1:
            require(name == "osm")
        elif self._depth == 2:
            self._open = None
            # Overpass ends with a remark an answer that it could not finish.
            require(name != "remark")
            if name in _TYPES:
                self._open = self._begin(_TYPES[name], attributes)
        elif self._depth == 3 and self._open:
            self._add_child(self._open, name, attributes)
        elif self._depth == 4 and name == "nd" and self._member and "lat" in attributes:
            self._draw_member(attributes)
        elif self._depth > _DEEPEST:
            raise DamagedError

    def _end(self, _: str) -> None:
        self._depth -= 1
        if self._depth < 3:
            self._member, self._outline = "", None

    def _begin(self, kind: int, attributes: dict[str, str]) -> _Draft | None:
        deleted = attributes.get("action") == "delete" or attributes.get("visible") == "false"
        if kind == NODE and "lat" not in attributes:
            if "version" not in attributes:  # Overpass may list a node by its id alone
                return None
            deleted = True
        if len(self._drafts[kind].lists["ids"]) >= _BLOCK_SIZE:
            self._store(kind)
        draft = self._drafts[kind]
        draft.begin(attributes["id"], attributes.get("version", ""), deleted)
        if kind == NODE and not deleted:
            draft.lists["lonlat"][-1] = _place(attributes)
        return None if deleted else draft

    def _draw_member(self, attributes: dict[str, str]) -> None:
        """Adds a corner to a member way, which Overpass's "out geom" gives nowhere else."""
        self._outline = self._outline or self._begin(_OUTLINE, {"id": self._member})
        if self._outline:
            self._outline.add_node(attributes)
            self.has_locations = True

    def _add_child(self, draft: _Draft, name: str, attributes: dict[str, str]) -> None:
        if name == "tag":
            draft.add_text("keys", attributes["k"])
            draft.add_text("values", attributes.get("v", ""))
        elif name == "nd":
            require(draft is self._drafts[WAY])
            draft.add_node(attributes)
            self.has_locations |= "lat" in attributes
        elif name == "center":
            draft.lists["lonlat"][-1] = _place(attributes)
        elif name == "bounds" and "minlat" in attributes:
            (west, south), (east, north) = _place(attributes, "min"), _place(attributes, "max")
            draft.lists["lonlat"][-1] = (west + east) / 2, (south + north) / 2
        elif name == "member":
            require(draft is self._drafts[RELATION])
            draft.lists["refs"].append(int(attributes["ref"]))
            draft.lists["ref_types"].append(_TYPES[attributes["type"]])
            draft.add_text("roles", attributes.get("role", ""))
            self._member = attributes["ref"] if attributes["type"] == "way" else ""

    def _store(self, kind: int) -> None:
        draft, self._drafts[kind] = self._drafts[kind], _Draft()
        if ids := draft.lists["ids"]:
            self._stored.append(_Stored(kind, (min(ids), max(ids)), self._scratch.tell()))
            draft.save(self._scratch)


def _unpacked(file: IO[bytes]) -> Iterator[bytes]:
    file.seek(0)
    start = file.read(3)
    file.seek(0)
    stream: Any = file
    if start.startswith(b"\x1f\x8b"):
        stream = gzip.GzipFile(fileobj=file)
    elif start == b"BZh":
        stream = bz2.BZ2File(file)
    try:
        while chunk := stream.read(_CHUNK):
            yield chunk
    except (OSError, EOFError) as error:
        raise DamagedError from error
