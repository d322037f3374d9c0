"""Stop tables for a feed to be built from, and what a built feed holds, in metres."""

import csv
import datetime
from collections import defaultdict

import numpy as np
from pyproj import Geod

from . import written
from .running import run

DAY = datetime.date(2027, 3, 2)
ORIGIN = np.array([102.7, 25.0])  # Kunming
SCALE = np.array([100_950.0, 110_773.0])  # metres to a degree there


def degrees(x, y):
    return (ORIGIN + np.array([x, y]) / SCALE).round(7).tolist()


def table(path, header, rows):
    with open(path, "w", encoding="utf-8", newline="") as file:
        csv.writer(file).writerows([header.split(), *rows])
    return str(path)


def length(lonlat):
    return Geod(ellps="WGS84").line_length(*np.transpose(lonlat))


class Built:
    """A feed as plain lists. ``ways`` has the names of the stops, by line and direction."""

    def __init__(self, path):
        self.path, self.tables = path, (feed := written.tables(path))
        self.stops = {row["stop_id"]: row for row in feed["stops"]}
        self.routes = {row["route_id"]: row for row in feed["routes"]}
        calls, points = defaultdict(list), defaultdict(list)
        for row in sorted(feed["stop_times"], key=lambda row: int(row["stop_sequence"])):
            calls[row["trip_id"]].append(row["stop_id"])
        for row in sorted(feed["shapes"], key=lambda row: int(row["shape_pt_sequence"])):
            points[row["shape_id"]].append((float(row["shape_pt_lon"]), float(row["shape_pt_lat"])))
        self.ids, self.ways, self.shapes = defaultdict(list), defaultdict(list), defaultdict(list)
        for trip in feed["trips"]:
            key, own = (trip["route_id"], int(trip.get("direction_id", 0))), calls[trip["trip_id"]]
            self.ids[key].append(own)
            self.ways[key].append(" ".join(self.stops[stop]["stop_name"] for stop in own))
            self.shapes[key].append(points[trip.get("shape_id")])

    def lonlat(self, ids):
        return np.array([[float(self.stops[i][f"stop_{a}"]) for a in ("lon", "lat")] for i in ids])

    def departures(self, line, direction=0):
        """The minutes after midnight, and the seconds that each trip takes."""
        trips, own = written.trips_on(self.path, DAY, line), self.ids[line, direction]
        return [(start / 60, took) for start, took, stops in trips if list(stops) in own]


def build(folder, given, **parameters):
    path = folder / "built.zip"
    result = run("buildfeed", INPUT=given, START_DATE="2027-01-01", OUTPUT=path, **parameters)
    result.feed = Built(path)
    return result
