"""Draws the streets as features, with OpenStreetMap's tags."""

from __future__ import annotations

from dataclasses import dataclass, field

import numpy as np

from ..feedback import Feedback
from .layout import BLOCKS, Layout
from .names import street_names
from .streets import (
    EAST,
    HIGHWAYS,
    NORTH,
    NORTH_EAST,
    NORTH_WEST,
    RESIDENTIAL,
    STEPS,
    TERTIARY,
    StreetGrid,
)

_KEYS = ("name", "highway", "oneway", "junction", "bridge")
_ROUNDABOUT_RADIUS = 24.0  # metres
_CUT_SHARE = 0.1  # of links drawn as two features, as real roads are cut between junctions


@dataclass
class TownRoads:
    """The town roads are the streets as lines on the map, with OpenStreetMap's tags."""

    lines: list[np.ndarray] = field(default_factory=list)  # (n, 2) map metres each
    tags: dict[str, list[str | None]] = field(default_factory=lambda: {key: [] for key in _KEYS})

    def add(self, lines: np.ndarray, **tags: object) -> None:
        """Adds (lines, vertices, 2). Each tag is one value for them all, or (lines,) values."""
        self.lines.extend(lines)
        for key, values in self.tags.items():
            values.extend(np.broadcast_to(np.array(tags.get(key), object), len(lines)).tolist())

    def within(self, metres: float) -> TownRoads:
        """Returns the roads that start this near to the middle of the town."""
        starts = np.array([line[0] for line in self.lines])
        kept = np.flatnonzero(np.hypot(*starts.T) < metres)
        tags = {key: [values[road] for road in kept] for key, values in self.tags.items()}
        return TownRoads([self.lines[road] for road in kept], tags)


def draw_roads(
    layout: Layout, streets: StreetGrid, rng: np.random.Generator, feedback: Feedback
) -> TownRoads:
    links = heading, column, row = np.nonzero(streets.kind)
    tails = np.column_stack([column, row])
    heads = tails + STEPS[heading]
    backward = streets.flow[links][:, None] < 0
    tails, heads = np.where(backward, heads, tails), np.where(backward, tails, heads)
    # Warping each node once keeps the vertices that roads share equal to the last bit.
    nodes = layout.warp(layout.nodes)
    start, end = layout.nodes[tuple(tails.T)], layout.nodes[tuple(heads.T)]
    lines = layout.warp(np.linspace(start, end, 5, axis=1))
    lines[:, 0], lines[:, -1] = nodes[tuple(tails.T)], nodes[tuple(heads.T)]
    feedback.check()

    roads = TownRoads()
    for node in _roundabout_nodes(layout, streets):
        arms = [(link, 0) for link in np.flatnonzero((tails == node).all(axis=1))]
        arms += [(link, -1) for link in np.flatnonzero((heads == node).all(axis=1))]
        arcs = _open_roundabout(lines, arms, nodes[node])
        roads.add(arcs, highway="primary", junction="roundabout")

    kind = streets.kind[links]
    with_close = (kind == RESIDENTIAL) & _draws_close(layout, streets, rng)[links]
    cut = with_close | (rng.random(len(kind)) < _CUT_SHARE)
    tags = {
        "name": streets.name[links],
        "highway": np.array(HIGHWAYS, object)[kind],
        "oneway": np.where(streets.flow[links] != 0, "yes", np.array(None)),
        "bridge": np.where(streets.bridge[links], "yes", np.array(None)),
    }
    for chosen, part in ((~cut, slice(None)), (cut, slice(3)), (cut, slice(2, None))):
        roads.add(lines[chosen, part], **{key: values[chosen] for key, values in tags.items()})
        feedback.check()

    ends = layout.within(column[with_close], row[with_close], *_close_ends(heading[with_close]))
    roads.add(
        np.stack([lines[with_close, 2], layout.warp(ends)], axis=1),
        name=street_names(np.arange(len(ends)), ["Close", "Court", "Mews"], rng),
        highway="residential",
    )
    return roads


def _draws_close(layout: Layout, streets: StreetGrid, rng: np.random.Generator) -> np.ndarray:
    """Marks the links from which a short dead end may run into the block; one a block at most."""
    crossed = (streets.kind[NORTH_EAST] > 0) | np.roll(streets.kind[NORTH_WEST] > 0, -1, axis=0)
    free = np.pad(layout.land & ~layout.parks, (0, 1)) & ~crossed
    side = np.where(free, rng.choice([EAST, NORTH, -1], free.shape, p=[0.2, 0.2, 0.6]), -1)
    return side == np.arange(len(STEPS))[:, None, None]


def _close_ends(heading: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    return np.where(heading == EAST, 0.5, 0.6), np.where(heading == EAST, 0.6, 0.5)


def _roundabout_nodes(layout: Layout, streets: StreetGrid) -> list[tuple[int, int]]:
    """Returns the main junctions on the central bridge's road, one on each bank."""
    column = layout.middle * BLOCKS
    rows = ((layout.middle - 1) * BLOCKS, (layout.middle + 3) * BLOCKS)
    main = streets.kind[NORTH, column] >= TERTIARY
    return [(column, row) for row in rows if main[row - 1] or main[row]]


def _open_roundabout(
    lines: np.ndarray, arms: list[tuple[int, int]], centre: np.ndarray
) -> np.ndarray:
    """Pulls the arms back from a junction, and returns the anticlockwise arcs between them."""
    mouths = []
    for link, end in arms:
        outward = lines[link] if end == 0 else lines[link, ::-1]
        away = outward[2] - centre
        outward[0] = centre + away / np.hypot(*away) * _ROUNDABOUT_RADIUS
        outward[1] = (outward[0] + outward[2]) / 2
        mouths.append((np.arctan2(away[1], away[0]), *outward[0]))
    ring = np.array(sorted(mouths))
    bearings = np.append(ring[:, 0], ring[0, 0] + 2 * np.pi)
    sweep = np.linspace(bearings[:-1], bearings[1:], 7, axis=1)
    arcs = centre + _ROUNDABOUT_RADIUS * np.stack([np.cos(sweep), np.sin(sweep)], axis=-1)
    arcs[:, 0], arcs[:, -1] = ring[:, 1:], np.roll(ring[:, 1:], -1, axis=0)
    return arcs
