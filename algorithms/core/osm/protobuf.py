"""The wire format of Protocol Buffers, decoded many values at a time."""

from __future__ import annotations

from collections import defaultdict

import numpy as np

from .blocks import DamagedError, require

_VARINT, _BYTES = 0, 2
_FIXED_SIZES = {1: 8, 5: 4}
_LONGEST_VARINT = 10  # bytes, for 64 bits
_MOST_FIELDS = 2_000_000  # twice the ways that fit in the largest block allowed
_MOST_ELEMENT_FIELDS = 16  # a node, way or relation has up to 7


class Message:
    """A message holds numbered fields. Of a repeated one the last counts, unless all are wanted."""

    def __init__(self, data: bytes) -> None:
        self.data = data
        self._numbers: dict[int, int] = {}
        self._bounds: dict[int, list[int]] = defaultdict(list)  # start, end, start, end...
        try:
            self._scan()
        except IndexError as error:
            raise DamagedError from error

    def __contains__(self, field: int) -> bool:
        return field in self._bounds

    def number(self, field: int, default: int = 0) -> int:
        """Returns a field's value as a signed 64-bit number."""
        return (self._numbers.get(field, default) + 2**63) % 2**64 - 2**63

    def part(self, field: int) -> bytes:
        start, end = self._bounds.get(field, [0, 0])[-2:]
        return self.data[start:end]

    def parts(self, field: int) -> list[bytes]:
        bounds = self._bounds.get(field, [])
        return [self.data[start:end] for start, end in zip(bounds[::2], bounds[1::2])]

    def packed(self, field: int) -> np.ndarray:
        return _varints(np.frombuffer(b"".join(self.parts(field)), dtype=np.uint8))[0]

    def repeated(self, field: int) -> Messages:
        bounds = np.array(self._bounds.get(field, []), dtype=np.int64)
        return Messages(np.frombuffer(self.data, dtype=np.uint8), bounds[::2], bounds[1::2])

    def _scan(self) -> None:
        data, bounds, at, end = self.data, self._bounds, 0, len(self.data)
        for _ in range(_MOST_FIELDS):
            if at >= end:
                break
            key, at = (data[at], at + 1) if data[at] < 128 else _varint(data, at)
            wire = key & 7
            if wire == _BYTES:
                size, at = (data[at], at + 1) if data[at] < 128 else _varint(data, at)
                bounds[key >> 3] += (at, at + size)
                at += size
            elif wire == _VARINT:
                self._numbers[key >> 3], at = _varint(data, at)
            else:
                require(wire in _FIXED_SIZES)
                at += _FIXED_SIZES[wire]
        require(at == end)


class Messages:
    """A ``Messages`` reads many small messages side by side.

    It takes every first field, then every second, and so on.
    """

    def __init__(self, data: np.ndarray, starts: np.ndarray, ends: np.ndarray) -> None:
        self._data, self._count = data, len(starts)
        # For each step: the messages, their field's key, its number or size, and where that ends.
        self._steps: list[tuple[np.ndarray, ...]] = []
        rows = np.flatnonzero(starts < ends)
        at = starts[rows]
        while len(rows):
            require(len(self._steps) < _MOST_ELEMENT_FIELDS)
            key, at = _varints_at(data, at)
            value, at = _varints_at(data, at)
            sized = key & 7 == _BYTES
            size = np.where(sized, value, 0)
            require((sized | (key & 7 == _VARINT)).all())
            require(((size >= 0) & (size <= ends[rows] - at)).all())
            self._steps.append((rows, key, value, at))
            at = at + size
            more = at < ends[rows]
            rows, at = rows[more], at[more]

    def numbers(self, field: int) -> np.ndarray:
        """Returns the field's value in each message."""
        return self._field(field << 3 | _VARINT)[0]

    def inner(self, field: int) -> Messages:
        """Returns the message that each holds in this field, which may be empty."""
        sizes, starts = self._field(field << 3 | _BYTES)
        return Messages(self._data, starts, starts + sizes)

    def holds(self, field: int) -> bool:
        """Tells whether any of the messages has bytes in this field."""
        return bool(self._field(field << 3 | _BYTES)[0].any())

    def has_zero(self, field: int) -> np.ndarray:
        """Marks the messages that give this number as 0, unlike those that leave it out."""
        values, ends = self._field(field << 3 | _VARINT)
        return (values == 0) & (ends > 0)

    def packed(self, field: int) -> tuple[np.ndarray, np.ndarray]:
        """Returns all the messages' values end to end, and where each message's start.

        The starts are followed by the total.
        """
        sizes, starts = self._field(field << 3 | _BYTES)
        given = sizes > 0
        bounds = np.column_stack([starts[given], starts[given] + sizes[given]]).ravel()
        require((self._data[bounds[1::2] - 1] < 128).all())
        stretches = np.diff(bounds, prepend=0, append=len(self._data))
        inside = np.repeat(np.arange(len(stretches)) % 2 == 1, stretches)
        values, last_bytes = _varints(self._data[inside])
        return values, np.searchsorted(last_bytes, np.append(0, np.cumsum(sizes)))

    def _field(self, wanted: int) -> np.ndarray:
        found = np.zeros((2, self._count), dtype=np.int64)
        for rows, key, value, at in self._steps:
            hit = key == wanted
            found[:, rows[hit]] = value[hit], at[hit]
        return found


def signed(values: np.ndarray) -> np.ndarray:
    """Undoes the zigzag coding, which keeps the sign in the lowest bit."""
    return (values.view(np.uint64) >> np.uint64(1)).view(np.int64) ^ -(values & 1)


def _varint(data: bytes, at: int) -> tuple[int, int]:
    value = 0
    for place in range(_LONGEST_VARINT):
        byte = data[at + place]
        value |= (byte & 127) << 7 * place
        if byte < 128:
            return value, at + place + 1
    raise DamagedError


def _varints(data: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Returns the values in an array of bytes, and the position of each one's last byte."""
    require(not len(data) or data[-1] < 128)
    last = np.flatnonzero(data < 128)
    values = data[last].astype(np.int64)
    # Backwards from the highest bits. Before the first value comes the last, which has ended.
    rows = np.flatnonzero(data[last - 1] >= 128)
    for back in range(1, _LONGEST_VARINT):
        at = last[rows] - back
        values[rows] = values[rows] << 7 | data[at] & 127
        rows = rows[data[at - 1] >= 128]
        if not len(rows):
            return values, last
    raise DamagedError


def _varints_at(data: np.ndarray, at: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Returns the values that start at these positions, and where each ends."""
    values, at, rows = np.zeros(len(at), dtype=np.int64), at.copy(), np.arange(len(at))
    for place in range(_LONGEST_VARINT):
        require(at[rows].max() < len(data))
        byte = data[at[rows]].astype(np.int64)
        values[rows] |= (byte & 127) << 7 * place
        at[rows] += 1
        rows = rows[byte >= 128]
        if not len(rows):
            return values, at
    raise DamagedError
