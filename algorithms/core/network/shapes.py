"""The ways that buses go from stop to stop, in longitude and latitude."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Callable

import numpy as np

from ..alignment import align, points_along, stretch
from ..arrays import run_starts
from ..feedback import Feedback
from ..gtfs.geodesy import metres
from ..plane import Plane
from ..polylines import Polylines, heading, is_loop

DECIMALS = 6  # of a degree in a written feed: about 10 cm
DETOUR = 1.3  # how many times the straight line a way is taken to be, where no streets are known
_OFF_SHAPE = 150.0  # metres from a stop beyond which a shape says nothing of the way to it
_LOOK = 8.0  # metres either way over which the direction of travel is taken


@dataclass(eq=False)
class Itinerary:
    """An itinerary is one direction of a line as it is proposed: its stops, and the way between."""

    stop_ids: list[str]
    stop_names: list[str]
    lonlat: np.ndarray  # (stops, 2)
    along: np.ndarray  # (stops,) metres along the shape
    shape: np.ndarray  # (points, 2)
    drawn_along: np.ndarray | None = None  # where some legs are drawn shorter than they are driven

    @property
    def is_loop(self) -> bool:
        return is_loop(Plane(self.lonlat[0]).from_lonlat(self.lonlat))

    @cached_property
    def legs(self) -> list[np.ndarray]:
        """Returns the shape cut at the stops."""
        plane, line, along = self._drawn()
        return [plane.to_lonlat(stretch(line, *ends)) for ends in zip(along, along[1:])]

    @cached_property
    def bearings(self) -> np.ndarray:
        """Returns the degrees that the bus faces at each stop."""
        _, line, along = self._drawn()
        return heading(points_along(line, along + _LOOK) - points_along(line, along - _LOOK))

    def _drawn(self) -> tuple[Plane, np.ndarray, np.ndarray]:
        plane = Plane(self.lonlat[0])
        line = plane.from_lonlat(self.shape)
        along = self.along if self.drawn_along is None else self.drawn_along
        return plane, line, along * Polylines.of([line]).length[0] / max(along[-1], 1e-9)


class Shape:
    """A shape is the way that a trip goes past its stops. Without ``draw``, its legs are straight.

    It is drawn and fitted to the stops only when asked, since most questions need neither.
    """

    def __init__(self, stops: np.ndarray, draw: Callable[[], np.ndarray] | None = None) -> None:
        self._stops, self._draw = stops, draw

    @property
    def is_drawn(self) -> bool:
        return self._draw is not None

    @cached_property
    def points(self) -> np.ndarray:
        return self._draw() if self._draw else self._stops

    @cached_property
    def metres(self) -> np.ndarray:
        """Returns the length of each leg."""
        _, along, follows = self._fitted
        return np.where(follows, np.diff(along), metres(self._stops[:-1], self._stops[1:]))

    def straight(self, first: int, last: int) -> float:
        """Returns the metres from one call to another as the crow flies."""
        return float(metres(self._stops[[first]], self._stops[[last]])[0])

    def leg(self, number: int) -> np.ndarray:
        line, along, follows = self._fitted
        if not follows[number]:
            return self._stops[number : number + 2]
        return Plane(self._stops[0]).to_lonlat(stretch(line, *along[number : number + 2]))

    @cached_property
    def _fitted(self) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        """Returns the line in metres, each stop's place along it, and the legs that follow it."""
        count, plane = len(self._stops), Plane(self._stops[0])
        if not self.is_drawn:
            return self._stops, np.zeros(count), np.zeros(count - 1, dtype=bool)
        aligned = align(plane.from_lonlat(self.points), plane.from_lonlat(self._stops), Feedback())
        near = (aligned.distance <= _OFF_SHAPE) & (aligned.length > 0)
        return aligned.line, aligned.along, near[:-1] & near[1:]


def joined(legs: Sequence[np.ndarray]) -> np.ndarray:
    """Puts legs end to end, with the points that a written feed would have."""
    points = np.vstack(legs).round(DECIMALS)
    return points[run_starts(*points.T)]
