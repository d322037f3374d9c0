"""Plans every line of a network against itself, and ranks them by room for improvement."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from ..errors import UserError
from ..feedback import Feedback
from ..lines import is_loop
from ..objectives import percent_gains
from ..roads.matching import FARTHEST_STOP
from ..roads.network import Network
from ..roles import BEST
from ..service import Service
from ..stops import Stops
from ..text import tr
from . import window
from .appraisal import Appraisal, appraise
from .request import Request
from .study_area import StudyArea


@dataclass
class Review:
    stops: Stops
    appraisal: Appraisal | None = None  # of the best route that beats the line, or of no route
    room: float | None = None  # the mean of that route's percent gains
    rank: int | None = None
    reason: str = ""  # why it was set aside
    warnings: str = ""


def review_lines(
    area: StudyArea, lines: list[Stops], request: Request, service: Service, feedback: Feedback
) -> tuple[list[Review], Network]:
    """A review of each line, and the roads under them all.

    A line that cannot be planned gets a reason, and stops nothing.
    """
    box = window.box_around(np.vstack([line.xy for line in lines]), window.BESIDE_A_NETWORK)
    area.load(box, feedback)
    network = area.network(box, feedback)
    reviews = [Review(line) for line in lines]
    for index, review in enumerate(reviews):
        part = feedback.part(index / len(reviews), (index + 1) / len(reviews)).muted()
        part.progress(0)
        review.reason = _reason_to_set_aside(review.stops, network)
        if not review.reason:
            try:
                _plan(review, area, replace(request, existing=review.stops), service, part)
            except UserError as error:
                review.reason = str(error)
            own = (text for text in part.warnings if text not in feedback.warnings)
            review.warnings = " ".join(own)
    _rank(reviews, feedback)
    return reviews, network


def _reason_to_set_aside(line: Stops, network: Network) -> str:
    if is_loop(line.xy):
        return tr("A loop: plan it with Plan a route, through VIA points.")
    if away := int((network.edges.nearest(line.xy).distance > FARTHEST_STOP).sum()):
        text = tr("Leaves the data: {count} of {total} stops are off the roads.")
        return text.format(count=away, total=len(line))
    return ""


def _plan(
    review: Review, area: StudyArea, request: Request, service: Service, feedback: Feedback
) -> None:
    plan = area.plan(request, feedback)
    if plan.existing is None or not (plan.existing.pop or plan.existing.poi):
        raise UserError(tr("Leaves the data: it serves none of the people or places given."))
    best = [route for route in plan.routes if BEST in route.roles]
    # A city's lines would not fit in memory with all their routes, roads and catchments.
    kept = replace(plan, routes=best, scorer=area.scorer(plan.stops), network=None)
    appraisal = appraise(replace(plan, routes=best), request.rules, service, feedback.muted())
    review.appraisal, review.room = replace(appraisal, plan=kept), 0.0
    if best:
        review.room = float(np.nanmean(percent_gains(best[0].score, plan.existing.score)))


def _rank(reviews: list[Review], feedback: Feedback) -> None:
    ranked = sorted(
        (each for each in reviews if each.appraisal), key=lambda each: -(each.room or 0)
    )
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
