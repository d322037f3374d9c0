"""From roads as drawn to edges that meet at nodes."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from scipy.sparse import coo_matrix
from scipy.sparse.csgraph import connected_components

from ..arrays import argmin_by, offsets, run_starts
from ..feedback import Feedback
from ..lines import Lines

_SAME_SPOT = 0.01


class Edges(NamedTuple):
    lines: Lines
    road: np.ndarray
    ends: np.ndarray  # the nodes at which each edge starts and ends
    snapped: int


def make_edges(
    roads: Lines, level: np.ndarray, *, snap: float, join_crossings: bool, feedback: Feedback
) -> Edges:
    if join_crossings:
        line, other, offset = roads.crossings(roads)
        joins = (line != other) & (level[line] == level[other])
        roads = _with_vertices(roads, line[joins], offset[joins])
    feedback.check()
    node = _shared_vertices(roads, level)
    feedback.check()
    end, line, offset = _loose_ends(roads, node, level, snap)
    if len(end):
        spot = roads.at(line, offset)
        at_start = end == roads.first[roads.owner[end]]
        owner = roads.owner[end]
        roads = _with_vertices(roads, line, offset)
        end = np.where(at_start, roads.first[owner], roads.first[owner + 1] - 1)
        feedback.check()
        node = _shared_vertices(roads, level)
        hit = np.searchsorted(roads.along, roads.start[line] + offset - _SAME_SPOT)
        hit = np.clip(hit, roads.first[line], roads.first[line + 1] - 1)
        pairs = coo_matrix((np.ones(len(end)), (node[end], node[hit])), (node.max() + 1,) * 2)
        node = connected_components(pairs, directed=False)[1][node]
        place = np.zeros((node.max() + 1, 2))
        place[node] = roads.xy
        place[node[end]] = spot
        roads = Lines(place[node], roads.first)
    feedback.check()
    return Edges(*_split(roads, node), len(end))


def _with_vertices(roads: Lines, line: np.ndarray, offset: np.ndarray) -> Lines:
    owner = np.concatenate([roads.owner, line])
    order = np.lexsort((np.concatenate([roads.along, roads.start[line] + offset]), owner))
    return Lines(np.vstack([roads.xy, roads.at(line, offset)])[order], offsets(owner, len(roads)))


def _degrees(roads: Lines, node: np.ndarray, counted: np.ndarray | bool = True) -> np.ndarray:
    """How many segments of the counted vertices meet at each node."""
    start = roads.segments[node[roads.segments] != node[roads.segments + 1]]
    ends = np.concatenate([start, start + 1])
    return np.bincount(node[ends], np.broadcast_to(counted, len(node))[ends], node.max() + 1)


def _shared_vertices(roads: Lines, level: np.ndarray) -> np.ndarray:
    # The odd shift keeps round coordinates off the cells' borders.
    cell = np.floor((roads.xy - roads.xy.min(axis=0)) / _SAME_SPOT + 0.37).astype(np.int64)
    node = np.unique(cell[:, 0] * 2**31 + cell[:, 1], return_inverse=True)[1]
    # A bridge or tunnel that runs through a vertex of a ground road that also runs through it
    # crosses that road; a ground road that ends there is a ramp.
    raised = level[roads.owner] != 0
    crossing = (_degrees(roads, node, raised) >= 2) & (_degrees(roads, node, ~raised) >= 2)
    start = roads.segments[raised[roads.segments]]
    way = (roads.xy[start + 1] - roads.xy[start]) @ (1, 1j)
    way /= np.maximum(np.abs(way), 1e-12)
    pull = np.zeros(len(crossing), dtype=complex)
    np.add.at(pull, node[np.append(start, start + 1)], np.append(way, -way))
    crossing &= np.abs(pull) < 1  # unlike two bridges that end at one junction
    return np.where(raised & crossing[node], node + len(crossing), node)


def _loose_ends(
    roads: Lines, node: np.ndarray, level: np.ndarray, snap: float
) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """Ends that join nothing but lie near another road: the end, that road and the offset on it."""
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


def _split(roads: Lines, node: np.ndarray) -> tuple[Lines, np.ndarray, np.ndarray]:
    start = roads.segments[node[roads.segments] != node[roads.segments + 1]]
    junction = _degrees(roads, node) != 2
    opens = run_starts(roads.owner[start]) | junction[node[start]]
    closes = np.roll(opens, -1)
    edge = np.cumsum(opens) - 1
    vertex = np.concatenate([start, start[closes] + 1])
    owner = np.concatenate([edge, edge[closes]])
    lines = Lines(roads.xy[vertex[np.lexsort((vertex, owner))]], offsets(owner, int(opens.sum())))
    ends = np.column_stack([node[start[opens]], node[start[closes] + 1]])
    ends = np.unique(ends.ravel(), return_inverse=True)[1].reshape(-1, 2)
    return lines, roads.owner[start[opens]], ends
