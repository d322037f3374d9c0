"""What a report says of advice: the answer, and the work that it means."""

from __future__ import annotations

from collections.abc import Sequence

from ..advice.works import BACK, OUT, Work, action_labels
from ..text import tr
from .markup import Markup, join, note, section, tag
from .model import AdviceView, RouteView
from .quantities import NO_CHANGE, amount, metres, percent, whole
from .wording import figure, full_name, reach_clause, route_colour, route_name


def advice_answer(advice: AdviceView) -> str:
    route = advice.advised
    if route is None:
        return tr("Keep today’s line.") + " " + advice.reason
    text = tr("We advise {option}: it reaches {reach}, and {time}.")
    opening = text.format(
        option=route_name(route), reach=reach_clause(route), time=_time(route, advice.today)
    )
    return " ".join(
        filter(None, [opening, _losses(route), _building(route), journeys_sentence(route)])
    )


def _time(route: RouteView, today: RouteView) -> str:
    saved = (figure(today, "Minutes") or 0) - (figure(route, "Minutes") or 0)
    if saved < NO_CHANGE:
        return tr("takes no longer than today")
    return tr("is {minutes:.1f} minutes quicker").format(minutes=saved)


def _losses(route: RouteView) -> str:
    lost, none = figure(route, "Pop_lost") or 0, figure(route, "Lost_none")
    if round(lost) == 0:
        return tr("Nobody loses their stop.")
    text = tr("Of today’s people, {count} ({share}) lose their stop.")
    if none is not None:
        text = tr(
            "Of today’s people, {count} ({share}) lose their stop, {none} of them with no other "
            "line within reach."
        )
    return text.format(
        count=whole(lost), share=percent(figure(route, "Loss") or 0), none=whole(none or 0)
    )


def _building(route: RouteView) -> str:
    out, back = (round(figure(route, name) or 0) for name in ("Stops_made", "Back_made"))
    if not out + back:
        return tr("No stop need be built.")
    text = tr("Stops to build: {out} on the way out and {back} on the return.")
    return (tr("Stops to build: {out}.") if figure(route, "Back_made") is None else text).format(
        out=out, back=back
    )


def journeys_sentence(route: RouteView) -> str:
    """Empty where journeys were not measured."""
    better, worse = figure(route, "Better_off"), figure(route, "Worse_off")
    if better is None or worse is None:
        return ""
    text = tr(
        "By the timetable, about {better} people can reach more places, and about {worse} fewer."
    )
    return text.format(better=_roughly(better), worse=_roughly(worse))


def _roughly(count: float) -> str:
    return whole(float(f"{count:.2g}"))


def advice_notes(advice: AdviceView) -> Markup:
    """How to read the table of options."""
    service, route = advice.service, advice.advised
    running = tr("Times are at {speed:.1f} km/h between stops, with {dwell:g} s at each.")
    headway = tr("Vehicles and cost are for a bus every {headway:.3g} minutes.")
    if service.headway_is_assumed:
        headway = tr(
            "Vehicles and cost assume a bus every {headway:.3g} minutes, which is not known."
        )
    kept = tr("The cautious options keep the terminals and these interchanges: {names}.")
    rerun = figure(route, "Access_run") if route else None
    checked = tr(
        "A full rerun of the timetable gives the advised option {count} more for each resident."
    )
    return join(
        note(
            tr(
                "With standing stops nothing is built, and at most 5% of today’s people lose "
                "their stop. A modest change builds at most a quarter as many stops as there are "
                "today, and at most 10% lose theirs. A free hand shows what caution costs."
            ),
            kept.format(names="; ".join(advice.interchanges)) if advice.interchanges else None,
        ),
        note(
            running.format(speed=service.speed, dwell=service.dwell),
            headway.format(headway=service.headway),
        ),
        note(advice.journeys, None if rerun is None else checked.format(count=amount(rerun)))
        if advice.journeys
        else None,
    )


def works_section(advice: AdviceView, shortlist: Sequence[RouteView]) -> Markup:
    lists = (_works_list(route, advice.works.get(route.index, [])) for route in shortlist)
    return section(tr("The change as a list"), lists)


def _works_list(route: RouteView, works: list[Work]) -> Markup:
    parts = []
    for way, heading in ((OUT, tr("Way out")), (BACK, tr("Return"))):
        entries = [
            tag("div", tag("dt", f"{label} ({len(names)})"), tag("dd", "; ".join(names)))
            for action, label in action_labels().items()
            if (names := [_named(work) for work in works if work[:2] == (way, action)])
        ]
        parts += [tag("h4", heading), tag("dl", entries, class_="works")] if entries else []
    style = f"--route:{route_colour(route)}"
    return tag("article", tag("h3", full_name(route)), parts, class_="stop-list", style=style)


def _named(work: Work) -> str:
    detail = work.stop_id if work.metres is None else metres(work.metres)
    return work.name if detail == work.name else f"{work.name} ({detail})"
