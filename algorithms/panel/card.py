"""The chosen option's figures, beside today's."""

from __future__ import annotations

from qgis.PyQt.QtWidgets import QGridLayout, QLabel, QWidget

from ..core import palette
from ..core.report.quantities import amount, change, kilometres, whole
from ..core.text import tr
from .drawing import swatch
from .option import Option
from .widgets import plain_label


class Card(QWidget):
    """A card shows the chosen option's figures beside today's, and whether it breaks a rule."""

    def __init__(self) -> None:
        super().__init__()
        grid = QGridLayout(self)
        grid.setContentsMargins(0, 0, 0, 0)
        grid.setVerticalSpacing(2)
        grid.setHorizontalSpacing(4)
        self.title, self.verdict = plain_label(), plain_label()
        self.title.setStyleSheet("font-weight: bold")
        grid.addWidget(self.title, 0, 0, 1, 5)
        names = {
            "Pop": (tr("People"), ""),
            "Pop_lost": (tr("Lose a stop"), palette.CHANGE_COLOURS["lost"]),
            "POI": (tr("Places"), ""),
            "Pop_new": (tr("Gain a stop"), palette.CHANGE_COLOURS["new"]),
            "km": (tr("Length"), ""),
            "built": (tr("New stops"), palette.NEW_STOP_COLOUR),
            "Minutes": (tr("Time"), ""),
            "Stops": (tr("Stops"), ""),
        }
        self.values: dict[str, QLabel] = {}
        for index, (key, (name, shade)) in enumerate(names.items()):
            row, column = 1 + index // 2, 3 * (index % 2)
            label, self.values[key] = QLabel(name), plain_label()
            if shade:
                key_to_map = QLabel()
                key_to_map.setPixmap(swatch(shade))
                grid.addWidget(key_to_map, row, column - 1)
            grid.addWidget(label, row, column)
            grid.addWidget(self.values[key], row, column + 1)
            widest = "000,000 (00.0%)" if column else f"{kilometres(88_880)} (+00.0%)"
            grid.setColumnMinimumWidth(column + 1, self.fontMetrics().horizontalAdvance(widest))
            grid.setColumnStretch(column + 1, 1)
        grid.addWidget(self.verdict, 5, 0, 1, 5)

    def present(self, option: Option | None, today: Option | None) -> None:
        self.title.setText(" · ".join(filter(None, (option.name, option.note))) if option else "")
        for key, label in self.values.items():
            label.setText(_figure(option, today, key) if option else "")
        found = option.findings if option else None
        self.verdict.setStyleSheet("font-weight: bold" if found and found.breaches else "")
        if not found:
            self.verdict.clear()
        elif found.breaches:
            text = tr("⚠ Rules broken: {count}. See Notes.")
            self.verdict.setText(text.format(count=len(found.breaches)))
        else:
            self.verdict.setText(tr("It breaks no rule."))


def _figure(option: Option, today: Option | None, key: str) -> str:
    value, before = option.value(key), today.value(key) if today else None
    if value is None:
        return "–"
    text = amount(value) if key in ("Pop", "POI") else whole(value)
    if key == "km":
        text = tr("{length} km").format(length=f"{value:.2f}")
    elif key == "Minutes":
        text = tr("{minutes} min").format(minutes=f"{value:.1f}")
    elif key == "Pop_lost":
        return f"{text} ({option.value('loss') or 0:.1f}%)"
    elif key == "Stops" and before:
        return tr("{count} (today {before})").format(count=text, before=amount(before))
    return f"{text} ({change(100 * (value / before - 1))})" if before else text
