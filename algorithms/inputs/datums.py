"""Converts an input from a Chinese datum, and finds which one it is in."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from qgis.core import QgsCoordinateReferenceSystem, QgsGeometry

from ..core.boxes import box_around
from ..core.datum import Datum, converted, inside_china
from ..core.datum_fit import Mismatch, mismatch
from ..core.errors import UserError
from ..core.polylines import Polylines
from ..core.tables.table import Table
from ..core.text import tr
from ..core.wkb import LINE, Shapes
from .projection import Projection, wgs84
from .vector_source import VectorSource

_WINDOW, _LARGEST_SHIFT = 4000.0, 2000.0  # metres each way from the middle of the points


class Points(NamedTuple):
    """Points are some of an input's, in longitude and latitude."""

    layer: str
    lonlat: np.ndarray
    source: VectorSource | None = None  # which has the others


def from_datum(
    source: VectorSource, xy: np.ndarray, datum: Datum
) -> tuple[np.ndarray, QgsCoordinateReferenceSystem]:
    """Returns some of a source's points and their CRS, converted if a Chinese datum is chosen."""
    if not datum or datum == source.datum:
        return xy, source.crs
    if not source.crs.isGeographic():
        text = tr(
            'DATUM converts longitude and latitude, but "{layer}" is not in degrees. Leave '
            "DATUM as it is, or check CRS."
        )
        raise UserError(text.format(layer=source.name))
    return to_wgs84(source, xy, datum), wgs84()


def to_wgs84(source: VectorSource, xy: np.ndarray, datum: Datum) -> np.ndarray:
    """Converts some of a source's degrees from the datum that the user says they are in."""
    if not datum or datum == source.datum:
        return xy
    if source.datum is not None:
        text = tr('The headers of "{layer}" name {named}, but it was read as {datum}, by DATUM.')
        words = {"named": source.datum.label, "datum": datum.label}
        source.feedback.warn(text.format(layer=source.name, **words))
        xy = converted(xy, Datum.WGS84, source.datum)
    if outside := int((~inside_china(xy)).sum()):
        text = tr('Points of "{layer}" that lie outside China, and were not moved: {count}.')
        source.feedback.warn(text.format(count=outside, layer=source.name))
    return converted(xy, datum)


def geometries_in_wgs84(
    source: VectorSource, projection: Projection, datum: Datum
) -> tuple[Table, list[QgsGeometry]]:
    """Returns all of a source with every vertex converted, and nothing else changed."""
    if not projection.is_on_earth:
        text = tr('"{layer}" has no CRS, and is not in degrees. Assign its CRS first.')
        raise UserError(text.format(layer=source.name))
    table, geometries = source.as_drawn()
    vertices = [[(each.x(), each.y()) for each in geometry.vertices()] for geometry in geometries]
    xy = np.reshape([vertex for own in vertices for vertex in own], (-1, 2))
    moved = iter(to_wgs84(source, projection.lonlat(xy, source.crs, source.name), datum).tolist())
    for geometry, own in zip(geometries, vertices):
        source.feedback.check()
        for number, _ in enumerate(own):
            x, y = next(moved)
            geometry.moveVertex(x, y, number)
    return table, geometries


def in_degrees(source: VectorSource, projection: Projection) -> Points:
    lonlat = projection.transform(source.sample, source.crs, wgs84())
    return Points(source.name, lonlat, source)


def mismatch_with(points: Points, roads: VectorSource, projection: Projection) -> Mismatch | None:
    """Tries the points in the middle of an input against the roads there."""

    def to_lonlat(xy: np.ndarray) -> np.ndarray:
        return projection.from_metres(xy, wgs84())

    lonlat = points.lonlat[inside_china(points.lonlat)]
    own = projection.transform(lonlat, wgs84(), roads.crs)
    lonlat = lonlat[((own >= roads.extent[0]) & (own <= roads.extent[1])).all(axis=1)]
    if not len(lonlat):
        return None
    xy = projection.to_metres(lonlat, wgs84(), points.layer)
    middle = xy[[np.abs(xy - np.median(xy, axis=0)).sum(axis=1).argmin()]]
    if points.source:
        xy = _quietly(points.source, projection, box_around(middle, _WINDOW)).parts.xy
    xy = xy[(np.abs(xy - middle) <= _WINDOW).all(axis=1)]
    lines = _quietly(roads, projection, box_around(middle, _WINDOW + _LARGEST_SHIFT)).only(LINE)
    return mismatch(to_lonlat(xy), Polylines(to_lonlat(lines.parts.xy), lines.parts.first))


def _quietly(source: VectorSource, projection: Projection, box: np.ndarray) -> Shapes:
    """Reads a window, and leaves its faults to be told of when the run reads its own."""
    feedback, source.feedback = source.feedback, source.feedback.muted()
    try:
        return source.read(projection, [], box).shapes
    finally:
        source.feedback = feedback
