"""The lines of a GTFS feed, and their layers."""

from __future__ import annotations

import os

import numpy as np

from ..core import wkb
from ..core.gtfs.feed import read_feed
from ..core.gtfs.lines import Line, select_lines
from ..core.plane import EARTH
from ..core.stops import Stops
from . import styles
from .compat import LINE
from .frame import Frame, wgs84
from .job import Job
from .output import Layer


def read_lines(job: Job) -> list[Line]:
    path, feedback = job.file("INPUT"), job.feedback.part(0, 0.05)
    if path.lower().endswith(".txt") and os.path.isfile(path):
        path = os.path.dirname(os.path.abspath(path))
    direction = job.choice("DIRECTION") if job.given("DIRECTION") else None
    choice = {"route": job.text("ROUTE"), "trip": job.text("TRIP")}
    return select_lines(read_feed(path, feedback), feedback, direction=direction, **choice)


def line_name(line: Line) -> str:
    return line.short_name or line.long_name or line.route_id


def line_stops(frame: Frame, line: Line) -> Stops:
    name = line_name(line)
    return Stops(
        line.stop_ids, line.stop_names, frame.to_metres(line.lonlat, wgs84(), name), layer=name
    )


def add_identity(layer: Layer, lines: list[Line]) -> Layer:
    layer.add("route_id", [line.route_id for line in lines], str)
    layer.add("line", [line_name(line) for line in lines], str)
    layer.add("direction", [line.direction for line in lines], int)
    return layer.add("trip_id", [line.trip_id for line in lines], str)


def line_stops_layer(lines: list[Line]) -> Layer:
    layer = Layer.at(np.vstack([line.lonlat for line in lines]), wgs84(), styles.line_stops)
    layer.add("seq", [seq + 1 for line in lines for seq in range(len(line.stop_ids))])
    layer.add("ID", [name for line in lines for name in line.stop_ids])
    layer.add("name", [name for line in lines for name in line.stop_names])
    return add_identity(layer, [line for line in lines for _ in line.stop_ids])


def lines_layer(lines: list[Line]) -> Layer:
    shapes = [line.lonlat if line.shape is None else line.shape for line in lines]
    layer = add_identity(Layer(LINE, wgs84(), list(map(wkb.line, shapes)), styles.existing), lines)
    return layer.add_all({
        "name": [line.long_name or line.headsign or None for line in lines],
        "trips": [line.trips for line in lines],
        "Stops": [len(line.stop_ids) for line in lines],
        "Dist": [float(EARTH.line_length(*shape.T.copy())) for shape in shapes],
        "has_shape": [line.shape is not None for line in lines],
        "shape_gap": [line.shape_gap for line in lines],
        "is_loop": [line.is_loop for line in lines],
    })  # fmt: skip
