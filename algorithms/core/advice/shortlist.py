"""The options that are shown, and the few of them that are worth a name."""

from __future__ import annotations

import numpy as np

from .. import roles
from ..planning.fronts.planner import number_by_length
from ..planning.fronts.pool import Pool
from ..planning.route import Route
from ..search.front import thin
from .choice import Candidate, Chooser, makes_required_calls
from .levels import CAUTIOUS, LEVELS
from .options import Fronts


class Shown:
    """The shown options are those of every front, thinned, with each distinct route once."""

    def __init__(self, pools: Fronts, chooser: Chooser, tolerance: float) -> None:
        self._chooser, feedback = chooser, chooser.feedback
        thinned = (pool.take(thin(pool.scores, tolerance, feedback)) for pool in pools if pool)
        pool = sum(thinned, Pool())
        # An option that passes for cautious must do all that those do.
        bold = chooser.judge.weigh(pool).level >= len(CAUTIOUS)
        if len(honest := np.flatnonzero(bold | makes_required_calls(pool, chooser.required_calls))):
            pool = pool.take(honest)
        self._options: dict[object, tuple[Route, Pool]] = {}
        for row, route in enumerate(pool.drawn(chooser.space, feedback)):
            self._options.setdefault(route.identity, (route, pool.take(np.array([row]))))
        self.shortlist: list[Candidate] = []
        self.candidates: dict[Route, Candidate] = {}  # those whose return has been planned

    @property
    def routes(self) -> list[Route]:
        return [route for route, _ in self._options.values()]

    @property
    def pool(self) -> Pool:
        return sum((option for _, option in self._options.values()), Pool())

    def name_best_of_each_level(self, sound: list[Candidate], choice: Candidate | None) -> None:
        """Shortlists each level's best: one that could be advised, or else that of most merit."""
        judge, picks = self._chooser.judge, {}
        verdicts, options = judge.weigh(self.pool), list(self._options.values())
        for candidate in sorted(sound, key=lambda each: (each is choice, each.merit)):
            picks[LEVELS.index(candidate.level)] = candidate
        for level in set(verdicts.level.tolist()) - picks.keys():
            rows = np.flatnonzero(verdicts.level == level)
            route, option = options[
                rows[np.lexsort((verdicts.merit[rows], verdicts.qualifies[rows]))[-1]]
            ]
            picks[level] = self._chooser.candidate(option, route)
        for level, candidate in sorted(picks.items()):
            self._name(candidate, *(roles.ADVISED,) * (candidate is choice), LEVELS[level].role)

    def plan_every_return(self) -> None:
        for route, option in self._options.values():
            if route not in self.candidates:
                self.candidates[route] = self._chooser.candidate(option, route)

    def name_best_for_journeys(self) -> None:
        """Reruns the shortlist and the option that seems best, and names the best of those."""
        if (chooser := self._chooser).access is None:
            return
        planned = [self.candidates[route] for route in self.routes]
        chooser.access.of([each.trip for each in planned if each.trip])  # cheaper all at once
        rivals = [*self.shortlist, max(planned, key=chooser.access_of)]
        for trip in filter(None, (each.trip for each in rivals)):
            chooser.access.rerun(trip)
        self._name(max(rivals, key=chooser.access_of), roles.BEST_FOR_JOURNEYS)

    def numbered(self) -> tuple[list[Route], Pool]:
        """Numbers the routes, shortest first, and returns them in that order with their pool."""
        number_by_length(self.routes)
        self._options = dict(sorted(self._options.items(), key=lambda item: item[1][0].number))
        return self.routes, self.pool

    def _name(self, candidate: Candidate, *names: str) -> None:
        candidate.route.roles += names
        self._options[candidate.route.identity] = candidate.route, candidate.option
        self.candidates[candidate.route] = candidate
        if candidate not in self.shortlist:
            self.shortlist.append(candidate)
