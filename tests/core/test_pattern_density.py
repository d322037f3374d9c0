"""Kernel density against the quartic formula."""

import math
from types import SimpleNamespace

import numpy as np
import pytest

from routefront.algorithms.core.errors import Cancelled, UserError
from routefront.algorithms.core.feedback import Feedback
from routefront.algorithms.core.pattern.density import default_bandwidth, kernel_density


def test_every_cell_equals_the_quartic_formula():
    generator = np.random.default_rng(0)
    xy = generator.uniform((500_000, 4_000_000), (503_000, 4_001_000), (30, 2))
    weights = generator.uniform(1, 90, 30)
    grid, left, top, cell = kernel_density(xy, weights, bandwidth=400, feedback=Feedback())

    rows, columns = np.indices(grid.shape)
    expected = np.zeros(grid.shape)
    for (x, y), weight in zip(xy, weights):
        km = np.hypot(left + (columns + 0.5) * cell - x, top - (rows + 0.5) * cell - y) / 1000
        expected += np.where(km < 0.4, weight * 3 / math.pi / 0.16 * (1 - km**2 / 0.16) ** 2, 0)
    np.testing.assert_allclose(grid, expected, rtol=1e-3, atol=1e-9)


@pytest.mark.parametrize(
    ("count", "extent", "widened"),
    [(1, 0, False), (3000, 5000, False), (50, 90_000, False), (50, 5_000_000, True)],
)
def test_the_grid_is_bounded_and_holds_the_total_weight(count, extent, widened):
    xy = np.random.default_rng(1).uniform(0, extent, (count, 2))
    feedback = Feedback()
    grid, _, _, cell = kernel_density(xy, np.full(count, 7), bandwidth=200, feedback=feedback)
    assert grid.size <= 4_000_000
    assert grid.sum() * (cell / 1000) ** 2 == pytest.approx(7 * count)
    assert bool(feedback.warnings) == widened


def test_the_default_bandwidth_follows_the_spread_and_not_a_stray_point():
    xy = np.random.default_rng(2).normal(0, 1000, (3125, 2))
    expected = 0.9 * 1000 * math.sqrt(2) / 5
    assert default_bandwidth(xy) == pytest.approx(expected, rel=0.05)
    assert default_bandwidth(np.vstack([xy, (5e6, 5e6)])) == pytest.approx(expected, rel=0.05)
    assert default_bandwidth(np.full((7, 2), 123456.789)) > 1


@pytest.mark.parametrize(
    ("xy", "weights", "bandwidth", "message"),
    [
        ([], [], 100, "needs points"),
        ([(0, math.nan)], [1], 100, "position"),
        ([(0, 0)], [math.nan], 100, "no value"),
        ([(0, 0)], [1], 0, "above 0"),
    ],
)
def test_unusable_input_is_named(xy, weights, bandwidth, message):
    with pytest.raises(UserError, match=message):
        kernel_density(xy, weights, bandwidth=bandwidth, feedback=Feedback())


def test_it_can_be_cancelled():
    listener = SimpleNamespace(setProgress=lambda percent: None, isCanceled=lambda: True)
    with pytest.raises(Cancelled):
        kernel_density([(0, 0)], [1], bandwidth=100, feedback=Feedback(listener))
