"""The panel's widgets, and how they are laid out."""

from __future__ import annotations

from typing import Any

from qgis.PyQt.QtWidgets import (
    QLabel,
    QListWidget,
    QMenu,
    QPushButton,
    QSizePolicy,
    QTabWidget,
    QWidget,
)

from ..core.text import tr
from ..outputs.record import Record
from .card import Card
from .filters import Filters
from .option import Option, measures
from .plot import Plot
from .table import OptionTable
from .widgets import PanelDock, column, combo, plain_label, row

_COLUMNS = ("Pop", "POI", "km", "Minutes", "loss", "built", "Access")
_TALL = 48  # lines of text that a dock must hold, to show the plot above the table


class Dock(PanelDock):
    """The dock holds the panel's widgets: the plot, the filters, the table, the card and tools."""

    def __init__(self) -> None:
        super().__init__(tr("RouteFront options"), "RouteFrontOptions")
        self.across, self.up = combo(), combo()
        self.plot: Plot[Option] = Plot()
        self.filters, self.table, self.card = Filters(), OptionTable(), Card()
        self.stops, self.notes, self.marks = QListWidget(), QListWidget(), QListWidget()
        self.notes.setWordWrap(True)
        self.notes.setSpacing(3)
        self.advice = plain_label(wraps=True)
        self.advice.setStyleSheet("font-weight: bold")
        self.unmark = QPushButton(tr("Remove"))
        self.keep, self.plan = QPushButton(tr("Keep as option")), QPushButton(tr("Plan again"))
        self.report, self.export = QPushButton(tr("Report…")), QPushButton(tr("Export"))
        self.plan.setToolTip(tr("Searches again, with the pinned stops and the closed streets."))
        self.export.setMenu(QMenu(self.export))
        self.as_layers = self.export.menu().addAction(tr("As layers"))
        self.as_feed = self.export.menu().addAction(tr("As a GTFS feed…"))
        self.tools = {
            "pick": self.action(tr("Pick"), "mActionSelect", is_tool=True),
            "edit": self.action(tr("Edit stops"), "mActionVertexTool", is_tool=True),
            "pin": self.action(tr("Pin"), "mActionPinLabels", is_tool=True),
            "close": self.action(tr("Close street"), "mActionRemove", is_tool=True),
        }
        for axis in (self.across, self.up):
            axis.currentIndexChanged.connect(self._set_axes)
        self._lay_out()

    def _lay_out(self) -> None:
        self.tabs, marks, self.chart, self.explorer = QTabWidget(), QWidget(), QWidget(), QWidget()
        column(marks, self.marks, self.unmark)
        for page in (self.table, self.stops, self.notes, marks):
            self.tabs.addTab(page, "")
        self.tabs.setTabText(1, tr("Stops"))
        self.tabs.setUsesScrollButtons(False)
        self.tabs.setStyleSheet("QTabBar::tab { padding: 4px 5px }")  # so that five fit
        self.tabs.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Ignored)
        self.tabs.setMinimumHeight(130)
        column(
            self.chart, row(self.up, QLabel(tr("against")), self.across), self.plot, self.filters
        )
        self._parts = column(self.explorer, self.advice, self.chart, self.tabs, self.card)
        self._parts.setStretch(1, 3)
        self._parts.setStretch(2, 2)
        tools = row(*(self.buttons[action] for action in self.tools.values()))
        self.lay_out(self.explorer, tools, row(self.keep, self.plan, self.report, self.export))

    def resizeEvent(self, event: Any) -> None:
        """Makes the plot a tab on a small screen, where it would leave the table a few rows."""
        super().resizeEvent(event)
        is_tall = self.height() >= _TALL * self.fontMetrics().lineSpacing()
        if is_tall and (tab := self.tabs.indexOf(self.chart)) >= 0:
            self.tabs.removeTab(tab)
            self._parts.insertWidget(1, self.chart, 3)
            self.chart.show()
        elif not is_tall and self.tabs.indexOf(self.chart) < 0:
            self.tabs.addTab(self.chart, tr("Plot"))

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
        for call, name in enumerate(option.stops.labels()):
            is_new = found and found.is_new[call]
            text = tr("{number}. {name} (new)") if is_new else "{number}. {name}"
            self.stops.addItem(text.format(number=call + 1, name=name))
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
