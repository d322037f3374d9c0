"""The lines of a scenario, with a headway to type in each period."""

from __future__ import annotations

import re
from typing import Any

from qgis.PyQt.QtCore import Qt, pyqtSignal
from qgis.PyQt.QtWidgets import QAbstractItemView, QHeaderView, QTableWidget, QTableWidgetItem

from ...core.gtfs.timing import clock
from ...core.network.frequencies import PERIODS, period_names
from ...core.palette import FREQUENCY_STROKES
from ...core.text import tr
from ..drawing import swatch
from .desk import State

_FIRST_PERIOD, _HOURS, _FIXED = 1, 1 + len(PERIODS), 2 + len(PERIODS)
_NONE = "–"
_LONGEST = 240  # minutes between buses


class LinesTable(QTableWidget):
    """A lines table has a row for each line. Those that differ from today's are in bold."""

    picked = pyqtSignal(str)
    retimed = pyqtSignal(str, int, object)  # the line, the period, and minutes or None for no buses
    fixed = pyqtSignal(str, bool)
    refused = pyqtSignal(str)

    def __init__(self) -> None:
        super().__init__(0, _FIXED + 1)
        hours = [f"{clock(start or 0)[:2]}–{clock(end or 0)[:2]}" for start, end in PERIODS]
        self.setHorizontalHeaderLabels([tr("Line"), *hours, tr("Hours"), tr("Fix")])
        minutes = tr("{period}: minutes between buses. Type another number, or 0 for no buses.")
        fixing = tr("Design again leaves this line as it is today, with your own changes to it.")
        tips = [
            *(minutes.format(period=name) for name in period_names()),
            tr("Running hours"),
            fixing,
        ]
        for column, tip in enumerate(tips, _FIRST_PERIOD):
            self.horizontalHeaderItem(column).setToolTip(tip)
        header = self.horizontalHeader()
        header.setMinimumSectionSize(24)
        header.setSectionResizeMode(QHeaderView.ResizeMode.ResizeToContents)
        header.setSectionResizeMode(0, QHeaderView.ResizeMode.Stretch)
        header.setResizeContentsPrecision(10)
        self.verticalHeader().hide()
        self.verticalHeader().setMinimumSectionSize(0)
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().lineSpacing() + 4)
        self.setSelectionBehavior(QAbstractItemView.SelectionBehavior.SelectRows)
        self.setSelectionMode(QAbstractItemView.SelectionMode.SingleSelection)
        self.setWordWrap(False)
        self.ids: list[str] = []
        self.itemChanged.connect(self._read)
        self.currentCellChanged.connect(self._pick)

    def fill(self, state: State | None, fixed: dict[str, bool]) -> None:
        """``fixed`` has each of today's lines."""
        lines = state.network.lines if state else {}
        running = {each.line.line_id: each for each in state.lines} if state else {}
        self.blockSignals(True)
        self.ids = sorted(lines, key=lambda key: _in_order(lines[key].name))
        self.setRowCount(len(self.ids))
        for row, key in enumerate(self.ids):
            each, line = running.get(key), lines[key]
            headways = each.by_period if each else [None] * len(PERIODS)
            hours = f"{each.hours:,.0f}" if each else _NONE
            texts = [line.name, *map(_minutes, headways), hours, ""]
            items = [self._item(row, column, text) for column, text in enumerate(texts)]
            shade = FREQUENCY_STROKES[each.headway_class][0] if each else "transparent"
            items[0].setData(Qt.ItemDataRole.DecorationRole, swatch(shade))
            font = self.font()
            font.setBold(bool(state) and line is not state.network.day.lines.get(key))
            font.setStrikeOut(not each)
            items[0].setFont(font)
            items[_FIXED].setData(Qt.ItemDataRole.CheckStateRole, None)
            if key in fixed:
                items[_FIXED].setCheckState(
                    Qt.CheckState.Checked if fixed[key] else Qt.CheckState.Unchecked
                )
        self.blockSignals(False)

    def choose(self, line_id: str) -> None:
        row = self.ids.index(line_id) if line_id in self.ids else -1
        if row != self.currentRow():
            self.blockSignals(True)
            self.setCurrentCell(row, 0 if row >= 0 else -1)
            self.blockSignals(False)

    def _item(self, row: int, column: int, text: str) -> Any:
        """Returns a cell with this text. It keeps its item, as one may be being typed in."""
        if (item := self.item(row, column)) is None:
            self.setItem(row, column, item := QTableWidgetItem())
            if not _FIRST_PERIOD <= column < _HOURS:
                item.setFlags(item.flags() & ~Qt.ItemFlag.ItemIsEditable)
            if column:
                right = Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter
                item.setData(Qt.ItemDataRole.TextAlignmentRole, int(right))
        item.setText(text)
        return item

    def _pick(self, row: int, *_: int) -> None:
        if row >= 0:
            self.picked.emit(self.ids[row])

    def _read(self, item: Any) -> None:
        key, text = self.ids[item.row()], item.text().strip().replace(",", ".")
        if item.column() == _FIXED:
            self.fixed.emit(key, item.checkState() == Qt.CheckState.Checked)
        elif text in ("", "0", "-", _NONE):
            self.retimed.emit(key, item.column() - _FIRST_PERIOD, None)
        elif re.fullmatch(r"\d+(\.\d+)?", text) and 1 <= float(text) <= _LONGEST:
            self.retimed.emit(key, item.column() - _FIRST_PERIOD, float(text))
        else:
            said = tr("Type the minutes between buses, from 1 to {most}, or 0 for no buses.")
            self.refused.emit(said.format(most=_LONGEST))


def _minutes(headway: float | None) -> str:
    return _NONE if headway is None else f"{round(headway, int(headway < 10)):g}"


def _in_order(name: str) -> list[tuple[int, str]]:
    """Returns a key by which line 9 comes before line 10, and both before line A."""
    parts = re.findall(r"\d+|\D+", name)
    return [(0, part.zfill(12)) if part.isdecimal() else (1, part.casefold()) for part in parts]
