"""Where a stop could be built."""

from __future__ import annotations

import numpy as np
from scipy.spatial import cKDTree

from ..roads.network import Positions, RoadNetwork

_CLEARANCE = 50.0  # metres from where a bridge, a tunnel, a ramp or a roundabout meets a street


def fit_for_new_stops(network: RoadNetwork, positions: Positions) -> np.ndarray:
    """Returns a (positions,) mask of where people could wait for a bus.

    That is on a slow road, and clear of any structure.
    """
    roads, edge = network.attributes, positions.arc // 2
    plain = roads.no_stop == ""
    structure = roads.street & ~plain
    mouths = np.intersect1d(*(network.tail[np.repeat(each, 2)] for each in (plain, structure)))
    clear = cKDTree(network.node_xy[mouths]).query(network.at(positions))[0] >= _CLEARANCE
    return (plain & roads.walkable & ~roads.fast)[edge] & clear
