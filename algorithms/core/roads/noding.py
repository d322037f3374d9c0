"""The joining of roads as drawn into edges that meet at nodes.

Roads join where they share a vertex, unless one passes over the other. Loose ends are pulled onto
a road nearby, and crossings on one level are joined if asked. Roads are then cut at the junctions.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from scipy.sparse import coo_matrix
from scipy.sparse.csgraph import connected_components

from ..arrays import argmin_by, offsets, run_starts
from ..feedback import Feedback
from ..polylines import Polylines

SHORTEST_ROAD = 0.05  # metres; the vertices of a shorter one could all fall on one node
_SAME_SPOT = 0.01  # metres: vertices in one cell of this size are one node
_CELL_SHIFT = 0.37  # of a cell: an odd amount keeps round coordinates off the cells' borders


class Edges(NamedTuple):
    """The edges are the stretches of road between nodes, each with its road and its two nodes."""

    lines: Polylines
    road: np.ndarray  # (edges,) the road that each is part of
    ends: np.ndarray  # (edges, 2) the nodes at which each starts and ends
    snapped: int  # how many loose ends were joined


def make_edges(
    roads: Polylines, level: np.ndarray, *, snap: float, join_crossings: bool, feedback: Feedback
) -> Edges:
    """Joins the roads where they meet, and cuts them into edges at the junctions.

    ``level`` is (roads,), 0 on the ground. Loose ends are joined within ``snap`` metres.
    """
    if join_crossings:
        line, other, offset = roads.crossings(roads)
        joins = (line != other) & (level[line] == level[other])
        roads = roads.with_vertices(line[joins], offset[joins])
    feedback.check()
    node = _nodes(roads, level)
    feedback.check()
    end, line, offset = _loose_ends(roads, node, level, snap)
    if len(end):
        roads, node = _with_ends_joined(roads, level, end, line, offset, feedback)
    feedback.check()
    return Edges(*_split(roads, node), len(end))


def _with_ends_joined(
    roads: Polylines,
    level: np.ndarray,
    end: np.ndarray,
    line: np.ndarray,
    offset: np.ndarray,
    feedback: Feedback,
) -> tuple[Polylines, np.ndarray]:
    """Moves each end vertex to an offset on a line. Returns the roads and each vertex's node."""
    spot, owner = roads.at(line, offset), roads.owner[end]
    at_start = end == roads.first[owner]
    roads = roads.with_vertices(line, offset)
    # The new vertices have renumbered the old.
    end = np.where(at_start, roads.first[owner], roads.first[owner + 1] - 1)
    joint = np.searchsorted(roads.along, roads.start[line] + offset - _SAME_SPOT)
    joint = np.clip(joint, roads.first[line], roads.first[line + 1] - 1)
    feedback.check()
    node = _nodes(roads, level)
    # An end may join another that is itself moved, so whole groups become one node.
    pairs = coo_matrix((np.ones(len(end)), (node[end], node[joint])), (node.max() + 1,) * 2)
    node = connected_components(pairs, directed=False)[1][node]
    node_xy = np.zeros((node.max() + 1, 2))
    node_xy[node] = roads.xy
    node_xy[node[end]] = spot
    return Polylines(node_xy[node], roads.first), node


def _degrees(roads: Polylines, node: np.ndarray, counted: np.ndarray | bool = True) -> np.ndarray:
    """Returns how many segments of the counted vertices meet at each node."""
    start = roads.segments[node[roads.segments] != node[roads.segments + 1]]
    ends = np.concatenate([start, start + 1])
    return np.bincount(node[ends], np.broadcast_to(counted, len(node))[ends], node.max() + 1)


def _nodes(roads: Polylines, level: np.ndarray) -> np.ndarray:
    """Returns each vertex's node, (vertices,). One spot has one, unless the roads only cross."""
    cell = np.floor((roads.xy - roads.xy.min(axis=0)) / _SAME_SPOT + _CELL_SHIFT).astype(np.int64)
    node = np.unique(cell[:, 0] * 2**31 + cell[:, 1], return_inverse=True)[1]
    # A bridge or tunnel that runs through a vertex of a ground road that also runs through it
    # crosses that road; a ground road that ends there is a ramp.
    off_ground = level[roads.owner] != 0
    crossing = (_degrees(roads, node, off_ground) >= 2) & (_degrees(roads, node, ~off_ground) >= 2)
    crossing &= _runs_through(roads, node, off_ground)  # unlike two bridges that end at a junction
    return np.where(off_ground & crossing[node], node + len(crossing), node)


def _runs_through(roads: Polylines, node: np.ndarray, counted: np.ndarray) -> np.ndarray:
    """Marks the (nodes,) that the segments of the counted vertices leave in opposing directions.

    Their unit vectors then nearly cancel: two sum to less than 1 if they are over 120° apart.
    """
    start = roads.segments[counted[roads.segments]]
    vector = roads.xy[start + 1] - roads.xy[start]
    forward = vector * (1 / np.maximum(np.hypot(*vector.T), 1e-12))[:, None]
    leaves, outward = node[np.append(start, start + 1)], np.vstack([forward, -forward])
    east, north = (np.bincount(leaves, part, node.max() + 1) for part in outward.T)
    return np.hypot(east, north) < 1


def _loose_ends(
    roads: Polylines, node: np.ndarray, level: np.ndarray, snap: float
) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """Returns the ends that join nothing but lie near another road, that road, and the offset."""
    ends = np.concatenate([roads.first[:-1], roads.first[1:] - 1])
    ends = ends[(_degrees(roads, node)[node[ends]] == 1) & (roads.length[roads.owner[ends]] > snap)]
    snaps = roads.within(roads.xy[ends], snap)
    own, length = roads.owner[ends[snaps.point]], roads.length[snaps.line]
    at_tip = np.minimum(snaps.offset, length - snaps.offset) <= snap
    snaps = snaps.take(
        np.flatnonzero((snaps.line != own) & (at_tip | (level[snaps.line] == level[own])))
    )
    snaps = snaps.take(argmin_by(snaps.distance, snaps.point))
    # Near its tip, join the tip, so as to leave no stub.
    length = roads.length[snaps.line]
    tip = np.where(snaps.offset < length / 2, 0, length)
    near_tip = snaps.distance + np.abs(tip - snaps.offset) <= snap
    return ends[snaps.point], snaps.line, np.where(near_tip, tip, snaps.offset)


def _split(roads: Polylines, node: np.ndarray) -> tuple[Polylines, np.ndarray, np.ndarray]:
    """Cuts the roads at junctions, giving the first three fields of ``Edges``."""
    start = roads.segments[node[roads.segments] != node[roads.segments + 1]]
    junction = _degrees(roads, node) != 2
    opens = run_starts(roads.owner[start]) | junction[node[start]]
    closes = np.roll(opens, -1)
    edge = np.cumsum(opens) - 1
    vertex = np.concatenate([start, start[closes] + 1])
    owner = np.concatenate([edge, edge[closes]])
    lines = Polylines(
        roads.xy[vertex[np.lexsort((vertex, owner))]], offsets(owner, int(opens.sum()))
    )
    ends = np.column_stack([node[start[opens]], node[start[closes] + 1]])
    ends = np.unique(ends.ravel(), return_inverse=True)[1].reshape(-1, 2)
    return lines, roads.owner[start[opens]], ends
