"""Reads how results are to be shown, and what a report says of the run that made it."""

from __future__ import annotations

import os
from dataclasses import replace

from ..core.feedback import Caveat
from ..core.network.service import Service
from ..core.report.model import Headway
from ..core.text import sentences, tr
from ..outputs.notes import RunNotes
from ..outputs.plan import Presentation
from .job import Job

_OF_JOURNEYS = {"TIME", "CUTOFF", "WINDOW", "DEPARTURES", "WALK_SPEED", "MAX_WALK", "MAX_RIDES"}
_ONLY_IN_ADVICE = {*_OF_JOURNEYS, "JOURNEYS", "BOARDINGS_FIELD"}
# Advice keeps to the feed's timetable, and has its own search.
_NOT_IN_ADVICE = {"SPEED", "HEADWAY", "SERVICE_HOURS", "TOLERANCE", "SMOOTH", "BRIDGE_GAPS"}


def read_presentation(job: Job) -> Presentation:
    """Reads how results are to be shown.

    Call it after the inputs have been opened, as the report names them.
    """
    outputs = [each.name() for each in job.algorithm.destinationParameterDefinitions()]
    return Presentation(
        wanted=set(filter(job.given, outputs)),
        path_index=job.optional_integer("PATH_INDEX"),
        radius=job.number("RADIUS"),
        notes=read_notes(job),
    )


def read_notes(job: Job) -> RunNotes:
    return RunNotes(
        _inputs(job),
        _assumptions(job, _unused(job)),
        job.feedback.warnings,
        _weighting(job),
        _headway(job),
        _line_name(job),
        _credit(job),
    )


def read_access_notes(job: Job) -> RunNotes:
    unused = {"PATH_INDEX"}
    if not job.given("ROUTES"):
        unused |= {"SPEED", "DWELL", "HEADWAY", "BUS_HEIGHT", "BUS_WIDTH", "BUS_WEIGHT"}
    return _notes(job, unused)


def read_comparison_notes(job: Job) -> RunNotes:
    unused = {"BUS_HEIGHT", "BUS_WIDTH", "BUS_WEIGHT"}
    if not job.given("ROADS"):
        unused |= {"JOIN_CROSSINGS", "SNAP"}
    return _notes(job, unused)


def read_design_notes(job: Job) -> RunNotes:
    level, has_roads, unused = job.choice("LEVEL"), job.given("ROADS"), {"PATH_INDEX"}
    if not level:
        unused.add("MAX_CHANGES")
    if not job.given("BOARDINGS"):
        unused.add("BUS_CAPACITY")
    if not (level and has_roads):
        unused |= {"MAX_NEW_STOPS", "BUS_HEIGHT", "BUS_WIDTH", "BUS_WEIGHT"}
    if not has_roads:
        unused |= {"JOIN_CROSSINGS", "SNAP"}
    return _notes(job, unused)


def read_review_notes(job: Job) -> RunNotes:
    unused = _unused(job) | (_NOT_IN_ADVICE if job.flag("ADVISE") else _ONLY_IN_ADVICE)
    if not job.flag("JOURNEYS"):
        unused |= _OF_JOURNEYS
    return replace(read_notes(job), assumptions=_assumptions(job, unused))


def read_scenario_notes(job: Job, service: Service) -> RunNotes:
    """Reads those of a network in the panel, which a design's limits no longer bind."""
    names = {each.name() for each in job.algorithm.parameterDefinitions()}
    used = {*_OF_JOURNEYS, "DATE", "RADIUS", "CELL_SIZE", "LAYOVER", "COST_PER_KM"}
    used |= {"POPULATION_FIELD", "POI_WEIGHT_FIELD", "GROUP_FIELDS"}
    notes = _notes(job, names - used)
    if service.cost_per_hour:
        notes.assumptions.append((tr("Cost of a vehicle hour"), f"{service.cost_per_hour:,g}"))
    return notes


