"""What is advised, and why today's line is kept, in the town of ``support.bus_town``."""

from collections import Counter

import pytest
from support.bus_town import (
    BY_THE_HILL,
    HILL,
    HILL_ROAD,
    VALLEY,
    A,
    B,
    BusTown,
    C,
    D,
    H,
    V,
    advised,
    reason_to_keep,
    usual_town,
)
from support.running import lines, points, rows
from support.towns import line_through, places, road, vertices

from routefront.algorithms.core.advice.choice import Chooser
from routefront.algorithms.core.advice.levels import CAUTIOUS

pytestmark = pytest.mark.usefixtures("qgis_app")
BY_THE_VALLEY = "Ae->Be->Ve->Ce->De"


def has(row, **expected):
    for name, value in expected.items():
        assert row[name] == pytest.approx(value, abs=0.01), name


def closed(*line):
    return lines([(line, {"name": "works"})], "closed")


def calls_of(result, *levels):
    return [row["Route"].split("->") for row in rows(result["OUTPUT"]) if row["Change"] in levels]


def built_at(result):
    works = zip(rows(result["WORKS"]), places(result["WORKS"]))
    return [(row["Way"], xy) for row, xy in works if row["Action"] == "stop built"]


@pytest.fixture(scope="module")
def usual(qgis_app, tmp_path_factory):
    return usual_town().advise(tmp_path_factory.mktemp("usual"), GROUP_FIELDS=["elderly"])


def test_the_short_cut_by_a_standing_stop_is_advised(usual):
    option = advised(usual)
    has(option, Route=BY_THE_VALLEY, Change="standing stops", Advised=1, Robust=1, Stops_made=0)
    has(option, Pop=4600, POI=4, Dist=3000, Minutes=7, Pop_lost=100, Loss=100 / 41)
    has(option, Pop_gain=500 / 41, Time_gain=100 * 1.2 / 8.2)
    has(option, Merit=500 / 41 + 0.5 * 100 * 1.2 / 8.2 - 2 * 0.1)
    assert sum(row["Advised"] for row in rows(usual["OUTPUT"])) == 1


def test_todays_line_has_the_feeds_speed_and_headway(usual):
    # Each turn is 100 m to the block, 400 m round it and 100 m back: 2.4 minutes for both.
    [today] = rows(usual["BASELINE"])
    has(today, Pop=4100, Dist=3600, Minutes=8.2, Headway=10, Round_min=18.8, Vehicles=3)
    assert not usual.warned("assumed")


def test_the_return_follows_the_way_out_and_turns_at_each_end(usual):
    back = advised(usual, "RETURN")
    has(back, Route="Dw->Cw->Vw->Bw->Aw", Dist=4200, Turning=1200, Stops_made=0)
    has(advised(usual), Round_dist=7200, Round_min=16.4, Both_ways=100, Back_loss=100 / 41)
    has(advised(usual), Vehicles=2)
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


def test_a_stop_that_stands_on_a_fast_road_is_taken_over(tmp_path):
    has(advised(usual_town(maxspeed="80").advise(tmp_path)), Route=BY_THE_VALLEY)


def test_the_return_builds_no_stop_on_a_fast_road(tmp_path):
    result = BusTown(maxspeed="80").by_the_hill().in_the_valley(ways="e").advise(tmp_path)
    assert "no way back" in reason_to_keep(result)
    assert {row["Stops_made"] for row in rows(result["RETURN"])} == {0}


@pytest.mark.parametrize(("more", "level"), [(50, "standing stops"), (400, "modest")])
def test_the_milder_level_wins_unless_the_other_gains_clearly_more(tmp_path, more, level):
    # A new stop near x = 1700 reaches more than Stop V does. It must earn 2 points and the 0.4
    # that building costs. Stop V reaches them too at 500 m, so that takes 148 people.
    town = usual_town()
    town.people[1650, -200] = town.people.pop(VALLEY)
    town.people[1830, -240] = more
    result = town.advise(tmp_path)
    has(advised(result), Change=level)
    modest = [row["Pop"] for row in rows(result["OUTPUT"]) if row["Change"] == "modest"]
    assert max(modest) == 4600 + more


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
    assert "gains 2%" in reason_to_keep(result)
    assert result.warned("WORKS", "not advised")


