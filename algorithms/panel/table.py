"""The options as rows that can be sorted."""

from __future__ import annotations

import html
from typing import Any

from qgis.PyQt.QtCore import Qt, pyqtSignal
from qgis.PyQt.QtWidgets import QTreeWidget, QTreeWidgetItem

from ..core.palette import ROLE_COLOURS
from ..core.text import tr
from .drawing import swatch
from .option import Measure, Option


class _Row(QTreeWidgetItem):
    def __init__(self, option: Option, columns: list[Measure]) -> None:
        values = [option.value(each.key) for each in columns]
        texts = [each.text(value) for each, value in zip(columns, values)]
        super().__init__([str(option.number), *texts, option.note])
        self.option = option
        known = (-float("inf") if value is None else value for value in values)
        self._keys: list[Any] = [option.number, *known, option.precedence]
        self.setToolTip(0, html.escape(option.note, False))
        if option.roles:  # as its dot is on the plot
            self.setData(0, Qt.ItemDataRole.DecorationRole, swatch(ROLE_COLOURS[option.roles[0]]))
        right = Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter
        for column in range(len(texts) + 1):
            self.setData(column, Qt.ItemDataRole.TextAlignmentRole, int(right))
            font = self.font(column)
            font.setBold(option.is_advised)
            self.setFont(column, font)

    def __lt__(self, other: Any) -> bool:
        column = self.treeWidget().sortColumn()
        return self._keys[column] < other._keys[column]


class OptionTable(QTreeWidget):
    """An option table lists the options in rows that can be sorted, and lets one be picked."""

    picked = pyqtSignal(object)

    def __init__(self) -> None:
        super().__init__()
        self.setRootIsDecorated(False)
        self.setUniformRowHeights(True)
        self.setAllColumnsShowFocus(True)
        self.setMinimumHeight(90)
        self.header().setMinimumSectionSize(24)
        self.currentItemChanged.connect(self._say)
        self.itemClicked.connect(self._say)
        self._rows: dict[Option, _Row] = {}
        self._quiet = False

    def fill(self, options: list[Option], columns: list[Measure]) -> None:
        """Lists the options, the advice and the shortlist first until a heading is clicked."""
        self._quiet = True
        self.setSortingEnabled(False)
        self.clear()
        self.setColumnCount(len(columns) + 2)
        self.setHeaderLabels([tr("Option"), *(each.heading for each in columns), tr("Note")])
        for column, each in enumerate(columns, 1):
            self.headerItem().setToolTip(column, each.label)
        self._rows = {option: _Row(option, columns) for option in options}
        self.addTopLevelItems(list(self._rows.values()))
        self.sortByColumn(len(columns) + 1, Qt.SortOrder.AscendingOrder)
        for column in range(len(columns) + 2):
            self.resizeColumnToContents(column)
        self.setSortingEnabled(True)
        self._quiet = False

    def show_only(self, options: list[Option]) -> None:
        passing, self._quiet = set(options), True
        for option, row in self._rows.items():
            row.setHidden(option not in passing)
        self._quiet = False

    def choose(self, option: Option) -> None:
        row = self._rows.get(option)
        if row is not None and row is not self.currentItem():
            self._quiet = True
            self.setCurrentItem(row)
            self._quiet = False

    def _say(self, row: Any, _: Any = None) -> None:
        if row is not None and not self._quiet:
            self.picked.emit(row.option)
