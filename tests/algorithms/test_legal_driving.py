"""Turn restrictions, barriers, size limits, hairpins and closures, on tiny extracts."""

import pytest
from qgis.core import QgsProcessingException
from support import exported, feeds
from support.extracts import Map, degrees, metres
from support.junctions import (
    EAST,
    ROUND,
    STOPS,
    WEST,
    A,
    B,
    C,
    Town,
    demand,
    drawn,
    lonlat,
    plan,
    todays_line,
    way_of,
    ways,
)
from support.running import rows
from support.towns import TEMPORARY

OPEN, SHUT = True, False
BOLLARD = (900, 0)
ALONG_MIDDLE = [(830, 6), (1170, -5)]
OVER_MIDDLE = [(950, -30), (1050, -30), (1050, 30), (950, 30), (950, -30)]
OFF_THE_ROADS = "follow no roads that a bus may use, and are ignored: 1 ("


@pytest.fixture
def saved(tmp_path):
    return lambda town: town.write(tmp_path / "town.osm.pbf")


def is_open(result):
    return "direct" in ways(result)


def with_bollard(tags="barrier=bollard", **options):
    town = Town(**options)
    town.node(BOLLARD, tags)
    return town


@pytest.mark.parametrize(
    ("start", "via", "end", "value", "direct"),
    [
        ("first", B, "middle", "no_straight_on", SHUT),
        ("first", B, "lane", "no_right_turn", OPEN),
        ("lane", B, "middle", "no_right_turn", OPEN),
        ("first", B, "lane", "only_right_turn", SHUT),
        ("first", B, "middle", "only_straight_on", OPEN),
        ("first", B, "middle", "no_entry", SHUT),
        ("first", B, "first", "no_u_turn", OPEN),
        ("first", B, "first", "only_u_turn", SHUT),
        ("first", "middle", "last", "no_straight_on", SHUT),
        ("first", "middle", "alley", "no_right_turn", OPEN),
        ("lane", "middle", "last", "no_straight_on", OPEN),
        ("first", "middle", "alley", "only_right_turn", SHUT),
        ("first", "middle", "last", "only_straight_on", OPEN),
        ("west", "last first middle", "east", "no_straight_on", SHUT),
    ],
)
def test_a_restriction_binds_its_own_movement_and_direction(
    run, saved, start, via, end, value, direct
):
    roads = saved(Town().restrict(start, via, end, f"restriction={value}"))
    result = plan(run, roads)
    assert is_open(result) == direct and not result.warned("restrictions")
    assert is_open(plan(run, roads, EAST, WEST))


def test_an_only_by_ways_bans_leaving_them_early(run, saved):
    town, lane = Town(bypass=False), (800, -900)
    town.way([(800, -200), lane], "highway=residential")
    assert rows(plan(run, saved(town), WEST, lane)["OUTPUT"])
    roads = saved(town.restrict("west", "first middle", "last", "restriction=only_straight_on"))
    assert is_open(plan(run, roads))
    with pytest.raises(QgsProcessingException, match="turn rule"):
        plan(run, roads, WEST, lane)


def test_an_only_into_a_footway_is_ignored_with_a_warning(run, saved):
    town = Town()
    town.named["path"] = town.way([B, (800, 100)], "highway=footway")
    result = plan(run, saved(town.restrict("first", B, "path", "restriction=only_left_turn")))
    assert is_open(result) and result.warned("Turn restrictions", "ignored: 1")


@pytest.mark.parametrize(
    ("tags", "direct"),
    [
        ({"restriction": "no_straight_on", "except": "bus"}, OPEN),
        ({"restriction": "no_straight_on", "except": "bicycle;psv"}, OPEN),
        ({"restriction": "no_straight_on", "except": "bicycle"}, SHUT),
        ({"restriction:bus": "no_straight_on"}, SHUT),
        ({"type": "restriction:bus", "restriction:bus": "no_straight_on"}, SHUT),
        ({"restriction:hgv": "no_straight_on"}, OPEN),
        ({"restriction": "no_straight_on", "restriction:bus": "only_straight_on"}, OPEN),
        ({"restriction:conditional": "no_straight_on @ (Mo-Fr 07:00-09:00)"}, SHUT),
        ({"restriction": "no_straight_on", "hour_on": "7", "hour_off": "9"}, SHUT),
    ],
)
def test_whom_a_restriction_binds(run, saved, tags, direct):
    assert is_open(plan(run, saved(Town().restrict("first", B, "middle", tags)))) == direct


