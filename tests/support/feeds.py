"""Small GTFS feeds for tests.

feed = FeedBuilder()
stops = feed.stops(lonlat([(0, 0), (400, 0), (800, 0)]))
feed.route("r1", short_name="7")
feed.trips("r1", stops, count=3, shape=lonlat([(0, 0), (800, 0)]))
path = feed.zip(tmp_path / "feed.zip")
"""

import csv
import io
from collections import defaultdict

import numpy as np
from pyproj import Geod

from .archives import write_zip

GEOD = Geod(ellps="WGS84")
ORIGIN = (10.0, 50.0)
WEEK = ("monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday")


def lonlat(points, origin=ORIGIN):
    """Metres east and north of the origin, as longitude and latitude."""
    return np.array(
        [GEOD.fwd(*origin, np.degrees(np.arctan2(x, y)), np.hypot(x, y))[:2] for x, y in points]
    )


def length(points):
    return GEOD.line_length(*np.transpose(points).tolist())


class FeedBuilder:
    """``tables`` maps each file's name to its rows, as dicts that a test may change."""

    def __init__(self):
        self.tables = defaultdict(list)
        self.add("agency.txt", agency_id="A", agency_name="Town Buses")

    def add(self, file, **row):
        self.tables[file].append(row)

    def stops(self, places, ids=None, names=None):
        """Adds stops at the given longitudes and latitudes, and returns their ids."""
        first = len(self.tables["stops.txt"]) + 1
        ids = ids or [f"s{first + index}" for index in range(len(places))]
        for key, name, (lon, lat) in zip(ids, names or [f"Stop {key}" for key in ids], places):
            self.add("stops.txt", stop_id=key, stop_name=name, stop_lat=lat, stop_lon=lon)
        return list(ids)

    def route(self, route_id, short_name="", long_name="", route_type=3, agency_id="A"):
        self.add(
            "routes.txt",
            route_id=route_id,
            agency_id=agency_id,
            route_short_name=short_name,
            route_long_name=long_name,
            route_type=route_type,
        )

    def service(self, service_id, week="", start="", end="", *, added=(), removed=()):
        """``week`` is such as "1111100", from Monday. Without it there are only the dates."""
        if week:
            days = dict(zip(WEEK, map(int, week)))
            self.add("calendar.txt", service_id=service_id, **days, start_date=start, end_date=end)
        for kind, dates in ((1, added), (2, removed)):
            for date in dates:
                self.add(
                    "calendar_dates.txt", service_id=service_id, date=date, exception_type=kind
                )

    def trips(
        self, route_id, stop_ids, *, count=1, direction=0, shape=None, headsign="", service="daily"
    ):
        """Adds trips with blank times, and returns their ids. ``direction`` may be blank."""
        first = len(self.tables["trips.txt"]) + 1
        ids = [f"t{first + index:03}" for index in range(count)]
        shape_id = "" if shape is None else f"shape{first}"
        for order, (lon, lat) in enumerate([] if shape is None else shape):
            self.add(
                "shapes.txt",
                shape_id=shape_id,
                shape_pt_lat=lat,
                shape_pt_lon=lon,
                shape_pt_sequence=order,
            )
        for key in ids:
            self.add(
                "trips.txt",
                route_id=route_id,
                service_id=service,
                trip_id=key,
                trip_headsign=headsign,
                direction_id=direction,
                shape_id=shape_id,
            )
            for order, stop_id in enumerate(stop_ids, 1):
                self.add(
                    "stop_times.txt",
                    trip_id=key,
                    arrival_time="",
                    departure_time="",
                    stop_id=stop_id,
                    stop_sequence=order,
                )
        return ids

    def times(self, trip_id, first, last):
        """Times the first and the last call of a trip, and leaves the others blank."""
        calls = [row for row in self.tables["stop_times.txt"] if row["trip_id"] == trip_id]
        for row, time in ((calls[0], first), (calls[-1], last)):
            row.update(arrival_time=time, departure_time=time)

    def files(self):
        """Each file's name and text."""
        files = {}
        for name, rows in self.tables.items():
            text = io.StringIO()
            writer = csv.DictWriter(text, list({column: 0 for row in rows for column in row}))
            writer.writeheader()
            writer.writerows(rows)
            files[name] = text.getvalue()
        return files

    def zip(self, path):
        return write_zip(path, self.files())
