"""The lines of a GTFS feed as layers, and a network as a feed."""

from __future__ import annotations

import numpy as np

from ..core import wkb
from ..core.feedback import Feedback
from ..core.gtfs.directions import Direction
from ..core.network.network import Network
from ..core.network.writing import write_network
from ..core.plane import EARTH
from ..inputs.compat import LINE
from ..inputs.projection import wgs84
from .datasets import File, Layer
from .styles import renderers


def add_identity(layer: Layer, lines: list[Direction]) -> Layer:
    layer.add("route_id", [line.route_id for line in lines], str)
    layer.add("line", [line.name for line in lines], str)
    layer.add("direction", [line.direction_id for line in lines], int)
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


def network_file(network: Network, feedback: Feedback) -> File:
    return File(lambda path: write_network(path, network, feedback))
