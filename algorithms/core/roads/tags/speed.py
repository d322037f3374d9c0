"""Whether traffic on a road is too fast for a bus stop at the kerb."""

from __future__ import annotations

import re
from collections.abc import Collection

from . import keys
from .values import Tags, each, is_set

FASTEST_FOR_A_STOP = 70.0  # km/h; above it a stop needs a lay-by and a safe crossing

_MILE = 1.609344  # km
_FIGURE = re.compile(r"(\d{1,3}(?:\.\d+)?) ?(mph)?")
# A country's usual limit, as in ES:urban or GB:nsl_single.
_IN_TOWN = re.compile(r"urban|living_street|restricted|walk")
_OPEN_ROAD = re.compile(r"rural|nsl|national|trunk|motorway|expressway|none")


def is_fast(tags: Tags, kinds: Collection[str]) -> bool:
    """Tells whether a road is too fast for a stop, going by its highest speed limit.

    With no limit that can be read, it goes by whether the road is built for speed.
    """
    limits = {_is_high(value) for value in each(tags, *keys.SPEED_LIMITS)} - {None}
    if limits:
        return any(limits)
    return not {"motorway", "trunk"}.isdisjoint(kinds) or is_set(tags, "motorroad")


def _is_high(limit: str) -> bool | None:
    if figure := _FIGURE.search(limit):
        speed = float(figure[1]) * (_MILE if figure[2] else 1)
        return speed > FASTEST_FOR_A_STOP if speed else None  # Geofabrik writes 0 for unknown
    if _IN_TOWN.search(limit):
        return False
    return True if _OPEN_ROAD.search(limit) else None
