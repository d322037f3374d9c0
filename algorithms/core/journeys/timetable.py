"""Every vehicle that runs in a period, from one network or several."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Callable

import numpy as np

from ..gtfs.timing import Timing
from ..network.network import Network
from ..network.trips import Trip
from .period import Period

Projector = Callable[[np.ndarray], np.ndarray]  # from (n, 2) longitude and latitude to metres


@dataclass
class Timetable:
    """A timetable holds the trips that journeys in one period can ride."""

    period: Period
    xy: np.ndarray  # (stops, 2) metres, of those that are served that day
    runs: list[Timing]  # in seconds from the window's start, calling at rows of ``xy``
    transfers: dict[tuple[int, int], float]  # as ``transfer_times`` gives them


def build_timetable(
    networks: Sequence[Network],
    to_metres: Projector,
    period: Period,
    horizon: int,
    without: str = "",
) -> Timetable:
    """Returns the trips that are under way between the window's start and the horizon.

    A line of the first network can be left out.
    """
    places, runs, transfers, first = [], [], {}, 0
    for network in networks:
        left_out = set(network.trips_around(without)) if without and network is networks[0] else ()
        trips = (each for each in network.trips_around() if each not in left_out)
        own = runs_in(trips, period, horizon)
        used = np.unique(np.concatenate([network.served, *(run.stops for run in own)]))
        row = np.full(len(network.stops.ids), -1)
        row[used] = first + np.arange(len(used))
        places.append(to_metres(network.stops.lonlat)[used])
        runs += [run._replace(stops=row[run.stops]) for run in own]
        for (start, end), seconds in network.day.transfers.items():
            if min(row[start], row[end]) >= 0:
                transfers[row[start], row[end]] = seconds
        first += len(used)
    return Timetable(period, np.vstack(places), runs, transfers)


def runs_in(trips: Iterable[tuple[Trip, int]], period: Period, horizon: int) -> list[Timing]:
    """Returns the times of those trips that can be ridden, given the seconds to each one's day."""
    starts = ((trip, trip.start + shift - period.start) for trip, shift in trips)
    return [trip.timing.shifted(at) for trip, at in starts if -trip.seconds <= at <= horizon]


def served_stops(networks: Iterable[Network], to_metres: Projector) -> np.ndarray:
    """Returns the (stops, 2) metres of the stops that are called at during the day."""
    return np.vstack([to_metres(network.stops.lonlat)[network.served] for network in networks])
