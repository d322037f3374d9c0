"""From a search space to its front: search each corridor, merge, apply the limits, thin, draw."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from ..feedback import Feedback
from ..rules import Rules
from ..search.dominance import beats, non_dominated
from ..search.front import search, thin
from ..text import tr
from . import strategy
from .comparison import compare
from .corridor import Corridor, CorridorBuilder
from .limits import within_limits
from .plan import Plan
from .request import Request
from .route import Route
from .scoring import Scorer
from .search_space import SearchSpace
from .shortlist import shortlist


@dataclass
class _Pool:
    """Routes that have been found but not drawn: each is a list of links of its own corridor."""

    corridors: list[Corridor]
    links: list[np.ndarray]
    scores: np.ndarray  # (routes, objectives)

    def __add__(self, other: _Pool) -> _Pool:
        scores = np.vstack([self.scores, other.scores])
        return _Pool(self.corridors + other.corridors, self.links + other.links, scores)

    def take(self, rows: np.ndarray) -> _Pool:
        corridors, links = [self.corridors[n] for n in rows], [self.links[n] for n in rows]
        return _Pool(corridors, links, self.scores[rows])

    def stops(self) -> list[np.ndarray]:
        return [each.graph.stops_of(links) for each, links in zip(self.corridors, self.links)]


@dataclass
class Setup:
    """A request with the corridors that are to be searched for it."""

    request: Request
    builder: CorridorBuilder
    corridors: list[Corridor]
    max_length: float  # metres

    @classmethod
    def of(cls, space: SearchSpace, request: Request, feedback: Feedback) -> Setup:
        builder = CorridorBuilder(space, request.rules, request.tolerance, feedback)
        return cls(request, builder, *strategy.first_corridors(builder, request))

    @property
    def space(self) -> SearchSpace:
        return self.builder.space


def find_front(setup: Setup, scorer: Scorer, feedback: Feedback) -> Plan:
    space, request, max_length = setup.space, setup.request, setup.max_length
    builder, existing = replace(setup.builder, feedback=feedback), space.existing
    pool = _search(setup.corridors, setup, scorer, feedback.part(0, 0.9))
    if existing and not beats(pool.scores, existing.score).any():
        wider = strategy.with_todays_long_legs(builder, existing, max_length)
        if wider:
            extra = _search([wider], setup, scorer, feedback.part(0.9, 0.95))
            pool += extra.take(np.flatnonzero(beats(extra.scores, existing.score)))
    if existing and request.limits:
        figures = compare(scorer, existing.stops, pool.stops(), feedback).figures
        pool = pool.take(within_limits(figures, request.limits))

    front = pool.take(non_dominated(pool.scores, feedback))
    roles = shortlist(front.scores, existing.score if existing else None, request.balance)
    chosen = np.union1d(thin(front.scores, request.tolerance, feedback), list(roles))
    routes = _drawn(front.take(chosen), space, feedback)
    for row, route in zip(chosen.tolist(), routes):
        route.roles = roles.get(row, ())
    scorer.score(routes, feedback)
    routes.sort(key=lambda route: (round(route.dist, 6), -route.pop))
    feedback.check()
    for number, route in enumerate(routes, 1):
        route.number = number
    warn_of_long_legs(routes, request.rules, feedback)
    return Plan(routes, existing, scorer, max_length)


def _search(
    corridors: list[Corridor],
    setup: Setup,
    scorer: Scorer,
    feedback: Feedback,
) -> _Pool:
    """The front of each corridor. The existing line is scored on the way, for the same sampling."""
    line = [setup.space.existing] if setup.space.existing else []
    used = [*(each.graph.stop_row for each in corridors), *(each.stops for each in line)]
    repeats = any(corridor.may_repeat_a_stop for corridor in corridors)
    counting = scorer.counting(np.concatenate(used), feedback, repeats=repeats)
    scorer.score(line, feedback)
    pools, share = [], 1 / len(corridors)
    for index, corridor in enumerate(corridors):
        found = search(
            corridor.graph,
            corridor.states,
            counting,
            tolerance=setup.request.tolerance,
            max_length=setup.max_length,
            feedback=feedback.part(index * share, (index + 1) * share),
        )
        pools.append(_Pool([corridor] * len(found.links), found.links, found.scores))
    return sum(pools[1:], pools[0])


def _drawn(pool: _Pool, space: SearchSpace, feedback: Feedback) -> list[Route]:
    """The routes in the pool's order. Those of one corridor are drawn together, which is faster."""
    routes: dict[int, Route] = {}
    for corridor in dict.fromkeys(pool.corridors):
        rows = [row for row, own in enumerate(pool.corridors) if own is corridor]
        legs = [corridor.graph.leg[pool.links[row]] for row in rows]
        routes.update(zip(rows, space.routes(corridor.legs, legs, feedback)))
    return [routes[row] for row in range(len(routes))]


def warn_of_long_legs(routes: list[Route], rules: Rules, feedback: Feedback) -> None:
    counts = [int(rules.too_long(route.gaps).sum()) for route in routes if rules.bridge_gaps]
    if any(counts):
        feedback.warn(
            tr(
                "Gaps with no place for a stop were bridged: {routes} of {total} routes have up "
                "to {count} long legs over MAX_SPACING ({most:g} m), the longest {longest:.0f} m. "
                "The field LongLegs counts them."
            ).format(
                routes=np.count_nonzero(counts),
                total=len(routes),
                count=max(counts),
                most=rules.max_spacing,
                longest=max(route.gaps.max() for route in routes),
            )
        )
