"""Adds an edited route to a run's own layers, as one more option."""

from __future__ import annotations

from typing import Any

import numpy as np
from qgis.core import QgsFeature, QgsGeometry

from ..core import wkb
from ..core.errors import UserError
from ..core.tables.continuation import continued, pieces
from ..core.text import tr
from ..inputs.compat import make_field
from ..outputs.datasets import Layer
from ..outputs.fields import field_aliases
from .option import Option
from .result import Result

_SHAPEFILE_TEXT = 254
_ADDED = {"Breaches": str, "Based_on": int, "Proposal": str}  # fields that a layer may lack


def keep(result: Result, option: Option, outputs: dict[str, Layer]) -> int:
    """Adds an option to its run's layers, and returns its new PathIndex.

    ``outputs`` are the option's own layers.
    """
    routes, stops = result.layer(), result.layer("STOPS")
    for layer in (routes, stops):
        if layer is not None and (layer.isEditable() or layer.subsetString()):
            text = tr('"{layer}" is being edited or has a filter. End that, and try again.')
            raise UserError(text.format(layer=layer.name()))
    numbers = [
        value
        for layer in (routes, stops)
        if layer is not None
        for value in layer.uniqueValues(layer.fields().indexOf("PathIndex"))
    ]
    number = 1 + int(max(value for value in numbers if isinstance(value, (int, float))))

    def rows(output: str, **more: Any) -> list[dict[str, Any]]:
        layer = outputs[output]
        own = {"PathIndex": number, "Role": None, **more}
        return [dict(zip(layer.names, values)) | own for values in zip(*layer.columns)]

    added = [] if stops is None else _add(stops, rows("STOPS"), wkb.points(option.stops.xy))
    try:
        line = wkb.line(np.asarray(option.line))
        _add(routes, rows("OUTPUT", Based_on=option.number, Rank=None), [line])
    except UserError:
        if added:
            stops.dataProvider().deleteFeatures(added)
        raise
    return number


def _add(layer: Any, rows: list[dict[str, Any]], shapes: list[bytes]) -> list[int]:
    """Adds features to a layer, and returns their ids."""
    provider, kinds = layer.dataProvider(), dict(_ADDED)
    if layer.storageType() == "ESRI Shapefile":
        for row in rows:
            for name in [name for name, value in row.items() if isinstance(value, str)]:
                row[name], *rest = pieces(row[name], _SHAPEFILE_TEXT)
                further = {continued(name, part): text for part, text in enumerate(rest, 2)}
                row.update(further)
                kinds |= dict.fromkeys(further, str)
    lacking = [name for name in kinds if name in rows[0] and layer.fields().indexOf(name) < 0]
    fine = not lacking or provider.addAttributes([make_field(x, kinds[x]) for x in lacking])
    layer.updateFields()
    features = []
    for row, shape in zip(rows, shapes):
        feature, geometry = QgsFeature(provider.fields()), QgsGeometry()
        geometry.fromWkb(shape)
        feature.setGeometry(geometry)
        feature.setAttributes([row.get(name) for name in provider.fields().names()])
        features.append(feature)
    if fine:
        fine, features = provider.addFeatures(features)
    if not fine:
        text = tr('The option could not be added to "{layer}". Check that its file can be written.')
        raise UserError(text.format(layer=layer.name()))
    for name in lacking:
        layer.setFieldAlias(layer.fields().indexOf(name), field_aliases().get(name, ""))
    layer.updateExtents()
    layer.triggerRepaint()
    return [feature.id() for feature in features]
