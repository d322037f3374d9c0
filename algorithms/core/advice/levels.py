"""The three levels of change."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from .. import roles
from ..text import tr


class Level(NamedTuple):
    """A level of change limits the stops that an option builds, and the people who lose one."""

    name: str  # stored in users' layers, so it never changes and is never translated
    new_stops: float  # the most, as a share of today's stops
    loss: float  # the most, in percent of today's people
    role: str  # of its best option

    def most_new_stops(self, todays_stops: int) -> int:
        return int(self.new_stops * todays_stops)


STANDING = Level("standing stops", 0.0, 5.0, roles.BEST_STANDING)
MODEST = Level("modest", 0.25, 10.0, roles.BEST_MODEST)
FREE_HAND = Level("free hand", np.inf, np.inf, roles.BEST_FREE_HAND)
LEVELS = (STANDING, MODEST, FREE_HAND)  # mildest first
CAUTIOUS = LEVELS[:2]


def mildest(made: int, loss: float, todays_stops: int) -> Level:
    """Returns the mildest level that fits so many stops to build, and a loss in percent."""
    return next(
        each for each in LEVELS if made <= each.new_stops * todays_stops and loss <= each.loss
    )


def level_label(name: str) -> str:
    labels = tr("Existing stops"), tr("Modest"), tr("Free hand")
    return dict(zip((level.name for level in LEVELS), labels))[name]
