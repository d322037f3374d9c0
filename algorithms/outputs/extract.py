"""An OpenStreetMap extract as layers."""

from __future__ import annotations

from typing import Any

from ..core import wkb
from ..core.errors import UserError
from ..core.feedback import Feedback
from ..core.osm import layers
from ..core.osm.extract import Extract
from ..core.tables.table import Table
from ..core.text import tr
from ..inputs.compat import LINE
from ..inputs.projection import wgs84
from .datasets import Layer, Style
from .styles import openstreetmap as styles


def extract_outputs(extract: Extract, wanted: set[str], feedback: Feedback) -> dict[str, Any]:
    if wanted and not (len(extract.roads) or extract.places):
        raise UserError(
            tr("The extract has nothing of what was asked for. Check EXTENT, and its CRS.")
        )
    text = tr("Roads: {roads}. Turn restrictions: {turns}. Barriers: {barriers}. Places: {places}.")
    turns, barriers, places = len(extract.restrictions), len(extract.barriers), len(extract.places)
    feedback.info(
        text.format(roads=len(extract.roads), turns=turns, barriers=barriers, places=places)
    )
    outputs = {}
    if "ROADS" in wanted:
        table, shapes = layers.roads_layer(extract)
        kinds: dict[str, type] = {name: int if name == "osm_id" else str for name in table.columns}
        outputs["ROADS"] = _filled(_lines(shapes, styles.roads, feedback), table, kinds)
    if "POIS" in wanted:
        table, shapes = layers.places_layer(extract)
        points = Layer.at(shapes.parts.xy, wgs84(), styles.places)
        outputs["POIS"] = _filled(points, table, layers.PLACE_FIELDS)
    if "RESTRICTIONS" in wanted:
        table, shapes = layers.restrictions_layer(extract)
        lines = _lines(shapes, styles.restrictions, feedback)
        outputs["RESTRICTIONS"] = _filled(lines, table, layers.RESTRICTION_FIELDS)
    return outputs


def _lines(shapes: wkb.Shapes, style: Style, feedback: Feedback) -> Layer:
    return Layer(LINE, wgs84(), list(map(wkb.line, shapes.parts.split())), style, feedback)


def _filled(layer: Layer, table: Table, kinds: dict[str, type]) -> Layer:
    for name, kind in kinds.items():
        layer.add(name, [None if value == "" else value for value in table.columns[name]], kind)
    return layer
