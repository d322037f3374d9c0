"""The search against brute force."""

import re

import numpy as np
import pytest
from support import paper
from support.searching import optimise

from routefront.algorithms.core import capacity
from routefront.algorithms.core.demand.catchment import Demand
from routefront.algorithms.core.demand.sampling import PopulationShapes
from routefront.algorithms.core.errors import NoRouteError, UserError
from routefront.algorithms.core.feedback import Feedback
from routefront.algorithms.core.planning.fronts import corridor
from routefront.algorithms.core.rules import Rules
from routefront.algorithms.core.search import front
from routefront.algorithms.core.wkb import Shapes


def brute_force(table, longest=np.inf, **rules):
    scores = (paper.score(table, path) for path in paper.paths(table, **rules))
    return paper.distinct_front(score for score in scores if score[2] <= longest)


def found(table, **options):
    try:
        return sorted(map(paper.rounded, optimise(table, tolerance=0, **options)[1]))
    except NoRouteError:
        return []


@pytest.mark.parametrize("first", range(0, 300, 50))
def test_tolerance_0_equals_brute_force(first):
    sizes = []
    for seed in range(first, first + 50):
        table = paper.random_table(seed, stops=17)
        least, most, smooth = (300, 150)[seed % 2], (800, 600)[seed % 3 == 0], seed % 5 > 0
        expected = brute_force(table, least=least, most=most, smooth=smooth)
        assert found(table, rules=Rules(least, most, smooth)) == expected, seed
        sizes.append(len(expected))
    assert np.mean(sizes) > 5


def test_max_length_equals_brute_force():
    for seed in range(30):
        table = paper.random_table(seed, stops=17)
        assert found(table, max_length=2700) == brute_force(table, 2700), seed


def dominated_prefix_table():
    """Only the poorer, longer way to A and B may go on to E: the rich stop is nearer to E."""
    table = {"O": (0, 0, 0, 0)} | {f"W{n}": (700 * n, 0, 1, 1) for n in range(1, 5)}
    table |= {"rich": (3350, 80, 900, 900), "poor": (2950, 650, 1, 1)}
    table |= {"A": (3490, 720, 999, 5), "B": (3730, 370, 5, 5), "E": (3810, -370, 5, 5)}
    return table | {"F": (4540, -450, 1, 1), "G": (5275, -330, 1, 1), "D": (6000, 0, 0, 0)}


@pytest.mark.parametrize("tolerance", [0, 1, 5])
def test_a_dominated_prefix_is_kept_when_it_is_the_only_way_on(tolerance):
    table, start = dominated_prefix_table(), ["O", "W1", "W2", "W3", "W4"]
    rich, poor = [*start, "rich", "A", "B"], [*start, "poor", "A", "B"]
    assert paper.dominates(paper.score(table, rich), paper.score(table, poor))
    assert paper.is_smooth(table, rich[-2:], "E") and not paper.is_smooth(table, rich, "E")
    ids, scores = optimise(table, tolerance=tolerance)
    assert paper.gap(scores, brute_force(table)) <= tolerance / 100 + 1e-9
    assert [*poor, "E", "F", "G", "D"] in ids


@pytest.mark.parametrize("tolerance", [0.5, 1, 2, 5])
def test_the_beams_alone_keep_within_the_tolerance(tolerance, monkeypatch):
    monkeypatch.setattr(front, "SMALL_FRONT", 0)
    for seed in range(4):
        table = paper.random_table(seed, stops=90, length=5000, width=1500)
        table = {name: (*row[:3], row[2] * 7919 % 101) for name, row in table.items()}
        exact = np.array(optimise(table, tolerance=0)[1])
        ids, scores = optimise(table, tolerance=tolerance)
        assert paper.gap(scores, exact) <= tolerance / 100
        assert all(paper.is_feasible(table, route) for route in ids)
        assert len(scores) < len(exact)
        assert np.max(scores, axis=0)[:2] == pytest.approx(exact.max(axis=0)[:2])
        assert np.min(scores, axis=0)[2] == pytest.approx(exact[:, 2].min())


def test_a_sweep_of_part_of_a_large_graph_finds_what_the_beams_miss(monkeypatch):
    for name, value in {"SMALL_GRAPH": 0, "FORWARD_CELL": 8, "BACKWARD_CELL": 8}.items():
        monkeypatch.setattr(front, name, value)
    for seed in range(4):
        table = paper.random_table(seed, stops=90, length=5000, width=1500)
        exact = optimise(table, tolerance=0)[1]
        ids, scores = optimise(table, tolerance=1)
        assert np.allclose(scores, [paper.score(table, route) for route in ids])
        assert all(paper.is_feasible(table, route) for route in ids)
        with monkeypatch.context() as beams_alone:
            beams_alone.setattr(front, "SMALL_FRONT", 0)
            assert paper.gap(scores, exact) < paper.gap(optimise(table, tolerance=1)[1], exact)


