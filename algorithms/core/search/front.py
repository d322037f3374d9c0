"""The front of a graph, to a tolerance. ``search`` runs stages 1 to 4, and ``thin`` the last.

1. Move values: what each move adds, so that a route's score is a sum.
2. Completions: the best way on from each state, which gives the best route on each objective.
3. Beams: one from each end, which find nearly all of the front, quickly.
4. Proof: a sweep for whatever they missed. It must finish if the tolerance is tight, and is
   otherwise tried within a budget: on a large graph, only among the states of the routes found.
5. Thinning: a few routes that stand for the rest.

Stages 2 to 4 only add feasible routes to one pool, with their true scores, so a budget that runs
out can cost accuracy but never gives a wrong route. Tolerances are in percent.
"""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass

import numpy as np

from .. import capacity
from ..arrays import membership
from ..errors import UserError
from ..feedback import Feedback
from ..objectives import BENEFITS, DIST, OBJECTIVES
from ..text import tr
from . import move_values
from .beam import Beam
from .completions import Completions, best_of_each
from .counting import CountedOnce, Counting
from .dominance import non_dominated, representatives
from .exact import sweep
from .floors import above, as_scores, steered
from .graph import Graph
from .grid import Grid
from .states import LENGTH_SLACK, States, TooLarge

# Below this tolerance the beams cannot be relied on, so the gap must be proven.
LEAST_UNPROVEN = 0.5

# 1. Move values. Unless a proof needs it, counting once is exact only up to this many moves.
SPARE_MOVES = 300_000
SPARE_MOVES_WITH_FLOORS = 30_000  # advice makes several such searches, and must be quick
SPARE_WORDS = 100_000_000  # in all those moves' sets of cells

# 2. Completions. Their time grows with moves times weightings, and their memory with states times
# weightings. The first row that a graph is under gives the steps between one objective and another.
WEIGHTING_STEPS = (
    # moves, states, steps
    (100_000, np.inf, 14),  # 120 weightings
    (2_000_000, 200_000, 10),  # 66
    (np.inf, np.inf, 5),  # 21
)
STEPS_COUNTED_ONCE = 10  # at most, where a sweep will find what further weightings would

# 3. Beams. A cell's side, as a share of the tolerance: the second beam only fills in for the first.
FORWARD_CELL, BACKWARD_CELL = 0.3, 0.45
TOLERANCE_BEFORE_PROOF = 1  # the beams then only give the proof its bounds
COARSEST_TOLERANCE = 20  # any coarser would leave a grid too few cells to keep routes apart

# 4. Proof. The beams miss most on small fronts, and there the sweep is cheap enough to try.
# These routes, moves and labels are for a tolerance of 1, and grow as it tightens.
SMALL_FRONT, SMALL_GRAPH, SPARE_LABELS = 8_000, 120_000, 2_500_000
COUNTED_ONCE_COST = 40  # of a move: such a plan has spent most of its time before it searches
PARTIAL_SHARE = 0.25  # of those labels, for a sweep of part of the graph
FLOORS_COST = 30  # labels that differ in what they owe a floor cannot beat each other
# The sweep's bounds take memory by the square of the routes that they start from, so those are
# thinned to this many: first to a gap that loosens the bounds little, then to ever wider ones.
MOST_KNOWN, FINEST_KNOWN_GAP, WIDENING = 2_000, 0.002, 1.5

# 5. Thinning. The share of the tolerance spent on returning few routes. The search has the rest.
THINNING = 0.6


@dataclass
class Found:
    """The found routes are those that a search gives, each as its links, with their scores."""

    links: list[np.ndarray]  # of each route, in order
    scores: np.ndarray  # (routes, objectives)


