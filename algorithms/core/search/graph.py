"""The acyclic graph of stops and links, under rules 1 to 4.

Every link makes progress, so with the nodes in order of progress each link runs from a lower number
to a higher. The searches rely on that: one pass in either order meets a node after all it needs.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy.sparse import csr_matrix
from scipy.sparse.csgraph import dijkstra

from .. import capacity
from ..arrays import offsets
from ..errors import UserError
from ..text import tr

_TINY = 1e-12  # added to costs, since a sparse matrix takes 0 for no link


@dataclass
class Graph:
    """A graph holds nodes in order of progress, from the origin (first) to the destination (last).

    A stop can be several nodes: one for each direction, and for each section between via points.
    Once trimmed, links are sorted by tail.
    """

    stop_row: np.ndarray  # (nodes,) rows of the table of stops
    xy: np.ndarray  # (nodes, 2) metres
    section: np.ndarray  # (nodes,); rule 5 looks back within a section only
    tail: np.ndarray  # (links,) the node left
    head: np.ndarray  # (links,) the node reached
    length: np.ndarray  # (links,) metres
    leg: np.ndarray  # (links,) the caller's number for each
    smooth: np.ndarray  # (links,) whether rule 5 binds it
    long: np.ndarray  # (links,) whether it bridges a gap
    conflict: csr_matrix | None = None  # (links, links) pairs that may not share a section
    rationed: np.ndarray | None = None  # (nodes,) stops of which a route may have only so many

    @property
    def size(self) -> int:
        return len(self.stop_row)

    @cached_property
    def first_out(self) -> list[int]:
        """Returns where each node's links start, then their total."""
        return offsets(self.tail, self.size).tolist()

    @cached_property
    def link_values(self) -> np.ndarray:
        """Returns each link's length, then what it uses up of any ration, as a negative.

        The result is (links, columns).
        """
        further = [] if self.rationed is None else [-1.0 * self.rationed[self.head]]
        return np.column_stack([self.length, *further])

    def outgoing(self, node: int) -> slice:
        return slice(self.first_out[node], self.first_out[node + 1])

    def least_through(self, cost: np.ndarray) -> np.ndarray:
        """Returns the least sum of (links,) costs on a whole path by each link, or infinity."""
        before, after = distances_from_ends(self.tail, self.head, cost, self.size)
        return before[self.tail] + cost + after[self.head]

    def trimmed(self, keep: np.ndarray | None = None) -> Graph | None:
        """Returns the graph of only the links, of a (links,) mask, that lie on a whole path.

        It is None if there is no such path.
        """
        kept = np.arange(len(self.tail)) if keep is None else np.flatnonzero(keep)
        ends = distances_from_ends(self.tail[kept], self.head[kept], self.length[kept], self.size)
        alive = np.isfinite(ends[0] + ends[1])
        if not alive[0]:
            return None
        kept = kept[alive[self.tail[kept]] & alive[self.head[kept]]]
        kept = kept[np.lexsort((self.head[kept], self.tail[kept]))]
        number = np.cumsum(alive) - 1
        return Graph(
            self.stop_row[alive],
            self.xy[alive],
            self.section[alive],
            number[self.tail[kept]],
            number[self.head[kept]],
            self.length[kept],
            self.leg[kept],
            self.smooth[kept],
            self.long[kept],
            None if self.conflict is None else self.conflict[kept][:, kept],
            None if self.rationed is None else self.rationed[alive],
        )

    def count_paths(self) -> float:
        """Counts the paths under rules 1 to 4."""
        return count_paths(self.first_out, self.head)

    def stops_of(self, links: np.ndarray) -> np.ndarray:
        """Returns the stop rows, (links + 1,), of the route that takes these links."""
        return self.stop_row[np.concatenate([[0], self.head[links]])]


def distances_from_ends(
    tail: np.ndarray, head: np.ndarray, cost: np.ndarray, size: int
) -> tuple[np.ndarray, np.ndarray]:
    """Returns the (size,) least costs from the first node and to the last, from (links,) arrays."""
    order = np.argsort(tail, kind="stable")  # quick, as most come sorted
    links = csr_matrix((cost[order] + _TINY, head[order], offsets(tail, size)), (size, size))
    return dijkstra(links, indices=0), dijkstra(links.T, indices=size - 1)


def count_paths(first: Sequence[int] | np.ndarray, head: np.ndarray) -> float:
    """Counts the paths from the first node to the last, given where each node's links start."""
    paths = np.ones(len(first) - 1)
    with np.errstate(over="ignore"):
        for node in reversed(range(len(paths) - 1)):
            paths[node] = paths[head[first[node] : first[node + 1]]].sum()
    return float(min(paths[0], np.finfo(float).max))


def check_link_count(links: int) -> None:
    """Raises ``UserError`` past ``capacity.LINKS``."""
    if links > capacity.LINKS:
        raise UserError(
            tr(
                "The stops make more than {most:,} links, which is the limit. Lower MAX_SPACING, "
                "or use fewer candidate stops by raising INTERVAL."
            ).format(most=capacity.LINKS)
        )
