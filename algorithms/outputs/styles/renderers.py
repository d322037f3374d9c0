"""How each kind of output is drawn."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from itertools import cycle
from typing import Any

import numpy as np
from qgis.core import (
    QgsColorRampShader,
    QgsExpression,
    QgsRasterShader,
    QgsRuleBasedRenderer,
    QgsSingleBandPseudoColorRenderer,
    QgsSingleSymbolRenderer,
)
from qgis.PyQt.QtGui import QColor, QPainter

from ...core import palette
from ...core.network.frequencies import class_labels
from ...core.roles import precedence, role_label
from ...core.text import tr
from .symbols import Rule, area, by_rules, cased_line, faint_line, line, marker

Shortlist = Sequence[tuple[str, ...]]
_WARM = ("#fde0a8", "#f9c278", "#ee9a58", "#d16c45", "#8c2d04")
_GREY = ("#faf9f7", "#f3f1ed", "#eae7e1", "#dfdbd3", "#d1ccc2")
_COOL = ("#d4e6f1", "#9ecae1", "#5ba3cf", "#2b7bba", "#0b4d8c")


def equals(field: str, value: object) -> str:
    return QgsExpression.createFieldEqualityExpression(field, value)


def _classes(field: str, values: Iterable[float], unit: float = 1.0) -> list[tuple[str, str]]:
    """Returns up to five classes with about as many values in each, as (words, filter)."""
    values = np.array([value for value in values if value is not None] or [0.0]) / unit
    span = np.ptp(values) or abs(values[0]) or 1
    digits = int(np.clip(1 - np.floor(np.log10(span)) + (unit == 1 and span < 2), 0, 6))
    cuts = np.unique(np.quantile(values, np.linspace(0, 1, 6)).round(digits))
    cuts = np.repeat(cuts, 2) if len(cuts) == 1 else cuts
    column, found = QgsExpression.quotedColumnRef(field), []
    for index, (low, high) in enumerate(zip(cuts, cuts[1:])):
        tests = [f"{column} >= {low * unit:.12g}" if index else f"{column} IS NOT NULL"]
        tests += [f"{column} < {high * unit:.12g}"] if index < len(cuts) - 2 else []
        found.append((f"{low:,.{digits}f} – {high:,.{digits}f}", " AND ".join(tests)))
    return found


def role_rules(shortlist: Shortlist) -> list[tuple[str, str, str]]:
    """Returns the words, filter and colour of each shortlisted route, in order of precedence."""
    return [
        (
            tr(", ").join([role_label(roles[0]), *(role_label(r).lower() for r in roles[1:])]),
            equals("Role", ", ".join(roles)),
            palette.ROLE_COLOURS[roles[0]],
        )
        for roles in sorted(shortlist, key=precedence)
    ]


def _by_length(lengths: Sequence[float], words: str, only: str) -> list[Rule]:
    # Hundreds of routes share most of their streets, so each must be faint.
    opacity = float(np.clip(4 / np.sqrt(len(lengths) + 1), 0.3, 0.7))
    return [
        (words.format(range=label), f"{only}{test}", faint_line(colour, 0.3, opacity))
        for (label, test), colour in zip(_classes("Dist", lengths, 1000), palette.LENGTH_RAMP)
    ]


def front(
    layer: Any, shortlist: Shortlist, lengths: Sequence[float], groups: dict[str, str]
) -> None:
    # As on a transit map, the others run beside the first where they share a street.
    rules: list[Rule] = []
    for index, (words, test, colour) in enumerate(role_rules(shortlist)):
        offset = ((index - 1) // 2 * 0.65 + 0.95) * (-1) ** index
        rules.append(
            (words, test, line(colour, 0.65, offset=offset) if index else cased_line(colour, 1.1))
        )
    if len(lengths) > len(shortlist):
        rules += _by_length(lengths, tr("Others, {range} km"), """coalesce("Role", '') = '' AND """)
    by_rules(layer, rules)
    for stem, group in groups.items():
        aliases = {
            "bef": tr("{group} served today"),
            "aft": tr("{group} served"),
            "oth": tr("{group} who lose it, but have another line"),
            "non": tr("{group} left with no line"),
        }
        for suffix, words in aliases.items():
            field = layer.fields().indexOf(f"{stem}_{suffix}")
            layer.setFieldAlias(field, words.format(group=group))


def routes(layer: Any, lengths: Sequence[float]) -> None:
    by_rules(layer, _by_length(lengths, tr("{range} km"), ""))


def one_route(layer: Any) -> None:
    layer.setRenderer(QgsSingleSymbolRenderer(cased_line(palette.CHOSEN_COLOUR, 1.1)))


def stops_of_one_route(layer: Any) -> None:
    layer.setRenderer(QgsSingleSymbolRenderer(marker("white", 2.1, palette.CHOSEN_COLOUR, 0.6)))


def existing(layer: Any) -> None:
    symbol = line(palette.EXISTING_COLOUR, 0.6, dashes="2;1.2")
    # Black alone is lost in a dark theme's legend, and on a dark map.
    symbol.insertSymbolLayer(0, line("white", 1.0, 0.85).takeSymbolLayer(0))
    layer.setRenderer(QgsSingleSymbolRenderer(symbol))


def route_stops(layer: Any, shortlist: Shortlist) -> None:
    first, dark = role_rules(shortlist)[0][1], palette.EXISTING_COLOUR
    rules: list[Rule] = [
        (
            tr("Origin"),
            f"{first} AND {equals('Terminal', 'origin')}",
            marker("white", 3.8, dark, 0.9),
        ),
        (
            tr("Destination"),
            f"{first} AND {equals('Terminal', 'destination')}",
            marker(dark, 4, shape="square"),
        ),
    ]
    for index, (words, test, colour) in enumerate(role_rules(shortlist)):
        symbol = marker("white", 1.5 if index else 2.1, colour, 0.4 if index else 0.6)
        rules.append((tr("Stops: {route}").format(route=words.lower()), test, symbol))
    by_rules(layer, rules)


def catchments(layer: Any, shortlist: Shortlist) -> None:
    by_rules(layer, [(words, test, area(c, 0.12, 0.3)) for words, test, c in role_rules(shortlist)])


def changes(layer: Any, people: Sequence[float]) -> None:
    labels = (
        tr("People who keep a stop: {n}"),
        tr("People who lose their stop: {n}"),
        tr("People who gain a stop: {n}"),
    )
    rules = [
        (
            label.format(n=f"{count:,.0f}"),
            equals("Change", change),
            area(colour, 0.25 if change == "kept" else 0.55),
        )
        for label, count, (change, colour) in zip(labels, people, palette.CHANGE_COLOURS.items())
    ]
    by_rules(layer, rules)


def access(layer: Any, classes: Sequence[tuple[str, str]]) -> None:
    by_rules(layer, [
        (label, equals("Class", number), area(colour, 0.85))
        for number, (label, colour) in enumerate(classes, 1)
    ])  # fmt: skip


def frequencies(layer: Any, networks: dict[str, str]) -> None:
    """Draws lines by how often they run. Only the first of the networks is ticked."""
    classes = list(enumerate(zip(class_labels(), palette.FREQUENCY_STROKES), 1))
    root = QgsRuleBasedRenderer.Rule(None)
    for value, name in networks.items():
        network = QgsRuleBasedRenderer.Rule(None, 0, 0, equals("Network", value), name)
        network.setActive(not root.children())
        for number, (label, stroke) in classes:
            test = equals("Class", number)
            network.appendChild(QgsRuleBasedRenderer.Rule(line(*stroke), 0, 0, test, label))
        root.appendChild(network)
    layer.setRenderer(QgsRuleBasedRenderer(root))


def networks(layer: Any, labels: dict[int, str], shown: int) -> None:
    """Draws each network of a front in its own colour. They overlap, so only one is ticked."""
    root = QgsRuleBasedRenderer.Rule(None)
    for (number, label), colour in zip(labels.items(), cycle(palette.DISTINCT)):
        rule = QgsRuleBasedRenderer.Rule(
            line(colour, 0.4), 0, 0, equals("PathIndex", number), label
        )
        rule.setActive(number == shown)
        root.appendChild(rule)
    layer.setRenderer(QgsRuleBasedRenderer(root))


def isochrones(layer: Any, minutes: Sequence[float], networks: Sequence[str]) -> None:
    """Shades the last network's areas, the nearest darkest, and outlines today's over them."""
    rules: list[Rule] = []
    for network in networks:
        is_shaded = network == networks[-1]
        words = tr("Today, {minutes:g} min")
        if network != networks[0]:
            words = tr("Proposed, {minutes:g} min")
        for each, colour in zip(minutes, palette.isochrone_colours(len(minutes))):
            test = f"{equals('Network', network)} AND {equals('minutes', each)}"
            symbol = area(colour, 0.5) if is_shaded else area(palette.EXISTING_COLOUR, 0, 0.3)
            rules.append((words.format(minutes=each), test, symbol))
    by_rules(layer, rules)


def points(layer: Any, colour: str = "#0072b2", size: float = 1.8) -> None:
    layer.setRenderer(QgsSingleSymbolRenderer(marker(colour, size, width=size / 10)))


def line_stops(layer: Any) -> None:
    layer.setRenderer(QgsSingleSymbolRenderer(marker(palette.EXISTING_COLOUR, 1.8)))


def links(layer: Any) -> None:
    by_rules(layer, [
        (tr("Long legs"), equals("Long", 1), line("#d55e00", 0.4)),
        (tr("Links"), equals("Long", 0), line("#0072b2", 0.15, 0.35)),
    ])  # fmt: skip


def candidates(layer: Any) -> None:
    by_rules(layer, [
        (tr("Existing stop"), equals("existing", 1), marker(palette.EXISTING_COLOUR, 2.2)),
        (tr("New candidate"), equals("existing", 0), marker("#0072b2", 1.6)),
    ])  # fmt: skip


def rejected(layer: Any, reasons: set[str]) -> None:
    labels = {
        "junction": tr("Near a junction"),
        "motorway": tr("On a motorway"),
        "ramp": tr("On a ramp"),
        "roundabout": tr("On a roundabout"),
        "bridge": tr("On a bridge"),
        "tunnel": tr("In a tunnel"),
        "avoided area": tr("In an area without stops"),
        "existing stop": tr("Beside an existing stop"),
        "another stop": tr("Beside another candidate"),
    }
    colours = [*palette.DISTINCT, "#56b4e9", "#000000", "#999999", "#bbbbbb"]
    by_rules(layer, [
        (label, equals("reason", reason), marker(colour, 1.8, colour, 0.4, "cross2"))
        for (reason, label), colour in zip(labels.items(), colours)
        if reason in reasons
    ])  # fmt: skip


def indicators(layer: Any, field: str, values: Iterable[float]) -> None:
    words = tr("{range} people") if field == "pop" else tr("{range} places")
    by_rules(layer, [
        (words.format(range=label), test, marker(colour, 1.5 + 0.35 * index, "#555555", 0.1))
        for index, ((label, test), colour) in enumerate(zip(_classes(field, values), _COOL))
    ][::-1])  # fmt: skip


def clusters(layer: Any) -> None:
    _by_significance(layer, "cluster", palette.CLUSTER_COLOURS, palette.cluster_label, "ns")


def hotspots(layer: Any) -> None:
    _by_significance(layer, "hotspot", palette.HOTSPOT_COLOURS, palette.hotspot_label, 0)


def _by_significance(layer: Any, field: str, colours: dict, label: Any, chance: object) -> None:
    values = sorted(colours, key=lambda value: value == chance)
    by_rules(layer, [
        (label(v), equals(field, v), marker(colours[v], 1.4 if v == chance else 2.2))
        for v in values
    ])  # fmt: skip


def heat(layer: Any, top: float) -> None:
    top = float(f"{top:.3g}")
    ramp, shader = QgsColorRampShader(0, top), QgsRasterShader()
    colours = [QColor(255, 243, 214, 0), *map(QColor, _WARM)]
    ramp.setColorRampItemList([
        QgsColorRampShader.ColorRampItem(float(value), colour, f"{value:,.0f}")
        for value, colour in zip(np.linspace(0, top, len(colours)), colours)
    ])  # fmt: skip
    ramp.setSourceColorRamp(ramp.createColorRamp())
    shader.setRasterShaderFunction(ramp)
    renderer = QgsSingleBandPseudoColorRenderer(layer.dataProvider(), 1, shader)
    renderer.setClassificationMin(0)
    renderer.setClassificationMax(top)
    layer.setRenderer(renderer)


def review(layer: Any) -> None:
    rules: list[Rule] = [
        (tr("Room of 10% or more"), '"Room" >= 10', cased_line("#d55e00", 1.0)),
        (tr("Room of 5 to 10%"), '"Room" >= 5 AND "Room" < 10', line("#e69f00", 0.8)),
        (tr("Room under 5%"), '"Room" > 0 AND "Room" < 5', line("#56b4e9", 0.6)),
        (tr("Not beaten"), '"Room" = 0', line("#0072b2", 0.5)),
        (tr("Not reviewed"), '"Room" IS NULL', line("#999999", 0.25, dashes="1;1")),
    ]
    by_rules(layer, rules)


def advice_review(layer: Any) -> None:
    rules: list[Rule] = [
        (tr("Saves 1,000 minutes a day or more"), '"Room" >= 1000', cased_line("#d55e00", 1.0)),
        (tr("Saves 250 to 1,000 minutes"), '"Room" >= 250 AND "Room" < 1000', line("#e69f00", 0.8)),
        (tr("Saves under 250 minutes"), '"Room" > 0 AND "Room" < 250', line("#56b4e9", 0.6)),
        (tr("Keep"), '"Room" = 0', line("#0072b2", 0.5)),
    ]
    by_rules(layer, rules)


def roads(layer: Any) -> None:
    main, paths = "\"highway\" IN ('primary', 'secondary', 'tertiary')", "\"highway\" = 'footway'"
    by_rules(layer, [
        (tr("Main roads"), main, line("#9a9a9a", 0.35)),
        (tr("Side streets"), f"NOT ({main} OR {paths})", line("#bdbdbd", 0.15)),
        (tr("Paths"), paths, line("#9dbb95", 0.15)),
    ])  # fmt: skip


def population(layer: Any, values: Iterable[float]) -> None:
    by_rules(layer, [
        (tr("{range} people").format(range=label), test, area(colour, 1))
        for (label, test), colour in zip(_classes("population", values), _GREY)
    ])  # fmt: skip
    # QGIS before 3.32 may load it above the points.
    layer.setBlendMode(QPainter.CompositionMode.CompositionMode_Multiply)


def water(layer: Any) -> None:
    layer.setRenderer(QgsSingleSymbolRenderer(area("#bcdcf0", 1)))
