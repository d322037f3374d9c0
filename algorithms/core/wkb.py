"""Well-known binary to arrays and back, the quickest way in and out of QGIS geometries."""

from __future__ import annotations

import struct
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from .lines import Lines

POINT, LINE, POLYGON = 1, 2, 3


@dataclass
class Shapes:
    """The parts (points, lines or rings) of a layer's features."""

    parts: Lines
    feature: np.ndarray  # of each part
    kind: np.ndarray

    @classmethod
    def of_points(cls, xy: np.ndarray) -> Shapes:
        return cls(Lines(xy, np.arange(len(xy) + 1)), np.arange(len(xy)), np.full(len(xy), POINT))

    def take(self, parts: np.ndarray) -> Shapes:
        return Shapes(self.parts.take(parts), self.feature[parts], self.kind[parts])

    def only(self, kind: int) -> Shapes:
        return self.take(np.flatnonzero(self.kind == kind))

    def moved(self, xy: np.ndarray) -> Shapes:
        return Shapes(Lines(xy, self.parts.first), self.feature, self.kind)


def parse(geometries: Sequence[bytes]) -> Shapes:
    """Reads little-endian geometries that are flat and have no curves."""
    chunks: list[bytes] = []
    features: list[int] = []
    kinds: list[int] = []

    def read(data: bytes, at: int, feature: int) -> int:
        kind, count = struct.unpack_from("<II", data, at + 1)
        if kind > POLYGON:
            at += 9
            for _ in range(count):
                at = read(data, at, feature)
            return at
        at += 9 if kind == POLYGON else 5
        for _ in range(count if kind == POLYGON else 1):
            size = 16
            if kind != POINT:
                size, at = 16 * struct.unpack_from("<I", data, at)[0], at + 4
            if size:
                chunks.append(data[at : at + size])
                features.append(feature)
                kinds.append(kind)
            at += size
        return at

    for index, geometry in enumerate(geometries):
        read(geometry, 0, index)
    xy = np.frombuffer(b"".join(chunks), dtype="<f8").reshape(-1, 2)
    first = np.cumsum([0, *map(len, chunks)]) // 16
    return Shapes(Lines(xy, first), np.array(features, np.int64), np.array(kinds, np.int64))


def points(xy: np.ndarray) -> list[bytes]:
    return [struct.pack("<BIdd", 1, POINT, x, y) for x, y in xy.tolist()]


def line(xy: np.ndarray) -> bytes:
    return struct.pack("<BI", 1, LINE) + _vertices(xy)


def polygons(parts: Sequence[Sequence[np.ndarray]]) -> bytes:
    """A multipolygon, from the rings of each part."""
    return struct.pack("<BII", 1, POLYGON + 3, len(parts)) + b"".join(
        struct.pack("<BII", 1, POLYGON, len(rings)) + b"".join(map(_vertices, rings))
        for rings in parts
    )


def _vertices(xy: np.ndarray) -> bytes:
    return struct.pack("<I", len(xy)) + xy.astype("<f8").tobytes()
