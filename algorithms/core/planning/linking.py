"""Links the halts by rules 1 to 4 (section 4.3 of the paper)."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..arrays import argmin_by, offsets
from ..feedback import Feedback
from ..rules import SAME, Progress, Rules
from ..search.graph import Graph, check_link_count
from .search_space import Legs, SearchSpace

# A long leg passes a stop if calling there would add no more than this share to it.
_IN_PASSING = 0.05
# Progress along a line says nothing of the distance from it, so in a dense grid routes can wander
# sideways without end. Past this many links, a leg must progress by this share of its length.
_MANY_LINKS, _PACE = 5000, 0.3


@dataclass
class ProgressMeasure:
    """A way to measure progress, for each section."""

    sections: list[Progress]
    # The paper's measure holds every leg to rule 5. The others follow a course that may bend back
    # on itself, so legs on that course are let off.
    straight: bool
    along_line: bool = False


def link(
    space: SearchSpace, measure: ProgressMeasure, rules: Rules, reach: float, feedback: Feedback
) -> tuple[Graph | None, Legs]:
    """The graph of legs up to ``reach``; None if they leave no path."""
    free = space.open & ~np.isin(space.stop_row, space.stop_row[np.concatenate(space.waypoints)])
    members = [
        # The two ways to stand at a loop's terminal are at opposite ends of its line.
        _members(progress, free, *((start[:1], end[:1]) if measure.along_line else (start, end)))
        for progress, (start, end) in zip(measure.sections, space.sections)
    ]
    legs = space.legs(np.unique(np.concatenate([*members, *space.waypoints])), reach, feedback)

    positions, sections, links = [space.waypoints[0][:1]], [0], []
    for number, (inside, (start, end)) in enumerate(zip(members, space.sections)):
        feedback.check()
        first, last = len(sections) - 1, len(sections) + len(inside)
        positions += [inside, end[:1]]
        sections += [number] * len(inside) + [number + 1]
        leaves, enters = np.full((2, len(space.stop_row)), -1)
        leaves[inside] = enters[inside] = first + 1 + np.arange(len(inside))
        leaves[start], enters[end] = first, last
        tail, head = leaves[legs.tail], enters[legs.head]
        progress = measure.sections[number]
        advances = progress.advances(legs.tail, legs.head)
        rows = np.flatnonzero(
            (tail >= 0) & (head >= 0) & (advances | (tail == first) | (head == last))
        )
        rows = rows[argmin_by(legs.length[rows], tail[rows], head[rows])]
        direct = (tail[rows] == first) & (head[rows] == last)
        # A via point is served even if it is too near the last.
        spaced = rules.long_enough(legs.length[rows]) | (direct & (len(members) > 1))
        rows = rows[spaced & legs.sensible[rows] & ~(direct & (legs.length[rows] < SAME))]
        gain = progress.done[legs.head[rows]] - progress.done[legs.tail[rows]]
        links.append((tail[rows], head[rows], rows, np.nan_to_num(gain, nan=np.inf)))

    tail, head, rows, gain = (np.concatenate(column) for column in zip(*links))
    length, position = legs.length[rows], np.concatenate(positions)
    long = rules.too_long(length)
    smooth = rules.smooth & (measure.straight | ~legs.on_reference[rows])
    nodes = space.stop_row[position], space.xy[position], np.array(sections)
    whole = Graph(*nodes, tail, head, length, rows, smooth, long)
    keep = ~_passes_a_stop(whole, feedback)
    graph = whole.trimmed(keep)
    if graph and measure.along_line and len(graph.tail) > _MANY_LINKS:
        brisk = (gain >= _PACE * length) | legs.on_reference[rows] | (head == whole.size - 1)
        graph = whole.trimmed(keep & brisk) or graph
    check_link_count(len(graph.tail) if graph else 0)
    return graph, legs


def _members(
    progress: Progress, free: np.ndarray, start: np.ndarray, end: np.ndarray
) -> np.ndarray:
    """The halts that rules 3 and 4 let a route pass between two anchors, in order of progress."""
    done, left = progress.done, progress.left
    span = max(done[end].min(), left[start].min())
    inside = np.flatnonzero(
        free & (np.minimum(done, left) > SAME) & (np.maximum(done, left) < span - SAME)
    )
    return inside[np.argsort(done[inside], kind="stable")]


def _passes_a_stop(graph: Graph, feedback: Feedback) -> np.ndarray:
    """Marks long links that a regular link and another could replace. Links are sorted."""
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
            passes[waiting[split]] = True
            waiting, attempt = waiting[~split], attempt + 1
    return passes
