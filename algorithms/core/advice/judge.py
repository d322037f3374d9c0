"""Weighs the many routes that a search finds against today's line."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ..feedback import Feedback
from ..planning.figures.scoring import Scorer
from ..planning.fronts.pool import Pool
from ..planning.route import Route, Way
from ..planning.spaces.road_space import RoadSearchSpace
from ..planning.study_area import StudyArea
from .round_trips import RoundTrips
from .stretches import Stretch, Stretches
from .verdicts import Verdicts, Weigher, time_gains
from .vetting import Vetting


class Judge:
    """A judge weighs any route whose stops are among the ``rows`` that it is made for.

    Its running times are estimates. Those of the options that are shown are worked out in full.
    """

    def __init__(
        self,
        area: StudyArea,
        space: RoadSearchSpace,
        scorer: Scorer,
        rows: np.ndarray,
        trips: RoundTrips,
        feedback: Feedback,
    ) -> None:
        if (today := space.existing) is None:
            raise ValueError("Advice needs an existing line.")
        self.today, self.feedback, self._stops, self._trips = today, feedback, space.stops, trips
        self.stretches, self.vetting = Stretches(space, today), Vetting(space, today)
        self.weigher = Weigher(area, scorer, today, rows, feedback)
        self._minutes: dict[tuple[bytes, bytes], float] = {}

    def way(self, route: Route) -> Way:
        return self._trips.way(route, self._stops, self.today.stops)

    def weigh(self, pool: Pool) -> Verdicts:
        cut = self.stretches.of(pool)
        gaps = [np.concatenate([each.gaps for each in own]) for own in cut]
        return self._verdicts(list(zip(pool.stops(), gaps)), cut)

    def weigh_alone(self, stretches: list[Stretch]) -> Verdicts:
        """Weighs today's line with each of these as its only change."""
        lines = [each.alone(self.today) for each in stretches]
        return self._verdicts(lines, [[each] for each in stretches])

    def _verdicts(
        self, lines: list[tuple[np.ndarray, np.ndarray]], cut: list[list[Stretch]]
    ) -> Verdicts:
        gains = time_gains([self._estimate(*line) for line in lines], self._trips.today.one_way)
        made = np.array([sum(each.made for each in own) for own in cut])
        verdicts = self.weigher.verdicts([stops for stops, _ in lines], gains, made)
        passes = (
            is_cautious and all(map(self.vetting.passes, own))
            for is_cautious, own in zip(verdicts.sound, cut)
        )
        return replace(verdicts, sound=np.fromiter(passes, bool))

    def _estimate(self, stops: np.ndarray, gaps: np.ndarray) -> float:
        if (key := (stops.tobytes(), gaps.tobytes())) not in self._minutes:
            self.feedback.check()
            way = self.way(Route(stops, gaps, self._stops.xy[stops]))
            self._minutes[key] = self._trips.running.estimate(way)
        return self._minutes[key]
