"""Plans every line of a network against itself, and ranks them by room for improvement."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from ..demand.catchment import Demand
from ..errors import UserError
from ..feedback import Feedback
from ..objectives import percent_gains
from ..roads.candidates import Siting
from ..roads.matching import FARTHEST_STOP
from ..roads.network import Network
from ..roles import BEST
from ..stops import Stops
from ..text import tr
from .planner import Plan, plan
from .request import Request
from .road_setup import road_space
from .route import scores_of


@dataclass
class Review:
    stops: Stops
    is_loop: bool
    plan: Plan | None = None  # cut down to the best route that beats the line, if there is one
    room: float | None = None  # the mean of that route's three percent gains
    rank: int | None = None
    reason: str = ""  # why there is no plan
    warnings: str = ""


def review_lines(
    reviews: list[Review],
    network: Network,
    siting: Siting,
    request: Request,
    demand: Demand,
    feedback: Feedback,
) -> None:
    """Fills in each review. A line that cannot be planned gets a reason, and stops nothing."""
    near_roads = network.edges.every(100)[0]
    demand = demand.prepared(near_roads, feedback, margin=FARTHEST_STOP + 50)
    for index, review in enumerate(reviews):
        part = feedback.part(index / len(reviews), (index + 1) / len(reviews)).muted()
        part.progress(0)
        away = int((network.edges.nearest(review.stops.xy).distance > FARTHEST_STOP).sum())
        if review.is_loop:
            review.reason = tr("A loop: plan it with Plan a route, through VIA points.")
        elif away:
            review.reason = tr(
                "Leaves the data: {count} of {total} stops are off the roads."
            ).format(count=away, total=len(review.stops))
        else:
            try:
                _plan(
                    review, network, siting, replace(request, existing=review.stops), demand, part
                )
            except UserError as error:
                review.reason = str(error)
            review.warnings = " ".join(part.warnings)
    ranked = sorted((each for each in reviews if each.plan), key=lambda each: -(each.room or 0))
    for rank, review in enumerate(ranked, 1):
        review.rank = rank
    if warned := sum(bool(review.warnings) for review in ranked):
        text = tr("{count} ranked lines have warnings of their own, in the field Warnings.")
        feedback.warn(text.format(count=warned))
    if len(ranked) < len(reviews):
        feedback.warn(
            tr("{count} of {total} lines were not reviewed. The field Reason says why.").format(
                count=len(reviews) - len(ranked), total=len(reviews)
            )
        )


def _plan(
    review: Review,
    network: Network,
    siting: Siting,
    request: Request,
    demand: Demand,
    feedback: Feedback,
) -> None:
    found = plan(
        road_space(network, siting, request, feedback), request, lambda _: demand, feedback
    )
    if found.existing is None or not (found.existing.pop or found.existing.poi):
        raise UserError(tr("Leaves the data: it serves none of the people or places given."))
    best = [route for route in found.routes if BEST in route.roles]
    review.plan, review.room = found.only(best), 0.0
    if best:
        review.room = float(
            np.nanmean(percent_gains(scores_of(best), scores_of([found.existing])[0]))
        )
