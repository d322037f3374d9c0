"""The directed road network.

An *edge* is a stretch of road between two nodes. Edge ``e`` is driven as *arc* ``2e`` and,
backwards, as ``2e + 1``. So ``arc // 2`` is an arc's edge, and ``arc ^ 1`` is its reverse.
"""

from __future__ import annotations

from functools import cached_property
from typing import NamedTuple

import numpy as np

from ..arrays import offsets, ranges
from ..errors import UserError
from ..feedback import Feedback
from ..polylines import Polylines, Snaps, bend, cross, heading, without_repeats
from ..text import tr
from .layer import Roads
from .noding import SHORTEST_ROAD, make_edges
from .tags.classes import MAIN, NO_ROAD

SHARPEST_TURN = 150.0  # degrees; any sharper at a junction is turning round
TURN = 45.0  # degrees that count as a turn
_SHARPEST_HAIRPIN = 175.0  # degrees, where a road just bends; any sharper is a road drawn twice
_LOOK = 15.0  # metres over which a street's heading is taken, to see past a kink at its mouth
_GLANCE = 0.05  # metres over which the heading at the very node is taken
_BARELY = 1.0  # metres: a drive with less than this on its first or last arc makes no turn there


class OffRoadError(UserError):
    """An off-road error means that the roads at hand do not reach or join the places.

    A wider area's roads might.
    """


class Positions(NamedTuple):
    """Positions are places where a bus can stand, each facing one way."""

    arc: np.ndarray  # (n,)
    offset: np.ndarray  # (n,) metres from the arc's start

    def take(self, rows: np.ndarray | list[int]) -> Positions:
        return Positions(self.arc[rows], self.offset[rows])

    @classmethod
    def joined(cls, *parts: Positions) -> Positions:
        return cls(*(np.concatenate(column) for column in zip(*parts)))


