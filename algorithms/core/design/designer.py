"""Designs networks at each level of change and for less and more money, and advises on one."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ..errors import UserError
from ..feedback import Feedback
from ..text import called, tr
from .campaign import Campaign
from .edit_rows import EditRows
from .ground import Ground
from .levels import Level, level_names
from .plans import Draft
from .prices import Standing, Targets
from .provision import OUTSIDE
from .search import Search, changes_in
from .verdict import Verdict
from .workshop import Workshop

OTHER_BUDGETS = (0.9, 1.1)  # of BUDGET and FLEET, to show what less and more money would do
WORTH_ADVISING = 0.001  # of today's access
_USUAL_STOPS = 800  # of a network that gets as many turns as EFFORT says; a larger gets fewer
_LOWER_LEVEL = 0.15  # of the turns, for each level below the one that was asked for
_TURNS_TO_SPARE = 5  # for each line, at which the other budgets get a round too
_ATTEMPTS = 5  # to fit a network to the limits as they are measured in the end
_MENDABLE = frozenset({"BUDGET", "FLEET", "PERIODS", "MAX_WORSE_OFF"})  # by other headways
_CAUTION = 0.9  # of MAX_WORSE_OFF, that the search aims at: it sees fewer than there are
_IN_HAND = 0.001  # share by which a limit that was missed is then aimed within


@dataclass
class Design:
    """A design is a network that the search has made, with its figures."""

    level: Level
    budget: float  # percent of today's hours that it was made for
    drafts: dict[str, Draft]  # of the lines that may change
    standing: Standing  # as the search saw it
    rows: EditRows
    verdict: Verdict
    warnings: list[str]  # of building it
    number: int = 0  # PathIndex

    @cached_property
    def changed(self) -> dict[str, Draft]:
        return {key: each for key, each in self.drafts.items() if not each.plan.is_todays}

    @property
    def changes(self) -> int:
        """Counts the lines that are rerouted, added or removed."""
        return changes_in(self.drafts)

    def betters(self, other: Design) -> bool:
        """Tells whether it is no worse on access, hours, lines changed or the limits."""
        own, others = (
            (each.verdict.gain, -each.verdict.hours, -each.changes) for each in (self, other)
        )
        keeps_as_many = not self.verdict.breaches or bool(other.verdict.breaches)
        return keeps_as_many and all(a >= b for a, b in zip(own, others))


@dataclass
class Front:
    """A front holds the designs that cannot be bettered, the most cautious and cheapest first."""

    designs: list[Design]
    advised: Design | None  # None to keep today's network
    nearest: Design  # the best that was made for the limits, whether or not it keeps them
    today: Verdict
    binding: list[str]  # the limits that held that one back

    def chosen(self, number: int | None) -> Design | None:
        """Returns the design of that PathIndex, or else the advised."""
        if number is None:
            return self.advised
        if not 1 <= number <= len(self.designs):
            text = tr(
                "PATH_INDEX is {number}, and the networks found are {count}. Lower or clear it."
            )
            raise UserError(text.format(number=number, count=len(self.designs)))
        return self.designs[number - 1]


class Designer:
    """A designer runs one search through the levels, and then from its best for other budgets."""

    def __init__(self, ground: Ground, seed: int, feedback: Feedback) -> None:
        self._ground, self._feedback = ground, feedback
        self._today = Verdict.of(ground, ground.meter.today[0], feedback.part(0, 0.5))
        generator, targets = np.random.default_rng(seed), self._targets(1)
        self.workshop = Workshop(
            ground,
            targets._replace(worse_off=_CAUTION * targets.worse_off),
            generator,
            feedback.part(0.5, 1),
        )
        self._search = Search(self.workshop, feedback)
        self._campaign = Campaign(self.workshop, self._search)

    def front(self, effort: int, feedback: Feedback) -> Front:
        ground, search, prices = self._ground, self._search, self.workshop.prices
        turns = effort * min(1, (_USUAL_STOPS / len(ground.today.served)) ** 0.5)
        top, designs, done = ground.limits.level, [], 0.0
        for level in map(Level, range(top + 1)):
            share = _LOWER_LEVEL if level < top else 1 - _LOWER_LEVEL * top
            part = feedback.part(0.8 * done, 0.8 * (done := done + share))
            self._campaign.run(
                level, share * turns, part.part(0, 0.9), surveying=level < min(top, 1)
            )
            designs.append(self._finished(level, 1, part.part(0.9, 1)))
        best = search.drafts, search.standing, prices.prices, prices.targets, search.steps
        binding = self._binding()
        for number, money in enumerate(OTHER_BUDGETS):
            part = feedback.part(0.8 + number / 10, 0.9 + number / 10)
            search.drafts, search.standing, prices.prices, targets, steps = best
            search.steps, aims = dict(steps), self._targets(money)
            prices.targets = targets._replace(hours=aims.hours, vehicles=aims.vehicles)
            self._campaign.fit(may_spend=True)
            if self.workshop.panel.is_small or turns >= _TURNS_TO_SPARE * len(search.drafts):
                self._campaign.run(Level.HEADWAYS, 1, part.part(0, 0.8))
            else:
                self._campaign.measure_and_fit()
            designs.append(self._finished(top, money, part.part(0.8, 1)))
        prices.prices, prices.targets = best[2:4]
        return _front_of(designs, self._today, binding)

    def _binding(self) -> list[str]:
        """Names the limits that have a price, and those that keep lines from changing at all."""
        budget, fleet, periods, worse_off, loss = map(np.max, self.workshop.prices.by_limit())
        scope, limits = self._ground.scope, self._ground.limits
        limits_and_holds = (
            ("MAX_WORSE_OFF", worse_off or not limits.max_worse_off),
            ("MAX_LOSS", limits.level and (loss or not limits.max_loss)),
            ("FLEET", fleet),
            (tr("no period's access may fall"), periods),
            ("BUDGET", budget),
            ("FIXED", scope.fixed),
            (tr("the buses kept for stops beyond the data"), scope.anchored),
            ("LEVEL", limits.level < Level.REDESIGN),
        )
        return [called(name) for name, binds in limits_and_holds if binds] or [called("BUDGET")]

    def _targets(self, money: float) -> Targets:
        limits, today = self._ground.limits, self._ground.operation
        return Targets(
            max(today.hours * limits.budget / 100 * money, 1e-3),
            max(np.floor(today.vehicles * limits.fleet / 100 * money + 1e-9), 1),
            np.zeros(OUTSIDE),
            np.full(self._ground.residents.weights.shape[1], limits.max_worse_off / 100),
            limits.loss_aimed_at,
        )

    def _finished(self, level: Level, money: float, feedback: Feedback) -> Design:
        """Measures the search's network in full, and fits it again while it misses a limit."""
        search, attempts = self._search, _ATTEMPTS if money == 1 else 1
        may_replan = level == self._ground.limits.level
        for attempt in range(1, attempts + 1):
            part = feedback.part((attempt - 1) / attempts, attempt / attempts)
            design = self._measured(level, money, part)
            if not _MENDABLE.intersection(design.verdict.breaches) or attempt == attempts:
                break
            self._aim_by(design.verdict, attempt)
            self._campaign.fit(may_spend=False)
            if may_replan and (search.drafts == design.drafts or attempt == attempts - 2):
                self._campaign.run(Level.HEADWAYS, 1, part.part(1, 1))
                may_replan = False
            if search.drafts == design.drafts:
                break
        text = tr("{level}, for {hours:,.0f} hours: access changes by {gain:+.1%}.")
        words = {"hours": design.verdict.hours, "gain": design.verdict.gain}
        feedback.info(text.format(level=level_names()[level], **words))
        return design

    def _measured(self, level: Level, money: float, feedback: Feedback) -> Design:
        ground, drafts, said = self._ground, self._search.drafts, feedback.muted()
        rows, verdict = EditRows(ground, self.workshop.drafter, drafts), self._today
        if changed := [each for each in drafts.values() if not each.plan.is_todays]:
            network = rows.network(changed, said.part(0, 0.2))
            verdict = Verdict.of(ground, network, feedback.part(0.2, 1))
        return Design(
            level,
            ground.limits.budget * money,
            drafts,
            self._search.standing,
            rows,
            verdict,
            said.warnings,
        )

    def _aim_by(self, verdict: Verdict, misses: int) -> None:
        """Moves each target that was missed, by as much as the search's own figure was out."""
        prices, standing, limit = self.workshop.prices, self._search.standing, self._targets(1)
        aim, in_hand = prices.targets, _IN_HAND * misses
        if "BUDGET" in verdict.breaches:
            aim = aim._replace(
                hours=max(standing.hours.sum() - verdict.hours + limit.hours - misses / 60, 1e-3)
            )
        if "FLEET" in verdict.breaches:
            aim = aim._replace(
                vehicles=max(standing.vehicles.max() - verdict.vehicles + limit.vehicles, 1)
            )
        gains = np.where(verdict.gains < 0, standing.gains - verdict.gains + in_hand, aim.gains)
        over = verdict.worse_off - limit.worse_off
        worse_off = np.where(over > 0, prices.worse_off(standing) - over - in_hand, aim.worse_off)
        prices.targets = aim._replace(gains=gains, worse_off=np.maximum(worse_off, 0))


def _front_of(designs: list[Design], today: Verdict, binding: list[str]) -> Front:
    kept: list[Design] = []
    for design in (each for each in designs if each.changed):
        if not any(other.betters(design) for other in kept):
            kept = [*(other for other in kept if not design.betters(other)), design]
    if not today.breaches:
        kept = [
            each
            for each in kept
            if each.verdict.gain >= WORTH_ADVISING or each.verdict.hours < today.hours
        ]
    kept.sort(key=lambda each: (each.level, each.verdict.hours))
    for number, design in enumerate(kept, 1):
        design.number = number
    least = -np.inf if today.breaches else WORTH_ADVISING
    within = [each for each in kept if not each.verdict.breaches and each.verdict.gain >= least]
    advised = max(within, key=lambda each: each.verdict.gain, default=None)
    return Front(kept, advised, designs[-1 - len(OTHER_BUDGETS)], today, binding)
