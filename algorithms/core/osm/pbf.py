"""The blocks of an .osm.pbf file. A number passed to a message is the format's field number."""

from __future__ import annotations

import functools
import zlib
from collections.abc import Iterator
from dataclasses import dataclass
from typing import IO, Callable

import numpy as np

from ..arrays import offsets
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
_FEATURES = (b"OsmSchema-V0.6", b"DenseNodes")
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
                self._check_features(Message(self._unpack(blob)))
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
            for block in _decode(message, own, feedback):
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

    def _check_features(self, header: Message) -> None:
        if unknown := [_text(feature) for feature in header.parts(4) if feature not in _FEATURES]:
            raise self._unsupported(unknown)

    def _unsupported(self, features: list[str]) -> UserError:
        return UserError(
            tr(
                "{file} uses a part of the PBF format that cannot be read ({features}). Download "
                "an ordinary extract of today's map, as .osm.pbf or .osm."
            ).format(file=self._name, features=listing(features))
        )


def _text(data: bytes) -> str:
    return data.decode("utf-8", "replace")[:LONGEST_TEXT]


def _decode(message: Message, group: Message, feedback: Feedback) -> Iterator[Block]:
    @functools.cache
    def strings() -> list[str]:
        return [_text(data) for data in Message(message.part(1)).parts(1)]

    dense = group.parts(_DENSE_NODES)
    require(len(dense) <= _FEW_GROUPS + len(message.data) // _SMALLEST_GROUP)
    for data in dense:
        feedback.check()
        yield _dense_nodes(Message(data), message, strings)
    if _PLAIN_NODES in group:
        nodes = group.repeated(_PLAIN_NODES)
        block = _tagged(nodes, signed(nodes.numbers(1)), strings)
        block.lonlat = _degrees(signed(nodes.numbers(9)), signed(nodes.numbers(8)), message)
        yield block
    if _WAYS in group:
        ways = group.repeated(_WAYS)
        block = _tagged(ways, ways.numbers(1), strings)
        feedback.check()
        block.refs, block.ref_first = _running_sums(*ways.packed(8))
        yield block
    if _RELATIONS in group:
        relations = group.repeated(_RELATIONS)
        block = _tagged(relations, relations.numbers(1), strings)
        block.refs, block.ref_first = _running_sums(*relations.packed(9))
        block.roles, block.ref_types = relations.packed(8)[0], relations.packed(10)[0]
        require(len(block.refs) == len(block.roles) == len(block.ref_types))
        yield block


def _tagged(elements: Messages, ids: np.ndarray, strings: _Strings) -> Block:
    (keys, first), (values, value_first) = elements.packed(2), elements.packed(3)
    require(np.array_equal(first, value_first))
    return Block(strings, ids, first, keys, values)


def _dense_nodes(dense: Message, message: Message, strings: _Strings) -> Block:
    ids, lat, lon = (np.cumsum(signed(dense.packed(field))) for field in (1, 8, 9))
    require(len(ids) == len(lat) == len(lon))
    stream = dense.packed(10)
    ends = _ends_of_tags(stream)
    require(not len(stream) or (ends.sum() == len(ids) and ends[-1]))
    pairs = np.flatnonzero(~ends)
    require(len(pairs) % 2 == 0)
    first = offsets(np.cumsum(ends)[pairs[::2]], len(ids))
    keys, values = stream[pairs[::2]], stream[pairs[1::2]]
    return Block(strings, ids, first, keys, values, _degrees(lon, lat, message))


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
