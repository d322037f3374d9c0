"""Areas from the ways that bound them. Plain arithmetic, as GEOS refuses many that mappers draw."""

from __future__ import annotations

from collections import defaultdict

import numpy as np

from ..feedback import Feedback
from ..polylines import cross

Polygon = list[np.ndarray]  # closed rings, each (n, 2): the outer one, then its holes


def join_rings(ways: list[list[int]]) -> list[list[int]]:
    """Returns the closed rings that these runs of node ids make, in any order and direction."""
    ends = defaultdict(list)
    for index, way in enumerate(ways):
        ends[way[0]].append(index)
        ends[way[-1]].append(index)
    used = {index for index, way in enumerate(ways) if way[0] == way[-1]}
    rings = [ways[index] for index in sorted(used)]
    for index, way in enumerate(ways):
        if index in used:
            continue
        used.add(index)
        ring = list(way)
        while ring[0] != ring[-1] and ends[ring[-1]]:
            if (onward := ends[ring[-1]].pop()) not in used:
                used.add(onward)
                nodes = ways[onward]
                ring += nodes[1:] if nodes[0] == ring[-1] else nodes[-2::-1]
        if ring[0] == ring[-1]:
            rings.append(ring)
    return rings


def nest(outers: list[np.ndarray], inners: list[np.ndarray], feedback: Feedback) -> list[Polygon]:
    """Gives each hole to the smallest outer ring around it. The largest polygon comes first."""
    polygons = [[ring] for ring in sorted(outers, key=ring_area)]
    low, high = (
        np.array([extreme(polygon[0], axis=0) for polygon in polygons]).reshape(-1, 2)
        for extreme in (np.min, np.max)
    )
    for hole in inners:
        feedback.check()
        around = ((low <= hole.min(axis=0)) & (high >= hole.max(axis=0))).all(axis=1)
        point = inner_point([hole])
        for index in np.flatnonzero(around):
            if contains(polygons[index][:1], point):
                polygons[index].append(hole)
                break
    return polygons[::-1]


def ring_area(ring: np.ndarray) -> float:
    """Returns the area within a ring, in the square of the ring's unit."""
    relative = ring - ring[0]
    return abs(float(cross(relative[:-1], relative[1:]).sum())) / 2


def inner_point(rings: list[np.ndarray]) -> np.ndarray:
    """Returns the middle of the widest stretch of a polygon, about halfway up it."""
    levels = np.unique(np.concatenate(rings)[:, 1])
    if len(levels) > 1:
        # Between two vertices' levels, so as not to run along an edge.
        above = np.clip(levels.searchsorted((levels[0] + levels[-1]) / 2), 1, len(levels) - 1)
        y = (levels[above - 1] + levels[above]) / 2
        stretches = np.sort(_crossings(rings, y)).reshape(-1, 2)
        if len(stretches):
            return np.array([stretches[np.diff(stretches).argmax()].mean(), y])
    return rings[0][0]


def contains(rings: list[np.ndarray], point: np.ndarray) -> bool:
    return bool((_crossings(rings, point[1]) > point[0]).sum() % 2)


def distance_to_edge(rings: list[np.ndarray], point: np.ndarray, scale: np.ndarray) -> float:
    """Returns the distance from a point to the nearest edge of the rings.

    It is in the unit that ``scale``, one factor for each axis, turns the coordinates into.
    """
    start, end = ((xy - point) * scale for xy in _edges(rings))
    edge = end - start
    share = np.clip(-(start * edge).sum(axis=1) / np.maximum((edge**2).sum(axis=1), 1e-12), 0, 1)
    return float(np.hypot(*(start + share[:, None] * edge).T).min())


def _edges(rings: list[np.ndarray]) -> tuple[np.ndarray, np.ndarray]:
    starts, ends = [ring[:-1] for ring in rings], [ring[1:] for ring in rings]
    return np.concatenate(starts), np.concatenate(ends)


def _crossings(rings: list[np.ndarray], y: float) -> np.ndarray:
    """Returns the x at which each edge passes this level, for the edges that do."""
    start, end = _edges(rings)
    passing = (start[:, 1] > y) != (end[:, 1] > y)
    (x0, y0), (x1, y1) = start[passing].T, end[passing].T
    return x0 + (y - y0) / (y1 - y0) * (x1 - x0)
