"""A scenario's hours, vehicles, cost and access, beside today's and the budget."""

from __future__ import annotations

from qgis.PyQt.QtWidgets import QDoubleSpinBox, QGridLayout, QLabel, QWidget

from ...core.palette import CHANGE_COLOURS
from ...core.report.quantities import UNKNOWN, amount, change, percent, whole
from ...core.text import tr
from ..widgets import plain_label
from .desk import Gains, State


class Figures(QWidget):
    """The figures are the few lines at the top of the dock that follow every change."""

    def __init__(self) -> None:
        super().__init__()
        grid = QGridLayout(self)
        grid.setContentsMargins(0, 0, 0, 0)
        grid.setVerticalSpacing(1)
        grid.setColumnStretch(1, 1)
        self.budget, self.price = _spin_box(10, 1000, 1), _spin_box(0, 1e7, 2)
        self.budget.setPrefix(tr("Budget "))
        self.budget.setSuffix("%")
        self.budget.setToolTip(tr("Running hours (% of today's)"))
        self.price.setSpecialValueText(tr("Cost an hour"))
        self.price.setToolTip(tr("Cost of a vehicle hour"))
        names = {
            "hours": (tr("Hours"), self.budget),
            "vehicles": (tr("Vehicles"), None),
            "cost": (tr("Cost"), self.price),
            "access": (tr("Access"), None),
            "people": (tr("People"), None),
        }
        self.values = {key: plain_label(wraps=key == "people") for key in names}
        for row, (key, (name, box)) in enumerate(names.items()):
            grid.addWidget(QLabel(name), row, 0)
            grid.addWidget(self.values[key], row, 1, 1, 1 if box else 2)
            if box:
                box.setFixedWidth(self.budget.sizeHint().width())
                grid.addWidget(box, row, 2)

    def show_costs(self, state: State | None) -> None:
        if state is None:
            for label in self.values.values():
                label.clear()
            return
        now, today = state.operation, state.today
        spare = today.hours * self.budget.value() / 100 - now.hours
        is_over = round(spare, 6) < 0
        text = tr("{hours}: {spare} over") if is_over else tr("{hours}: {spare} to spare")
        left = f"{abs(spare):,.{int(abs(spare) < 10)}f}"
        self.values["hours"].setText(text.format(hours=whole(now.hours), spare=left))
        alarm = f"color: {CHANGE_COLOURS['lost']}; font-weight: bold"
        self.values["hours"].setStyleSheet(alarm if is_over else "")
        against = tr("{count} (today {before})")
        self.values["vehicles"].setText(against.format(count=now.vehicles, before=today.vehicles))
        cost = against.format(count=whole(now.cost or 0), before=whole(today.cost or 0))
        self.values["cost"].setText(UNKNOWN if now.cost is None else cost)

    def show_gains(self, gains: Gains | None, *, is_measuring: bool) -> None:
        access, people = self.values["access"], self.values["people"]
        if gains is None:
            access.setText(tr("Measuring…") if is_measuring else tr("Needs people and places"))
            people.clear()
            return
        share = change(100 * (gains.after / gains.before - 1)) if gains.before else UNKNOWN
        text = tr("{change}: {after} places (today {before})")
        words = {"after": amount(gains.after), "before": amount(gains.before)}
        access.setText(text.format(change=share, **words))
        text = tr("{better} gain, {worse} lose; {tenth} lose a tenth")
        words = {"better": whole(gains.better_off), "worse": whole(gains.worse_off)}
        people.setText(text.format(tenth=percent(100 * gains.lose_a_tenth), **words))


def _spin_box(least: float, most: float, decimals: int) -> QDoubleSpinBox:
    box = QDoubleSpinBox()
    box.setDecimals(decimals)
    box.setRange(least, most)
    box.setKeyboardTracking(False)
    return box