def search(
    graph: Graph,
    states: States,
    counting: Counting,
    *,
    tolerance: float,
    max_length: float,
    feedback: Feedback,
    floors: Sequence[float] = (),
) -> Found:
    """Returns the non-dominated routes of up to ``max_length`` metres. The states must hold one.

    ``floors`` are for the further columns that are counted, then for those of the graph's links.
    They may leave no route.
    """
    must_prove = tolerance < LEAST_UNPROVEN
    try:
        spare = None if must_prove else SPARE_MOVES_WITH_FLOORS if floors else SPARE_MOVES
        states, exact_values = _with_move_values(graph, states, counting, spare, feedback)
        steps = _weighting_steps(states)
        if exact_values and isinstance(counting, CountedOnce) and not (floors or must_prove):
            steps = min(steps, STEPS_COUNTED_ONCE)
        pool = _Pool(graph, states, counting, max_length, np.array(floors), steps, feedback)
        if must_prove:
            pool.run_beams(TOLERANCE_BEFORE_PROOF, exact_values, feedback.part(0.1, 0.2))
            pool.prove(0, capacity.LABELS, feedback.part(0.2, 1))
        else:
            coarseness = min(tolerance, COARSEST_TOLERANCE)
            pool.run_beams(coarseness, exact_values, feedback.part(0.1, 0.9))
            if exact_values:
                _prove_if_cheap(pool, tolerance, feedback.part(0.9, 1))
    except TooLarge:
        raise too_large(tolerance) from None
    return Found(_links(states, pool.moves), pool.objectives)


def thin(scores: np.ndarray, tolerance: float, feedback: Feedback) -> np.ndarray:
    """Returns the rows of (n, objectives) scores that a front of this tolerance needs."""
    front = non_dominated(scores, feedback)
    if tolerance == 0:
        return front
    return front[representatives(scores[front], THINNING * tolerance / 100, feedback)]


def few_that_cover(scores: np.ndarray, gap: float, feedback: Feedback) -> np.ndarray:
    """Returns at most ``MOST_KNOWN`` of a front's scores, to cover the rest as well as they can."""
    known, coarseness = scores, max(gap / 2, FINEST_KNOWN_GAP)
    while len(known) > MOST_KNOWN:
        known = scores[representatives(scores, coarseness, feedback)]
        coarseness *= WIDENING
    return known


