"""Reads what a feed says about where its routes go and how often."""

from __future__ import annotations

import contextlib
from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
import pandas as pd

from ..errors import UserError
from ..feedback import Feedback
from ..text import listing, tr
from .archive import Archive
from .columns import Groups, numbers, positions, seconds, sequence


class Trip(NamedTuple):
    trip_id: str
    headsign: str
    direction: int | None
    shape_id: str
    stops: tuple[int, ...]  # rows of the feed's stop lists, two or more
    runs: int  # 1, or its departures in frequencies.txt


@dataclass
class FeedRoute:
    route_id: str
    short_name: str
    long_name: str
    agency: str
    route_type: float  # NaN where the feed gives none
    trips: list[Trip]


@dataclass
class Feed:
    routes: list[FeedRoute]
    stop_ids: list[str]
    stop_names: list[str]
    lonlat: np.ndarray
    shapes: dict[str, np.ndarray]


def read_feed(path: str, feedback: Feedback) -> Feed:
    """Reads a zip or a folder. What cannot be used is left out, with a warning that counts it."""
    with contextlib.closing(Archive(path, feedback)) as archive:
        stops = _keyed_table(
            archive, feedback, "stops.txt", ["stop_id", "stop_lon", "stop_lat"], ["stop_name"]
        )
        lonlat, placed = positions(stops["stop_lon"], stops["stop_lat"])
        stop_ids = stops["stop_id"][placed].tolist()
        names = [name or key for name, key in zip(stops["stop_name"][placed], stop_ids)]
        routes = _read_routes(archive, feedback)
        _add_trips(archive, feedback, routes, stop_ids)
        shapes = _read_shapes(archive, feedback)
    return Feed(list(routes.values()), stop_ids, names, lonlat[placed], shapes)


def _keyed_table(
    archive: Archive, feedback: Feedback, file: str, needed: list[str], wanted: Sequence[str]
) -> pd.DataFrame:
    """A file with one row for each id in its first ``needed`` column."""
    table, key = archive.table(file, needed, wanted), needed[0]
    table = table[table[key] != ""]
    if table.empty:
        raise UserError(
            tr("{file} has no rows with a {column}. Download the feed again.").format(
                file=file, column=key
            )
        )
    repeated = table[key].duplicated()
    if repeated.any():
        feedback.warn(
            tr("{file} repeats the {column} {ids}. The first row of each is used.").format(
                file=file, column=key, ids=listing(table[key][repeated].unique())
            )
        )
    return table[~repeated]


def _read_routes(archive: Archive, feedback: Feedback) -> dict[str, FeedRoute]:
    agencies = dict(archive.table("agency.txt", [], ["agency_id", "agency_name"]).to_numpy())
    if len(agencies) == 1:
        agencies[""] = next(iter(agencies.values()))
    wanted = ["route_short_name", "route_long_name", "agency_id", "route_type"]
    table = _keyed_table(archive, feedback, "routes.txt", ["route_id"], wanted)
    return {
        key: FeedRoute(key, short, long, agencies.get(agency) or agency, float(kind), [])
        for (key, short, long, agency, _), kind in zip(
            table.to_numpy(), numbers(table["route_type"])
        )
    }


