"""The axes of a scatter plot in SVG."""

from __future__ import annotations

import math
from collections.abc import Sequence

import numpy as np

from .markup import Markup, join, tag
from .quantities import round_step

_PADDING = 0.06  # of the range, on each side
_LEFT, _RIGHT, _TOP, _BOTTOM = 72, 10, 8, 42


class Axis:
    """An axis maps values onto the stretch from ``start`` to ``end``."""

    def __init__(self, values: Sequence[float] | np.ndarray, start: float, end: float) -> None:
        low, high = float(np.min(values)), float(np.max(values))
        margin = _PADDING * (high - low)
        if margin <= 1e-9 * abs(high):
            margin = _PADDING * abs(high) or 1.0
        self.low, self.high, self.start, self.end = low - margin, high + margin, start, end

    def at(self, values: float | Sequence[float] | np.ndarray) -> np.ndarray:
        share = (np.asarray(values) - self.low) / (self.high - self.low)
        return np.round(self.start + share * (self.end - self.start), 1)

    def ticks(self) -> list[tuple[np.ndarray, str]]:
        step = round_step((self.high - self.low) / 2.5)
        decimals = max(0, -math.floor(math.log10(step)))
        counts = range(math.ceil(self.low / step), math.floor(self.high / step) + 1)
        return [(self.at(n * step), f"{n * step:,.{decimals}f}".replace("-", "−")) for n in counts]


class Chart:
    """A chart is a plot area whose axes hold the given values."""

    def __init__(
        self,
        x: Sequence[float] | np.ndarray,
        y: Sequence[float] | np.ndarray,
        size: tuple[int, int],
    ) -> None:
        self._width, self._height = size
        self.x = Axis(x, _LEFT, self._width - _RIGHT)
        self.y = Axis(y, self._height - _BOTTOM, _TOP)

    def svg(self, *marks: object, x_title: str, y_title: str, **attributes: object) -> Markup:
        x, y = self.x, self.y
        grid = [f"M{at} {y.end}V{y.start}" for at, _ in x.ticks()]
        grid += [f"M{x.start} {at}H{x.end}" for at, _ in y.ticks()]
        labels = join(
            (tag("text", text, x=at, y=y.start + 15) for at, text in x.ticks()),
            (tag("text", text, x=x.start - 5, y=at, dy=4, class_="end") for at, text in y.ticks()),
            tag("text", x_title, x=(x.start + x.end) / 2, y=self._height - 7, class_="title"),
            tag(
                "text",
                y_title,
                transform=f"translate(11 {(y.start + y.end) / 2})rotate(-90)",
                class_="title",
            ),
        )
        return tag(
            "svg",
            tag("path", d="".join(grid), class_="grid"),
            tag("path", d=f"M{x.start} {y.end}V{y.start}H{x.end}", class_="axes"),
            labels,
            marks,
            viewBox=f"0 0 {self._width} {self._height}",
            class_="chart",
            role="img",
            **attributes,
        )
