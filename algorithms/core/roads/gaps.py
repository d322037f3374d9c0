"""Finds where roads that should join do not."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from scipy.sparse import coo_matrix
from scipy.sparse.csgraph import connected_components

from .network import Positions, RoadNetwork

_WIDEST = 50.0  # metres; anything wider is a missing road, not a slip in drawing


class Gap(NamedTuple):
    """A gap is a place where a road stops short of another that it should join."""

    metres: float  # the least snapping distance that joins the two parts
    xy: np.ndarray  # (2,) the loose end at the widest gap that must be closed
    street: str


def gap_between(network: RoadNetwork, start: np.ndarray, end: np.ndarray) -> Gap | None:
    """Returns the gap that parts the roads at two points.

    It is None if they join, or if snapping would not join them.
    """
    size = network.tail.max() + 1
    part = _parts(network.tail, network.head, size)
    edge_part = part[network.tail[::2]]
    one, other = edge_part[network.edges.nearest(np.array([start, end])).line]
    loose = np.flatnonzero(np.bincount(network.tail)[network.tail] == 1)
    if one == other or not len(loose):
        return None
    xy = network.at(Positions(loose, np.zeros(len(loose))))
    snaps = network.edges.within(xy, _WIDEST)
    here, there = part[network.tail[loose[snaps.point]]], edge_part[snaps.line]
    rows = np.flatnonzero(here != there)
    rows = rows[np.argsort(snaps.distance[rows], kind="stable")]
    # Close the gaps, narrowest first, until the two parts are one.
    leader = np.arange(size)
    for row in rows:
        leader[leader == leader[here[row]]] = leader[there[row]]
        if leader[one] == leader[other]:
            point = snaps.point[row]
            street = network.attributes.name[loose[point] // 2]
            return Gap(float(snaps.distance[row]), xy[point], street)
    return None


def _parts(tail: np.ndarray, head: np.ndarray, size: int) -> np.ndarray:
    links = coo_matrix((np.ones(len(tail)), (tail, head)), (size, size))
    return connected_components(links, directed=False)[1]
