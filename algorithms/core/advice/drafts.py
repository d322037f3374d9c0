"""Judges a route that was made by hand exactly as a line's options are judged."""

from __future__ import annotations

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ..feedback import Feedback, caveats
from ..network.service import Service
from ..planning.drafts.draft_scorer import Draft, Scored
from ..planning.plan import Plan
from ..planning.request import Request
from ..planning.route import Route
from ..planning.standing import Standing
from ..planning.study_area import StudyArea
from .advice import Advice
from .brief import Brief
from .evidence import doubt_plan
from .figures import add_figures
from .judge import Judge
from .line_limits import rules_beside
from .reaches import gains_by_reach
from .round_trips import RoundTrips


class Judged(NamedTuple):
    """A judged draft has its figures and the rules that it breaks, and with a brief a verdict."""

    scored: Scored
    advice: Advice | None


class DraftJudge:
    """A draft judge scores routes that are made by hand, among some (n, 2) points.

    With a brief, a draft gets the spacing, the return, the costs and the verdict of its advice.
    """

    def __init__(
        self,
        area: StudyArea,
        request: Request,
        service: Service,
        brief: Brief | None,
        xy: np.ndarray,
        feedback: Feedback,
    ) -> None:
        request = replace(request, may_leave_the_roads=brief is not None)
        self.scorer, self._area, self._service = area.draft_scorer(request), area, service
        self._brief = brief
        self._known: tuple[object, RoundTrips, list[str]] | None = None
        xy = np.vstack([xy, brief.back.xy]) if brief and brief.back else xy
        if brief and (today := self.scorer.today(xy, feedback)):
            self.scorer.request = replace(request, rules=rules_beside(today, request.rules))

    def judge(self, draft: Draft, feedback: Feedback, *, quick: bool = False) -> Judged:
        """Scores a draft and, if there is a brief, weighs it against today's line.

        If ``quick``, it leaves out the return and all that depends on that.
        """
        scored = self.scorer.score(draft, self._service, feedback, quick=quick)
        plan = scored.appraisal.plan
        if not quick:
            doubt_plan(plan, feedback)
        if self._brief is None or plan.existing is None:
            return Judged(scored, None)
        round_trips = self._round_trips(plan, plan.existing, self._brief, feedback)
        way = round_trips.way(scored.route, plan.stops, plan.existing.stops)
        if quick:
            for name in ("Vehicles", "Cost", "Beats"):
                scored.appraisal.figures[name] = [None]
            scored.appraisal.figures["Minutes"] = [round_trips.running.minutes(way)]
            return Judged(scored, None)
        appraisal, route = scored.appraisal, scored.route
        option = Judge(plan.scorer, plan.existing, round_trips, feedback).option(route)
        gains = gains_by_reach(self._area, plan.scorer, plan.existing, [route], feedback)
        advice = Advice(
            self._brief.workings.name, appraisal, round_trips, [option], gains, is_of_a_draft=True
        )
        add_figures(advice, self._brief.other_stops, feedback)
        plan.caveats = caveats(feedback.warnings)
        return Judged(scored, advice)

    def _round_trips(
        self, plan: Plan, today: Route, brief: Brief, feedback: Feedback
    ) -> RoundTrips:
        """Returns the round trips of today's line, planned again only if the roads have changed."""
        roads, standing = plan.network, plan.standing or Standing.of(plan.stops.xy[today.stops])
        if self._known is None or self._known[0] is not roads:
            said = feedback.muted()
            self._known = (
                roads,
                RoundTrips(self._area, roads, today, standing, brief, said),
                said.warnings,
            )
        feedback.repeat(self._known[2])
        return self._known[1]
