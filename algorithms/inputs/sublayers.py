"""Which layer is meant by a file, folder or zip that holds several."""

from __future__ import annotations

import os
import re
from collections.abc import Collection
from pathlib import Path
from typing import Any

from qgis.core import (
    QgsFeatureRequest,
    QgsMapLayer,
    QgsProviderRegistry,
    QgsRasterLayer,
    QgsVectorLayer,
    QgsWkbTypes,
)

from ..core.errors import UserError
from ..core.text import listing, tr
from .compat import Geometry

_NAMED = re.compile(r"\|layername=([^|]*)")
_ONE_LAYER = (".shp", ".geojson", ".json", ".geojsonl")  # not worth opening once more to ask
_FEATURES_SEEN = 100  # to tell what a layer holds where it declares no geometry, as in KML
_LAYERS_LISTED = 30


def open_sublayer(
    text: str, parameter: str, wanted: Collection[Any] | None
) -> tuple[QgsMapLayer | None, str]:
    """Returns the layer that is meant, and a warning if it was chosen among several.

    The layer is None where QGIS needs no help. ``wanted`` has the kinds of ``Geometry`` that suit
    the parameter, or is None for a raster.
    """
    path, bar, options = _NAMED.sub("", text).removeprefix("/vsizip/").partition("|")
    if not os.path.exists(path) or path.lower().endswith(_ONE_LAYER) or "layerid=" in options:
        return None, ""
    named, zipped = _NAMED.search(text), path.lower().endswith(".zip")
    # Processing finds a named vector layer by itself, but not everywhere in a zip.
    if named and wanted and not zipped:
        return None, ""
    layers, warning = _sublayers(path, "ogr" if wanted else "gdal"), ""
    if len(layers) <= (0 if zipped else 1):
        return None, ""
    if named:
        fitting = [name for name in layers if name.lower() == named[1].lower()]
    elif len(layers) > 1 and wanted:
        fitting = [name for name, layer in layers.items() if _fits(layer, wanted)]
        warning = tr(
            '"{file}" holds {count} layers. {name} is read from "{layer}", the one whose geometry '
            "fits. To name a layer yourself, put |layername={layer} after the file's name."
        )
    else:
        fitting = list(layers)
    words = {"file": Path(path).name, "name": parameter, "count": len(layers)}
    if len(fitting) != 1:
        names = list(dict.fromkeys([*fitting, *layers]))
        raise UserError(
            tr(
                'It is not plain which layer of "{file}" is meant for {name}. It holds {layers}. '
                "Add one to the project and choose it, or name it as in {path}|layername={layer}"
            ).format(layers=listing(names, _LAYERS_LISTED), path=path, layer=names[0], **words)
        )
    (name,) = fitting
    uri = layers[name].uri()
    layer = QgsVectorLayer(uri + bar + options, name) if wanted else QgsRasterLayer(uri, name)
    return layer, warning.format(layer=name, **words)


def _sublayers(path: str, provider: str) -> dict[str, Any]:
    """Returns the layers of a file, folder or zip by name.

    Those of a zip go without their folder and extension, if that still tells them apart.
    """
    found = QgsProviderRegistry.instance().providerMetadata(provider).querySublayers(path)
    layers = {each.name(): each for each in found if each.name() != "layer_styles"}
    short = {Path(name).stem: each for name, each in layers.items()}
    return short if path.lower().endswith(".zip") and len(short) == len(layers) else layers


def _fits(sublayer: Any, wanted: Collection[Any]) -> bool:
    declared = QgsWkbTypes.geometryType(sublayer.wkbType())
    if declared not in (*wanted, Geometry.UnknownGeometry):
        return False
    if sublayer.driverName() == "OSM":  # its other lines are routes and the like, not ways
        return sublayer.name() in ("points", "lines", "multipolygons")
    layer = QgsVectorLayer(sublayer.uri())
    request = QgsFeatureRequest().setNoAttributes().setLimit(_FEATURES_SEEN)
    features = list(layer.getFeatures(request))
    if declared != Geometry.UnknownGeometry:
        return bool(features)
    return any(each.hasGeometry() and each.geometry().type() in wanted for each in features)
