"""Reads the ways of a layer of lines, with stops that are in no order."""

from __future__ import annotations

from collections import defaultdict

import numpy as np

from ..feedback import Caveat, Feedback
from ..polylines import Polylines
from ..stops import Stops
from ..tables.table import Table
from ..text import listing, tr
from ..wkb import Shapes
from .chains import runs_of
from .columns import ServiceColumns, label_fields, labels_of
from .driving import Driving
from .given import GivenWay, Label, ServiceRow
from .names import name_key
from .pairing import order_against
from .passed_stops import stops_along

_BESIDE, _NAMED = 40.0, 150.0  # metres from a line to its stops; to one that names it
_NEARER = 12.0  # metres by which a stop may be nearer to another line, and still be this one's
_OVERLAP = 0.3  # of a piece, that lies along another when it is a way of its own


def drawn_ways(
    table: Table, shapes: Shapes, chosen: str, driving: Driving, feedback: Feedback
) -> list[GivenWay]:
    """Returns a way with no stops for each line. Features that continue one another are one."""
    fields = label_fields(table, chosen)
    labels, service = labels_of(table, fields), ServiceColumns(table)
    if unnamed := [row for row, label in enumerate(labels) if not str(label)]:
        text = tr(
            'Lines of "{layer}" that have no name, and were numbered: {count}. Its fields are: '
            "{fields}. Choose one with LINE_FIELD."
        )
        known = table.field_list("line_name")
        feedback.warn(text.format(layer=table.name, count=len(unnamed), fields=known))
    found: dict[Label, list[tuple[int, list[np.ndarray]]]] = defaultdict(list)
    for row in np.unique(shapes.feature).tolist():
        feedback.check()
        pieces = [shapes.parts[part] for part in np.flatnonzero(shapes.feature == row)]
        ways = found[labels[row] if str(labels[row]) else labels[row]._replace(name=str(row + 1))]
        if whole := next((own for _, own in ways if not _overlaps(pieces, own)), None):
            whole += pieces
        else:
            ways.append((row, pieces))
    none = Stops([], [], np.zeros((0, 2)))
    drawn = [
        GivenWay(label, none, driving.bridged(runs_of(pieces), label), [service.row(row)])
        for label, ways in found.items()
        for row, pieces in ways
    ]
    for way in drawn:
        way.service = [row for row in way.service if row != ServiceRow()]
    return drawn


def with_stops(
    ways: list[GivenWay], stops: Stops, labels: list[Label], side: str, feedback: Feedback
) -> list[GivenWay]:
    """Gives each way the stops beside it. ``labels`` say whose each stop is, if they are known."""
    shapes = [way.shape for way in ways if way.shape is not None]
    reach = np.minimum(Polylines.of(shapes).nearest(stops.xy).distance + _NEARER, _BESIDE)
    named: dict[object, list[int]] = defaultdict(list)
    for row, label in enumerate(labels):
        for key in _keys(label):
            named[key].append(row)
    used: set[tuple[float, ...]] = set()
    first_of: dict[object, tuple[str, np.ndarray]] = {}
    for done, (way, shape) in enumerate(zip(ways, shapes)):
        feedback.progress(done / len(ways))
        direction, other = first_of.setdefault(_keys(way.label)[0], (way.label.direction, shape))
        if direction != way.label.direction and order_against(shape, other) > 0:
            way.shape = shape = shape[::-1]  # a copy of the way out, which was not turned round
        rows = sorted({row for key in _keys(way.label) for row in named.get(key, ())})
        rows = [row for row in rows if _goes_with(labels[row], way.label)]
        own, metres = (stops.take(rows), np.full(len(rows), _NAMED)) if rows else (stops, reach)
        way.stops, way.across = stops_along(shape, own, metres, side)
        used |= {tuple(xy) for each in filter(None, (way.stops, way.across)) for xy in each.xy}
    if idle := [row for row, xy in enumerate(stops.xy) if tuple(xy) not in used]:
        text = tr('Stops of "{layer}" at which no line calls: {count} of {total} ({names}).')
        names = listing(stops.label(row) or row + 1 for row in idle)
        feedback.warn(
            text.format(layer=stops.layer, count=len(idle), total=len(stops), names=names)
        )
    if not named:
        text = tr(
            "Each line calls at every stop that it passes. If some do not, name the line in a "
            "field of the stops."
        )
        feedback.warn(Caveat(text))
    return ways


def with_shapes(ways: list[GivenWay], drawn: list[GivenWay], feedback: Feedback) -> None:
    """Gives ways that have their stops in order the drawn line of their name that fits best."""
    by_key = defaultdict(list)
    for each in drawn:
        for key in _keys(each.label):
            by_key[key].append(each)
    for way in ways:
        feedback.check()
        own = [each for key in _keys(way.label) for each in by_key[key]]
        if own:
            best = min(own, key=lambda each: _misfit(way, each))
            way.shape, way.service = best.shape, way.service or best.service
    if lacking := [str(way.label) for way in ways if way.shape is None]:
        text = tr("Lines that LINES lacks: {count} ({names}).")
        feedback.warn(text.format(count=len(set(lacking)), names=listing(dict.fromkeys(lacking))))


def _misfit(way: GivenWay, drawn: GivenWay) -> float:
    """Returns the mean metres from the stops to a line, and one more if it runs against them."""
    if drawn.shape is None:
        return np.inf
    metres = Polylines.of([drawn.shape]).nearest(way.stops.xy).distance.mean()
    return float(metres + (order_against(way.stops.xy, drawn.shape) < 0))


def _keys(label: Label) -> list[object]:
    return [name_key(text) for text in (label.name, label.line_id) if text]


def _goes_with(stop: Label, way: Label) -> bool:
    return not (stop.direction and way.direction) or stop.direction == way.direction


def _overlaps(pieces: list[np.ndarray], others: list[np.ndarray]) -> bool:
    xy = Polylines.of(pieces).every(_BESIDE)[0]
    lines = Polylines.of(others)
    snaps = lines.nearest(xy)
    is_beside = (snaps.distance <= _BESIDE) & (snaps.offset % lines.length[snaps.line] > 1e-6)
    return bool(is_beside.mean() > _OVERLAP)
