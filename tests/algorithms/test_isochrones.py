"""Isochrones, against travel times and a walk that can be worked by hand."""

import math

import numpy as np
import pytest
from qgis.core import QgsGeometry, QgsPointXY, QgsProcessingException
from support.bus_town import HILL, VALLEY, BusTown, usual_town
from support.running import EAST, NORTH, legend, make_layer, points, rows, run

WHEN = {"DATE": "2025-03-05", "TIME": "08:00"}
HOME = [(20, -30, {"id": "home"})]


@pytest.fixture
def given(qgis_app, tmp_path):
    town = usual_town()
    del town.people[HILL], town.people[VALLEY]
    return town.parameters(tmp_path) | WHEN


def holds(row, x, y):
    return row["geometry"].intersects(QgsGeometry.fromPointXY(QgsPointXY(EAST + x, NORTH + y)))


def test_they_hold_the_points_that_travel_times_reaches_in_time(given):
    found = rows(run("isochrones", **given, ORIGINS=points(HOME), MINUTES="8, 14;20")["OUTPUT"])
    assert [row["minutes"] for row in found] == [20, 14, 8]
    generator = np.random.default_rng(0)
    spots = np.column_stack([generator.uniform(0, 3000, 300), generator.uniform(-90, 90, 300)])
    ends = points([(x, y, {"id": n}) for n, (x, y) in enumerate(spots.tolist())])
    timed = {key: given[key] for key in ("INPUT", "ROADS", *WHEN)}
    times = rows(run("traveltimes", **timed, ORIGINS=points(HOME), DESTINATIONS=ends)["OUTPUT"])
    assert len(times) == len(spots)
    for area in found:
        clear = [row for row in times if abs(row["minutes"] - area["minutes"]) > 1]
        inside = [holds(area, *spots[int(row["to_id"])]) for row in clear]
        assert inside == [row["minutes"] < area["minutes"] for row in clear]
        assert any(inside) and len(clear) > 150


def test_with_no_bus_in_time_and_no_streets_it_is_a_circle(given):
    far = points([(1500, -5000, {"id": "far"})])
    result = run("isochrones", INPUT=given["INPUT"], **WHEN, ORIGINS=far, MINUTES="10")
    [area] = rows(result["OUTPUT"])
    assert area["Area"] == pytest.approx(math.pi * (0.8 / 1.3) ** 2, rel=0.02)
    assert area["People"] is area["Places"] is None and area["from_id"] == "far"


def test_it_counts_who_and_what_is_inside_today_and_as_proposed(given, tmp_path):
    slow = BusTown().by_the_hill(headway=60).feed.zip(tmp_path / "slow.zip")
    result = run("isochrones", **given, PROPOSED=slow, ORIGINS=points(HOME), MINUTES="16")
    found = {row["Network"]: (row["People"], row["Places"]) for row in rows(result["OUTPUT"])}
    # On foot, one gets no farther than B.
    assert found == {"today": (4000, 4), "proposed": (2000, 2)}
    assert legend(result["OUTPUT"]) == ["Today, 16 min", "Proposed, 16 min"]


def test_an_origin_does_not_depend_on_the_others(given):
    alone, *_ = rows(run("isochrones", **given, ORIGINS=points(HOME))["OUTPUT"])
    both = points([*HOME, (3100, 500, {"id": "east"})])
    first, *others = rows(run("isochrones", **given, ORIGINS=both)["OUTPUT"])
    assert first["Area"] == alone["Area"] and len(others) == 5


def test_an_origin_with_no_street_is_named(given):
    result = run("isochrones", **given, ORIGINS=points([*HOME, (1500, 9000, {"id": "sea"})]))
    assert result.warned("nothing can be reached", "sea")
    assert {row["from_id"] for row in rows(result["OUTPUT"])} == {"home"}


@pytest.mark.parametrize("minutes", ["half an hour", "0", "15,-30", "1000"])
def test_minutes_that_are_no_times_are_refused(given, minutes):
    with pytest.raises(QgsProcessingException, match="MINUTES is"):
        run("isochrones", **given, ORIGINS=points(HOME), MINUTES=minutes)


def test_origins_may_be_in_degrees(given):
    origin = make_layer("Point", [("Point (15.0002 45.1532)", {"id": "a"})], "EPSG:4326")
    [area] = rows(run("isochrones", **given, ORIGINS=origin, MINUTES="5")["OUTPUT"])
    assert holds(area, 100, 0) and not holds(area, 3000, 0)
