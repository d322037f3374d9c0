"""Takes a scenario out of the panel: as a table of edits, as a feed or as a report."""

from __future__ import annotations

import os
from pathlib import Path
from typing import Any, Callable

from ...core.feedback import Feedback
from ...core.text import tr
from ...outputs.datasets import File
from ...outputs.design import edits_table
from ...outputs.formats import write_layer
from ..files import announce_report, ask_for_report, ask_where, write_whole
from .desk import Desk
from .workspace import Workspace


def save_edits(space: Workspace, interface: Any) -> None:
    transforms = space.run.project.transformContext()

    def table(desk: Desk, feedback: Feedback) -> File:
        layer = edits_table(desk.scenario.rows)
        return File(lambda path: write_layer(layer, path, transforms, feedback))

    name = tr("Table of edits")
    _save(space, name, ask_where(interface, name, "scenario.csv", "CSV", ".csv"), table)


def save_feed(space: Workspace, interface: Any) -> None:
    name = tr("Proposed feed")
    _save(space, name, ask_where(interface, name, "scenario.zip", "GTFS", ".zip"), Desk.feed)


def save_report(space: Workspace, interface: Any) -> None:
    path = ask_for_report(interface, "scenario.html")
    _save(space, tr("The report"), path, Desk.report, lambda path: announce_report(interface, path))


def _saved(path: Path) -> str:
    return tr("It is saved as {file}.").format(file=path.name)


def _save(
    space: Workspace,
    name: str,
    path: Path | None,
    make: Callable[[Desk, Feedback], File],
    announce: Callable[[Path], str] = _saved,
) -> None:
    if path is None:
        return
    inputs = space.run.record.parameters.values()
    sources = (str(x.get("path") or x.get("source") or "").partition("|")[0] for x in inputs)
    if path.exists() and any(os.path.exists(each) and path.samefile(each) for each in sources):
        text = tr("{file} is one of this network's inputs. Choose another name.")
        space.said.emit(text.format(file=path.name))
        return
    space.said.emit(tr("Writing {file}…").format(file=path.name))
    space.writing.append(path.name)

    def written(_: None) -> None:
        space.writing = [each for each in space.writing if each != path.name]
        space.said.emit(announce(path))

    space.ask(lambda desk, feedback: write_whole(name, path, make(desk, feedback).write), written)
