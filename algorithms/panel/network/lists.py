"""A scenario's changes to tick, and a design's front to pick from."""

from __future__ import annotations

import html
from typing import Any

from qgis.PyQt.QtCore import Qt, pyqtSignal
from qgis.PyQt.QtWidgets import (
    QListWidget,
    QListWidgetItem,
    QPlainTextEdit,
    QTreeWidget,
    QTreeWidgetItem,
    QWidget,
)

from ...core.report.design import group_heading
from ...core.report.quantities import change, whole
from ...core.scenarios.scenario import Change, Scenario
from ...core.text import sentences, tr
from ..option import Measure
from ..plot import Plot
from ..widgets import column
from .run import FrontDesign


class ChangeList(QWidget):
    """A change list has a box to tick for each group of changes, and the words of the current."""

    ticked = pyqtSignal(int, bool)

    def __init__(self) -> None:
        super().__init__()
        self.groups, self.words = QListWidget(), QPlainTextEdit()
        self.groups.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.words.setReadOnly(True)
        self.words.setPlaceholderText(tr("Click a change to read what it does."))
        column(self, self.groups, self.words)
        self._changes: tuple[Change, ...] = ()
        self.groups.itemChanged.connect(self._tick)
        self.groups.currentRowChanged.connect(self._explain)

    def fill(self, scenario: Scenario) -> None:
        self._changes, groups = scenario.changes, self.groups
        groups.blockSignals(True)
        while groups.count() > len(self._changes):
            groups.takeItem(groups.count() - 1)
        for row, each in enumerate(self._changes):
            item = groups.item(row) or QListWidgetItem(groups)
            item.setText(_heading(each))
            item.setCheckState(Qt.CheckState.Checked if each.is_on else Qt.CheckState.Unchecked)
        groups.blockSignals(False)
        self._explain(groups.currentRow())

    def _tick(self, item: Any) -> None:
        row = self.groups.row(item)
        self.groups.setCurrentRow(row)
        self.ticked.emit(self._changes[row].group, item.checkState() == Qt.CheckState.Checked)

    def _explain(self, row: int) -> None:
        self.words.setPlainText("\n".join(self._changes[row].notes) if row >= 0 else "")


def _heading(each: Change) -> str:
    if each.gain is None or each.hours is None:
        return sentences(*each.notes)
    return group_heading(each.group, each.gain, each.hours)


class DesignList(QWidget):
    """A design list plots a front by hours and access, and lists its networks after today's."""

    picked = pyqtSignal(object)

    def __init__(self) -> None:
        super().__init__()
        self.plot: Plot[FrontDesign] = Plot()
        self.plot.axes = Measure("Hours", "", ""), Measure("Gain", "", "")
        self.plot.setMinimumHeight(80)
        self.plot.setToolTip(tr("Gain in access (%) against running hours"))
        self.table = QTreeWidget()
        self.table.setRootIsDecorated(False)
        headings = tr("Network"), tr("Access"), tr("Hours"), tr("Vehicles"), tr("Note")
        self.table.setHeaderLabels(list(headings))
        self.table.header().setMinimumSectionSize(24)
        column(self, self.plot, self.table)
        self._designs: list[FrontDesign] = []
        self.plot.picked.connect(self.picked)
        self.table.itemClicked.connect(self._pick)
        self.table.itemActivated.connect(self._pick)

    def fill(self, today: FrontDesign, designs: list[FrontDesign], number: int) -> None:
        """``number`` is the PathIndex of the design that the scenario began as."""
        self._designs, plot = [today, *designs], self.plot
        plot.options, plot.passing, plot.today = designs, self._designs, today
        self.table.clear()
        for each in self._designs:
            gain, hours, vehicles = (
                each.measured[key] or 0 for key in ("Gain", "Hours", "Vehicles")
            )
            beyond = tr("Beyond the limits: {breaches}").format(breaches=each.note)
            note = tr("Advised") if each.is_advised else beyond if each.note else ""
            texts = [each.name, change(gain), whole(hours), whole(vehicles), note]
            item = QTreeWidgetItem(self.table, texts)
            font = item.font(0)
            font.setBold(each.is_advised)
            item.setFont(0, font)
            item.setToolTip(0, html.escape(note, False))
            if each.scenario.design == number:
                plot.chosen = each
                self.table.setCurrentItem(item)
        for place in range(self.table.columnCount()):
            self.table.resizeColumnToContents(place)
        plot.update()

    def _pick(self, item: Any, *_: Any) -> None:
        self.picked.emit(self._designs[self.table.indexOfTopLevelItem(item)])
