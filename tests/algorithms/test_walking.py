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
