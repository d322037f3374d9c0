"""Reads a layer of roads."""

from __future__ import annotations

from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from ..core.feedback import Feedback
from ..core.roads.duplicates import merge_copies
from ..core.roads.layer import Roads
from ..core.roads.network import OffRoadError
from ..core.roads.restrictions import Restrictions
from ..core.roads.tags import Schema, Survey, read_attributes, survey_layer
from ..core.roads.tags.attributes import with_raised_parts
from ..core.roads.tags.overture import cut_at_rules
from ..core.text import tr
from ..core.wkb import LINE
from .projection import Projection
from .restrictions import read_restrictions
from .vector_source import VectorSource


@dataclass
class RoadInput:
    source: VectorSource
    schema: Schema
    projection: Projection
    restrictions: list[VectorSource] = field(default_factory=list)
    closed: VectorSource | None = None

    @cached_property
    def _survey(self) -> Survey:
        return survey_layer(self.source.header, self.source.distinct, self.schema)

    def read(self, box: np.ndarray | None, feedback: Feedback) -> Roads:
        """At least the roads that touch the box; all of them for None."""
        name, survey = self.source.name, self._survey
        features = self.source.read(self.projection, survey.fields, box)
        shapes = features.shapes.only(LINE)
        if not len(shapes.feature):
            text = tr('"{layer}" has no lines. Choose a layer of road centre lines.')
            raise OffRoadError(text.format(layer=name))
        table, lines, row = cut_at_rules(
            features.table, shapes.parts, shapes.feature, survey.segment_fields
        )
        attributes = read_attributes(table, self.schema, feedback, survey).take(row)
        lines, attributes, copies = merge_copies(lines, attributes, feedback)
        if copies:
            text = tr(
                '{count} roads of "{layer}" repeat another, wholly or in part, and were merged.'
            )
            feedback.warn(text.format(count=copies, layer=name))
        lines, attributes = with_raised_parts(lines, attributes)
        return Roads(name, lines, attributes, self.schema, self._locate, self._restrictions(box))

    def _restrictions(self, box: np.ndarray | None) -> Restrictions:
        found = Restrictions()
        if self.closed:
            found.closed = self.closed.read(self.projection, [], box).shapes
        for source in self.restrictions:
            found += read_restrictions(source, self.projection, box, self.schema.bus)
        return found

    def _locate(self, xy: np.ndarray) -> str:
        x, y = self.projection.from_metres(xy[None])[0]
        return f"{x:.5f}, {y:.5f}" if self.projection.crs.isGeographic() else f"{x:.0f}, {y:.0f}"
