"""Drives that no planner would put on one route: they loop, double back, or go round a block."""

from __future__ import annotations

import numpy as np
from scipy.sparse import csr_matrix, diags
from scipy.spatial import cKDTree

from ..arrays import offsets, ranges
from ..feedback import Feedback
from ..lines import bend
from .network import Network, Positions

_STEP = 60.0  # metres between the marks by which streets are compared
_BLOCK = 220.0  # to come back this near, facing the other way, is to double back
_OPPOSED = 150.0  # degrees
_ENOUGH = 4  # pairs of opposed marks: about 100 m out and back, more than a bend makes
_SHORT_CUT = 120.0  # to leave a street and rejoin it within these metres is to go round a block


class Detours:
    """Tables of drives against drives. What happens wholly on the excused arcs does not count."""

    def __init__(
        self, network: Network, arcs: np.ndarray, drive: np.ndarray, excused: np.ndarray
    ) -> None:
        """Each drive has its ``arcs`` in order, starting with the one that it sets off on."""
        self.network, self.arcs, self.drive, self.excused = network, arcs, drive, excused
        self.count = int(drive[-1]) + 1
        self.opens = np.diff(drive, prepend=-1) > 0
        self.used, self.index = np.unique(arcs, return_inverse=True)

    def all(self, start: np.ndarray, end: np.ndarray, feedback: Feedback) -> csr_matrix:
        """On the diagonal, drives that loop. They run between these offsets on their end arcs."""
        between = self._doubling_back(start, end)
        feedback.check()
        between += self._round_a_block()
        feedback.check()
        # A drive is the shortest way between its ends, so a hook within one is the road's doing.
        between = between.astype(np.float32)
        return ((between - diags(between.diagonal()) > 0) + self._same_junction()).tocsr()

    def _by_drive(self, entry: np.ndarray, column: np.ndarray, columns: int) -> csr_matrix:
        return _incidence(self.drive[entry], column, (self.count, columns))

    def _same_junction(self) -> csr_matrix:
        tail, entered = self.network.tail, np.flatnonzero(~self.opens)
        counted = np.bincount(tail[self.excused], minlength=tail.max() + 1) < 2
        entered = entered[counted[tail[self.arcs[entered]]]]
        junctions = self._by_drive(entered, tail[self.arcs[entered]], len(counted))
        visits = np.bincount(self.drive[entered], minlength=self.count).astype(np.float32)
        return junctions @ junctions.T - diags(visits) > 0

    def _doubling_back(self, start: np.ndarray, end: np.ndarray) -> csr_matrix:
        network, used, index = self.network, self.used, self.index
        length = network.length[used]
        marks = np.round(length / _STEP).astype(int) * ~network.attributes.roundabout[used // 2]
        step = length / np.maximum(marks, 1)
        low = np.where(self.opens, np.round(start[self.drive] / step[index]), 0)
        high = np.where(np.roll(self.opens, -1), np.round(end[self.drive] / step[index]), np.inf)
        low, high = (np.minimum(each, marks[index]).astype(int) for each in (low, high))
        mark, entry = ranges((np.cumsum(marks) - marks)[index] + low, high - low)
        passes = self._by_drive(entry, mark, marks.sum())

        number, own = ranges(np.zeros(len(used), dtype=int), marks)
        spots = Positions(used[own], (number + 0.5) * step[own])
        one, other = cKDTree(network.at(spots)).query_pairs(_BLOCK, output_type="ndarray").T
        bearing, excused = network.bearing(spots), self.excused[spots.arc]
        opposed = (bend(bearing[one], bearing[other]) > _OPPOSED) & ~(excused[one] & excused[other])
        pairs = _incidence(one[opposed], other[opposed], (marks.sum(),) * 2)
        return passes @ (pairs + pairs.T) @ passes.T >= _ENOUGH

    def _round_a_block(self) -> csr_matrix:
        """One drive passes up the first arc of a short cut, and another joins after its last."""
        network, size = self.network, len(self.network.length)
        first, last = self._short_cuts()
        entered = np.flatnonzero(~self.opens)
        leaving = entered[~self.excused[self.arcs[entered]]]
        shunned = []
        for entry, node, arcs in (
            (leaving, network.tail, first),
            (entered - 1, network.head, last),
        ):
            arcs = np.unique(arcs)
            arcs = arcs[np.argsort(node[arcs], kind="stable")]
            starts, at = offsets(node[arcs], node.max() + 1), node[self.arcs[entry]]
            option, owner = ranges(starts[at], np.diff(starts)[at])
            other = np.flatnonzero(arcs[option] != self.arcs[entry[owner]])
            shunned.append(self._by_drive(entry[owner[other]], arcs[option[other]], size))
        return shunned[0] @ _incidence(first, last, (size, size)) @ shunned[1].T > 0

    def _short_cuts(self) -> tuple[np.ndarray, np.ndarray]:
        """The first and last arcs of each short drive from one junction to another."""
        length, (arc, onward) = self.network.length, self.network.turns
        onward, arc = (each[np.isin(onward, self.used)] for each in (onward, arc))
        starts = offsets(arc, len(length))
        first = last = self.used[length[self.used] <= _SHORT_CUT]
        metres, found = length[first], [(first, last)]
        for _ in range(3):
            turn, owner = ranges(starts[last], np.diff(starts)[last])
            short = metres[owner] + length[onward[turn]] <= _SHORT_CUT
            first, last = first[owner[short]], onward[turn[short]]
            metres = metres[owner[short]] + length[last]
            found.append((first, last))
        return np.concatenate([each for each, _ in found]), np.concatenate([e for _, e in found])


def _incidence(row: np.ndarray, column: np.ndarray, shape: tuple[int, ...]) -> csr_matrix:
    return csr_matrix((np.ones(len(row), dtype=np.float32), (row, column)), shape)
