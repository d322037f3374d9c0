"""Layers of people and places, turned into weighted points near the stops."""

from __future__ import annotations

from dataclasses import dataclass
from typing import NamedTuple, Protocol

import numpy as np
from scipy.spatial import cKDTree

from .. import capacity
from ..arrays import lengths, ranges
from ..errors import UserError
from ..feedback import Feedback
from ..lines import Lines
from ..text import tr
from ..wkb import LINE, POINT, POLYGON, Shapes

# Areas are sampled this many times along the radius: some 800 points to a catchment.
SAMPLES = 16


class Samples(NamedTuple):
    """Points, each part of an item. An item is reached if any of its points is."""

    xy: np.ndarray
    item: np.ndarray
    weights: np.ndarray  # items (rows) against what is counted

    @classmethod
    def single(cls, xy: np.ndarray, weights: np.ndarray) -> Samples:
        return cls(xy, np.arange(len(xy)), weights)


class Reach:
    """The land within a radius of some stops."""

    def __init__(self, stops: np.ndarray, radius: float, margin: float) -> None:
        self.tree, self.radius, self.step = cKDTree(stops), radius + margin, radius / SAMPLES
        self.low, self.high = stops.min(axis=0) - self.radius, stops.max(axis=0) + self.radius

    def touches(self, xy: np.ndarray, size: np.ndarray | float = 0.0) -> np.ndarray:
        """Which of the circles of these sizes around these points do."""
        most = self.radius + np.max(size, initial=0) + 1e-3
        distance = self.tree.query(xy, distance_upper_bound=most)[0]
        return np.flatnonzero(distance <= self.radius + size + 1e-3)


class DemandLayer(Protocol):
    def sample(self, reach: Reach, feedback: Feedback) -> Samples: ...


@dataclass
class PopulationShapes:
    """People, shared evenly over each feature's area or among its points."""

    shapes: Shapes
    weights: np.ndarray

    def sample(self, reach: Reach, feedback: Feedback) -> Samples:
        xy, feature, count = _fill(self.shapes.only(POLYGON), len(self.weights), reach, reach.step)
        feedback.check()
        # What the lattice missed, because it is a point or too small, stands at its vertices.
        owner = self.shapes.feature[self.shapes.parts.owner]
        missed = np.flatnonzero(count[owner] == 0)
        count += np.bincount(owner[missed], minlength=len(count))
        missed = missed[reach.touches(self.shapes.parts.xy[missed])]
        feature = np.concatenate([feature, owner[missed]])
        xy = np.vstack([xy, self.shapes.parts.xy[missed]])
        return Samples.single(xy, self.weights[feature] / count[feature, None])


@dataclass
class Places:
    """Places, each served in full if any part of it is within reach."""

    shapes: Shapes
    weights: np.ndarray

    def sample(self, reach: Reach, feedback: Feedback) -> Samples:
        points, areas = self.shapes.only(POINT), self.shapes.only(POLYGON)
        parts = [(points.parts.xy, points.feature)]
        for outlines in (self.shapes.only(LINE), areas):
            if len(outlines.feature):
                feedback.check()
                xy, part = outlines.parts.every(2 * reach.step)
                owner = outlines.feature[np.append(part, outlines.parts.owner)]
                parts.append((np.vstack([xy, outlines.parts.xy]), owner))
        parts.append(_fill(areas, len(self.weights), reach, 8 * reach.step)[:2])
        xy, feature = (np.concatenate(column) for column in zip(*parts))
        near = reach.touches(xy)
        features, item = np.unique(feature[near], return_inverse=True)
        return Samples(xy[near], item, self.weights[features])


