"""The panel's widgets, and how they are laid out."""

from __future__ import annotations

from typing import Any

from qgis.core import QgsApplication
from qgis.PyQt.QtCore import Qt, pyqtSignal
from qgis.PyQt.QtWidgets import (
    QAction,
    QComboBox,
    QDockWidget,
    QHBoxLayout,
    QLabel,
    QListWidget,
    QMenu,
    QProgressBar,
    QPushButton,
    QSizePolicy,
    QTabWidget,
    QToolButton,
    QVBoxLayout,
    QWidget,
)

from ..core.text import tr
from ..outputs.record import Record
from .card import Card, plain_label
from .filters import Filters
from .option import Option, measures
from .plot import Plot
from .scroll import Scroll
from .table import OptionTable

_COLUMNS = ("Pop", "POI", "km", "Minutes", "loss", "built", "Access")


class Dock(QDockWidget):
    """The dock holds the panel's widgets: the plot, the filters, the table, the card and tools."""

    closed = pyqtSignal()

    def __init__(self) -> None:
        super().__init__(tr("RouteFront options"))
        self.setObjectName("RouteFrontOptions")
        self.results, self.across, self.up = _combo(), _combo(), _combo()
        self.plot, self.filters, self.table, self.card = Plot(), Filters(), OptionTable(), Card()
        self.stops, self.notes, self.marks = QListWidget(), QListWidget(), QListWidget()
        self.notes.setWordWrap(True)
        self.notes.setSpacing(3)
        self.advice = plain_label(wraps=True)
        self.advice.setStyleSheet("font-weight: bold")
        self.unmark = QPushButton(tr("Remove"))
        self.status, self.progress = plain_label(wraps=True), QProgressBar()
        self.status.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        self.cancel = QPushButton(tr("Cancel"))
        self.keep, self.plan = QPushButton(tr("Keep as option")), QPushButton(tr("Plan again"))
        self.report, self.export = QPushButton(tr("Report…")), QPushButton(tr("Export"))
        self.plan.setToolTip(tr("Searches again, with the pinned stops and the closed streets."))
        self.export.setMenu(QMenu(self.export))
        self.as_layers = self.export.menu().addAction(tr("As layers"))
        self.as_feed = self.export.menu().addAction(tr("As a GTFS feed…"))
        self.buttons: dict[QAction, QToolButton] = {}
        self.tools = {
            "pick": self._action(tr("Pick"), "mActionSelect", worded=True),
            "edit": self._action(tr("Edit stops"), "mActionVertexTool", worded=True),
            "pin": self._action(tr("Pin"), "mActionPinLabels", worded=True),
            "close": self._action(tr("Close street"), "mActionRemove", worded=True),
        }
        self.undo = self._action(tr("Undo"), "mActionUndo")
        self.redo = self._action(tr("Redo"), "mActionRedo")
        self.zoom = self._action(tr("Zoom to the option"), "mActionZoomToLayer")
        for axis in (self.across, self.up):
            axis.currentIndexChanged.connect(self._set_axes)
        self._lay_out()
        self.show_progress(False)

    def _action(self, text: str, icon: str, *, worded: bool = False) -> QAction:
        action = QAction(QgsApplication.getThemeIcon(f"/{icon}.svg"), text, self)
        action.setCheckable(worded)
        self.buttons[action] = button = QToolButton()
        button.setDefaultAction(action)
        if worded:
            button.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
            button.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Fixed)
        return action

    def _lay_out(self) -> None:
        self.tabs, marks = QTabWidget(), QWidget()
        _column(marks, self.marks, self.unmark)
        for page in (self.table, self.stops, self.notes, marks):
            self.tabs.addTab(page, "")
        self.tabs.setTabText(1, tr("Stops"))
        self.tabs.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Ignored)
        self.tabs.setMinimumHeight(130)
        self.explorer = QWidget()
        column = _column(
            self.explorer,
            self.advice,
            _row(self.up, QLabel(tr("against")), self.across),
            self.plot,
            self.filters,
            self.tabs,
            self.card,
            _row(*(self.buttons[action] for action in self.tools.values())),
        )
        column.setStretch(2, 1)
        column.setStretch(4, 1)
        small = (self.buttons[action] for action in (self.zoom, self.undo, self.redo))
        body, scroll, whole = QWidget(), Scroll(), QWidget()
        column = _column(body, _row(self.results, *small), self.explorer)
        column.setStretch(1, 1)
        column.addStretch()
        scroll.setWidget(body)
        # What the panel has to say stays in sight, and holds its height for a short message.
        self.status.setMinimumHeight(2 * self.status.fontMetrics().lineSpacing() + 2)
        buttons = _row(self.keep, self.plan, self.report, self.export)
        column = _column(whole, scroll, buttons, _row(self.progress, self.cancel), self.status)
        column.setStretch(0, 1)
        column.setContentsMargins(4, 2, 4, 2)
        self.setWidget(whole)

    def closeEvent(self, event: Any) -> None:
        super().closeEvent(event)
        self.closed.emit()

    def say(self, text: str) -> None:
        self.status.setText(text)

    def show_progress(self, shown: bool) -> None:
        self.progress.setValue(0)
        self.progress.setVisible(shown)
        self.cancel.setVisible(shown)

    def fill(self, options: list[Option]) -> None:
        known = [m for m in measures() if any(each.value(m.key) is not None for each in options)]
        for axis, usual in ((self.across, "Minutes"), (self.up, "Pop")):
            wanted = axis.currentData() or usual
            axis.blockSignals(True)
            axis.clear()
            for each in known:
                axis.addItem(each.label, each.key)
            axis.setCurrentIndex(max(axis.findData(wanted), 0))
            axis.blockSignals(False)
        advised = next((each for each in options if each.is_advised), None)
        self.advice.setVisible(any("Advised" in each.figures for each in options))
        self.advice.setText(
            tr("The advice is option {number}.").format(number=advised.number)
            if advised
            else tr("The advice is to keep today's line.")
        )
        self.plot.options = options
        self.table.fill(options, [each for each in known if each.key in _COLUMNS])
        self.filters.fit(options)
        self.explorer.setVisible(bool(options))
        self._set_axes()

    def filter(self) -> list[Option]:
        """Shows, and returns, the options that the filters let through."""
        self.plot.passing = passing = list(filter(self.filters.passes, self.plot.options))
        self.table.show_only(passing)
        text = tr("Options ({count} of {total})")
        if len(passing) == len(self.plot.options):
            text = tr("Options ({count})")
        self.tabs.setTabText(0, text.format(count=len(passing), total=len(self.plot.options)))
        self.plot.update()
        return passing

    def present(self, option: Option | None, today: Option | None) -> None:
        self.plot.chosen, self.plot.today = option, today
        self.plot.update()
        self.card.present(option, today)
        self.stops.clear()
        self.notes.clear()
        if option is None:
            return
        self.table.choose(option.base or option)
        found = option.findings
        for row, name in enumerate(option.stops.labels()):
            text = (
                tr("{number}. {name} (new)") if found and found.is_new[row] else "{number}. {name}"
            )
            self.stops.addItem(text.format(number=row + 1, name=name))
        if found:
            self.stops.addItems(
                tr("Dropped: {name}").format(name=x) for x in found.dropped.labels()
            )
            self.notes.addItems([*(f"⚠ {text}" for text in found.breaches), *found.warnings])
        self.tabs.setTabText(2, tr("Notes ({count})").format(count=self.notes.count()))

    def list_marks(self, record: Record) -> None:
        self.marks.clear()
        self.marks.addItems(tr("Pinned: {name}").format(name=x["name"]) for x in record.pins)
        self.marks.addItems(tr("Closed: {name}").format(name=x["name"]) for x in record.closures)
        self.marks.setCurrentRow(self.marks.count() - 1)
        self.unmark.setEnabled(bool(self.marks.count()))
        self.tabs.setTabText(3, tr("Marks ({count})").format(count=self.marks.count()))

    def _set_axes(self) -> None:
        by_key = {each.key: each for each in measures()}
        across, up = (by_key.get(axis.currentData()) for axis in (self.across, self.up))
        self.plot.axes = (across, up) if across and up else None
        self.plot.update()


def _combo() -> QComboBox:
    combo = QComboBox()
    combo.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
    combo.setMinimumContentsLength(8)
    combo.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Fixed)
    return combo


def _row(*widgets: QWidget) -> QHBoxLayout:
    row = QHBoxLayout()
    for widget in widgets:
        row.addWidget(widget)
    return row


def _column(parent: QWidget, *parts: QWidget | QHBoxLayout) -> QVBoxLayout:
    column = QVBoxLayout(parent)
    column.setContentsMargins(0, 0, 0, 0)
    column.setSpacing(4)
    for part in parts:
        if isinstance(part, QWidget):
            column.addWidget(part)
        else:
            column.addLayout(part)
    return column
