"""The clock-face headways, and the days that can be made of them."""

from __future__ import annotations

from functools import cache
from itertools import product

import numpy as np

from .provision import OUTSIDE

NO_SERVICE = 0.0  # in place of a headway
_CLOCK_FACE = (2, 3, 4, 5, 6, 7.5, 10, 12, 15, 20, 30, 60)  # minutes that divide an hour
_USUAL_SHORTEST = 5  # only a line that is more frequent today may be so in a design
_STEEPEST = 2.3  # times, from one period's headway to the next: twice, or today's odd trip more
_STEP_PRICE = 0.00005  # of today's access, for each such change, so that none is made for nothing


class Menu:
    """A menu has the headways that a line may have, with no service last."""

    def __init__(self, shortest: float) -> None:
        self.minutes = np.array([*(each for each in _CLOCK_FACE if each >= shortest), NO_SERVICE])
        self.running = self.minutes[:-1]
        self.rates = np.append(60 / self.running, 0)  # buses an hour
        days = np.array(list(product(range(len(self.minutes)), repeat=OUTSIDE)))
        rates = self.rates[days]
        # A line runs all day, or until the evening, or in both peaks alone.
        runs = rates > 0
        kept = is_smooth(rates) & runs[:, 0] & runs[:, 2] & (runs[:, 1] | ~runs[:, 3])
        self.days = days[kept]  # (days, periods) rows
        self.prices = _STEP_PRICE * (np.diff(self.days, axis=1) != 0).sum(axis=1)

    def totals(self, table: np.ndarray) -> np.ndarray:
        """Returns each day's sum of a (rows, periods) table."""
        return table[self.days, np.arange(OUTSIDE)].sum(axis=1)


def menu_for(todays_shortest: float) -> Menu:
    fitting = [each for each in _CLOCK_FACE if each <= min(todays_shortest, _USUAL_SHORTEST)]
    return _menu(max(fitting, default=_CLOCK_FACE[0]))


@cache
def _menu(shortest: float) -> Menu:
    return Menu(shortest)


def is_smooth(rates: np.ndarray) -> np.ndarray:
    """Tells whether (..., periods) buses an hour have no leap between two periods with service."""
    one, next_one = rates[..., :-1], rates[..., 1:]
    lower = np.minimum(one, next_one)
    return ((np.maximum(one, next_one) <= _STEEPEST * lower) | (lower == 0)).all(axis=-1)
