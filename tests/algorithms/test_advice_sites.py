"""Where advice may call and build, in the town of ``support.bus_town``."""

import pytest
from support.bus_town import (
    BY_THE_HILL,
    BY_THE_VALLEY,
    VALLEY,
    A,
    B,
    BusTown,
    C,
    D,
    V,
    advised,
    built_at,
    calls_of,
    has,
    reason_to_keep,
    usual_town,
)
from support.running import points, rows
from support.towns import places, road, vertices

pytestmark = pytest.mark.usefixtures("qgis_app")


def test_a_stop_on_the_other_kerb_must_be_built(tmp_path):
    result = BusTown().by_the_hill().in_the_valley(ways="w").advise(tmp_path)
    has(advised(result), Change="modest", Stops_made=1, Back_made=0, Pop=4600)
    assert [way for way, _ in built_at(result)] == ["out"]
    assert not any("Vw" in calls for calls in calls_of(result, "standing stops"))


def test_a_feed_of_one_line_builds_on_both_sides(tmp_path):
    result = BusTown().by_the_hill().advise(tmp_path, ROUTE="")
    has(advised(result), Change="modest", Stops_made=1, Back_made=1, Lost_none=100)


def test_no_stop_is_built_beside_one_that_stands(tmp_path):
    town = usual_town()
    town.people[1590, -397] = 2000  # only a stop within 50 m of x = 1590 would reach them
    result = town.advise(tmp_path, INTERVAL=20)
    stops = zip(rows(result["STOPS"]), places(result["STOPS"]))
    beside = {row["ID"] for row, (x, y) in stops if abs(x - 1500) < 120 and abs(y) < 50}
    assert beside == {"Ve"}


@pytest.mark.parametrize("stands", [True, False])
def test_no_stop_is_made_or_taken_over_in_a_tunnel(tmp_path, stands):
    town = usual_town(tunnel="yes") if stands else BusTown(tunnel="yes").by_the_hill()
    result = town.advise(tmp_path)
    assert [(x, y) for x, y in places(result["STOPS"]) if 1000 < x < 2000 and abs(y) < 10] == []
    assert result["ADVISED"] == 0


@pytest.mark.parametrize(("limit", "built"), [("60", ["out", "return"]), ("50 mph", [])])
def test_no_stop_is_built_on_a_fast_road(tmp_path, limit, built):
    result = BusTown(maxspeed=limit).by_the_hill().advise(tmp_path)
    assert [way for way, _ in built_at(result)] == built
    assert any(1000 < x < 2000 and abs(y) < 10 for x, y in places(result["STOPS"])) == bool(built)


@pytest.mark.parametrize(
    "tags",
    [{"bridge": "yes"}, {"tunnel": "yes"}, {"highway": "primary_link"}, {"junction": "roundabout"}],
)
def test_no_stop_is_built_at_the_foot_of_a_bridge_or_the_like(tmp_path, tags):
    town = BusTown().by_the_hill()
    town.roads["middle"], town.roads["on"] = road((1000, 0), (1480, 0)), road((1520, 0), (2000, 0))
    town.roads["structure"] = road((1480, 0), (1520, 0), oneway="no", **tags)
    town.people[1500, -390] = 50  # only a stop within 88 m of x = 1500 would reach them
    result = town.advise(tmp_path, INTERVAL=20)
    assert 70 <= min(abs(x - 1500) for x, y in places(result["STOPS"]) if abs(y) < 10) < 88
    assert min(abs(x - 1500) for _, (x, _) in built_at(result)) >= 70


def test_a_point_that_must_be_served_gets_no_stop_in_the_tunnel_below(tmp_path):
    clinic = points([(1500, -5, {"name": "clinic"})])
    result = BusTown(tunnel="yes").by_the_hill().advise(tmp_path, MUST_SERVE=clinic)
    assert [(x, y) for x, y in places(result["STOPS"]) if 1000 < x < 2000 and abs(y) < 10] == []
    assert all("He" in calls for calls in calls_of(result, "standing stops"))


@pytest.mark.parametrize("tags", [{}, {"maxspeed": "100"}, {"foot": "no"}])
def test_a_stop_that_is_asked_for_on_an_unfit_road_is_warned_of(tmp_path, tags):
    clinic = points([(1500, -5, {"name": "clinic"})])
    result = BusTown(**tags).by_the_hill().advise(tmp_path, MUST_SERVE=clinic)
    assert ("out", (1500, 0)) in built_at(result)
    assert bool(result.warned("may not be safe", "clinic")) == bool(tags)


def test_a_stop_that_todays_shape_misses_is_not_served_from_a_tunnel(tmp_path):
    town = BusTown(tunnel="yes").line("1", {"A": A, "B": B, "V": V, "C": C, "D": D}, BY_THE_HILL)
    result = town.advise(tmp_path)
    assert reason_to_keep(result)
    assert all(
        (1000, 300) in vertices(row) for row in rows(result["OUTPUT"]) if "Ve" in row["Route"]
    )


def test_a_stop_that_todays_shape_misses_can_be_kept(tmp_path):
    # The shape still goes by the hill, though the feed has the stop in the valley.
    town = BusTown().line("1", {"A": A, "B": B, "V": (1100, 15), "C": C, "D": D}, BY_THE_HILL)
    town.people[1100, -250] = town.people.pop(VALLEY)
    result = town.advise(tmp_path)
    has(advised(result), Route=BY_THE_VALLEY, Loss=0, Stops_made=0, Stops_gone=0, Stops_new=0)
    assert {row["Action"] for row in rows(result["WORKS"]) if row["ID"]} == {"stop kept"}


def test_stops_beyond_the_data_are_kept(tmp_path):
    town = usual_town()
    town.people = {(x, y): 100 for x in range(-300, 201, 100) for y in range(-200, 201, 100)}
    result = town.advise(tmp_path)
    assert reason_to_keep(result) and result.warned("beyond the data", "Stop H", "keeps them")
    assert calls_of(result, "standing stops", "modest") == [["Ae", "Be", "He", "Ce", "De"]]