def test_a_ban_holds_across_a_stop(run, saved):
    roads = saved(Town(bypass=False).restrict("first", "middle", "last"))
    stop = {"VIA": drawn("Point", [(1000, 0)])}
    with pytest.raises(QgsProcessingException, match="turn rule"):
        plan(run, roads, **stop)
    assert is_open(plan(run, roads, (800, -200), **stop))
    assert is_open(plan(run, roads, (1000, 0)))


def test_a_ban_that_is_never_completed_takes_no_route_away(run, saved):
    def front(town):
        result = plan(run, saved(town), TOLERANCE=0)
        return [
            (row["Pop"], round(row["Dist"]), way_of(lonlat(row))) for row in rows(result["OUTPUT"])
        ]

    def town():
        town = Town()
        town.named["beyond"] = town.way([EAST, (2100, 0)])
        return town

    expected = front(town())
    assert {way for _, _, way in expected} == {"direct", "round"}
    assert front(town().restrict("last", "east", "beyond")) == expected


def test_broken_restrictions_are_counted(run, saved):
    town = Town().restrict("first", C, "last").restrict("first", B, "middle", "restriction=maybe")
    town.relation([("w", town.named["first"], "from")], "type=restriction restriction=no_u_turn")
    result = plan(run, saved(town))
    assert (
        is_open(result) and len(result.warned("restrictions of town.osm.pbf", "ignored: 3.")) == 1
    )


@pytest.mark.parametrize(
    ("kind", "feature", "eastward", "westward"),
    [
        ("LineString", [(750, 0), (850, 0)], SHUT, OPEN),
        ("LineString", [(740, 9), (805, -7), (870, 8)], SHUT, OPEN),
        ("LineString", [(1260, 4), (1000, 6), (740, -5)], OPEN, SHUT),
        ("LineString", [(740, 5), (795, 5), (795, -60)], OPEN, OPEN),
        ("LineString", ([(740, 0), B, (800, -60)], {"restriction": "only_right_turn"}), SHUT, OPEN),
        ("Point", [(1000, 12)], SHUT, SHUT),
        ("Point", [(803, -100)], OPEN, OPEN),
        ("Point", ([(1000, 0)], {"maxheight": 2.8}), SHUT, SHUT),
        ("Point", ([(1000, 0)], {"maxheight": 4.0}), OPEN, OPEN),
        ("Point", ([(1000, 0)], {"blocks": 0}), OPEN, OPEN),
        ("Point", ([(1000, 0)], {"blocks": 0, "maxweight": 7.5}), SHUT, SHUT),
    ],
)
def test_a_drawn_restriction(run, saved, kind, feature, eastward, westward):
    roads, own = saved(Town()), drawn(kind, feature)
    result = plan(run, roads, RESTRICTIONS=own)
    assert is_open(result) == eastward and not result.warned("ignored")
    assert is_open(plan(run, roads, EAST, WEST, RESTRICTIONS=own)) == westward


@pytest.mark.parametrize(
    ("kind", "feature", "words"),
    [
        ("LineString", [(950, 200), (1050, 200)], OFF_THE_ROADS),
        ("LineString", [(950, 0), (1050, 0)], OFF_THE_ROADS),
        ("LineString", [B, B], OFF_THE_ROADS),
        ("LineString", [(700, 3), (790, -3)], OFF_THE_ROADS),
        ("LineString", [(700, 0), B], OFF_THE_ROADS),
        ("LineString", ([(740, 9), (870, 8)], {"osm_id": 7}), OFF_THE_ROADS),
        ("Point", ([(1000, 12)], {"osm_id": 7}), "on no road, and are ignored: 1 ("),
        ("Point", [(1000, 200)], "on no road, and are ignored: 1 ("),
    ],
)
def test_a_drawing_that_fits_no_road_is_counted(run, saved, kind, feature, words):
    result = plan(run, saved(Town()), RESTRICTIONS=drawn(kind, feature))
    assert is_open(result) and result.warned(words)


@pytest.mark.parametrize("name", ["RESTRICTIONS", "CLOSED"])
def test_a_layer_of_another_city_is_warned_of(run, saved, name):
    result = plan(run, saved(Town()), **{name: drawn("Point", [(300_000, 0)])})
    assert is_open(result) and result.warned('"drawn" is far from these roads')


