"""Who and what is within reach of each stop (section 4.2 of the paper)."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field, replace

import numpy as np
from scipy.sparse import csc_matrix, csr_matrix, vstack
from scipy.spatial import cKDTree

from .. import capacity
from ..arrays import membership
from ..errors import UserError
from ..feedback import Feedback
from ..objectives import POP
from ..polylines import Snaps
from ..text import tr
from .footprints import Footprint
from .sampling import DemandLayer, Reach, Samples
from .walking import Walkways, warn_of_cut_off, warn_of_isolated

_DECAY_RINGS = 3
_ROUTES_AT_ONCE = 50  # to bound the memory


@dataclass
class Coverage:
    """A coverage says which items each stop reaches, and what each item weighs.

    An *item* is counted whole or not at all: a place, or the people of one sample point.
    """

    cover: csr_matrix  # stops (rows) against items
    weights: np.ndarray  # items (rows) against people, places, then each group
    stranded: float = 0.0  # people near the stops, whose streets are cut off from the rest

    def reached(self, stops: np.ndarray) -> np.ndarray:
        """Marks the items within reach of any of these rows of stops, as (items,) bool."""
        return np.bincount(self.cover[stops].indices, minlength=len(self.weights)) > 0

    def totals(self, routes: Sequence[np.ndarray], feedback: Feedback) -> np.ndarray:
        """Returns what each list of stops reaches, (routes, columns), counting each item once."""
        totals = np.zeros((len(routes), self.weights.shape[1]))
        for start in range(0, len(routes), _ROUTES_AT_ONCE):
            feedback.check()
            some = slice(start, start + _ROUTES_AT_ONCE)
            members = membership(routes[some], self.cover.shape[0]).astype(bool)
            totals[some] = (members @ self.cover) @ self.weights
        return totals


@dataclass
class Demand:
    """The demand is the layers of people and places, and the rules for reaching them.

    Each layer's weights are columns of people, places, then each group.
    """

    layers: list[DemandLayer]
    radius: float  # metres
    groups: list[str] = field(default_factory=list)
    walkways: Walkways | None = None  # None where the reach is a straight line
    other_stops: np.ndarray | None = None  # (n, 2) metres
    other_weight: float = 0.5  # what those whom the other stops reach count for
    footprints: list[Footprint] = field(default_factory=list)
    decay: bool = False

    @property
    def radii(self) -> np.ndarray:
        """Returns the radius of each of a stop's catchments, in metres.

        With decay there are nested catchments, and each item counts equally in each.
        """
        rings = _DECAY_RINGS if self.decay else 1
        return self.radius * np.arange(1, rings + 1) / rings

    def coverage(self, xy: np.ndarray, feedback: Feedback) -> Coverage:
        """Returns what each stop at these points, (n, 2) metres, has within reach."""
        reach = Reach(xy, self.radius)
        items = _Items([layer.sample(reach, feedback) for layer in self.layers], self, feedback)
        if self.other_stops is not None and len(self.other_stops):
            near = self.other_stops[reach.touches(self.other_stops, self.radius)]
            items.weights[np.unique(items.cover(near, feedback).indices)] *= self.other_weight
        return Coverage(items.cover(xy, feedback), items.weights, items.stranded)

    def of_each(self, xy: np.ndarray, feedback: Feedback) -> np.ndarray:
        """Returns the totals in reach of each stop, (n, columns), a district at a time."""
        totals = np.zeros((len(xy), 2 + len(self.groups)))
        order, done, stranded = z_order(xy, self.radius), 0, 0.0
        for district in np.array_split(order, len(order) // 2000 + 1):
            feedback.progress(done / len(xy))
            coverage = self.coverage(xy[district], feedback)
            totals[district] = coverage.cover @ coverage.weights
            done, stranded = done + len(district), stranded + coverage.stranded
        if stranded >= 1:
            text = tr(
                "About {count:,.0f} people near the stops live at streets that are cut off from "
                "the rest, and can walk only on those. If there is a way out, add it to ROADS."
            )
            feedback.warn(text.format(count=stranded))
        if self.walkways:
            steps = self.walkways.join(xy, self.radius, feedback)
            warn_of_isolated(self.walkways.isolation(xy, steps, self.radius), tr("stops"), feedback)
            straight = replace(self, walkways=None).of_each(xy, feedback.part(1, 1))
            warn_of_cut_off(totals[:, POP], straight[:, POP], feedback)
        return totals


class _Items:
    """The items are those of all the layers in one numbering, with their points in one index."""

    def __init__(self, parts: list[Samples], demand: Demand, feedback: Feedback) -> None:
        self.radius, self.radii, self.walkways = demand.radius, demand.radii, demand.walkways
        xy, items, weights, count = [], [], [], 0
        for part in parts:
            feedback.check()
            # Neighbours get neighbouring numbers, so a stop's items fill few words of a bit set.
            place = np.zeros((len(part.weights), 2))
            place[part.item] = part.xy
            order = z_order(place, self.radius / 16)
            xy.append(part.xy)
            items.append(np.argsort(order)[part.item] + count)
            weights.append(part.weights[order])
            count += len(order)
        self.item, self.count = np.concatenate(items), count
        self.weights = np.vstack(weights * len(self.radii)) / len(self.radii)
        self.tree = cKDTree(np.vstack(xy), balanced_tree=False)
        self.snaps: Snaps | None = None
        self.stranded = 0.0
        if self.walkways:
            self.snaps = self.walkways.join(self.tree.data, self.radius, feedback)
            cut_off = self.item[self.walkways.stranded(self.tree.n, self.snaps, self.radius)]
            self.stranded = len(self.radii) * self.weights[np.unique(cut_off), POP].sum()

    def cover(self, xy: np.ndarray, feedback: Feedback) -> csr_matrix:
        rows = [csr_matrix((0, len(self.weights)), dtype=bool)]
        if not self.tree.n or not len(xy):
            return csr_matrix((len(xy), len(self.weights)), dtype=bool)
        sample = xy[:: len(xy) // 50 + 1]
        each = self.tree.query_ball_point(sample, self.radius, return_length=True).mean() + 1
        if each * len(xy) > capacity.CATCHMENT_PAIRS:
            raise UserError(
                tr(
                    "The catchments hold more than {most:,} points in all, which is the limit. "
                    "Lower RADIUS, or use fewer stops."
                ).format(most=capacity.CATCHMENT_PAIRS)
            )
        step = int(min(self.walkways.batch if self.walkways else 1000, 500_000 // each + 1))
        for start in range(0, len(xy), step):
            feedback.check()
            stops = xy[start : start + step]
            pairs = cKDTree(stops).sparse_distance_matrix(
                self.tree, self.radius + 1e-6, output_type="ndarray"
            )
            stop, point, metres = pairs["i"], pairs["j"], pairs["v"]
            if self.walkways and self.snaps:
                metres = self.walkways.metres(stops, self.snaps, (stop, point), self.radius + 1e-6)
            ring, pair = np.nonzero(metres <= self.radii[:, None] + 1e-6)
            item = ring * self.count + self.item[point[pair]]
            # Turned round, a matrix comes out in order without being sorted.
            marks = np.ones(len(pair), dtype=bool), (stop[pair], item)
            rows.append(csc_matrix(marks, (len(stops), len(self.weights))).tocsr())
        return vstack(rows, format="csr")


def normalised(totals: np.ndarray) -> np.ndarray:
    """Scales each column from 0 at its least to 1 at its most; 1 if all are equal and above 0."""
    span = np.ptp(totals, axis=0)
    return np.where(
        span > 0, (totals - totals.min(axis=0)) / np.where(span > 0, span, 1), totals > 0
    )


def z_order(xy: np.ndarray, cell: float) -> np.ndarray:
    """Returns an order of the points, (n, 2), that mostly keeps neighbours together (Morton's)."""
    cells = np.floor(xy / cell).astype(np.int64) & 0xFFFFFF
    for shift, mask in enumerate(_SPREAD):
        cells = (cells | cells << (16 >> shift)) & mask
    return np.argsort(cells[:, 0] << 1 | cells[:, 1], kind="stable")


# Masks that move the bits of a number apart, so that x's and y's can be interleaved.
_SPREAD = (
    0x0000FFFF0000FFFF,
    0x00FF00FF00FF00FF,
    0x0F0F0F0F0F0F0F0F,
    0x3333333333333333,
    0x5555555555555555,
)
