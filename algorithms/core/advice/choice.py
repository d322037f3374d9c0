"""Chooses the advice, or says why today's line should stay."""

from __future__ import annotations

from dataclasses import dataclass, field

import numpy as np

from ..arrays import ever_sparser
from ..feedback import Feedback
from ..planning.fronts.pool import Pool
from ..planning.limits import Limits, RequiredCall
from ..planning.route import Route
from ..planning.spaces.road_space import RoadSearchSpace
from ..text import tr
from .access import OptionAccess, does_harm
from .judge import Judge
from .levels import CAUTIOUS, LEVELS, Level
from .round_trips import Obstacle, RoundTrip, RoundTrips
from .verdicts import LEAST_GAIN, time_gains

CLEARLY_MORE = 2.0  # points of merit by which a modest change must beat standing stops
_SCREENED, _TRIES = 30, 8  # options of a level whose access is estimated; whose return is planned
_CLOSE_MERIT, _LEAST_CLOSE = 0.1, 0.5  # access decides within this share of the best, or points
_MOST_RERUN = 3  # options of a level whose access is checked by the whole timetable


@dataclass(eq=False)
class Candidate:
    """A candidate is an option that has been timed in full, with its return if it has one."""

    option: Pool  # of one route
    route: Route
    level: Level  # the mildest that it fits
    merit: float
    trip: RoundTrip | None
    qualifies: bool  # by its running time as worked out in full


@dataclass
class Chooser:
    """A chooser finds the option to advise, and notes what ruled the others out."""

    space: RoadSearchSpace
    judge: Judge
    trips: RoundTrips
    required_calls: tuple[RequiredCall, ...]  # that advice must do
    access: OptionAccess | None
    feedback: Feedback
    obstacles: set[Obstacle] = field(default_factory=set)  # that ruled out qualified options

    def best(self, limits: Limits, pool: Pool) -> Candidate | None:
        """Returns the option within a cautious level's limits that could be advised, if any.

        Among those of nearly the most merit, it has most access. A full rerun must bear that out.
        """
        waiting = self._hopefuls(pool.distinct(), limits)
        clear: list[Candidate] = []
        for _ in range(_MOST_RERUN):
            while waiting and waiting[0][1] >= self._least_merit(clear):
                clear += filter(self._is_clear, [self.candidate(waiting.pop(0)[0])])
            close = (each for each in clear if each.merit >= self._least_merit(clear))
            best = max(close, key=self.access_of, default=None)
            if not (best and best.trip and self.access):
                return best
            if not does_harm(self.access.rerun(best.trip)):
                return best
            self.obstacles.add(Obstacle.ACCESS)
            clear.remove(best)
        return None

    def _least_merit(self, clear: list[Candidate]) -> float:
        """Returns the merit that an option needs to rival these candidates."""
        most = max((each.merit for each in clear), default=-np.inf)
        return most - max(_CLOSE_MERIT * most, _LEAST_CLOSE) if self.access else most

    def _hopefuls(self, pool: Pool, limits: Limits) -> list[tuple[Pool, float]]:
        """Returns a few options that qualify and seem not to lower access, by falling merit.

        They come from all down the list, since options that are alike in merit fail alike.
        """
        verdicts = self.judge.weigh(pool)
        fits = verdicts.within(limits) & makes_required_calls(pool, limits.required_calls)
        rows = np.flatnonzero(verdicts.qualifies & fits)
        rows = ever_sparser(rows[np.argsort(-verdicts.merit[rows], kind="stable")], _SCREENED)
        if self.access and len(rows):
            changes = self.access.estimates(pool.take(rows).drawn(self.space, self.feedback))
            rows = rows[[not does_harm(change) for change in changes]]
            self.obstacles |= set() if len(rows) else {Obstacle.ACCESS}
        return [
            (pool.take(np.array([row])), verdicts.merit[row]) for row in ever_sparser(rows, _TRIES)
        ]

    def candidate(self, option: Pool, route: Route | None = None) -> Candidate:
        """Plans an option's return, and times it in full. ``route`` is its drawing, if any."""
        verdicts = self.judge.weigh(option)
        route = route or option.drawn(self.space, self.feedback)[0]
        level, way = LEVELS[verdicts.level[0]], self.judge.way(route)
        verdicts.time_gain = time_gains([self.trips.running.minutes(way)], self.trips.today.one_way)
        merit, qualifies = float(verdicts.merit[0]), bool(verdicts.qualifies[0])
        return Candidate(option, route, level, merit, self.trips.of(way, level), qualifies)

    def access_of(self, candidate: Candidate) -> float:
        if not (self.access and candidate.trip):
            return -np.inf if self.access else 0.0
        return self.access.of([candidate.trip])[0].access

    def _is_clear(self, candidate: Candidate) -> bool:
        """Tells whether a candidate qualifies with no obstacle, and notes any that stops it."""
        obstacle = self.trips.obstacle(candidate.trip, candidate.level)
        if obstacle is None and self.access and candidate.trip:
            obstacle = Obstacle.ACCESS if does_harm(*self.access.of([candidate.trip])) else None
        if obstacle and candidate.qualifies:
            self.obstacles.add(obstacle)
        return candidate.qualifies and obstacle is None

    def why_keep(self, pool: Pool) -> str:
        """Says why today's line should stay.

        The reason is the furthest test that any cautious option reached, and failed.
        """
        verdicts = self.judge.weigh(pool)
        cautious = (verdicts.level < len(CAUTIOUS)) & makes_required_calls(
            pool, self.required_calls
        )
        left = cautious & verdicts.no_slower
        if Obstacle.ACCESS in self.obstacles:
            return tr("The options that serve more or run faster would make journeys worse.")
        if Obstacle.RETURN in self.obstacles:
            return tr(
                "The options that gain on the way out leave too many people with no way back."
            )
        if Obstacle.SLOWER in self.obstacles:
            return tr("The options that gain on the way out have a slower round trip.")
        if (left & verdicts.worthwhile & verdicts.robust & ~verdicts.sound).any():
            return tr("The options that gain take today's riders round a detour, or off a busway.")
        if (left & verdicts.worthwhile).any():
            return tr(
                "The options that gain would lose people or places at a shorter or longer reach."
            )
        if left.any():
            text = tr("No cautious option gains {gain:g}% in people, places or running time.")
            return text.format(gain=LEAST_GAIN)
        if cautious.any() or not verdicts.no_slower.any():
            return tr("No cautious option runs as fast as today's line.")
        return tr("Every option changes too much to be cautious.")


def advised(standing: Candidate | None, modest: Candidate | None) -> Candidate | None:
    if standing and modest and modest.merit < standing.merit + CLEARLY_MORE:
        return standing
    return modest or standing


def makes_required_calls(pool: Pool, required_calls: tuple[RequiredCall, ...]) -> np.ndarray:
    """Tells which routes make every required call, as a (routes,) mask."""
    done = [
        all(required.is_made_by(stops) for required in required_calls) for stops in pool.stops()
    ]
    return np.array(done, dtype=bool)
