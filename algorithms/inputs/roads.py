"""Reads a layer of roads."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ..core.feedback import Feedback
from ..core.roads.duplicates import merge_copies
from ..core.roads.layer import Roads
from ..core.roads.network import OffRoadError
from ..core.roads.tags import Schema, Survey, read_attributes, survey_layer
from ..core.roads.tags.attributes import with_raised_parts
from ..core.roads.tags.overture import cut_at_rules
from ..core.text import tr
from ..core.wkb import LINE
from .projection import Projection
from .vector_source import VectorSource


@dataclass
class RoadInput:
    source: VectorSource
    schema: Schema
    projection: Projection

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
        return Roads(name, *with_raised_parts(lines, attributes), self.schema, self._locate)

    def _locate(self, xy: np.ndarray) -> str:
        x, y = self.projection.from_metres(xy[None])[0]
        return f"{x:.5f}, {y:.5f}" if self.projection.crs.isGeographic() else f"{x:.0f}, {y:.0f}"