def test_a_gain_at_one_reach_only_is_not_advised(tmp_path):
    town = usual_town()
    town.people[1500, -350] = town.people.pop(VALLEY)
    result = town.advise(tmp_path)
    assert "shorter or longer reach" in reason_to_keep(result)
    [option] = (row for row in rows(result["OUTPUT"]) if row["Route"] == BY_THE_VALLEY)
    has(option, Pop_gain=500 / 41, Robust=0)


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
    assert "as fast as today's line. But it uses a street in CLOSED" in reason_to_keep(result)
    assert all(row["Time_gain"] < 0 for row in rows(result["OUTPUT"]))


def test_a_gain_with_no_way_back_is_not_advised(tmp_path):
    # The return must stay on the hill, so only 4,000 of 4,700 people would have both ways.
    result = BusTown(oneway="yes").by_the_hill().in_the_valley(ways="e").advise(tmp_path)
    assert "no way back" in reason_to_keep(result)
    [option] = (row for row in rows(result["OUTPUT"]) if row["Route"] == BY_THE_VALLEY)
    has(option, Both_ways=100 * 4000 / 4700)


def with_a_way_back(y):
    """Main Street is one-way by V, and a street at this ``y`` goes the other way."""
    town = BusTown(oneway="yes").by_the_hill().in_the_valley(ways="e")
    town.roads["back"] = road((2000, 0), (2000, y), (1000, y), (1000, 0), oneway="yes")
    return town


def test_the_return_takes_the_other_street_of_a_one_way_pair(tmp_path):
    town = with_a_way_back(-100).line("3", {"A": A, "W": (1500, -100), "D": D}, ways="w")
    result = town.advise(tmp_path)
    back = advised(result, "RETURN")
    has(back, Route="Dw->Cw->Ww->Bw->Aw", Dist=3200 + 1200, Both_ways=100)
    assert vertices(back).index((2000, -100)) < vertices(back).index((1000, -100))


def test_the_return_makes_no_detour_to_follow_the_way_out(tmp_path):
    # The only way back through the valley turns eight times, and today's by the hill four.
    town = BusTown(oneway="yes").by_the_hill().in_the_valley(ways="e")
    east = [(2000, 0), (2000, -60), (1700, -60), (1700, -120)]
    town.roads |= streets_along([*east, *((3000 - x, y) for x, y in east[::-1])])
    result = town.line("3", {"A": A, "W": (1500, -120), "D": D}, ways="w").advise(tmp_path)
    assert "no way back" in reason_to_keep(result)
    assert not any("Ww" in row["Route"] for row in rows(result["RETURN"]))


def test_a_slower_round_trip_is_not_advised(tmp_path):
    # The way out saves 600 m, and the return must add 1,000 m.
    result = with_a_way_back(-800).advise(tmp_path, CLOSED=closed((1100, 300), (1900, 300)))
    assert "slower round trip" in reason_to_keep(result)


def test_no_return_at_all_is_not_called_slower(tmp_path):
    town = BusTown(oneway="yes").by_the_hill().in_the_valley(ways="e")
    result = town.advise(tmp_path, CLOSED=closed((1100, 300), (1900, 300)))
    assert "no way back" in reason_to_keep(result)


def test_an_end_with_nowhere_to_turn_is_named(tmp_path):
    town = usual_town()
    del town.roads["east block"]
    result = town.advise(tmp_path)
    assert result.warned("no way to turn", "Stop D")
    has(advised(result, "RETURN"), Turning=600)


def test_a_turn_along_one_street_follows_its_bends(tmp_path):
    # The way out ends on the block beyond D, and the return starts two corners farther on.
    town, block = BusTown(), [(3100, 0), (3200, 0), (3200, 100), (3100, 100), (3100, 0)]
    out = [("Ae", A), ("Be", B), ("He", H), ("Ce", C), ("De", (2900, 0)), ("E", (3200, 40))]
    back = [("F", (3100, 60)), ("Cw", C), ("Hw", H), ("Bw", B), ("Aw", A)]
    town.trip("1", out, [A, *HILL_ROAD, *block[:2], out[-1][1]])
    town.trip("1", back, [back[0][1], block[0], *HILL_ROAD[::-1], A])
    turn = advised(town.in_the_valley().advise(tmp_path), "RETURN")
    assert vertices(turn)[:4] == [(3200, 40), (3200, 100), (3100, 100), (3100, 60)]
    has(turn, Turning=200 + 600)


