"""From ways between stops to the front of routes."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from ..errors import NoRouteError
from ..feedback import Feedback
from ..palette import ROLES
from ..rules import Rules
from ..search.dominance import beats, non_dominated
from ..search.front import Found, few, search
from ..stops import Stops
from ..text import tr
from .corridor import Corridor, Surveyor
from .linking import Measure
from .request import Request
from .road_setup import same_terminals
from .route import Route, scores_of
from .scoring import DemandNear, Scorer
from .shortlist import shortlist
from .ways import Ways

# A way of measuring progress has failed if it needs this many times the shortest drive.
_ROUNDABOUT_WAY = 1.5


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


def plan(ways: Ways, request: Request, demand: DemandNear, feedback: Feedback) -> Plan:
    corridors, max_length = _corridors(ways, request, feedback.part(0, 0.15))
    existing = ways.existing
    used = [corridor.graph.site for corridor in corridors] + ([existing.stops] if existing else [])
    scorer = Scorer.of(ways.stops, np.unique(np.concatenate(used)), demand, feedback)
    gains, base = scorer.gains(), None
    if existing:
        scorer.score([existing], feedback)
        base = scores_of([existing])[0]

    def explore(corridor: Corridor, part: Feedback) -> Found:
        limits = {"tolerance": request.tolerance, "max_length": max_length}
        return search(corridor.graph, corridor.states, gains, feedback=part, **limits)

    edges = np.linspace(0.25, 0.9, len(corridors) + 1)
    found = [
        explore(each, feedback.part(*span)) for each, *span in zip(corridors, edges, edges[1:])
    ]
    if existing and base is not None and request.rules.bridge_gaps:
        # To match a line that has long legs of its own, a route may need as many.
        along, own = corridors[-1], int(request.rules.too_long(existing.gaps).sum())
        unbeaten = not any(beats(each.scores, base).any() for each in found)
        if unbeaten and own > along.long_legs and (wider := along.allowing(own, max_length)):
            extra = explore(wider, feedback.part(0.9, 0.95))
            better = np.flatnonzero(beats(extra.scores, base))
            corridors.append(wider)
            found.append(Found([extra.links[row] for row in better], extra.scores[better]))

    scores = np.vstack([each.scores for each in found])
    front = non_dominated(scores, feedback)
    roles = {
        front[row]: names for row, names in shortlist(scores[front], base, request.balance).items()
    }
    chosen = np.union1d(front[few(scores[front], request.tolerance, feedback)], list(roles))
    routes, start = [], 0
    for corridor, each in zip(corridors, found):
        rows = chosen[(chosen >= start) & (chosen < start + len(each.links))]
        legs = [corridor.graph.leg[each.links[row - start]] for row in rows.tolist()]
        for row, route in zip(rows.tolist(), ways.routes(corridor.legs, legs, feedback)):
            route.roles = roles.get(row, ())
            routes.append(route)
        start += len(each.links)
    scorer.score(routes, feedback)
    routes.sort(key=lambda route: (round(route.dist, 6), -route.pop))
    for number, route in enumerate(routes, 1):
        route.number = number
    say_long_legs(routes, request.rules, feedback)
    return Plan(routes, existing, scorer, max_length)


def _corridors(ways: Ways, request: Request, feedback: Feedback) -> tuple[list[Corridor], float]:
    """Where to search (between the terminals, then along the existing line), and how far."""
    surveyor = Surveyor(ways, request.rules, request.tolerance, feedback)
    given = request.max_length or np.inf
    along = _along_existing(surveyor, ways.existing, given) if ways.existing else None
    if along is None:
        corridors = [between_terminals(surveyor, given)]
    elif direct := _direct(surveyor, given, along):
        corridors = [direct, along]
    else:
        corridors = [along]
    shortest = min(corridor.states.shortest for corridor in corridors)
    usual = max(request.max_stretch * shortest, ways.existing.dist if ways.existing else 0)
    max_length = request.max_length or usual
    limited = (corridor.allowing(corridor.long_legs, max_length) for corridor in corridors)
    return list(filter(None, limited)), max_length


def between_terminals(surveyor: Surveyor, max_length: float = np.inf) -> Corridor:
    """Prefers the paper's progress to progress along the roads, and both to long legs."""
    ways, rules, feedback = surveyor.ways, surveyor.rules, surveyor.feedback
    if (
        len(ways.anchors) == 2
        and np.ptp(ways.xy[np.concatenate(ways.anchors)], axis=0).max() < 1e-6
    ):
        raise same_terminals()
    measures = [Measure(ways.straight_progress(), straight=True)]
    if ways.on_roads:
        measures.append(Measure(ways.road_progress(), straight=False))
    sensible = min(max_length, _ROUNDABOUT_WAY * ways.least_length if ways.on_roads else np.inf)
    for limit in sorted({sensible, max_length}):
        options = (surveyor.within(measure, rules.max_spacing, limit) for measure in measures)
        corridor, measure = next(
            ((c, m) for c, m in zip(options, measures) if c), (None, measures[-1])
        )
        if corridor is None and rules.bridge_gaps:
            if not ways.on_roads and surveyor.within(measure, rules.max_spacing, np.inf):
                break  # the length is at fault, not a gap
            corridor = surveyor.bridged(measure, limit)
            if corridor and ways.on_roads:
                straight = surveyor.within(measures[0], corridor.graph.length.max(), limit)
                if straight and straight.long_legs <= corridor.long_legs:
                    corridor, measure = straight, measures[0]
        if corridor:
            if not measure.straight:
                feedback.warn(
                    tr(
                        "No route gets steadily nearer to the destination in a straight line, as "
                        "round a bay or along a river, so progress is measured along the roads."
                    )
                )
            return corridor
    if np.isfinite(max_length):
        shortest = between_terminals(surveyor).states.shortest
        raise NoRouteError(
            tr(
                "There is no feasible route within MAX_LENGTH ({most:g} m): the shortest is "
                "{shortest:.0f} m. Raise MAX_LENGTH, which is in metres, or leave it empty."
            ).format(most=max_length, shortest=np.ceil(shortest))
        )
    raise surveyor.no_route(measures[-1])


def _along_existing(surveyor: Surveyor, existing: Route, max_length: float) -> Corridor | None:
    """Prefers routes that can be as short as the existing line, even at the price of long legs."""
    rules = surveyor.rules
    measure = Measure(surveyor.ways.progress_along(existing), straight=False)
    longest = 1.1 * float(existing.gaps.max())
    reach = (
        longest if rules.bridge_gaps and rules.too_long(existing.gaps).any() else rules.max_spacing
    )
    for limit in sorted({min(existing.dist, max_length), min(2 * existing.dist, max_length)}):
        if corridor := surveyor.within(measure, reach, limit):
            return corridor
    return (
        surveyor.bridged(measure, min(2 * existing.dist, max_length)) if rules.bridge_gaps else None
    )


def _direct(surveyor: Surveyor, max_length: float, along: Corridor) -> Corridor | None:
    """The paper's search beside that along the line, if it needs no more long legs than that."""
    ways = surveyor.ways
    reach = along.graph.length.max() if along.long_legs else surveyor.rules.max_spacing
    measure = Measure(ways.straight_progress(), straight=True)
    corridor = surveyor.within(measure, max(reach, surveyor.rules.max_spacing), max_length)
    return corridor if corridor and corridor.long_legs <= along.long_legs else None


def say_long_legs(routes: list[Route], rules: Rules, feedback: Feedback) -> None:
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
