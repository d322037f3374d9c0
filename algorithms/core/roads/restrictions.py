"""What limits a bus beyond the roads' own tags, as shapes on the map in metres."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from ..wkb import Shapes

# Metres from its roads. Noding moves a loose end a little, and a hand draws less exactly.
SURVEYED, DRAWN = 2.5, 25.0


class Turn(NamedTuple):
    """A movement through one junction or several, drawn the way that it would be driven."""

    line: np.ndarray  # (n, 2)
    only: bool = False  # it is the only way on from where it starts; otherwise it is banned
    surveyed: bool = False  # it lies exactly on its roads, so it is never moved to others


class Barrier(NamedTuple):
    xy: np.ndarray  # (2,)
    surveyed: bool = False


@dataclass
class Restrictions:
    turns: list[Turn] = field(default_factory=list)
    barriers: list[Barrier] = field(default_factory=list)
    closed: Shapes | None = None  # streets and areas that today's line may use, but no proposal

    def __add__(self, other: Restrictions) -> Restrictions:
        closed = other.closed or self.closed
        return Restrictions(self.turns + other.turns, self.barriers + other.barriers, closed)

    def within(self, box: np.ndarray) -> Restrictions:
        def touches(xy: np.ndarray) -> bool:
            return bool(((xy >= box[0]) & (xy <= box[1])).all(axis=-1).any())

        turns = [turn for turn in self.turns if touches(turn.line)]
        barriers = [barrier for barrier in self.barriers if touches(barrier.xy)]
        return Restrictions(turns, barriers, self.closed)
