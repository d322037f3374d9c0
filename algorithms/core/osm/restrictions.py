"""Turn restrictions that bind a bus, each as a line through its junction."""

from __future__ import annotations

import itertools
import math
import re
from collections import defaultdict
from collections.abc import Iterator
from enum import Enum, auto
from typing import NamedTuple

import numpy as np

from ..feedback import Feedback
from ..text import clauses, listing, tr
from .blocks import NODE, WAY, Tags
from .box import metres_per_degree
from .highways import Highways
from .selection import Relation, Selection

_STRETCH = 20.0  # metres drawn of the from-way and the to-way: enough to tell them from others
_MOST_MEMBERS = 50  # real ones have up to about 15
_VEHICLES = (":bus", ":psv", ":motor_vehicle", ":vehicle", "")  # the most specific first
_EXEMPT = {"bus", "psv", "motor_vehicle"}
_KNOWN = re.compile(r"(no|only)_(left_turn|right_turn|straight_on|u_turn)|no_entry|no_exit")
_IDS_LISTED = 3

is_restriction_key = re.compile(r"type|except|restriction(:.*)?").fullmatch


class Restriction(NamedTuple):
    """A restriction is one turn that a bus may not make, or must make.

    A ``no_entry`` relation gives one for each from-way, and a ``no_exit`` for each to-way.
    """

    osm_id: int
    restriction: str  # such as no_left_turn or only_straight_on
    lonlat: np.ndarray  # (n, 2) in degrees: the ways' own vertices, in driving order
    via: tuple[int, int]  # the vertices at which the from-way ends and the to-way starts


class _Fault(Enum):
    MISSING = auto()
    SURPLUS = auto()
    NO_ROAD = auto()
    APART = auto()
    AMBIGUOUS = auto()
    UNKNOWN = auto()


class _BrokenError(Exception):
    def __init__(self, fault: _Fault) -> None:
        self.fault = fault


class _Path(NamedTuple):
    nodes: list[int]  # rows of the selection, or -1 for a node that is missing
    legal: bool  # whether it is driven with the one-way traffic


def is_restriction(tags: Tags) -> bool:
    return tags.get("type") in [f"restriction{vehicle}" for vehicle in _VEHICLES]


def read_restrictions(
    found: Selection, highways: Highways, clipped: bool, name: str, feedback: Feedback
) -> list[Restriction]:
    """Returns the turn restrictions that bind a bus, in order of id, and warns of broken ones.

    If the roads are ``clipped`` to a box, the restrictions that leave it are dropped.
    """
    restrictions: list[Restriction] = []
    broken: dict[_Fault, list[int]] = defaultdict(list)
    for relation in found.relations:
        feedback.check()
        value = _value_for_buses(relation.tags) if is_restriction(relation.tags) else None
        if value is None or (clipped and _leaves_box(relation, found, highways)):
            continue
        try:
            restrictions += list(_turns(relation, value, found, highways))
        except _BrokenError as error:
            broken[error.fault].append(relation.osm_id)
    if broken:
        feedback.warn(_warning(broken, name))
    return restrictions


def _value_for_buses(tags: Tags) -> str | None:
    """Returns a restriction's value, such as no_left_turn, or None if it does not bind a bus.

    One that holds at some hours counts as holding. What is said of a narrower class of vehicle
    overrides what is said of a wider one, be it a ban or an exception.
    """
    excepted = re.split(r"[;,\s]+", tags.get("except", "").lower())
    is_named = False  # by the relation's type, as a class that is narrower than this one
    for vehicle in _VEHICLES:
        if vehicle[1:] in _EXEMPT and vehicle[1:] in excepted and not is_named:
            return None
        is_named |= tags["type"] == f"restriction{vehicle}"
        always = tags.get(f"restriction{vehicle}", "").strip()
        at_times = re.findall(r"\b(\w+) *@", tags.get(f"restriction{vehicle}:conditional", ""))
        for value in (always, *at_times):
            # A ban on turning at a red light only makes the bus wait.
            if value not in ("", "none") and not value.endswith("_on_red"):
                return value
        if always:
            return None
    return None if any(key.startswith("restriction") and tags[key] for key in tags) else ""


