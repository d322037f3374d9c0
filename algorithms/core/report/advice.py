"""What a report says of advice: the answer, and what it means for riders and for the agency."""

from __future__ import annotations

from ..feedback import led_by_doubts
from ..text import by_count, clauses, sentences, tr
from .markup import Markup, join, note
from .model import AdviceView, RouteView
from .quantities import NO_CHANGE, amount, kilometres, percent, whole
from .riders import measure_in_words, riders_sentence, roughly
from .wording import figure, reach_clause, route_name


def advice_answer(advice: AdviceView, draft: RouteView | None = None) -> str:
    """Returns the whole advice in one paragraph, for the log."""
    route = draft or advice.advised
    more = (_building(route), journeys_sentence(route)) if route else ()
    return led_by_doubts(sentences(headline(advice, route), *more), advice.caveats)


def headline(advice: AdviceView, lead: RouteView | None) -> str:
    """Returns the answer that a report on advice opens with.

    ``lead`` is the option that the report is about. The advice is never hidden by it.
    """
    advised = advice.advised
    if lead is None:
        return sentences(tr("Keep today’s line."), advice.reason)
    text, otherwise = tr("We advise {option}: it reaches {reach}, and {time}."), ""
    if advice.is_of_a_draft and not advised:
        text = tr("{option} does not beat today’s line: it reaches {reach}, and {time}.")
        if figure(lead, "Beats"):
            text = tr("{option} beats today’s line: it reaches {reach}, and {time}.")
    elif not (advised and advised.index == lead.index):
        text = tr("{option} was chosen: it reaches {reach}, and {time}.")
        otherwise = sentences(tr("The advice is to keep today’s line."), advice.reason)
        if advised:
            otherwise = tr("The advice is {option}.").format(option=route_name(advised))
    opening = text.format(
        option=route_name(lead), reach=reach_clause(lead), time=time_clause(lead, advice.today)
    )
    return sentences(opening, riders_sentence(lead), _losses(lead), otherwise)


def main_points(route: RouteView, today: RouteView) -> list[tuple[str, str]]:
    """Returns a heading and a text for each of the main points that is known of an option."""
    points = [
        (tr("Journeys"), journeys_sentence(route)),
        (tr("Both directions"), _both_ways(route, today)),
        (tr("On the street"), sentences(_building(route), _moving(route))),
    ]
    return [(name, text) for name, text in points if text]


def time_clause(route: RouteView, today: RouteView) -> str:
    saved = (figure(today, "Minutes") or 0) - (figure(route, "Minutes") or 0)
    if abs(saved) < NO_CHANGE:
        return tr("takes no longer than today")
    text = tr("is {minutes:.1f} minutes quicker")
    if saved < 0:
        text = tr("is {minutes:.1f} minutes slower")
    return text.format(minutes=abs(saved))


def _losses(route: RouteView) -> str:
    lost, none = round(figure(route, "Pop_lost") or 0), figure(route, "Lost_none")
    if lost == 0:
        return tr("Nobody loses their stop.")
    text = by_count(
        lost,
        tr("Of today’s people, one ({share}) loses their stop."),
        tr("Of today’s people, {count} ({share}) lose their stop."),
    ).format(count=whole(lost), share=percent(figure(route, "Loss") or 0))
    if none is None:
        return text
    context = tr("That leaves {count} with no other line within walking distance.")
    if round(none) == 0:
        context = tr("Nobody is left without a line within walking distance.")
    return sentences(text, context.format(count=whole(none)))


def _both_ways(route: RouteView, today: RouteView) -> str:
    minutes, before = figure(route, "Round_min"), figure(today, "Round_min")
    if before is None:
        return ""
    if minutes is None:
        return tr("No way back was found for this option: its figures are for the way out.")
    text = tr(
        "The round trip is {length} in {minutes:.1f} minutes, against {length_today} in "
        "{minutes_today:.1f} today."
    ).format(
        length=kilometres(figure(route, "Round_dist") or 0),
        minutes=minutes,
        length_today=kilometres(figure(today, "Round_dist") or 0),
        minutes_today=before,
    )
    if (loss := figure(route, "Back_loss")) is None:  # a loop
        return text
    served = tr(
        "Of the people served, {share} have a stop both ways ({share_today} today). On the return, "
        "{loss} of today’s people lose theirs."
    ).format(
        share=percent(figure(route, "Both_ways") or 0),
        share_today=percent(figure(today, "Both_ways") or 0),
        loss=percent(loss),
    )
    return sentences(text, served)


def _building(route: RouteView) -> str:
    out, back = figure(route, "Stops_made"), figure(route, "Back_made")
    if out is None:
        return ""
    if not out + (back or 0):
        return tr("No stop need be built.")
    text = tr("Stops to build: {out} on the way out and {back} on the return.")
    return (tr("Stops to build: {out}.") if back is None else text).format(
        out=round(out), back=round(back or 0)
    )


def _moving(route: RouteView) -> str:
    gone, new = figure(route, "Stops_gone"), figure(route, "Stops_new")
    text = tr("Stops removed from the way out: {gone}. Stops added to it: {new}.")
    return "" if gone is None or new is None else text.format(gone=round(gone), new=round(new))


def journeys_sentence(route: RouteView) -> str:
    """Says how many people reach more places and how many fewer; empty if that was not measured."""
    better, worse = figure(route, "Better_off"), figure(route, "Worse_off")
    if better is None or worse is None:
        return ""
    if not (round(better) or round(worse)):
        return tr("By the timetable, hardly anyone’s journeys change.")
    text = tr("By the timetable, {better} can reach more places, and {worse} can reach fewer.")
    is_luck = figure(route, "Advised") and (figure(route, "Access") or 0) < 0
    luck = tr("Access falls by no more than the luck of connections, which decides nothing.")
    answer = text.format(better=_roughly(better), worse=_roughly(worse))
    return sentences(answer, luck if is_luck else None)


def _roughly(count: float) -> str:
    if round(count) == 0:
        return tr("nobody")
    text = by_count(round(count), tr("one person"), tr("about {count} people"))
    return text.format(count=roughly(count))


def advice_notes(advice: AdviceView) -> Markup:
    """Returns the notes on how to read the table of options."""
    service, route = advice.service, advice.advised
    running = tr("Times are at {speed:.1f} km/h between stops, with {dwell:g} s at each.")
    if advice.keeps("speed"):
        running = tr(
            "Times are the timetable’s, as the median of the day’s trips. A new leg is driven at "
            "the pace of those around it, and a stop takes {dwell:g} s when somebody wants it."
        )
    kept = tr("The cautious options keep the terminals and these interchanges: {names}.")
    rerun = figure(route, "Access_run") if route else None
    checked = tr(
        "By a full rerun of the timetable, the advice changes the mean resident’s access by "
        "{count}."
    )
    return join(
        note(
            tr(
                "With existing stops nothing is built, and at most 5% of today’s people lose their "
                "stop. A modest change builds at most a quarter as many stops as there are today, "
                "and at most 10% lose theirs. A free hand shows what caution costs."
            ),
            kept.format(names=clauses(advice.interchanges)) if advice.interchanges else None,
        ),
        note(measure_in_words(), advice.riders),
        note(
            tr(
                "A robust option serves about as many as today, or more, at all three walking "
                "distances."
            ),
            running.format(speed=service.speed, dwell=service.dwell),
        ),
        note(advice.journeys, None if rerun is None else checked.format(count=amount(rerun)))
        if advice.journeys
        else None,
    )
