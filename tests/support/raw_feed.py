"""Reads a GTFS zip with ``csv`` alone, sharing no code with the plugin."""

import csv
import io
import math
import zipfile
from collections import Counter, defaultdict

import numpy as np
from osgeo import osr
from shapely.geometry import LineString

from .road_check import reference

SAME_STOP, SAME_WAY = 25, 60  # metres and degrees
CHORD, OFF_SHAPE = 15, 50  # metres


class RawFeed:
    """Coordinates are metres of ``crs``."""

    def __init__(self, path, crs):
        project = osr.CoordinateTransformation(reference("EPSG:4326"), reference(crs))
        with zipfile.ZipFile(path) as archive:
            self.routes = {row["route_id"]: row for row in _table(archive, "routes")}
            self.trips = {row["trip_id"]: row for row in _table(archive, "trips")}
            self.xy = {
                row["stop_id"]: np.array(
                    project.TransformPoint(float(row["stop_lon"]), float(row["stop_lat"]))[:2]
                )
                for row in _table(archive, "stops")
                if row["stop_lon"]
            }
            calls, shapes = defaultdict(list), defaultdict(list)
            for row in _table(archive, "stop_times"):
                calls[row["trip_id"]].append((int(row["stop_sequence"]), row["stop_id"]))
            for row in _table(archive, "shapes"):
                point = float(row["shape_pt_lon"]), float(row["shape_pt_lat"])
                shapes[row["shape_id"]].append((int(row["shape_pt_sequence"]), point))
        self.calls = {trip: tuple(stop for _, stop in sorted(own)) for trip, own in calls.items()}
        self.shapes = {
            key: np.array(project.TransformPoints([point for _, point in sorted(own)]))[:, :2]
            for key, own in shapes.items()
        }
        self.courses_at = defaultdict(set)  # (route, stops, shape) for each stop
        for course in {
            (self.trips[trip]["route_id"], stops, self.trips[trip].get("shape_id"))
            for trip, stops in self.calls.items()
        }:
            for stop in course[1]:
                self.courses_at[stop].add(course)
        self._served = list(self.courses_at)
        self._served_xy = self.places(self._served)

    def places(self, stops):
        return np.reshape([self.xy[stop] for stop in stops], (-1, 2))

    def trip_like(self, stops, TRIP=None, ROUTE=None):
        """That trip, or the route's trip whose calls are most like these ids."""
        if TRIP:
            return TRIP
        named = {k for k, row in self.routes.items() if ROUTE in (k, row.get("route_short_name"))}
        courses = {
            calls: trip
            for trip, calls in self.calls.items()
            if self.trips[trip]["route_id"] in named and len(calls) == len(stops)
        }
        return courses[max(courses, key=lambda calls: sum(map(str.__eq__, calls, stops)))]

    def opposite(self, trip):
        """A trip of the same route's most run pattern with the other direction_id."""
        own = self.trips[trip]
        others = [
            key
            for key, row in self.trips.items()
            if row["route_id"] == own["route_id"] and row["direction_id"] != own["direction_id"]
        ]
        runs = Counter(self.calls[key] for key in others)
        return max(others, key=lambda key: runs[self.calls[key]])

    def stops_of_others(self, route):
        return self.places(
            [stop for stop, own in self.courses_at.items() if any(c[0] != route for c in own)]
        )

    def stands(self, xy, direction):
        """Whether some bus that heads this way calls near the point."""
        near = np.flatnonzero(np.hypot(*(self._served_xy - xy).T) <= SAME_STOP)
        return any(
            agree(direction, passing, within)
            for row in near
            for passing, within in self._passes(self._served[row])
        )

    def _passes(self, stop):
        """Each direction in which buses pass, and the degrees to which it is known."""
        for route, stops, shape in self.courses_at[stop]:
            kind = int(self.routes[route]["route_type"])
            if not (kind in (3, 11, 800) or 200 <= kind < 300 or 700 <= kind < 800):
                continue
            for call in (call for call, each in enumerate(stops) if each == stop):
                legs = np.diff(self.places(stops[max(call - 1, 0) : call + 2]), axis=0)
                rough = sum(map(_unit, legs))
                exact = self._along_shape(self.shapes.get(shape), self.xy[stop], rough)
                yield (rough, 90) if exact is None else (exact, SAME_WAY)

    @staticmethod
    def _along_shape(shape, xy, rough):
        """Where a shape passes twice, the pass that is most like the ``rough`` direction."""
        if shape is None:
            return None
        steps = np.diff(shape, axis=0)
        size = np.hypot(*steps.T)
        share = np.clip(((xy - shape[:-1]) * steps).sum(axis=1) / np.maximum(size**2, 1e-9), 0, 1)
        apart = np.hypot(*(shape[:-1] + share[:, None] * steps - xy).T)
        if apart.min() > OFF_SHAPE:
            return None
        around = np.pad(apart, 1, constant_values=np.inf)
        passes = (apart <= np.minimum(around[:-2], around[2:])) & (apart <= apart.min() + CHORD)
        along, line = np.cumsum(size) - (1 - share) * size, LineString(shape)
        return max((direction_at(line, at) for at in along[passes]), key=lambda each: each @ rough)


def direction_at(line, along, chord=CHORD):
    behind, ahead = (line.interpolate(max(along + step, 0)) for step in (-chord, chord))
    return _unit(np.array([ahead.x - behind.x, ahead.y - behind.y]))


def agree(first, second, degrees=SAME_WAY):
    return _unit(first) @ _unit(second) >= math.cos(math.radians(degrees))


def _unit(vector):
    return vector / max(np.hypot(*vector), 1e-9)


def _table(archive, name):
    if f"{name}.txt" in archive.namelist():
        with io.TextIOWrapper(archive.open(f"{name}.txt"), "utf-8-sig", newline="") as file:
            yield from csv.DictReader(file, skipinitialspace=True)
