"""How far one can get from a point: the land within some minutes, and who and what is on it."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from functools import reduce
from typing import Any, NamedTuple

import numpy as np
from osgeo import gdal, ogr
from shapely.geometry import Polygon

from .. import capacity, wkb
from ..arrays import distinct_rows, lengths
from ..boxes import box_around
from ..demand.areas import inside
from ..demand.outlines import rings_of
from ..errors import UserError
from ..feedback import Feedback
from ..geography import Geography
from ..network.network import Network
from ..text import tr
from .cells import Weighted, people_and_places
from .matrix import Destinations, Ends
from .period import Period
from .settings import JourneySettings
from .streets import load_streets, point_spots
from .timetable import Projector, build_timetable, served_stops

USUAL_MINUTES = (15.0, 30.0, 45.0)
GRID = 100.0  # metres between the points that are timed
_BESIDE_A_STREET = 200.0  # metres; land that is farther from any is not shown as reached
_EDGE = 3.0  # minutes each side of an outline, between which its place is interpolated
_ORIGINS_AT_ONCE = 50


class Isochrone(NamedTuple):
    """An isochrone is the land within so many minutes of an origin."""

    origin: int  # its row
    minutes: float
    polygons: list[list[np.ndarray]]  # the rings of each, in metres, the outer one first
    area: float  # square kilometres
    people: float | None  # None where none were given
    places: float | None


class IsochroneMap:
    """An isochrone map times a grid of points within a walk of some networks' stops and origins.

    The grid is the same whatever it covers, so an isochrone does not depend on the others.
    """

    def __init__(
        self,
        area: Geography,
        networks: Sequence[Network],
        origins: np.ndarray,
        to_metres: Projector,
        settings: JourneySettings,
        minutes: Sequence[float],
        feedback: Feedback,
    ) -> None:
        self._minutes, self._to_metres = minutes, to_metres
        self._settings = replace(settings, max_time=max(minutes) + _EDGE)
        centres = np.vstack([served_stops(networks, to_metres), origins])
        self._streets = load_streets(area, box_around(centres, 0), settings, feedback)
        self._covered = cells = _cells_round(centres, settings.walk_metres)
        metres = self._streets.spots(cells * GRID, feedback).metres_to_street()
        self._cells = cells[metres <= _BESIDE_A_STREET]
        spots = self._streets.spots(self._cells * GRID, feedback)
        self._grid = Destinations(self._streets, spots, self._settings)
        box = box_around(centres, settings.walk_metres + GRID)
        self._demand: Sequence[Weighted] = ()
        if area.has_demand:
            self._demand = people_and_places(area.demand_near(box, feedback), box, feedback)

    def covers(self, networks: Sequence[Network], origins: np.ndarray) -> bool:
        """Tells whether it has all the land within a walk of these stops and origins."""
        centres = np.vstack([served_stops(networks, self._to_metres), origins])
        cells = np.vstack([self._covered, _cells_round(centres, self._settings.walk_metres)])
        return len(distinct_rows(cells)[0]) == len(self._covered)

    def isochrones(
        self, networks: Sequence[Network], period: Period, origins: Ends, feedback: Feedback
    ) -> list[Isochrone]:
        """Returns those of each origin, the widest first. One that holds no land is left out."""
        point_spots(self._streets, origins.xy, origins.ids, origins.layer, feedback)
        timetable = build_timetable(networks, self._to_metres, period, self._settings.horizon)
        found, count = [], len(origins.xy)
        for low in range(0, count, _ORIGINS_AT_ONCE):
            part = feedback.part(low / count, min((low + _ORIGINS_AT_ONCE) / count, 1))
            some = origins.xy[low : low + _ORIGINS_AT_ONCE]
            for row, seconds in enumerate(self._grid.seconds(timetable, some, part), low):
                for minutes in sorted(self._minutes, reverse=True):
                    feedback.check()
                    shape = _outline(self._cells, minutes - seconds / 60)
                    found += [] if shape.is_empty else [self._counted(row, minutes, shape)]
        return found

    def _counted(self, origin: int, minutes: float, shape: Any) -> Isochrone:
        polygons = rings_of(shape)
        holds = inside(wkb.parse([wkb.polygons(polygons)]))
        people, places = [
            float(each.weights[holds(each.xy), 0].sum()) if len(each.xy) else None
            for each in self._demand
        ] or [None, None]
        return Isochrone(origin, minutes, polygons, shape.area / 1e6, people, places)


def _cells_round(centres: np.ndarray, metres: float) -> np.ndarray:
    """Returns the (n, 2) columns and rows of the grid's points within a walk of some centres."""
    steps = int(metres / GRID) + 2
    disc = np.mgrid[-steps : steps + 1, -steps : steps + 1].reshape(2, -1).T
    disc, cells = disc[lengths(disc) <= steps], np.round(centres / GRID).astype(np.int64)
    cells = cells[distinct_rows(cells)[0]]
    if len(cells) * len(disc) > capacity.WALKS:
        raise UserError(
            tr("The land within a walk of the stops is too wide to map. Lower MAX_WALK.")
        )
    cells = (cells[:, None] + disc).reshape(-1, 2)
    return cells[distinct_rows(cells)[0]]


def _outline(cells: np.ndarray, spare: np.ndarray) -> Any:
    """Returns the land whose points have minutes to spare, as a shapely geometry in metres."""
    if not (spare >= 0).any():
        return Polygon()
    cells, spare = cells[spare > -_EDGE], spare[spare > -_EDGE]
    low = cells.min(axis=0) - 1
    columns, rows = (cells.max(axis=0) + 2 - low).tolist()
    values = np.full((rows, columns), -_EDGE, dtype=np.float32)
    # Half a second puts a point that is just in time inside, and none on the outline itself.
    values[tuple((cells - low).T[::-1])] = np.minimum(spare + 1 / 120, _EDGE)
    raster = gdal.GetDriverByName("MEM").Create("", columns, rows, 1, gdal.GDT_Float32)
    west, south = ((low - 0.5) * GRID).tolist()
    raster.SetGeoTransform((west, GRID, 0, south, 0, GRID))
    raster.GetRasterBand(1).WriteRaster(0, 0, columns, rows, values.tobytes())
    store = (ogr.GetDriverByName("MEM") or ogr.GetDriverByName("Memory")).CreateDataSource("")
    contours = store.CreateLayer("contours", geom_type=ogr.wkbLineString)
    gdal.ContourGenerate(raster.GetRasterBand(1), 0, 0, [0.0], 0, 0, contours, -1, -1)
    rings = (np.array(each.GetGeometryRef().GetPoints())[:, :2] for each in contours)
    # A ring inside another is a hole in it.
    areas = sorted((Polygon(ring).buffer(0) for ring in rings), key=lambda each: each.area)
    return reduce(lambda shape, other: shape.symmetric_difference(other), areas)
