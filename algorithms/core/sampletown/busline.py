"""The town's existing bus line: legal to drive, but with room to do better."""

from __future__ import annotations

from collections import Counter
from typing import NamedTuple

import numpy as np
from scipy import sparse
from scipy.sparse import csgraph
from scipy.spatial import cKDTree

from ..arrays import distinct_rows
from .layout import BLOCKS, Layout
from .roads import TownRoads
from .streets import HIGHWAYS, TERTIARY

# Main junctions, in districts from the south end of the central bridge. The line dips south
# round the park, and later keeps east of the busiest centre.
_WAYPOINTS = [(-3, -1), (-2, -1), (-2, -2), (0, -2), (0, 2), (3, 2), (3, 4)]
_SMALL_WAYPOINTS = [(-1, 0), (-1, -1), (0, -1), (0, 1), (1, 1), (1, 2)]
_INNER_TOWN = 4000.0  # metres from the middle, which the line never leaves
_MIN_LEG, _USUAL_LEG, _MAX_LEG = 300.0, 440.0, 600.0  # metres, within the default spacing
_SMALL_TOWN = 4000.0  # metres wide, below which the longer line would not fit
_CLEARANCE = 40.0  # metres from a junction, more than candidate stops keep by default
_KERB = 5.0  # metres from the middle of the road, as real stops are off it
_ASTRAY = 40.0  # metres of its two ends from the guide, in all, that double a road's cost
_SPOT_SPACING = 7.0  # metres between the places tried for a stop: fine enough for even legs

Waypoints = list[tuple[int, int]]


class TownDrive(NamedTuple):
    """A town drive is a way along the town's roads, with the spots where a stop could stand."""

    line: np.ndarray  # (n, 2) metres, as driven
    spots: np.ndarray  # (spots, 2) kerbside points clear of junctions and bridges
    along: np.ndarray  # (spots,) metres driven to each
    streets: list[str]  # of each


def make_line(layout: Layout, roads: TownRoads) -> tuple[np.ndarray, list[str]]:
    """Returns the existing line's stops in order, as (n, 2) metres, and their names."""
    drive = course_through(layout, roads, [waypoints_of_the_line(layout)])
    chosen = evenly_spaced(drive.along)
    names = [drive.streets[spot] for spot in chosen]
    repeats = Counter(names)
    return drive.spots[chosen], [
        name if repeats[name] == 1 else f"{name} {names[: place + 1].count(name)}"
        for place, name in enumerate(names)
    ]


def is_small(layout: Layout) -> bool:
    return layout.width < _SMALL_TOWN


def waypoints_of_the_line(layout: Layout) -> Waypoints:
    return _SMALL_WAYPOINTS if is_small(layout) else _WAYPOINTS


def course_through(layout: Layout, roads: TownRoads, parts: list[Waypoints]) -> TownDrive:
    """Returns the drive through each part's waypoints. Each part starts where the last one ends."""
    roads = roads.within(_INNER_TOWN)
    return _course(roads, [arc for part in parts for arc in _drive(roads, _guide(layout, part))])


def evenly_spaced(along: np.ndarray, dislike: np.ndarray | float = 0) -> list[int]:
    """Chooses evenly spaced spots for stops, from the first spot to the last.

    The ``dislike`` of each spot is in square metres of unevenness.
    """
    legs = along - along[:, None]
    cost = 1 + (legs - _USUAL_LEG) ** 2 + dislike
    allowed = (legs > _MIN_LEG) & (legs < _MAX_LEG)
    return _cheapest_path(sparse.csr_matrix(np.where(allowed, cost, 0)), 0, len(along) - 1)


def _guide(layout: Layout, waypoints: Waypoints) -> np.ndarray:
    """Returns (n, 2) map points through the waypoints, which the line follows as roads allow."""
    corners = layout.nodes[tuple(((np.array(waypoints) + layout.middle) * BLOCKS).T)]
    return layout.warp(np.linspace(corners[:-1], corners[1:], 60, axis=1).reshape(-1, 2))


def _drive(roads: TownRoads, guide: np.ndarray) -> list[tuple[int, np.ndarray]]:
    """Returns each road driven, with its vertices in order. A cheapest path never turns round."""
    tags = roads.tags
    main = [road for road, kind in enumerate(tags["highway"]) if kind in HIGHWAYS[TERTIARY:]]
    arcs = [(road, roads.lines[road]) for road in main]
    arcs += [
        (road, line[::-1])
        for road, line in arcs
        if not (tags["oneway"][road] or tags["junction"][road])
    ]
    ends = np.array([line[end] for _, line in arcs for end in (0, -1)])
    sample, node = distinct_rows(ends)
    points, (tail, head) = ends[sample], node.reshape(-1, 2).T
    astray, _ = cKDTree(guide).query(points)
    cost = np.hypot(*(points[head] - points[tail]).T) * (
        1 + (astray[tail] + astray[head]) / _ASTRAY
    )
    graph = sparse.csr_matrix((cost, (tail, head)), shape=(len(points), len(points)))
    path = _cheapest_path(graph, *cKDTree(points).query(guide[[0, -1]])[1])
    arc_between = dict(zip(zip(tail, head), arcs))
    return [arc_between[pair] for pair in zip(path, path[1:])]


def _cheapest_path(graph: sparse.csr_matrix, first: int, last: int) -> list[int]:
    _, previous = csgraph.dijkstra(graph, indices=first, return_predecessors=True)
    path = [last]
    while path[-1] != first:
        path.append(previous[path[-1]])
    return path[::-1]


def _course(roads: TownRoads, path: list[tuple[int, np.ndarray]]) -> TownDrive:
    vertices = np.vstack([line[:-1] for _, line in path] + [path[-1][1][-1:]])
    road = np.concatenate([np.full(len(line) - 1, road) for road, line in path])
    steps = np.diff(vertices, axis=0)
    lengths = np.hypot(*steps.T)
    reached = np.concatenate([[0], np.cumsum(lengths)])
    along = np.arange(0, reached[-1], _SPOT_SPACING)
    step = np.searchsorted(reached, along, side="right") - 1
    forward = steps[step] / lengths[step, None]
    points = vertices[step] + forward * (along - reached[step])[:, None]

    ends = np.array([line[end] for line in roads.lines for end in (0, -1)])
    sample, node = distinct_rows(ends)
    junctions = ends[sample][np.bincount(node) > 2]
    clear = cKDTree(junctions).query(points)[0] >= _CLEARANCE
    clear &= [not roads.tags["bridge"][index] for index in road[step]]
    right = np.column_stack([forward[:, 1], -forward[:, 0]])
    names = [str(roads.tags["name"][index]) for index in road[step][clear]]
    return TownDrive(vertices, (points + _KERB * right)[clear], along[clear], names)
