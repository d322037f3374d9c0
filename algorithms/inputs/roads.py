"""Reads a layer of roads."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..core.feedback import Feedback
from ..core.roads.network import OffRoadError, Roads
from ..core.roads.tags import TAGS, Schema, is_name_field, read_attributes
from ..core.text import tr
from ..core.wkb import LINE
from .projection import Projection
from .vector_source import VectorSource


@dataclass
class RoadInput:
    source: VectorSource
    schema: Schema
    projection: Projection

    def read(self, box: np.ndarray | None, feedback: Feedback) -> Roads:
        """At least the roads that touch the box; all of them for None."""
        features = self.source.read(self.projection, self._fields(), box)
        lines = features.shapes.only(LINE)
        if not len(lines.feature):
            text = tr('"{layer}" has no lines. Choose a layer of road centre lines.')
            raise OffRoadError(text.format(layer=self.source.name))
        attributes = read_attributes(features.table, self.schema, feedback).take(lines.feature)
        return Roads(self.source.name, lines.parts, attributes, self.schema)

    def _fields(self) -> list[str]:
        header, named = self.source.header, (self.schema.class_field, self.schema.oneway_field)
        chosen = [header.find("name", name) for name in named if name]
        return [
            name
            for name in header.columns
            if name.lower() in TAGS or name in chosen or is_name_field(name)
        ]
