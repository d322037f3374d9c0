"""The search: lines take turns to be planned again, each against all the others."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

import numpy as np

from ..feedback import Feedback
from .fitting import Steps, steps_of
from .moves import Moves
from .numbering import renumbered
from .plans import NEW, Draft
from .redrawing import Redrawing
from .routes import Route
from .turns import Choices, Outcome, Turn
from .workshop import Workshop

# Prices of change, in shares of today's access, so that none is made for next to nothing.
RETIMING, REROUTING, _NEW_STOP = 0.0003, 0.001, 0.0001
_NOISE = 0.0003  # by which a line must beat the one that it would replace, as a sample flatters it


class Search:
    """A search holds a network as drafts of its lines, and improves it a turn at a time."""

    def __init__(self, workshop: Workshop, feedback: Feedback) -> None:
        self._shop, self._ground, self._feedback = workshop, workshop.ground, feedback
        self._generator, self._moves = (
            workshop.generator,
            Moves(workshop.ground.graph, workshop.generator),
        )
        self.drafts = dict(workshop.todays)
        self.standing = workshop.standing(self.drafts)
        self.rerouting, self.most_changes = REROUTING, 0.0
        self.offers: dict[tuple[str, ...], float] = {}  # the gain for each line rerouted there
        self.steps: dict[tuple[str, Route | None], Steps] = {}
        self._closed = [
            key
            for key in self._ground.lines_on_closed_streets(self._ground.today)
            if self._ground.may_reroute(key)
        ]

    def turn(self, out: Sequence[str], *, reroute: bool) -> None:
        """Plans one line again, or one in place of two, or one more."""
        self._feedback.check()
        if not all(key in self.drafts for key in out):
            return
        turn = Turn(self._shop, self.drafts, self.standing, out)
        outcomes = list(self._retimed(turn, out[0])) if len(out) == 1 else []
        if reroute and all(map(self._ground.may_reroute, out)):
            redrawing = Redrawing(self._shop, self._moves, turn, self._drafted, self._feedback)
            outcomes += [turn.outcome(), *(turn.outcome(*lines) for lines in redrawing.lines())]
        now = turn.now._replace(merit=turn.now.merit + _NOISE)
        found = [now, *map(_tidied, filter(None, outcomes))]
        if reroute:
            self._note_offer(out, found)
        best = max(found, key=self._net_merit)
        best = self._renumbered(best) if reroute and best is not now else best
        redrawn = [
            key
            for key, each in best.drafts.items()
            if each is not self.drafts.get(key) and each.plan.route
        ]
        is_plain = len(out) < 2 and len(redrawn) < 2 and not self._shop.panel.is_small
        best = max(
            now, best if is_plain or best is now else self._confirmed(best), key=self._net_merit
        )
        self.drafts, self.standing = best.drafts, best.standing
        self._shop.prices.learn(self.standing)

    def _renumbered(self, outcome: Outcome) -> Outcome:
        """Gives each of today's numbers to the route that is most like it.

        A number brings that line's running times with it, so the outcome must be confirmed.
        """
        shop, swaps = self._shop, renumbered(self._ground, outcome.drafts)
        changes = {old.line_id: shop.removal(old.line_id) for old, _ in swaps.values()}
        changes |= {key: shop.drafter.draft(new) for key, (_, new) in swaps.items()}
        if not (changes and (admitted := shop.keeper.admitted(outcome.drafts, changes))):
            return outcome
        for old, new in swaps.values():
            if steps := self.steps.get((old.line_id, old.route)):
                self.steps[new.line_id, new.route] = steps._replace(minutes=new.minutes)
        more = admitted[1].hours - shop.keeper.provision(outcome.drafts.values()).hours
        standing = outcome.standing._replace(hours=outcome.standing.hours + more)
        change = float(shop.prices.merit(standing) - shop.prices.merit(outcome.standing))
        return _tidied(Outcome(admitted[0], standing, outcome.merit + change))

    def price_of_change(self, drafts: dict[str, Draft]) -> float:
        plans = [each.plan for each in drafts.values()]
        built = self._ground.stops_to_build(self._shop.keeper.provision(drafts.values()))
        # Leaving a closed street outweighs any gain.
        closed = self.lines_on_closed_streets(drafts)
        touched = sum(not plan.is_todays for plan in plans)
        return RETIMING * touched + REROUTING * changes_in(drafts) + _NEW_STOP * built + closed

    def lines_on_closed_streets(self, drafts: dict[str, Draft]) -> int:
        return sum(not drafts[key].plan.moves_stops for key in self._closed)

    def _net_merit(self, outcome: Outcome) -> float:
        changes = changes_in(outcome.drafts)
        if changes > max(self.most_changes, changes_in(self.drafts)):
            return -np.inf
        dearer = (self.rerouting - REROUTING) * changes
        return outcome.merit - self.price_of_change(outcome.drafts) - dearer

    def _note_offer(self, out: Sequence[str], outcomes: list[Outcome]) -> None:
        """Remembers the most that each line rerouted here would gain, over the fewest rerouted."""
        changes = np.array([changes_in(each.drafts) for each in outcomes])
        merits = np.array([each.merit - self.price_of_change(each.drafts) for each in outcomes])
        more = changes - changes.min()
        gains = (merits - merits[more == 0].max())[more > 0] / more[more > 0]
        self.offers[tuple(out)] = REROUTING + float(gains.max(initial=-REROUTING))

    def _confirmed(self, outcome: Outcome) -> Outcome:
        """Searches the network afresh, as a turn sees no change between two lines that are out."""
        shop, prices = self._shop, self._shop.prices
        if shop.panel.is_small:
            standing = shop.standing(outcome.drafts)
        else:
            sample, hours = (
                shop.panel.sample(self._generator),
                outcome.standing.hours - self.standing.hours,
            )
            before, after = (
                shop.sampled_access(each.values(), sample) for each in (self.drafts, outcome.drafts)
            )
            standing = prices.after(self.standing, prices.effect(sample, after - before, hours))
            standing = standing._replace(loss=outcome.standing.loss)
        more = float(prices.merit(standing) - prices.merit(outcome.standing))
        return Outcome(outcome.drafts, standing, outcome.merit + more)

    def _retimed(self, turn: Turn, key: str) -> Iterator[Outcome | None]:
        """Yields the line at its best headways, on its route as it stands and on today's."""
        shop, route = self._shop, self.drafts[key].plan.route
        if route and (choices := turn.choices(key, shop.outliner.of_route(key, route))):
            yield turn.outcome(self._drafted(turn, choices))
        if today := shop.todays.get(key):
            if self.drafts[key] is not today:
                yield turn.outcome(today)
            if choices := turn.choices(key, shop.outliner.of_today(today.line)):
                draft = self._drafted(turn, choices)
                yield turn.outcome(draft)
                if (blend := turn.blended(draft, today)) not in (draft.plan, today.plan):
                    yield turn.outcome(shop.drafter.draft(blend))

    def _drafted(self, turn: Turn, choices: Choices) -> Draft:
        """Gives a plan its trips, and remembers what its other headways would do."""
        shop, (key, route, *_) = self._shop, choices.plan
        draft = shop.drafter.draft(choices.plan)
        todays = None if route else turn.effect(shop.todays[key])
        self.steps[key, route] = steps_of(choices, turn.effect(draft), todays)
        return draft


def changes_in(drafts: dict[str, Draft]) -> int:
    """Counts the lines that are rerouted, added or removed."""
    return sum(each.plan.moves_stops for each in drafts.values())


def _tidied(outcome: Outcome) -> Outcome:
    """Forgets a new line that has been removed again."""
    drafts = outcome.drafts.items()
    kept = {key: each for key, each in drafts if each.line.trips or not key.startswith(NEW)}
    return outcome._replace(drafts=kept)
