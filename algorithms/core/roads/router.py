"""Driving between halts. The search is over arcs, not junctions, so the bus never turns round."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from scipy.sparse import csr_matrix, vstack
from scipy.sparse.csgraph import dijkstra

from ..arrays import offsets, ranges
from ..feedback import Feedback
from ..search.graph import check_link_count
from .network import Network, Positions

RIGHT_ANGLE = 20.0  # metres that a driver would go to save one: no staircases through a grid
_TINY = 1e-6  # a cost of 0 would mean no link
_CELLS = 2_000_000  # of one table of distances


@dataclass
class Drives:
    """Drives between halts. Each ends at an entry in a forest of shortest paths."""

    tail: np.ndarray
    head: np.ndarray
    length: np.ndarray
    entry: np.ndarray  # -1 for a drive within one arc
    forest_arc: np.ndarray
    forest_parent: np.ndarray

    def arcs(self, drives: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """The arcs that each drive enters, in order, and which drive enters each."""
        entry, owner = self.entry[drives], np.arange(len(drives))
        arcs, owners = [np.zeros(0, dtype=np.int64)], [np.zeros(0, dtype=np.int64)]
        while len(going := np.flatnonzero(entry >= 0)):
            entry, owner = entry[going], owner[going]
            arcs.append(self.forest_arc[entry])
            owners.append(owner)
            entry = self.forest_parent[entry]
        order = np.argsort(owner := np.concatenate(owners[::-1]), kind="stable")
        return np.concatenate(arcs[::-1])[order], owner[order]


class Router:
    """Each arc costs its length times its factor, which is infinite for one that is not to be used.

    A distance in the graph runs to the start of an arc.
    """

    def __init__(
        self, network: Network, factor: np.ndarray, toll: np.ndarray | None = None
    ) -> None:
        self.network, self.factor = network, factor
        self.usable = network.legal & np.isfinite(factor)
        self.arcs = np.flatnonzero(self.usable)
        self.index = np.cumsum(self.usable) - 1
        arc, onward = network.turns
        both = self.usable[arc] & self.usable[onward]
        arc, onward = arc[both], onward[both]
        cost = RIGHT_ANGLE * (network.bend_between(arc, onward) / 90) ** 2
        cost = np.where(network.attributes.roundabout[arc // 2], 0, cost) + _TINY
        if toll is not None:  # paid on entering a stretch of arcs that have one
            cost += np.maximum(toll[onward] - toll[arc], 0)
        where, shape = (self.index[arc], self.index[onward]), (len(self.arcs),) * 2
        self._turns = csr_matrix((cost, where), shape)
        self._graph = csr_matrix((cost + (network.length * factor)[arc], where), shape)

    def _from_ends(self, arcs: np.ndarray, spent: np.ndarray | None = None) -> csr_matrix:
        """The graph with a source added at the end of each of these arcs."""
        rows = self._turns[self.index[arcs]]
        if spent is not None:
            rows.data += np.repeat(spent, np.diff(rows.indptr))
        graph = vstack([self._graph, rows], format="csr")
        return csr_matrix((graph.data, graph.indices, graph.indptr), (graph.shape[0],) * 2)

    def _rest(self, positions: Positions) -> np.ndarray:
        return (self.network.length[positions.arc] - positions.offset) * self.factor[positions.arc]

    def reach(
        self,
        starts: Positions,
        spent: np.ndarray,
        ends: Positions,
        limit: float = np.inf,
        behind: float = 0.0,
    ) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        """For each end, the least cost from any start, that start, and the arcs' forerunners.

        The start is given as ``~start`` where the drive stays within one arc. An end up to
        ``behind`` metres short of its start counts as reached.
        """
        size, floor = len(self.arcs), spent.min()
        cost, before, source = dijkstra(
            self._from_ends(starts.arc, spent - floor + self._rest(starts)),
            indices=size + np.arange(len(spent)),
            min_only=True,
            return_predecessors=True,
            limit=limit,
        )
        at = self.index[ends.arc]
        cost, source = floor + cost[at] + ends.offset * self.factor[ends.arc], source[at] - size
        start, end = np.nonzero(starts.arc[:, None] == ends.arc)
        ahead = ends.offset[end] - starts.offset[start]
        direct = spent[start] + np.maximum(ahead, 0) * self.factor[ends.arc[end]]
        for row in np.flatnonzero(ahead >= -behind - _TINY):
            if direct[row] <= cost[end[row]]:
                cost[end[row]], source[end[row]] = direct[row], ~start[row]
        return cost, source, before

    def trace(self, before: np.ndarray, arc: int) -> list[int]:
        """The arcs entered on the way to this one, given the forerunners from ``reach``."""
        path, node = [], self.index[arc]
        while node < len(self.arcs):
            path.append(int(self.arcs[node]))
            node = before[node]
        return path[::-1]

    def cost_to(self, ends: Positions, starts: Positions) -> np.ndarray:
        """The least cost from each start to any of the ends."""
        best = np.full(len(starts.arc), np.inf)
        for arc, offset in zip(*ends):
            from_start = (
                dijkstra(self._graph.T, indices=self.index[arc]) + offset * self.factor[arc]
            )
            cost = from_start[self.index[starts.arc]] - starts.offset * self.factor[starts.arc]
            # From beyond the end on its own arc, the way is round.
            turns, past = self._turns[self.index[arc]], (starts.arc == arc) & (cost < -_TINY)
            way_round = (turns.data + from_start[turns.indices]).min(initial=np.inf)
            best = np.minimum(best, np.where(past, self._rest(starts) + way_round, cost))
        return best

    def drives(self, positions: Positions, reach: float, feedback: Feedback) -> Drives:
        """The best drive between every two halts that are within ``reach`` metres by it."""
        length, size = self.network.length, len(self.arcs)
        by_arc = np.argsort(self.index[positions.arc], kind="stable")
        first = offsets(self.index[positions.arc], size)
        count = np.diff(first)
        sources = np.flatnonzero(count)
        graph = self._from_ends(self.arcs[sources])

        other, tail = ranges(first[self.index[positions.arc]], count[self.index[positions.arc]])
        head = by_arc[other]
        ahead = positions.offset[head] - positions.offset[tail]
        same = np.flatnonzero((ahead > 0) & (ahead <= reach))
        drives = [(tail[same], head[same], ahead[same], np.full(len(same), -1))]
        forest = [(np.zeros(0, dtype=np.int64), np.zeros(0, dtype=np.int64))]
        entries, step = 0, _CELLS // graph.shape[0] + 1
        for start in range(0, len(sources), step):
            feedback.check()
            indices = size + np.arange(start, min(start + step, len(sources)))
            limit = reach + 8 * RIGHT_ANGLE + reach / 10
            before = dijkstra(graph, indices=indices, return_predecessors=True, limit=limit)[1]
            flat = np.flatnonzero(before >= 0)
            row, node = np.divmod(flat, graph.shape[0])
            predecessor = before.ravel()[flat]
            parent = np.where(
                predecessor < size, np.searchsorted(flat, flat - node + predecessor), -1
            )
            between = _path_sums(np.where(parent >= 0, length[self.arcs[node[parent]]], 0), parent)

            source = sources[start + row]
            other, entry = ranges(first[node], count[node] * (between <= reach))
            own, pair = ranges(first[source[entry]], count[source[entry]])
            tail, head, entry = by_arc[own], by_arc[other[pair]], entry[pair]
            metres = length[positions.arc[tail]] - positions.offset[tail] + between[entry]
            metres += positions.offset[head]
            onwards = (positions.arc[tail] == positions.arc[head]) & (
                positions.offset[head] >= positions.offset[tail]
            )
            near = np.flatnonzero((metres <= reach) & ~onwards)
            drives.append((tail[near], head[near], metres[near], entry[near] + entries))
            forest.append((self.arcs[node], np.where(parent >= 0, parent + entries, -1)))
            entries += len(node)
            check_link_count(sum(len(part[0]) for part in drives) // 4)
        return Drives(*(np.concatenate(column) for column in (*zip(*drives), *zip(*forest))))


def _path_sums(value: np.ndarray, parent: np.ndarray) -> np.ndarray:
    """Each node's value plus all its ancestors', by doubling the pointers."""
    value, parent = value.copy(), parent.copy()
    while len(going := np.flatnonzero(parent >= 0)):
        value[going] += value[parent[going]]
        parent[going] = parent[parent[going]]
    return value
