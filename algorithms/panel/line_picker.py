"""A list of a feed's lines, in place of the box in which one is typed."""

from __future__ import annotations

import os
from collections import Counter
from typing import Any

from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtWidgets import QComboBox, QCompleter

from ..core.errors import UserError
from ..core.text import tr


class LinePicker(QComboBox):
    """A line picker is a list of a feed's lines that takes the place of a text box.

    The box stays, hidden, and holds the value: a listed line's id, or whatever was typed.
    """

    def __init__(self, box: Any) -> None:
        super().__init__(box.parentWidget())
        self._box, self._feed = box, ""
        self.setEditable(True)
        self.setInsertPolicy(QComboBox.InsertPolicy.NoInsert)
        self.setMaxVisibleItems(20)
        # Or the longest name would set the width of the dialog.
        self.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        self.setToolTip(box.toolTip())
        self.completer().setCompletionMode(QCompleter.CompletionMode.PopupCompletion)
        self.completer().setFilterMode(Qt.MatchFlag.MatchContains)
        box.parentWidget().layout().replaceWidget(box, self)
        self.setTabOrder(box, self)
        box.hide()
        self._is_writing = False
        self.editTextChanged.connect(self._write)
        box.textChanged.connect(self._read)
        self._list([], tr("Choose a feed to list its lines"))

    def list_lines_of(self, feed: str) -> None:
        if feed == self._feed:
            return
        if self._feed and self.findText(self.currentText()) >= 0:
            self._box.clear()  # it was a line of the other feed
        self._feed = feed
        if not os.path.exists(feed):
            self._list([], tr("Choose a feed to list its lines"))
            return
        try:
            lines = _lines(feed)
        except (UserError, ImportError) as error:
            self._list([], str(error))
            return
        self._list(lines, tr("Pick a line, or type its number or name"))

    def _list(self, lines: list[tuple[str, str]], hint: str) -> None:
        self.blockSignals(True)
        self.clear()
        for label, route_id in lines:
            self.addItem(label, route_id)
        self.blockSignals(False)
        self.lineEdit().setPlaceholderText(hint)
        self._read(self._box.text())

    def _write(self, text: str) -> None:
        row = self.findText(text)
        self._is_writing = True
        self._box.setText(text if row < 0 else self.itemData(row))
        self._is_writing = False

    def _read(self, value: str) -> None:
        if not self._is_writing:
            self.blockSignals(True)
            self.setCurrentIndex(row := self.findData(value))
            self.setEditText(value if row < 0 else self.itemText(row))
            self.blockSignals(False)


def _lines(feed: str) -> list[tuple[str, str]]:
    """Returns what to call each of a feed's bus lines, and its id."""
    from ..core.gtfs.route_list import bus_routes
    from ..parameters.feeds import feed_path

    routes = bus_routes(feed_path(feed))
    names = [
        " · ".join(filter(None, (route.short_name, route.long_name))) or route.route_id
        for route in routes
    ]
    counts = Counter(names)
    return [
        (name if counts[name] == 1 else f"{name} ({route.route_id})", route.route_id)
        for name, route in zip(names, routes)
    ]
