"""Measuring, beating and reporting on an existing line."""

import html

import pytest
from qgis.core import QgsProcessingException
from shapely.geometry import LineString, Point
from support.road_check import line_of
from support.running import lines, points, rows
from support.towns import TEMPORARY, crowd, everywhere, line_through, road, sample_town, vertices

# Today's line dips south through empty land; the straight road passes the people.
ROADS = [
    road((0, 0), (500, 0), (2500, 0), (3000, 0)),
    road((500, 0), (500, -900), (2500, -900), (2500, 0)),
]
STOPS = [
    (0, -5),
    (495, -300),
    (700, -905),
    (1300, -905),
    (1900, -905),
    (2505, -700),
    (2505, -200),
    (3000, -5),
]


def people():
    counts = [(0, 100, 50, 5), (1200, 100, 300, 30), (1800, 100, 200, 100), (1300, -1000, 40, 20)]
    return {
        "POPULATION": points(
            [(x, y, {"pop": n, "aged 65 or over": old}) for x, y, n, old in counts]
        ),
        "POIS": points([(x, y, {}) for x, y, _, _ in counts]),
    }


def improve(run, roads=ROADS, stops=STOPS, **parameters):
    parameters = {"EXISTING": line_through(*stops)} | (
        parameters if "POIS" in parameters else people() | parameters
    )
    return run("planroute", ROADS=lines(roads), **parameters)


def test_gains_losses_and_costs_by_hand(run):
    result = improve(run, GROUP_FIELDS=["aged 65 or over"], COST_PER_KM=2, CHANGES=TEMPORARY)
    assert [result[f"BASE_{name}"] for name in ("POP", "POI", "DIST")] == [
        90,
        2,
        pytest.approx(4800),
    ]
    (best,) = rows(result["OUTPUT"])
    expected = {
        "Pop": 550,
        "POI": 3,
        "Dist": 3000,
        "Beats": 1,
        "Rank": 1,
        "Pop_gain": 100 * 460 / 90,
        "POI_gain": 50,
        "Dist_gain": 37.5,
        "Pop_kept": 50,
        "Pop_lost": 40,
        "Pop_new": 500,
        "aged 6_bef": 25,
        "aged 6_aft": 135,
        "Stops_kept": 2,
        "Stops_gone": 6,
        "Stops_new": best["Stops"] - 2,
        "Minutes": 7.2 + (best["Stops"] - 2) / 3,
        "Cost": 6 * 96 * 2,
    }
    assert {name: best[name] for name in expected} == pytest.approx(expected)
    changes = {row["Change"]: row for row in rows(result["CHANGES"])}
    assert [changes[name]["Pop"] for name in ("kept", "lost", "new")] == [50, 40, 500]
    lost = changes["lost"]["geometry"]
    inside = [lost.contains(row["geometry"]) for row in rows(people()["POPULATION"])]
    assert inside == [False, False, False, True]


def test_a_stop_on_the_wrong_carriageway_adds_no_detour(run):
    roads = [
        road((0, 0), (500, 0)),
        road((500, 0), (600, -12), (1500, -12), (2400, -12), (2500, 0), oneway="yes"),
        road((2500, 0), (2400, 12), (1500, 12), (600, 12), (500, 0), oneway="yes"),
        road((1500, -12), (1500, 12)),
        road((2500, 0), (3000, 0)),
    ]
    stops = [(0, 0), (900, 15), (1400, -15), (2000, 14), (3000, 0)]
    assert improve(run, roads, stops)["BASE_DIST"] == pytest.approx(3000, abs=3)


def test_stops_out_of_order_or_up_a_dead_end_add_no_detour(run):
    roads = [*ROADS, road((2000, 0), (2000, 200))]
    roads[0] = road((0, 0), (500, 0), (2000, 0), (2500, 0), (3000, 0))
    stops = [(0, 0), (600, 0), (1220, 0), (1200, 0), (2000, 190), (2400, 0), (3000, 0)]
    result = improve(run, roads, stops)
    assert result["BASE_DIST"] == pytest.approx(3000)
    assert result.warned("dead end", "E5")


def test_a_long_way_round_between_two_stops_is_pointed_out(run):
    roads = [road((0, 0), (1400, 0), (1400, 900), (1650, 900), (1650, 0), (3000, 0))]
    result = improve(run, roads, [(0, 0), (1300, 0), (1750, 0), (3000, 0)])
    assert result.warned('"E2" to "E3" is 450 m, but 2250 m')


