"""The order of a search's turns at one level of change, and the best network that they pass."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from ..feedback import Feedback
from .fitting import Fitter
from .levels import Level
from .provision import OUTSIDE
from .redrawing import running_routes
from .routes import likeness
from .search import REROUTING, RETIMING, Search
from .workshop import Workshop

_MERGERS, _NEW_LINES = 0.3, 0.1  # turns of a round, for each line
_MOST_ROUNDS = {Level.HEADWAYS: 6, Level.FEW_LINES: 10, Level.REDESIGN: 1000}
_MOST_IDLE = {Level.HEADWAYS: 2, Level.FEW_LINES: 3, Level.REDESIGN: 5}  # rounds that gain nothing
_NEARLY = 0.005  # share by which a limit on access may be missed, since the last fitting mends it
_SURVEY_EVERY = 3  # rounds, at the level of a few lines
_MEASURED_EVERY = 20  # turns, or so: each flatters itself, and the prices would follow the drift
_BREACH = 5.0  # of access, that a share by which a limit is broken counts against a network
_OUTBID = 0.7  # of the least offer that would have a place, that a change must be worth


class _Turn(NamedTuple):
    """A turn to come names the lines that are taken out."""

    out: tuple[str, ...]
    reroute: bool


class Campaign:
    """A campaign runs rounds in which each line has a turn, and fits each round's network."""

    def __init__(self, workshop: Workshop, search: Search) -> None:
        self._shop, self._search, self._generator = workshop, search, workshop.generator

    def run(
        self, level: Level, turns: float, feedback: Feedback, *, surveying: bool = False
    ) -> None:
        """Leaves the search at the best network found in about so many turns, and a round at least.

        ``surveying``, a round also finds where a change of route would gain most. It is the second,
        if there are turns for two.
        """
        search, done, idle = self._search, 0, 0
        best = self._score(), search.drafts, search.standing
        survey = int(2 * turns > len(search.drafts)) if surveying else -1
        for number in range(_MOST_ROUNDS[level]):
            planned = list(self._round(level, number, is_survey=number == survey))
            is_spent = done + len(planned) / 2 > turns or idle >= _MOST_IDLE[level]
            if is_spent and number > max(survey, 0):
                break
            self._shop.draw_departures()
            total = max(turns, done + len(planned) * (1 + (survey > number)))
            stretch = -(-len(planned) // max(round(len(planned) / _MEASURED_EVERY), 1))
            for place, row in enumerate(self._generator.permutation(len(planned)), 1):
                feedback.progress(done / total)
                search.turn(planned[row].out, reroute=planned[row].reroute)
                done += 1
                if place % stretch == 0 and place < len(planned):
                    search.standing = self._shop.standing(search.drafts)
            self.measure_and_fit()
            score = self._score()
            idle = 0 if score > (best[0][0], best[0][1] + RETIMING) else idle + 1
            if score > best[0]:
                best = score, search.drafts, search.standing
            elif idle % 2 == 0:  # it has wandered off
                _, search.drafts, search.standing = best
        _, search.drafts, search.standing = best

    def measure_and_fit(self) -> None:
        self._search.standing = self._shop.standing(self._search.drafts)
        self.fit(may_spend=True)

    def fit(self, *, may_spend: bool) -> None:
        search = self._search
        fitter = Fitter(self._shop, search.steps, search.drafts, search.standing, RETIMING)
        fitter.fit(may_spend=may_spend)
        search.drafts, search.standing = fitter.drafts, fitter.standing

    def _score(self) -> tuple[bool, float]:
        """Tells whether the network seems to be within the limits, and how good it is."""
        shop, search = self._shop, self._search
        broken = np.maximum(shop.prices.excess(search.standing) - 1e-9, 0)
        money, others = np.split(broken, [1 + OUTSIDE])
        is_within = not money.any() and others.max() <= (0 if shop.panel.is_small else _NEARLY)
        unserved = shop.ground.guarantees.unserved(shop.keeper.provision(search.drafts.values()))
        is_met = not (len(unserved) or search.lines_on_closed_streets(search.drafts))
        gain = search.standing.gains @ shop.prices.shares - search.price_of_change(search.drafts)
        return bool(is_within and is_met), float(gain - _BREACH * broken.sum() - len(unserved))

    def _round(self, level: Level, number: int, *, is_survey: bool) -> Iterator[_Turn]:
        search, most = self._search, self._shop.ground.limits.max_changes
        running = [(key,) for key in running_routes(self._shop, search.drafts)]
        search.most_changes = {Level.HEADWAYS: 0, Level.FEW_LINES: most}.get(level, np.inf)
        ranked, search.rerouting = (
            sorted(search.offers, key=lambda out: -search.offers[out]),
            REROUTING,
        )
        if level == Level.FEW_LINES:
            least = min((search.offers[out] for out in ranked[:most]), default=0)
            search.rerouting = max(REROUTING, _OUTBID * least)
        if level == Level.HEADWAYS and not is_survey:
            yield from (_Turn(out, False) for out in running)
        elif level == Level.FEW_LINES and number % _SURVEY_EVERY < _SURVEY_EVERY - 1:
            moved = [(key,) for key, each in search.drafts.items() if each.plan.moves_stops]
            open_to_change = list(dict.fromkeys([*ranked[: 2 * most], *moved]))
            yield from (_Turn(out, True) for out in open_to_change)
            # Half of the others follow the prices each time.
            others = [out for out in running if out not in open_to_change]
            yield from (_Turn(out, False) for out in others if self._generator.random() < 0.5)
        else:
            yield from (_Turn(out, True) for out in (*running, *self._mergers()))
            removed = ((key,) for key, each in search.drafts.items() if each.plan.is_removal)
            yield from (_Turn(out, False) for out in removed)
            yield from [_Turn((), True)] * int(np.ceil(_NEW_LINES * len(running)))

    def _mergers(self) -> Iterator[tuple[str, str]]:
        """Yields pairs of lines, the more likely the more stops they share."""
        stops = {
            key: r.out + r.back
            for key, r in running_routes(self._shop, self._search.drafts).items()
            if self._shop.ground.may_reroute(key)
        }
        keys = list(stops)
        for row in self._generator.permutation(len(keys))[: int(np.ceil(_MERGERS * len(keys)))]:
            alike = np.array([likeness(stops[keys[row]], stops[key]) + 1e-3 for key in keys])
            alike[row] = 0
            if alike.any():
                yield keys[row], keys[self._generator.choice(len(keys), p=alike / alike.sum())]
