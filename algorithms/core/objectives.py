"""What routes are judged on.

A *score* is a row with a value for each objective, and ``scores`` is a (routes, objectives) array.
The search weighs two benefits that stops bring against one cost that legs bring. Any further
concern is a limit (see ``planning/limits.py`` and ``search/floors.py``) or a figure that is only
reported.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from . import roles


class Objective(NamedTuple):
    """An objective is one thing that routes are judged on, with its fields and its sign."""

    field: str  # in the layers of routes
    gain_field: str
    sign: int  # 1 where more is better, -1 where less is
    role: str  # of the route that does best on it


OBJECTIVES = (
    Objective("Pop", "Pop_gain", 1, roles.MOST_PEOPLE),
    Objective("POI", "POI_gain", 1, roles.MOST_PLACES),
    Objective("Dist", "Dist_gain", -1, roles.SHORTEST),  # metres
)
POP, POI, DIST = range(len(OBJECTIVES))
BENEFITS = slice(POP, DIST)
# Times these, a larger value is the better in every column.
SIGNS = np.array([objective.sign for objective in OBJECTIVES])


def percent_gains(scores: np.ndarray, base: np.ndarray) -> np.ndarray:
    """Returns each score's percent change from the base, positive if better, as in the paper.

    The result has the shape of ``scores``, and is NaN against a base of 0.
    """
    change = (100 * (scores - base) * SIGNS).round(6) + 0.0  # the sum turns -0.0 into 0.0
    return np.divide(change, base, out=np.full(change.shape, np.nan), where=base != 0)
