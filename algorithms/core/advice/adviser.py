"""From a brief to advice: find what is worth changing, choose, and gather every figure."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from .. import boxes
from ..errors import UserError
from ..feedback import Caveat, Feedback
from ..planning import window
from ..planning.figures.appraisal import appraise
from ..planning.fronts.planner import number_by_length
from ..planning.plan import Plan
from ..planning.route import Route
from ..planning.study_area import StudyArea, with_caveats
from ..text import sentences, tr
from .access import OptionAccess
from .advice import Advice
from .assembly import Assembler
from .brief import Brief
from .choice import Rule, remarks_on_keeping
from .evidence import doubt_plan
from .figures import add_figures
from .free_hand import free_hand_options
from .judge import Judge, Option
from .levels import FREE_HAND
from .line_graph import LineGraph
from .line_limits import LineLimits, rules_beside
from .link_worth import link_worth
from .reaches import gains_by_reach
from .round_trips import RoundTrips
from .shortlist import name_the_best
from .sites import sites_for
from .stretches import StretchFinder


def advise(
    area: StudyArea, brief: Brief, feedback: Feedback, *, shows_others: bool = True
) -> Advice:
    """Advises on a line. Unless it ``shows_others``, the advice is its only option."""
    # A bus that leaves and arrives as it does today can turn as it does today.
    request = replace(brief.request, keeps_to_the_line=True, may_leave_the_roads=True)
    space = area.road_space(request, _window(brief), feedback.part(0, 0.1))
    today, scorer = space.existing, area.scorer(space.stops)
    if today is None:
        raise ValueError("Advice needs an existing line.")
    trips = RoundTrips(area, space.router.network, today, space.standing, brief, feedback)
    if trips.riders is None or not trips.riders.has_neighbours:
        raise UserError(tr("Today's line serves none of the people or places given. Check them."))
    limits = LineLimits(area, space, today, brief, feedback)
    rules = rules_beside(today, request.rules)
    given, required_calls = len(request.given_stops), limits.asked.required_calls
    space.open = sites_for(space, today, given, required_calls, feedback)

    graph = LineGraph(
        space, space.open, rules, limits.pinned | limits.shared, limits.unknown, feedback
    )
    worth = link_worth(graph, trips.riders, trips.running.service, feedback)
    finder = StretchFinder(graph, worth, required_calls, feedback)
    judge, rule = Judge(scorer, today, trips, feedback), Rule(limits, trips.riders)
    assembler = Assembler(graph, finder, judge, rule, feedback.part(0.1, 0.3))
    options = assembler.options()
    access = OptionAccess(brief.journeys, feedback.part(0.3, 0.3)) if brief.journeys else None
    advised, reason = rule.choose(
        options, assembler.obstacles, lambda trip: bool(access and access.does_harm(trip))
    )

    if shows_others:
        bold = free_hand_options(
            space, scorer, request, limits.free_hand, trips.running.service, feedback.part(0.3, 0.6)
        )
        options = _with_bold(options, bold, judge, limits, feedback.part(0.6, 0.9))
    else:
        options, access = ([advised], access) if advised else ([], None)
    options = options or [judge.option(replace(today))]
    if shows_others:
        name_the_best(options, advised, access)
    number_by_length([each.route for each in options])
    options.sort(key=lambda each: each.route.number)

    routes = [each.route for each in options]
    scorer.score([*routes, today], feedback)
    plan = Plan(routes, today, scorer, network=space.router.network, standing=space.standing)
    advice = Advice(
        brief.workings.name,
        appraise(plan, rules, trips.running.service, feedback.muted()),
        trips,
        options,
        gains_by_reach(area, scorer, today, routes, feedback),
        advised.route if advised else None,
        "" if advised else sentences(reason, *remarks_on_keeping(space, today, limits)),
        limits.interchanges,
        access,
    )
    feedback.progress(0.9)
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


def _with_bold(
    options: list[Option], routes: list[Route], judge: Judge, limits: LineLimits, feedback: Feedback
) -> list[Option]:
    """Adds those of a free hand. One that passes for cautious must do all that those do."""
    bold = []
    for done, route in enumerate(routes):
        feedback.progress(done / len(routes))
        bold.append(judge.option(route))
    honest = [each for each in bold if each.level is FREE_HAND or limits.are_called_at(each.route)]
    return list(dict.fromkeys(options + honest)) or list(dict.fromkeys(bold))


def _window(brief: Brief) -> np.ndarray:
    request = brief.request
    parts = [each.xy for each in (request.existing, brief.back) if each]
    parts += [each for each in (request.existing_shape, brief.back_shape) if each is not None]
    return boxes.box_around(np.vstack(parts), window.BESIDE_A_LINE)
