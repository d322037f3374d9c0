"""The one measure of a change to a line: the minutes a day that it saves and costs its riders."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

CAUTION = 1.5  # times its costs that a change must gain, since the riders are known only roughly
WORTH_A_MEETING = 60.0  # minutes a day
# Riders' minutes a day that are worth as much as building a stop, and as changing any.
PER_STOP_BUILT, PER_STOP_CHANGED = 20.0, 2.0
_NOTICED = 1 / 60  # minutes; less is rounding


class Tally(NamedTuple):
    """A tally is some riders a day, and the minutes that they gain or lose between them."""

    riders: float = 0.0
    minutes: float = 0.0

    @classmethod
    def of(cls, riders: np.ndarray, minutes: np.ndarray) -> Tally:
        """Counts those of some groups of riders whose minutes each are above zero."""
        some = minutes > _NOTICED
        return cls(float(riders[some].sum()), float(riders[some] @ minutes[some]))

    def plus(self, other: Tally) -> Tally:
        return Tally(self.riders + other.riders, self.minutes + other.minutes)


class Balance(NamedTuple):
    """A balance sets what a change gains against what it costs, in riders' minutes a day."""

    quicker: Tally = Tally()  # on board
    slower: Tally = Tally()
    nearer: Tally = Tally()  # on foot
    farther: Tally = Tally()
    newly_served: Tally = Tally()
    works: float = 0.0
    stranded: float = 0.0  # boardings at stops that are left far from the line

    def plus(self, other: Balance) -> Balance:
        return Balance(
            self.quicker.plus(other.quicker),
            self.slower.plus(other.slower),
            self.nearer.plus(other.nearer),
            self.farther.plus(other.farther),
            self.newly_served.plus(other.newly_served),
            self.works + other.works,
            self.stranded + other.stranded,
        )

    @property
    def gains(self) -> float:
        return self.quicker.minutes + self.nearer.minutes + self.newly_served.minutes

    @property
    def costs(self) -> float:
        return self.slower.minutes + self.farther.minutes + self.works

    @property
    def merit(self) -> float:
        return self.gains - self.costs

    @property
    def margin(self) -> float:
        """Returns what is left of the gains once the costs are counted with caution."""
        return self.gains - CAUTION * self.costs

    @property
    def is_worthwhile(self) -> bool:
        """Tells whether it is clearly better than doing nothing."""
        return self.margin > 0 and self.merit >= WORTH_A_MEETING
