"""The walks between two sets of points, along the streets."""

from __future__ import annotations

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from scipy.sparse import csr_matrix
from scipy.sparse.csgraph import dijkstra
from scipy.spatial import cKDTree

from .. import capacity
from ..arrays import argmin_by, distinct_rows, offsets, run_starts
from ..demand.walking import Walkways
from ..errors import UserError
from ..feedback import Feedback
from ..lines import Snaps
from ..text import tr
from .settings import NEVER, JourneySettings

_TILE = 1.5  # walks wide: points are taken a square at a time, with only the streets around it
_MOST_SOURCES = 200  # of one table of walks, to bound the memory
_SLACK = 1e-6  # metres, as a sparse graph cannot hold a length of nothing


@dataclass
class Walks:
    """Each array is (walks,)."""

    start: np.ndarray
    end: np.ndarray
    seconds: np.ndarray  # int16

    @classmethod
    def joined(cls, *parts: Walks) -> Walks:
        return cls(
            np.concatenate([np.zeros(0, np.int32), *(each.start for each in parts)]),
            np.concatenate([np.zeros(0, np.int32), *(each.end for each in parts)]),
            np.concatenate([np.zeros(0, np.int16), *(each.seconds for each in parts)]),
        )

    def take(self, rows: np.ndarray) -> Walks:
        return Walks(self.start[rows], self.end[rows], self.seconds[rows])

    def reversed(self) -> Walks:
        return Walks(self.end, self.start, self.seconds)

    def shifted(self, start: int = 0, end: int = 0) -> Walks:
        """The same walks, between points whose numbers are so much higher."""
        return Walks(self.start + start, self.end + end, self.seconds)

    def table(self, starts: np.ndarray, ends: int) -> np.ndarray:
        """(ends, starts) seconds from these points, NEVER where there is no walk."""
        column = np.full(max(self.start.max(initial=0), starts.max()) + 1, -1)
        column[starts] = np.arange(len(starts))
        own = self.take(np.flatnonzero(column[self.start] >= 0))
        table = np.full((ends, len(starts)), NEVER, dtype=np.int16)
        table[own.end, column[own.start]] = own.seconds
        return table

    def by_end(self) -> Walks:
        """In the order that ``earliest`` needs."""
        return self.take(np.argsort(self.end, kind="stable"))

    def earliest(self, times: np.ndarray, ends: int, feedback: Feedback) -> np.ndarray:
        """(ends, journeys) arrivals, given the (starts, journeys) times at which each sets out."""
        live = self.take(np.flatnonzero((times.min(axis=1) < NEVER)[self.start]))
        arrivals = np.full((ends, times.shape[1]), NEVER, dtype=np.int16)
        first = np.flatnonzero(run_starts(live.end)).tolist()
        for end, low, high in zip(live.end[first].tolist(), first, [*first[1:], len(live.end)]):
            if end % 256 == 0:
                feedback.check()
            options = times[live.start[low:high]]
            options += live.seconds[low:high, None]
            options.min(axis=0, initial=NEVER, out=arrivals[end])
        return arrivals


class Spots(NamedTuple):
    """Points, and where each steps onto the streets."""

    xy: np.ndarray  # (n, 2) metres
    snaps: Snaps

    def take(self, rows: np.ndarray) -> Spots:
        return Spots(self.xy[rows], self.snaps.take(rows))


