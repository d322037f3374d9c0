"""From a brief to advice: search each level, choose, and gather every figure."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from .. import boxes
from ..errors import UserError
from ..feedback import Caveat, Feedback
from ..planning import window
from ..planning.figures.appraisal import appraise
from ..planning.fronts.pool import Pool
from ..planning.plan import Plan
from ..planning.study_area import StudyArea, with_caveats
from ..text import sentences, tr
from .access import OptionAccess
from .advice import Advice
from .assembly import Assembler
from .brief import Brief
from .choice import Chooser, advised
from .evidence import doubt_plan
from .figures import add_figures
from .levels import MODEST, STANDING
from .options import OptionSearch
from .round_trips import RoundTrips
from .shortlist import Shown


def advise(area: StudyArea, brief: Brief, feedback: Feedback, *, free_hand: bool = True) -> Advice:
    """Advises on a line.

    Without a ``free_hand``, only the shortlist has returns and costs, and no bold option is sought.
    """
    # A bus that leaves and arrives as it does today can turn as it does today.
    request = replace(brief.request, keeps_to_the_line=True)
    space = area.road_space(request, _window(brief), feedback.part(0, 0.1))
    today, scorer = space.existing, area.scorer(space.stops)
    if today is None:
        raise ValueError("Advice needs an existing line.")
    trips = RoundTrips(area, space.router.network, today, brief, feedback)
    search = OptionSearch(
        area, space, today, brief, scorer, trips, feedback.part(0.1, 0.7), free_hand
    )
    pools = search.pools()
    if not (today.pop or today.poi):
        raise UserError(tr("Today's line serves none of the people or places given. Check them."))

    judge, access, choosing = search.judge, None, feedback.part(0.9, 0.9)
    if brief.journeys:
        access = OptionAccess(brief.journeys, trips, judge.way, choosing)
    chooser = Chooser(space, judge, trips, search.limits.cautious_calls, access, choosing)
    standing = pools.steady_on_todays_streets + pools.steady_standing + pools.standing
    modest = pools.steady_modest + pools.modest
    assembler, best = Assembler(standing + modest, judge, access, choosing), []
    for level, found in ((STANDING, standing), (MODEST, modest)):
        limits = search.limits.of(level)
        best.append(chooser.best(limits, assembler.options(limits) + found))
    choice = advised(*best)

    shown = Shown(pools, chooser, brief.request.tolerance)
    shown.name_best_of_each_level([each for each in best if each], choice)
    if free_hand or access:
        shown.plan_every_return()
    shown.name_best_for_journeys()
    routes, options = shown.numbered()
    scorer.score(routes, feedback)
    plan = Plan(routes, today, scorer, network=space.router.network, standing=space.standing)
    advice = Advice(
        brief.workings.name,
        appraise(plan, search.rules, trips.running.service, feedback.muted()),
        trips,
        judge.weigh(options),
        {route: each.trip for route, each in shown.candidates.items() if each.trip},
        choice.route if choice else None,
        interchanges=[required.name for required in search.limits.interchanges],
        access=access,
    )
    if choice is None:
        advice.reason = sentences(
            chooser.why_keep(sum(pools, Pool())), *search.remarks_on_keeping()
        )
    add_figures(advice, brief.other_stops, feedback)
    if access and brief.workings.typed:
        text = tr(
            "Access is for the change of route alone, on today's trips. The speed, headway or "
            "hours that were typed bear on minutes, vehicles, cost and the proposed feed."
        )
        feedback.warn(Caveat(text))
    advice.appraisal = replace(advice.appraisal, plan=with_caveats(plan, feedback))
    doubt_plan(advice.appraisal.plan, feedback)
    return advice


def _window(brief: Brief) -> np.ndarray:
    box = window.for_request(brief.request)
    if brief.back:
        return boxes.joined(box, boxes.box_around(brief.back.xy, window.BESIDE_A_LINE))
    return box
