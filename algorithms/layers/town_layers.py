"""The sample town as layers."""

from __future__ import annotations

from functools import partial
from typing import Any

import numpy as np
from qgis.core import QgsCoordinateReferenceSystem

from ..core.sampletown.town import Town, population_grid
from . import styles
from .job import Job
from .output import Layer, Raster

_CRS = "EPSG:32631"
_MIDDLE = np.array([500_000.0, 6_150_000.0])  # in the North Sea
_CELL = 100.0


def hand_in_town(job: Job, town: Town) -> dict[str, Any]:
    frame = job.frame_at(QgsCoordinateReferenceSystem(_CRS), _MIDDLE[None], "")
    outputs, counts = job.outputs, town.block_counts
    if job.given("POPULATION_RASTER"):
        grid, west, north = population_grid(town, _CELL)
        transform = (west + _MIDDLE[0], _CELL, 0, north + _MIDDLE[1], 0, -_CELL)
        style = partial(styles.heat, top=float(grid.max()))
        outputs["POPULATION_RASTER"] = Raster(grid, transform, frame.crs, style)
    job.feedback.check()
    style = partial(styles.population, values=counts["population"])
    blocks = [[[ring + _MIDDLE]] for ring in town.blocks]
    outputs["POPULATION"] = Layer.of_areas(frame, blocks, style).add_all(counts)
    river = Layer.of_areas(frame, [[[town.river + _MIDDLE]]], styles.water)
    outputs["RIVER"] = river.add("waterway", ["river"])
    job.feedback.check()
    roads = Layer.of_lines(frame, [line + _MIDDLE for line in town.roads], styles.roads)
    outputs["ROADS"] = roads.add_all(town.road_tags, str)
    job.feedback.check()
    style = partial(styles.points, colour="#8a7ca8", size=0.5)
    outputs["POIS"] = Layer.of_points(frame, town.pois + _MIDDLE, style).add_all(town.poi_tags)
    xy = town.line_stops + _MIDDLE
    seq = list(range(1, len(xy) + 1))
    line = {"seq": seq, "ID": [f"E{number}" for number in seq], "name": town.line_names}
    outputs["EXISTING"] = Layer.of_points(frame, xy, styles.line_stops).add_all(line)
    ends = (f"{x:.2f},{y:.2f} [{_CRS}]" for x, y in xy[[0, -1]])
    return dict(zip(("ORIGIN_POINT", "DESTINATION_POINT"), ends))
