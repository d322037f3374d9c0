"""Travel times and access through Processing, in the sample town and in Porto Alegre."""

import csv
import gzip
import time

import numpy as np
import pytest
from qgis.core import QgsProcessingException
from support import running
from support.cities import city_layers, feed
from support.running import Log, legend, points, rows
from support.towns import TEMPORARY


@pytest.fixture(scope="module")
def town(qgis_app, tmp_path_factory):
    """The sample town's parameters for access, with its line as the feed's line 5; and a plan."""
    folder = tmp_path_factory.mktemp("town")
    names = ("ROADS", "POPULATION", "POIS")
    made = running.run(
        "samplecity", SIZE=4, **{n: folder / f"{n}.gpkg" for n in (*names, "EXISTING")}
    )
    layers = {name: made[name] for name in names}
    files = {name: folder / f"{name}.gpkg" for name in ("OUTPUT", "STOPS", "BASELINE")}
    plan = running.run("planroute", EXISTING=made["EXISTING"], **layers, **files)
    running.run(
        "exportgtfs",
        ROUTES=plan["BASELINE"],
        ROADS=layers["ROADS"],
        ROUTE_NAME="5",
        OUTPUT=folder / "feed.zip",
    )
    return layers | {"INPUT": folder / "feed.zip", "CUTOFF": 25}, plan


def minutes(path, opener=open):
    with opener(path, "rt", encoding="utf-8") as file:
        return {(row[0], row[1]): float(row[2]) for row in list(csv.reader(file))[1:]}


def test_times_are_near_the_reference_in_porto_alegre(run, shared, tmp_path):
    city = shared / "data" / "porto_alegre"
    reference = minutes(city / "travel_times.csv.gz", gzip.open)
    header, *lines = (city / "population.csv").read_text().splitlines()
    starts = {start for start, _ in reference}
    chosen = [line for line in lines if line.split(",")[0] in starts]
    (tmp_path / "origins.csv").write_text("\n".join([header, *chosen]))
    result = run(
        "traveltimes",
        INPUT=city / "gtfs.zip",
        OTHER_FEEDS=[str(city / "rail.zip")],
        ROADS=city / "roads.gpkg",
        ORIGINS=tmp_path / "origins.csv",
        DESTINATIONS=city / "population.csv",
        DATE="2019-05-13",
        TIME="14:00",
        OUTPUT=tmp_path / "times.csv",
    )
    ours = minutes(result["OUTPUT"])
    apart = [abs(ours.get(pair, np.inf) - time) for pair, time in reference.items() if time <= 60]
    assert np.median(apart) <= 1.5 and np.mean(np.array(apart) <= 5) >= 0.9


def test_a_real_line_replaced_by_itself_changes_nothing(run, shared):
    layers, path = city_layers(shared, "newport"), feed(shared, "newport")
    stops = run("importgtfs", INPUT=path, ROUTE="28230")["OUTPUT"]
    ids = "->".join(row["ID"] for row in rows(stops))
    routes = running.make_layer("None", [(None, {"PathIndex": 1, "Route": ids})])
    result = run(
        "measureaccess", INPUT=path, ROUTES=routes, STOPS=stops, REPLACES="28230", **layers
    )
    assert {row["Difference"] for row in rows(result["OUTPUT"])} == {0}
    assert result["ACCESS_BEFORE"] == result["ACCESS_AFTER"] > 0


@pytest.mark.parametrize("suffix", ["", ".gpkg", ".csv", ".xlsx"])
def test_travel_times_are_a_table(run, town, tmp_path, suffix):
    layers, plan = town
    spots = [row["geometry"].asWkt() for row in rows(plan["STOPS"])[:3]]
    crs = running.opened(plan["STOPS"]).crs().authid()
    origins = running.make_layer(
        "Point", [(wkt, {"code": f"p{n}"}) for n, wkt in enumerate(spots)], crs
    )
    output = tmp_path / f"times{suffix}" if suffix else TEMPORARY
    result = run(
        "traveltimes", INPUT=layers["INPUT"], ROADS=layers["ROADS"], ORIGINS=origins, OUTPUT=output
    )
    found = {
        (row["from_id"], row["to_id"]): float(row["minutes"]) for row in rows(result["OUTPUT"])
    }
    assert len(found) == 9 and found["p1", "p1"] == 0 < found["p0", "p1"] < found["p0", "p2"]
    assert any("Journeys start at" in text for text in result.infos)


