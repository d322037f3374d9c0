"""Well-known binary to arrays and back, the quickest way in and out of QGIS geometries."""

from __future__ import annotations

import struct
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from .polylines import Polylines

POINT, LINE, POLYGON = 1, 2, 3
_MULTI = 3  # added to a kind, for a collection of them
_LITTLE_ENDIAN = 1
_HEADER, _COUNT, _VERTEX = 5, 4, 16  # bytes: of the byte order and kind, a count, and an (x, y)


@dataclass
class Shapes:
    """Shapes are the parts (points, lines or rings) of a layer's features."""

    parts: Polylines
    feature: np.ndarray  # (parts,) the row of each one's feature
    kind: np.ndarray  # (parts,) POINT, LINE or POLYGON

    @classmethod
    def of_points(cls, xy: np.ndarray) -> Shapes:
        """Returns shapes with a feature for each of (n, 2) points."""
        return cls(
            Polylines(xy, np.arange(len(xy) + 1)), np.arange(len(xy)), np.full(len(xy), POINT)
        )

    def take(self, parts: np.ndarray) -> Shapes:
        return Shapes(self.parts.take(parts), self.feature[parts], self.kind[parts])

    def only(self, kind: int) -> Shapes:
        return self.take(np.flatnonzero(self.kind == kind))

    def moved(self, xy: np.ndarray) -> Shapes:
        """Returns the shapes with other (vertices, 2) coordinates, as after reprojecting."""
        return Shapes(Polylines(xy, self.parts.first), self.feature, self.kind)


def parse(geometries: Sequence[bytes]) -> Shapes:
    """Reads little-endian geometries that are flat and have no curves."""
    chunks: list[bytes] = []
    features: list[int] = []
    kinds: list[int] = []

    def keep(vertices: bytes, feature: int, kind: int) -> None:
        if vertices:
            chunks.append(vertices)
            features.append(feature)
            kinds.append(kind)

    def read(data: bytes, at: int, feature: int) -> int:
        """Keeps the parts of the geometry that starts at this byte, and returns where it ends."""
        kind, count = struct.unpack_from("<II", data, at + 1)  # a point has no count
        at += _HEADER
        if kind == POINT:
            keep(data[at : at + _VERTEX], feature, kind)
            return at + _VERTEX
        at += _COUNT
        if kind == LINE:
            keep(data[at : at + count * _VERTEX], feature, kind)
            return at + count * _VERTEX
        for _ in range(count):
            if kind == POLYGON:
                start = at + _COUNT
                at = start + struct.unpack_from("<I", data, at)[0] * _VERTEX
                keep(data[start:at], feature, kind)
            else:
                at = read(data, at, feature)
        return at

    for index, geometry in enumerate(geometries):
        read(geometry, 0, index)
    xy = np.frombuffer(b"".join(chunks), dtype="<f8").reshape(-1, 2)
    first = np.cumsum([0, *map(len, chunks)]) // _VERTEX
    return Shapes(Polylines(xy, first), np.array(features, np.int64), np.array(kinds, np.int64))


def points(xy: np.ndarray) -> list[bytes]:
    """Returns a point geometry for each row of (n, 2)."""
    return [struct.pack("<BIdd", _LITTLE_ENDIAN, POINT, x, y) for x, y in xy.tolist()]


def line(xy: np.ndarray) -> bytes:
    """Returns one line geometry through (n, 2) vertices."""
    return struct.pack("<BI", _LITTLE_ENDIAN, LINE) + _vertices(xy)


def lines(parts: Sequence[np.ndarray]) -> bytes:
    """Returns a multiline, from the (n, 2) vertices of each part."""
    return struct.pack("<BII", _LITTLE_ENDIAN, LINE + _MULTI, len(parts)) + b"".join(
        map(line, parts)
    )


def polygons(parts: Sequence[Sequence[np.ndarray]]) -> bytes:
    """Returns a multipolygon, from the (n, 2) rings of each part, the outer one first."""
    return struct.pack("<BII", _LITTLE_ENDIAN, POLYGON + _MULTI, len(parts)) + b"".join(
        struct.pack("<BII", _LITTLE_ENDIAN, POLYGON, len(rings)) + b"".join(map(_vertices, rings))
        for rings in parts
    )


def _vertices(xy: np.ndarray) -> bytes:
    return struct.pack("<I", len(xy)) + xy.astype("<f8").tobytes()
