"""From ways between stops to the front of routes."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from ..feedback import Feedback
from ..roles import ROLES
from ..rules import Rules
from ..search.dominance import beats, non_dominated
from ..search.front import Found, search, thin
from ..stops import Stops
from ..text import tr
from .corridor import Corridor, CorridorBuilder
from .request import Request
from .route import Route, scores_of
from .scoring import DemandNear, Scorer
from .search_space import SearchSpace
from .shortlist import shortlist
from .strategy import along_existing, corridors_for


@dataclass
class Plan:
    routes: list[Route]  # shortest first
    existing: Route | None
    scorer: Scorer
    max_length: float

    @property
    def stops(self) -> Stops:
        return self.scorer.stops

    @property
    def shortlist(self) -> list[Route]:
        """Those with a role, the one to look at first leading."""
        named = [route for route in self.routes if route.roles]
        return sorted(named, key=lambda route: ROLES.index(route.roles[0]))

    def only(self, routes: list[Route]) -> Plan:
        """The same plan with fewer routes, and without the catchments that they do not need."""
        stops = [route.stops for route in [*routes, *filter(None, [self.existing])]]
        return replace(self, routes=routes, scorer=self.scorer.only(np.concatenate(stops)))


def plan(space: SearchSpace, request: Request, demand: DemandNear, feedback: Feedback) -> Plan:
    builder, existing = (
        CorridorBuilder(space, request.rules, request.tolerance, feedback),
        space.existing,
    )
    corridors, max_length = corridors_for(builder, request)
    scorer, found = _explore(corridors, space, request, max_length, demand, feedback.part(0.2, 0.9))
    base = scores_of([existing])[0] if existing else None
    if existing and not any(beats(each.scores, scores_of([existing])[0]).any() for each in found):
        # To match a line that has long legs of its own, a route may need as many.
        wider = along_existing(builder, existing, max_length, as_many_long_legs=True)
        if wider:
            part = feedback.part(0.9, 0.95)
            scorer, (extra,) = _explore(
                [wider], space, request, max_length, demand, part, corridors
            )
            better = np.flatnonzero(beats(extra.scores, scores_of([existing])[0]))
            corridors.append(wider)
            found.append(Found([extra.links[row] for row in better], extra.scores[better]))

    scores = np.vstack([each.scores for each in found])
    front = non_dominated(scores, feedback)
    named = shortlist(scores[front], base, request.balance)
    roles = {int(front[row]): names for row, names in named.items()}
    chosen = np.union1d(front[thin(scores[front], request.tolerance, feedback)], list(roles))
    routes, start = [], 0
    for corridor, each in zip(corridors, found):
        rows = chosen[(chosen >= start) & (chosen < start + len(each.links))].tolist()
        legs = [corridor.graph.leg[each.links[row - start]] for row in rows]
        for row, route in zip(rows, space.routes(corridor.legs, legs, feedback)):
            route.roles = roles.get(row, ())
            routes.append(route)
        start += len(each.links)
    scorer.score(routes, feedback)
    routes.sort(key=lambda route: (round(route.dist, 6), -route.pop))
    feedback.check()
    for number, route in enumerate(routes, 1):
        route.number = number
    warn_of_long_legs(routes, request.rules, feedback)
    return Plan(routes, existing, scorer, max_length)


def _explore(
    corridors: list[Corridor],
    space: SearchSpace,
    request: Request,
    max_length: float,
    demand: DemandNear,
    feedback: Feedback,
    earlier: Sequence[Corridor] = (),
) -> tuple[Scorer, list[Found]]:
    """Searches each corridor. The scorer also serves the earlier ones, and the existing line."""
    line = [space.existing] if space.existing else []
    used = [
        *(each.graph.stop_row for each in (*corridors, *earlier)),
        *(each.stops for each in line),
    ]
    scorer = Scorer.of(space.stops, np.unique(np.concatenate(used)), demand, feedback)
    scorer.score(line, feedback)
    counting, share = scorer.counting(), 1 / len(corridors)
    return scorer, [
        search(
            corridor.graph,
            corridor.states,
            counting,
            tolerance=request.tolerance,
            max_length=max_length,
            feedback=feedback.part(index * share, (index + 1) * share),
        )
        for index, corridor in enumerate(corridors)
    ]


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
