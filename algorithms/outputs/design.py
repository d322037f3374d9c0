"""A designed network and the others on its front, as layers, a feed and a report."""

from __future__ import annotations

import json
from functools import partial
from typing import Any

from qgis.core import QgsCoordinateReferenceSystem

from ..core import wkb
from ..core.design.explanation import Explanation
from ..core.design.levels import level_names
from ..core.feedback import Feedback, led_by_doubts
from ..core.proposals.edit_table import COLUMNS, NOTES, Row
from ..core.report.comparison import Lead, comparison_answer
from ..core.report.design import design_sections, main_changes
from ..core.text import clauses, sentences, tr
from ..inputs.compat import MULTILINE, NO_GEOMETRY
from ..inputs.projection import wgs84
from .comparison import comparison_figures, comparison_file, lines_of_both
from .datasets import Layer
from .feeds import network_file
from .notes import RunNotes
from .styles import renderers


def design_outputs(
    explained: Explanation, feed: str, groups: list[str], notes: RunNotes | None, feedback: Feedback
) -> dict[str, Any]:
    """Returns them all, given the name of today's feed, with a report if there are ``notes``."""
    front, chosen, comparison = explained.front, explained.chosen, explained.verdict.comparison
    answer = sentences(
        explained.advice, comparison_answer(comparison, explained.riders) if chosen else None
    )
    feedback.info(led_by_doubts(answer, feedback.warnings))
    outputs = {
        "OUTPUT": _front_layer(explained, feed),
        "LINES": lines_of_both(comparison),
        "EDITS": edits_table(explained.edits[chosen.number] if chosen else []),
        "PROPOSED": network_file(explained.network, feedback),
        "ADVISED": front.advised.number if front.advised else 0,
        **comparison_figures(comparison, explained.riders),
    }
    if notes:
        title = tr("A bus network for {hours:,.0f} hours a day").format(
            hours=explained.verdict.hours
        )
        name = tr("Network {number}").format(number=chosen.number) if chosen else feed
        change = main_changes(explained)
        lead = Lead(tr("Network design"), title, change, answer, design_sections(explained))
        riders = explained.riders
        outputs["REPORT"] = comparison_file(comparison, (feed, name), groups, riders, notes, lead)
    return outputs


def _front_layer(explained: Explanation, feed: str) -> Layer:
    """Returns a feature for each network, drawn as its bus lines."""
    front, chosen = explained.front, explained.chosen
    designs, verdicts = front.designs, [each.verdict for each in front.designs]
    shapes = [
        wkb.lines([shape for line in each.comparison.after.lines for shape in line.shapes])
        for each in verdicts
    ]
    label = tr("{number}. {level}: {gain:+.1%} access, {hours:,.0f} hours")
    labels = {
        each.number: label.format(
            number=each.number,
            level=level_names()[each.level],
            gain=each.verdict.gain,
            hours=each.verdict.hours,
        )
        for each in designs
    }
    style = partial(renderers.networks, labels=labels, shown=chosen.number if chosen else 1)
    layer = Layer(MULTILINE, wgs84(), shapes, style)
    name = front.today.network.day.feed.agencies or feed
    layer.title = tr("Designs for {name}").format(name=name)
    layer.add_all({
        "PathIndex": [each.number for each in designs],
        "Advised": [each is front.advised for each in designs],
        "Level": [int(each.level) for each in designs],
    }, int)  # fmt: skip
    layer.add_all({
        "Budget": [round(each.budget, 6) for each in designs],
        "Access_day": [each.access for each in verdicts],
        "Gain": [100 * each.gain for each in verdicts],
        "Hours": [each.hours for each in verdicts],
    }, float)  # fmt: skip
    layer.add_all({
        "Vehicles": [each.vehicles for each in verdicts],
        "Lines": [len(each.comparison.after.lines) for each in verdicts],
        "Changes": [each.changes for each in designs],
        "Retimed": [len(each.changed) - each.changes for each in designs],
        "Stops_made": [each.stops_to_build for each in verdicts],
    }, int)  # fmt: skip
    layer.add("Loss", [100 * each.loss for each in verdicts], float)
    layer.add("Worse_pct", [100 * each.worse_off.max() for each in verdicts], float)
    layer.add("Breaches", [clauses(each.breaches.values()) or None for each in verdicts], str)
    tables = [json.dumps(explained.edits[each.number], ensure_ascii=False) for each in designs]
    return layer.add("Edits", tables, str)


def edits_table(rows: list[Row]) -> Layer:
    layer = Layer(NO_GEOMETRY, QgsCoordinateReferenceSystem(), [b""] * len(rows))
    kinds = {"headway": float, "percent": float, "group": int, "gain": float, "hours": float}
    for name in (*COLUMNS, *NOTES):
        layer.add(name, [row.get(name) for row in rows], kinds.get(name, str))
    return layer
