"""The lines of a GTFS feed in metres."""

from __future__ import annotations

import numpy as np

from ..core.gtfs.directions import Direction
from ..core.journeys.timetable import Projector
from ..core.stops import Stops
from .projection import Projection, wgs84


def feed_projector(projection: Projection) -> Projector:
    return lambda lonlat: projection.to_metres(lonlat, wgs84(), "stops.txt")


def line_name(line: Direction) -> str:
    return line.short_name or line.long_name or line.route_id


def line_stops(projection: Projection, line: Direction) -> Stops:
    name = line_name(line)
    return Stops(
        line.stop_ids, line.stop_names, projection.to_metres(line.lonlat, wgs84(), name), layer=name
    )


def line_shape(projection: Projection, line: Direction) -> np.ndarray | None:
    """(n, 2) metres; None where the feed has none."""
    if line.shape is None:
        return None
    return projection.to_metres(line.shape, wgs84(), line_name(line))
