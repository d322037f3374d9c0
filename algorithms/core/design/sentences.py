"""Each change of a design, and the advice on the whole, in the words of streets and stops."""

from __future__ import annotations

from collections import Counter
from itertools import groupby

from ..gtfs.timing import HOUR, clock
from ..text import by_count, clauses, listing, sentences, tr
from .designer import Design, Front
from .ground import Ground
from .headways import NO_SERVICE
from .plans import Draft
from .routes import Route
from .workshop import Workshop

_NAMED = 3  # streets, or stops, for each part of a route that is new or gone


def change_in_words(workshop: Workshop, design: Design, draft: Draft) -> str:
    ground, plan = workshop.ground, draft.plan
    today = ground.routes[plan.line_id][0] if plan.line_id in workshop.todays else None
    route = plan.route or today
    if route is None:
        raise ValueError("A new line has a route.")
    words = {"name": design.rows.names[plan.line_id], "ends": _ends(ground, route)}
    if plan.is_removal:
        return tr("Line {name} ({ends}) is removed.").format(**words)
    if plan.route is None:
        opening = tr("Line {name} ({ends}) keeps its route.").format(**words)
    elif today is None:
        text = tr("Line {name} is new: {ends}, by {streets}.")
        opening = text.format(
            streets=listing(_streets(ground, _legs(ground, [route]))[:_NAMED]), **words
        )
    else:
        opening = _rerouting(workshop, draft, route, words)
    built = ground.stops_to_build(draft.provision)
    building = by_count(built, tr("It needs {count} new stop."), tr("It needs {count} new stops."))
    return sentences(
        opening, building.format(count=built) if built else None, _service(workshop, draft)
    )


def _rerouting(workshop: Workshop, draft: Draft, route: Route, words: dict[str, str]) -> str:
    ground, key = workshop.ground, draft.plan.line_id
    todays = ground.routes[key]
    before, after = _legs(ground, todays), _legs(ground, [route])
    text = tr("Line {name} becomes {ends}, in place of {today}.")
    if (today := _ends(ground, todays[0])) == words["ends"]:
        text = tr("Line {name} ({ends}) changes its route.")
    parts = [text.format(today=today, **words)]
    new, gone = _streets(ground, after - before), _streets(ground, before - after)
    for names, text in (
        ([name for name in new if name not in gone], tr("It takes in {streets}.")),
        ([name for name in gone if name not in new], tr("It leaves {streets}.")),
        ([name for name in gone if name in new], tr("It changes its way in {streets}.")),
    ):
        parts += [text.format(streets=listing(names[:_NAMED]))] if names else []
    if skipped := sum(int((~kept).sum()) for kept in workshop.drafter.kept(route)):
        text = tr("Stops that it passes, as others are close by: {count}.")
        parts.append(text.format(count=skipped))
    return sentences(*parts)


def _service(workshop: Workshop, draft: Draft) -> str:
    today, parts = workshop.keeper.todays_rates(draft.plan.line_id), []
    for headway, group in groupby(range(len(today)), draft.plan.headways.__getitem__):
        periods, ground = list(group), workshop.ground
        start, end = ground.edges[[periods[0], periods[-1] + 1]]
        trips = today[periods] @ ground.period_hours[periods]
        if headway is None or start == end or (headway == NO_SERVICE and not trips):
            continue
        rate, hours = trips * HOUR / (end - start), f"{clock(start)}–{clock(end)}"
        text = tr("every {minutes:g} minutes in {hours}") if headway else tr("no trips in {hours}")
        parts.append(text.format(minutes=headway, hours=hours))
        if today.any():
            was = (
                tr("every {minutes:.0f}").format(minutes=60 / rate)
                if rate >= 0.5
                else tr("seldom or never")
            )
            parts[-1] = tr("{service} (today {today})").format(service=parts[-1], today=was)
    if not parts:
        return tr("It gains an early or a late trip, in place of another line's.")
    return tr("It runs {service}.").format(service=clauses(parts))


def _ends(ground: Ground, route: Route) -> str:
    first, last = (_stop_name(ground, route.out[call]) for call in (0, -1))
    if not route.back and route.out[0] == route.out[-1]:
        return tr("a loop from {stop}").format(stop=first)
    return f"{first} – {last}"


def _stop_name(ground: Ground, row: int) -> str:
    stops = ground.today.stops
    if row >= ground.first_new:
        return (
            tr("a new stop in {street}").format(street=stops.names[row])
            if stops.names[row]
            else tr("a new stop")
        )
    return stops.names[row] or stops.ids[row]


def _legs(ground: Ground, routes: list[Route]) -> set[int]:
    return {int(leg) for route in routes for way in route.ways for leg in ground.graph.rows(way)}


def _streets(ground: Ground, legs: set[int]) -> list[str]:
    """Names the streets of some legs, or else their stops, the longest first."""
    metres: Counter[str] = Counter()
    for leg in sorted(legs):
        name = ground.streets[leg] if ground.streets else ""
        name = name or _stop_name(ground, int(ground.graph.legs.end[leg]))
        metres[name] += round(ground.graph.legs.metres[leg])
    return [name for name, _ in metres.most_common()]


def advice_in_words(front: Front, chosen: Design | None) -> str:
    """Says what is advised, and what is shown if that is another network."""
    if advised := front.advised:
        text = tr(
            "Network {number} is advised. Lines rerouted, added or removed: {changes}. Others with "
            "a new timetable: {retimed}."
        )
        retimed = len(advised.changed) - advised.changes
        advice = text.format(number=advised.number, changes=advised.changes, retimed=retimed)
    elif breaches := (front.nearest.verdict.breaches or front.today.breaches):
        text = tr(
            "No network was found within the limits, so today's is kept. In the nearest, "
            "{breaches}."
        )
        advice = text.format(breaches=clauses(breaches.values()))
    else:
        text = tr(
            "Keep today's network: none within the limits is clearly better. These bind: {limits}."
        )
        advice = text.format(limits=listing(front.binding, len(front.binding)))
    if chosen is None or chosen is advised:
        return advice
    shown = tr("Network {number} is shown in its place.").format(number=chosen.number)
    broken = tr("It breaks the limits: {breaches}.").format(
        breaches=clauses(chosen.verdict.breaches.values())
    )
    return sentences(advice, shown, broken if chosen.verdict.breaches else None)
