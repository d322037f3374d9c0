"""The feed, and its line, that a dialog should start with."""

from __future__ import annotations

import os
import re
import zipfile
from itertools import islice
from pathlib import Path
from typing import Any

from qgis.core import QgsProject

_SCOPE, _KEY, _LINE = "routefront", "feed", "line"
_MOST_ZIPS = 20  # of a folder; one of downloads may hold thousands


def remember_feed(project: QgsProject, path: str) -> None:
    if path and path != remembered_feed(project):
        project.writeEntry(_SCOPE, _KEY, project.writePath(path))


def remember_line(project: QgsProject, line: str) -> None:
    project.writeEntry(_SCOPE, _LINE, line)


def remembered_line(project: QgsProject, feed: str) -> str:
    """Returns the line that was last asked about, if that was in this feed."""
    return project.readEntry(_SCOPE, _LINE)[0] if feed == remembered_feed(project) else ""


def likely_feed(project: QgsProject, beside: list[Any]) -> str:
    """Returns the path of the feed that a dialog should start with, or "" if none is likely.

    It is the one last used in the project, else the only one among the project's layers, else the
    only one in the folders of the project and of the layers ``beside``.
    """
    if os.path.exists(last := remembered_feed(project)):
        return last
    loaded = {_file_of(layer) for layer in project.mapLayers().values()}
    files = [_file_of(layer) for layer in beside] + [Path(project.absoluteFilePath())]
    folders = {file.parent for file in files if os.path.isfile(file)}
    near = {file for folder in folders for file in islice(folder.glob("*.zip"), _MOST_ZIPS)}
    for candidates in (loaded, near):
        if feeds := list(filter(_is_feed, candidates)):
            return str(feeds[0]) if len(feeds) == 1 else ""
    return ""


def remembered_feed(project: QgsProject) -> str:
    return project.readPath(project.readEntry(_SCOPE, _KEY)[0])


def _file_of(layer: Any) -> Path:
    """Returns the file that a layer is read from, which is the zip for a layer inside one."""
    source = layer.source().partition("|")[0].removeprefix("/vsizip/")
    return Path(re.sub(r"(?i)(\.zip)[/\\].*", r"\1", source))


def _is_feed(file: Path) -> bool:
    if file.suffix.lower() != ".zip":
        return False
    try:
        with zipfile.ZipFile(file) as archive:
            return any(name.lower().endswith("stop_times.txt") for name in archive.namelist())
    except (OSError, ValueError, RuntimeError, zipfile.BadZipFile):
        return False
