"""What a report says of the run that made it."""

from __future__ import annotations

import os

import numpy as np

from ..core.roads.network import Network
from ..core.text import tr
from .job import Job


def background(network: Network | None) -> list[np.ndarray]:
    return network.edges.take(np.flatnonzero(network.attributes.street)).split() if network else []


def inputs(job: Job) -> list[tuple[str, str]]:
    found = job.layer_names()
    for each in job.algorithm.parameterDefinitions():
        if job.given(name := each.name()) and each.type() in ("raster", "file"):
            path = job.raster(name).source() if each.type() == "raster" else job.file(name)
            found.append((each.description(), os.path.basename(path)))
    return found


def assumptions(job: Job, max_length: float = np.inf) -> list[tuple[str, str]]:
    """Every setting that has a value and bears on the result."""
    unused = {"ORIGIN", "DESTINATION", "PATH_INDEX", "MAX_LENGTH"}
    if not job.given("OTHER_STOPS"):
        unused.add("OTHER_WEIGHT")
    if not job.given("ROADS"):
        unused |= {"JOIN_CROSSINGS", "SNAP"}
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
    if np.isfinite(max_length):
        found.append((tr("Longest route (m)"), f"{max_length:,.0f}"))
    return found
