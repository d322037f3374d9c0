"""Reads the parameters that are plain values into the core's settings."""

from __future__ import annotations

from ..core.errors import UserError
from ..core.planning.request import Request, Terminals
from ..core.rules import Rules
from ..core.service import Service
from ..core.stops import Stops
from ..core.text import tr
from .job import Job


def read_rules(job: Job) -> Rules:
    if not job.has("MIN_SPACING"):
        return Rules(0, job.positive("MAX_SPACING"))
    spacing = job.number("MIN_SPACING"), job.number("MAX_SPACING")
    return Rules(*spacing, job.flag("SMOOTH"), job.flag("BRIDGE_GAPS"))


def read_balance(job: Job) -> tuple[float, float, float]:
    if not job.has("WEIGHT_POP"):
        return 1.0, 1.0, 1.0
    weights = job.number("WEIGHT_POP"), job.number("WEIGHT_POI"), job.number("WEIGHT_DIST")
    if not any(weights):
        raise UserError(tr("WEIGHT_POP, WEIGHT_POI and WEIGHT_DIST are all 0. Raise one of them."))
    return weights


def read_request(job: Job, terminals: Terminals, existing: Stops | None = None) -> Request:
    request = Request(terminals, read_rules(job), existing, balance=read_balance(job))
    if job.has("TOLERANCE"):
        request.tolerance = job.number("TOLERANCE")
        request.max_length = job.positive("MAX_LENGTH") if job.given("MAX_LENGTH") else None
        request.max_shift = job.optional_number("MAX_SHIFT")
    if request.max_shift is not None and job.has("EXISTING") and existing is None:
        job.feedback.warn(tr("MAX_SHIFT is not used, as there is no EXISTING line."))
    if existing and not (terminals.origin is None and terminals.destination is None):
        text = tr(
            "The terminals given replace the EXISTING line's, but gains are still against it."
        )
        job.feedback.warn(text)
    return request


def read_service(job: Job) -> Service:
    return Service(
        speed=job.positive("SPEED"),
        dwell=job.number("DWELL"),
        headway=job.positive("HEADWAY"),
        layover=job.number("LAYOVER"),
        hours=job.positive("SERVICE_HOURS"),
        cost_per_km=job.optional_number("COST_PER_KM"),
        cost_per_hour=job.optional_number("COST_PER_HOUR"),
    )
