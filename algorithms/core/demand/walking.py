"""Walking distances over streets and paths."""

from __future__ import annotations

from typing import Callable, NamedTuple

import numpy as np
from scipy.sparse import csr_matrix, hstack, vstack
from scipy.sparse.csgraph import connected_components, dijkstra

from ..arrays import argmin_by, offsets, ranges, run_starts
from ..errors import UserError
from ..feedback import Feedback
from ..polylines import Polylines, Snaps
from ..roads.layer import Roads
from ..roads.noding import SHORTEST_ROAD, make_edges
from ..roads.tags.classes import NO_ROAD
from ..text import listing, tr

# Metres past the nearest line within which a walk may start on any other.
_BESIDE = 20.0  # a pavement to its street; ways on the two banks of a river are farther apart
_PAST_A_SCRAP = 60.0  # the width of a square or a bus station
# A scrap is a path this far on foot from any street, or streets cut off with no more in all.
SCRAP = 250.0  # metres; about two blocks
# An island is a piece of the streets, joined to no other, that is at most a walk and a scrap wide.
_PAST_AN_ISLAND = 1 / 6  # of a walk, if that is farther than past a scrap
_ON_ITS_WAY = 0.5  # metres between a gate and the line that it closes

_ALMOST_NOBODY = 0.1  # of the people in a straight line; most stops keep a third to a half

_JOIN_BATCH = 20_000  # points, so that a cancel is heard
_TABLE_CELLS, _MOST_STOPS = 2_000_000, 200  # of one table of walks, to bound the memory
_BAND = 10.0  # metres; points that look about as far are searched together
_HAIR = 1e-9  # metres; a sparse graph takes a length of 0 for no link


class Isolation(NamedTuple):
    """An isolation marks, as (n,) bool, the points that are at streets joined to no others."""

    stepping_off: np.ndarray  # those that walk straight to the other streets
    stranded: np.ndarray  # those that cannot
    place: Callable[[int], str]  # says where a point is


