"""Saves RouteFront's temporary layers and feeds beside a project, as the project is saved."""

from __future__ import annotations

import filecmp
import shutil
from pathlib import Path
from typing import Any

from qgis.core import QgsDataProvider, QgsProcessingUtils, QgsProject, QgsVectorFileWriter

from ..core.errors import UserError
from ..core.text import listing, tr
from ..outputs.record import MADE, NO_WARNING, Record, is_run
from .likely_feed import remember_feed, remembered_feed


def save_runs(project: QgsProject) -> str:
    """Moves the layers into one GeoPackage. Returns what could not be saved, in words."""
    layers, file = list(project.mapLayers().values()), project.absoluteFilePath()
    made = [each for each in layers if each.customProperty(MADE)]
    store = Path(file).with_name(f"{Path(file).stem}_routefront.gpkg") if file else None
    lost = [each.name() for each in made if not (store and _moved(each, store, project))]
    for layer in filter(is_run, layers):
        try:
            _keep_feeds(layer, store, project)
        except OSError:
            lost.append(layer.name())
        except UserError:  # a record that cannot be read is saved as it is
            continue
    text = tr(
        "These could not be saved beside the project, and will be lost with it: {names}. End any "
        "editing, or save the project in another folder."
    )
    return text.format(names=listing(lost)) if lost else ""


def leave_unsaved(project: QgsProject) -> None:
    """Lets QGIS warn of the temporary layers again, as nothing will now save them."""
    for layer in project.mapLayers().values():
        if layer.customProperty(MADE):
            layer.removeCustomProperty(NO_WARNING)


def _moved(layer: Any, store: Path, project: QgsProject) -> bool:
    if layer.providerType() == "memory":
        if layer.isEditable():
            return False
        subset, crs = layer.subsetString(), layer.crs()
        layer.setSubsetString("")  # or the features that it hides would be left behind
        if is_written := _written(layer, store, project):
            source = f"{store}|layername={layer.id()}"
            layer.setDataSource(source, layer.name(), "ogr", QgsDataProvider.ProviderOptions())
            layer.setCrs(crs)
        layer.setSubsetString(subset)
        if not is_written:
            return False
    for key in (MADE, NO_WARNING):
        layer.removeCustomProperty(key)
    return True


def _written(layer: Any, store: Path, project: QgsProject) -> bool:
    writer: Any = QgsVectorFileWriter
    options, taken = writer.SaveVectorOptions(), {name.lower() for name in layer.fields().names()}
    options.driverName, options.layerName = "GPKG", layer.id()
    # A field of the layer's own must not be taken for the table's key or its geometry.
    columns = {"FID": "fid", "GEOMETRY_NAME": "geom"}
    options.layerOptions = [f"{key}={name}_saved" for key, name in columns.items() if name in taken]
    if store.exists():
        options.actionOnExistingFile = writer.ActionOnExistingFile.CreateOrOverwriteLayer
    error = writer.writeAsVectorFormatV3(layer, str(store), project.transformContext(), options)[0]
    return bool(error == writer.WriterError.NoError)


def _keep_feeds(layer: Any, store: Path | None, project: QgsProject) -> None:
    """Copies a run's feeds out of Processing's folder, which is emptied when QGIS ends."""
    record, scratch = Record.read(layer), Path(QgsProcessingUtils.tempFolder())
    for entry in record.parameters.values():
        path = Path(str(entry.get("path", "")))
        if scratch in path.parents and path.is_file():
            if store is None:
                raise OSError
            # Each output has a folder of its own there, which tells two of one name apart.
            copy = store.with_name(f"{store.stem}_{path.parent.name[:6]}_{path.name}")
            if not (copy.exists() and filecmp.cmp(path, copy, shallow=False)):
                shutil.copyfile(path, copy)
            if Path(remembered_feed(project)) == path:
                remember_feed(project, str(copy))
            entry["path"] = str(copy)
            record.write(layer)