def test_an_hourly_line_needs_one_bus(tmp_path):
    result = BusTown().by_the_hill(headway=60).in_the_valley().advise(tmp_path, COST_PER_KM=1)
    has(rows(result["BASELINE"])[0], Headway=60, Vehicles=1)
    # From 6:00 to the last departure at 21:00, a round trip of 7.2 km an hour.
    has(advised(result), Vehicles=1, Cost=15 * 7.2)


def test_typed_figures_win_over_the_feeds(tmp_path):
    has(advised(usual_town().advise(tmp_path, SPEED=15, HEADWAY=5)), Minutes=13, Headway=5)


def test_a_layer_of_stops_stands_in_for_a_feed(tmp_path):
    line = line_through(A, B, H, C, D)
    result = usual_town().advise(tmp_path, INPUT=None, ROUTE="", EXISTING=line, JOURNEYS=True)
    option = advised(result)
    has(option, Change="modest", Stops_made=1, Pop=4600, Minutes=3 / 25 * 60 + 1, Headway=10)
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


def test_a_detour_is_not_advised(tmp_path):
    # 1,580 m take the place of 1,100 m, which one stop fewer makes up for when each takes 90 s.
    town, low = BusTown(), [(1000, 0), (1000, 240), (2000, 240), (2000, 0)]
    town.roads["hill"] = road(*low)
    town.line("1", {f"X{x}": (x, 0) for x in (0, 500, 950, 1300, 1700, 2050, 2500, 3000)})
    town.line("2", {"A": A, "H": (1500, 240), "D": D}, [A, *low, D])
    town.people = {(x, -290): 1000 for x in (0, 500, 950, 2050, 2500, 3000)} | {(1500, 520): 900}
    town.places = list(town.people)
    clinic = points([(1500, 235, {"name": "clinic"})])
    result = town.advise(tmp_path, SPEED=30, DWELL=90, MUST_SERVE=clinic)
    assert "detour" in reason_to_keep(result)


ROUND_A_BLOCK = [(1000, 0), (1000, 150), (2000, 150), (2000, 0)]
ROUND_A_BEND = [(1000, 0), (1200, 150), (1800, 150), (2000, 0)]


def streets_along(course):
    return {ends: road(*ends) for ends in zip(course, course[1:])}


def with_a_side_street(course, shape=None):
    """A stop there gains 600 people. It adds 300 m at most, and spares a stop that serves none."""
    town = BusTown()
    del town.roads["hill"]
    town.roads |= streets_along(course)
    stops = {f"X{x}": (x, 0) for x in (0, 500, 950, 1300, 1700, 2050, 2500, 3000)}
    town.line("1", stops, shape).line("2", {"A": A, "H": (1500, 150), "D": D}, [A, *course, D])
    town.people = {(x, -290): 1000 for x in (0, 500, 950, 2050, 2500, 3000)} | {(1500, 440): 600}
    town.places = list(town.people)
    return town


@pytest.mark.parametrize("course, gain", [(ROUND_A_BEND, 10), (ROUND_A_BLOCK, 0)])
def test_a_side_street_is_taken_round_a_bend_but_not_round_a_block(tmp_path, course, gain):
    result = with_a_side_street(course).advise(tmp_path, SPEED=30, DWELL=90)
    assert advised(result)["Pop_gain"] == pytest.approx(gain)
    assert max(row["Pop_gain"] for row in rows(result["OUTPUT"])) == pytest.approx(10)


def test_a_closure_may_be_driven_round(tmp_path):
    shut = closed((1400, 0), (1600, 0))
    result = with_a_side_street(ROUND_A_BLOCK).advise(tmp_path, SPEED=30, DWELL=90, CLOSED=shut)
    has(advised(result), Pop_gain=10, Turns=4)


