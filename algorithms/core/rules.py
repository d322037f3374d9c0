"""The paper's rules for going from one stop to the next."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from .errors import UserError
from .text import tr

# Distances this close are equal: it absorbs the rounding in coordinates of seven digits.
SAME = 1e-7


@dataclass(frozen=True)
class Rules:
    """The rules say how far apart a route's stops may be, and whether it must run smoothly."""

    min_spacing: float = 300.0  # metres, rule 1
    max_spacing: float = 800.0  # metres, rule 1
    smooth: bool = True  # rule 5: no earlier stop is nearer to the next than the last is
    bridge_gaps: bool = False  # allow long legs where there is no route without them
    allows_own_legs: bool = False  # those of the existing line, whatever their length

    def __post_init__(self) -> None:
        if not 0 <= self.min_spacing <= self.max_spacing or self.max_spacing <= 0:
            raise UserError(
                tr(
                    "MIN_SPACING ({least:g} m) and MAX_SPACING ({most:g} m) leave no room for a "
                    "leg. Set MAX_SPACING above zero and at least as high as MIN_SPACING."
                ).format(least=self.min_spacing, most=self.max_spacing)
            )

    def long_enough(self, leg: np.ndarray) -> np.ndarray:
        """Marks the legs, in metres, that meet the least spacing."""
        return leg >= self.min_spacing - SAME

    def too_long(self, leg: np.ndarray) -> np.ndarray:
        """Marks the legs, in metres, that pass the greatest spacing."""
        return leg > self.max_spacing + SAME


@dataclass(frozen=True)
class Progress:
    """Progress is how far each position is from the origin and the destination, by some measure."""

    done: np.ndarray  # (positions,) metres
    left: np.ndarray  # (positions,) metres

    def advances(self, tail: np.ndarray, head: np.ndarray) -> np.ndarray:
        """Marks the (n,) legs between these positions that meet rules 3 and 4, and so rule 2."""
        farther = self.done[head] > self.done[tail] + SAME
        nearer = self.left[head] < self.left[tail] - SAME
        return farther & nearer
