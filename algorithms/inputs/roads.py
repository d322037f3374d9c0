"""Reads a layer of roads."""

from __future__ import annotations

from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from ..core.boxes import box_around
from ..core.feedback import Feedback
from ..core.osm.gates import GATES, gates_in
from ..core.osm.highways import FIELDS
from ..core.roads.duplicates import merge_copies
from ..core.roads.layer import Roads
from ..core.roads.network import OffRoadError
from ..core.roads.restrictions import Restrictions, box_beside
from ..core.roads.tags.attributes import read_attributes, with_raised_parts
from ..core.roads.tags.keys import SHAPEFILE_NAME
from ..core.roads.tags.overture import cut_at_rules
from ..core.roads.tags.survey import Schema, Survey, survey_layer
from ..core.text import tr
from ..core.wkb import LINE
from .projection import Projection, wgs84
from .restrictions import read_restrictions
from .vector_source import VectorSource, overlaps

_ELSEWHERE = 50_000.0  # metres; a layer with nothing this near is of another city


@dataclass
class RoadInput:
    """A road input holds a layer of roads, with the layers that restrict or close them."""

    source: VectorSource
    schema: Schema
    projection: Projection
    restrictions: list[VectorSource] = field(default_factory=list)
    closed: VectorSource | None = None
    extract: VectorSource | None = None  # of the same file, for the gates that its layers lack

    @cached_property
    def _survey(self) -> Survey:
        return survey_layer(self.source.header, self.source.distinct, self.schema)

    def read(self, box: np.ndarray | None, feedback: Feedback) -> Roads:
        """Reads at least the roads that touch the box, or all of them if the box is None."""
        name, survey = self.source.name, self._survey
        gates_field = self.source.header.named(GATES)
        fields = list(dict.fromkeys([*survey.fields, *filter(None, [gates_field])]))
        features = self.source.read(self.projection, fields, box)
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
                'Roads of "{layer}" that repeat another, wholly or in part, and were merged: '
                "{count}."
            )
            feedback.warn(text.format(count=copies, layer=name))
        lines, attributes = with_raised_parts(lines, attributes)
        restrictions = self._restrictions(None if box is None else box_beside(lines, box), feedback)
        roads = Roads(name, lines, attributes, self.schema, self._locate, restrictions)
        if self.extract and not gates_field:
            features = self.extract.read(self.projection, [GATES], box)
        elif not gates_field and _is_imported(self.source):
            text = tr(
                '"{layer}" has no field gates, so walks pass through locked gates and walls. '
                "Import the extract again."
            )
            roads.walking_warnings.append(text.format(layer=name))
        gates = gates_in(features.table.texts_or_blanks(GATES))
        if len(gates) and self.projection.is_on_earth:
            roads.gates = self.projection.to_metres(gates, wgs84(), name)
        if not self.restrictions and _is_imported(self.source):
            text = tr(
                '"{layer}" was imported from an extract, but RESTRICTIONS is empty, so no banned '
                "turn or barrier is known. Give the restrictions that came with it."
            )
            roads.driving_warnings.append(text.format(layer=name))
        return roads

    def _restrictions(self, box: np.ndarray | None, feedback: Feedback) -> Restrictions:
        for source in filter(None, [self.closed, *self.restrictions]):
            if box is not None and self._is_elsewhere(source, box):
                text = tr('"{layer}" is far from these roads, and restricts none. Check its CRS.')
                feedback.warn(text.format(layer=source.name))
        found = Restrictions()
        if self.closed:
            found.closed = self.closed.read(self.projection, [], box).shapes
        for source in self.restrictions:
            found += read_restrictions(source, self.projection, box, self.schema.bus)
        return found

    def _is_elsewhere(self, source: VectorSource, box: np.ndarray) -> bool:
        if not len(source.sample):
            return False
        crs = self.projection.settle(source.crs, source.name)
        boxes = self.projection.boxes(box_around(box, _ELSEWHERE), crs)
        return not any(overlaps(each, source.extent) for each in boxes)

    def _locate(self, xy: np.ndarray) -> str:
        x, y = self.projection.from_metres(xy[None])[0]
        return f"{x:.5f}, {y:.5f}" if self.projection.crs.isGeographic() else f"{x:.0f}, {y:.0f}"


def _is_imported(roads: VectorSource) -> bool:
    """Tells whether roads have Import OpenStreetMap's fields, as far as a shapefile keeps them."""
    names = {name[:SHAPEFILE_NAME] for name in roads.header.columns}
    return all(name[:SHAPEFILE_NAME] in names for name in FIELDS)
