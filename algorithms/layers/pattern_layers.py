"""The input and the layers of a spatial pattern."""

from __future__ import annotations

from functools import partial

import numpy as np
from qgis.core import QgsCoordinateReferenceSystem

from ..core.pattern.autocorrelation import Pattern
from ..core.pattern.density import default_bandwidth, kernel_density
from ..core.tables.table import Table
from ..core.text import tr
from . import styles
from .frame import Frame
from .job import Job
from .output import Layer, Raster
from .read_stops import as_points


def read_values(job: Job, frame: Frame) -> tuple[str, Table, np.ndarray, np.ndarray]:
    """The field, and the rows, points and values of those that have one."""
    source = job.source("INPUT")
    field = source.header.require("pop", job.text("FIELD"), "FIELD")
    table, xy, _ = as_points(job, source, source.read(frame))
    values = table.numbers(field)
    known = np.flatnonzero(~np.isnan(values))
    if len(known) < len(values):
        job.feedback.warn(
            tr('{count} points of "{layer}" have no "{field}", and are left out.').format(
                count=len(values) - len(known), layer=source.name, field=field
            )
        )
    return field, table.take(known), xy[known], values[known]


def pattern_layer(frame: Frame, xy: np.ndarray, pattern: Pattern) -> Layer:
    return Layer.of_points(frame, xy, styles.clusters).add_all({
        "local_I": pattern.local_i,
        "local_p": pattern.local_p,
        "cluster": pattern.cluster,
        "Gi_z": pattern.gi_z,
        "Gi_p": pattern.gi_p,
        "hotspot": pattern.hotspot,
    })  # fmt: skip


def density_raster(job: Job, frame: Frame, xy: np.ndarray, values: np.ndarray) -> Raster:
    bandwidth = job.positive("BANDWIDTH") if job.given("BANDWIDTH") else default_bandwidth(xy)
    grid, west, north, cell = kernel_density(xy, values, bandwidth=bandwidth, feedback=job.feedback)
    style = partial(styles.heat, top=float(max(grid.max(), 1e-9)))
    raster = Raster(grid, (west, cell, 0, north, 0, -cell), frame.crs, style)
    if frame.plane:
        lon, lat = frame.plane.centre
        plane = f"+proj=aeqd +lon_0={lon} +lat_0={lat} +datum=WGS84 +units=m"
        raster.crs, raster.warp_to = QgsCoordinateReferenceSystem.fromProj(plane), frame.crs
    return raster
