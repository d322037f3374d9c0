"""Reads what a route that was made by hand is held to."""

from __future__ import annotations

from ..core.planning.request import Request
from ..core.roads.candidates import Siting
from ..core.rules import Rules
from ..core.text import tr
from ..inputs.projection import Projection
from ..inputs.stops import FigureFields, read_points
from .job import Job
from .settings import read_limits
from .stops import read_existing, read_existing_shape, read_must_serve
from .study_area import LAYERS


def read_demand_fields(job: Job) -> FigureFields:
    """The stops' own figures are looked for where no layer gives them."""
    people = job.given("POPULATION") or job.given("POPULATION_RASTER")
    return None if people else "", None if job.given("POIS") else ""


def read_standards(job: Job, projection: Projection) -> Request:
    """Today's line, the standing stops, the rules and the limits, as a search would have them."""
    siting, line = Siting(), read_existing(job, projection, read_demand_fields(job))
    if source := job.optional_source("EXISTING_STOPS"):
        siting.existing = read_points(source, projection)[0].without_repeats(job.feedback)
    for name in filter(job.given, () if line else ("MAX_SHIFT", "MAX_LOSS")):
        job.feedback.warn(tr("{name} is not used, as there is no EXISTING line.").format(name=name))
    return Request(
        siting,
        rules=Rules(job.number("MIN_SPACING"), job.number("MAX_SPACING")),
        existing=line,
        existing_shape=read_existing_shape(job, projection, line),
        max_length=job.positive("MAX_LENGTH") if job.given("MAX_LENGTH") else None,
        max_shift=job.optional_number("MAX_SHIFT"),
        limits=read_limits(job),
        must_serve=read_must_serve(job, projection),
        reach=job.number("RADIUS") if any(map(job.given, LAYERS)) else None,
    )
