"""The review of every shared feed that has streets, and Madison's advice against its counts."""

import csv
import datetime
import tempfile
import time
from collections import Counter
from pathlib import Path
from unittest import mock

import numpy as np
from scipy.stats import spearmanr
from support import cities, road_check, written
from support.command import qgis_process
from support.raw_feed import RawFeed
from support.rider_recount import distances
from support.running import rows, run

from routefront.algorithms.core.riders.network_riders import NetworkRiders
from routefront.algorithms.core.riders.rides import RIDERS_AN_HOUR

from .measuring import table

MADISON_DAY, MADISON_CRS = datetime.date(2014, 10, 7), "EPSG:32616"
FAR = 250  # metres from the line


def feeds(shared):
    """The parameters of each review."""
    data = shared / "data"
    found = {
        city: {"INPUT": cities.feed(shared, city), **cities.city_layers(shared, city)}
        for city in cities.ALL
    }
    for city in ("terre_haute", "duitama"):
        extract = str(data / city / "city.osm.pbf")
        people = {"POPULATION": str(data / city / "population.csv")}
        found[city] = {
            "INPUT": cities.feed(shared, city),
            "ROADS": extract,
            "POIS": extract,
            **people,
        }
    layers = {"ROADS": "roads.gpkg", "POPULATION": "population.gpkg", "POIS": "jobs.gpkg"}
    madison = {name: str(data / "madison" / file) for name, file in layers.items()} | {
        "POI_WEIGHT_FIELD": "jobs"
    }
    for year in (2014, 2024):
        found[f"madison_{year}"] = madison | {"INPUT": str(data / "madison" / f"gtfs_{year}.zip")}
    found["madison_counted"] = found["madison_2014"] | {
        "BOARDINGS": str(data / "madison" / "boardings.csv")
    }
    return found


def reviewed(name, parameters, folder):
    start, path = time.perf_counter(), folder / f"{name}.gpkg"
    report = path.with_suffix(".html")
    qgis_process("reviewnetwork", **parameters, ADVISE=True, OUTPUT=path, REPORT=report)
    lines = [row for row, _ in road_check.read(path, "EPSG:4326")]
    advised = [row for row in lines if row["Advised"]]
    outside = sum("cannot be judged" in (row["Keep"] or "") for row in lines)
    kept = sum(bool(row["Keep"]) for row in lines)
    return (
        name,
        len(lines),
        len(advised),
        kept - outside,
        outside,
        len(lines) - len(advised) - kept,
        f"{sum(row['Merit'] for row in advised) / 60:,.0f}",
        f"{(time.perf_counter() - start) / 60:.1f}",
    )


def counted_rows(shared):
    with open(shared / "data" / "madison" / "boardings.csv", encoding="utf-8") as file:
        return list(csv.DictReader(file))


def first_day(path, route):
    week = (MADISON_DAY + datetime.timedelta(days) for days in range(7))
    return next(day for day in week if written.trips_on(path, day, route))


def stops_on(day, path, route):
    stops = {stop for *_, stops in written.trips_on(path, day, route) for stop in stops}
    return RawFeed(path, MADISON_CRS).places(sorted(stops))


def left_behind(shared, folder):
    """For each line that is advised on, the share of its boardings that it leaves far away."""
    given, counts = feeds(shared)["madison_counted"], counted_rows(shared)
    today, proposed = RawFeed(given["INPUT"], MADISON_CRS), folder / "proposed.zip"
    for line, _ in road_check.read(folder / "madison_counted.gpkg", "EPSG:4326"):
        if not line["Advised"]:
            continue
        day = first_day(given["INPUT"], line["route_id"])
        dated = {} if day == MADISON_DAY else {"DATE": str(day)}
        result = run("improveline", **given, **dated, ROUTE=line["route_id"], PROPOSED=proposed)
        advised = [row["Route"] for row in rows(result["OUTPUT"]) if row["Advised"]]
        own = [
            r for r in counts if r["route"] == line["line"].lstrip("0") and r["stop_id"] in today.xy
        ]
        xy = today.places([row["stop_id"] for row in own])
        boardings = np.array([float(row["boardings"]) for row in own])
        before, after = (
            distances(xy, stops_on(day, path, line["route_id"])).min(axis=1) <= FAR
            for path in (given["INPUT"], proposed)
        )
        share = 100 * boardings[before & ~after].sum() / (boardings.sum() or 1)
        figures = f"{boardings.sum():,.0f}", f"{line['Merit']:,.0f}", f"{share:.1f}%"
        yield line["line"], *figures, "yes" if advised == [line["Route"]] else "no"


def estimates(shared, folder):
    """The riders that the plugin puts at each stop of each line, given only the lines' totals."""
    given, totals, path = feeds(shared)["madison_2014"], Counter(), folder / "totals.csv"
    for row in counted_rows(shared):
        totals[row["route"]] += float(row["boardings"])
    path.write_text("line,boardings\n" + "".join(f"{key},{n:.0f}\n" for key, n in totals.items()))
    with mock.patch.object(NetworkRiders, "effects", autospec=True, return_value=None) as effects:
        more = {"PROPOSED": given["INPUT"], "DATE": str(MADISON_DAY), "TIME": "08:00"}
        run("comparenetworks", **given, **more, BOARDINGS=str(path))
    return effects.call_args.args[0]


def estimate_against_counts(shared, folder):
    riders, counts, found = estimates(shared, folder), Counter(), []
    for row in counted_rows(shared):
        counts[row["route"], row["stop_id"]] += float(row["boardings"])
    for key, patterns in riders.rides.items():
        line, on = riders.network.lines[key], Counter()
        for trips, rides in patterns:
            for stop, boardings in zip(trips[0].stops[:-1], rides.on):
                on[riders.network.stops.ids[stop]] += boardings
        counted = np.array([counts[line.name.lstrip("0"), stop] for stop in on])
        if np.mean(counted > 0) >= 0.5:  # else the line has changed since 2014
            own, share = np.array(list(on.values())) / sum(on.values()), counted / counted.sum()
            placed = (np.minimum(each, share).sum() for each in (own, 1 / len(own)))
            hours = sum(trip.seconds for trip in line.trips) / 3600
            found.append((spearmanr(own, share)[0], *placed, counted.sum(), RIDERS_AN_HOUR * hours))
    rank, placed, evenly, counted, estimated = np.array(found).T
    ratios = np.percentile(estimated / counted, [25, 50, 75])
    return (
        f"On {len(found)} of Madison's lines, the estimate ranks a line's stops with a median "
        f"correlation of {np.median(rank):.2f}. It puts {np.median(placed):.0%} of the boardings "
        f"at the right stop, where an even spread puts {np.median(evenly):.0%}. It ranks the lines "
        f"with a correlation of {spearmanr(estimated, counted)[0]:.2f}, and the quartiles of its "
        f"totals are {', '.join(f'{each:.2f}' for each in ratios)} times the counted."
    )


def report(shared, names=None, folder=None):
    header = "Feed", "Lines", "Advised", "Kept", "Kept, outside the data", "No answer"
    chosen = {name: each for name, each in feeds(shared).items() if not names or name in names}
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(folder or scratch).resolve()
        found = (reviewed(name, each, folder) for name, each in chosen.items())
        table("The review of each feed", (*header, "Hours saved a day", "Minutes"), found)
        if "madison_counted" in chosen:
            header = (
                "Line",
                "Boardings",
                "Minutes saved",
                f"Left over {FAR} m away",
                "As improveline",
            )
            table("Madison's advice, with its counts", header, left_behind(shared, folder))
            print("", estimate_against_counts(shared, folder), sep="\n")
