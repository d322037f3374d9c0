"""What riders keep at their stops in any design: enough buses, the first and last, a stop near."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from scipy.sparse import csr_matrix
from scipy.spatial import cKDTree

from ..arrays import argmin_by, distinct_rows, membership
from ..errors import UserError
from ..journeys.cells import Weighted
from ..riders.network_riders import NetworkRiders
from ..stops import SAME_STOP
from ..text import listing, tr
from .limits import DesignLimits
from .provision import OUTSIDE, Provision

BUSY = 6  # buses an hour, at which today's may be full
_PEAKING = 2.0  # times the day's mean load that a period's buses may carry


class Lack(NamedTuple):
    """A lack is what the guarantees ask of one line, given what all the others provide."""

    calls: np.ndarray  # (stops, periods) departures
    near: np.ndarray  # (stops, neighbourhoods) mask, of those that have no other bus
    share: np.ndarray  # (neighbourhoods, periods) of that period's people
    first: np.ndarray  # (stops,) seconds by which a bus must have left; infinite if one has
    last: np.ndarray


class Guarantees:
    """Guarantees set a network's provision against today's.

    ``xy`` are all the stops in metres, ``unseen`` marks those beyond the data, and ``cut_off``
    those that a closure may leave without their buses.
    """

    def __init__(
        self,
        today: Provision,
        period_hours: np.ndarray,
        xy: np.ndarray,
        unseen: np.ndarray,
        cut_off: np.ndarray,
        residents: Weighted,
        limits: DesignLimits,
        riders: NetworkRiders | None,
    ) -> None:
        self._today, calls = today, today.calls[:, :OUTSIDE]
        corridors = np.where(calls >= BUSY * np.maximum(period_hours, 1), np.ceil(calls / 2), 0)
        if riders:
            corridors = np.maximum(corridors, _for_the_load(today, riders, limits.bus_capacity))
        self.floors = np.maximum(corridors * ~cut_off[:, None], calls * unseen[:, None])
        self._near, people = _neighbourhoods(xy, residents, limits.radius, np.isfinite(today.first))
        had = (self._near @ calls > 0) * people[:, None]
        self._share = had / np.maximum(had.sum(axis=0), 1e-9)
        self._pins = _pins(xy, limits, np.isfinite(today.first))
        # A place that has no bus today is to get one whenever the town has buses.
        pinned = self._pins @ calls > 0
        self._pinned = np.where(pinned.any(axis=1, keepdims=True), pinned, calls.any(axis=0))
        owner, stops = self._near.nonzero()
        self._earliest = stops[argmin_by(today.first[stops], owner)]
        self._latest = stops[argmin_by(-today.last[stops], owner)]

    def loss(self, provision: Provision) -> np.ndarray:
        """Returns the (periods,) share of those with a bus near today who have none."""
        return (self._share * (self._near @ provision.calls[:, :OUTSIDE] == 0)).sum(axis=0)

    def is_enough(self, provision: Provision) -> bool:
        return bool((provision.calls[:, :OUTSIDE] >= self.floors).all())

    def unserved(self, provision: Provision) -> np.ndarray:
        """Returns the rows of the places that must be served, and lack a bus in some period."""
        lacking = self._pinned & (self._pins @ provision.calls[:, :OUTSIDE] == 0)
        return np.flatnonzero(lacking.any(axis=1))

    def lack(self, others: Provision) -> Lack:
        calls = others.calls[:, :OUTSIDE]
        share = self._share * (self._near @ calls == 0)
        pinned = self._pinned & (self._pins @ calls == 0)
        rows, pins = np.flatnonzero(share.any(axis=1)), np.flatnonzero(pinned.any(axis=1))
        near = np.vstack([self._near[rows].toarray(), self._pins[pins].toarray()]).T.copy()
        today = self._today
        return Lack(
            np.maximum(self.floors - calls, 0),
            near,
            np.vstack([share[rows], pinned[pins]]),  # a place that must be served counts for all
            np.where(others.first > today.first, today.first, np.inf),
            np.where(others.last < today.last, today.last, -np.inf),
        )

    def ends_due(self, provision: Provision) -> tuple[np.ndarray, np.ndarray]:
        """Returns when the first bus must leave each stop, and the last, where it does not.

        Elsewhere they are infinite. Those whose stop is gone are owed its times at another.
        """
        today = self._today
        first = self._due(today.first, provision.first, self._earliest)
        return first, -self._due(-today.last, -provision.last, self._latest)

    def _due(self, today: np.ndarray, now: np.ndarray, best: np.ndarray) -> np.ndarray:
        is_served = np.isfinite(now)
        due = np.where(is_served, today, np.inf)
        if len(moved := np.flatnonzero(np.isfinite(today[best]) & ~is_served[best])):
            owner, stops = self._near[moved].nonzero()
            nearest = argmin_by(now[stops], owner)
            np.minimum.at(due, stops[nearest], today[best[moved[owner[nearest]]]])
        return np.where(is_served & (due < now), due, np.inf)


def _for_the_load(today: Provision, riders: NetworkRiders, capacity: float) -> np.ndarray:
    """Returns the (stops, periods) departures that the counted riders need, at most today's.

    They are asked for where each line is fullest, and wherever else buses run over half full. To
    ask at every stop would let no line be moved at all.
    """
    load, is_fullest = (np.pad(each, (0, len(today.calls) - len(each))) for each in riders.loads())
    fullness = np.minimum(_PEAKING * load / (capacity * np.maximum(today.calls.sum(axis=1), 1)), 1)
    needed = today.calls[:, :OUTSIDE] * (fullness * (is_fullest | (fullness > 0.5)))[:, None]
    return np.where(needed >= 1, np.ceil(needed - 1e-9), 0)


def _neighbourhoods(
    xy: np.ndarray, residents: Weighted, radius: float, is_served: np.ndarray
) -> tuple[csr_matrix, np.ndarray]:
    """Groups the people who have a bus today by the stops that are near them.

    Returns the (neighbourhoods, stops) mask, and the people of each.
    """
    pairs = cKDTree(residents.xy).sparse_distance_matrix(cKDTree(xy), radius, output_type="ndarray")
    shape = len(residents.xy), len(xy)
    near = csr_matrix((np.ones(len(pairs), dtype=bool), (pairs["i"], pairs["j"])), shape)
    near.sort_indices()
    rows = np.flatnonzero(near @ is_served.astype(int))
    # Two sets of stops are the same if random marks on them add up to the same.
    marks = np.random.default_rng(0).integers(2**52, size=len(xy))
    first, which = distinct_rows((near[rows] @ marks)[:, None])
    return near[rows[first]], np.bincount(which, residents.weights[rows, 0], len(first))


def _pins(xy: np.ndarray, limits: DesignLimits, is_served: np.ndarray) -> csr_matrix:
    """Returns a (places, stops) mask of the stops that serve each place that must be served.

    A place that is at one of today's stops is served only there.
    """
    tree, places, lists = cKDTree(xy), limits.must_serve, []
    for place in places.xy if places else ():
        at = [stop for stop in tree.query_ball_point(place, SAME_STOP) if is_served[stop]]
        lists.append(np.array(at or tree.query_ball_point(place, limits.radius), dtype=np.int64))
    if places and (far := [name for name, own in zip(places.labels(), lists) if not len(own)]):
        text = tr(
            "These places of MUST_SERVE have no stop within RADIUS, nor a site for one: {names}. "
            "Raise RADIUS, or move or remove them."
        )
        raise UserError(text.format(names=listing(far)))
    return membership(lists, len(xy)).astype(bool)
