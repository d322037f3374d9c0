"""Writes tests/releases/VERSION: this version's interface, and layers and a model made with it.

Run it once for each release, on QGIS 3.22, which cannot read a later version's models and styles:

    QT_QPA_PLATFORM=offscreen PYTHONPATH=tests /usr/bin/python3 -m tools.release

``test_promises.py`` holds every later version to that folder, so it is never written again.
"""

import configparser
import json
import shutil
import sqlite3
import sys
import tempfile
from contextlib import closing
from pathlib import Path

from qgis.core import Qgis
from support import application, interface
from support.checkout import ROOT
from support.running import legend, opened, rows, run

import routefront
from tools.models import Builder

RELEASES = ROOT / "tests" / "releases"
TOWN = {
    "ROADS": "./roads.gpkg",
    "POPULATION": "./population.shp",
    "POIS": "./places.csv",
    "EXISTING": "./existing.csv",
}
# Stops this close make Route too long for one field of a shapefile.
CLOSE_STOPS = {"INTERVAL": 25, "MIN_SPACING": 10, "MAX_SPACING": 40, "TOLERANCE": 20}
EXTRACT = """<osm version="0.6">
<node id="1" lat="55.5" lon="3"/><node id="2" lat="55.5" lon="3.01"/>
<node id="3" lat="55.501" lon="3"><tag k="amenity" v="school"/></node>
<way id="1"><nd ref="1"/><nd ref="2"/><tag k="highway" v="primary"/></way>
</osm>
"""


def write_layers(folder):
    """A small town, and routes for it in each kind of file. Returns the town's terminals."""
    town = {key: folder / name for key, name in TOWN.items()}
    made = run("samplecity", SIZE=2, **town, FEED=folder / "town.zip")
    ends = {key: made[key] for key in ("ORIGIN_POINT", "DESTINATION_POINT")}
    plan = {"OUTPUT": "front.gpkg", "STOPS": "stops.gpkg", "BASELINE": "baseline.gpkg"}
    run("planroute", **town, **{key: folder / name for key, name in plan.items()})
    run("planroute", **town, OUTPUT=folder / "front.csv", STOPS=folder / "stops.csv")
    run("planroute", **town, **CLOSE_STOPS, OUTPUT=folder / "close_stops.shp")
    city = {key: town[key] for key in ("ROADS", "POPULATION", "POIS")}
    advice = {"OUTPUT": "options.gpkg", "RETURN": "returns.gpkg", "WORKS": "works.gpkg"}
    files = {key: folder / name for key, name in advice.items()}
    run("improveline", INPUT=folder / "town.zip", ROUTE="1", **city, **files)
    (folder / "town.osm").write_text(EXTRACT, encoding="utf-8")

    stops, demand = folder / "indicators.csv", {key: town[key] for key in ("POPULATION", "POIS")}
    candidates = run("candidatestops", ROADS=town["ROADS"])["OUTPUT"]
    run("stopindicators", INPUT=candidates, **demand, OUTPUT=stops)
    routes = run("generateroutes", INPUT=stops, **ends, BRIDGE_GAPS=True, MAX_PATHS=12)["OUTPUT"]
    run("paretofront", ROUTES=routes, INPUT=stops, RANKED=folder / "ranked.csv")
    return ends


def write_model(path):
    model = Builder("Plan, compare and export", "A model as a user would save it.")
    model.inputs("planroute", *TOWN)
    planned = {"ROUTES": "plan.OUTPUT"}
    model.step("plan", "planroute", (480, 100), *TOWN, outputs={"OUTPUT": "Front"})
    model.step(
        "compare", "compareroutes", (480, 250), *TOWN, **planned, outputs={"OUTPUT": "Gains"}
    )
    model.step("export", "exportgtfs", (480, 400), "ROADS", **planned, outputs={"OUTPUT": "Feed"})
    model.save(path)


