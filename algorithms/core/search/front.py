"""The front of a graph, to a tolerance."""

from __future__ import annotations

from contextlib import suppress
from dataclasses import dataclass

import numpy as np

from .. import capacity
from ..arrays import membership
from ..errors import UserError
from ..feedback import Feedback
from ..objectives import DIST
from ..text import tr
from . import move_values
from .beam import Beam
from .completions import Completions, best_of_each, weightings
from .counting import CountedOnce, Counting
from .dominance import non_dominated, representatives
from .exact import sweep
from .graph import Graph
from .grid import Grid
from .states import States, TooLarge

# How the tolerance is spent: on the grids of the two beams, and on returning few routes.
FORWARD_CELL, BACKWARD_CELL, THINNING = 0.3, 0.45, 0.6
# Below this tolerance, in percent, the beams cannot be relied on, so the gap must be proven.
LEAST_UNPROVEN = 0.5
# The beams miss most on small fronts, and there the proving sweep is cheap enough to try.
# These sizes are for a tolerance of 1, and grow as it tightens.
SMALL_FRONT, SMALL_GRAPH, SPARE_LABELS = 8_000, 120_000, 2_500_000
COVERED_COST = 40  # a plan that counts once has spent most of its time before it searches
# Counting once is exact unless that takes more moves than this.
SPARE_MOVES = 120_000
# The proving sweep's bounds take memory by the square of the routes that they start from.
MOST_KNOWN = 2_000


@dataclass
class Found:
    """Routes as lists of links, and their scores."""

    links: list[np.ndarray]
    scores: np.ndarray


def search(
    graph: Graph,
    states: States,
    counting: Counting,
    *,
    tolerance: float,
    max_length: float,
    feedback: Feedback,
) -> Found:
    """Non-dominated routes, still to be thinned with ``few``. The states must hold one."""
    prove = tolerance < LEAST_UNPROVEN
    try:
        states, true_prices = _priced(graph, states, counting, prove, feedback)
        run = _Search(graph, states, counting, max_length, feedback)
        run.beams(
            1 if prove else min(tolerance, 20),
            true_prices,
            feedback.part(0.1, 0.2 if prove else 0.9),
        )
        if prove:
            run.prove(0, capacity.LABELS, feedback.part(0.2, 1))
    except TooLarge:
        raise too_large(tolerance) from None
    effort = 1 / max(tolerance, LEAST_UNPROVEN) ** 2
    moves = len(states.link) * (COVERED_COST if isinstance(counting, CountedOnce) else 1)
    small = len(run.scores) < SMALL_FRONT * effort and moves < SMALL_GRAPH * effort
    if small and true_prices and not prove:
        with suppress(TooLarge):
            gap = (1 - THINNING) * tolerance / 100
            run.prove(gap, int(SPARE_LABELS * effort), feedback.part(0.9, 1))
    return Found(_links(states, run.moves), run.scores)


def _priced(
    graph: Graph, states: States, counting: Counting, prove: bool, feedback: Feedback
) -> tuple[States, bool]:
    """The states with what each move adds, and whether that is exact."""
    if not isinstance(counting, CountedOnce):
        return move_values.summed(graph, states, counting), True
    try:
        most = capacity.STATES if prove else SPARE_MOVES
        return move_values.exactly(graph, states, counting, most, feedback), True
    except TooLarge:
        if prove:
            raise
    return move_values.after_last_stops(graph, states, counting, feedback), False


