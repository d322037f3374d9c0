"""The report on one front, or on the advice for one line."""

from __future__ import annotations

from ..feedback import caveats
from ..roles import BALANCED, precedence
from ..text import sentences, tr
from .advice import headline, main_points
from .front import Front
from .markup import Markup, join, note, section, tag
from .model import PlanView, RouteView
from .page import background, coverage_caveat, definitions, page, warnings_link
from .quantities import whole
from .shortlist import shortlist_section
from .stops import stops_section
from .wording import figure, gains_clause, headway_clause, losses, route_name
from .works import works_section

_MOST_WITHOUT_ROLES = 5


def plan_report(view: PlanView) -> str:
    """Returns the page with the answer, a map, the trade-offs, the shortlist, works and stops."""
    advice = view.advice
    kind = tr("Advice on a bus line") if advice else tr("Bus route plan")
    if not view.routes:
        answer = headline(advice, None) if advice else tr("No option was found.")
        return page(
            kind=kind,
            title=view.title,
            answer=answer,
            body=background(view),
            warnings=view.warnings,
        )
    shortlist = shortlist_of(view)
    keeps_today = advice and not (advice.advised or advice.is_of_a_draft or view.chosen)
    lead = None if keeps_today else shortlist[0]
    front = Front(view, shortlist, lead)
    summed = tr(
        "They are sums over a route’s stops, so anyone near two stops is counted twice: "
        "read them as scores, not as head counts."
    )
    points = tag(
        "div",
        _main_points(view, lead) if lead else None,
        warnings_link([*view.weighting, *view.warnings]),
        note(coverage_caveat(), None if view.counted_once else summed),
        class_="said",
    )
    body = join(
        tag(
            "div",
            section(tr("On the map"), front.map(), front.miniatures(), class_="large"),
            points,
            front.plots() if len(view.routes) > 1 else None,
            shortlist_section(view, shortlist, caveats([*view.weighting, *view.warnings])),
            class_="explorer of-options",
        ),
        works_section(advice, shortlist, lead) if advice else None,
        stops_section(shortlist, lead, view.existing),
        background(view),
    )
    answer = headline(advice, lead) if advice else _answer(view, shortlist[0])
    change = advice.changes.get(lead.index, "") if advice and lead else ""
    opening = {"kind": kind, "title": view.title, "change": change}
    return page(**opening, answer=answer, body=body, warnings=view.warnings)


def shortlist_of(view: PlanView) -> list[RouteView]:
    """Returns the routes with roles, or else the first few.

    The chosen one leads; else the advice, or one that beats today's line if any does.
    """
    listed = sorted(
        (route for route in view.routes if route.roles), key=lambda r: precedence(r.roles)
    )
    listed = listed or view.routes[:_MOST_WITHOUT_ROLES]
    leads = [route for route in view.routes if route.index == view.chosen]
    if not (leads or view.advice):
        leads = [route for route in (*listed, *view.routes) if _beats(route, view.existing)]
    return [*leads[:1], *(route for route in listed if not (leads and route is leads[0]))]


def _main_points(view: PlanView, lead: RouteView) -> Markup | None:
    today = view.existing
    points = main_points(lead, today) if today else []
    if (vehicles := figure(lead, "Vehicles")) is not None and view.headway:
        before = figure(today, "Vehicles") if today else None
        text = tr("{count}, against {today} today, {headway}.")
        said = (tr("{count}, {headway}.") if before is None else text).format(
            count=whole(vehicles), today=whole(before or 0), headway=headway_clause(view.headway)
        )
        points.append((tr("Vehicles"), said))
    return definitions(points, class_="points") if points else None


def _beats(route: RouteView, today: RouteView | None) -> bool:
    if today is None:
        return False
    stated = figure(route, "Beats")
    if stated is not None:
        return bool(stated)
    margins = (route.pop - today.pop, route.poi - today.poi, today.dist - route.dist)
    return min(margins) >= 0 and max(margins) > 0


def _answer(view: PlanView, lead: RouteView) -> str:
    is_alone = len(view.routes) == 1
    if _beats(lead, view.existing):
        text = tr("{route} beats today’s line: it {gains}.")
    elif view.existing and (is_alone or lead.index == view.chosen):
        text = tr(
            "{route} does not beat today’s line on people, places and length at once: it {gains}."
        )
    elif view.existing:
        text = tr(
            "No option found beats today’s line on people, places and length at once. "
            "As a trade-off, {route} {gains}."
        )
    elif is_alone:
        text = tr("{route} {gains}.")
    elif lead.index == view.chosen:
        text = tr("Of {count} options, {route} was chosen: it {gains}.")
    elif BALANCED in lead.roles:
        text = tr("Of {count} options, {route} strikes the best balance: it {gains}.")
    else:
        text = tr("Of {count} options, {route} heads the shortlist: it {gains}.")
    sentence = text.format(
        route=route_name(lead),
        gains=gains_clause(lead, view.counted_once),
        count=whole(len(view.routes)),
    )
    return sentences(sentence, losses(lead))
