"""What limits a bus beyond the roads' own tags, as shapes on the map in metres."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from ..polylines import Polylines
from ..wkb import Shapes

# Metres from its roads. Noding moves a loose end a little, and a hand draws less exactly.
SURVEYED, DRAWN = 2.5, 25.0


class Turn(NamedTuple):
    """A turn is a movement through one junction or several, drawn the way it would be driven."""

    line: np.ndarray  # (n, 2)
    only: bool = False  # it is the only way on from where it starts; otherwise it is banned
    surveyed: bool = False  # it lies exactly on its roads, so it is never moved to others


class Barrier(NamedTuple):
    """A barrier is a point on a road that a bus may not drive through."""

    xy: np.ndarray  # (2,)
    surveyed: bool = False


@dataclass
class Restrictions:
    """The restrictions are the turn rules, barriers and closures that a bus must keep to."""

    turns: list[Turn] = field(default_factory=list)
    barriers: list[Barrier] = field(default_factory=list)
    closed: Shapes | None = None  # streets and areas that today's line may use, but no proposal
    window: np.ndarray | None = None  # the box beyond which roads may be lacking

    def __add__(self, other: Restrictions) -> Restrictions:
        closed = other.closed or self.closed
        return Restrictions(self.turns + other.turns, self.barriers + other.barriers, closed)

    def on(self, roads: Polylines, window: np.ndarray) -> Restrictions:
        """Returns the restrictions that may bear on the roads entering a window, even beyond it."""
        box = box_beside(roads, window)
        turns = [turn for turn in self.turns if _inside(box, turn.line).any()]
        barriers = [barrier for barrier in self.barriers if _inside(box, barrier.xy)]
        return Restrictions(turns, barriers, self.closed, window)

    def in_window(self, xy: np.ndarray) -> bool:
        """Tells whether every road at these points, (..., 2), is at hand."""
        return self.window is None or bool(_inside(self.window, xy).all())


def box_beside(roads: Polylines, window: np.ndarray) -> np.ndarray:
    """Returns the box that holds the window, and whatever is drawn on these roads."""
    xy = np.vstack([roads.xy, window])
    return np.array([xy.min(axis=0) - DRAWN, xy.max(axis=0) + DRAWN])


def _inside(box: np.ndarray, xy: np.ndarray) -> np.ndarray:
    return ((xy >= box[0]) & (xy <= box[1])).all(axis=-1)