def script(ends):
    """A call of each algorithm, or several where the fields depend on the inputs."""
    demand = {key: TOWN[key] for key in ("POPULATION", "POIS")}
    city = {"ROADS": TOWN["ROADS"], **demand}
    extras = {"GROUP_FIELDS": ["elderly"], "COST_PER_KM": 2}
    stops = {"INPUT": "./indicators.csv"}
    search = {**stops, **ends, "BRIDGE_GAPS": True}
    feed, line = {"INPUT": "./feed.zip"}, {"FEED": "./feed.zip", "ROUTE": "7"}
    lines = {"INPUT": "./town.zip"}
    no_line = ("BASELINE", "CHANGES")
    return {
        "town": step("samplecity", {"SIZE": 2}),
        "points": step("importpoints", stops),
        "candidates": step("candidatestops", {"ROADS": TOWN["ROADS"]}),
        "indicators": step(
            "stopindicators",
            {"INPUT": "./candidates.OUTPUT.gpkg", **demand, "GROUP_FIELDS": ["elderly"]},
        ),
        "pattern": step("spatialpattern", {**stops, "PERMUTATIONS": 99}),
        "links": step("stopnetwork", search),
        "routes": step("generateroutes", search),
        "sorted": step("paretofront", {"ROUTES": "./routes.OUTPUT.gpkg", **stops}),
        "straight": step("optimizeroutes", search, without=no_line),
        "driven": step("optimizeroutes", {**stops, **TOWN, **extras, "BRIDGE_GAPS": True}),
        "new_line": step("planroute", {**city, **ends, **extras}, without=no_line),
        "old_line": step("planroute", {**TOWN, **extras}),
        "compared": step("compareroutes", {"ROUTES": "./front.gpkg", **TOWN, **extras}),
        "export": step(
            "exportgtfs", {"ROUTES": "./front.gpkg", "ROUTE_NAME": "7", "OUTPUT": "./feed.zip"}
        ),
        "import": step("importgtfs", feed),
        "review": step("reviewnetwork", {**feed, **city}),
        "extract": step("importosm", {"INPUT": "./town.osm"}),
        "advice": step("improveline", {**lines, "ROUTE": "1", **city, **extras}),
        "advised_review": step("reviewnetwork", {**lines, **city, **extras, "ADVISE": True}),
        "scored": step("scoreroute", {"INPUT": TOWN["EXISTING"], **TOWN, **extras}),
        "times": step(
            "traveltimes",
            {
                **lines,
                "ROADS": TOWN["ROADS"],
                "ORIGINS": TOWN["EXISTING"],
                "DESTINATIONS": TOWN["EXISTING"],
            },
        ),
        "access": step(
            "measureaccess", {**lines, **city, "ROUTES": "./options.gpkg", "REPLACES": "1"}
        ),
        "improve": step("Improve a GTFS line", {**line, **city, "plan:Report": "./improve.html"}),
        "paper": step(
            "The paper step by step",
            {**TOWN, **ends, "BRIDGE_GAPS": True, "compare:Report": "./paper.html"},
        ),
    }


def step(algorithm, parameters, without=()):
    declared = interface.algorithms()[algorithm]["parameters"]
    layers = [name for name, facts in declared.items() if facts["type"] == "sink"]
    return {
        "algorithm": algorithm,
        "parameters": parameters,
        "layers": [name for name in layers if name not in without],
    }


def recorded(steps, folder):
    """The steps, each with the fields of its layers as this version writes them."""
    if missing := interface.algorithms().keys() - {each["algorithm"] for each in steps.values()}:
        sys.exit(f"Add a step to script() for {', '.join(sorted(missing))}.")
    with tempfile.TemporaryDirectory() as scratch:
        found = interface.run_script(steps, shutil.copytree(folder, Path(scratch) / "copy"))
    return {name: each | {"layers": found[name]} for name, each in steps.items()}


def contents(folder):
    """The number of features in each styled file, and its legend where it is drawn by rules."""
    styled = sorted(path for path in folder.iterdir() if path.suffix in (".gpkg", ".shp"))
    by_rules = [
        path for path in styled if path.stem in ("front", "stops", "close_stops", "options")
    ]
    return {
        path.name: {"features": len(rows(path))}
        | (
            {
                "legend": legend(path),
                "alias": opened(path).attributeAlias(opened(path).fields().indexOf("PathIndex")),
            }
            if path in by_rules
            else {}
        )
        for path in styled
    }


def compact(value, depth, indent=""):
    """JSON with a line for each entry down to this depth."""
    if not (depth and value and isinstance(value, dict)):
        return json.dumps(value, ensure_ascii=False)
    inner = indent + " "
    lines = [f"{inner}{json.dumps(k)}: {compact(v, depth - 1, inner)}" for k, v in value.items()]
    return "{\n" + ",\n".join(lines) + f"\n{indent}}}"


def copy_small(source, target):
    """Most of a small GeoPackage is the empty part of its pages, so the copy has smaller ones."""
    if source.suffix != ".gpkg":
        shutil.copyfile(source, target)
        return
    with closing(sqlite3.connect(source)) as database:
        database.execute("PRAGMA page_size = 512")
        database.execute("VACUUM INTO ?", (str(target),))


def write(target):
    with tempfile.TemporaryDirectory() as scratch:
        draft, folder = Path(scratch) / "draft", Path(scratch) / "release"
        draft.mkdir()
        folder.mkdir()
        ends = write_layers(draft)
        write_model(draft / "user.model3")
        for path in sorted(draft.iterdir()):
            if not path.name.endswith(("-wal", "-shm")):
                copy_small(path, folder / path.name)
        for name, value, depth in (
            ("interface.json", interface.algorithms(), 3),
            ("script.json", recorded(script(ends), folder), 3),
            ("layers.json", contents(draft), 1),
        ):
            (folder / name).write_text(compact(value, depth) + "\n", encoding="utf-8")
        shutil.copytree(folder, target)


def main():
    metadata = configparser.ConfigParser()
    metadata.read(Path(routefront.__file__).with_name("metadata.txt"), encoding="utf-8")
    target = RELEASES / metadata["general"]["version"]
    if target.exists():
        sys.exit(f"{target} is a release's record. Set a new version in metadata.txt first.")
    if not Qgis.version().startswith("3.22."):
        sys.exit("Run this on QGIS 3.22, which cannot read a later version's models.")
    application.start()
    write(target)
    print(target)
    application.leave(0)


if __name__ == "__main__":
    main()