def test_too_many_pairs_are_refused_before_the_feed_is_read(run, town, tmp_path):
    (tmp_path / "broken.zip").write_text("no feed")
    origins = points([(x, 0, {"id": x}) for x in range(2300)])
    with pytest.raises(QgsProcessingException, match="5,000,000 pairs"):
        run("traveltimes", INPUT=tmp_path / "broken.zip", ROADS=town[0]["ROADS"], ORIGINS=origins)


def test_access_today_has_a_map_and_the_people_of_the_town(run, town, tmp_path):
    result = run("measureaccess", OUTPUT=tmp_path / "access.gpkg", **town[0])
    cells = rows(result["OUTPUT"])
    people, places = (np.array([row[name] for row in cells]) for name in ("People", "Before"))
    total = sum(row["population"] for row in rows(town[0]["POPULATION"]))
    assert people.sum() == pytest.approx(total, rel=0.01)
    assert result["ACCESS_BEFORE"] == pytest.approx(people @ places / people.sum())
    assert "places or more" in legend(result["OUTPUT"])[0] and cells[0]["geometry"].area() > 0


@pytest.mark.parametrize("replaces", ["", "5"])
def test_a_proposal_gets_a_map_totals_and_a_report(run, town, tmp_path, replaces):
    layers, plan = town
    group = 'x<b>"'
    people = run(
        "native:fieldcalculator",
        INPUT=layers["POPULATION"],
        FIELD_NAME=group,
        FORMULA="population / 2",
    )["OUTPUT"]
    result = run(
        "measureaccess",
        **layers | {"POPULATION": people},
        GROUP_FIELDS=[group],
        ROUTES=plan["OUTPUT"],
        STOPS=plan["STOPS"],
        REPLACES=replaces,
        REPORT=tmp_path / "report.html",
    )
    cells, page = rows(result["OUTPUT"]), (tmp_path / "report.html").read_text(encoding="utf-8")
    assert (min(row["Difference"] for row in cells) < 0) == bool(replaces)
    assert max(row["Difference"] for row in cells) > 0
    assert cells[0][group] == pytest.approx(cells[0]["People"] / 2, abs=1)
    assert len(legend(result["OUTPUT"])) == 7
    assert "x&lt;b&gt;" in page and group not in page and "not a forecast of riders" in page


def test_the_baseline_in_place_of_its_line_changes_nothing(run, town):
    layers, plan = town
    result = run("measureaccess", ROUTES=plan["BASELINE"], REPLACES="5", **layers)
    assert {row["Difference"] for row in rows(result["OUTPUT"])} == {0}


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"DATE": "soon"}, "DATE is not a date"),
        ({"DATE": "1999-01-01"}, "Nothing runs on 1999-01-01"),
        ({"TIME": "8 am"}, "TIME is not a time"),
        ({"TIME": "02:00"}, "Set TIME to an hour with service: 06:00"),
        ({"REPLACES": "5"}, "Give ROUTES"),
        ({"POIS": None}, "Give POIS"),
        ({"POPULATION": None}, "Give POPULATION"),
        ({"WINDOW": 600}, "WINDOW .* limit"),
    ],
)
def test_errors_say_what_to_try(run, town, change, words):
    with pytest.raises(QgsProcessingException, match=words):
        run("measureaccess", **town[0] | change)


def test_a_cancel_is_heard_and_progress_never_falls_back(run, town):
    log, seen = Log(), []
    log.progressChanged.connect(seen.append)
    layers = town[0] | {"ROUTES": town[1]["OUTPUT"], "REPLACES": "5"}
    run("measureaccess", log, **layers)
    assert len(set(seen)) > 5 and seen == sorted(seen)

    log, asked = Log(), []
    log.progressChanged.connect(lambda at: at > 40 and (asked.append(time.time()), log.cancel()))
    with pytest.raises(QgsProcessingException, match="Cancelled"):
        run("measureaccess", log, **layers)
    assert time.time() - asked[0] < 1
