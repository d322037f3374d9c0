"""A graph of states, on which every path is a feasible route: the searches need no history.

A *state* is a node of the stop graph together with what matters of the way there, and a *move* is a
link taken from one state. Two routes in the same state have the same future, so the worse of them
can be dropped.
"""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from ..arrays import offsets, ranges
from ..objectives import DIST
from .graph import count_paths, distances_from_ends

_BLOCK_MOVES = 1500  # whose sums under every weighting still fit in a processor's cache
LENGTH_SLACK = 1e-6  # metres, so that rounding does not shut out a route of just the length allowed


class TooLarge(Exception):
    """A too-large error means that the search would pass one of its limits."""


@dataclass
class States:
    """The states are the nodes of a search, with the moves between them.

    States run from the origin (first) to the destination (last), and moves are sorted by source.
    """

    node: np.ndarray  # (states,) in the graph
    source: np.ndarray  # (moves,) the state left
    target: np.ndarray  # (moves,) the state reached
    link: np.ndarray  # (moves,) in the graph
    value: np.ndarray  # (moves, objectives) what each adds to a score
    start: np.ndarray  # (objectives,) the score of the origin alone

    @property
    def size(self) -> int:
        return len(self.node)

    @cached_property
    def first_move(self) -> np.ndarray:
        """Returns where each state's moves start, then their total, as (states + 1,)."""
        return offsets(self.source, self.size)

    @cached_property
    def stages(self) -> list[slice]:
        """Returns the states of each node in turn. No move stays within one node's."""
        edges = np.flatnonzero(np.diff(self.node, prepend=-1, append=-1)).tolist()
        return [slice(*ends) for ends in zip(edges, edges[1:])]

    @cached_property
    def blocks(self) -> list[slice]:
        """Returns runs of states that no move stays within, as few as keep each small.

        The last state is in none of them.
        """
        first = self.first_move
        nearest = np.minimum.reduceat(self.target, first[:-2])
        # A run from a state may go on up to the first that it or a later one moves to.
        ends = np.minimum.accumulate(nearest[::-1])[::-1]
        ends = np.minimum(ends, np.searchsorted(first, first[:-2] + _BLOCK_MOVES)).tolist()
        edges = [0]
        while edges[-1] < self.size - 1:
            edges.append(ends[edges[-1]])
        return [slice(*each) for each in zip(edges, edges[1:])]

    def moves_from(self, state: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """Returns every move out of these (n,) states, and the index of the one it leaves."""
        first = self.first_move[state]
        return ranges(first, self.first_move[state + 1] - first)

    def distances(self, cost: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """Returns the (states,) least sums of (moves,) costs from the origin, and to the end."""
        return distances_from_ends(self.source, self.target, cost, self.size)

    @cached_property
    def shortest(self) -> float:
        """Returns the metres of the shortest route."""
        return float(self.distances(self.value[:, DIST])[1][0])

    def count_paths(self) -> float:
        return count_paths(self.first_move, self.target)

    def trimmed(self, max_length: float = np.inf) -> States | None:
        """Keeps only the moves on a whole route within the length; None if there is none."""
        return self.within(self.value[:, DIST], max_length)

    def within(self, cost: np.ndarray, most: float) -> States | None:
        """Keeps only the moves on some whole route whose (moves,) costs sum to at most this.

        Returns None if there is no such route.
        """
        before, after = self.distances(cost)
        through = before[self.source] + cost + after[self.target]
        kept = np.flatnonzero(np.isfinite(through) & (through <= most + LENGTH_SLACK))
        return self.with_only(kept) if len(kept) else None

    def with_only(self, kept: np.ndarray) -> States:
        """Keeps just these (n,) moves, in rising order, and their states.

        Each of the moves must be on a route.
        """
        alive = np.zeros(self.size, dtype=bool)
        alive[self.source[kept]] = alive[self.target[kept]] = True
        number = np.cumsum(alive) - 1
        source, target = number[self.source[kept]], number[self.target[kept]]
        return States(
            self.node[alive], source, target, self.link[kept], self.value[kept], self.start
        )

    def limited(self, long: np.ndarray, most: int) -> States:
        """Splits each state by the long legs taken so far, so that no route takes over ``most``.

        ``long`` is a (links,) mask. Some of the new states are dead ends, until ``trimmed``.
        """
        cost = long[self.link].astype(np.int64)
        if not cost.any():
            return self
        before, after = (np.minimum(np.rint(end), most + 1) for end in self.distances(cost))
        fewest = before[self.source].astype(np.int64)
        spare = most - fewest - cost - after[self.target]
        taken, move = ranges(fewest, np.maximum(spare + 1, 0))
        # State s after t long legs becomes s * copies + t, but the destination stays one state.
        copies = most + 1
        last = (self.size - 1) * copies
        source = self.source[move] * copies + taken
        target = np.minimum(self.target[move] * copies + taken + cost[move], last)
        order = np.argsort(source, kind="stable")
        node, move = np.repeat(self.node, copies)[: last + 1], move[order]
        return States(
            node, source[order], target[order], self.link[move], self.value[move], self.start
        )

    def requiring(self, serves: np.ndarray) -> States:
        """Keeps only the routes that call at some node of a (nodes,) mask.

        State s becomes 2s until such a call, and 2s + 1 after it. Dead ends stay until trimmed.
        """
        if serves[self.node[[0, -1]]].any():
            return self
        move = np.repeat(np.arange(len(self.link)), 2)
        source = 2 * self.source[move] + np.arange(len(move)) % 2
        target = 2 * self.target[move] + (source % 2 | serves[self.node[self.target[move]]])
        order = np.argsort(source, kind="stable")
        node, move = np.repeat(self.node, 2), move[order]
        return States(
            node, source[order], target[order], self.link[move], self.value[move], self.start
        )

    def backwards(self) -> tuple[States, np.ndarray]:
        """Returns the states as seen from the other end, with the same routes.

        It also returns (moves,) the number here of each move there.
        """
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
