"""Pens, markers and labels, for the map and the plot."""

from __future__ import annotations

from collections.abc import Iterable

import numpy as np
from qgis.PyQt.QtCore import QPointF, QRectF, Qt
from qgis.PyQt.QtGui import QColor, QFont, QFontMetricsF, QPainter, QPainterPath, QPen

_LONGEST_LABEL = 170  # pixels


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
) -> None:
    """Each text beside its pixel, over no earlier one and over fewest of the points to avoid."""
    metrics = QFontMetricsF(font)
    taken: list[QRectF] = []
    for text, (x, y) in named:
        text = metrics.elidedText(
            " ".join(text.split()), Qt.TextElideMode.ElideRight, _LONGEST_LABEL
        )
        width, height = metrics.horizontalAdvance(text), metrics.height()
        across, down = (9, -width / 2, -width - 9), (-height / 2, -height - 7, 7)
        places = [(0, 0), (2, 0), (1, 1), (1, 2), (0, 1), (0, 2), (2, 1), (2, 2)]
        boxes = [QRectF(x + across[i], y + down[j], width, height) for i, j in places]
        free = [b for b in boxes if within.contains(b) and not any(map(b.intersects, taken))]
        if not free:
            continue
        box = min(free, key=lambda each: _count_inside(each, avoid))
        taken.append(box.adjusted(-2, 0, 2, 0))
        origin, path = QPointF(box.left(), box.top() + metrics.ascent()), QPainterPath()
        path.addText(origin, font, text)
        painter.strokePath(path, pen(colour(halo, 0.9), 3))
        painter.setFont(font)
        painter.setPen(QColor(ink))
        painter.drawText(origin, text)


def _count_inside(box: QRectF, pixels: np.ndarray) -> int:
    low, high = (box.left() - 3, box.top() - 3), (box.right() + 3, box.bottom() + 3)
    return int(((pixels >= low) & (pixels <= high)).all(axis=1).sum())
