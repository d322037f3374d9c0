"""The steps from a search space to its front: search each corridor, merge, thin and draw."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from ...feedback import Feedback
from ...rules import Rules
from ...search.dominance import beats, non_dominated
from ...search.front import thin
from ...text import tr
from ..figures.scoring import Scorer
from ..limits import Limits, no_route
from ..plan import Plan
from ..request import Request
from ..route import Route
from ..spaces.search_space import SearchSpace
from . import strategy
from .corridor import Corridor, CorridorBuilder
from .pool import Pool, Searcher
from .shortlist import shortlist


@dataclass
class Setup:
    """A setup holds a request with the corridors that are to be searched for it."""

    request: Request
    limits: Limits
    builder: CorridorBuilder
    corridors: list[Corridor]
    max_length: float  # metres

    @classmethod
    def of(cls, space: SearchSpace, request: Request, feedback: Feedback) -> Setup:
        limits = request.limits_in(space, feedback)
        space.rations_stops = limits.max_new_stops is not None
        builder = CorridorBuilder(space, request.rules, request.tolerance, feedback)
        return cls(request, limits, builder, *strategy.first_corridors(builder, request, limits))

    @property
    def space(self) -> SearchSpace:
        return self.builder.space


def find_front(setup: Setup, scorer: Scorer, feedback: Feedback) -> Plan:
    space, request, existing = setup.space, setup.request, setup.space.existing
    pool = _search(setup, setup.limits, scorer, feedback.part(0, 0.95))
    if not pool:
        quietly = feedback.part(0.95, 0.95).muted()
        raise no_route(setup.limits, lambda other: bool(_search(setup, other, scorer, quietly)))

    front = pool.take(non_dominated(pool.scores, feedback))
    roles = shortlist(front.scores, existing.score if existing else None, request.balance)
    chosen = np.union1d(thin(front.scores, request.tolerance, feedback), list(roles))
    routes = front.take(chosen).drawn(space, feedback)
    for row, route in zip(chosen.tolist(), routes):
        route.roles = roles.get(row, ())
    scorer.score(routes, feedback)
    number_by_length(routes)
    warn_of_long_legs(routes, request.rules, feedback)
    return Plan(routes, existing, scorer, setup.max_length, standing=space.standing)


def _search(setup: Setup, limits: Limits, scorer: Scorer, feedback: Feedback) -> Pool:
    existing, max_length = setup.space.existing, setup.max_length
    searcher = Searcher(scorer, existing, setup.request.tolerance, max_length)
    pool = searcher.search(setup.corridors, limits, feedback.part(0, 0.95))
    if existing and not beats(pool.scores, existing.score).any():
        builder = replace(setup.builder, feedback=feedback)
        longest = min(existing.dist, max_length) if pool else max_length
        if wider := strategy.with_todays_long_legs(builder, existing, longest):
            extra = searcher.search([wider], limits, feedback.part(0.95, 1))
            pool += extra.take(np.flatnonzero(beats(extra.scores, existing.score) | (not pool)))
    return pool


def number_by_length(routes: list[Route]) -> None:
    routes.sort(key=lambda route: (round(route.dist, 6), -route.pop))
    for number, route in enumerate(routes, 1):
        route.number = number


def warn_of_long_legs(routes: list[Route], rules: Rules, feedback: Feedback) -> None:
    counts = [int(rules.too_long(route.gaps).sum()) for route in routes if rules.bridge_gaps]
    if any(counts):
        feedback.warn(
            tr(
                "Gaps with no place for a stop were bridged. Options with long legs over "
                "MAX_SPACING ({most:g} m): {routes} of {total}, with up to {count} each, the "
                "longest {longest:.0f} m. The field LongLegs counts them."
            ).format(
                routes=np.count_nonzero(counts),
                total=len(routes),
                count=max(counts),
                most=rules.max_spacing,
                longest=max(route.gaps.max() for route in routes),
            )
        )
