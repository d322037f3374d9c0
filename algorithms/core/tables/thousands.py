"""Tells counts such as 1.250 and 1,250 from decimals, by the company that they keep."""

from __future__ import annotations

import numpy as np

from .cells import COMMA, POINT, Readings

_THOUSAND = 1000


def proven_marks(both: list[Readings]) -> set[int]:
    """Returns the decimal marks without which some cell would be no number."""
    return {
        POINT if comma is None else COMMA
        for point, comma in both
        if (point is None) != (comma is None)
    }


def looks_grouped(both: list[Readings]) -> bool:
    """Tells whether a column mixes whole numbers below 1000 with ones like 1.250, and no others.

    Decimals would not all have three places while their neighbours had none. Zero shows nothing,
    as it is often written bare.
    """
    point, comma = np.abs(np.array(both, dtype=float).reshape(-1, 2).T)
    whole = point[(point == comma) & (point > 0)]
    one_separator = (point > comma).any() != (point < comma).any()
    small = len(whole) and whole.max() < _THOUSAND
    return bool(one_separator and small and not proven_marks(both))


def looks_misread(numbers: np.ndarray) -> bool:
    """Tells whether (n,) stored numbers are what another program would make of a grouped column."""
    numbers = numbers[numbers > 0]
    split = numbers[numbers % 1 != 0]
    if not 0 < len(split) < len(numbers) or numbers.max() >= _THOUSAND or split.min() < 1:
        return False
    # One count in ten ends in 0, and has lost its third place.
    return bool((split.round(3) == split).all() and (split.round(2) != split).mean() >= 0.5)
