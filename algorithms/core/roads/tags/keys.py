"""The OpenStreetMap keys that are read, and the fields that hold them."""

from __future__ import annotations

import re
from collections.abc import Iterable

HEADINGS = ("forward", "backward")
# From the general to the particular, which overrides it.
GENERAL_MODES, BUS_MODES = ("access", "vehicle", "motor_vehicle"), ("psv", "bus")
ONEWAYS = ("oneway", "oneway:vehicle", "oneway:motor_vehicle", "oneway:psv", "oneway:bus")
BY_HEADING = tuple(f"{mode}:{way}" for mode in GENERAL_MODES + BUS_MODES for way in HEADINGS)

_SIDES = ("", ":left", ":right", ":both")
BUSWAYS = tuple(f"busway{side}" for side in _SIDES)
BUSWAY_ONEWAYS = tuple(f"{key}:oneway" for key in BUSWAYS)
CYCLEWAYS = tuple(f"cycleway{side}" for side in _SIDES)
LANE_COUNTS = {way: tuple(f"lanes:{mode}:{way}" for mode in BUS_MODES) for way in HEADINGS}
LANE_LISTS = {way: tuple(f"{mode}:lanes:{way}" for mode in BUS_MODES) for way in HEADINGS}

RESTRICTIONS = (*GENERAL_MODES, *BUS_MODES, *BY_HEADING, *ONEWAYS)
SPEED_LIMITS = ("maxspeed", *(f"maxspeed:{way}" for way in HEADINGS))
_PLAIN = (
    *("highway", "junction", "bridge", "tunnel", "layer", "service", "motorroad", "motorcar"),
    *("foot", "sidewalk", *SPEED_LIMITS, *BUSWAYS, *BUSWAY_ONEWAYS, *CYCLEWAYS),
    *(key for way in HEADINGS for key in LANE_COUNTS[way] + LANE_LISTS[way]),
)
# A conditional value is known by its @, so it is kept under the plain key.
KEYS = {key: key for key in _PLAIN + RESTRICTIONS}
KEYS |= {f"{key}:conditional": key for key in RESTRICTIONS}
SIZE_LIMITS = tuple(
    f"{limit}{vehicle}{time}"
    for limit in ("maxheight", "maxwidth", "maxweight")
    for vehicle in ("", ":physical", ":psv", ":bus")
    for time in ("", ":conditional")
)
KEYS |= {key: key for key in SIZE_LIMITS}

PACKED_FIELDS = ("other_tags", "all_tags", "tags", "osm_tags", "tags_json", "hstore")
SHAPEFILE_NAME = 10  # characters


def spelling(name: str) -> str:
    """Returns a name without what formats change in it: letter case and punctuation."""
    return re.sub(r"\W", "_", name.strip().lower())


_SPELLED = {spelling(name): key for name, key in KEYS.items()}


def tag_fields(fields: Iterable[str]) -> dict[str, str]:
    """Returns the key that each field holds, for those that hold one."""
    names = {field: spelling(field) for field in fields}
    found = {field: _key(_uncounted(name, names.values())) for field, name in names.items()}
    return {field: key for field, key in found.items() if key}


def clashing_fields(fields: Iterable[str]) -> list[str]:
    """Returns the tags' fields that a shapefile numbered, as their names began like another's."""
    return [field for field in tag_fields(fields) if _is_numbered(spelling(field))]


def _is_numbered(name: str) -> bool:
    return bool(re.fullmatch(r".{8}[_\d]\d", name))


def _uncounted(name: str, names: Iterable[str]) -> str:
    """Returns the name that a numbered field clashed with: ``motor_vehi`` for ``motor_ve_1``.

    A name that is not numbered, or has no single such match, is returned as it is.
    """
    if not _is_numbered(name):
        return name
    alike = [n for n in names if len(n) == SHAPEFILE_NAME and n[:8] == name[:8]]
    firsts = [n for n in alike if not _is_numbered(n)]
    return firsts[0] if len(firsts) == 1 else name


def _key(name: str) -> str | None:
    if name in _SPELLED or len(name) != SHAPEFILE_NAME:
        return _SPELLED.get(name)
    keys = sorted({key for whole, key in _SPELLED.items() if whole.startswith(name)}, key=len)
    # A name cut before its direction, like lanes:bus:, could mean either.
    return keys[0] if keys and all(key.startswith(keys[0]) for key in keys) else None
