"""Builds rule 5, and the conflicts between links, into a graph of states.

Whether a route may take a link depends on its earlier stops, but only through the set of links
ahead that those stops forbid. Routes that reach a node with the same set have the same future, so
they share a state, and there are seldom more than a few such sets at a node.

A set of links is a Python integer, as seen from some node: bit 0 is that node's first link out.
Links are sorted by tail, so a shift to the right gives the same set as seen from a later node.
"""

from __future__ import annotations

import numpy as np
from scipy.spatial import cKDTree

from .. import capacity
from ..arrays import lengths, offsets, ranges, run_starts
from ..feedback import Feedback
from ..objectives import DIST, OBJECTIVES
from ..rules import SAME
from .graph import Graph
from .states import States, TooLarge

_FEWEST_KEPT = 16  # states at a node, so that a spent budget still leaves a choice of routes
_NODES_AT_ONCE, _LINKS_AT_ONCE = 500, 1000  # to bound the memory
_LOOSE = 1e-3  # metres, for the rounding of a key that is only a first cut
_bit_count = getattr(int, "bit_count", lambda bits: bin(bits).count("1"))  # from Python 3.10
_SHARES = 8  # a node may take this many even shares of the budget left, as few nodes are crowded


def expand_states(
    graph: Graph, feedback: Feedback, budget: float = np.inf
) -> tuple[States | None, bool]:
    """Returns the states, without dead ends, and whether no route was lost.

    The states are None if no route is left. Their moves have lengths, but no benefits yet. To stay
    near a budget of moves, crowded nodes merge some states, which loses a few routes but lets in
    none.
    """
    first, arrivals = graph.first_out, _Arrivals(graph, feedback)
    first_state = [0]  # of each node
    state_of_arrival, moves, tried = [], [], 0
    for node in range(graph.size - 1):
        feedback.check()
        links_out, links_left = first[node + 1] - first[node], first[-1] - first[node]
        most = max(_FEWEST_KEPT, _SHARES * (budget - tried) / links_left)
        sets, number = _merged(arrivals.pop(node), most, links_out)
        state_of_arrival.append(first_state[node] + number)
        first_state.append(first_state[node] + len(sets))
        tried += len(sets) * links_out
        if first_state[-1] > capacity.STATES or tried > capacity.MOVES:
            raise TooLarge
        if sets:
            arrival = arrivals.leave(node, sets)
            state, link = np.nonzero(arrival >= 0)
            moves.append((first_state[node] + state, first[node] + link, arrival[state, link]))

    complete = sum(map(len, state_of_arrival)) == first_state[-1]
    # Nothing lies ahead of the destination, so it has one state.
    state_of_arrival.append(np.array([first_state[-1]]))
    first_state.append(first_state[-1] + 1)
    return _assembled(graph, moves, state_of_arrival, first_state).trimmed(), complete


class _Arrivals:
    """The arrivals are the distinct sets of forbidden links with which routes reach each node.

    They are numbered in turn.
    """

    def __init__(self, graph: Graph, feedback: Feedback) -> None:
        self.first, self.heads = graph.first_out, graph.head.tolist()
        self.forbidden_by_stop, self.forbidden_by_link = _rule_5(graph, feedback), _conflicts(graph)
        self.ahead = _links_ahead(graph, self._horizons(), feedback)
        self.waiting: list[dict[int, int]] = [{} for _ in range(graph.size)]
        self.waiting[0][0] = 0  # at the origin, nothing is forbidden

    def _horizons(self) -> list[int]:
        """Returns, for each node, the link after the last that anything up to it can forbid."""
        ends = [first + own.bit_length() for first, own in zip(self.first, self.forbidden_by_stop)]
        for link, forbidden in self.forbidden_by_link.items():
            head = self.heads[link]
            ends[head] = max(ends[head], self.first[head] + forbidden.bit_length())
        return np.maximum.accumulate(ends).tolist()

    def pop(self, node: int) -> list[int]:
        sets, self.waiting[node] = list(self.waiting[node]), {}
        return sets

    def leave(self, node: int, sets: list[int]) -> np.ndarray:
        """Returns the number of the arrival that each set makes by each link out of a node.

        The result is (sets, links out), with -1 where the link is forbidden.
        """
        first, own = self.first, self.forbidden_by_stop[node]
        sets, table = [forbidden | own for forbidden in sets], []
        for link in range(first[node], first[node + 1]):
            head, this_link = self.heads[link], 1 << (link - first[node])
            known, shift, ahead = self.waiting[head], first[head] - first[node], self.ahead[head]
            conflicts = self.forbidden_by_link.get(link, 0) & ahead
            numbers = []
            for forbidden in sets:
                if forbidden & this_link:
                    numbers.append(-1)
                else:
                    still_forbidden = ((forbidden >> shift) & ahead) | conflicts
                    numbers.append(known.setdefault(still_forbidden, len(known)))
            table.append(numbers)
        return np.array(table).T


