"""The best way on from each state, under many weightings of the objectives.

A weighting makes a score one number, which adds up move by move, so one pass back from the
destination finds the best *completion* from every state. That is a real way to finish a route,
for the beams, and a bound that no way can pass, for the proof.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..arrays import columns_of
from ..feedback import Feedback
from ..objectives import OBJECTIVES, SIGNS
from .states import States

# Keeps a weighting that cares for one objective from wasting the others, where that one ties.
_TIE_BREAK = 1e-5
_EXACT_TIE_BREAK = 1e-11  # the same in double precision, where the best must be exact
_NEIGHBOURS = 19  # a weighting, and the two rings round it on their triangular lattice


def weightings(steps: int, scale: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Returns every way to share ``steps`` equal parts between the objectives.

    Each share is divided by its objective's ``scale``. The result is signed (weightings,
    objectives) weights, and a row for each: itself, then its nearest.
    """
    parts = np.array(
        [(a, b, steps - a - b) for a in range(steps + 1) for b in range(steps + 1 - a)]
    )
    apart = ((parts[:, None] - parts) ** 2).sum(axis=2)
    near = np.argsort(apart, axis=1, kind="stable")[:, :_NEIGHBOURS]
    weights = (parts / steps + _TIE_BREAK) * SIGNS / scale
    return weights.astype(np.float32), near


@dataclass
class Completions:
    """The completions are the best ways on to the destination, by state and by weighting."""

    weights: np.ndarray  # (weightings, objectives)
    worth: np.ndarray  # (states, weightings) the most that the weighted sum can still grow
    move: np.ndarray  # (states, weightings) the first move of the way that does it; -1 at the end
    # (objectives, states, weightings) what that way adds. numpy gathers single numbers fastest.
    score: np.ndarray

    @classmethod
    def of(cls, states: States, weights: np.ndarray, feedback: Feedback) -> Completions:
        """Works out the completions from the destination back, a block at a time.

        They have the precision of the (weightings, columns) weights.
        """
        shape = states.size, len(weights)
        worth = np.zeros(shape, dtype=weights.dtype)
        move = np.full(shape, -1, dtype=np.int32)
        score = np.zeros((weights.shape[1], *shape), dtype=weights.dtype)
        flat_value, each = states.value.T.astype(weights.dtype, order="C"), np.arange(len(weights))
        first, across = states.first_move, weights.T.astype(float, order="C")
        flat_score = score.reshape(len(score), -1)
        for stage in reversed(states.blocks):
            feedback.check()
            starts, ends = first[stage], first[stage.start + 1 : stage.stop + 1]
            moves = slice(starts[0], ends[-1])
            # Each BLAS rounds a product in its own way, so it is done in double precision first.
            sums = (states.value[moves] @ across).astype(weights.dtype)
            sums += worth.take(states.target[moves], axis=0)
            worth[stage] = best = np.maximum.reduceat(sums, starts - starts[0])
            is_best = sums == best.take(states.source[moves] - stage.start, axis=0)
            winner, column = np.divmod(np.flatnonzero(is_best), len(weights))
            winner += starts[0]
            move[states.source[winner], column] = winner
            chosen = move[stage]
            onward = states.target.take(chosen) * len(weights) + each
            score[:, stage] = columns_of(flat_value, chosen) + columns_of(flat_score, onward)
        return cls(weights, worth, move, score)

    def follow(self, states: States, state: np.ndarray, weighting: np.ndarray) -> np.ndarray:
        """Returns the moves to the end from (n,) states and weightings.

        They are (n, steps), padded with -1.
        """
        columns = []
        while (move := self.move[state, weighting]).max(initial=-1) >= 0:
            columns.append(move)
            state = np.where(move >= 0, states.target[move], state)
        return np.column_stack([*columns, np.full(len(state), -1)])


def best_of_each(states: States, feedback: Feedback) -> tuple[np.ndarray, np.ndarray]:
    """Returns the best route on each column of a score, as a row of moves, and their scales.

    The scale of an objective is its best, and that of any other column its greatest size. No scale
    is 0.
    """
    count = states.value.shape[1]
    signs = np.append(SIGNS, np.ones(count - len(OBJECTIVES)))
    typical = np.maximum(np.abs(states.value).max(axis=0), 1e-12)
    best = Completions.of(states, (np.eye(count) + _EXACT_TIE_BREAK) * signs / typical, feedback)
    moves = best.follow(states, np.zeros(count, dtype=np.int64), np.arange(count))
    scores = best.score[:, 0].T + states.start
    scale = np.where(
        np.arange(count) < len(OBJECTIVES), np.diag(scores), np.abs(scores).max(axis=0)
    )
    return moves, np.where(scale > 0, scale, 1.0)
