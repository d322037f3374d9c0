"""The streets that advice may take, in ``support.bus_town``: no detour, and no busway left."""

import pytest
from support.bus_town import (
    HILL_ROAD,
    A,
    BusTown,
    D,
    advised,
    calls_of,
    closed,
    has,
    reason_to_keep,
    streets_along,
)
from support.running import rows
from support.towns import road, vertices

pytestmark = pytest.mark.usefixtures("qgis_app")


ROUND_A_BLOCK = [(1000, 0), (1000, 150), (2000, 150), (2000, 0)]
ROUND_A_BEND = [(1000, 0), (1200, 150), (1800, 150), (2000, 0)]


QUICK = {"SPEED": 30, "DWELL": 0}


def with_a_side_street(course):
    """A stop there gains 6,000 people. It adds 300 m at most, and cutting a kink saves 400 m."""
    town, kink = BusTown(), [(100, 0), (100, 200), (400, 200), (400, 0)]
    del town.roads["hill"]
    town.roads |= streets_along(course) | streets_along(kink)
    town.roads["west"] = road((-100, 0), (100, 0), (400, 0), (1000, 0))
    stops = {f"X{x}": (x, 0) for x in (0, 500, 950, 1300, 1700, 2050, 2500, 3000)}
    town.line("1", stops, [A, *kink, D]).line(
        "2", {"A": A, "H": (1500, 150), "D": D}, [A, *course, D]
    )
    town.people = {(x, -290): 1000 for x in (0, 500, 950, 2050, 2500, 3000)} | {(1500, 440): 6000}
    town.places = list(town.people)
    return town


@pytest.mark.parametrize("course, gain", [(ROUND_A_BEND, 100), (ROUND_A_BLOCK, 0)])
def test_a_side_street_is_taken_round_a_bend_but_not_round_a_block(tmp_path, course, gain):
    result = with_a_side_street(course).advise(tmp_path, **QUICK)
    has(advised(result), Pop_gain=gain, Turns=0)
    assert max(row["Pop_gain"] for row in rows(result["OUTPUT"])) == pytest.approx(100)


def test_a_detour_is_named_when_nothing_else_would_gain(tmp_path):
    town = with_a_side_street(ROUND_A_BLOCK)
    town.roads["west"] = road((-100, 0), (100, 0))
    town.roads["on"] = road((400, 0), (1000, 0))
    assert "detour" in reason_to_keep(town.advise(tmp_path, **QUICK))


def test_a_closure_may_be_driven_round(tmp_path):
    shut = closed((1400, 0), (1600, 0))
    has(
        advised(with_a_side_street(ROUND_A_BLOCK).advise(tmp_path, **QUICK, CLOSED=shut)),
        Pop_gain=100,
        Turns=4,
    )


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
    town.people = {(x, y - 50): 1500 for x, y in stops} | {(1150, 620): 9000}
    town.places = list(town.people)
    assert "detour" in reason_to_keep(town.advise(tmp_path, **QUICK))


@pytest.mark.parametrize("course, gain", [(ROUND_A_BEND, 100), (ROUND_A_BLOCK, 0)])
def test_a_new_way_goes_round_no_block_of_its_own(tmp_path, course, gain):
    # Either is shorter than the way by the hill, and turns no more often.
    town = BusTown().by_the_hill()
    course = [(x, -y) for x, y in course]
    town.roads |= streets_along(course)
    town.line("2", {"A": A, "W": (1500, -150), "D": D}, [A, *course, D])
    town.people = {(x, -50): 1000 for x in (0, 750, 2250, 3000)} | {(1500, -440): 4000}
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
    assert reason_to_keep(result)
    unmoved = [row for row in rows(result["OUTPUT"]) if not row["Stops_new"]]
    assert unmoved and all((1200, 20) in vertices(row) for row in unmoved)


@pytest.mark.parametrize(
    ("tags", "stays"),
    [({}, False), ({"highway": "busway"}, True), ({"highway": "pedestrian", "bus": "yes"}, True)],
)
def test_a_busway_is_not_given_up(tmp_path, tags, stays):
    town = BusTown().by_the_hill().in_the_valley()
    town.roads["hill"] = road(*HILL_ROAD, **tags)
    result = town.advise(tmp_path)
    assert "off a busway" in reason_to_keep(result) if stays else result["ADVISED"]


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
    assert reason_to_keep(result) and calls_of(result, "standing stops") == [list(calls)]
