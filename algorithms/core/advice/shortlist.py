"""The few of a line's options that are worth a name."""

from __future__ import annotations

from .. import roles
from .access import OptionAccess
from .judge import Option
from .levels import LEVELS


def name_the_best(
    options: list[Option], advised: Option | None, access: OptionAccess | None
) -> None:
    """Gives their roles to the advice, to the best of each level, and to the best for journeys."""
    if advised:
        advised.route.roles += (roles.ADVISED,)
    for level in LEVELS:
        if own := [each for each in options if each.level is level]:
            best = max(own, key=lambda each: (each is advised, each.beats_today, each.margin))
            best.route.roles += (level.role,)
    if access and (trips := {each.trip: each for each in options if each.trip}):
        changes = dict(zip(trips, access.of(list(trips))))
        rivals = [trip for trip, each in trips.items() if each.route.roles]
        rivals.append(max(trips, key=lambda trip: changes[trip].access))
        best = trips[max(rivals, key=lambda trip: access.rerun(trip).access)]
        best.route.roles += (roles.BEST_FOR_JOURNEYS,)