def test_turns_saved_in_one_place_buy_no_way_round_a_block_in_another(tmp_path):
    kink = [(100, 0), (100, 100), (400, 100), (400, 0)]
    town = with_a_side_street(ROUND_A_BLOCK, [A, *kink, D])
    town.roads |= streets_along(kink)
    town.roads["west"] = road((-100, 0), (100, 0), (400, 0), (1000, 0))
    result = town.advise(tmp_path, SPEED=30, DWELL=90)
    assert [row["Turns"] for row in rows(result["BASELINE"])] == [4]
    has(advised(result), Pop_gain=0, Turns=0)


def test_a_way_round_a_block_is_seen_between_stops_that_are_far_apart(tmp_path):
    # 880 m take the place of 460 m, with only two more turns, and the stops are 1,210 m apart.
    today = [(1000, 0), (1300, 0), (1300, 160)]
    block = [(1000, 0), (1000, 370), (1300, 370), (1300, 160)]
    town = BusTown()
    town.roads = streets_along([(-100, 0), *today, (3100, 160)]) | streets_along(block)
    stops = [(0, 0), (300, 0), (600, 0), (1650, 160), (1950, 160), (2250, 160), (2550, 160)]
    shape = [A, *today, stops[-1]]
    town.line("1", {f"X{x}": (x, y) for x, y in stops}, shape)
    town.line("2", {"A": A, "H": (1150, 370), "D": stops[-1]}, [A, *block, stops[-1]])
    town.people = {(x, y - 50): 1500 for x, y in stops if x not in (300, 1950)}
    town.people[1150, 620] = 700
    town.places = list(town.people)
    result = town.advise(tmp_path, SPEED=30, DWELL=90)
    has(advised(result), Pop_gain=0, Dist=2710)
    round_it = [row for row in rows(result["OUTPUT"]) if "He" in row["Route"] and row["Robust"]]
    assert max(row["Merit"] for row in round_it) > advised(result)["Merit"]


@pytest.mark.parametrize("course, gain", [(ROUND_A_BEND, 10), (ROUND_A_BLOCK, 0)])
def test_a_new_way_goes_round_no_block_of_its_own(tmp_path, course, gain):
    # Either is shorter than the way by the hill, and turns no more often.
    town = BusTown().by_the_hill()
    course = [(x, -y) for x, y in course]
    town.roads |= streets_along(course)
    town.line("2", {"A": A, "W": (1500, -150), "D": D}, [A, *course, D])
    town.people = {(x, -50): 1000 for x in (0, 750, 2250, 3000)} | {(1500, -440): 400}
    assert advised(town.advise(tmp_path))["Pop_gain"] == pytest.approx(gain)


def with_a_corridor(**tags):
    """Line 1 takes a road that bows 20 m from Main Street, and has a stop that serves nobody."""
    town, corridor = BusTown(), [(1000, 0), (1200, 20), (1800, 20), (2000, 0)]
    town.roads["hill"] = road(*corridor, name="Corridor", **tags)
    stops = {f"X{x}": (x, 20 * (x == 1500)) for x in (0, 500, 950, 1500, 2050, 2300, 2550, 3000)}
    town.people = {(x, -290): 1000 for x in (0, 500, 950, 2050, 2550, 3000)}
    town.places = list(town.people)
    return town.line("1", stops, [A, *corridor, D])


def test_todays_streets_are_not_left_to_save_a_few_metres(tmp_path):
    result = with_a_corridor().advise(tmp_path, MAX_SPACING=1200)
    assert "X1500e" not in advised(result)["Route"] and (1200, 20) in vertices(advised(result))
    assert not any("street" in row["Action"] for row in rows(result["WORKS"]))


@pytest.mark.parametrize(
    ("tags", "stays"),
    [({}, False), ({"highway": "busway"}, True), ({"highway": "pedestrian", "bus": "yes"}, True)],
)
def test_a_busway_is_not_given_up(tmp_path, tags, stays):
    town = BusTown().by_the_hill().in_the_valley()
    town.roads["hill"] = road(*HILL_ROAD, **tags)
    result = town.advise(tmp_path)
    assert "off a busway" in reason_to_keep(result) if stays else result["ADVISED"]


