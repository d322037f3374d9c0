"""What is advised, and why today's line is kept, in the town of ``support.bus_town``."""

import pytest
from support.bus_town import (
    BY_THE_VALLEY,
    HILL,
    VALLEY,
    A,
    B,
    BusTown,
    C,
    D,
    H,
    V,
    advised,
    calls_of,
    closed,
    has,
    reason_to_keep,
    usual_town,
)
from support.running import points, rows
from support.towns import line_through, road, vertices

pytestmark = pytest.mark.usefixtures("qgis_app")


@pytest.fixture(scope="module")
def usual(qgis_app, tmp_path_factory):
    return usual_town().advise(tmp_path_factory.mktemp("usual"), GROUP_FIELDS=["elderly"])


def test_the_short_cut_by_a_standing_stop_is_advised(usual):
    option = advised(usual)
    has(option, Route=BY_THE_VALLEY, Change="standing stops", Advised=1, Robust=1, Stops_made=0)
    has(option, Pop=4600, POI=4, Dist=3000, Pop_lost=100, Loss=100 / 41)
    has(option, Pop_gain=500 / 41, Time_gain=100 * (1 - option["Minutes"] / 8.2))
    assert sum(row["Advised"] for row in rows(usual["OUTPUT"])) == 1


def test_todays_line_has_the_feeds_speed_and_headway(usual):
    # Each turn is 100 m to the block, 400 m round it and 100 m back: 2.4 minutes for both.
    [today] = rows(usual["BASELINE"])
    has(today, Pop=4100, Dist=3600, Minutes=8.2, Headway=10, Round_min=18.8, Vehicles=2)
    assert not usual.warned("assumed")


def test_the_return_follows_the_way_out_and_turns_at_each_end(usual):
    back = advised(usual, "RETURN")
    has(back, Route="Dw->Cw->Vw->Bw->Aw", Dist=4200, Turning=1200, Stops_made=0)
    has(advised(usual), Round_dist=7200, Both_ways=100, Back_loss=100 / 41)
    has(advised(usual), Vehicles=2, Round_min=2 * advised(usual)["Minutes"] + 2.4)
    line = vertices(back)
    assert (line[0], line[-1]) == (D, A) and {(3200, 100), (-200, 100)} <= set(line)


def test_the_works_list(usual):
    works = rows(usual["WORKS"])
    for way, kerb in (("out", "e"), ("return", "w")):
        own = [row for row in works if row["Way"] == way]
        assert {(row["Action"], row["name"], row["ID"]) for row in own if row["ID"]} == {
            *(("stop kept", f"Stop {name}", name + kerb) for name in "ABCD"),
            ("stop taken over", "Stop V", "V" + kerb),
            ("stop dropped", "Stop H", "H" + kerb),
        }
        streets = {(row["Action"], row["name"]): row["Dist"] for row in own if not row["ID"]}
        expected = {("street left", "Hill Road"): 1600, ("street joined", "Main Street"): 1000}
        assert streets == pytest.approx(expected)


def test_those_who_lose_their_only_line_are_counted_by_group(usual):
    has(advised(usual), Lost_none=100, Lost_other=0, elderl_non=100 / 3, elderl_oth=0)


def test_those_who_have_another_line_are_not_left_with_none(tmp_path):
    town = usual_town().line("3", {"N": (1500, 900), "M": (1900, 2000)})
    result = town.advise(tmp_path, GROUP_FIELDS=["elderly"])
    has(advised(result), Lost_none=0, Lost_other=100, elderl_non=0, elderl_oth=100 / 3)


def test_other_stops_add_to_the_feeds_own(tmp_path):
    town = usual_town().line("3", {"N": (1500, 900), "M": (1900, 2000)})
    metro = points([(3000, 900, {"name": "metro"})])
    has(advised(town.advise(tmp_path, OTHER_STOPS=metro)), Lost_none=0, Lost_other=100)


def test_a_stop_that_stands_on_a_fast_road_is_taken_over(tmp_path):
    has(advised(usual_town(maxspeed="80").advise(tmp_path)), Route=BY_THE_VALLEY)


@pytest.mark.parametrize(("more", "level"), [(10, "standing stops"), (1500, "modest")])
def test_a_stop_is_built_only_for_clearly_more_than_one_that_stands_gives(tmp_path, more, level):
    town = usual_town()
    town.people[1650, -200] = town.people.pop(VALLEY)
    town.people[1830, -240] = more  # beyond the reach of Stop V
    has(advised(town.advise(tmp_path)), Change=level)


def test_a_station_is_kept(tmp_path):
    town = usual_town().line("R", {"S": (1500, 350), "T": (1500, 3000)}, route_type=2)
    result = town.advise(tmp_path)
    assert reason_to_keep(result)
    assert all("He" in calls for calls in calls_of(result, "standing stops", "modest"))


def test_a_point_that_must_be_served_is(tmp_path):
    result = usual_town().advise(tmp_path, MUST_SERVE=points([(1500, 295, {"name": "clinic"})]))
    assert reason_to_keep(result)
    assert all("He" in row["Route"] for row in rows(result["OUTPUT"]))


def test_keeping_a_line_that_misses_such_a_point_says_so(tmp_path):
    clinic = points([(1500, 295, {"name": "clinic"})])
    result = BusTown().straight().advise(tmp_path, MUST_SERVE=clinic)
    assert 'does not serve "clinic"' in reason_to_keep(result)


