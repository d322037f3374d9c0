"""The fast search: route beginnings compete by where they would end up.

A label is the beginning of a route and a weighting. Completed in the best way for that weighting,
it is a whole route, with a known score. Each round, every label tries each next move, under its own
weighting and some neighbouring ones, and the outcomes contest the cells of a grid. A label that
keeps to its completion keeps its cell, so the front only improves, and the grid's error is made
once rather than at every stop.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..feedback import Feedback
from ..objectives import DIST
from .completions import Completions
from .counting import CountedOnce
from .grid import Grid
from .states import States

ROUND_SIZE = 100_000  # outcomes a round, up to which labels try further weightings
BATCH = 500_000


@dataclass
class Labels:
    state: np.ndarray
    weighting: np.ndarray
    score: np.ndarray
    moves: np.ndarray  # the moves so far (columns), filled out with -1 on the left

    def take(self, rows: np.ndarray) -> Labels:
        return Labels(self.state[rows], self.weighting[rows], self.score[rows], self.moves[rows])


@dataclass
class Beam:
    states: States
    ahead: Completions
    turned: States  # the same states from the other end
    behind: Completions
    original: np.ndarray  # the number in ``states`` of each move of ``turned``
    near: np.ndarray  # each weighting, then its neighbours
    # With these, each label is credited with what it truly covers, not what its moves say.
    counting: CountedOnce | None = None
    stop_row: np.ndarray | None = None  # the stop that each move leads to, then the origin

    def backwards(self) -> Beam:
        inverse = np.argsort(self.original)
        return Beam(self.turned, self.behind, self.states, self.ahead, inverse, self.near)

    def run(self, grid: Grid, feedback: Feedback) -> tuple[np.ndarray, np.ndarray]:
        """Routes near the front, as rows of moves filled out with -1, and their scores."""
        chance = np.random.default_rng(0)
        value = self.states.value.astype(np.float32)
        labels = self._seeds(grid, feedback)
        rounds = labels.moves.shape[1]
        done: list[Labels] = []
        while not done or len(labels.state):
            feedback.progress(min(len(done) / rounds, 1))
            arrived = labels.state == self.states.size - 1
            done.append(labels.take(np.flatnonzero(arrived)))
            grid.finish(done[-1].score)
            labels = self._advance(labels, value, grid, chance, feedback)
        width = max(part.moves.shape[1] for part in done)
        moves = [
            np.pad(part.moves, ((0, 0), (width - part.moves.shape[1], 0)), constant_values=-1)
            for part in done
        ]
        return np.vstack(moves), np.vstack([part.score for part in done])

    def _seeds(self, grid: Grid, feedback: Feedback) -> Labels:
        """The best route through each state under each weighting.

        These reach the hollows of the front, where another corridor is good though never best.
        """
        states, last, count = self.states, self.states.size - 1, len(self.near)
        # Many states lie on one route. Only the earliest enters, as it has the most left to try.
        arrival = self.original[self.behind.move[::-1]]
        fresh = self.ahead.move[states.source[arrival], np.arange(count)] != arrival
        fresh[0] = True
        state, weighting = np.nonzero(fresh)
        outcome = self.behind.score[last - state, weighting] + self.ahead.score[state, weighting]
        feedback.check()
        winner = grid.winners(outcome + states.start.astype(np.float32))
        state, weighting = state[winner], weighting[winner]
        back = self.behind.follow(self.turned, last - state, weighting)[:, ::-1]
        moves = np.where(back >= 0, self.original[back], -1).astype(np.int32)
        score = np.vstack([states.value, np.zeros(3)])[moves].sum(axis=1) + states.start
        if self.counting and self.stop_row is not None:
            score[:, :DIST] = self.counting.totals(list(self.stop_row[moves]), feedback)
        return Labels(state, weighting, score, moves)

    def _advance(
        self,
        labels: Labels,
        value: np.ndarray,
        grid: Grid,
        chance: np.random.Generator,
        feedback: Feedback,
    ) -> Labels:
        states, completion = self.states, self.ahead.score.reshape(-1, 3)
        move, parent = states.moves_from(labels.state)
        tries = int(np.clip(ROUND_SIZE // (len(move) + 1), 2, 7))
        pick = chance.integers(1, self.near.shape[1], (tries, len(labels.state)))
        pick[0] = 0
        tried = self.near[labels.weighting, pick]
        so_far = labels.score.astype(np.float32)
        entries, outcomes = [np.zeros(0, dtype=np.int64)], [np.zeros((0, 3), dtype=np.float32)]
        for start in range(0, len(move), BATCH):
            feedback.check()
            step, label = move[start : start + BATCH], parent[start : start + BATCH]
            score = so_far.take(label, axis=0) + value.take(step, axis=0)
            row = states.target[step] * len(self.near)
            for attempt in range(tries):
                outcome = completion.take(row + tried[attempt].take(label), axis=0)
                outcome += score
                hopeful = grid.hopeful(outcome)
                entries.append((hopeful + start) * tries + attempt)
                outcomes.append(outcome.take(hopeful, axis=0))
        winner = np.concatenate(entries)[grid.winners(np.vstack(outcomes))]
        move, parent, attempt = move[winner // tries], parent[winner // tries], winner % tries
        gain, moves = states.value[move], labels.moves.take(parent, axis=0)
        moves = moves[:, max(int((moves.max(axis=0, initial=-1) >= 0).argmax()) - 1, 0) :]
        if self.counting and self.stop_row is not None:
            gain[:, :DIST] = self.counting.added(
                self.stop_row[move], self.stop_row[moves], feedback
            )
        score = labels.score[parent] + gain
        moves = np.column_stack([moves, move.astype(np.int32)])
        return Labels(states.target[move], tried[attempt, parent], score, moves)
