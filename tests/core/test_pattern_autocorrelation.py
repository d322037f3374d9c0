"""The statistics against their textbook formulas, full enumeration and PySAL."""

import itertools
import math
from types import SimpleNamespace

import numpy as np
import pytest

from routefront.algorithms.core.errors import Cancelled, UserError
from routefront.algorithms.core.feedback import Feedback
from routefront.algorithms.core.pattern.autocorrelation import analyse
from routefront.algorithms.core.pattern.neighbours import nearest_neighbours


def town(seed, n=120):
    generator = np.random.default_rng(seed)
    xy = generator.uniform(0, 4000, (n, 2))
    centre = np.exp(-np.square(xy - 1200).sum(axis=1) / 1200**2)
    return xy, 300 * centre + generator.gamma(2, 30, n)


def plain_neighbours(xy, k):
    def nearest(i):
        others = (j for j in range(len(xy)) if j != i)
        return sorted(others, key=lambda j: (np.square(xy[i] - xy[j]).sum(), j))[:k]

    return [nearest(i) for i in range(len(xy))]


def binary_weights(xy, k):
    weights = np.zeros((len(xy), len(xy)))
    for i, row in enumerate(plain_neighbours(xy, k)):
        weights[i, row] = 1
    return weights


def plain_moran(values, weights):
    d = np.asarray(values) - np.mean(values)
    return len(d) / weights.sum() * (weights * np.outer(d, d)).sum() / (d @ d)


@pytest.mark.parametrize("k", [1, 3, 8, 58])
@pytest.mark.parametrize("side", [1, 2, 5, 12, 1000])
def test_ties_and_coincident_points_go_to_the_earlier_point(side, k):
    xy = np.random.default_rng(side).integers(0, side, (60, 2)) * 50.0 + 500_000
    assert nearest_neighbours(xy, k, Feedback()).tolist() == plain_neighbours(xy, k)


@pytest.mark.parametrize(("seed", "k"), [(0, 8), (1, 1), (2, 20)])
def test_statistics_equal_the_textbook_formulas(seed, k):
    xy, x = town(seed)
    n, binary, d = len(x), binary_weights(xy, k), x - x.mean()
    found = analyse(xy, x, neighbours=k, permutations=99, feedback=Feedback())

    assert found.moran_i == pytest.approx(plain_moran(x, binary / k))
    assert found.local_i == pytest.approx(d * (binary / k @ d) / x.var(ddof=1))
    for i, w in enumerate(binary + np.eye(n)):
        spread = x.std() * math.sqrt((n * (w**2).sum() - w.sum() ** 2) / (n - 1))
        z = (w @ x - x.mean() * w.sum()) / spread
        assert found.gi_z[i] == pytest.approx(z)
        assert found.gi_p[i] == pytest.approx(math.erfc(abs(z) / math.sqrt(2)))
        assert found.hotspot[i] == np.sign(z) * sum(abs(z) > c for c in (1.6449, 1.96, 2.5758))


def test_z_and_p_agree_with_every_arrangement_of_seven_values():
    xy, values = town(3, n=7)
    weights = binary_weights(xy, 2) / 2
    every = np.array([plain_moran(order, weights) for order in itertools.permutations(values)])
    found = analyse(xy, values, neighbours=2, permutations=4999, feedback=Feedback())

    assert found.expected_i == pytest.approx(every.mean())
    assert found.z_score == pytest.approx((found.moran_i - every.mean()) / every.std())
    tail = min(np.mean(every >= found.moran_i), np.mean(every <= found.moran_i))
    assert found.p_value == pytest.approx(tail, abs=0.02)


def test_local_p_agrees_with_every_choice_of_neighbours():
    xy, values = town(4, n=10)
    values = np.round(values / 40)
    found = analyse(xy, values, neighbours=3, permutations=4999, feedback=Feedback())
    for i, row in enumerate(plain_neighbours(xy, 3)):
        sums = np.array([sum(c) for c in itertools.combinations(np.delete(values, i), 3)])
        tail = min(np.mean(sums >= values[row].sum()), np.mean(sums <= values[row].sum()))
        assert found.local_p[i] == pytest.approx(tail, abs=0.025)


def test_clusters_and_outliers_are_named_for_the_point_then_its_neighbours():
    xy = np.array([(x, y) for x in range(12) for y in range(12)]) * 100.0
    values = np.where(xy[:, 0] < 600, 10.0, 1.0)
    values[[30, 114]] = values[[114, 30]]
    found = analyse(xy, values, neighbours=8, feedback=Feedback())
    assert found.cluster[[14, 30, 114, 122, 66]].tolist() == ["HH", "LH", "HL", "LL", "ns"]
    assert found.p_value == 0.001


def test_a_field_of_mostly_zeros_is_not_one_large_cluster():
    xy, _ = town(5, n=400)
    found = analyse(xy, np.arange(400) < 3, neighbours=8, feedback=Feedback())
    assert "LL" not in found.cluster


def test_the_seed_fixes_the_result():
    first, again, other = (
        analyse(*town(6), neighbours=8, seed=seed, feedback=Feedback()).local_p.tolist()
        for seed in (1, 1, 2)
    )
    assert first == again != other


@pytest.mark.parametrize(
    ("values", "neighbours", "message"),
    [
        ([], 8, "Too few points: 0"),
        (range(9), 8, "at least 10"),
        ([0.1] * 20, 8, "value 0.1"),
        ([0] * 20, 8, "value 0"),
        ([math.nan, *range(19)], 8, "no value"),
        (range(20), 0, "one neighbour"),
    ],
)
def test_unusable_input_is_named(values, neighbours, message):
    with pytest.raises(UserError, match=message):
        analyse(town(0, len(values))[0], list(values), neighbours=neighbours, feedback=Feedback())


def test_cancelling_stops_the_permutations():
    progress = []
    listener = SimpleNamespace(setProgress=progress.append, isCanceled=lambda: len(progress) > 2)
    with pytest.raises(Cancelled):
        analyse(*town(0), neighbours=8, feedback=Feedback(listener))
    assert len(progress) == 3


@pytest.mark.filterwarnings("ignore")
def test_statistics_equal_pysal():
    esda = pytest.importorskip("esda", reason="PySAL's esda, a check only, is not installed")
    from libpysal.weights import KNN

    xy, values = town(7, n=300)
    found = analyse(xy, values, neighbours=8, feedback=Feedback())
    moran = esda.Moran(values, KNN(xy, k=8), permutations=0)
    local = esda.Moran_Local(values, KNN(xy, k=8), seed=0)
    getis = esda.G_Local(values, KNN(xy, k=8), transform="B", star=True, permutations=0)

    assert (found.moran_i, found.z_score) == pytest.approx((moran.I, moran.z_rand))
    assert found.local_i == pytest.approx(local.Is)
    assert found.local_p == pytest.approx(local.p_sim, abs=0.08)
    assert found.gi_z == pytest.approx(getis.Zs)
