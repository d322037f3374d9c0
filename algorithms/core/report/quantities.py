"""Numbers as a reader wants them."""

from __future__ import annotations

import math

from ..text import tr

UNKNOWN = "–"
NO_CHANGE = 0.05  # percent: anything less prints as 0.0


def whole(value: float) -> str:
    return f"{round(value):,}"


def amount(value: float) -> str:
    """Writes what may be a head count or a fraction, to at least three significant figures."""
    return whole(value) if abs(value) >= 100 else f"{value + 0.0:.3g}"


def kilometres(length: float) -> str:
    return tr("{length} km").format(length=f"{length / 1000:,.2f}")


def metres(length: float) -> str:
    return tr("{length} m").format(length=whole(length))


def percent(value: float) -> str:
    """Writes a percentage without its sign, for a sentence that says its direction."""
    return tr("{share}%").format(share=f"{abs(value):,.1f}")


def change(value: float) -> str:
    if abs(value) < NO_CHANGE:
        return percent(0)
    return ("+" if value > 0 else "−") + percent(value)


def round_step(most: float) -> float:
    """Returns the largest of 1, 2, 5, 10, 20... that is no more than ``most``."""
    power = 10.0 ** math.floor(math.log10(most))
    return next((factor * power for factor in (5, 2) if factor * power <= most), power)
