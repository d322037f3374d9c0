"""The report on every line of a feed."""

from __future__ import annotations

import math

from ..palette import EXISTING_COLOUR, LENGTH_RAMP
from ..text import sentences, tr
from .maps import OPTION_COLOUR, Focus, RouteMap
from .marks import Marks
from .markup import Markup, join, note, row, section, swatch, table, tag
from .model import LineReview, NetworkView
from .page import background, coverage_caveat, page, warnings_link
from .quantities import UNKNOWN, kilometres, percent, whole
from .riders import measure_in_words, riders_sentence
from .wording import figure, gain_badge, gains_clause, losses, summary

_NETWORK_COLOUR = LENGTH_RAMP[1]


def network_report(view: NetworkView) -> str:
    """Returns the page that reviews a network.

    It has the answer, the lines ranked by room for improvement, a map, and the lines left out.
    """
    ranked = sorted(
        (line for line in view.lines if not line.reason),
        key=lambda line: math.inf if line.rank is None else line.rank,
    )
    marks = Marks([line.caveats for line in ranked])
    ranking = (_ranking(ranked, view.advises, marks), _map(ranked, view, marks)) if ranked else None
    body = join(
        warnings_link([*view.weighting, *view.warnings]),
        tag("div", ranking, class_="explorer of-lines") if ranking else None,
        note(coverage_caveat()),
        marks.section([_name(line) for line in ranked]),
        _not_reviewed([line for line in view.lines if line.reason]),
        background(view),
    )
    answer = _advice(ranked) if view.advises and ranked else _answer(ranked)
    if ranked and ranked[0].best:
        answer = sentences(answer, marks.in_words(ranked[0].caveats))
    if aside := len(view.lines) - len(ranked):
        text = tr("Lines set aside: {count} of {total}.")
        answer = sentences(answer, text.format(count=aside, total=len(view.lines)))
    return page(
        kind=tr("Bus network review"),
        title=view.title,
        answer=answer,
        body=body,
        warnings=view.warnings,
    )


def _advice(ranked: list[LineReview]) -> str:
    line, changed = ranked[0], sum(bool(line.best) for line in ranked)
    if not (line.best and line.existing):
        return tr("We advise keeping every line that was reviewed.")
    text = tr(
        "Lines reviewed: {count}. We advise changing {changed} and keeping {kept}. "
        "Line {name} gains most."
    ).format(count=len(ranked), changed=changed, kept=len(ranked) - changed, name=_name(line))
    return sentences(text, line.change, riders_sentence(line.best), losses(line.best))


def _answer(ranked: list[LineReview]) -> str:
    if not ranked:
        return tr("No line could be reviewed.")
    beaten = [(line, line.best) for line in ranked if line.best]
    if not beaten:
        return tr(
            "No option was found that beats a reviewed line on people, places and length at once."
        )
    line, best = beaten[0]
    if len(ranked) == 1:
        text = tr("Line {name}, the only one reviewed, can be beaten: its best option {gains}.")
    else:
        text = tr(
            "{beaten} of the {count} lines reviewed can be beaten. "
            "Line {name} has the most room: its best option {gains}."
        )
    sentence = text.format(
        beaten=len(beaten), count=len(ranked), name=_name(line), gains=gains_clause(best, True)
    )
    return sentences(sentence, losses(best))


def _ranking(ranked: list[LineReview], advises: bool, marks: Marks) -> Markup:
    most_room = max(line.room or 0 for line in ranked) or 1
    headings = (
        tr("Rank and line"),
        tr("Runs"),
        tr("Minutes saved a day") if advises else tr("Room"),
        tr("People"),
        tr("Places"),
        tr("Running time") if advises else tr("Length"),
        tr("Lose their stop"),
    )
    rows = (
        _ranking_row(line, f"line{n}", most_room, advises, marks.links(line.caveats))
        for n, line in enumerate(ranked)
    )
    return section(
        tr("Lines by room for improvement"),
        tag("p", tr("Click a line to see it on the map."), class_="note hint"),
        table(headings, rows, class_="ranking"),
        note(
            measure_in_words()
            if advises
            else tr(
                "An option beats a line when it is no worse on people, places and length, and "
                "better on one. Room is the mean of its three gains."
            ),
            tr(
                "Each line’s figures today stand above its option’s gains. Lines are reviewed one "
                "at a time, so the gains do not add up."
            ),
        ),
    )


