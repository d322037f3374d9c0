"""Reads people and places around the stops that matter."""

from __future__ import annotations

from typing import Callable

import numpy as np

from ..core import capacity
from ..core.demand.catchment import Demand
from ..core.demand.sampling import DemandLayer, Places, PopulationShapes
from ..core.demand.walking import Walkways
from ..core.errors import UserError
from ..core.planning.scoring import DemandNear
from ..core.planning.window import box_around
from ..core.text import tr
from .frame import Frame
from .job import Job
from .read_raster import read_cells
from .read_roads import read_roads
from .source import Features, apart, overlaps

LAYERS = ("POPULATION", "POPULATION_RASTER", "POIS")


def optional_demand_reader(job: Job, frame: Frame) -> DemandNear:
    """For algorithms that can add up the stops' own figures instead."""
    wanted = (*LAYERS, "OTHER_STOPS")
    if any(map(job.given, wanted)) or job.flag("WALK") or job.texts("GROUP_FIELDS"):
        return demand_reader(job, frame, stop_figures=True)
    return lambda _: None


def demand_reader(
    job: Job, frame: Frame, *, stop_figures: bool = False
) -> Callable[[np.ndarray], Demand]:
    """Checks the demand parameters now, and reads the layers once the stops are known."""
    radius = job.positive("RADIUS")
    _check(job, radius, stop_figures)
    people, groups, weight = "", [], ""
    if population := job.optional_source("POPULATION"):
        people = population.header.require("pop", job.text("POPULATION_FIELD"), "POPULATION_FIELD")
        groups = [population.header.require("pop", name) for name in job.texts("GROUP_FIELDS")]
    if job.given("POIS") and job.text("POI_WEIGHT_FIELD"):
        weight = job.source("POIS").header.require("poi", job.text("POI_WEIGHT_FIELD"))

    def near(xy: np.ndarray) -> Demand:
        box, feedback = box_around(xy, radius + 50), job.feedback
        sources: list[DemandLayer] = []
        if job.given("POPULATION_RASTER"):
            sources.append(read_cells(job, frame, box, radius, 2))
        if population:
            features = _read(job, "POPULATION", frame, [people, *groups], box)
            counts = [features.table.amounts(name, feedback) for name in (people, *groups)]
            sources.append(
                PopulationShapes(features.shapes, np.insert(np.column_stack(counts), 1, 0, axis=1))
            )
        if job.given("POIS"):
            features = _read(job, "POIS", frame, [weight] if weight else [], box)
            weights = np.zeros((len(features.table), 2 + len(groups)))
            weights[:, 1] = features.table.amounts(weight, feedback) if weight else 1
            sources.append(Places(features.shapes, weights))
        demand = Demand(sources, radius, groups, other_weight=job.number("OTHER_WEIGHT"))
        wider = box_around(box, radius)
        if other := job.optional_source("OTHER_STOPS"):
            demand.other_stops = other.read(frame, [], wider).shapes.parts.xy
            if not len(demand.other_stops):
                feedback.warn(tr('"{layer}" has no stop near the routes.').format(layer=other.name))
        if job.flag("WALK"):
            demand.walkways = Walkways(read_roads(job, frame, wider, feedback.muted()), feedback)
        return demand

    return near


def _check(job: Job, radius: float, stop_figures: bool) -> None:
    if not any(map(job.given, LAYERS)):
        raise UserError(
            tr("There is nobody to serve. Give POPULATION or POPULATION_RASTER, and POIS.")
        )
    if radius > capacity.RADIUS:
        raise UserError(
            tr("RADIUS is {radius:,.0f} m, and the limit is {most:,.0f} m. Try 400.").format(
                radius=radius, most=capacity.RADIUS
            )
        )
    if job.given("POPULATION") and job.given("POPULATION_RASTER"):
        raise UserError(tr("POPULATION and POPULATION_RASTER are both set. Clear one of them."))
    if job.texts("GROUP_FIELDS") and not job.given("POPULATION"):
        raise UserError(
            tr("GROUP_FIELDS are fields of POPULATION. Give that layer, or clear them.")
        )
    if job.flag("WALK") and not job.given("ROADS"):
        raise UserError(tr("WALK needs streets to walk on. Give ROADS, or turn WALK off."))
    if job.number("OTHER_WEIGHT") > 1:
        raise UserError(tr("OTHER_WEIGHT is above 1. Set it between 0 and 1."))
    if not job.given("POIS"):
        text = tr("POIS is not given, so places are the stops' own figures, if they have any.")
        job.feedback.warn(text if stop_figures else tr("POIS is not given, so places count as 0."))
    elif not (job.given("POPULATION") or job.given("POPULATION_RASTER")):
        text = tr("No population is given, so people are the stops' own figures, if they have any.")
        job.feedback.warn(
            text if stop_figures else tr("No population is given, so people count as 0.")
        )


def _read(job: Job, name: str, frame: Frame, fields: list[str], box: np.ndarray) -> Features:
    source = job.source(name)
    features = source.read(frame, fields, box)
    if not len(features.table):
        if len(source.sample):
            boxes = frame.boxes(box_around(box, 5000), frame.settle(source.crs, source.name))
            if not any(overlaps(each, source.extent) for each in boxes):
                raise apart(source.name, frame.layer, source.extent, boxes)
        job.feedback.warn(tr('"{layer}" has nothing near the stops.').format(layer=source.name))
    return features
