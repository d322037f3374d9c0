"""Recounts a piece of advice from the raw data, sharing no code with the plugin.

city = City(layers, "gtfs.zip", "EPSG:3763")
assert city.recount(files, ROUTE="201").faults == []

Running times are read from today's feed and from PROPOSED, on the day that the advice names.
"""

import base64
import datetime
import json
import math
import zlib
from dataclasses import dataclass

import numpy as np
from shapely.affinity import translate
from shapely.geometry import Point, Polygon, box
from shapely.ops import unary_union
from shapely.prepared import prep

from . import road_check
from .raw_feed import SAME_STOP, RawFeed, agree, direction_at
from .rider_recount import line_ways, lone_changes, minutes_saved, with_blanks_filled
from .written import trips_on

LAYERS = ("OUTPUT", "STOPS", "BASELINE", "RETURN", "RETURN_STOPS")
RADII, RADIUS = (300, 400, 500), 400
# For each level, the most stops to build as a share of today's, and the most loss in percent.
LEVELS = {"standing stops": (0, 5), "modest": (0.25, 10)}
# The share of all the minutes gained and lost by which a recount of riders may differ.
RIDERS_WITHIN = 0.25
DWELL = 20 / 60  # minutes
SAMPLING = 1  # points by which a sampled share of people may differ from the exact one
SAME_TIME = 0.001  # minutes; the layers' coordinates are rounded


@dataclass
class Recount:
    """Gains and the loss are in percent."""

    trip: str  # of today's line
    people: dict  # gain, by radius
    places: dict
    time_gain: float
    loss: float
    left_with_none: float  # people
    built: int
    round_trip: float  # minutes more than today
    at_one_speed: float  # the percent of time saved, were every street as quick as any other
    merit: float  # riders' minutes a day
    faults: list


class City:
    def __init__(self, layers, feed, crs):
        self.crs, self.path, self.feed = crs, feed, RawFeed(feed, crs)
        self.people = Tally(over_cells(road_check.people(layers, crs)))
        self.places = Tally([(1, shape) for _, shape in road_check.read(layers["POIS"], crs)])

    def recount(self, files, **choice):
        """``files`` has a path for each of LAYERS, and PROPOSED. None if the line is kept."""
        read = {name: road_check.read(files[name], self.crs) for name in LAYERS}
        advised = [(row, line) for row, line in read["OUTPUT"] if row["Advised"]]
        if not advised:
            return None
        [(claim, line)], [(base, todays_line)] = advised, read["BASELINE"]
        stops, back = (
            [(row, shape) for row, shape in read[name] if row["PathIndex"] == claim["PathIndex"]]
            for name in ("STOPS", "RETURN")
        )
        trip = self.feed.trip_like(base["Route"].split("->"), **choice)
        route, ids = self.feed.trips[trip]["route_id"], self.feed.calls[trip]
        old, new = self.feed.places(ids), np.array([shape.coords[0] for _, shape in stops])

        people, places = (
            {r: _gain(each.within(new, r), each.within(old, r)) for r in RADII}
            for each in (self.people, self.places)
        )
        served, others = self.people.within(old, RADIUS), self.feed.stops_of_others(route)
        others = others[_distances(others, old).min(axis=1, initial=np.inf) <= 2 * RADIUS]
        lost = self.people.within(old, RADIUS, but=new)
        none = self.people.within(old, RADIUS, but=np.vstack([new, others]))

        stored = json.loads(zlib.decompress(base64.b64decode(claim["Proposal"][2:])))
        day = datetime.date.fromisoformat(stored["date"])
        before, after = _minutes(self.path, files["PROPOSED"], day, route, stored["ways"])
        pace = (before[0] - DWELL * (len(old) - 2)) / todays_line.length
        minutes, at_one_speed = after[0], pace * line.length + DWELL * (len(new) - 2)
        todays = list(_calls(old, base, todays_line))
        built = sum(not self._stands(call, todays) for call in _calls(new, claim, line))
        pairs = self._ways(files["PROPOSED"], day, route, stored["ways"])
        moved = sum(claim[f"{name}_min"] for name in ("Quick", "Slow", "Near", "Far", "New"))
        found = Recount(
            trip,
            people,
            places,
            -_gain(minutes, base["Minutes"]),
            100 * lost / served,
            none,
            built,
            sum(after) - sum(before),
            -_gain(at_one_speed, before[0]),
            sum(minutes_saved(pairs, self.people, self.places, claim["Riders"]))
            - claim["Works_min"],
            [],
        )
        most_built, most_lost = LEVELS.get(claim["Change"], (-1, -1))
        checks = {
            "today's stops differ": len(old) == base["Stops"],
            "the terminals move": max(math.dist(new[n], old[n]) for n in (0, -1)) <= SAME_STOP,
            "too many stops built": built <= most_built * len(set(ids)),
            "too many lose their stop": found.loss <= most_lost,
            "Minutes differs": abs(minutes - claim["Minutes"]) <= SAME_TIME,
            "today's Minutes differ": abs(before[0] - base["Minutes"]) <= SAME_TIME,
            "slower": minutes <= base["Minutes"] + SAME_TIME,
            "riders do not gain": found.merit > 0,
            "Merit differs": abs(found.merit - claim["Merit"]) <= RIDERS_WITHIN * moved,
            "stops change one way only": len(pairs) == 1
            or not lone_changes(*pairs, (line, back[0][1])),
            "no return": bool(back) or math.dist(old[0], old[-1]) <= RADIUS,
            "a slower round trip": found.round_trip <= SAME_TIME * base["Round_min"],
            "Stops_made differs": built == claim["Stops_made"],
            "Pop_gain differs": abs(people[RADIUS] - claim["Pop_gain"]) <= SAMPLING,
            "Loss differs": abs(found.loss - claim["Loss"]) <= SAMPLING,
            "Lost_none differs": 100 * abs(none - claim["Lost_none"]) / served <= SAMPLING,
        }
        found.faults = [fault for fault, holds in checks.items() if not holds]
        return found

    def _ways(self, proposed, day, route, ways):
        """Today's way and the proposed one, for each direction."""
        before = line_ways(self.path, self.feed, day, route)
        after = line_ways(proposed, RawFeed(proposed, self.crs), day, route).values()
        pairs = []
        for way in (way for way in ways if way["todays"]):
            alike = (each for each in after if len(each.ids) == len(way["ids"]))
            new = max(alike, key=lambda each: sum(map(str.__eq__, each.ids, way["ids"])))
            pairs.append(with_blanks_filled(before[tuple(way["todays"])], new))
        return pairs

    def _stands(self, call, todays):
        xy, direction = call
        return self.feed.stands(xy, direction) or any(
            math.dist(xy, old) <= SAME_STOP and agree(direction, way) for old, way in todays
        )


