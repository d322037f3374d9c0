"""Shortest drives between positions on the roads.

The search is over arcs, not junctions, so a turn can have a cost and the bus never turns round.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np
from scipy.sparse import csr_matrix
from scipy.sparse.csgraph import dijkstra

from ..arrays import distinct_rows, offsets, ranges
from ..feedback import Feedback
from ..search.graph import check_link_count
from .network import Positions
from .restricted import RestrictedNetwork

RIGHT_ANGLE = 20.0  # metres that a driver would go to save one: no staircases through a grid
_BREACH = 300.0  # metres: about a drive round the block
_TINY = 1e-6  # a cost of 0 would mean no link
_CELLS = 2_000_000  # of one table of distances, to bound the memory
# A drive costs more than its metres, so a search goes past its reach by some turns and a share.
_SPARE_TURNS, _SPARE_SHARE = 8, 0.1
_TILE = 2.0  # times the reach: the side of a district whose drives are sought together
_SAMPLED_ROOTS = 24
_DRIVES_PER_LINK = 4  # each of two stops can be served in two directions


@dataclass
class Drives:
    """Drives run between positions. Each ends at an entry in a forest of shortest paths."""

    tail: np.ndarray  # (drives,) the row of the position left
    head: np.ndarray  # (drives,) the row of the position reached
    length: np.ndarray  # (drives,) metres
    entry: np.ndarray  # (drives,) in the forest; -1 for a drive within one arc
    forest_arc: np.ndarray  # (entries,)
    forest_parent: np.ndarray  # (entries,) -1 at the first arc entered

    @classmethod
    def along(
        cls,
        arcs: np.ndarray,
        tail: np.ndarray,
        head: np.ndarray,
        length: np.ndarray,
        place: np.ndarray,
    ) -> Drives:
        """Returns drives along one path of arcs. ``place`` says which each position is on."""
        counts = np.maximum(place[head] - place[tail], 0)
        entered, drive = ranges(place[tail] + 1, counts)
        parent = np.where(entered > place[tail][drive] + 1, np.arange(len(entered)) - 1, -1)
        entry = np.where(counts > 0, np.cumsum(counts) - 1, -1)
        return cls(tail, head, length, entry, arcs[entered], parent)

    def joined(self, other: Drives) -> Drives:
        def moved(entries: np.ndarray) -> np.ndarray:
            return np.where(entries >= 0, entries + len(self.forest_arc), -1)

        other = replace(other, entry=moved(other.entry), forest_parent=moved(other.forest_parent))
        return Drives(*map(np.append, vars(self).values(), vars(other).values()))

    def arcs(self, drives: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """Returns the arcs that these (n,) drives enter, in order, and the drive of each.

        An arc's drive is given as an index into ``drives``.
        """
        entry, owner = self.entry[drives], np.arange(len(drives))
        arcs, owners = [np.zeros(0, dtype=np.int64)], [np.zeros(0, dtype=np.int64)]
        while len(going := np.flatnonzero(entry >= 0)):
            entry, owner = entry[going], owner[going]
            arcs.append(self.forest_arc[entry])
            owners.append(owner)
            entry = self.forest_parent[entry]
        owner = np.concatenate(owners[::-1])
        order = np.argsort(owner, kind="stable")
        return np.concatenate(arcs[::-1])[order], owner[order]


class _Forest(NamedTuple):
    """A forest holds trees of shortest paths, with an entry for each arc that each tree reaches."""

    root: np.ndarray  # the node from whose end the tree grows
    node: np.ndarray
    parent: np.ndarray  # the entry before, or -1
    metres: np.ndarray  # from the end of the root to the start of the node


class _Standing:
    """A ``_Standing`` says which positions stand on each node."""

    def __init__(self, node: np.ndarray, size: int) -> None:
        self.rows, self.first = np.argsort(node, kind="stable"), offsets(node, size)
        self.count = np.diff(self.first)

    def on(self, nodes: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """Returns every position on these nodes, and for each the index of its node among them."""
        index, owner = ranges(self.first[nodes], self.count[nodes])
        return self.rows[index], owner


class Router:
    """A router finds the cheapest drives between positions on the roads.

    Each arc costs its length times its factor, which is infinite for one that is not to be used.
    The graph's nodes are the usable arcs: ``arcs`` gives each node's arc, and ``index`` each arc's
    node. A distance in it runs to the start of an arc. Costs are in metres.
    """

    def __init__(
        self,
        network: RestrictedNetwork,
        factor: np.ndarray,
        toll: np.ndarray | None = None,
        *,
        lenient: bool = False,
    ) -> None:
        """Takes ``factor`` and ``toll`` as (arcs,). A toll is paid on entering a tolled stretch.

        A ``lenient`` router is for a line that already runs: it ignores closures, and takes a ban
        for a mistake in the map if keeping to it would be a long way round.
        """
        self.network, self.factor = network, factor
        self.usable = network.legal & np.isfinite(factor) & (lenient | ~network.closed)
        self.arcs = np.flatnonzero(self.usable)
        self.index = np.cumsum(self.usable) - 1
        arc, onward = network.turns
        both = self.usable[arc] & self.usable[onward] & (lenient | ~network.banned)
        arc, onward = arc[both], onward[both]
        cost = RIGHT_ANGLE * (network.bend_between(arc, onward) / 90) ** 2
        cost = np.where(network.attributes.roundabout[arc // 2], 0, cost) + _TINY
        cost += _BREACH * network.banned[both]
        if toll is not None:
            cost += np.maximum(toll[onward] - toll[arc], 0)
        where, shape = (self.index[arc], self.index[onward]), (len(self.arcs),) * 2
        self._turns = csr_matrix((cost, where), shape)
        self._graph = csr_matrix((cost + (network.length * factor)[arc], where), shape)

    def _from_ends(self, arcs: np.ndarray, spent: np.ndarray | None = None) -> csr_matrix:
        """Returns the graph with a source added at the end of each of these arcs."""
        graph, turns, nodes = self._graph, self._turns, self.index[arcs]
        counts = turns.indptr[nodes + 1] - turns.indptr[nodes]
        turn, source = ranges(turns.indptr[nodes], counts)
        costs = np.append(graph.data, turns.data[turn] + (0 if spent is None else spent[source]))
        first = np.append(graph.indptr, graph.nnz + np.cumsum(counts, dtype=graph.indptr.dtype))
        size = len(first) - 1
        return csr_matrix(
            (costs, np.append(graph.indices, turns.indices[turn]), first), (size, size)
        )

    def _rest(self, positions: Positions) -> np.ndarray:
        """Returns the cost from each position to the end of its arc."""
        return (self.network.length[positions.arc] - positions.offset) * self.factor[positions.arc]

    def reach(
        self,
        starts: Positions,
        spent: np.ndarray,
        ends: Positions,
        limit: float = np.inf,
        behind: float = 0.0,
    ) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        """Finds the cheapest way to each end from any start, with (starts,) costs already spent.

        Returns the (ends,) costs, infinite where not found within ``limit``; the (ends,) rows of
        their starts; and the predecessors for ``trace``. A drive within one arc has nothing to
        trace, and its start is given as the negative ``~row``. An end up to ``behind`` metres
        short of a start on its arc counts as reached.
        """
        size, least_spent = len(self.arcs), spent.min()
        to_node, predecessors, source = dijkstra(
            self._from_ends(starts.arc, spent - least_spent + self._rest(starts)),
            indices=size + np.arange(len(spent)),
            min_only=True,
            return_predecessors=True,
            limit=limit,
        )
        node = self.index[ends.arc]
        cost = least_spent + to_node[node] + ends.offset * self.factor[ends.arc]
        start_of = source[node] - size
        for start, end, direct in zip(*self._along_one_arc(starts, spent, ends, behind)):
            if direct <= cost[end]:
                cost[end], start_of[end] = direct, ~start
        return cost, start_of, predecessors

    def _along_one_arc(
        self, starts: Positions, spent: np.ndarray, ends: Positions, behind: float
    ) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        """Returns the start, end and cost of the drives within one arc, which the graph misses."""
        start, end = np.nonzero(starts.arc[:, None] == ends.arc)
        ahead = ends.offset[end] - starts.offset[start]
        cost = spent[start] + np.maximum(ahead, 0) * self.factor[ends.arc[end]]
        possible = ahead >= -behind - _TINY
        return start[possible], end[possible], cost[possible]

    def least_metres(
        self, starts: Positions, through: Positions, ends: Positions
    ) -> tuple[np.ndarray, np.ndarray]:
        """Returns the least metres from a start to each position, and on to an end.

        Both are lower bounds, of shape (through,).
        """
        length, (row, column) = self.network.length[self.arcs], self._turns.nonzero()
        graph = csr_matrix((length[row], (row, column)), self._turns.shape)
        node = self.index[through.arc]
        done, left = np.full((2, len(node)), np.inf)
        for arc, offset in zip(*starts):
            done = np.minimum(done, dijkstra(graph, indices=self.index[arc])[node] - offset)
        for arc, offset in zip(*ends):
            left = np.minimum(left, dijkstra(graph.T, indices=self.index[arc])[node] + offset)
        return np.maximum(done + through.offset, 0), np.maximum(left - through.offset, 0)

    def trace(self, before: np.ndarray, arc: int) -> list[int]:
        """Returns the arcs entered on the way to this one, given ``reach``'s predecessors."""
        path, node = [], self.index[arc]
        while node < len(self.arcs):
            path.append(int(self.arcs[node]))
            node = before[node]
        return path[::-1]

    def cost_to(self, ends: Positions, starts: Positions) -> np.ndarray:
        """Returns the least cost from each start to any of the ends, as (starts,)."""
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
        """Returns the best drive between every two positions within ``reach`` metres by it."""
        standing = _Standing(self.index[positions.arc], len(self.arcs))
        roots = np.flatnonzero(standing.count)
        self._check_size(roots, standing, reach)
        head, tail = standing.on(self.index[positions.arc])
        ahead = positions.offset[head] - positions.offset[tail]
        near = np.flatnonzero((ahead > 0) & (ahead <= reach))
        drives = [(tail[near], head[near], ahead[near], np.full(len(near), -1))]

        forests = [(np.zeros(0, dtype=np.int32), np.zeros(0, dtype=np.int32))]  # they are large
        entries = 0
        for forest in self._forests(roots, reach, feedback):
            tail, head, metres, entry = self._drives_in(forest, positions, standing, reach)
            drives.append((tail, head, metres, entries + entry))
            parent = np.where(forest.parent >= 0, entries + forest.parent, -1)
            forests.append((self.arcs[forest.node].astype(np.int32), parent.astype(np.int32)))
            entries += len(forest.node)
            check_link_count(sum(len(part[0]) for part in drives) // _DRIVES_PER_LINK)
        return Drives(*(np.concatenate(column) for column in (*zip(*drives), *zip(*forests))))

    def _check_size(self, roots: np.ndarray, standing: _Standing, reach: float) -> None:
        """Refuses at once to seek too many drives, going by those from a few of the nodes."""
        if len(sample := roots[:: len(roots) // _SAMPLED_ROOTS + 1]):
            reached = (
                np.isfinite(dijkstra(self._graph, indices=sample, limit=reach)) @ standing.count
            )
            check_link_count(int(reached.mean() * standing.count.sum()) // _DRIVES_PER_LINK)

    def _forests(self, roots: np.ndarray, reach: float, feedback: Feedback) -> Iterator[_Forest]:
        """Yields the trees that grow from the ends of these nodes, a district at a time.

        A search fills a table of every tree against every node, so it is given only those nearby.
        """
        graph, size = self._from_ends(self.arcs[roots]), len(self.arcs)
        limit = reach + _SPARE_TURNS * RIGHT_ANGLE + _SPARE_SHARE * reach
        network = self.network
        starts, ends = (network.node_xy[end[self.arcs]] for end in (network.tail, network.head))
        by_east = np.argsort(starts[:, 0])
        east, north = starts[by_east].T.copy()
        tiles = np.floor(ends[roots] / (_TILE * limit))
        district = distinct_rows(tiles)[1]
        for own in np.split(np.argsort(district, kind="stable"), offsets(district, 0)[1:-1]):
            if not len(own):
                continue
            low, high = ends[roots[own]].min(axis=0) - limit, ends[roots[own]].max(axis=0) + limit
            strip = slice(*np.searchsorted(east, (low[0], high[0])))
            near = np.sort(by_east[strip][(north[strip] >= low[1]) & (north[strip] <= high[1])])
            nodes = np.append(near, size + own)
            local, step = graph[nodes][:, nodes], _CELLS // len(nodes) + 1
            for start in range(0, len(own), step):
                feedback.check()
                sources = np.arange(len(near) + start, len(near) + min(start + step, len(own)))
                table = dijkstra(local, indices=sources, return_predecessors=True, limit=limit)[1]
                yield self._forest(table, roots[own[start : start + step]], near)

    def _forest(self, table: np.ndarray, roots: np.ndarray, nodes: np.ndarray) -> _Forest:
        """Returns the forest in a table of predecessors.

        The table's columns are these nodes and then the sources.
        """
        cell = np.flatnonzero(table >= 0)  # the entries, in order
        tree, column = np.divmod(cell, table.shape[1])
        predecessor, node = table.ravel()[cell], nodes[column]
        parent_cell = cell - column + predecessor
        parent = np.where(predecessor < len(nodes), np.searchsorted(cell, parent_cell), -1)
        parent_length = np.where(parent >= 0, self.network.length[self.arcs[node[parent]]], 0)
        return _Forest(roots[tree], node, parent, _path_sums(parent_length, parent))

    def _drives_in(
        self, forest: _Forest, positions: Positions, standing: _Standing, reach: float
    ) -> tuple[np.ndarray, np.ndarray, np.ndarray, np.ndarray]:
        """Returns the drives from a tree's root to its other nodes: tail, head, metres, entry."""
        arc, offset = positions
        entry = np.flatnonzero(forest.metres <= reach)
        head, owner = standing.on(forest.node[entry])
        entry = entry[owner]
        tail, owner = standing.on(forest.root[entry])
        head, entry = head[owner], entry[owner]
        metres = self.network.length[arc[tail]] - offset[tail] + forest.metres[entry] + offset[head]
        straight_on = (arc[tail] == arc[head]) & (offset[head] >= offset[tail])
        near = np.flatnonzero((metres <= reach) & ~straight_on)
        return tail[near], head[near], metres[near], entry[near]


def _path_sums(value: np.ndarray, parent: np.ndarray) -> np.ndarray:
    """Returns each node's value plus all its ancestors', by doubling the pointers."""
    value, parent = value.copy(), parent.copy()
    while len(going := np.flatnonzero(parent >= 0)):
        value[going] += value[parent[going]]
        parent[going] = parent[parent[going]]
    return value