def _with_move_values(
    graph: Graph, states: States, counting: Counting, spare: int | None, feedback: Feedback
) -> tuple[States, bool]:
    """Returns the states with what each move adds, and whether that is exact.

    With no ``spare``, it always is.
    """
    if not isinstance(counting, CountedOnce):
        return move_values.summed(graph, states, counting), True
    if spare is None:
        return move_values.exactly(graph, states, counting, capacity.STATES, feedback), True
    with suppress(TooLarge):
        spare = min(spare, SPARE_WORDS // counting.words)
        return move_values.exactly(graph, states, counting, spare, feedback, paced=True), True
    return move_values.after_last_stops(graph, states, counting, feedback), False


def _weighting_steps(states: States) -> int:
    return next(
        steps
        for most_moves, most_states, steps in WEIGHTING_STEPS
        if len(states.link) < most_moves and states.size < most_states
    )


def _prove_if_cheap(pool: _Pool, tolerance: float, feedback: Feedback) -> None:
    effort = 1 / tolerance**2
    move_cost = COUNTED_ONCE_COST if isinstance(pool.counting, CountedOnce) else 1
    effort /= FLOORS_COST if len(pool.floors) else 1
    if len(pool.scores) >= SMALL_FRONT * effort:
        return
    gap, labels = (1 - THINNING) * tolerance / 100, SPARE_LABELS * effort
    with suppress(TooLarge):
        if len(pool.states.link) * move_cost < SMALL_GRAPH * effort:
            pool.prove(gap, int(labels), feedback)
        elif len(pool.scores) and not len(pool.floors):
            # What the beams miss is mostly the start of one of their routes and the end of another.
            pool.prove(gap, int(labels * PARTIAL_SHARE), feedback, pool.moves_between_routes())


class _Pool:
    """A pool holds the non-dominated routes found so far.

    It starts with the best route on each objective.
    """

    def __init__(
        self,
        graph: Graph,
        states: States,
        counting: Counting,
        max_length: float,
        floors: np.ndarray,
        steps: int,
        feedback: Feedback,
    ) -> None:
        self.graph, self.states = graph, states
        self.counting, self.max_length, self.floors = counting, max_length, floors
        self.moves = np.zeros((0, 1), dtype=np.int32)  # (routes, steps), padded with -1
        self.scores = np.zeros((0, len(states.start)))
        extremes, self.scale = best_of_each(states, feedback)
        self._add(extremes, None, feedback)
        self.weights, self.near = steered(states, steps, self.scale, floors, feedback)
        self.ahead = Completions.of(states, self.weights, feedback)

    @property
    def objectives(self) -> np.ndarray:
        return self.scores[:, : len(OBJECTIVES)]

    def run_beams(self, tolerance: float, exact_values: bool, feedback: Feedback) -> None:
        """Runs a beam from each end. Each is greedy, but they seldom miss the same routes."""
        turned, original = self.states.backwards()
        behind = Completions.of(turned, self.weights, feedback)
        beam = Beam(self.states, self.ahead, turned, behind, original, self.near)
        if isinstance(self.counting, CountedOnce) and not exact_values:
            beam.counting = self.counting
            beam.stop_row = self.graph.stop_row[np.append(self.graph.head[self.states.link], 0)]
        grid = Grid(self.scale, FORWARD_CELL * tolerance / 100, self.max_length, self.floors)
        self._add(*beam.run(grid, feedback.part(0, 0.65)), feedback)

        grid = Grid(self.scale, BACKWARD_CELL * tolerance / 100, self.max_length, self.floors)
        moves, scores = beam.backwards().run(grid, feedback.part(0.65, 1))
        moves = np.where(moves >= 0, original[moves], -1)[:, ::-1]
        if not exact_values:
            # These scores are too high if anything, so one that the pool beats need not be redone.
            both = np.vstack([self.objectives, scores[:, : len(OBJECTIVES)]])
            hopeful = non_dominated(both, feedback) - len(self.scores)
            moves = moves[hopeful[hopeful >= 0]]
        self._add(moves, scores if exact_values else None, feedback)

    def moves_between_routes(self) -> np.ndarray:
        """Returns all the moves from a state of some route in the pool to another such state."""
        states, visited = self.states, np.arange(self.states.size) == 0
        visited[states.target[self.moves[self.moves >= 0]]] = True
        return np.flatnonzero(visited[states.source] & visited[states.target])

    def prove(
        self, gap: float, most_labels: int, feedback: Feedback, among: np.ndarray | None = None
    ) -> None:
        """Adds every route that is more than the share ``gap`` from those in the pool.

        If ``among`` is given, only routes of those moves are sought.
        """
        states, ahead = self.states, self.ahead
        if among is not None:
            states = states.with_only(among)
            ahead = Completions.of(states, self.weights, feedback)
        known = few_that_cover(self.objectives, gap, feedback)
        # Made better by the gap, the known scores cover all that need not be found.
        known = known.copy()
        known[:, BENEFITS] += gap * known[:, BENEFITS].max(axis=0, initial=0)
        known[:, DIST] /= 1 + gap
        moves = sweep(
            states,
            ahead,
            known,
            max_length=self.max_length,
            floors=self.floors,
            most_labels=most_labels,
            feedback=feedback,
        )
        self._add(moves if among is None else np.append(among, -1)[moves], None, feedback)

    def _add(self, moves: np.ndarray, scores: np.ndarray | None, feedback: Feedback) -> None:
        """Adds routes to the pool, and keeps those within the limits that none beats.

        Routes that come with no scores are scored from their stops.
        """
        if scores is None:
            scores = score(self.graph, self.counting, _links(self.states, moves), feedback)
        width = max(moves.shape[1], self.moves.shape[1])
        moves = np.vstack([_padded(self.moves, width), _padded(moves, width)])
        scores = np.vstack([self.scores, scores])
        short_enough = scores[:, DIST] <= self.max_length + LENGTH_SLACK
        kept = np.flatnonzero(short_enough & above(scores, self.floors))
        kept = kept[non_dominated(scores[kept], feedback)]
        self.moves, self.scores = moves[kept], scores[kept]


def score(
    graph: Graph, counting: Counting, routes: list[np.ndarray], feedback: Feedback
) -> np.ndarray:
    """Returns the (routes, objectives) scores of routes that are given as links."""
    served = counting.totals([graph.stops_of(links) for links in routes], feedback)
    return as_scores(served, membership(routes, len(graph.length)) @ graph.link_values)


def _padded(moves: np.ndarray, width: int) -> np.ndarray:
    return np.pad(moves, ((0, 0), (0, width - moves.shape[1])), constant_values=-1)


def _links(states: States, moves: np.ndarray) -> list[np.ndarray]:
    used = moves >= 0
    ends = np.cumsum(used.sum(axis=1)).tolist()
    links = states.link[moves[used]]
    return [links[start:end] for start, end in zip([0, *ends], ends)]


def too_large(tolerance: float = np.inf) -> UserError:
    """Returns the error for the user when a search at this tolerance passes its limits."""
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
