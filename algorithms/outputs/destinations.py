"""Where each output is to go, and whether it can."""

from __future__ import annotations

import contextlib
import os
import re
import sqlite3
import stat
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from osgeo import ogr
from qgis.core import (
    QgsDataSourceUri,
    QgsProcessingAlgorithm,
    QgsProcessingContext,
    QgsProcessingOutputLayerDefinition,
    QgsProcessingUtils,
    QgsVectorFileWriter,
)
from qgis.PyQt.QtCore import QCoreApplication, QEvent

from ..core.errors import UserError
from ..core.text import tr
from ..inputs.compat import TEMPORARY
from .formats import TEXT_TABLES
from .locations import companions, file_of, is_given, plain_value


@dataclass
class Destinations:
    """The destinations say where each output that was asked for is to go.

    Any that cannot be written is refused at once.
    """

    algorithm: QgsProcessingAlgorithm
    parameters: dict[str, Any]
    context: QgsProcessingContext

    def __post_init__(self) -> None:
        self.parameters = dict(self.parameters)
        self.files = _checked_files(self)

    def given(self, name: str) -> bool:
        return is_given(self.parameters.get(name), self.context)


def _checked_files(run: Destinations) -> dict[str, Path]:
    """Returns the paths of the outputs that are whole files.

    It refuses any output that would overwrite an input or another, or cannot be written.
    """
    inputs = {}
    for each in run.algorithm.parameterDefinitions():
        if each.type() in ("source", "raster", "file") and run.given(each.name()):
            source, layer = file_of(run.parameters[each.name()], run.context)
            if source and os.path.exists(source):
                inputs[each.name()] = Path(source).resolve(), layer
    files: dict[str, Path] = {}
    for each in run.algorithm.destinationParameterDefinitions():
        if not run.given(name := each.name()):
            continue
        path, table = _table_in_file(run, name) or (_file_for(run, name), "")
        if path is None:
            continue
        others = inputs | {key: (other.resolve(), "") for key, other in files.items()}
        for other, (file, layer) in others.items():
            if file == path.resolve() and table.lower() in (
                "",
                (layer or _first_layer(file)).lower(),
            ):
                text = tr('{name} and {other} are both "{path}". Choose a new file for {name}.')
                raise UserError(text.format(name=name, other=other, path=path))
        with explained(name, path):
            _check_writable(path.resolve())
            if not table:
                _check_replaceable(path.resolve())
                files[name] = path
    return files


def _table_in_file(run: Destinations, name: str) -> tuple[Path, str] | None:
    """Returns the file and the table of a destination within a GeoPackage, or else None."""
    given = run.parameters[name]
    text = str(plain_value(given, run.context))
    if text.startswith("ogr:") and (uri := QgsDataSourceUri(text[4:])).table():
        return Path(uri.database()), uri.table()
    path, bar, table = text.partition("|layername=")
    if not bar:
        return None
    # QGIS reads this spelling, but would take it for the name of a new file.
    uri = QgsDataSourceUri()
    uri.setDatabase(path)
    uri.setDataSource("", table, "geom")
    project = getattr(given, "destinationProject", None)
    run.parameters[name] = QgsProcessingOutputLayerDefinition(f"ogr:{uri.uri()}", project)
    return Path(path), table


def _first_layer(path: Path) -> str:
    with contextlib.suppress(RuntimeError):
        if path.suffix.lower() == ".gpkg" and (dataset := ogr.Open(str(path))) and len(dataset):
            return dataset.GetLayer(0).GetName()
    return ""


def _file_for(run: Destinations, name: str) -> Path | None:
    """Returns the file that an output is to be written to.

    It is None for memory, a database, or a layer within a file, which QGIS writes in its own way.
    """
    definition, given = run.algorithm.parameterDefinition(name), run.parameters[name]
    text, is_sink = str(plain_value(given, run.context)), definition.type() == "sink"
    if is_sink and (text == TEMPORARY or re.match(r"\w{2,}:", text)):
        return None
    if is_sink and getattr(given, "useRemapping", bool)():
        return None
    extension = definition.defaultFileExtension()
    if text == TEMPORARY:
        text = QgsProcessingUtils.generateTempFilename(f"{name.lower()}.{extension}")
    path = Path(text if Path(text).suffix or os.path.exists(text) else f"{text}.{extension}")
    suffix = path.suffix.lower()
    writable = (
        not is_sink or suffix in TEXT_TABLES or QgsVectorFileWriter.driverForExtension(suffix)
    )
    if not writable or suffix in (".dbf", ".vrt"):
        text = tr('{name} cannot be written as "{path}". End its name in .{usual}.')
        raise UserError(text.format(name=name, path=path, usual=extension))
    return path.with_suffix(suffix) if suffix == ".shp" else path  # GDAL writes no .SHP


def _check_writable(path: Path) -> None:
    if not path.parent.is_dir():
        raise OSError(tr("its folder does not exist"))
    if path.exists() and not path.is_file():
        raise OSError(tr("it is not an ordinary file"))
    for each, problem in (
        (path.parent, tr("its folder is read-only")),
        (path, tr("it is read-only")),
    ):
        if each.exists() and not (os.access(each, os.W_OK) and each.stat().st_mode & stat.S_IWUSR):
            raise OSError(problem)
    if path.exists() and path.suffix.lower() in (".gpkg", ".sqlite"):
        with contextlib.closing(sqlite3.connect(path, timeout=0.3)) as database:
            try:
                database.execute("BEGIN IMMEDIATE")
            except sqlite3.DatabaseError as error:
                if "locked" in str(error):
                    raise OSError(tr("it is locked by another program")) from error


def _check_replaceable(path: Path) -> None:
    """Raises ``OSError`` if a file or a companion of it is open, and so cannot be replaced.

    Windows will not rename a file that is open, even to its own name. Other systems always do.
    """
    for each in filter(Path.exists, (path, *companions(path))):
        # QGIS closes the files of layers that are gone in its event loop, which a script lacks.
        QCoreApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)
        try:
            os.replace(each, each)
        except FileNotFoundError:
            continue  # a journal, which went when its file was closed
        except PermissionError as error:
            text = tr('"{file}" is open in another program, or as a layer in QGIS')
            raise OSError(text.format(file=each.name)) from error


@contextlib.contextmanager
def explained(name: str, place: object) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise UserError(
            tr(
                '{name} could not be written to "{place}": {reason}. Check that the disk is not '
                "full and that the file is not open elsewhere, or choose another place."
            ).format(name=name, place=place, reason=(error.strerror or str(error)).rstrip(". "))
        ) from error
