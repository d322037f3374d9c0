"""Reads the roads, and no more of them than a search can use."""

from __future__ import annotations

from typing import Callable, TypeVar

import numpy as np

from ..core.demand.areas import inside
from ..core.feedback import Feedback
from ..core.planning.request import Request
from ..core.planning.road_setup import road_space
from ..core.planning.road_space import RoadSearchSpace
from ..core.planning.stored_routes import StoredRoute
from ..core.planning.window import box_around, corridor_box, straight_length
from ..core.roads.candidates import Siting
from ..core.roads.matching import match_line
from ..core.roads.network import Network, OffRoadError, Roads
from ..core.roads.tags import TAGS, Schema, is_name_field, read_attributes
from ..core.stops import Stops
from ..core.text import tr
from ..core.wkb import LINE, POLYGON
from .frame import Frame
from .job import Job
from .read_stops import read_points

T = TypeVar("T")

# Where the shortest drive is this many times the straight line, it goes round something.
_WINDING = 1.5


def road_frame(job: Job) -> Frame:
    """In the CRS of the roads, and true to scale at the line, however far the roads extend."""
    roads = job.source("ROADS")
    frame = job.frame(roads)
    if (origin := job.point("ORIGIN_POINT", frame)) is not None:
        near = origin[None]
    elif (line := job.optional_source("EXISTING")) and len(line.sample):
        near = frame.to_metres(line.sample, line.crs, line.name)
    else:
        return frame
    xy = frame.from_metres(near)
    covered = (xy >= roads.extent[0]).all(axis=1) & (xy <= roads.extent[1]).all(axis=1)
    return job.frame(roads, xy[covered]) if covered.any() else frame


def read_roads(job: Job, frame: Frame, box: np.ndarray | None, feedback: Feedback) -> Roads:
    source = job.source("ROADS")
    schema = Schema(
        job.text("CLASS_FIELD"),
        job.text("ROAD_CLASSES"),
        job.text("ONEWAY_FIELD"),
        job.flag("JOIN_CROSSINGS"),
        job.number("SNAP"),
    )
    chosen = [
        source.header.find("name", name)
        for name in (schema.class_field, schema.oneway_field)
        if name
    ]
    fields = [
        name
        for name in source.header.columns
        if name.lower() in TAGS or name in chosen or is_name_field(name)
    ]
    features = source.read(frame, fields, box)
    lines = features.shapes.only(LINE)
    if not len(lines.feature):
        raise OffRoadError(
            tr('"{layer}" has no lines. Choose a layer of road centre lines.').format(
                layer=source.name
            )
        )
    attributes = read_attributes(features.table, schema, feedback).take(lines.feature)
    return Roads(source.name, lines.parts, attributes, schema)


def on_roads(
    job: Job,
    frame: Frame,
    box: np.ndarray,
    work: Callable[[Network, Feedback], T],
    wider: Callable[[T], np.ndarray | None] = lambda _: None,
) -> T:
    """Does the work on the roads in the box; on more if they do not join, or ``wider`` asks."""
    areas = [box, box_around(box, max(3000, np.ptp(box, axis=0).max() / 2)), None]
    while True:
        area, trial = areas.pop(0), job.feedback.part(0, 0.1).muted()
        try:
            result = work(Network(read_roads(job, frame, area, trial), trial), trial)
        except OffRoadError:
            if area is None:
                raise
            continue
        if area is box and (more := wider(result)) is not None:
            areas[0] = box_around(np.vstack([box, more]), 0)
            continue
        for warning in trial.warnings:
            job.feedback.warn(warning)
        return result


def read_road_space(
    job: Job, frame: Frame, source: Stops | Siting, request: Request
) -> RoadSearchSpace:
    known = source if isinstance(source, Stops) else source.existing
    waypoints = request.waypoints(known)
    straight = straight_length(waypoints)
    stretch = request.max_length / straight if request.max_length else request.max_stretch
    margin = job.number("RADIUS") if job.flag("WALK") else 0.0
    box = corridor_box(waypoints, min(stretch, 3), margin, lens=True)
    if request.existing:
        box = box_around(np.vstack([box, box_around(request.existing.xy, 1000 + margin)]), 0)

    def work(network: Network, feedback: Feedback) -> RoadSearchSpace:
        return road_space(network, source, request, feedback)

    def wider(space: RoadSearchSpace) -> np.ndarray | None:
        if request.existing or space.least_length <= _WINDING * straight:
            return None
        return corridor_box(waypoints, 1.25 * space.least_length / straight, margin, lens=False)

    return on_roads(job, frame, box, work, wider)


def network_along(
    job: Job, frame: Frame, line: Stops, stops: Stops, routes: list[StoredRoute]
) -> Network:
    """Roads around the routes, on which the existing line can be driven."""
    used = stops.xy[np.concatenate([route.stops for route in routes])]

    def work(network: Network, feedback: Feedback) -> Network:
        match_line(network, line.xy, line.labels(), feedback)
        return network

    return on_roads(job, frame, box_around(np.vstack([used, line.xy]), 1000), work)


def roads_under(job: Job, frame: Frame, lines: list[Stops]) -> Network:
    """The roads around all the lines of a network."""
    box = box_around(np.vstack([line.xy for line in lines]), 3000)
    return on_roads(job, frame, box, lambda network, _: network)


def read_siting(job: Job, frame: Frame) -> Siting:
    siting = Siting(job.positive("INTERVAL"), job.number("CLEARANCE"), absolute=frame.absolute)
    if source := job.optional_source("AVOID"):
        areas = source.read(frame, []).shapes.only(POLYGON)
        siting.avoided = inside(areas)
    if source := job.optional_source("EXISTING_STOPS"):
        siting.existing = read_points(job, source, frame)[0].without_repeats(job.feedback)
    return siting
