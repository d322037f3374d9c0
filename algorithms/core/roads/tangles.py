"""Drives that no planner would put on one route: they loop, or double back."""

from __future__ import annotations

import numpy as np
from scipy.sparse import csr_matrix, diags
from scipy.spatial import cKDTree

from ..arrays import ranges
from ..lines import bend
from .network import Halts, Network

_STEP = 60.0  # metres between the marks by which streets are compared
_BLOCK = 220.0  # to come back this near, facing the other way, is to double back
_OPPOSED = 150.0  # degrees
_ENOUGH = 4  # pairs of opposed marks: about 100 m out and back, more than a bend makes


def tangles(
    network: Network,
    arcs: np.ndarray,
    drive: np.ndarray,
    start: np.ndarray,
    end: np.ndarray,
    excused: np.ndarray,
) -> csr_matrix:
    """Which drives pass one junction or run against each other; on the diagonal, which loop.

    Each drive has its ``arcs`` in order, from an offset on the first to one on the last. What
    happens wholly on the ``excused`` arcs does not count.
    """
    used, arc = np.unique(arcs, return_inverse=True)
    length, count = network.length[used], len(start)
    marks = np.where(network.traits.roundabout[used // 2], 0, np.round(length / _STEP)).astype(int)
    step = length / np.maximum(marks, 1)
    opens, closes = np.diff(drive, prepend=-1) > 0, np.diff(drive, append=count) > 0
    low = np.where(opens, np.round(start[drive] / step[arc]), 0)
    high = np.where(closes, np.round(end[drive] / step[arc]), marks[arc])
    low, high = (np.minimum(each, marks[arc]).astype(int) for each in (low, high))
    mark, owner = ranges((np.cumsum(marks) - marks)[arc] + low, high - low)
    passes = _incidence(drive[owner], mark, (count, marks.sum()))

    index, own = ranges(np.zeros(len(used), dtype=int), marks)
    spots = Halts(used[own], (index + 0.5) * step[own])
    one, other = cKDTree(network.at(spots)).query_pairs(_BLOCK, output_type="ndarray").T
    bearing = network.bearing(spots)
    opposed = bend(bearing[one], bearing[other]) > _OPPOSED
    opposed &= ~(excused[spots.arc[one]] & excused[spots.arc[other]])
    pairs = _incidence(one[opposed], other[opposed], (marks.sum(),) * 2)
    against = passes @ (pairs + pairs.T) @ passes.T
    # A drive is the shortest way between its ends, so a hook within one is the road's doing.
    doubled = against - diags(against.diagonal()) >= _ENOUGH

    entered, shape = arcs[~opens], (count, network.tail.max() + 1)
    junctions = _incidence(drive[~opens], network.tail[entered], shape)
    counted = np.ones(shape[1])
    nodes, visits = np.unique(network.tail[excused], return_counts=True)
    counted[nodes[visits > 1]] = 0
    shared = junctions @ diags(counted) @ junctions.T
    return (doubled + (shared - diags(junctions @ counted) > 0)).tocsr()


def _incidence(row: np.ndarray, column: np.ndarray, shape: tuple[int, ...]) -> csr_matrix:
    return csr_matrix((np.ones(len(row), dtype=np.float32), (row, column)), shape)
