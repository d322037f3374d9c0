"""Fits a network to its limits, and spends what is left, by steps up and down the headways.

It makes no search of journeys, but goes by what each line's last turn found.
"""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from .headways import NO_SERVICE, is_smooth
from .plans import Draft, Plan
from .prices import Effect, Standing
from .provision import OUTSIDE
from .routes import Route
from .turns import Choices
from .workshop import Workshop

_MOST_COUNTS = 8  # of the vehicles, which steps change by more or less than was expected
_TRIES_TO_A_LINE, _TRIES_MEASURED = 1, 20  # the second in a small town, where each is measured
_GIVING_UP = 2  # tries for each step that there is, after which no pair is sought to save money
_PAIRED = 60  # steps up, and steps down, that are tried two at a time
_WORTH_A_STEP = 0.00005  # of today's access
_NOISE = 0.25  # of what a step down loses, that the step up which it pays for must gain besides
_MONEY_FIRST = 1000.0  # times any other limit, that the hours and the vehicles count


class Steps(NamedTuple):
    """Steps are what a line adds at each headway, in each period. None stands for today's trips."""

    headways: list[float | None]
    table: Effect
    minutes: tuple[int, ...]


class _Step(NamedTuple):
    """A step is another plan for one line, and about what it would change."""

    plan: Plan
    effect: Effect


def steps_of(choices: Choices, drafted: Effect, todays: Effect | None) -> Steps:
    """Sets a table of choices level with what the best of them adds, now that it has trips."""
    headways: list[float | None] = choices.menu.minutes.tolist()
    rows = np.array([[headways.index(each) for each in choices.plan.headways]])
    table = choices.table.minus(choices.table.on(rows).minus(drafted))
    if todays:
        headways.append(None)
        table = Effect(*(np.concatenate([rows, row[None]]) for rows, row in zip(table, todays)))
    return Steps(headways, table, choices.plan.minutes)


