"""Opens results in the dock, and keeps it and the map in step with the one that is open."""

from __future__ import annotations

from typing import Any, Callable

from qgis.PyQt.QtCore import QTimer

from ..core.errors import UserError
from ..core.text import tr
from ..outputs.record import SHOWN, has_record
from . import exports
from .dock import Dock
from .explorer import Explorer
from .mapview import MapView
from .option import Option
from .pointer import Pointer
from .result import Result
from .run_panel import RunPanel
from .search import Search


class Panel(RunPanel):
    """The panel opens one result at a time, and keeps the dock and the map in step with it."""

    def __init__(self, interface: Any) -> None:
        super().__init__(interface, dock := Dock(), has_record)
        self.explorer: Explorer | None = None
        self.dialog: Any = None
        self._left: dict[str, Option | None] = {}  # where each result was left, by its id
        self._while_open(dock.undo.triggered, Explorer.undo)
        self._while_open(dock.redo.triggered, Explorer.redo)
        self._while_open(dock.keep.clicked, Explorer.keep)
        self._while_open(dock.plan.clicked, self._plan_again)
        self._while_open(dock.report.clicked, lambda x: exports.save_report(x, interface))
        self._while_open(dock.as_layers.triggered, exports.add_layers)
        self._while_open(dock.as_feed.triggered, self._export_feed)
        self._while_open(dock.unmark.clicked, lambda x: x.unmark(dock.marks.currentRow()))
        for widget in (dock.plot, dock.table):
            widget.picked.connect(lambda option: self.explorer and self.explorer.pick(option))
        dock.filters.changed.connect(self._filter)

    @property
    def open_id(self) -> str:
        return self.explorer.result.id if self.explorer else ""

    def _while_open(self, signal: Any, slot: Callable[[Explorer], None]) -> None:
        signal.connect(lambda *_: slot(self.explorer) if self.explorer else None)

    def _open(self, layer: Any) -> None:
        if layer is None:
            raise UserError(tr("This project has no options yet. Improve or plan a line first."))
        result = Result(self.project, layer)
        self.explorer = explorer = Explorer(result)
        self.view = MapView(self.iface.mapCanvas(), result.crs, result.record)
        self.pointer = Pointer(self.dock, explorer, self.view)
        explorer.changed.connect(self._present)
        explorer.refilled.connect(self._refill)
        explorer.said.connect(self.pointer.say)
        left = self._left.pop(result.id, None)
        explorer.resume(str(left.number if left else layer.customProperty(SHOWN)), left)
        layer.customPropertyChanged.connect(self._layer_changed)
        layer.afterCommitChanges.connect(self._layer_changed)
        self._refill()
        if result.options:
            result.show_layers(False)
            self.iface.mapCanvas().layersChanged.emit()  # or QGIS stays on its welcome page
            explorer.load()
            # Once the dock has taken its share of the window.
            QTimer.singleShot(0, lambda: self.view.zoom(only_if_hidden=True) if self.view else None)
        else:
            text = tr(
                '"{layer}" is empty, as its temporary layers were not saved. Choose Plan again to '
                "make the options anew."
            )
            self.dock.say(text.format(layer=layer.name()))

    def _put_away(self, *, show_layers: bool) -> None:
        explorer, view, pointer = self.explorer, self.view, self.pointer
        self.explorer = self.view = self.pointer = None
        if explorer and view and pointer:
            pointer.remove()
            view.remove()
            explorer.stop()
            if (layer := self.project.mapLayer(explorer.result.id)) is not None:
                self._left[explorer.result.id] = explorer.option
                layer.customPropertyChanged.disconnect(self._layer_changed)
                layer.afterCommitChanges.disconnect(self._layer_changed)
                layer.removeCustomProperty(SHOWN)
            explorer.result.show_layers(show_layers)
        self._refill()

    def _layer_changed(self, key: str = "") -> None:
        """Reads the options again once they have been edited, or written anew by another run."""
        if self.explorer and not (key and has_record(self.sender())):
            QTimer.singleShot(0, self._read_again)

    def _read_again(self) -> None:
        if self.explorer and (layer := self.explorer.result.layer()) is not None:
            self._put_away(show_layers=False)
            self._left.pop(layer.id())  # its number may now be another option's
            self.open(layer)

    def _lose(self) -> None:
        gone = self.open_id
        self._end_search()
        self._put_away(show_layers=True)
        self._left.pop(gone, None)
        self.dock.say(tr("The layer of these options was removed."))

    def _refill(self) -> None:
        options = self.explorer.result.options if self.explorer else []
        if options is not self.dock.plot.options:
            self.dock.fill(options)
        self._filter()
        self._present()

    def _filter(self) -> None:
        self.dock.filter()
        if self.pointer:
            self.pointer.show_ground()

    def _present(self) -> None:
        dock, explorer = self.dock, self.explorer
        shown, today = (explorer.shown, explorer.today) if explorer else (None, None)
        dock.present(shown, today)
        ground = explorer.ground if explorer else None
        for control in (dock.tools["edit"], dock.tools["pin"], dock.report, dock.export):
            control.setEnabled(bool(ground))
        dock.tools["close"].setEnabled(bool(ground and ground.streets))
        dock.keep.setEnabled(bool(ground and shown and shown.base))
        dock.plan.setEnabled(bool(explorer) and not self.search)
        dock.undo.setEnabled(bool(explorer and explorer.past))
        dock.redo.setEnabled(bool(explorer and explorer.future))
        if explorer and self.view:
            dock.list_marks(explorer.result.record)
            self.view.option, self.view.today = shown, today
            self.view.refresh()
            if shown and (layer := explorer.result.layer()) is not None:
                layer.setCustomProperty(SHOWN, shown.number)

    def _export_feed(self, explorer: Explorer) -> None:
        def show() -> None:
            self.dialog = exports.feed_dialog(explorer)

        explorer.keep(show) if explorer.option and explorer.option.base else show()

    def _plan_again(self, explorer: Explorer) -> None:
        meanwhile = tr("Planning again. You can go on exploring meanwhile.")
        self._start_search(lambda: Search(explorer.result), meanwhile)
