"""What a change is worth once every limit has a price.

Each limit is a constraint of an augmented Lagrangian: its price rises while it is broken, and falls
while it has room. So one line at a time can be planned, and all still share one budget.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from .panel import ZONES, Panel, Sample
from .provision import OUTSIDE

WORSE_OFF = 0.9  # of today's access, below which a person is worse off
_BLUR = 0.08  # of that line, since a home's access is not known so nicely
_UNEVEN = (0.25, 1.75)  # of a zone's change, that each half of its homes is taken to have
_LEAST_ACCESS = 0.03  # of the mean; a sample says little of a change in less
_BUSES_TO_AN_HOUR = 1.15  # vehicles for each hour of running in an hour
_FIRST_PRICE = 0.5  # percent of access, for each percent of the hours
_DEARER = 0.3  # of its price, that an hour rises for each line's worth of hours too many
_FEW_LINES = 6  # are added to a network's, so that the prices of a small one are not slack
_HIGHEST_PRICE = 5.0  # of the access reached, or a limit that cannot be met would swamp all
_LEARNING = 4.0  # times in a round that a price goes all the way to what a turn has paid


class Standing(NamedTuple):
    """A standing is how a network does against today's. Any field may have a first axis more."""

    gains: np.ndarray  # (periods,) share of today's access in each
    measured: np.ndarray  # (homes,) ratio of each one's access to today's, when last measured
    ratios: np.ndarray  # (zones,) by which those have changed since
    hours: np.ndarray  # (periods + 1,)
    vehicles: np.ndarray  # (periods,)
    loss: np.ndarray  # (periods,) share of people


class Targets(NamedTuple):
    """Targets are the limits as the search aims at them."""

    hours: float
    vehicles: float
    gains: np.ndarray  # (periods,) the least
    worse_off: np.ndarray  # (groups,) the most, as shares
    loss: float


class Effect(NamedTuple):
    """An effect is what a line adds in each period. Any field may have a first axis more."""

    gains: np.ndarray  # (periods,)
    ratios: np.ndarray  # (periods, zones) to the ratio of each of a zone's homes
    hours: np.ndarray  # (periods + 1,)

    def on(self, days: np.ndarray) -> Effect:
        """Returns that of some (days, periods), which each pick a row of the first axis."""
        periods = np.arange(OUTSIDE)
        hours = np.column_stack([self.hours[days, periods], self.hours[days[:, 0], OUTSIDE]])
        return Effect(self.gains[days, periods], self.ratios[days, periods], hours)

    def minus(self, other: Effect) -> Effect:
        return Effect(*map(np.subtract, self, other))