class Walkways:
    """The walkways are the streets and paths over which walks are measured.

    A walk goes straight to a street or path close by, along those, and straight to its end. No
    walk depends on the roads that lie more than ``SCRAP`` beyond it.
    """

    def __init__(self, roads: Roads, feedback: Feedback) -> None:
        feedback.repeat(roads.walking_warnings)
        attributes = roads.attributes
        walkable = np.flatnonzero(attributes.walkable & (roads.lines.length > SHORTEST_ROAD))
        if not (attributes.level[walkable] == 0).any():
            raise UserError(
                tr('WALK is on, but "{layer}" has no streets or paths here. Turn it off.').format(
                    layer=roads.name
                )
            )
        self.edges, road, self.ends, _ = make_edges(
            roads.lines.take(walkable),
            attributes.level[walkable],
            snap=roads.schema.snap,
            join_crossings=roads.schema.join_crossings,
            feedback=feedback,
        )
        road = road[self._cut_at_gates(roads)]
        self._locate = roads.locate
        # Nobody steps onto a bridge or into a tunnel from the side.
        self._ground = np.flatnonzero(attributes.level[walkable[road]] == 0)
        self._entrances = self.edges.take(self._ground)
        closed = (attributes.level == 0) & ~attributes.walkable
        motorways = (attributes.no_stop == "motorway") & (attributes.level == 0)
        self._motorways = roads.lines.take(np.flatnonzero(motorways))
        # Streams, walls and railways, where the layer has them.
        self._obstacles = roads.lines.take(np.flatnonzero(closed & (attributes.use == NO_ROAD)))
        low, high = np.sort(self.ends, axis=1).T
        best = argmin_by(self.edges.length, low, high)
        shape = (self.ends.max() + 1,) * 2
        graph = csr_matrix((self.edges.length[best], (low[best], high[best])), shape)
        self._graph = graph + graph.T
        self._piece = connected_components(self._graph, directed=False)[1][self.ends[:, 0]]
        self._piece_length = np.bincount(self._piece, self.edges.length)
        self._piece_width = self._widths(roads.restrictions.window)
        self._mainlands: dict[int, tuple[np.ndarray, Polylines]] = {}
        in_a_network = self._piece_length[self._piece] > SCRAP
        self._is_street = attributes.street[walkable[road]] & in_a_network
        self._to_street = self._walks_from(np.unique(self.ends[self._is_street]))

    def _cut_at_gates(self, roads: Roads) -> np.ndarray:
        """Parts the edges at each gate, and returns the edge that each new one was part of."""
        self._first_gate = self.ends.max() + 1  # the nodes from this on are the sides of gates
        if not len(roads.gates):
            return np.arange(len(self.edges))
        gates = np.unique(roads.gates, axis=0)
        on = _nearest_within(roads.lines, gates, _ON_ITS_WAY)
        gates = gates[on.point[roads.attributes.walkable[on.line]]]
        on = _nearest_within(self.edges, gates, _ON_ITS_WAY + roads.schema.snap)
        self.edges, whole = self.edges.cut(on.line, on.offset)
        self.ends = self.ends[whole]
        at_gate = ~np.column_stack([run_starts(whole), run_starts(whole[::-1])[::-1]])
        self.ends[at_gate] = self._first_gate + np.arange(at_gate.sum())
        return whole

    def _widths(self, window: np.ndarray | None) -> np.ndarray:
        """Returns the (pieces,) metres across; infinite where one may go on beyond the window."""
        piece = self._piece[self.edges.owner]
        xy = self.edges.xy[np.argsort(piece, kind="stable")]
        first = offsets(piece, len(self._piece_length))[:-1]
        low, high = np.minimum.reduceat(xy, first), np.maximum.reduceat(xy, first)
        widths = (high - low).max(axis=1)
        if window is not None:
            widths[((low < window[0]) | (high > window[1])).any(axis=1)] = np.inf
        return widths

    def _mainland(self, radius: float) -> tuple[np.ndarray, Polylines]:
        """Returns a (pieces,) mask of those that are no islands, and their entrances."""
        if (key := round(radius)) not in self._mainlands:
            wide = self._piece_width > key + SCRAP
            if not wide.any():
                wide = self._piece_length == self._piece_length.max()
            entrances = self._entrances.take(np.flatnonzero(wide[self._piece[self._ground]]))
            self._mainlands[key] = wide, entrances
        return self._mainlands[key]

    def isolation(self, xy: np.ndarray, steps: Snaps, radius: float) -> Isolation:
        """Tells which (n, 2) points, with the steps that ``join`` gave, are at cut-off streets."""
        nearest = steps.take(argmin_by(steps.distance, steps.point))
        on_island, stranded = np.zeros(len(xy), dtype=bool), self.stranded(len(xy), steps, radius)
        on_island[nearest.point] = ~self._mainland(radius)[0][self._piece[nearest.line]]
        return Isolation(on_island & ~stranded, stranded, lambda row: f"({self._locate(xy[row])})")

    def stranded(self, count: int, steps: Snaps, radius: float) -> np.ndarray:
        """Marks the points whose steps are all onto streets that are cut off, as (count,) bool."""
        longest = self._piece_length[self._mainland(radius)[0]].max()
        is_main = (self._piece_length == longest) | np.isinf(self._piece_width)
        stranded = np.zeros(count, dtype=bool)
        stranded[steps.point] = True
        stranded[steps.point[is_main[self._piece[steps.line]]]] = False
        return stranded

    def _walks_from(self, nodes: np.ndarray) -> np.ndarray:
        """Returns the (nodes,) metres to the nearest of these nodes; infinite past ``SCRAP``."""
        if not len(nodes):
            return np.full(self._graph.shape[0], np.inf)
        return dijkstra(self._graph, indices=nodes, limit=SCRAP, min_only=True)

    def join(self, xy: np.ndarray, radius: float, feedback: Feedback) -> Snaps:
        """Returns where (n, 2) points step onto ``edges``, in order of point.

        A point may have no such step, or several.
        """
        parts = []
        for start in range(0, max(len(xy), 1), _JOIN_BATCH):
            feedback.check()
            steps = self._steps(xy[start : start + _JOIN_BATCH], radius)
            parts.append(steps._replace(point=steps.point + start, line=self._ground[steps.line]))
        return _joined(parts)

    def _steps(self, xy: np.ndarray, radius: float) -> Snaps:
        """Returns the steps from the points onto ``_entrances``, in order of point."""
        nearest = self._entrances.nearest(xy)
        on_scrap = self._on_scrap(nearest._replace(line=self._ground[nearest.line]))
        reach = nearest.distance + np.where(on_scrap, _PAST_A_SCRAP, _BESIDE)
        mainland, shore = self._mainland(radius)
        on_island = ~mainland[self._piece[self._ground[nearest.line]]]
        if len(shore) and len(rows := np.flatnonzero(on_island)):
            to_shore = shore.nearest(xy[rows]).distance
            most = nearest.distance[rows] + max(_PAST_A_SCRAP, _PAST_AN_ISLAND * radius)
            needed = np.where(to_shore <= most, np.minimum(to_shore + _BESIDE, most), 0)
            reach[rows] = np.maximum(reach[rows], needed)
        reach = np.minimum(reach, radius)
        band = np.where(nearest.distance <= radius, np.ceil(reach / _BAND), 0)
        parts = [nearest.take(np.flatnonzero(nearest.distance <= radius))]
        for each in np.unique(band[band > 0]):
            rows = np.flatnonzero(band == each)
            found = self._entrances.within(xy[rows], each * _BAND)
            found = found._replace(point=rows[found.point])
            further = found.line != nearest.line[found.point]
            # Only those who are shut in by a gate are taken to have its key.
            further &= on_island[found.point] | ~self._at_gate(found)
            found = found.take(np.flatnonzero(further & (found.distance <= reach[found.point])))
            parts.append(self._clear_of(self._obstacles, xy, found))
        steps = self._clear_of(self._motorways, xy, _joined(parts))
        return steps.take(np.argsort(steps.point, kind="stable"))

    def _at_gate(self, steps: Snaps) -> np.ndarray:
        """Marks the steps onto ``_entrances`` that end at a gate, and so come from behind it."""
        steps = steps._replace(line=self._ground[steps.line])
        at_end = self._to_ends(steps) < _ON_ITS_WAY
        return (at_end & (self.ends[steps.line] >= self._first_gate)).any(axis=1)

    def _on_scrap(self, snaps: Snaps) -> np.ndarray:
        to_street = (self._to_street[self.ends[snaps.line]] + self._to_ends(snaps)).min(axis=1)
        return ~self._is_street[snaps.line] & (to_street > SCRAP)

    def _clear_of(self, barriers: Polylines, xy: np.ndarray, steps: Snaps) -> Snaps:
        """Returns those of the steps from (n, 2) points that cross none of the barriers."""
        if not len(barriers) or not len(steps.point):
            return steps
        points, point = np.unique(steps.point, return_inverse=True)
        near = np.flatnonzero(barriers.nearest(xy[points]).distance[point] <= steps.distance)
        on_street = self._entrances.at(steps.line[near], steps.offset[near])
        ends = np.stack([xy[steps.point[near]], on_street], axis=1)
        blocked, _, _ = Polylines(ends.reshape(-1, 2), 2 * np.arange(len(near) + 1)).crossings(
            barriers
        )
        return steps.take(np.delete(np.arange(len(steps.point)), near[blocked]))

    def _to_ends(self, snaps: Snaps) -> np.ndarray:
        return np.column_stack([snaps.offset, self.edges.length[snaps.line] - snaps.offset])

    def _to_nodes(self, stops: Snaps, count: int, radius: float) -> np.ndarray:
        """Returns the (count, nodes) metres on foot from each stop; infinite past the radius."""
        nodes = self._graph.shape[0]
        stop, node = np.repeat(stops.point, 2), self.ends[stops.line].ravel()
        walk = (self._to_ends(stops) + stops.distance[:, None]).ravel().clip(_HAIR)
        best = argmin_by(walk, stop, node)
        # Each stop becomes a node that can only be left, so that no walk cuts through another.
        leaving = csr_matrix((walk[best], (stop[best], node[best])), (count, nodes))
        graph = hstack([vstack([self._graph, leaving]), csr_matrix((nodes + count, count))])
        return dijkstra(graph.tocsr(), indices=nodes + np.arange(count), limit=radius)[:, :nodes]

    def metres(
        self, xy: np.ndarray, points: Snaps, pairs: tuple[np.ndarray, np.ndarray], radius: float
    ) -> np.ndarray:
        """Returns the metres on foot between the stop and the point of each pair, as (pairs,).

        A pair is a row of the stops ``xy``, (n, 2), and a point whose steps are in ``points``. A
        walk may be infinite beyond the radius.
        """
        stops = self.join(xy, radius, Feedback())
        first = offsets(points.point, pairs[1].max(initial=0) + 1)
        row, pair = ranges(first[pairs[1]], np.diff(first)[pairs[1]])
        stop, steps = pairs[0][pair], points.take(row)
        by_ends = self._to_nodes(stops, len(xy), radius)[stop[:, None], self.ends[steps.line]]
        walk = (by_ends + self._to_ends(steps)).min(axis=1)
        # Along one edge, the walk need pass neither of its ends.
        own_step = np.full((len(xy), len(self.edges)), -1, dtype=np.int32)
        own_step[stops.point, stops.line] = np.arange(len(stops.point))
        shared = np.flatnonzero(own_step[stop, steps.line] >= 0)
        start = stops.take(own_step[stop[shared], steps.line[shared]])
        direct = start.distance + np.abs(start.offset - steps.offset[shared])
        walk[shared] = np.minimum(walk[shared], direct)
        shortest, firsts = np.full(len(pairs[1]), np.inf), np.flatnonzero(run_starts(pair))
        shortest[pair[firsts]] = np.minimum.reduceat(walk + steps.distance, firsts)
        return shortest

    @property
    def batch(self) -> int:
        """Returns how many stops to measure from at once."""
        return int(np.clip(_TABLE_CELLS // self._graph.shape[0], 1, _MOST_STOPS))


def warn_of_cut_off(on_foot: np.ndarray, straight: np.ndarray, feedback: Feedback) -> None:
    """Warns of the stops that reach far fewer people on foot than in a straight line.

    Both arrays are the (stops,) people within reach.
    """
    low = np.flatnonzero(on_foot < _ALMOST_NOBODY * straight)
    if len(low):
        feedback.warn(
            tr(
                "Stops that on foot reach under a tenth of the people that they would in a "
                "straight line: {count} (in the layer's order: {stops}). Look there for a "
                "barrier, or for streets and paths that ROADS lacks."
            ).format(count=len(low), stops=listing(low + 1))
        )


def warn_of_isolated(
    isolation: Isolation, what: str, feedback: Feedback, ids: list[str] | None = None
) -> None:
    """Counts the points at streets that are joined to no others, and names the first few."""
    stepping_off = tr(
        "Some {what} ({count:,}) are at streets that are cut off from the rest, and walk straight "
        "to the rest: {names}."
    )
    stranded = tr(
        "Some {what} ({count:,}) are at streets that are cut off from the rest, and can walk only "
        "on those: {names}. If there is a way out, add it to ROADS."
    )
    for text, marked in ((stepping_off, isolation.stepping_off), (stranded, isolation.stranded)):
        if rows := np.flatnonzero(marked).tolist():
            names = listing((ids[row] if ids else isolation.place(row) for row in rows), 3)
            feedback.warn(text.format(count=len(rows), what=what, names=names))


def _nearest_within(lines: Polylines, xy: np.ndarray, reach: float) -> Snaps:
    snaps = lines.within(xy, reach)
    return snaps.take(argmin_by(snaps.distance, snaps.point))


def _joined(parts: list[Snaps]) -> Snaps:
    return Snaps(*(np.concatenate(column) for column in zip(*parts)))
