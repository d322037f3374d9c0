"""Reads what a feed says about where its routes go and how often."""

from __future__ import annotations

import contextlib
import datetime
import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import pandas as pd

from ..arrays import run_starts
from ..errors import UserError
from ..feedback import Feedback
from ..text import listing, sentences, tr
from . import assumed
from .archive import Archive
from .calendar import Calendar, read_calendar
from .calls import CallReader
from .columns import Codes, numbers, positions
from .edited import edited_on
from .files import only_zones
from .frequencies import read_frequencies
from .ids import Ids, first_of_each
from .lines import join_routes
from .routes import Agency, FeedRoute, FeedTrip
from .shape_points import read_shapes
from .stations import Stations, read_stations
from .timing import pack, without_placeholders
from .transfers import read_transfers


@dataclass
class Feed:
    """A feed is all that was read from a GTFS zip or folder, for all of its days."""

    path: str
    routes: list[FeedRoute]
    stop_ids: list[str]
    stop_names: list[str]
    lonlat: np.ndarray  # (stops, 2)
    shapes: dict[str, np.ndarray]  # (points, 2) in lon/lat, by the shape_id of trips.txt
    calendar: Calendar
    stations: Stations
    transfers: pd.DataFrame  # transfers.txt as text, which only a timetable makes sense of
    location_ids: frozenset[str]  # of every row of stops.txt, placed or not
    edited_on: datetime.date | None = None  # the day that its last edits were made for
    stop_codes: Sequence[str] = ()  # as riders see them; empty where a stop has none

    @property
    def trips(self) -> list[FeedTrip]:
        return [trip for route in self.routes for trip in route.trips]

    @property
    def timezone(self) -> str:
        """Returns the zone that its times are in, which all its agencies must share."""
        return next(filter(None, (route.agency.timezone for route in self.routes)), "")

    def trips_of_line(self, line_id: str) -> list[FeedTrip]:
        return [trip for route in self.routes if route.line_id == line_id for trip in route.trips]

    @property
    def agencies(self) -> str:
        """Names the first few who run its routes; empty if it names none."""
        return listing(sorted({route.agency.name for route in self.routes} - {""}), 3)

    def route(self, route_id: str) -> FeedRoute:
        return next(route for route in self.routes if route.route_id == route_id)


def read_feed(path: str, feedback: Feedback) -> Feed:
    """Reads a zip or a folder. What cannot be used is left out, with a warning that counts it."""
    with contextlib.closing(Archive(path, feedback)) as archive:
        needed = ["stop_id", "stop_lon", "stop_lat"]
        stops = _keyed_table(
            archive,
            feedback,
            "stops.txt",
            needed,
            ["stop_name", "stop_code", "parent_station", "location_type"],
        )
        lonlat, placed, _ = positions(stops["stop_lon"], stops["stop_lat"])
        stop_ids = stops["stop_id"][placed].tolist()
        names = [name or key for name, key in zip(stops["stop_name"][placed], stop_ids)]
        routes = _read_routes(archive, feedback)
        wanted = ["trip_headsign", "shape_id", "service_id", "direction_id", "block_id"]
        trips = _keyed_table(archive, feedback, "trips.txt", ["trip_id", "route_id"], wanted)
        _add_trips(archive, feedback, routes, trips, stops)
        shapes = read_shapes(archive, trips["shape_id"], feedback)
        calendar = read_calendar(archive, trips["service_id"], feedback)
        transfers, stations = (
            read_transfers(archive),
            read_stations(archive, stops, feedback),
        )
    join_routes(routes, lonlat[placed])
    located = stop_ids, names, lonlat[placed]
    every_id, codes = frozenset(stops["stop_id"]), stops["stop_code"][placed].tolist()
    return Feed(
        path,
        routes,
        *located,
        shapes,
        calendar,
        stations,
        transfers,
        every_id,
        edited_on(path),
        codes,
    )


def _keyed_table(
    archive: Archive, feedback: Feedback, file: str, needed: list[str], wanted: Sequence[str]
) -> pd.DataFrame:
    """Reads a file that has one row for each id in its first ``needed`` column."""
    table = first_of_each(archive.table(file, needed, wanted), file, feedback)
    if table.empty and file == "stops.txt" and archive.files.has_zones:
        raise only_zones()
    if table.empty:
        raise UserError(
            tr("{file} has no rows with a {column}. Download the feed again.").format(
                file=file, column=needed[0]
            )
        )
    return table


