"""The blocks of an .osm.pbf file. A number passed to a message is the format's field number."""

from __future__ import annotations

import functools
import zlib
from collections.abc import Iterator
from dataclasses import dataclass
from typing import IO, Callable

import numpy as np

from ..arrays import offsets, ranges
from ..errors import UserError
from ..feedback import Feedback
from ..text import listing, tr
from .blocks import (
    LONGEST_TEXT,
    NODE,
    RELATION,
    UNPACKING_ALLOWANCE,
    WAY,
    Block,
    require,
    spans_any,
)
from .protobuf import Message, Messages, signed

_LARGEST_HEADER, _LARGEST_BLOB = 2**16, 2**25  # bytes, by the format's own rules
_MOST_UNPACKING = 30  # times the file's size; real extracts unpack to 2 to 5 times
# Each group of nodes costs a fixed time. A block has a few, or else kilobytes in each.
_FEW_GROUPS, _SMALLEST_GROUP = 16, 1000
_HISTORY, _LOCATIONS = b"HistoricalInformation", b"LocationsOnWays"
_FEATURES = (b"OsmSchema-V0.6", b"DenseNodes", _HISTORY, _LOCATIONS)
_NOWHERE = (2**31 - 1) / 1e7  # degrees that osmium writes for a node without a place
_OTHER_PACKINGS = {4: "lzma", 5: "bzip2", 6: "lz4", 7: "zstd"}
_PLAIN_NODES, _DENSE_NODES, _WAYS, _RELATIONS = 1, 2, 3, 4
_GROUP_TYPES = {_PLAIN_NODES: NODE, _DENSE_NODES: NODE, _WAYS: WAY, _RELATIONS: RELATION}
_ANY_ID = (-(2**63), 2**63 - 1)

_Strings = Callable[[], list[str]]


@dataclass
class _Blob:
    start: int
    size: int
    spans: dict[int, tuple[int, int]] | None = None  # once seen: the range of ids of each type


class PbfSource:
    """A PBF source reads the blocks of an .osm.pbf file.

    It remembers what each blob holds, so that a later pass unpacks only those it needs.
    """

    def __init__(self, file: IO[bytes], name: str, feedback: Feedback) -> None:
        self._file, self._name = file, name
        size = file.seek(0, 2)
        self._allowance = UNPACKING_ALLOWANCE + _MOST_UNPACKING * size
        self._blobs: list[_Blob] = []
        self.has_locations = self._has_history = False
        at = 0
        while at < size:
            feedback.check()
            file.seek(at)
            length = int.from_bytes(file.read(4), "big")
            require(0 < length <= _LARGEST_HEADER)
            header = Message(file.read(length))
            blob = _Blob(at + 4 + length, header.number(3))
            at = blob.start + blob.size
            require(0 < blob.size <= _LARGEST_BLOB and at <= size)
            if header.part(1) == b"OSMHeader":
                self._read_features(Message(self._unpack(blob)))
            else:
                require(header.part(1) == b"OSMData")
                self._blobs.append(blob)

    def blocks(
        self, kind: int, feedback: Feedback, ids: np.ndarray | None = None
    ) -> Iterator[Block]:
        blobs = [
            blob
            for blob in self._blobs
            if blob.spans is None or (kind in blob.spans and spans_any(blob.spans[kind], ids))
        ]
        for done, blob in enumerate(blobs):
            feedback.progress(done / len(blobs))
            message = Message(self._unpack(blob))
            groups = [group for group in message.parts(2) if group]
            # A group holds one type of element, so its first byte tells which.
            require(all(group[0] >> 3 in _GROUP_TYPES for group in groups))
            if blob.spans is None:
                blob.spans = {_GROUP_TYPES[group[0] >> 3]: _ANY_ID for group in groups}
            own = Message(b"".join(one for one in groups if _GROUP_TYPES[one[0] >> 3] == kind))
            require(all(_GROUP_TYPES[field] == kind for field in _GROUP_TYPES if field in own))
            extremes = []
            for block in _decode(message, own, self._has_history, feedback):
                if len(block.ids):
                    extremes += [int(block.ids.min()), int(block.ids.max())]
                    yield block
            if extremes:
                blob.spans[kind] = min(extremes), max(extremes)

    def _unpack(self, blob: _Blob) -> bytes:
        self._file.seek(blob.start)
        message = Message(self._file.read(blob.size))
        if 1 in message:
            return message.part(1)
        if packings := [name for field, name in _OTHER_PACKINGS.items() if field in message]:
            raise self._unsupported(packings)
        size = message.number(2)
        if blob.spans is None:
            self._allowance -= size
        require(0 <= size <= _LARGEST_BLOB and self._allowance >= 0)
        unpacker = zlib.decompressobj()
        data = unpacker.decompress(message.part(3), size + 1)
        require(unpacker.eof and len(data) == size)
        return data

    def _read_features(self, header: Message) -> None:
        if unknown := [_text(feature) for feature in header.parts(4) if feature not in _FEATURES]:
            raise self._unsupported(unknown)
        features = header.parts(4) + header.parts(5)
        self.has_locations |= _LOCATIONS in features
        self._has_history |= _HISTORY in features

    def _unsupported(self, features: list[str]) -> UserError:
        return UserError(
            tr(
                "{file} uses a part of the PBF format that cannot be read ({features}). Download "
                "an ordinary extract of today's map, as .osm.pbf or .osm."
            ).format(file=self._name, features=listing(features))
        )


