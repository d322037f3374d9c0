"""Sliders that put a ceiling on loss, new stops and running time."""

from __future__ import annotations

import math

from qgis.PyQt.QtCore import Qt, pyqtSignal
from qgis.PyQt.QtWidgets import QGridLayout, QLabel, QSlider, QWidget

from ..core.text import tr
from .option import Option, measures

_STEPS = {"loss": 1.0, "built": 1.0, "Minutes": 0.1}


class Filters(QWidget):
    """The filters are sliders that put a ceiling on loss, new stops and running time."""

    changed = pyqtSignal()

    def __init__(self) -> None:
        super().__init__()
        grid = QGridLayout(self)
        grid.setContentsMargins(0, 0, 0, 0)
        grid.setVerticalSpacing(1)
        self.sliders: dict[str, QSlider] = {}
        self._rows: dict[str, tuple[QLabel, QSlider, QLabel]] = {}
        names = {each.key: each.label for each in measures()}
        for row, key in enumerate(_STEPS):
            slider, limit = QSlider(Qt.Orientation.Horizontal), QLabel()
            slider.setAccessibleName(names[key])
            slider.valueChanged.connect(self._change)
            widest = tr("at most {limit}").format(limit="000.0")
            limit.setMinimumWidth(limit.fontMetrics().horizontalAdvance(widest))
            self.sliders[key], self._rows[key] = slider, (QLabel(names[key]), slider, limit)
            for column, widget in enumerate(self._rows[key]):
                grid.addWidget(widget, row, column)

    def fit(self, options: list[Option]) -> None:
        """Fits each slider to the options' range, and sets it to the top to let all through."""
        self.blockSignals(True)
        for key, slider in self.sliders.items():
            values = [value for each in options if (value := each.value(key)) is not None]
            steps = [math.ceil(round(value / _STEPS[key], 6)) for value in values] or [0]
            slider.setRange(min(steps), max(steps))
            slider.setValue(max(steps))
            for widget in self._rows[key]:
                widget.setVisible(bool(values))
        self._change()
        self.blockSignals(False)

    def passes(self, option: Option) -> bool:
        return all(
            round((option.value(key) or 0) / _STEPS[key], 6) <= slider.value()
            for key, slider in self.sliders.items()
        )

    def _change(self) -> None:
        for key, (_, slider, label) in self._rows.items():
            limit = tr("at most {limit}").format(limit=f"{slider.value() * _STEPS[key]:g}")
            label.setText(tr("any") if slider.value() == slider.maximum() else limit)
        self.changed.emit()
