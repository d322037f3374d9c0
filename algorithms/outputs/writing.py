"""Puts a run's outputs in place: all of them, or none.

Files are written beside their destination in a folder of their own, and moved in at the end.
"""

from __future__ import annotations

import os
import shutil
import uuid
from pathlib import Path

from ..core.feedback import Feedback
from ..inputs.compat import TEMPORARY
from .datasets import File, Layer, Output, Raster
from .destinations import Destinations, explained
from .formats import fields_of, fill, without_key_clash, write_layer, write_raster
from .locations import companions, plain_value


def write_outputs(
    run: Destinations, outputs: dict[str, Output], feedback: Feedback
) -> dict[str, str]:
    """Writes what was both made and asked for, and returns where each is."""
    files = run.files
    wanted = {name: output for name, output in outputs.items() if run.given(name)}
    staged: dict[str, Path] = {}
    results: dict[str, str] = {}
    moves: list[tuple[Path, Path]] = []
    try:
        for name in filter(files.__contains__, wanted):
            with explained(name, files[name]):
                target = files[name].resolve()
                staged[name] = _new_folder(target.parent)
                _write_file(run, wanted[name], staged[name] / target.name, feedback)
        for name, output in wanted.items():
            if name not in files and isinstance(output, Layer):
                _write_sink(run, name, output, results, feedback)
        feedback.check()
        for name, folder in staged.items():
            with explained(name, files[name]):
                _move_in(folder, files[name].resolve(), moves)
    except BaseException:
        for source, target in reversed(moves):
            os.replace(target, source)
        for layer in results.values():
            run.context.temporaryLayerStore().removeMapLayer(layer)
        loading = run.context.layersToLoadOnCompletion()
        run.context.setLayersToLoadOnCompletion(
            {k: loading[k] for k in loading.keys() - results.values()}
        )
        raise
    finally:
        for folder in staged.values():
            shutil.rmtree(folder, ignore_errors=True)
    for name in staged:
        results[name] = str(files[name])
        if not isinstance(wanted[name], File):
            _load_on_completion(run, name, results[name])
    return results


def _new_folder(parent: Path) -> Path:
    """Makes a folder with a name of its own inside ``parent``, and returns it.

    mkdtemp's would be for its owner only, and on Windows files moved out of it would stay so.
    """
    folder = parent / f".routefront-{uuid.uuid4().hex[:8]}"
    folder.mkdir()
    return folder


def _write_file(run: Destinations, output: Output, path: Path, feedback: Feedback) -> None:
    if isinstance(output, Layer):
        write_layer(output, str(path), run.context.transformContext(), feedback)
    elif isinstance(output, Raster):
        write_raster(output, str(path))
    else:
        output.write(str(path))


def _write_sink(
    run: Destinations, name: str, layer: Layer, results: dict[str, str], feedback: Feedback
) -> None:
    place = str(plain_value(run.parameters[name], run.context))
    in_memory = place.startswith(("memory:", TEMPORARY))
    layer = layer if in_memory else without_key_clash(layer)
    sink, results[name] = run.algorithm.parameterAsSink(
        run.parameters, name, run.context, fields_of(layer), layer.kind, layer.crs
    )
    if in_memory and not layer.crs.isValid():  # or it would claim to be in WGS 84
        run.context.getMapLayer(results[name]).setCrs(layer.crs)
    with explained(name, place):
        # A table in a database cannot be taken back, so once begun it is finished.
        fill(sink, layer, feedback if in_memory else Feedback())


def _move_in(folder: Path, target: Path, moves: list[tuple[Path, Path]]) -> None:
    new = sorted(folder.iterdir())
    old = _new_folder(folder)
    # The new file must not inherit what an older one of the same name left.
    outgoing = dict.fromkeys([*(target.with_name(each.name) for each in new), *companions(target)])
    steps = [(each, old / each.name) for each in outgoing if each.exists()]
    for step in [*steps, *((each, target.with_name(each.name)) for each in new)]:
        os.replace(*step)
        moves.append(step)


def _load_on_completion(run: Destinations, name: str, path: str) -> None:
    given = run.parameters[name]
    if project := getattr(given, "destinationProject", None):
        title = given.destinationName or run.algorithm.parameterDefinition(name).description()
        run.context.addLayerToLoadOnCompletion(path, run.context.LayerDetails(title, project, name))
