"""One turn of the search: some lines are taken out, and others are valued in their place."""

from __future__ import annotations

import copy
from collections.abc import Sequence
from itertools import product
from typing import NamedTuple

import numpy as np

from ..gtfs.timing import HOUR
from .courses import Outline
from .headways import Menu, is_smooth, menu_for
from .opening import Prospect
from .plans import Draft, Plan
from .prices import Effect, Standing
from .provision import OUTSIDE, Provision
from .workshop import Workshop

_WEIGHED = 48  # days of headways, of the best by a rough merit
_LATE_HEADWAY = 1800  # seconds, of the early and the late trips
_PERIODS = np.arange(OUTSIDE)


class Outcome(NamedTuple):
    """An outcome is a whole network that a turn could leave."""

    drafts: dict[str, Draft]
    standing: Standing
    merit: float  # before any price of change


class Choices(NamedTuple):
    """Choices are what a line on one route adds at each headway of a menu, in each period."""

    plan: Plan  # the best of them
    merit: float
    menu: Menu
    table: Effect  # by the menu's rows


class Turn:
    """A turn values lines for the gap that some of a network's drafts leave."""

    def __init__(
        self, workshop: Workshop, drafts: dict[str, Draft], standing: Standing, out: Sequence[str]
    ) -> None:
        self._shop, self._prices, self._keeper = workshop, workshop.prices, workshop.keeper
        others = [each for key, each in drafts.items() if key not in out]
        self.out, self._opening = out, workshop.opening(others)
        self._rely_on(self._keeper.provision(others))
        self._effects: dict[tuple[Draft, ...], Effect] = {}
        self.now = Outcome(drafts, standing, float(self._prices.merit(standing)))
        self._without = self._prices.after(standing, self.effect(*(drafts[key] for key in out)), -1)
        self._worth, self._hour_price, self._loss_price = self._prices.at_the_margin(
            self._opening.sample, standing, self._without
        )
        self._most_loss = np.maximum(standing.loss, self._prices.targets.loss)
        whole = self._keeper.provision(drafts.values())
        self._unserved = len(workshop.ground.guarantees.unserved(whole))
        most = max((self._keeper.todays_rates(key).max() for key in out), default=0)
        self._menu = menu_for(60 / max(most, 1))
        self._trips = self._menu.rates[:, None] * workshop.ground.period_hours  # each way

    def beside(self, draft: Draft) -> Turn:
        """Returns the turn for a second line in the gap, once this one is in it."""
        turn = copy.copy(self)
        turn._opening, turn._effects = self._opening.beside(self._shop.runs(draft)), {}
        turn._without = self._prices.after(self._without, self.effect(draft))
        turn._rely_on(self._rest.plus(draft.provision))
        return turn

    def _rely_on(self, rest: Provision) -> None:
        self._rest, self._lack = rest, self._shop.ground.guarantees.lack(rest)
        self._needy = np.flatnonzero(self._lack.calls.any(axis=1))

    def may_fit(self, calls: Sequence[Sequence[int]]) -> bool:
        """Tells at once whether a route calls at enough of the stops that need it."""
        stops = np.concatenate([each[:-1] for each in calls])
        return bool(np.isin(self._needy, stops).all() and self._fits(self._loss(stops)).all())

    def screened(self, line_id: str, outline: Outline) -> tuple[float, tuple[float, ...]]:
        """Returns a rough merit, minus infinity if it breaks a limit, and its best headways."""
        gains = self._gains(self._opening.prospect(outline.courses, at_a_glance=True))
        merits, menu = self._rough_merits(line_id, outline, gains)[0], self._menu
        return float(merits.max()), tuple(menu.minutes[menu.days[merits.argmax()]].tolist())

    def choices(self, line_id: str, outline: Outline) -> Choices | None:
        """Finds an outline's best headways, and the minutes at which it should leave."""
        prospect, menu = self._opening.prospect(outline.courses, at_a_glance=False), self._menu
        gains = self._gains(prospect)
        rough, loss = self._rough_merits(line_id, outline, gains)
        # A rough merit may be far out, so the days with one headway are all weighed too.
        best = np.argsort(-rough, kind="stable")[:_WEIGHED]
        days = np.union1d(best, np.flatnonzero(menu.prices == 0))
        if not len(days := days[np.isfinite(rough[days])]):
            return None
        hours = np.pad(self._trips * outline.round_trip, ((0, 0), (0, 1)))
        hours[:, OUTSIDE] = self._early_and_late(outline)
        table = self._prices.effect(self._opening.sample, gains, hours)
        merits = self._merits(table, loss % 1, menu.days[days]) - menu.prices[days]
        merits -= (loss // 1)[menu.days[days], _PERIODS].max(axis=1)
        headways = menu.minutes[menu.days[days[merits.argmax()]]]
        by_span = self._shop.in_periods @ headways
        mains = {course.direction: course for course in reversed(outline.courses)}
        minutes = tuple(
            self._opening.best_minute(mains[way], prospect, by_span, self._worth)
            for way in sorted(mains)
        )
        plan = Plan(line_id, outline.route, tuple(headways.tolist()), minutes)
        return Choices(plan, float(merits.max()), menu, table)

    def blended(self, one: Draft, today: Draft) -> Plan:
        """Returns a plan for today's route that leaves today's trips wherever they do better."""
        table = Effect(*map(np.array, zip(self.effect(one), self.effect(today))))
        calls = np.array([each.provision.calls[:, :OUTSIDE] for each in (one, today)])
        loss = self._shop.ground.guarantees.loss
        losses = np.array([loss(self._rest.plus(each.provision)) for each in (one, today)])
        allowed = (calls >= self._lack.calls).all(axis=1) & (losses <= self._most_loss)
        allowed[0] &= self._keeper.may_retime(today.plan.line_id)
        days = np.array(list(product((0, 1), repeat=OUTSIDE)))
        rates = 60 / np.array(one.plan.headways), self._keeper.todays_rates(today.plan.line_id)
        fits = allowed[days, _PERIODS].all(axis=1) & is_smooth(np.array(rates)[days, _PERIODS])
        rows = days[np.where(fits, self._merits(table, losses, days), -np.inf).argmax()]
        headways = tuple(None if row else each for row, each in zip(rows, one.plan.headways))
        return one.plan._replace(headways=headways) if any(headways) else today.plan

    def outcome(self, *lines: Draft) -> Outcome | None:
        """Returns what comes of putting some lines in the gap, or none, if the limits allow it."""
        changes = {key: self._shop.removal(key) for key in self.out}
        changes |= {each.plan.line_id: each for each in lines}
        if not (admitted := self._keeper.admitted(self.now.drafts, changes)):
            return None
        (drafts, provision), guarantees = admitted, self._shop.ground.guarantees
        effect = self.effect(*lines)._replace(hours=provision.hours - self._rest.hours)
        standing = self._prices.after(self._without, effect)._replace(
            loss=guarantees.loss(provision)
        )
        # Serving a place that must be served outweighs any gain.
        served = self._unserved - len(guarantees.unserved(provision))
        return Outcome(drafts, standing, float(self._prices.merit(standing)) + served)

    def effect(self, *drafts: Draft) -> Effect:
        """Returns what some lines' very trips add to the others."""
        if drafts not in self._effects:
            places = self._opening.gains(
                [runs for each in drafts for runs in self._shop.runs(each)]
            )
            hours = sum((each.provision.hours for each in drafts), np.zeros(OUTSIDE + 1))
            self._effects[drafts] = self._prices.effect(self._opening.sample, places, hours)
        return self._effects[drafts]

    def _gains(self, prospect: Prospect) -> np.ndarray:
        """Returns the (headways + 1, spans, zones) places, with those of no service last."""
        gains = prospect.gains(self._menu.running * 60 / self._shop.panel.tick, len(self._worth))
        gains = gains * self._shop.in_service[:, None]
        return np.concatenate([gains, np.zeros_like(gains[:1])])

    def _loss(self, stops: np.ndarray) -> np.ndarray:
        """Returns the (periods,) share of people with no bus, plus 1 for each place unserved."""
        return ~self._lack.near[stops].any(axis=0) @ self._lack.share

    def _fits(self, loss: np.ndarray) -> np.ndarray:
        return (loss % 1 <= self._most_loss) & (loss < self._unserved + 1)

    def _allowed(self, line_id: str, outline: Outline) -> tuple[np.ndarray, np.ndarray]:
        """Returns which headways keep the limits, and the loss: both (headways + 1, periods)."""
        trips, stops = self._trips, np.concatenate([each[:-1] for each in outline.calls])
        passes = np.bincount(stops, minlength=len(self._lack.calls))[self._needy, None]
        needs = self._lack.calls[self._needy] / np.maximum(passes, 1e-3)
        if outline.route is None:  # today's trips can stand in for a period that falls short
            needs = np.minimum(needs * (passes > 0), trips[0])
        least = self._keeper.least_rates(line_id) * self._shop.ground.period_hours
        allowed = trips >= np.maximum(needs.max(axis=0, initial=0), least) - 1e-9
        if outline.route is None:
            allowed[-1] = False
            return allowed, np.tile(self.now.standing.loss, (len(trips), 1))
        loss = np.tile(self._loss(stops), (len(trips), 1))
        loss[-1] = self._lack.share.sum(axis=0)
        allowed[-1] &= self._keeper.may_rest(line_id)
        return allowed & self._fits(loss), loss

    def _early_and_late(self, outline: Outline) -> float:
        """Returns about the hours that a line runs outside the periods."""
        if outline.route is None:
            return float(self._shop.todays[self.out[0]].provision.hours[OUTSIDE])
        hours = 0.0
        for course, stops in zip(outline.courses, outline.calls):
            seconds = course.ticks[:, 0] * self._shop.panel.tick
            early = self._shop.ground.edges[0] - (self._lack.first[stops] - seconds)[:-1].min()
            late = (self._lack.last[stops] - seconds)[:-1].max() - self._shop.ground.edges[-1]
            hours += (
                np.ceil(np.maximum([early, late], 0) / _LATE_HEADWAY).sum() * seconds[-1] / HOUR
            )
        return hours

    def _rough_merits(
        self, line_id: str, outline: Outline, gains: np.ndarray
    ) -> tuple[np.ndarray, np.ndarray]:
        """Returns that of each day on the menu by the prices at the margin, and each row's loss."""
        (allowed, loss), menu = self._allowed(line_id, outline), self._menu
        hours, outside = self._trips * outline.round_trip, self._early_and_late(outline)
        merit = (gains * self._worth).sum(axis=2) @ self._shop.in_periods
        merit -= hours * self._hour_price[:OUTSIDE] + loss % 1 * self._loss_price + loss // 1
        freed = self.now.standing.hours.sum() - self._without.hours.sum()
        merits = menu.totals(np.where(allowed, merit, -np.inf)) - menu.prices
        merits -= self._prices.dearer(menu.totals(hours) + outside - freed)
        return merits - outside * self._hour_price[OUTSIDE], loss

    def _merits(self, table: Effect, loss: np.ndarray, days: np.ndarray) -> np.ndarray:
        """Returns that of each of some (days, periods), which pick a row of a table for each."""
        standing = self._prices.after(self._without, table.on(days))
        return self._prices.merit(standing._replace(loss=loss[days, _PERIODS]))
