"""Classes of road, and how freely a bus may use each."""

from __future__ import annotations

import re
from collections.abc import Collection

NO_ROAD, CLOSED, MINOR, MAIN = range(4)

_MAIN = ("motorway", "trunk", "primary", "secondary", "tertiary", "unclassified", "road")
BUS_ONLY = frozenset({"busway", "bus_guideway"})
MOTORWAYS = frozenset({"motorway", "motorway_link"})
_MINOR = ("residential", "living_street", "service", "unknown")
_FOR_VEHICLES = BUS_ONLY | {*_MINOR, *_MAIN, *(f"{name}_link" for name in _MAIN)}
_PATHS = frozenset(
    {"footway", "path", "steps", "pedestrian", "cycleway", "bridleway", "corridor", "track"}
    | {"platform", "bus_stop", "elevator", "crossing", "sidewalk", "services", "rest_area"}
    | {f"track_grade{grade}" for grade in range(1, 6)}
)
OUT_OF_USE = frozenset(
    {"construction", "proposed", "planned", "abandoned", "disused", "razed", "no"}
    | {"raceway", "escape", "emergency_bay", "via_ferrata"}
)
KNOWN = _FOR_VEHICLES | _PATHS | OUT_OF_USE


def mostly_known(classes: Collection[str]) -> bool:
    """Tells whether most of a field's distinct values are OpenStreetMap's words."""
    return 2 * len(KNOWN.intersection(classes)) > len(classes)


def main_classes(chosen: str) -> frozenset[str]:
    """Returns the classes open to buses, given the text of ROAD_CLASSES."""
    listed = [word.strip().lower() for word in re.split("[,;]", chosen) if word.strip()]
    wanted = [word.lstrip("+ ") for word in listed]
    if not listed or listed[0].startswith("+"):
        wanted += _MAIN
    return BUS_ONLY | {*wanted, *(f"{name}_link" for name in wanted)}


def class_use(classes: Collection[str], main: Collection[str], unknown: int) -> int:
    """Returns the use of a road's worst class. ``unknown`` is for a class not OpenStreetMap's."""

    def use(name: str) -> int:
        if name in main:
            return MAIN
        if name in _FOR_VEHICLES:
            return MINOR
        return NO_ROAD if name in KNOWN else unknown

    return min(map(use, classes), default=unknown)
