"""Watches the project for results: it groups and saves their layers, and opens a panel on them."""

from __future__ import annotations

import html
from typing import TYPE_CHECKING, Any, Callable

from qgis.core import Qgis, QgsProject
from qgis.PyQt.QtCore import QObject, QTimer

from ..outputs.record import SHOWN, has_network, is_run, take_arrival
from .grouping import bring_into_sight, gather, likeliest_run, runs_in
from .saving import leave_unsaved, save_runs

if TYPE_CHECKING:
    from .network.panel import NetworkPanel
    from .panel import Panel


class Desktop(QObject):
    """The desktop groups the layers of each run as they arrive, and opens a panel on them."""

    def __init__(self, interface: Any, lacks_libraries: Callable[[], bool]) -> None:
        super().__init__()
        self.iface, self._lacks_libraries = interface, lacks_libraries
        self.project: Any = QgsProject.instance()
        self.panel: Panel | None = None
        self.network_panel: NetworkPanel | None = None
        self._arrived: list[str] = []
        # Processing adds a run's layers one by one, and places each after it has said so.
        self._timer = QTimer(self)
        self._timer.setSingleShot(True)
        self._timer.timeout.connect(self._receive)
        self._is_reading = False
        self._connections: list[tuple[Any, Any]] = [
            (self.project.layersAdded, self._note),
            (self.project.layerLoaded, self._begin_reading),
            (self.project.cleared, self._end_reading),
            (self.project.writeProject, self._save),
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
        if self.network_panel is not None:
            self.network_panel.unload()
        self.panel = self.network_panel = None
        leave_unsaved(self.project)

    def explore(self, layer: Any = None) -> None:
        """Opens a panel: on this layer of a run, or else on the current or the top one.

        Both panels draw on the map, so the other steps aside.
        """
        if self._lacks_libraries():
            return
        runs, active = runs_in(self.project, is_run), self.iface.activeLayer()
        run = likeliest_run(self.project, runs, active) if layer is None else layer
        if run is not None and has_network(run):
            from .network.panel import NetworkPanel  # which needs the core's libraries

            self.network_panel = self.network_panel or NetworkPanel(self.iface)
            if self.panel:
                self.panel.step_aside()
            self.network_panel.open(layer)
        else:
            from .panel import Panel

            self.panel = self.panel or Panel(self.iface)
            if self.network_panel:
                self.network_panel.step_aside()
            self.panel.open(layer)

    def _note(self, layers: list[Any]) -> None:
        if not self._is_reading:
            self._arrived += [layer.id() for layer in layers]
            self._timer.start(0)

    def _receive(self) -> None:
        arrived, self._arrived = self._arrived, []
        newest = None
        for layer in filter(_exists, map(self.project.mapLayer, arrived)):
            if arrival := take_arrival(layer):
                gather(self.project, layer, *arrival)
                run = filter(_exists, map(self.project.mapLayer, arrival[1]))
                newest = next(filter(is_run, run), newest)
            else:
                bring_into_sight(self.project, layer)
        if newest is not None:
            self.explore(newest)

    def _begin_reading(self, *_: Any) -> None:
        self._is_reading = True

    def _end_reading(self) -> None:
        self._is_reading = False

    def _save(self, *_: Any) -> None:
        if problem := save_runs(self.project):
            level = Qgis.MessageLevel.Critical
            self.iface.messageBar().pushMessage("RouteFront", html.escape(problem), level, 0)

    def _reopen(self) -> None:
        self._end_reading()
        for layer in self.project.mapLayers().values():
            if is_run(layer) and layer.customProperty(SHOWN):
                self.explore(layer)
                return


def _exists(layer: Any) -> bool:
    return layer is not None  # a layer with no features is false
