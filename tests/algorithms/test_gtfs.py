"""Feeds in and out, through ``processing.run``."""

import pytest
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransform,
    QgsProcessingException,
    QgsProject,
)
from support.feeds import FeedBuilder
from support.running import EAST, NORTH, UTM, lines, rows
from support.towns import TEMPORARY, everywhere, plan, road

ONE_WAY_PAIR = [
    road((0, 0), (900, 0)),
    road((900, 0), (900, -100), (2100, -100), (2100, 0), oneway="yes", name="Out Street"),
    road((2100, 0), (2100, 100), (900, 100), (900, 0), oneway="yes", name="Back Street"),
    road((2100, 0), (3000, 0)),
]


def degrees(*places):
    crs = map(QgsCoordinateReferenceSystem, (UTM, "EPSG:4326"))
    transform = QgsCoordinateTransform(*crs, QgsProject.instance())
    moved = (transform.transform(EAST + x, NORTH + y) for x, y in places)
    return [(point.x(), point.y()) for point in moved]


@pytest.fixture
def feed(qgis_app, tmp_path):
    builder = FeedBuilder()
    patterns = {
        "few": [(0, 0), (1500, -100), (3000, 0)],
        "loop": [(900, -50), (2100, -50), (1500, 100), (900, -40)],
        "away": [(0, 0), (900, 0), (900, 9000)],
    }
    for name, places in patterns.items():
        builder.route(name, "7" if name != "few" else "1")
        builder.trips(name, builder.stops(degrees(*places)))
    return builder.zip(tmp_path / "feed.zip")


def test_a_line_comes_with_its_stops_in_order(run, feed):
    result = run("importgtfs", INPUT=feed, ROUTE="1", LINES=TEMPORARY)
    assert [(row["seq"], row["ID"]) for row in rows(result["OUTPUT"])] == [
        (1, "s1"),
        (2, "s2"),
        (3, "s3"),
    ]
    (line,) = rows(result["LINES"])
    assert (line["route_id"], line["has_shape"], line["Dist"]) == (
        "few",
        0,
        pytest.approx(3008, abs=2),
    )
    assert len(rows(run("importgtfs", INPUT=feed, LINES=TEMPORARY)["LINES"])) == 3


def test_an_ambiguous_name_lists_the_choices(run, feed):
    with pytest.raises(QgsProcessingException, match=r"(?s)away.*loop|loop.*away"):
        run("importgtfs", INPUT=feed, ROUTE="7")


def test_an_exported_route_imports_again_and_returns_by_the_other_street(run, tmp_path):
    planned = plan(run, ONE_WAY_PAIR, (0, 0), (3000, 0))
    layers = {"ROUTES": planned["OUTPUT"], "STOPS": planned["STOPS"], "ROADS": lines(ONE_WAY_PAIR)}
    zipped = run("exportgtfs", PATH_INDEX=1, OUTPUT=tmp_path / "route.zip", **layers)["OUTPUT"]
    out, back = (rows(run("importgtfs", INPUT=zipped, DIRECTION=n)["OUTPUT"]) for n in (0, 1))
    assert [row["ID"] for row in out] == rows(planned["OUTPUT"])[0]["Route"].split("->")
    shared = [row["ID"] + "R" for row in out if row["name"] != "Out Street"]
    assert [row["ID"] for row in back if row["name"] != "Back Street"] == shared[::-1]
    assert "Back Street" in {row["name"] for row in back}


def test_without_roads_the_return_is_mirrored_with_a_warning(run, tmp_path):
    routes = plan(run, ONE_WAY_PAIR, (0, 0), (3000, 0))["OUTPUT"]
    assert run("exportgtfs", ROUTES=routes, OUTPUT=tmp_path / "route.zip").warned("mirrors")
    for parameters, message in (
        ({"PATH_INDEX": 99}, "no option 99"),
        ({"TIMEZONE": "Mars"}, "time zone"),
    ):
        with pytest.raises(QgsProcessingException, match=message):
            run("exportgtfs", ROUTES=routes, OUTPUT=tmp_path / "bad.zip", **parameters)
    assert [path.name for path in tmp_path.iterdir()] == ["route.zip"]


def test_a_review_ranks_what_it_can_and_gives_reasons_for_the_rest(run, feed, tmp_path):
    report = tmp_path / "review.html"
    result = run(
        "reviewnetwork", INPUT=feed, ROADS=lines(ONE_WAY_PAIR), REPORT=report, **everywhere()
    )
    found = {row["route_id"]: row for row in rows(result["OUTPUT"])}
    best = found["few"]
    assert (best["Rank"], best["Beats"], best["Reason"]) == (1, 1, None)
    assert best["Room"] == pytest.approx(
        (best["Pop_gain"] + best["POI_gain"] + best["Dist_gain"]) / 3
    )
    assert "loop" in found["loop"]["Reason"] and "Leaves the data" in found["away"]["Reason"]
    assert "Leaves the data" in report.read_text(encoding="utf-8")


def test_a_review_keeps_each_lines_warnings(run, feed):
    bridge = [
        road((0, 0), (300, 0)),
        road((300, 0), (2700, 0), bridge="yes"),
        road((2700, 0), (3000, 0)),
    ]
    result = run("reviewnetwork", INPUT=feed, ROADS=lines(bridge), **everywhere())
    assert "long legs" in rows(result["OUTPUT"])[0]["Warnings"]
    assert result.warned("warnings of their own: 1.", "Warnings")
