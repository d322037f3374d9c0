"""Today's counted riders on a whole network, and what another network does to them."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from scipy.spatial import cKDTree

from ..feedback import Caveat, Feedback
from ..geography import Geography
from ..network.network import Network
from ..network.trips import Line, Trip, by_pattern
from ..stops import SAME_STOP
from ..text import listing, tr
from .counts import Counts
from .neighbours import Neighbours
from .network_counts import counts_by_line
from .rides import Rides, Working, rides_of

LONGER_WAIT = 1.0  # minutes by which a mean wait must grow to count
_LONGEST_GAP = 7200  # seconds; riders do not wait through a longer break in service


class Effects(NamedTuple):
    """Effects count a day's boardings, by what another network does at their stop."""

    riders: float
    lose_stop: float  # no bus leaves it
    left_with_none: float  # nor any other stop within reach
    wait_longer: float
    minutes_longer: float  # their mean
    wait_less: float


@dataclass
class NetworkRiders:
    """Network riders are those of each pattern of the lines that have counts."""

    network: Network
    to_metres: Callable[[np.ndarray], np.ndarray]
    rides: dict[str, list[tuple[list[Trip], Rides]]]  # by line id

    @classmethod
    def counted(
        cls,
        counts: Counts,
        network: Network,
        area: Geography,
        to_metres: Callable[[np.ndarray], np.ndarray],
        feedback: Feedback,
    ) -> NetworkRiders:
        by_line = counts_by_line(counts, network, to_metres, feedback)
        xy, rides = to_metres(network.stops.lonlat), {}
        served = xy[network.served]
        neighbours = Neighbours.near(area.demand_near(served, feedback), served, feedback)
        for key, own in by_line.items():
            feedback.check()
            patterns, workings = by_pattern(network.lines[key].trips), []
            for trips in patterns:
                rows, hours = list(trips[0].stops), sum(trip.seconds for trip in trips) / 3600
                ids = [network.stops.ids[row] for row in rows]
                buses = np.full(len(rows), float(len(trips)))
                around = neighbours.at_calls(ids, xy[rows])
                workings.append(Working(ids, xy[rows], buses, hours, trips[0].direction, around))
            hours = sum(each.hours for each in workings)
            rides[key] = list(zip(patterns, rides_of(workings, own, hours)))
        _warn_of_estimates(network, {key: bool(own.at) for key, own in by_line.items()}, feedback)
        return cls(network, to_metres, rides)

    def effects(self, proposed: Network, radius: float) -> Effects:
        """Returns what another network does to them, given the metres that are within reach.

        They wait for the line of today's name if it still calls, and else for the most frequent.
        """
        times = _departures(proposed)
        rows = np.array(list(times), dtype=np.int64)
        xy = self.to_metres(self.network.stops.lonlat)
        stops = cKDTree(self.to_metres(proposed.stops.lonlat[rows]))
        found = np.zeros(len(Effects._fields))
        for key, own in self.rides.items():
            line, boardings = self.network.lines[key], np.zeros(len(xy))
            for trips, rides in own:
                np.add.at(boardings, trips[0].timing.stops, rides.on)
            for stop, today in _line_departures(line).items():
                near = rows[stops.query_ball_point(xy[stop], SAME_STOP)].tolist()
                same = [
                    row for row in near if proposed.stops.ids[row] == self.network.stops.ids[stop]
                ]
                lines = [(name, each) for row in same or near for name, each in times[row].items()]
                if not lines:
                    found += boardings[stop] * np.array(
                        [1, 1, stops.query(xy[stop])[0] > radius, 0, 0, 0]
                    )
                    continue
                _, after = max(lines, key=lambda each: (each[0] == line.name, len(each[1])))
                more = mean_wait(after) - mean_wait(today)
                is_longer = more >= LONGER_WAIT
                found += boardings[stop] * np.array(
                    [1, 0, 0, is_longer, more * is_longer, more <= -LONGER_WAIT]
                )
        effects = Effects(*found.tolist())
        return effects._replace(minutes_longer=effects.minutes_longer / (effects.wait_longer or 1))

    def loads(self) -> tuple[np.ndarray, np.ndarray]:
        """Returns the riders a day on the buses that leave each stop, and which stops are those
        at which some line is fullest in one direction.
        """
        total = np.zeros(len(self.network.stops.ids))
        is_fullest = np.zeros(len(total), dtype=bool)
        for own in self.rides.values():
            for direction in {trips[0].direction for trips, _ in own}:
                load = np.zeros(len(total))
                for trips, rides in own:
                    if trips[0].direction == direction:
                        np.add.at(load, trips[0].timing.stops[:-1], rides.load)
                total += load
                is_fullest[load.argmax()] = True
        return total, is_fullest


def mean_wait(departures: list[int]) -> float:
    """Returns the minutes waited by riders who come evenly while buses run."""
    gaps = np.diff(sorted(departures)).clip(max=_LONGEST_GAP)
    return float(gaps @ gaps / gaps.sum() if gaps.any() else _LONGEST_GAP) / 120


def _line_departures(line: Line) -> dict[int, list[int]]:
    times: dict[int, list[int]] = defaultdict(list)
    for trips in by_pattern(line.trips):
        leaving = np.array([trip.start + trip.timing.departures[:-1] for trip in trips])
        for stop, own in zip(trips[0].stops, leaving.T.tolist()):
            times[stop] += own
    return times


def _departures(network: Network) -> dict[int, dict[str, list[int]]]:
    """Returns when the line of each name leaves each stop."""
    times: dict[int, dict[str, list[int]]] = defaultdict(lambda: defaultdict(list))
    for line in network.lines.values():
        for stop, own in _line_departures(line).items():
            times[stop][line.name] += own
    return times


def _warn_of_estimates(network: Network, by_stop: dict[str, bool], feedback: Feedback) -> None:
    lines = network.lines.items()
    if names := [line.name for key, line in lines if line.is_bus and key not in by_stop]:
        text = tr(
            "Bus lines with no riders in BOARDINGS, whose riders are left out: {count} ({names})."
        )
        feedback.warn(Caveat(text.format(count=len(names), names=listing(names))))
    if names := [network.lines[key].name for key, is_known in by_stop.items() if not is_known]:
        text = tr(
            "Lines that BOARDINGS counts only as a whole: {count} ({names}). Where their riders "
            "board is estimated from people, places and service."
        )
        feedback.warn(Caveat(text.format(count=len(names), names=listing(names))))
