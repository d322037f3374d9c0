"""A town with a feed, small enough to work by hand. Coordinates are metres, and buses keep right.

                   hill (100 people)
              +---------H---------+           Hill Road, y = 300
    A----B----+---------V---------+----C----D Main Street, y = 0
                  valley (600 people)

Line 1 runs A B H C D and back: 3,600 m, which at 500 m a minute and 20 s a stop is 8.2 minutes.
By V, a stop of line 2, it would be 3,000 m and 7 minutes. A, B, C and D have 1,000 people each.
A bus turns round a block beyond each end.
"""

import numpy as np
import pytest
from osgeo import osr

from .feeds import FeedBuilder
from .road_check import reference
from .running import EAST, NORTH, UTM, lines, points, rows, run
from .timetables import clock
from .towns import TEMPORARY, places, road

KERB = 5
A, B, H, V, C, D = (0, 0), (750, 0), (1500, 300), (1500, 0), (2250, 0), (3000, 0)
HILL_ROAD = [(1000, 0), (1000, 300), (2000, 300), (2000, 0)]
BY_THE_HILL = [A, *HILL_ROAD, D]
BY_THE_VALLEY = "Ae->Be->Ve->Ce->De"
HILL, VALLEY = (1500, 550), (1500, -250)
LAYERS = ("OUTPUT", "STOPS", "BASELINE", "RETURN", "RETURN_STOPS", "WORKS", "CHANGES")


def _lonlat(places):
    back = osr.CoordinateTransformation(reference(UTM), reference("EPSG:4326"))
    return np.array(back.TransformPoints([(EAST + x, NORTH + y) for x, y in places]))[:, :2]


class BusTown:
    """It starts with its roads and people, and no lines. ``middle`` tags Main Street by V."""

    def __init__(self, **middle):
        self.roads = {
            "west": road((-100, 0), (1000, 0), name="Main Street"),
            "middle": road((1000, 0), (2000, 0), name="Main Street", **middle),
            "east": road((2000, 0), (3100, 0), name="Main Street"),
            "hill": road(*HILL_ROAD, name="Hill Road"),
            "west block": road((-100, 0), (-100, 100), (-200, 100), (-200, 0), (-100, 0)),
            "east block": road((3100, 0), (3100, 100), (3200, 100), (3200, 0), (3100, 0)),
        }
        self.people = {(x, -50): 1000 for x, _ in (A, B, C, D)} | {HILL: 100, VALLEY: 600}
        self.places = [(x, -50) for x, _ in (A, B, C, D)]
        self.feed = FeedBuilder()
        self.feed.service("daily", "1111111", "20250101", "20251231")

    def line(self, name, stops, shape=None, *, ways="ew", headway=10, route_type=3):
        """``stops`` maps names to places, from the west. Ids end in e or w, for the kerb."""
        for way in ways:
            step = 1 if way == "e" else -1
            kerbs = {f"{key}{way}": (x, y - step * KERB) for key, (x, y) in stops.items()}
            course = (shape or list(stops.values()))[::step]
            self.trip(name, list(kerbs.items())[::step], course, headway, route_type)
        return self

    def trip(self, name, calls, shape, headway=10, route_type=3):
        """A direction of a line, by (id, place) pairs. It runs from 6:00 to 22:00."""
        feed = self.feed
        if not (own := [row for row in feed.tables["trips.txt"] if row["route_id"] == name]):
            feed.route(name, name, route_type=route_type)
        for key, place in calls:
            if all(row["stop_id"] != key for row in feed.tables["stops.txt"]):
                feed.stops(_lonlat([place]), [key], [f"Stop {key[0]}"])
        [trip] = feed.trips(
            name, [key for key, _ in calls], direction=len(own), shape=_lonlat(shape)
        )
        metres = np.hypot(*np.diff(shape, axis=0).T).sum()
        seconds = round(metres * 60 / 500 + 20 * (len(calls) - 2))
        feed.times(trip, clock(6 * 3600), clock(6 * 3600 + seconds))
        hours = {"start_time": "6:00:00", "end_time": "22:00:00"}
        feed.add("frequencies.txt", trip_id=trip, headway_secs=60 * headway, **hours)
        return self

    def by_the_hill(self, **more):
        return self.line("1", {"A": A, "B": B, "H": H, "C": C, "D": D}, BY_THE_HILL, **more)

    def straight(self):
        return self.line("1", {"A": A, "B": B, "V": V, "C": C, "D": D})

    def in_the_valley(self, at=V, **more):
        return self.line("2", {"A": A, "V": at, "D": D}, **more)

    def layers(self):
        """A third of the people on the hill, and a tenth of the others, are elderly."""
        people = [
            (*xy, {"population": count, "elderly": count * (1 / 3 if xy == HILL else 0.1)})
            for xy, count in self.people.items()
        ]
        return {
            "ROADS": lines(list(self.roads.values())),
            "POPULATION": points(people, "people"),
            "POIS": points([(*xy, {"name": "shop"}) for xy in self.places], "places"),
        }

    def parameters(self, folder):
        return {"INPUT": self.feed.zip(folder / "gtfs.zip"), **self.layers()}

    def advise(self, folder, **parameters):
        usual = {"ROUTE": "1", "JOURNEYS": False, **dict.fromkeys(LAYERS, TEMPORARY)}
        return run("improveline", **self.parameters(folder) | usual | parameters)


def usual_town(**middle):
    return BusTown(**middle).by_the_hill().in_the_valley()


def advised(result, layer="OUTPUT"):
    [row] = (row for row in rows(result[layer]) if row["PathIndex"] == result["ADVISED"])
    return row


def reason_to_keep(result):
    assert result["ADVISED"] == 0 and not any(row["Advised"] for row in rows(result["OUTPUT"]))
    lead = "".join(f"{doubt} " for doubt in result.warned("rests on almost nothing"))
    [answer] = (text for text in result.infos if text.startswith(f"{lead}Keep"))
    return answer


def has(row, **expected):
    for name, value in expected.items():
        assert row[name] == pytest.approx(value, abs=0.01), name


def closed(*line):
    return lines([(line, {"name": "works"})], "closed")


def calls_of(result, *levels):
    return [row["Route"].split("->") for row in rows(result["OUTPUT"]) if row["Change"] in levels]


def built_at(result):
    works = zip(rows(result["WORKS"]), places(result["WORKS"]))
    return [(row["Way"], xy) for row, xy in works if row["Action"] == "stop built"]


def streets_along(course):
    return {ends: road(*ends) for ends in zip(course, course[1:])}
