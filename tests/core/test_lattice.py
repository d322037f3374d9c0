import numpy as np
import pytest

from routefront.algorithms.core.demand.lattice import cell_width

TURN = np.array([(0.8, 0.6), (-0.6, 0.8)])


@pytest.mark.parametrize(
    ("sides", "width"),
    [
        ([(250, 0), (0, 250)], 250),
        ([(70, 0), (0, 93)], 81),  # degrees, far from the equator
        ([(300, 0), (150, 150 * 3**0.5)], 279),  # hexagons
    ],
)
def test_a_lattice_with_holes_gives_the_width_of_an_equal_square(sides, width):
    chance = np.random.default_rng(0)
    xy = np.mgrid[:30, :30].reshape(2, -1).T @ np.array(sides) @ TURN
    assert cell_width(xy[chance.random(len(xy)) < 0.75].round(1)) == width


def test_homes_and_rows_of_houses_are_no_lattice():
    assert cell_width(np.random.default_rng(0).uniform(0, 5000, (900, 2))) is None
    assert cell_width(np.column_stack([np.arange(100.0) * 30, np.zeros(100)])) is None
