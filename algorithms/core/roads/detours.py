"""Drives that no planner would put on one route: they loop, double back, or go round a block.

Each test lists what every drive touches, as a sparse matrix. A product of those matrices then
compares all drives with all others at once.
"""

from __future__ import annotations

import numpy as np
from scipy.sparse import csr_matrix, vstack
from scipy.spatial import cKDTree

from .. import capacity
from ..arrays import offsets, ranges
from ..errors import UserError
from ..feedback import Feedback
from ..polylines import bend
from ..text import tr
from .network import Positions, RoadNetwork

_DRIVES_AT_ONCE = 4000  # to bound the memory
_SAMPLED = 100  # drives, to judge the size of the whole by
_STEP = 60.0  # metres between the marks by which streets are compared
_BLOCK = 220.0  # to come back this near, facing the other way, is to double back
_OPPOSED = 150.0  # degrees
_ENOUGH = 4  # pairs of opposed marks: about 100 m out and back, more than a bend makes
_SHORT_CUT = 120.0  # to leave a street and rejoin it within these metres is to go round a block
_SHORT_CUT_ARCS = 4  # at most: so short a stretch seldom has more, and each multiplies the work


class Detours:
    """A ``Detours`` finds the pairs of drives that conflict.

    What is wholly on excused arcs does not count.
    """

    def __init__(
        self, network: RoadNetwork, arcs: np.ndarray, drive: np.ndarray, excused: np.ndarray
    ) -> None:
        """Takes ``arcs`` and ``drive``, (entries,), and ``excused``, the passes over each arc.

        The entries list each drive's arcs in order, starting with the one that it sets off on.
        """
        self.network, self.arcs, self.drive, self.excused = network, arcs, drive, excused > 0
        self.excused_visits = np.bincount(network.tail, excused)  # to each node
        self.count = int(drive[-1]) + 1
        self.is_first = np.diff(drive, prepend=-1) > 0
        self.entered = np.flatnonzero(~self.is_first)  # the entries that begin at a node
        self.used, self.index = np.unique(arcs, return_inverse=True)

    def all(self, start: np.ndarray, end: np.ndarray, feedback: Feedback) -> csr_matrix:
        """Returns the conflicts, (drives, drives) bool, with the drives that loop on the diagonal.

        ``start`` and ``end`` are (drives,) metres along each one's first and last arc.
        """
        passes, opposed = self._doubling_back(start, end)
        passes_up, joins_after = self._round_a_block()
        visits, own = self._junctions()
        others = passes.T.tocsr(), joins_after.T.tocsr(), visits.T.tocsr()

        def of(rows: np.ndarray) -> csr_matrix:
            feedback.check()
            # A drive is the shortest way between its ends, so a hook within one is the road's own.
            never = np.full(len(rows), np.inf)
            back = _at_least(passes[rows] @ opposed @ others[0], _ENOUGH, rows, never)
            round_a_block = _at_least(passes_up[rows] @ others[1], 1, rows, never)
            # Each visit to a junction meets itself once in the product.
            twice = _at_least(visits[rows] @ others[2], 1, rows, own[rows] + 1)
            return back + round_a_block + twice

        drives = np.arange(self.count)
        sample = drives[:: self.count // _SAMPLED + 1]
        _check_size(of(sample).nnz * self.count // len(sample))
        parts = np.array_split(drives, self.count // _DRIVES_AT_ONCE + 1)
        return vstack(list(map(of, parts)), format="csr")

    def _by_drive(self, entry: np.ndarray, column: np.ndarray, columns: int) -> csr_matrix:
        return _incidence(self.drive[entry], column, (self.count, columns))

    def _junctions(self) -> tuple[csr_matrix, np.ndarray]:
        """Returns the (drives, nodes) visits to junctions, and each drive's count of them.

        A node that the excused arcs pass twice is not counted.
        """
        tail = self.network.tail
        counted = self.excused_visits < 2
        entered = self.entered[counted[tail[self.arcs[self.entered]]]]
        visits = self._by_drive(entered, tail[self.arcs[entered]], len(counted))
        own = np.bincount(self.drive[entered], minlength=self.count).astype(np.float32)
        return visits, own

    def _doubling_back(self, start: np.ndarray, end: np.ndarray) -> tuple[csr_matrix, csr_matrix]:
        """Returns the marks that each drive passes, and the near pairs that face opposite ways."""
        length = self.network.length[self.used]
        roundabout = self.network.attributes.roundabout[self.used // 2]
        marks = np.where(roundabout, 0, np.round(length / _STEP).astype(int))  # on each used arc
        spacing = length / np.maximum(marks, 1)
        passes = self._marks_passed(marks, spacing, start, end)
        return passes, self._opposed_marks(marks, spacing)

    def _marks_passed(
        self, marks: np.ndarray, spacing: np.ndarray, start: np.ndarray, end: np.ndarray
    ) -> csr_matrix:
        """Returns the (drives, marks) passes. A drive passes only some marks on its end arcs."""
        first_mark = (np.cumsum(marks) - marks)[self.index]
        count, step, is_last = marks[self.index], spacing[self.index], np.roll(self.is_first, -1)
        low = np.where(self.is_first, np.round(start[self.drive] / step), 0)
        high = np.where(is_last, np.round(end[self.drive] / step), count)
        low, high = (np.minimum(each, count).astype(int) for each in (low, high))
        mark, entry = ranges(first_mark + low, high - low)
        return self._by_drive(entry, mark, marks.sum())

    def _opposed_marks(self, marks: np.ndarray, spacing: np.ndarray) -> csr_matrix:
        """Returns the pairs of near marks that face opposite ways: (marks, marks), symmetric."""
        number, owner = ranges(np.zeros(len(marks), dtype=int), marks)
        spots = Positions(self.used[owner], (number + 0.5) * spacing[owner])
        one, other = cKDTree(self.network.at(spots)).query_pairs(_BLOCK, output_type="ndarray").T
        bearing, excused = self.network.bearing(spots), self.excused[spots.arc]
        opposed = (bend(bearing[one], bearing[other]) > _OPPOSED) & ~(excused[one] & excused[other])
        pairs = _incidence(one[opposed], other[opposed], (marks.sum(),) * 2)
        return pairs + pairs.T

    def _round_a_block(self) -> tuple[csr_matrix, csr_matrix]:
        """Returns two (drives, arcs) matrices whose product finds the drives round a block.

        One drive passes up the first arc of a short cut, and another joins after its last. Both
        matrices have that last arc as their column.
        """
        network, size = self.network, len(self.network.length)
        first, last = self._short_cuts()
        leaving = self.entered[~self.excused[self.arcs[self.entered]]]
        passes_up = self._not_taken(leaving, network.tail, first)
        joins_after = self._not_taken(self.entered - 1, network.head, last)
        return passes_up @ _incidence(first, last, (size, size)), joins_after

    def _not_taken(self, entry: np.ndarray, node_of: np.ndarray, arcs: np.ndarray) -> csr_matrix:
        """Marks those of ``arcs`` that share a node with an entry's own arc, and are not that arc.

        The result is (drives, network's arcs).
        """
        arcs = np.unique(arcs)
        arcs = arcs[np.argsort(node_of[arcs], kind="stable")]
        first, node = offsets(node_of[arcs], node_of.max() + 1), node_of[self.arcs[entry]]
        index, owner = ranges(first[node], np.diff(first)[node])
        option, entry = arcs[index], entry[owner]
        other = option != self.arcs[entry]
        return self._by_drive(entry[other], option[other], len(node_of))

    def _short_cuts(self) -> tuple[np.ndarray, np.ndarray]:
        """Returns the first and last arcs of each short drive from one junction to another."""
        length, (arc, onward) = self.network.length, self.network.turns
        into_used = np.isin(onward, self.used)
        first_turn, onward = offsets(arc[into_used], len(length)), onward[into_used]
        first = last = self.used[length[self.used] <= _SHORT_CUT]
        metres, firsts, lasts = length[first], [first], [last]
        for _ in range(_SHORT_CUT_ARCS - 1):
            turn, owner = ranges(first_turn[last], np.diff(first_turn)[last])
            longer = metres[owner] + length[onward[turn]]
            short = longer <= _SHORT_CUT
            first, last, metres = first[owner[short]], onward[turn[short]], longer[short]
            firsts.append(first)
            lasts.append(last)
        return np.concatenate(firsts), np.concatenate(lasts)


def _at_least(
    counts: csr_matrix, least: float, drives: np.ndarray, with_itself: np.ndarray
) -> csr_matrix:
    """Marks the counts in these drives' rows that reach ``least``.

    A drive's count against itself must reach its value in ``with_itself`` instead. scipy's own
    comparisons would first sort each row, which takes longer than the product did.
    """
    row = np.repeat(np.arange(len(drives)), np.diff(counts.indptr))
    enough, own = counts.data >= least, np.flatnonzero(counts.indices == drives[row])
    enough[own] = counts.data[own] >= with_itself[row[own]]
    marks = csr_matrix((enough, counts.indices, counts.indptr), counts.shape)
    marks.eliminate_zeros()
    return marks


def _check_size(conflicts: int) -> None:
    if conflicts > capacity.CONFLICTS:
        raise UserError(
            tr(
                "The legs are so many and so long that about {count:,} pairs of them cross or "
                "double back; the limit is {most:,}. Lower MAX_SPACING, or raise INTERVAL."
            ).format(count=round(conflicts, -6), most=capacity.CONFLICTS)
        )


def _incidence(row: np.ndarray, column: np.ndarray, shape: tuple[int, ...]) -> csr_matrix:
    return csr_matrix((np.ones(len(row), dtype=np.float32), (row, column)), shape)
