"""Designs the real cities' networks through ``qgis_process``, and checks each: ``make designs``."""

import argparse
import csv
import datetime
import json
import sys
import tempfile
from pathlib import Path

import numpy as np
from osgeo import osr
from qgis.core import QgsVectorLayer
from shapely.geometry import Point
from shapely.ops import unary_union
from support import application, checkout, cities, design_check, road_check, written
from support.command import arguments
from support.design_check import PERIODS, Day
from support.recount import Tally
from support.running import rows, run
from tools.picture import side_by_side

from .measuring import machine, process, table

MADISON_LIMITS = {"BUDGET": 103, "MAX_LOSS": 6, "MAX_WORSE_OFF": 10}
CASES = {
    "las_palmas:0": {"LEVEL": 0},
    "las_palmas:1": {"LEVEL": 1},
    "las_palmas:2": {"LEVEL": 2},
    "madison:2": {"LEVEL": 2, **MADISON_LIMITS},
    "porto:1": {"LEVEL": 1},
}
PERIOD_NAMES = "AM", "Midday", "PM", "Evening"
CRS = {**cities.METRIC, "madison": "EPSG:32616"}
FILES = {
    "OUTPUT": "front.gpkg",
    "LINES": "lines.gpkg",
    "EDITS": "edits.csv",
    "PROPOSED": "proposed.zip",
    "REPORT": "report.html",
}
HEADER = (
    *("Case", "Access", "Least period", "Hours", "Vehicles", "Most under way", "Routes changed"),
    *("Stops built", "Lose the bus", "Lose a tenth", "Groups", "Minutes", "MB", "Recount"),
)


def inputs(shared, city):
    if city == "madison":
        folder = shared / "data" / city
        layers = {"ROADS": "roads.gpkg", "POPULATION": "population.gpkg", "POIS": "jobs.gpkg"}
        given = {name: str(folder / file) for name, file in layers.items()}
        feed = str(folder / "gtfs_2014.zip")
        return given | {"INPUT": feed, "DATE": "2014-10-07", "POI_WEIGHT_FIELD": "jobs"}
    day = {"las_palmas": {"DATE": "2023-01-10", "CUTOFF": 30}, "porto": {"DATE": "2024-03-12"}}
    return {"INPUT": cities.feed(shared, city), **cities.city_layers(shared, city), **day[city]}


def exact_loss(today, new, people, crs):
    """The percent who lose the bus in the worst period, by exact areas."""
    to_metres = osr.CoordinateTransformation(*map(road_check.reference, ("EPSG:4326", crs)))
    shares = []
    for period in PERIODS:
        had, has = (
            np.array(to_metres.TransformPoints([day.places[s] for s in +day.buses(period)]))[:, :2]
            for day in (today, new)
        )
        shares.append(100 * people.within(had, 400, but=has) / people.within(had, 400))
    return max(shares)


def suburbs_robbed(today, new, people, crs):
    """The stops over 200 m outside the population's areas that lose a bus in some period."""
    to_metres = osr.CoordinateTransformation(*map(road_check.reference, ("EPSG:4326", crs)))
    fewer = {stop for period in PERIODS for stop in today.buses(period) - new.buses(period)}
    spots = {stop: Point(to_metres.TransformPoint(*today.places[stop])[:2]) for stop in fewer}
    areas = unary_union([shape for _, shape in people])
    return [stop for stop, spot in spots.items() if areas.distance(spot) > 201]


def period_gains(cells):
    def total(name):
        return sum(cell["People"] * cell[name] for cell in cells)

    return [total(f"{each}_new") / total(f"{each}_old") - 1 for each in PERIOD_NAMES]


def worse_off(cells):
    """The percent of people who lose over a tenth of their access."""
    worse = sum(cell["People"] for cell in cells if cell["After"] < 0.9 * cell["Before"])
    return 100 * worse / sum(cell["People"] for cell in cells)


