"""Searches corridors within the limits, and holds the routes found until some are drawn."""

from __future__ import annotations

from dataclasses import dataclass, field, replace

import numpy as np

from ...feedback import Caveat, Feedback
from ...objectives import DIST, OBJECTIVES, POP
from ...search.counting import Counting
from ...search.front import THINNING, search
from ...search.graph import Graph
from ...search.miss import most_missed
from ...search.states import States
from ...text import tr
from ..figures.comparison import compare
from ..figures.scoring import Scorer
from ..limits import Limits
from ..route import Route
from ..spaces.search_space import SearchSpace
from .corridor import Corridor

_ROUNDING = 1e-9  # of today's people


@dataclass
class Pool:
    """A pool holds routes that are found but not drawn, each as links of its own corridor."""

    corridors: list[Corridor] = field(default_factory=list)
    links: list[np.ndarray] = field(default_factory=list)
    scores: np.ndarray = field(default_factory=lambda: np.zeros((0, len(OBJECTIVES))))

    def __len__(self) -> int:
        return len(self.links)

    def __add__(self, other: Pool) -> Pool:
        scores = np.vstack([self.scores, other.scores])
        return Pool(self.corridors + other.corridors, self.links + other.links, scores)

    def take(self, rows: np.ndarray) -> Pool:
        corridors, links = [self.corridors[n] for n in rows], [self.links[n] for n in rows]
        return Pool(corridors, links, self.scores[rows])

    def stops(self) -> list[np.ndarray]:
        return [each.graph.stops_of(links) for each, links in zip(self.corridors, self.links)]

    def drawn(self, space: SearchSpace, feedback: Feedback) -> list[Route]:
        """Draws the routes in order. Those of one corridor are drawn together, which is faster."""
        routes: dict[int, Route] = {}
        for corridor in dict.fromkeys(self.corridors):
            rows = [row for row, own in enumerate(self.corridors) if own is corridor]
            legs = [corridor.graph.leg[self.links[row]] for row in rows]
            routes.update(zip(rows, space.routes(corridor.legs, legs, feedback)))
        return [routes[row] for row in range(len(routes))]


@dataclass
class Searcher:
    """A searcher finds the front of routes in each corridor, within the limits.

    With a ``stop_cost``, each stop counts as so many metres, and length stands for time.
    """

    scorer: Scorer
    existing: Route | None
    tolerance: float
    max_length: float
    stop_cost: float = 0.0

    def search(self, corridors: list[Corridor], limits: Limits, feedback: Feedback) -> Pool:
        """Returns the front of each corridor, all in one pool.

        The existing line is scored on the way, so that its demand is sampled as the routes' is.
        """
        line = [self.existing] if self.existing else []
        used = [*(each.graph.stop_row for each in corridors), *(each.stops for each in line)]
        limited = self.existing if limits.max_loss is not None else None
        counting = self.scorer.counting(
            np.concatenate(used),
            feedback,
            repeats=any(corridor.may_repeat_a_stop for corridor in corridors),
            line=limited.stops if limited else None,
        )
        self.scorer.score(line, feedback)
        least_kept = [limited.pop * (1 - (limits.max_loss or 0) / 100)] if limited else []
        pool, share = Pool(), 1 / len(corridors)
        for index, corridor in enumerate(corridors):
            part = feedback.part(index * share, (index + 1) * share)
            pool += self._search(corridor, limits, counting, least_kept, part)
        if limited and not self.scorer.counts_once:
            # Two stops beside one of the line's would each be credited with it.
            kept = compare(self.scorer, limited.stops, pool.stops(), feedback).kept[:, POP]
            pool = pool.take(np.flatnonzero(kept >= least_kept[0] * (1 - _ROUNDING)))
        return pool

    def _search(
        self,
        corridor: Corridor,
        limits: Limits,
        counting: Counting,
        floors: list[float],
        feedback: Feedback,
    ) -> Pool:
        graph = replace(corridor.graph, length=corridor.graph.length + self.stop_cost)
        if limits.max_new_stops is None or graph.rationed is None:
            graph = replace(graph, rationed=None)
        else:
            floors = [*floors, int(graph.rationed[0]) - limits.max_new_stops]
        states = self._feasible(graph, corridor.states, limits)
        if states is None:
            return Pool()
        found = search(
            graph,
            states,
            counting,
            tolerance=self.tolerance,
            max_length=self.max_length,
            feedback=feedback,
            floors=floors,
        )
        if corridor.whole and found.links:
            whole = replace(corridor.whole, length=corridor.whole.length + self.stop_cost)
            miss = most_missed(whole, counting, found.scores, self.max_length, feedback)
            text = tr(
                "The stops are too dense to keep every route in the search. By a bound that is "
                "seldom reached, the front falls short by at most {miss:.1f}%. To keep every "
                "route, lower MAX_SPACING or raise INTERVAL."
            )
            miss = np.ceil(10 * (miss + THINNING * self.tolerance)) / 10
            feedback.warn(Caveat(text.format(miss=miss)))
        return Pool([corridor] * len(found.links), found.links, found.scores)

    def _feasible(self, graph: Graph, states: States | None, limits: Limits) -> States | None:
        """Returns the states of the routes that make every required call, or None if none does.

        Those that cannot keep to the other limits are left out too, though some may remain.
        """
        if states and self.stop_cost:
            value = states.value.copy()
            value[:, DIST] = graph.length[states.link]
            states = replace(states, value=value).trimmed(self.max_length)
        for required in limits.required_calls:
            serves = np.isin(graph.stop_row, required.stops)
            states = states and states.requiring(serves).trimmed(self.max_length)
        if states and graph.rationed is not None and limits.max_new_stops is not None:
            spare = limits.max_new_stops - int(graph.rationed[0])
            states = states.within(graph.rationed[graph.head[states.link]], spare)
        return states