class Tally:
    """Counts points, and shares areas by their exact overlap with the circles round stops."""

    def __init__(self, items):
        points = [(count, *shape.coords[0][:2]) for count, shape in items if not shape.area]
        self.points = np.reshape(points, (-1, 3))
        self.areas = [(count, shape) for count, shape in items if count and shape.area]
        self.boxes = np.reshape([shape.bounds for _, shape in self.areas], (-1, 4))

    def within(self, stops, radius, but=()):
        """Those near one of the stops, and near none of ``but``."""
        near, excluded = (
            _distances(self.points[:, 1:], each).min(axis=1, initial=np.inf) <= radius
            for each in (stops, np.reshape(but, (-1, 2)))
        )
        total = self.points[near & ~excluded, 0].sum()
        if not self.areas:
            return total
        land = _circles(stops, radius).difference(_circles(but, radius))
        xy, quick = stops[:, None], prep(land)
        apart = np.maximum(np.maximum(self.boxes[:, :2] - xy, xy - self.boxes[:, 2:]), 0)
        for row in np.flatnonzero(np.hypot(*apart.T).min(axis=1) <= radius):
            count, shape = self.areas[row]
            if quick.contains(shape):
                total += count
            elif quick.intersects(shape):
                total += count * shape.intersection(land).area / shape.area
        return total


def over_cells(items):
    """Points on a lattice become its cells: the land nearer to each than to its neighbours."""
    if len(items) < 20 or any(shape.area for _, shape in items):
        return items
    xy = np.array([shape.coords[0] for _, shape in items])
    apart = _distances(xy, xy)
    nearest = np.sort(apart, axis=1)[:, 1:9]
    spacing = np.median(nearest[:, 0])
    if np.mean(np.abs(nearest[:, 0] / spacing - 1) < 0.05) < 0.8:
        return items
    inner = np.argsort(nearest.sum(axis=1))[len(xy) // 10]
    cell = box(-spacing, -spacing, spacing, spacing)
    for step in xy[np.argsort(apart[inner])[1:9]] - xy[inner]:
        across = 9 * np.array([-step[1], step[0]])
        half = [step / 2 + across, step / 2 - across, -9 * step - across, -9 * step + across]
        cell = cell.intersection(Polygon(half))
    return [(count, translate(cell, *centre)) for (count, _), centre in zip(items, xy)]


def _calls(xy, row, line):
    """Each stop, with the direction in which the line passes it."""
    along = np.array(row["StopsAt"].split(), dtype=float)
    return zip(xy, (direction_at(line, at, 5) for at in along * line.length / along[-1]))


def _circles(stops, radius):
    return unary_union([Point(*xy).buffer(radius, 32) for xy in stops])


def _distances(first, second):
    return np.hypot(*(first[:, None] - second).transpose(2, 0, 1))


def _minutes(today, proposed, day, route, ways):
    """The median of each way's own trips, in each feed. They are paired by their departures."""
    before, after = (trips_on(feed, day, route) for feed in (today, proposed))
    found = []
    for way in (way for way in ways if way["todays"]):
        own = [trip for trip in before if list(trip[2]) == way["todays"]]
        leaving = {(start, stops[0], stops[-1]) for start, _, stops in own}
        whole = (trip for trip in after if len(trip[2]) == len(way["ids"]))
        new = [trip for trip in whole if (trip[0], trip[2][0], trip[2][-1]) in leaving]
        found.append([np.median([took for _, took, _ in trips]) / 60 for trips in (own, new)])
    return np.array(found).T


def _gain(after, before):
    return 100 * (after / before - 1) if before else 0.0