class Prices:
    """Prices weigh a standing, in shares of today's access. ``today`` is (spans, homes) places."""

    def __init__(
        self,
        panel: Panel,
        today: np.ndarray,
        targets: Targets,
        lines: int,
        period_hours: np.ndarray,
    ) -> None:
        self._panel, self.targets, self._lines = panel, targets, lines + _FEW_LINES
        self._buses = _BUSES_TO_AN_HOUR / np.maximum(period_hours, 0.5)  # for each hour of running
        periods = np.array([span.period for span in panel.spans])
        # From each span's places to each period's part of the day's.
        self._to_periods = (periods == np.arange(OUTSIDE)[:, None]) * panel.span_weights
        by_period = self._to_periods @ today @ panel.people[:, 0]
        self._by_period = np.maximum(by_period, max(1e-3 * by_period.sum(), 1e-9))
        self._by_span = today
        self._today, self._mean = panel.span_weights @ today, self._by_period.sum()
        self.shares = self._by_period / self._mean
        self.unchanged = self.against_today(today)
        sizes = [1, OUTSIDE, OUTSIDE, panel.people.shape[1], OUTSIDE]
        self.prices = np.repeat([_FIRST_PRICE, 0, 0, _FIRST_PRICE * 2, 0], sizes)
        self._edges = np.cumsum(sizes)[:-1]
        self._scales = np.repeat([1, 0.25, 1, 3, 1], sizes)

    def against_today(self, access: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """Sets some (spans, homes) places against today's."""
        gains = (
            self._to_periods @ (access - self._by_span) @ self._panel.people[:, 0] / self._by_period
        )
        day = self._panel.span_weights @ access
        return gains, np.where(self._today > 0, day / np.maximum(self._today, 1e-9), np.inf)

    def effect(self, sample: Sample, places: np.ndarray, hours: np.ndarray) -> Effect:
        """Returns that of the (..., spans, zones) places which a sample's homes gain."""
        gains = (places * sample.people).sum(axis=-1) @ self._to_periods.T / self._by_period
        relative = places / np.maximum(self._today[sample.homes], _LEAST_ACCESS * self._mean)
        return Effect(gains, self._to_periods @ np.minimum(relative, 2), hours)

    def after(self, standing: Standing, effect: Effect, sign: int = 1) -> Standing:
        """Returns a standing with an effect added, or taken away."""
        buses = self._buses * effect.hours[..., :OUTSIDE]
        return Standing(
            standing.gains + sign * effect.gains,
            standing.measured,
            standing.ratios + sign * effect.ratios.sum(axis=-2),
            standing.hours + sign * effect.hours,
            standing.vehicles + sign * buses,
            standing.loss,
        )

    def merit(self, standing: Standing) -> np.ndarray:
        stiffness = self._stiffness
        prices = np.maximum(self.prices + stiffness * self.excess(standing), 0)
        return standing.gains @ self.shares - (prices**2 / stiffness).sum(axis=-1) / 2

    def excess(self, standing: Standing) -> np.ndarray:
        """Returns the share by which each limit is broken, which is negative if it has room."""
        targets, shape = self.targets, standing.gains.shape[:-1]
        parts = (
            standing.hours.sum(axis=-1, keepdims=True) / targets.hours - 1,
            standing.vehicles / targets.vehicles - 1,
            targets.gains - standing.gains,
            self.worse_off(standing) - targets.worse_off,
            standing.loss - targets.loss,
        )
        return np.concatenate(
            [np.broadcast_to(part, (*shape, part.shape[-1])) for part in parts], axis=-1
        )

    def worse_off(self, standing: Standing) -> np.ndarray:
        """Returns the (groups,) shares of people who are."""
        return self._chance_of_worse(standing.measured, standing.ratios) @ self._panel.people

    def _chance_of_worse(self, measured: np.ndarray, since: np.ndarray) -> np.ndarray:
        ratios = measured + np.multiply.outer(_UNEVEN, since[..., self._panel.zone])
        return np.clip((WORSE_OFF - ratios) / _BLUR + 0.5, 0, 1).mean(axis=0)

    def by_limit(self) -> list[np.ndarray]:
        """Returns the prices of the hours, vehicles, periods' gains, the worse off and the loss."""
        return np.split(self.prices, self._edges)

    def dearer(self, hours: np.ndarray) -> np.ndarray:
        """Returns what a change of so many hours costs, beyond their price at the margin."""
        return self._stiffness[0] * (hours / self.targets.hours) ** 2 / 2

    def learn(self, standing: Standing) -> None:
        """Moves each price towards that at which its limit would just be kept."""
        step = min(_LEARNING / self._lines, 0.5) * self._stiffness * self.excess(standing)
        self.prices = np.clip(
            self.prices + step, 0, _HIGHEST_PRICE * (1 + standing.gains.clip(0).max())
        )

    @property
    def _stiffness(self) -> np.ndarray:
        """Returns how fast each price rises as its limit is broken."""
        return self._scales * _DEARER * self._lines * max(self.prices[0], _FIRST_PRICE / 4)

    def at_the_margin(
        self, sample: Sample, now: Standing, without: Standing
    ) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        """Returns what one more of each is worth: a home's place, an hour, a share of the loss.

        They are (spans, zones), (periods + 1,) and (periods,). ``without`` lacks the line in turn.
        """
        prices = np.maximum(self.prices + self._stiffness * self.excess(now), 0)
        budget, fleet, periods, groups, loss = np.split(prices, self._edges)
        worth = ((self.shares + periods) / self._by_period) @ self._to_periods
        # Those whom the line keeps from being worse off count for more.
        lower = np.minimum(without.ratios, now.ratios - 0.1)
        worse = self._chance_of_worse(now.measured, np.array([lower, now.ratios]))
        slope = np.bincount(
            self._panel.zone, (worse[0] - worse[1]) * (self._panel.people @ groups), ZONES
        )
        slope = slope / (now.ratios - lower) * self._panel.span_weights[:, None]
        slope /= np.maximum(self._today[sample.homes], _LEAST_ACCESS * self._mean)
        buses = fleet * self._buses / self.targets.vehicles
        hours = budget / self.targets.hours + np.append(buses, 0)
        return worth[:, None] * sample.people + slope, hours, loss
