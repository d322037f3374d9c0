"""Pens, markers and labels, for the map and the plot."""

from __future__ import annotations

from collections.abc import Iterable

import numpy as np
from qgis.PyQt.QtCore import QPointF, QRectF, Qt
from qgis.PyQt.QtGui import QColor, QFont, QFontMetricsF, QPainter, QPainterPath, QPen

_LONGEST_LABEL, _GAP = 170, 9  # pixels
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
) -> None:
    """Each text beside its pixel, clear of earlier ones and of the points to avoid.

    One that finds no room is left out, unless it is among the first ``needed``.
    """
    metrics, taken = QFontMetricsF(font), np.zeros((0, 4))
    view = np.array(within.getCoords())
    for index, (text, pixel) in enumerate(named):
        text = " ".join(text.split())
        text = metrics.elidedText(text, Qt.TextElideMode.ElideRight, _LONGEST_LABEL)
        size = np.array([metrics.horizontalAdvance(text), metrics.height()])
        corners = pixel + _GAP * _SIDES + size * (_SIDES - 1) / 2
        boxes = np.hstack([corners, corners + size])
        low, high = boxes[:, None, :2], boxes[:, None, 2:]
        near = avoid[(np.abs(avoid - pixel) <= size + 2 * _GAP).all(axis=1)]
        hidden = ((near >= low - 2) & (near <= high + 2)).all(axis=2).sum(axis=1).astype(float)
        hidden[((low < taken[:, 2:] + 2) & (high > taken[:, :2] - 2)).all(axis=2).any(axis=1)] = (
            np.inf
        )
        hidden[((corners < view[:2]) | (corners + size > view[2:])).any(axis=1)] = np.inf
        if hidden.min() == np.inf or (hidden.min() and index >= needed):
            continue
        taken = np.vstack([taken, boxes[hidden.argmin()]])
        box = QRectF(*corners[hidden.argmin()].tolist(), *size.tolist())
        origin, path = QPointF(box.left(), box.top() + metrics.ascent()), QPainterPath()
        path.addText(origin, font, text)
        painter.strokePath(path, pen(colour(halo, 0.9), 3))
        painter.setFont(font)
        painter.setPen(QColor(ink))
        painter.drawText(origin, text)