@pytest.mark.parametrize("obstacle", [None, "barrier", "no", "only", "CLOSED"])
@pytest.mark.parametrize("as_layers", [False, True])
def test_what_lies_beyond_the_window_binds_the_roads_that_leave_it(run, saved, obstacle, as_layers):
    """The only way is over a far bend, and its two roads are all that the window holds."""
    town, bend, given = Town(), (1000, 9000), {}
    town.ways.clear()
    town.named = {
        "up": town.way([WEST, (990, 8900), bend]),
        "down": town.way([bend, (1100, 9000), EAST]),
        "away": town.way([bend, (1000, 9500)]),
    }
    if obstacle == "barrier":
        town.node((990, 8900), "barrier=bollard")
    elif obstacle == "CLOSED":
        given["CLOSED"] = drawn("Point", [(990, 8900)])
    elif obstacle:
        end = "down" if obstacle == "no" else "away"
        town.restrict("up", bend, end, f"restriction={obstacle}_straight_on")
    given["ROADS"] = saved(town)
    if as_layers:
        given |= run("importosm", INPUT=given["ROADS"], ROADS=TEMPORARY, RESTRICTIONS=TEMPORARY)
        given.pop("POIS", None)
    roads = given.pop("ROADS")
    if obstacle:
        with pytest.raises(QgsProcessingException, match="cannot drive"):
            plan(run, roads, **given)
    else:
        assert rows(plan(run, roads, **given)["OUTPUT"])[0]["Dist"] > 18_000


def test_drawn_restrictions_add_to_those_of_the_extract(run, saved):
    with pytest.raises(QgsProcessingException, match="cannot drive"):
        plan(run, saved(with_bollard()), RESTRICTIONS=drawn("Point", [(1000, 400)]))


def test_areas_as_restrictions_are_refused(run, saved):
    with pytest.raises(QgsProcessingException, match=r'"drawn" holds areas.*CLOSED'):
        plan(run, saved(Town()), RESTRICTIONS=drawn("Polygon", OVER_MIDDLE))


@pytest.mark.parametrize("name", ["RESTRICTIONS", "CLOSED"])
def test_an_empty_layer_changes_nothing(run, saved, name):
    assert is_open(plan(run, saved(Town()), **{name: drawn("LineString")}))


@pytest.mark.parametrize(
    ("tags", "direct"),
    [
        ("barrier=bollard", SHUT),
        ("barrier=bollard psv=yes", OPEN),
        ("barrier=bollard access=no bus=designated", OPEN),
        ("barrier=bollard bus=yes maxwidth=2.2", SHUT),
        ("barrier=bus_trap motor_vehicle=no", OPEN),
        ("barrier=gate", OPEN),
        ("barrier=gate access=private", SHUT),
        ("barrier=lift_gate locked=yes", SHUT),
        ("barrier=toll_booth", OPEN),
        ("barrier=height_restrictor maxheight=2.1", SHUT),
        ("barrier=height_restrictor maxheight=4", OPEN),
    ],
)
def test_a_barrier(run, saved, tags, direct):
    roads = saved(with_bollard(tags))
    assert is_open(plan(run, roads)) == is_open(plan(run, roads, EAST, WEST)) == direct


def test_a_barrier_on_a_side_street_leaves_the_main_road_open(run, saved):
    town = Town()
    town.way([BOLLARD, (900, -1), (900, -90)], "highway=service")
    town.node((900, -1), "barrier=bollard")
    assert is_open(plan(run, saved(town)))


def test_a_barrier_on_a_path_over_a_tunnel_leaves_it_open(run, saved):
    town = Town("tunnel=yes layer=-1")
    town.way([(1000, -50), (1000, 0), (1000, 50)], "highway=footway")
    town.node((1000, 0), "barrier=bollard")
    assert is_open(plan(run, saved(town)))


@pytest.mark.parametrize(
    ("tags", "bus", "direct"),
    [
        ("maxheight=2.9", {}, SHUT),
        ("maxheight=3", {}, OPEN),
        ("maxheight=9'6\"", {}, SHUT),
        ("maxheight=2.9", {"BUS_HEIGHT": 2.8}, OPEN),
        ("maxheight=4", {"BUS_HEIGHT": 4.4}, SHUT),
        ("maxwidth=2.2", {}, SHUT),
        ("maxwidth=2.2", {"BUS_WIDTH": 2.1}, OPEN),
        ("maxweight=7.5", {}, SHUT),
        ("maxweight=7.5", {"BUS_WEIGHT": 5}, OPEN),
        ("maxweight=7.5 maxweight:bus=none", {}, OPEN),
    ],
)
@pytest.mark.parametrize("on_node", [False, True])
def test_a_size_limit(run, saved, tags, bus, direct, on_node):
    town = with_bollard(tags) if on_node else Town(tags)
    assert is_open(plan(run, saved(town), **bus)) == direct