class RoadNetwork:
    """A road network holds the roads that a bus could drive.

    ``edges`` and ``attributes`` have a row for each edge. The rest are (arcs,): the nodes ``tail``
    and ``head``, ``length`` in metres, the class ``use``, and the masks ``legal`` (not against a
    one-way rule) and ``main`` (legal, on a main road). ``node_xy`` is (nodes, 2) metres.
    """

    def __init__(self, roads: Roads, feedback: Feedback) -> None:
        self.roads, self.name = roads, roads.name
        driven = np.flatnonzero(
            (roads.attributes.use > NO_ROAD) & (roads.lines.length > SHORTEST_ROAD)
        )
        if not len(driven):
            raise OffRoadError(
                tr(
                    '"{layer}" has no road that a bus may use. Check the layer, CLASS_FIELD and '
                    "ROAD_CLASSES."
                ).format(layer=roads.name)
            )
        self.edges, road, ends, snapped = make_edges(
            roads.lines.take(driven),
            roads.attributes.level[driven],
            snap=roads.schema.snap,
            join_crossings=roads.schema.join_crossings,
            feedback=feedback,
        )
        if snapped:
            feedback.warn(
                tr("Loose road ends that were joined to a road within {snap:g} m: {count}.").format(
                    count=snapped, snap=roads.schema.snap
                )
            )
        self.attributes = roads.attributes.take(driven[road])
        self.tail, self.head = ends.ravel(), ends[:, ::-1].ravel()
        self.node_xy = np.zeros((ends.max() + 1, 2))
        self.node_xy[self.tail] = self.start_xy
        self.length = np.repeat(self.edges.length, 2)
        self.legal = np.column_stack([self.attributes.forward, self.attributes.backward]).ravel()
        self.use = np.repeat(self.attributes.use, 2)
        self.main = self.legal & (self.use == MAIN)

    def at(self, positions: Positions) -> np.ndarray:
        """Returns where these positions are, as (n, 2) metres."""
        backwards = positions.arc % 2 == 1
        offset = np.where(
            backwards, self.length[positions.arc] - positions.offset, positions.offset
        )
        return self.edges.at(positions.arc // 2, offset)

    def bearing(self, positions: Positions) -> np.ndarray:
        """Returns the way a bus faces at each position, as (n,) degrees clockwise from north."""
        before, after = (
            self.at(Positions(positions.arc, positions.offset + step)) for step in (-1, 1)
        )
        return heading(after - before)

    def positions(self, snaps: Snaps, usable: np.ndarray) -> tuple[Positions, np.ndarray]:
        """Returns both ways to stand at each snap to ``edges``, and the row of the snap of each.

        Only the positions on ``usable`` arcs, an (arcs,) mask, are kept.
        """
        snap = np.repeat(np.arange(len(snaps.line)), 2)
        arc = 2 * snaps.line[snap] + np.arange(len(snap)) % 2
        offset = np.where(arc % 2, self.length[arc] - snaps.offset[snap], snaps.offset[snap])
        kept = np.flatnonzero(usable[arc])
        return Positions(arc[kept], np.clip(offset, 0, self.length[arc])[kept]), snap[kept]

    def entry_heading(self, look: float) -> np.ndarray:
        """Returns each arc's heading over its first ``look`` metres, as (arcs,) degrees."""
        arc = np.arange(len(self.length))
        on = self.at(Positions(arc, np.full(len(arc), look)))
        return heading(on - self.start_xy)

    @cached_property
    def start_xy(self) -> np.ndarray:
        """Returns the point that each arc is drawn from, as (arcs, 2) metres."""
        ends = np.column_stack([self.edges.first[:-1], self.edges.first[1:] - 1])
        return self.edges.xy.take(ends.ravel(), axis=0)

    @cached_property
    def street_heading(self) -> np.ndarray:
        """Returns the way that each arc sets off, as a driver would see it, in (arcs,) degrees."""
        return self.entry_heading(_LOOK)

    def bend_between(self, arc: np.ndarray, onward: np.ndarray) -> np.ndarray:
        """Returns the turn from each arc's end into the onward one: (n,) degrees, 0 to 180."""
        return bend(self.street_heading[arc ^ 1] + 180, self.street_heading[onward])

    @cached_property
    def turns(self) -> tuple[np.ndarray, np.ndarray]:
        """Returns (turns,) arcs, sorted, and a legal arc that may follow each with no U-turn."""
        arcs = np.flatnonzero(self.legal)
        leaving = arcs[np.argsort(self.tail[arcs], kind="stable")]
        first = offsets(self.tail[arcs], self.tail.max() + 1)
        index, owner = ranges(first[self.head[arcs]], np.diff(first)[self.head[arcs]])
        arc, onward = arcs[owner], leaving[index]
        close = self.entry_heading(_GLANCE)
        sharp = np.maximum(
            bend(close[arc ^ 1] + 180, close[onward]), self.bend_between(arc, onward)
        )
        hairpin = (np.bincount(self.tail)[self.head[arc]] == 2) & (sharp < _SHARPEST_HAIRPIN)
        allowed = (onward != arc ^ 1) & ((sharp <= SHARPEST_TURN) | hairpin)
        return arc[allowed], onward[allowed]

    def count_turns(self, arcs: np.ndarray, start: float, end: float) -> int:
        """Counts the turns along these arcs, from an offset on the first to one on the last."""
        skip_first, skip_last = start > self.length[arcs[0]] - _BARELY, end < _BARELY
        arcs = arcs[int(skip_first) : len(arcs) - int(skip_last)]
        return int(self.turns_of_drives(arcs, np.zeros_like(arcs), 1)[0])

    def turns_of_drives(self, arcs: np.ndarray, drive: np.ndarray, drives: int) -> np.ndarray:
        """Counts each drive's turns, (drives,), given all their arcs in order and each one's drive.

        Going through a roundabout is one turn, or none if the bus goes straight on.
        """
        outside = ~self.attributes.roundabout[arcs // 2]
        arcs, drive = arcs[outside], drive[outside]
        turning = (self.bend_between(arcs[:-1], arcs[1:]) > TURN) & (drive[:-1] == drive[1:])
        return np.bincount(drive[1:][turning], minlength=drives)

    def draw(self, arcs: np.ndarray, start: float, end: float) -> np.ndarray:
        """Returns the line along these arcs, as (n, 2) metres.

        It runs from the offset ``start`` on the first arc to the offset ``end`` on the last.
        """
        counts = np.diff(self.edges.first)[arcs // 2]
        step, owner = ranges(np.zeros(len(arcs), dtype=np.int64), counts)
        step = np.where(arcs[owner] % 2, counts[owner] - 1 - step, step)
        whole = Polylines.of([self.edges.xy[self.edges.first[arcs // 2][owner] + step]])
        span = np.array([start, whole.length[0] - self.length[arcs[-1]] + end])
        along = whole.along - whole.along[0]
        inner = whole.xy[(along > span[0]) & (along < span[1])]
        tips = whole.at(np.zeros(2, dtype=np.int64), span)
        return without_repeats(np.vstack([tips[:1], inner, tips[1:]]))

    @cached_property
    def side(self) -> str | None:
        """Returns "left" if the roundabouts run clockwise, or "right"; None if they do not tell."""
        rows = np.flatnonzero(self.attributes.roundabout)
        lines = self.edges.take(rows)
        against = (self.attributes.backward & ~self.attributes.forward)[rows]
        corner = np.intersect1d(lines.segments, lines.segments + 1)
        before, here, after = (lines.xy[corner + step] for step in (-1, 0, 1))
        turns = np.sign(cross(here - before, after - here))
        total = np.where(against[lines.owner[corner]], -turns, turns).sum()
        return None if total == 0 else "left" if total < 0 else "right"