def checked(shared, case, folder, reuse):
    city, limits = (
        case.split(":")[0],
        {"BUDGET": 100, "MAX_LOSS": 1, "MAX_WORSE_OFF": 5} | CASES[case],
    )
    given, files = inputs(shared, city), {key: folder / name for key, name in FILES.items()}
    if not reuse:
        folder.mkdir(parents=True, exist_ok=True)
        for path in folder.iterdir():
            path.unlink()
        said, *cost = process(arguments("designnetwork", **given, **CASES[case], **files))
        (folder / "run.json").write_text(json.dumps([json.loads(said)["results"], *cost]))
    claim, seconds, megabytes = json.loads((folder / "run.json").read_text())
    found = run("comparenetworks", **given, PROPOSED=files["PROPOSED"])
    same = {key: given[key] for key in ("INPUT", "DATE", "ROADS")}
    rebuilt = run("editnetwork", **same, EDITS=files["EDITS"], OUTPUT=folder / "rebuilt.zip")[
        "OUTPUT"
    ]
    date, cells = datetime.date.fromisoformat(given["DATE"]), rows(found["OUTPUT"])
    today, new = Day(given["INPUT"], date), Day(files["PROPOSED"], date)
    people = road_check.people(given, CRS[city])
    loss = exact_loss(today, new, Tally(people), CRS[city])
    least, worse = min(period_gains(cells)), worse_off(cells)
    faults = {
        "figures differ": any(
            abs(claim[key] - found[key]) > 1e-6
            for key in ("ACCESS_AFTER", "HOURS_AFTER", "VEHICLES_AFTER")
        ),
        "the edits build another feed": written.files(rebuilt) != written.files(files["PROPOSED"]),
        "hours differ": abs(new.hours - claim["HOURS_AFTER"]) > 1e-6,
        "over budget": new.hours > today.hours * limits["BUDGET"] / 100 + 1e-6,
        "more under way than vehicles": new.most_under_way > claim["VEHICLES_AFTER"],
        "over the fleet": found["VEHICLES_AFTER"] > found["VEHICLES_BEFORE"],
        "a period falls": least < 0,
        "too many lose the bus": loss > limits["MAX_LOSS"],
        "too many worse off": worse > limits["MAX_WORSE_OFF"],
        "quicker legs": design_check.quicker_legs(today, new),
        "thinned corridors": design_check.thinned_corridors(today, new),
        "worse first or last buses": design_check.worse_ends(today, new),
        "uneven periods": design_check.uneven_periods(today, new),
        "suburbs robbed": suburbs_robbed(today, new, people, CRS[city]),
    }
    with open(files["EDITS"], encoding="utf-8-sig", newline="") as file:
        edits = list(csv.DictReader(file))
    failed = [
        f"{name}: {each if each is True else each[:3]}" for name, each in faults.items() if each
    ]
    return (
        case,
        f"{found['ACCESS_AFTER'] / found['ACCESS_BEFORE'] - 1:+.1%}",
        f"{least:+.1%}",
        f"{new.hours:,.0f} ({today.hours:,.0f})",
        f"{found['VEHICLES_AFTER']} ({found['VEHICLES_BEFORE']})",
        f"{new.most_under_way} ({today.most_under_way})",
        len({row["line"] for row in edits if row["action"] != "headway"}),
        len(new.places.keys() - today.places.keys()),
        f"{loss:.1f}%",
        f"{worse:.1f}%",
        len({row["group"] for row in edits}),
        f"{seconds / 60:.1f}",
        f"{megabytes:.0f}",
        "; ".join(failed) or "confirms",
    )


def against_the_planners(shared, folder):
    """Prints Madison's own redesign beside the one in the folder, and draws the two."""
    given, crs = inputs(shared, "madison"), CRS["madison"]
    real = shared / "data" / "madison" / "gtfs_2024.zip"
    feeds = {
        "Madison's planners, 2024": (real, "2024-04-09"),
        "RouteFront, from 2014": (folder / FILES["PROPOSED"], given["DATE"]),
    }
    today = Day(given["INPUT"], datetime.date.fromisoformat(given["DATE"]))
    people, found, maps = Tally(road_check.people(given, crs)), [], []
    for number, (title, (feed, date)) in enumerate(feeds.items()):
        lines = folder / f"lines_{number}.gpkg"
        lines.unlink(missing_ok=True)
        result = run("comparenetworks", **given, PROPOSED=feed, PROPOSED_DATE=date, LINES=lines)
        cells, new = rows(result["OUTPUT"]), Day(feed, datetime.date.fromisoformat(date))
        found.append((
            title,
            f"{result['ACCESS_AFTER'] / result['ACCESS_BEFORE'] - 1:+.1%}",
            *(f"{gain:+.1%}" for gain in period_gains(cells)),
            f"{new.hours / today.hours - 1:+.1%}",
            len({run.route for run in new.runs}),
            f"{exact_loss(today, new, people, crs):.1f}%",
            f"{worse_off(cells):.1f}%",
        ))  # fmt: skip
        maps.append(QgsVectorLayer(str(lines), title, "ogr"))
    header = "Network", "Access", *PERIOD_NAMES, "Hours", "Lines", "Lose the bus", "Lose a tenth"
    table("Madison, against its network of 2014", header, found)
    side_by_side(folder / "madison.png", maps, crs, credit="Data: City of Madison, Metro Transit")


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("cases", nargs="*", help=f"any of: {', '.join(CASES)}")
    parser.add_argument("--keep", help="a folder for each design's files")
    parser.add_argument("--reuse", action="store_true", help="check the files that are there")
    asked = parser.parse_args()
    if not set(asked.cases) <= set(CASES):
        sys.exit(f"The cases are: {', '.join(CASES)}")
    if (shared := checkout.shared_folder()) is None:
        sys.exit("The real cities are absent: set ROUTEFRONT_DATA to the folder with data/.")
    application.start()
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(asked.keep or scratch).resolve()
        found = (
            checked(shared, case, folder / case.replace(":", "_"), asked.reuse)
            for case in asked.cases or CASES
        )
        table(f"Designs, on {machine()}; today's figures are in brackets", HEADER, found)
        if "madison:2" in (asked.cases or CASES):
            against_the_planners(shared, folder / "madison_2")


if __name__ == "__main__":
    main()
