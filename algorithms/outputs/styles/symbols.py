"""The pieces that styles are made of."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from qgis.core import (
    QgsFillSymbol,
    QgsLineSymbol,
    QgsMarkerSymbol,
    QgsProperty,
    QgsRuleBasedRenderer,
)
from qgis.PyQt.QtGui import QColor

from ...inputs.compat import SYMBOL_OPACITY

Rule = tuple[str, str, Any]  # the legend's words, a filter and a symbol


def _rgba(colour: str, opacity: float = 1.0) -> str:
    return "{},{},{},".format(*QColor(colour).getRgb()) + str(round(255 * opacity))


def line(
    colour: str, width: float, opacity: float = 1.0, dashes: str = "", offset: float = 0.0
) -> Any:
    properties = {"color": _rgba(colour, opacity), "width": str(width), "joinstyle": "round"}
    properties |= {"capstyle": "flat" if dashes else "round", "offset": str(offset)}
    if dashes:
        properties |= {"use_custom_dash": "1", "customdash": dashes}
    return QgsLineSymbol.createSimple(properties)


def faint_line(colour: str, width: float, opacity: float) -> Any:
    """Returns a line symbol that is faint on the map only.

    In the legend, which has no feature, a faint line would be lost on a dark theme.
    """
    symbol = line(colour, width)
    faint = QgsProperty.fromExpression(f'if("PathIndex" IS NULL, 100, {100 * opacity:.0f})')
    symbol.setDataDefinedProperty(SYMBOL_OPACITY, faint)
    return symbol


def cased_line(colour: str, width: float) -> Any:
    symbol, top = line("white", width + 0.45), line(colour, width)
    symbol.appendSymbolLayer(top.takeSymbolLayer(0))
    return symbol


def marker(
    colour: str, size: float, outline: str = "white", width: float = 0.2, shape: str = "circle"
) -> Any:
    return QgsMarkerSymbol.createSimple({
        "name": shape,
        "color": _rgba(colour),
        "size": str(size),
        "outline_color": _rgba(outline),
        "outline_width": str(width),
    })  # fmt: skip


def area(colour: str, opacity: float, outline: float = 0.0) -> Any:
    return QgsFillSymbol.createSimple({
        "color": _rgba(colour, opacity),
        "outline_color": _rgba(colour),
        "outline_width": str(outline),
        "outline_style": "solid" if outline else "no",
    })  # fmt: skip


def by_rules(layer: Any, rules: Sequence[Rule]) -> None:
    """Draws a layer by rules. Earlier rules come first in the legend, and are drawn on top."""
    root = QgsRuleBasedRenderer.Rule(None)
    for index, (label, expression, symbol) in enumerate(rules):
        for part in symbol.symbolLayers():
            part.setRenderingPass(len(rules) - index)
        root.appendChild(QgsRuleBasedRenderer.Rule(symbol, filterExp=expression, label=label))
    layer.setRenderer(QgsRuleBasedRenderer(root))
