"""Breeds routes for the gap in a network: moves make them, and a turn screens them."""

from __future__ import annotations

from collections.abc import Callable, Sequence

import numpy as np

from ..feedback import Feedback
from .moves import Moves
from .routes import Route

_GENERATIONS = (36, 18, 18)  # routes that are screened, each time from the best so far
_PARENTS = 3
_MOST_STALE = 40  # moves in a row that find nothing new, as on a few streets
_TRIES = 8  # moves for each route that is worth screening, before giving up


def bred(
    moves: Moves,
    parents: Sequence[Route],
    others: Sequence[Route],
    screen: Callable[[Route], float],
    feedback: Feedback,
    *,
    joining: bool = False,
) -> list[Route]:
    """Returns the routes that were found, best first. ``screen`` gives an unfit one minus infinity.

    With no ``parents`` a route is invented. ``joining``, the first moves mostly join two.
    """
    merits = {route: screen(route) for route in dict.fromkeys(parents)}
    for wanted in _GENERATIONS:
        stale = 0
        for _ in range(_TRIES * wanted):
            feedback.check()
            route = moves.next_route(parents, others, joining=joining)
            stale = stale + 1 if route is None or route in merits else 0
            if stale > _MOST_STALE:
                break
            if route and route not in merits:
                merits[route] = screen(route)
                wanted -= bool(np.isfinite(merits[route]))
                if not wanted:
                    break
        best = sorted(
            filter(lambda route: np.isfinite(merits[route]), merits),
            key=lambda route: -merits[route],
        )
        parents, joining = best[:_PARENTS] or parents, joining and not best
    return best
