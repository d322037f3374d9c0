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

from ..arrays import columns_of
from ..feedback import Feedback
from .completions import Completions
from .counting import CountedOnce
from .floors import counted_columns
from .grid import Grid
from .states import States

_ROUND_SIZE = 100_000  # outcomes a round, up to which labels try further weightings
# Weightings that a label tries: its own and at least one other, so that it can change its aim.
_FEWEST_TRIES, _MOST_TRIES = 2, 7
_BATCH = 30_000  # moves or seeds tried at once, which fit in a processor's cache
_SAMPLE_STRIDE = 16  # states


@dataclass
class Labels:
    """Labels are beginnings of routes, each with a weighting and its score so far."""

    state: np.ndarray  # (n,)
    weighting: np.ndarray  # (n,)
    score: np.ndarray  # (n, objectives) so far
    moves: np.ndarray  # (n, steps) so far, padded with -1 on the left

    def take(self, rows: np.ndarray) -> Labels:
        return Labels(self.state[rows], self.weighting[rows], self.score[rows], self.moves[rows])


@dataclass
class Beam:
    """A beam is the fast search from one end of the states, with the completions that guide it."""

    states: States
    ahead: Completions  # of ``states``
    turned: States  # the same states from the other end
    behind: Completions  # of ``turned``
    original: np.ndarray  # (moves,) the number in ``states`` of each move of ``turned``
    near: np.ndarray  # (weightings, k) each weighting, then its neighbours
    # With these, each label is credited with what it truly covers, not what its moves say.
    counting: CountedOnce | None = None
    stop_row: np.ndarray | None = None  # (moves + 1,) the stop that each leads to, then the origin

    def backwards(self) -> Beam:
        """Returns the beam from the other end, which goes by the moves' values alone."""
        inverse = np.argsort(self.original)
        return Beam(self.turned, self.behind, self.states, self.ahead, inverse, self.near)

    def run(self, grid: Grid, feedback: Feedback) -> tuple[np.ndarray, np.ndarray]:
        """Returns routes near the front, as moves and their (n, objectives) scores.

        The moves are (n, steps), padded with -1.
        """
        chance = np.random.default_rng(0)
        value = self.states.value.T.astype(np.float32, order="C")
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
        """Returns the best routes through each state under each weighting that win a cell.

        These reach the hollows of the front, where another corridor is good though never best.
        """
        states, last = self.states, self.states.size - 1
        # A sample contests the grid first, which sets a bar that few of the rest can pass.
        for stride in (_SAMPLE_STRIDE, 1):
            span = stride * (_BATCH // len(self.near))
            parts = (slice(start, start + span, stride) for start in range(0, states.size, span))
            found = zip(*(self._hopeful_seeds(part, grid, feedback) for part in parts))
            state, weighting, outcome = (np.concatenate(column) for column in found)
            winner = grid.winners(outcome)
        state, weighting = state[winner], weighting[winner]
        back = self.behind.follow(self.turned, last - state, weighting)[:, ::-1]
        moves = np.where(back >= 0, self.original[back], -1).astype(np.int32)
        value = np.vstack([states.value, 0 * states.start])  # move -1 adds nothing
        score = sum((value[step] for step in moves.T), np.tile(states.start, (len(moves), 1)))
        if self.counting and self.stop_row is not None:
            totals = self.counting.totals(list(self.stop_row[moves]), feedback)
            score[:, counted_columns(totals.shape[1])] = totals
        return Labels(state, weighting, score, moves)

    def _hopeful_seeds(
        self, among: slice, grid: Grid, feedback: Feedback
    ) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        """Returns the state, weighting and outcome of each seed past the grid's first cut."""
        feedback.check()
        states, last = self.states, self.states.size - 1
        outcome = self.behind.score[:, ::-1][:, among] + self.ahead.score[:, among]
        outcome = (outcome.reshape(len(outcome), -1) + states.start.astype(np.float32)[:, None]).T
        kept = grid.hopeful(outcome)
        row, weighting = np.divmod(kept, len(self.near))
        state = among.start + row * among.step
        # Many states lie on one route. Only the earliest enters, as it has the most left to try.
        arrival = self.original[self.behind.move[last - state, weighting]]
        fresh = (self.ahead.move[states.source[arrival], weighting] != arrival) | (state == 0)
        return state[fresh], weighting[fresh], outcome[kept[fresh]]

    def _advance(
        self,
        labels: Labels,
        value: np.ndarray,
        grid: Grid,
        chance: np.random.Generator,
        feedback: Feedback,
    ) -> Labels:
        """Runs one round, and returns the labels, each a move longer, that win a cell."""
        move, parent = self.states.moves_from(labels.state)
        tried = self._weightings_to_try(labels, len(move), chance)
        entry, outcome = self._hopeful_outcomes(labels, move, parent, tried, value, grid, feedback)
        row, attempt = np.divmod(entry[grid.winners(outcome)], len(tried))
        move, parent = move[row], parent[row]
        return self._extended(labels, parent, move, tried[attempt, parent], feedback)

    def _weightings_to_try(
        self, labels: Labels, moves: int, chance: np.random.Generator
    ) -> np.ndarray:
        """Returns (tries, labels) weightings: each label's own, then neighbours at random."""
        tries = int(np.clip(_ROUND_SIZE // (moves + 1), _FEWEST_TRIES, _MOST_TRIES))
        pick = chance.integers(1, self.near.shape[1], (tries, len(labels.state)))
        pick[0] = 0
        return self.near.take(labels.weighting * self.near.shape[1] + pick)

    def _hopeful_outcomes(
        self,
        labels: Labels,
        move: np.ndarray,
        parent: np.ndarray,
        tried: np.ndarray,
        value: np.ndarray,
        grid: Grid,
        feedback: Feedback,
    ) -> tuple[np.ndarray, np.ndarray]:
        """Completes each move of a parent label under each weighting that the label tries.

        Returns those that pass the grid's first cut, as ``row of move * tries + try``, and their
        outcomes. Like the completions, ``value`` has a row for each objective.
        """
        completion = self.ahead.score.reshape(len(value), -1)
        so_far = labels.score.T.astype(np.float32, order="C")
        entries, outcomes = [np.zeros(0, dtype=np.int64)], [so_far[:, :0]]
        for start in range(0, len(move), _BATCH):
            feedback.check()
            step, label = move[start : start + _BATCH], parent[start : start + _BATCH]
            score = columns_of(so_far, label) + columns_of(value, step)
            first_completion = self.states.target[step] * len(self.near)
            for attempt, weighting in enumerate(tried):
                outcome = columns_of(completion, first_completion + weighting.take(label))
                outcome += score
                hopeful = grid.hopeful(outcome.T)
                entries.append((hopeful + start) * len(tried) + attempt)
                outcomes.append(columns_of(outcome, hopeful))
        return np.concatenate(entries), np.hstack(outcomes).T

    def _extended(
        self,
        labels: Labels,
        parent: np.ndarray,
        move: np.ndarray,
        weighting: np.ndarray,
        feedback: Feedback,
    ) -> Labels:
        earlier = _less_padding(labels.moves.take(parent, axis=0))
        added = self.states.value.take(move, axis=0)
        if self.counting and self.stop_row is not None:
            stop, stops_before = self.stop_row[move], self.stop_row[earlier]
            counted = self.counting.added(stop, stops_before, feedback)
            added[:, counted_columns(counted.shape[1])] = counted
        moves = np.column_stack([earlier, move.astype(np.int32)])
        added += labels.score.take(parent, axis=0)
        return Labels(self.states.target[move], weighting, added, moves)


def _less_padding(moves: np.ndarray) -> np.ndarray:
    """Drops the columns that hold only -1, but for one, which stands for the origin."""
    while moves.shape[1] > 1 and moves[:, 1].max(initial=-1) < 0:
        moves = moves[:, 1:]
    return moves