def test_a_loop_line_is_improved_along_its_course(run):
    ring = [road((0, 0), (1500, 0), (1500, 1000)), road((1500, 1000), (0, 1000), (0, 0))]
    stops = [(250, 0), (1250, 0), (1500, 750), (750, 1000), (0, 750), (250, 0)]
    front = rows(improve(run, ring, stops, **everywhere())["OUTPUT"])
    assert any(row["Beats"] for row in front)
    assert all(row["Dist"] == pytest.approx(5000) for row in front)


def test_the_lines_own_streets_are_open_and_its_bends_are_followed(run):
    hook = [(0, 0), (1500, 0), (1500, 1500), (400, 1500), (400, 2600)]
    stops = [
        (0, 0),
        (700, 0),
        (1400, 0),
        (1500, 600),
        (1500, 1300),
        (900, 1500),
        (400, 1800),
        (400, 2600),
    ]
    result = improve(run, [road(*hook, highway="residential")], stops, **everywhere(3000, 3000))
    assert all(vertices(row) == hook for row in rows(result["OUTPUT"]))
    assert any(row["Beats"] for row in rows(result["OUTPUT"]))


def test_max_shift_keeps_routes_near_the_line(run):
    result = improve(run, MAX_SHIFT=100, BASELINE=TEMPORARY)
    today = line_of(rows(result["BASELINE"])[0])
    for row in rows(result["OUTPUT"]):
        assert max(today.distance(Point(xy)) for xy in line_of(row).coords) <= 100
        assert today.buffer(100).contains(LineString(line_of(row)))


def test_it_says_so_when_nothing_beats_the_line(run, tmp_path):
    stops = [(x, 0) for x in range(0, 3001, 100)]
    served = crowd((x, 399) for x in range(0, 3001, 100))
    result = improve(run, ROADS[:1], stops, REPORT=tmp_path / "r.html", **served)
    assert result.warned("No option beats")
    assert not any(row["Beats"] or "best" in (row["Role"] or "") for row in rows(result["OUTPUT"]))
    assert "No option" in (tmp_path / "r.html").read_text(encoding="utf-8")


def test_a_line_that_leaves_the_roads_is_refused(run):
    stops = [(0, 0), (500, 2000), (1500, 2000), (2500, 2000), (3000, 0)]
    with pytest.raises(QgsProcessingException, match="cannot drive to 3 of its 5 stops"):
        improve(run, stops=stops)


def test_two_lines_in_one_layer_are_refused(run):
    both = points([(x, 0, {"seq": seq}) for x, seq in ((0, 1), (900, 2), (100, 1), (800, 2))])
    with pytest.raises(QgsProcessingException, match=r'"seq".*select one'):
        improve(run, EXISTING=both)


def test_users_text_stays_text_in_the_report(run, tmp_path):
    name = '<b>&"</script>'
    line = points([(x, y, {"name": name}) for x, y in STOPS], name)
    improve(run, EXISTING=line, REPORT=tmp_path / "r.html")
    page = (tmp_path / "r.html").read_text(encoding="utf-8")
    assert name not in page and name in html.unescape(page)
    assert "not a ridership forecast" in page


@pytest.fixture(scope="module")
def town(qgis_app):
    from support.running import run

    town = sample_town(run)
    return town, run("planroute", STOPS=TEMPORARY, **town)


def test_the_sample_line_can_be_improved(town):
    (best,) = (row for row in rows(town[1]["OUTPUT"]) if "best" in (row["Role"] or ""))
    assert min(best["Pop_gain"], best["POI_gain"], best["Dist_gain"]) > 5


@pytest.mark.parametrize("with_stops", [True, False])
def test_comparing_afterwards_gives_the_same_figures(run, town, with_stops):
    layers, planned = town
    stops = {"INPUT": planned["STOPS"]} if with_stops else {}
    compared = run("compareroutes", ROUTES=planned["OUTPUT"], **layers, **stops)
    assert compared["BASE_DIST"] == pytest.approx(planned["BASE_DIST"])
    for ours, theirs in zip(rows(planned["OUTPUT"]), rows(compared["OUTPUT"])):
        del ours["geometry"], theirs["geometry"], ours["StopsAt"], theirs["StopsAt"]
        assert theirs == pytest.approx(ours, rel=2e-3, abs=0.05)


def test_the_weights_steer_the_balanced_pick_only(run, town):
    front = rows(run("planroute", WEIGHT_POI=0, WEIGHT_DIST=0, **town[0])["OUTPUT"])
    assert any(
        "balanced" in role and "most people" in role for role in (r["Role"] or "" for r in front)
    )


def test_the_same_input_gives_the_same_output(run, town):
    again = run("planroute", **town[0])["OUTPUT"]
    assert [row["Route"] for row in rows(again)] == [
        row["Route"] for row in rows(town[1]["OUTPUT"])
    ]