def test_the_return_gives_up_no_busway(tmp_path):
    busway = [(2000, 0), (2000, 250), (1500, 320), (1000, 250), (1000, 0)]
    town = BusTown().by_the_hill(ways="e").in_the_valley()
    town.roads["busway"] = road(*busway[1:-1], highway="busway", oneway="yes")
    back = [
        ("Dw", (3000, 5)),
        ("Cw", (2250, 5)),
        ("Hw", (1500, 325)),
        ("Bw", (750, 5)),
        ("Aw", (0, 5)),
    ]
    result = town.trip("1", back, [D, *busway, A]).advise(tmp_path, JOIN_CROSSINGS=False)
    assert "no way back" in reason_to_keep(result)
    assert all((1500, 320) in vertices(row) for row in rows(result["RETURN"]))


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


def test_copies_of_an_option_are_tried_once(tmp_path, monkeypatch):
    # Every search finds the way by the valley, which has no way back.
    tried, is_clear = [], Chooser._is_clear
    monkeypatch.setattr(
        Chooser, "_is_clear", lambda self, each: tried.append(each) or is_clear(self, each)
    )
    BusTown(oneway="yes").by_the_hill().in_the_valley(ways="e").advise(tmp_path)
    assert max(Counter(each.route.identity for each in tried).values()) <= len(CAUTIOUS)


def test_a_stop_that_todays_shape_misses_is_not_served_from_a_tunnel(tmp_path):
    town = BusTown(tunnel="yes").line("1", {"A": A, "B": B, "V": V, "C": C, "D": D}, BY_THE_HILL)
    result = town.advise(tmp_path)
    assert 'No option can call at "Stop V"' in reason_to_keep(result)
    assert not any("Ve" in row["Route"] for row in rows(result["OUTPUT"]))


def test_a_stop_that_todays_shape_misses_can_be_kept(tmp_path):
    # The shape still goes by the hill, though the feed has the stop in the valley.
    town = BusTown().line("1", {"A": A, "B": B, "V": (1100, 15), "C": C, "D": D}, BY_THE_HILL)
    town.people[1100, -250] = town.people.pop(VALLEY)
    result = town.advise(tmp_path)
    has(advised(result), Route=BY_THE_VALLEY, Loss=0, Stops_made=0, Stops_gone=0, Stops_new=0)
    assert {row["Action"] for row in rows(result["WORKS"]) if row["ID"]} == {"stop kept"}


def test_a_line_that_serves_a_spur_can_be_kept(tmp_path):
    # It goes round the same one-way circle twice, on its way up to Stop H and on its way on.
    circle = [(1480, 0), (1500, -20), (1520, 0), (1500, 20), (1480, 0)]
    turn = [(1500, 600), (1600, 600), (1600, 700), (1500, 700), (1500, 600)]
    town = BusTown()
    del town.roads["hill"]
    town.roads["middle"], town.roads["on"] = road((1000, 0), circle[0]), road(circle[2], (2000, 0))
    town.roads["circle"] = road(*circle, junction="roundabout")
    town.roads["spur"], town.roads["turn"] = road(circle[3], turn[0]), road(*turn)
    calls = {"A": A, "B": (1100, 0), "H": (1600, 650), "C": (1900, 0), "D": (2400, 0)}
    shape = [A, *circle[:4], *turn, circle[3], *circle[:3], calls["D"]]
    town.people = {(x, y - 50): 1000 for x, y in calls.values()}
    result = town.trip("1", list(calls.items()), shape).advise(tmp_path)
    assert "gains 2%" in reason_to_keep(result)
    assert calls_of(result, "standing stops") == [list(calls)]


def test_stops_beyond_the_data_are_kept(tmp_path):
    town = usual_town()
    town.people = {(x, y): 100 for x in range(-300, 201, 100) for y in range(-200, 201, 100)}
    result = town.advise(tmp_path)
    assert reason_to_keep(result) and result.warned("beyond the data", "Stop H", "keeps them")
    assert calls_of(result, "standing stops", "modest") == [["Ae", "Be", "He", "Ce", "De"]]


def test_a_two_stop_line_gets_an_answer(tmp_path):
    result = BusTown().line("1", {"B": B, "V": V}).advise(tmp_path)
    assert "gains 2%" in reason_to_keep(result)
