"""A made-up town of a few long streets, with bus lines that a design can plainly better.

            N
            |
    W - - - C - - - E
            |       |
            S - - - F

Stops are 500 m apart, with one for each direction, and a bus takes 90 s from one to the next.
"""

from itertools import product

import numpy as np

from routefront.algorithms.core.design.designer import Designer
from routefront.algorithms.core.design.ground import Ground
from routefront.algorithms.core.design.limits import DesignLimits
from routefront.algorithms.core.feedback import Feedback
from routefront.algorithms.core.journeys.measuring import AccessMeter
from routefront.algorithms.core.journeys.settings import JourneySettings
from routefront.algorithms.core.network.network import Network
from routefront.algorithms.core.network.service import Service
from routefront.algorithms.core.plane import Plane
from routefront.algorithms.core.planning.study_area import StudyArea

from .areas import Town
from .feeds import lonlat
from .running import make_layer
from .timetables import WEDNESDAY, Schedule

HOUR, STEP, LEG = 3600, 500, 90
CORNERS = {
    "W": (-4000, 0),
    "C": (0, 0),
    "E": (4000, 0),
    "N": (0, 4000),
    "S": (0, -3000),
    "F": (4000, -3000),
}
STREETS = {"WC": "West Road", "CE": "East Road", "CN": "North Road", "CS": "South Road"}
STREETS |= {"SF": "Farm Road", "EF": "Ferry Road"}


def points(corners):
    """Every 500 m along some corners, such as "WCE"."""
    found = [CORNERS[corners[0]]]
    for one, other in zip(corners, corners[1:]):
        start, end = np.array(CORNERS[one]), np.array(CORNERS[other])
        steps = int(np.abs(end - start).max() // STEP)
        found += [tuple((start + (end - start) * n // steps).tolist()) for n in range(1, steps + 1)]
    return found


def stop_ids(corners):
    """A corner has one stop, like a bus station. Any other point has one for each direction."""
    path, names = points(corners), {place: name for name, place in CORNERS.items()}
    return [
        names.get(place) or f"{place[0]}/{place[1]}{'+' if onward > place else '-'}"
        for place, onward in zip(path, [*path[1:], path[-1]])
    ]


def schedule(lines):
    """Each line is (corners, headway), then perhaps its hours and its route_type."""
    feed, known = Schedule(), set()
    for name, (corners, headway, *more) in lines.items():
        (first, last), kind = [*more, *((6, 22), 3)[len(more) :]]
        feed.route(name, name, route_type=kind)
        for direction, way in enumerate((corners, corners[::-1])):
            for key, place in zip(stop_ids(way), points(way)):
                if key not in known:
                    aside = {"+": -4, "-": 4}.get(key[-1], 0) * np.array([-1, 1])
                    known.update(feed.stops(lonlat([place + aside]), [key], [f"Stop {key}"]))
            for start in range(round(first * HOUR), round(last * HOUR), round(60 * headway)):
                feed.trip(name, [(key, start + LEG * n) for n, key in enumerate(stop_ids(way))])
                feed.tables["trips.txt"][-1]["direction_id"] = direction
    return feed


def demand(people, places, seed=0):
    """Rows of (x, y, people, places), given how many are at each point of some streets."""
    chance, rows = np.random.default_rng(seed), []
    for column, amounts in enumerate((people, places)):
        for corners, amount in amounts.items():
            for place, _ in product(points(corners), range(2)):
                own = amount * chance.uniform(0.5, 1.5) * np.eye(2)[column]
                rows.append([*(place + chance.uniform(-200, 200, 2)), *own])
    return np.array(rows)


def layers(rows, streets=None):
    """The parameters for those people and places, and for roads if there are any."""
    shapes = [f"Point ({lon} {lat})" for lon, lat in lonlat(rows[:, :2])]
    people = [
        (shape, {"population": float(row[2]), "southern": float(row[2] * (row[1] < -500))})
        for shape, row in zip(shapes, rows)
        if row[2]
    ]
    places = [(shape, {"weight": float(row[3])}) for shape, row in zip(shapes, rows) if row[3]]
    found = {
        "POPULATION": make_layer("Point", people, "EPSG:4326", "people"),
        "POIS": make_layer("Point", places, "EPSG:4326", "places"),
        "POI_WEIGHT_FIELD": "weight",
    }
    if streets:
        roads = [
            (
                line_text(points(ends) if isinstance(ends, str) else ends),
                {"highway": "primary", "name": name, "oneway": "no"},
            )
            for ends, name in streets.items()
        ]
        found["ROADS"] = make_layer("LineString", roads, "EPSG:4326", "roads")
    return found


def line_text(xy):
    return "LineString ({})".format(", ".join(f"{lon} {lat}" for lon, lat in lonlat(xy)))


class Study:
    """A study is the core's view of the town, with straight walks."""

    def __init__(self, folder, lines, rows, **settings):
        self.today = Network.of(schedule(lines).read(folder), WEDNESDAY, Feedback())
        self.plane = Plane(lonlat([(0, 0)])[0])
        self.area = StudyArea(demand=Town([], rows).read_demand)
        chosen = JourneySettings(**{"date": WEDNESDAY, "cutoff": 30, "max_walk": 8} | settings)
        self.meter = AccessMeter(self.area, [self.today], self.plane.from_lonlat, chosen)

    def ground(self, **limits):
        return Ground(
            self.area, self.meter, self.plane, DesignLimits(**limits), Service(), Feedback()
        )

    def front(self, effort=60, **limits):
        return Designer(self.ground(**limits), 0, Feedback()).front(effort, Feedback())
