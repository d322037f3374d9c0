"""A rectangle of longitudes and latitudes."""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np

from ..polylines import Polylines, cross

METRES_PER_DEGREE = 111_195.0  # of latitude, on a sphere


def metres_per_degree(lat: float) -> np.ndarray:
    """Returns the metres in a degree east and in a degree north, near this latitude."""
    return METRES_PER_DEGREE * np.array([math.cos(math.radians(lat)), 1.0])


class Box(NamedTuple):
    """A box is a rectangle in degrees. It cannot span the 180th meridian."""

    west: float
    south: float
    east: float
    north: float

    def grown(self, metres: float) -> Box:
        lat = min(max(abs(self.south), abs(self.north)), 89.0)
        wider, taller = metres / metres_per_degree(lat)
        return Box(self.west - wider, self.south - taller, self.east + wider, self.north + taller)

    def holds(self, lonlat: np.ndarray) -> np.ndarray:
        """Marks the points, (n, 2), that are inside or on the edge."""
        lon, lat = lonlat.T
        return (lon >= self.west) & (lon <= self.east) & (lat >= self.south) & (lat <= self.north)

    def touches(self, lines: Polylines) -> np.ndarray:
        """Marks the lines that enter the box, if only between two vertices."""
        start, end = lines.xy[lines.segments], lines.xy[lines.segments + 1]
        overlaps = (np.maximum(start, end) >= self[:2]) & (np.minimum(start, end) <= self[2:])
        corners = [(lon, lat) for lon in self[::2] for lat in self[1::2]]
        sides = np.array([cross(end - start, corner - start) for corner in corners])
        hit = overlaps.all(axis=1) & (sides.min(axis=0) <= 0) & (sides.max(axis=0) >= 0)
        return np.bincount(lines.owner[lines.segments[hit]], minlength=len(lines)) > 0


WORLD = Box(-180.0, -90.0, 180.0, 90.0)
