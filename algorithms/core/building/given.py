"""A line's direction as a planner's data gives it, before it is paired, driven or timed."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from ..stops import Stops


class Label(NamedTuple):
    """A label is what the data calls one direction of a line. Any part may be empty."""

    name: str = ""
    line_id: str = ""
    direction: str = ""
    pattern: str = ""

    def __str__(self) -> str:
        return self.name or self.line_id


class ServiceRow(NamedTuple):
    """A service row says how a line runs, for some hours or all day. What is None is not said."""

    start: int | None = None  # seconds into the day
    end: int | None = None
    headway: float | None = None  # minutes
    speed: float | None = None  # km/h between stops
    minutes: float | None = None  # from end to end


@dataclass(eq=False)
class GivenWay:
    """A given way is one direction of a line: its stops in order, and whatever else is known."""

    label: Label
    stops: Stops  # one whose id is not known has an empty one
    shape: np.ndarray | None = None  # (n, 2) metres
    service: list[ServiceRow] = field(default_factory=list)  # from its own columns or tags
    assumed: frozenset[str] = frozenset()  # words of ``gtfs.assumed``
    across: Stops | None = None  # on the other side of a line that may stand for both directions
    metres: np.ndarray = field(default_factory=lambda: np.zeros(0))  # of each leg, once driven


@dataclass
class GivenLine:
    """A given line has the ways that riders know by one name, out (0) and back (1)."""

    line_id: str
    name: str
    ways: tuple[list[GivenWay], list[GivenWay]]

    @property
    def every_way(self) -> list[GivenWay]:
        return [*self.ways[0], *self.ways[1]]
