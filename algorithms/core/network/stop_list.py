"""A network's stops, and which of them a proposed stop is."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np
from scipy.spatial import cKDTree

from ..arrays import lengths
from ..plane import Plane, centre_of
from ..polylines import SAME_WAY, bend
from ..stops import SAME_STOP, unused
from .shapes import DECIMALS, Itinerary

if TYPE_CHECKING:  # a feed brings pandas, which is slow to import
    from .service_day import ServiceDay

NEW = -1  # in place of a row, for a stop that is yet to be built


@dataclass(frozen=True, eq=False)
class StopList:
    """A stop list holds the stops of a network, which trips name by their rows."""

    ids: list[str]
    names: list[str]
    lonlat: np.ndarray  # (stops, 2)

    @cached_property
    def row_of(self) -> dict[str, int]:
        return {key: row for row, key in enumerate(self.ids)}

    def known(self, ids: Sequence[str], lonlat: np.ndarray, todays: Sequence[int]) -> np.ndarray:
        """Returns the row of each stop that has its id and its place, or is beside one of today's.

        The others are ``NEW``.
        """
        plane, tree = self._index
        xy = plane.from_lonlat(lonlat)
        rows = np.array([self.row_of.get(key, NEW) for key in ids])
        rows[lengths(tree.data[rows] - xy) > SAME_STOP] = NEW
        if len(todays) and (unknown := rows == NEW).any():
            distance, nearest = cKDTree(tree.data[list(todays)]).query(xy[unknown])
            rows[unknown] = np.where(distance <= SAME_STOP, np.take(todays, nearest), NEW)
        return rows

    def calling_at(
        self, itinerary: Itinerary, todays: Sequence[int], day: ServiceDay
    ) -> tuple[StopList, list[int]]:
        """Returns the list with any stops that an itinerary adds, and the row of each of its own.

        No stop is added where one stands that faces the same way, and none is ever moved.
        """
        stops, rows = self, self.known(itinerary.stop_ids, itinerary.lonlat, todays).tolist()
        for call in (call for call, row in enumerate(rows) if row == NEW):
            rows[call] = self._standing(itinerary, call, day)
            if rows[call] == NEW:
                place = itinerary.lonlat[call].round(DECIMALS)
                stops, rows[call] = stops._with(
                    itinerary.stop_ids[call], itinerary.stop_names[call], place, day
                )
        return stops, rows

    def _standing(self, itinerary: Itinerary, call: int, day: ServiceDay) -> int:
        plane, tree = self._index
        xy = plane.from_lonlat(itinerary.lonlat[[call]])[0]
        near = tree.query_ball_point(xy, SAME_STOP)
        for row in sorted(near, key=lambda row: lengths(tree.data[row] - xy)):
            faces = day.bearings.get(self.ids[row], np.zeros(0))
            if (bend(faces, itinerary.bearings[call]) <= SAME_WAY).any():
                return row
        return NEW

    def _with(
        self, key: str, name: str, place: np.ndarray, day: ServiceDay
    ) -> tuple[StopList, int]:
        first = len(day.feed.stop_ids)
        if len(added := np.flatnonzero((self.lonlat[first:] == place).all(axis=1))):
            return self, first + int(added[0])
        key = unused(key, day.feed.location_ids | set(self.ids[first:]))
        more = StopList(
            [*self.ids, key], [*self.names, name or key], np.vstack([self.lonlat, place])
        )
        return more, len(self.ids)

    @cached_property
    def _index(self) -> tuple[Plane, cKDTree]:
        plane = Plane(centre_of(self.lonlat))
        return plane, cKDTree(plane.from_lonlat(self.lonlat))
