"""Which sides of the lattice are streets, and of what kind."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from scipy import sparse
from scipy.sparse import csgraph

from .demand import Density
from .layout import BLOCKS, Layout, blocks_of
from .names import street_names

HIGHWAYS = (None, "footway", "residential", "tertiary", "secondary", "primary")
NONE, FOOTWAY, RESIDENTIAL, TERTIARY, SECONDARY, PRIMARY = range(len(HIGHWAYS))
EAST, NORTH, NORTH_EAST, NORTH_WEST = range(4)
STEPS = np.array([(1, 0), (0, 1), (1, 1), (-1, 1)])
_BRIDGE_EVERY = 4  # districts
_MERGE_CHANCE, _AVENUE_CHANCE = 0.4, 0.02  # for each district, to break up the grid
_AVENUE_LENGTH = 6  # districts; the outer ones start farther than this from the centre


@dataclass
class StreetGrid:
    """A street grid holds the kind, flow and name of each link, and whether it is a bridge.

    Its arrays are indexed [heading, column, row], for the link that leaves a node on that heading.
    """

    kind: np.ndarray
    flow: np.ndarray  # 1 one-way on the heading, -1 against it, 0 both ways
    bridge: np.ndarray
    name: np.ndarray


def make_streets(layout: Layout, density: Density, rng: np.random.Generator) -> StreetGrid:
    shape = (len(STEPS), *layout.nodes.shape[:2])
    streets = StreetGrid(
        np.zeros(shape, int), np.zeros(shape, int), np.zeros(shape, bool), np.full(shape, None)
    )
    _lay_main_roads(streets, layout)
    _merge_districts(streets, layout, rng)
    _lay_bridges(streets, layout)
    _lay_one_way_pairs(streets, layout)
    _lay_avenues(streets, layout, rng)
    _lay_side_streets(streets, layout, density, rng)
    _name(streets, layout, rng)
    return streets


def _sides(blocks: np.ndarray) -> np.ndarray:
    """Returns the values of the blocks on either hand of each eastward and northward link."""
    padded = np.pad(blocks, 1)
    return np.array([[padded[1:, 1:], padded[1:, 1:]], [padded[1:, :-1], padded[:-1, 1:]]])


def _lay_main_roads(streets: StreetGrid, layout: Layout) -> None:
    """Rings every district, so that the mesh has no dead end where a bus would have to turn."""
    lines = np.arange(streets.kind.shape[1])
    offset = lines // BLOCKS - layout.middle
    from_river = np.where(offset > 0, offset - 1, -offset)
    by_column = np.array([PRIMARY, TERTIARY, SECONDARY, TERTIARY])[offset % _BRIDGE_EVERY]
    by_row = np.array([TERTIARY, PRIMARY, TERTIARY, SECONDARY, TERTIARY])[from_river % 5]
    east, north = _sides(blocks_of(layout.districts)).any(axis=0)
    main = lines % BLOCKS == 0
    streets.kind[EAST] = east * (by_row * main)[None, :]
    streets.kind[NORTH] = north * (by_column * main)[:, None]


def _merge_districts(streets: StreetGrid, layout: Layout, rng: np.random.Generator) -> None:
    """Drops some minor main roads. No district merges twice, so every road stays on a ring."""
    free = layout.districts.copy()
    free[layout.middle - 2 : layout.middle + 2, layout.middle - 2 : layout.middle + 3] = False
    for column, row in np.argwhere(free & (rng.random(free.shape) < _MERGE_CHANCE)):
        heading = rng.integers(2)
        other = (column, row - 1) if heading == EAST else (column - 1, row)
        links = _run(heading, column * BLOCKS, row * BLOCKS, BLOCKS)
        if free[column, row] and free[other] and streets.kind[links][0] == TERTIARY:
            free[column, row] = free[other] = False
            streets.kind[links] = NONE


def _lay_bridges(streets: StreetGrid, layout: Layout) -> None:
    south, north = layout.middle * BLOCKS, (layout.middle + 1) * BLOCKS
    for district in range(layout.middle % _BRIDGE_EVERY, len(layout.districts), _BRIDGE_EVERY):
        column = district * BLOCKS
        if streets.kind[NORTH, column, south - 1] and streets.kind[NORTH, column, north]:
            links = _run(NORTH, column, south, BLOCKS)
            streets.kind[links], streets.bridge[links] = PRIMARY, True


def _lay_one_way_pairs(streets: StreetGrid, layout: Layout) -> None:
    """Lays one-way pairs in the centre: main roads give one direction to the next street along."""
    column, row = layout.middle * BLOCKS, (layout.middle + 1) * BLOCKS
    runs = [(_run(NORTH, column, row, BLOCKS), 1), (_run(NORTH, column - 1, row, BLOCKS), -1)]
    # On the edge of a small town, this pair would end at corners with no way to turn back.
    if layout.districts[layout.middle - 1 : layout.middle + 1, layout.middle + 2].all():
        runs.append((_run(EAST, column - BLOCKS, row + BLOCKS, 2 * BLOCKS), -1))
        runs.append((_run(EAST, column - BLOCKS, row + BLOCKS - 1, 2 * BLOCKS), 1))
    for links, flow in runs:
        streets.kind[links], streets.flow[links] = PRIMARY, flow


def _lay_avenues(streets: StreetGrid, layout: Layout, rng: np.random.Generator) -> None:
    """Lays diagonals from corner to corner of districts: out from the centre, and at random."""
    middle = layout.middle
    starts = [
        (middle, middle + 2, 1, 1),
        (middle - 2, middle + 2, -1, 1),
        (middle, middle - 1, 1, -1),
        (middle - 3, middle - 2, -1, -1),
    ]
    chosen = layout.districts & (rng.random(layout.districts.shape) < _AVENUE_CHANCE)
    for column, row in np.argwhere(chosen):
        if np.hypot(column - middle, row - middle) > _AVENUE_LENGTH:
            starts.append((column, row, *rng.choice([-1, 1], 2)))
    for column, row, east, north in starts:
        for _ in range(_AVENUE_LENGTH):
            if not layout.districts[column, row]:
                break
            heading, corner = (NORTH_EAST, column) if east == north else (NORTH_WEST, column + 1)
            streets.kind[_run(heading, corner * BLOCKS, row * BLOCKS, BLOCKS)] = SECONDARY
            column, row = column + east, row + north


def _lay_side_streets(
    streets: StreetGrid, layout: Layout, density: Density, rng: np.random.Generator
) -> None:
    """Lays a random tree that reaches every corner, and closes it into a grid where it is busy."""
    kind = streets.kind[:2]
    main = kind > NONE
    usable = _sides(layout.land).any(axis=0) | main
    in_park = _sides(layout.parks).all(axis=0)
    # Each district has a grain, along which its streets run on and across which they break.
    grain = np.pad(blocks_of(rng.integers(2, size=layout.districts.shape)), (0, 1))
    with_grain = np.array([grain == EAST, grain == NORTH])
    cost = np.where(main, 0.1, rng.uniform(1, 2, kind.shape) + 0.6 * ~with_grain + 5 * in_park)

    heading, column, row = np.nonzero(usable)
    size = kind.shape[2]
    tail = column * size + row
    head = tail + np.where(heading == EAST, size, 1)
    graph = sparse.csr_matrix((cost[usable], (tail, head)), shape=(size * size, size * size))
    in_tree = np.asarray(csgraph.minimum_spanning_tree(graph)[tail, head]).ravel() > 0
    _, piece = csgraph.connected_components(graph, directed=False)
    joined = piece[tail] == piece[layout.middle * BLOCKS * (size + 1)]

    busy = _sides(density.homes + 2 * density.places).max(axis=0)
    inner = _sides(blocks_of(layout.districts)).any(axis=0)
    chance = (np.where(with_grain, 0.4, 0.05) + 0.55 * busy) * np.where(inner, 1, 0.4)
    luck = rng.random(len(tail))
    laid = np.select(
        [in_park[usable], in_tree | (luck < chance[usable]), luck > 0.86],
        [np.where(in_tree | (luck < 0.4), FOOTWAY, NONE), RESIDENTIAL, FOOTWAY],
    )
    kind[usable] = np.where(main[usable], kind[usable], laid * joined)


def _name(streets: StreetGrid, layout: Layout, rng: np.random.Generator) -> None:
    """Names the streets: a main road along one bank, and a side street through one district."""
    heading, column, row = np.indices(streets.kind.shape)
    size = column.shape[1]
    line = np.choose(heading, [row, column, column - row + size, column + row]) * 4 + heading
    district = np.where(heading == EAST, column, row) // BLOCKS
    bank = row >= layout.middle * BLOCKS
    for links, keys, kinds in (
        (streets.kind >= TERTIARY, line * 2 + bank, ["Road", "Street", "Avenue"]),
        (
            streets.kind == RESIDENTIAL,
            line * size + district,
            ["Lane", "Row", "Way", "Terrace"],
        ),
        (streets.bridge, column, ["Bridge"]),
    ):
        streets.name[links] = street_names(keys[links], kinds, rng)


def _run(heading: int, column: int, row: int, count: int) -> tuple[int, np.ndarray, np.ndarray]:
    """Returns the index of ``count`` links in a row."""
    steps = np.arange(count)
    return heading, column + steps * STEPS[heading, 0], row + steps * STEPS[heading, 1]
