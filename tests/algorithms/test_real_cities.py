"""The three real cities and the benchmark tables. Skipped where they are absent."""

import functools

import numpy as np
import pytest
from support import cities, paper, road_check
from support.running import rows
from support.towns import TEMPORARY


@pytest.mark.parametrize("name", ["newport", "las_palmas", "porto_alegre_8km", "porto_alegre_12km"])
def test_the_gap_on_the_benchmark_tables(run, shared, name):
    file = shared / "bench" / f"{name}.csv"
    reference = np.loadtxt(file.with_suffix(".front.csv"), delimiter=",", skiprows=1)
    table, found = paper.read_table(file), rows(run("optimizeroutes", INPUT=file)["OUTPUT"])
    routes = [row["Route"].split("->") for row in found]
    scores = np.array([paper.score(table, route) for route in routes])
    assert all(paper.is_feasible(table, route) for route in routes)
    assert np.allclose(scores, [(row["Pop"], row["POI"], row["Dist"]) for row in found])
    assert paper.gap(scores, reference) <= 0.01
    assert (scores.max(axis=0) >= 0.998 * reference.max(axis=0))[:2].all()
    assert scores[:, 2].min() <= 1.002 * reference[:, 2].min()
    assert len(found) < len(reference) / 10


@functools.cache
def checkers(shared, city):
    layers, crs = cities.city_layers(shared, city), cities.METRIC[city]
    places = [(1, shape) for _, shape in road_check.read(layers["POIS"], crs)]
    counters = map(road_check.Counter, (road_check.people(layers, crs), places))
    return road_check.Roads(layers["ROADS"], crs), *counters


def check_routes(shared, city, result):
    roads, people, places = checkers(shared, city)
    front, stops = (
        road_check.read(result[name], cities.METRIC[city]) for name in ("OUTPUT", "STOPS")
    )
    assert front
    for index, (row, line) in enumerate(front):
        assert roads.faults(line) == []
        assert row["Dist"] == pytest.approx(line.length, rel=0.005)
        assert row["MinGap"] >= 300 - 1e-6 and (row["MaxGap"] > 800 + 1e-6) == (row["LongLegs"] > 0)
        if row["Role"] or index % 10 == 0:
            own = [point for stop, point in stops if stop["PathIndex"] == row["PathIndex"]]
            # The checker's projection is true to 0.04%, which decides points on the very rim.
            for counter, count, slack in ((people, row["Pop"], 0.01), (places, row["POI"], 0)):
                slack *= not counter.are_points
                least, most = (counter.within(own, radius) for radius in (399.7, 400.3))
                assert least * (1 - slack) <= count <= most * (1 + slack)


@pytest.mark.parametrize("number", range(15))
def test_a_drivable_front_between_the_terminals_of_each_line(run, shared, tmp_path, number):
    line = cities.real_lines(shared)[number]
    files = {name: tmp_path / f"{name}.gpkg" for name in ("OUTPUT", "STOPS")}
    layers = cities.city_layers(shared, line["city"])
    check_routes(
        shared, line["city"], run("planroute", **layers, **cities.terminals(line), **files)
    )


def test_the_existing_lines_are_matched_and_beaten(run, shared, tmp_path):
    beaten, matched = 0, []
    for line in cities.real_lines(shared):
        city = line["city"]
        today = run(
            "importgtfs", INPUT=cities.feed(shared, city), TRIP=line["trip_id"], LINES=TEMPORARY
        )
        files = {name: tmp_path / f"{name}{line['route_id']}.gpkg" for name in ("OUTPUT", "STOPS")}
        result = run(
            "planroute", EXISTING=today["OUTPUT"], **cities.city_layers(shared, city), **files
        )
        check_routes(shared, city, result)
        beaten += any(row["Beats"] for row in rows(result["OUTPUT"]))
        if (shape := rows(today["LINES"])[0])["has_shape"]:
            matched.append(abs(result["BASE_DIST"] / shape["Dist"] - 1) <= 0.05)
    assert beaten >= 14
    assert len(matched) == 10 and all(matched)


@pytest.mark.parametrize("city", ["las_palmas", "newport"])
def test_catchments_against_exact_intersection(run, shared, tmp_path, city):
    layers = cities.city_layers(shared, city)
    stops = run("candidatestops", ROADS=layers.pop("ROADS"))["OUTPUT"]
    result = run("stopindicators", INPUT=stops, OUTPUT=tmp_path / "stops.gpkg", **layers)
    people = checkers(shared, city)[1]
    pairs = [
        (row["pop"], people.within([stop]))
        for row, stop in road_check.read(result["OUTPUT"], cities.METRIC[city])[::8]
    ]
    assert np.median([abs(ours / exact - 1) for ours, exact in pairs if exact]) <= 0.02


def test_a_citys_own_file_imports(run, shared):
    result = run("importpoints", INPUT=shared / "data" / "porto_alegre" / "pois_cultural_raw.csv")
    box = result["OUTPUT"].extent()
    assert len(rows(result["OUTPUT"])) == 387
    assert (
        -51.4 < box.xMinimum() < box.xMaximum() < -51
        and -30.3 < box.yMinimum() < box.yMaximum() < -29.9
    )
    assert len(result.warnings) == 1 and result.warned("without coordinates")


def test_a_real_feed_is_reviewed(run, shared):
    result = run(
        "reviewnetwork",
        INPUT=cities.feed(shared, "newport"),
        **cities.city_layers(shared, "newport"),
    )
    found = rows(result["OUTPUT"])
    assert len(found) == 85
    assert all(bool(row["Rank"]) != bool(row["Reason"]) for row in found)
    rooms = [row["Room"] for row in found if row["Rank"]]
    assert len(rooms) > 10 and rooms == sorted(rooms, reverse=True)
