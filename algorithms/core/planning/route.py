"""One route, proposed or existing."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ..alignment import points_along, stretch
from ..arrays import lengths
from ..objectives import OBJECTIVES
from ..polylines import heading, is_loop, without_repeats
from ..stops import Stops


@dataclass(eq=False)
class Route:
    """A route holds its stops in order, the line that joins them, and what it serves."""

    stops: np.ndarray  # (n,) rows of a ``Stops``, in order
    gaps: np.ndarray  # (n - 1,) metres from each stop to the next
    line: np.ndarray  # (vertices, 2) metres
    # These three are known on roads only.
    turns: int | None = None
    bearings: np.ndarray | None = None  # (n,) degrees: the way that the bus faces at each stop
    arcs: np.ndarray | None = None  # of the network, in the order driven
    pop: float = 0.0
    poi: float = 0.0
    roles: tuple[str, ...] = ()
    number: int = 0  # PathIndex

    @classmethod
    def straight(cls, stops: np.ndarray, xy: np.ndarray) -> Route:
        """Returns the route of straight legs through these rows of the points ``xy``."""
        line = xy[stops]
        return cls(stops, lengths(line[1:] - line[:-1]), line)

    @classmethod
    def of_legs(cls, legs: Sequence[np.ndarray]) -> Route:
        """Returns the route that drives these lines in turn, with a stop at each end of each."""
        gaps = np.array([lengths(np.diff(leg, axis=0)).sum() for leg in legs])
        return cls(np.arange(len(legs) + 1), gaps, without_repeats(np.vstack(legs)))

    @property
    def dist(self) -> float:
        return float(self.gaps.sum())

    @property
    def score(self) -> np.ndarray:
        """Returns the route's value for each objective."""
        return np.array([self.pop, self.poi, self.dist])

    @property
    def along(self) -> np.ndarray:
        """Returns the metres from the origin to each stop."""
        return np.append(0.0, np.cumsum(self.gaps))

    @property
    def facing(self) -> np.ndarray | None:
        """Returns the degrees that the bus faces at each stop, or None for straight legs.

        They are the ``bearings``, or else what the route's line shows of them.
        """
        if self.bearings is not None or self.turns is None:
            return self.bearings
        behind, ahead = (points_along(self.line, self.along + step) for step in (-1, 1))
        return heading(ahead - behind)

    @property
    def spots(self) -> np.ndarray:
        """Returns the (n, 2) points of its line at which the bus stands."""
        return points_along(self.line, self.along)

    @property
    def legs(self) -> list[np.ndarray]:
        """Returns its line cut at the stops."""
        return [stretch(self.line, *ends) for ends in zip(self.along, self.along[1:])]

    @property
    def identity(self) -> tuple[bytes, int]:
        """Returns a key that is the same for two drawings of one route."""
        return self.stops.tobytes(), round(self.dist)

    @property
    def is_loop(self) -> bool:
        return is_loop(self.line)

    @property
    def directness(self) -> float | None:
        """Returns the route's length divided by the straight line between its terminals.

        It is None for a loop.
        """
        return None if self.is_loop else self.dist / math.dist(self.line[0], self.line[-1])


def scores_of(routes: Sequence[Route]) -> np.ndarray:
    """Returns the scores of some routes, as (routes, objectives)."""
    return np.array([route.score for route in routes]).reshape(-1, len(OBJECTIVES))


class Way(NamedTuple):
    """A way is one direction of a line: its stops in order, and the route past them."""

    stops: Stops
    route: Route

    @classmethod
    def of(cls, route: Route, stops: Stops) -> Way:
        """Returns the way of a route whose stops are rows of this table."""
        return cls(stops.take(route.stops), route)
