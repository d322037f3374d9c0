"""The runs of arcs that a bus may not drive, from turn restrictions, barriers and hairpins."""

from __future__ import annotations

from collections.abc import Iterator
from enum import Enum, auto

import numpy as np
from scipy.spatial import cKDTree

from ..alignment import points_along
from ..arrays import lengths, offsets, ranges, run_starts
from ..feedback import Feedback
from ..polylines import Polylines, bend, heading
from ..text import tr
from .network import SHARPEST_TURN, Positions, RoadNetwork
from .restrictions import DRAWN, SURVEYED, Turn

_INSET = 1.0  # metres from a turn's tips, which may be on junctions, at which its roads are sought
_SHORTEST = 0.01  # metres of a road that a turn must follow on each side of its junction
_ASKEW = 70.0  # degrees between the tip of a drawing and its road
_LONGER = 1.3  # times its drawing that the drive of a turn may be
_CHECKPOINTS = np.linspace(0, 1, 9)  # shares of the way at which a drive is held to a drawing
# A 12 m bus turns in a circle of some 24 m, so it needs more than this between the two roads'
# centre lines; and a link of more than these metres is a loop built for turning.
_HAIRPIN_WIDTH, _HAIRPIN_LINK = 30.0, 40.0
_MOST_ALIKE = 4  # runs with the same two ends and as many arcs; streets have one or two

Run = tuple[int, ...]  # two arcs or more, each following the last


class Reason(Enum):
    """A reason says why a run of arcs is banned."""

    TURN = auto()
    BARRIER = auto()
    HAIRPIN = auto()


def find_bans(network: RoadNetwork, feedback: Feedback) -> dict[Run, Reason]:
    bans = dict.fromkeys(_hairpins(network), Reason.HAIRPIN)
    feedback.check()
    bans |= dict.fromkeys(_through_barriers(network), Reason.BARRIER)
    return bans | dict.fromkeys(_banned_turns(network, feedback), Reason.TURN)


