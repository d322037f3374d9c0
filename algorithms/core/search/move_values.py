"""Puts on each move the people and places that it adds, so that a score is a sum over moves.

When each person counts once, that depends on the stops before, so states are split by as much of
the route's history as can be afforded. Splitting copies states and moves: it changes no route.
"""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from .. import capacity
from ..arrays import distinct_rows
from ..feedback import Feedback
from .counting import CountedOnce, Counting
from .floors import as_scores
from .graph import Graph
from .states import States, TooLarge

_MOST_REMEMBERED = 3  # earlier stops: catchments overlap mostly with those just before
# The moves that remembering an earlier stop may cost: the first, and each further, which adds less.
_MOVES_FOR_FIRST, _MOVES_FOR_FURTHER = 400_000, 60_000
_MOVES_A_NODE = 60  # for the first, if that is more: a long line needs it as much
_FIRST_SHARE = 0.05  # of the moves, that a paced split may use from the start
_WORD_BYTES = 8
_BATCH_MOVES = 50_000
_BATCH_BYTES = 1_000_000  # of sets of cells that wait to be weighed, to bound the memory


def summed(graph: Graph, states: States, counting: Counting) -> States:
    """Returns the states with each move adding all that its stop reaches."""
    stop = graph.stop_row[graph.head[states.link]]
    return _with_benefits(graph, states, counting, counting.alone[stop])


def after_last_stops(
    graph: Graph, states: States, counting: CountedOnce, feedback: Feedback
) -> States:
    """Returns states where a stop adds what the last few have not covered.

    That is never too low, and is close.
    """
    states, recent = _split_by_last_nodes(states, feedback)
    stop_row = graph.stop_row[recent]
    added = [
        counting.added(stop_row[states.target[moves], 0], stop_row[states.source[moves]], feedback)
        for moves in np.array_split(
            np.arange(len(states.link)), len(states.link) // _BATCH_MOVES + 1
        )
    ]
    return _with_benefits(graph, states, counting, np.vstack(added))


def _split_by_last_nodes(states: States, feedback: Feedback) -> tuple[States, np.ndarray]:
    """Returns states split by the last few nodes, and a row of those nodes for each.

    A row has the state's own node, then those before it, latest first.
    """
    recent = states.node[:, None]
    for remembered in range(_MOST_REMEMBERED):
        feedback.check()
        before = recent[states.source]
        before[states.target == states.size - 1] = 0  # the destination stays one state
        # After the origin, there is a new state for each way to arrive at an old one.
        sample, arrival = distinct_rows(np.column_stack([states.target, before]))
        old_state = np.append(0, states.target[sample])
        budget = (
            _MOVES_FOR_FURTHER
            if remembered
            else max(_MOVES_FOR_FIRST, _MOVES_A_NODE * states.node[-1])
        )
        if np.diff(states.first_move)[old_state].sum() > budget:
            break
        old_move, source = states.moves_from(old_state)
        states = _split(states, old_state, source, arrival[old_move] + 1, old_move)
        earlier = np.vstack([np.zeros_like(before[:1]), before[sample]])
        recent = np.column_stack([states.node, earlier])
    return states, recent


def exactly(
    graph: Graph,
    states: States,
    counting: CountedOnce,
    most: int,
    feedback: Feedback,
    *,
    paced: bool = False,
) -> States:
    """Splits states by the covered cells that a later stop could reach, up to ``most`` moves.

    No other cell can be met twice, so each move then adds just what it would on any route.
    A set of cells is a Python integer, as ``counting.cells`` gives it. If ``paced``, it gives
    up as soon as it is well ahead of its share of the moves.
    """
    width = counting.words * _WORD_BYTES
    most = min(most, capacity.STATE_BYTES // width)
    if len(states.link) > most:
        raise TooLarge
    own, ahead = _cells_at_and_after(graph, states, counting)
    first_move, target = states.first_move.tolist(), states.target.tolist()
    node_of = states.node.tolist()

    # For each old state, the sets with which routes reach it, and the number of each one's copy.
    copies: list[dict[int, int]] = [{} for _ in range(states.size)]
    copies[0][own[0] & ahead[0]] = 0
    first_copy = [0]
    moves: list[tuple[int, int, int]] = []  # new source, old move, copy of the old target
    newly_covered: list[int] = []  # by each move that is not yet weighed
    added = []
    for state in range(states.size - 1):
        feedback.check()
        if paced and len(moves) > most * (_FIRST_SHARE + first_move[state] / len(target)):
            raise TooLarge
        sets, copies[state] = list(copies[state]), {}
        first_copy.append(first_copy[state] + len(sets))
        for move in range(first_move[state], first_move[state + 1]):
            if len(moves) + len(sets) > most:
                raise TooLarge
            if len(newly_covered) * width > _BATCH_BYTES:
                added.append(counting.weigh(newly_covered))
                newly_covered.clear()
            known, node = copies[target[move]], node_of[target[move]]
            for source, covered in enumerate(sets, first_copy[state]):
                still_matters = (covered | own[node]) & ahead[node]
                moves.append((source, move, known.setdefault(still_matters, len(known))))
                newly_covered.append(own[node] & ~covered)
    added.append(counting.weigh(newly_covered))

    order = np.argsort([source for source, _, _ in moves], kind="stable")
    sources, old_move, copy = np.array(moves)[order].T
    targets = np.array(first_copy)[states.target[old_move]] + copy
    old_state = np.repeat(np.arange(states.size), [*np.diff(first_copy), 1])
    split = _split(states, old_state, sources, targets, old_move)
    return _with_benefits(graph, split, counting, np.vstack(added)[order])


def _cells_at_and_after(
    graph: Graph, states: States, counting: CountedOnce
) -> tuple[list[int], list[int]]:
    """Returns the set of cells that each node reaches, and the set that later nodes could."""
    own = list(map(counting.cells, graph.stop_row))
    ahead = [0] * graph.size
    for link in np.unique(states.link)[::-1].tolist():
        head = graph.head[link]
        ahead[graph.tail[link]] |= own[head] | ahead[head]
    return own, ahead


def _split(
    states: States, state: np.ndarray, source: np.ndarray, target: np.ndarray, move: np.ndarray
) -> States:
    """Returns new states and moves, each a copy of the old ``state`` or ``move``."""
    link, value = states.link[move], states.value[move]
    return States(states.node[state], source, target, link, value, states.start)


def _with_benefits(graph: Graph, states: States, counting: Counting, added: np.ndarray) -> States:
    origin = as_scores(counting.alone[graph.stop_row[:1]], 0 * graph.link_values[:1])[0]
    return replace(states, value=as_scores(added, graph.link_values[states.link]), start=origin)
