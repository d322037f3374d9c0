"""The options as dots, on any two measures."""

from __future__ import annotations

import html
from typing import Any, Generic, Protocol, TypeVar

import numpy as np
from qgis.core import QgsApplication
from qgis.PyQt.QtCore import QPointF, QRectF, QSize, Qt, pyqtSignal
from qgis.PyQt.QtGui import QFont, QFontMetricsF, QPainter, QTextOption
from qgis.PyQt.QtWidgets import QSizePolicy, QWidget

from ..core import palette
from ..core.text import tr
from .drawing import colour, crosses, dots, labels, pen
from .option import Measure

_NEAR = 12  # pixels within which a click means a dot
_CHOSEN_ON_DARK = "#d98cf0"


class Plotted(Protocol):
    """What is plotted is an option for a line, or a design of a network."""

    @property
    def measured(self) -> dict[str, float | None]: ...
    @property
    def roles(self) -> tuple[str, ...]: ...
    @property
    def is_advised(self) -> bool: ...
    @property
    def base(self) -> Any: ...
    @property
    def name(self) -> str: ...
    @property
    def note(self) -> str: ...


Dot = TypeVar("Dot", bound=Plotted)


class Plot(QWidget, Generic[Dot]):
    """A plot shows the options as dots on two measures, and lets one be picked."""

    picked = pyqtSignal(object)

    def __init__(self) -> None:
        super().__init__()
        self.axes: tuple[Measure, Measure] | None = None  # across, then up
        self.options: list[Dot] = []
        self.passing: list[Dot] = []  # those that the filters let through
        self.today: Dot | None = None
        self.chosen: Dot | None = None
        self.setMouseTracking(True)
        self.setMinimumHeight(130)
        self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Expanding)
        self.setAccessibleName(tr("Plot of the options"))

    def sizeHint(self) -> QSize:
        return QSize(360, 200)

    def pixels(self, options: list[Dot], ranges: Any = None) -> np.ndarray:
        """Returns the (n, 2) pixels of some options, with NaN for one that lacks a measure."""
        (low, high), frame = ranges or self._ranges(), self._frame()
        share = (self._values(options) - low) / (high - low)
        return (frame.left(), frame.bottom()) + share * (frame.width(), -frame.height())

    def _values(self, options: list[Dot]) -> np.ndarray:
        keys = [axis.key for axis in self.axes or ()]
        columns = [[each.measured[key] for each in options] for key in keys]
        return np.array(columns, dtype=float).T.reshape(-1, 2)

    def _ranges(self) -> tuple[np.ndarray, np.ndarray]:
        values = self._values([*self.options, *filter(None, (self.today, self.chosen))])
        values = values[np.isfinite(values).all(axis=1)]
        low, high = (values.min(axis=0), values.max(axis=0)) if len(values) else np.zeros((2, 2))
        margin = np.where(high > low, 0.07 * (high - low), np.maximum(0.05 * np.abs(high), 1))
        return low - margin, high + margin

    def _font(self) -> QFont:
        font = QFont(self.font())
        font.setPointSizeF(max(font.pointSizeF() - 1.5, 7.5))
        return font

    def _frame(self) -> QRectF:
        metrics = QFontMetricsF(self._font())
        left, bottom = metrics.horizontalAdvance("000,000") + 6, metrics.height() + 3
        return QRectF(self.rect()).adjusted(left, 2, -2, -bottom)

    def paintEvent(self, event: Any) -> None:
        if not (self.axes and self.options):
            return
        painter = QPainter(self)
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        # A theme may not show in the palette, so the plot brings its own paper, figures included.
        is_dark = self.palette().windowText().color().lightness() > 128
        is_dark |= QgsApplication.themeName() == "Night Mapping"
        ink, paper = map(colour, ("#d8d8d8", "#232323") if is_dark else ("#222222", "white"))
        painter.fillRect(self.rect(), paper)
        ranges = self._ranges()
        self._draw_axes(painter, ink, ranges)

        def place(options: list[Dot]) -> np.ndarray:
            pixels = self.pixels(options, ranges)
            return pixels[np.isfinite(pixels).all(axis=1)]

        named, frame = [], self._frame()
        for x, y in place([self.today] if self.today else []).tolist():
            painter.setPen(pen(colour(ink, 0.5), 1, dashed=True))
            painter.drawLine(QPointF(x, frame.top()), QPointF(x, frame.bottom()))
            painter.drawLine(QPointF(frame.left(), y), QPointF(frame.right(), y))
            crosses(painter, np.array([[x, y]]), 4, pen(ink, 2.2))
            named.append((tr("Today"), np.array([x, y])))
        dots(painter, place(list(set(self.options) - set(self.passing))), 2, colour(ink, 0.15))
        dots(painter, place(self.passing), 2.8, colour("#7583b8", 0.9))
        for option in self.passing:
            if option.roles:
                shade = palette.ROLE_COLOURS.get(option.roles[0], ink)
                dots(painter, place([option]), 4.2, shade, pen(paper, 1))
            if option.is_advised:
                named += [(tr("Advised"), pixel) for pixel in place([option])]
        if self.chosen:
            shade = _CHOSEN_ON_DARK if paper.lightness() < 128 else palette.CHOSEN_COLOUR
            ends = place([self.chosen, *filter(None, [self.chosen.base])])
            if len(ends) == 2:
                painter.setPen(pen(shade, 1.2))
                painter.drawLine(QPointF(*ends[0].tolist()), QPointF(*ends[1].tolist()))
                dots(painter, ends[:1], 3.5, shade)
            dots(painter, ends[:1], 7.5, colour(shade, 0), pen(shade, 2.2))
        labels(painter, named, self._font(), place(self.passing), frame, ink, paper, leaders=True)
        painter.end()

    def _draw_axes(self, painter: QPainter, ink: Any, ranges: Any) -> None:
        frame, font = self._frame(), self._font()
        height = QFontMetricsF(font).height()
        painter.setFont(font)
        most = frame.width() / 45, frame.height() / (2 * height)
        for axis, (low, high, count) in enumerate(zip(ranges[0], ranges[1], most)):
            for value, text in _ticks(low, high, count):
                share = (value - low) / (high - low)
                x, y = frame.left() + share * frame.width(), frame.bottom() - share * frame.height()
                painter.setPen(pen(colour(ink, 0.12), 1))
                if axis:
                    painter.drawLine(QPointF(frame.left(), y), QPointF(frame.right(), y))
                    box = QRectF(0, y - height / 2, frame.left() - 4, height)
                else:
                    painter.drawLine(QPointF(x, frame.top()), QPointF(x, frame.bottom()))
                    box = QRectF(x - 40, frame.bottom() + 2, 80, height)
                painter.setPen(colour(ink, 0.8))
                side = Qt.AlignmentFlag.AlignRight if axis else Qt.AlignmentFlag.AlignHCenter
                painter.drawText(box, text, QTextOption(side))

    def _option_at(self, event: Any) -> Dot | None:
        offsets = self.pixels(self.passing) - (event.pos().x(), event.pos().y())
        distance = np.nan_to_num(np.hypot(*offsets.T), nan=np.inf)
        return self.passing[distance.argmin()] if distance.min(initial=np.inf) <= _NEAR else None

    def mousePressEvent(self, event: Any) -> None:
        if self.axes and (option := self._option_at(event)):
            self.picked.emit(option)

    def mouseMoveEvent(self, event: Any) -> None:
        option = self._option_at(event) if self.axes else None
        lines = [option.name, option.note] if option else []
        self.setToolTip("<br>".join(html.escape(text, False) for text in lines if text))


def _ticks(low: float, high: float, most: float) -> list[tuple[float, str]]:
    """Returns round values in a range, with their text."""
    rough = (high - low) / max(most, 2)
    power = int(np.floor(np.log10(rough)))
    step = next(n * 10.0**power for n in (1, 2, 5, 10) if n * 10.0**power >= rough)
    decimals = max(-int(np.floor(np.log10(step) + 1e-9)), 0)
    values = step * np.arange(np.ceil(low / step), np.floor(high / step) + 1) + 0.0
    return [(value, f"{value:,.{decimals}f}") for value in values.tolist()]
