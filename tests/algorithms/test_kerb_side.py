"""The side of the road is told from roundabouts, and a guess is never passed on as known."""

import math

import pytest
from support.bus_town import usual_town
from support.exported import calls, table
from support.running import lines, rows
from support.towns import TEMPORARY, click, everywhere, road

GUESSED = "No roundabout shows"


def roundabout(turn, **tags):
    """It is drawn anticlockwise if ``turn`` is 1."""
    angles = [turn * math.radians(30 * step) for step in range(13)]
    ring = [(round(1000 + 40 * math.cos(a), 6), round(40 * math.sin(a), 6)) for a in angles]
    ends = [road((0, 0), (960, 0)), road((1040, 0), (2000, 0))]
    return [*ends, road(*ring, junction="roundabout", **tags)]


@pytest.mark.parametrize(
    ("roads", "side", "north"),
    [
        ([road((0, 0), (2000, 0))], None, -5),
        (roundabout(1), "right", -5),
        (roundabout(-1), "left", 5),
        (roundabout(1, oneway="-1"), "left", 5),
    ],
)
def test_an_export_warns_only_of_a_side_that_is_guessed(run, tmp_path, roads, side, north):
    ends = {"ORIGIN_POINT": click(0, 0), "DESTINATION_POINT": click(2000, 0)}
    plan = run("planroute", ROADS=lines(roads), STOPS=TEMPORARY, **ends, **everywhere())
    assert {row["Side"] for row in rows(plan["STOPS"])} == {side}
    given = {"ROUTES": plan["OUTPUT"], "STOPS": plan["STOPS"], "ROADS": lines(roads)}
    result = run("exportgtfs", **given, OUTPUT=tmp_path / "feed.zip")
    assert bool(result.warned(GUESSED)) == (side is None)
    feed = result["OUTPUT"]
    middle = float(table(feed, "shapes")[0]["shape_pt_lat"])
    lat = {row["stop_id"]: float(row["stop_lat"]) for row in table(feed, "stops")}
    assert round((lat[calls(feed, "out")[0]["stop_id"]] - middle) * 111_130) == north


def test_advice_says_that_it_guessed_the_side(qgis_app, tmp_path):
    assert usual_town().advise(tmp_path).warned(GUESSED)
