"""A scenario on the map: who gains or how far one can get, its lines, and the picked one."""

from __future__ import annotations

from typing import Any

import numpy as np
from qgis.PyQt.QtCore import QPointF, QRectF, Qt
from qgis.PyQt.QtGui import QFont, QFontMetricsF, QPainter

from ...core import palette
from ...core.gtfs.timing import clock
from ...core.journeys.isochrones import USUAL_MINUTES, Isochrone
from ...core.network.frequencies import LineFrequency, class_labels
from ...core.report.quantities import whole
from ...core.scenarios.sketching import main_ways
from ...core.text import tr
from ...inputs.projection import wgs84
from ..drawing import colour, dots, labels, pen
from ..overlay import Screen, Sheet
from .desk import Gains, Reach
from .workspace import Workspace

_PIXELS_TO_A_MILLIMETRE = 3.6
_SHADES = dict(zip(USUAL_MINUTES, palette.isochrone_colours(len(USUAL_MINUTES))))

_Key = list[tuple[str, float, str]]  # a colour, the width of its line or 0 for an area, and words


class NetworkView:
    """A network view draws a workspace over the map."""

    def __init__(self, canvas: Any, workspace: Workspace) -> None:
        self.canvas, self.screen, self._space = canvas, Screen(canvas, wgs84()), workspace
        self.shows_gains, self.shows_stops = True, False
        self.sketch: list[np.ndarray] = []  # degrees, of a line being drawn or a stop in hand
        layers = self._draw_areas, self._draw_lines, self._draw_picked
        self._sheets = [Sheet(canvas, draw, height) for height, draw in enumerate(layers, 1)]

    def remove(self) -> None:
        for sheet in self._sheets:
            sheet.remove()

    def refresh(self) -> None:
        for sheet in self._sheets:
            sheet.update()

    def refresh_picked(self) -> None:
        self._sheets[-1].update()

    def zoom(self, *, only_if_hidden: bool = False) -> None:
        lines = [self.picked] if self.picked and not only_if_hidden else self.lines
        shapes = [shape for each in lines for shape in each.shapes]
        self.screen.zoom_to(shapes, only_if_hidden=only_if_hidden)

    @property
    def lines(self) -> list[LineFrequency]:
        return self._space.state.lines if self._space.state else []

    @property
    def picked(self) -> LineFrequency | None:
        return next((x for x in self.lines if x.line.line_id == self._space.line_id), None)

    def picked_stops(self) -> np.ndarray:
        """Returns the (n, 2) degrees of the picked line's stops, out and then back."""
        if not ((picked := self.picked) and (state := self._space.state)):
            return np.zeros((0, 2))
        return state.network.stops.lonlat[np.concatenate(main_ways(picked.line))]

    def _gains(self) -> Gains | None:
        space = self._space
        is_changed = space.state and space.state.scenario.rows
        return space.gains if self.shows_gains and is_changed and not space.work.origin else None

    def _draw_areas(self, painter: QPainter) -> None:
        if gains := self._gains():
            for number, (each, squares) in enumerate(gains.cells):
                if number != len(gains.cells) // 2:  # those that hardly change are left clear
                    painter.fillPath(self.screen.path(list(squares)), colour(each.colour, 0.5))
        if reach := self._space.reach:
            for land in reach.proposed:
                painter.fillPath(self._path(land), colour(_SHADES[land.minutes], 0.5))

    def _path(self, isochrone: Isochrone) -> Any:
        return self.screen.path([ring for rings in isochrone.polygons for ring in rings])

    def _draw_lines(self, painter: QPainter) -> None:
        reach, state = self._space.reach, self._space.state
        for number, (shade, width) in reversed(list(enumerate(palette.FREQUENCY_STROKES))):
            shapes = [s for each in self.lines if each.headway_class == number for s in each.shapes]
            stroke = pen(shade, _PIXELS_TO_A_MILLIMETRE * width)
            thin = pen(colour(shade, 0.35), 1)
            painter.setPen(thin if reach else stroke)
            # One at a time, as a path that crosses itself so often is slow to outline.
            for polygon in self.screen.path(shapes).toSubpathPolygons():
                painter.drawPolyline(polygon)
        for each in reach.today if reach and state and state.scenario.rows else ():
            painter.strokePath(self._path(each), pen(palette.EXISTING_COLOUR, 1.1))
        if origin := self._space.work.origin:
            dots(painter, self.screen.pixels(np.array([origin])), 6, "#e8710a", pen("white", 2))

    def _draw_picked(self, painter: QPainter) -> None:
        screen, state, ink = self.screen, self._space.state, palette.CHOSEN_COLOUR
        if state is None:
            return
        font, network = QFont(self.canvas.font()), state.network
        font.setPointSizeF(max(font.pointSizeF() - 1.5, 7.5))
        if self.shows_stops:
            dots(painter, screen.pixels(network.stops.lonlat[network.served]), 1.8, "#39434d")
        if picked := self.picked:
            path, pixels = screen.path(picked.shapes), screen.pixels(self.picked_stops())
            painter.strokePath(path, pen("white", 7))
            painter.strokePath(path, pen(ink, 4))
            dots(painter, pixels, 3, "white", pen(ink, 1.5))
            way = main_ways(picked.line)[0]
            ends = ((network.stops.names[way[n]], pixels[n]) for n in (0, len(way) - 1))
            labels(painter, ends, font, pixels, QRectF(self.canvas.rect()))
        if self.sketch:
            painter.strokePath(screen.path([np.array(self.sketch)]), pen(ink, 2, dashed=True))
            dots(
                painter,
                screen.pixels(np.array(self.sketch)),
                4,
                palette.NEW_STOP_COLOUR,
                pen(ink, 1.5),
            )
        _draw_key(painter, self._key(), font)

    def _key(self) -> _Key:
        if (reach := self._space.reach) and (state := self._space.state):
            return _key_to_reach(reach, is_changed=bool(state.scenario.rows))
        key = [(*stroke, label) for stroke, label in zip(palette.FREQUENCY_STROKES, class_labels())]
        if gains := self._gains():
            middle = len(gains.cells) // 2
            key += [(x.colour, 0, x.label) for n, (x, _) in enumerate(gains.cells) if n != middle]
        return key


