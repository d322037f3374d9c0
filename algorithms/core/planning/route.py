"""One route, proposed or existing."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ..arrays import lengths
from ..lines import is_loop


@dataclass(eq=False)
class Route:
    stops: np.ndarray  # rows of a ``Stops``
    gaps: np.ndarray  # metres from each stop to the next
    line: np.ndarray
    turns: int | None = None  # known on roads only, as are the bearings
    bearings: np.ndarray | None = None
    pop: float = 0.0
    poi: float = 0.0
    roles: tuple[str, ...] = ()
    number: int = 0  # PathIndex

    @classmethod
    def straight(cls, stops: np.ndarray, xy: np.ndarray) -> Route:
        line = xy[stops]
        return cls(stops, lengths(line[1:] - line[:-1]), line)

    @property
    def dist(self) -> float:
        return float(self.gaps.sum())

    @property
    def along(self) -> np.ndarray:
        """Metres from the origin to each stop."""
        return np.append(0.0, np.cumsum(self.gaps))

    @property
    def span(self) -> float:
        """The straight line between the terminals."""
        return math.dist(self.line[0], self.line[-1])

    @property
    def is_loop(self) -> bool:
        return is_loop(self.line)

    @property
    def directness(self) -> float | None:
        """1 for a straight route, and more the more it winds."""
        return None if self.is_loop else self.dist / self.span


def scores_of(routes: Sequence[Route]) -> np.ndarray:
    return np.array([(route.pop, route.poi, route.dist) for route in routes]).reshape(-1, 3)
