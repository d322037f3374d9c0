"""Which ways along a road a bus may drive."""

from __future__ import annotations

import re
from collections.abc import Collection, Mapping

from . import keys
from .values import Tags, always, each, parts, sometimes

Ways = frozenset[str]  # of keys.HEADINGS
FORWARD, BACKWARD = (frozenset({way}) for way in keys.HEADINGS)
BOTH = FORWARD | BACKWARD
NEITHER: Ways = frozenset()

_YES, _NO = ("yes", "y", "1", "true", "t"), ("no", "n", "0", "false", "f")
_FORWARD = (
    *("ft", "forward", "forwards", "fwd", "fw", "fromto", "with", "positive", "oneway"),
    *("indirection", "samedirection", "sensdirect", "direct", "h"),
)
_BACKWARD = (
    *("-1", "tf", "backward", "backwards", "bwd", "bw", "tofrom", "against", "negative"),
    *("reverse", "reversed", "inoppositedirection", "oppositedirection", "sensinverse", "inverse"),
)
_BOTH = (
    *("b", "both", "bothways", "bothdirections", "twoway", "tw", "bidirectional"),
    *("doublesens", "double", "alternating"),
)
_NEITHER = ("reversible", "closed", "closedinbothdirections", "nv")
WORDS = {
    word: ways
    for group, ways in (
        (_YES + _FORWARD, FORWARD),
        (_BACKWARD, BACKWARD),
        (_NO + _BOTH, BOTH),
        (_NEITHER, NEITHER),
    )
    for word in group
}

# Names of one-way fields in letters alone, the likeliest first. The vague ones have other uses.
FIELDS = (
    *("oneway", "isoneway", "onewaydir", "onewaycode", "onewayind", "dirtravel", "diroftravel"),
    *("diroftrav", "traveldir", "traveldirection", "directionoftravel", "trafdir", "trafficdir"),
    *("trafficdirection", "directionality", "directiona", "sensdecirculation", "sensunique"),
    *("einbahn", "einbahnstrasse", "rijrichtng", "sentidounico", "sensounico"),
)
VAGUE_FIELDS = ("direction", "dir", "dircode", "flow", "flowdir", "trafficflow", "sens", "sentido")


def word(value: str) -> str:
    """Returns a value without its spaces and punctuation, but with its sign."""
    return re.sub(r"[\s_+]|(?<=.)-", "", value)


def field_words(values: Collection[str], *, from_to: bool) -> dict[str, Ways]:
    """Returns what each word means in a field with these distinct values, "" for an empty one.

    A letter means what its company suggests. With ``from_to``, F and T are known to be directions.
    """
    found = dict(WORDS)
    says_both = any(value in _BOTH for value in values)
    if "w" in values and set(values) <= {"w", "a", "t", "p", ""}:
        found |= {"w": FORWARD, "a": BACKWARD, "t": BOTH, "p": NEITHER}  # with, against, two-way
    elif from_to or says_both:
        found |= {"f": FORWARD, "t": BACKWARD}
    if ("ft" in values or "tf" in values) and (says_both or "" in values) and "y" not in values:
        found["n"] = NEITHER  # no travel, as in ArcGIS
    return found


def tells_directions(values: Collection[str]) -> bool:
    """Tells whether these distinct values can only be a one-way field's."""
    given = set(values) - {""}
    return given <= WORDS.keys() and not given <= {*_YES, *_NO}


def traffic_ways(tags: Tags, meanings: Mapping[str, Ways], *, implied: bool) -> Ways:
    """Returns the ways that the one-way tags leave a bus. A rule for some times always holds."""
    ways = FORWARD if implied else BOTH
    for key in keys.ONEWAYS:
        if stated := _meant(always(tags, key), meanings):
            ways = BOTH.intersection(*stated)
        ways = ways.intersection(*_meant(sometimes(tags, key), meanings))
    return ways


def bus_ways(tags: Tags, traffic: Ways) -> Ways:
    """Returns the ways in which buses have their own lane or permission, even against traffic."""
    against = "forward" if traffic == BACKWARD else "backward"
    ways = set()
    for way in keys.HEADINGS:
        counts = each(tags, *keys.LANE_COUNTS[way])
        lanes = {lane for value in each(tags, *keys.LANE_LISTS[way]) for lane in value.split("|")}
        leave = lanes | each(tags, *(f"{mode}:{way}" for mode in keys.BUS_MODES))
        if leave & {"yes", "designated", "official", "permissive", "lane", "true"} or any(
            count.isdigit() and count != "0" for count in counts
        ):
            ways.add(way)
    opposite = any(value.startswith("opposite") for value in each(tags, *keys.BUSWAYS))
    if opposite or "opposite_share_busway" in each(tags, *keys.CYCLEWAYS):
        ways.add(against)
    if each(tags, *keys.BUSWAY_ONEWAYS) & {"-1", "no"}:
        ways.add("backward")
    # A one-way tag for buses themselves has the last word.
    return frozenset(ways) & traffic if _meant(_own_oneways(tags), WORDS) else frozenset(ways)


def is_exempt(tags: Tags) -> bool:
    """Tells whether buses are told that the road is two-way for them."""
    return set(_meant(_own_oneways(tags), WORDS)) == {BOTH}


def unread_oneways(tags: Tags, meanings: Mapping[str, Ways]) -> set[str]:
    return {value for value in each(tags, *keys.ONEWAYS) if word(value) not in meanings}


def closing_oneways(tags: Tags, meanings: Mapping[str, Ways]) -> set[str]:
    """Returns a road's one-way values if they leave it no direction, and otherwise none."""
    return set() if traffic_ways(tags, meanings, implied=False) else each(tags, *keys.ONEWAYS)


def _own_oneways(tags: Tags) -> list[str]:
    return always(tags, "oneway:bus") or always(tags, "oneway:psv")


def _meant(values: list[str], meanings: Mapping[str, Ways]) -> list[Ways]:
    found = [word(part) for value in values for part in parts(value)]
    return [meanings[value] for value in found if value in meanings]
