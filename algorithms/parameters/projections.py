"""Chooses the metres that a run works in, where its main input alone does not settle it."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from ..core.gtfs.feed import Feed
from ..inputs.projection import Projection, wgs84
from .job import Job

if TYPE_CHECKING:  # feeds bring pandas, which is slow to import
    from ..core.gtfs.directions import Direction


def road_projection(job: Job) -> Projection:
    """Returns a projection in the roads' CRS, true to scale at the line however far they extend."""
    roads = job.source("ROADS")
    projection = job.projection(roads)
    if (origin := job.point("ORIGIN_POINT", projection)) is not None:
        near = origin[None]
    elif (line := job.optional_source("EXISTING")) and len(line.sample):
        near = projection.to_metres(line.sample, line.crs, line.name)
    else:
        return projection
    return _true_near(job, projection, near)


def line_projection(job: Job, line: Direction | None) -> Projection:
    """Returns a projection in the roads' CRS, true to scale at a feed's line or at EXISTING."""
    projection = job.projection(job.source("ROADS"))
    if line:
        return _true_near(
            job, projection, projection.to_metres(line.lonlat, wgs84(), line.route_id)
        )
    stops = job.source("EXISTING")
    return _true_near(job, projection, projection.to_metres(stops.sample, stops.crs, stops.name))


def _true_near(job: Job, projection: Projection, near: np.ndarray) -> Projection:
    roads = job.source("ROADS")
    xy = projection.from_metres(near)
    covered = (xy >= roads.extent[0]).all(axis=1) & (xy <= roads.extent[1]).all(axis=1)
    return job.projection(roads, xy[covered]) if covered.any() else projection


def routes_projection(job: Job, *others: str) -> Projection:
    """Returns the routes' projection if they have geometry, else that of the first other given."""
    routes = job.source("ROUTES")
    if routes.has_geometry and len(routes.sample):
        return job.projection(routes)
    name = next(filter(job.given, others), None)
    return job.projection(job.source(name) if name else routes)


def draft_projection(job: Job, line: Direction | None) -> Projection:
    """Returns the projection for a route made by hand, chosen as a plan's would be.

    A planned route's people are then counted at the same points.
    """
    own = job.source("INPUT")
    projection = job.projection(own)
    if not job.given("ROADS"):
        return projection
    if line or job.given("EXISTING"):
        return line_projection(job, line)
    projection = job.projection(job.source("ROADS"))
    return _true_near(job, projection, projection.to_metres(own.sample, own.crs, own.name))


def network_projection(job: Job, feed: Feed) -> Projection:
    """Returns the projection of the roads, or else a plane at the feed's stops."""
    if job.given("ROADS"):
        return job.projection(job.source("ROADS"))
    context = job.context.transformContext()
    return Projection(wgs84(), feed.lonlat, "stops.txt", context, job.feedback)
