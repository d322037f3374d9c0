"""Builds rule 5 into the graph.

Whether a route may take a link depends on its earlier stops, but only through the set of links
ahead that those stops forbid. Routes that reach a node with the same set have the same future, so
they share a state, and there are seldom more than a few such sets at a node.
"""

from __future__ import annotations

import numpy as np

from .. import capacity
from ..arrays import lengths, offsets
from ..feedback import Feedback
from ..rules import SAME
from .graph import Graph
from .states import States, TooLarge

_FEWEST_KEPT = 16


def expand_states(
    graph: Graph, feedback: Feedback, budget: float = np.inf
) -> tuple[States | None, bool]:
    """The unpriced states, without dead ends (None if no route is left), and whether none is lost.

    To stay near a budget of moves, crowded nodes merge some states, which loses a few routes but
    lets in none. A set of links is a Python integer, whose bit 0 is the node's first link out.
    """
    first, heads = graph.first_out, graph.head.tolist()
    ahead = [0] * graph.size
    for node in reversed(range(graph.size - 1)):
        feedback.check()
        ahead[node] = (1 << first[node + 1] - first[node]) - 1
        for head in heads[graph.outgoing(node)]:
            ahead[node] |= ahead[head] << first[head] - first[node]
    forbids, conflicts = _Rule5(graph), _conflicts(graph)

    waiting: list[dict[int, int]] = [{} for _ in range(graph.size)]
    waiting[0][0] = 0
    first_state, renumbered, moves, tried = [0], [], [], 0
    for node in range(graph.size - 1):
        feedback.check()
        arrived, waiting[node] = list(waiting[node]), {}
        most = max(_FEWEST_KEPT, 8 * (budget - tried) / (len(heads) - first[node]))
        here, number = _merged(arrived, most, first[node + 1] - first[node])
        renumbered.append(number + first_state[-1])
        first_state.append(first_state[-1] + len(here))
        tried += len(here) * (first[node + 1] - first[node])
        if first_state[-1] > capacity.STATES or tried > capacity.MOVES:
            raise TooLarge
        if not here:
            continue
        own = forbids(node)
        sets, table = [links | own for links in here], []
        for link in range(first[node], first[node + 1]):
            head, bit = heads[link], 1 << link - first[node]
            known, shift, wanted = waiting[head], first[head] - first[node], ahead[head]
            barred = conflicts.get(link, 0) & wanted
            table.append([
                -1 if links & bit else known.setdefault(links >> shift & wanted | barred, len(known))
                for links in sets
            ])  # fmt: skip
        targets = np.array(table).T
        row, column = np.nonzero(targets >= 0)
        moves.append((row + first_state[node], column + first[node], targets[row, column]))

    source, taken, place = (np.concatenate(column) for column in zip(*moves))
    first_arrival = np.cumsum([0, *map(len, renumbered)])
    target = np.concatenate([*renumbered, first_state[-1:]])[
        first_arrival[graph.head[taken]] + place
    ]
    value = np.column_stack([np.zeros((len(taken), 2)), graph.length[taken]])
    node_of = np.repeat(np.arange(graph.size), [*np.diff(first_state), 1])
    return States(node_of, source, target, taken, value, np.zeros(3)).trimmed(), first_arrival[
        -1
    ] == first_state[-1]


def _merged(sets: list[int], most: float, links_out: int) -> tuple[list[int], np.ndarray]:
    """The sets to go on with, and the place among them of each of those given.

    The least strict stay. Of the rest, those that allow the same next links become their union.
    """
    if len(sets) <= most:
        return sets, np.arange(len(sets))
    order = sorted(range(len(sets)), key=lambda index: bin(sets[index]).count("1"))
    kept, number = [sets[index] for index in order[: int(most)]], np.argsort(order)
    unions: dict[int, int] = {}
    for index in order[int(most) :]:
        number[index] = place = unions.setdefault(sets[index] & (1 << links_out) - 1, len(kept))
        if place == len(kept):
            kept.append(0)
        kept[place] |= sets[index]
    return kept, number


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


def _conflicts(graph: Graph) -> dict[int, int]:
    """For each link that has any, the set of later links that it forbids, as seen from its head."""
    sets: dict[int, int] = {}
    if graph.conflict is None:
        return sets
    link, later = graph.conflict.nonzero()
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