def _leaves_box(relation: Relation, found: Selection, highways: Highways) -> bool:
    ways = [found.way(ref) for kind, ref, _ in relation.members if kind == WAY]
    nodes = [found.node(ref) for kind, ref, _ in relation.members if kind == NODE]
    inside = [
        highways.ways[way] for way in ways if way is not None and "highway" in found.way_tags[way]
    ]
    if inside:
        return not all(inside)
    return not any(highways.nodes[node] for node in nodes if node is not None)


def _turns(
    relation: Relation, value: str, found: Selection, highways: Highways
) -> Iterator[Restriction]:
    if not _KNOWN.fullmatch(value):
        raise _BrokenError(_Fault.UNKNOWN)
    if len(relation.members) > _MOST_MEMBERS:
        raise _BrokenError(_Fault.SURPLUS)
    from_ways, via_ways, to_ways = (_ways(relation, role, found) for role in ("from", "via", "to"))
    via_nodes = [ref for kind, ref, role in relation.members if (kind, role) == (NODE, "via")]
    if not (from_ways and to_ways and (via_ways or via_nodes)):
        raise _BrokenError(_Fault.MISSING)
    if len(via_nodes) + bool(via_ways) > 1:
        raise _BrokenError(_Fault.SURPLUS)
    if via_ways:
        vias = _chains(via_ways, found)
    elif (node := found.node(via_nodes[0])) is not None:
        vias = [_Path([node], True)]
    else:
        raise _BrokenError(_Fault.MISSING)
    from_ways, to_ways = _meeting(from_ways, vias, found), _meeting(to_ways, vias, found)
    if (len(from_ways) > 1 and value != "no_entry") or (len(to_ways) > 1 and value != "no_exit"):
        raise _BrokenError(_Fault.SURPLUS)

    for from_way, to_way in itertools.product(from_ways, to_ways):
        turns_back = from_way == to_way and not via_ways and value.endswith("u_turn")
        before, via, after = _movement(from_way, vias, None if turns_back else to_way, found)
        if before == after and value.startswith("only_") and not turns_back:
            raise _BrokenError(_Fault.AMBIGUOUS)
        before, after = (_stretch(nodes, found, highways) for nodes in (before, after))
        lonlat = found.lonlat[before[:0:-1] + via + after[1:]]
        yield Restriction(
            relation.osm_id, value, lonlat, (len(before) - 1, len(lonlat) - len(after))
        )


def _ways(relation: Relation, wanted: str, found: Selection) -> list[int]:
    ways = []
    for kind, ref, role in relation.members:
        if (kind, role) == (WAY, wanted):
            way = found.way(ref)
            if way is None or len(found.refs[found.run(way)]) < 2:
                raise _BrokenError(_Fault.MISSING)
            if not found.way_tags[way].get("highway"):
                raise _BrokenError(_Fault.NO_ROAD)
            ways.append(way)
    return ways


def _meeting(ways: list[int], vias: list[_Path], found: Selection) -> list[int]:
    """Returns the ways that reach the via. A split member often leaves both halves as members."""
    ends = [via.nodes[0] for via in vias]
    meeting = [way for way in ways if np.isin(ends, found.nodes[found.run(way)]).any()]
    if not meeting:
        raise _BrokenError(_Fault.APART)
    return meeting


def _both_ways(way: int, found: Selection) -> tuple[_Path, _Path]:
    """Returns a way's nodes as drawn and reversed, and whether one-way rules allow each.

    Bus lanes do not count: the mapper had other traffic in mind.
    """
    tags, nodes = found.way_tags[way], found.nodes[found.run(way)].tolist()
    implied = tags.get("junction") in ("roundabout", "circular") or tags["highway"] == "motorway"
    oneway = tags.get("oneway", "yes" if implied else "no")
    return (
        _Path(nodes, oneway not in ("-1", "reverse")),
        _Path(nodes[::-1], oneway not in ("yes", "1", "true")),
    )


