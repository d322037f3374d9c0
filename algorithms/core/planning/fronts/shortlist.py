"""The few routes of a front that are worth a name."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Protocol, TypeVar

import numpy as np

from ...errors import UserError
from ...objectives import OBJECTIVES, SIGNS, percent_gains
from ...roles import BALANCED, BEST, ROLES, precedence
from ...search.dominance import beats, extremes
from ...text import listing, tr


class _Numbered(Protocol):
    number: int
    roles: tuple[str, ...]


AnyRoute = TypeVar("AnyRoute", bound=_Numbered)


def chosen_route(routes: Sequence[AnyRoute], number: int | None) -> AnyRoute:
    """Returns the route with this PathIndex.

    With no number, it is the first on the shortlist, or else the first of all.
    """
    if number is None:
        return min(routes, key=lambda route: precedence(route.roles))
    numbers = [route.number for route in routes]
    if number not in numbers:
        text = tr("There is no option {number}. Set PATH_INDEX to one of these: {numbers}.")
        raise UserError(text.format(number=number, numbers=listing(numbers)))
    return routes[numbers.index(number)]


def shortlist(
    scores: np.ndarray, base: np.ndarray | None, balance: Sequence[float]
) -> dict[int, tuple[str, ...]]:
    """Returns the roles of those rows of a front's scores that have any.

    ``base`` is the existing line's score, and ``balance`` has a weight for each objective.
    """
    counted = scores.any(axis=0)  # with no places, say, no route has the most
    picks = {
        each.role: row for each, row, some in zip(OBJECTIVES, extremes(scores), counted) if some
    }
    picks[BALANCED] = _nearest_to_ideal(scores, balance)
    if base is not None and len(better := np.flatnonzero(beats(scores, base))):
        picks[BEST] = int(better[_largest_least_gain(scores[better], base)])
    return {row: tuple(role for role in ROLES if picks.get(role) == row) for row in picks.values()}


def _nearest_to_ideal(scores: np.ndarray, balance: Sequence[float]) -> int:
    """Returns the row nearest to an ideal route, which is the best on everything.

    Each objective is scaled to the front's range.
    """
    merit = scores * SIGNS
    spread = np.ptp(merit, axis=0)
    shortfall = (merit.max(axis=0) - merit) / np.where(spread > 0, spread, 1)
    return int((shortfall**2 @ np.array(balance)).round(9).argmin())


def _largest_least_gain(scores: np.ndarray, base: np.ndarray) -> int:
    """Returns the row whose least gain over ``base`` is the largest.

    That route gains on every objective if any route does. Ties go to the largest sum of gains.
    """
    gains = percent_gains(scores, base)[:, base != 0]
    return int(np.lexsort((gains.sum(axis=1), gains.min(axis=1).round(9)))[-1])
