"""Limits on sums along a route, such as today's people that it must keep.

A score may have further columns after its objectives, each with a *floor* that a whole route must
reach. The searches refuse routes below a floor, and steer clear by giving its column a weight.
"""

from __future__ import annotations

import numpy as np

from ..feedback import Feedback
from ..objectives import BENEFITS, DIST, OBJECTIVES
from .completions import Completions, weightings
from .states import States

FURTHER = slice(len(OBJECTIVES), None)
_ROUNDING = 1e-9  # of a floor

# The weight that just holds a floor is sought for a few weightings, from this one and by these
# factors in turn. Other weightings borrow from the nearest.
_PROBE_STEPS, _FIRST_WEIGHT, _FACTORS = 3, 0.3, (12.0, 3.5, 1.9, 1.4)
_VARIETY = (1.0, 0.4, 2.0, 0.7, 5.0)  # so that a label finds both bolder and safer neighbours
_OVERRIDING = 100.0


def as_scores(counted: np.ndarray, linked: np.ndarray) -> np.ndarray:
    """Puts in order the columns that stops bring, people first, and those that links bring."""
    return np.hstack(
        [counted[:, BENEFITS], linked[:, :1], counted[:, BENEFITS.stop :], linked[:, 1:]]
    )


def counted_columns(count: int) -> list[int]:
    """Returns where ``as_scores`` puts this many counted columns."""
    return [column for column in range(count + 1) if column != DIST]


def above(scores: np.ndarray, floors: np.ndarray, rounding: float = _ROUNDING) -> np.ndarray:
    """Marks the scores that reach every floor, as (n,) bool."""
    return (scores[:, FURTHER] >= floors - rounding * np.abs(floors)).all(axis=1)


def steered(
    states: States, steps: int, scale: np.ndarray, floors: np.ndarray, feedback: Feedback
) -> tuple[np.ndarray, np.ndarray]:
    """Returns the weightings, each with a weight for every floor, and each one's nearest.

    With floors, a last weighting is added that cares for little else.
    """
    goals, further = scale[: FURTHER.start], scale[FURTHER]
    weights, near = weightings(steps, goals)
    if not len(floors):
        return weights, near
    probes = weightings(_PROBE_STEPS, goals)[0]
    holding = np.full((len(probes), len(floors)), _FIRST_WEIGHT)
    for factor in _FACTORS:
        tried = np.hstack([probes, holding / further]).astype(weights.dtype)
        best = Completions.of(states, tried, feedback).score[:, 0].T + states.start
        holding *= np.where(best[:, FURTHER] < floors, factor, 1 / factor)
    nearest = (((weights[:, None] - probes) * goals) ** 2).sum(axis=2).argmin(axis=1)
    variety = np.random.default_rng(0).choice(_VARIETY, (len(weights), len(floors)))
    weights = np.hstack([weights, holding[nearest] * variety / further])
    safest = np.append(weights[:, : FURTHER.start].mean(axis=0), _OVERRIDING / further)
    around = np.linspace(0, len(weights), near.shape[1], dtype=np.int64)[::-1]
    return np.vstack([weights, safest]).astype(probes.dtype), np.vstack([near, around])
