"""The lines of a GTFS feed as layers, and a route on its way into a feed."""

from __future__ import annotations

import numpy as np

from ..core import wkb
from ..core.errors import UserError
from ..core.gtfs.directions import Direction
from ..core.gtfs.export import Itinerary
from ..core.plane import EARTH
from ..core.planning.route import Route
from ..core.stops import Stops
from ..core.text import tr
from ..inputs.compat import LINE
from ..inputs.feeds import line_name
from ..inputs.projection import Projection, wgs84
from .datasets import Layer
from .styles import renderers


def add_identity(layer: Layer, lines: list[Direction]) -> Layer:
    layer.add("route_id", [line.route_id for line in lines], str)
    layer.add("line", [line_name(line) for line in lines], str)
    layer.add("direction", [line.direction for line in lines], int)
    return layer.add("trip_id", [line.trip_id for line in lines], str)


def line_stops_layer(lines: list[Direction]) -> Layer:
    layer = Layer.at(np.vstack([line.lonlat for line in lines]), wgs84(), renderers.line_stops)
    layer.add("seq", [seq + 1 for line in lines for seq in range(len(line.stop_ids))])
    layer.add("ID", [name for line in lines for name in line.stop_ids])
    layer.add("name", [name for line in lines for name in line.stop_names])
    return add_identity(layer, [line for line in lines for _ in line.stop_ids])


def lines_layer(lines: list[Direction]) -> Layer:
    shapes = [line.lonlat if line.shape is None else line.shape for line in lines]
    layer = add_identity(
        Layer(LINE, wgs84(), list(map(wkb.line, shapes)), renderers.existing), lines
    )
    return layer.add_all({
        "name": [line.long_name or line.headsign or None for line in lines],
        "trips": [line.trips for line in lines],
        "Stops": [len(line.stop_ids) for line in lines],
        "Dist": [float(EARTH.line_length(*shape.T.copy())) for shape in shapes],
        "has_shape": [line.shape is not None for line in lines],
        "shape_gap": [line.shape_gap for line in lines],
        "is_loop": [line.is_loop for line in lines],
    })  # fmt: skip


def as_itinerary(projection: Projection, stops: Stops, route: Route) -> Itinerary:
    """``stops`` are the route's own, in order."""
    if not projection.crs.isValid():
        raise UserError(
            tr('GTFS needs longitude and latitude, but "{layer}" has no CRS. Assign one.').format(
                layer=projection.layer
            )
        )
    lonlat, shape = (projection.from_metres(xy, wgs84()) for xy in (stops.xy, route.line))
    lonlat[:, 0], shape[:, 0] = ((each[:, 0] + 180) % 360 - 180 for each in (lonlat, shape))
    return Itinerary(stops.ids, stops.names, lonlat, route.along, shape)
