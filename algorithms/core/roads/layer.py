"""A road layer as it was read, before it is joined into a network."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import Any, Callable

import numpy as np
from scipy.spatial import cKDTree

from ..arrays import lengths
from ..feedback import Feedback
from ..polylines import Polylines
from ..text import listing, tr
from .restrictions import DRAWN, Barrier, Restrictions
from .tags.attributes import RoadAttributes
from .tags.classes import CLOSED, MINOR, NO_ROAD
from .tags.survey import Schema

UNMAPPED = "unmapped"  # why no stop may be sited on a street that the layer lacks
# What is taken to be true of such a street.
_ADDED: dict[str, Any] = {
    "forward": True,
    "backward": False,
    "no_stop": UNMAPPED,
    "level": 0,
    "roundabout": False,
    "street": False,
    "busway": False,
    "name": "",
}
_ON_ROAD = 0.5  # metres; a surveyed barrier that is farther from a road is on a path beside it
_SAME_SPOT, _APART = 0.01, 0.05  # metres


@dataclass
class Roads:
    """The roads are a layer's lines in metres, with what their tags say."""

    name: str
    lines: Polylines
    attributes: RoadAttributes
    schema: Schema
    # Says where a point, (2,) metres, is in the layer's own coordinates.
    locate: Callable[[np.ndarray], str] = lambda xy: f"{xy[0]:.0f}, {xy[1]:.0f}"
    restrictions: Restrictions = field(default_factory=Restrictions)
    gates: np.ndarray = field(default_factory=lambda: np.zeros((0, 2)))  # that stop walkers
    driving_warnings: list[str] = field(default_factory=list)  # said only if a bus is driven
    walking_warnings: list[str] = field(default_factory=list)  # said only if someone walks

    def within(self, box: np.ndarray | None) -> Roads:
        """Returns just the roads that enter the box, however many were read; all with no box."""
        if box is None:
            return self
        rows = self.lines.touching(box)
        lines, attributes = self.lines.take(rows), self.attributes.take(rows)
        restrictions = self.restrictions.on(lines, box)
        return replace(self, lines=lines, attributes=attributes, restrictions=restrictions)

    def with_streets(self, streets: Sequence[np.ndarray], closed: np.ndarray) -> Roads:
        """Adds one-way streets without stops, each (n, 2) metres, joined at their tips.

        They are minor streets, or closed ones where the (streets,) mask says so.
        """
        added = Polylines.of(streets)
        tips = np.append(added.first[:-1], added.first[1:] - 1)
        # Where two share a vertex, as a line and its return may, they must not meet in a junction.
        inner = np.setdiff1d(np.arange(len(added.xy)), tips)
        ahead = added.xy[inner + 1] - added.xy[inner]
        added.xy[inner] += _APART * ahead / np.maximum(lengths(ahead), 1)[:, None]
        joins, line, offset = self._on_roads(added.xy[tips], self.schema.snap + _ON_ROAD)
        added.xy[tips[joins]] = self.lines.at(line, offset)
        rows = np.append(np.arange(len(self.lines)), np.zeros(len(added), dtype=np.int64))
        attributes, is_new = self.attributes.take(rows), np.arange(len(rows)) >= len(self.lines)
        values = {
            name: np.where(is_new, new, getattr(attributes, name)) for name, new in _ADDED.items()
        }
        values["use"] = np.append(self.attributes.use, np.where(closed, CLOSED, MINOR))
        lines = self.lines.with_vertices(line, offset) + added
        return replace(self, lines=lines, attributes=replace(attributes, **values))

    def cut_at_barriers(self, feedback: Feedback) -> Roads:
        """Returns the roads with a joint at each barrier on one, and without other barriers."""
        if not self.restrictions.barriers or not (self.attributes.use > NO_ROAD).any():
            return self
        barriers = self._barriers_not_on_paths()
        reach = np.array([_ON_ROAD if barrier.surveyed else DRAWN for barrier in barriers])
        found, line, offset = self._on_roads(_spots(barriers), reach)
        lost = [barriers[row] for row in np.setdiff1d(np.arange(len(barriers)), found)]
        self.warn_of_ignored(
            tr(
                "Barriers that are on no road, and are ignored: {count} (at {places}). Put each "
                "on its road; one with an osm_id must be exactly on it."
            ),
            [each.xy[None] for each in lost],
            feedback,
        )
        lines, road = self.lines.cut(line, offset)
        moved = [
            barriers[row]._replace(xy=xy) for row, xy in zip(found, self.lines.at(line, offset))
        ]
        restrictions = replace(self.restrictions, barriers=moved)
        return replace(
            self, lines=lines, attributes=self.attributes.take(road), restrictions=restrictions
        )

    def warn_of_ignored(self, text: str, shapes: list[np.ndarray], feedback: Feedback) -> None:
        """Warns of the shapes, each (n, 2), that fit no road though all roads there are at hand."""
        middles = [xy[len(xy) // 2] for xy in shapes if self.restrictions.in_window(xy)]
        if middles:
            places = listing((f"({self.locate(xy)})" for xy in middles), 3)
            feedback.warn(text.format(count=len(middles), places=places))

    def _barriers_not_on_paths(self) -> list[Barrier]:
        """Returns the barriers, without the surveyed ones that stand on a path.

        A surveyed barrier is a vertex of its own way, whatever road passes over or under it.
        """
        barriers, driven = (
            self.restrictions.barriers,
            self.attributes.use[self.lines.owner] > NO_ROAD,
        )
        if driven.all():
            return barriers
        to_road, to_path = (
            cKDTree(self.lines.xy[rows], balanced_tree=False).query(_spots(barriers))[0]
            for rows in (driven, ~driven)
        )
        on_path = to_path < np.minimum(to_road - _SAME_SPOT, _ON_ROAD)
        return [each for each, off in zip(barriers, on_path) if not (off and each.surveyed)]

    def _on_roads(self, xy: np.ndarray, reach: np.ndarray | float) -> tuple[np.ndarray, ...]:
        """Returns the rows of the points in reach of a bus road, its line, and the metres along."""
        driven = np.flatnonzero(self.attributes.use > NO_ROAD)
        snaps = self.lines.take(driven).nearest(xy)
        near = np.flatnonzero(snaps.distance <= reach)
        return near, driven[snaps.line[near]], snaps.offset[near]


def _spots(barriers: list[Barrier]) -> np.ndarray:
    return np.array([each.xy for each in barriers]).reshape(-1, 2)
