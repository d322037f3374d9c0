"""Plans or advises on every line of a network, and ranks them by room for improvement."""

from __future__ import annotations

from dataclasses import dataclass, field, replace
from typing import Callable

import numpy as np

from .. import boxes
from ..demand.footprints import share_outside
from ..errors import UserError
from ..feedback import Doubt, Feedback, doubts
from ..gtfs.headways import LineService
from ..network.service import Service
from ..objectives import percent_gains
from ..planning import window
from ..planning.figures.appraisal import Appraisal, appraise
from ..planning.request import Request
from ..planning.standing import Standing
from ..planning.study_area import StudyArea
from ..polylines import is_loop
from ..roads.matching import FARTHEST_STOP, FARTHEST_TERMINAL
from ..roads.restricted import RestrictedNetwork
from ..roles import BEST
from ..stops import Stops
from ..text import sentences, tr
from .adviser import advise
from .brief import Brief
from .evidence import doubt_plan
from .works import works_in_words

_MOST_OUTSIDE = 0.2  # of a line's stops, beyond the demand; with more, its gains mean nothing


@dataclass
class Review:
    """A review holds one line of a network, and what planning or advising on it found."""

    stops: Stops
    shape: np.ndarray | None = None  # (n, 2) metres
    runs: LineService | None = None  # by the feed
    # Given the request, all that is known of the line; None where no advice is wanted.
    brief: Callable[[Request, Feedback], Brief] | None = None
    appraisal: Appraisal | None = None  # of the advice, or the best route that beats the line
    room: float | None = None  # the advice's merit, or the mean of that route's percent gains
    rank: int | None = None
    reason: str = ""  # why it was set aside
    keep: str = ""  # why the advice is to keep it
    change: str = ""  # what the advice does, in the names of streets and stops
    warnings: list[str] = field(default_factory=list)  # its own, not the whole network's


def review_lines(
    area: StudyArea, reviews: list[Review], request: Request, service: Service, feedback: Feedback
) -> RestrictedNetwork:
    """Fills in each review, and returns the roads under them all.

    A line that cannot be planned gets a reason, and stops nothing. With advice, it is kept.
    """
    box = boxes.box_around(np.vstack([each.stops.xy for each in reviews]), window.BESIDE_A_NETWORK)
    area.load(box, feedback)
    network = area.network(box, feedback)
    for index, review in enumerate(reviews):
        part = feedback.part(index / len(reviews), (index + 1) / len(reviews)).muted()
        part.progress(0)
        review.reason = "" if review.brief else _reason_to_set_aside(review, network, area, part)
        if not review.reason:
            try:
                own = replace(request, existing=review.stops, existing_shape=review.shape)
                own.must_serve = _on_the_line(request, review.stops)
                if review.brief:
                    _advise(review, area, review.brief(own, part), part)
                else:
                    _plan(review, area, own, service, part)
            except UserError as error:
                if review.brief:
                    review.keep = sentences(tr("It cannot be judged on this data."), str(error))
                    review.room = 0.0
                else:
                    review.reason = str(error)
            review.warnings = [text for text in part.warnings if text not in feedback.warnings]
    _rank(reviews, feedback)
    return network


def _reason_to_set_aside(
    review: Review, network: RestrictedNetwork, area: StudyArea, feedback: Feedback
) -> str:
    xy = review.stops.xy
    if is_loop(xy):
        return tr("A loop: turn on ADVISE, or plan it with Plan a route, through VIA points.")
    farthest = FARTHEST_STOP if review.shape is None else FARTHEST_TERMINAL  # a shape can bridge
    if away := int((network.edges.nearest(xy).distance > farthest).sum()):
        text = tr("Leaves the data: it is off the roads at {count} of {total} stops.")
        return text.format(count=away, total=len(xy))
    share, layer = share_outside(area.demand_near(xy, feedback).footprints, xy)
    if share > _MOST_OUTSIDE:
        text = tr('Leaves the data: {share:.0%} of its stops are outside the area of "{layer}".')
        return text.format(share=share, layer=layer)
    return ""


def _on_the_line(request: Request, line: Stops) -> Stops | None:
    """Returns those points that must be served which this line serves today."""
    if not (points := request.must_serve):
        return None
    return points.take(
        np.flatnonzero(Standing.of(line.xy).near(points.xy, None, request.reach or 0))
    )


def _advise(review: Review, area: StudyArea, brief: Brief, feedback: Feedback) -> None:
    advice = advise(area, brief, feedback, shows_others=False)
    chosen = [advice.advised] if advice.advised else []
    appraisal = advice.appraisal.of_only([route.number - 1 for route in chosen])
    review.appraisal, review.room = _without_data(appraisal, area), 0.0
    review.keep = advice.reason
    if chosen:
        review.room = appraisal.figures["Merit"][0]
        review.change = works_in_words(advice.works_of(chosen[0]))


def _without_data(appraisal: Appraisal, area: StudyArea) -> Appraisal:
    """Returns an appraisal without its roads and catchments.

    A city's lines would not fit in memory with all of theirs.
    """
    plan = appraisal.plan
    return replace(appraisal, plan=replace(plan, scorer=area.scorer(plan.stops), network=None))


def _plan(
    review: Review, area: StudyArea, request: Request, service: Service, feedback: Feedback
) -> None:
    # Only a route that beats the line is wanted, so none longer need be sought.
    plan = area.plan(replace(request, max_stretch=1), feedback)
    if plan.existing is None or not (plan.existing.pop or plan.existing.poi):
        raise UserError(tr("Leaves the data: it serves none of the people or places given."))
    doubt_plan(plan, feedback)
    best = [route for route in plan.routes if BEST in route.roles]
    appraisal = appraise(replace(plan, routes=best), request.rules, service, feedback.muted())
    review.appraisal, review.room = _without_data(appraisal, area), 0.0
    if best:
        review.room = float(np.nanmean(percent_gains(best[0].score, plan.existing.score)))


def _rank(reviews: list[Review], feedback: Feedback) -> None:
    ranked = sorted(
        (each for each in reviews if not each.reason),
        key=lambda each: (bool(each.keep), each.appraisal is None, -(each.room or 0)),
    )
    for rank, review in enumerate(ranked, 1):
        review.rank = rank
    doubted = sum(bool(doubts(review.warnings)) for review in ranked)
    # Lines that leave the data put no doubt on the advice for those that are inside it.
    sound = [not doubts(each.warnings) for each in ranked if each.change]
    if doubted > len(ranked) / 2 and sum(sound) <= len(sound) / 2:
        text = tr(
            "This answer rests on almost nothing: {count} of the {total} ranked lines have hardly "
            "any people or places within walking distance. Check that both layers cover the area."
        )
        feedback.warn(Doubt(text.format(count=doubted, total=len(ranked))))
    if warned := sum(bool(review.warnings) for review in ranked):
        text = tr("Ranked lines with warnings of their own: {count}. See the field Warnings.")
        feedback.warn(text.format(count=warned))
    if len(ranked) < len(reviews):
        feedback.warn(
            tr(
                "Lines that were not reviewed: {count} of {total}. The field Reason says why."
            ).format(count=len(reviews) - len(ranked), total=len(reviews))
        )
