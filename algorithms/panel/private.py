"""Every use of Processing's private classes, which QGIS moves from one version to the next.

Where one is not as expected, the plugin does without it and logs what is lost.
"""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from importlib import import_module
from typing import Any

from qgis import processing
from qgis.core import Qgis, QgsMessageLog
from qgis.PyQt.QtCore import QSize

from ..core.text import tr


@contextmanager
def or_without(lost: str) -> Iterator[None]:
    """Goes on where Processing is not as expected, and logs the sentence on what is ``lost``."""
    try:
        yield
    except (ImportError, AttributeError, TypeError, LookupError, RuntimeError) as error:
        text = tr("{lost} QGIS {version} differs from what RouteFront knows: {error}")
        said = text.format(lost=lost, version=Qgis.version(), error=repr(error))
        QgsMessageLog.logMessage(said, "RouteFront", Qgis.MessageLevel.Warning)


def dialog_class() -> Any:
    """Returns the class of Processing's dialog, which from QGIS 4.2 is a widget in a container."""
    try:
        return import_module("processing.gui.algorithm_widget").AlgorithmWidget
    except ImportError:
        return import_module("processing.gui.AlgorithmDialog").AlgorithmDialog


def wrapper_of(dialog: Any, name: str) -> Any:
    """Returns what holds a parameter's widget, from a panel in Python or from one in C++."""
    panel = getattr(dialog, "parametersWidget", dialog.mainWidget)()
    return panel.wrapper(name) if hasattr(panel, "wrapper") else panel.wrappers[name]


def show_dialog(algorithm: str, parameters: dict[str, Any], least: QSize | None = None) -> Any:
    """Opens and returns an algorithm's dialog, at least so large if it is a window of its own."""
    dialog: Any = processing.createAlgorithmDialog(f"routefront:{algorithm}", parameters)
    if least and dialog.isWindow():
        dialog.resize(dialog.size().expandedTo(least))
    getattr(dialog, "showWidget", dialog.show)()  # which shows the container too
    return dialog


def show_in_designer(model: Any) -> bool:
    """Opens a model in the model designer, and tells whether it could."""
    with or_without(tr("The model designer could not be opened.")):
        import_module("processing.modeler.ModelerDialog").ModelerDialog.create(model).show()
        return True
    return False


def results_group_name() -> str:
    """Returns the name of the group that the user has chosen for results; empty if none."""
    with or_without(tr("Results are not put in the group that Processing's options name.")):
        config = import_module("processing.core.ProcessingConfig").ProcessingConfig
        return config.getSetting(config.RESULTS_GROUP_NAME) or ""
    return ""
