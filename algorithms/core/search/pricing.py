"""Puts on each move the people and places that it adds.

When each person counts once, that depends on the stops before, so states are split by as much of
the route's history as can be afforded.
"""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from .. import limits
from ..feedback import Feedback
from .gains import Covered, Gains
from .graph import Graph
from .states import States, TooLarge

# Past this many moves, remembering a second stop costs more time than it gains accuracy.
_MOST_SPLIT_MOVES = 400_000


def summed(graph: Graph, states: States, gains: Gains) -> States:
    return _priced(graph, states, gains, gains.alone[graph.site[graph.head[states.link]]])


def after_last_stops(graph: Graph, states: States, gains: Covered, feedback: Feedback) -> States:
    """A stop adds what the one or two before it have not covered: never too low, and close."""
    before = np.where(states.target == states.size - 1, 0, graph.tail[states.link])
    pairs, target = np.unique(
        np.append(0, states.target * graph.size + before), return_inverse=True
    )
    state, before = np.divmod(pairs, graph.size)
    if np.diff(states.first_move)[state].sum() <= _MOST_SPLIT_MOVES:
        move, source = states.moves_from(state)
        states = _split(states, state, source, target[move + 1], move)
        before = before[source]
    else:
        before = graph.tail[states.link]
    pairs, which = np.unique(states.link * graph.size + before, return_inverse=True)
    link, before = np.divmod(pairs, graph.size)
    earlier = graph.site[np.column_stack([before, graph.tail[link]])]
    added = gains.added(graph.site[graph.head[link]], earlier, feedback)
    return _priced(graph, states, gains, added[which])


def exactly(graph: Graph, states: States, gains: Covered, feedback: Feedback) -> States:
    """Splits states by the covered cells that a later stop could reach, kept as bits."""
    width = gains.bits.shape[1]
    own = [int.from_bytes(gains.bits[site].tobytes(), "little") for site in graph.site]
    ahead = [0] * graph.size
    for link in np.unique(states.link)[::-1].tolist():
        ahead[graph.tail[link]] |= own[graph.head[link]] | ahead[graph.head[link]]

    waiting: list[dict[int, int]] = [{} for _ in range(states.size)]
    waiting[0][own[0] & ahead[0]] = 0
    first, moves, added = [0], [], []
    count = 0
    for state in range(states.size - 1):
        covered, waiting[state] = list(waiting[state]), {}
        first.append(first[-1] + len(covered))
        for move in range(states.first_move[state], states.first_move[state + 1]):
            feedback.check()
            known, node = waiting[states.target[move]], states.node[states.target[move]]
            count += len(covered)
            if count > min(limits.STATES, limits.STATE_BYTES // width):
                raise TooLarge
            for source, cells in enumerate(covered, first[state]):
                place = known.setdefault((cells | own[node]) & ahead[node], len(known))
                moves.append((source, move, place))
            fresh = b"".join((own[node] & ~cells).to_bytes(width, "little") for cells in covered)
            added.append(gains.weigh(np.frombuffer(fresh, dtype=np.uint8).reshape(-1, width)))
    order = np.argsort([source for source, _, _ in moves], kind="stable")
    sources, old, places = np.array(moves)[order].T
    targets = np.array(first)[states.target[old]] + places
    copies = np.repeat(np.arange(states.size), [*np.diff(first), 1])
    split = _split(states, copies, sources, targets, old)
    return _priced(graph, split, gains, np.vstack(added)[order])


def _split(
    states: States, state: np.ndarray, source: np.ndarray, target: np.ndarray, move: np.ndarray
) -> States:
    """New states and moves, each a copy of the old ``state`` or ``move``."""
    link, value = states.link[move], states.value[move]
    return States(states.node[state], source, target, link, value, states.start)


def _priced(graph: Graph, states: States, gains: Gains, added: np.ndarray) -> States:
    value = np.column_stack([added, states.value[:, 2]])
    return replace(states, value=value, start=np.append(gains.alone[graph.site[0]], 0.0))
