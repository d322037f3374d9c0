"""Reads the groups that give stops: the table of stops, their siting, and the terminals."""

from __future__ import annotations

import numpy as np

from ..core.demand.areas import inside
from ..core.errors import UserError
from ..core.planning.request import Terminals
from ..core.roads.candidates import Siting
from ..core.stops import Stops
from ..core.text import tr
from ..core.wkb import POLYGON
from ..inputs.projection import Projection
from ..inputs.shapes import read_shape
from ..inputs.stops import FigureFields, read_candidates, read_in_sequence, read_line, read_points
from .job import Job


def figure_fields(job: Job) -> FigureFields:
    return job.text("POP_FIELD"), job.text("POI_FIELD")


def figure_fields_beside_demand(job: Job) -> FigureFields:
    """Reads the fields of the stops' own people and places.

    Either is None where a layer of people or of places stands in for the stops' own figure.
    """
    people = job.given("POPULATION") or job.given("POPULATION_RASTER")
    return (
        None if people else job.text("POP_FIELD"),
        None if job.given("POIS") else job.text("POI_FIELD"),
    )


def read_stops(job: Job, projection: Projection, figures: FigureFields | None) -> Stops:
    return read_candidates(job.source("INPUT"), projection, job.text("ID_FIELD"), figures)


def read_existing(
    job: Job, projection: Projection, figures: FigureFields | None = None
) -> Stops | None:
    source = job.optional_source("EXISTING")
    return read_line(source, projection, figures) if source else None


def read_existing_shape(job: Job, projection: Projection, line: Stops | None) -> np.ndarray | None:
    source = job.optional_source("EXISTING_SHAPE")
    if source and line and job.given("ROADS"):
        return read_shape(source, projection, line)
    if source:
        job.feedback.warn(tr("EXISTING_SHAPE is not used, as it needs both EXISTING and ROADS."))
    return None


def read_must_serve(job: Job, projection: Projection) -> Stops | None:
    source = job.optional_source("MUST_SERVE")
    return read_points(source, projection)[0] if source else None


def read_siting(job: Job, projection: Projection) -> Siting:
    siting = Siting(job.positive("INTERVAL"), job.number("CLEARANCE"), absolute=projection.absolute)
    if source := job.optional_source("AVOID"):
        siting.avoided = inside(source.read(projection, []).shapes.only(POLYGON))
    if source := job.optional_source("EXISTING_STOPS"):
        siting.existing = read_points(source, projection)[0].without_repeats(job.feedback)
    return siting


def read_terminals(
    job: Job, projection: Projection, *, has_line: bool = False, has_stops: bool = True
) -> Terminals:
    """Reads the origin, the destination and the via points.

    A point wins over the end of a line, and that over an id that is still the default.
    """
    ends: list[np.ndarray | str | None] = []
    for name, usual in (("ORIGIN", "O"), ("DESTINATION", "D")):
        point, stop = job.point(f"{name}_POINT", projection), job.text(name) or usual
        if point is not None:
            ends.append(point)
        elif has_line and stop == usual:
            ends.append(None)
        elif has_stops or has_line:
            ends.append(stop)
        else:
            raise UserError(
                tr(
                    "{name} is not set. Pick both terminals on the map, or give the stops "
                    "of an EXISTING line."
                ).format(name=f"{name}_POINT")
            )
    source = job.optional_source("VIA")
    via = read_in_sequence(source, projection)[0].xy if source else np.zeros((0, 2))
    return Terminals(ends[0], ends[1], via)
