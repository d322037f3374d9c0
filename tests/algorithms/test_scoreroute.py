"""Routes made by hand."""

import numpy as np
import pytest
from qgis.core import QgsProcessingException
from support.desktop import grid
from support.exported import calls
from support.feeds import FeedBuilder
from support.running import lines, points, rows
from support.towns import (
    TEMPORARY,
    crowd,
    everywhere,
    line_through,
    places,
    road,
    sample_town,
    vertices,
)

OWN = ("PathIndex", "Role", "Rank", "StopsAt", "geometry")  # to a route's place among others
MAIN = road((0, 0), (1000, 0), (2000, 0), (3000, 0), name="High Street")


def score(run, roads, stops, **parameters):
    given = stops if hasattr(stops, "fields") else line_through(*stops)
    parameters = (everywhere() if "POIS" not in parameters else {}) | parameters
    result = run("scoreroute", INPUT=given, ROADS=lines(roads), STOPS=TEMPORARY, **parameters)
    return result, rows(result["OUTPUT"])[0]


def assert_same(scored, planned, but=()):
    names = [name for name in planned if name in scored and name not in (*OWN, *but)]
    assert len(names) > 20
    assert {x: scored[x] for x in names} == pytest.approx({x: planned[x] for x in names}, abs=0.02)
    assert np.array(vertices(scored)) == pytest.approx(np.array(vertices(planned)), abs=0.02)


@pytest.fixture(scope="module")
def planned(qgis_app):
    from support.running import run

    town = sample_town(run, SIZE=4)
    return town, run("planroute", **town, STOPS=TEMPORARY)


