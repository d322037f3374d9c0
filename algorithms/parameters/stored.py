"""A run's parameters apart from the project: as JSON, and with copies of its layers."""

from __future__ import annotations

import ast
import contextlib
from pathlib import Path, PureWindowsPath
from typing import Any

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsFeatureRequest,
    QgsProcessingAlgorithm,
    QgsProcessingContext,
    QgsProject,
    QgsRasterLayer,
    QgsVectorLayer,
)

from ..core.errors import UserError
from ..core.osm.names import is_extract
from ..core.text import tr
from ..outputs.locations import is_given, layer_of, plain_value
from .layers import is_whole

_PLAIN = (bool, int, float, str)


def stored_parameters(
    algorithm: QgsProcessingAlgorithm, parameters: dict[str, Any], context: QgsProcessingContext
) -> dict[str, dict[str, Any]]:
    """Returns the inputs that were given, each as a ``layer``, a ``path`` or a plain ``value``."""
    stored = {}
    for each in algorithm.parameterDefinitions():
        given = parameters.get(name := each.name())
        if each.isDestination() or not is_given(given, context):
            continue
        value = plain_value(given, context)
        if each.type() in ("source", "raster"):
            stored[name] = _stored_source(given, context)
        elif each.type() == "file":
            stored[name] = {"path": _absolute(str(value))}
        elif all(type(part) in _PLAIN for part in (value if type(value) is list else [value])):
            stored[name] = {"value": value}
        else:  # such as a point
            with contextlib.suppress(SyntaxError, ValueError):
                stored[name] = {"value": ast.literal_eval(each.valueAsPythonString(value, context))}
    return stored


def _stored_source(given: Any, context: QgsProcessingContext) -> dict[str, Any]:
    layer = layer_of(given, context)
    stored: dict[str, Any] = {"path": _absolute(str(plain_value(given, context)))}
    if layer is not None:
        # The public source has no password.
        stored = {"layer": layer.id(), "name": layer.name(), "source": layer.publicSource()}
        stored |= {"provider": layer.providerType(), "crs": layer.crs().authid()}
        if getattr(given, "selectedFeaturesOnly", False) and isinstance(layer, QgsVectorLayer):
            stored["features"] = sorted(layer.selectedFeatureIds())
    if getattr(given, "featureLimit", -1) >= 0:
        stored["limit"] = given.featureLimit
    if getattr(given, "filterExpression", ""):
        stored["filter"] = given.filterExpression
    return stored


def _absolute(text: str) -> str:
    path, bar, rest = text.partition("|")
    with contextlib.suppress(OSError, ValueError):
        if Path(path).exists():
            return f"{Path(path).absolute()}{bar}{rest}"
    return text


def project_layers_copied(
    algorithm: QgsProcessingAlgorithm, parameters: dict[str, Any], context: QgsProcessingContext
) -> dict[str, Any]:
    """Returns stand-ins for the project's layers, as QGIS crashes if one is removed while read.

    A selection is not copied: a copy would number its features afresh, and messages name them by
    number.
    """
    project, copies = context.project(), {}
    for each in algorithm.parameterDefinitions() if project else ():
        given = parameters.get(each.name())
        layer: Any = layer_of(given, context) if each.type() in ("source", "raster") else None
        if layer is None or project.mapLayer(layer.id()) is None or not is_whole(given, context):
            continue
        if not (isinstance(layer, QgsVectorLayer) and _leans_on_others(layer)):
            copies[each.name()] = layer.clone()
    return copies


def _leans_on_others(layer: QgsVectorLayer) -> bool:
    return bool(layer.vectorJoins()) or layer.providerType() == "virtual"


def restored_parameters(
    algorithm: QgsProcessingAlgorithm, stored: dict[str, dict[str, Any]], project: QgsProject
) -> dict[str, Any]:
    """Returns the parameters of a run from their stored form.

    Each layer is a copy of its own, so the project's may be removed while it is being read.
    """
    parameters = {}
    for each in algorithm.parameterDefinitions():
        entry = stored.get(each.name())
        if each.isDestination() or not entry:
            continue
        if "value" in entry:
            parameters[each.name()] = entry["value"]
            continue
        is_raster = each.type() == "raster"
        if "layer" in entry:
            value = _layer(entry, project, is_raster)
        else:
            value = _found(str(entry.get("path")), project)
            if value and entry.keys() & {"limit", "filter"}:
                value = _copy(QgsVectorLayer(value, Path(value).stem), entry)
        if value is None:
            text = tr(
                '"{name}", which was given as {parameter}, is gone or empty. Without it these '
                "options can be seen but not changed. Put it back, or plan the line again."
            )
            name = entry.get("name") or entry.get("path")
            raise UserError(text.format(name=name, parameter=each.name()))
        parameters[each.name()] = value
    # A copy of some of an extract's roads no longer leads to its banned turns.
    extract = str(stored.get("ROADS", {}).get("source", "")).partition("|")[0]
    if is_extract(extract) and parameters["ROADS"].providerType() == "memory":
        parameters.setdefault("RESTRICTIONS", _found(extract, project))
    return parameters


def _layer(entry: dict[str, Any], project: QgsProject, is_raster: bool) -> Any:
    layer: Any = project.mapLayer(entry["layer"])
    if layer is None and entry.get("provider") != "memory":
        kind: Any = QgsRasterLayer if is_raster else QgsVectorLayer
        source, provider = str(entry.get("source")), str(entry.get("provider"))
        layer = kind(_found(source, project) or source, str(entry.get("name")), provider)
        if entry.get("crs"):  # it may have been assigned by hand
            layer.setCrs(QgsCoordinateReferenceSystem(entry["crs"]))
    if layer is None or not layer.isValid():
        return None
    return layer.clone() if is_raster else _copy(layer, entry)


def _copy(layer: QgsVectorLayer, entry: dict[str, Any]) -> QgsVectorLayer | None:
    in_memory = layer.providerType() == "memory"
    if not layer.isValid() or (in_memory and not layer.featureCount()):
        return None
    is_part = entry.keys() & {"features", "limit", "filter"}
    if not (in_memory or is_part or _leans_on_others(layer) or layer.isModified()):
        return layer.clone()
    request = QgsFeatureRequest().setLimit(entry.get("limit", -1))
    if "filter" in entry:
        request.setFilterExpression(entry["filter"])
    if "features" in entry:
        passing = entry["features"]
        if "filter" in entry:
            passing = sorted({each.id() for each in layer.getFeatures(request)} & set(passing))
        request.setFilterFids(passing)
    copy = layer.materialize(request)
    copy.setName(layer.name())
    copy.setCrs(layer.crs())
    return copy


def _found(text: str, project: QgsProject) -> str | None:
    """Finds a file where it was, or else where it moved with the project; None if it is gone."""
    path, bar, rest = text.partition("|")
    parts, home = PureWindowsPath(path).parts[1:], project.absolutePath()
    moved = (Path(home, *parts[start:]) for start in range(len(parts) if home else 0))
    with contextlib.suppress(OSError, ValueError):
        return next((f"{each}{bar}{rest}" for each in (Path(path), *moved) if each.exists()), None)
    return None
