"""The rows of GTFS files that say what a stop, a route, a shape or a call is."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

import numpy as np

from ..gtfs.saving import Row, one_line
from ..gtfs.timing import Timing, clock
from .shapes import DECIMALS
from .trips import Trip

_BUS = 3
_LONGEST_NUMBER = 12  # characters; GTFS wants a longer route name in route_long_name


def degrees(value: float) -> str:
    return f"{value:.{DECIMALS}f}"


def stop_row(key: str, name: str, lonlat: np.ndarray) -> Row:
    place = {"stop_lat": degrees(lonlat[1]), "stop_lon": degrees(lonlat[0])}
    return {"stop_id": key, "stop_name": one_line(name) or key, **place}


def route_row(key: str, agency_id: str, name: str, *, has_number: bool = True) -> Row:
    name = one_line(name) or key
    is_number = has_number and len(name) <= _LONGEST_NUMBER
    column = "route_short_name" if is_number else "route_long_name"
    return {"route_id": key, "agency_id": agency_id, column: name, "route_type": _BUS}


def shape_rows(key: str, points: np.ndarray) -> Iterator[Row]:
    for order, (lon, lat) in enumerate(points.tolist(), 1):
        place = {"shape_pt_lat": degrees(lat), "shape_pt_lon": degrees(lon)}
        yield {"shape_id": key, **place, "shape_pt_sequence": order}


def call_rows(key: str, start: int, timing: Timing, stop_ids: Sequence[str]) -> Iterator[Row]:
    """Yields a trip's calls, given the ids that its stops are rows of."""
    for call, stop in enumerate(timing.stops.tolist()):
        row: Row = {
            "trip_id": key,
            "arrival_time": _time(start + timing.arrivals[call]),
            "departure_time": _time(start + timing.departures[call]),
            "stop_id": stop_ids[stop],
            "stop_sequence": call + 1,
        }
        closed = {"pickup_type": timing.boards[call], "drop_off_type": timing.alights[call]}
        yield row | {column: 1 for column, is_open in closed.items() if not is_open}


def frequency_row(key: str, start: int, end: int, headway: int) -> Row:
    hours = {"start_time": _time(start), "end_time": _time(end)}
    return {"trip_id": key, **hours, "headway_secs": headway}


def frequency_rows(key: str, trips: Sequence[Trip]) -> Iterator[Row]:
    """Yields a row for each run of evenly spaced departures."""
    first = trips[0]
    for trip, following in zip(trips, [*trips[1:], None]):
        end = trip.start + trip.headway
        if not following or (following.start, following.headway) != (end, trip.headway):
            end = max(min(end, following.start), trip.start + 1) if following else end
            yield frequency_row(key, first.start, end, trip.headway)
            first = following or first


def _time(seconds: float) -> str:
    return clock(max(seconds, 0), with_seconds=True)
