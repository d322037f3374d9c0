"""The few routes of a front that are worth a name."""

from __future__ import annotations

import numpy as np

from ..palette import ROLES
from ..search.dominance import beats, extremes

BEST, BALANCED, SHORTEST, MOST_PEOPLE, MOST_PLACES = ROLES


def gains(scores: np.ndarray, base: np.ndarray) -> np.ndarray:
    """Percent changes as in the paper's table: positive is better. NaN against a base of 0."""
    change = (100 * (scores - base) * (1, 1, -1)).round(6) + 0.0
    return np.divide(change, base, out=np.full(change.shape, np.nan), where=base != 0)


def shortlist(
    scores: np.ndarray, base: np.ndarray | None, balance: tuple[float, float, float]
) -> dict[int, tuple[str, ...]]:
    """The roles of those routes of a front that have any."""
    picks = dict(zip((SHORTEST, MOST_PEOPLE, MOST_PLACES), extremes(scores)))
    # Balanced is the nearest to the ideal, with each objective scaled to the front's range.
    signed = scores * (1, 1, -1)
    spread = signed.max(axis=0) - signed.min(axis=0)
    shortfall = (signed.max(axis=0) - signed) / np.where(spread > 0, spread, 1)
    picks[BALANCED] = int((shortfall**2 @ np.array(balance)).round(9).argmin())
    if base is not None and len(better := np.flatnonzero(beats(scores, base))):
        # Best is the one whose smallest gain is largest, so that it gains on all three if any does.
        gain = np.nan_to_num(gains(scores[better], base)[:, base != 0])
        picks[BEST] = int(better[np.lexsort((gain.sum(axis=1), gain.min(axis=1).round(9)))[-1]])
    return {
        index: tuple(role for role in ROLES if picks.get(role) == index) for index in picks.values()
    }
