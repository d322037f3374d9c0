from collections import Counter, defaultdict
from functools import cache

import numpy as np
import pytest
from scipy.spatial import cKDTree
from shapely.geometry import LineString, MultiLineString, Point, Polygon, box
from shapely.ops import unary_union

from routefront.algorithms.core.errors import Cancelled, UserError
from routefront.algorithms.core.feedback import Feedback
from routefront.algorithms.core.sampletown.town import make_town, population_grid

MAIN = ("primary", "secondary", "tertiary")
TOWNS = [(seed, size) for size in (2, 2.7, 3.5, 4, 6) for seed in range(6)] + [(7, 11)]


@cache
def town_of(seed=1, size=6):
    return make_town(seed=seed, size_km=size, feedback=Feedback())


def main_steps(town):
    """Every legal move from one vertex of a main road to the next."""
    tags, steps = town.road_tags, []
    for index, road in enumerate(town.roads):
        if tags["highway"][index] in MAIN:
            points = list(map(tuple, road))
            steps += zip(points, points[1:])
            if tags["oneway"][index] != "yes" and tags["junction"][index] != "roundabout":
                steps += zip(points[1:], points)
    return steps


def onward_moves(steps):
    leaving = defaultdict(list)
    for step in steps:
        leaving[step[0]].append(step)
    return {step: [then for then in leaving[step[1]] if then[1] != step[0]] for step in steps}


def reachable(moves, start):
    seen, waiting = {start}, [start]
    while waiting:
        fresh = set(moves[waiting.pop()]) - seen
        seen |= fresh
        waiting += fresh
    return seen


def step_beside(stop, steps):
    """The step that has the stop a few metres to its right, and the metres along it."""
    start, end = np.array(steps).transpose(1, 0, 2)
    length = np.hypot(*(end - start).T)
    (east, north), (x, y) = (end - start).T / length, (stop - start).T
    along, right = x * east + y * north, x * north - y * east
    found = np.flatnonzero((along > -1e-6) & (along < length + 1e-6) & (right > 2) & (right < 8))
    assert len(found)
    return steps[found[0]], along[found[0]]


def driven(moves, first, last, limit=700):
    """The shortest legal drive between two places beside the road."""
    best, waiting = {first[0]: -first[1]}, [first[0]]
    while waiting:
        step = waiting.pop()
        metres = best[step] + np.hypot(*np.subtract(*step))
        for then in moves[step]:
            if metres < best.get(then, limit):
                best[then] = metres
                waiting.append(then)
    return best.get(last[0], np.inf) + last[1]


def legs_of(town):
    steps = main_steps(town)
    moves, places = onward_moves(steps), [step_beside(stop, steps) for stop in town.line_stops]
    return [driven(moves, first, last) for first, last in zip(places, places[1:])]


@pytest.mark.parametrize(("seed", "size"), TOWNS)
def test_a_bus_gets_from_any_main_road_to_any_other_without_turning_round(seed, size):
    steps = main_steps(town_of(seed, size))
    backward = [step[::-1] for step in steps]
    assert reachable(onward_moves(steps), steps[0]) == set(steps)
    assert reachable(onward_moves(backward), backward[0]) == set(backward)


@pytest.mark.parametrize(("seed", "size"), TOWNS)
def test_the_line_is_drivable_and_crosses_the_river(seed, size):
    town = town_of(seed, size)
    legs = legs_of(town)
    assert min(legs) >= 300 and max(legs) <= 600
    assert size < 6 or 5000 <= sum(legs) <= 7000
    assert LineString(town.line_stops).crosses(Polygon(town.river))
    assert len(set(town.line_names)) == len(town.line_stops)


@pytest.mark.parametrize(("seed", "size"), [(1, 6), (44, 6), (2, 2), (3, 3.5)])
def test_roads_form_one_piece_and_meet_only_at_their_ends(seed, size):
    town = town_of(seed, size)
    assert MultiLineString([road.tolist() for road in town.roads]).is_simple
    neighbours = defaultdict(list)
    for road in town.roads:
        neighbours[tuple(road[0])].append(tuple(road[-1]))
        neighbours[tuple(road[-1])].append(tuple(road[0]))
    assert reachable(neighbours, next(iter(neighbours))) == set(neighbours)


def test_the_town_has_every_kind_of_street():
    town = town_of()
    tags = town.road_tags
    assert {len(values) for values in tags.values()} == {len(town.roads)}
    assert set(tags["highway"]) == {*MAIN, "residential", "footway"}
    assert set(tags["oneway"]) == {"yes", None}
    assert set(tags["junction"]) == {"roundabout", None}
    for name, highway, junction in zip(tags["name"], tags["highway"], tags["junction"]):
        assert name or junction or highway == "footway"
    arms = Counter(Counter(tuple(road[end]) for road in town.roads for end in (0, -1)).values())
    assert min(arms[1], arms[2], arms[3], arms[4]) > 200
    assert 5000 < np.ptp(np.vstack(town.roads), axis=0).max() <= 6000


