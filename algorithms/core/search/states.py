"""Rule 5, built into the graph.

Whether a route may take a link depends on its earlier stops, but only through the set of links
ahead that those stops forbid. Routes that reach a node with the same set have the same future, so
they share a state. There are only a few such sets at a node, and on the graph of states every path
is a feasible route: the searches need no history.
"""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from .. import limits
from ..arrays import lengths, offsets, ranges
from ..feedback import Feedback
from ..rules import SAME
from .graph import Graph, count_paths, distances_from_ends


class TooLarge(Exception):
    """The search would pass one of its limits."""


@dataclass
class States:
    """States from the origin (first) to the destination (last), and moves sorted by source."""

    node: np.ndarray
    source: np.ndarray
    target: np.ndarray
    link: np.ndarray
    value: np.ndarray  # the (people, places, length) that each move adds
    start: np.ndarray  # the origin's own

    @property
    def size(self) -> int:
        return len(self.node)

    @cached_property
    def first_move(self) -> np.ndarray:
        return offsets(self.source, self.size)

    @cached_property
    def stages(self) -> list[slice]:
        """The states of each node in turn. No move stays within one."""
        edges = np.flatnonzero(np.diff(self.node, prepend=-1, append=-1)).tolist()
        return [slice(*ends) for ends in zip(edges, edges[1:])]

    def moves_from(self, state: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """Every move out of these states, and which of them it leaves."""
        first = self.first_move[state]
        return ranges(first, self.first_move[state + 1] - first)

    def distances(self, cost: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        return distances_from_ends(self.source, self.target, cost, self.size)

    @cached_property
    def shortest(self) -> float:
        return float(self.distances(self.value[:, 2])[1][0])

    def count_paths(self) -> float:
        return count_paths(self.first_move, self.target)

    def trimmed(self, max_length: float = np.inf) -> States | None:
        """Only the moves on a whole route within the length; None if there is none."""
        before, after = self.distances(self.value[:, 2])
        through = before[self.source] + self.value[:, 2] + after[self.target]
        kept = np.flatnonzero(np.isfinite(through) & (through <= max_length + 1e-6))
        if not len(kept):
            return None
        alive = np.zeros(self.size, dtype=bool)
        alive[self.source[kept]] = alive[self.target[kept]] = True
        number = np.cumsum(alive) - 1
        source, target = number[self.source[kept]], number[self.target[kept]]
        return States(
            self.node[alive], source, target, self.link[kept], self.value[kept], self.start
        )

    def limited(self, long: np.ndarray, most: int) -> States:
        """Splits each state by the long legs taken so far, so that no route takes too many."""
        cost = long[self.link].astype(np.int64)
        if not cost.any():
            return self
        before, after = (np.minimum(np.rint(end), most + 1) for end in self.distances(cost))
        fewest = before[self.source].astype(np.int64)
        spare = most - fewest - cost - after[self.target]
        taken, move = ranges(fewest, np.maximum(spare + 1, 0))
        last = (self.size - 1) * (most + 1)
        source = self.source[move] * (most + 1) + taken
        target = np.minimum(self.target[move] * (most + 1) + taken + cost[move], last)
        order = np.argsort(source, kind="stable")
        node, move = np.repeat(self.node, most + 1)[: last + 1], move[order]
        return States(
            node, source[order], target[order], self.link[move], self.value[move], self.start
        )

    def backwards(self) -> tuple[States, np.ndarray]:
        """The same routes from the other end, and the number here of each of their moves."""
        move = np.argsort(-self.target, kind="stable")
        last = self.size - 1
        turned = replace(
            self,
            node=self.node[::-1],
            source=last - self.target[move],
            target=last - self.source[move],
            link=self.link[move],
            value=self.value[move],
        )
        return turned, move


def unfold(graph: Graph, feedback: Feedback) -> States | None:
    """The graph's states, without dead ends and as yet unpriced; None if rule 5 leaves no route.

    A set of links is a Python integer, whose bit 0 is the first link out of the state's node.
    """
    first, heads = graph.first_out, graph.head.tolist()
    ahead = [0] * graph.size
    for node in reversed(range(graph.size - 1)):
        feedback.check()
        ahead[node] = (1 << first[node + 1] - first[node]) - 1
        for head in heads[graph.outgoing(node)]:
            ahead[node] |= ahead[head] << first[head] - first[node]
    forbids, clashes = _Rule5(graph), _clashes(graph)

    waiting: list[dict[int, int]] = [{} for _ in range(graph.size)]
    waiting[0][0] = 0
    first_state, moves, tried = [0], [], 0
    for node in range(graph.size - 1):
        feedback.check()
        here, waiting[node] = waiting[node], {}
        first_state.append(first_state[-1] + len(here))
        tried += len(here) * (first[node + 1] - first[node])
        if first_state[-1] > limits.STATES or tried > limits.MOVES:
            raise TooLarge
        if not here:
            continue
        own = forbids(node)
        sets, table = [links | own for links in here], []
        for link in range(first[node], first[node + 1]):
            head, bit = heads[link], 1 << link - first[node]
            known, shift, wanted = waiting[head], first[head] - first[node], ahead[head]
            clash = clashes.get(link, 0) & wanted
            table.append([
                -1 if links & bit else known.setdefault(links >> shift & wanted | clash, len(known))
                for links in sets
            ])  # fmt: skip
        targets = np.array(table).T
        row, column = np.nonzero(targets >= 0)
        moves.append((row + first_state[node], column + first[node], targets[row, column]))

    source, taken, place = (np.concatenate(column) for column in zip(*moves))
    target = np.array(first_state)[graph.head[taken]] + place
    value = np.column_stack([np.zeros((len(taken), 2)), graph.length[taken]])
    node_of = np.repeat(np.arange(graph.size), [*np.diff(first_state), 1])
    return States(node_of, source, target, taken, value, np.zeros(3)).trimmed()


class _Rule5:
    """The later links that a stop forbids: those whose head is nearer to it than to their tail."""

    def __init__(self, graph: Graph) -> None:
        self.graph = graph
        straight = lengths(graph.xy[graph.head] - graph.xy[graph.tail])
        self.clear = np.where(graph.smooth, straight - SAME, 0.0)
        self.section_end = np.searchsorted(graph.section[graph.tail], graph.section, side="right")

    def __call__(self, node: int) -> int:
        graph, out = self.graph, self.graph.outgoing(node)
        later = slice(out.stop, self.section_end[node])
        near = lengths(graph.xy - graph.xy[node])[graph.head[later]] < self.clear[later]
        return _as_integer(near) << out.stop - out.start


def _clashes(graph: Graph) -> dict[int, int]:
    """For each link that has any, the set of later links that it forbids, as seen from its head."""
    sets: dict[int, int] = {}
    if graph.clash is None:
        return sets
    link, later = graph.clash.nonzero()
    bit = later - np.array(graph.first_out)[graph.head[link]]
    section = graph.section[graph.tail]
    kept = (bit >= 0) & (section[link] == section[later])
    link, bit = link[kept], bit[kept]
    first = offsets(link, len(graph.tail)).tolist()
    for each in np.unique(link).tolist():
        bits = np.bincount(bit[first[each] : first[each + 1]]) > 0
        sets[each] = _as_integer(bits)
    return sets


def _as_integer(bits: np.ndarray) -> int:
    return int.from_bytes(np.packbits(bits, bitorder="little").tobytes(), "little")