class Streets:
    """Times walks of up to one leg."""

    def __init__(self, walkways: Walkways, settings: JourneySettings) -> None:
        self.walkways, self.reach = walkways, settings.walk_metres
        self.pace = 3.6 / settings.walk_speed  # seconds a metre
        edges, ends = walkways.edges, walkways.ends
        self._node_xy = np.zeros((ends.max() + 1, 2))
        self._node_xy[ends] = edges.xy[np.column_stack([edges.first[:-1], edges.first[1:] - 1])]
        start, end, length = ends.T.ravel(), ends[:, ::-1].T.ravel(), np.tile(edges.length, 2)
        best = argmin_by(length, start, end)
        shape = (len(self._node_xy),) * 2
        self._graph = csr_matrix((length[best] + _SLACK, (start[best], end[best])), shape)

    def spots(self, xy: np.ndarray, feedback: Feedback) -> Spots:
        return Spots(xy, self.walkways.join(xy, self.reach, feedback))

    def is_near(self, spots: Spots) -> np.ndarray:
        """(n,) mask: those from which a street is within one walk."""
        return spots.snaps.distance <= self.reach

    def walks(self, starts: Spots, ends: Spots, feedback: Feedback) -> Walks:
        """Every walk that is not too long."""
        sources, targets = (np.flatnonzero(self.is_near(each)) for each in (starts, ends))
        if not (len(sources) and len(targets)):
            return Walks.joined()
        self._check_size(starts.xy[sources], ends.xy[targets])
        _, tile = distinct_rows(np.floor(starts.xy[sources] / (_TILE * self.reach)))
        sources, first = sources[np.argsort(tile, kind="stable")], offsets(tile, tile.max() + 1)
        parts = []
        for low, high in zip(first, first[1:]):
            for at in range(low, high, _MOST_SOURCES):
                feedback.progress(at / len(sources))
                rows = sources[at : min(at + _MOST_SOURCES, high)]
                own = starts.take(rows)
                near = targets[self._around(own.xy, ends.xy[targets])]
                metres = self._metres(own, ends.snaps.take(near))
                start, end = np.nonzero(metres <= self.reach)
                seconds = np.round(metres[start, end] * self.pace).astype(np.int16)
                parts.append(
                    Walks(rows[start].astype(np.int32), near[end].astype(np.int32), seconds)
                )
        return Walks.joined(*parts)

    def _around(self, sources: np.ndarray, xy: np.ndarray) -> np.ndarray:
        """The rows of the points that are in the box within one walk of the sources."""
        (west, south), (east, north) = sources.min(0) - self.reach, sources.max(0) + self.reach
        x, y = xy.T
        return np.flatnonzero((x >= west) & (x <= east) & (y >= south) & (y <= north))

    def _metres(self, starts: Spots, ends: Snaps) -> np.ndarray:
        """(starts, ends). Those beyond one walk may be given as infinite."""
        own, edge_ends = starts.snaps, self.walkways.ends
        nodes = np.union1d(self._around(starts.xy, self._node_xy), edge_ends[own.line])
        count, size = len(starts.xy), len(nodes) + len(starts.xy) + 1
        # The last node stands for all those that are too far away, and nothing leads to it.
        local = np.full(len(self._node_xy), size - 1)
        local[nodes] = np.arange(len(nodes))
        streets = self._graph[nodes][:, nodes]
        # Each start is a node too, with a step to either end of its street.
        first = np.append(streets.indptr, streets.nnz + 2 * np.append(np.arange(count) + 1, count))
        lengths = np.append(streets.data, self._to_ends(own) + _SLACK)
        heads = np.append(streets.indices, local[edge_ends[own.line]])
        graph = csr_matrix((lengths, heads.astype(np.int32), first.astype(np.int32)), (size, size))
        table = dijkstra(graph, indices=len(nodes) + np.arange(count), limit=self.reach)
        via, steps = local[edge_ends[ends.line]], self._to_ends(ends)
        metres = np.minimum(table[:, via[:, 0]] + steps[:, 0], table[:, via[:, 1]] + steps[:, 1])
        start, end = np.nonzero(own.line[:, None] == ends.line)
        along = np.abs(own.offset[start] - ends.offset[end])
        direct = own.distance[start] + along + ends.distance[end]
        metres[start, end] = np.minimum(metres[start, end], direct)
        return metres

    def _to_ends(self, snaps: Snaps) -> np.ndarray:
        """(n, 2) metres from each point to the two ends of its street."""
        rest = self.walkways.edges.length[snaps.line] - snaps.offset
        return np.maximum(np.column_stack([snaps.offset, rest]), 0) + snaps.distance[:, None]

    def _check_size(self, starts: np.ndarray, ends: np.ndarray) -> None:
        if len(starts) * len(ends) <= capacity.WALKS:
            return
        pairs = cKDTree(starts).count_neighbors(cKDTree(ends), self.reach)
        if pairs > capacity.WALKS:
            text = tr(
                "{count:,} pairs of stops and points are within a walk of each other, and the "
                "limit is {most:,}. Lower MAX_WALK, or use fewer points or a smaller area."
            )
            raise UserError(text.format(count=pairs, most=capacity.WALKS))
