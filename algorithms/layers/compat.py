"""What is spelled differently between QGIS 3.22 and 4."""

from __future__ import annotations

from typing import Any

from qgis.core import (
    NULL,
    Qgis,
    QgsField,
    QgsMapLayer,
    QgsProcessing,
    QgsProcessingContext,
    QgsWkbTypes,
)
from qgis.PyQt.QtCore import QMetaType, QVariant

POINTS = QgsProcessing.SourceType.TypeVectorPoint
LINES = QgsProcessing.SourceType.TypeVectorLine
POLYGONS = QgsProcessing.SourceType.TypeVectorPolygon
TABLES = QgsProcessing.SourceType.TypeVector

POINT = QgsWkbTypes.Type.Point
LINE = QgsWkbTypes.Type.LineString
MULTIPOLYGON = QgsWkbTypes.Type.MultiPolygon
NO_GEOMETRY = QgsWkbTypes.Type.NoGeometry

# NULL is a QVariant under Qt 5, and None under Qt 6.
NULL_TYPE = type(NULL)


def make_field(name: str, kind: type) -> QgsField:
    if Qgis.QGIS_VERSION_INT >= 33800:
        types = {int: QMetaType.Type.LongLong, float: QMetaType.Type.Double}
        return QgsField(name, types.get(kind, QMetaType.Type.QString))
    types = {int: QVariant.LongLong, float: QVariant.Double}
    return QgsField(name, types.get(kind, QVariant.String))


def save_style_in_database(layer: Any) -> None:
    save = getattr(layer, "saveStyleToDatabaseV2", None) or layer.saveStyleToDatabase
    save("RouteFront", "", True, "")


def set_load_order(context: QgsProcessingContext, layer: QgsMapLayer | str, order: int) -> None:
    """Higher is drawn on top. QGIS before 3.32 has an order of its own."""
    details = context.layerToLoadOnCompletionDetails(layer)
    if hasattr(details, "layerSortKey"):
        details.layerSortKey = order
