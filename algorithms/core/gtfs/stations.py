"""Which stops make a station, and the walks inside it that pathways.txt gives."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import permutations

import numpy as np
import pandas as pd
from scipy.sparse import csr_matrix
from scipy.sparse.csgraph import connected_components, dijkstra

from ..arrays import argmin_by
from ..feedback import Caveat, Feedback
from ..text import listing, tr
from .archive import Archive
from .columns import Codes, numbers, positions, whole_numbers
from .geodesy import metres
from .ids import Ids

_FILE = "pathways.txt"
_ENDS = ["from_stop_id", "to_stop_id"]
_COLUMNS = [*_ENDS, "is_bidirectional", "traversal_time", "length", "stair_count"]
_STATION, _ENTRANCE, _NODE, _BOARDING_AREA = range(1, 5)  # of location_type
_MOST_LOCATIONS = 3000  # of one station
_PACE = 0.75  # seconds a metre, on a pathway that gives no time
_PER_STAIR = 0.7  # seconds
_UNKNOWN_PATHWAY = 30.0  # seconds, if it has no time, no length and no place


@dataclass
class Stations:
    """Stations group a feed's stops, which are named by their rows among those with a place."""

    stops: dict[str, list[int]] = field(default_factory=dict)  # by the station's id
    changes: dict[tuple[int, int], float] = field(default_factory=dict)  # seconds, by pathways
    # The seconds by pathways from the street to a stop and back, beyond those of a straight walk.
    entering: dict[int, float] = field(default_factory=dict)
    leaving: dict[int, float] = field(default_factory=dict)


def read_stations(archive: Archive, stops: pd.DataFrame, feedback: Feedback) -> Stations:
    """Reads the stations of stops.txt. Lines can be read without pathways, so no fault is fatal."""
    lonlat, placed, _ = positions(stops["stop_lon"], stops["stop_lat"])
    ids, kinds = (
        Ids(stops["stop_id"].tolist(), "stop_id", "stops.txt"),
        numbers(stops["location_type"]),
    )
    parent, row = ids.find(stops["parent_station"]), np.cumsum(placed) - 1
    names = stops["parent_station"].tolist()
    is_platform = placed & ~np.isin(kinds, (_STATION, _ENTRANCE, _NODE, _BOARDING_AREA))
    members = defaultdict(list)
    for stop in np.flatnonzero(is_platform & (stops["parent_station"] != "").to_numpy()):
        members[ids[parent[stop]] if parent[stop] >= 0 else names[stop]].append(int(row[stop]))
    stations = Stations(dict(members))

    start, end, seconds = _pathways(
        archive, ids, np.where(placed[:, None], lonlat, np.nan), feedback
    )
    if not len(start):
        return stations
    # A platform is reached at any of its boarding areas.
    areas = np.flatnonzero((kinds == _BOARDING_AREA) & (parent >= 0))
    start, end = np.hstack([start, areas, parent[areas]]), np.hstack([end, parent[areas], areas])
    seconds = np.append(seconds, np.zeros(2 * len(areas)))
    for own, between in _shortest_walks(start, end, seconds, feedback):
        platforms, doors = (
            np.flatnonzero(is_platform[own]),
            np.flatnonzero((kinds == _ENTRANCE)[own] & placed[own]),
        )
        for one, other in permutations(platforms.tolist(), 2):
            if np.isfinite(between[one, other]):
                stations.changes[row[own[one]], row[own[other]]] = between[one, other]
        for one in platforms.tolist() if len(doors) else ():
            straight = _PACE * metres(lonlat[own[doors]], lonlat[own[one]])
            for walks, extra in (
                (between[doors, one], stations.entering),
                (between[one, doors], stations.leaving),
            ):
                if np.isfinite(least := (walks - straight).min()):
                    extra[row[own[one]]] = max(least, 0)
    return stations


def _pathways(
    archive: Archive, ids: Ids, lonlat: np.ndarray, feedback: Feedback
) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """Returns the start, the end and the seconds of each pathway, once for each direction."""
    table = archive.optional_table(_FILE, _COLUMNS)
    start, end = (ids.find(table[name]) for name in _ENDS)
    time, length = whole_numbers(table["traversal_time"]), numbers(table["length"])
    directions = Codes(_FILE, "is_bidirectional", range(2))
    both_ways = directions.read(table) != 0
    directions.report(feedback)
    sound = (start >= 0) & (end >= 0)
    for name, values in (("traversal_time", time), ("length", length)):
        sound &= (np.isfinite(values) & (values >= 0)) | (table[name] == "").to_numpy()
    if not sound.all():
        text = tr("Rows of pathways.txt skipped for an unknown stop, time or length: {rows}.")
        feedback.warn(Caveat(text.format(rows=listing(table.index[~sound]))))
    if len(table):
        length = np.where(length >= 0, length, metres(lonlat[start], lonlat[end]))
    stairs = np.nan_to_num(np.abs(numbers(table["stair_count"])))
    walk = np.where(np.isfinite(length), _PACE * length, _UNKNOWN_PATHWAY) + _PER_STAIR * stairs
    seconds, back = np.where(time >= 0, time, walk), sound & both_ways
    return (
        np.append(start[sound], end[back]),
        np.append(end[sound], start[back]),
        np.append(seconds[sound], seconds[back]),
    )


def _shortest_walks(
    start: np.ndarray, end: np.ndarray, seconds: np.ndarray, feedback: Feedback
) -> Iterator[tuple[np.ndarray, np.ndarray]]:
    """Yields each set of joined locations, with the seconds from each to each."""
    size = max(start.max(), end.max()) + 1
    # A sparse matrix would add up two pathways between the same ends, and drop one of no time.
    quickest = argmin_by(seconds, start * size + end)
    graph = csr_matrix((seconds[quickest] + 1e-6, (start[quickest], end[quickest])), (size, size))
    _, part = connected_components(graph, directed=False)
    for number in np.unique(part[start]):
        feedback.check()
        own = np.flatnonzero(part == number)
        if len(own) > _MOST_LOCATIONS:
            text = tr("pathways.txt joins {count:,} locations into one station, which is not used.")
            feedback.warn(Caveat(text.format(count=len(own))))
        else:
            yield own, dijkstra(graph[own][:, own]).round(1)
