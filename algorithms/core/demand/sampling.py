"""Layers of people and places, turned into weighted points near the stops."""

from __future__ import annotations

from dataclasses import dataclass
from itertools import zip_longest
from typing import NamedTuple, Protocol

import numpy as np
from scipy.spatial import cKDTree

from .. import capacity
from ..arrays import lengths, ranges
from ..errors import UserError
from ..feedback import Feedback
from ..polylines import Polylines
from ..text import tr
from ..wkb import LINE, POINT, POLYGON, Shapes

# Areas are sampled this many times along the radius: some 800 points to a catchment.
SAMPLES = 16
# A place needs only one point in reach, so its outline and its inside take fewer: steps apart.
_OUTLINE_STEPS, _INSIDE_STEPS = 2, 8
_REACH_SLACK = 1e-3  # metres, so that rounding drops no point at the very edge
_MOST_CUTS = 8  # of a raster's cells at one go, so that what is out of reach is dropped early
_OVERSIZE = 0.05  # of a step: a cell that is only this much too large is not worth another cut
_RUN = 16  # lattice points in a row that are tested for reach as one
_GOLDEN_RATIO = 0.6180339887498949


class Samples(NamedTuple):
    """Samples are points, each part of an item. An item is reached if any of its points is."""

    xy: np.ndarray  # (points, 2) metres
    item: np.ndarray  # (points,)
    weights: np.ndarray  # (items, columns) of what is counted

    @classmethod
    def single(cls, xy: np.ndarray, weights: np.ndarray) -> Samples:
        """Returns samples whose points are each an item of their own."""
        return cls(xy, np.arange(len(xy)), weights)


class Reach:
    """A reach is the land within ``radius`` of (n, 2) stops, all in metres.

    ``low`` and ``high`` are the corners of its box, and ``step`` is the spacing of sample points.
    """

    def __init__(self, stops: np.ndarray, radius: float) -> None:
        self.tree, self.radius, self.step = cKDTree(stops), radius, radius / SAMPLES
        self.low, self.high = stops.min(axis=0) - self.radius, stops.max(axis=0) + self.radius

    def touches(self, xy: np.ndarray, size: np.ndarray | float = 0.0) -> np.ndarray:
        """Returns the rows of the (n, 2) points whose circles touch this land.

        ``size`` is the radius of the circles.
        """
        most = self.radius + np.max(size, initial=0) + _REACH_SLACK
        distance = self.tree.query(xy, distance_upper_bound=most)[0]
        return np.flatnonzero(distance <= self.radius + size + _REACH_SLACK)


class DemandLayer(Protocol):
    """A demand layer is any layer of people or places that can be turned into weighted points."""

    def sample(self, reach: Reach, feedback: Feedback) -> Samples:
        """Returns points for all the demand within reach, and perhaps for some beyond it."""


@dataclass
class PopulationShapes:
    """Population shapes hold people, shared evenly over each feature's area or among its points."""

    shapes: Shapes
    weights: np.ndarray  # (features, columns)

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
    """Places are features that are each served in full if any part is within reach."""

    shapes: Shapes
    weights: np.ndarray  # (features, columns)

    def sample(self, reach: Reach, feedback: Feedback) -> Samples:
        points, areas = self.shapes.only(POINT), self.shapes.only(POLYGON)
        parts = [(points.parts.xy, points.feature)]
        for outlines in (self.shapes.only(LINE), areas):
            if len(outlines.feature):
                feedback.check()
                xy, part = outlines.parts.every(_OUTLINE_STEPS * reach.step)
                owner = outlines.feature[np.append(part, outlines.parts.owner)]
                parts.append((np.vstack([xy, outlines.parts.xy]), owner))
        xy, feature, _ = _fill(areas, len(self.weights), reach, _INSIDE_STEPS * reach.step)
        parts.append((xy, feature))
        xy, feature = (np.concatenate(column) for column in zip(*parts))
        near = reach.touches(xy)
        features, item = np.unique(feature[near], return_inverse=True)
        return Samples(xy[near], item, self.weights[features])


@dataclass
class PopulationRaster:
    """A population raster holds cells as parallelograms, each sharing its people evenly."""

    centre: np.ndarray  # (cells, 2) metres
    across: np.ndarray  # (cells, 2) metres: the side along a row
    down: np.ndarray  # (cells, 2) metres: the side along a column
    weights: np.ndarray  # (cells, columns)

    def sample(self, reach: Reach, feedback: Feedback) -> Samples:
        """Cuts the cells down to the step, a few ways at a time and each side in turn."""
        cells = self
        cuts = _cuts_of(self.across, reach.step), _cuts_of(self.down, reach.step)
        for parts_across, parts_down in zip_longest(*cuts):
            if parts_across:
                cells = cells._cut_across(parts_across, reach, feedback)
            if parts_down:
                cells = cells._turned()._cut_across(parts_down, reach, feedback)._turned()
        return Samples.single(cells.centre, cells.weights)

    def _turned(self) -> PopulationRaster:
        return PopulationRaster(self.centre, self.down, self.across, self.weights)

    def _cut_across(self, parts: int, reach: Reach, feedback: Feedback) -> PopulationRaster:
        """Returns the cells that touch the reach, each as so many equal parts side by side."""
        feedback.check()
        diagonal = np.maximum(lengths(self.across + self.down), lengths(self.across - self.down))
        near = reach.touches(self.centre, diagonal / 2)
        _check_size(len(near) * parts)
        cell = np.repeat(near, parts)
        shift = np.tile((np.arange(parts) + 0.5) / parts - 0.5, len(near))[:, None]
        across = self.across[cell]
        centre, weights = self.centre[cell] + shift * across, self.weights[cell] / parts
        return PopulationRaster(centre, across / parts, self.down[cell], weights)


