"""The libraries that RouteFront needs and that some QGIS installations lack."""

from __future__ import annotations

import sys
from importlib.util import find_spec

from .core.text import tr

LIBRARIES = ("numpy", "scipy", "pandas", "shapely", "pyproj")


def _present(name: str) -> bool:
    try:
        return find_spec(name) is not None
    except (ImportError, ValueError):
        return False


def missing_message() -> str:
    """Says which libraries are missing and how to install them; empty if none is."""
    missing = [name for name in LIBRARIES if not _present(name)]
    if not missing:
        return ""
    command = "python3 -m pip install " + " ".join(missing)
    if sys.platform == "win32":
        where = tr("In the OSGeo4W Shell, run: {command}")
    elif sys.platform == "darwin":
        where = tr("With the Python inside the QGIS application, run: {command}")
    else:
        where = tr("On Debian or Ubuntu, run: {command}")
        command = "sudo apt install " + " ".join(f"python3-{name}" for name in missing)
    return tr(
        "RouteFront needs Python packages that this QGIS lacks: {names}. Install them and "
        "restart QGIS. {how}"
    ).format(names=", ".join(missing), how=where.format(command=command))
