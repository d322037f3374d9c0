"""Registers the provider and, on the desktop, the menu."""

from __future__ import annotations

from functools import partial
from typing import Any, Callable

from qgis.core import Qgis, QgsApplication
from qgis.PyQt.QtCore import QSize
from qgis.PyQt.QtGui import QIcon
from qgis.PyQt.QtWidgets import QAction

from .algorithms.base import RESOURCES
from .algorithms.core.text import install_translator, tr
from .algorithms.dependencies import missing_message
from .algorithms.provider import Provider
from .algorithms.translation import translations

NAME = "RouteFront"


class RouteFrontPlugin:
    """The plugin adds the provider to QGIS and, on the desktop, the menu and the panel."""

    def __init__(self, interface: Any) -> None:
        self.iface = interface
        self.provider: Provider | None = None
        self.actions: list[QAction] = []
        self.desktop: Any = None
        known = translations()
        install_translator(lambda text: known.get(text, text))

    def initProcessing(self) -> None:
        if self.provider is None:
            self.provider = Provider()
            QgsApplication.processingRegistry().addProvider(self.provider)

    def initGui(self) -> None:
        from .algorithms.panel.desktop import Desktop

        self.initProcessing()
        self.desktop = Desktop(self.iface, self._complain_of_libraries)
        dialogs = {
            "improveline": tr("Improve a line…"),
            "designnetwork": tr("Design a network…"),
            "comparenetworks": tr("Compare two networks…"),
            "opennetwork": tr("Open a network…"),
            "planroute": tr("Plan a route…"),
        }
        entries: list[tuple[str, str, Callable[[], None]]] = [
            *(
                (name, text, partial(self.open_dialog, None, name))
                for name, text in dialogs.items()
            ),
            ("paretofront", tr("Show the panel"), self.desktop.explore),
            ("samplecity", tr("Try RouteFront on a sample town"), self.try_sample_town),
        ]
        for model in self.provider.models() if self.provider else ():
            text = tr('Edit a copy of the model "{name}"…').format(name=model.displayName())
            entries.append(("stopnetwork", text, partial(self.edit_model, model.id())))
        for icon, text, slot in entries:
            action = QAction(QIcon(str(RESOURCES / "icons" / f"{icon}.svg")), text)
            action.triggered.connect(lambda _checked, slot=slot: slot())
            self.iface.addPluginToMenu(NAME, action)
            self.actions.append(action)
        self._complain_of_libraries()

    def unload(self) -> None:
        if self.desktop is not None:
            self.desktop.unload()  # first, as a search may still be using the provider
        for action in self.actions:
            self.iface.removePluginMenu(NAME, action)
        if self.provider is not None:
            QgsApplication.processingRegistry().removeProvider(self.provider)
        self.actions, self.provider, self.desktop = [], None, None

    def _complain_of_libraries(self) -> bool:
        if message := missing_message():
            self.iface.messageBar().pushMessage(NAME, message, Qgis.MessageLevel.Warning, 0)
        return bool(message)

    def open_dialog(
        self, parameters: dict[str, Any] | None = None, name: str = "planroute"
    ) -> None:
        from .algorithms.panel.private import show_dialog

        self.dialog = show_dialog(name, parameters or {}, QSize(800, 700))

    def edit_model(self, model_id: str) -> None:
        """Opens a copy of a shipped model in the model designer.

        The Toolbox offers to edit only the models of the user's own folder.
        """
        from .algorithms.panel.private import show_in_designer

        model = QgsApplication.processingRegistry().algorithmById(model_id).create()
        model.setSourceFilePath("")  # so that Save does not write into the plugin
        if not show_in_designer(model):
            text = tr('Open a model of "{folder}" in Processing > Model Designer, and save a copy.')
            said = text.format(folder=RESOURCES / "models")
            self.iface.messageBar().pushMessage(NAME, said, Qgis.MessageLevel.Warning, 0)

    def try_sample_town(self) -> None:
        if not self._complain_of_libraries():
            from .algorithms.panel.sample_project import load_sample_town

            self.open_dialog(load_sample_town(self.iface.mapCanvas()), "improveline")
