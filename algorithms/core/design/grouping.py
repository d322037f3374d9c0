"""Puts a design's changes in groups, best first, such that any first few keep the limits."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..feedback import Feedback
from ..network.network import Network
from .designer import Design
from .plans import Draft
from .prices import Effect, Standing
from .provision import OUTSIDE
from .verdict import Verdict
from .workshop import Workshop

_MOST_GROUPS = 8  # each is measured in full
_WORTH_A_GROUP = 0.001  # of today's access


class Group(NamedTuple):
    """A group is some changed lines, and what they add to the groups before."""

    drafts: list[Draft]
    gain: float  # share of today's access
    hours: float


def grouped(
    workshop: Workshop, design: Design, today: Verdict, feedback: Feedback
) -> tuple[list[Group], Network]:
    """Returns the groups, and the network that their edits build in that order."""
    groups = best_first(_Undoer(workshop, design, feedback.part(0, 0.3)).groups())
    measured: list[Group] = []
    taken: list[Draft] = []
    before, network, excused = today, today.network, set(design.verdict.breaches)
    for number, group in enumerate(groups):
        part = feedback.part(
            0.3 + 0.7 * number / len(groups), 0.3 + 0.7 * (number + 1) / len(groups)
        )
        taken += group.drafts
        network, verdict = design.rows.network(taken, part.muted().part(0, 0.2)), design.verdict
        if group is not groups[-1]:
            verdict = Verdict.of(workshop.ground, network, part.part(0.2, 1))
        if excused.issuperset(verdict.breaches):
            own = taken[sum(len(each.drafts) for each in measured) :]
            measured.append(Group(own, verdict.gain - before.gain, verdict.hours - before.hours))
            before = verdict
    return best_first(measured), network


def best_first(groups: list[Group]) -> list[Group]:
    """Joins as few neighbours as it can, so that each group gains, and no more than the last."""
    gains = np.append(0, np.cumsum([group.gain for group in groups]))
    # For each run of groups, the most cuts that can follow it.
    cuts: dict[tuple[int, int], tuple[int, ...]] = {}
    for low in reversed(range(len(groups))):
        for high in range(low + 1, len(groups) + 1):
            gain = gains[high] - gains[low]
            onward = [
                rest
                for (start, end), rest in cuts.items()
                if start == high and gains[end] - gains[start] <= gain and len(rest) < _MOST_GROUPS
            ]
            if (high == len(groups) and (gain >= _WORTH_A_GROUP or not low)) or onward:
                cuts[low, high] = (high, *max(onward, key=len, default=()))
    ends = max((rest for (low, _), rest in cuts.items() if not low), key=len)
    runs = (groups[low:high] for low, high in zip((0, *ends), ends))
    return [
        Group(
            [each for group in run for each in group.drafts],
            sum(g.gain for g in run),
            sum(g.hours for g in run),
        )
        for run in runs
    ]


class _Undoer:
    """An undoer takes a design back to today's network, undoing what is worth least first.

    Each time it undoes a change that spent hours, all that relied on it, and the cuts that paid.
    """

    def __init__(self, workshop: Workshop, design: Design, feedback: Feedback) -> None:
        self._shop, self._prices, self._feedback = workshop, workshop.prices, feedback
        self._drafts, self._now = list(design.changed.values()), dict(design.drafts)
        self._undone = [
            {key: workshop.todays.get(key) or workshop.removal(key)} for key in design.changed
        ]
        sample = workshop.panel.sample(np.random.default_rng(0))
        whole, effects = workshop.sampled_access(self._now.values(), sample), []
        for row, draft in enumerate(self._drafts):
            feedback.progress(row / len(self._drafts))
            without = self._now | self._undone[row]
            places = workshop.sampled_access(without.values(), sample) - whole
            hours = without[draft.plan.line_id].provision.hours - draft.provision.hours
            effects.append(self._prices.effect(sample, places, hours))
        self._effects = Effect(*map(np.array, zip(*effects)))  # of undoing each
        self._gains = self._effects.gains @ self._prices.shares
        self._hours = self._effects.hours.sum(axis=1)
        price = np.abs(self._gains).sum() / max(np.abs(self._hours).sum(), 1e-9)
        self._surplus = self._gains - price * self._hours
        self._left = np.ones(len(self._drafts), dtype=bool)
        self._standing = design.standing
        # Where the whole design is over a limit, so may a part of it be.
        self._room, self._excused = self._prices.excess(design.standing).clip(0), 0.0
        self._excused = self._faults_without(None)

    def groups(self) -> list[Group]:
        """Returns them in the order in which they would be made."""
        groups = []
        while self._left.any():
            rows = [self._undo(self._first_free((self._surplus + 1) * (self._hours <= 0)))]
            while (row := self._next()) is not None:
                rows.append(self._undo(row))
            gain, hours = (-float(each[rows].sum()) for each in (self._gains, self._hours))
            drafts = [self._drafts[row] for row in sorted(rows, key=lambda row: self._gains[row])]
            groups.append(Group(drafts, gain, hours))
        return groups[::-1]

    def _undo(self, row: int) -> int:
        self._left[row], self._now = False, self._now | self._undone[row]
        effect = Effect(*(each[row] for each in self._effects))
        self._standing = self._prices.after(self._standing, effect)
        return row

    def _next(self) -> int | None:
        """Returns a change that must go with those just undone, or else a cut that now may."""
        if not len(left := np.flatnonzero(self._left)):
            return None
        if faults := self._faults_without(None):
            mended = faults - np.array([self._faults_without(row) for row in left])
            return int(left[(mended + self._surplus[left]).argmax()])
        over = self._over(self._prices.after(self._standing, self._effects))
        if (now := self._over(self._standing)) > 0:
            return self._first_free((now - over) / (np.maximum(-self._gains, 0) + 1e-4))
        cuts = (
            int(row)
            for row in np.argsort(-self._gains, kind="stable")
            if self._left[row] and self._hours[row] > 0
        )
        return next((row for row in cuts if not (over[row] or self._faults_without(row))), None)

    def _first_free(self, merits: np.ndarray) -> int:
        """Returns the best change of some merit that no other relies on, or else the best."""
        order = [int(row) for row in np.argsort(-merits, kind="stable") if self._left[row]]
        free = (row for row in order if merits[row] > 0 and not self._faults_without(row))
        return next(free, order[0])

    def _over(self, standing: Standing) -> np.ndarray:
        """Returns the share by which it is over the hours and the vehicles."""
        over = self._prices.excess(standing) - self._room - 1e-9
        return over[..., : 1 + OUTSIDE].clip(0).sum(axis=-1)

    def _faults_without(self, row: int | None) -> float:
        """Counts what would be wrong at stops and on streets, with one more change undone."""
        self._feedback.check()
        drafts = self._now | ({} if row is None else self._undone[row])
        ground, provision = self._shop.ground, self._shop.keeper.provision(drafts.values())
        short = (provision.calls[:, :OUTSIDE] < ground.guarantees.floors).sum()
        late = np.isfinite(ground.guarantees.ends_due(provision)).sum()
        loss = 100 * ground.guarantees.loss(provision).max() - ground.limits.max_loss
        closed = ground.lines_on_closed_streets(self._shop.network(drafts.values()))
        others = len(closed) + len(ground.guarantees.unserved(provision))
        return max(float(short + late + others + 100 * max(loss, 0)) - self._excused, 0)
