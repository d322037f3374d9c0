"""Feeds built from the real cities' tables and extracts, against what is known of them."""

import datetime
import tempfile
from collections import Counter, defaultdict
from pathlib import Path

import numpy as np
from shapely.geometry import Point
from shapely.ops import unary_union
from support import cities, road_check, written
from support.built import Built, length, table
from support.command import arguments
from support.raw_feed import RawFeed
from support.running import rows, run

from .measuring import process

LAS_PALMAS_DAY = datetime.date(2023, 1, 10)
HOUR = 3600


def shenzhen(shared, folder):
    data, path = shared / "data" / "shenzhen", folder / "shenzhen.zip"
    given = {"INPUT": data / "lines.csv", "ROADS": data / "roads.gpkg"}
    _, seconds, megabytes = process(arguments("buildfeed", **given, OUTPUT=path))
    feed, crs = RawFeed(path, "EPSG:32650"), "EPSG:32650"
    streets = unary_union([line for _, line in road_check.read(data / "roads.gpkg", crs)])
    inside = streets.convex_hull.buffer(-200)
    metres = [streets.distance(Point(xy)) for xy in feed.xy.values() if inside.contains(Point(xy))]
    return (
        f"Shenzhen: {len(Built(path).routes):,} lines and {len(feed.xy):,} stops, in {seconds:.0f} "
        f"s and {megabytes:.0f} MB. The {len(metres)} within the roads lie a median of "
        f"{np.median(metres):.1f} m from a street."
    )


def as_tables(path, date, folder):
    """A feed's patterns as a row for each stop, and their buses in each hour as headways."""
    feed, stops, service, patterns = Built(path), [], [], set()
    for route in feed.routes:
        starts = defaultdict(list)
        for start, _, ids in written.trips_on(path, date, route):
            starts[ids].append(start)
        for number, (ids, own) in enumerate(starts.items()):
            patterns.add(ids)
            way = int(list(ids) in feed.ids[route, 1])
            for order, (key, place) in enumerate(zip(ids, feed.lonlat(ids))):
                stops.append((route, way, number, order, key, feed.stops[key]["stop_name"], *place))
            for hour, buses in Counter(start // HOUR for start in own).items():
                service.append((route, number, f"{hour}:00", f"{hour + 1}:00", 60 / buses))
    header = "line direction pattern seq stop_id name lon lat"
    return patterns, {
        "INPUT": table(folder / "stops.csv", header, stops),
        "SERVICE": table(folder / "service.csv", "line pattern start end headway", service),
    }


def las_palmas(shared, folder):
    real, roads = (
        cities.feed(shared, "las_palmas"),
        cities.city_layers(shared, "las_palmas")["ROADS"],
    )
    patterns, given = as_tables(real, LAS_PALMAS_DAY, folder)
    path, day = folder / "las_palmas.zip", str(LAS_PALMAS_DAY)
    run("buildfeed", **given, ROADS=roads, RETURNS=False, START_DATE=day, OUTPUT=path)
    built = Built(path)
    own = {tuple(ids) for ways in built.ids.values() for ids in ways}
    ends = table(folder / "ends.csv", "lon lat", built.lonlat(sorted(built.stops)[::12]) + 0.001)

    def minutes(feed):
        found = run("traveltimes", INPUT=feed, ROADS=roads, ORIGINS=ends, DATE=day, TIME="08:00")
        return {(row["from_id"], row["to_id"]): row["minutes"] for row in rows(found["OUTPUT"])}

    before, after = minutes(real), minutes(path)
    apart = np.array([after[pair] - before[pair] for pair in before.keys() & after.keys()])
    return (
        f"Las Palmas: {len(own & patterns)} of its {len(patterns)} patterns, and "
        f"{len(own - patterns)} others. {len(apart):,} journeys at 08:00 differ by a median of "
        f"{np.median(np.abs(apart)):.1f} minutes ({np.median(apart):+.1f} with their sign)."
    )


def duitama(shared, folder):
    data, path = shared / "data" / "duitama", folder / "duitama.zip"
    run("buildfeed", INPUT=data / "city.osm.pbf", OUTPUT=path)
    built, other, gaps = Built(path), Built(data / "gtfs.zip"), []
    for (route, _), [shape] in other.shapes.items():
        name = other.routes[route]["route_short_name"]
        both = [each for way in (0, 1) for each in built.shapes[name, way]]
        own = min(
            both, key=lambda each: length([each[0], shape[0]]) + length([each[-1], shape[-1]])
        )
        gaps.append(abs(length(own) / length(shape) - 1) if len(both) == 2 else np.inf)
    return (
        f"Duitama: {len(built.routes)} lines. Of the other tool's {len(gaps)} directions, "
        f"{sum(gap <= 0.03 for gap in gaps)} are within 3% in length; the most is {max(gaps):.1%}."
    )


def report(shared, folder=None):
    print("\n### Feeds that were built\n")
    with tempfile.TemporaryDirectory() as scratch:
        for city in (las_palmas, duitama, shenzhen):
            print(city(shared, Path(folder or scratch).resolve()), flush=True)
