"""Whole algorithms: through ``qgis_process``, as they grow, and how soon they can be cancelled."""

import csv
import time

import numpy as np
from qgis.core import QgsRectangle
from support import cities, paper
from support.command import arguments
from support.running import Log, opened, rows, run

from .measuring import process, table, timed

LAYERS = ("ROADS", "POIS", "POPULATION_RASTER", "EXISTING")


def make_town(folder, size):
    files = {
        name: folder / f"{name}{size}.{'tif' if 'RASTER' in name else 'gpkg'}" for name in LAYERS
    }
    town = run("samplecity", SIZE=size, **files)
    return {name: town[name] for name in LAYERS}


def town_table(folder, town):
    """The sample town's stops in the paper's form, between the ends of its line."""
    stops = run("candidatestops", ROADS=town["ROADS"], EXISTING_STOPS=town["EXISTING"])["OUTPUT"]
    demand = {name: town[name] for name in ("POIS", "POPULATION_RASTER")}
    line = rows(town["EXISTING"])
    ends = {line[0]["ID"]: "O", line[-1]["ID"]: "D"}
    found = {
        ends.get(row["ID"], row["ID"]): (*row["geometry"].asPoint(), round(row["pop"]), row["poi"])
        for row in rows(run("stopindicators", INPUT=stops, **demand)["OUTPUT"])
    }
    paper.write_table(folder / "sample_town.csv", found)
    return folder / "sample_town.csv"


def beside_trivial(folder, parameters, repeats=3):
    """The median seconds of planroute and of a trivial run, taken in turn, and the peak memory."""
    outputs = {name: folder / f"{name}.gpkg" for name in ("OUTPUT", "STOPS")}
    point = {"INPUT": "0,0 [EPSG:4326]", "OUTPUT": folder / "point.gpkg"}
    plan = arguments("planroute", **parameters, **outputs, REPORT=folder / "report.html")
    commands = plan, arguments("native:pointtolayer", **point)
    runs = np.array([[process(command)[1:] for command in commands] for _ in range(repeats)])
    return *np.median(runs[:, :, 0], axis=0), runs[:, 0, 1].max()


def real_lines(folder, shared):
    def row(line):
        layers, cells = cities.city_layers(shared, line["city"]), []
        feed = {"INPUT": cities.feed(shared, line["city"]), "TRIP": line["trip_id"]}
        stops = run("importgtfs", **feed, OUTPUT=folder / f"line{line['route_id']}.gpkg")["OUTPUT"]
        for more in (cities.terminals(line), {"EXISTING": stops}):
            seconds, trivial, peak = beside_trivial(folder, layers | more)
            cells.append(f"{seconds:.1f} s, {seconds / trivial:.1f} times, {peak:.0f} MB")
        return f"{line['city']} {line['name']}", f"{trivial:.1f} s", *cells

    header = ("Line", "Trivial run", "From its terminals", "From its stops")
    table("planroute, whole process", header, map(row, cities.real_lines(shared)))


def town_size(folder, large):
    """The large town's line, there and in the tenth of that town around it."""
    middle, extent = opened(large["EXISTING"]).extent().center(), opened(large["ROADS"]).extent()
    count, side, small = opened(large["ROADS"]).featureCount(), extent.width() / 3, dict(large)
    for attempt in range(3):
        box = QgsRectangle.fromCenterAndSize(middle, side, side)
        for name in ("ROADS", "POIS"):
            cut = {"INPUT": large[name], "EXTENT": box, "OUTPUT": folder / f"{name}_{attempt}.gpkg"}
            small[name] = run("native:extractbyextent", **cut)["OUTPUT"]
        side *= (count / 10 / opened(small["ROADS"]).featureCount()) ** 0.5
    found, first = [], None
    for town in (small, large):
        seconds, trivial, peak = beside_trivial(folder, town)
        first = first or seconds
        sizes = [f"{opened(town[name]).featureCount():,}" for name in ("ROADS", "POIS")]
        found.append(
            (
                *sizes,
                f"{seconds:.1f}",
                f"{seconds / first:.2f}",
                f"{seconds / trivial:.1f}",
                f"{peak:.0f}",
            )
        )
    header = ("Roads", "POIs", "Seconds", "Times the smaller", "Times a trivial run", "MB")
    table("One line in two sizes of town", header, found)


def random_routes(file, stops, count):
    """Routes of 20 stops drawn at random, whose scores spread over many ranks."""
    names = np.array([name for name in paper.read_table(stops) if name not in "OD"])
    picks = names[np.random.default_rng(0).integers(len(names), size=(count, 18))]
    with open(file, "w", newline="") as out:
        lines = ((n, "->".join(["O", *row, "D"])) for n, row in enumerate(picks.tolist(), 1))
        csv.writer(out).writerows([("PathIndex", "Route"), *lines])
    return file


def sorting(folder, stops):
    def row(count):
        given = {"ROUTES": random_routes(folder / "routes.csv", stops, count), "INPUT": stops}
        outputs = {}, {"RANKED": "TEMPORARY_OUTPUT"}
        seconds = (
            timed(lambda more=more: run("paretofront", **given, **more))[1] for more in outputs
        )
        return f"{count:,}", *(f"{each:.2f}" for each in seconds)

    table("paretofront", ("Routes", "Seconds", "Seconds with RANKED"), map(row, (10_000, 100_000)))


class Stopwatch(Log):
    """The longest wait between two looks at the cancel flag is the longest that a cancel takes."""

    def __init__(self):
        super().__init__()
        self.last, self.longest = time.perf_counter(), 0.0

    def isCanceled(self):
        now = time.perf_counter()
        self.last, self.longest = now, max(self.longest, now - self.last)
        return False


def cancelling(folder, large, tables, shared):
    routes = random_routes(folder / "routes.csv", tables[0], 100_000)
    demand = {name: large[name] for name in ("POIS", "POPULATION_RASTER")}
    stops = folder / "candidates.gpkg"
    extras = {name: folder / f"{name}.gpkg" for name in ("STOPS", "CHANGES", "CATCHMENTS")}
    runs = [
        ("samplecity", "36 km", {"SIZE": 36, "ROADS": folder / "roads.gpkg"}),
        ("candidatestops", "36 km town", {"ROADS": large["ROADS"], "OUTPUT": stops}),
        ("stopindicators", "36 km town", {"INPUT": stops, **demand}),
        ("planroute", "36 km town, on foot, every output", {**large, "WALK": True, **extras}),
        ("optimizeroutes", tables[-1].stem, {"INPUT": tables[-1]}),
        ("optimizeroutes", f"{tables[-1].stem}, exact", {"INPUT": tables[-1], "TOLERANCE": 0}),
        ("generateroutes", "100,000 routes", {"INPUT": tables[0], "MAX_PATHS": 100_000}),
        (
            "paretofront",
            "100,000 routes",
            {"INPUT": tables[0], "ROUTES": routes, "RANKED": folder / "all.gpkg"},
        ),
    ]
    if shared:
        feed = {"INPUT": cities.feed(shared, "newport"), **cities.city_layers(shared, "newport")}
        runs.append(("reviewnetwork", "newport", feed))

    def row(name, case, parameters):
        watch = Stopwatch()
        try:
            run(name, log=watch, **parameters)
        except Exception as error:
            if "limit" not in str(error):
                raise
        return name, case, f"{watch.longest:.2f}"

    table("Cancel", ("Algorithm", "Case", "Longest wait (s)"), (row(*each) for each in runs))
