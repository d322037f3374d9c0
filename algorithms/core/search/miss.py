"""A bound on how far a front falls short, where routes were left out of its search.

With rule 5 and the conflicts ignored, and moves valued too highly if anything, no route does
better under a weighting than the best path of the whole graph. That fences in any missed route.
"""

from __future__ import annotations

import numpy as np

from ..feedback import Feedback
from ..objectives import BENEFITS, DIST, OBJECTIVES
from . import move_values
from .completions import Completions, weightings
from .counting import CountedOnce, Counting
from .exact import inner_corners
from .front import WEIGHTING_STEPS, few_that_cover
from .graph import Graph
from .states import States


def most_missed(
    whole: Graph, counting: Counting, found: np.ndarray, max_length: float, feedback: Feedback
) -> float:
    """Returns the most, in percent, that the gap of the (n, objectives) scores ``found`` can be."""
    links, nothing = np.arange(len(whole.tail)), np.zeros(len(OBJECTIVES))
    value = np.column_stack([0 * links, 0 * links, whole.length])
    states = States(np.arange(whole.size), whole.tail, whole.head, links, value, nothing)
    states = states.trimmed(max_length) or states
    if isinstance(counting, CountedOnce):
        states = move_values.after_last_stops(whole, states, counting, feedback)
    else:
        states = move_values.summed(whole, states, counting)
    objectives = slice(len(OBJECTIVES))
    states.value, states.start = states.value[:, objectives], states.start[objectives]
    top = np.maximum(found.max(axis=0), 1e-12)
    steps = next(
        n for moves, size, n in WEIGHTING_STEPS if len(states.link) < moves and states.size < size
    )
    weights = weightings(steps, top)[0]
    best = Completions.of(states, weights, feedback).worth[0] + weights @ states.start

    # A route at a gap of g lies beyond some corner that has been made better by g.
    longest = min(max_length, whole.length.sum())
    corners = inner_corners(few_that_cover(found, 0, feedback), longest)
    # Up to a gap of 1, a length over 1 + g is less by at least half of g.
    gained = weights[:, BENEFITS] @ top[BENEFITS] - corners[:, [DIST]] * weights[:, DIST] / 2
    gaps = ((best - corners @ weights.T) / gained).min(axis=1)
    return 100 * float(np.clip(gaps.max(), 0, 1))