def scattered_demand(seed, length=2400):
    chance = np.random.default_rng(seed)
    xy = chance.uniform((-300, -700), (length + 300, 700), (300, 2))
    weights = chance.integers(0, (50, 2), (300, 2)).astype(float)
    return xy, weights, Demand([PopulationShapes(Shapes.of_points(xy), weights)], 400)


def union_score(table, path, xy, weights):
    stops = np.array([table[stop][:2] for stop in path])
    reached = (np.hypot(*(xy[:, None] - stops).T) <= 400).any(axis=0)
    return (*weights[reached].sum(axis=0), paper.score(table, path)[2])


def test_counting_once_equals_brute_force():
    for seed in range(25):
        table, smooth = paper.random_table(seed, stops=18), seed % 3 > 0
        xy, weights, demand = scattered_demand(seed)
        scores = [union_score(table, p, xy, weights) for p in paper.paths(table, smooth=smooth)]
        assert found(table, demand=demand, rules=Rules(smooth=smooth)) == paper.distinct_front(
            scores
        )


def test_counting_once_by_the_last_stops_keeps_within_the_tolerance(monkeypatch):
    monkeypatch.setattr(front, "SPARE_MOVES", 0)
    for seed in range(6):
        table = paper.random_table(seed, stops=45, length=3500)
        xy, weights, demand = scattered_demand(seed, 3500)
        ids, scores = optimise(table, demand=demand, tolerance=1)
        assert paper.gap(scores, optimise(table, demand=demand, tolerance=0)[1]) <= 0.01
        assert np.allclose(scores, [union_score(table, route, xy, weights) for route in ids])


@pytest.mark.parametrize("values", [(0, 0), (0, 3), (5, 0)])
def test_an_objective_may_be_zero_everywhere(values):
    table = {name: (*row[:2], *values) for name, row in paper.random_table(1).items()}
    assert found(table) == brute_force(table)


def test_tolerance_0_stops_at_its_limit_and_names_one_that_works(monkeypatch):
    monkeypatch.setattr(capacity, "LABELS", 1000)
    table = paper.random_table(0, stops=90, length=5000)
    with pytest.raises(UserError, match=r"1,000 labels.*TOLERANCE to 0\.5"):
        optimise(table, tolerance=0)
    assert optimise(table, tolerance=0.5)[0]


@pytest.mark.parametrize("limit", [(80_000, 0), (100, 2_000_000)])
def test_a_graph_that_is_too_dense_is_cut_down_to_feasible_routes(limit, monkeypatch):
    monkeypatch.setattr(corridor, "_STRAIGHT", limit)
    table, feedback = paper.random_table(0, stops=150, length=4000), Feedback()
    ids, scores = optimise(table, rules=Rules(100, 1200), tolerance=5, feedback=feedback)
    assert ids
    assert all(paper.is_feasible(table, route, 100, 1200) for route in ids)
    bound = float(re.search(r"too dense.*at most ([\d.]+)%", feedback.warnings[0])[1])
    monkeypatch.undo()
    fuller = optimise(table, rules=Rules(100, 1200), tolerance=2)[1]
    assert 100 * paper.gap(np.array(scores), np.array(fuller)) <= bound < 100


def chain(*places):
    names = ["O", *(f"S{x}" for x in places[1:-1]), "D"]
    return {name: (x, 0, 1, 1) for name, x in zip(names, places)}


def test_the_error_gives_the_break_and_the_least_spacing_that_works():
    table = chain(0, 400, 800, 1900.5, 2300, 3250, 3700)
    with pytest.raises(NoRouteError, match=r'"S800" and stop "S1900.5".* 1101 m'):
        optimise(table)
    assert optimise(table, rules=Rules(max_spacing=1101))[0]


def test_the_least_spacing_is_that_of_brute_force():
    errors = 0
    for seed in range(40):
        table = paper.random_table(seed, stops=7, length=3500)
        try:
            optimise(table)
        except NoRouteError as error:
            errors += 1
            spacing = int(str(error).split("works is ")[1].split()[0])
            assert next(paper.paths(table, most=spacing), None), seed
            assert not next(paper.paths(table, most=spacing - 1), None), seed
    assert errors > 20


def test_gaps_are_bridged_with_as_few_long_legs_as_will_do():
    table, feedback = chain(0, 400, 800, 1900, 2300, 3250, 3700), Feedback()
    ids, _ = optimise(table, rules=Rules(bridge_gaps=True), feedback=feedback)
    assert ids == [list(table)]
    assert "up to 2 each" in feedback.warnings[0]


def test_no_long_leg_is_used_where_none_is_needed():
    table = paper.random_table(3)
    assert found(table, rules=Rules(bridge_gaps=True)) == brute_force(table)
