"""A line's route in both directions, and whether a rider could learn it."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ..arrays import lengths
from .legs import LegGraph

PAIRED = 400.0  # metres from a stop to one that the line serves on its way back
_WINDING = 1.6  # times the straight line, that any part of a route may be at no charge


class Route(NamedTuple):
    """A route is the stops that a line passes on its way out, and on its way back."""

    out: tuple[int, ...]
    back: tuple[int, ...]  # none for a loop
    is_thinned: bool = False  # it leaves out stops that are very close to others

    @property
    def ways(self) -> list[tuple[int, ...]]:
        return [way for way in (self.out, self.back) if way]

    def turned(self) -> Route:
        return self._replace(out=self.back, back=self.out)


class Form(NamedTuple):
    """A form measures the faults of a route. The defaults are the most that any may have."""

    minutes: float = 60.0  # of its longer direction
    shortness: float = -10.0  # the same, negated
    wandering: float = 1200.0  # metres by which any part is longer than a winding road would be
    unpaired: float = 0.15  # share of its stops with no stop near for the other direction
    parting: float = 2 * PAIRED  # metres from any of its stops to one for the other direction
    repeats: int = 0  # calls at a stop where it has already been

    def allowing(self, other: Form) -> Form:
        """Returns these limits, eased to let a route be no worse than another is."""
        return Form(*map(max, zip(self, other)))  # type: ignore[arg-type]

    def admits(self, other: Form) -> bool:
        return all(fault <= most for fault, most in zip(other, self))


def form_of(route: Route, graph: LegGraph) -> Form:
    legs = [graph.rows(way) for way in route.ways]
    minutes = max(graph.legs.seconds[rows].sum(axis=0).mean() for rows in legs) / 60
    repeats = sum(len(way) - len(set(way)) for way in route.ways)
    if not route.back:
        return Form(minutes / 2, -minutes, 0, 0, 0, repeats)
    points = [graph.xy[list(way)] for way in route.ways]
    wandering = max(_wandering(xy, graph.legs.metres[rows]) for xy, rows in zip(points, legs))
    apart = lengths(points[0][:, None] - points[1])
    across = np.append(apart.min(axis=0), apart.min(axis=1))
    return Form(
        minutes, -minutes, wandering, float(np.mean(across > PAIRED)), across.max(), repeats
    )


def _wandering(xy: np.ndarray, metres: np.ndarray) -> float:
    """Measures by straight legs, as a road's own bends are no fault of the route."""
    along = np.append(0, np.cumsum(np.minimum(metres, _WINDING * lengths(np.diff(xy, axis=0)))))
    return float((along - along[:, None] - _WINDING * lengths(xy - xy[:, None])).max())


def likeness(one: Sequence[int], other: Sequence[int]) -> float:
    """Returns the share of the stops of the shorter of two lines that the longer has too."""
    first, second = set(one), set(other)
    return len(first & second) / min(len(first), len(second))
