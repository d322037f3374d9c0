"""The sample town as layers and a feed."""

from __future__ import annotations

from datetime import date
from functools import partial
from typing import Any

import numpy as np
from qgis.core import QgsCoordinateReferenceSystem, QgsCoordinateTransformContext

from ..core.feedback import Feedback
from ..core.gtfs.publisher import Publisher
from ..core.network.export import write_routes
from ..core.network.service import Service
from ..core.network.shapes import Itinerary
from ..core.sampletown.bus_network import BusLine, TownTrip
from ..core.sampletown.town import Town, population_grid
from ..inputs.projection import Projection, wgs84
from .datasets import File, Layer, Raster
from .styles import renderers

_CRS = "EPSG:32631"
_MIDDLE = np.array([500_000.0, 6_150_000.0])  # in the North Sea
_CELL = 100.0
# Fixed dates, so that the same seed gives the same feed in any year.
_PUBLISHER = Publisher(
    "Sample Town Buses", "https://example.org", "Etc/UTC", "", date(2025, 1, 1), 3652, 6 * 3600
)


def town_outputs(
    town: Town, context: QgsCoordinateTransformContext, feedback: Feedback, *, with_raster: bool
) -> dict[str, Any]:
    crs = QgsCoordinateReferenceSystem(_CRS)
    projection, counts = Projection(crs, _MIDDLE[None], "", context, feedback), town.block_counts
    outputs: dict[str, Any] = {}
    if with_raster:
        grid, west, north = population_grid(town, _CELL)
        transform = (west + _MIDDLE[0], _CELL, 0, north + _MIDDLE[1], 0, -_CELL)
        style = partial(renderers.heat, top=float(grid.max()))
        outputs["POPULATION_RASTER"] = Raster(grid, transform, projection.crs, style)
    feedback.check()
    style = partial(renderers.population, values=counts["population"])
    blocks = [[[ring + _MIDDLE]] for ring in town.blocks]
    outputs["POPULATION"] = Layer.of_areas(projection, blocks, style).add_all(counts)
    river = Layer.of_areas(projection, [[[town.river + _MIDDLE]]], renderers.water)
    outputs["RIVER"] = river.add("waterway", ["river"])
    feedback.check()
    roads = Layer.of_lines(projection, [line + _MIDDLE for line in town.roads], renderers.roads)
    outputs["ROADS"] = roads.add_all(town.road_tags, str)
    feedback.check()
    style = partial(renderers.points, colour="#8a7ca8", size=0.5)
    outputs["POIS"] = Layer.of_points(projection, town.pois + _MIDDLE, style).add_all(town.poi_tags)
    xy = town.line_stops + _MIDDLE
    seq = list(range(1, len(xy) + 1))
    line = {"seq": seq, "ID": [f"E{number}" for number in seq], "name": town.line_names}
    outputs["EXISTING"] = Layer.of_points(projection, xy, renderers.line_stops).add_all(line)
    if town.bus_lines:
        outputs["FEED"] = _feed(town.bus_lines, projection)
    ends = (f"{x:.2f},{y:.2f} [{_CRS}]" for x, y in xy[[0, -1]])
    return outputs | dict(zip(("ORIGIN_POINT", "DESTINATION_POINT"), ends))


def _feed(lines: list[BusLine], projection: Projection) -> File:
    def direction(trip: TownTrip) -> Itinerary:
        stops, shape = (
            projection.from_metres(xy + _MIDDLE, wgs84()) for xy in (trip.xy, trip.shape)
        )
        return Itinerary(trip.ids, trip.names, stops, trip.along, shape)

    routes = [
        (line.name, list(map(direction, line.trips)), Service(headway=line.headway))
        for line in lines
    ]
    return File(partial(write_routes, routes=routes, publisher=_PUBLISHER))
