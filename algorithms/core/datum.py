"""Converts between WGS 84 and the coordinates of Chinese web maps.

GCJ-02 is WGS 84 plus a smooth offset of a few hundred metres, and BD-09 is GCJ-02 turned, scaled
and shifted a little. Only the forward formulas are known, so they are inverted by iteration.
All arrays are (n, 2): longitude and latitude in degrees.
"""

from __future__ import annotations

from enum import IntEnum
from typing import Callable

import numpy as np

# GCJ-02 turns its offset from metres to degrees on the Krasovsky ellipsoid.
_SEMI_MAJOR_AXIS = 6378245.0
_ECCENTRICITY_SQUARED = 0.006693421622965943
_CHINA_SOUTH_WEST, _CHINA_NORTH_EAST = (72.004, 0.8293), (137.8347, 55.8271)
_BD09_SHIFT = (0.0065, 0.006)
_BD09_FREQUENCY = np.pi * 3000 / 180
# Each round cuts the error at least thirtyfold, from a kilometre to far below a centimetre.
_ROUNDS = 5


class Datum(IntEnum):
    """A datum is what longitudes and latitudes mean. The numbers are those of DATUM."""

    WGS84, GCJ02, BD09 = range(3)

    @property
    def label(self) -> str:
        return ("WGS 84", "GCJ-02", "BD-09")[self]


def converted(lonlat: np.ndarray, source: Datum, to: Datum = Datum.WGS84) -> np.ndarray:
    """Returns points in another datum. Those outside China stay as they are."""
    result = np.array(lonlat, dtype=float)
    inside, shifts = inside_china(result), (_wgs84_to_gcj02, _gcj02_to_bd09)
    for shift in shifts[source:to]:
        result[inside] = shift(result[inside])
    for shift in reversed(shifts[to:source]):
        result[inside] = _invert(shift, result[inside])
    return result


def inside_china(lonlat: np.ndarray) -> np.ndarray:
    """Marks the points in the rectangle round China that GCJ-02 converters customarily use."""
    return ((lonlat >= _CHINA_SOUTH_WEST) & (lonlat <= _CHINA_NORTH_EAST)).all(axis=1)


def _invert(forward: Callable[[np.ndarray], np.ndarray], target: np.ndarray) -> np.ndarray:
    guess = target
    for _ in range(_ROUNDS):
        guess = guess + target - forward(guess)
    return guess


def _wgs84_to_gcj02(lonlat: np.ndarray) -> np.ndarray:
    x, y = (lonlat - (105, 35)).T
    ripple, root = _waves(x, {1 / 3: 20, 1: 20}), np.sqrt(np.abs(x))
    east = 300 + x + 2 * y + 0.1 * (x * x + x * y + root) + ripple
    east += _waves(x, {2: 20, 6: 40, 24: 150, 60: 300})
    north = -100 + 2 * x + 3 * y + 0.2 * (y * y + root) + 0.1 * x * y + ripple
    north += _waves(y, {2: 20, 6: 40, 24: 160, 60: 320})

    latitude = np.radians(lonlat[:, 1])
    flattening_term = 1 - _ECCENTRICITY_SQUARED * np.sin(latitude) ** 2
    parallel_radius = _SEMI_MAJOR_AXIS * np.cos(latitude) / np.sqrt(flattening_term)
    meridian_radius = _SEMI_MAJOR_AXIS * (1 - _ECCENTRICITY_SQUARED) / flattening_term**1.5
    return lonlat + np.degrees(np.column_stack([east / parallel_radius, north / meridian_radius]))


def _waves(degrees: np.ndarray, amplitudes: dict[float, float]) -> np.ndarray:
    """Returns a sum of sines in metres, given the amplitude for each wavelength in degrees."""
    sines = [size * np.sin(2 * np.pi * degrees / length) for length, size in amplitudes.items()]
    return np.sum(sines, axis=0) * 2 / 3


def _gcj02_to_bd09(lonlat: np.ndarray) -> np.ndarray:
    lon, lat = lonlat.T
    radius = np.hypot(lon, lat) + 2e-5 * np.sin(lat * _BD09_FREQUENCY)
    angle = np.arctan2(lat, lon) + 3e-6 * np.cos(lon * _BD09_FREQUENCY)
    return np.column_stack([radius * np.cos(angle), radius * np.sin(angle)]) + _BD09_SHIFT
