"""Routes on tiny hand-drawn networks."""

import math

import pytest
from qgis.core import QgsProcessingException
from support.running import lines, make_layer, points, rows
from support.towns import TEMPORARY, click, crowd, everywhere, places, plan, road, vertices


def shortest(result):
    return rows(result["OUTPUT"])[0]


def test_a_one_way_pair_is_driven_the_right_way(run):
    roads = [
        road((0, 0), (500, 0)),
        road((500, 0), (600, -80), (1400, -80), (1500, 0), oneway="yes"),
        road((500, 0), (600, 40), (1400, 40), (1500, 0), oneway="-1"),
        road((1500, 0), (2000, 0)),
    ]
    for ends, street in ((((0, 0), (2000, 0)), -80), (((2000, 0), (0, 0)), 40)):
        for row in rows(plan(run, roads, *ends)["OUTPUT"]):
            assert {y for _, y in vertices(row)} == {0, street}


@pytest.mark.parametrize(
    ("tags", "direct"),
    [
        ({"oneway": "-1"}, False),
        ({"oneway": "-1", "oneway:bus": "no"}, True),
        ({"oneway": "-1", "oneway:psv": "no"}, True),
        ({"access": "private"}, False),
        ({"motor_vehicle": "no"}, False),
        ({"bus": "no"}, False),
        ({"access": "no", "psv": "yes"}, True),
        ({"highway": "service", "access": "no", "bus": "designated"}, True),
        ({"highway": "busway"}, True),
        ({"highway": "residential"}, False),
        ({"highway": "footway"}, False),
        ({"other_tags": '"maxspeed"=>"30","oneway"=>"-1"'}, False),
    ],
)
def test_tags_open_or_close_a_short_cut(run, tags, direct):
    roads = [
        road((0, 0), (500, 0), (1000, 400), (1500, 0), (2000, 0)),
        road((500, 0), (1500, 0), **tags),
    ]
    assert (shortest(plan(run, roads, (0, 0), (2000, 0)))["Dist"] == pytest.approx(2000)) == direct


def test_a_class_can_be_added(run):
    roads = [
        road((0, 0), (500, 0), (1000, 400), (1500, 0), (2000, 0)),
        road((500, 0), (1500, 0), highway="residential"),
    ]
    result = plan(run, roads, (0, 0), (2000, 0), ROAD_CLASSES="+residential")
    assert shortest(result)["Dist"] == pytest.approx(2000)


def test_a_minor_street_is_opened_for_a_terminal(run):
    roads = [road((0, 0), (500, 0), (2000, 0)), road((500, 0), (500, 600), highway="residential")]
    result = plan(run, roads, (500, 600), (2000, 0))
    assert (shortest(result)["Dist"], shortest(result)["Turns"]) == (pytest.approx(2100), 1)
    assert shortest(result)["Directness"] == pytest.approx(2100 / math.hypot(1500, 600))
    assert result.warned("600 m of minor streets")


@pytest.mark.parametrize(("turn", "side"), [(1, "right"), (-1, "left")])
def test_a_roundabout_is_one_way_without_saying_so(run, turn, side):
    angles = [turn * math.radians(30 * step) for step in range(13)]
    ring = [(round(1000 + 40 * math.cos(a), 6), round(40 * math.sin(a), 6)) for a in angles]
    roads = [road((0, 0), (960, 0)), road(*ring, junction="roundabout"), road((1040, 0), (2000, 0))]
    result = plan(run, roads, (0, 0), (2000, 0))
    assert (1000, -40 * turn) in vertices(shortest(result))
    assert shortest(result)["Turns"] == 0
    assert {(row["Side"], row["Bearing"]) for row in rows(result["STOPS"])} == {(side, 90)}


@pytest.mark.parametrize("shared_vertex", [[], [(1000, 0)]])
@pytest.mark.parametrize("tag", ["bridge", "tunnel"])
def test_a_flyover_does_not_join_what_it_crosses(run, tag, shared_vertex):
    roads = [
        road((0, 0), *shared_vertex, (2000, 0)),
        road((1000, -50), *shared_vertex, (1000, 50), **{tag: "yes"}),
        road((1000, 50), (1000, 1200)),
    ]
    with pytest.raises(QgsProcessingException, match="cannot drive from the origin"):
        plan(run, roads, (0, 0), (1000, 1200), JOIN_CROSSINGS=True)


