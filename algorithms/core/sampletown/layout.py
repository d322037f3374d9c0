"""The town's ground plan: a lattice of blocks, and the warp that bends it onto the map.

Everything is laid out on the flat plan, where the river runs straight along y = 0. The warp is
one-to-one, so what does not touch or overlap on the plan does not on the map either.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from scipy import ndimage

BLOCKS = 4  # along each side of a district, which is the land between four main roads
VALLEY = 170.0  # metres between the two embankments
FULL_SIZE = 6000.0  # towns narrower than this shrink their landmarks to fit


class Warp:
    """A warp bends the plan: by the river's meander, by waves that each shear it, then a turn."""

    def __init__(self, rng: np.random.Generator) -> None:
        self._meander = rng.uniform(0, 2 * np.pi, 2)
        lengths = np.array([800, 1000, 1700, 2100, 3600, 4700, 9000, 14000])
        self._lengths = lengths * rng.uniform(0.9, 1.1, len(lengths))
        self._slopes = np.array([0.08, 0.08, 0.12, 0.12, 0.16, 0.16, 0.14, 0.14])
        self._angles = rng.uniform(0, np.pi) + 1.2 * np.arange(len(lengths))
        self._phases = rng.uniform(0, 2 * np.pi, len(lengths))
        self._turn = rng.uniform(-0.6, -0.2)

    def __call__(self, points: np.ndarray) -> np.ndarray:
        """Moves points from the plan to the map, both (..., 2) metres."""
        return self._bend(points) - self._bend(np.zeros(2))

    def _bend(self, points: np.ndarray) -> np.ndarray:
        x, y = points[..., 0], points[..., 1]
        swing = 230 * np.sin(x / 400 + self._meander[0]) + 35 * np.sin(x / 190 + self._meander[1])
        y = y + swing * np.exp(-((y / 950) ** 2))
        for length, slope, angle, phase in zip(
            self._lengths, self._slopes, self._angles, self._phases
        ):
            cos, sin, rate = np.cos(angle), np.sin(angle), 2 * np.pi / length
            shift = slope / rate * np.sin(rate * (x * cos + y * sin) + phase)
            x, y = x - shift * sin, y + shift * cos
        cos, sin = np.cos(self._turn), np.sin(self._turn)
        return np.stack([x * cos - y * sin, x * sin + y * cos], axis=-1)


@dataclass
class Layout:
    """A layout is the town's ground plan. Its arrays are indexed [column, row] of the plan."""

    width: float  # metres
    warp: Warp
    nodes: np.ndarray  # (columns + 1, rows + 1, 2) plan metres: the corners of the blocks
    reach: np.ndarray  # how far out each block lies, where 1 is the town's outline
    middle: int  # the district column of the central bridge, and the district row of the river
    districts: np.ndarray  # True where ringed by main roads
    land: np.ndarray  # True for a block that belongs to the town
    parks: np.ndarray  # True for a block of the town where nobody lives

    @property
    def scale(self) -> float:
        """Returns how far the landmarks are shrunk: 1 in a town of full size."""
        return float(np.clip(self.width / FULL_SIZE, 0.4, 1))

    def within(
        self, columns: np.ndarray, rows: np.ndarray, u: np.ndarray, v: np.ndarray
    ) -> np.ndarray:
        """Returns (..., 2) plan points at the fractions ``u`` across and ``v`` up the blocks."""
        across, up = u[..., None], v[..., None]
        low = (1 - across) * self.nodes[columns, rows] + across * self.nodes[columns + 1, rows]
        rows = rows + 1
        high = (1 - across) * self.nodes[columns, rows] + across * self.nodes[columns + 1, rows]
        return (1 - up) * low + up * high


def make_layout(width: float, rng: np.random.Generator) -> Layout:
    middle = int(width * 0.65 / 480) + 2
    warp = Warp(rng)
    nodes = _lattice(middle, rng)
    reach = _reach(warp(nodes), width, rng)

    corners = reach[::BLOCKS, ::BLOCKS]
    districts = _at_all_corners(corners < 1)
    districts[middle - 1 : middle + 1, middle - 1 : middle + 2] = True
    districts = _joined_to(districts, (middle, middle))
    districts[:, middle] = False
    # Each bank must hang together without the other, as there are few bridges.
    districts = _joined_to(districts, (middle, middle - 1)) | _joined_to(
        districts, (middle, middle + 1)
    )

    fray = np.abs(ndimage.gaussian_filter(rng.normal(size=reach.shape), 1.3))
    land = _at_all_corners(reach + fray * 1700 / width < 1.06) | blocks_of(districts)
    land[:, middle * BLOCKS : (middle + 1) * BLOCKS] = False
    land = ndimage.binary_propagation(blocks_of(districts), mask=land)
    parks = _parks(districts, middle, rng)
    return Layout(width, warp, nodes, reach[:-1, :-1], middle, districts, land, parks)


