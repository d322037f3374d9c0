"""The report on one front."""

from __future__ import annotations

from ..roles import BALANCED, precedence
from ..text import tr
from .advice import advice_answer, works_section
from .front import Front
from .markup import join, note, section, tag
from .model import PlanView, RouteView
from .page import background, coverage_caveat, page, warnings_link
from .quantities import whole
from .shortlist import shortlist_section
from .stops import stops_section
from .wording import figure, gains_clause, losses, route_name

_MOST_WITHOUT_ROLES = 5


def plan_report(view: PlanView) -> str:
    """The answer, the shortlist, a map, the trade-offs, the stops and the small print."""
    if not view.routes:
        answer = tr("No route was found.")
        return page(
            kind=tr("Bus route plan"), title=view.title, answer=answer, body=background(view)
        )
    shortlist = _shortlist(view)
    front = Front(view, shortlist)
    summed = tr(
        "They are sums over a route’s stops, so anyone near two stops is counted twice: "
        "read them as scores, not as head counts."
    )
    body = join(
        note(coverage_caveat(), None if view.counted_once else summed),
        warnings_link(view.warnings),
        tag(
            "div",
            shortlist_section(view, shortlist),
            section(tr("On the map"), front.map(), class_="beside"),
            front.plots(),
            class_="explorer",
        ),
        works_section(view.advice, shortlist) if view.advice else None,
        stops_section(shortlist, has_existing=view.existing is not None),
        background(view),
    )
    answer = advice_answer(view.advice) if view.advice else _answer(view, shortlist[0])
    return page(kind=tr("Bus route plan"), title=view.title, answer=answer, body=body)


def _shortlist(view: PlanView) -> list[RouteView]:
    """The routes with roles, or else the first few, led by one that beats today's line if any."""
    listed = sorted(
        (route for route in view.routes if route.roles), key=lambda r: precedence(r.roles)
    )
    listed = listed or view.routes[:_MOST_WITHOUT_ROLES]
    if view.advice:
        return listed
    winners = (route for route in (*listed, *view.routes) if _beats(route, view.existing))
    lead = next(winners, listed[0])
    return [lead, *(route for route in listed if route is not lead)]


def _beats(route: RouteView, today: RouteView | None) -> bool:
    if today is None:
        return False
    stated = figure(route, "Beats")
    if stated is not None:
        return bool(stated)
    margins = (route.pop - today.pop, route.poi - today.poi, today.dist - route.dist)
    return min(margins) >= 0 and max(margins) > 0


def _answer(view: PlanView, lead: RouteView) -> str:
    if _beats(lead, view.existing):
        text = tr("{route} beats today’s line: it {gains}.")
    elif view.existing:
        text = tr(
            "No route found beats today’s line on people, places and length at once. "
            "As a trade-off, {route} {gains}."
        )
    elif len(view.routes) == 1:
        text = tr("One route was found: it {gains}.")
    elif BALANCED in lead.roles:
        text = tr("Of {count} routes, {route} strikes the best balance: it {gains}.")
    else:
        text = tr("Of {count} routes, {route} heads the shortlist: it {gains}.")
    sentence = text.format(
        route=route_name(lead),
        gains=gains_clause(lead, view.counted_once),
        count=whole(len(view.routes)),
    )
    return f"{sentence} {losses(lead)}".strip()
