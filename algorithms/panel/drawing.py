"""Pens, markers and labels, for the map and the plot."""

from __future__ import annotations

from collections.abc import Iterable
from functools import lru_cache

import numpy as np
from qgis.PyQt.QtCore import QPointF, QRectF, Qt
from qgis.PyQt.QtGui import (
    QColor,
    QFont,
    QFontMetricsF,
    QImage,
    QPainter,
    QPainterPath,
    QPen,
    QPixmap,
)

_LONGEST_LABEL, _GAP, _HALO = 170, 9, 2  # pixels
_SIDES = np.array([(1, 0), (-1, 0), (0, -1), (0, 1), (1, -1), (1, 1), (-1, -1), (-1, 1)])


def colour(name: str | QColor, opacity: float = 1.0) -> QColor:
    found = QColor(name)
    found.setAlphaF(opacity)
    return found


def pen(shade: str | QColor, width: float, *, dashed: bool = False) -> QPen:
    found = QPen(QColor(shade), width)
    found.setJoinStyle(Qt.PenJoinStyle.RoundJoin)
    found.setCapStyle(Qt.PenCapStyle.FlatCap if dashed else Qt.PenCapStyle.RoundCap)
    if dashed:
        found.setDashPattern([3, 2])
    return found


def swatch(shade: str) -> QPixmap:
    found = QPixmap(9, 9)
    found.fill(QColor(shade))
    return found


def dots(
    painter: QPainter,
    pixels: np.ndarray,
    radius: float,
    fill: str | QColor,
    rim: QPen | None = None,
) -> None:
    painter.setPen(rim or QPen(Qt.PenStyle.NoPen))
    painter.setBrush(QColor(fill))
    for x, y in pixels.tolist():
        painter.drawEllipse(QPointF(x, y), radius, radius)


def crosses(painter: QPainter, pixels: np.ndarray, size: float, stroke: QPen) -> None:
    painter.setPen(stroke)
    for x, y in pixels.tolist():
        for side in (-size, size):
            painter.drawLine(QPointF(x - size, y - side), QPointF(x + size, y + side))


def labels(
    painter: QPainter,
    named: Iterable[tuple[str, np.ndarray]],
    font: QFont,
    avoid: np.ndarray,
    within: QRectF,
    ink: str | QColor = "#222222",
    halo: str | QColor = "white",
    needed: int = 2,
    *,
    leaders: bool = False,
) -> None:
    """Draws each text beside its pixel, clear of earlier ones and of the points to avoid.

    One that finds no room is left out, unless it is among the first ``needed``. With ``leaders``
    each stands off, and a line leads to its pixel.
    """
    metrics, taken = QFontMetricsF(font), np.zeros((0, 4))
    view, gap = np.array(within.getCoords()), _GAP * (1 + leaders)
    for index, (text, pixel) in enumerate(named):
        text = " ".join(text.split())
        text = metrics.elidedText(text, Qt.TextElideMode.ElideRight, _LONGEST_LABEL)
        size = np.array([metrics.horizontalAdvance(text), metrics.height()])
        corners = pixel + gap * _SIDES + size * (_SIDES - 1) / 2
        boxes = np.hstack([corners, corners + size])
        low, high = boxes[:, None, :2], boxes[:, None, 2:]
        near = avoid[(np.abs(avoid - pixel) <= size + 2 * gap).all(axis=1)]
        hidden = ((near >= low - 2) & (near <= high + 2)).all(axis=2).sum(axis=1).astype(float)
        hidden[((low < taken[:, 2:] + 2) & (high > taken[:, :2] - 2)).all(axis=2).any(axis=1)] = (
            np.inf
        )
        hidden[((corners < view[:2]) | (corners + size > view[2:])).any(axis=1)] = np.inf
        if hidden.min() == np.inf or (hidden.min() and index >= needed):
            continue
        taken = np.vstack([taken, boxes[hidden.argmin()]])
        if leaders:
            painter.setPen(pen(ink, 1))
            end = np.clip(pixel, taken[-1, :2], taken[-1, 2:])
            painter.drawLine(QPointF(*pixel.tolist()), QPointF(*end.tolist()))
        ratio = painter.device().devicePixelRatioF()
        image = _haloed(text, font.toString(), QColor(ink).name(), QColor(halo).name(), ratio)
        painter.drawImage(QPointF(*(corners[hidden.argmin()].round() - _HALO).tolist()), image)


@lru_cache(maxsize=500)
def _haloed(text: str, described: str, ink: str, halo: str, ratio: float) -> QImage:
    """Returns an image of a text with a halo round it.

    It is cached, as outlining text is slow and the same names are drawn at each move of a stop.
    """
    font = QFont()
    font.fromString(described)
    metrics = QFontMetricsF(font)
    size = np.array([metrics.horizontalAdvance(text), metrics.height()]) + 2 * _HALO
    width, height = np.ceil(size * ratio).astype(int).tolist()
    image = QImage(width, height, QImage.Format.Format_ARGB32_Premultiplied)
    image.setDevicePixelRatio(ratio)
    image.fill(0)
    origin, path = QPointF(_HALO, _HALO + metrics.ascent()), QPainterPath()
    path.addText(origin, font, text)
    painter = QPainter(image)
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    painter.strokePath(path, pen(colour(halo, 0.9), 1.5 * _HALO))
    painter.setFont(font)
    painter.setPen(QColor(ink))
    painter.drawText(origin, text)
    painter.end()
    return image