def _text(data: bytes) -> str:
    return data.decode("utf-8", "replace")[:LONGEST_TEXT]


def _decode(message: Message, group: Message, history: bool, feedback: Feedback) -> Iterator[Block]:
    @functools.cache
    def strings() -> list[str]:
        return [_text(data) for data in Message(message.part(1)).parts(1)]

    dense = group.parts(_DENSE_NODES)
    require(len(dense) <= _FEW_GROUPS + len(message.data) // _SMALLEST_GROUP)
    for data in dense:
        feedback.check()
        yield _without_nowhere(_dense_nodes(Message(data), message, strings, history))
    if _PLAIN_NODES in group:
        nodes = group.repeated(_PLAIN_NODES)
        block = _tagged(nodes, signed(nodes.numbers(1)), strings, history)
        block.lonlat = _degrees(signed(nodes.numbers(9)), signed(nodes.numbers(8)), message)
        yield _without_nowhere(block)
    if _WAYS in group:
        ways = group.repeated(_WAYS)
        block = _tagged(ways, ways.numbers(1), strings, history)
        feedback.check()
        block.refs, block.ref_first = _running_sums(*ways.packed(8))
        block.ref_lonlat = _locations(ways, block.ref_first, message)
        yield block
    if _RELATIONS in group:
        relations = group.repeated(_RELATIONS)
        block = _tagged(relations, relations.numbers(1), strings, history)
        block.refs, block.ref_first = _running_sums(*relations.packed(9))
        block.roles, block.ref_types = relations.packed(8)[0], relations.packed(10)[0]
        require(len(block.refs) == len(block.roles) == len(block.ref_types))
        yield block


def _tagged(elements: Messages, ids: np.ndarray, strings: _Strings, history: bool) -> Block:
    (keys, first), (values, value_first) = elements.packed(2), elements.packed(3)
    require(np.array_equal(first, value_first))
    block = Block(strings, ids, first, keys, values)
    block.read_versions = lambda: elements.inner(4).numbers(1)
    if history:
        block.deleted = elements.inner(4).has_zero(6)
    return block


def _locations(ways: Messages, ref_first: np.ndarray, message: Message) -> np.ndarray:
    """Returns the (refs, 2) degrees that ways give their nodes, NaN where they give none."""
    if not ways.holds(9):
        return np.zeros((0, 2))
    (lat, first), (lon, lon_first) = (_running_sums(*ways.packed(field)) for field in (9, 10))
    counts = np.diff(first)
    require(
        np.array_equal(first, lon_first) and ((counts == np.diff(ref_first)) | (counts == 0)).all()
    )
    lonlat = np.full((ref_first[-1], 2), np.nan)
    lonlat[ranges(ref_first[:-1], counts)[0]] = _degrees(lon, lat, message)
    lonlat[_is_nowhere(lonlat)] = np.nan
    return lonlat


def _is_nowhere(lonlat: np.ndarray) -> np.ndarray:
    return np.abs(lonlat[:, 1] - _NOWHERE) < 1e-6


def _without_nowhere(nodes: Block) -> Block:
    """Marks as deleted the nodes without a place, which is all that some files keep of that."""
    nodes.deleted = nodes.deleted | _is_nowhere(nodes.lonlat)
    return nodes


def _dense_nodes(dense: Message, message: Message, strings: _Strings, history: bool) -> Block:
    ids, lat, lon = (np.cumsum(signed(dense.packed(field))) for field in (1, 8, 9))
    require(len(ids) == len(lat) == len(lon))
    stream = dense.packed(10)
    ends = _ends_of_tags(stream)
    require(not len(stream) or (ends.sum() == len(ids) and ends[-1]))
    pairs = np.flatnonzero(~ends)
    require(len(pairs) % 2 == 0)
    first = offsets(np.cumsum(ends)[pairs[::2]], len(ids))
    keys, values = stream[pairs[::2]], stream[pairs[1::2]]
    block = Block(strings, ids, first, keys, values, _degrees(lon, lat, message))
    block.read_versions = lambda: Message(dense.part(5)).packed(1)
    if history and len(visible := Message(dense.part(5)).packed(6)):
        require(len(visible) == len(ids))
        block.deleted = visible == 0
    return block


def _ends_of_tags(stream: np.ndarray) -> np.ndarray:
    """Marks the zeros that end each node's keys and values, but not those of blank values."""
    ends = stream == 0
    zeros = np.flatnonzero(ends)
    # A key comes after any zero, so a zero is a value if an odd count lies between it and the last.
    ends[zeros[np.diff(zeros, prepend=-1) % 2 == 0]] = False
    return ends


def _degrees(lon: np.ndarray, lat: np.ndarray, message: Message) -> np.ndarray:
    step = message.number(17, default=100)  # nanodegrees
    return np.column_stack([message.number(20) + step * lon, message.number(19) + step * lat]) / 1e9


def _running_sums(deltas: np.ndarray, first: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Returns ids from their differences, which start afresh in each element, and ``first``."""
    sums = np.append(0, np.cumsum(signed(deltas)))
    return sums[1:] - np.repeat(sums[first[:-1]], np.diff(first)), first
