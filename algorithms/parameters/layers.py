"""Points each input that is a file of several layers at the one that is meant."""

from __future__ import annotations

from typing import Any

from qgis.core import (
    QgsProcessingAlgorithm,
    QgsProcessingContext,
    QgsProcessingFeatureSourceDefinition,
    QgsProperty,
)

from ..inputs.compat import LINES, POLYGONS, Geometry
from ..inputs.sublayers import open_sublayer
from ..outputs.locations import is_table_file, plain_value

_DECLARED = {LINES: Geometry.LineGeometry, POLYGONS: Geometry.PolygonGeometry}
# An input that also takes a table declares no geometry. All but these are points.
_UNDECLARED = {
    "POPULATION": [Geometry.PointGeometry, Geometry.PolygonGeometry],
    "POIS": [Geometry.PointGeometry, Geometry.PolygonGeometry],
    "ROUTES": [Geometry.LineGeometry, Geometry.NullGeometry],
}


def with_layers_named(
    algorithm: QgsProcessingAlgorithm, parameters: dict[str, Any], context: QgsProcessingContext
) -> tuple[dict[str, Any], list[str]]:
    """The parameters, and a warning for each layer that was chosen. QGIS would read the first."""
    named, warnings = dict(parameters), []
    for each in algorithm.parameterDefinitions():
        name, kind = each.name(), each.type()
        text = plain_value(parameters.get(name), context) if kind in ("source", "raster") else None
        if not isinstance(text, str) or is_table_file(text.partition("|")[0]):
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
