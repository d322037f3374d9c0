"""The CRS of a point that was typed without one."""

from __future__ import annotations

import numpy as np
from qgis.core import QgsCoordinateReferenceSystem

from ..core.errors import UserError
from ..core.tables.points import looks_geographic
from ..core.text import tr
from .projection import Projection, crs_name, wgs84
from .vector_source import VectorSource

# How far outside a layer a point is still of the same place: a long bus ride, either way.
_METRES, _DEGREES = 50_000.0, 0.5


def bare_point_crs(
    xy: np.ndarray, parameter: str, main: VectorSource, projection: Projection
) -> QgsCoordinateReferenceSystem:
    """Returns the CRS of a point, (1, 2), that was typed without one.

    It is the main input's CRS, unless the point lies at that input as longitude and latitude.
    """
    crs = projection.crs
    if not (looks_geographic(xy) or looks_geographic(xy[:, ::-1])):
        return crs

    def lies_at_main(point: np.ndarray) -> bool:
        if crs.isGeographic():  # a layer's longitudes may run on past 180
            margin, point = _DEGREES, point + np.array([(0, 0), (360, 0), (-360, 0)])
        else:
            margin = _METRES
        low, high = main.extent
        return bool(((point >= low - margin) & (point <= high + margin)).all(axis=1).any())

    def fits_as_degrees(lonlat: np.ndarray) -> bool:
        possible = crs.isValid() and looks_geographic(lonlat)
        return possible and lies_at_main(projection.transform(lonlat, wgs84(), crs))

    words = {"name": parameter, "layer": main.name, "crs": crs_name(crs)}
    if not crs.isGeographic() and fits_as_degrees(xy):
        text = tr("{name} names no CRS, so WGS 84 longitude and latitude were assumed.")
        projection.feedback.warn(text.format(**words))
        return wgs84()
    if lies_at_main(xy):
        return crs
    if fits_as_degrees(xy[:, ::-1]):
        text = tr(
            "Latitude and longitude look swapped in {name}. Write the longitude first, and name "
            "the CRS: {y},{x} [EPSG:4326]."
        )
    elif crs.isValid():
        text = tr(
            '{name} names no CRS, and lies far from "{layer}" both in {crs} and as longitude and '
            "latitude. Check it, and name its CRS, as in {x},{y} [EPSG:4326]."
        )
    else:
        text = tr(
            '{name} looks like longitude and latitude, but "{layer}" has no CRS. Assign its CRS, '
            "or give the point in that layer's own coordinates."
        )
    raise UserError(text.format(x=xy[0, 0], y=xy[0, 1], **words))