def test_crossings_are_joined_only_on_request(run):
    roads = [road((0, 0), (2000, 0)), road((1000, -500), (1000, 1200), bridge="no")]
    with pytest.raises(QgsProcessingException, match="JOIN_CROSSINGS"):
        plan(run, roads, (0, 0), (1000, 1200))
    result = plan(run, roads, (0, 0), (1000, 1200), JOIN_CROSSINGS=True)
    assert vertices(shortest(result)) == [(0, 0), (1000, 0), (1000, 1200)]


@pytest.mark.parametrize("start", [(1000, 1.5), (1000, -1.5), (2001, 1)])
def test_a_loose_end_snaps(run, start):
    roads = [road((0, 0), (2000, 0)), road(start, (start[0], 1200))]
    result = plan(run, roads, (0, 0), (start[0], 1200))
    assert shortest(result)["Dist"] == pytest.approx(start[0] + 1200, abs=3)
    assert result.warned("Loose road ends")


def test_multipart_roads_and_stray_islands(run):
    parts = "(500000 5000000, 501000 5000000), (501000 5000000, 502000 5000000)"
    island = "(499990 5000030, 500040 5000030)"
    roads = make_layer(
        "MultiLineString", [(f"MultiLineString ({each})", {}) for each in (parts, island)]
    )
    ends = {"ORIGIN_POINT": click(0, 28), "DESTINATION_POINT": click(2000, 0)}
    result = run("planroute", ROADS=roads, **ends, **everywhere())
    assert vertices(shortest(result)) == [(0, 0), (1000, 0), (2000, 0)]
    assert result.warned("no class field") and result.warned("the origin", "28 m")


@pytest.mark.parametrize("end", [[], [(1050, 650), (1000, 700), (950, 650), (1000, 600)]])
def test_the_bus_does_not_go_up_a_dead_end_and_back(run, end):
    roads = [road((0, 0), (1000, 0), (2000, 0)), road((1000, 0), (1000, 600), *end)]
    result = plan(
        run, roads, (0, 0), (2000, 0), MAX_LENGTH=9000, **crowd([(1000, 700, 9000), (0, 0)])
    )
    assert all(y == 0 for row in rows(result["OUTPUT"]) for _, y in vertices(row))


@pytest.mark.parametrize(
    "detour",
    [
        [(1000, 0), (950, 150), (1150, 150), (1080, 0)],  # round a small block
        [(1000, 0), (1000, 330), (1200, 330), (1200, 0)],  # up one street and down the next
    ],
)
def test_the_bus_does_not_go_round_a_block_for_one_stop(run, detour):
    roads = [road((0, 0), (1000, 0), (1040, 0), detour[-1], (2400, 0)), road(*detour)]
    people = crowd([(1080, detour[1][1] + 350, 9000), (0, 0)])
    result = plan(run, roads, (0, 0), (2400, 0), INTERVAL=50, **people)
    assert all(y == 0 for row in rows(result["OUTPUT"]) for _, y in vertices(row))


def test_a_terminal_far_from_any_road_is_an_error_with_the_distance(run):
    with pytest.raises(QgsProcessingException, match="The destination is 25000 m from the nearest"):
        plan(run, [road((0, 0), (2000, 0))], (0, 0), (2000, 25_000))


def test_progress_follows_the_roads_round_a_bay(run):
    roads = [road((0, 0), (0, 3000), (1200, 3000), (1200, 0))]
    result = plan(run, roads, (0, 0), (1200, 0))
    assert (shortest(result)["Dist"], shortest(result)["LongLegs"]) == (pytest.approx(7200), 0)
    assert result.warned("measured along the roads")


LONG_BRIDGE = [
    road((0, 0), (900, 0), name="West Road"),
    road((900, 0), (2100, 0), bridge="yes"),
    road((2100, 0), (3000, 0), name="East Road"),
]


def test_a_long_bridge_takes_one_long_leg(run):
    result = plan(run, LONG_BRIDGE, (0, 0), (3000, 0))
    assert {row["LongLegs"] for row in rows(result["OUTPUT"])} == {1}
    assert not [x for x, _ in places(result["STOPS"]) if 900 <= x <= 2100]
    assert result.warned("long legs", "up to 1 each")


def test_without_bridging_the_error_says_where_and_how_much(run):
    with pytest.raises(QgsProcessingException, match=r"West Road.*East Road.*works is 1350 m"):
        plan(run, LONG_BRIDGE, (0, 0), (3000, 0), BRIDGE_GAPS=False)
    result = plan(run, LONG_BRIDGE, (0, 0), (3000, 0), BRIDGE_GAPS=False, MAX_SPACING=1350)
    assert shortest(result)["MaxGap"] == pytest.approx(1350)


