"""Keeps the limits that no price can buy, whenever a line of a design is replaced."""

from __future__ import annotations

from collections.abc import Iterable

import numpy as np

from ..gtfs.timing import HOUR
from .ground import Ground
from .plans import Draft, Drafter
from .provision import OUTSIDE, Provision, clock_of, period_at

_MOST_ENDS = 30  # first and last trips that one change may call for
_MOST_LENT = 2 * HOUR  # by which another line's day may be lengthened, to run one of those
_HARDLY_RUNS = 0.5  # buses an hour


class Keeper:
    """A keeper admits a change only if stops keep their buses, and adds any first and last ones."""

    def __init__(self, ground: Ground, drafter: Drafter, todays: dict[str, Draft]) -> None:
        self._ground, self._drafter, self._todays = ground, drafter, todays
        settled = (line for key, line in ground.today.lines.items() if key not in todays)
        buses = (trip for line in settled if line.is_bus for trip in line.trips)
        self._settled = Provision.of(buses, len(ground.xy))
        self._rates = {key: _rates_of(each, ground.period_hours) for key, each in todays.items()}

    def provision(self, drafts: Iterable[Draft]) -> Provision:
        """Returns that of all buses, where these are the lines that may change."""
        return self._settled.plus(*(each.provision for each in drafts))

    def todays_rates(self, line_id: str) -> np.ndarray:
        """Returns a line's (periods,) buses an hour today. A new line has none."""
        return self._rates.get(line_id, np.zeros(OUTSIDE))

    def least_rates(self, line_id: str) -> np.ndarray:
        """Returns the buses an hour that a line must keep, whatever other lines do."""
        return self.todays_rates(line_id) * (line_id in self._ground.scope.anchored)

    def may_retime(self, line_id: str) -> np.ndarray:
        """Marks the periods in which a line has no trip that must stay as it is."""
        starts = [clock_of(trip.start) for trip in self._ground.special_trips.get(line_id, ())]
        return ~np.isin(np.arange(OUTSIDE), period_at(np.array(starts)))

    def may_rest(self, line_id: str) -> np.ndarray:
        """Marks the periods in which a line that is drawn afresh need not run."""
        if line_id not in self._todays:
            return np.arange(OUTSIDE) == OUTSIDE - 1
        return self._rates[line_id] < _HARDLY_RUNS

    def admitted(
        self, drafts: dict[str, Draft], changes: dict[str, Draft]
    ) -> tuple[dict[str, Draft], Provision] | None:
        """Returns all the drafts with some changed, and their provision, if that is enough."""
        before = self.provision(drafts.values())
        changes = {key: self._with_own_ends(each) for key, each in changes.items()}
        if not self._is_enough(
            drafts | changes, self.provision((drafts | changes).values()), before
        ):
            return None
        found = self._with_ends_kept(drafts | changes, list(changes))
        return found if found and self._is_enough(*found, before) else None

    def _is_enough(self, drafts: dict[str, Draft], after: Provision, before: Provision) -> bool:
        """Tells whether the limits are kept. One that was already broken may be, but no more so."""
        ground, guarantees = self._ground, self._ground.guarantees
        most_loss = np.maximum(guarantees.loss(before), ground.limits.loss_aimed_at)
        return (
            bool(after.calls.any())
            and guarantees.is_enough(after)
            and all(self._keeps_its_buses(drafts[key]) for key in ground.scope.anchored)
            and all(
                own.issubset(drafts[key].line.trips)
                for key, own in ground.special_trips.items()
                if own
            )
            and bool((guarantees.loss(after) <= most_loss).all())
            and len(guarantees.unserved(after)) <= len(guarantees.unserved(before))
            and ground.stops_to_build(after) <= ground.limits.max_new_stops
        )

    def _keeps_its_buses(self, draft: Draft) -> bool:
        """Tells whether a line that goes beyond the data still brings as many from there."""
        todays, unseen = self._todays[draft.plan.line_id], self._ground.unseen
        return draft is todays or bool(
            (draft.provision.calls >= todays.provision.calls)[unseen].all()
        )

    def _with_own_ends(self, draft: Draft) -> Draft:
        """Returns a line that still has the first and last buses that are its own today.

        Another line might have them by now, but then neither change could be made alone.
        """
        if (todays := self._todays.get(draft.plan.line_id)) is None:
            return draft
        own, whole = todays.provision, self._ground.provision
        first = np.where(own.first == whole.first, own.first, np.inf)
        last = np.where(own.last == whole.last, own.last, -np.inf)
        for _ in range(_MOST_ENDS):
            if not (missed := _most_missed(draft.provision, first, last)):
                break
            stop, is_first = missed
            if longer := self._drafter.extended(
                draft, stop, (first if is_first else last)[stop], is_first=is_first
            ):
                draft = longer
            else:
                first[stop], last[stop] = np.inf, -np.inf
        return draft

    def _with_ends_kept(
        self, drafts: dict[str, Draft], changed: list[str]
    ) -> tuple[dict[str, Draft], Provision] | None:
        for _ in range(_MOST_ENDS):
            provision = self.provision(drafts.values())
            first, last = self._ground.guarantees.ends_due(provision)
            if not (missed := _most_missed(provision, first, last)):
                return drafts, provision
            stop, is_first = missed
            due = (first if is_first else last)[stop]
            # The line that comes nearest to the time is lengthened, unless it has been left alone.
            lateness = {
                key: (each.provision.first[stop] if is_first else -each.provision.last[stop])
                + HOUR * (key not in changed and each.plan.is_todays)
                for key, each in drafts.items()
                if abs((each.provision.first if is_first else each.provision.last)[stop] - due)
                < (np.inf if key in changed else _MOST_LENT)
            }
            longer = (
                self._drafter.extended(drafts[key], stop, due, is_first=is_first)
                for key in sorted(lateness, key=lateness.__getitem__)
            )
            if (draft := next(filter(None, longer), None)) is None:
                break
            drafts[draft.plan.line_id] = draft
        return None


def _most_missed(
    provision: Provision, first: np.ndarray, last: np.ndarray
) -> tuple[int, bool] | None:
    """Returns the served stop that misses a time by most, and whether that is of its first bus."""
    served = np.flatnonzero(np.isfinite(provision.first))
    late = np.array(
        [provision.first[served] - first[served], last[served] - provision.last[served]]
    )
    if late.max(initial=0) <= 0:
        return None
    end, row = np.unravel_index(late.argmax(), late.shape)
    return int(served[row]), bool(end == 0)


def _rates_of(draft: Draft, period_hours: np.ndarray) -> np.ndarray:
    """Returns a line's (periods,) buses an hour, in its busier direction."""
    trips, counts = draft.line.trips, np.zeros((2, OUTSIDE + 1))
    periods = period_at(np.array([clock_of(trip.start) for trip in trips]))
    np.add.at(counts, (np.array([trip.direction % 2 for trip in trips], dtype=int), periods), 1)
    return counts.max(axis=0)[:OUTSIDE] / np.maximum(period_hours, 1e-9) * (period_hours > 0)