def _add_trips(
    archive: Archive, feedback: Feedback, routes: dict[str, FeedRoute], stop_ids: list[str]
) -> None:
    wanted = ["trip_headsign", "direction_id", "shape_id"]
    table = _keyed_table(archive, feedback, "trips.txt", ["trip_id", "route_id"], wanted)
    calls = _read_calls(archive, feedback, table["trip_id"].tolist(), stop_ids)
    runs = _read_frequencies(archive, feedback)
    rows, used = table.to_numpy(), np.zeros(len(table), bool)
    # A city's trips share few patterns, so each is worked out and held once.
    patterns: dict[bytes, tuple[int, ...]] = {}
    for row, called in calls.drain(feedback):
        key = called.tobytes()
        if key not in patterns:
            patterns[key] = tuple(called[np.diff(called, prepend=-1) != 0].tolist())
        trip_id, route_id, headsign, direction_id, shape_id = rows[row]
        if len(patterns[key]) > 1 and route_id in routes:
            used[row] = True
            direction = int(direction_id) if direction_id in ("0", "1") else None
            routes[route_id].trips.append(
                Trip(trip_id, headsign, direction, shape_id, patterns[key], runs.get(trip_id, 1))
            )
    if not used.any():
        raise UserError(
            tr(
                "No trip has a known route and two stops with coordinates. Check that the ids in "
                "routes.txt, trips.txt, stop_times.txt and stops.txt match."
            )
        )
    if not used.all():
        feedback.warn(
            tr(
                "Trips skipped for having fewer than two stops in stop_times.txt, or no route in "
                "routes.txt: {count} ({ids})."
            ).format(count=(~used).sum(), ids=listing(rows[~used, 0]))
        )


def _read_calls(
    archive: Archive, feedback: Feedback, trip_ids: list[str], stop_ids: list[str]
) -> Groups:
    trips, stops = pd.Index(trip_ids, dtype=object), pd.Index(stop_ids, dtype=object)
    calls, unplaced, strays = Groups(per_bin=4096), set(), 0
    for chunk in archive.chunks("stop_times.txt", ["trip_id", "stop_id", "stop_sequence"]):
        trip, stop = trips.get_indexer(chunk["trip_id"]), stops.get_indexer(chunk["stop_id"])
        strays += (trip < 0).sum()
        unplaced.update(chunk["stop_id"][(trip >= 0) & (stop < 0)])
        known = (trip >= 0) & (stop >= 0)
        order = sequence(chunk["stop_sequence"][known], "stop_times.txt")
        calls.add(trip[known], order, stop[known].astype(np.int32))
    if unplaced:
        feedback.warn(
            tr("Stops skipped for having no coordinates in stops.txt: {count} ({ids}).").format(
                count=len(unplaced), ids=listing(sorted(unplaced))
            )
        )
    if strays:
        feedback.warn(
            tr("Rows of stop_times.txt skipped for having no trip in trips.txt: {count}.").format(
                count=strays
            )
        )
    return calls


def _read_frequencies(archive: Archive, feedback: Feedback) -> Counter[str]:
    runs: Counter[str] = Counter()
    unread: list[int] = []
    columns = ["trip_id", "start_time", "end_time", "headway_secs"]
    for chunk in archive.chunks("frequencies.txt", columns):
        span = seconds(chunk["end_time"]) - seconds(chunk["start_time"])
        headway = numbers(chunk["headway_secs"])
        sound = (span >= 0) & (headway >= 1)
        unread.extend(chunk.index[~sound])
        for trip_id, count in zip(chunk["trip_id"][sound], np.ceil(span[sound] / headway[sound])):
            runs[trip_id] += max(int(count), 1)
    if unread:
        feedback.warn(
            tr("Rows of frequencies.txt skipped for a bad time or headway: {rows}.").format(
                rows=listing(unread)
            )
        )
    return runs


def _read_shapes(archive: Archive, feedback: Feedback) -> dict[str, np.ndarray]:
    codes: dict[str, int] = defaultdict(lambda: len(codes))
    points, unplaced = Groups(per_bin=256), 0
    columns = ["shape_id", "shape_pt_lon", "shape_pt_lat", "shape_pt_sequence"]
    for chunk in archive.chunks("shapes.txt", columns):
        lonlat, placed = positions(chunk["shape_pt_lon"], chunk["shape_pt_lat"])
        unplaced += (~placed).sum()
        shape = np.array([codes[key] for key in chunk["shape_id"][placed]], dtype=int)
        points.add(
            shape, sequence(chunk["shape_pt_sequence"][placed], "shapes.txt"), lonlat[placed]
        )
    if unplaced:
        feedback.warn(
            tr("Rows of shapes.txt skipped for having no coordinates: {count}.").format(
                count=unplaced
            )
        )
    ids = list(codes)
    return {ids[code]: shape for code, shape in points.drain(feedback) if ids[code]}