def _links_ahead(graph: Graph, horizons: list[int], feedback: Feedback) -> list[int]:
    """Returns, for each node, the set of links that a route could still take, up to its horizon."""
    first, heads = graph.first_out, graph.head.tolist()
    ahead = [0] * graph.size
    for node in reversed(range(graph.size - 1)):
        feedback.check()
        ahead[node] = _first_bits(first[node + 1] - first[node])
        for head in heads[graph.outgoing(node)]:
            ahead[node] |= ahead[head] << (first[head] - first[node])
        ahead[node] &= _first_bits(horizons[node] - first[node])
    return ahead


def _assembled(
    graph: Graph,
    moves: list[tuple[np.ndarray, np.ndarray, np.ndarray]],
    state_of_arrival: list[np.ndarray],
    first_state: list[int],
) -> States:
    """Joins up moves given as (source state, link, number of the arrival at the link's head)."""
    source, link, arrival = (np.concatenate(column) for column in zip(*moves))
    first_arrival = np.cumsum([0, *map(len, state_of_arrival)])
    target = np.concatenate(state_of_arrival)[first_arrival[graph.head[link]] + arrival]
    node = np.repeat(np.arange(graph.size), np.diff(first_state))
    value = np.zeros((len(link), len(OBJECTIVES)))
    value[:, DIST] = graph.length[link]
    return States(node, source, target, link, value, np.zeros(len(OBJECTIVES)))


def _merged(sets: list[int], most: float, links_out: int) -> tuple[list[int], np.ndarray]:
    """Returns the sets to go on with, and the place among them of each of those given.

    The least strict stay. Of the rest, those that allow the same next links become their union.
    """
    if len(sets) <= most:
        return sets, np.arange(len(sets))
    order = sorted(range(len(sets)), key=lambda index: _bit_count(sets[index]))
    kept, number = [sets[index] for index in order[: int(most)]], np.argsort(order)
    next_links = _first_bits(links_out)
    unions: dict[int, int] = {}
    for index in order[int(most) :]:
        place = unions.setdefault(sets[index] & next_links, len(kept))
        number[index] = place
        if place == len(kept):
            kept.append(0)
        kept[place] |= sets[index]
    return kept, number


def _rule_5(graph: Graph, feedback: Feedback) -> list[int]:
    """Returns, for each node, the later links whose head is nearer to it than to their own tail."""
    links = np.flatnonzero(graph.smooth)
    clear = lengths(graph.xy[graph.head[links]] - graph.xy[graph.tail[links]]) - SAME
    # Links by head, the longest first, so that those which a node forbids are the first few.
    order = np.lexsort((-clear, graph.head[links]))
    links, span = links[order], clear.max(initial=0) + 1
    keys, first_in = graph.head[links] * span - clear[order], offsets(graph.head[links], graph.size)
    tree, first_out, sets = cKDTree(graph.xy), np.array(graph.first_out), [0] * graph.size
    for start in range(0, graph.size, _NODES_AT_ONCE):
        feedback.check()
        some = cKDTree(graph.xy[start : start + _NODES_AT_ONCE])
        pairs = some.sparse_distance_matrix(tree, span - 1, output_type="ndarray")
        pairs = pairs[pairs["j"] > pairs["i"] + start]
        node, head = pairs["i"] + start, pairs["j"]
        count = np.searchsorted(keys, head * span - pairs["v"] + _LOOSE) - first_in[head]
        index, pair = ranges(first_in[head], np.maximum(count, 0))
        node, link, tail = node[pair], links[index], graph.tail[links[index]]
        near = pairs["v"][pair] < clear[order[index]]
        kept = near & (tail > node) & (graph.section[tail] == graph.section[node])
        for each, forbidden in _sets_by(node[kept], link[kept] - first_out[node[kept]]).items():
            sets[each] = forbidden
    return sets


def _conflicts(graph: Graph) -> dict[int, int]:
    """Returns the set of later links that each link forbids, if any, as seen from its head."""
    sets: dict[int, int] = {}
    if graph.conflict is None:
        return sets
    first_out, section = np.array(graph.first_out), graph.section[graph.tail]
    for start in range(0, len(graph.tail), _LINKS_AT_ONCE):
        link, later = graph.conflict[start : start + _LINKS_AT_ONCE].nonzero()
        link += start
        bit = later - first_out[graph.head[link]]
        kept = (bit >= 0) & (section[link] == section[later])
        sets |= _sets_by(link[kept], bit[kept])
    return sets


def _sets_by(owner: np.ndarray, bit: np.ndarray) -> dict[int, int]:
    """Returns the set of the bits of each distinct owner."""
    order = np.argsort(owner, kind="stable")
    owner, bit = owner[order], bit[order]
    starts = np.flatnonzero(run_starts(owner))
    if not len(starts):
        return {}
    # All the sets are packed into one string of bytes, end to end.
    first_byte = np.append(0, np.cumsum(np.maximum.reduceat(bit, starts) // 8 + 1))
    marks = np.zeros(8 * first_byte[-1], dtype=bool)
    marks[np.repeat(8 * first_byte[:-1], np.diff(starts, append=len(bit))) + bit] = True
    packed, edges = np.packbits(marks, bitorder="little").tobytes(), first_byte.tolist()
    sets = (int.from_bytes(packed[start:end], "little") for start, end in zip(edges, edges[1:]))
    return dict(zip(owner[starts].tolist(), sets))


def _first_bits(count: int) -> int:
    return (1 << count) - 1
