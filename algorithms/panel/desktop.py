"""Watches the project for results: it groups their layers, and opens the panel on them."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any, Callable

from qgis.core import QgsProject
from qgis.PyQt.QtCore import QObject, QTimer

from ..outputs.record import SHOWN, has_record, take_arrival
from .grouping import gather

if TYPE_CHECKING:
    from .panel import Panel


class Desktop(QObject):
    """The desktop groups the layers of each run as they arrive, and opens the panel on them."""

    def __init__(self, interface: Any, lacks_libraries: Callable[[], bool]) -> None:
        super().__init__()
        self.iface, self._lacks_libraries = interface, lacks_libraries
        self.project: Any = QgsProject.instance()
        self.panel: Panel | None = None
        self._arrived: list[str] = []
        # Processing adds a run's layers one by one, and places each after it has said so.
        self._timer = QTimer(self)
        self._timer.setSingleShot(True)
        self._timer.timeout.connect(self._receive)
        self._connections: list[tuple[Any, Any]] = [
            (self.project.layersAdded, self._note),
            (interface.projectRead, self._reopen),
        ]
        for signal, slot in self._connections:
            signal.connect(slot)

    def unload(self) -> None:
        self._timer.stop()
        for signal, slot in self._connections:
            signal.disconnect(slot)
        if self.panel is not None:
            self.panel.unload()
        self.panel = None

    def explore(self, layer: Any = None) -> None:
        """Opens the panel: on this layer of options, or else on the current or the top result."""
        if self._lacks_libraries():
            return
        if self.panel is None:
            from .panel import Panel  # which needs the core's libraries

            self.panel = Panel(self.iface)
        self.panel.open(layer)

    def _note(self, layers: list[Any]) -> None:
        self._arrived += [layer.id() for layer in layers]
        self._timer.start(0)

    def _receive(self) -> None:
        arrived, self._arrived = self._arrived, []
        options = None
        for layer in (self.project.mapLayer(each) for each in arrived):
            if layer is not None and (arrival := take_arrival(layer)):
                gather(self.project, layer, *arrival)
                run = (self.project.mapLayer(each) for each in arrival[1])
                options = next((x for x in run if x is not None and has_record(x)), options)
        if options is not None:
            self.explore(options)

    def _reopen(self) -> None:
        for layer in self.project.mapLayers().values():
            if has_record(layer) and layer.customProperty(SHOWN):
                self.explore(layer)
                return
