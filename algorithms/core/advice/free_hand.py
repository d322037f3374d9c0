"""The options of a free hand: the front of people, places and running time, with no caution."""

from __future__ import annotations

import numpy as np

from ..errors import UserError
from ..feedback import Feedback
from ..network.service import Service
from ..planning.figures.scoring import Scorer
from ..planning.fronts.corridor import Corridor, CorridorBuilder
from ..planning.fronts.linking import ProgressMeasure
from ..planning.fronts.pool import Searcher
from ..planning.limits import Limits
from ..planning.request import Request
from ..planning.route import Route
from ..planning.spaces.road_space import RoadSearchSpace
from ..rules import Rules
from ..search.front import thin
from ..text import tr
from .line_limits import rules_beside

_SLOWER = (1.0, 1.25, 2.0)  # times today's running time, in turn, until there is an option


def free_hand_options(
    space: RoadSearchSpace,
    scorer: Scorer,
    request: Request,
    limits: Limits,
    service: Service,
    feedback: Feedback,
) -> list[Route]:
    """Returns those that are no slower than today, if any is. They call at the open positions."""
    if (today := space.existing) is None:
        raise ValueError("Advice needs an existing line.")
    stop_cost = service.speed / 3.6 * service.dwell  # metres
    measures = [(ProgressMeasure.along_line(space, today), rules_beside(today, request.rules))]
    measures += [] if today.is_loop else [(ProgressMeasure.straight(space), request.rules)]

    def corridor(measure: ProgressMeasure, rules: Rules, time: float) -> Corridor | None:
        builder = CorridorBuilder(space, rules, request.tolerance, feedback, time)
        found = builder.within(measure, rules.max_spacing, time)
        if found is None and measure.follows_line and time > todays_time:
            found = builder.bridged(measure, time)
        own = int(rules.too_long(today.gaps).sum())
        return found and found.allowing(max(own, found.long_legs), time)

    todays_time = today.dist + stop_cost * len(today.gaps)
    try:
        for time in np.multiply(_SLOWER, todays_time).tolist():
            if corridors := list(filter(None, (corridor(*each, time) for each in measures))):
                searcher = Searcher(scorer, today, request.tolerance, time, stop_cost)
                if pool := searcher.search(corridors, limits, feedback):
                    return pool.take(thin(pool.scores, request.tolerance, feedback)).drawn(
                        space, feedback
                    )
    except UserError as error:
        text = tr("No option with a free hand is shown, which does not bear on the advice. {error}")
        feedback.warn(text.format(error=error))
    return []
