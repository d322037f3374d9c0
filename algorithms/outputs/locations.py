"""What a parameter's value points at: it may be text, a layer, or a wrapper round either."""

from __future__ import annotations

import os
from pathlib import Path
from typing import Any

from qgis.core import (
    QgsMapLayer,
    QgsProcessingContext,
    QgsProcessingFeatureSourceDefinition,
    QgsProcessingOutputLayerDefinition,
    QgsProcessingUtils,
    QgsProperty,
    QgsProviderRegistry,
)

from ..inputs.compat import NULL_TYPE

_TABLES = (".csv", ".tsv", ".txt", ".xlsx", ".xlsm", ".xls", ".ods")
_COMPANIONS = {
    ".shp": (".shx", ".dbf", ".cpg", ".prj", ".qix", ".qpj", ".sbn", ".sbx"),
    ".gpkg": (".gpkg-wal", ".gpkg-shm"),
}


def plain_value(value: Any, context: QgsProcessingContext) -> Any:
    if isinstance(value, QgsProcessingFeatureSourceDefinition):
        value = value.source
    if isinstance(value, QgsProcessingOutputLayerDefinition):
        value = value.sink
    if isinstance(value, QgsProperty):
        value = value.value(context.expressionContext())[0]
    return value


def is_given(value: Any, context: QgsProcessingContext) -> bool:
    value = plain_value(value, context)
    is_empty = isinstance(value, str) and not value
    return not (value is None or isinstance(value, NULL_TYPE) or is_empty)


def layer_of(value: Any, context: QgsProcessingContext) -> QgsMapLayer | None:
    """Returns the layer that a value names, if it is the project's or an earlier step's.

    Otherwise it is None. No file is opened.
    """
    value = plain_value(value, context)
    if not isinstance(value, str):
        return value if isinstance(value, QgsMapLayer) else None
    layer = QgsProcessingUtils.mapLayerFromString(value, context, False)
    # QGIS loads a file to check it, and keeps that layer: it is not the user's.
    if (
        layer is not None
        and value != layer.id()
        and context.temporaryLayerStore().mapLayer(layer.id())
    ):
        return None
    return layer


def file_of(value: Any, context: QgsProcessingContext) -> tuple[str, str]:
    """Returns the file that a value names, and the layer or sheet in it. Either may be empty."""
    layer, value = layer_of(value, context), plain_value(value, context)
    provider, uri = (layer.providerType(), layer.source()) if layer is not None else ("ogr", value)
    if not isinstance(uri, str):
        return "", ""
    parts = QgsProviderRegistry.instance().decodeUri(provider, uri.removeprefix("ogr:"))
    return str(parts.get("path") or ""), str(parts.get("layerName") or "")


def companions(path: Path) -> list[Path]:
    """Returns the files that may belong with this one, and are replaced with it."""
    return [path.with_suffix(suffix) for suffix in _COMPANIONS.get(path.suffix.lower(), ())]


def is_table_file(path: str) -> bool:
    return path.lower().endswith(_TABLES) and os.path.isfile(path)
