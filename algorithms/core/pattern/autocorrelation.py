"""Whether like values lie together: Moran's I, its local form, and Getis-Ord Gi*."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from scipy import sparse, special

from ..errors import UserError
from ..feedback import Feedback
from ..text import tr
from .neighbours import nearest_neighbours

SIGNIFICANCE = 0.05  # the customary level, for labelling clusters
_HOTSPOT_LEVELS = (0.10, 0.05, 0.01)  # the customary 90, 95 and 99% confidence
_TIE = 1e-10  # standardised sums this close differ only by the order of addition
_NO_VARIANCE = 1e-14  # every arrangement of the values gives the same I
_CONSTANT = 1e-12  # values whose range is this share of their size differ only by rounding
_FEWEST_POINTS = 4  # the variance of I divides by n - 3


@dataclass(frozen=True)
class Autocorrelation:
    """An autocorrelation holds the global figures, then (n,) arrays with a value for each point."""

    moran_i: float
    expected_i: float
    z_score: float  # under randomisation
    p_value: float  # by permutation, in the nearer tail
    permutations: int
    local_i: np.ndarray
    local_p: np.ndarray  # by conditional permutation, in the nearer tail
    cluster: np.ndarray  # "HH", "LL", "HL", "LH" or "ns"
    gi_z: np.ndarray
    gi_p: np.ndarray  # two-sided, from the normal curve
    hotspot: np.ndarray  # 1, 2, 3: hot at 90, 95, 99%; negative: cold
    standardised: np.ndarray
    lag: np.ndarray  # the mean of the neighbours' standardised values


def analyse(
    xy: np.ndarray,
    values: np.ndarray,
    *,
    neighbours: int,
    permutations: int = 999,
    seed: int = 0,
    feedback: Feedback,
) -> Autocorrelation:
    """Measures the pattern of (n,) values at (n, 2) metres, over each one's k nearest neighbours.

    With z the standardised values and lag the neighbours' mean z:

    - Moran's I = sum(z lag) / n;
    - local I = z lag (n - 1) / n, scaled as PySAL scales it;
    - Gi* = (z + k lag) / sqrt((k + 1) (n - k - 1) / (n - 1)).
    """
    xy, values = np.asarray(xy, dtype=float), np.asarray(values, dtype=float)
    _check(xy, values, neighbours, permutations)
    n = len(values)
    weights = _row_standardised(nearest_neighbours(xy, neighbours, feedback))
    z = (values - values.mean()) / values.std()
    lag = weights @ z
    moran_i, expected_i = float(z @ lag) / n, -1 / (n - 1)
    variance = _moran_second_moment(z, weights) - expected_i**2

    generator = np.random.default_rng(seed)
    p_value = _global_p(z, weights, moran_i, permutations, generator, feedback)
    local_p = _local_p(z, lag, neighbours, permutations, generator)
    quadrant = np.where(z > 0, np.where(lag > 0, "HH", "HL"), np.where(lag > 0, "LH", "LL"))

    gi_z = (z + neighbours * lag) / np.sqrt((neighbours + 1) * (n - neighbours - 1) / (n - 1))
    gi_p = 2 * special.ndtr(-np.abs(gi_z))
    confidence = (gi_p[:, None] <= _HOTSPOT_LEVELS).sum(axis=1)
    return Autocorrelation(
        moran_i=moran_i,
        expected_i=expected_i,
        z_score=(moran_i - expected_i) / variance**0.5 if variance > _NO_VARIANCE else 0.0,
        p_value=p_value,
        permutations=permutations,
        local_i=z * lag * (n - 1) / n,
        local_p=local_p,
        cluster=np.where(local_p <= SIGNIFICANCE, quadrant, "ns"),
        gi_z=gi_z,
        gi_p=gi_p,
        hotspot=np.where(gi_z > 0, confidence, -confidence),
        standardised=z,
        lag=lag,
    )


def _check(xy: np.ndarray, values: np.ndarray, neighbours: int, permutations: int) -> None:
    if neighbours < 1 or permutations < 1:
        raise UserError(tr("Use at least one neighbour and at least one permutation."))
    needed = max(neighbours + 2, _FEWEST_POINTS)
    if len(values) < needed:
        raise UserError(
            tr(
                "Too few points: {count}, where {neighbours} neighbours need at least {needed}. "
                "Use more points or fewer neighbours."
            ).format(count=len(values), neighbours=neighbours, needed=needed)
        )
    unusable = np.count_nonzero(~(np.isfinite(values) & np.isfinite(xy).all(axis=1)))
    if unusable:
        raise UserError(
            tr("Points with no value or no position: {count}. Fill them in or remove them.").format(
                count=unusable
            )
        )
    if np.ptp(values) <= _CONSTANT * np.abs(values).max():
        raise UserError(
            tr(
                "Every point has the value {value}, so there is no pattern to measure. "
                "Choose a field whose values vary."
            ).format(value=f"{values[0]:g}")
        )


def _row_standardised(nearest: np.ndarray) -> sparse.csr_matrix:
    n, k = nearest.shape
    return sparse.csr_matrix(
        (np.full(n * k, 1 / k), nearest.ravel(), np.arange(n + 1) * k), shape=(n, n)
    )


def _moran_second_moment(z: np.ndarray, weights: sparse.csr_matrix) -> float:
    """Returns E[I²] over every arrangement of the values, for weights whose rows sum to one."""
    n = float(len(z))
    s1 = np.square((weights + weights.T).data).sum() / 2
    s2 = np.square(1 + weights.T @ np.ones(len(z))).sum()
    kurtosis = np.mean(z**4)
    plain = n * ((n * n - 3 * n + 3) * s1 - n * s2 + 3 * n * n)
    tails = kurtosis * ((n * n - n) * s1 - 2 * n * s2 + 6 * n * n)
    return float((plain - tails) / ((n - 1) * (n - 2) * (n - 3) * n * n))


def _global_p(
    z: np.ndarray,
    weights: sparse.csr_matrix,
    moran_i: float,
    permutations: int,
    generator: np.random.Generator,
    feedback: Feedback,
) -> float:
    simulated = np.empty(permutations)
    for turn in range(permutations):
        feedback.progress(turn / permutations)
        shuffled = generator.permutation(z)
        simulated[turn] = np.mean(shuffled * (weights @ shuffled))
    above, below = (simulated >= moran_i - _TIE).sum(), (simulated <= moran_i + _TIE).sum()
    return float(min(above, below) + 1) / (permutations + 1)


def _local_p(
    z: np.ndarray,
    lag: np.ndarray,
    neighbours: int,
    permutations: int,
    generator: np.random.Generator,
) -> np.ndarray:
    """Returns each point's p-value, holding its value and drawing its neighbours at random.

    The neighbours are drawn from the other points. All points share the draws, so one sorted list
    of lags serves them all. The last point is never drawn: it stands in for a point that finds
    itself in a draw. Ties count in both tails, or a field of mostly zeros would be significant
    everywhere.
    """
    draws = np.array(
        [generator.choice(len(z) - 1, neighbours, replace=False) for _ in range(permutations)]
    )
    drawn = draws.ravel()
    shared = z[draws].mean(axis=1)
    with_itself = np.repeat(shared, neighbours)
    with_stand_in = with_itself + (z[-1] - z[drawn]) / neighbours

    def at_most(sign: int) -> np.ndarray:
        limit = sign * lag + _TIE
        count = np.searchsorted(np.sort(sign * shared), limit, side="right")
        np.add.at(count, drawn[sign * with_stand_in <= limit[drawn]], 1)
        np.add.at(count, drawn[sign * with_itself <= limit[drawn]], -1)
        return count

    p = (np.minimum(at_most(1), at_most(-1)) + 1) / (permutations + 1)
    return np.where(np.abs(z) < _TIE, 1.0, p)  # at the mean, local I is 0 whatever is near