@pytest.mark.parametrize("with_lines", [True, False])
def test_an_option_scores_as_it_was_planned(run, planned, with_lines):
    town, plan = planned
    options = rows(plan["OUTPUT"])
    given = {"INPUT": plan["STOPS"], "ROUTES": plan["OUTPUT"] if with_lines else None}
    for option in options[:: len(options) // 4 + 1]:
        (scored,) = rows(
            run("scoreroute", **given, **town, PATH_INDEX=option["PathIndex"])["OUTPUT"]
        )
        assert_same(scored, option)
        assert scored["Breaches"] is None or option["LongLegs"]


def feed_along_the_bottom(run, tmp_path):
    builder = FeedBuilder()
    stops = line_through(*((x, -6) for x in range(100, 2901, 200)))
    degrees = run("native:reprojectlayer", INPUT=stops, TARGET_CRS="EPSG:4326")["OUTPUT"]
    builder.route("r", "5")
    builder.trips("r", builder.stops([tuple(row["geometry"].asPoint()) for row in rows(degrees)]))
    builder.service("daily", "1111111", "20270101", "20271231")
    for minute, call in enumerate(builder.tables["stop_times.txt"]):
        call["arrival_time"] = call["departure_time"] = f"08:{minute:02}:00"
    return builder.zip(tmp_path / "feed.zip")


def test_advice_from_a_feed_scores_as_it_was_planned(run, tmp_path):
    inputs, feed = grid(EXISTING=None), feed_along_the_bottom(run, tmp_path)
    advice = run("improveline", INPUT=feed, **inputs, STOPS=TEMPORARY, JOURNEYS=False)
    option = next(row for row in rows(advice["OUTPUT"]) if row["Change"] == "standing stops")
    given = {"INPUT": advice["STOPS"], "ROUTES": advice["OUTPUT"], "FEED": feed}
    (scored,) = rows(run("scoreroute", **given, **inputs, PATH_INDEX=option["PathIndex"])["OUTPUT"])
    assert_same(scored, option, but=("Caveats",))
    assert scored["Breaches"] is None


def test_a_planned_line_is_kept_to_a_terminal_that_is_far_from_it(run):
    today, inputs = line_through((100, 0), (800, 0), (1500, 70)), everywhere()
    inputs |= {"ROADS": lines([MAIN]), "EXISTING": today}
    planned = lines(
        [([(100, 0), (1000, 0), (1480, 0)], {"Route": "E1->E2->E3", "StopsAt": "0 700 1380"})]
    )
    (row,) = rows(run("scoreroute", INPUT=today, ROUTES=planned, **inputs)["OUTPUT"])
    assert row["Dist"] == pytest.approx(1380) and 'passes 73 m from "E3"' in row["Breaches"]


def test_the_figures_are_those_worked_by_hand(run):
    people = crowd([(100, 390, 7), (100, 410, 1000), (900, 50, 20), (2600, 0, 300)])
    today = line_through((100, 0), (1300, 0), (2600, 0))
    result, row = score(run, [MAIN], [(100, 0), (700, 10), (1300, -10)], EXISTING=today, **people)
    assert (row["Pop"], row["POI"], row["Pop_lost"], row["Pop_new"]) == (27, 2, 300, 20)
    assert (row["Dist"], row["Stops_made"], row["Breaches"]) == (pytest.approx(1200), 1, None)
    assert row["Minutes"] == pytest.approx(1.2 / 25 * 60 + 1 / 3) and result["BASE_POP"] == 307


def test_the_bus_keeps_to_main_roads_and_one_way_streets_where_it_can(run):
    roads = [
        road((-200, 0), (0, 0)),
        road((600, 0), (0, 0), oneway="yes"),
        road((0, 0), (300, 20), (600, 0), highway="residential"),
        road((0, 0), (0, 100), (600, 100), (600, 0), (800, 0)),
    ]
    _, row = score(run, roads, [(-100, 0), (700, 0)], MAX_SPACING=1000)
    assert (row["Dist"], row["Breaches"]) == (pytest.approx(1000), None)


def test_a_stop_on_a_side_street_is_driven_to_with_a_warning(run):
    side = road((1000, 0), (1000, 150), (2000, 150), (2000, 0), highway="residential", name="Lane")
    result, row = score(run, [MAIN, side], [(900, 0), (1500, 150), (2100, 0)])
    assert row["Dist"] == pytest.approx(1500) and result.warned("minor streets (Lane)")


NORTH = road((1000, 0), (1000, 600), name="Mill Lane")
CASES = {
    "short leg": ([MAIN], [(100, 0), (250, 0)], {}, '"E1" to "E2" is 150 m, under MIN_SPACING'),
    "long leg": ([MAIN], [(100, 0), (950, 0)], {}, "is 850 m, over MAX_SPACING"),
    "dead end": (
        [MAIN, NORTH],
        [(700, 0), (1000, 200), (1300, 0)],
        {},
        'U-turn in the street at "E2"',
    ),
    "off the road": ([MAIN], [(100, 0), (500, 120), (900, 0)], {}, 'passes 120 m from "E2"'),
    "length": ([MAIN], [(100, 0), (700, 0)], {"MAX_LENGTH": 500}, "600 m long, over MAX_LENGTH"),
    "building": (
        [MAIN],
        [(100, 0), (700, 0)],
        {"MAX_NEW_STOPS": 1},
        "come to 2, over MAX_NEW_STOPS",
    ),
    "low bridge": (
        [road((0, 0), (900, 0), name="Arch", maxheight="2.5"), road((900, 0), (2000, 0))],
        [(500, 0), (1200, 0)],
        {},
        "Arch, which is closed to a bus",
    ),
}


@pytest.mark.parametrize("case", CASES)
def test_a_broken_rule_is_in_the_field_the_log_and_the_report(run, tmp_path, case):
    roads, stops, parameters, words = CASES[case]
    result, row = score(run, roads, stops, **parameters, REPORT=tmp_path / "report.html")
    assert words in row["Breaches"] and ";" not in row["Breaches"] and result.warned(words)
    assert words in (tmp_path / "report.html").read_text(encoding="utf-8").replace("&quot;", '"')


def test_a_u_turn_is_measured_there_and_back(run):
    _, row = score(run, *CASES["dead end"][:2])
    assert row["Dist"] == pytest.approx(1000) == row["geometry"].length()


def test_every_rule_of_the_map_and_every_limit_is_listed(run):
    roads, stops = [MAIN, NORTH], [(500, 0), (1000, 250), (1000, 580)]
    turn = lines([([(950, 0), (1000, 0), (1000, 50)], {})], "bans")
    _, row = score(
        run,
        roads,
        stops,
        RESTRICTIONS=turn,
        CLOSED=lines([([(600, 0), (800, 0)], {})], "closed"),
        MUST_SERVE=points([(2000, 0, {"name": "Clinic"}), (1200, 500, {"name": "School"})]),
        EXISTING=line_through((500, 0), (2500, 0)),
        MAX_LOSS=10,
        MAX_SHIFT=200,
    )
    expected = (
        "a banned turn from High Street into Mill Lane",
        "High Street, in CLOSED",
        "580 m from today's line, over MAX_SHIFT",
        "over MAX_LOSS",
        '"Clinic", in MUST_SERVE',
    )
    breaches = row["Breaches"].split("; ")
    assert len(breaches) == len(expected) and all(map(str.__contains__, breaches, expected))


def test_a_barrier_is_driven_round_if_there_is_a_way_and_listed_if_not(run):
    barrier, stops = points([(1500, 0, {})], "barriers"), [(900, 0), (2100, 0)]
    around = road((1000, 0), (1000, 200), (2000, 200), (2000, 0))
    limits = {"RESTRICTIONS": barrier, "MAX_SPACING": 2000}
    assert score(run, [MAIN], stops, **limits)[1]["Breaches"] == "a barrier on High Street"
    _, row = score(run, [MAIN, around], stops, **limits)
    assert (row["Dist"], row["Breaches"]) == (pytest.approx(1600), None)


def test_a_rough_sketch_is_driven_and_takes_the_stops_that_stand_on_its_side(run):
    inputs = grid(EXISTING=None)
    sketch = lines([([(90, 30), (1040, -25), (970, 540), (2400, 470)], {})], "sketch")
    standing = points([(520, -6, {"ID": "near"}), (1800, 506, {"ID": "across"})])
    result = run("scoreroute", INPUT=sketch, EXISTING_STOPS=standing, STOPS=TEMPORARY, **inputs)
    (row,) = rows(result["OUTPUT"])
    assert row["Dist"] == pytest.approx(910 + 500 + 1400) and row["Turns"] == 2
    assert "near" in row["Route"] and "across" not in row["Route"] and row["Breaches"] is None
    assert (520, -6) in places(result["STOPS"]) and row["Stops"] == 8


def test_a_sketch_keeps_a_detour_between_two_stops(run):
    around = road((1000, 0), (1000, 150), (1100, 150), (1100, 0))
    roads = [road((0, 0), (1000, 0), (1100, 0), (2000, 0)), around]
    drawn = [(850, 0), (1000, 0), (1000, 150), (1100, 150), (1100, 0), (1250, 0)]
    _, row = score(run, roads, lines([(drawn, {})]), STOP_SPACING=700)
    assert (row["Stops"], row["Dist"]) == (2, pytest.approx(700))


def test_the_result_is_compared_and_exported(run, tmp_path):
    inputs = grid()
    stops = line_through((100, 0), (500, 300), (900, 500), (1600, 500))
    result = run("scoreroute", INPUT=stops, STOPS=TEMPORARY, **inputs)
    (scored,) = rows(result["OUTPUT"])
    compared = run("compareroutes", ROUTES=result["OUTPUT"], INPUT=result["STOPS"], **inputs)
    assert_same(rows(compared["OUTPUT"])[0], scored)
    given = {"ROUTES": result["OUTPUT"], "STOPS": result["STOPS"], "ROADS": inputs["ROADS"]}
    out = calls(run("exportgtfs", **given, OUTPUT=tmp_path / "feed.zip")["OUTPUT"], "out")
    assert [call["stop_id"] for call in out] == ["E1", "E2", "E3", "E4"]
    assert float(out[-1]["shape_dist_traveled"]) == pytest.approx(scored["Dist"], rel=0.002)


def test_access_is_measured_for_the_result(run, tmp_path):
    inputs = grid()
    del inputs["EXISTING"]
    result = run(
        "scoreroute", INPUT=line_through((100, 1000), (2900, 1000)), STOPS=TEMPORARY, **inputs
    )
    given = {"ROUTES": result["OUTPUT"], "STOPS": result["STOPS"], "CUTOFF": 25}
    access = run("measureaccess", INPUT=feed_along_the_bottom(run, tmp_path), **given, **inputs)
    assert access["ACCESS_AFTER"] > access["ACCESS_BEFORE"]


def test_without_roads_or_demand_legs_are_straight_and_the_stops_own_figures_are_summed(run):
    stops = points([(x, y, {"pop": 5, "poi": 2}) for x, y in ((0, 0), (300, 400), (300, 800))])
    (row,) = rows(run("scoreroute", INPUT=stops)["OUTPUT"])
    assert (row["Pop"], row["POI"], row["Dist"]) == (15, 6, pytest.approx(900))


@pytest.mark.parametrize(
    ("given", "words"),
    [
        (lambda: line_through((100, 0)), '"line" has fewer than two stops'),
        (lambda: line_through((100, 0), (500, -900)), '"E2" is 900 m from the nearest road'),
        (lambda: line_through((100, 0), (100, 300)), 'cannot drive from "E1" to "E2"'),
        (lambda: lines([MAIN, NORTH], "two"), '"two" has 2 lines. Select one'),
        (lambda: lines([road((0, 0), (9, 0))], "dot"), '"dot" is under 50 m long'),
        (
            lambda: points([(x, 0, {"PathIndex": x // 900 + 3}) for x in (0, 500, 900, 1400)]),
            'Set PATH_INDEX to one of the routes in "points": 3, 4',
        ),
    ],
)
def test_a_route_that_cannot_be_scored_is_refused_by_name(run, given, words):
    with pytest.raises(QgsProcessingException, match=words):
        score(run, [MAIN, road((0, 300), (300, 300))], given())
