"""What the mouse does on the map. Each tool only says which pixels were meant."""

from __future__ import annotations

from typing import Any, Callable

import numpy as np
from qgis.gui import QgsMapTool
from qgis.PyQt import sip
from qgis.PyQt.QtCore import Qt, pyqtSignal
from qgis.PyQt.QtGui import QKeySequence

_STILL = 4  # pixels that a hand moves during a click


def _pixel(event: Any) -> np.ndarray:
    return np.array([event.originalPixelPoint().x(), event.originalPixelPoint().y()], dtype=float)


class ClickTool(QgsMapTool):
    """A click tool reports the pixel of each click. A drag moves the map."""

    clicked = pyqtSignal(object)

    def __init__(self, canvas: Any) -> None:
        super().__init__(canvas)
        self.setCursor(Qt.CursorShape.CrossCursor)
        self._pressed: np.ndarray | None = None
        self._dragging = False

    def canvasPressEvent(self, event: Any) -> None:
        if event.button() == Qt.MouseButton.LeftButton:
            self._pressed, self._dragging = _pixel(event), False

    def canvasMoveEvent(self, event: Any) -> None:
        if self._pressed is not None:
            self._dragging |= bool(np.abs(_pixel(event) - self._pressed).max() > _STILL)
            if self._dragging:
                self._drag(event, final=False)

    def canvasReleaseEvent(self, event: Any) -> None:
        if event.button() == Qt.MouseButton.LeftButton and self._pressed is not None:
            self._pressed = None
            if self._dragging:
                self._drag(event, final=True)
            else:
                self._click(_pixel(event))

    def _click(self, pixel: np.ndarray) -> None:
        self.clicked.emit(pixel)

    def _drag(self, event: Any, *, final: bool) -> None:
        if final:
            self.canvas().panActionEnd(event.originalPixelPoint())
        else:
            self.canvas().panAction(event)


class EditTool(ClickTool):
    """An edit tool drags a stop, or a new one out of the line.

    A click adds a stop, and a right click drops one.
    """

    # The stop, or None for a new one; its pixel, or None to drop it; whether the hand has let go.
    edited = pyqtSignal(object, object, bool)
    undone, redone = pyqtSignal(), pyqtSignal()

    def __init__(
        self,
        canvas: Any,
        stop_at: Callable[[np.ndarray], int | None],
        is_on_line: Callable[[np.ndarray], bool],
    ) -> None:
        super().__init__(canvas)
        self._stop_at, self._is_on_line = stop_at, is_on_line
        self._stop: int | None = None
        self._holding = False

    def canvasPressEvent(self, event: Any) -> None:
        super().canvasPressEvent(event)
        if event.button() == Qt.MouseButton.LeftButton:
            self._stop = self._stop_at(_pixel(event))
            self._holding = self._stop is not None or self._is_on_line(_pixel(event))

    def canvasMoveEvent(self, event: Any) -> None:
        super().canvasMoveEvent(event)
        if self._pressed is None:
            over = self._stop_at(_pixel(event)) is not None
            shape = Qt.CursorShape.OpenHandCursor if over else Qt.CursorShape.CrossCursor
            self.canvas().setCursor(shape)

    def canvasReleaseEvent(self, event: Any) -> None:
        if event.button() == Qt.MouseButton.RightButton and self._pressed is None:
            if (stop := self._stop_at(_pixel(event))) is not None:
                self.edited.emit(stop, None, True)
        else:
            super().canvasReleaseEvent(event)

    def keyPressEvent(self, event: Any) -> None:
        if event.matches(QKeySequence.StandardKey.Undo):
            self.undone.emit()
        elif event.matches(QKeySequence.StandardKey.Redo):
            self.redone.emit()

    def _click(self, pixel: np.ndarray) -> None:
        if self._stop is None:
            self.edited.emit(None, pixel, True)

    def _drag(self, event: Any, *, final: bool) -> None:
        if self._holding:
            self.edited.emit(self._stop, _pixel(event), final)
        else:
            super()._drag(event, final=final)


class DrawTool(ClickTool):
    """A draw tool reports clicks until a right click or Enter ends the line, or Escape drops it."""

    ended, dropped = pyqtSignal(), pyqtSignal()

    def canvasReleaseEvent(self, event: Any) -> None:
        if event.button() == Qt.MouseButton.RightButton:
            self.ended.emit()
        else:
            super().canvasReleaseEvent(event)

    def keyPressEvent(self, event: Any) -> None:
        if event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            self.ended.emit()
        elif event.key() == Qt.Key.Key_Escape:
            self.dropped.emit()


class ToolBelt:
    """A tool belt holds a dock's map tools by name, and gives the map back its own afterwards."""

    def __init__(
        self, dock: Any, canvas: Any, tools: dict[str, Any], hints: dict[str, str]
    ) -> None:
        self.dock, self.canvas, self.tools, self._hints = dock, canvas, tools, hints
        for name, tool in tools.items():
            tool.setAction(dock.tools[name])
        self._earlier: Any = None
        canvas.mapToolSet.connect(self.show_ground)

    @property
    def active(self) -> str:
        return next((name for name, x in self.tools.items() if x is self.canvas.mapTool()), "")

    def toggle(self, name: str) -> None:
        if self.active == name:
            self._put_down()
        else:
            self._earlier = self._earlier if self.active else self.canvas.mapTool()
            self.canvas.setMapTool(self.tools[name])
            self.canvas.setFocus()
        self.say("")

    def say(self, text: str) -> None:
        """Shows a message or, with nothing else to say, how the tool in hand is used."""
        self.dock.say(text or self._hints.get(self.active, ""))

    def show_ground(self, *_: Any) -> None:
        """Draws whatever the tool in hand can pick."""
        raise NotImplementedError

    def remove(self) -> None:
        self.canvas.mapToolSet.disconnect(self.show_ground)
        self._put_down()
        for tool in self.tools.values():
            tool.deleteLater()

    def _put_down(self) -> None:
        if self.active:
            self.canvas.unsetMapTool(self.tools[self.active])
            if self._earlier is not None and not sip.isdeleted(self._earlier):
                self.canvas.setMapTool(self._earlier)