def dual_carriageway(apart, gap):
    """Traffic keeps right. It can turn in a gap at 1000, or round a wide loop at 1500."""
    town = Map()
    town.way([(0, 0), (1000, 0), (1500, 0)], "highway=primary oneway=yes name=Avenue")
    town.way([(1500, apart), (1000, apart), (0, apart)], "highway=primary oneway=yes name=Avenue")
    town.way([(1500, 0), (1560, -40), (1620, 0), (1560, 90), (1500, apart)])
    for start, end in zip(gap, gap[1:]):
        town.way([start, end])
    town.way([(0, -900), (0, 0)])
    town.way([(0, apart), (0, 900)])
    return town


def farthest_east(result):
    return {max(x for x, _ in metres(lonlat(row))) for row in rows(result["OUTPUT"])}


@pytest.mark.parametrize(
    ("apart", "gap", "turns_at"),
    [
        (12, [(1000, 0), (1000, 12)], 1620),
        (12, [(1000, 0), (1004, 6), (1000, 12)], 1620),
        (60, [(1000, 0), (1000, 60)], 1000),
    ],
)
def test_no_u_turn_across_a_median(run, saved, apart, gap, turns_at):
    result = plan(run, saved(dual_carriageway(apart, gap)), (0, -900), (0, 900))
    assert min(farthest_east(result)) == turns_at


def test_a_median_can_be_crossed(run, saved):
    town = dual_carriageway(12, [(1000, 0), (1000, 12), (1000, 800)])
    assert farthest_east(plan(run, saved(town), (0, 0), (1000, 800))) == {1000}


@pytest.mark.parametrize(("apart", "turns"), [(8, False), (80, True)])
def test_no_hairpin_over_two_junctions(run, saved, apart, turns):
    town = Map()
    town.way([(0, 0), (1000, 0)], "highway=primary name=Low")
    town.way([(1000, -200), (1000, 0), (1000, apart), (1000, 700)], "highway=primary name=Cross")
    town.way([(1000, apart), (700, apart), (0, 500)], "highway=primary name=High")
    town.way([(1000, 700), (0, 700), (0, 500)], "highway=primary name=Far")
    shortest = rows(plan(run, saved(town), (0, 0), (0, 500))["OUTPUT"])[0]
    assert (shortest["Dist"] < 2500) == turns


def test_a_tangle_of_tiny_roads_is_driven_through(run, saved):
    town = Map()
    town.way([(0, 0), (1000, 0)], "highway=primary name=Low")
    for x in range(1000, 1060, 2):  # each is a choice of three ways, so there are 3 ** 20 in 40 m
        for y in (-0.4, 0.1, 0.4):
            town.way([(x, 0), (x + 1, y), (x + 2, 0)], "highway=primary")
    town.way([(1060, 0), (2000, 0)], "highway=primary name=Low")
    shortest = rows(plan(run, saved(town), (0, 0), (2000, 0))["OUTPUT"])[0]
    assert shortest["Dist"] == pytest.approx(2000, rel=0.01)


def test_the_bend_of_a_winding_road_is_driven(run, saved):
    town = Map()
    for part in ([(0, 0), (1000, 0)], [(1000, 0), (1000, 20)], [(1000, 20), (700, 40), (0, 500)]):
        town.way(part, "highway=primary name=Hill")
    assert farthest_east(plan(run, saved(town), (0, 0), (0, 500))) == {1000}


FORBIDDING = {
    "a banned turn from First into Middle": lambda: Town().restrict("first", B, "middle"),
    "a banned turn from First into Last": lambda: Town().restrict("first", "middle", "last"),
    "a barrier on Middle": with_bollard,
    "Middle, which is closed to a bus": lambda: Town("maxheight=2.5"),
}


