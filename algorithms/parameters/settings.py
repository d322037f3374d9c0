"""Reads the parameters that are plain values into the core's settings: a reader for each group."""

from __future__ import annotations

import math
from dataclasses import replace

from ..core.errors import UserError
from ..core.network.service import Service
from ..core.planning.limits import Limits
from ..core.planning.request import USUAL_STRETCH, Request, Terminals
from ..core.roads.candidates import Siting
from ..core.rules import Rules
from ..core.stops import Stops
from ..core.text import tr
from ..inputs.projection import Projection
from .job import Job
from .stops import read_must_serve
from .study_area import LAYERS


def read_rules(job: Job) -> Rules:
    spacing = job.number("MIN_SPACING"), job.number("MAX_SPACING")
    return Rules(*spacing, job.flag("SMOOTH"), job.flag("BRIDGE_GAPS"))


def read_max_spacing(job: Job) -> Rules:
    """Reads MAX_SPACING into rules that only say which legs are long."""
    return Rules(0, job.positive("MAX_SPACING"))


def read_balance(job: Job) -> tuple[float, ...]:
    weights = job.number("WEIGHT_POP"), job.number("WEIGHT_POI"), job.number("WEIGHT_DIST")
    if not any(weights):
        raise UserError(tr("WEIGHT_POP, WEIGHT_POI and WEIGHT_DIST are all 0. Raise one of them."))
    return weights


def read_search(
    job: Job, projection: Projection, candidates: Stops | Siting, *, stretch: bool = False
) -> Request:
    """Reads the parameters of the rules, the search and the limits into a request.

    With ``stretch``, a length is held to even if none is set.
    """
    return Request(
        candidates,
        rules=read_rules(job),
        tolerance=job.number("TOLERANCE"),
        max_length=job.positive("MAX_LENGTH") if job.given("MAX_LENGTH") else None,
        max_stretch=USUAL_STRETCH if stretch else math.inf,
        max_shift=job.optional_number("MAX_SHIFT"),
        limits=read_limits(job),
        must_serve=read_must_serve(job, projection),
        reach=read_reach(job),
    )


def read_reach(job: Job) -> float | None:
    return job.number("RADIUS") if any(map(job.given, LAYERS)) else None


def read_limits(job: Job) -> Limits:
    loss = job.optional_number("MAX_LOSS")
    if loss is not None and loss > 100:
        raise UserError(tr("MAX_LOSS is in percent. Set it between 0 and 100."))
    return Limits(loss, job.optional_integer("MAX_NEW_STOPS"))


def read_request(
    job: Job,
    projection: Projection,
    candidates: Stops | Siting,
    terminals: Terminals,
    existing: Stops | None,
    *,
    stretch: bool = False,
) -> Request:
    """Reads the request for one line: its search, with the terminals and any existing line."""
    search = read_search(job, projection, candidates, stretch=stretch)
    for name in filter(job.given, () if existing else ("MAX_SHIFT", "MAX_LOSS")):
        job.feedback.warn(tr("{name} is not used, as there is no EXISTING line.").format(name=name))
    if existing and not (terminals.origin is None and terminals.destination is None):
        job.feedback.warn(
            tr("The terminals given replace the EXISTING line's, but gains are still against it.")
        )
    return replace(search, terminals=terminals, existing=existing, balance=read_balance(job))


def read_timetable(job: Job) -> Service:
    return Service(
        speed=job.positive("SPEED"),
        dwell=job.number("DWELL"),
        headway=job.positive("HEADWAY"),
        layover=job.number("LAYOVER"),
        hours=job.positive("SERVICE_HOURS"),
    )


def read_service(job: Job) -> Service:
    return replace(
        read_timetable(job),
        cost_per_km=job.optional_number("COST_PER_KM"),
        cost_per_hour=job.optional_number("COST_PER_HOUR"),
    )
