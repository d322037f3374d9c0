"""Algorithm 2 of the paper, with a rank for every route."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ...arrays import lengths, membership
from ...feedback import Feedback
from ...search.dominance import ranks
from ...stops import Stops
from ..figures.scoring import Scorer
from ..route import Route
from .shortlist import shortlist


class Ranking:
    """A ranking scores and ranks routes in the paper's way.

    The routes are given as their numbers and their stops' ids.
    """

    def __init__(
        self,
        stops: Stops,
        numbers: list[int],
        ids: list[list[str]],
        balance: Sequence[float],
        feedback: Feedback,
    ) -> None:
        self.stops, self.numbers = stops, numbers
        self.rows: list[np.ndarray] = []
        row_of = {name: row for row, name in enumerate(stops.ids)}
        for route in ids:
            if len(self.rows) % 5000 == 0:
                feedback.check()
            self.rows.append(np.array([row_of[name] for name in route]))
        members = membership(self.rows, len(stops))
        steps = lengths(np.diff(stops.xy[members.indices], axis=0, append=0))
        steps[members.indptr[1:] - 1] = 0
        dist = np.add.reduceat(steps, members.indptr[:-1])
        self.scores = np.column_stack([Scorer(stops).totals(self.rows, feedback), dist])
        self.ranks = ranks(self.scores, feedback)
        self.front = np.flatnonzero(self.ranks == 1)
        named = shortlist(self.scores[self.front], None, balance)
        self.roles = {int(self.front[row]): roles for row, roles in named.items()}

    def routes(self, feedback: Feedback, *, front_only: bool) -> tuple[list[Route], list[int]]:
        """Returns the routes in the order that they came, and their ranks."""
        chosen = self.front if front_only else np.arange(len(self.rows))
        routes: list[Route] = []
        for index, (pop, poi, _) in zip(chosen.tolist(), self.scores[chosen].tolist()):
            if len(routes) % 5000 == 0:
                feedback.check()
            route = Route.straight(self.rows[index], self.stops.xy)
            route.pop, route.poi, route.number = pop, poi, self.numbers[index]
            route.roles = self.roles.get(index, ())
            routes.append(route)
        return routes, self.ranks[chosen].tolist()
