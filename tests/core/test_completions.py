"""The best ways on, against sums that no BLAS has rounded."""

import math

import numpy as np

from routefront.algorithms.core.feedback import Feedback
from routefront.algorithms.core.search.completions import Completions, weightings
from routefront.algorithms.core.search.states import States


def test_their_worth_is_the_same_to_the_last_bit_on_any_machine():
    size, chance = 12, np.random.default_rng(0)
    source, target = np.triu_indices(size, 1)
    value = chance.uniform(0, 1000, (len(source), 3))
    states = States(np.arange(size), source, target, np.arange(len(source)), value, np.zeros(3))
    weights = weightings(5, np.full(3, 4000.0))[0]

    expected = np.full((size, len(weights)), -np.inf, dtype=np.float32)
    expected[-1] = 0
    for move in reversed(range(len(source))):
        adds = np.float32([math.fsum(value[move] * each) for each in weights])
        expected[source[move]] = np.maximum(expected[source[move]], adds + expected[target[move]])
    assert (Completions.of(states, weights, Feedback()).worth == expected).all()
