"""Many polylines in flat arrays, since shapely 1 handles one geometry at a time."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np
from scipy.spatial import cKDTree

from .arrays import argmin_by, lengths, offsets, ranges

SAME_WAY = 60.0  # degrees within which a bus passes a stop in the direction that it serves
_PIECE = 20.0  # metres: segments are indexed by the middles of pieces at most this long
_MOST_PIECES = 10_000  # of a segment, so that a stray vertex far away cannot fill the memory
_NEAREST_PIECES = 6  # measured for each point, as the nearest middle may not be the nearest line's
_SAME_VERTEX = 1e-4  # metres: any closer is rounding
_LOOP_REACH = 3  # times its gap that a loop goes from its start, unlike a line that is just short
_LOOP_GAP = 300.0  # metres: a loop may end at another stand of its bus station


class Snaps(NamedTuple):
    """Snaps say where points meet lines, with a row for each pair."""

    point: np.ndarray  # (n,) the row of the point
    line: np.ndarray  # (n,)
    offset: np.ndarray  # (n,) metres along the line, to its spot nearest the point
    distance: np.ndarray  # (n,) metres from that spot to the point

    def take(self, rows: np.ndarray) -> Snaps:
        return Snaps(*(column[rows] for column in self))


@dataclass
class Polylines:
    """Polylines are many lines whose vertices are kept end to end in one array."""

    xy: np.ndarray  # (vertices, 2) metres, line after line
    first: np.ndarray  # (lines + 1,) where each line's vertices start, then their total

    @classmethod
    def of(cls, lines: Sequence[np.ndarray]) -> Polylines:
        """Makes polylines from the (n, 2) vertices of each line."""
        return cls(np.vstack([np.zeros((0, 2)), *lines]), np.cumsum([0, *map(len, lines)]))

    def __len__(self) -> int:
        return len(self.first) - 1

    def __getitem__(self, line: int) -> np.ndarray:
        return self.xy[self.first[line] : self.first[line + 1]]

    def split(self) -> list[np.ndarray]:
        """Returns the (n, 2) vertices of each line."""
        return [self[line] for line in range(len(self))]

    def take(self, lines: np.ndarray) -> Polylines:
        counts = np.diff(self.first)[lines]
        xy = self.xy.take(ranges(self.first[lines], counts)[0], axis=0)
        return Polylines(xy, np.append(0, np.cumsum(counts)))

    @cached_property
    def owner(self) -> np.ndarray:
        """Returns the line of each vertex, as (vertices,)."""
        return np.repeat(np.arange(len(self)), np.diff(self.first))

    @cached_property
    def segments(self) -> np.ndarray:
        """Returns the vertex at which each segment starts, as (segments,)."""
        return np.flatnonzero(self.owner[1:] == self.owner[:-1])

    @cached_property
    def along(self) -> np.ndarray:
        """Returns a running distance in (vertices,) metres, with a metre between lines."""
        steps = np.ones(len(self.xy))
        steps[self.segments + 1] = lengths(self._segments_from(self.segments)[1])
        return np.cumsum(steps)

    @cached_property
    def start(self) -> np.ndarray:
        """Returns where each line begins on the running distance, as (lines,) metres."""
        return self.along[self.first[:-1]]

    @cached_property
    def length(self) -> np.ndarray:
        """Returns the length of each line, as (lines,) metres."""
        return self.along[self.first[1:] - 1] - self.start

    def at(self, line: np.ndarray, offset: np.ndarray) -> np.ndarray:
        """Returns the (n, 2) points at (n,) metres along (n,) lines, held to the lines' ends."""
        where = self.start[line] + np.minimum(np.maximum(offset, 0), self.length[line])
        vertex = np.searchsorted(self.along[1:-1], where, "right")
        span = np.maximum(self.along[vertex + 1] - self.along[vertex], 1e-12)
        share = ((where - self.along[vertex]) / span)[..., None]
        start, vector = self._segments_from(vertex)
        return start + share * vector

    def _segments_from(self, vertex: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """Returns these vertices, and the vectors to the next ones, each (n, 2)."""
        start = self.xy.take(vertex, axis=0)  # several times as quick as indexing
        return start, self.xy.take(vertex + 1, axis=0) - start

    def every(self, step: float) -> tuple[np.ndarray, np.ndarray]:
        """Returns (n, 2) points at most ``step`` apart along each line, and their lines.

        Both ends of each line are among them.
        """
        parts = np.maximum(np.ceil(self.length / step), 1).astype(np.int64)
        index, line = ranges(np.zeros(len(self), dtype=np.int64), parts + 1)
        return self.at(line, index / parts[line] * self.length[line]), line

    def touching(self, box: np.ndarray) -> np.ndarray:
        """Returns the numbers of the lines that enter a box, given as lower and upper corners."""
        vertex = self.segments
        for values, (low, high) in zip(self.xy.T, box.T):
            start, end = values[vertex], values[vertex + 1]
            vertex = vertex[(np.minimum(start, end) <= high) & (np.maximum(start, end) >= low)]
        # A slanting segment misses the box if the box lies wholly to one side of it.
        (start, step), half = self._segments_from(vertex), np.ptp(box, axis=0) / 2
        crosses = np.abs(cross(step, box.mean(axis=0) - start)) <= np.abs(step) @ half[::-1]
        return np.flatnonzero(np.bincount(self.owner[vertex[crosses]]))

    def with_vertices(self, line: np.ndarray, offset: np.ndarray) -> Polylines:
        """Returns the lines with a vertex added at each of (n,) metres along (n,) lines."""
        owner = np.concatenate([self.owner, line])
        order = np.lexsort((np.concatenate([self.along, self.start[line] + offset]), owner))
        return Polylines(
            np.vstack([self.xy, self.at(line, offset)])[order], offsets(owner, len(self))
        )

    def cut(self, line: np.ndarray, offset: np.ndarray) -> tuple[Polylines, np.ndarray]:
        """Cuts at (n,) metres along (n,) lines, and returns the pieces and the line of each."""
        inner = (offset > _SAME_VERTEX) & (offset < self.length[line] - _SAME_VERTEX)
        line, offset = np.tile(line[inner], 2), np.tile(offset[inner], 2)
        owner = np.concatenate([self.owner, line])
        order = np.lexsort((np.concatenate([self.along, self.start[line] + offset]), owner))
        # Each cut adds two vertices: one ends a piece, and the other starts the next.
        starts = np.zeros(len(owner), dtype=bool)
        starts[self.first[:-1]] = starts[len(owner) - inner.sum() :] = True
        first = np.flatnonzero(starts[order])
        xy = np.vstack([self.xy, self.at(line, offset)])[order]
        return Polylines(xy, np.append(first, len(xy))), owner[order][first]

    def __add__(self, other: Polylines) -> Polylines:
        first = np.append(self.first, other.first[1:] + len(self.xy))
        return Polylines(np.vstack([self.xy, other.xy]), first)

    @cached_property
    def _index(self) -> tuple[cKDTree, np.ndarray]:
        """Returns a tree of the pieces' middles, and the first vertex of each one's segment."""
        start, vector = self._segments_from(self.segments)
        parts = np.clip(np.ceil(lengths(vector) / _PIECE), 1, _MOST_PIECES).astype(np.int64)
        index, segment = ranges(np.zeros(len(parts), dtype=np.int64), parts)
        share = ((index + 0.5) / parts[segment])[:, None]
        middles = start.take(segment, axis=0) + share * vector.take(segment, axis=0)
        # A tree is asked little, so it is built in the quickest way.
        tree = cKDTree(middles, leafsize=48, balanced_tree=False, compact_nodes=False)
        return tree, self.segments[segment]

    def _snaps(self, xy: np.ndarray, point: np.ndarray, vertex: np.ndarray) -> Snaps:
        start, vector = self._segments_from(vertex)
        relative, span = xy.take(point, axis=0) - start, np.maximum(lengths(vector), 1e-12)
        ahead = np.minimum(np.maximum(np.add(*(vector * relative).T) / span, 0), span)
        distance = lengths(relative - vector * (ahead / span)[..., None])
        line = self.owner[vertex]
        return Snaps(point, line, self.along[vertex] - self.start[line] + ahead, distance)

    def nearest(self, xy: np.ndarray) -> Snaps:
        """Returns a snap for each of (n, 2) points, to the nearest line among pieces near it."""
        tree, vertex = self._index
        count = min(_NEAREST_PIECES, tree.n)
        piece = tree.query(xy, count)[1].reshape(len(xy), count)
        point = np.repeat(np.arange(len(xy)), count)
        snaps = self._snaps(xy, point, vertex[piece.ravel()])
        best = snaps.distance.reshape(-1, count).argmin(axis=1)
        return snaps.take(np.arange(len(xy)) * count + best)

    def within(self, xy: np.ndarray, reach: np.ndarray | float) -> Snaps:
        """Returns a snap to each line within ``reach`` metres of each of (n, 2) points.

        Each snap is at the line's nearest spot, and they are in order of point.
        """
        (tree, vertex), most = self._index, np.max(reach, initial=0)
        pairs = cKDTree(xy).sparse_distance_matrix(tree, most + _PIECE / 2, output_type="ndarray")
        snaps = self._snaps(xy, pairs["i"], vertex[pairs["j"]])
        near = snaps.distance <= (reach if np.isscalar(reach) else np.take(reach, snaps.point))
        snaps = snaps.take(np.flatnonzero(near))
        return snaps.take(argmin_by(snaps.distance, snaps.point, snaps.line))

    def crossings(self, other: Polylines) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        """Returns where these lines meet the others.

        Three (n,) arrays give the line here, the line there, and the metres along the line here.
        """
        (tree, vertex), (other_tree, other_vertex) = self._index, other._index
        pairs = tree.sparse_distance_matrix(other_tree, _PIECE, output_type="ndarray")
        key = np.unique(vertex[pairs["i"]] * len(other.xy) + other_vertex[pairs["j"]])
        here, there = np.divmod(key, len(other.xy))
        one, two = self.xy[here + 1] - self.xy[here], other.xy[there + 1] - other.xy[there]
        apart = other.xy[there] - self.xy[here]
        with np.errstate(divide="ignore", invalid="ignore"):
            shares = np.array([cross(apart, two), cross(apart, one)]) / cross(one, two)
        # Segments meet if the crossing is from 0 to 1 of the way along both, up to rounding.
        hit = np.flatnonzero((np.abs(shares - 0.5) <= 0.5 + 1e-9).all(axis=0))
        line = self.owner[here[hit]]
        offset = self.along[here[hit]] - self.start[line] + shares[0, hit] * lengths(one[hit])
        return line, other.owner[there[hit]], offset


def cross(one: np.ndarray, two: np.ndarray) -> np.ndarray:
    """Returns the cross product of vectors (..., 2).

    It is positive where the second points to the left of the first.
    """
    return one[..., 0] * two[..., 1] - one[..., 1] * two[..., 0]


def heading(vector: np.ndarray) -> np.ndarray:
    """Returns the heading of vectors (..., 2), in degrees clockwise from north."""
    return np.degrees(np.arctan2(vector[..., 0], vector[..., 1])) % 360


def bend(before: np.ndarray, after: np.ndarray) -> np.ndarray:
    """Returns the change between two headings, from 0 to 180 degrees."""
    return np.abs((after - before + 180) % 360 - 180)


def is_loop(xy: np.ndarray) -> bool:
    """Tells whether a line, (n, 2) metres, ends near its start after being three times as far."""
    gap = math.dist(xy[0], xy[-1])
    return gap <= _LOOP_GAP and bool(_LOOP_REACH * gap <= lengths(xy - xy[0]).max())


def without_repeats(xy: np.ndarray) -> np.ndarray:
    """Returns an (n, 2) line without vertices that repeat the one before; always at least two."""
    kept = xy[np.append(True, lengths(np.diff(xy, axis=0)) > _SAME_VERTEX)]
    return kept if len(kept) > 1 else xy[[0, -1]]
