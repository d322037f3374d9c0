"""Which way a bus may drive a road, by its tags."""

import pytest
from support.running import lines, rows
from support.towns import plan, road

DIRECT, ROUND = 2000, 2600
WEST, EAST = (0, 0), (2000, 0)


def shortest_each_way(run, tags, others=None, field="highway"):
    """The metres east and west, where a short cut with these tags is drawn eastwards."""
    plain = {field: "primary", **(others or {})}
    roads = [
        ([WEST, (600, 0)], plain),
        ([(600, 0), (1400, 0)], {field: "primary", **tags}),
        ([(600, 0), (600, 300), (1400, 300), (1400, 0)], plain),
        ([(1400, 0), EAST], plain),
    ]
    fronts = (
        plan(run, roads, *ends, MAX_SPACING=1500)["OUTPUT"] for ends in ((WEST, EAST), (EAST, WEST))
    )
    return tuple(round(min(row["Dist"] for row in rows(front))) for front in fronts)


@pytest.mark.parametrize("highway", ["motorway", "motorway_link"])
@pytest.mark.parametrize(
    ("oneway", "lengths"),
    [("", (DIRECT, ROUND)), ("no", (DIRECT, DIRECT)), ("-1", (ROUND, DIRECT))],
)
def test_a_motorway_is_one_way_unless_it_says_otherwise(run, highway, oneway, lengths):
    assert shortest_each_way(run, {"highway": highway, "oneway": oneway}) == lengths


@pytest.mark.parametrize(("field", "others"), [("fclass", "B"), ("fclass", ""), ("highway", "B")])
@pytest.mark.parametrize(("oneway", "lengths"), [("F", (DIRECT, ROUND)), ("T", (ROUND, DIRECT))])
def test_geofabriks_f_and_t_are_forward_and_backward(run, field, others, oneway, lengths):
    assert shortest_each_way(run, {"oneway": oneway}, {"oneway": others}, field) == lengths


@pytest.mark.parametrize(("oneway", "lengths"), [("F", (DIRECT, DIRECT)), ("T", (DIRECT, ROUND))])
def test_elsewhere_f_and_t_are_false_and_true(run, oneway, lengths):
    assert shortest_each_way(run, {"oneway": oneway}, {"oneway": "F"}) == lengths


@pytest.mark.parametrize(
    ("tags", "lengths"),
    [
        ({"oneway": "yes", "busway": "opposite_lane"}, (DIRECT, DIRECT)),
        ({"oneway": "-1", "busway": "opposite_lane"}, (DIRECT, DIRECT)),
        ({"oneway": "yes", "busway": "lane"}, (DIRECT, ROUND)),
        ({"oneway:psv": "no", "oneway:bus": "yes"}, (DIRECT, ROUND)),
        ({"vehicle": "no", "motor_vehicle": "yes"}, (DIRECT, DIRECT)),
        ({"vehicle": "yes", "motor_vehicle": "no"}, (ROUND, ROUND)),
        ({"psv": "yes", "bus": "no"}, (ROUND, ROUND)),
        ({"access": "destination"}, (ROUND, ROUND)),
    ],
)
def test_the_most_specific_tag_decides(run, tags, lengths):
    assert shortest_each_way(run, tags) == lengths


@pytest.mark.parametrize(("name", "expected"), [("Mill Lane", "Mill Lane"), ("", "B42")])
def test_a_stop_takes_its_roads_name_or_else_its_number(run, name, expected):
    stops = run("candidatestops", ROADS=lines([road(WEST, EAST, name=name, ref="B42")]))["OUTPUT"]
    assert {row["name"] for row in rows(stops)} == {expected}