def test_a_closed_street_is_not_used(tmp_path):
    result = usual_town().advise(tmp_path, CLOSED=closed((1100, 0), (1900, 0)))
    assert reason_to_keep(result)
    for layer in ("OUTPUT", "RETURN"):
        assert all((1000, 300) in vertices(row) for row in rows(result[layer]))


def test_a_line_that_cannot_gain_is_kept(tmp_path):
    result = BusTown().straight().advise(tmp_path)
    assert "No change was found" in reason_to_keep(result)
    assert result.warned("WORKS", "not advised")


def test_a_gain_that_is_lost_at_a_shorter_reach_is_not_robust(tmp_path):
    town = usual_town()
    town.people[1500, -350] = town.people.pop(VALLEY)
    has(advised(town.advise(tmp_path)), Pop_gain=500 / 41, Robust=0)


@pytest.mark.parametrize(
    ("people", "level"), [(200, "standing stops"), (400, "modest"), (500, None)]
)
def test_the_loss_sets_the_level(tmp_path, people, level):
    town = usual_town()
    town.people[HILL] = people  # 4.8%, 9.1% and 11.1% of today's
    result = town.advise(tmp_path)
    assert (advised(result)["Change"] if result["ADVISED"] else None) == level


def test_a_slower_diversion_is_shown_but_not_advised(tmp_path):
    town = BusTown().straight()
    town.people |= {HILL: 600, VALLEY: 100}
    result = town.advise(tmp_path, CLOSED=closed((1100, 0), (1900, 0)))
    assert "But it uses a street in CLOSED" in reason_to_keep(result)
    assert all(row["Time_gain"] < 0 for row in rows(result["OUTPUT"]))


@pytest.mark.parametrize(("return_leaves", "vehicles"), [("6:30:00", 1), ("6:00:00", 2)])
def test_an_hourly_line_needs_one_bus_unless_two_are_under_way(tmp_path, return_leaves, vehicles):
    town = BusTown().by_the_hill(headway=60).in_the_valley()
    town.feed.tables["frequencies.txt"][1]["start_time"] = return_leaves
    result = town.advise(tmp_path, COST_PER_KM=1)
    has(rows(result["BASELINE"])[0], Headway=60, Vehicles=vehicles)
    # Sixteen trips of 3 km each way.
    assert advised(result)["Vehicles"] == vehicles
    assert advised(result)["Cost"] == pytest.approx(32 * 3, rel=1e-3)


def test_typed_figures_win_over_the_feeds(tmp_path):
    has(advised(usual_town().advise(tmp_path, SPEED=15, HEADWAY=5, DWELL=0)), Minutes=12, Headway=5)


def test_a_layer_of_stops_stands_in_for_a_feed(tmp_path):
    line = line_through(A, B, H, C, D)
    result = usual_town().advise(
        tmp_path, INPUT=None, ROUTE="", EXISTING=line, JOURNEYS=True, DWELL=0
    )
    option = advised(result)
    has(option, Change="modest", Stops_made=1, Pop=4600, Minutes=3 / 25 * 60, Headway=10)
    assert "Lost_none" not in option and "Access" not in option
    assert result.warned("every 10 minutes is assumed") and result.warned("25 km/h", "assumed")
    assert result.warned("return is not known") and result.warned("Journeys are not measured")


def test_a_loop_stays_a_loop(tmp_path):
    town = BusTown().in_the_valley()
    ring = [(3100, 0), (3100, -1500), (-100, -1500), (-100, 0)]
    town.roads["ring"] = road(*ring)
    south = [(3100, -650), (3000, -1500), (2250, -1500), (1500, -1500), (750, -1500), (0, -1500)]
    south.append((-100, -650))
    town.people |= {(x + 10, y - 10): 100 for x, y in south}
    calls = [(f"{key}e", (x, y - 5)) for key, (x, y) in zip("ABHCD", (A, B, H, C, D))]
    calls += [(f"S{n}", xy) for n, xy in enumerate(south)]
    shape = [A, (1000, 0), (1000, 300), (2000, 300), (2000, 0), *ring, A]
    result = town.trip("1", [*calls, calls[0]], shape).advise(tmp_path)
    option = advised(result)
    assert option["Route"].startswith(BY_THE_VALLEY) and vertices(option)[-1] == A
    has(option, Dist=9400, Round_dist=9400, Pop=5300, Both_ways=100, Back_made=None)
    assert rows(result["RETURN"]) == [] and all(
        row["Dist"] >= 9399 for row in rows(result["OUTPUT"])
    )


def test_journeys_are_measured_unless_turned_off(usual, tmp_path):
    # With only a quarter of an hour, the minute saved brings places within reach.
    option = advised(usual_town().advise(tmp_path, JOURNEYS=True, CUTOFF=15))
    assert option["Access"] > 0 and option["Access_run"] > 0
    has(option, Better_off=4600, Worse_off=100)
    assert "Access" not in advised(usual)


def test_a_change_that_makes_journeys_worse_is_not_advised(tmp_path):
    # In 45 minutes all 4,700 reach the four places today, and the hill would reach none.
    result = usual_town().advise(tmp_path, JOURNEYS=True)
    assert "journeys worse" in reason_to_keep(result)
    [option] = (row for row in rows(result["OUTPUT"]) if row["Route"] == BY_THE_VALLEY)
    assert option["Access"] == pytest.approx(-4 * 100 / 4700)


def test_a_two_stop_line_gets_an_answer(tmp_path):
    result = BusTown().line("1", {"B": B, "V": V}).advise(tmp_path)
    assert "No change was found" in reason_to_keep(result)
