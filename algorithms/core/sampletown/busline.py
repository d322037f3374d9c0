"""The town's existing bus line: legal to drive, but with room to do better."""

from __future__ import annotations

from collections import Counter

import numpy as np
from scipy import sparse
from scipy.sparse import csgraph
from scipy.spatial import cKDTree

from .layout import BLOCKS, Layout
from .roads import Roads
from .streets import HIGHWAYS, TERTIARY

# Main junctions, in districts from the south end of the central bridge. The line dips south
# round the park, and later keeps east of the busiest centre.
_COURSE = [(-3, -1), (-2, -1), (-2, -2), (0, -2), (0, 2), (3, 2), (3, 4)]
_SMALL_COURSE = [(-1, 0), (-1, -1), (0, -1), (0, 1), (1, 1), (1, 2)]
_INNER_TOWN = 4000.0  # metres from the middle, which the line never leaves
_MIN_LEG, _USUAL_LEG, _MAX_LEG = 300.0, 440.0, 600.0
_CLEARANCE = 40.0
_KERB = 5.0


def make_line(layout: Layout, roads: Roads) -> tuple[np.ndarray, list[str]]:
    """The stops in order, and their names."""
    roads = roads.within(_INNER_TOWN)
    spots, along, streets = _stop_sites(roads, _drive(roads, _guide(layout)))
    legs = along - along[:, None]
    unevenness = np.where((legs > _MIN_LEG) & (legs < _MAX_LEG), 1 + (legs - _USUAL_LEG) ** 2, 0)
    chosen = _cheapest_path(sparse.csr_matrix(unevenness), 0, len(along) - 1)
    names = [streets[site] for site in chosen]
    repeats = Counter(names)
    return spots[chosen], [
        name if repeats[name] == 1 else f"{name} {names[: place + 1].count(name)}"
        for place, name in enumerate(names)
    ]


def _guide(layout: Layout) -> np.ndarray:
    """Map points along the course that the line keeps as close to as the roads allow."""
    course = np.array(_COURSE if layout.width >= 4000 else _SMALL_COURSE)
    corners = layout.nodes[tuple(((course + layout.middle) * BLOCKS).T)]
    return layout.warp(np.linspace(corners[:-1], corners[1:], 60, axis=1).reshape(-1, 2))


def _drive(roads: Roads, guide: np.ndarray) -> list[tuple[int, np.ndarray]]:
    """Each road driven, with its vertices in driving order. A cheapest path never turns round."""
    tags = roads.tags
    main = [road for road, kind in enumerate(tags["highway"]) if kind in HIGHWAYS[TERTIARY:]]
    arcs = [(road, roads.lines[road]) for road in main]
    arcs += [
        (road, line[::-1])
        for road, line in arcs
        if not (tags["oneway"][road] or tags["junction"][road])
    ]
    ends = np.array([(complex(*line[0]), complex(*line[-1])) for _, line in arcs])
    nodes, index = np.unique(ends.ravel(), return_inverse=True)
    tail, head = index.reshape(-1, 2).T
    points = np.column_stack([nodes.real, nodes.imag])
    astray, _ = cKDTree(guide).query(points)
    cost = np.abs(ends[:, 1] - ends[:, 0]) * (1 + (astray[tail] + astray[head]) / 40)
    graph = sparse.csr_matrix((cost, (tail, head)), shape=(len(nodes), len(nodes)))
    path = _cheapest_path(graph, *cKDTree(points).query(guide[[0, -1]])[1])
    arc_between = dict(zip(zip(tail, head), arcs))
    return [arc_between[pair] for pair in zip(path, path[1:])]


def _cheapest_path(graph: sparse.csr_matrix, first: int, last: int) -> list[int]:
    _, previous = csgraph.dijkstra(graph, indices=first, return_predecessors=True)
    path = [last]
    while path[-1] != first:
        path.append(previous[path[-1]])
    return path[::-1]


def _stop_sites(
    roads: Roads, path: list[tuple[int, np.ndarray]]
) -> tuple[np.ndarray, np.ndarray, list[str]]:
    """Kerbside points clear of junctions and bridges, the metres driven to each, and its street."""
    vertices = np.vstack([line[:-1] for _, line in path] + [path[-1][1][-1:]])
    road = np.concatenate([np.full(len(line) - 1, road) for road, line in path])
    steps = np.diff(vertices, axis=0)
    lengths = np.hypot(*steps.T)
    reached = np.concatenate([[0], np.cumsum(lengths)])
    along = np.arange(0, reached[-1], 7.0)
    step = np.searchsorted(reached, along, side="right") - 1
    forward = steps[step] / lengths[step, None]
    points = vertices[step] + forward * (along - reached[step])[:, None]

    ends = np.array([complex(*line[end]) for line in roads.lines for end in (0, -1)])
    nodes, arms = np.unique(ends, return_counts=True)
    junctions = np.column_stack([nodes.real, nodes.imag])[arms > 2]
    clear = cKDTree(junctions).query(points)[0] >= _CLEARANCE
    clear &= [not roads.tags["bridge"][index] for index in road[step]]
    right = np.column_stack([forward[:, 1], -forward[:, 0]])
    names = [str(roads.tags["name"][index]) for index in road[step][clear]]
    return (points + _KERB * right)[clear], along[clear], names
