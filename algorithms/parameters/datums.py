"""Warns of an input that is in another datum than the roads, as data from China often is."""

from __future__ import annotations

import contextlib

from ..core.datum import Datum, inside_china
from ..core.datum_fit import Mismatch
from ..core.errors import UserError
from ..core.feedback import Doubt
from ..core.text import sentences, tr
from ..inputs.datums import Points, in_degrees, mismatch_with
from ..inputs.projection import Projection, wgs84
from .job import Job

_ON_THE_MAP = (
    *("POIS", "POPULATION", "EXISTING", "EXISTING_SHAPE", "EXISTING_STOPS", "OTHER_STOPS"),
    *("STOPS", "MUST_SERVE", "ORIGINS", "DESTINATIONS", "INPUT"),
)


def check_layers(job: Job) -> None:
    """Tries each layer of stops, lines, people or places against the roads, once in a run."""
    projection = None if job.has_checked_datums else _in_china(job)
    job.has_checked_datums = True
    for each in job.algorithm.parameterDefinitions():
        name = each.name()
        if projection and each.type() == "source" and name in _ON_THE_MAP and job.given(name):
            # Whatever is wrong with it, its own reader says better.
            with contextlib.suppress(UserError):
                points = in_degrees(job.source(name), projection)
                warn_of(job, points, found_in(job, points))


def found_in(job: Job, points: Points) -> Mismatch | None:
    """Returns the datums of some points and of the roads, if there are roads and they differ."""
    if not (inside_china(points.lonlat).any() and (projection := _in_china(job))):
        return None
    return mismatch_with(points, job.source("ROADS"), projection)


def warn_of(job: Job, points: Points, found: Mismatch | None, advice: str = "") -> None:
    if found is None:
        return
    text = tr(
        '"{layer}" seems to be in {datum}: it fits "{other}" only when converted. As it is, it '
        "lies hundreds of metres off, and the figures are wrong."
    )
    names = points.layer, job.source("ROADS").name
    for datum, (layer, other), own in zip(found, (names, names[::-1]), (advice, "")):
        if datum != Datum.WGS84:
            usual = tr("Put it through Convert from a Chinese datum first.")
            problem = text.format(layer=layer, datum=datum.label, other=other)
            job.feedback.warn(Doubt(sentences(problem, own or usual)))


def _in_china(job: Job) -> Projection | None:
    """Returns a plane at the roads, if there are any and they are in China."""
    if not (job.algorithm.parameterDefinition("ROADS") and job.given("ROADS")):
        return None
    roads = job.source("ROADS")
    if not (len(roads.sample) and roads.crs.isValid()):
        return None
    context, sample = job.context.transformContext(), roads.sample[:500]
    projection = Projection(roads.crs, sample, roads.name, context, job.feedback)
    if not projection.is_on_earth:
        return None
    return (
        projection if inside_china(projection.transform(sample, roads.crs, wgs84())).any() else None
    )
