"""Room for the panel on a small screen."""

from __future__ import annotations

from typing import Any

from qgis.PyQt.QtCore import QEvent, Qt
from qgis.PyQt.QtWidgets import QFrame, QScrollArea


class Scroll(QScrollArea):
    """A scroll area moves only up and down, and is as wide as its contents.

    Their width depends on the language and the theme.
    """

    def __init__(self) -> None:
        super().__init__()
        self.setWidgetResizable(True)
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)

    def event(self, event: Any) -> bool:
        handled = super().event(event)
        if event.type() in (QEvent.Type.LayoutRequest, QEvent.Type.Resize) and self.widget():
            bar = (
                self.verticalScrollBar().sizeHint().width()
                if self.verticalScrollBar().maximum()
                else 0
            )
            self.setMinimumWidth(self.widget().minimumSizeHint().width() + bar)
        return handled
