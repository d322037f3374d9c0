"""The best way on from each state, under many weightings of the three objectives."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..feedback import Feedback
from .states import States

# Keeps a weighting that cares for one objective from wasting the others, where that one ties.
_TIE_BREAK = 1e-5


def weightings(steps: int, scale: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Every way to share equal parts between the scaled objectives, and the 19 nearest to each."""
    parts = np.array(
        [(a, b, steps - a - b) for a in range(steps + 1) for b in range(steps + 1 - a)]
    )
    near = np.argsort(((parts[:, None] - parts) ** 2).sum(axis=2), axis=1, kind="stable")[:, :19]
    return ((parts / steps + _TIE_BREAK) * (1, 1, -1) / scale).astype(np.float32), near


@dataclass
class Completions:
    """Tables of states (rows) against weightings (columns)."""

    weights: np.ndarray
    worth: np.ndarray  # the most that the weighted sum can still grow
    move: np.ndarray  # the first move of the way that does it
    score: np.ndarray  # that way's (people, places, length), on the last axis

    @classmethod
    def of(cls, states: States, weights: np.ndarray, feedback: Feedback) -> Completions:
        shape = states.size, len(weights)
        worth = np.zeros(shape, dtype=weights.dtype)
        move = np.full(shape, -1, dtype=np.int32)
        score = np.zeros((*shape, 3), dtype=weights.dtype)
        value, each = states.value.astype(weights.dtype), np.arange(len(weights))
        first, across = states.first_move, weights.T.copy()
        for stage in reversed(states.stages[:-1]):
            feedback.check()
            starts, ends = first[stage], first[stage.start + 1 : stage.stop + 1]
            moves = slice(starts[0], ends[-1])
            sums = value[moves] @ across + worth[states.target[moves]]
            worth[stage] = best = np.maximum.reduceat(sums, starts - starts[0])
            winner, column = np.divmod(
                np.flatnonzero(sums == best[states.source[moves] - stage.start]), len(weights)
            )
            winner += starts[0]
            move[states.source[winner], column] = winner
            chosen = move[stage]
            score[stage] = value[chosen] + score[states.target[chosen], each]
        return cls(weights, worth, move, score)

    def follow(self, states: States, state: np.ndarray, weighting: np.ndarray) -> np.ndarray:
        """The moves (columns) from each state to the end, filled out with -1."""
        columns = [np.full(len(state), -1)]
        while (move := self.move[state, weighting]).max(initial=-1) >= 0:
            columns.append(move)
            state = np.where(move >= 0, states.target[move], state)
        return np.column_stack([*columns[1:], columns[0]])


def best_of_each(states: States, feedback: Feedback) -> tuple[np.ndarray, np.ndarray]:
    """The moves of the routes with the most people, most places and least length; those bests."""
    typical = np.maximum(states.value.max(axis=0), 1e-12)
    weights = (np.eye(3) + 1e-11) * (1, 1, -1) / typical
    best = Completions.of(states, weights, feedback)
    moves = best.follow(states, np.zeros(3, dtype=np.int64), np.arange(3))
    bests = np.diag(best.score[0]) + states.start
    return moves, np.where(bests > 0, bests, 1.0)