class _Search:
    """Gathers the non-dominated routes that each method finds, as rows of moves."""

    def __init__(
        self,
        graph: Graph,
        states: States,
        counting: Counting,
        max_length: float,
        feedback: Feedback,
    ) -> None:
        self.graph, self.states, self.counting, self.max_length = (
            graph,
            states,
            counting,
            max_length,
        )
        self.moves, self.scores = np.zeros((0, 1), dtype=np.int32), np.zeros((0, 3))
        extremes, self.scale = best_of_each(states, feedback)
        self._add(extremes, None, feedback)
        moves = len(states.link)
        steps = 14 if moves < 100_000 else 10 if moves < 2_000_000 and states.size < 200_000 else 5
        self.weights, self.near = weightings(steps, self.scale)
        self.ahead = Completions.of(states, self.weights, feedback)

    def beams(self, tolerance: float, true_prices: bool, feedback: Feedback) -> None:
        """A beam from each end. Each is greedy, but they seldom miss the same routes."""
        turned, original = self.states.backwards()
        behind = Completions.of(turned, self.weights, feedback)
        beam = Beam(self.states, self.ahead, turned, behind, original, self.near)
        if isinstance(self.counting, CountedOnce) and not true_prices:
            beam.counting = self.counting
            beam.stop_row = self.graph.stop_row[np.append(self.graph.head[self.states.link], 0)]
        grid = Grid(self.scale, FORWARD_CELL * tolerance / 100, self.max_length)
        self._add(*beam.run(grid, feedback.part(0, 0.65)), feedback)
        grid = Grid(self.scale, BACKWARD_CELL * tolerance / 100, self.max_length)
        moves, scores = beam.backwards().run(grid, feedback.part(0.65, 1))
        moves = np.where(moves >= 0, original[moves], -1)[:, ::-1]
        self._add(moves, None if beam.counting else scores, feedback)

    def prove(self, gap: float, most_labels: int, feedback: Feedback) -> None:
        """Adds every route that is more than ``gap`` from those found so far."""
        known, coarseness = self.scores, max(gap / 2, 0.002)
        while len(known) > MOST_KNOWN:
            known = self.scores[representatives(self.scores, coarseness, feedback)]
            coarseness *= 1.5
        known = known.copy()
        known[:, :DIST] += gap * known[:, :DIST].max(axis=0)
        known[:, DIST] /= 1 + gap
        moves = sweep(
            self.states,
            self.ahead,
            known,
            max_length=self.max_length,
            most_labels=most_labels,
            feedback=feedback,
        )
        self._add(moves, None, feedback)

    def _add(self, moves: np.ndarray, scores: np.ndarray | None, feedback: Feedback) -> None:
        if scores is None:
            scores = score(self.graph, self.counting, _links(self.states, moves), feedback)
        width = max(moves.shape[1], self.moves.shape[1])
        scores = np.vstack([self.scores, scores])
        moves = np.vstack([
            np.pad(part, ((0, 0), (0, width - part.shape[1])), constant_values=-1)
            for part in (self.moves, moves)
        ])  # fmt: skip
        kept = np.flatnonzero(scores[:, DIST] <= self.max_length + 1e-6)
        kept = kept[non_dominated(scores[kept], feedback)]
        self.moves, self.scores = moves[kept], scores[kept]


def thin(scores: np.ndarray, tolerance: float, feedback: Feedback) -> np.ndarray:
    """The indices of the non-dominated scores that a front of this tolerance needs."""
    front = non_dominated(scores, feedback)
    if tolerance == 0:
        return front
    return front[representatives(scores[front], THINNING * tolerance / 100, feedback)]


def score(
    graph: Graph, counting: Counting, routes: list[np.ndarray], feedback: Feedback
) -> np.ndarray:
    served = counting.totals([graph.stops_of(links) for links in routes], feedback)
    return np.column_stack([served, membership(routes, len(graph.length)) @ graph.length])


def _links(states: States, moves: np.ndarray) -> list[np.ndarray]:
    used = moves >= 0
    ends = np.cumsum(used.sum(axis=1)).tolist()
    links = states.link[moves[used]]
    return [links[start:end] for start, end in zip([0, *ends], ends)]


def too_large(tolerance: float = np.inf) -> UserError:
    if tolerance < LEAST_UNPROVEN:
        return UserError(
            tr(
                "There are too many routes to prove a front at TOLERANCE {tolerance:g}: the search "
                "stops at its limit of {labels:,} labels or {states:,} states. Set TOLERANCE to "
                "{least:g} or more."
            ).format(
                tolerance=tolerance,
                labels=capacity.LABELS,
                states=capacity.STATES,
                least=LEAST_UNPROVEN,
            )
        )
    return UserError(
        tr(
            "The stops are too dense for these rules: the search stops at its limit of {states:,} "
            "states or {moves:,} moves. Lower MAX_SPACING, raise MIN_SPACING, or use fewer "
            "candidate stops by raising INTERVAL."
        ).format(states=capacity.STATES, moves=capacity.MOVES)
    )
