"""Routes in Porto against a check that reads the extract with osmium; and that check itself."""

import pytest
from support import cities, road_check
from support.extracts import degrees
from support.junctions import EAST, ROUND, WEST, A, B, C, D, Town
from support.legal_check import BARRIER, LIMIT, OFF_MAP, TURN, Law
from support.towns import TEMPORARY

DIRECT = [WEST, A, B, (900, 0), C, D, EAST]


def kinds(town, tmp_path, drive):
    law = Law(town.write(tmp_path / "town.osm.pbf"))
    return {kind for kind, _ in law.breaches([degrees(*xy) for xy in drive])}


@pytest.mark.parametrize(
    ("rule", "broken"),
    [
        (("first", B, "middle"), True),
        (("first", B, "middle", "restriction=no_straight_on except=psv"), False),
        (("first", B, "lane", "restriction=only_right_turn"), True),
        (("first", B, "middle", "restriction=only_straight_on"), False),
        (("first", "middle", "last"), True),
        (("first", "middle", "alley"), False),
        (("first", "middle", "alley", "restriction=only_right_turn"), True),
    ],
)
def test_the_check_finds_a_banned_turn(tmp_path, rule, broken):
    town = Town().restrict(*rule)
    assert kinds(town, tmp_path, DIRECT) == ({TURN} if broken else set())
    assert not kinds(town, tmp_path, DIRECT[::-1])


def test_the_check_finds_barriers_limits_and_missing_roads(tmp_path):
    town = Town("maxheight=2.5")
    town.node((900, 0), "barrier=bollard")
    assert kinds(town, tmp_path, DIRECT) == {BARRIER, LIMIT}
    assert kinds(town, tmp_path, [WEST, *ROUND, EAST]) == set()
    assert kinds(town, tmp_path, [WEST, (600, 400)]) == {OFF_MAP}


@pytest.fixture(scope="module")
def law(shared):
    return Law(cities.city_layers(shared, "porto")["ROADS"])


@pytest.mark.parametrize("name", ["201", "207", "302"])
def test_no_route_in_porto_breaks_a_rule_that_todays_line_keeps(run, shared, law, tmp_path, name):
    today = run("importgtfs", INPUT=cities.feed(shared, "porto"), ROUTE=name, LINES=TEMPORARY)
    files = {output: tmp_path / f"{output}.gpkg" for output in ("OUTPUT", "BASELINE")}
    line = {"EXISTING": today["OUTPUT"], "EXISTING_SHAPE": today["LINES"]}
    run("planroute", **cities.city_layers(shared, "porto"), **line, **files)
    front, [(_, baseline)] = (road_check.read(file, "EPSG:4326") for file in files.values())
    excused = law.breaches(baseline)
    assert front and [law.breaches(line) - excused for _, line in front] == [set()] * len(front)