@pytest.mark.parametrize("breach", FORBIDDING)
@pytest.mark.parametrize("with_shape", [False, True])
def test_what_todays_line_does_is_allowed_and_listed(run, saved, breach, with_shape):
    shape = {"EXISTING_SHAPE": drawn("LineString", [WEST, A, EAST])} if with_shape else {}
    result = plan(run, saved(FORBIDDING[breach]()), EXISTING=todays_line(), **shape)
    assert result["BASE_DIST"] == pytest.approx(2000, rel=0.005)
    assert is_open(result) and len(result.warned("Today's line does", breach)) == 1


def test_todays_u_turn_is_allowed_and_listed(run, saved):
    roads = saved(dual_carriageway(12, [(1000, 0), (1000, 12)]))
    line = todays_line([(0, -900), (0, -400), (400, -4), (900, -4), (600, 16), (0, 400), (0, 900)])
    result = plan(run, roads, EXISTING=line)
    assert farthest_east(result) == {1000} and result.warned("a U-turn from Avenue into Avenue")


def test_a_ban_that_todays_line_keeps_still_holds(run, saved):
    line = todays_line([WEST, (500, 200), (800, 400), (1200, 400), (1500, 200), EAST])
    result = plan(run, saved(Town().restrict("first", B, "middle")), EXISTING=line)
    assert ways(result) == {"round"} and not result.warned("forbids")


@pytest.mark.parametrize(
    ("kind", "feature", "direct"),
    [
        ("LineString", ALONG_MIDDLE, SHUT),
        ("LineString", [(1000, -30), (1000, 30)], SHUT),
        ("LineString", [(800, -200), B], OPEN),
        ("Polygon", OVER_MIDDLE, SHUT),
        ("Polygon", [(700, -250), (1300, -250), (1300, -20), (700, -20), (700, -250)], OPEN),
        ("Point", [(1000, 5)], SHUT),
    ],
)
def test_a_closure(run, saved, kind, feature, direct):
    result = plan(run, saved(Town()), CLOSED=drawn(kind, feature))
    assert is_open(result) == direct and not result.warned("CLOSED")


@pytest.mark.parametrize(
    ("kind", "feature"),
    [
        ("LineString", [(900, 200), (1100, 200)]),
        ("LineString", [(900, 200), (900, 200)]),
        ("Polygon", [(x, y + 200) for x, y in OVER_MIDDLE]),
        ("Point", [(1000, 200)]),
    ],
)
def test_a_closure_of_no_road_is_counted(run, saved, kind, feature):
    result = plan(run, saved(Town()), CLOSED=drawn(kind, feature))
    assert is_open(result) and result.warned("Features of CLOSED", "may use: 1 (")


@pytest.mark.parametrize(
    ("kind", "feature"), [("LineString", ALONG_MIDDLE), ("Polygon", OVER_MIDDLE)]
)
def test_a_closure_diverts_the_proposals_but_not_the_baseline(run, saved, kind, feature):
    roads, line = saved(Town()), {"EXISTING": todays_line(), "BASELINE": TEMPORARY}
    before, after = plan(run, roads, **line), plan(run, roads, CLOSED=drawn(kind, feature), **line)
    for figure in ("BASE_POP", "BASE_POI", "BASE_DIST"):
        assert after[figure] == before[figure]
    assert ways(after, "BASELINE") == {"direct"} and ways(after) == {"round"}
    assert all(row["Dist_gain"] < 0 for row in rows(after["OUTPUT"]))


@pytest.mark.parametrize("line", [False, True])
def test_a_closure_of_the_only_way_is_named(run, saved, line):
    line = {"EXISTING": todays_line()} if line else {}
    with pytest.raises(QgsProcessingException, match="CLOSED"):
        plan(run, saved(Town(bypass=False)), CLOSED=drawn("Polygon", OVER_MIDDLE), **line)


def exported_ways(run, tmp_path, planned, **parameters):
    """The way out, the way back, and the result."""
    routes = {"ROUTES": planned["OUTPUT"], "STOPS": planned["STOPS"], "PATH_INDEX": 1}
    result = run("exportgtfs", OUTPUT=tmp_path / "feed.zip", **routes, **parameters)
    shapes = {}
    for row in exported.table(result["OUTPUT"], "shapes"):
        point = float(row["shape_pt_lon"]), float(row["shape_pt_lat"])
        shapes.setdefault(row["shape_id"], []).append(point)
    return *map(way_of, shapes.values()), result


