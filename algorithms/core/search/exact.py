"""The proving search: every route beginning that could still matter goes on.

A *label* is a beginning, with its score so far. It is dropped only if another in its state is as
good, since they have the same future, or if its best completions show that it cannot reach what
the known routes leave open. So no route of the front is missed.
"""

from __future__ import annotations

import numpy as np

from ..feedback import Feedback
from ..objectives import DIST, POI, POP
from .completions import Completions
from .dominance import non_dominated
from .floors import FURTHER, above
from .states import LENGTH_SLACK, States, TooLarge

_BATCH = 50_000  # labels tried against every weighting at once, to bound the memory
# Labels multiply on the way, so a sweep that is well ahead of its share of them will not finish.
# It may use this share from the start, and more at this rate as it goes through the nodes.
_FIRST_SHARE, _PACE = 0.1, 1.5
_ROUNDING = 1e-4  # of weighted sums, which are single precision, and about 1 in size


def sweep(
    states: States,
    ahead: Completions,
    known: np.ndarray,
    *,
    max_length: float,
    floors: np.ndarray,
    most_labels: int,
    feedback: Feedback,
) -> np.ndarray:
    """Returns every route of the front that the (n, objectives) ``known`` scores do not cover.

    They come as (routes, steps) moves, padded with -1. Raises ``TooLarge`` past ``most_labels``.
    """
    bounds = _Bounds(states, ahead, known, max_length, floors, feedback)
    stage_of = np.cumsum(np.diff(states.node, prepend=0) > 0)
    # Labels wait at each node as (score, last move, step of the trail before that move).
    waiting: list[list[tuple[np.ndarray, ...]]] = [[] for _ in states.stages]
    waiting[0].append((states.start[None], np.array([-1]), np.array([-1])))
    target = np.append(states.target, 0)  # move -1 leads to the origin
    trail_move, trail_parent = [], []
    steps = labels = 0
    for stage, parts in enumerate(waiting):
        if not parts:
            continue
        feedback.progress(stage / len(waiting))
        score, move, parent = (np.concatenate(column) for column in zip(*parts))
        parts.clear()
        kept = non_dominated(score, feedback, group=bounds.rivals(score, target[move]))
        trail_move.append(move[kept].astype(np.int32))
        trail_parent.append(parent[kept].astype(np.int32))
        first_step, steps = steps, steps + len(kept)
        if stage == len(waiting) - 1:
            trail = np.concatenate(trail_move), np.concatenate(trail_parent)
            return _retrace(*trail, np.arange(first_step, steps))

        score = score[kept]
        onward, label = states.moves_from(target[move[kept]])
        labels += len(onward)
        if labels > most_labels * min(1, _FIRST_SHARE + _PACE * stage / len(waiting)):
            raise TooLarge
        for start in range(0, len(onward), _BATCH):
            feedback.check()
            move, parent = onward[start : start + _BATCH], label[start : start + _BATCH]
            grown, state = score[parent] + states.value[move], target[move]
            kept = bounds.hopeful(grown, state)
            for later in np.unique(stage_of[state[kept]]):
                rows = kept[stage_of[state[kept]] == later]
                waiting[later].append((grown[rows], move[rows], parent[rows] + first_step))
    return np.zeros((0, 1), dtype=np.int32)


class _Bounds:
    """The bounds tell which labels could still become a route short enough and worth finding."""

    def __init__(
        self,
        states: States,
        ahead: Completions,
        known: np.ndarray,
        max_length: float,
        floors: np.ndarray,
        feedback: Feedback,
    ) -> None:
        longest = min(max_length, states.value[:, DIST].sum())
        corners = inner_corners(known, longest)
        least = _least_sums(
            ahead, states.start, np.hstack([corners, np.tile(floors, (len(corners), 1))])
        )
        live = np.isfinite(least)
        self.weights = ahead.weights[live].T
        self.spare = ahead.worth[:, live] - least[live].astype(ahead.worth.dtype)
        _, least_left = states.distances(states.value[:, DIST])
        self.room = max_length + LENGTH_SLACK - least_left
        # The most and the least that each state can still add to each floor's column.
        self.floors, each = floors, np.eye(states.value.shape[1])[FURTHER]
        self.most_left = self.least_left = np.zeros((states.size, 0))
        if len(floors):
            self.most_left = Completions.of(states, each, feedback).worth
            self.least_left = -Completions.of(states, -each, feedback).worth

    def rivals(self, score: np.ndarray, state: np.ndarray) -> np.ndarray:
        """Returns a number for each label, which it shares with its rivals.

        Rivals are in one state, and have the same still to do to reach the floors.
        """
        if not len(self.floors):
            return state
        to_do = np.maximum(self.floors - score[:, FURTHER], self.least_left[state])
        for column in to_do.round(6).T:
            state = np.unique(state + 1j * column, return_inverse=True)[1]
        return state

    def hopeful(self, score: np.ndarray, state: np.ndarray) -> np.ndarray:
        worthwhile = score.astype(self.weights.dtype) @ self.weights + self.spare[state] >= 0
        rows = np.flatnonzero(worthwhile.any(axis=1) & (score[:, DIST] <= self.room[state]))
        at_best = score[rows]
        at_best[:, FURTHER] += self.most_left[state[rows]]
        return rows[above(at_best, self.floors)]


def _retrace(move: np.ndarray, parent: np.ndarray, step: np.ndarray) -> np.ndarray:
    """Returns the rows of moves that lead to these steps of the trail, whose 0 is the origin."""
    columns = []
    while step.any():
        columns.append(move[step])
        step = np.maximum(parent[step], 0)
    return np.column_stack(columns[::-1])


def _least_sums(ahead: Completions, start: np.ndarray, corners: np.ndarray) -> np.ndarray:
    """Returns each weighting's least sum for a route worth finding; infinite if none is.

    Such a route lies beyond an inner corner of the staircase that the known scores make, so under
    any weighting it sums to more than that corner. Each corner is left to the weighting under which
    it comes nearest to the best possible.
    """
    best = ahead.worth[0] + ahead.weights @ start
    shortfall = best - corners @ ahead.weights.T
    slack = np.full(len(best), -np.inf)
    np.maximum.at(slack, shortfall.argmin(axis=1), shortfall.min(axis=1))
    slack += _ROUNDING * np.maximum(np.abs(best), 1)
    return np.where(slack >= 0, best - slack, np.inf)


def inner_corners(scores: np.ndarray, longest: float) -> np.ndarray:
    """Returns the inner corners of the scores' staircase, as (corners, objectives).

    Any score that these scores do not cover is better than one of the corners.
    """
    pops, row = np.unique(scores[:, POP], return_inverse=True)
    pois, column = np.unique(scores[:, POI], return_inverse=True)
    # Cell (i, j) holds the shortest score with more than the i-th people and the j-th places.
    shortest = np.full((len(pops) + 1, len(pois) + 1), longest)
    np.minimum.at(shortest, (row, column), scores[:, DIST])
    shortest = np.minimum.accumulate(shortest[::-1], axis=0)[::-1]
    shortest = np.minimum.accumulate(shortest[:, ::-1], axis=1)[:, ::-1]
    corner = np.ones(shortest.shape, dtype=bool)
    corner[1:] &= shortest[1:] > shortest[:-1]
    corner[:, 1:] &= shortest[:, 1:] > shortest[:, :-1]
    row, column = np.nonzero(corner)
    return np.column_stack([np.append(0, pops)[row], np.append(0, pois)[column], shortest[corner]])
