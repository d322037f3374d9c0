"""Every vehicle that runs in a period, from one network or several."""

from __future__ import annotations

import zlib
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Callable

import numpy as np

from ..gtfs.timing import Timing
from ..network.network import Network
from ..network.through_running import DatedTrip, through_runs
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
    entering: np.ndarray  # (stops,) seconds from the street to each, inside its station
    leaving: np.ndarray  # and back
    rows: np.ndarray  # of ``xy``, for each stop of the first network; -1 if it has none


def build_timetable(
    networks: Sequence[Network],
    to_metres: Projector,
    period: Period,
    horizon: int,
    without: str = "",
    also: Sequence[int] | np.ndarray = (),
) -> Timetable:
    """Returns the trips that are under way between the window's start and the horizon.

    A line of the first network can be left out, and it can ``also`` have stops where nothing calls.
    """
    places, runs, transfers, inside, rows, first = [], [], {}, [], [], 0
    for network in networks:
        left_out = set(network.trips_around(without)) if without and network is networks[0] else ()
        around = network.trips_around(between=(period.moment, period.moment + horizon))
        trips = (each for each in around if each not in left_out)
        own = runs_in(network, trips, period, horizon)
        used = np.unique(np.concatenate([network.served, *(run.stops for run in own)]))
        if network is networks[0] and len(also):
            used = np.union1d(used, also)
        row = np.full(len(network.stops.ids), -1)
        rows.append(row)
        row[used] = first + np.arange(len(used))
        places.append(to_metres(network.stops.lonlat)[used])
        runs += [run._replace(stops=row[run.stops]) for run in own]
        for (start, end), seconds in network.day.transfers.items():
            if min(row[start], row[end]) >= 0:
                transfers[row[start], row[end]] = seconds
        stations = network.day.feed.stations
        inside += [(stations.entering.get(n, 0), stations.leaving.get(n, 0)) for n in used.tolist()]
        first += len(used)
    entering, leaving = np.reshape(inside, (-1, 2)).T
    return Timetable(period, np.vstack(places), runs, transfers, entering, leaving, rows[0])


def runs_in(
    network: Network, trips: Iterable[DatedTrip], period: Period, horizon: int
) -> list[Timing]:
    """Returns the times of those of some trips that can be ridden, joined where they run on."""
    start = period.moment
    ridden = (
        (trip, shift)
        for trip, shift in trips
        if -trip.seconds - trip.slack <= trip.start + shift - start <= horizon
    )
    return [
        _joined([_timing(trip).shifted(trip.start + shift - start) for trip, shift in run])
        for run in through_runs(network, ridden)
    ]


def _timing(trip: Trip) -> Timing:
    if trip.is_exact or trip.listed is None:
        return trip.timing
    # By the route and not by the trip, whose id an edit may change.
    draw = zlib.crc32(f"{trip.listed.route_id} {trip.direction}".encode())
    return trip.timing._replace(headway=trip.headway, draw=draw)


def _joined(timings: list[Timing]) -> Timing:
    if len(timings) == 1:
        return timings[0]
    stops, arrivals, departures, boards, alights = map(
        np.concatenate, zip(*(t[:5] for t in timings))
    )
    return Timing(stops, arrivals, departures, boards, alights)


def served_stops(networks: Iterable[Network], to_metres: Projector) -> np.ndarray:
    """Returns the (stops, 2) metres of the stops that are called at during the day."""
    return np.vstack([to_metres(network.stops.lonlat)[network.served] for network in networks])
