"""The lines of a GTFS feed in metres."""

from __future__ import annotations

from ..core.gtfs.lines import Line
from ..core.stops import Stops
from .projection import Projection, wgs84


def line_name(line: Line) -> str:
    return line.short_name or line.long_name or line.route_id


def line_stops(projection: Projection, line: Line) -> Stops:
    name = line_name(line)
    return Stops(
        line.stop_ids, line.stop_names, projection.to_metres(line.lonlat, wgs84(), name), layer=name
    )
