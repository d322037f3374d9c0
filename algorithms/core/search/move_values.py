"""Puts on each move the people and places that it adds.

When each person counts once, that depends on the stops before, so states are split by as much of
the route's history as can be afforded.
"""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from .. import capacity
from ..arrays import run_starts
from ..feedback import Feedback
from .counting import CountedOnce, Counting
from .graph import Graph
from .states import States, TooLarge

# The moves that remembering a second stop may cost, and each further one, which matters far less.
_MOST_SPLIT_MOVES, _DEEPEST = (400_000, 60_000), 3


def summed(graph: Graph, states: States, counting: Counting) -> States:
    return _priced(graph, states, counting, counting.alone[graph.stop_row[graph.head[states.link]]])


def after_last_stops(
    graph: Graph, states: States, counting: CountedOnce, feedback: Feedback
) -> States:
    """A stop adds what the last few have not covered: never too low, and close."""
    earlier = np.zeros((states.size, 0), dtype=np.int64)  # the nodes before each state's own
    while earlier.shape[1] < _DEEPEST:
        feedback.check()
        before = np.column_stack([states.node, earlier])[states.source]
        before[states.target == states.size - 1] = 0
        sample, target = _distinct(np.column_stack([states.target, before]))
        state = np.append(0, states.target[sample])
        if np.diff(states.first_move)[state].sum() > _MOST_SPLIT_MOVES[earlier.shape[1] > 0]:
            break
        move, source = states.moves_from(state)
        states = _split(states, state, source, target[move] + 1, move)
        earlier = np.vstack([np.zeros_like(before[:1]), before[sample]])
    stops = np.column_stack([states.node, earlier])[states.source]
    stops = graph.stop_row[np.column_stack([states.node[states.target], stops])]
    sample, which = _distinct(stops)
    added = counting.added(stops[sample, 0], stops[sample, 1:], feedback)
    return _priced(graph, states, counting, added[which])


def _distinct(rows: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The place of one of each distinct row, in sorted order, and which of those each row is."""
    order = np.lexsort(rows.T[::-1])
    starts = run_starts(*rows[order].T)
    which = np.empty(len(rows), dtype=np.int64)
    which[order] = np.cumsum(starts) - 1
    return order[starts], which


def exactly(
    graph: Graph, states: States, counting: CountedOnce, most: int, feedback: Feedback
) -> States:
    """Splits states by the covered cells that a later stop could reach, up to ``most`` moves."""
    if len(states.link) > most:
        raise TooLarge
    width = counting.bits.shape[1]
    own = [int.from_bytes(counting.bits[stop].tobytes(), "little") for stop in graph.stop_row]
    ahead = [0] * graph.size
    for link in np.unique(states.link)[::-1].tolist():
        ahead[graph.tail[link]] |= own[graph.head[link]] | ahead[graph.head[link]]

    waiting: list[dict[int, int]] = [{} for _ in range(states.size)]
    waiting[0][own[0] & ahead[0]] = 0
    first, added = [0], []
    moves: list[tuple[int, int, int]] = []
    fresh: list[bytes] = []
    first_move, target = states.first_move.tolist(), states.target.tolist()
    node_of = states.node.tolist()
    for state in range(states.size - 1):
        feedback.check()
        covered, waiting[state] = list(waiting[state]), {}
        first.append(first[-1] + len(covered))
        for move in range(first_move[state], first_move[state + 1]):
            known, node = waiting[target[move]], node_of[target[move]]
            if len(moves) + len(covered) > min(most, capacity.STATE_BYTES // width):
                raise TooLarge
            for source, cells in enumerate(covered, first[state]):
                place = known.setdefault((cells | own[node]) & ahead[node], len(known))
                moves.append((source, move, place))
                fresh.append((own[node] & ~cells).to_bytes(width, "little"))
            if len(fresh) * width > 1_000_000 or move == len(target) - 1:
                rows = np.frombuffer(b"".join(fresh), dtype=np.uint8).reshape(-1, width)
                added.append(counting.weigh(rows))
                fresh.clear()
    order = np.argsort([source for source, _, _ in moves], kind="stable")
    sources, old, places = np.array(moves)[order].T
    targets = np.array(first)[states.target[old]] + places
    copies = np.repeat(np.arange(states.size), [*np.diff(first), 1])
    split = _split(states, copies, sources, targets, old)
    return _priced(graph, split, counting, np.vstack(added)[order])


def _split(
    states: States, state: np.ndarray, source: np.ndarray, target: np.ndarray, move: np.ndarray
) -> States:
    """New states and moves, each a copy of the old ``state`` or ``move``."""
    link, value = states.link[move], states.value[move]
    return States(states.node[state], source, target, link, value, states.start)


def _priced(graph: Graph, states: States, counting: Counting, added: np.ndarray) -> States:
    value = np.column_stack([added, states.value[:, 2]])
    return replace(states, value=value, start=np.append(counting.alone[graph.stop_row[0]], 0.0))
