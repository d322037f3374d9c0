"""Where the town's people live, and where its places are."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from .layout import BLOCKS, FULL_SIZE, Layout
from .names import place_names

# Plan x, y, radius and height of each centre. The existing line is drawn to miss some of them.
_HOMES = [
    (-1500, -600, 420, 0.9),
    (-450, -300, 280, 0.7),
    (520, 1350, 400, 1.2),
    (1600, 1500, 360, 0.7),
    (-1400, 1200, 480, 0.8),
    (1400, -1300, 480, 0.9),
]
_PLACES = [
    (0, 550, 330, 1.0),
    (950, 1550, 200, 0.7),
    (-1000, -150, 220, 0.6),
    (1800, -450, 260, 0.5),
    (-700, 1900, 220, 0.4),
    (-300, -2000, 220, 0.3),
]
_THIN = [(-450, -1150, 520, 0.85), (1250, 550, 380, 0.6)]
_CENTRE_SPACING = 1900.0  # metres between the centres of the outer town
_PEOPLE_PER_BLOCK = 190  # at a density of 1
_PLACES_PER_BLOCK = 2.9  # on average

# Share of all places, and weight.
_CATEGORIES = {
    "shop": (0.46, 1.0),
    "cafe": (0.2, 1.0),
    "office": (0.2, 2.0),
    "leisure": (0.08, 2.0),
    "clinic": (0.035, 4.0),
    "school": (0.025, 5.0),
}


@dataclass
class Density:
    """A density holds homes and places by block, (columns, rows): about 1 at a centre's heart."""

    homes: np.ndarray
    places: np.ndarray


def make_density(layout: Layout, rng: np.random.Generator) -> Density:
    thin = 1 - _bells(layout, np.array(_THIN) * _shrink(layout))
    homes = (0.13 + _bells(layout, _centres(layout, _HOMES, rng))) * thin
    places = (0.012 + _bells(layout, _centres(layout, _PLACES, rng)) + 0.04 * homes) * thin
    outskirts = np.clip((1.06 - layout.reach) * layout.width / 1800, 0.3, 1)
    built = (layout.land & ~layout.parks) * outskirts
    return Density(homes * built, places * built)


def make_blocks(
    layout: Layout, density: Density, rng: np.random.Generator
) -> tuple[list[np.ndarray], dict[str, np.ndarray]]:
    """Returns an (n, 2) ring in map metres for each block with homes, and its people by field.

    Each field's people are (blocks,).
    """
    columns, rows = np.nonzero(density.homes)
    rise = np.arange(4) / 4
    u = np.concatenate([rise, np.ones(4), 1 - rise, np.zeros(5)])
    v = np.concatenate([np.zeros(4), rise, np.ones(4), 1 - rise, [0]])
    rings = layout.warp(layout.within(columns[:, None], rows[:, None], u, v))

    homes = density.homes[columns, rows]
    people = rng.poisson(_PEOPLE_PER_BLOCK * homes * rng.lognormal(0, 0.2, len(homes)))
    crowding = np.minimum(homes, 1)
    south = rows < layout.middle * BLOCKS
    return list(rings), {
        "population": people,
        "elderly": rng.binomial(people, 0.27 - 0.17 * crowding),
        "low_income": rng.binomial(people, 0.07 + 0.14 * crowding + 0.12 * south),
    }


def make_pois(
    layout: Layout, density: Density, rng: np.random.Generator
) -> tuple[np.ndarray, dict[str, list]]:
    """Returns the places, as (places, 2) map metres, and a value for each place by field."""
    columns, rows = np.nonzero(density.places)
    on_main_road = np.isin(columns % BLOCKS, (0, BLOCKS - 1)) | np.isin(
        rows % BLOCKS, (0, BLOCKS - 1)
    )
    pull = density.places[columns, rows] * np.where(on_main_road, 2, 1)
    count = round(_PLACES_PER_BLOCK * len(pull))
    block = rng.choice(len(pull), count, p=pull / pull.sum())
    u, v = rng.uniform(0.12, 0.88, (2, count))
    points = layout.warp(layout.within(columns[block], rows[block], u, v))

    shares, weights = np.array(list(_CATEGORIES.values())).T
    kind = rng.choice(len(shares), count, p=shares)
    categories = np.array(list(_CATEGORIES))[kind].tolist()
    return points, {
        "name": place_names(categories, rng),
        "category": categories,
        "weight": weights[kind].tolist(),
    }


def _shrink(layout: Layout) -> np.ndarray:
    return np.array([layout.scale, layout.scale, layout.scale, 1])


def _centres(layout: Layout, inner: list, rng: np.random.Generator) -> np.ndarray:
    """Returns the inner town's centres, a little moved, and others scattered over the rest."""
    fixed = np.array(inner, dtype=float)
    fixed[:, :2] += rng.uniform(-90, 90, (len(fixed), 2))
    steps = np.arange(layout.nodes[0, 0, 0], layout.nodes[-1, 0, 0], _CENTRE_SPACING)
    spots = np.stack(np.meshgrid(steps, steps), axis=-1).reshape(-1, 2)
    spots = spots + rng.uniform(-0.4, 0.4, spots.shape) * _CENTRE_SPACING
    out = np.hypot(*spots.T)
    spots = spots[(out > FULL_SIZE / 2) & (out < layout.width / 2)]
    shapes = rng.choice(fixed[:, 2:], len(spots)) * rng.uniform(0.8, 1.3, (len(spots), 2))
    return np.vstack([fixed * _shrink(layout), np.hstack([spots, shapes])])


def _bells(layout: Layout, centres: np.ndarray) -> np.ndarray:
    """Returns a sum of Gaussians over the blocks, each a column's share times a row's."""
    xs, ys = layout.nodes[:, :, 0].mean(axis=1), layout.nodes[:, :, 1].mean(axis=0)
    x, y, radius, height = centres.T
    across = np.exp(-0.5 * (((xs[:-1] + xs[1:])[:, None] / 2 - x) / radius) ** 2)
    up = np.exp(-0.5 * (((ys[:-1] + ys[1:])[:, None] / 2 - y) / radius) ** 2)
    return np.einsum("ik,jk->ij", across * height, up)
