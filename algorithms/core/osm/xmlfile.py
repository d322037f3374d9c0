"""The blocks of an .osm file, plain or packed, in whatever order it lists its elements."""

from __future__ import annotations

import bz2
import gzip
import json
from collections.abc import Iterator
from typing import IO, Any, NamedTuple
from xml.parsers import expat

import numpy as np

from ..feedback import Feedback
from .blocks import (
    LONGEST_TEXT,
    NODE,
    TYPE_NAMES,
    UNPACKING_ALLOWANCE,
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
)


class _Stored(NamedTuple):
    kind: int
    span: tuple[int, int]
    start: int


class _Draft:
    """A draft is a block that is still growing."""

    def __init__(self) -> None:
        self.strings: dict[str, int] = {}
        self.lists: dict[str, list[Any]] = {name: [] for name in _ARRAYS}

    def begin(self, osm_id: str) -> None:
        lists = self.lists
        lists["ids"].append(int(osm_id))
        lists["tag_first"].append(len(lists["keys"]))
        lists["ref_first"].append(len(lists["refs"]))

    def add_text(self, name: str, text: str) -> None:
        self.lists[name].append(self.strings.setdefault(text[:LONGEST_TEXT], len(self.strings)))

    def save(self, file: IO[bytes]) -> None:
        lists = self.lists
        lists["tag_first"].append(len(lists["keys"]))
        lists["ref_first"].append(len(lists["refs"]))
        np.save(file, np.frombuffer(json.dumps(list(self.strings)).encode(), dtype=np.uint8))
        for name, values in lists.items():
            np.save(file, np.array(values, dtype=float if name == "lonlat" else np.int64))


def _load(file: IO[bytes]) -> Block:
    strings = json.loads(np.load(file).tobytes())
    return Block(lambda: strings, **{name: np.load(file) for name in _ARRAYS})


class XmlSource:
    """An XML source reads the blocks of an .osm file.

    It parses the file once, as that is slow, and keeps the blocks in ``scratch`` for each pass.
    """

    def __init__(self, file: IO[bytes], scratch: IO[bytes], feedback: Feedback) -> None:
        self._scratch = scratch
        self._stored: list[_Stored] = []
        self._drafts = [_Draft() for _ in TYPE_NAMES]
        self._open: _Draft | None = None  # whose last element is being read
        self._depth = 0
        try:
            self._parse(file, feedback)
            for kind in range(len(TYPE_NAMES)):
                self._store(kind)
        except (expat.ExpatError, LookupError, ValueError, OverflowError) as error:
            raise DamagedError from error

    def blocks(
        self, kind: int, feedback: Feedback, ids: np.ndarray | None = None
    ) -> Iterator[Block]:
        chosen = [one for one in self._stored if one.kind == kind and spans_any(one.span, ids)]
        for done, stored in enumerate(chosen):
            feedback.progress(done / len(chosen))
            self._scratch.seek(stored.start)
            yield _load(self._scratch)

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
            deleted = attributes.get("action") == "delete" or attributes.get("visible") == "false"
            if name in _TYPES and not deleted and (name != "node" or "lat" in attributes):
                self._open = self._begin(_TYPES[name], attributes["id"], attributes)
        elif self._depth == 3 and self._open:
            self._add_child(self._open, name, attributes)
        elif self._depth > _DEEPEST:
            raise DamagedError

    def _end(self, _: str) -> None:
        self._depth -= 1

    def _begin(self, kind: int, osm_id: str, attributes: dict[str, str]) -> _Draft:
        if len(self._drafts[kind].lists["ids"]) >= _BLOCK_SIZE:
            self._store(kind)
        draft = self._drafts[kind]
        draft.begin(osm_id)
        if kind == NODE:
            draft.lists["lonlat"].append((float(attributes["lon"]), float(attributes["lat"])))
        return draft

    def _add_child(self, draft: _Draft, name: str, attributes: dict[str, str]) -> None:
        if name == "tag":
            draft.add_text("keys", attributes["k"])
            draft.add_text("values", attributes.get("v", ""))
        elif name == "nd":
            require(draft is self._drafts[_TYPES["way"]])
            draft.lists["refs"].append(int(attributes["ref"]))
            if "lat" in attributes:  # Overpass's "out geom" gives nodes only within their ways
                self._begin(NODE, attributes["ref"], attributes)
        elif name == "member":
            require(draft is self._drafts[_TYPES["relation"]])
            draft.lists["refs"].append(int(attributes["ref"]))
            draft.lists["ref_types"].append(_TYPES[attributes["type"]])
            draft.add_text("roles", attributes.get("role", ""))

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
