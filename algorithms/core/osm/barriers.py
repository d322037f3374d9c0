"""The nodes on roads that stop a bus, or limit its size."""

from __future__ import annotations

from typing import NamedTuple

from ..feedback import Feedback
from ..roads.dimensions import bus_limits
from ..roads.tags.keys import SIZE_LIMITS
from .blocks import TagFilter, Tags
from .highways import Highways
from .selection import Selection

BARRIER_TAGS: TagFilter = dict.fromkeys(["barrier", *SIZE_LIMITS])
BARRIER_KEYS = ("barrier", "locked")  # beside the access and limits that roads have

# Any other value, such as a gate, a toll booth, a cattle grid or a kerb, opens or is driven over.
_SOLID = {
    *("bollard", "block", "jersey_barrier", "planter", "log", "debris", "tank_trap", "yes"),
    *("chain", "rope", "bar", "barrier_board", "delineators", "cycle_barrier", "chicane"),
    *("motorcycle_barrier", "stile", "horse_stile", "turnstile", "full-height_turnstile"),
    *("kissing_gate", "wicket_gate", "kent_carriage_gap", "fence", "wall", "retaining_wall"),
    *("city_wall", "hedge", "ditch", "guard_rail", "handrail", "cable_barrier"),
}
_FOR_BUSES = {"bus_trap", "sump_buster"}  # built to stop cars and let buses by
_ALLOWED = {
    *("yes", "designated", "permissive", "official", "bus", "psv"),
    *("destination", "customers", "delivery"),
}
BARRED = {"no", "private", "permit", "military", "emergency", "agricultural", "forestry"}


class BarrierNode(NamedTuple):
    """A barrier node is a point on a road that stops a bus, or limits its size."""

    osm_id: int
    lonlat: tuple[float, float]
    barrier: str  # the tag's value; blank for a node that has only a limit
    blocks: bool  # whether it stops a bus of any size
    height: float | None  # metres
    width: float | None  # metres
    weight: float | None  # tonnes


def read_barriers(found: Selection, highways: Highways, feedback: Feedback) -> list[BarrierNode]:
    """Returns the barriers on roads, in order of id, without those that any bus may pass."""
    barriers = []
    for osm_id, tags in sorted(found.node_tags.items()):
        feedback.check()
        node = found.node(osm_id)
        if highways.nodes[node]:
            blocks, limits = _blocks_buses(tags), bus_limits(tags)
            if blocks or any(limits):
                lon, lat = found.lonlat[node].tolist()
                barriers.append(
                    BarrierNode(osm_id, (lon, lat), tags.get("barrier", ""), blocks, *limits)
                )
    return barriers


def _blocks_buses(tags: Tags) -> bool:
    kinds = values_of(tags, "barrier") - {"no"}
    if not kinds:
        return False
    if (closed := barred(tags, "bus", "psv")) is not None:
        return closed
    if kinds <= _FOR_BUSES:
        return False
    if tags.get("locked") == "yes":
        return True
    if (closed := barred(tags, "motor_vehicle", "vehicle", "access")) is not None:
        return closed
    return bool(kinds & _SOLID)


def barred(tags: Tags, *keys: str) -> bool | None:
    """Tells whether the first of these keys with a known value bars entry; None if none has one."""
    for key in keys:
        if values := values_of(tags, key) & (_ALLOWED | BARRED):
            return not values & _ALLOWED
    return None


def values_of(tags: Tags, key: str) -> set[str]:
    return {value.strip() for value in tags.get(key, "").lower().split(";")} - {""}
