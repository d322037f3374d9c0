"""Reads the limits of a design."""

from __future__ import annotations

import re

from ..core.design.designer import OTHER_BUDGETS
from ..core.design.levels import Level
from ..core.design.limits import DesignLimits
from ..core.errors import UserError
from ..core.gtfs.feed import Feed
from ..core.gtfs.lookup import UnknownRouteError, find_routes
from ..core.text import tr
from ..inputs.projection import Projection
from .job import Job
from .stops import read_must_serve

_LEAST_BUDGET = 10.0  # percent; less is surely a share, typed as 0.9 or 1.1


def read_design_limits(job: Job, feed: Feed, projection: Projection) -> DesignLimits:
    for name in ("MAX_LOSS", "MAX_WORSE_OFF"):
        if job.number(name) > 100:
            raise UserError(tr("{name} is in percent. Set it between 0 and 100.").format(name=name))
    for name in ("BUDGET", "FLEET"):
        if job.number(name) < _LEAST_BUDGET:
            text = tr(
                "{name} is {value:g}, in percent of today's. For a tenth more, set it to 110."
            )
            raise UserError(text.format(name=name, value=job.number(name)))
    most = job.choice("LEVEL") + 1 + len(OTHER_BUDGETS)
    if (job.optional_integer("PATH_INDEX") or 0) > most:
        text = tr(
            "PATH_INDEX is over {most}, the most networks that this LEVEL gives. Lower or clear it."
        )
        raise UserError(text.format(most=most))
    if job.given("CLOSED") and not job.given("ROADS"):
        raise UserError(tr("CLOSED closes streets of ROADS. Give those, or clear it."))
    return DesignLimits(
        Level(job.choice("LEVEL")),
        job.integer("MAX_CHANGES"),
        job.number("BUDGET"),
        job.number("FLEET"),
        job.number("MAX_LOSS"),
        job.number("MAX_WORSE_OFF"),
        job.positive("RADIUS"),
        read_fixed_lines(job, feed),
        read_must_serve(job, projection),
        job.integer("MAX_NEW_STOPS"),
        job.positive("BUS_CAPACITY"),
    )


def read_fixed_lines(job: Job, feed: Feed) -> frozenset[str]:
    """Reads each line of text as one name, which may have a comma in it, or else as a list."""

    def named(text: str) -> list[str]:
        try:
            return [find_routes(feed, text, job.feedback)[0].line_id]
        except UnknownRouteError:
            names = filter(None, map(str.strip, re.split(r"[,;，；、]", text)))
            return [find_routes(feed, name, job.feedback)[0].line_id for name in names]

    try:
        texts = filter(None, map(str.strip, job.text("FIXED").splitlines()))
        return frozenset(key for text in texts for key in named(text))
    except UserError as error:
        raise UserError(tr("{place}: {message}").format(place="FIXED", message=error)) from error
