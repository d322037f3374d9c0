"""What is spelled differently between QGIS 3.22 and 4, or is missing from the type stubs."""

from __future__ import annotations

from typing import Any

from qgis import core
from qgis.PyQt import QtCore

# The stubs leave out exceptions, and the old enum names that QGIS 4 keeps as aliases.
_qgis: Any = core

QgsCsException = _qgis.QgsCsException
QgsProcessingException = _qgis.QgsProcessingException

POINTS = _qgis.QgsProcessing.SourceType.TypeVectorPoint
LINES = _qgis.QgsProcessing.SourceType.TypeVectorLine
POLYGONS = _qgis.QgsProcessing.SourceType.TypeVectorPolygon
SHAPES = _qgis.QgsProcessing.SourceType.TypeVectorAnyGeometry
TABLES = _qgis.QgsProcessing.SourceType.TypeVector
FILES = _qgis.QgsProcessing.SourceType.TypeFile
TEMPORARY = _qgis.QgsProcessing.TEMPORARY_OUTPUT
ADVANCED = _qgis.QgsProcessingParameterDefinition.Flag.FlagAdvanced
OPTIONAL = _qgis.QgsProcessingParameterDefinition.Flag.FlagOptional
UNCHECKED = _qgis.QgsProcessingFeatureSource.Flag.FlagSkipGeometryValidityChecks
SYMBOL_OPACITY = _qgis.QgsSymbol.Property.PropertyOpacity

POINT = core.QgsWkbTypes.Type.Point
LINE = core.QgsWkbTypes.Type.LineString
MULTILINE = core.QgsWkbTypes.Type.MultiLineString
MULTIPOLYGON = core.QgsWkbTypes.Type.MultiPolygon
NO_GEOMETRY = core.QgsWkbTypes.Type.NoGeometry
Geometry = _qgis.QgsWkbTypes.GeometryType

# NULL is a QVariant under Qt 5, and None under Qt 6.
NULL_TYPE = type(core.NULL)


def make_field(name: str, kind: type) -> core.QgsField:
    modern = _qgis.Qgis.QGIS_VERSION_INT >= 33800
    types: Any = QtCore.QMetaType.Type if modern else QtCore.QVariant
    text = types.QString if modern else types.String
    return core.QgsField(name, {int: types.LongLong, float: types.Double}.get(kind, text))


def save_style_in_database(layer: Any) -> None:
    # QGIS 3.22 would ask whether to replace an earlier one, and wait for ever without a screen.
    related, ids, names = layer.listStylesInDatabase()[:3]
    for key, name in list(zip(ids, names))[: max(related, 0)]:
        if name == "RouteFront":
            layer.deleteStyleFromDatabase(key)
    save = getattr(layer, "saveStyleToDatabaseV2", None) or layer.saveStyleToDatabase
    save("RouteFront", "", True, "")


def set_load_order(context: core.QgsProcessingContext, layer: str, order: int) -> None:
    """Sets where a layer is loaded among a run's others: a higher one is drawn on top.

    QGIS before 3.32 has an order of its own.
    """
    details = context.layerToLoadOnCompletionDetails(layer)
    if hasattr(details, "layerSortKey"):
        details.layerSortKey = order