def _key_to_reach(reach: Reach, *, is_changed: bool) -> _Key:
    def holds(found: Isochrone | None) -> str:
        if found is None or found.people is None or found.places is None:
            return tr("{area:.1f} km²").format(area=found.area if found else 0)
        text = tr("{people} people, {places} places")
        return text.format(people=whole(found.people), places=whole(found.places))

    key: _Key = [
        ("transparent", 0, tr("Leaving from {time}").format(time=clock(reach.period.start)))
    ]
    today, proposed = ({each.minutes: each for each in side} for side in reach[1:])
    for minutes, shade in _SHADES.items():
        text = tr("{minutes:g} min: {inside}")
        key.append((shade, 0, text.format(minutes=minutes, inside=holds(proposed.get(minutes)))))
        if is_changed:
            was = tr("today: {inside}").format(inside=holds(today.get(minutes)))
            key.append((palette.EXISTING_COLOUR, 0.3, was))
    return key


def _draw_key(painter: QPainter, key: _Key, font: QFont) -> None:
    metrics = QFontMetricsF(font)
    step, width = metrics.height(), max(metrics.horizontalAdvance(words) for *_, words in key)
    painter.fillRect(QRectF(4, 4, width + 34, step * len(key) + 8), colour("white", 0.88))
    painter.setFont(font)
    for row, (shade, millimetres, words) in enumerate(key):
        top = 8 + row * step
        if millimetres:
            painter.setPen(pen(shade, _PIXELS_TO_A_MILLIMETRE * millimetres))
            painter.drawLine(QPointF(10, top + step / 2), QPointF(24, top + step / 2))
        elif shade != "transparent":
            painter.fillRect(QRectF(9, top + 2, 16, step - 4), colour(shade, 0.6))
        painter.setPen(colour("#222222"))
        painter.drawText(
            QRectF(30, top, width + 4, step), int(Qt.AlignmentFlag.AlignVCenter), words
        )
