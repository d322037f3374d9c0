"""Reads the ways of a table that has a row for each stop of each line."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from typing import Callable

import numpy as np
from scipy.sparse.csgraph import minimum_spanning_tree
from scipy.spatial.distance import cdist

from ..arrays import lengths
from ..errors import UserError
from ..feedback import Caveat, Doubt, Feedback
from ..stops import Stops
from ..tables.points import PAIR
from ..tables.table import Table
from ..text import listing, tr
from .columns import ServiceColumns, label_fields, labels_of
from .given import GivenWay, Label, ServiceRow

_ZIGZAG = 2.6  # times the shortest tree through its stops; even out and back is only twice
_ASTRAY, _ASTRAY_TIMES = 3000.0, 8.0  # metres, and times its usual leg, out to one stop and back
_MOST_STOPS = 1000


def with_lines_filled_down(table: Table, chosen: str, feedback: Feedback) -> Table:
    """Gives a row with no line that of the row above, as merged cells of a workbook mean."""
    fields = label_fields(table, chosen, _stop_fields(table))
    blank = [row for row, label in enumerate(labels_of(table, fields)) if not str(label)]
    if len(blank) in (0, len(table)):
        return table
    if blank[0] == 0:
        text = tr("{table}, {place}: the stop has no line. Give it one.")
        raise UserError(text.format(table=table.name, place=table.place(0)))
    table = table.take(range(len(table)))
    for field in filter(None, fields):
        cells, texts = table.columns[field], table.texts(field)
        for row in (row for row in blank if not texts[row]):
            cells[row] = cells[row - 1]
    text = tr("{table}: rows with no line are of the one above ({count} in all: {places}).")
    places = listing(map(table.place, blank))
    feedback.warn(text.format(table=table.name, count=len(blank), places=places))
    return table


def stops_of(table: Table, xy: np.ndarray) -> Stops:
    names, ids = (table.texts(each) if each else [""] * len(table) for each in _stop_fields(table))
    return Stops(ids, names, xy, layer=table.name)


def names_lines(table: Table, chosen: str) -> bool:
    return any(label_fields(table, chosen, _stop_fields(table))[:2])


def labels_of_stops(table: Table, chosen: str) -> list[Label]:
    return labels_of(table, label_fields(table, chosen, _stop_fields(table)))


def ways_in_rows(
    table: Table,
    xy: np.ndarray,
    chosen: str,
    to_metres: Callable[[np.ndarray], np.ndarray],
    feedback: Feedback,
) -> list[GivenWay]:
    """Returns them in the order of the table. ``chosen`` is the field of the line, if one was."""
    stops, service, groups = stops_of(table, xy), ServiceColumns(table), defaultdict(list)
    if not names_lines(table, chosen):
        text = tr(
            "{table} has no field for the line, so all its stops are taken for one. Its fields "
            "are: {fields}. Choose one with LINE_FIELD."
        )
        feedback.warn(Doubt(text.format(table=table.name, fields=table.field_list("line_name"))))
    for row, label in enumerate(labels_of_stops(table, chosen)):
        groups[label if str(label) else label._replace(name="1")].append(row)
    order, drawn = _order_of(table, feedback), table.find("polyline")
    shapes, ways = table.texts(drawn) if drawn else [], []
    for label, rows in groups.items():
        feedback.check()
        for own in _in_order(table, rows, order, stops, label):
            pairs = PAIR.findall(shapes[own[0]]) if shapes else []
            shape = to_metres(np.array(pairs, dtype=float)) if len(pairs) > 1 else None
            ways.append(GivenWay(label, stops.take(own), shape, _service(service, own)))
    _doubt_order(ways, table.name, feedback)
    return ways


def _stop_fields(table: Table) -> tuple[str | None, str | None]:
    return table.find("stop_name"), table.find("stop_id")


def _order_of(table: Table, feedback: Feedback) -> np.ndarray:
    if field := table.find("stop_order"):
        order = table.numbers(field)
        if len(blank := np.flatnonzero(np.isnan(order))):
            text = tr("{table}, field “{field}”: stops have no number ({places}). Fill them in.")
            places = listing(map(table.place, blank))
            raise UserError(text.format(table=table.name, field=field, places=places))
        return order
    if len(set(table.rows)) == len(table):  # else they were listed in cells
        text = tr("{table} has no field such as seq, so stops are in the order of its rows.")
        feedback.warn(text.format(table=table.name))
    return np.arange(len(table))


def _in_order(
    table: Table, rows: list[int], order: np.ndarray, stops: Stops, label: Label
) -> Iterator[list[int]]:
    """Yields the rows of each way. Where the numbers start again, so does a way."""
    if len(rows) > _MOST_STOPS:
        text = tr(
            "{table}: line {name} has {count} stops, and the limit is {most}. Check LINE_FIELD."
        )
        raise UserError(
            text.format(table=table.name, name=label, count=len(rows), most=_MOST_STOPS)
        )
    once = {(order[row], *stops.xy[row].round()): row for row in reversed(rows)}
    if len(once) == len(set(order[rows])):
        yield sorted(once.values(), key=order.__getitem__)
        return
    runs = np.split(np.array(rows), np.flatnonzero(np.diff(order[rows]) <= 0) + 1)
    if any(len(run) < 2 or order[run[0]] != order[rows[0]] for run in runs):
        numbers = order[rows]
        twice = next(n for n in numbers if (numbers == n).sum() > 1)
        text = tr(
            "{table}: line {name} has several stops numbered {number:g} ({places}). Add a field "
            "“direction”, or “pattern” for its branches."
        )
        places = listing(table.place(row) for row in rows if order[row] == twice)
        raise UserError(text.format(table=table.name, name=label, number=twice, places=places))
    yield from (run.tolist() for run in runs)


def _service(columns: ServiceColumns, rows: list[int]) -> list[ServiceRow]:
    """Returns that of a way's first stop that has any. Later stops have later first buses."""
    found = (columns.row(row) for row in (rows if columns.has_any else ()))
    return next(([each] for each in found if each != ServiceRow()), [])


def _doubt_order(ways: list[GivenWay], name: str, feedback: Feedback) -> None:
    zigzags, astray = [], []
    for way in (way for way in ways if len(way.stops) > 3):
        feedback.check()
        xy = way.stops.xy
        legs = lengths(np.diff(xy, axis=0))
        if legs.sum() > _ZIGZAG * minimum_spanning_tree(cdist(xy, xy)).sum():
            zigzags.append(str(way.label))
        extra = (legs[:-1] + legs[1:] - lengths(xy[2:] - xy[:-2])) / 2
        far = np.flatnonzero(extra > max(_ASTRAY, _ASTRAY_TIMES * np.median(legs))) + 1
        astray += [f"{way.label}: {way.stops.label(row) or row + 1}" for row in far]
    if zigzags:
        text = tr(
            "{table}: lines that zigzag, as if their stops were out of order: {count} ({names}). "
            "Number the stops in a field “seq”."
        )
        feedback.warn(Caveat(text.format(table=name, count=len(zigzags), names=listing(zigzags))))
    if astray:
        text = tr(
            "{table}: stops that lie far off their line: {count} ({names}). Check their "
            "coordinates."
        )
        feedback.warn(Caveat(text.format(table=name, count=len(astray), names=listing(astray))))