def _read_routes(archive: Archive, feedback: Feedback) -> list[FeedRoute]:
    columns = ["agency_id", "agency_name", "agency_url", "agency_timezone"]
    agencies = {
        row[0]: Agency(*row) for row in archive.optional_table("agency.txt", columns).to_numpy()
    }
    if len(agencies) == 1:
        agencies[""] = next(iter(agencies.values()))
    wanted = ["route_short_name", "route_long_name", "parent_route_id", "agency_id", "route_type"]
    table = _keyed_table(archive, feedback, "routes.txt", ["route_id"], [*wanted, assumed.COLUMN])
    assumed.warn_of(table.pop(assumed.COLUMN).tolist(), feedback)
    known = Ids(list(agencies), "agency_id", "agency.txt")
    owners = [
        agencies[known[place]] if place >= 0 else Agency(key)
        for key, place in zip(table["agency_id"], known.find(table["agency_id"]))
    ]
    known.report("routes.txt", feedback)
    kinds = numbers(table["route_type"])
    if len(worded := table.index[np.isnan(kinds) & (table["route_type"] != "")]):
        feedback.warn(
            tr(
                "Rows of routes.txt taken as bus routes, since route_type is not a number: {count} "
                "(row {rows}). Write 3 for a bus."
            ).format(count=len(worded), rows=listing(worded))
        )
    return [
        FeedRoute(key, short, long, agency._replace(name=agency.name or own), kind, [], parent)
        for (key, short, long, parent, own, _), agency, kind in zip(
            table.to_numpy(), owners, kinds.tolist()
        )
    ]


def _add_trips(
    archive: Archive,
    feedback: Feedback,
    routes: list[FeedRoute],
    table: pd.DataFrame,
    stops: pd.DataFrame,
) -> None:
    trip_ids = table["trip_id"].tolist()
    calls = CallReader(archive, trip_ids, stops, feedback)
    frequencies = read_frequencies(archive, trip_ids, feedback)
    known = Ids([route.route_id for route in routes], "route_id", "routes.txt")
    owners = known.find(table["route_id"])
    known.report("trips.txt", feedback)
    direction_id = Codes("trips.txt", "direction_id", range(2))
    directions = direction_id.read(table).tolist()
    direction_id.report(feedback)
    rows, used = table.to_numpy(), np.zeros(len(table), bool)
    # A city's trips share few patterns, so each is worked out and held once.
    patterns: dict[bytes, tuple[int, ...]] = {}
    timings: dict[bytes, bytes] = {}
    for row, called in calls.by_trip():
        key = called[:, 0].tobytes()
        if key not in patterns:
            patterns[key] = tuple(called[run_starts(called[:, 0]), 0].astype(int).tolist())
        if len(patterns[key]) > 1 and owners[row] >= 0:
            used[row] = True
            trip_id, _, headsign, shape_id, service_id, _, block = rows[row]
            own = frequencies.get(row, [])
            called = without_placeholders(called, has_frequencies=bool(own))
            start = _time(called[0, 3])
            if own and start and (lead := start - calls.first_skipped[row]) > 0:
                # Its times are those of its first call, even if nobody boards there.
                own = [each.later(int(lead)) for each in own]
            timing = pack(called, start or 0)
            trip = FeedTrip(
                trip_id=trip_id,
                route_id=routes[owners[row]].route_id,
                headsign=headsign,
                direction=None if directions[row] < 0 else directions[row],
                shape_id=shape_id,
                stops=patterns[key],
                service_id=service_id,
                start=start,
                frequencies=own or (),
                block=block,
                timing=timings.setdefault(timing, timing),
            )
            routes[owners[row]].trips.append(trip)
    unrouted = [_unknown_routes(table["route_id"][owners < 0])] if (owners < 0).any() else []
    if not used.any():
        raise _no_trips(calls.causes + unrouted)
    if not used.all():
        skipped = tr(
            "Trips skipped for having fewer than two usable stops in stop_times.txt, or no route "
            "in routes.txt: {count} ({ids})."
        ).format(count=(~used).sum(), ids=listing(rows[~used, 0]))
        feedback.warn(sentences(skipped, *unrouted))


def _time(seconds: float) -> int | None:
    return None if math.isnan(seconds) else int(seconds)


def _no_trips(causes: list[str]) -> UserError:
    advice = sentences(*causes) or tr("Give each trip two or more rows in stop_times.txt.")
    return UserError(tr("No trip has a route and two usable stops. {causes}").format(causes=advice))


def _unknown_routes(route_ids: pd.Series) -> str:
    return tr(
        "Rows of trips.txt whose route_id is not in routes.txt: {count} (row {rows}). "
        "Add or correct {ids}."
    ).format(count=len(route_ids), rows=listing(route_ids.index), ids=listing(route_ids.unique()))
