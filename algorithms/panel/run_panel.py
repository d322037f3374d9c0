"""What the panels for a line and for a network share: which run is open, and running it again."""

from __future__ import annotations

from functools import partial
from typing import Any, Callable

from qgis.core import QgsProject
from qgis.PyQt.QtCore import QObject

from ..core.errors import UserError
from .files import announce_report
from .grouping import group_of, likeliest_run, runs_in
from .rerun import Rerun


class RunPanel(QObject):
    """A run panel opens one run at a time in a dock. ``is_run`` tells the layers that it takes."""

    def __init__(self, interface: Any, dock: Any, is_run: Callable[[Any], bool]) -> None:
        super().__init__()
        self.iface, self.dock, self._is_run = interface, dock, is_run
        self.project: Any = QgsProject.instance()
        self.view: Any = None
        self.pointer: Any = None
        self.search: Rerun | None = None
        dock.add_to(interface)
        for name, action in dock.tools.items():
            action.triggered.connect(partial(self._take_tool, name))
        dock.zoom.triggered.connect(lambda: self.view and self.view.zoom())
        dock.cancel.clicked.connect(lambda: self.search and self.search.cancel())
        dock.results.activated.connect(self._switch)
        dock.closed.connect(self.close)
        dock.toggleViewAction().triggered.connect(lambda shown: self.open() if shown else None)
        self._connections: list[tuple[Any, Any]] = [
            (self.project.layersWillBeRemoved, self._forget),
            (self.project.layersRemoved, self._list_runs),
            (self.project.cleared, self.close),
        ]
        for signal, slot in self._connections:
            signal.connect(slot)

    @property
    def open_id(self) -> str:
        """Returns the id of the open run's layer; empty if none is open."""
        raise NotImplementedError

    def open(self, layer: Any = None) -> None:
        """Shows the dock, on this run's layer or else on the likeliest."""
        self.dock.show()
        self.dock.raise_()
        if layer is None and self.open_id:
            return
        if layer is None:
            runs = runs_in(self.project, self._is_run)
            layer = likeliest_run(self.project, runs, self.iface.activeLayer())
        self._put_away(show_layers=False)
        try:
            self._open(layer)
        except UserError as error:
            self.dock.say(str(error))
        self._list_runs()

    def close(self) -> None:
        self._end_search()
        self.step_aside()

    def step_aside(self) -> None:
        """Leaves the map to the other panel. A search goes on."""
        self._put_away(show_layers=True)
        self._list_runs()
        self.dock.hide()

    def unload(self) -> None:
        for signal, slot in self._connections:
            signal.disconnect(slot)
        self.close()
        self.iface.removeDockWidget(self.dock)
        self.dock.deleteLater()

    def _open(self, layer: Any) -> None:
        """Opens a run's layer, which is None if the project has none."""
        raise NotImplementedError

    def _put_away(self, *, show_layers: bool) -> None:
        raise NotImplementedError

    def _lose(self) -> None:
        """Lets go of the open run, as its layer is being removed."""
        raise NotImplementedError

    def _present(self) -> None:
        raise NotImplementedError

    def _list_runs(self, *_: Any) -> None:
        combo = self.dock.results
        combo.clear()
        for layer in runs_in(self.project, self._is_run):
            group = group_of(self.project, layer.id())
            combo.addItem(layer.name() if group is None else group.name(), layer.id())
        combo.setCurrentIndex(combo.findData(self.open_id))

    def _switch(self, row: int) -> None:
        if (layer := self.project.mapLayer(self.dock.results.itemData(row))) is not None:
            self.open(layer)

    def _forget(self, removed: list[Any]) -> None:
        if self.open_id in [each if isinstance(each, str) else each.id() for each in removed]:
            self._lose()

    def _take_tool(self, name: str, *_: Any) -> None:
        if self.pointer:
            self.pointer.toggle(name)

    def _start_search(self, make: Callable[[], Rerun], meanwhile: str) -> None:
        try:
            self.search = search = make()
        except UserError as error:
            self.dock.say(str(error))
            return
        search.progressed.connect(lambda percent: self.dock.progress.setValue(round(percent)))
        search.reported.connect(partial(announce_report, self.iface))
        search.ended.connect(self._end_search)
        self.dock.show_progress(True)
        self._present()
        self.dock.say(meanwhile)

    def _end_search(self, problem: str = "") -> None:
        search, self.search = self.search, None
        if search:
            search.stop()
            self.dock.show_progress(False)
            self._present()
            self.dock.say(problem)
