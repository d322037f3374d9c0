"""What the reports say about one route."""

from __future__ import annotations

import math

from ..palette import ROLE_COLOURS
from ..roles import ROLES, precedence, role_label
from ..text import sentences, tr
from .markup import Markup, tag
from .model import Headway, RouteView
from .quantities import NO_CHANGE, UNKNOWN, amount, change, kilometres, percent, whole

PLAIN_COLOUR = "#653c78"  # a route with no role


def figure(route: RouteView, name: str) -> float | None:
    value = route.figures.get(name)
    return float(value) if value is not None and math.isfinite(value) else None


def route_colour(route: RouteView) -> str:
    return ROLE_COLOURS[ROLES[precedence(route.roles)]] if route.roles else PLAIN_COLOUR


def route_name(route: RouteView) -> str:
    return tr("Option {number}").format(number=route.index)


def role_names(route: RouteView) -> str:
    return " · ".join(role_label(role) for role in ROLES if role in route.roles)


def full_name(route: RouteView) -> str:
    return " · ".join(filter(None, (route_name(route), role_names(route))))


def people(count: float, counted_once: bool) -> str:
    return whole(count) if counted_once else amount(count)


def reach_clause(route: RouteView) -> str:
    """Words a route's gains in reach, such as "5.0% more people and 2.1% fewer places"."""
    gains = list(filter(None, _reach_gains(route)))
    return (
        tr("{people} and {places}").format(people=gains[0], places=gains[1])
        if gains[1:]
        else "".join(gains)
    )


def gains_clause(route: RouteView, counted_once: bool) -> str:
    """Words a route's gains in people, places and length as a clause.

    An example is "reaches 5.0% more people and 2.1% fewer places, and is 1.0% shorter".
    """
    people_gain, places_gain = _reach_gains(route)
    length_gain = _length_gain(route)
    if not (counted_once or people_gain or places_gain):
        return tr("scores {people} for people and {places} for places over {length}").format(
            people=amount(route.pop), places=amount(route.poi), length=kilometres(route.dist)
        )
    return tr("reaches {people} and {places}, and is {length}").format(
        people=people_gain
        or _counted(people(route.pop, counted_once), tr("one person"), tr("{count} people")),
        places=places_gain or _counted(amount(route.poi), tr("one place"), tr("{count} places")),
        length=length_gain or tr("{length} long").format(length=kilometres(route.dist)),
    )


def _counted(count: str, one: str, other: str) -> str:
    return one if count == "1" else other.format(count=count)


def headway_clause(headway: Headway) -> str:
    if headway.is_timetabled:
        return tr("for today’s trips")
    text = tr("for a bus every {minutes:.3g} min")
    if headway.is_assumed:
        text = tr("if a bus runs every {minutes:.3g} min, which is assumed")
    return text.format(minutes=headway.minutes)


def losses(route: RouteView) -> str:
    """Returns a sentence on who is left without a stop; empty when that is not known."""
    lost = figure(route, "Pop_lost")
    if lost is None:
        return ""
    if round(lost) == 0:
        return tr("With it, nobody loses their stop.")
    if round(lost) == 1:
        return tr("With it, one person loses their stop.")
    return tr("With it, {count} people lose their stop.").format(count=whole(lost))


def summary(route: RouteView, counted_once: bool) -> str:
    """Returns a route's figures on one line."""

    def with_gain(value: str, name: str) -> str:
        gain = figure(route, name)
        return value if gain is None else f"{value} ({change(gain)})"

    length, length_gain = kilometres(route.dist), _length_gain(route)
    text = tr("People {people} · Places {places} · {length} · {stops} stops.").format(
        people=with_gain(people(route.pop, counted_once), "Pop_gain"),
        places=with_gain(amount(route.poi), "POI_gain"),
        length=f"{length} ({length_gain})" if length_gain else length,
        stops=len(route.stop_xy),
    )
    return sentences(text, losses(route))


def gain_badge(route: RouteView, name: str) -> Markup:
    """Returns a gain for a table. Its sign or word says which way it goes, as does its colour."""
    gain = figure(route, name)
    if gain is None:
        return tag("span", UNKNOWN, class_="gain")
    if abs(gain) < NO_CHANGE:
        return tag("span", tr("same"), class_="gain")
    text = _length_gain(route) if name == "Dist_gain" else change(gain)
    if name == "Time_gain":
        text = _by_sign(gain, better=tr("{share} quicker"), worse=tr("{share} slower"), same="")
    return tag("span", text, class_="gain better" if gain > 0 else "gain worse")


def _reach_gains(route: RouteView) -> tuple[str, str]:
    people_gain = _by_sign(
        figure(route, "Pop_gain"),
        better=tr("{share} more people"),
        worse=tr("{share} fewer people"),
        same=tr("about as many people"),
    )
    places_gain = _by_sign(
        figure(route, "POI_gain"),
        better=tr("{share} more places"),
        worse=tr("{share} fewer places"),
        same=tr("about as many places"),
    )
    return people_gain, places_gain


def _length_gain(route: RouteView) -> str:
    return _by_sign(
        figure(route, "Dist_gain"),
        better=tr("{share} shorter"),
        worse=tr("{share} longer"),
        same=tr("about as long"),
    )


def _by_sign(gain: float | None, *, better: str, worse: str, same: str) -> str:
    if gain is None:
        return ""
    if abs(gain) < NO_CHANGE:
        return same
    return (better if gain > 0 else worse).format(share=percent(gain))
