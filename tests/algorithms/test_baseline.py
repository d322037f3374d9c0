"""Today's line is measured rightly, or the doubt stands beside the gain."""

import html

import pytest
from qgis.core import QgsProcessingException
from support.running import coordinates, lines, make_layer, points, rows
from support.towns import TEMPORARY, crowd, everywhere, line_through, plan, road, vertices

BYPASS = [
    road((0, 0), (500, 0), (1500, 0), (2000, 0), oneway="no"),
    road((500, 0), (500, 300), (1500, 300), (1500, 0)),
]
STOPS = [(0, 0), (400, 0), (1600, 0), (2000, 0)]
BY_THE_BYPASS = [(0, 0), (500, 0), (500, 300), (1500, 300), (1500, 0), (2000, 0)]


def improve(run, roads, stops, *shapes, **parameters):
    shape = {"EXISTING_SHAPE": lines([(each, {}) for each in shapes], "shape")} if shapes else {}
    given = everywhere() | shape | parameters
    return run("planroute", ROADS=lines(roads), EXISTING=line_through(*stops), **given)


def drawn(shape, step=50):
    """With a vertex every so often, as a surveyed shape has."""
    return [
        (x0 + (x1 - x0) * n / count, y0 + (y1 - y0) * n / count)
        for (x0, y0), (x1, y1) in zip(shape, shape[1:])
        for count in [round((abs(x1 - x0) + abs(y1 - y0)) / step)]
        for n in range(count)
    ] + shape[-1:]


@pytest.mark.parametrize(
    "shape",
    [BY_THE_BYPASS, BY_THE_BYPASS[::-1], [(-900, 8), *((x, y + 8) for x, y in BY_THE_BYPASS)]],
)
def test_the_shape_shows_which_way_the_line_goes(run, shape):
    assert improve(run, BYPASS, STOPS)["BASE_DIST"] == pytest.approx(2000)
    result = improve(run, BYPASS, STOPS, shape)
    assert result["BASE_DIST"] == pytest.approx(2600, abs=1)
    assert not any(row["Caveats"] for row in rows(result["OUTPUT"]))


def test_of_several_shapes_the_one_that_fits_is_used(run):
    result = improve(run, BYPASS, STOPS, [(0, 900), (2000, 900)], BY_THE_BYPASS)
    assert result["BASE_DIST"] == pytest.approx(2600) and result.warned("2 lines", "feature 2")


def test_a_comparison_follows_the_shape_too(run):
    routes = improve(run, BYPASS, STOPS)["OUTPUT"]
    given = {"EXISTING": line_through(*STOPS), "EXISTING_SHAPE": lines([(BY_THE_BYPASS, {})])}
    result = run("compareroutes", ROUTES=routes, ROADS=lines(BYPASS), **given, **everywhere())
    assert result["BASE_DIST"] == pytest.approx(2600)


@pytest.mark.parametrize(
    "middle",
    [
        [],
        [road((800, 0), (1200, 0), oneway="-1")],
        [road((800, 0), (1200, 0), highway="pedestrian")],
    ],
)
@pytest.mark.parametrize("way_round", [[], [road((800, 0), (800, 700), (1200, 700), (1200, 0))]])
def test_a_street_that_the_roads_lack_is_bridged_by_the_shape(run, middle, way_round):
    roads = [road((0, 0), (800, 0)), road((1200, 0), (3000, 0)), *middle, *way_round]
    stops = [(0, 0), (500, 0), (1000, 0), (1500, 0), (2200, 0), (3000, 0)]
    result = improve(run, roads, stops, drawn([(0, 0), (3000, 0)]))
    assert result["BASE_DIST"] == pytest.approx(3000, abs=1)
    assert rows(result["OUTPUT"])[0]["Dist"] == pytest.approx(3000, abs=1)
    assert result.warned("shape is followed there", "E3")


def test_a_shape_that_skips_a_way_round_opens_no_road_to_proposals(run):
    roads = [road((0, 0), (500, 0), (500, 300), (1500, 300), (1500, 0), (2000, 0))]
    result = improve(run, roads, STOPS, [(0, 0), (2000, 0)])
    assert result["BASE_DIST"] == pytest.approx(2000, abs=1)
    for row in rows(result["OUTPUT"]):
        assert row["Dist"] == pytest.approx(2600) and "straight across country" in row["Caveats"]


