"""The way between a feed's longitude and latitude, and the metres of a run."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..core.errors import UserError
from ..core.text import tr
from .projection import Projection, wgs84


@dataclass(frozen=True)
class FeedPlane:
    """A feed plane is a run's projection, as the core uses it on the stops and shapes of feeds."""

    projection: Projection
    name: str = "stops.txt"  # for messages

    def from_lonlat(self, lonlat: np.ndarray) -> np.ndarray:
        return self.projection.to_metres(lonlat, wgs84(), self.name)

    def to_lonlat(self, xy: np.ndarray) -> np.ndarray:
        if not self.projection.is_on_earth:
            text = tr('GTFS needs longitude and latitude, but "{layer}" has no CRS. Assign one.')
            raise UserError(text.format(layer=self.projection.layer))
        lonlat = self.projection.from_metres(xy, wgs84())
        lonlat[:, 0] = (lonlat[:, 0] + 180) % 360 - 180
        return lonlat
