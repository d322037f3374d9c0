"""No answer depends on how much was loaded, and a narrower search finds nothing new."""

from dataclasses import replace

import numpy as np
import pytest
from shapely.geometry import LineString, box
from support import paper
from support.areas import Town, grid_town, stops_at

from routefront.algorithms.core.feedback import Feedback
from routefront.algorithms.core.planning.request import Request, Terminals
from routefront.algorithms.core.planning.study_area import StudyArea
from routefront.algorithms.core.polylines import Polylines
from routefront.algorithms.core.roads.candidates import Siting
from routefront.algorithms.core.rules import Rules
from routefront.algorithms.core.stops import Stops


def front(area, request):
    return [tuple(route.score.round(6)) for route in area.plan(request, Feedback()).routes]


def between(origin, destination, **options):
    ends = Terminals(np.array(origin, dtype=float), np.array(destination, dtype=float))
    return Request(Siting(), ends, max_stretch=1.5, **options)


def test_the_front_is_the_same_however_much_was_loaded():
    town = grid_town(width=9000, height=6000, step=470)
    request, loaded = between((3300, 2820), (5200, 3290)), town.area()
    loaded.load(np.array([(-1000, -1000), (10_000, 7000)]), Feedback())
    assert front(loaded, request) == front(town.area(), request)


def test_a_route_that_bows_far_from_the_straight_line_is_found():
    """The shortest drive winds, so half as much again reaches well past 1.5 straight lines."""
    zigzag = [(500 * n, -500 * (n % 2)) for n in range(13)]
    angle, radius = np.linspace(0, np.arccos(3000 / 5500), 12), np.linspace(6000, 5500, 12)
    west = np.column_stack([6000 - radius * np.cos(angle), radius * np.sin(angle)]).round().tolist()
    bow = west + [(6000 - x, y) for x, y in west[-2::-1]]
    roads = [
        ([a, b], {"highway": "primary"}) for way in (zigzag, bow) for a, b in zip(way, way[1:])
    ]
    area = Town(roads, [(3000, 4600, 900, 1), (3000, 0, 1, 1)]).area()
    assert max(front(area, between((0, 0), (6000, 0))))[0] == 900


@pytest.mark.parametrize("tighter", [{"max_length": 2900}, {"max_shift": 200}])
def test_a_tighter_limit_only_takes_routes_away(tighter):
    area = grid_town(width=5000, height=3000).area()
    line = stops_at((1100, 1000), (1800, 1000), (2400, 1000), (2500, 1400), (3200, 1500))
    request = Request(Siting(), existing=line, max_stretch=1.5, tolerance=0)
    assert paper.gap(front(area, request), front(area, replace(request, **tighter))) < 1e-9


def test_tolerance_0_keeps_the_sideways_links_of_a_dense_search_along_a_line():
    """The rich stop is reached by a leg that makes little progress. The others make links."""
    line = stops_at((0, 0), (600, 0), (1200, 0), (1800, 0), prefix="E")
    chance = np.random.default_rng(0)
    xy = np.vstack([[(60, 700)], [(700, 500)], chance.uniform((100, -90), (1700, 0), (230, 2))])
    values = np.zeros((len(xy), 2))
    values[0] = 1000
    stops = Stops([f"S{n}" for n in range(len(xy))], [""] * len(xy), xy, values)
    line.values = np.zeros((4, 2))
    request = Request(stops, existing=line, rules=Rules(smooth=False), tolerance=0)
    assert max(front(StudyArea(), request))[0] == 1000


def test_the_lines_that_touch_a_box_are_those_that_shapely_finds():
    shapes = list(np.random.default_rng(0).uniform(-30, 30, (300, 3, 2)))
    expected = [n for n, xy in enumerate(shapes) if LineString(xy).intersects(box(-4, 2, 9, 5))]
    assert Polylines.of(shapes).touching(np.array([(-4, 2), (9, 5)])).tolist() == expected
