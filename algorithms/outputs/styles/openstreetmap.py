"""How the layers of an extract are drawn: quietly, as a background for routes."""

from __future__ import annotations

from typing import Any

from qgis.core import QgsExpression, QgsMarkerLineSymbolLayer

from ...core.osm.layers import BARRIER
from ...core.osm.names import category_names
from ...core.roads.tags.classes import main_classes
from ...core.text import tr
from .symbols import by_rules, line, marker

_SIDE_STREETS = ("residential", "living_street", "service")
_CATEGORY_COLOURS = (
    *("#0072b2", "#d55e00", "#cc79a7", "#e69f00"),
    *("#666666", "#009e73", "#8a7ca8", "#000000"),
)


def _among(field: str, values: Any) -> str:
    return f'"{field}" IN ({", ".join(map(QgsExpression.quotedString, sorted(values)))})'


def roads(layer: Any) -> None:
    main, side = _among("highway", main_classes("")), _among("highway", _SIDE_STREETS)
    by_rules(layer, [
        (tr("Main roads"), main, line("#8f8f8f", 0.35)),
        (tr("Side streets"), side, line("#bdbdbd", 0.15)),
        (tr("Paths"), f"NOT ({main} OR {side})", line("#b5cbae", 0.1)),
    ])  # fmt: skip


def places(layer: Any) -> None:
    by_rules(layer, [
        (name, _among("category", [category]), marker(colour, 1.2, width=0.1))
        for (category, name), colour in zip(category_names().items(), _CATEGORY_COLOURS)
    ])  # fmt: skip


def restrictions(layer: Any) -> None:
    field = "restriction" if "restriction" in layer.fields().names() else "restrictio"  # shapefile
    is_barrier, is_only = _among(field, [BARRIER]), f"left(\"{field}\", 4) = 'only'"
    by_rules(layer, [
        (tr("Barrier or limit"), is_barrier, _marked("#222222", "square", "CentralPoint")),
        (tr("The only way on"), is_only, _marked("#0072b2", "filled_arrowhead", "LastVertex")),
        (tr("Banned turn"), "ELSE", _marked("#d55e00", "filled_arrowhead", "LastVertex")),
    ])  # fmt: skip


def _marked(colour: str, shape: str, where: str) -> Any:
    symbol, mark = line(colour, 0.5), QgsMarkerLineSymbolLayer.create({"placement": where.lower()})
    mark.setSubSymbol(marker(colour, 1.4 if shape == "square" else 2.4, colour, 0, shape))
    symbol.appendSymbolLayer(mark)
    return symbol