def test_another_lines_shape_is_not_used_and_the_report_says_so_beside_the_gain(run, tmp_path):
    result = improve(run, BYPASS, STOPS, [(0, 900), (2000, 900)], REPORT=tmp_path / "r.html")
    assert result["BASE_DIST"] == pytest.approx(2000)
    page = html.unescape((tmp_path / "r.html").read_text(encoding="utf-8"))
    assert page.index("The shape is not used") < page.index("The shortlist against")


def test_a_shape_that_only_joins_the_stops_cuts_no_corner(run):
    stops = [(0, 0), (500, 300), (1500, 200), (2000, 0)]
    assert improve(run, BYPASS, stops, stops)["BASE_DIST"] == pytest.approx(2600)


@pytest.mark.parametrize("off", [0, 2, 4])
def test_no_proposal_counts_a_stop_that_it_does_not_pass(run, off):
    stops = [(500 * n, 120 * (n == off)) for n in range(5)]
    people = crowd([(stops[off][0], 500, 1000), (1000, -50, 1)])
    result = improve(run, [road((0, 0), (2000, 0))], stops, STOPS=TEMPORARY, **people)
    assert result["BASE_POP"] == 1001
    assert {row["Pop"] for row in rows(result["OUTPUT"])} == {1}
    assert {vertices(row)[0][1] for row in rows(result["STOPS"])} == {0}


def census(west, east):
    ring = coordinates([(west, -900), (east, -900), (east, 900), (west, 900), (west, -900)])
    return make_layer("Polygon", [(f"Polygon (({ring}))", {"population": 9000})], name="census")


@pytest.mark.parametrize(
    "people",
    [
        lambda: census(-500, 1100),
        lambda: points(
            [(x, y, {"pop": 9}) for x in range(0, 900, 99) for y in (0, 9, 90)], "census"
        ),
    ],
)
def test_demand_that_covers_part_of_a_line_is_told_with_the_share(run, people):
    stops = [(500 * n, 0) for n in range(6)]
    result = improve(run, [road((0, 0), (2500, 0))], stops, POPULATION=people())
    assert result.warned("50%", '"census"') and "50%" in rows(result["OUTPUT"])[0]["Caveats"]


def test_demand_that_covers_the_line_is_not_warned_of(run):
    assert not improve(run, BYPASS, STOPS, POPULATION=census(-100, 2100)).warned("outside")


def test_without_places_no_route_has_the_most(run):
    result = plan(run, BYPASS, (0, 0), (2000, 0), POIS=None, POPULATION=everywhere()["POPULATION"])
    roles = ", ".join(row["Role"] or "" for row in rows(result["OUTPUT"]))
    assert "most people" in roles and "most places" not in roles


@pytest.mark.parametrize("as_line", [False, True])
def test_a_gap_in_the_roads_is_named_with_the_snap_that_closes_it(run, as_line):
    roads = [road((0, 0), (700, 0)), road((703, 0), (1000, 0)), road((1007.5, 0), (2000, 0))]

    def attempt(**options):
        if as_line:
            return improve(run, roads, STOPS, **options)
        return plan(run, roads, (0, 0), (2000, 0), **options)

    with pytest.raises(QgsProcessingException, match=r"gap of 7\.5 m at 50100\d.*SNAP to 8\."):
        attempt()
    assert rows(attempt(SNAP=8)["OUTPUT"])[0]["Dist"] == pytest.approx(2000)


def test_a_loop_counts_its_terminal_once_when_figures_are_summed(run):
    corners = [(0, 0), (600, 0), (1200, 0), (1200, 600), (600, 600), (0, 600)]
    stops = points([(*xy, {"ID": f"S{n}", "pop": 10**n, "poi": 1}) for n, xy in enumerate(corners)])
    result = run("optimizeroutes", INPUT=stops, EXISTING=line_through(*corners, (0, 0)))
    best = rows(result["OUTPUT"])[-1]
    assert (result["BASE_POP"], result["BASE_POI"]) == (111_111, 6)
    assert (best["Pop"], best["POI"], best["Pop_kept"]) == (111_111, 6, 111_111)
    assert rows(run("paretofront", ROUTES=result["OUTPUT"], INPUT=stops)["OUTPUT"])[-1]["POI"] == 6