class Fitter:
    """A fitter changes the headways of some drafts, a step or two at a time."""

    def __init__(
        self,
        workshop: Workshop,
        steps: dict[tuple[str, Route | None], Steps],
        drafts: dict[str, Draft],
        standing: Standing,
        retiming: float,
    ) -> None:
        self._shop, self._prices, self._steps, self._retiming = (
            workshop,
            workshop.prices,
            steps,
            retiming,
        )
        self.drafts, self.standing = drafts, standing
        self._tried: set[tuple[Plan, ...]] = set()
        self._known: dict[Draft, list[_Step]] = {}
        self._weights = np.ones(len(self._prices.prices))
        self._weights[: 1 + OUTSIDE] = _MONEY_FIRST

    def fit(self, *, may_spend: bool) -> None:
        """Meets the hours and the vehicles if any steps can, and does what it may for the rest."""
        tries = (
            _TRIES_MEASURED if self._shop.panel.is_small else _TRIES_TO_A_LINE * len(self.drafts)
        )
        for _ in range(_MOST_COUNTS):
            self.standing = self.standing._replace(vehicles=self._shop.vehicles(self.drafts))
            before = self.drafts
            while tries > 0 or self._is_over_on_money():
                tries -= not self._is_over_on_money()
                if not self._step(may_spend=may_spend):
                    break
            if self.drafts is before:
                return
            may_spend = False

    def _is_over_on_money(self) -> bool:
        return bool(self._prices.excess(self.standing)[: 1 + OUTSIDE].max() > 1e-9)

    def _over(self, excess: np.ndarray) -> np.ndarray:
        return np.maximum(excess - 1e-9, 0) @ self._weights

    def _step(self, *, may_spend: bool) -> bool:
        """Tries the most promising step, or pair of steps. Tells whether there was any to try."""
        for draft in self.drafts.values():
            if draft not in self._known:
                self._known[draft] = self._around(draft.plan)
        steps = [step for draft in self.drafts.values() for step in self._known[draft]]
        for rows in self._promising(steps, may_spend=may_spend) if steps else ():
            plans = tuple(steps[row].plan for row in rows)
            if plans not in self._tried and len({plan.line_id for plan in plans}) == len(plans):
                self._tried.add(plans)  # nor is a step taken twice, so that the fitting ends
                self._take([steps[row] for row in rows])
                return True
        return False

    def _promising(self, steps: list[_Step], *, may_spend: bool) -> Iterator[tuple[int, ...]]:
        """Yields those that mend a limit at least cost, and then those that gain and break none."""
        prices, effects = (
            self._prices,
            Effect(*map(np.array, zip(*(step.effect for step in steps)))),
        )
        now = prices.excess(self.standing)
        change = prices.excess(prices.after(self.standing, effects)) - now
        touched = [self.drafts[plan.line_id].plan.is_todays - plan.is_todays for plan, _ in steps]
        gain = effects.gains @ prices.shares - self._retiming * np.array(touched)
        regret = np.maximum(change @ prices.prices - gain, 0) + _WORTH_A_STEP
        mended = self._over(now) - self._over(now + change)
        yield from (
            (row,) for row in np.argsort(-mended / regret, kind="stable") if mended[row] > 0
        )
        if self._is_over_on_money() and len(self._tried) > _GIVING_UP * len(steps):
            return
        # A step up may need a step down to pay for it.
        helps = (np.maximum(now, 0) - np.maximum(now + change, 0)).clip(0).sum(axis=1)
        ups = [row for row in np.lexsort((regret, -helps / regret)) if change[row, 0] > 0][:_PAIRED]
        downs = [row for row in np.argsort(regret, kind="stable") if change[row, 0] <= 0][:_PAIRED]
        changes = change[ups, None] + np.vstack([np.zeros_like(now), change[downs]])
        mended = self._over(now) - self._over(now + changes)
        worth = mended / (regret[ups, None] + np.append(0, regret[downs]))
        if may_spend and not (mended > 0).any():
            gains = gain[ups, None] + (1 + _NOISE) * np.append(0, gain[downs])
            if (
                self._shop.panel.is_small
            ):  # where it is measured, a step that may well gain is tried
                gains += _NOISE * (2 * np.abs(np.append(0, gain[downs])) + np.abs(gain[ups, None]))
            worth = (gains - _WORTH_A_STEP) * (mended == 0)
        up, down = np.nonzero(worth > 0)
        for pair in np.argsort(-worth[up, down], kind="stable"):
            yield (ups[up[pair]], downs[down[pair] - 1]) if down[pair] else (ups[up[pair]],)

    def _take(self, steps: list[_Step]) -> None:
        """Makes some steps, if with their real trips they do as was hoped."""
        shop, prices = self._shop, self._prices
        changes = {
            plan.line_id: shop.todays[plan.line_id] if plan.is_todays else shop.drafter.draft(plan)
            for plan, _ in steps
        }
        if not (admitted := shop.keeper.admitted(self.drafts, changes)):
            return
        (drafts, provision), before = admitted, shop.keeper.provision(self.drafts.values())
        effect = Effect(*(np.sum(each, axis=0) for each in zip(*(step.effect for step in steps))))
        standing = prices.after(
            self.standing, effect._replace(hours=provision.hours - before.hours)
        )
        standing = standing._replace(loss=shop.ground.guarantees.loss(provision))
        if shop.panel.is_small:
            standing = shop.standing(drafts)
        now, then = (self._over(prices.excess(each)) for each in (self.standing, standing))
        if then < now or (
            then == now and (standing.gains - self.standing.gains) @ prices.shares > 0
        ):
            self.drafts, self.standing = drafts, standing

    def _around(self, plan: Plan) -> list[_Step]:
        """Returns a line's plans with one period's headway a step longer or shorter, or today's."""
        key = plan.line_id
        steps = self._steps.get((key, plan.route))
        if plan.is_removal or not steps or not set(plan.headways) <= set(steps.headways):
            return []
        todays, least = self._shop.keeper.todays_rates(key), self._shop.keeper.least_rates(key)
        rates = np.array(
            [todays if each is None else [each and 60 / each] * OUTSIDE for each in steps.headways]
        )
        rows, periods = (
            np.array([steps.headways.index(each) for each in plan.headways]),
            np.arange(OUTSIDE),
        )
        days = []
        for period in np.flatnonzero([each != NO_SERVICE for each in plan.headways]):
            own, now = rates[:, period], rates[rows[period], period]
            running = [
                row for row, each in enumerate(steps.headways) if each and own[row] >= least[period]
            ]
            nearest = [row for row in running if own[row] > now][-1:] + [
                row for row in running if own[row] < now
            ][:1]
            back = [len(own) - 1] if steps.headways[-1] is None and plan.headways[period] else []
            days += [np.where(periods == period, row, rows) for row in nearest + back]
        days = [
            day
            for day in days
            if is_smooth(rates[day, periods]) or not is_smooth(rates[rows, periods])
        ]
        if not days:
            return []
        effects = steps.table.on(np.array(days)).minus(steps.table.on(rows[None]))
        minutes = plan.minutes if any(plan.headways) else steps.minutes
        headways = [tuple(steps.headways[row] for row in day) for day in days]
        plans = [
            Plan(key, plan.route, each, minutes) if any(each) else Plan(key) for each in headways
        ]
        return [_Step(each, Effect(*effect)) for each, *effect in zip(plans, *effects)]
