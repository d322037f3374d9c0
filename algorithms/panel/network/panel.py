"""Opens networks in their dock, and keeps it and the map in step with the one that is open."""

from __future__ import annotations

import html
from functools import partial
from typing import Any, Callable

from qgis.PyQt.QtCore import QTimer

from ...core.errors import UserError
from ...core.feedback import doubts
from ...core.scenarios.scenario import Scenario
from ...core.text import listing, sentences, tr
from ...outputs.record import NETWORK, SHOWN, has_network
from ..grouping import show_run
from ..run_panel import RunPanel
from . import exports
from .dock import NetworkDock
from .mapview import NetworkView
from .pointer import NetworkPointer
from .redesign import Redesign
from .run import FrontDesign, NetworkRun
from .workspace import Workspace


class NetworkPanel(RunPanel):
    """The network's panel is a thin view over the workspace of one run."""

    def __init__(self, interface: Any) -> None:
        super().__init__(interface, dock := NetworkDock(), has_network)
        self.space: Workspace | None = None
        self._has_arrived = False  # whether the open run has been drawn yet
        while_open: list[tuple[Any, Callable[..., None]]] = [
            (dock.undo.triggered, lambda space, *_: space.undo()),
            (dock.redo.triggered, lambda space, *_: space.redo()),
            (dock.remove.triggered, _remove_line),
            (dock.lines.picked, Workspace.pick),
            (dock.lines.retimed, _retime),
            (dock.lines.fixed, lambda space, key, is_on: space.fix(key, is_fixed=is_on)),
            (dock.lines.refused, self._refuse),
            (dock.changes.ticked, _tick),
            (dock.designs.picked, lambda space, design: space.try_design(design.scenario)),
            (dock.figures.budget.valueChanged, self._set_budget),
            (dock.figures.price.valueChanged, lambda space, cost: space.price(cost or None)),
            (dock.who_gains.toggled, lambda *_: self._present_answers()),
            (dock.design.clicked, self._design_again),
            (dock.save_edits.triggered, lambda space, *_: exports.save_edits(space, interface)),
            (dock.save_feed.triggered, lambda space, *_: exports.save_feed(space, interface)),
            (dock.save_report.triggered, lambda space, *_: exports.save_report(space, interface)),
        ]
        for signal, slot in while_open:
            signal.connect(partial(self._if_open, slot))

    @property
    def open_id(self) -> str:
        return self.space.run.id if self.space else ""

    def _open(self, layer: Any) -> None:
        if layer is None:
            raise UserError(tr("This project has no network yet. Open or design one first."))
        self.space = space = Workspace(NetworkRun(self.project, layer))
        self.view = NetworkView(self.iface.mapCanvas(), space)
        self.pointer = NetworkPointer(self.dock, space, self.view)
        space.changed.connect(self._present)
        space.measured.connect(self._present_answers)
        space.picked.connect(self._present_picked)
        space.said.connect(self.pointer.say)
        layer.setCustomProperty(SHOWN, 1)
        layer.customPropertyChanged.connect(self._layer_changed)
        figures, work = self.dock.figures, space.work
        for box, value in ((figures.budget, work.budget), (figures.price, work.cost_per_hour or 0)):
            box.blockSignals(True)
            box.setValue(value)
            box.blockSignals(False)
        self._has_arrived = False
        self._present()
        space.load()

    def _if_open(self, slot: Callable[..., None], *arguments: Any) -> None:
        if self.space:
            slot(self.space, *arguments)

    def _put_away(self, *, show_layers: bool) -> None:
        space, view, pointer = self.space, self.view, self.pointer
        self.space = self.view = self.pointer = None
        if space and view and pointer:
            pointer.remove()
            view.remove()
            space.stop()
            if space.writing:
                text = tr("The panel was closed before it had saved {files}. Save again.")
                said = html.escape(text.format(files=listing(space.writing)))
                self.iface.messageBar().pushWarning("RouteFront", said)
            if (layer := space.run.layer()) is not None:
                layer.customPropertyChanged.disconnect(self._layer_changed)
                layer.removeCustomProperty(SHOWN)
            show_run(self.project, space.run.record.layers, show_layers)
        self._present()

    def _layer_changed(self, key: str) -> None:
        """Reads the run again once another has written its file anew."""
        if key == NETWORK and not has_network(self.sender()):
            QTimer.singleShot(0, lambda: self.open(self.space.run.layer()) if self.space else None)

    def _lose(self) -> None:
        self._put_away(show_layers=True)
        self.dock.say(tr("The layer of this network was removed."))

    def _present(self) -> None:
        dock, space = self.dock, self.space
        state = space.state if space else None
        for control in (dock.contents, dock.save, dock.who_gains, *dock.tools.values()):
            control.setEnabled(bool(state))
        dock.design.setEnabled(bool(state) and not self.search)
        dock.undo.setEnabled(bool(state and state.can_undo))
        dock.redo.setEnabled(bool(state and state.can_redo))
        dock.figures.show_costs(state)
        fixed = {k: x in (space.work.fixed or ()) for k, x in space.cells.items()} if space else {}
        dock.lines.fill(state, fixed)
        dock.changes.fill(state.scenario if state else Scenario())
        if space and state:
            figures = {"Gain": 0, "Hours": state.today.hours, "Vehicles": state.today.vehicles}
            today = FrontDesign(Scenario(), tr("Today"), dict(figures))
            dock.designs.fill(today, space.run.designs, state.scenario.design)
            dock.design.setText(tr("Design again") if space.run.designs else tr("Design it"))
            self._arrive(space)
        self._present_picked()
        self._present_answers()

    def _arrive(self, space: Workspace) -> None:
        """Takes the place of the run's layers on the map, once there is something to draw."""
        if not self._has_arrived and self.view:
            self._has_arrived = True
            show_run(self.project, space.run.record.layers, False)
            self.iface.mapCanvas().layersChanged.emit()  # or QGIS stays on its welcome page
            self.view.zoom(only_if_hidden=True)
            if space.work.origin:  # so that it can be put down, which clears the isochrones
                self._take_tool("reach")

    def _present_picked(self) -> None:
        self.dock.lines.choose(self.space.line_id if self.space else "")
        self.dock.remove.setEnabled(bool(self.view and self.view.picked))
        if self.view:
            self.view.refresh_picked()

    def _present_answers(self) -> None:
        dock, space = self.dock, self.space
        if not (space and (state := space.state) and self.view):
            dock.count(0, 0, [])
            return
        dock.figures.show_gains(space.gains, is_measuring=space.is_measuring)
        notes = list(
            dict.fromkeys([*state.warnings, *(space.gains.warnings if space.gains else ())])
        )
        dock.count(len(state.scenario.changes), len(space.run.designs), notes)
        if doubts(notes):
            dock.say(sentences(*doubts(notes)))
        self.view.shows_gains = dock.who_gains.isChecked()
        self.view.refresh()

    def _refuse(self, space: Workspace, problem: str) -> None:
        self._present()
        space.said.emit(problem)

    def _set_budget(self, space: Workspace, percent: float) -> None:
        space.work.budget = percent
        space.run.save()
        self.dock.figures.show_costs(space.state)

    def _design_again(self, space: Workspace, *_: Any) -> None:
        meanwhile = tr("Designing. A city takes some minutes, and you can go on meanwhile.")
        self._start_search(lambda: Redesign(space.run), meanwhile)


def _remove_line(space: Workspace, *_: Any) -> None:
    key = space.line_id
    space.add(lambda desk: desk.sketcher.removal(desk.running_line(key)))


def _retime(space: Workspace, key: str, period: int, minutes: float | None) -> None:
    space.add(lambda desk: desk.sketcher.headway(desk.line(key), period, minutes))


def _tick(space: Workspace, group: int, is_on: bool) -> None:
    space.change(lambda desk: desk.scenario.ticked(group, is_on=is_on))
