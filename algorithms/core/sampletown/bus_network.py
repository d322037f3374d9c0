"""The town's bus lines, which share their stops where they share a kerb."""

from __future__ import annotations

from collections import Counter
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from scipy.spatial import cKDTree

from ..alignment import points_along
from ..arrays import lengths
from ..feedback import Feedback
from .busline import TownDrive, course_through, evenly_spaced, is_small, waypoints_of_the_line
from .layout import Layout
from .roads import TownRoads

# Waypoints, as for the existing line, in a town of full size and in a small one.
_OTHERS = (
    ([(-3, 3), (0, 3), (0, 0), (3, 0)], [(-1, 2), (-1, 1), (0, 1), (0, 0), (1, 0), (1, -1)]),
    ([(-3, -1), (2, -1), (2, -3)], [(-1, -1), (1, -1), (1, 0)]),
)
_LOOP = [[(-1, 1), (1, 1), (1, 2)], [(1, 2), (-1, 2), (-1, 1)]]  # with the one-way street
_HEADWAYS = (10.0, 15.0, 30.0, 20.0)  # minutes
_SAME_KERB, _OPPOSITE, _BESIDE = 4.0, 12.0, 120.0  # metres from a stop that stands
# Against uneven legs, in square metres: a stop across the street, one alone, one beside another.
_DISLIKE_OPPOSITE, _DISLIKE_ALONE, _DISLIKE_BESIDE = 1e4, 5e4, 1e6


class TownTrip(NamedTuple):
    """A town trip is one direction of a bus line: its stops in order, and its shape."""

    ids: list[str]
    names: list[str]
    xy: np.ndarray  # (stops, 2) metres
    along: np.ndarray  # (stops,) metres from the first
    shape: np.ndarray  # (n, 2) metres, from the first stop to the last


class BusLine(NamedTuple):
    """A bus line is one of the town's services, with its headway and its trips."""

    name: str
    headway: float  # minutes
    trips: list[TownTrip]  # out and back, or a loop alone


def make_bus_lines(
    layout: Layout, roads: TownRoads, stops: np.ndarray, names: list[str], feedback: Feedback
) -> list[BusLine]:
    """Returns the town's bus lines.

    The first goes out by the existing line's ``stops``, and the last is a loop.
    """
    standing = _Kerbside([f"E{n + 1}" for n in range(len(stops))], list(names), stops)
    trips = []
    for out in (waypoints_of_the_line(layout), *(each[is_small(layout)] for each in _OTHERS)):
        feedback.check()
        courses = (course_through(layout, roads, [way]) for way in (out, out[::-1]))
        trips.append(list(map(standing.trip, courses)))
    trips.append([standing.trip(_closed(course_through(layout, roads, _LOOP)))])
    return [BusLine(str(n), *each) for n, each in enumerate(zip(_HEADWAYS, trips), 1)]


@dataclass
class _Kerbside:
    ids: list[str]
    names: list[str]
    xy: np.ndarray

    def trip(self, drive: TownDrive) -> TownTrip:
        """Returns the trip along a drive, adding the stops that it lacks."""
        apart = cKDTree(self.xy).query(drive.spots)[0]
        passed = drive.along[apart <= _SAME_KERB]
        beside = np.abs(drive.along[:, None] - passed).min(axis=1, initial=np.inf) <= _BESIDE
        dislike = np.select(
            [apart <= _SAME_KERB, beside, apart <= _OPPOSITE],
            [0, _DISLIKE_BESIDE, _DISLIKE_OPPOSITE],
            _DISLIKE_ALONE,
        )
        chosen = evenly_spaced(drive.along, dislike)
        rows = [self._stop_at(drive.spots[spot], drive.streets[spot]) for spot in chosen]
        along, driven = drive.along[chosen], _driven(drive.line)
        between = driven[(driven > along[0]) & (driven < along[-1])]
        shape = points_along(drive.line, np.concatenate([along[:1], between, along[-1:]]))
        ids, names = ([values[row] for row in rows] for values in (self.ids, self.names))
        return TownTrip(ids, names, self.xy[rows], along - along[0], shape)

    def _stop_at(self, spot: np.ndarray, street: str) -> int:
        apart = lengths(self.xy - spot)
        if apart[nearest := int(apart.argmin())] <= _SAME_KERB:
            return nearest
        count = Counter(name.rstrip("0123456789 ") for name in set(self.names))[street]
        own = f"{street} {count + 1}" if count else street
        self.names.append(self.names[nearest] if apart[nearest] <= _OPPOSITE else own)
        self.ids.append(f"S{len(self.ids) + 1}")
        self.xy = np.vstack([self.xy, spot])
        return len(self.ids) - 1


def _closed(drive: TownDrive) -> TownDrive:
    """Returns the drive carried on to its first spot again."""
    return TownDrive(
        np.vstack([drive.line, drive.line[1:]]),
        np.vstack([drive.spots, drive.spots[:1]]),
        np.append(drive.along, _driven(drive.line)[-1] + drive.along[0]),
        [*drive.streets, drive.streets[0]],
    )


def _driven(line: np.ndarray) -> np.ndarray:
    return np.append(0, np.cumsum(lengths(np.diff(line, axis=0))))
