"""The chosen option on the map: who loses and gains, today's line, its own line, and its stops."""

from __future__ import annotations

from typing import Any

import numpy as np
from qgis.PyQt.QtCore import QPointF, QRectF
from qgis.PyQt.QtGui import QFont, QPainter

from ..core import palette
from ..core.alignment import points_along
from ..core.polylines import Polylines
from ..core.stops import Stops
from ..outputs.record import Record
from .drawing import colour, crosses, dots, labels, pen
from .option import Option
from .overlay import Screen, Sheet

_CLOSED, _PINNED = "#c62828", "#00875f"


class MapView:
    """A map view draws the chosen option over the map."""

    def __init__(self, canvas: Any, crs: Any, record: Record) -> None:
        self.canvas, self.screen, self.record = canvas, Screen(canvas, crs), record
        self.option: Option | None = None
        self.today: Option | None = None
        self.known: Stops | None = None  # shown while stops are being moved or pinned
        self._streets: tuple[Polylines, Polylines] | None = None
        self._others: list[Option] = []
        self._sheets = Sheet(canvas, self._draw_ground, 1), Sheet(canvas, self._draw_option, 2)

    def remove(self) -> None:
        for sheet in self._sheets:
            sheet.remove()

    def refresh(self) -> None:
        self._sheets[1].update()

    def set_ground(self, streets: tuple[Polylines, Polylines] | None, others: list[Option]) -> None:
        self._streets, self._others = streets, others
        self._sheets[0].update()

    def zoom(self, *, only_if_hidden: bool = False) -> None:
        shown = [each.line for each in (self.option, self.today) if each]
        self.screen.zoom_to(shown, only_if_hidden=only_if_hidden)

    def _draw_ground(self, painter: QPainter) -> None:
        for lines, opacity in zip(self._streets or (), (0.8, 0.25)):
            painter.strokePath(self.screen.path(lines), pen(colour("#808080", opacity), 1))
        if self.known:
            dots(painter, self.screen.pixels(self.known.xy), 2, "#7a8794")
        stroke = pen(colour(palette.LENGTH_RAMP[2], 0.6), 1)
        painter.strokePath(self.screen.path([each.line for each in self._others]), stroke)

    def _draw_option(self, painter: QPainter) -> None:
        screen, option = self.screen, self.option
        found = option.findings if option else None
        for change, polygons in found.areas.items() if found else ():
            path = screen.path([ring for rings in polygons for ring in rings])
            opacity = 0.15 if change == "kept" else 0.3
            painter.fillPath(path, colour(palette.CHANGE_COLOURS[change], opacity))
        if option:
            path = screen.path([option.line])
            painter.strokePath(path, pen("white", 7.5))
        if self.today:
            today = screen.path([self.today.line])
            painter.strokePath(today, pen(colour("white", 0.7), 3.5))
            painter.strokePath(today, pen(palette.EXISTING_COLOUR, 1.8, dashed=True))
        if option:
            painter.strokePath(path, pen(palette.CHOSEN_COLOUR, 4.5))
        if found:
            for stroke in (pen("white", 4.5), pen(palette.CHANGE_COLOURS["lost"], 2.2)):
                crosses(painter, screen.pixels(found.dropped.xy), 3.5, stroke)
        self._draw_marks(painter)
        if option:
            self._draw_stops(painter, option)

    def _draw_marks(self, painter: QPainter) -> None:
        for closure in self.record.closures:
            xy = np.array(closure["xy"])
            painter.strokePath(self.screen.path([xy]), pen(_CLOSED, 5))
            middle = self.screen.pixels(points_along(xy, Polylines.of([xy]).length / 2))
            dots(painter, middle, 8, _CLOSED, pen("white", 1.5))
            (x, y), bar = middle[0].tolist(), pen("white", 2.5)
            painter.setPen(bar)
            painter.drawLine(QPointF(x - 4, y), QPointF(x + 4, y))
        pins = self.screen.pixels(
            np.array([pin["xy"][0] for pin in self.record.pins]).reshape(-1, 2)
        )
        dots(painter, pins, 10, colour(_PINNED, 0.35), pen(_PINNED, 2.5))

    def _draw_stops(self, painter: QPainter, option: Option) -> None:
        pixels, ink = self.screen.pixels(option.stops.xy), palette.CHOSEN_COLOUR
        if not np.isfinite(pixels).all():
            return
        is_new = np.array(option.findings.is_new if option.findings else [False] * len(pixels))
        radius = np.r_[6.5, np.full(len(pixels) - 2, 4.5), 6.5]
        for row in range(len(pixels)):
            fill = palette.NEW_STOP_COLOUR if is_new[row] else "white"
            dots(painter, pixels[[row]], radius[row], fill, pen(ink, 2))
        font, view = QFont(self.canvas.font()), QRectF(self.canvas.rect())
        font.setPointSizeF(max(font.pointSizeF() - 1.5, 7.5))
        line = Polylines.of([np.clip(self.screen.pixels(option.line), -5000, 10_000)]).every(6)[0]
        dropped = self.screen.pixels(option.findings.dropped.xy) if option.findings else pixels
        order = [0, len(pixels) - 1, *(1 + np.argsort(~is_new[1:-1], kind="stable")).tolist()]
        named = ((f"{row + 1} {option.stops.label(row)}", pixels[row]) for row in order)
        labels(painter, named, font, np.vstack([line, pixels, dropped]), view)
