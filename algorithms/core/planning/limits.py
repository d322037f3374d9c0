"""Limits on how much a route may change today's line. They are kept inside the search.

The sizes past which a run is refused are another matter: see ``capacity.py``.
"""

from __future__ import annotations

import math
from dataclasses import dataclass, replace
from itertools import combinations
from typing import Callable

import numpy as np

from ..arrays import lengths
from ..errors import NoRouteError, UserError
from ..feedback import Feedback
from ..stops import SAME_STOP, Stops
from ..text import listing, tr

_ACROSS_THE_STREET = 75.0  # metres from a stop to its twin for the other direction
_STEPS_IN_A_PERCENT = 10  # to which the nearest MAX_LOSS is found
_MOST_STOPS = 1024  # no route has more


@dataclass(frozen=True, eq=False)
class RequiredCall:
    """A required call is something that every route must serve, at any one of these stops."""

    name: str
    stops: np.ndarray  # rows

    def is_made_by(self, calls: np.ndarray) -> bool:
        return not set(calls.tolist()).isdisjoint(self.stops.tolist())


@dataclass(frozen=True)
class Limits:
    """The limits say how much a route may change today's line, and what it must serve."""

    max_loss: float | None = None  # percent of the people whom today's line serves
    max_new_stops: int | None = None
    required_calls: tuple[RequiredCall, ...] = ()

    @property
    def most_change(self) -> tuple[float, float]:
        """Returns the most loss and new stops allowed, each infinite where there is no limit."""
        loss, stops = (np.inf if n is None else n for n in (self.max_loss, self.max_new_stops))
        return loss, stops

    def __bool__(self) -> bool:
        return not (
            self.max_loss is None and self.max_new_stops is None and not self.required_calls
        )


def required_calls_at(
    points: Stops, stops: Stops, one_way: np.ndarray, reach: float | None, feedback: Feedback
) -> tuple[RequiredCall, ...]:
    """Returns a required call for each point that must be served.

    A point at a stop means that stop. Any other means a stop within reach, or the nearest if no
    reach is given. Stops of the (stops,) mask ``one_way`` serve one direction, so their twins stand
    in for them.
    """
    required_calls, loose = [], []
    for xy, name in zip(points.xy, points.labels()):
        distance = lengths(stops.xy - xy)
        serving = distance <= SAME_STOP
        if one_way[serving].any():
            serving |= one_way & (distance <= _ACROSS_THE_STREET)
        elif not serving.any():
            serving = distance <= (distance.min() if reach is None else reach)
            loose.append(f'"{name}"')
        if not serving.any():
            text = tr(
                'No stop can be within {reach:g} m of "{name}" in "{layer}" (MUST_SERVE): the '
                "nearest is {metres:.0f} m away. Move it to a road, or take it as a VIA point "
                "in Plan a route."
            )
            raise UserError(
                text.format(reach=reach, name=name, layer=points.layer, metres=distance.min())
            )
        required_calls.append(RequiredCall(name, np.flatnonzero(serving)))
    if loose:
        text = tr(
            "Points of MUST_SERVE that are at no stop: {count} ({names}). Options call {where}."
        )
        where = tr("at the nearest")
        if reach is not None:
            where = tr("within {reach:g} m of each, in a straight line").format(reach=reach)
        feedback.warn(text.format(count=len(loose), names=listing(loose), where=where))
    return tuple(required_calls)


def no_route(limits: Limits, works: Callable[[Limits], bool]) -> NoRouteError:
    """Returns an error that names the limit that binds, and the nearest value that works.

    Both are found by trying other limits.
    """
    if not works(Limits(required_calls=limits.required_calls)):
        return _unserved(limits.required_calls, works)
    asked = {"max_loss": limits.max_loss, "max_new_stops": limits.max_new_stops}
    given = [name for name, value in asked.items() if value is not None]
    remedies = [
        _nearest(limits, name, works)[1]
        for name in given
        if len(given) == 1 or works(_with(limits, name, None))
    ]
    if not remedies:  # each binds by itself
        stops, first = _nearest(replace(limits, max_loss=None), "max_new_stops", works)
        second = _nearest(_with(limits, "max_new_stops", stops), "max_loss", works)[1]
        remedies = [tr("{first}, and {second}").format(first=first, second=second)]
    text = tr("No route was found within the limits. The nearest that work: raise {remedy}.")
    return NoRouteError(text.format(remedy=tr(", or else ").join(remedies)))


def _with(limits: Limits, name: str, value: float | None) -> Limits:
    if name == "max_loss":
        return replace(limits, max_loss=value)
    return replace(limits, max_new_stops=None if value is None else round(value))


def _nearest(limits: Limits, name: str, works: Callable[[Limits], bool]) -> tuple[float, str]:
    """Returns the least value of one limit that works, and that remedy in words.

    There must be a route when that limit is lifted.
    """
    steps, most = (_STEPS_IN_A_PERCENT, 100) if name == "max_loss" else (1, _MOST_STOPS)
    asked = getattr(limits, name)
    fails, enough, stride = math.floor(asked * steps), most * steps, steps
    while enough - fails > 1:
        tried = min(fails + stride, (fails + enough) // 2)
        if works(_with(limits, name, tried / steps)):
            enough = tried
        else:
            fails, stride = tried, 4 * stride
    text = tr("{name} from {asked:g} to {enough:g}")
    return enough / steps, text.format(name=name.upper(), asked=asked, enough=enough / steps)


def _unserved(
    required_calls: tuple[RequiredCall, ...], works: Callable[[Limits], bool]
) -> NoRouteError:
    """Returns an error that names a point that cannot be served.

    Failing that, it names two that cannot both be served, or else them all.
    """
    groups = (group for size in (1, 2) for group in combinations(required_calls, size))
    culprits = next(
        (group for group in groups if not works(Limits(required_calls=group))), required_calls
    )
    text = tr(
        "No route can serve {names} in MUST_SERVE and keep heading for its destination within "
        "the spacing and the length allowed. Leave one out. In Plan a route, you can also take it "
        "as a VIA point, or raise MAX_LENGTH."
    )
    return NoRouteError(text.format(names=listing(f'"{required.name}"' for required in culprits)))
