"""Who may use a road: a bus, in each direction, and someone on foot."""

from __future__ import annotations

from collections.abc import Collection

from . import keys
from .classes import BUS_ONLY, CLOSED, MAIN, MINOR, MOTORWAYS, NO_ROAD, OUT_OF_USE
from .direction import BOTH, Ways, bus_ways, is_exempt
from .values import Tags, always, each, is_set, parts, sometimes

# What a value grants, from the least to the most, for a bus.
_BARRED, _LOCAL, _OPEN, _BUSES_ONLY = range(4)
_VALUES = {
    _BARRED: (
        *("no", "false", "private", "permit", "restricted", "military", "emergency"),
        *("agricultural", "forestry", "residents", "employees", "staff", "police", "disabled"),
        *("taxi", "hgv", "goods", "hov", "license", "licence", "closed", "use_sidepath"),
    ),
    _LOCAL: ("destination", "customers", "delivery", "visitors", "discouraged", "unsuitable"),
    _OPEN: ("yes", "true", "designated", "official", "permissive", "public", "lane"),
    _BUSES_ONLY: ("bus", "psv"),
}
_GRANTS = {value: grant for grant, values in _VALUES.items() for value in values}
# Closed to cars by their class, but wide enough for a bus that is let in.
_OPENED_BY_A_SIGN = frozenset({"pedestrian", "track"})


def bus_use(tags: Tags, kinds: Collection[str], use: int, traffic: Ways) -> tuple[int, Ways]:
    """Returns how freely a bus may use a road, and in which directions.

    ``use`` is that of the road's class, and ``traffic`` the ways that the one-way tags leave.
    """
    own = bus_ways(tags, traffic)
    uses = {way: _use_one_way(tags, kinds, use, way, way in own) for way in traffic | own}
    if not uses:
        return min(use, CLOSED), BOTH  # its direction changes, and the existing line may know when
    # A road has one use, so a direction that is restricted more than the other is left out.
    least = min(max(uses.values()), max(use, CLOSED))
    ways = frozenset(way for way in uses if uses[way] >= least)
    return min(uses[way] for way in ways), ways


def is_walkable(tags: Tags, kinds: Collection[str]) -> bool:
    """Tells whether someone on foot may use a road.

    Limits at some hours are left out, since they mostly close a path for the night.
    """
    foot = [grant for grant in map(_grant, always(tags, "foot")) if grant is not None]
    # The path that must be used runs beside the road, whether or not the layer has it.
    if foot and each(tags, "foot") != {"use_sidepath"}:
        return min(foot) != _BARRED
    if {_BARRED, _BUSES_ONLY}.intersection(map(_grant, always(tags, "access"))):
        return False
    if not OUT_OF_USE.isdisjoint(kinds):
        return False
    for_motors = is_set(tags, "motorroad") or not (MOTORWAYS | BUS_ONLY).isdisjoint(kinds)
    return not for_motors or bool(each(tags, "sidewalk") & {"both", "left", "right", "yes"})


def is_busway(tags: Tags, kinds: Collection[str], use: int) -> bool:
    """Tells whether buses have a road to themselves, at least at times. ``use`` is theirs."""
    cars = _decided(tags, (*keys.GENERAL_MODES, "motorcar"), None, None)
    by_class = "pedestrian" in kinds or not BUS_ONLY.isdisjoint(kinds)
    return use == MAIN and (by_class or cars in (_BARRED, _BUSES_ONLY))


def unread_access(tags: Tags) -> set[str]:
    found = each(tags, *keys.GENERAL_MODES, *keys.BUS_MODES, *keys.BY_HEADING)
    return found - _GRANTS.keys() - {"unknown"}


def _use_one_way(tags: Tags, kinds: Collection[str], use: int, way: str, has_lane: bool) -> int:
    general = _decided(tags, keys.GENERAL_MODES, None if is_exempt(tags) else way, None)
    if general is None and "emergency_access" in each(tags, "service"):
        general = _BARRED
    invited = has_lane or general == _BUSES_ONLY or not BUS_ONLY.isdisjoint(kinds)
    bus = _decided(tags, keys.BUS_MODES, way, _OPEN if invited else None)
    named = invited or each(tags, *_keys(keys.BUS_MODES, way)) & _GRANTS.keys()
    if bus == _BARRED or (not named and general == _BARRED):
        return min(use, CLOSED)
    if not named:
        return min(use, MINOR) if general == _LOCAL else use
    # From here on buses are let in, if only to a destination: they have one in their stops.
    cars = _decided(tags, ("motorcar",), None, general)
    by_sign = bool(kinds) and _OPENED_BY_A_SIGN.issuperset(kinds)
    designated = "designated" in (each(tags, "bus") or each(tags, "psv"))
    reserved = cars in (_BARRED, _BUSES_ONLY) or designated
    return MAIN if by_sign or (reserved and use > NO_ROAD) else use


def _keys(modes: tuple[str, ...], way: str | None) -> list[str]:
    return [key for mode in modes for key in ([mode, f"{mode}:{way}"] if way else [mode])]


def _decided(tags: Tags, modes: tuple[str, ...], way: str | None, grant: int | None) -> int | None:
    """Returns what the most particular key grants, else ``grant``. Conditions only take away."""
    for key in _keys(modes, way):
        stated = [found for found in map(_grant, always(tags, key)) if found is not None]
        grant = min(stated, default=grant)
        for found in map(_grant, sometimes(tags, key)):
            if found is not None and found < (_OPEN if grant is None else grant):
                grant = found
    return grant


def _grant(value: str) -> int | None:
    """Returns what an access value grants, or None if it is not known.

    Each part of ``a;b`` lets more in, unless one of them says that nobody may.
    """
    found = parts(value)
    grant = max((_GRANTS[part] for part in found if part in _GRANTS), default=None)
    return _BARRED if grant != _BUSES_ONLY and {"no", "private"}.intersection(found) else grant
