"""Where to search. Every fallback is here, in the order in which it is tried.

Along the existing line, if there is one (``_along_line``), the first of these that has a route:

1. no longer than the line, with regular legs;
2. no longer than the line, with legs as long as its own longest;
3. and 4. the same, at up to twice its length;
5. with ``BRIDGE_GAPS``, legs as long as it takes.

Beside that corridor the paper's own is searched, if it needs no more long legs (``_beside_line``).
With no corridor along a line, the first of these (``between_terminals``), at first within a
sensible length and then within ``MAX_LENGTH``:

1. progress in straight lines, as in the paper;
2. progress along the roads;
3. with ``BRIDGE_GAPS``, long legs: in straight-line progress unless that needs more of them.

Last, if nothing found beats a line that has long legs itself: ``with_todays_long_legs``.
Limits on change only take routes away from these corridors: no gap is bridged to meet one.
"""

from __future__ import annotations

import numpy as np

from ...errors import NoRouteError
from ...text import tr
from ..limits import Limits
from ..request import Request
from ..route import Route
from ..spaces.road_waypoints import same_terminals
from .corridor import Corridor, CorridorBuilder
from .linking import ProgressMeasure

# A way of measuring progress has failed if it needs this many times the shortest drive.
_SENSIBLE_STRETCH = 1.5
# No route this many times the existing line's length is a version of that line.
_MOST_LINE_STRETCH = 2.0
# Candidates do not stand just where the line's stops do, so its longest leg needs some room.
_OWN_LEG_LEEWAY = 1.1
# The shortest route is seldom over this many times the shortest drive.
_STOPS_ADD = 1.1


def first_corridors(
    builder: CorridorBuilder, request: Request, limits: Limits
) -> tuple[list[Corridor], float]:
    """Returns the corridors to search, and the length in metres that their routes are held to."""
    existing, given = builder.space.existing, request.max_length or np.inf
    space = builder.space
    by_required_calls = (
        space.least_through[np.isin(space.stop_row, required.stops)]
        for required in limits.required_calls
    )
    needed = max((each.min() for each in by_required_calls if np.isfinite(each).any()), default=0)

    def held_to(shortest: float) -> float:
        usual = max(request.max_stretch * max(shortest, needed), existing.dist if existing else 0)
        return request.max_length or usual

    # The length depends on the shortest route, so it is guessed, and corrected if too low.
    max_length = held_to(_STOPS_ADD * max(builder.space.least_through.min(), 1))
    while max_length > builder.horizon:
        builder.horizon = max_length
        along = _along_line(builder, existing, given) if existing else None
        if along:
            corridors = [*filter(None, [_beside_line(builder, along, max_length)]), along]
        else:
            corridors = [between_terminals(builder, given)]
        max_length = held_to(min(corridor.states.shortest for corridor in corridors))
    limited = (corridor.allowing(corridor.long_legs, max_length) for corridor in corridors)
    return list(filter(None, limited)), max_length


def _along_line(builder: CorridorBuilder, existing: Route, max_length: float) -> Corridor | None:
    measure = ProgressMeasure.along_line(builder.space, existing)
    reaches = [builder.rules.max_spacing]
    if _own_long_legs(builder, existing):
        reaches.append(_OWN_LEG_LEEWAY * existing.gaps.max())
    lengths = sorted({min(each * existing.dist, max_length) for each in (1, _MOST_LINE_STRETCH)})
    for length in lengths:
        for reach in reaches:
            if corridor := builder.within(measure, reach, length):
                return corridor
    return builder.bridged(measure, lengths[-1]) if builder.rules.bridge_gaps else None


def _beside_line(builder: CorridorBuilder, along: Corridor, max_length: float) -> Corridor | None:
    reach = max(builder.rules.max_spacing, along.graph.length.max() if along.long_legs else 0)
    corridor = builder.within(ProgressMeasure.straight(builder.space), reach, max_length)
    return corridor if corridor and corridor.long_legs <= along.long_legs else None


def between_terminals(builder: CorridorBuilder, max_length: float = np.inf) -> Corridor:
    """Returns the first corridor between the terminals that has a route.

    It raises ``NoRouteError``, with what would mend it, if every fallback fails.
    """
    space = builder.space
    waypoints = space.xy[np.concatenate(space.waypoints)]
    if len(space.waypoints) == 2 and np.ptp(waypoints, axis=0).max() < 1e-6:
        raise same_terminals()
    measures, lengths = [ProgressMeasure.straight(space)], {max_length}
    if space.on_roads:
        measures.append(ProgressMeasure.along_roads(space))
        lengths.add(min(max_length, _SENSIBLE_STRETCH * space.least_length))
    for length in sorted(lengths):
        if corridor := _regular(builder, measures, length) or _bridged(builder, measures, length):
            if corridor.measure is not measures[0]:
                builder.feedback.warn(
                    tr(
                        "No route gets steadily nearer to the destination in a straight line, as "
                        "round a bay or along a river, so progress is measured along the roads."
                    )
                )
            return corridor
    if np.isfinite(max_length):
        shortest = between_terminals(builder).states.shortest
        raise NoRouteError(
            tr(
                "There is no feasible route within MAX_LENGTH ({most:g} m): the shortest is "
                "{shortest:.0f} m. Raise MAX_LENGTH, which is in metres, or leave it empty."
            ).format(most=max_length, shortest=np.ceil(shortest - 1e-6))
        )
    raise builder.no_route(measures[-1])


def _regular(
    builder: CorridorBuilder, measures: list[ProgressMeasure], length: float
) -> Corridor | None:
    corridors = (builder.within(each, builder.rules.max_spacing, length) for each in measures)
    return next(filter(None, corridors), None)


def _bridged(
    builder: CorridorBuilder, measures: list[ProgressMeasure], length: float
) -> Corridor | None:
    """Returns a corridor whose long legs bridge a gap, or None if none may or can.

    The last measure is the most lenient, so it alone tells a true gap.
    """
    strict, lenient = measures[0], measures[-1]
    if not builder.rules.bridge_gaps:
        return None
    if lenient is strict and _regular(builder, measures, np.inf):
        return None  # the length is at fault, not a gap
    corridor = builder.bridged(lenient, length)
    if corridor and lenient is not strict:
        preferred = builder.within(strict, corridor.graph.length.max(), length)
        if preferred and preferred.long_legs <= corridor.long_legs:
            return preferred
    return corridor


def with_todays_long_legs(
    builder: CorridorBuilder, existing: Route, length: float
) -> Corridor | None:
    """Returns the corridor along the line that allows as many long legs as the line has.

    It is None if the line has no long legs, or if no route is found.
    """
    own = _own_long_legs(builder, existing)
    if not own:
        return None
    measure = ProgressMeasure.along_line(builder.space, existing)
    corridor = builder.within(measure, _OWN_LEG_LEEWAY * existing.gaps.max(), length)
    return corridor and corridor.allowing(max(own, corridor.long_legs), length)


def _own_long_legs(builder: CorridorBuilder, existing: Route) -> int:
    return int(builder.rules.too_long(existing.gaps).sum()) if builder.rules.bridge_gaps else 0