def grid(size=3000, step=500):
    marks = range(0, size + 1, step)
    return [
        road(*(point[::flip] for point in [(along, across) for along in marks]))
        for across in marks
        for flip in (1, -1)
    ]


def served_in_order(result, *wanted):
    for number in {row["PathIndex"] for row in rows(result["OUTPUT"])}:
        stops = [vertices(row)[0] for row in rows(result["STOPS"]) if row["PathIndex"] == number]
        assert [stop for stop in stops if stop in wanted] == list(wanted)


def test_via_points_off_the_corridor_are_served_in_order(run):
    via = points([(500, 2750, {}), (2250, 2000, {})])
    result = plan(run, grid(), (0, 0), (3000, 0), VIA=via, **everywhere(3000, 3000))
    served_in_order(result, (0, 0), (500, 2750), (2250, 2000), (3000, 0))


def test_a_loop_is_planned_through_its_via_points(run):
    via = points([(2000, 750, {}), (750, 2000, {})])
    result = plan(run, grid(), (250, 0), (250, 0), VIA=via, **everywhere(3000, 3000))
    served_in_order(result, (250, 0), (2000, 750), (750, 2000), (250, 0))
    assert shortest(result)["Directness"] is None
    with pytest.raises(QgsProcessingException, match="VIA"):
        plan(run, grid(), (250, 0), (250, 0))


def test_routes_keep_within_half_again_of_the_shortest(run):
    lengths = [row["Dist"] for row in rows(plan(run, grid(), (0, 1000), (3000, 1000))["OUTPUT"])]
    assert min(lengths) == pytest.approx(3000)
    assert 3000 < max(lengths) <= 4500 + 1e-6


def test_given_stops_are_driven_between(run):
    table = [(0, 0, "O"), (500, 0, "corner"), (500, 400, "up"), (1000, 500, "D"), (400, 200, "off")]
    stops = points([(x, y, {"ID": name, "pop": 1, "poi": 1}) for x, y, name in table])
    roads = lines([road((0, 0), (500, 0)), road((500, 0), (500, 500), (1000, 500))])
    result = run("optimizeroutes", INPUT=stops, ROADS=roads, STOPS=TEMPORARY)
    (row,) = rows(result["OUTPUT"])
    assert (row["Route"], row["Dist"], row["Pop"]) == ("O->corner->up->D", pytest.approx(1500), 4)
    assert result.warned("between the terminals that are left out", "m: 1 (", "off")


@pytest.mark.parametrize(
    ("oneway", "origin", "destination", "length"),
    [("no", (100, 0), (0, 1400), 1500), ("yes", (700, 0), (300, 0), 5600)],
)
def test_a_road_drawn_as_one_ring(run, oneway, origin, destination, length):
    ring = road((0, 0), (1500, 0), (1500, 1500), (0, 1500), (0, 0), oneway=oneway)
    best = shortest(plan(run, [ring], origin, destination))
    assert (best["Dist"], best["LongLegs"]) == (pytest.approx(length), 0)


def test_a_flyover_that_is_split_at_the_crossing(run):
    roads = [road((0, 0), (1000, 0)), road((1000, 0), (2000, 0)), road((1000, 50), (1000, 1200))]
    roads += [road((1000, y), (1000, y + 50), bridge="yes") for y in (-50, 0)]
    with pytest.raises(QgsProcessingException, match="cannot drive"):
        plan(run, roads, (0, 0), (1000, 1200))


def test_both_carriageways_get_stops(run):
    roads = [road((0, 0), (3000, 0), oneway="yes"), road((3000, 20), (0, 20), oneway="yes")]
    roads += [road((x, 0), (x, 20)) for x in (0, 3000)]
    for ends in (((100, 0), (2900, 0)), ((2900, 20), (100, 20))):
        assert shortest(plan(run, roads, *ends))["LongLegs"] == 0


def test_via_points_up_a_dead_end_or_on_a_terminal(run):
    roads = [road((0, 0), (1250, 0), (3000, 0)), road((1250, 0), (1250, 250), highway="service")]
    via = points([(0, 0, {}), (1250, 220, {}), (1250, 220, {}), (3000, 0, {})])
    result = plan(run, roads, (0, 0), (3000, 0), VIA=via)
    served_in_order(result, (0, 0), (1250, 0), (3000, 0))
    assert result.warned("Via points", "add nothing: 3.") and result.warned("via point 1", "220 m")


def test_a_max_length_below_the_shortest_drive_is_an_error(run):
    with pytest.raises(QgsProcessingException, match="the shortest is 4000 m"):
        plan(run, grid(), (0, 0), (2000, 2000), MAX_LENGTH=3000)
