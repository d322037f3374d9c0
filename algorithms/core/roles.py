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

ROLES = (BEST, BALANCED, SHORTEST, MOST_PEOPLE, MOST_PLACES)  # in order of precedence


def precedence(roles: Iterable[str]) -> int:
    """A sort key: the route to look at first has the least, and one with no role the most."""
    return min(map(ROLES.index, roles), default=len(ROLES))


def role_label(role: str) -> str:
    return {
        BEST: tr("Best against the existing line"),
        BALANCED: tr("Balanced"),
        SHORTEST: tr("Shortest"),
        MOST_PEOPLE: tr("Most people"),
        MOST_PLACES: tr("Most places"),
    }[role]