def blocks_of(districts: np.ndarray) -> np.ndarray:
    """Spreads a value for each district over its blocks."""
    return districts.repeat(BLOCKS, axis=0).repeat(BLOCKS, axis=1)


def river_ring(layout: Layout, rng: np.random.Generator) -> np.ndarray:
    """Returns the river's outline, (n, 2) map metres.

    The water wanders between the embankments and past the town.
    """
    x = np.arange(layout.nodes[0, 0, 0], layout.nodes[-1, 0, 0], 25.0)
    on_map = layout.warp(np.column_stack([x, np.zeros_like(x)]))
    inside = np.flatnonzero(np.abs(on_map).max(axis=1) < layout.width / 2)
    x = x[inside[0] : inside[-1] + 1]
    phases = rng.uniform(0, 2 * np.pi, 2)
    midstream = 16 * np.sin(x / 130 + phases[0])
    half_width = 42 + 8 * np.sin(x / 310 + phases[1])
    south, north = (np.column_stack([x, midstream + side * half_width]) for side in (-1, 1))
    return layout.warp(np.vstack([south, north[::-1], south[:1]]))


def _lattice(middle: int, rng: np.random.Generator) -> np.ndarray:
    widths, heights = rng.uniform(430, 540, (2, 2 * middle + 1))
    heights[middle] = VALLEY
    xs, ys = (np.concatenate([[0], np.cumsum(sizes)]) for sizes in (widths, heights))
    junctions = np.stack(
        np.meshgrid(xs - xs[middle], ys - ys[middle] - VALLEY / 2, indexing="ij"), axis=-1
    )
    nudge = rng.uniform(-35, 35, junctions.shape)
    nudge[:, middle : middle + 2] = 0
    steps = np.arange((len(xs) - 1) * BLOCKS + 1) / BLOCKS
    where = np.meshgrid(steps, steps, indexing="ij")
    nodes = np.stack(
        [
            ndimage.map_coordinates((junctions + nudge)[..., axis], where, order=1, mode="nearest")
            for axis in (0, 1)
        ],
        axis=-1,
    )
    side_street = steps % 1 > 0
    inner = np.outer(side_street, side_street & (steps // 1 != middle))
    return nodes + inner[..., None] * rng.uniform(-9, 9, nodes.shape)


def _reach(points: np.ndarray, width: float, rng: np.random.Generator) -> np.ndarray:
    """Returns how far out each map point lies, where 1 is the town's lobed outline."""
    x, y = points[..., 0], points[..., 1]
    bearing = np.arctan2(y, x)
    lobes = sum(
        depth * (1 + np.sin(count * bearing + rng.uniform(0, 2 * np.pi)))
        for count, depth in ((3, 0.045), (5, 0.05), (8, 0.035), (13, 0.02))
    )
    radius = width / 2 * (1.12 - lobes)
    return np.maximum(np.hypot(x, y) / radius, np.abs(points).max(axis=-1) / (width / 2) * 1.06)


def _parks(districts: np.ndarray, middle: int, rng: np.random.Generator) -> np.ndarray:
    chosen = districts & (rng.random(districts.shape) < 0.02)
    chosen[middle - 2 : middle + 3, middle - 2 : middle + 4] = False
    # Beside the existing line's detour, where the town is large enough to spare the land.
    chosen[middle - 1, middle - 2] = districts[middle - 1, middle - 2]
    return blocks_of(chosen)


def _at_all_corners(inside: np.ndarray) -> np.ndarray:
    return inside[:-1, :-1] & inside[1:, :-1] & inside[:-1, 1:] & inside[1:, 1:]


def _joined_to(cells: np.ndarray, start: tuple[int, int]) -> np.ndarray:
    pieces, _ = ndimage.label(cells)
    return pieces == pieces[start]
