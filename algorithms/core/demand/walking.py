"""Walking distances over streets and paths."""

from __future__ import annotations

import numpy as np
from scipy.sparse import csr_matrix
from scipy.sparse.csgraph import dijkstra

from ..arrays import argmin_by
from ..errors import UserError
from ..feedback import Feedback
from ..lines import Lines, Snaps
from ..roads.network import Roads
from ..roads.noding import make_edges
from ..text import tr


class Walkways:
    """A walk goes straight to the nearest street, along the streets, and straight to its end."""

    def __init__(self, roads: Roads, feedback: Feedback) -> None:
        attributes = roads.attributes
        walkable = np.flatnonzero(attributes.walkable & (roads.lines.length > 0.05))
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
        """Where each point steps onto the streets; infinitely far if that crosses a motorway."""
        parts = []
        for start in range(0, max(len(xy), 1), 50_000):
            feedback.check()
            points = xy[start : start + 50_000]
            snaps = self._entrances.nearest(points)
            if len(self._barriers):
                near = np.flatnonzero(snaps.distance <= radius)
                near = near[self._barriers.nearest(points[near]).distance <= snaps.distance[near]]
                steps = np.stack([points[near], self._entrances.at(*snaps.take(near)[1:3])], axis=1)
                hops = Lines(steps.reshape(-1, 2), 2 * np.arange(len(near) + 1))
                snaps.distance[near[hops.crossings(self._barriers)[0]]] = np.inf
            parts.append(snaps._replace(line=self._ground[snaps.line]))
        return Snaps(*(np.concatenate(column) for column in zip(*parts)))

    def to_nodes(self, stops: Snaps, radius: float) -> np.ndarray:
        """The walk from each stop (rows) to each node, where it is within the radius."""
        table = dijkstra(self._graph, indices=self.ends[stops.line].ravel(), limit=radius)
        table += (self._to_ends(stops) + stops.distance[:, None]).reshape(-1, 1)
        return np.minimum(table[::2], table[1::2])

    def _to_ends(self, snaps: Snaps) -> np.ndarray:
        return np.column_stack([snaps.offset, self.edges.length[snaps.line] - snaps.offset])

    def distances(self, stops: Snaps, stop: np.ndarray, points: Snaps, radius: float) -> np.ndarray:
        """The walk to each of the points from the stop that is paired with it."""
        by_ends = self.to_nodes(stops, radius)[stop[:, None], self.ends[points.line]]
        walk = (by_ends + self._to_ends(points)).min(axis=1)
        direct = stops.distance[stop] + np.abs(stops.offset[stop] - points.offset)
        walk = np.where(stops.line[stop] == points.line, np.minimum(walk, direct), walk)
        return walk + points.distance

    @property
    def batch(self) -> int:
        """How many stops to measure from at once."""
        return int(np.clip(2_000_000 // self._graph.shape[0], 1, 200))
