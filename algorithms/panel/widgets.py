"""What the docks for a line and for a network share."""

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
    QProgressBar,
    QPushButton,
    QSizePolicy,
    QToolButton,
    QVBoxLayout,
    QWidget,
)

from ..core.text import tr
from .scroll import Scroll

_WIDTH = 58  # of a dock when it first opens, in letters


class PanelDock(QDockWidget):
    """A panel's dock lists the project's runs at its top, and has its say at its foot."""

    closed = pyqtSignal()

    def __init__(self, title: str, name: str) -> None:
        super().__init__(title)
        self.setObjectName(name)
        self.results, self.status, self.progress = combo(), plain_label(wraps=True), QProgressBar()
        self.status.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        self.cancel = QPushButton(tr("Cancel"))
        self.buttons: dict[QAction, QToolButton] = {}
        self.undo = self.action(tr("Undo"), "mActionUndo")
        self.redo = self.action(tr("Redo"), "mActionRedo")
        self.zoom = self.action(tr("Zoom to it"), "mActionZoomToLayer")
        self.show_progress(False)

    def action(self, text: str, icon: str, *, is_tool: bool = False) -> QAction:
        action = QAction(QgsApplication.getThemeIcon(f"/{icon}.svg"), text, self)
        action.setCheckable(is_tool)
        self.buttons[action] = button = QToolButton()
        button.setDefaultAction(action)
        if is_tool:
            button.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
            button.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Fixed)
        return action

    def lay_out(self, contents: QWidget, *always_in_sight: QWidget | QHBoxLayout) -> None:
        small = (self.buttons[action] for action in (self.zoom, self.undo, self.redo))
        body, scroll, whole = QWidget(), Scroll(), QWidget()
        parts = column(body, row(self.results, *small), contents)
        parts.setStretch(1, 1)
        parts.addStretch()
        scroll.setWidget(body)
        # What the panel has to say holds its height for a short message.
        self.status.setMinimumHeight(2 * self.status.fontMetrics().lineSpacing() + 2)
        running = row(self.progress, self.cancel)
        parts = column(whole, scroll, *always_in_sight, running, self.status)
        parts.setStretch(0, 1)
        parts.setContentsMargins(4, 2, 4, 2)
        self.setWidget(whole)

    def add_to(self, interface: Any) -> None:
        interface.addTabifiedDockWidget(Qt.DockWidgetArea.RightDockWidgetArea, self, [], True)
        width = _WIDTH * self.fontMetrics().averageCharWidth()
        interface.mainWindow().resizeDocks([self], [width], Qt.Orientation.Horizontal)

    def closeEvent(self, event: Any) -> None:
        super().closeEvent(event)
        self.closed.emit()

    def say(self, text: str) -> None:
        self.status.setText(text)

    def show_progress(self, shown: bool) -> None:
        self.progress.setValue(0)
        self.progress.setVisible(shown)
        self.cancel.setVisible(shown)


def plain_label(text: str = "", *, wraps: bool = False) -> QLabel:
    """Returns a label that shows a user's text as plain text, and never widens the panel."""
    label = QLabel()
    label.setTextFormat(Qt.TextFormat.PlainText)
    label.setText(text)
    label.setWordWrap(wraps)
    policy = QSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
    policy.setHeightForWidth(wraps)
    label.setSizePolicy(policy)
    return label


def combo() -> QComboBox:
    box = QComboBox()
    box.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
    box.setMinimumContentsLength(8)
    box.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Fixed)
    return box


def row(*widgets: QWidget) -> QHBoxLayout:
    layout = QHBoxLayout()
    for widget in widgets:
        layout.addWidget(widget)
    return layout


def column(parent: QWidget, *parts: QWidget | QHBoxLayout) -> QVBoxLayout:
    layout = QVBoxLayout(parent)
    layout.setContentsMargins(0, 0, 0, 0)
    layout.setSpacing(4)
    for part in parts:
        if isinstance(part, QWidget):
            layout.addWidget(part)
        else:
            layout.addLayout(part)
    return layout
