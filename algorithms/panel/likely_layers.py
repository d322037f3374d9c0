"""The layers of a project that a dialog should start with."""

from __future__ import annotations

import re
from typing import Any, Callable

from qgis.core import QgsFeatureRequest, QgsProject, QgsRasterLayer, QgsVectorLayer

from ..core.osm.names import is_extract
from ..core.tables.headers import best_fields
from ..inputs.compat import Geometry
from ..inputs.likeness import (
    HANDFUL,
    like_bus_lines,
    like_results,
    like_roads,
    like_stops,
    named_as_people,
)

_ROAD_WORDS = re.compile(r"road|street|highway|centre.?line|center.?line|路网|道路", re.I)
_PLACE_WORDS = re.compile(r"(?<![a-z])pois?(?![a-z])|place|amenit|interest|兴趣点|设施", re.I)
_PLACE_FIELDS = {"category", "amenity", "shop"}
_MOST_CALLS = 500  # more are the stops of a network, not of a line


def likely_layers(project: QgsProject) -> dict[str, Any]:
    """Returns the likeliest layer for each parameter, or None where nothing is likely.

    Of equals, the highest in the legend wins.
    """
    layers = [node.layer() for node in project.layerTreeRoot().findLayers()]
    layers = [layer for layer in layers if layer is not None and layer.isValid()]
    vectors = [layer for layer in layers if isinstance(layer, QgsVectorLayer)]
    rasters = [layer for layer in layers if isinstance(layer, QgsRasterLayer)]
    population = _best(vectors, _as_population)
    return {
        "ROADS": _best(vectors, _as_roads),
        "POPULATION": population,
        "POPULATION_RASTER": None if population is not None else _best(rasters, _as_people_raster),
        "POIS": _best(vectors, _as_places),
        "EXISTING": _best(vectors, _as_line),
    }


def bus_line_layers(project: QgsProject) -> list[Any]:
    """Returns the layers of bus lines that RouteFront wrote, which are never the roads."""
    return [
        layer
        for layer in _vectors(project)
        if {"PathIndex", "has_shape", "Base_dist"} & set(_fields(layer))
    ]


def shape_of(stops: Any, project: QgsProject) -> Any:
    """Returns the layer of the line that was imported from a feed with these stops, or None."""
    trips = _values(stops, "trip_id")
    shapes = (layer for layer in _vectors(project) if "has_shape" in _fields(layer))
    return next(
        (each for each in shapes if len(trips) == 1 and _values(each, "trip_id") == trips), None
    )


def _vectors(project: QgsProject) -> list[Any]:
    return [layer for layer in project.mapLayers().values() if isinstance(layer, QgsVectorLayer)]


def _best(layers: list[Any], likelihood: Callable[[Any], int]) -> Any:
    scores = list(map(likelihood, layers))
    return layers[scores.index(max(scores))] if any(scores) else None


def _fields(layer: Any) -> list[str]:
    return layer.fields().names()


def _values(layer: Any, field: str) -> set[str]:
    at = layer.fields().indexOf(field)
    return set(map(str, layer.uniqueValues(at, 2))) if at >= 0 else set()


def _is_of_extract(layer: Any) -> bool:
    return is_extract(layer.source().partition("|")[0])


def _as_roads(layer: Any) -> int:
    fields = _fields(layer)
    if layer.geometryType() != Geometry.LineGeometry or like_bus_lines(fields):
        return 0
    if _is_of_extract(layer):  # which brings its banned turns with it
        return 5 if like_roads(fields) else 4
    signs = 2 * like_roads(fields) + bool(_ROAD_WORDS.search(layer.name()))
    return signs if signs and (like_roads(fields) or layer.featureCount() > HANDFUL) else 0


def _may_be_demand(layer: Any) -> bool:
    fields = _fields(layer)
    is_line = layer.geometryType() == Geometry.LineGeometry
    return not (is_line or like_stops(fields) or like_results(fields))


def _as_population(layer: Any) -> int:
    if _is_of_extract(layer) or not _may_be_demand(layer):
        return 0
    has_count = bool(best_fields("pop", {name: name for name in _fields(layer)}))
    named = named_as_people(layer.name())
    return 2 * has_count + named if named or layer.isSpatial() else 0


def _as_people_raster(layer: Any) -> int:
    return int(layer.providerType() == "gdal" and named_as_people(layer.name()))


def _as_places(layer: Any) -> int:
    if _is_of_extract(layer):  # any of its layers stands for all of it
        return 1
    if not _may_be_demand(layer) or _as_population(layer) > 1:
        return 0
    tagged = layer.isSpatial() and bool(_PLACE_FIELDS & {name.lower() for name in _fields(layer)})
    is_points = layer.geometryType() == Geometry.PointGeometry
    return 3 * bool(_PLACE_WORDS.search(layer.name())) + 2 * (tagged and is_points)


def _as_line(layer: Any) -> int:
    """Returns 1 if a layer looks like one line's stops, and 0 if not.

    Those are points in an order in which no number comes twice.
    """
    fields = _fields(layer)
    if layer.geometryType() != Geometry.PointGeometry or like_results(fields):
        return 0
    order = best_fields("seq", {name: name for name in fields})
    if not (order and like_stops(fields)):
        return 0
    request = QgsFeatureRequest().setLimit(_MOST_CALLS)
    numbers = [str(feature[order[0]]) for feature in layer.getFeatures(request)]
    return int(1 < len(set(numbers)) == len(numbers) < _MOST_CALLS)
