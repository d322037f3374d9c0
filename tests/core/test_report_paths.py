"""Simplified paths against shapely's distances."""

import re

import numpy as np
import pytest
from shapely.geometry import LineString

from routefront.algorithms.core.report.paths import line_paths


def vertices(path):
    return np.cumsum(np.array(re.findall(r"-?\d+", path), dtype=int).reshape(-1, 2), axis=0)


def walks(count, size, wobble):
    turns = np.random.default_rng(0).normal(0, wobble, (count, size))
    return 800 + 800j + np.cumsum(3 * np.exp(1j * np.cumsum(turns, axis=1)), axis=1)


def test_lines_shrink_but_keep_their_ends_and_stay_within_a_pixel():
    lines = walks(10, 501, wobble=0.1)
    for line, path in zip(lines, line_paths(lines.ravel(), np.full(10, 501), 10_000)):
        drawn, true = vertices(path), np.column_stack([line.real, line.imag])
        assert len(drawn) < 200
        assert drawn[[0, -1]] == pytest.approx(true[[0, -1]], abs=0.5)
        assert LineString(drawn).hausdorff_distance(LineString(true)) < 3


def test_a_spur_driven_out_and_back_is_kept():
    (path,) = line_paths(np.array([0, 100, 200, 100, 50], dtype=complex), np.array([5]), 100)
    assert vertices(path).tolist() == [[0, 0], [200, 0], [50, 0]]


def test_jagged_lines_are_held_to_the_budget():
    paths = line_paths(walks(20, 500, wobble=2).ravel(), np.full(20, 500), 1000)
    assert 40 < sum(len(vertices(path)) for path in paths) <= 1000


def test_lines_with_too_few_points_are_empty_and_leave_the_others_in_place():
    points = np.array([5 + 5j, 10 + 20j, 40 + 10j])
    assert line_paths(points, np.array([0, 1, 2, 0]), 100) == ["", "", "M10 20l30 -10", ""]
    assert line_paths(points[:0], np.array([], dtype=int), 100) == []
