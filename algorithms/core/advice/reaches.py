"""The people and places that a route serves against today's line, whether it was found or drawn."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from .. import boxes
from ..demand.catchment import Demand
from ..feedback import Feedback
from ..objectives import BENEFITS, POP
from ..planning.figures.comparison import compare
from ..planning.figures.scoring import Scorer
from ..planning.route import Route
from ..planning.study_area import StudyArea

REACHES = (0.75, 1.0, 1.25)  # times RADIUS
ROBUST_WITHIN = 0.5  # percent below today's, at each of those
_ROUNDING = 1e-6  # percent


def gains_by_reach(
    area: StudyArea, scorer: Scorer, today: Route, routes: Sequence[Route], feedback: Feedback
) -> np.ndarray:
    """Returns the (routes, reaches, 2) percent gains in people and places."""
    stops, gains = [route.stops for route in (today, *routes)], []
    for share in REACHES:
        own = scorer if share == 1 or not area.has_demand else _at_reach(area, scorer, share)
        todays, *served = own.totals(stops, feedback)[:, BENEFITS]
        change = np.reshape(served, (-1, 2)) - todays
        gains.append(100 * np.divide(change, todays, out=0 * change, where=todays > 0))
    return np.stack(gains, axis=1)


def are_robust(gains: np.ndarray) -> np.ndarray:
    return (gains >= -ROBUST_WITHIN - _ROUNDING).all(axis=(1, 2))


def losses_of(
    scorer: Scorer, today: Route, routes: Sequence[Route], feedback: Feedback
) -> np.ndarray:
    """Returns the percent of today's people who lose their stop on each route."""
    found = compare(scorer, today.stops, [route.stops for route in routes], feedback)
    return (
        100 * (1 - found.kept[:, POP] / found.before[POP])
        if found.before[POP]
        else np.zeros(len(routes))
    )


def _at_reach(area: StudyArea, scorer: Scorer, share: float) -> Scorer:
    radius = share * scorer.demand.radius if scorer.demand else 0.0

    def demand_near(xy: np.ndarray, feedback: Feedback) -> Demand:
        further = radius * max(1 - 1 / share, 0)
        return replace(area.demand_near(boxes.box_around(xy, further), feedback), radius=radius)

    return Scorer(scorer.stops, demand_near)
