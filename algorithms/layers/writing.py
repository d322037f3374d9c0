"""Puts a run's outputs in place: all of them, or none.

Files are written beside their destination in a folder of their own, and moved in at the end.
"""

from __future__ import annotations

import contextlib
import os
import re
import shutil
import sqlite3
import stat
import tempfile
from collections.abc import Iterator
from pathlib import Path

from qgis.core import QgsProcessingUtils, QgsVectorFileWriter

from ..core.errors import UserError
from ..core.feedback import Feedback
from ..core.text import tr
from .compat import TEMPORARY
from .formats import TEXT_TABLES, fields_of, fill, without_key_clash, write_layer, write_raster
from .job import Job
from .locations import file_of, plain_value
from .output import File, Layer, Output, Raster

# What an older file of the same name may have left, and the new one must not inherit.
_LEFTOVERS = {".shp": (".prj", ".qix", ".qpj", ".sbn", ".sbx"), ".gpkg": (".gpkg-wal", ".gpkg-shm")}


def check_destinations(job: Job) -> dict[str, Path]:
    """The outputs that are files, refused now if they cannot be written, before any work."""
    inputs = {}
    for each in job.algorithm.parameterDefinitions():
        if each.type() in ("source", "raster", "file") and job.given(each.name()):
            source, _ = file_of(job.parameters[each.name()], job.context)
            if source and os.path.exists(source):
                inputs[Path(source).resolve()] = each.name()
    files: dict[str, Path] = {}
    for each in job.algorithm.destinationParameterDefinitions():
        if job.given(name := each.name()) and (path := _file_for(job, name)):
            others = inputs | {other.resolve(): key for key, other in files.items()}
            if clash := others.get(path.resolve()):
                raise UserError(
                    tr(
                        '{name} and {other} are both "{path}". Choose a new file for {name}.'
                    ).format(name=name, other=clash, path=path)
                )
            with _explained(name, path):
                _check_writable(path.resolve())
            files[name] = path
    return files


def _file_for(job: Job, name: str) -> Path | None:
    """None for memory, a database, or a layer within a file, which QGIS writes in its own way."""
    definition, given = job.algorithm.parameterDefinition(name), job.parameters[name]
    text, is_sink = str(plain_value(given, job.context)), definition.type() == "sink"
    if is_sink and (text == TEMPORARY or re.match(r"\w{2,}:", text) or "|" in text):
        return None
    if is_sink and getattr(given, "useRemapping", bool)():
        return None
    extension = definition.defaultFileExtension()
    if text == TEMPORARY:
        text = QgsProcessingUtils.generateTempFilename(f"{name.lower()}.{extension}")
    path = Path(text if Path(text).suffix or os.path.exists(text) else f"{text}.{extension}")
    suffix = path.suffix.lower()
    if is_sink and suffix not in TEXT_TABLES and not QgsVectorFileWriter.driverForExtension(suffix):
        raise UserError(
            tr('{name} cannot be written as "{path}". End it in .gpkg, .shp or .csv.').format(
                name=name, path=path
            )
        )
    return path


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


@contextlib.contextmanager
def _explained(name: str, place: object) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise UserError(
            tr(
                '{name} could not be written to "{place}": {reason}. Check that the disk is not '
                "full and that the file is not open elsewhere, or choose another place."
            ).format(name=name, place=place, reason=(error.strerror or str(error)).rstrip(". "))
        ) from error


def write_outputs(job: Job, files: dict[str, Path]) -> dict[str, str]:
    """Writes what was both handed in and asked for, and returns where each is."""
    wanted = {name: output for name, output in job.outputs.items() if job.given(name)}
    staged: dict[str, Path] = {}
    results: dict[str, str] = {}
    moves: list[tuple[Path, Path]] = []
    try:
        for name in filter(files.__contains__, wanted):
            with _explained(name, files[name]):
                target = files[name].resolve()
                staged[name] = Path(tempfile.mkdtemp(prefix=".routefront-", dir=target.parent))
                _write_file(job, wanted[name], staged[name] / target.name)
        for name, output in wanted.items():
            if name not in files and isinstance(output, Layer):
                _write_sink(job, name, output, results)
        job.feedback.check()
        for name, folder in staged.items():
            with _explained(name, files[name]):
                _move_in(folder, files[name].resolve(), moves)
    except BaseException:
        for source, target in reversed(moves):
            os.replace(target, source)
        for layer in results.values():
            job.context.temporaryLayerStore().removeMapLayer(layer)
        loading = job.context.layersToLoadOnCompletion()
        job.context.setLayersToLoadOnCompletion(
            {k: loading[k] for k in loading.keys() - results.values()}
        )
        raise
    finally:
        for folder in staged.values():
            shutil.rmtree(folder, ignore_errors=True)
    for name in staged:
        results[name] = str(files[name])
        if not isinstance(wanted[name], File):
            _load_on_completion(job, name, results[name])
    return results


def _write_file(job: Job, output: Output, path: Path) -> None:
    if isinstance(output, Layer):
        write_layer(output, str(path), job.context.transformContext(), job.feedback)
    elif isinstance(output, Raster):
        write_raster(output, str(path))
    else:
        output.write(str(path))


def _write_sink(job: Job, name: str, layer: Layer, results: dict[str, str]) -> None:
    place = str(plain_value(job.parameters[name], job.context))
    in_memory = place.startswith(("memory:", TEMPORARY))
    layer = layer if in_memory else without_key_clash(layer)
    sink, results[name] = job.algorithm.parameterAsSink(
        job.parameters, name, job.context, fields_of(layer), layer.kind, layer.crs
    )
    with _explained(name, place):
        # A table in a database cannot be taken back, so once begun it is finished.
        fill(sink, layer, job.feedback if in_memory else Feedback())


def _move_in(folder: Path, target: Path, moves: list[tuple[Path, Path]]) -> None:
    new = sorted(folder.iterdir())
    stale = [target.with_suffix(suffix) for suffix in _LEFTOVERS.get(target.suffix.lower(), ())]
    old = Path(tempfile.mkdtemp(dir=folder))
    outgoing = dict.fromkeys([*(target.with_name(each.name) for each in new), *stale])
    steps = [(each, old / each.name) for each in outgoing if each.exists()]
    for step in [*steps, *((each, target.with_name(each.name)) for each in new)]:
        os.replace(*step)
        moves.append(step)


def _load_on_completion(job: Job, name: str, path: str) -> None:
    given = job.parameters[name]
    if project := getattr(given, "destinationProject", None):
        title = given.destinationName or job.algorithm.parameterDefinition(name).description()
        job.context.addLayerToLoadOnCompletion(path, job.context.LayerDetails(title, project, name))
