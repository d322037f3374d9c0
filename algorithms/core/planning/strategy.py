"""Chooses where to search: by which measure of progress, and with how many long legs."""

from __future__ import annotations

import numpy as np

from ..errors import NoRouteError
from ..text import tr
from .corridor import Corridor, CorridorBuilder
from .linking import ProgressMeasure
from .request import Request
from .road_setup import same_terminals
from .route import Route

# A way of measuring progress has failed if it needs this many times the shortest drive.
_ROUNDABOUT_WAY = 1.5


def corridors_for(builder: CorridorBuilder, request: Request) -> tuple[list[Corridor], float]:
    """Where to search (between the terminals, then along the existing line), and how far."""
    space = builder.space
    given = request.max_length or np.inf
    along = along_existing(builder, space.existing, given) if space.existing else None
    if along is None:
        corridors = [between_terminals(builder, given)]
    elif direct := _direct(builder, given, along):
        corridors = [direct, along]
    else:
        corridors = [along]
    shortest = min(corridor.states.shortest for corridor in corridors)
    usual = max(request.max_stretch * shortest, space.existing.dist if space.existing else 0)
    max_length = request.max_length or usual
    limited = (corridor.allowing(corridor.long_legs, max_length) for corridor in corridors)
    return list(filter(None, limited)), max_length


def between_terminals(builder: CorridorBuilder, max_length: float = np.inf) -> Corridor:
    """Prefers the paper's progress to progress along the roads, and both to long legs."""
    space = builder.space
    waypoints = space.xy[np.concatenate(space.waypoints)]
    if len(space.waypoints) == 2 and np.ptp(waypoints, axis=0).max() < 1e-6:
        raise same_terminals()
    measures = [ProgressMeasure(space.straight_progress(), straight=True)]
    if space.on_roads:
        measures.append(ProgressMeasure(space.road_progress(), straight=False))
    sensible = min(max_length, _ROUNDABOUT_WAY * space.least_length if space.on_roads else np.inf)
    for limit in sorted({sensible, max_length}):
        corridor, measure = _first_that_works(builder, measures, limit)
        if corridor and not measure.straight:
            builder.feedback.warn(
                tr(
                    "No route gets steadily nearer to the destination in a straight line, as "
                    "round a bay or along a river, so progress is measured along the roads."
                )
            )
        if corridor:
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


def _first_that_works(
    builder: CorridorBuilder, measures: list[ProgressMeasure], limit: float
) -> tuple[Corridor | None, ProgressMeasure]:
    """The last measure is the most lenient, so it alone tells a true gap."""
    rules, strictest = builder.rules, measures[0]
    for measure in measures:
        if corridor := builder.within(measure, rules.max_spacing, limit):
            return corridor, measure
    if not rules.bridge_gaps:
        return None, measure
    if measure is strictest and builder.within(measure, rules.max_spacing, np.inf):
        return None, measure  # the length is at fault, not a gap
    corridor = builder.bridged(measure, limit)
    if corridor and measure is not strictest:
        strict = builder.within(strictest, corridor.graph.length.max(), limit)
        if strict and strict.long_legs <= corridor.long_legs:
            return strict, strictest
    return corridor, measure


def along_existing(
    builder: CorridorBuilder, existing: Route, max_length: float, *, as_many_long_legs: bool = False
) -> Corridor | None:
    """Prefers routes that can be as short as the existing line, even at the price of long legs."""
    rules = builder.rules
    measure = ProgressMeasure(
        builder.space.progress_along(existing), straight=False, along_line=True
    )
    own = int(rules.too_long(existing.gaps).sum()) if rules.bridge_gaps else 0
    reaches = [rules.max_spacing, 1.1 * float(existing.gaps.max())][: 2 if own else 1]
    limits = sorted({min(existing.dist, max_length), min(2 * existing.dist, max_length)})
    if as_many_long_legs:
        corridor = builder.within(measure, reaches[-1], limits[0]) if own else None
        return corridor and corridor.allowing(max(own, corridor.long_legs), limits[0])
    options = (builder.within(measure, reach, limit) for limit in limits for reach in reaches)
    corridor = next(filter(None, options), None)
    return corridor or (builder.bridged(measure, limits[-1]) if rules.bridge_gaps else None)


def _direct(builder: CorridorBuilder, max_length: float, along: Corridor) -> Corridor | None:
    """The paper's search beside that along the line, if it needs no more long legs than that."""
    space = builder.space
    reach = along.graph.length.max() if along.long_legs else builder.rules.max_spacing
    measure = ProgressMeasure(space.straight_progress(), straight=True)
    corridor = builder.within(measure, max(reach, builder.rules.max_spacing), max_length)
    return corridor if corridor and corridor.long_legs <= along.long_legs else None
