"""Each kind of turn restriction, sound and broken."""

import itertools

import pytest
from support.extracts import Map, box, metres, parse_tags

from routefront.algorithms.core.feedback import Feedback
from routefront.algorithms.core.osm.extract import read_extract

W, C, N, E, S = (-90, 0), (0, 0), (0, 90), (90, 0), (0, -90)
LEFT = "restriction=no_left_turn"


@pytest.fixture(params=["city.osm", "city.osm.pbf"])
def read(request, tmp_path):
    def read(one, **options):
        feedback = Feedback()
        found = read_extract(one.write(tmp_path / request.param), feedback, **options).restrictions
        return found, " ".join(feedback.warnings)

    return read


def restrict(one, froms, via, tos, tags=LEFT):
    """``via`` is a point or a list of ways."""
    vias = [("n", one.node(via))] if isinstance(via, tuple) else [("w", way) for way in via]
    members = [("w", way, "to") for way in tos] + [(*member, "via") for member in vias]
    members += [("w", way, "from") for way in froms]
    one.relation(members, {"type": "restriction", **parse_tags(tags)})
    return one


def turn(before, after, tags=LEFT, road=""):
    one = Map()
    return restrict(one, [one.way(before, f"highway=primary {road}")], C, [one.way(after)], tags)


def drawn(result):
    found, warning = result
    assert not warning
    return [metres(one.lonlat) for one in found]


@pytest.mark.parametrize("before", [[W, C], [C, W]])
@pytest.mark.parametrize("after", [[C, N], [N, C]])
def test_the_line_runs_in_driving_order_however_the_ways_are_drawn(read, before, after):
    assert drawn(read(turn(before, after))) == [[W, C, N]]


@pytest.mark.parametrize(
    ("tags", "expected"),
    [
        ("restriction=only_straight_on", "only_straight_on"),
        (f"{LEFT} except=bicycle;taxi", "no_left_turn"),
        (f"{LEFT} except=bicycle;psv", None),
        (f"{LEFT} except=bus", None),
        (f"{LEFT} hour_on=7 hour_off=9 day_on=Mo", "no_left_turn"),
        (f"{LEFT} restriction:bus=only_left_turn restriction:psv=no_u_turn", "only_left_turn"),
        (f"{LEFT} restriction:psv=none", None),
        (f"{LEFT} restriction:conditional=none@Su", "no_left_turn"),
        (f"{LEFT} type=restriction:bus", "no_left_turn"),
        (f"{LEFT} type=restriction:hgv", None),
        ("restriction:hgv=no_left_turn restriction:motorcar=no_left_turn", None),
        ("restriction:bicycle:conditional=no_left_turn@Su", None),
        ("restriction=no_right_turn_on_red", None),
        ({"restriction:conditional": "no_left_turn @ (Mo-Fr 7:00-9:00; Sa)"}, "no_left_turn"),
    ],
)
def test_which_restrictions_bind_a_bus(read, tags, expected):
    found, warning = read(turn([W, C], [C, N], tags))
    assert [one.restriction for one in found] == ([expected] if expected else [])
    assert not warning


def test_a_stretch_reaches_20_metres_but_passes_no_junction(read):
    one = turn([W, (-25, 0), (-15, 0), (-5, 0), C], [C, (0, 4), (0, 8), N])
    one.way([(0, 8), (50, 8)])
    assert drawn(read(one)) == [[(-25, 0), (-15, 0), (-5, 0), C, (0, 4), (0, 8)]]
    assert read(one)[0][0].via == (3, 3)


def test_via_ways_come_in_any_order_and_direction(read):
    stretches = [[C, (0, 5), (0, 10)], [(0, 20), (0, 10)], [(0, 20), N]]
    for order in itertools.permutations(stretches):
        one = Map()
        vias = [one.way(points) for points in order]
        restrict(one, [one.way([W, C])], vias, [one.way([(-90, 90), N])], "restriction=no_u_turn")
        assert drawn(read(one)) == [[W, C, (0, 5), (0, 10), (0, 20), N, (-90, 90)]]
        assert read(one)[0][0].via == (1, 5)


@pytest.mark.parametrize(("points", "road"), [([W, C], ""), ([W, C, E], "oneway=yes")])
def test_a_u_turn_on_one_way_goes_there_and_back(read, points, road):
    one = Map()
    way = one.way(points, f"highway=primary {road}")
    assert drawn(read(restrict(one, [way], C, [way], "restriction=no_u_turn"))) == [[W, C, W]]


def test_no_entry_and_no_exit_give_a_line_for_each_way(read):
    one = Map()
    west, east, north = (one.way([end, C]) for end in (W, E, N))
    restrict(one, [west, east], C, [north], "restriction=no_entry")
    restrict(one, [north], C, [west, east], "restriction=no_exit")
    assert drawn(read(one)) == [[W, C, N], [E, C, N], [N, C, W], [N, C, E]]


@pytest.mark.parametrize(
    ("points", "road", "start"),
    [
        ([W, C, E], "oneway=yes", W),
        ([W, C, E], "oneway=-1", E),
        ([C, E, S, C], "junction=roundabout", S),
    ],
)
def test_one_way_traffic_settles_a_via_in_mid_way(read, points, road, start):
    assert drawn(read(turn(points, [C, N], road=road))) == [[start, C, N]]


def test_the_far_half_of_a_split_member_is_ignored(read):
    one = Map()
    restrict(one, [one.way([(-200, 0), W]), one.way([W, C])], C, [one.way([C, N])])
    assert drawn(read(one)) == [[W, C, N]]


def test_broken_ones_are_counted_by_cause_in_one_warning(read):
    one = Map()
    west, north, through, far = map(one.way, ([W, C], [C, N], [S, C, E], [(500, 0), (600, 0)]))
    restrict(one, [west], C, [999])
    restrict(one, [], C, [north])
    restrict(one, [west], C, [far])
    restrict(one, [west], [far], [north])
    restrict(one, [through], C, [north])
    restrict(one, [west], C, [north], "restriction=no_parking")
    restrict(one, [west], C, [north], "")
    restrict(one, [west, through], C, [north])
    restrict(one, [west], C, [one.way([C, (9, 9)], "railway=tram")])
    restrict(one, [west], C, [north])
    found, warning = read(one)
    assert [one.osm_id for one in found] == [10]
    assert warning.startswith("Turn restrictions of city.osm") and "ignored: 9." in warning
    assert (
        "2 with a member missing (1, 2); 1 with too many members (8); 1 on a way that is not a "
        "road (9); 2 whose members do not connect (3, 4); 1 whose direction is ambiguous (5); "
        "2 with an unknown value (6, 7)."
    ) in warning


@pytest.mark.parametrize("point", [W, C])
def test_a_missing_node_at_the_junction_breaks_it(read, point):
    one = turn([(-200, 0), W, C], [C, N])
    one.drop(point)
    assert "1 with a member missing" in read(one)[1]


def test_one_that_leaves_the_box_is_not_broken(read):
    one = Map()
    restrict(one, [one.way([W, C, (5000, 0)])], (5000, 0), [one.way([(5000, 0), (5000, 90)])])
    restrict(one, [one.way([S, C])], C, [one.way([C, N])])
    restrict(one, [2], (5000, 90), [999])
    assert drawn(read(one, box=box(-50, -50, 50, 50))) == [[S, C, N]]
    restrict(one, [3], C, [999])
    assert "1 with a member missing (4)" in read(one, box=box(-50, -50, 50, 50))[1]
