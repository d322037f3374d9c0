"""What a report on a design adds to that on two networks: its changes, and the other networks."""

from __future__ import annotations

from ..design.designer import Design, Front
from ..design.explanation import ChangeGroup, Explanation
from ..design.levels import level_names
from ..palette import DISTINCT, EXISTING_COLOUR
from ..text import clauses, sentences, tr
from .chart import Chart
from .comparison import lines_in_words
from .markup import Markup, join, legend, note, row, section, swatch, table, tag
from .quantities import UNKNOWN, change, percent, whole

_CHART = 460, 300


def design_sections(explained: Explanation) -> Markup:
    front, chosen, groups = explained.front, explained.chosen, explained.groups
    return join(
        section(tr("The changes, best first"), _changes(groups)) if groups else None,
        section(tr("What more change, or other money, would do"), _front(front, chosen))
        if front.designs
        else None,
    )


def main_changes(explained: Explanation) -> str:
    """Names the lines that change, and says what becomes of the best group's first."""
    first = explained.groups[0].lines[0].words if explained.groups else ""
    return sentences(lines_in_words(explained.verdict.comparison), first)


def group_heading(number: int, gain: float, hours: float) -> str:
    text = tr("Group {number}: {gain} access, {hours} hours a day")
    return text.format(
        number=number, gain=change(gain), hours=f"{round(hours):+,}".replace("-", "−")
    )


def _changes(groups: list[ChangeGroup]) -> Markup:
    meaning = tr(
        "Take as many groups as you will, in order: each pays for itself with those before, and "
        "together they keep the limits. A group's figures are what it adds to those before."
    )
    parts = (
        tag(
            "div",
            tag("h3", group_heading(number, group.gain, group.hours)),
            tag("ul", (tag("li", line.words) for line in group.lines)),
            class_="group",
        )
        for number, group in enumerate(groups, 1)
    )
    return join(note(meaning), parts)


def _front(front: Front, chosen: Design | None) -> Markup:
    today = front.today
    rows = [row(tr("Today"), UNKNOWN, whole(today.hours), whole(today.vehicles), *[UNKNOWN] * 3)]
    for design in front.designs:
        verdict, name = design.verdict, f"{design.number}. {level_names()[design.level]}"
        remark = tr("Advised") if design is front.advised else ""
        if verdict.breaches:
            remark = tr("Beyond the limits: {breaches}").format(
                breaches=clauses(verdict.breaches.values())
            )
        rows.append(
            row(
                join(tag("strong", name) if design is chosen else name, tag("small", remark)),
                change(100 * verdict.gain),
                whole(verdict.hours),
                whole(verdict.vehicles),
                whole(design.changes),
                percent(100 * verdict.worse_off[0]),
                percent(100 * verdict.loss),
            )
        )
    headings = tr("Network"), tr("Access"), tr("Hours"), tr("Vehicles"), tr("Routes changed")
    meaning = tr(
        "Routes changed are the lines rerouted, added or removed. The last columns are the people "
        "who lose over a tenth of their access, and those left with no bus near in the worst "
        "period."
    )
    figures = table((*headings, tr("Lose a tenth"), tr("Lose the bus")), rows)
    return join(tag("div", _plot(front), tag("div"), class_="pair"), figures, note(meaning))


def _plot(front: Front) -> Markup:
    hours = [front.today.hours, *(each.verdict.hours for each in front.designs)]
    gains = [0, *(100 * each.verdict.gain for each in front.designs)]
    chart = Chart(hours, gains, _CHART)
    xs, ys = chart.x.at(hours), chart.y.at(gains)
    marks = [
        tag("rect", x=xs[0] - 5, y=ys[0] - 5, width=10, height=10, fill=EXISTING_COLOUR),
        tag("text", tr("Today"), x=xs[0], y=ys[0] - 9),
    ]
    for design, x, y in zip(front.designs, xs[1:], ys[1:]):
        marks += [
            tag("circle", cx=x, cy=y, r=5.5, fill=DISTINCT[design.level], class_="listed"),
            tag("text", design.number, x=x - 14, y=y + 4),
        ]
        marks += [tag("circle", cx=x, cy=y, r=8.5, class_="ring")] * (design is front.advised)
    title = tr("Change in access (%)")
    svg = chart.svg(marks, x_title=tr("Running hours"), y_title=title, aria_label=title)
    levels = sorted({design.level for design in front.designs})
    key = legend((swatch("cell", DISTINCT[level]), level_names()[level]) for level in levels)
    return tag("figure", svg, key)
