"""Asks where to save a file, writes it whole or not at all, and links to a report."""

from __future__ import annotations

import html
import os
import uuid
from itertools import count
from pathlib import Path
from typing import Any, Callable

from qgis.core import QgsProject, QgsSettings
from qgis.PyQt.QtCore import QUrl
from qgis.PyQt.QtWidgets import QFileDialog

from ..core.text import tr
from ..outputs.destinations import explained

_LAST_FOLDER = "routefront/report_folder"


def ask_where(interface: Any, title: str, name: str, kind: str, *suffixes: str) -> Path | None:
    """Returns the path that the user chose, with the first suffix unless it has one of them."""
    project: Any = QgsProject.instance()
    folder = QgsSettings().value(_LAST_FOLDER) or project.absolutePath() or str(Path.home())
    start, kinds = os.path.join(folder, name), f"{kind} (*{suffixes[0]})"
    if not (chosen := QFileDialog.getSaveFileName(interface.mainWindow(), title, start, kinds)[0]):
        return None
    path = Path(chosen if chosen.lower().endswith(suffixes) else chosen + suffixes[0])
    QgsSettings().setValue(_LAST_FOLDER, str(path.parent))
    return path


def ask_for_report(interface: Any, name: str) -> Path | None:
    return ask_where(interface, tr("Save the report"), name, tr("HTML files"), ".html", ".htm")


def write_whole(what: str, path: Path, write: Callable[[str], object]) -> None:
    """Writes beside a path, and takes its place only when that has ended well."""
    draft = path.with_name(f".routefront-{uuid.uuid4().hex[:8]}{path.suffix}")
    try:
        with explained(what, path):
            write(str(draft))
            os.replace(draft, path)
    finally:
        draft.unlink(missing_ok=True)


def next_report(project: QgsProject) -> Path | None:
    """Returns a free path for a report beside the project, or None if that has not been saved."""
    if not (file := project.absoluteFilePath()):
        return None
    paths = (Path(file).with_name(f"{Path(file).stem}_report_{n}.html") for n in count(1))
    return next(path for path in paths if not path.exists())


def announce_report(interface: Any, path: Path) -> str:
    """Links to a report in the message bar, and returns the same in plain words."""
    text = tr("The report is saved as {file}.")
    address = html.escape(bytes(QUrl.fromLocalFile(str(path)).toEncoded()).decode())
    link = f'<a href="{address}">{html.escape(path.name)}</a>'
    interface.messageBar().pushSuccess("RouteFront", html.escape(text).format(file=link))
    return text.format(file=path.name)
