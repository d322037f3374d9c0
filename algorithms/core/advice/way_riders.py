"""The riders of one direction of a line, and where they go when its stops change."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from scipy.spatial import cKDTree
from scipy.spatial.distance import cdist

from ..arrays import lengths
from ..planning.route import Way
from ..proposals.todays_line import kept_calls
from ..riders.neighbours import Neighbours
from ..riders.rides import Rides
from .balance import PER_STOP_CHANGED, Balance, Tally

MINUTES_A_METRE = 1.3 / 80  # of a straight line: streets add three tenths, and people walk 4.8 km/h
FAR_FROM_THE_LINE = 200.0  # metres
NEWCOMERS_SHARE = 0.5  # of the walk that a new rider is spared, as some would hardly ride even so
_AT_THE_STOP = 0.25  # of its riders, who change buses there or are bound for what it was put by


class Walkers(NamedTuple):
    """Walkers are the points that riders walk from or to. Each array is (points,)."""

    xy: np.ndarray
    call: np.ndarray  # of today's, which they use
    share: np.ndarray  # of that call's riders
    metres: np.ndarray


class Strangers(NamedTuple):
    """Strangers are points beyond the reach of today's stops, whose riders a stop would bring."""

    xy: np.ndarray
    riders: np.ndarray  # boardings and alightings a day
    metres: np.ndarray  # to today's line, or as far as anybody would walk to it


class Moves(NamedTuple):
    """Moves are where riders go on a changed way."""

    call: np.ndarray  # (walkers,) the new call of each
    metres: np.ndarray  # (walkers,)
    users: np.ndarray  # (new calls,) boardings and alightings a day
    todays_call: np.ndarray  # (new calls,) or -1
    newly_served: Tally


class WayRiders:
    """Way riders are today's, each at a place within reach of their stop."""

    def __init__(self, way: Way, rides: Rides, buses: np.ndarray, neighbours: Neighbours) -> None:
        self.way, self.rides, self.buses, self._radius = way, rides, buses, neighbours.demand.radius
        self.users, xy, calls = rides.on + rides.off, way.stops.xy, np.arange(len(way.stops))
        own = neighbours.catchments(way.stops.ids, xy)
        self._place_value = neighbours.place_value(own, len(xy))
        weights = own.share * neighbours.weights(self._place_value)[own.point]
        around = np.bincount(own.call, weights, len(xy))
        self.walkers = Walkers(
            np.vstack([neighbours.xy[own.point], xy]),
            np.append(own.call, calls),
            np.append(
                (1 - _AT_THE_STOP) * weights / around[own.call], np.where(around, _AT_THE_STOP, 1)
            ),
            np.append(lengths(neighbours.xy[own.point] - xy[own.call]), 0 * calls),
        )
        self._rate = self.users[around > 0].sum() / (around.sum() or 1)
        self._stops = cKDTree(xy)

    def strangers(self, neighbours: Neighbours) -> Strangers:
        """Returns the neighbours who have no stop. They would ride as today's people do."""
        metres = self._stops.query(neighbours.xy)[0]
        rows = metres > self._radius + 1e-6
        riders = self._rate * neighbours.weights(self._place_value)[rows]
        return Strangers(neighbours.xy[rows], riders, np.minimum(metres[rows], 2 * self._radius))

    def moves(self, way: Way, strangers: Strangers) -> Moves:
        """Gives each walker the nearest stop of those that take the place of theirs, or join it."""
        todays, walkers, xy = kept_calls(way.stops, self.way.stops), self.walkers, way.stops.xy
        kept, calls = np.flatnonzero(todays >= 0), np.arange(len(self.users))
        ends, is_kept = np.array([-1, *kept, len(xy)]), np.isin(calls, todays)
        # A line may pass a place twice, so riders look no farther than the stops that stay.
        low = ends[np.searchsorted(todays[kept], calls)] + is_kept
        high = ends[np.searchsorted(todays[kept], calls, side="right") + 1] - is_kept
        new, apart = np.arange(len(xy)), cdist(walkers.xy, xy)
        apart[~((new >= low[:, None]) & (new <= high[:, None]))[walkers.call]] = np.inf
        call = apart.argmin(axis=1)
        users = np.bincount(call, walkers.share * self.users[walkers.call], len(xy))

        added = np.flatnonzero(todays < 0)
        metres, nearest = cKDTree(xy[added]).query(
            strangers.xy, distance_upper_bound=self._radius + 1e-6
        )
        served = np.isfinite(metres)
        users += np.bincount(added[nearest[served]], strangers.riders[served], len(xy))
        gained = Tally.of(
            strangers.riders, NEWCOMERS_SHARE * (strangers.metres - metres) * MINUTES_A_METRE
        )
        return Moves(call, apart.min(axis=1), users, todays, gained)

    def passing(self, moves: Moves) -> tuple[list[float], list[float]]:
        """Returns the share of buses that pass each of today's calls, and each new one."""
        kept = moves.todays_call >= 0
        buses = np.full(len(kept), np.median(self.buses))
        if kept.any():
            buses = np.interp(
                np.arange(len(kept)), np.flatnonzero(kept), self.buses[moves.todays_call[kept]]
            )
        before, after = (
            np.pad(unwanted(*each)[1:-1], 1).round(3).tolist()
            for each in ((self.users, self.buses), (moves.users, buses))
        )
        return before, after

    def balance(self, way: Way, moves: Moves, before: np.ndarray, after: np.ndarray) -> Balance:
        """Weighs a way, given the minutes to each of today's calls and to each of its own."""
        walkers, rides = self.walkers, self.rides.between
        later = np.bincount(walkers.call, walkers.share * after[moves.call]) - before
        longer = later - later[:, None]
        riders = walkers.share * self.users[walkers.call]
        farther = (moves.metres - walkers.metres) * MINUTES_A_METRE
        kept = int((moves.todays_call >= 0).sum())
        is_far = cKDTree(way.stops.xy).query(self.way.stops.xy)[0] > FAR_FROM_THE_LINE
        return Balance(
            Tally.of(rides, -longer),
            Tally.of(rides, longer),
            Tally.of(riders, -farther),
            Tally.of(riders, farther),
            moves.newly_served,
            PER_STOP_CHANGED * (len(before) + len(after) - 2 * kept),
            float(self.rides.on[is_far].sum()),
        )


def unwanted(users: np.ndarray, buses: np.ndarray | float) -> np.ndarray:
    """Returns the chance that a bus has nobody to take up or set down, if riders come at random."""
    return np.exp(-users / np.maximum(buses, 1e-9))
