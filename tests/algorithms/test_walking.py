"""How far a stop reaches, to the metre."""

import pytest
from support.running import lines, points, rows
from support.towns import crowd, road

# Three sides of a square, and a street on from each end.
CORNERS = [(-100, 0), (0, 0), (0, 100), (100, 100), (100, 0), (200, 0)]


def served(run, stop, home, **parameters):
    stops = points([(*stop, {"ID": "S"})])
    (row,) = rows(run("stopindicators", INPUT=stops, **crowd([home]), **parameters)["OUTPUT"])
    return row["pop"]


def streets(**middle):
    sides = enumerate(zip(CORNERS, CORNERS[1:]))
    return lines([road(*ends, **(middle if index == 2 else {})) for index, ends in sides])


@pytest.mark.parametrize("tags", [{}, {"oneway": "yes"}])
@pytest.mark.parametrize("way", [1, -1])
def test_a_walk_is_as_long_in_either_direction(run, tags, way):
    # 20 m to the street, 50 + 300 + 60 m along the streets, and 10 m from them.
    ends = [(-50, -20), (160, -10)][::way]
    walk = {"ROADS": streets(**tags), "WALK": True}
    assert [served(run, *ends, RADIUS=radius, **walk) for radius in (439, 441)] == [0, 10]


@pytest.mark.parametrize(("foot", "people"), [("yes", 10), ("no", 0)])
def test_nobody_walks_where_it_is_forbidden(run, foot, people):
    walk = {"ROADS": streets(foot=foot), "WALK": True}
    assert served(run, (-50, -20), (160, -10), RADIUS=500, **walk) == people


@pytest.mark.parametrize(("home", "people"), [((240, 320), 10), ((240, 320.1), 0)])
def test_the_rim_of_a_catchment_is_inside_it(run, home, people):
    assert served(run, (0, 0), home, RADIUS=400) == people


STREET = road((-1000, 0), (1000, 0))
SCRAPS = {
    "platform": [road((-20, 35), (20, 35), highway="platform")],
    "piece of street": [road((-50, 35), (50, 35), highway="residential")],
    "aisle joined far away": [road((-20, 35), (1000, 35), (1000, 0), highway="service")],
    "pavement": [road((-20, 15), (200, 15), (200, 900), highway="residential")],
}


@pytest.mark.parametrize("scrap", SCRAPS)
@pytest.mark.parametrize("way", [1, -1])
def test_a_scrap_traps_neither_a_stop_nor_a_home(run, scrap, way):
    ends = [(0, 36), (-300, -10)][::way]
    assert served(run, *ends, ROADS=lines([STREET, *SCRAPS[scrap]]), WALK=True) == 10


@pytest.mark.parametrize(
    "far_bank",
    [
        [road((-1000, 35), (1000, 35), highway="residential")],
        [
            road((-20, 35), (20, 35), highway="path"),
            road((-900, 20), (900, 20), highway="motorway"),
        ],
        [road((-20, 35), (20, 35), highway="path"), road((-900, 20), (900, 20), highway="")],
        [road((-20, 80), (20, 80), highway="path")],
    ],
    ids=["street", "motorway", "stream", "wide river"],
)
@pytest.mark.parametrize("way", [1, -1])
def test_no_step_crosses_a_river_or_a_motorway(run, far_bank, way):
    ends = [(0, 90), (-100, -10)][::way]
    assert served(run, *ends, ROADS=lines([STREET, *far_bank]), WALK=True) == 0


def test_a_scrap_does_not_depend_on_how_much_was_read(run):
    # Only the pieces that run out of a small window show that this street is no scrap.
    pieces = [road((0, y), (0, y + 40), highway="residential") for y in range(35, 435, 40)]
    walk = {"ROADS": lines([STREET, *pieces]), "WALK": True, "RADIUS": 60, **crowd([(0, -5)])}
    for others in ([], [(0, 900, {})]):
        stops = points([(0, 36, {}), *others])
        assert rows(run("stopindicators", INPUT=stops, **walk)["OUTPUT"])[0]["pop"] == 0


def test_stops_that_the_streets_cut_off_are_counted(run):
    roads = lines([STREET, road((-1000, 150), (1000, 150))])
    stops = points([(0, 0, {}), (0, 150, {})])
    result = run("stopindicators", INPUT=stops, ROADS=roads, WALK=True, **crowd([(50, -10)]))
    assert result.warned("reach under a tenth", "straight line: 1 (", "order: 2)")
