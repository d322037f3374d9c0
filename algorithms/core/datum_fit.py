"""Tells whether some points and the roads are in different datums, by how they fit.

Stops, lines and places keep near roads. In the right datum they are nearer than the ground round
them is, and in a wrong one they are so only by luck, which shifts that mean nothing show.
"""

from __future__ import annotations

from itertools import permutations
from typing import NamedTuple

import numpy as np
from scipy.spatial import cKDTree

from .datum import Datum, converted
from .plane import Plane, centre_of
from .polylines import Polylines

_NEAR, _AROUND = 20.0, 45.0  # metres: from a road, to fit half as well; to the ground round a point
_FRONTAGE = 14.0  # metres from the middle of a street to a door
_STEP, _FAR = 5.0, 120.0  # metres between points of the roads; beyond the second there is none
_DECOYS, _NEAREST_DECOY, _FARTHEST_DECOY = 24, 200.0, 800.0  # shifts that are surely wrong; metres
_CELL, _FEWEST, _MOST = 30.0, 12, 2500  # metres in which one point stands for all; points
_CLEAR = 4.0  # times the luck of a decoy, by which a conversion must fit better than none


class Mismatch(NamedTuple):
    """A mismatch names the datums that some points and the roads seem to be in."""

    points: Datum
    roads: Datum


def mismatch(lonlat: np.ndarray, roads: Polylines) -> Mismatch | None:
    """Returns the datums in which points fit the roads clearly better than as they are.

    Both are in degrees.
    """
    if len(lonlat) < _FEWEST or not len(roads):
        return None
    plane = Plane(centre_of(lonlat))
    tree = cKDTree(Polylines(plane.from_lonlat(roads.xy), roads.first).every(_STEP)[0])
    rows = np.unique(plane.from_lonlat(lonlat) // _CELL, axis=0, return_index=True)[1]
    lonlat = lonlat[rows[:: len(rows) // _MOST + 1]]
    xy = plane.from_lonlat(lonlat)
    turn = np.arange(_DECOYS) * np.pi * (3 - 5**0.5)  # the golden angle, which suits no street grid
    decoys = np.linspace(_NEAREST_DECOY, _FARTHEST_DECOY, _DECOYS)[:, None] * _towards(turn)
    luck = np.sqrt(np.mean([_fit(xy + shift, tree) ** 2 for shift in decoys], axis=0)).clip(1)
    as_it_is = (_fit(xy, tree) / luck).max(initial=0)
    fits = {
        Mismatch(*datums): (_fit(plane.from_lonlat(converted(lonlat, *datums)), tree) / luck).max()
        for datums in permutations(Datum, 2)
    }
    best = max(fits, key=fits.__getitem__)
    return best if fits[best] > as_it_is + _CLEAR else None


def _fit(xy: np.ndarray, roads: cKDTree) -> np.ndarray:
    """Returns the standard errors by which points fit better than the ground round them does.

    The first is for lying on a road, as stops do, and the second for fronting one, as shops do.
    """
    round_them = np.vstack([(0, 0), _AROUND * _towards(np.arange(8) * np.pi / 4 + 0.3)])
    metres = roads.query(xy + round_them[:, None], distance_upper_bound=_FAR)[0]
    fits = np.array([0.5 ** (metres / _NEAR), 0.5 ** ((2 * metres / _FRONTAGE - 2) ** 2)])
    better = fits[:, 0] - fits[:, 1:].mean(axis=1)
    # Were it chance, a point would be as likely to be any of the nine.
    return better.sum(axis=1) / np.sqrt(fits.var(axis=1, ddof=1).sum(axis=1)).clip(1e-9)


def _towards(radians: np.ndarray) -> np.ndarray:
    return np.column_stack([np.cos(radians), np.sin(radians)])
