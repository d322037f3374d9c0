"""Finds the best few routes for the gap of one turn, and gives them numbers and trips."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from functools import reduce

import numpy as np

from ..feedback import Feedback
from .breeding import bred
from .courses import Outline
from .moves import Moves
from .numbering import Numbered, numbered
from .plans import NEW, Draft, Plan
from .routes import Form, Route, form_of
from .turns import Choices, Turn
from .workshop import Workshop

_FINALISTS, _DRAFTED = 4, 2  # routes that are valued on the whole sample, and given trips
_PAIRS_TRIED, _PAIRS_SCREENED = 60, 8  # of routes that fill the gap together
_OWN_ROUTES = 3  # of a line's patterns today, that moves start from
_TWIN = 0.75  # of the stops of each in common, at which two lines are one
_QUICKEST_NEW_LEG = 0.75  # of the time that buses nearby would take


class Redrawing:
    """A redrawing seeks routes in place of a turn's lines. ``drafted`` gives a plan its trips."""

    def __init__(
        self,
        workshop: Workshop,
        moves: Moves,
        turn: Turn,
        drafted: Callable[[Turn, Choices], Draft],
        feedback: Feedback,
    ) -> None:
        self._shop, self._moves, self._turn = workshop, moves, turn
        self._ground, self._drafted, self._feedback = workshop.ground, drafted, feedback
        drafts, out = turn.now.drafts, turn.out
        self._running = running_routes(workshop, drafts)
        self._others = [{*r.out, *r.back} for key, r in self._running.items() if key not in out]
        self._unused = [key for key in workshop.todays if key in out or drafts[key].plan.is_removal]
        fresh = (f"{NEW}{number}" for number in range(len(drafts) + 2))
        self._new_ids = [key for key in fresh if key in out or key not in drafts]

    def lines(self) -> Iterator[tuple[Draft, ...]]:
        """Yields single lines, and then a pair."""
        for drafts in (*self._single(), *self._pair()):
            if min(map(self._shop.drafter.pace_on_new_legs, drafts)) >= _QUICKEST_NEW_LEG:
                yield drafts

    def _single(self) -> Iterator[tuple[Draft]]:
        turn, todays, out = self._turn, self._ground.routes, self._turn.out
        own = [self._running[key] for key in out if key in self._running]
        own += [route for key in out for route in todays.get(key, [])[:_OWN_ROUTES]]
        others = [*self._running.values(), *(each[0] for each in todays.values())]
        routes = bred(
            self._moves,
            own,
            others,
            lambda route: self._screened([route])[0],
            self._feedback,
            joining=len(out) > 1,
        )
        best = dict.fromkeys(self._numbered([route])[0] for route in routes[: 2 * _FINALISTS])
        # A line's own route has been valued already.
        valued = {(key, turn.now.drafts[key].plan.route) for key in out if len(out) == 1}
        finalists = [each for each in best if each not in valued][:_FINALISTS]
        found = filter(None, (turn.choices(each[0], self._outline(each)) for each in finalists))
        for choices in sorted(found, key=lambda each: -each.merit)[:_DRAFTED]:
            yield (self._drafted(turn, choices),)

    def _pair(self) -> Iterator[tuple[Draft, Draft]]:
        """Yields the best two routes made of those that are out, each planned beside the other."""
        own = [self._running[key] for key in self._turn.out if key in self._running]
        screened: dict[tuple[Route, Route], tuple[float, tuple[float, ...]]] = {}
        for _ in range(_PAIRS_TRIED if own else 0):
            pair = self._moves.two_routes(own)
            if pair and pair not in screened and np.isfinite((found := self._screened(pair))[0]):
                screened[pair] = found
                if len(screened) == _PAIRS_SCREENED * len(own):
                    break
        if not screened:
            return
        pair = max(screened, key=lambda each: screened[each][0])
        first, second = self._numbered(pair)
        drafts = [self._shop.drafter.draft(Plan(*second, screened[pair][1]))]
        for line in (first, second):
            turn = self._turn.beside(drafts[-1])
            if not (choices := turn.choices(line[0], self._outline(line))):
                return
            drafts.append(self._drafted(turn, choices))
        yield drafts[1], drafts[2]

    def _screened(self, routes: Sequence[Route]) -> tuple[float, tuple[float, ...]]:
        """Returns the rough merit of some routes together, and their headways."""
        graph, ways = self._ground.graph, [way for route in routes for way in route.ways]
        calls = (
            [way for route in routes for way in self._shop.drafter.calls(route)]
            if all(map(graph.is_open, ways))
            else []
        )
        if not (calls and self._turn.may_fit(calls)):
            return -np.inf, ()
        lines = self._numbered(routes)
        if not all(
            self._ground.forms.get(key, Form()).admits(form_of(route, graph))
            for key, route in lines
        ):
            return -np.inf, ()
        if any(self._is_as_today(*line) for line in lines) or self._has_a_twin(routes):
            return -np.inf, ()
        return self._turn.screened(lines[0][0], reduce(Outline.plus, map(self._outline, lines)))

    def _is_as_today(self, line_id: str, route: Route) -> bool:
        """Tells whether a line has that very route today, and no branch that it would lose."""
        return self._ground.patterns.get(line_id) == set(self._shop.drafter.calls(route))

    def _has_a_twin(self, routes: Sequence[Route]) -> bool:
        """Tells whether a route is all but another line's, which should run more often instead."""
        own = [{*route.out, *route.back} for route in routes]
        return any(
            len(stops & other) >= _TWIN * max(len(stops), len(other))
            for number, stops in enumerate(own)
            for other in (*self._others, *own[:number])
        )

    def _outline(self, line: Numbered) -> Outline:
        return self._shop.outliner.of_route(*line)

    def _numbered(self, routes: Sequence[Route]) -> list[Numbered]:
        return numbered(self._ground, routes, self._unused, self._new_ids, self._turn.out)


def running_routes(workshop: Workshop, drafts: dict[str, Draft]) -> dict[str, Route]:
    """Returns the route of each line that runs, or its main one."""
    return {
        key: each.plan.route or workshop.ground.routes[key][0]
        for key, each in drafts.items()
        if not each.plan.is_removal
    }
