"""Weighs options against today's line: which qualify as advice, and how good each is."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np
from scipy.linalg import block_diag
from scipy.sparse import hstack

from .. import boxes
from ..arrays import membership
from ..demand.catchment import Demand
from ..feedback import Feedback
from ..objectives import BENEFITS, POI, POP
from ..planning.figures.scoring import Scorer
from ..planning.fronts.pool import Pool
from ..planning.limits import Limits
from ..planning.spaces.road_space import RoadSearchSpace
from ..planning.study_area import StudyArea
from ..search.counting import CountedOnce
from ..service import Service
from .levels import CAUTIOUS, mildest
from .stretches import Stretch, Stretches
from .vetting import Vetting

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
    """Gains and losses are in percent, and each array has a row for each option."""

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
        """(n, 3): in people and places at RADIUS, and in running time."""
        return np.column_stack([self.gains[:, REACHES.index(1.0)], self.time_gain])

    @property
    def worthwhile(self) -> np.ndarray:
        return self.headline_gains.max(axis=1) >= LEAST_GAIN

    @property
    def qualifies(self) -> np.ndarray:
        steady = (self.gains >= -STEADY_WITHIN - _ROUNDING).all(axis=(1, 2))
        return steady & self.no_slower & self.worthwhile & self.sound

    @property
    def merit(self) -> np.ndarray:
        mean = self.gains.mean(axis=1)
        gain = mean[:, POP] + _PER_PLACES * mean[:, POI] + _PER_TIME * self.time_gain
        return gain - _PER_STOP_CHANGED * self.changed - _PER_STOP_BUILT * self.made

    def within(self, limits: Limits) -> np.ndarray:
        most_lost, most_made = limits.most_change
        return (self.loss <= most_lost + _ROUNDING) & (self.made <= most_made)


class Judge:
    """It can weigh any route whose stops are among the ``rows`` that it is made for."""

    def __init__(
        self,
        area: StudyArea,
        space: RoadSearchSpace,
        scorer: Scorer,
        rows: np.ndarray,
        service: Service,
        feedback: Feedback,
    ) -> None:
        if (today := space.existing) is None:
            raise ValueError("Advice needs an existing line.")
        self.today, self.service, self.feedback = today, service, feedback
        self.stretches, self.vetting = Stretches(space, today), Vetting(space, today)
        rows = np.union1d(rows, today.stops)
        covers, weights = [], []
        for share in (1.0, *_OTHER_REACHES):
            coverage = (scorer if share == 1 else _at_reach(area, scorer, share)).coverage(
                rows, feedback
            )
            if coverage is None:
                raise ValueError("Advice needs demand.")
            kept = coverage.weights[:, [POP]] * coverage.reached(today.stops)[:, None]
            covers.append(coverage.cover)
            weights.append(np.hstack([coverage.weights[:, BENEFITS], *[kept] * (share == 1)]))
        # People, places and today's people; then people and places at each other reach.
        self.counting = CountedOnce(hstack(covers, format="csr"), block_diag(*weights))
        self._todays = self.counting.totals([today.stops], feedback)[0]
        self._is_todays = np.isin(np.arange(len(scorer.stops)), today.stops)

    def floors(self, max_loss: float) -> list[float]:
        """Those under the further columns of ``counting`` that keep an option steady."""
        slack = np.append(max_loss, np.tile(STEADY_WITHIN, len(_OTHER_REACHES)))
        return (self._todays[_KEPT:] * (1 - slack / 100)).tolist()

    def weigh(self, pool: Pool) -> Verdicts:
        cut = self.stretches.of(pool)
        metres = [sum(each.gaps.sum() for each in own) for own in cut]
        return self._verdicts(pool.stops(), metres, cut)

    def weigh_alone(self, stretches: list[Stretch]) -> Verdicts:
        """Today's line with each of these as its only change."""
        lines = [each.alone(self.today) for each in stretches]
        stops, metres = [stops for stops, _ in lines], [gaps.sum() for _, gaps in lines]
        return self._verdicts(stops, metres, [[each] for each in stretches])

    def _verdicts(
        self, stops: list[np.ndarray], metres: list[float], cut: list[list[Stretch]]
    ) -> Verdicts:
        today, todays = self.today, self._todays
        served = self.counting.totals(stops, self.feedback)
        change = 100 * np.divide(served - todays, todays, out=0 * served, where=todays > 0)
        minutes = np.array([self.service.minutes(*size) for size in zip(metres, map(len, stops))])
        time_gain = 100 * (1 - minutes / self.service.minutes(today.dist, len(today.stops)))
        made = np.array([sum(each.made for each in own) for own in cut])
        calls = membership(stops, len(self._is_todays)) > 0
        kept, added = calls @ (1.0 * self._is_todays), calls @ (1.0 * ~self._is_todays)
        loss, count = -change[:, _KEPT], self._is_todays.sum()
        level = mildest(made, loss, count)
        passes = (
            index < len(CAUTIOUS) and all(map(self.vetting.passes, own))
            for index, own in zip(level, cut)
        )
        sound = np.fromiter(passes, bool)
        return Verdicts(
            change[:, _BY_REACH], time_gain, loss, made, count - kept + added, sound, level
        )


def _at_reach(area: StudyArea, scorer: Scorer, share: float) -> Scorer:
    radius = share * scorer.demand.radius if scorer.demand else 0.0

    def demand_near(xy: np.ndarray, feedback: Feedback) -> Demand:
        further = radius * max(1 - 1 / share, 0)
        return replace(area.demand_near(boxes.box_around(xy, further), feedback), radius=radius)

    return Scorer(scorer.stops, demand_near)
