"""What each of many options for one line does to journeys, within a few seconds."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

import numpy as np
from scipy.spatial import cKDTree

from ..boxes import box_around
from ..feedback import Feedback
from ..geography import Geography
from ..gtfs.directions import Direction
from ..gtfs.feed import Feed
from .access import Accessibility, Change, per_person
from .cells import Cells, Weighted, fitting_side, pooled
from .courses import Option
from .district import read_district
from .quick import QuickAccess
from .replacing import route_of, without_line
from .settings import JourneySettings
from .timetable import Projector, build_timetable

# What a few seconds pay for. A search costs about its departures times its cells times the stops.
_DEPARTURES = 7
_CELLS_BY_STOPS = 600_000
_FEWEST_CELLS, _MOST_CELLS = 200, 600  # of people, and as many of places
_CROW_SPEED = 10.0  # km/h from door to door, as the crow flies, that a town's buses seldom better
_DOUBLING = (800.0, 2400.0)  # metres from the line beyond which cells are twice, then four times


class LineJourneys:
    """Built once for a line of the first feed. ``today`` is that line, timed as the options are.

    It covers the people and places that the line can matter to: those in the box that reaches as
    far from it as a journey goes. Cells are smallest beside the line, where a moved stop is felt.
    Every option runs today's trips at today's pace; see ``Departures``.
    """

    def __init__(
        self,
        area: Geography,
        feeds: Sequence[Feed],
        to_metres: Projector,
        settings: JourneySettings,
        line: Direction,
        today: Option,
        feedback: Feedback,
    ) -> None:
        settings = replace(settings.for_access(), departures=settings.departures or _DEPARTURES)
        timetable = build_timetable(feeds, to_metres, settings, feedback, route_of(feeds[0], line))
        timetable, self._departures = without_line(timetable, feeds[0], line, to_metres, feedback)
        around = box_around(today.xy, _CROW_SPEED * 1000 / 60 * settings.cutoff)
        streets, people, places = read_district(area, timetable.xy, settings, feedback, around)
        stops = ((timetable.xy >= around[0]) & (timetable.xy <= around[1])).all(axis=1).sum()
        most = int(np.clip(_CELLS_BY_STOPS / max(stops, 1), _FEWEST_CELLS, _MOST_CELLS))
        cells = _graded(people, today, most), _graded(places, today, most)
        self._access = Accessibility.of(timetable, streets, *cells, settings, feedback.part(0, 0.5))
        self._quick = QuickAccess(self._access, feedback.part(0.5, 1))
        self._today, self._mirrored = today, Option(today.out)
        self._before: dict[tuple[object, Option], np.ndarray] = {}
        self.period, self.cutoff = timetable.period, settings.cutoff
        self._people = self._access.people.weights[:, 0]
        self.cells = len(self._access.people), len(self._access.places)
        self.residents = float(self._people.sum())  # that ``Change.access`` is the mean of

    def scores(self, options: Sequence[Option], feedback: Feedback) -> list[Change]:
        """Quick estimates. An option with no return is set against today's line with none."""
        self._quick.prepare(np.vstack([each.xy for each in (self._today, *options)]), feedback)
        changes = []
        for done, option in enumerate(options):
            feedback.progress(done / len(options))
            changes.append(self._change(self._quick, option, feedback))
        return changes

    def rerun(self, option: Option, feedback: Feedback) -> Change:
        """By searching the whole timetable again."""
        return self._change(self._access, option, feedback)

    def places_today(self, feedback: Feedback) -> float:
        """Within reach of the mean resident, as ``rerun`` counts them."""
        return per_person(self._today_by(self._access, self._today, feedback), self._people)

    def _change(
        self, method: QuickAccess | Accessibility, option: Option, feedback: Feedback
    ) -> Change:
        today = self._today if option.back else self._mirrored
        before = self._today_by(method, today, feedback.part(0, 0))
        after = method.with_line(option.xy, self._departures.runs(option, today), feedback)
        return Change.between(before, after, self._people)

    def _today_by(
        self, method: QuickAccess | Accessibility, today: Option, feedback: Feedback
    ) -> np.ndarray:
        key = type(method), today
        if key not in self._before:
            runs = self._departures.runs(today, today)
            self._before[key] = method.with_line(today.xy, runs, feedback)
        return self._before[key]


def _graded(points: Weighted, today: Option, most: int) -> Cells:
    scale = 2.0 ** np.searchsorted(_DOUBLING, cKDTree(today.out.xy).query(points.xy)[0])
    return pooled(points, fitting_side(points.xy, most, scale) * scale)
