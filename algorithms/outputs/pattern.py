"""The layers of a spatial pattern."""

from __future__ import annotations

from functools import partial

import numpy as np
from qgis.core import QgsCoordinateReferenceSystem

from ..core.feedback import Feedback
from ..core.pattern.autocorrelation import Autocorrelation
from ..core.pattern.density import kernel_density
from ..inputs.projection import Projection
from .datasets import Layer, Raster
from .styles import renderers


def pattern_layer(projection: Projection, xy: np.ndarray, pattern: Autocorrelation) -> Layer:
    return Layer.of_points(projection, xy, renderers.clusters).add_all({
        "local_I": pattern.local_i,
        "local_p": pattern.local_p,
        "cluster": pattern.cluster,
        "Gi_z": pattern.gi_z,
        "Gi_p": pattern.gi_p,
        "hotspot": pattern.hotspot,
    })  # fmt: skip


def density_raster(
    projection: Projection, xy: np.ndarray, values: np.ndarray, bandwidth: float, feedback: Feedback
) -> Raster:
    grid, west, north, cell = kernel_density(xy, values, bandwidth=bandwidth, feedback=feedback)
    style = partial(renderers.heat, top=float(max(grid.max(), 1e-9)))
    raster = Raster(grid, (west, cell, 0, north, 0, -cell), projection.crs, style)
    if projection.plane:
        lon, lat = projection.plane.centre
        plane = f"+proj=aeqd +lon_0={lon} +lat_0={lat} +datum=WGS84 +units=m"
        raster.crs, raster.warp_to = QgsCoordinateReferenceSystem.fromProj(plane), projection.crs
    return raster
