"""The bus stops that stand on the street, and the directions in which buses pass them."""

from __future__ import annotations

from collections import Counter, defaultdict
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ..alignment import align, points_along
from ..arrays import lengths
from ..feedback import Feedback
from ..plane import Plane
from ..polylines import bend, heading
from .feed import Feed

_CHORD = 15.0  # metres of shape on each side of a stop: a bus's length, which evens out a lay-by
_OFF_SHAPE = 50.0  # metres from its shape beyond which a stop is on some other street
_SAME_WAY = 45.0  # degrees within which two bearings are one direction of travel
_SAME_WAY_ROUGHLY = 90.0  # the same for a bearing from neighbouring stops, which cuts corners


class Bearing(NamedTuple):
    """A bearing is a direction in which buses pass a stop."""

    degrees: float  # of travel, clockwise from north
    from_shape: bool  # or else from the neighbouring stops, which is much rougher


@dataclass(frozen=True)
class StandingStop:
    """A standing stop is a bus stop of a feed, with the directions in which buses pass it."""

    stop_id: str
    name: str
    lon: float
    lat: float
    bearings: tuple[Bearing, ...]  # one for each direction: those from shapes, most used first


def standing_stops(feed: Feed, feedback: Feedback) -> list[StandingStop]:
    """Returns each stop at which some bus trip calls, in the order of stops.txt."""
    courses: Counter[tuple[tuple[int, ...], str]] = Counter()
    for route in feed.routes:
        feedback.check()
        if route.is_bus:
            courses.update((trip.stops, trip.shape_id) for trip in route.trips)
    passes: dict[int, list[Bearing]] = defaultdict(list)
    seen: set[tuple[int, int, bool]] = set()
    for (stops, shape_id), _ in courses.most_common():
        feedback.check()
        # A short working, or a second shape for the same legs, shows no further direction.
        legs = {(*leg, shape_id in feed.shapes) for leg in zip(stops, stops[1:])}
        if legs and legs <= seen:
            continue
        seen |= legs
        bearings = _bearings(feed.lonlat[list(stops)], feed.shapes.get(shape_id), feedback)
        for stop, bearing in zip(stops, bearings):
            passes[stop] += [bearing] if bearing else []
    standing = []
    for stop in sorted(passes):
        feedback.check()
        lon, lat = feed.lonlat[stop].tolist()
        name, distinct = feed.stop_names[stop], _distinct(passes[stop])
        standing.append(StandingStop(feed.stop_ids[stop], name, lon, lat, distinct))
    return standing


def _bearings(
    lonlat: np.ndarray, shape: np.ndarray | None, feedback: Feedback
) -> list[Bearing | None]:
    """Returns the bearing at each of a trip's stops, or None where nothing shows the direction.

    The stops are (n, 2) in lon/lat.
    """
    plane = Plane(lonlat[0])
    xy = plane.from_lonlat(lonlat)
    travel, from_shape = _by_neighbours(xy), np.zeros(len(xy), bool)
    aligned = None if shape is None else align(plane.from_lonlat(shape), xy, feedback)
    if aligned and aligned.length:
        behind, ahead = (
            points_along(aligned.line, aligned.along + step) for step in (-_CHORD, _CHORD)
        )
        chords = ahead - behind
        # A shape that turns back at the stop leaves too short a chord to go by.
        from_shape = (aligned.distance <= _OFF_SHAPE) & (lengths(chords) > _CHORD / 2)
        travel[from_shape] = chords[from_shape]
    return [
        Bearing(degrees, exact) if moves else None
        for degrees, exact, moves in zip(
            heading(travel).tolist(), from_shape.tolist(), travel.any(axis=1)
        )
    ]


def _by_neighbours(xy: np.ndarray) -> np.ndarray:
    """Returns the direction of travel at each stop as (n, 2) vectors, going by its neighbours.

    It is midway between the legs in and out, or along the leg in where the trip turns back.
    """
    legs = np.diff(xy, axis=0)
    legs /= np.maximum(lengths(legs), 1e-9)[:, None]
    arriving, leaving = np.vstack([legs[:1], legs]), np.vstack([legs, legs[-1:]])
    turns_back = bend(heading(arriving), heading(leaving)) > 180 - _SAME_WAY
    return np.where((turns_back & arriving.any(axis=1))[:, None], arriving, arriving + leaving)


def _distinct(bearings: list[Bearing]) -> tuple[Bearing, ...]:
    kept: list[Bearing] = []
    for bearing in sorted(bearings, key=lambda bearing: not bearing.from_shape):
        least = _SAME_WAY if bearing.from_shape else _SAME_WAY_ROUGHLY
        if (
            bend(np.array([each.degrees for each in kept]), np.array(bearing.degrees)) > least
        ).all():
            kept.append(bearing)
    return tuple(kept)
