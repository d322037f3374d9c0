"""Today's lines as the raw stuff of a design: their legs, terminals, routes and spare stops."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

import numpy as np
from scipy.spatial import cKDTree

from ..arrays import lengths
from ..journeys.cells import Weighted
from ..journeys.day import Span
from ..journeys.timetable import Projector
from ..network.driven_legs import DrivenLegs
from ..network.trips import Line, by_pattern, directions_of
from ..polylines import Polylines
from .legs import Legs, Terminal
from .routes import Route

_SAME_TERMINAL = 300.0  # metres from where a bus arrives to where it leaves again
_CLOSE = 450.0  # metres: a stop may be left out if those before and after it are no farther apart


def middles(spans: Sequence[Span]) -> np.ndarray:
    return np.array([span.start + span.seconds / 2 for span in spans])


def legs_of(
    lines: Iterable[Line], driven: DrivenLegs, to_metres: Projector, spans: Sequence[Span]
) -> tuple[Legs, Polylines]:
    """Returns the legs of some lines, with the times that they are lent at, and their shapes."""
    patterns = (trips[0].stops for trips in by_pattern(t for line in lines for t in line.trips))
    legs = list(
        {leg: None for stops in patterns for leg in zip(stops, stops[1:]) if leg[0] != leg[1]}
    )
    drawn = Polylines.of([way for leg in legs if (way := driven.way(*leg)) is not None])
    shapes = Polylines(to_metres(drawn.xy), drawn.first)
    seconds = [leg_seconds(driven, *each, spans) for each in zip(legs, shapes.length)]
    start, end = np.array(legs, dtype=np.int64).reshape(-1, 2).T
    none = np.zeros(len(legs), dtype=bool)
    by_span = np.reshape(seconds, (len(legs), len(spans)))
    return Legs(start, end, shapes.length, by_span, none, none), shapes


def leg_seconds(
    driven: DrivenLegs, leg: tuple[int, int], metres: float, spans: Sequence[Span]
) -> np.ndarray:
    """Returns the (spans,) seconds to the departure from its end, or NaN if it is not driven."""
    seconds = driven.seconds(leg, metres, middles(spans), any_hour=True)
    return np.full(len(spans), np.nan) if seconds is None else seconds + driven.stand(leg)


def routes_of(line: Line, xy: np.ndarray) -> list[Route]:
    """Returns each of a line's patterns out with the one back that mirrors it, most run first."""
    ways = [
        [
            _without_stutter(trips[0].stops)
            for trips in by_pattern(trip for trip in line.trips if trip.direction == direction)
        ]
        for direction in directions_of(line)
    ]
    routes = []
    for out in ways[0]:
        backs = [back for back in ways[-1] if _meet(xy, out, back) and _meet(xy, back, out)]
        if len(ways) > 1 and backs:
            routes.append(Route(out, backs[0]))
        elif _meet(xy, out, out):
            routes.append(Route(out, ()))
    return routes or [Route(ways[0][0], ways[1][0] if len(ways) > 1 else ())]


def terminals_of(lines: Iterable[Line], xy: np.ndarray) -> list[Terminal]:
    """Returns where one of a line's trips ends and another starts."""
    found: dict[Terminal, None] = {}
    for line in lines:
        patterns = [trips[0].stops for trips in by_pattern(line.trips)]
        for one in patterns:
            if onward := [other[0] for other in patterns if _meet(xy, one, other)]:
                nearest = onward[int(lengths(xy[onward] - xy[one[-1]]).argmin())]
                found[Terminal(one[-1], nearest)] = None
    return list(found)


def spare_stops(legs: Legs, xy: np.ndarray, needed: np.ndarray, people: Weighted) -> np.ndarray:
    """Marks the stops that a thinned route leaves out: no two running, and the least used first.

    Every such route leaves out the same ones. ``needed`` is a (stops,) mask of those that stay.
    """
    served = np.unique(np.append(legs.start, legs.end))
    nearest = served[cKDTree(xy[served]).query(people.xy)[1]]
    use = np.bincount(nearest, people.weights[:, 0], len(xy))
    into, out_of = (np.bincount(ends, minlength=len(xy)) for ends in (legs.end, legs.start))
    before, after = np.zeros((2, len(xy)), dtype=np.int64)
    before[legs.end], after[legs.start] = np.arange(len(legs.end)), np.arange(len(legs.end))
    spare, stays = np.zeros(len(xy), dtype=bool), needed | (into != 1) | (out_of != 1)
    for stop in np.argsort(use, kind="stable").tolist():
        if stays[stop]:
            continue
        pair = [before[stop], after[stop]]
        ends, metres = [legs.start[pair[0]], legs.end[pair[1]]], legs.metres[pair].sum()
        if metres <= min(_CLOSE, 1.2 * lengths(xy[ends[0]] - xy[ends[1]])):
            spare[stop], stays[ends] = True, True
    return spare


def _meet(xy: np.ndarray, one: Sequence[int], other: Sequence[int]) -> bool:
    return bool(lengths(xy[one[-1]] - xy[other[0]]) <= _SAME_TERMINAL)


def _without_stutter(stops: tuple[int, ...]) -> tuple[int, ...]:
    return tuple(stop for stop, before in zip(stops, (-1, *stops)) if stop != before)
