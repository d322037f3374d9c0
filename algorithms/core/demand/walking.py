"""Walking distances over streets and paths."""

from __future__ import annotations

import numpy as np
from scipy.sparse import csr_matrix
from scipy.sparse.csgraph import dijkstra

from ..arrays import argmin_by
from ..errors import UserError
from ..feedback import Feedback
from ..lines import Lines, Snaps
from ..roads.layer import Roads
from ..roads.noding import SHORTEST_ROAD, make_edges
from ..text import tr

_JOIN_BATCH = 50_000  # points, so that a cancel is heard
_TABLE_CELLS, _MOST_STOPS = 2_000_000, 200  # of one table of walks, to bound the memory


class Walkways:
    """A walk goes straight to the nearest street, along the streets, and straight to its end."""

    def __init__(self, roads: Roads, feedback: Feedback) -> None:
        attributes = roads.attributes
        walkable = np.flatnonzero(attributes.walkable & (roads.lines.length > SHORTEST_ROAD))
        if not (attributes.level[walkable] == 0).any():
            raise UserError(
                tr('WALK is on, but "{layer}" has no streets or paths here. Turn it off.').format(
                    layer=roads.name
                )
            )
        self.edges, road, self.ends, _ = make_edges(
            roads.lines.take(walkable),
            attributes.level[walkable],
            snap=roads.schema.snap,
            join_crossings=roads.schema.join_crossings,
            feedback=feedback,
        )
        # Nobody steps onto a bridge or into a tunnel from the side.
        self._ground = np.flatnonzero(attributes.level[walkable[road]] == 0)
        self._entrances = self.edges.take(self._ground)
        barriers = (attributes.no_stop == "motorway") & (attributes.level == 0)
        self._barriers = roads.lines.take(np.flatnonzero(barriers))
        low, high = np.sort(self.ends, axis=1).T
        best = argmin_by(self.edges.length, low, high)
        shape = (self.ends.max() + 1,) * 2
        graph = csr_matrix((self.edges.length[best], (low[best], high[best])), shape)
        self._graph = graph + graph.T

    def join(self, xy: np.ndarray, radius: float, feedback: Feedback) -> Snaps:
        """Where each of (n, 2) points steps onto ``edges``: infinitely far if over a motorway."""
        parts = []
        for start in range(0, max(len(xy), 1), _JOIN_BATCH):
            feedback.check()
            points = xy[start : start + _JOIN_BATCH]
            snaps = self._entrances.nearest(points)
            if len(self._barriers):
                snaps.distance[self._cut_off(points, snaps, radius)] = np.inf
            parts.append(snaps._replace(line=self._ground[snaps.line]))
        return Snaps(*(np.concatenate(column) for column in zip(*parts)))

    def _cut_off(self, xy: np.ndarray, snaps: Snaps, radius: float) -> np.ndarray:
        """The rows of the points within the radius of their street, but across a barrier."""
        near = np.flatnonzero(snaps.distance <= radius)
        near = near[self._barriers.nearest(xy[near]).distance <= snaps.distance[near]]
        on_street = self._entrances.at(snaps.line[near], snaps.offset[near])
        ends = np.stack([xy[near], on_street], axis=1)
        steps = Lines(ends.reshape(-1, 2), 2 * np.arange(len(near) + 1))
        blocked, _, _ = steps.crossings(self._barriers)
        return near[blocked]

    def to_nodes(self, stops: Snaps, radius: float) -> np.ndarray:
        """(stops, nodes) metres of walking. Those beyond the radius may be given as infinite."""
        table = dijkstra(self._graph, indices=self.ends[stops.line].ravel(), limit=radius)
        table += (self._to_ends(stops) + stops.distance[:, None]).reshape(-1, 1)
        return np.minimum(table[::2], table[1::2])

    def _to_ends(self, snaps: Snaps) -> np.ndarray:
        return np.column_stack([snaps.offset, self.edges.length[snaps.line] - snaps.offset])

    def distances(self, stops: Snaps, stop: np.ndarray, points: Snaps, radius: float) -> np.ndarray:
        """(points,) metres of walking to each, from the row of ``stops`` that ``stop`` gives it."""
        by_ends = self.to_nodes(stops, radius)[stop[:, None], self.ends[points.line]]
        walk = (by_ends + self._to_ends(points)).min(axis=1)
        direct = stops.distance[stop] + np.abs(stops.offset[stop] - points.offset)
        walk = np.where(stops.line[stop] == points.line, np.minimum(walk, direct), walk)
        return walk + points.distance

    @property
    def batch(self) -> int:
        """How many stops to measure from at once."""
        return int(np.clip(_TABLE_CELLS // self._graph.shape[0], 1, _MOST_STOPS))