def _ranking_row(
    line: LineReview, key: str, most_room: float, advises: bool, marks: Markup
) -> Markup:
    today, best = line.existing, line.best
    values = (
        (whole(today.pop), whole(today.poi), kilometres(today.dist)) if today else [UNKNOWN] * 3
    )
    gains = "Pop_gain", "POI_gain", "Time_gain" if advises else "Dist_gain"
    if advises and today:
        values = [*values[:2], _minutes(figure(today, "Minutes"))]
    cells = (
        join(value, gain_badge(best, name) if best else None) for value, name in zip(values, gains)
    )
    room = line.room or 0
    bar = tag("span", class_="bar", style=f"width:{100 * room / most_room:.0f}%")
    lost = figure(best, "Pop_lost") if best else None
    words = tag("td", tag("span", line.change or line.keep), colspan=7)
    figures = row(
        join(
            tag("span", line.rank, class_="rank"),
            tag("button", _name(line), type="button"),
            marks,
            tag("small", line.route_id) if line.route_id != _name(line) else None,
        ),
        _how_often(line),
        join(whole(room) if advises else percent(room), bar)
        if best
        else tr("keep")
        if advises
        else tr("not beaten"),
        *cells,
        UNKNOWN if lost is None else whole(lost),
        data_route=key,
    )
    said = tag("tr", words, class_="in-words", data_route=key) if line.change or line.keep else None
    return join(figures, said)


def _map(ranked: list[LineReview], view: NetworkView, marks: Marks) -> Markup | None:
    focuses = []
    for number, line in enumerate(ranked):
        route = line.best or line.existing
        if route:
            text = (
                tr("Line {name}: the best option") if line.best else tr("Line {name}: not beaten")
            )
            if view.advises:
                text = tr("Line {name}: the advice") if line.best else tr("Line {name}: keep it")
            name = text.format(name=_name(line))
            colour = OPTION_COLOUR if line.best else _NETWORK_COLOUR
            riders = riders_sentence(route) if line.best else ""
            said = sentences(
                summary(route, counted_once=True), riders, marks.in_words(line.caveats)
            )
            focuses.append(Focus(f"line{number}", route, colour, name, said, line.existing, True))
    if not focuses:
        return None
    canvas = RouteMap(focuses, view)
    network = "".join(canvas.line(focus.today) for focus in focuses)
    drawing = canvas.figure(
        tag("path", d=network, stroke=_NETWORK_COLOUR, class_="network"),
        first=focuses[0],
        description=tr("Map of the lines reviewed. The table gives their figures."),
        key=[
            (swatch("line", OPTION_COLOUR), tr("Option")),
            (swatch("dashes", EXISTING_COLOUR), tr("Today’s line")),
            (swatch("line", _NETWORK_COLOUR), tr("Lines reviewed")),
        ],
    )
    return section(tr("On the map"), drawing, class_="beside")


def _not_reviewed(lines: list[LineReview]) -> Markup | None:
    if not lines:
        return None
    return section(
        tr("Lines not reviewed ({count})").format(count=len(lines)),
        table(
            (tr("Line"), tr("Route id"), tr("Reason")),
            (row(_name(line), line.route_id, line.reason) for line in lines),
            class_="words",
        ),
    )


def _how_often(line: LineReview) -> str:
    if line.headway:
        return tr("every {minutes:.0f} min").format(minutes=line.headway)
    return tr("{count} a day").format(count=line.departures) if line.departures else UNKNOWN


def _minutes(value: float | None) -> str:
    return UNKNOWN if value is None else tr("{minutes:.0f} min").format(minutes=value)


def _name(line: LineReview) -> str:
    return line.name or line.route_id
