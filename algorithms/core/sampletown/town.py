"""Puts the sample town together."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..errors import UserError
from ..feedback import Feedback
from ..text import tr
from .bus_network import BusLine, make_bus_lines
from .busline import make_line
from .demand import make_blocks, make_density, make_pois
from .layout import make_layout, river_ring
from .roads import draw_roads
from .streets import make_streets

MIN_SIZE_KM, MAX_SIZE_KM = 2, 40
_SAMPLING = 800  # over the cell size, the points in each triangle: smaller cells need more
_GOLDEN_RATIO = 0.618  # its multiples spread the points evenly across a triangle


@dataclass
class Town:
    """A town holds the made-up roads, people, places, river and bus lines.

    Coordinates are metres from the middle of the town. Traffic keeps to the right.
    """

    roads: list[np.ndarray]  # (n, 2) each
    road_tags: dict[str, list[str | None]]  # a value for each road
    blocks: list[np.ndarray]  # an (n, 2) ring each
    block_counts: dict[str, np.ndarray]  # (blocks,) people
    pois: np.ndarray  # (places, 2)
    poi_tags: dict[str, list]  # a value for each place
    river: np.ndarray  # an (n, 2) ring
    line_stops: np.ndarray  # (stops, 2), in order
    line_names: list[str]
    bus_lines: list[BusLine]  # empty unless they were asked for


def make_town(*, seed: int, size_km: float, feedback: Feedback, with_lines: bool = False) -> Town:
    """Makes a town about ``size_km`` wide. The same seed and size give the same town."""
    if not MIN_SIZE_KM <= size_km <= MAX_SIZE_KM:
        raise UserError(
            tr("The town cannot be {size:g} km wide. Give a SIZE from {least} to {most}.").format(
                size=size_km, least=MIN_SIZE_KM, most=MAX_SIZE_KM
            )
        )
    if seed < 0:
        raise UserError(tr("SEED is {seed}. Give a whole number from 0 up.").format(seed=seed))
    rng = np.random.default_rng(seed)
    layout = make_layout(1000 * size_km, rng)
    density = make_density(layout, rng)
    feedback.progress(0.1)
    streets = make_streets(layout, density, rng)
    feedback.progress(0.2)
    roads = draw_roads(layout, streets, rng, feedback)
    feedback.progress(0.4)
    blocks, counts = make_blocks(layout, density, rng)
    feedback.progress(0.6)
    pois, poi_tags = make_pois(layout, density, rng)
    feedback.progress(0.8)
    stops, names = make_line(layout, roads)
    lines = make_bus_lines(layout, roads, stops, names, feedback) if with_lines else []
    feedback.progress(1)
    river = river_ring(layout, rng)
    return Town(roads.lines, roads.tags, blocks, counts, pois, poi_tags, river, stops, names, lines)


def population_grid(town: Town, cell: float = 100) -> tuple[np.ndarray, float, float]:
    """Returns the people in cells of so many metres, and the grid's top left x and y.

    The grid is (rows, columns), north up. Each block is a fan of triangles round its middle,
    sampled at points that stand for equal areas.
    """
    rings = np.array(town.blocks)
    left, bottom = np.floor(rings.min(axis=(0, 1)) / cell) * cell
    right, top = np.ceil(rings.max(axis=(0, 1)) / cell) * cell
    height, width = round((top - bottom) / cell), round((right - left) / cell)

    middle = rings[:, :-1].mean(axis=1, keepdims=True)
    first, second = rings[:, :-1] - middle, rings[:, 1:] - middle
    areas = np.abs(first[..., 0] * second[..., 1] - first[..., 1] * second[..., 0])
    samples = int(np.ceil(_SAMPLING / cell))
    people = areas * (town.block_counts["population"] / areas.sum(axis=1) / samples)[:, None]
    grid = np.zeros(height * width)
    for sample in range(samples):
        outward, across = np.sqrt((sample + 0.5) / samples), (0.5 + _GOLDEN_RATIO * sample) % 1
        points = middle + outward * (first + across * (second - first))
        index = (top - points[..., 1]) // cell * width + (points[..., 0] - left) // cell
        grid += np.bincount(index.astype(int).ravel(), people.ravel(), len(grid))
    return grid.reshape(height, width), float(left), float(top)