def _chains(ways: list[int], found: Selection) -> list[_Path]:
    """Returns the via ways joined end to end, in each direction."""
    paths = [(way, path) for way in ways for path in _both_ways(way, found)]
    if any(-1 in path.nodes for _, path in paths):
        raise _BrokenError(_Fault.MISSING)
    chains = []
    for start in sorted({path.nodes[0] for _, path in paths}):
        chain, left = _Path([start], True), paths
        while len(onward := [one for one in left if one[1].nodes[0] == chain.nodes[-1]]) == 1:
            way, path = onward[0]
            chain = _Path(chain.nodes + path.nodes[1:], chain.legal and path.legal)
            left = [one for one in left if one[0] != way]
        if not left:
            chains.append(chain)
    return chains


def _arms(way: int, node: int, found: Selection, *, arriving: bool) -> list[_Path]:
    """Returns the stretches of a way that lead from one of its nodes, each listed from there."""
    along, against = _both_ways(way, found)
    arms = []
    for path, opposite in ((along, against), (against, along)):
        # A ring passes its node twice; a way that does so more often is ambiguous already.
        passes = [at for at, one in enumerate(path.nodes[:-1]) if one == node][:2]
        arms += [_Path(path.nodes[at:], (opposite if arriving else path).legal) for at in passes]
    return arms


def _movement(
    from_way: int, vias: list[_Path], to_way: int | None, found: Selection
) -> list[list[int]]:
    """Returns the nodes before, of and after the via. With no ``to_way`` the bus turns back."""
    options = []
    for via in vias:
        for before in _arms(from_way, via.nodes[0], found, arriving=True):
            afters = [before]
            if to_way is not None:
                afters = _arms(to_way, via.nodes[-1], found, arriving=False)
            options += [(before, via, after) for after in afters]
    if not options:
        raise _BrokenError(_Fault.APART)
    if len(options) > 1:
        options = [option for option in options if all(path.legal for path in option)]
    if len(options) != 1:
        raise _BrokenError(_Fault.AMBIGUOUS)
    return [path.nodes for path in options[0]]


def _stretch(nodes: list[int], found: Selection, highways: Highways) -> list[int]:
    """Returns the first segment's nodes, and more until they run far enough or reach a junction."""
    if nodes[1] < 0:
        raise _BrokenError(_Fault.MISSING)
    scale = metres_per_degree(found.lonlat[nodes[0], 1])
    kept, length = nodes[:1], 0.0
    for node in itertools.takewhile(lambda node: node >= 0, nodes[1:]):
        length += math.hypot(*(found.lonlat[node] - found.lonlat[kept[-1]]) * scale)
        kept.append(node)
        if length >= _STRETCH or highways.junctions[node]:
            break
    return kept


def _warning(broken: dict[_Fault, list[int]], name: str) -> str:
    wordings = {
        _Fault.MISSING: tr("{count} with a member missing ({ids})"),
        _Fault.SURPLUS: tr("{count} with too many members ({ids})"),
        _Fault.NO_ROAD: tr("{count} on a way that is not a road ({ids})"),
        _Fault.APART: tr("{count} whose members do not connect ({ids})"),
        _Fault.AMBIGUOUS: tr("{count} whose direction is ambiguous ({ids})"),
        _Fault.UNKNOWN: tr("{count} with an unknown value ({ids})"),
    }
    causes = [
        wording.format(count=len(broken[fault]), ids=listing(broken[fault], _IDS_LISTED))
        for fault, wording in wordings.items()
        if fault in broken
    ]
    return tr(
        "Turn restrictions of {file} that are broken and are ignored: {count}. Of those, "
        "{causes}. Look up these relations on openstreetmap.org if they are near your line."
    ).format(count=sum(map(len, broken.values())), file=name, causes=clauses(causes))