def test_only_a_few_bridges_touch_the_river():
    town = town_of()
    river = Polygon(town.river)
    assert river.is_valid
    wet = [index for index, road in enumerate(town.roads) if LineString(road).intersects(river)]
    assert {town.road_tags["bridge"][index] for index in wet} == {"yes"}
    assert 2 <= len({town.road_tags["name"][index] for index in wet}) <= 4


@pytest.mark.parametrize(("seed", "size"), [(1, 6), (2, 2)])
def test_blocks_are_valid_apart_and_dry(seed, size):
    town = town_of(seed, size)
    blocks = [Polygon(ring) for ring in town.blocks]
    assert all(np.array_equal(ring[0], ring[-1]) for ring in town.blocks)
    assert all(block.is_valid for block in blocks)
    land = unary_union(blocks)
    assert land.area == pytest.approx(sum(block.area for block in blocks), rel=1e-9)
    assert not land.intersects(Polygon(town.river))
    assert all(land.contains(Point(poi)) for poi in town.pois[:100])
    counts = town.block_counts
    for group in ("elderly", "low_income"):
        assert counts[group].dtype.kind == "i"
        assert (counts[group] <= counts["population"]).all() and counts[group].sum() > 0


def test_the_line_misses_a_centre_of_people_that_is_no_centre_of_places():
    town = town_of()
    middles = np.array(town.blocks).mean(axis=1)
    near = cKDTree(middles).query_ball_point(middles, 300)
    people = np.array([town.block_counts["population"][blocks].sum() for blocks in near])
    places = cKDTree(town.pois).query_ball_point(middles, 300, return_length=True)
    busiest = middles[people.argmax()]
    assert np.hypot(*(town.line_stops - busiest).T).min() > 400
    assert np.hypot(*(middles[places.argmax()] - busiest)) > 400
    assert {len(values) for values in town.poi_tags.values()} == {len(town.pois)}


def test_the_grid_shares_blocks_by_area():
    town = town_of(2, 2)
    grid, left, top = population_grid(town)
    people = town.block_counts["population"]
    assert grid.sum() == pytest.approx(people.sum())
    exact = np.zeros_like(grid)
    for ring, count in zip(town.blocks, people):
        block = Polygon(ring)
        west, south, east, north = block.bounds
        for row in range(int((top - north) // 100), int((top - south) // 100) + 1):
            for column in range(int((west - left) // 100), int((east - left) // 100) + 1):
                x, y = left + 100 * column, top - 100 * row
                shared = block.intersection(box(x, y - 100, x + 100, y))
                exact[row, column] += count * shared.area / block.area
    assert np.abs(grid - exact).sum() < 0.03 * people.sum()


def test_the_seed_fixes_the_town():
    first, again, other = town_of(1, 2), town_of.__wrapped__(1, 2), town_of(2, 2)
    np.testing.assert_equal(vars(first), vars(again))
    assert not np.array_equal(first.line_stops, other.line_stops)


@pytest.mark.parametrize(
    ("seed", "size", "named"),
    [(1, 1.9, "SIZE"), (1, 41, "SIZE"), (1, np.nan, "SIZE"), (-1, 6, "SEED")],
)
def test_bad_input_is_named(seed, size, named):
    with pytest.raises(UserError, match=named):
        town_of(seed, size)


def test_it_can_be_cancelled():
    class Cancelling(Feedback):
        def check(self):
            raise Cancelled

    with pytest.raises(Cancelled):
        make_town(seed=1, size_km=2, feedback=Cancelling())


@pytest.mark.parametrize(("seed", "size"), [(1, 2), (2, 3.5), (1, 4), (3, 6)])
def test_the_bus_lines_drive_legally_and_stop_at_their_own_kerb(seed, size):
    town = make_town(seed=seed, size_km=size, feedback=Feedback(), with_lines=True)
    legal = set(main_steps(town))
    assert [len(line.trips) for line in town.bus_lines] == [2, 2, 2, 1]
    assert np.array_equal(town.bus_lines[0].trips[0].xy, town_of(seed, size).line_stops)
    corners = np.array([start for start, _ in legal])
    tree, calls = cKDTree(corners), Counter()
    for trip in (trip for line in town.bus_lines for trip in line.trips):
        driven = list(map(tuple, corners[tree.query(trip.shape[1:-1])[1]]))
        assert set(zip(driven, driven[1:])) <= legal
        shape = LineString(trip.shape)
        for xy, along in zip(trip.xy[1:-1], trip.along[1:-1]):
            here, ahead = (np.array(shape.interpolate(along + m).coords[0]) for m in (0, 1))
            (east, north), (x, y) = ahead - here, xy - here
            assert north * x - east * y == pytest.approx(5, abs=1)
        calls.update(set(trip.ids))
    loop = town.bus_lines[-1].trips[0]
    assert loop.ids[0] == loop.ids[-1] and max(calls.values()) > 1
