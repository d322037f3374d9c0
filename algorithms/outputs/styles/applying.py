"""Puts styles on finished outputs, so that they show in the Toolbox, in a model and in the file."""

from __future__ import annotations

from typing import Any

from qgis.core import QgsEditorWidgetSetup, QgsProcessingContext, QgsProcessingUtils, QgsVectorLayer

from ...inputs.compat import save_style_in_database, set_load_order
from ..datasets import File, Output, Raster, Style
from ..fields import field_aliases
from ..record import forget_run

_TABLES = (".csv", ".tsv", ".xlsx", ".ods")
_WIDE = ("Role", "Reason", "name", "Breaches")
_DECIMALS = {
    "Directness": 2,
    "local_I": 3,
    "local_p": 3,
    "Gi_z": 2,
    "Gi_p": 3,
    "Difference": 1,
    "Area": 2,
    "Dist": 0,
    "Cost": 0,
}


def apply_styles(outputs: dict[str, Output], context: QgsProcessingContext) -> dict[str, Any]:
    """Styles the outputs, and returns their layers by their places.

    Later layers are drawn above earlier ones.
    """
    styled = {}
    for order, (place, output) in enumerate(outputs.items()):
        if isinstance(output, File) or output.style is None or place.lower().endswith(_TABLES):
            continue
        hints = QgsProcessingUtils.LayerHint
        hint = hints.Raster if isinstance(output, Raster) else hints.Vector
        layer = QgsProcessingUtils.mapLayerFromString(place, context, True, hint)
        if layer is None:
            continue
        if isinstance(layer, QgsVectorLayer):
            forget_run(layer)
            # A layer that was open before its file was replaced has yet to see the new one.
            layer.reload()
            layer.updateFields()
        style_layer(layer, output.style)
        if context.willLoadLayerOnCompletion(place):
            set_load_order(context, place, order)
        if isinstance(layer, QgsVectorLayer) and layer.storageType() == "GPKG":
            save_style_in_database(layer)
        elif layer.providerType() in ("ogr", "gdal"):
            layer.saveNamedStyle(layer.styleURI())
        styled[place] = layer
    return styled


def style_layer(layer: Any, style: Style) -> None:
    if isinstance(layer, QgsVectorLayer):
        _describe_fields(layer)
    style(layer)
    if isinstance(layer, QgsVectorLayer):
        _fit_columns(layer)


def _describe_fields(layer: Any) -> None:
    aliases = field_aliases()
    for index, field in enumerate(layer.fields()):
        name = field.name()
        if name not in aliases:
            continue
        layer.setFieldAlias(index, aliases[name])
        if field.typeName().lower() in ("real", "double"):
            # Normalised indicators are fractions, and counts of people are not.
            small = (layer.maximumValue(index) or 0) < 100 and name.lower() in ("pop", "poi")
            decimals = _DECIMALS.get(
                name, 3 if small else 1 if name.endswith(("gain", "Room", "utes")) else 0
            )
            limits = {"Min": -1e15, "Max": 1e15, "AllowNull": True, "Precision": decimals}
            layer.setEditorWidgetSetup(index, QgsEditorWidgetSetup("Range", limits))


def _fit_columns(layer: Any) -> None:
    config = layer.attributeTableConfig()
    config.update(layer.fields())
    for index, column in enumerate(config.columns()):
        title = layer.attributeDisplayName(layer.fields().indexOf(column.name))
        config.setColumnWidth(index, 260 if column.name in _WIDE else max(80, 8 * len(title) + 16))
    layer.setAttributeTableConfig(config)
