"""Puts styles on finished outputs, so that they show in the Toolbox, in a model and in the file."""

from __future__ import annotations

from typing import Any

from qgis.core import QgsEditorWidgetSetup, QgsProcessingContext, QgsProcessingUtils, QgsVectorLayer

from ..core.text import tr
from .compat import save_style_in_database, set_load_order
from .output import File, Output, Raster

_TABLES = (".csv", ".tsv", ".xlsx", ".ods")
_WIDE = ("Role", "Reason", "name")
_DECIMALS = {
    "Directness": 2,
    "local_I": 3,
    "local_p": 3,
    "Gi_z": 2,
    "Gi_p": 3,
    "Dist": 0,
    "Cost": 0,
}


def apply_styles(outputs: dict[str, Output], context: QgsProcessingContext) -> None:
    """Later layers are drawn above earlier ones."""
    for order, (place, output) in enumerate(outputs.items()):
        if isinstance(output, File) or output.style is None or place.lower().endswith(_TABLES):
            continue
        hints = QgsProcessingUtils.LayerHint
        hint = hints.Raster if isinstance(output, Raster) else hints.Vector
        layer = QgsProcessingUtils.mapLayerFromString(place, context, True, hint)
        if layer is None:
            continue
        if isinstance(layer, QgsVectorLayer):
            # A layer that was open before its file was replaced has yet to see the new one.
            layer.reload()
            layer.updateFields()
            _describe_fields(layer)
        output.style(layer)
        if isinstance(layer, QgsVectorLayer):
            _fit_columns(layer)
        if context.willLoadLayerOnCompletion(place):
            set_load_order(context, place, order)
        if isinstance(layer, QgsVectorLayer) and layer.storageType() == "GPKG":
            save_style_in_database(layer)
        elif layer.providerType() in ("ogr", "gdal"):
            layer.saveNamedStyle(layer.styleURI())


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


def field_aliases() -> dict[str, str]:
    """What each field of an output means."""
    return {
        "PathIndex": tr("Route number"),
        "Route": tr("Stop ids in order"),
        "Pop": tr("People served"),
        "POI": tr("Places served"),
        "Dist": tr("Length (m)"),
        "Role": tr("Role on the shortlist"),
        "Rank": tr("Rank (1 is best)"),
        "Stops": tr("Number of stops"),
        "MinGap": tr("Shortest leg (m)"),
        "MaxGap": tr("Longest leg (m)"),
        "LongLegs": tr("Over-long legs"),
        "Turns": tr("Turns of over 45°"),
        "Directness": tr("Length over the straight line"),
        "StopsAt": tr("Stops' distances along the line (m)"),
        "Pop_gain": tr("More people (%)"),
        "POI_gain": tr("More places (%)"),
        "Dist_gain": tr("Shorter by (%)"),
        "Beats": tr("Beats the existing line (1 is yes)"),
        "Pop_kept": tr("People who keep a stop"),
        "Pop_lost": tr("People who lose their stop"),
        "Pop_new": tr("People who gain a stop"),
        "Stops_kept": tr("Stops kept"),
        "Stops_gone": tr("Stops removed"),
        "Stops_new": tr("New stops"),
        "Minutes": tr("Running time, one way (min)"),
        "Vehicles": tr("Vehicles needed"),
        "Cost": tr("Cost of a day"),
        "Room": tr("Room for improvement (%)"),
        "Reason": tr("Why not reviewed"),
        "Warnings": tr("Warnings about this line"),
        "Base_pop": tr("People served today"),
        "Base_poi": tr("Places served today"),
        "Base_dist": tr("Length today (m)"),
        "seq": tr("Order along the route"),
        "Along": tr("From the origin (m)"),
        "Bearing": tr("Direction of travel (°)"),
        "Side": tr("Kerb side"),
        "pop": tr("People within reach"),
        "poi": tr("Places within reach"),
        "local_I": tr("Local Moran's I"),
        "local_p": tr("Local Moran's p"),
        "cluster": tr("Cluster (HH, LL, HL, LH, ns)"),
        "Gi_z": tr("Getis-Ord Gi* z"),
        "Gi_p": tr("Getis-Ord Gi* p"),
        "hotspot": tr("Hot spot (3) to cold spot (-3)"),
    }
