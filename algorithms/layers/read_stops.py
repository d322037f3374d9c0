"""Reads stops, the existing line and the terminals."""

from __future__ import annotations

import numpy as np

from ..core.arrays import run_starts
from ..core.errors import UserError
from ..core.planning.request import Terminals
from ..core.stops import Stops, unused
from ..core.tables.table import Table
from ..core.text import listing, tr
from ..core.wkb import POINT
from .frame import Frame
from .job import Job
from .source import Features, Source


def as_points(job: Job, source: Source, features: Features) -> tuple[Table, np.ndarray, np.ndarray]:
    """A row for each point, the points, and which are the later points of a multipoint."""
    shapes = features.shapes
    if (shapes.kind != POINT).any():
        raise UserError(
            tr(
                '"{layer}" holds lines or polygons where points are needed. Choose a point layer.'
            ).format(layer=source.name)
        )
    later = ~run_starts(shapes.feature)
    if not later.any():
        return features.table, shapes.parts.xy, later
    job.feedback.warn(
        tr('"{layer}" has multipoints: their {count} further points each count as a stop.').format(
            layer=source.name, count=later.sum()
        )
    )
    return features.table.take(shapes.feature), shapes.parts.xy, later


def read_points(job: Job, source: Source, frame: Frame, id_field: str = "") -> tuple[Stops, Table]:
    """Stops with ids where the layer has them, and with numbers for ids where it has not."""
    table, xy, later = as_points(job, source, source.read(frame))
    field, name = table.find("id", id_field), table.find("name")
    ids = table.texts(field) if field else [""] * len(table)
    blank = [row for row, text in enumerate(ids) if not text]
    if blank and field:
        job.feedback.warn(
            tr('{count} stops of "{layer}" have no id, and were given one ({places}).').format(
                count=len(blank), layer=source.name, places=listing(map(table.place, blank))
            )
        )
    taken = set(ids)
    for row in sorted({*blank, *np.flatnonzero(later).tolist()}):
        ids[row] = unused(ids[row] or str(row + 1), taken)
        taken.add(ids[row])
    return Stops(ids, table.texts(name) if name else [""] * len(ids), xy, layer=source.name), table


def read_stop_table(job: Job, frame: Frame, *, figures: bool = True) -> tuple[Stops, Table]:
    """INPUT, with the figures that no demand layer stands in for."""
    source = job.source("INPUT")
    source.header.require("id", job.text("ID_FIELD"), "ID_FIELD")
    stops, table = read_points(job, source, frame, job.text("ID_FIELD"))
    if figures:
        stops.values = _figures(job, table, needed=True)
    return stops, table


def read_stops(job: Job, frame: Frame, *, figures: bool = True) -> Stops:
    stops = read_stop_table(job, frame, figures=figures)[0]
    stops.check_unique()
    if shared := len(stops) - len(np.unique(stops.xy.round(2), axis=0)):
        job.feedback.warn(
            tr(
                '{count} stops of "{layer}" stand on another. A route calls at only one of them.'
            ).format(count=shared, layer=stops.layer)
        )
    return stops


def _figures(job: Job, table: Table, *, needed: bool) -> np.ndarray | None:
    from_layers = job.given("POPULATION") or job.given("POPULATION_RASTER"), job.given("POIS")
    if all(from_layers):
        return None
    values = np.zeros((len(table), 2))
    for column, (role, parameter) in enumerate((("pop", "POP_FIELD"), ("poi", "POI_FIELD"))):
        if from_layers[column]:
            continue
        chosen = job.text(parameter) if needed or table.named(job.text(parameter)) else ""
        if needed and not any(from_layers):
            table.require(role, chosen, parameter)
        if field := table.find(role, chosen):
            values[:, column] = table.amounts(field, job.feedback)
        elif not needed:
            return None
    return values


def _in_sequence(job: Job, name: str, frame: Frame) -> tuple[Stops, Table]:
    stops, table = read_points(job, job.source(name), frame)
    field = table.find("seq")
    if not field:
        return stops, table
    seq = table.numbers(field)
    values, counts = np.unique(seq[~np.isnan(seq)], return_counts=True)
    if np.isnan(seq).any() or (counts > 1).any():
        raise UserError(
            tr(
                'The field "{field}" of "{layer}" must give each point its own place in the order, '
                "but has empty or repeated values ({values}). If the layer holds several lines, "
                "select one."
            ).format(
                field=field, layer=table.name, values=listing(f"{v:g}" for v in values[counts > 1])
            )
        )
    order = np.argsort(seq)
    return stops.take(order), table.take(order)


def read_existing(job: Job, frame: Frame) -> Stops | None:
    return read_line(job, frame) if job.given("EXISTING") else None


def read_line(job: Job, frame: Frame) -> Stops:
    line, table = _in_sequence(job, "EXISTING", frame)
    if len(np.unique(line.xy.round(), axis=0)) < 2:
        raise UserError(
            tr(
                '"{layer}" has fewer than two stops. EXISTING needs all the stops of one line.'
            ).format(layer=line.layer)
        )
    if job.given("INPUT"):
        line.values = _figures(job, table, needed=False)
    return line


def read_terminals(job: Job, frame: Frame) -> Terminals:
    ends: list[np.ndarray | str | None] = []
    for name, usual in (("ORIGIN", "O"), ("DESTINATION", "D")):
        point, stop = job.point(f"{name}_POINT", frame), job.text(name) or usual
        if point is not None:
            ends.append(point)
        elif job.given("EXISTING") and stop == usual:
            ends.append(None)
        elif job.given("INPUT") or job.given("EXISTING_STOPS") or job.given("EXISTING"):
            ends.append(stop)
        else:
            raise UserError(
                tr(
                    "{name}_POINT is not set. Pick both terminals on the map, or give the stops "
                    "of an EXISTING line."
                ).format(name=name)
            )
    via = _in_sequence(job, "VIA", frame)[0].xy if job.given("VIA") else np.zeros((0, 2))
    return Terminals(ends[0], ends[1], via)


def own_id(table: Table, id_field: str) -> str | None:
    """The input's field that an output's ID stands for, if it has that very name."""
    field = table.find("id", id_field)
    return field if field and field.lower() == "id" else None
