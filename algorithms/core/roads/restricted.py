"""A network that knows what a bus may not do.

A ban on three arcs or more depends on how the bus came. So each start of such a ban gets its own
copy of its last arc, which only that start leads to, and every ban becomes a single turn. A stop on
a copied arc has a position on each copy, so a ban holds across stops too.
"""

from __future__ import annotations

import copy

import numpy as np

from ..arrays import offsets, ranges
from ..feedback import Feedback
from ..text import listing, tr
from .bans import Reason, Run, find_bans
from .closures import closed_edges
from .layer import UNMAPPED, Roads
from .network import Positions, RoadNetwork
from .tags.classes import CLOSED, MAIN


class RestrictedNetwork(RoadNetwork):
    """A restricted network is a road network that knows what a bus may not do.

    Its arcs are those of ``plain``, then the copies. ``original`` is each arc's number in
    ``plain``. ``banned`` marks the ``turns`` that complete a ban, and ``closed`` the arcs that no
    proposal may use, though an existing line may. ``barred`` marks the arcs that the map closes to
    this bus.
    """

    def __init__(self, roads: Roads, feedback: Feedback) -> None:
        feedback.repeat(roads.driving_warnings)
        self.plain = plain = RoadNetwork(roads.cut_at_barriers(feedback), feedback)
        self.roads, self.name, self.node_xy = roads, plain.name, plain.node_xy
        self.bans = find_bans(plain, feedback)
        starts = sorted({run[:size] for run in self.bans for size in range(2, len(run))})
        copied = np.array([run[-1] for run in starts], dtype=np.int64)

        edge = np.append(np.arange(len(plain.edges)), copied // 2)
        self.edges, self.attributes = plain.edges.take(edge), plain.attributes.take(edge)
        self.attributes.street[len(plain.edges) :] = False
        self.original = np.column_stack([2 * edge, 2 * edge + 1]).ravel()
        copies = len(plain.length) + 2 * np.arange(len(copied)) + copied % 2
        self.tail, self.head = plain.tail[self.original], plain.head[self.original]
        self.length, self.use = plain.length[self.original], plain.use[self.original]
        self.street_heading = plain.street_heading[self.original]
        self.legal = np.append(plain.legal, np.zeros(2 * len(copied), dtype=bool))
        self.legal[copies] = plain.legal[copied]
        self.main = self.legal & (self.use == MAIN)
        self._join(dict(zip(starts, copies.tolist())))

        closed = (plain.attributes.no_stop == UNMAPPED) & (plain.attributes.use == CLOSED)
        closed |= closed_edges(plain.edges, roads, feedback)
        self.closed = closed[self.original // 2]
        self.barred = self.use == CLOSED

    def _join(self, copy_of: dict[Run, int]) -> None:
        """Sets the turns. Each leads to the copy for the longest start that the drive ends with."""
        arc, onward = self.plain.turns
        first = offsets(arc, len(self.plain.length))
        copies = np.array(list(copy_of.values()), dtype=np.int64)
        turn, owner = ranges(first[self.original[copies]], np.diff(first)[self.original[copies]])
        arc, onward = np.append(arc, copies[owner]), np.append(onward, onward[turn])
        came_by = {number: run for run, number in copy_of.items()}
        self._completes: dict[int, list[Run]] = {}  # the bans that each turn completes
        size = len(self.length)
        starts_a_ban = np.isin(arc * size + onward, [run[0] * size + run[1] for run in self.bans])
        matters = starts_a_ban | (arc >= len(self.plain.length))
        rows = np.flatnonzero(matters)
        for row, left, entered in zip(rows.tolist(), arc[rows].tolist(), onward[rows].tolist()):
            drive = (*came_by.get(left, (left,)), entered)
            for start in reversed(range(len(drive) - 1)):
                if (ending := drive[start:]) in self.bans:
                    self._completes.setdefault(row, []).append(ending)
                if ending in copy_of:
                    onward[row] = copy_of[ending]
        self.turns = arc, onward
        self.banned = np.zeros(len(arc), dtype=bool)
        self.banned[list(self._completes)] = True

    def broken_by(self, arcs: np.ndarray) -> list[Run]:
        """Returns the bans that a drive along these arcs breaks, in order."""
        drive = tuple(self.original[arcs].tolist())
        sizes = sorted({len(run) for run in self.bans})
        runs = (drive[start : start + size] for start in range(len(drive)) for size in sizes)
        return list(dict.fromkeys(run for run in runs if run in self.bans))

    def allowing(self, arcs: np.ndarray) -> RestrictedNetwork:
        """Returns a copy of the network, arc for arc, where a drive on these breaks no rule."""
        lifted, broken = copy.copy(self), set(self.broken_by(arcs))
        lifted.bans = {run: reason for run, reason in self.bans.items() if run not in broken}
        lifted.barred = self.barred & ~self.with_copies(arcs)
        lifted.banned = self.banned.copy()
        for row, runs in self._completes.items():
            lifted.banned[row] = any(run in lifted.bans for run in runs)
        return lifted

    def with_copies(self, arcs: np.ndarray) -> np.ndarray:
        """Returns an (arcs,) mask of these arcs, their originals and all the copies of those."""
        return np.isin(self.original, self.original[arcs])

    def on_every_copy(self, positions: Positions) -> tuple[Positions, np.ndarray]:
        """Returns each position on its original arc and on every copy, and the row of each."""
        row, arc = np.nonzero(self.original[positions.arc, None] == self.original)
        return Positions(arc, positions.offset[row]), row

    def breaches(self, arcs: np.ndarray) -> list[str]:
        """Returns in words what a drive along these arcs does that the map forbids."""
        words = {
            Reason.TURN: tr("a banned turn from {start} into {end}"),
            Reason.BARRIER: tr("a barrier on {start}"),
            Reason.HAIRPIN: tr("a U-turn from {start} into {end}"),
        }
        found = [
            words[self.bans[run]].format(start=self._street(run[0]), end=self._street(run[-1]))
            for run in self.broken_by(arcs)
        ]
        shut = arcs[self.barred[arcs] & (self.attributes.no_stop[arcs // 2] != UNMAPPED)]
        text = tr("{street}, which is closed to a bus, or to one of this size")
        return list(dict.fromkeys(found + [text.format(street=self._street(arc)) for arc in shut]))

    def closures_on(self, arcs: np.ndarray) -> str:
        """Returns the names of the streets in CLOSED that a drive uses; empty if it uses none."""
        shut = arcs[self.closed[arcs] & (self.attributes.no_stop[arcs // 2] != UNMAPPED)]
        return listing(dict.fromkeys(map(self._street, shut)))

    def _street(self, arc: int) -> str:
        return self.attributes.name[arc // 2] or tr("a street at {place}").format(
            place=self.roads.locate(self.node_xy[self.head[arc]])
        )