def _cuts_of(sides: np.ndarray, step: float) -> list[int]:
    return _cuts(float(np.median(lengths(sides))) / step) if len(sides) else []


def _cuts(parts: float) -> list[int]:
    """Returns small whole numbers whose product is about ``parts``, or a little more."""
    if parts <= 1 + _OVERSIZE:
        return []
    if parts <= _MOST_CUTS:
        return [int(np.ceil(parts - _OVERSIZE))]
    last = _MOST_CUTS // 2  # so that what is left still needs cutting
    return [*_cuts(parts / last), last]


class _Spans(NamedTuple):
    """Spans are stretches of the lattice's rows that lie inside features."""

    feature: np.ndarray
    row: np.ndarray
    start: np.ndarray  # the first column
    end: np.ndarray  # the column after the last

    def take(self, rows: np.ndarray) -> _Spans:
        return _Spans(*(column[rows] for column in self))


def _fill(
    areas: Shapes, features: int, reach: Reach, step: float
) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """Returns the areas' (n, 2) lattice points near the reach, their features, and counts.

    The counts are (features,). They include the points that are too far away to be made, which have
    their share too.
    """
    spans = _spans(areas.parts, areas.feature, step)
    count = np.bincount(spans.feature, spans.end - spans.start, features)
    runs = _runs(_in_box(spans, reach, step))
    middle = _lattice(runs.start + _RUN // 2, runs.row, step)
    runs = runs.take(reach.touches(middle, (_RUN // 2 + 1) * step))
    _check_size(len(runs.row) * _RUN)
    column, run = ranges(runs.start, runs.end - runs.start)
    return _lattice(column, runs.row[run], step), runs.feature[run], count


def _in_box(spans: _Spans, reach: Reach, step: float) -> _Spans:
    (west, south), (east, north) = np.floor(reach.low / step) - 1, np.ceil(reach.high / step) + 1
    start, end = np.maximum(spans.start, int(west)), np.minimum(spans.end, int(east))
    inside = (spans.row >= south) & (spans.row <= north) & (start < end)
    return _Spans(spans.feature, spans.row, start, end).take(np.flatnonzero(inside))


def _runs(spans: _Spans) -> _Spans:
    """Cuts the spans into ones of at most ``_RUN`` points."""
    counts = (spans.end - spans.start + _RUN - 1) // _RUN
    _check_size(int(counts.sum()))
    number, span = ranges(np.zeros(len(counts), dtype=np.int64), counts)
    start = spans.start[span] + _RUN * number
    end = np.minimum(start + _RUN, spans.end[span])
    return _Spans(spans.feature[span], spans.row[span], start, end)


def _stagger(row: np.ndarray) -> np.ndarray:
    """Returns each row's shift, in steps, so that points do not line up with straight borders."""
    return (row * _GOLDEN_RATIO) % 1


def _lattice(column: np.ndarray, row: np.ndarray, step: float) -> np.ndarray:
    return np.column_stack([column + _stagger(row), row + 0.5]) * step


def _spans(rings: Polylines, feature: np.ndarray, step: float) -> _Spans:
    """Scans all polygons at once. Along a row, a feature's sides lead in and out by turns."""
    a, b = (rings.xy[rings.segments + end] / step for end in (0, 1))
    first_row = np.ceil(np.minimum(a[:, 1], b[:, 1]) - 0.5).astype(np.int64)
    end_row = np.ceil(np.maximum(a[:, 1], b[:, 1]) - 0.5).astype(np.int64)
    _check_size(int((end_row - first_row).sum()))
    row, side = ranges(first_row, end_row - first_row)
    (ax, ay), (bx, by) = a[side].T, b[side].T
    x = ax + (row + 0.5 - ay) / (by - ay) * (bx - ax)
    column = np.ceil(x - _stagger(row)).astype(np.int64)
    owner = feature[rings.owner[rings.segments[side]]]
    order = np.lexsort((x, row, owner))
    enters, leaves = order[::2], order[1::2]
    return _Spans(owner[enters], row[enters], column[enters], column[leaves])


def _check_size(points: int) -> None:
    if points > capacity.SAMPLE_POINTS:
        raise UserError(
            tr(
                "Sharing the population by area needs more than {most:,} sample points, which is "
                "the limit. Raise RADIUS, or use fewer stops."
            ).format(most=capacity.SAMPLE_POINTS)
        )
