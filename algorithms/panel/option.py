"""One option as the panel shows it. Its coordinates are in the CRS of the layer of options."""

from __future__ import annotations

import math
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from ..core.advice.levels import LEVELS, level_label
from ..core.roles import precedence, role_label
from ..core.stops import Stops
from ..core.text import tr


class Measure(NamedTuple):
    """A measure is a figure that options are plotted, sorted and filtered by."""

    key: str
    label: str
    heading: str  # short enough for a column
    decimals: int = 0

    def text(self, value: float | None) -> str:
        return "" if value is None else f"{value:,.{self.decimals}f}"


def measures() -> list[Measure]:
    return [
        Measure("Pop", tr("People served"), tr("People")),
        Measure("POI", tr("Places served"), tr("Places")),
        Measure("km", tr("Length (km)"), tr("km"), 2),
        Measure("Minutes", tr("Running time (min)"), tr("min"), 1),
        Measure("loss", tr("Lose their stop (%)"), tr("Lose %"), 1),
        Measure("built", tr("New stops"), tr("New")),
        Measure("Stops", tr("Number of stops"), tr("Stops")),
        Measure("Access", tr("Change in places within reach"), tr("Access"), 2),
    ]


@dataclass
class Findings:
    """The findings are what only the study area can tell of an option."""

    breaches: list[str]
    warnings: list[str]
    is_new: list[bool]  # for each stop, whether it would have to be built
    dropped: Stops  # today's stops that it does not call at
    areas: dict[str, list[list[np.ndarray]]]  # the rings of each polygon, by kept, lost and new


@dataclass(eq=False)
class Option:
    """An option is one route as the panel shows it: planned, edited, or today's line."""

    number: int  # PathIndex; 0 for today's line
    figures: dict[str, Any]  # by field
    stops: Stops
    line: np.ndarray  # (vertices, 2)
    along: np.ndarray | None = None  # (stops,) metres along the line, on roads
    roles: tuple[str, ...] = ()
    base: Option | None = None  # the option that it is an edit of, until it is kept
    findings: Findings | None = field(default=None, repr=False)

    def figure(self, name: str) -> float | None:
        value = self.figures.get(name)
        return float(value) if isinstance(value, (int, float)) and math.isfinite(value) else None

    def value(self, key: str) -> float | None:
        """Returns the option's value for the measure with this key, or None if it is unknown."""
        if key == "km":
            return (self.figure("Dist") or 0) / 1000
        if key in ("loss", "built") and not self.number:
            return 0.0
        if key == "loss":
            kept, lost = self.figure("Pop_kept"), self.figure("Pop_lost")
            return None if kept is None or lost is None else 100 * lost / (kept + lost or 1)
        if key == "built":
            made = self.figure("Stops_made")
            return self.figure("Stops_new") if made is None else made
        return self.figure(key)

    @cached_property
    def measured(self) -> dict[str, float | None]:
        return {each.key: self.value(each.key) for each in measures()}

    @cached_property
    def is_advised(self) -> bool:
        return bool(self.figure("Advised"))

    @property
    def precedence(self) -> tuple[bool, int, int]:
        """Returns a sort key, which is least for the option to look at first."""
        return not self.is_advised, precedence(self.roles), self.number

    @property
    def name(self) -> str:
        if not self.number:
            return tr("Today's line")
        text = tr("Option {number}, edited") if self.base else tr("Option {number}")
        return text.format(number=self.number)

    @property
    def note(self) -> str:
        words = list(map(role_label, self.roles))
        if not words and self.figures.get("Change") in [level.name for level in LEVELS]:
            words.append(level_label(self.figures["Change"]))
        if (origin := self.figure("Based_on")) is not None:
            words.append(tr("Edited from option {number}").format(number=round(origin)))
        return " · ".join(words)