def _hairpins(network: RoadNetwork) -> Iterator[Run]:
    """Yields the drives that turn the bus round over a few junctions, as across a median."""
    (arc, onward), attributes = network.turns, network.attributes
    straight_road = ~np.repeat(attributes.roundabout, 2)
    kept = straight_road[arc] & straight_road[onward]
    arc, onward = arc[kept], onward[kept]
    first = offsets(arc, len(network.length))
    is_junction = np.bincount(network.tail)[network.tail] > 2
    runs, link = np.column_stack([arc, onward]), network.length[onward]
    while len(runs := runs[link <= _HAIRPIN_LINK]):
        link = link[link <= _HAIRPIN_LINK]
        turn, run = ranges(first[runs[:, -1]], np.diff(first)[runs[:, -1]])
        runs, link = np.column_stack([runs[run], onward[turn]]), link[run]
        start, end = runs[:, 0], runs[:, -1]
        turns_round = network.bend_between(start, end) > SHARPEST_TURN
        width = lengths(network.node_xy[network.head[start]] - network.node_xy[network.tail[end]])
        # One two-way road may wind up a hill, and buses take its bends.
        names = attributes.name[runs // 2]
        is_bend = (names == names[:, :1]).all(axis=1) & (names[:, 0] != "")
        is_bend |= ~is_junction[runs[:, 1:]].any(axis=1)
        is_bend &= network.legal[start ^ 1] & network.legal[end ^ 1]
        banned = turns_round & (width <= _HAIRPIN_WIDTH) & ~is_bend
        yield from map(tuple, runs[banned].tolist())
        going = ~banned & (runs[:, :-1] != runs[:, -1:]).all(axis=1)
        runs, link = runs[going], (link + network.length[end])[going]
        few = _shortest_few(runs, link)
        runs, link = runs[few], link[few]


def _shortest_few(runs: np.ndarray, metres: np.ndarray) -> np.ndarray:
    """Returns the rows of the shortest few runs between each first arc and last.

    Lines that are drawn over each other make tangles of tiny edges, with millions of ways through.
    """
    order = np.lexsort((metres, runs[:, -1], runs[:, 0]))
    opens = run_starts(runs[order, 0], runs[order, -1])
    rank = np.arange(len(order)) - np.flatnonzero(opens)[np.cumsum(opens) - 1]
    return np.sort(order[rank < _MOST_ALIKE])


def _through_barriers(network: RoadNetwork) -> Iterator[Run]:
    """Yields the turns through a barrier. The roads were cut at each, so it stands on a node."""
    barriers = network.roads.restrictions.barriers
    if barriers:
        distance, node = cKDTree(network.node_xy).query([barrier.xy for barrier in barriers])
        arc, onward = network.turns
        through = np.isin(network.head[arc], node[distance <= SURVEYED + network.roads.schema.snap])
        yield from zip(arc[through].tolist(), onward[through].tolist())


def _banned_turns(network: RoadNetwork, feedback: Feedback) -> Iterator[Run]:
    roads = network.roads
    if not roads.restrictions.turns:
        return
    finder, lost = _RunFinder(network), []
    for turn in roads.restrictions.turns:
        feedback.check()
        run = finder.run_of(turn)
        if run is None and turn.only and not roads.restrictions.in_window(turn.line):
            # The only way on leads out of the window, so there is none.
            for start in finder.starts_of(turn):
                yield from ((start, arc) for arc in finder.leaving(start))
        elif run is None:
            # A surveyed ban on a way that is not a road for buses bans nothing that they do.
            if turn.only or not (turn.surveyed and _is_mapped(roads.lines, turn)):
                lost.append(turn.line)
        elif turn.only:
            for step in range(1, len(run)):
                others = (arc for arc in finder.leaving(run[step - 1]) if arc != run[step])
                yield from ((*run[:step], arc) for arc in others)
        else:
            yield run
    text = tr(
        "Turn restrictions that follow no roads that a bus may use, and are ignored: {count} (at "
        "{places}). Draw each along the roads, through its junction; one with an osm_id must be "
        "exactly on them."
    )
    roads.warn_of_ignored(text, lost, feedback)


def _inset(turn: Turn) -> float:
    return min(_INSET, lengths(np.diff(turn.line, axis=0))[[0, -1]].min() / 2)


def _is_mapped(lines: Polylines, turn: Turn) -> bool:
    return bool((lines.nearest(turn.line).distance <= SURVEYED).all())


class _RunFinder:
    """A run finder finds the arcs that a drawn movement follows, whether or not it is legal."""

    def __init__(self, network: RoadNetwork) -> None:
        self.network = network
        self._by_tail = np.argsort(network.tail, kind="stable")
        self._first = offsets(network.tail, len(network.node_xy))
        self._every_arc = np.ones(len(network.length), dtype=bool)

    def leaving(self, arc: int) -> list[int]:
        node = self.network.head[arc]
        return self._by_tail[self._first[node] : self._first[node + 1]].tolist()

    def run_of(self, turn: Turn) -> Run | None:
        """Returns the drive through at least one node that keeps nearest the drawing, or None."""
        length = float(Polylines.of([turn.line]).length[0])
        if length < _SHORTEST:
            return None
        inset = _inset(turn)
        checks = points_along(turn.line, inset + _CHECKPOINTS * (length - 2 * inset))
        for reach in (SURVEYED,) if turn.surveyed else (SURVEYED, DRAWN):
            fits = [
                (self._misfit(run, start, end, checks), run)
                for run, start, end in self._drives(turn, length, reach)
            ]
            if fits and min(fits)[0] <= reach:
                return min(fits)[1]
        return None

    def starts_of(self, turn: Turn) -> list[int]:
        """Returns the arcs that a turn starts on, wherever it goes from there."""
        return list(self._at_tip(turn, 0, SURVEYED))

    def _at_tip(self, turn: Turn, tip: int, reach: float) -> dict[int, float]:
        """Returns the arcs beside a turn's tip that run its way, each with the offset on it.

        ``tip`` is 0 for the turn's first tip and -1 for its last.
        """
        step = np.diff(turn.line, axis=0)[tip]
        inward = _inset(turn) * step / max(float(lengths(step)), _SHORTEST) * (-1 if tip else 1)
        snaps = self.network.edges.within((turn.line[tip] + inward)[None], reach)
        positions = self.network.positions(snaps, self._every_arc)[0]
        along = bend(self.network.bearing(positions), heading(step)) <= _ASKEW
        return dict(zip(positions.arc[along].tolist(), positions.offset[along].tolist()))

    def _drives(
        self, turn: Turn, length: float, reach: float
    ) -> Iterator[tuple[Run, float, float]]:
        """Yields each run from beside one tip to beside the other, with offsets on its end arcs."""
        network, drawing = self.network, Polylines.of([turn.line])
        starts, ends = (self._at_tip(turn, tip, reach) for tip in (0, -1))
        waiting: list[tuple[Run, float, float]] = [
            ((arc,), offset, network.length[arc] - offset)
            for arc, offset in starts.items()
            if offset < network.length[arc] - _SHORTEST
        ]
        beside: dict[int, bool] = {}
        while waiting:
            run, start, metres = waiting.pop()
            node = network.head[run[-1]]
            if node not in beside:
                beside[node] = drawing.nearest(network.node_xy[[node]]).distance[0] <= reach
            if beside[node] and metres <= _LONGER * length + reach:
                for arc in self.leaving(run[-1]):
                    if ends.get(arc, 0) > _SHORTEST:
                        yield (*run, arc), start, ends[arc]
                    if arc not in run and arc ^ 1 not in run:
                        waiting.append(((*run, arc), start, metres + network.length[arc]))

    def _misfit(self, run: Run, start: float, end: float, checks: np.ndarray) -> float:
        """Returns the mean metres between the drive and the drawing, at equal shares of the way."""
        arcs = np.array(run)
        length = self.network.length[arcs]
        starts = np.cumsum(length) - length
        along = start + _CHECKPOINTS * (starts[-1] + end - start)
        on = np.clip(np.searchsorted(starts, along, side="right") - 1, 0, None)
        spots = self.network.at(Positions(arcs[on], along - starts[on]))
        return float(lengths(spots - checks).mean())
