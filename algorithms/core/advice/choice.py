"""Chooses the advice, or says why today's line should stay."""

from __future__ import annotations

from dataclasses import dataclass, field
from functools import partial
from itertools import islice

import numpy as np

from ..feedback import Feedback
from ..planning.limits import Duty
from ..planning.pool import Pool
from ..planning.road_space import RoadSearchSpace
from ..planning.route import Route
from ..text import tr
from .access import OptionAccess
from .judge import LEAST_GAIN, Judge, Verdicts
from .levels import CAUTIOUS, LEVELS, Level
from .round_trips import Obstacle, RoundTrip, RoundTrips
from .tidying import Allowed, straightened, tidied

CLEARLY_MORE = 2.0  # points of merit by which a modest change must beat standing stops
_SCREENED, _TRIES = 60, 8  # options of a level whose access is estimated; whose return is planned
_CLOSE_MERIT, _LEAST_CLOSE = 0.1, 0.5  # access decides within this share of the best, or points
_MOST_RERUN = 3  # options of a level whose access is checked by the whole timetable


@dataclass(eq=False)
class Candidate:
    option: Pool  # of one route
    route: Route
    level: Level  # the mildest that it fits
    merit: float
    trip: RoundTrip | None
    access: float


@dataclass
class Chooser:
    space: RoadSearchSpace
    judge: Judge
    trips: RoundTrips
    duties: tuple[Duty, ...]  # that advice must do
    access: OptionAccess | None
    feedback: Feedback
    obstacles: set[Obstacle] = field(default_factory=set)  # that ruled out qualified options

    def best(self, level: Level, pool: Pool) -> Candidate | None:
        """The option of a cautious level that could be advised, if any."""

        def allowed(options: Pool, verdicts: Verdicts) -> np.ndarray:
            fits = verdicts.qualifies & (verdicts.level <= LEVELS.index(level))
            return fits & does_duties(options, self.duties)

        sound: list[Candidate] = []
        draw = partial(Pool.drawn, space=self.space, feedback=self.feedback)
        for hopeful, merit in self._hopefuls(pool, allowed):
            if any(
                merit < (_close_to(each.merit) if self.access else each.merit) for each in sound
            ):
                break
            option = straightened(hopeful, self.judge.today, draw)
            if not allowed(option, self.judge.weigh(option))[0]:
                self.obstacles.add(Obstacle.DETOUR)
                continue
            # Undoing a change may undo what it did for access or for the return.
            versions = map(self.candidate, (tidied(option, self.judge, allowed), option))
            sound += islice(filter(self._is_sound, versions), 1)
        if self.access:
            return self._best_for_access(sound)
        return max(sound, key=lambda each: each.merit, default=None)

    def _hopefuls(self, pool: Pool, allowed: Allowed) -> list[tuple[Pool, float]]:
        """A few options that qualify and seem not to lower access, by falling merit."""
        verdicts = self.judge.weigh(pool)
        rows = np.flatnonzero(allowed(pool, verdicts))
        rows = _spread(rows[np.argsort(-verdicts.merit[rows], kind="stable")], _SCREENED)
        if self.access and len(rows):
            changes = self.access.estimates(pool.take(rows).drawn(self.space, self.feedback))
            rows = rows[[change.access >= 0 for change in changes]]
            self.obstacles |= set() if len(rows) else {Obstacle.ACCESS}
        return [(pool.take(np.array([row])), verdicts.merit[row]) for row in _spread(rows, _TRIES)]

    def _best_for_access(self, sound: list[Candidate]) -> Candidate | None:
        """Among those of nearly the most merit. A full rerun must bear out its estimate."""
        least = _close_to(max((each.merit for each in sound), default=0))
        ranked = sorted(sound, key=lambda each: (each.merit < least, -each.access))
        for best in ranked[:_MOST_RERUN]:
            if self.access and best.trip and self.access.rerun(best.route, best.trip).access >= 0:
                return best
            self.obstacles.add(Obstacle.ACCESS)
        return None

    def candidate(self, option: Pool, route: Route | None = None) -> Candidate:
        """``route`` is the option as drawn, if it has been."""
        verdicts, route = (
            self.judge.weigh(option),
            route or option.drawn(self.space, self.feedback)[0],
        )
        level = LEVELS[verdicts.level[0]]
        trip = self.trips.of(route, level)
        access = self.access.estimate(route, trip).access if self.access else 0.0
        return Candidate(option, route, level, float(verdicts.merit[0]), trip, access)

    def _is_sound(self, candidate: Candidate) -> bool:
        lowers_access = Obstacle.ACCESS if candidate.access < 0 else None
        if obstacle := self.trips.obstacle(candidate.trip, candidate.level) or lowers_access:
            self.obstacles.add(obstacle)
        return obstacle is None

    def why_keep(self, pool: Pool) -> str:
        """The furthest test that any cautious option reached, and failed."""
        verdicts = self.judge.weigh(pool)
        left = (
            (verdicts.level < len(CAUTIOUS)) & verdicts.no_slower & does_duties(pool, self.duties)
        )
        if Obstacle.ACCESS in self.obstacles:
            return tr("The options that serve more or run faster would make journeys worse.")
        if Obstacle.RETURN in self.obstacles:
            return tr(
                "The options that gain on the way out leave too many people with no way back."
            )
        if Obstacle.SLOWER in self.obstacles:
            return tr("The options that gain on the way out have a slower round trip.")
        indirect = left & verdicts.worthwhile & verdicts.robust & (verdicts.detours > 0)
        if Obstacle.DETOUR in self.obstacles or indirect.any():
            return tr("The options that gain take today's riders round a detour.")
        if (left & verdicts.worthwhile).any():
            return tr(
                "The options that gain would lose people or places at a shorter or longer reach."
            )
        if left.any():
            text = tr("No cautious option gains {gain:g}% in people, places or running time.")
            return text.format(gain=LEAST_GAIN)
        return tr("No cautious option runs as fast as today's line.")


def _close_to(merit: float) -> float:
    return merit - max(_CLOSE_MERIT * merit, _LEAST_CLOSE)


def _spread(rows: np.ndarray, most: int) -> np.ndarray:
    """The first few, then ever farther apart: options that are alike in merit fail alike."""
    if len(rows) <= most:
        return rows
    return rows[np.unique(np.geomspace(1, len(rows), most).round().astype(int)) - 1]


def advised(standing: Candidate | None, modest: Candidate | None) -> Candidate | None:
    if standing and modest and modest.merit < standing.merit + CLEARLY_MORE:
        return standing
    return modest or standing


def does_duties(pool: Pool, duties: tuple[Duty, ...]) -> np.ndarray:
    """(routes,) bool."""
    wanted = [set(duty.stops.tolist()) for duty in duties]
    calls = (stops.tolist() for stops in pool.stops())
    return np.array([not any(each.isdisjoint(own) for each in wanted) for own in calls], dtype=bool)
