"""Chooses the advice, or says why today's line should stay."""

from __future__ import annotations

from dataclasses import dataclass, field

import numpy as np

from ..feedback import Feedback
from ..planning.limits import Duty
from ..planning.pool import Pool
from ..planning.road_space import RoadSearchSpace
from ..planning.route import Route
from ..text import tr
from .access import OptionAccess
from .judge import LEAST_GAIN, Judge, Verdicts
from .levels import CAUTIOUS, LEVELS, STANDING, Level
from .round_trips import Obstacle, RoundTrip, RoundTrips
from .tidying import tidied

CLEARLY_MORE = 2.0  # points of merit by which a modest change must beat standing stops
_TRIES = 9  # options of a front, ever farther apart in merit, as neighbours fail alike
_CLOSE_MERIT = 0.75  # share of the best merit above which access decides
_MOST_RERUN = 3  # options of a level whose access is checked by the whole timetable


@dataclass(eq=False)
class Candidate:
    option: Pool  # of one route
    route: Route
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
    obstacles: set[Obstacle] = field(
        default_factory=set
    )  # what ruled out options that had qualified

    def best(self, level: Level, pools: list[Pool]) -> Candidate | None:
        """The option of a cautious level that could be advised, if any."""
        sound = [each for pool in pools if pool for each in self._sound(level, pool)]
        if self.access is None:
            return max(sound, key=lambda each: each.merit, default=None)
        for _ in range(min(len(sound), _MOST_RERUN)):
            top = max(each.merit for each in sound)
            close = (each for each in sound if each.merit >= min(top, _CLOSE_MERIT * top))
            best = max(close, key=lambda each: (each.access, each.merit))
            if best.trip and self.access.rerun(best.route, best.trip).access >= 0:
                return best
            self.obstacles.add(Obstacle.ACCESS)
            sound.remove(best)
        return None

    def _sound(self, level: Level, pool: Pool) -> list[Candidate]:
        """The first few in order of merit that qualify, both ways."""

        def allowed(options: Pool, verdicts: Verdicts) -> np.ndarray:
            fits = verdicts.qualifies & (verdicts.level <= LEVELS.index(level))
            return fits & does_duties(options, self.duties)

        verdicts = self.judge.weigh(pool)
        rows = np.flatnonzero(allowed(pool, verdicts))
        rows = rows[np.argsort(-verdicts.merit[rows], kind="stable")]
        tries = np.unique(np.geomspace(1, max(len(rows), 1), _TRIES).astype(int))[: len(rows)]
        found: list[Candidate] = []
        for row in rows[tries - 1]:
            if found and (not self.access or verdicts.merit[row] < _CLOSE_MERIT * found[0].merit):
                break
            candidate = self.candidate(tidied(pool.take(np.array([row])), self.judge, allowed))
            if obstacle := self._obstacle(candidate):
                self.obstacles.add(obstacle)
            else:
                found.append(candidate)
        return found

    def candidate(self, option: Pool, route: Route | None = None) -> Candidate:
        """``route`` is the option as drawn, if it has been."""
        verdicts, route = (
            self.judge.weigh(option),
            route or option.drawn(self.space, self.feedback)[0],
        )
        trip = self.trips.of(route, may_build=LEVELS[verdicts.level[0]] is not STANDING)
        access = self.access.estimate([route], trip)[0].access if self.access else 0.0
        return Candidate(option, route, float(verdicts.merit[0]), trip, access)

    def _obstacle(self, candidate: Candidate) -> Obstacle | None:
        lowers_access = Obstacle.ACCESS if candidate.access < 0 else None
        return self.trips.obstacle(candidate.trip) or lowers_access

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
        if self.obstacles:
            return tr("The options that gain on the way out have a slower round trip.")
        if (left & verdicts.worthwhile & verdicts.robust & (verdicts.detours > 0)).any():
            return tr("The options that gain take today's riders round a detour.")
        if (left & verdicts.worthwhile).any():
            return tr(
                "The options that gain would lose people or places at a shorter or longer reach."
            )
        if left.any():
            text = tr("No cautious option gains {gain:g}% in people, places or running time.")
            return text.format(gain=LEAST_GAIN)
        return tr("No cautious option runs as fast as today's line.")


def advised(standing: Candidate | None, modest: Candidate | None) -> Candidate | None:
    if standing and modest and modest.merit < standing.merit + CLEARLY_MORE:
        return standing
    return modest or standing


def does_duties(pool: Pool, duties: tuple[Duty, ...]) -> np.ndarray:
    """(routes,) bool."""
    wanted = [set(duty.stops.tolist()) for duty in duties]
    calls = (stops.tolist() for stops in pool.stops())
    return np.array([not any(each.isdisjoint(own) for each in wanted) for own in calls], dtype=bool)
