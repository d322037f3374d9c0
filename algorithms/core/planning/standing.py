"""The stops that stand on the street already, and so need not be built."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy.spatial import cKDTree

from ..polylines import SAME_WAY, bend
from ..stops import SAME_STOP


@dataclass
class Standing:
    """The standing stops are those that are on the street already, with the way each serves.

    A stop that is served in two directions has two rows.
    """

    xy: np.ndarray  # (n, 2) metres
    bearing: np.ndarray  # (n,) degrees of travel; NaN where any direction will do

    @classmethod
    def of(cls, xy: np.ndarray, bearing: np.ndarray | None = None) -> Standing:
        return cls(xy, np.full(len(xy), np.nan) if bearing is None else bearing)

    def __add__(self, other: Standing) -> Standing:
        return Standing(np.vstack([self.xy, other.xy]), np.append(self.bearing, other.bearing))

    def __len__(self) -> int:
        return len(self.xy)

    @cached_property
    def _tree(self) -> cKDTree:
        return cKDTree(self.xy)

    def near(
        self, xy: np.ndarray, bearing: np.ndarray | None, reach: float = SAME_STOP
    ) -> np.ndarray:
        """Returns an (n,) mask of the calls that have a standing stop within reach.

        The stop must serve the call's direction, if that is given.
        """
        found = np.zeros(len(xy), dtype=bool)
        if len(self) and len(xy):
            pairs = cKDTree(xy).sparse_distance_matrix(self._tree, reach, output_type="ndarray")
            call, own = pairs["i"], self.bearing[pairs["j"]]
            if bearing is not None:
                call = call[np.isnan(own) | (bend(np.nan_to_num(own), bearing[call]) <= SAME_WAY)]
            found[call] = True
        return found
