"""Reads the lines that a feed is built from, in whichever form they are given."""

from __future__ import annotations

import os
from functools import partial
from typing import Callable, NamedTuple

import numpy as np

from ..core.boxes import box_around
from ..core.building import stop_rows
from ..core.building.drawn_lines import drawn_ways, with_shapes, with_stops
from ..core.building.driving import Driving
from ..core.building.given import GivenWay
from ..core.building.listed_stops import has_lists, row_for_each_stop
from ..core.building.mapped_routes import mapped_ways
from ..core.datum import Datum, converted
from ..core.errors import UserError
from ..core.feedback import Caveat
from ..core.osm.extract import read_bus_routes
from ..core.tables.table import Table
from ..core.text import listing, tr
from ..core.wkb import LINE
from ..inputs.datums import Points, to_wgs84
from ..inputs.feeds import FeedPlane
from ..inputs.projection import Projection, wgs84
from ..inputs.stops import as_points
from ..inputs.table_source import TableSource
from ..inputs.vector_source import VectorSource
from .datums import found_in, warn_of
from .job import Job
from .study_area import read_road_area

_ROUND_THE_STOPS = 2000.0  # metres of roads
_FARTHEST = 5.0  # degrees from the middle of the stops; beyond that a place is mistyped


class GivenWays(NamedTuple):
    """Given ways come with the roads that they are to be driven on, and their plane."""

    ways: list[GivenWay]
    driving: Driving
    plane: FeedPlane


def read_given_ways(job: Job) -> GivenWays:
    job.has_checked_datums = True  # here it is also put right
    if path := job.extract("INPUT"):
        return _of_an_extract(job, path)
    source, chosen, feedback = _stops_source(job), job.text("LINE_FIELD"), job.feedback
    table, xy, _ = as_points(source, source.fetch(None, None))
    to_lonlat = _converter(job, source, xy)
    table, lonlat = _without_strays(job, table, to_lonlat(xy))
    driving, plane = _ground(job, lonlat, source.name)
    xy, drawn = plane.from_lonlat(lonlat), []
    if lines := job.optional_source("LINES"):
        features = lines.fetch(None, None)
        if not len((shapes := features.shapes.only(LINE)).feature):
            raise UserError(tr('"{layer}" (LINES) has no lines.').format(layer=lines.name))
        own = shapes.parts.xy
        shapes = shapes.moved(plane.from_lonlat(_converter(job, lines, own)(own)))
        drawn = drawn_ways(
            features.table, shapes, _field(features.table, chosen), driving, feedback
        )
        chosen = _field(table, chosen)
        if not (
            stop_rows.names_lines(table, chosen)
            and (table.find("stop_order") or table.find("pattern"))
        ):
            stops, labels = stop_rows.stops_of(table, xy), stop_rows.labels_of_stops(table, chosen)
            ways = with_stops(drawn, stops, labels, driving.side, feedback.part(0.1, 0.2))
            return GivenWays(ways, driving, plane)
    ways = stop_rows.ways_in_rows(
        table, xy, chosen, lambda xy: plane.from_lonlat(to_lonlat(xy)), feedback
    )
    if drawn:
        with_shapes(ways, drawn, feedback)
    return GivenWays(ways, driving, plane)


def _field(table: Table, chosen: str) -> str:
    """Returns the chosen field if this table has it, as it may be of the stops or of the lines."""
    return chosen if table.named(chosen) else ""


def _of_an_extract(job: Job, path: str) -> GivenWays:
    if not job.given("ROADS"):
        job.parameters["ROADS"] = path
    if job.given("LINES") or job.choice("DATUM") > 0:
        job.feedback.warn(tr("LINES and DATUM are not used, as an extract has its own."))
    found, name = read_bus_routes(path, job.feedback.part(0, 0.1)), os.path.basename(path)
    driving, plane = _ground(job, found.lonlat if len(found.lonlat) else np.zeros((1, 2)), name)
    ways = mapped_ways(found, name, plane.from_lonlat, driving, job.feedback.part(0.1, 0.2))
    return GivenWays(ways, driving, plane)


def _stops_source(job: Job) -> VectorSource:
    source = job.source("INPUT")
    if not isinstance(source, TableSource):
        return source
    table = source.attributes()
    if not job.given("LINES"):
        table = stop_rows.with_lines_filled_down(table, job.text("LINE_FIELD"), job.feedback)
    if has_lists(table):
        table = row_for_each_stop(table, job.feedback)
    return TableSource(table, job.feedback, job.crs("CRS"))


def _converter(
    job: Job, source: VectorSource, xy: np.ndarray
) -> Callable[[np.ndarray], np.ndarray]:
    """Returns what turns a source's coordinates into WGS 84, given those of its features."""
    if not len(xy):
        raise UserError(
            tr('"{layer}" has no features with a geometry. Choose another layer.').format(
                layer=source.name
            )
        )
    projection = job.projection(source)
    if not projection.is_on_earth:
        text = tr('GTFS needs longitude and latitude, but "{layer}" has no CRS. Set CRS.')
        raise UserError(text.format(layer=source.name))
    as_it_is = partial(projection.lonlat, crs=projection.crs, layer=source.name)
    datum = Datum(job.choice("DATUM")) if job.given("DATUM") else None
    points = Points(source.name, to_wgs84(source, as_it_is(xy), datum or Datum.WGS84))
    found = found_in(job, points)
    if found and datum is None and not source.datum and found.roads == Datum.WGS84:
        text = tr(
            '"{layer}" fits the roads only as {datum}, so it was converted from that. Set DATUM '
            "if that is wrong."
        )
        job.feedback.warn(Caveat(text.format(layer=source.name, datum=found.points.label)))
        return lambda xy: converted(as_it_is(xy), found.points)
    warn_of(job, points, found, tr("Set DATUM to that, or leave it empty."))
    return lambda xy: to_wgs84(source, as_it_is(xy), datum or Datum.WGS84)


def _without_strays(job: Job, table: Table, lonlat: np.ndarray) -> tuple[Table, np.ndarray]:
    apart = np.abs((lonlat - np.sort(lonlat, axis=0)[len(lonlat) // 2] + 180) % 360 - 180)
    is_near = (apart <= _FARTHEST).all(axis=1)
    if len(far := np.flatnonzero(~is_near)):
        text = tr("{table}: stops far from all the others are left out ({count} in all: {places}).")
        places = listing(map(table.place, far))
        job.feedback.warn(Caveat(text.format(table=table.name, count=len(far), places=places)))
        table = table.take(np.flatnonzero(is_near))
    return table, lonlat[is_near]


def _ground(job: Job, lonlat: np.ndarray, name: str) -> tuple[Driving, FeedPlane]:
    projection = Projection(wgs84(), lonlat, name, job.context.transformContext(), job.feedback)
    plane = FeedPlane(projection, name)
    box = box_around(plane.from_lonlat(lonlat), _ROUND_THE_STOPS)
    side = ("right", "left")[job.choice("SIDE")] if job.given("SIDE") else ""
    return Driving(read_road_area(job, projection), box, side, job.feedback), plane