@pytest.mark.parametrize(
    ("ban", "back"),
    [
        (("last", C, "middle"), "round"),
        (("last", "middle", "first"), "round"),
        (("lane", B, "first"), "direct"),
    ],
)
def test_the_return_keeps_to_restrictions(run, saved, tmp_path, ban, back):
    roads = saved(Town().restrict(*ban))
    *found, result = exported_ways(run, tmp_path, plan(run, roads), ROADS=roads)
    assert found == ["direct", back] and not result.warned("forbids")


@pytest.mark.parametrize("obstacle", ["a barrier on Middle", "closed to a bus", "in CLOSED"])
def test_a_stored_route_is_told_of_an_obstacle_and_its_return_avoids_it(
    run, saved, tmp_path, obstacle
):
    planned = plan(run, saved(Town()))
    now = {
        "a barrier on Middle": {"RESTRICTIONS": drawn("Point", [BOLLARD])},
        "closed to a bus": {"BUS_HEIGHT": 4.4},
        "in CLOSED": {"CLOSED": drawn("Polygon", OVER_MIDDLE)},
    }[obstacle] | {"ROADS": saved(Town("maxheight=4"))}
    *found, result = exported_ways(run, tmp_path, planned, **now)
    assert found == ["direct", "round"] and result.warned("A route does", obstacle)

    line = todays_line([WEST, (500, 200), (800, 400), (1200, 400), (1500, 200), EAST])
    routes = {"ROUTES": planned["OUTPUT"], "INPUT": planned["STOPS"], "EXISTING": line}
    assert run("compareroutes", **routes, **now, **demand()).warned("A route does", obstacle)


@pytest.mark.parametrize("breach", FORBIDDING)
def test_compared_routes_may_do_what_todays_line_does(run, saved, breach):
    given = {"ROADS": saved(FORBIDDING[breach]()), "EXISTING": todays_line(), **demand()}
    planned = run("planroute", STOPS=TEMPORARY, **given)
    result = run("compareroutes", ROUTES=planned["OUTPUT"], INPUT=planned["STOPS"], **given)
    assert result.warned("Today's line does", breach) and not result.warned("A route does")


@pytest.mark.parametrize("breach", [*FORBIDDING, "in CLOSED"])
@pytest.mark.parametrize("as_today", [False, True])
def test_a_list_of_stops_is_driven_legally(run, saved, tmp_path, breach, as_today):
    spots = {"O": WEST, "P": (300, 0), "Q": (1700, 0), "D": EAST}
    stops = drawn("Point", *(([xy], {"ID": name}) for name, xy in spots.items()))
    (tmp_path / "routes.csv").write_text("PathIndex,Route\n1,O->P->Q->D\n")
    closed = {"CLOSED": drawn("Polygon", OVER_MIDDLE)} if breach == "in CLOSED" else {}
    line = todays_line(STOPS if as_today else [WEST, (800, 400), (1200, 400), EAST])
    given = {"ROADS": saved(FORBIDDING.get(breach, Town)()), **closed, **demand()}
    result = run(
        "compareroutes", ROUTES=tmp_path / "routes.csv", INPUT=stops, EXISTING=line, **given
    )
    assert ways(result) == {"direct" if as_today and not closed else "round"}
    assert not result.warned("A route does")


@pytest.mark.parametrize("obstacle", [None, *FORBIDDING, "CLOSED"])
def test_the_review_keeps_to_the_rules(run, saved, tmp_path, obstacle):
    feed, stops = feeds.FeedBuilder(), [WEST, (1000, 400), EAST]
    feed.route("r", "5")
    shape = [degrees(*xy) for xy in (WEST, *ROUND, EAST)]
    feed.trips("r", feed.stops([degrees(*xy) for xy in stops]), shape=shape)
    closed = {"CLOSED": drawn("Polygon", OVER_MIDDLE)} if obstacle == "CLOSED" else {}
    # Everyone lives along the direct way, so a route takes it if it may.
    people = drawn("Point", *(([(x, -90)], {"population": 9}) for x in range(0, 2001, 200)))
    given = {"ROADS": saved(FORBIDDING.get(obstacle, Town)()), "POPULATION": people, "POIS": people}
    result = run("reviewnetwork", INPUT=feed.zip(tmp_path / "feed.zip"), **given, **closed)
    assert rows(result["OUTPUT"])[0]["Rank"] == 1
    assert ways(result) == {"round" if obstacle else "direct"}
