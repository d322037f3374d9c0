"""Points each input that is a file of several layers at the one that is meant."""

from __future__ import annotations

from typing import Any

from qgis.core import (
    QgsProcessingAlgorithm,
    QgsProcessingContext,
    QgsProcessingFeatureSourceDefinition,
    QgsProperty,
    QgsVectorLayer,
)

from ..core.osm.names import is_extract
from ..inputs.compat import LINES, POLYGONS, Geometry
from ..inputs.sublayers import open_sublayer
from ..outputs.locations import file_of, is_table_file, layer_of, plain_value

_DECLARED = {LINES: Geometry.LineGeometry, POLYGONS: Geometry.PolygonGeometry}
# An input that also takes a table declares no geometry. All but these are points.
_UNDECLARED = {
    "POPULATION": [Geometry.PointGeometry, Geometry.PolygonGeometry],
    "POIS": [Geometry.PointGeometry, Geometry.PolygonGeometry],
    "EDITS": [Geometry.NullGeometry],
    "SERVICE": [Geometry.NullGeometry, Geometry.LineGeometry],
    "ROUTES": [Geometry.LineGeometry, Geometry.NullGeometry],
    "RESTRICTIONS": [Geometry.LineGeometry, Geometry.PointGeometry, Geometry.UnknownGeometry],
    "CLOSED": [Geometry.LineGeometry, Geometry.PolygonGeometry, Geometry.UnknownGeometry],
}
TAKES_AN_EXTRACT = "takes_an_extract"  # in the metadata of a parameter of another name than these
_FROM_EXTRACTS = ("ROADS", "POIS", "RESTRICTIONS")


def is_whole(value: Any, context: QgsProcessingContext) -> bool:
    """Tells whether a value means all of its file: no selection, filter or unsaved edit."""
    layer = layer_of(value, context)
    return not (
        getattr(value, "selectedFeaturesOnly", False)
        or getattr(value, "featureLimit", -1) >= 0
        or getattr(value, "filterExpression", "")
        or "|subset=" in str(plain_value(value, context))
        or (isinstance(layer, QgsVectorLayer) and (layer.subsetString() or layer.isModified()))
    )


def extract_of(definition: Any, value: Any, context: QgsProcessingContext) -> str:
    """Returns the OpenStreetMap extract that a parameter is to be read from; empty if none.

    One of QGIS's own layers of an extract stands for all of it, as that is what a dialog offers.
    """
    takes_one = definition.name() in _FROM_EXTRACTS or definition.metadata().get(TAKES_AN_EXTRACT)
    path = file_of(value, context)[0] if takes_one else ""
    return path if is_extract(path) and is_whole(value, context) else ""


def with_layers_named(
    algorithm: QgsProcessingAlgorithm, parameters: dict[str, Any], context: QgsProcessingContext
) -> tuple[dict[str, Any], list[str]]:
    """Returns the parameters with a layer chosen in each file of several, and warnings of that.

    QGIS would read the file's first layer.
    """
    named, warnings = dict(parameters), []
    for each in algorithm.parameterDefinitions():
        name, kind = each.name(), each.type()
        text = plain_value(parameters.get(name), context) if kind in ("source", "raster") else None
        if not isinstance(text, str) or is_table_file(text.partition("|")[0]):
            continue
        if extract_of(each, parameters[name], context):
            continue
        layer, warning = open_sublayer(text, name, _geometries(each) if kind == "source" else None)
        if layer is not None:
            context.temporaryLayerStore().addMapLayer(layer)
            named[name] = _with_source(parameters[name], layer.id())
            warnings.append(warning)
    return named, list(filter(None, warnings))


def _geometries(definition: Any) -> list[Any]:
    declared = [kind for key, kind in _DECLARED.items() if key in definition.dataTypes()]
    return declared or _UNDECLARED.get(definition.name(), [Geometry.PointGeometry])


def _with_source(value: Any, source: str) -> Any:
    if not isinstance(value, QgsProcessingFeatureSourceDefinition):
        return source
    copy = QgsProcessingFeatureSourceDefinition(value)  # keeps its limit and its filter
    copy.source = QgsProperty.fromValue(source)
    return copy
