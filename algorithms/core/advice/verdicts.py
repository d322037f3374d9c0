"""The one test of a route against today's line, whether it was found or drawn."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np
from scipy.linalg import block_diag
from scipy.sparse import hstack, identity

from .. import boxes
from ..arrays import membership
from ..demand.catchment import Demand
from ..feedback import Feedback
from ..objectives import BENEFITS, POI, POP
from ..planning.figures.scoring import Scorer
from ..planning.limits import Limits
from ..planning.route import Route
from ..planning.study_area import StudyArea
from ..search.counting import CountedOnce
from .levels import CAUTIOUS, mildest

REACHES = (0.75, 1.0, 1.25)  # times RADIUS
ROBUST_WITHIN = 0.5  # percent below today's, at each of those
LEAST_GAIN = 2.0  # percent, in people, places or running time
_ROUNDING = 1e-6  # percent
# Advice keeps some of that in hand for people, since they are sampled and a recount will differ.
STEADY_WITHIN = np.array([0.2, ROBUST_WITHIN])
_OTHER_REACHES = REACHES[::2]
_KEPT, _BY_REACH = 2, [[3, 4], [0, 1], [5, 6]]  # columns of what is counted

# Merit is in points: a percent more people, over the three reaches, is one.
_PER_PLACES, _PER_TIME = 0.25, 0.5
_PER_STOP_CHANGED, _PER_STOP_BUILT = 0.1, 0.4


@dataclass
class Verdicts:
    """Verdicts hold a row for each option. Gains and losses are in percent."""

    gains: np.ndarray  # (n, reaches, 2) in people and places
    time_gain: np.ndarray
    loss: np.ndarray
    made: np.ndarray  # stops to build
    changed: np.ndarray  # stops dropped or added
    sound: np.ndarray  # cautious, with no detour and no busway given up
    level: np.ndarray  # index of the mildest that it fits

    @property
    def robust(self) -> np.ndarray:
        return (self.gains >= -ROBUST_WITHIN - _ROUNDING).all(axis=(1, 2))

    @property
    def no_slower(self) -> np.ndarray:
        return self.time_gain >= -_ROUNDING

    @property
    def headline_gains(self) -> np.ndarray:
        """Returns the (n, 3) gains in people and places at RADIUS, and in running time."""
        return np.column_stack([self.gains[:, REACHES.index(1.0)], self.time_gain])

    @property
    def worthwhile(self) -> np.ndarray:
        return self.headline_gains.max(axis=1) >= LEAST_GAIN

    @property
    def beats(self) -> np.ndarray:
        """Tells which routes gain something on the way out, and lose nothing that counts."""
        steady = (self.gains >= -STEADY_WITHIN - _ROUNDING).all(axis=(1, 2))
        return steady & self.no_slower & self.worthwhile

    @property
    def qualifies(self) -> np.ndarray:
        return self.beats & self.sound

    @property
    def merit(self) -> np.ndarray:
        mean = self.gains.mean(axis=1)
        gain = mean[:, POP] + _PER_PLACES * mean[:, POI] + _PER_TIME * self.time_gain
        return gain - _PER_STOP_CHANGED * self.changed - _PER_STOP_BUILT * self.made

    def within(self, limits: Limits) -> np.ndarray:
        most_lost, most_made = limits.most_change
        return (self.loss <= most_lost + _ROUNDING) & (self.made <= most_made)


class Weigher:
    """A weigher gives the verdict on any route whose stops are among its ``rows``."""

    def __init__(
        self, area: StudyArea, scorer: Scorer, today: Route, rows: np.ndarray, feedback: Feedback
    ) -> None:
        rows, covers, weights = np.union1d(rows, today.stops), [], []
        self._is_todays = np.isin(np.arange(len(scorer.stops)), today.stops)
        for share in (1.0, *_OTHER_REACHES):
            own = scorer if share == 1 or not area.has_demand else _at_reach(area, scorer, share)
            if coverage := own.coverage(rows, feedback):
                cover, amounts = coverage.cover, coverage.weights[:, BENEFITS]
                reached = coverage.reached(today.stops)
            else:  # each stop has figures of its own
                cover, reached = identity(len(scorer.stops), format="csr"), self._is_todays
                amounts = scorer.totals(list(np.arange(len(reached))[:, None]), feedback)[
                    :, BENEFITS
                ]
            covers.append(cover)
            weights.append(
                np.hstack([amounts, *[amounts[:, [POP]] * reached[:, None]] * (share == 1)])
            )
        # People, places and today's people; then people and places at each other reach.
        self.counting = CountedOnce(hstack(covers, format="csr"), block_diag(*weights))
        self._todays, self._feedback = self.counting.totals([today.stops], feedback)[0], feedback

    def floors(self, max_loss: float) -> list[float]:
        """Returns the floors on the further columns of ``counting`` that keep an option steady."""
        slack = np.append(max_loss, np.tile(STEADY_WITHIN, len(_OTHER_REACHES)))
        return (self._todays[_KEPT:] * (1 - slack / 100)).tolist()

    def verdicts(
        self, stops: list[np.ndarray], time_gain: np.ndarray, made: np.ndarray
    ) -> Verdicts:
        """Weighs routes, given each one's percent of time saved and its stops to build."""
        served, todays = self.counting.totals(stops, self._feedback), self._todays
        change = 100 * np.divide(served - todays, todays, out=0 * served, where=todays > 0)
        calls = membership(stops, len(self._is_todays)) > 0
        kept, added = calls @ (1.0 * self._is_todays), calls @ (1.0 * ~self._is_todays)
        loss, count = -change[:, _KEPT], self._is_todays.sum()
        level = mildest(made, loss, count)
        changed, is_cautious = count - kept + added, level < len(CAUTIOUS)
        return Verdicts(change[:, _BY_REACH], time_gain, loss, made, changed, is_cautious, level)


def time_gains(minutes: Sequence[float], todays: float) -> np.ndarray:
    """Returns the percent of today's running time that each route saves."""
    return 100 * (1 - np.array(minutes, dtype=float) / todays)


def _at_reach(area: StudyArea, scorer: Scorer, share: float) -> Scorer:
    radius = share * scorer.demand.radius if scorer.demand else 0.0

    def demand_near(xy: np.ndarray, feedback: Feedback) -> Demand:
        further = radius * max(1 - 1 / share, 0)
        return replace(area.demand_near(boxes.box_around(xy, further), feedback), radius=radius)

    return Scorer(scorer.stops, demand_near)