@dataclass
class PopulationRaster:
    """A raster's cells as parallelograms, each sharing its people evenly."""

    centre: np.ndarray
    across: np.ndarray
    down: np.ndarray
    weights: np.ndarray

    def sample(self, reach: Reach, feedback: Feedback) -> Samples:
        centre, sides, weights = self.centre, [self.across, self.down], self.weights
        # Cells are cut a few ways at a time, dropping what is out of reach in between.
        cuts = [_cuts(float(np.median(lengths(side))) / reach.step) for side in sides if len(side)]
        for axis, parts in [(a, c[i]) for i in range(8) for a, c in enumerate(cuts) if i < len(c)]:
            feedback.check()
            near = reach.touches(
                centre, np.maximum(*(lengths(sides[0] + s * sides[1]) for s in (1, -1))) / 2
            )
            _check_size(len(near) * parts)
            cell = np.repeat(near, parts)
            shift = np.tile((np.arange(parts) + 0.5) / parts - 0.5, len(near))[:, None]
            sides = [side[cell] for side in sides]
            centre, weights = centre[cell] + shift * sides[axis], weights[cell] / parts
            sides[axis] = sides[axis] / parts
        return Samples.single(centre, weights)


def _cuts(parts: float) -> list[int]:
    """Whole numbers of at most 8 whose product is at least ``parts``, and not much more."""
    if parts <= 1.05:
        return []
    return [int(np.ceil(parts - 0.05))] if parts <= 8 else [*_cuts(parts / 4), 4]


def _fill(
    areas: Shapes, features: int, reach: Reach, step: float
) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """The areas' lattice points within reach, their features, and each feature's full count."""
    row, feature, start, end = _spans(areas.parts, areas.feature, step)
    count = np.bincount(feature, end - start, features)
    (west, south), (east, north) = np.floor(reach.low / step) - 1, np.ceil(reach.high / step) + 1
    start, end = np.maximum(start, int(west)), np.minimum(end, int(east))
    pieces = np.where((row >= south) & (row <= north), np.maximum(end - start + 15, 0) // 16, 0)
    _check_size(int(pieces.sum()))
    piece, span = ranges(np.zeros(len(row), dtype=np.int64), pieces)
    first = start[span] + 16 * piece
    near = reach.touches(_lattice(first + 8, row[span], step), 9 * step)
    first, span = first[near], span[near]
    _check_size(len(first) * 16)
    column, piece = ranges(first, np.minimum(end[span] - first, 16))
    return _lattice(column, row[span[piece]], step), feature[span[piece]], count


def _stagger(row: np.ndarray) -> np.ndarray:
    """Rows are shifted by the golden ratio, so that points do not line up with straight borders."""
    return row * 0.6180339887498949 % 1


def _lattice(column: np.ndarray, row: np.ndarray, step: float) -> np.ndarray:
    return np.column_stack([column + _stagger(row), row + 0.5]) * step


def _spans(rings: Lines, feature: np.ndarray, step: float) -> tuple[np.ndarray, ...]:
    """Scans all polygons at once: the row, feature, first and end column of each stretch inside."""
    a, b = (rings.xy[rings.segments + end] / step for end in (0, 1))
    low, high = (
        np.ceil(pick(a[:, 1], b[:, 1]) - 0.5).astype(np.int64) for pick in (np.minimum, np.maximum)
    )
    _check_size(int((high - low).sum()))
    row, side = ranges(low, high - low)
    a, b, owner = a[side], b[side], feature[rings.owner[rings.segments[side]]]
    x = a[:, 0] + (row + 0.5 - a[:, 1]) / (b[:, 1] - a[:, 1]) * (b[:, 0] - a[:, 0])
    order = np.lexsort((x, row, owner))
    column = np.ceil(x - _stagger(row))[order].astype(np.int64)
    return row[order][::2], owner[order][::2], column[::2], column[1::2]


def _check_size(points: int) -> None:
    if points > capacity.SAMPLE_POINTS:
        raise UserError(
            tr(
                "Sharing the population by area needs more than {most:,} sample points, which is "
                "the limit. Raise RADIUS, or use fewer stops."
            ).format(most=capacity.SAMPLE_POINTS)
        )
