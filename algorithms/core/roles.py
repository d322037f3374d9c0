"""The roles that put a route on the shortlist."""

from __future__ import annotations

from collections.abc import Iterable

from .text import tr

# These values are stored in users' layers, so they never change and are never translated.
BEST = "best against the existing line"
BALANCED = "balanced"
SHORTEST = "shortest"
MOST_PEOPLE = "most people"
MOST_PLACES = "most places"
ADVISED = "advised"
BEST_STANDING = "best with standing stops"
BEST_MODEST = "best modest change"
BEST_FREE_HAND = "best with a free hand"
BEST_FOR_JOURNEYS = "best for journeys"

# Each in order of precedence. A front has the first kind, and advice the second.
FRONT_ROLES = (BEST, BALANCED, SHORTEST, MOST_PEOPLE, MOST_PLACES)
ADVICE_ROLES = (ADVISED, BEST_STANDING, BEST_MODEST, BEST_FREE_HAND, BEST_FOR_JOURNEYS)
ROLES = (*FRONT_ROLES, *ADVICE_ROLES)


def precedence(roles: Iterable[str]) -> int:
    """Returns a sort key: least for the route to look at first, and most for one with no role."""
    return min(map(ROLES.index, roles), default=len(ROLES))


def role_label(role: str) -> str:
    return {
        BEST: tr("Best against the existing line"),
        BALANCED: tr("Balanced"),
        SHORTEST: tr("Shortest"),
        MOST_PEOPLE: tr("Most people"),
        MOST_PLACES: tr("Most places"),
        ADVISED: tr("Advised"),
        BEST_STANDING: tr("Best with existing stops"),
        BEST_MODEST: tr("Best modest change"),
        BEST_FREE_HAND: tr("Best with a free hand"),
        BEST_FOR_JOURNEYS: tr("Best for journeys"),
    }[role]
