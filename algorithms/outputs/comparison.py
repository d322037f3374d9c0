"""Two networks compared, as layers, figures and a report."""

from __future__ import annotations

from functools import partial
from typing import Any

from ..core import wkb
from ..core.journeys.comparison import NetworkComparison
from ..core.network.frequencies import LineFrequency
from ..core.report.comparison import Lead, comparison_report
from ..core.riders.network_riders import Effects
from ..core.text import tr
from ..inputs.compat import MULTILINE
from ..inputs.projection import Projection, wgs84
from .access import access_figures, cells_layer
from .datasets import File, Layer
from .notes import RunNotes
from .styles import renderers

# These values are stored in users' layers, so they never change and are never translated.
TODAY, PROPOSED = "today", "proposed"
_PERIOD_FIELDS = ("AM", "Midday", "PM", "Evening")


def comparison_outputs(
    comparison: NetworkComparison,
    names: tuple[str, str],
    projection: Projection,
    groups: list[str],
    riders: Effects | None,
    notes: RunNotes | None,
) -> dict[str, Any]:
    """Returns a comparison's layers and figures, with a report if there are ``notes`` for it."""
    cells = cells_layer(comparison.day, projection, groups)
    for number, access in comparison.by_period.items():
        name = _PERIOD_FIELDS[number]
        cells.add_all({f"{name}_old": access.before, f"{name}_new": access.after}, float)
    outputs = {
        "OUTPUT": cells,
        "LINES": lines_of_both(comparison),
        **comparison_figures(comparison, riders),
    }
    if notes:
        outputs["REPORT"] = comparison_file(comparison, names, groups, riders, notes)
    return outputs


def comparison_file(
    comparison: NetworkComparison,
    names: tuple[str, str],
    groups: list[str],
    riders: Effects | None,
    notes: RunNotes,
    lead: Lead | None = None,
) -> File:
    return File.of_text(comparison_report(comparison, names, groups, notes.view, riders, lead))


def comparison_figures(comparison: NetworkComparison, riders: Effects | None) -> dict[str, Any]:
    old, new = comparison.before.operation, comparison.after.operation
    return {
        **access_figures(comparison.day),
        "HOURS_BEFORE": old.hours,
        "HOURS_AFTER": new.hours,
        "VEHICLES_BEFORE": old.vehicles,
        "VEHICLES_AFTER": new.vehicles,
        "COST_BEFORE": old.cost,
        "COST_AFTER": new.cost,
        "RIDERS": riders and riders.riders,
        "RIDERS_LOSE_STOP": riders and riders.lose_stop,
        "RIDERS_WAIT_LONGER": riders and riders.wait_longer,
    }


def lines_of_both(comparison: NetworkComparison) -> Layer:
    return lines_by_frequency({TODAY: comparison.before.lines, PROPOSED: comparison.after.lines})


def lines_by_frequency(networks: dict[str, list[LineFrequency]]) -> Layer:
    """Returns a feature for each line of each network, with the least frequent drawn first."""
    rows = [(name, each) for name, lines in networks.items() for each in lines]
    rows.sort(key=lambda row: -row[1].headway_class)
    lines = [each for _, each in rows]
    labels = {PROPOSED: tr("Proposed"), TODAY: tr("Today")}
    style = partial(renderers.frequencies, networks={k: labels[k] for k in reversed(networks)})
    layer = Layer(MULTILINE, wgs84(), [wkb.lines(each.shapes) for each in lines], style)
    layer.add("Network", [name for name, _ in rows], str)
    layer.add("route_id", [each.line.line_id for each in lines], str)
    layer.add("line", [each.line.name for each in lines], str)
    layer.add("Trips", [len(each.line.trips) for each in lines], int)
    layer.add("Hours", [each.hours for each in lines], float)
    layer.add("Headway", [each.daytime for each in lines], float)
    for number, name in enumerate(_PERIOD_FIELDS):
        layer.add(name, [each.by_period[number] for each in lines], float)
    return layer.add("Class", [each.headway_class + 1 for each in lines], int)
