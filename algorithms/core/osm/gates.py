"""The nodes on streets and paths that stop someone on foot, and the ways that each closes."""

from __future__ import annotations

import re
from collections import defaultdict

import numpy as np

from ..feedback import Feedback
from ..roads.tags.classes import MINOR, NO_ROAD, class_use
from .barriers import BARRED, barred, values_of
from .blocks import TagFilter, Tags
from .box import metres_per_degree
from .highways import Highways
from .selection import Selection

GATE_TAGS: TagFilter = {"access": BARRED, "foot": BARRED, "locked": {"yes"}}
GATE_KEYS = ("railway", "crossing")  # beside those of barriers and roads
GATES = "gates"  # the field of a road that lists them, as "longitude latitude;..."

_WALLS = {"wall", "fence", "retaining_wall", "city_wall", "hedge"}
# Even when locked, these are walked past or stepped over.
_FOR_VEHICLES = {"bollard", "block", "chain", "rope", "bar", "lift_gate", "swing_gate"}
_INSIDE = 0.5  # metres from its node that a gate is put, so that it is on one way of a junction
_POSITION = re.compile(r"(-?\d{1,3}\.\d{7}) (-?\d{1,2}\.\d{7})")

_Arm = tuple[tuple[int, int], int, int]  # a segment's rank, its vertex at the gate, and its other


def read_gates(found: Selection, highways: Highways, feedback: Feedback) -> dict[int, str]:
    """Returns the text of the field ``GATES`` for each line that has any."""
    closed = [key for key, tags in found.node_tags.items() if _blocks_walkers(tags)]
    arms: dict[int, list[_Arm]] = defaultdict(list)
    lines = highways.lines
    for vertex in np.flatnonzero(np.isin(found.node_ids[highways.vertices], closed)).tolist():
        line = int(lines.owner[vertex])
        onward = [
            v for v in (vertex - 1, vertex + 1) if 0 <= v - lines.first[line] < len(lines[line])
        ]
        rank = _importance(highways.tags[line]), len(onward)
        arms[highways.vertices[vertex]] += [(rank, vertex, other) for other in onward]
    gates = defaultdict(list)
    for meeting in arms.values():
        feedback.check()
        for vertex, other in _closed_arms(meeting):
            step = lines.xy[other] - lines.xy[vertex]
            metres = np.hypot(*step * metres_per_degree(lines.xy[vertex, 1]))
            lon, lat = lines.xy[vertex] + step * _INSIDE / max(metres, 2 * _INSIDE)
            gates[int(lines.owner[vertex])].append(f"{lon:.7f} {lat:.7f}")
    return {line: ";".join(positions) for line, positions in gates.items()}


def gates_in(texts: list[str]) -> np.ndarray:
    """Returns the gates in the cells of the field ``GATES``, as (n, 2) degrees."""
    lonlat = np.array(_POSITION.findall(";".join(texts)), dtype=float).reshape(-1, 2)
    return lonlat[(np.abs(lonlat) <= (180, 90)).all(axis=1)]


def _blocks_walkers(tags: Tags) -> bool:
    kinds = values_of(tags, "barrier") - {"no"}
    # The access tags of a crossing or a stop are not about the way that it stands on.
    if not kinds and not tags.keys().isdisjoint(("highway", *GATE_KEYS)):
        return False
    if (on_foot := barred(tags, "foot")) is not None:
        return on_foot
    if tags.get("locked") == "yes" and not (kinds and kinds <= _FOR_VEHICLES):
        return True
    if (for_all := barred(tags, "access")) is not None:
        return for_all
    return bool(kinds & _WALLS)


def _importance(tags: Tags) -> int:
    """Ranks a way: closed to walkers, a path, a driveway, or a street."""
    if barred(tags, "foot", "access"):
        return 0
    if class_use([tags["highway"]], (), NO_ROAD) < MINOR:
        return 1
    return 2 if tags["highway"] == "service" else 3


def _closed_arms(arms: list[_Arm]) -> list[tuple[int, int]]:
    """Returns the segments that a gate closes, of those at its node.

    A gate that was drawn on a junction belongs to the side way, and leaves the street open.
    """
    arms = sorted(arms)
    if len(arms) < 3:
        closed = arms[: len(arms) - 1]
    else:
        closed = [arm for arm in arms if arm[0] < arms[-2][0]] or arms
    return [arm[1:] for arm in closed]
