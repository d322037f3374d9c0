"""Plans every line of a network against itself, and ranks them by room for improvement."""

from __future__ import annotations

from dataclasses import dataclass, field, replace

import numpy as np

from ..demand.footprints import share_outside
from ..errors import UserError
from ..feedback import Feedback
from ..lines import is_loop
from ..objectives import percent_gains
from ..roads.matching import FARTHEST_STOP, FARTHEST_TERMINAL
from ..roads.restricted import RestrictedNetwork
from ..roles import BEST
from ..service import Service
from ..stops import Stops
from ..text import tr
from . import window
from .appraisal import Appraisal, appraise
from .request import Request
from .study_area import StudyArea

_MOST_OUTSIDE = 0.2  # of a line's stops, beyond the demand; with more, its gains mean nothing


@dataclass
class Review:
    stops: Stops
    shape: np.ndarray | None = None  # (n, 2) metres
    appraisal: Appraisal | None = None  # of the best route that beats the line, or of no route
    room: float | None = None  # the mean of that route's percent gains
    rank: int | None = None
    reason: str = ""  # why it was set aside
    warnings: list[str] = field(default_factory=list)  # its own, not the whole network's


def review_lines(
    area: StudyArea, reviews: list[Review], request: Request, service: Service, feedback: Feedback
) -> RestrictedNetwork:
    """Fills in each review, and returns the roads under them all.

    A line that cannot be planned gets a reason, and stops nothing.
    """
    box = window.box_around(np.vstack([each.stops.xy for each in reviews]), window.BESIDE_A_NETWORK)
    area.load(box, feedback)
    network = area.network(box, feedback)
    for index, review in enumerate(reviews):
        part = feedback.part(index / len(reviews), (index + 1) / len(reviews)).muted()
        part.progress(0)
        review.reason = _reason_to_set_aside(review, network, area, part)
        if not review.reason:
            try:
                own = replace(request, existing=review.stops, existing_shape=review.shape)
                _plan(review, area, own, service, part)
            except UserError as error:
                review.reason = str(error)
            review.warnings = [text for text in part.warnings if text not in feedback.warnings]
    _rank(reviews, feedback)
    return network


def _reason_to_set_aside(
    review: Review, network: RestrictedNetwork, area: StudyArea, feedback: Feedback
) -> str:
    xy = review.stops.xy
    if is_loop(xy):
        return tr("A loop: plan it with Plan a route, through VIA points.")
    farthest = FARTHEST_STOP if review.shape is None else FARTHEST_TERMINAL  # a shape can bridge
    if away := int((network.edges.nearest(xy).distance > farthest).sum()):
        text = tr("Leaves the data: {count} of {total} stops are off the roads.")
        return text.format(count=away, total=len(xy))
    share, layer = share_outside(area.demand_near(xy, feedback).footprints, xy)
    if share > _MOST_OUTSIDE:
        text = tr('Leaves the data: {share:.0%} of its stops are outside the area of "{layer}".')
        return text.format(share=share, layer=layer)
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
