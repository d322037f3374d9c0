"""Puts a line's cautious options together from the stretches that are each worth making."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..arrays import argmin_by, ever_sparser
from ..feedback import Feedback
from .chains import best_chains
from .choice import Obstacle, Rule
from .judge import Judge, Option
from .levels import CAUTIOUS, Level
from .line_graph import LineGraph, Stretch
from .stretches import StretchFinder

_OF_A_LEVEL = 5  # options, from the best to the smallest


class _Alone(NamedTuple):
    """What a stretch does alone is taken to add up with what others do."""

    margin: float = 0.0
    minutes: float = 0.0  # more, on the way out
    round_minutes: float = 0.0
    loss: float = 0.0
    made: float = 0.0  # on the way out
    made_back: float = 0.0
    stranded: float = 0.0


class Assembler:
    """An assembler weighs each promising stretch as the only change, and chains the best."""

    def __init__(
        self, graph: LineGraph, finder: StretchFinder, judge: Judge, rule: Rule, feedback: Feedback
    ) -> None:
        self._graph, self._judge, self._rule, self._feedback = graph, judge, rule, feedback
        self.obstacles: list[tuple[float, Obstacle]] = []  # with the merit that each ruled out
        self._stretches = graph.todays_stretches
        self._own, alone = len(self._stretches), [_Alone()] * len(self._stretches)
        found = finder.stretches()
        unsound = sorted(finder.unsound, key=finder.margin)[-1:]
        rows = [graph.today.stops, *map(graph.rows, found + unsound)]
        judge.prepare(np.concatenate(rows))
        for done, stretch in enumerate(found):
            feedback.progress(done / len(found))
            if weighed := self._alone(stretch, finder):
                self._stretches.append(stretch)
                alone.append(weighed)
        self._table = dict(zip(_Alone._fields, np.reshape(alone, (-1, len(_Alone._fields))).T))
        for route in filter(None, (graph.route([each], feedback) for each in unsound)):
            if (option := judge.option(route)).margin > 0:
                self.obstacles.append((option.merit, Obstacle.DETOUR))

    def options(self) -> list[Option]:
        """Returns the best few within each cautious level's limits, and the best within none."""
        if not self._stretches:
            return []
        found = [
            each for level in CAUTIOUS for each in self._best(self._limits(level), _OF_A_LEVEL)
        ]
        return list(dict.fromkeys(found + self._best({}, 1)))

    def _alone(self, stretch: Stretch, finder: StretchFinder) -> _Alone | None:
        """Returns None for one that may not be made, or neither gains nor saves time for others."""
        graph, today = self._graph, self._judge.trips.today
        if (route := graph.route([stretch], self._feedback)) is None:
            # Beside a closed street there is no whole line to weigh it on.
            made = graph.space.must_be_built[graph.position[graph.head[stretch.links[:-1]]]].sum()
            minutes = finder.minutes(stretch)
            return _Alone(finder.margin(stretch), minutes, 2 * minutes, 0, made, made)
        option = self._judge.option(route)
        if (trip := option.trip) is None:
            return None
        if not finder.is_needed(stretch):
            if option.margin <= 0 and trip.minutes >= today.minutes:
                return None
            if obstacle := self._rule.on_the_return(trip):
                self.obstacles.append((option.merit, obstacle))
                return None
        return _Alone(
            option.margin,
            trip.one_way - today.one_way,
            (trip.minutes - today.minutes) * (len(trip.ways) > 1),
            option.loss,
            trip.made[0],
            trip.made[-1],
            trip.balance.stranded,
        )

    def _limits(self, level: Level) -> dict[str, float]:
        """Returns the most that each sum over the stretches may be."""
        loss, made = self._rule.limits.most_change(level)
        limits = {
            "loss": loss,
            "made": made,
            "made_back": made,
            "stranded": self._rule.most_stranded,
        }
        return limits | {"minutes": 0, "round_minutes": 0}

    def _best(self, limits: dict[str, float], most: int) -> list[Option]:
        graph, stretches, merit = self._graph, self._stretches, self._table["margin"]
        needs = [
            (-self._table[name], -limit) for name, limit in limits.items() if np.isfinite(limit)
        ]
        for required in self._rule.limits.asked.required_calls:
            if graph.today.stops[0] not in required.stops:
                needs.append(
                    (np.array([required.is_made_by(graph.rows(each)) for each in stretches]), 1)
                )
        values, floors = zip(*needs, (0 * merit, 0))
        ends = np.array([(each.first, each.last) for each in stretches])
        size = 1.0 * (np.arange(len(stretches)) >= self._own)
        chains = best_chains(
            ends,
            len(graph.today.stops),
            merit,
            size,
            np.column_stack(values),
            np.array(floors),
            self._feedback,
        )
        merits, sizes = chains @ merit, chains @ size
        rows = argmin_by(-merits, sizes) if len(merits) else np.zeros(0, dtype=np.int64)
        rows = ever_sparser(rows[np.argsort(-merits[rows], kind="stable")], most)
        routes = (
            graph.route([stretches[n] for n in chains[row].indices], self._feedback) for row in rows
        )
        return [self._judge.option(route) for route in routes if route]
