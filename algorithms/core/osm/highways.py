"""The ways with a highway tag, as lines and a table of what matters to a bus or a walker."""

from __future__ import annotations

import re
from dataclasses import dataclass
from typing import Any

import numpy as np

from ..arrays import ranges, run_starts
from ..feedback import Feedback
from ..polylines import Polylines
from ..tables.table import Table
from ..text import listing, tr
from .blocks import Tags
from .box import Box
from .selection import Selection

COLUMNS = (
    *("highway", "name", "ref", "oneway", "junction", "bridge", "tunnel", "layer", "service"),
    *("access", "vehicle", "motor_vehicle", "psv", "bus", "foot"),
    *("maxheight", "maxwidth", "maxweight"),
)
FIELDS = ("osm_id", *COLUMNS, "other_tags")
# These are kept with any suffix, such as :forward, :bus or :conditional.
_FAMILIES = (
    *("access", "vehicle", "motor_vehicle", "motorcar", "psv", "bus", "foot", "sidewalk"),
    *("oneway", "busway", "lanes", "maxspeed", "width"),
    *("maxheight", "maxwidth", "maxweight", "maxweightrating", "maxaxleload", "maxlength"),
)
_OTHERS = ("motorroad", "area", "covered", "ford", "indoor", "surface", "footway", "construction")
is_road_key = re.compile(
    f"(?:{'|'.join(_FAMILIES)})(?::.*)?|{'|'.join(COLUMNS + _OTHERS)}"
).fullmatch
_COLUMN_SET = frozenset(COLUMNS)
_ROWS_AT_ONCE = 20_000  # about 50 ms between two looks at the Cancel button


@dataclass
class Highways:
    """The highways are a selection's roads and paths, as lines with a table of their tags."""

    lines: Polylines  # lon/lat in degrees
    table: Table  # a row for each line
    tags: list[Tags]  # of each line
    vertices: np.ndarray  # the selection's node at each vertex of the lines
    ways: np.ndarray  # marks the selection's ways that gave a line
    nodes: np.ndarray  # marks the selection's nodes that are on a line
    junctions: np.ndarray  # marks those where roads meet, in the box or not


def read_highways(found: Selection, box: Box | None, name: str, feedback: Feedback) -> Highways:
    """Returns a line for each highway, or for each stretch between nodes that the file lacks."""
    roads = np.flatnonzero([bool(tags.get("highway")) for tags in found.way_tags])
    at, owner = ranges(found.first[roads], np.diff(found.first)[roads])
    node, way = found.nodes[at], roads[owner]
    present = node >= 0
    junctions = np.bincount(node[present], minlength=len(found.node_ids)) > 1
    starts = np.flatnonzero(run_starts(way, present))
    counts = np.diff(starts, append=len(node))
    whole = present[starts] & (counts > 1)
    starts, counts = starts[whole], counts[whole]
    vertices = node[ranges(starts, counts)[0]]
    lines = Polylines(found.lonlat[vertices], np.append(0, np.cumsum(counts)))
    line_way = way[starts]
    feedback.check()
    if box:
        kept = np.isin(line_way, line_way[box.touches(lines)])
        vertices, line_way = vertices[kept[lines.owner]], line_way[kept]
        lines = lines.take(np.flatnonzero(kept))

    ways = np.bincount(line_way, minlength=len(found.way_ids)) > 0
    cut = np.unique(way[~present])
    # A road at the edge of an extract has at least the node that it was taken for.
    if len(lost := np.setdiff1d(roads, way[present])):
        text = tr(
            "Roads that are left out, as {file} has none of their nodes: {count:,} (ways {ids}). "
            'From Overpass, ask for "out geom".'
        )
        feedback.warn(text.format(file=name, count=len(lost), ids=listing(found.way_ids[lost])))
    if len(cut := cut[ways[cut]] if box else np.setdiff1d(cut, lost)):
        feedback.info(
            tr(
                "Roads of {file} with nodes that are not in it, as is usual at the edge of an "
                "extract: {count}. They end where the nodes do: ways {ids}."
            ).format(count=len(cut), file=name, ids=listing(found.way_ids[cut]))
        )
    tags = [found.way_tags[row] for row in line_way.tolist()]
    table = _table(name, found.way_ids[line_way].tolist(), tags, feedback)
    nodes = np.bincount(vertices, minlength=len(found.node_ids)) > 0
    return Highways(lines, table, tags, vertices, ways, nodes, junctions)


def _table(name: str, ids: list[int], roads: list[Tags], feedback: Feedback) -> Table:
    columns: dict[str, list[Any]] = {"osm_id": ids}
    columns.update({key: [None] * len(ids) for key in FIELDS[1:]})
    for row, tags in enumerate(roads):
        if row % _ROWS_AT_ONCE == 0:
            feedback.progress(row / len(roads))
        others = []
        for key, value in tags.items():
            if key in _COLUMN_SET:
                columns[key][row] = value or None
            elif is_road_key(key):
                others.append(f"{_quoted(key)}=>{_quoted(value)}")
        if others:
            columns["other_tags"][row] = ",".join(sorted(others))
    return Table(name, columns, list(ids), row_word="feature")


def _quoted(text: str) -> str:
    return '"' + text.replace("\\", "\\\\").replace('"', '\\"') + '"'
