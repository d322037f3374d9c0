"""Warns of a layer that was probably chosen by mistake. The run goes on, as it may be meant."""

from __future__ import annotations

from ..core.feedback import Caveat, Doubt
from ..core.text import tr
from ..inputs.likeness import HANDFUL, like_bus_lines, like_results, like_roads, like_stops
from ..inputs.vector_source import VectorSource


def warn_of_roads(roads: VectorSource) -> None:
    fields = list(roads.header.columns)
    if like_bus_lines(fields):
        text = tr(
            '"{layer}" looks like bus lines, not roads, so options can only follow those lines. '
            "Give the streets as ROADS."
        )
    elif not like_roads(fields) and 0 < len(roads.sample) <= HANDFUL:
        text = tr(
            '"{layer}" has only a handful of lines, and options can follow no others. Check that '
            "ROADS is the layer of streets."
        )
    else:
        return
    roads.feedback.warn(Caveat(text.format(layer=roads.name)))


def warn_of_demand(source: VectorSource, parameter: str) -> None:
    fields = list(source.header.columns)
    if like_results(fields):
        text = tr('"{layer}" looks like the result of an earlier run. Check {name}.')
    elif like_stops(fields):
        text = tr('"{layer}" looks like bus stops, not people or places. Check {name}.')
    else:
        return
    source.feedback.warn(Doubt(text.format(layer=source.name, name=parameter)))
