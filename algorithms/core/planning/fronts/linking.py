"""Links the stop positions by rules 1 to 4 (section 4.3 of the paper)."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ...arrays import argmin_by, offsets
from ...feedback import Feedback
from ...rules import SAME, Progress, Rules
from ...search.graph import Graph, check_link_count
from ...search.states import LENGTH_SLACK
from ..route import Route
from ..spaces.search_space import Legs, SearchSpace

# A long leg passes a stop if calling there would add no more than this share to it.
_IN_PASSING = 0.05


@dataclass
class ProgressMeasure:
    """A progress measure says what rules 3 and 4 mean by farther and nearer, in each section."""

    sections: list[Progress]
    # The paper's measure holds every leg to rule 5. The others follow a reference path that may
    # bend back on itself, so legs on that path are let off.
    is_straight: bool = False
    follows_line: bool = False

    @property
    def follows_roads(self) -> bool:
        return not (self.is_straight or self.follows_line)

    @classmethod
    def straight(cls, space: SearchSpace) -> ProgressMeasure:
        return cls(space.straight_progress(), is_straight=True)

    @classmethod
    def along_roads(cls, space: SearchSpace) -> ProgressMeasure:
        return cls(space.road_progress())

    @classmethod
    def along_line(cls, space: SearchSpace, existing: Route) -> ProgressMeasure:
        return cls(space.progress_along(existing), follows_line=True)


def link(
    space: SearchSpace,
    measure: ProgressMeasure,
    rules: Rules,
    reach: float,
    max_length: float,
    feedback: Feedback,
) -> tuple[Graph | None, Legs]:
    """Returns the graph of legs of up to ``reach`` metres, and the legs themselves.

    The graph is None if they leave no path. Positions that no route of ``max_length`` metres could
    call at are left out beforehand.
    """
    members = [
        inside[space.least_through[inside] <= max_length + LENGTH_SLACK]
        for inside in _members(space, measure)
    ]
    legs = space.legs(np.unique(np.concatenate([*members, *space.waypoints])), reach, feedback)

    own = space.own_legs(legs) & rules.allows_own_legs

    # The nodes are the origin, then each section's members and its last waypoint.
    positions, sections, links = [space.waypoints[0][:1]], [0], []
    for number, (inside, (start, end)) in enumerate(zip(members, space.sections)):
        feedback.check()
        first, last = len(sections) - 1, len(sections) + len(inside)
        positions += [inside, end[:1]]
        sections += [number] * len(inside) + [number + 1]
        leaves, enters = np.full((2, len(space.stop_row)), -1)  # the node of each position
        leaves[inside] = enters[inside] = first + 1 + np.arange(len(inside))
        leaves[start], enters[end] = first, last
        tail, head = leaves[legs.tail], enters[legs.head]

        progress = measure.sections[number]
        advances = progress.advances(legs.tail, legs.head) | (tail == first) | (head == last)
        rows = np.flatnonzero((tail >= 0) & (head >= 0) & advances)
        rows = rows[argmin_by(legs.length[rows], tail[rows], head[rows])]
        direct = (tail[rows] == first) & (head[rows] == last)
        # A via point is served even if it is too near the last.
        spaced = rules.long_enough(legs.length[rows]) | own[rows] | (direct & (len(members) > 1))
        rows = rows[spaced & (legs.sensible | own)[rows] & ~(direct & (legs.length[rows] < SAME))]
        links.append((tail[rows], head[rows], rows))

    tail, head, rows = (np.concatenate(column) for column in zip(*links))
    length, position = legs.length[rows], np.concatenate(positions)
    smooth = rules.smooth & (measure.is_straight | ~legs.on_reference[rows])
    nodes = space.stop_row[position], space.xy[position], np.array(sections)
    whole = Graph(*nodes, tail, head, length, rows, smooth, rules.too_long(length))
    if space.rations_stops:
        whole.rationed = space.must_be_built[position]
    graph = whole.trimmed(own[rows] | ~_passes_a_stop(whole, feedback))
    check_link_count(len(graph.tail) if graph else 0)
    return graph, legs


def _members(space: SearchSpace, measure: ProgressMeasure) -> list[np.ndarray]:
    """Returns the positions that rules 3 and 4 let a route pass in each section.

    They are in order of progress.
    """
    at_waypoint = np.isin(space.stop_row, space.stop_row[np.concatenate(space.waypoints)])
    members = []
    for progress, (start, end) in zip(measure.sections, space.sections):
        if measure.follows_line:
            # The two ways to stand at a loop's terminal are at opposite ends of its line.
            start, end = start[:1], end[:1]
        done, left = progress.done, progress.left
        span = max(done[end].min(), left[start].min())
        between = (np.minimum(done, left) > SAME) & (np.maximum(done, left) < span - SAME)
        inside = np.flatnonzero(space.open & ~at_waypoint & between)
        members.append(inside[np.argsort(done[inside], kind="stable")])
    return members


def _passes_a_stop(graph: Graph, feedback: Feedback) -> np.ndarray:
    """Marks long links that a regular link and another could replace. Links must be sorted.

    The regular link comes first, from the tail, or last, into the head. Each round tries every
    long link that is still in doubt against the next regular link at that end.
    """
    passes = np.zeros(len(graph.tail), dtype=bool)
    keys = graph.tail * graph.size + graph.head
    regular = np.flatnonzero(~graph.long)
    for near, far in ((graph.tail, graph.head), (graph.head, graph.tail)):
        options = regular[np.argsort(near[regular], kind="stable")]
        first = offsets(near[regular], graph.size)
        waiting, attempt = np.flatnonzero(graph.long & ~passes), 0
        while len(waiting := waiting[np.diff(first)[near[waiting]] > attempt]):
            feedback.check()
            step = options[first[near[waiting]] + attempt]
            ends = (far[step], far[waiting]) if near is graph.tail else (far[waiting], far[step])
            key = ends[0] * graph.size + ends[1]
            rest = np.minimum(np.searchsorted(keys, key), len(keys) - 1)
            by_stop = graph.length[step] + graph.length[rest]
            split = (keys[rest] == key) & (by_stop <= (1 + _IN_PASSING) * graph.length[waiting])
            if graph.rationed is not None:  # a stop that would have to be built may be passed
                split &= ~graph.rationed[far[step]]
            passes[waiting[split]] = True
            waiting, attempt = waiting[~split], attempt + 1
    return passes
