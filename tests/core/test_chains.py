"""Chains of stretches, against every chain there is."""

import numpy as np
import pytest

from routefront.algorithms.core.advice.chains import best_chains
from routefront.algorithms.core.feedback import Feedback

STOPS = 7


def every_chain(ends, start=0):
    if start == STOPS - 1:
        yield []
    for row in np.flatnonzero(ends[:, 0] == start):
        yield from ([row, *rest] for rest in every_chain(ends, ends[row, 1]))


def best_by_size(chains, merit, size):
    ranked = sorted(chains, key=lambda chain: merit[chain].sum())
    return {size[chain].sum(): list(chain) for chain in ranked}


@pytest.mark.parametrize("seed", range(40))
def test_the_best_of_each_size_is_found(seed):
    random = np.random.default_rng(seed)
    first = np.sort(random.integers(0, STOPS - 1, 18))
    ends = np.column_stack([first, np.minimum(first + random.integers(1, 4, 18), STOPS - 1)])
    merit, size = random.normal(size=18), random.integers(0, 3, 18)
    values, floors = random.normal(size=(18, 3)), random.normal(-1, 1, 3)
    allowed = [each for each in every_chain(ends) if (values[each].sum(axis=0) >= floors).all()]

    found = best_chains(ends, STOPS, merit, size, values, floors, Feedback())
    found = [np.flatnonzero(chain).tolist() for chain in found.toarray()]
    assert all(chain in allowed for chain in found)
    assert best_by_size(found, merit, size) == best_by_size(allowed, merit, size)