def _notes(job: Job, unused: set[str]) -> RunNotes:
    notes = RunNotes(_inputs(job), _assumptions(job, unused), job.feedback.warnings)
    return replace(notes, credit=_credit(job))


def _credit(job: Job) -> str:
    """Credits OpenStreetMap if the roads are an extract, or have its ids."""
    if not (job.takes("ROADS") and job.given("ROADS")):
        return ""
    fields = {name.casefold() for name in job.source("ROADS").header.columns}
    is_theirs = job.extract("ROADS") or fields & {"osm_id", "osmid", "full_id", "@id", "fclass"}
    return tr("Roads © OpenStreetMap contributors") if is_theirs else ""


def _weighting(job: Job) -> list[str]:
    reasons = []
    if job.flag("DECAY"):
        reasons.append(tr("People and places count for less the farther they are from a stop."))
    if job.given("OTHER_STOPS") and (weight := job.number("OTHER_WEIGHT")) != 1:
        text = tr("People and places that another line serves count for {share:.0%}.")
        reasons.append(text.format(share=weight))
    opening = tr("The figures are weighted, not head counts.")
    return [Caveat(sentences(opening, *reasons))] if reasons else []


def _headway(job: Job) -> Headway | None:
    """Returns the headway and whether it is assumed, or None where a feed gives it.

    A dialog always passes the default, so that value is taken to be nobody's choice.
    """
    if job.algorithm.parameterDefinition("HEADWAY").defaultValue() is not None:
        minutes = job.number("HEADWAY")
        return Headway(minutes, minutes == Service.headway)
    if job.given("HEADWAY"):
        return Headway(job.number("HEADWAY"), False)
    feeds = (each.name() for each in job.algorithm.parameterDefinitions() if each.type() == "file")
    return None if any(map(job.given, feeds)) else Headway(Service.headway, True)


def _line_name(job: Job) -> str:
    """Returns the existing line's name, as Import a GTFS line writes it; empty if there is none."""
    source = job.algorithm.parameterDefinition("EXISTING") and job.optional_source("EXISTING")
    if not source or "line" not in source.header.columns:
        return ""
    names = {str(name) for name in source.attributes().columns["line"] if name is not None}
    return names.pop() if len(names) == 1 else ""


def _inputs(job: Job) -> list[tuple[str, str]]:
    found = job.layer_names()
    for each in job.algorithm.parameterDefinitions():
        if job.given(name := each.name()) and each.type() in ("raster", "file"):
            path = job.raster(name).source() if each.type() == "raster" else job.file(name)
            found.append((each.description(), os.path.basename(path)))
        elif each.type() == "multilayer":
            found += [(each.description(), os.path.basename(path)) for path in job.files(name)]
    return found


def _unused(job: Job) -> set[str]:
    unused = {"ORIGIN", "DESTINATION", "PATH_INDEX", "MAX_LENGTH"}
    if not job.given("OTHER_STOPS"):
        unused.add("OTHER_WEIGHT")
    if not job.given("ROADS"):
        unused |= {"JOIN_CROSSINGS", "SNAP", "BUS_HEIGHT", "BUS_WIDTH", "BUS_WEIGHT"}
    return unused


def _assumptions(job: Job, unused: set[str]) -> list[tuple[str, str]]:
    """Returns the label and value of every setting that has a value and bears on the result."""
    found = []
    for each in job.algorithm.parameterDefinitions():
        name, kind = each.name(), each.type()
        if name in unused or not (job.given(name) or each.defaultValue() not in (None, "")):
            continue
        if kind == "number":
            found.append((each.description(), f"{job.number(name):,g}"))
        elif kind == "boolean":
            found.append((each.description(), tr("yes") if job.flag(name) else tr("no")))
        elif kind in ("string", "field"):
            words = job.texts(name) if kind == "field" else [job.text(name)]
            found += [(each.description(), ", ".join(words))] if any(words) else []
    return found
