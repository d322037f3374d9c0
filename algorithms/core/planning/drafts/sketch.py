"""Turns a line that was drawn by hand into a drive with stops."""

from __future__ import annotations

import numpy as np

from ...alignment import points_along
from ...arrays import lengths, run_starts
from ...errors import UserError
from ...feedback import Caveat, Feedback
from ...polylines import Polylines, Snaps, cross
from ...roads.matching import check_near_roads
from ...roads.network import OffRoadError, Positions
from ...roads.restricted import RestrictedNetwork
from ...roads.router import Router
from ...roads.viterbi import MatchedPath, match
from ...rules import Rules
from ...stops import SAME_STOP, Stops, unused
from ...text import tr
from ..kerb import kerb_side
from .planned_path import PlannedPath

_GUIDE_STEP, _CLOSEST_CORNERS, _SAMPLE_STEP = 200.0, 80.0, 20.0  # metres
_TRACED = 12.0  # metres; a side street that is this near the sketch all along was meant
_ASTRAY = 100.0  # metres from the sketch at which a road costs double, and is worth a warning
_SIDE_STREET, _CLOSED_STREET, _MOST_FACTOR = 4.0, 4.0, 5.0  # what a metre of each costs
# What it costs to pass a point of the sketch by a metre, and to miss it altogether.
_PER_METRE, _PER_METRE_AT_CORNER, _PER_METRE_AT_END, _SKIP = 1.0, 3.0, 8.0, 500.0

_SITE_STEP = 10.0  # metres between the places where a new stop may be put
_CLEARANCE = 30.0  # metres from a junction
_IN_THE_ROAD = 2.0  # metres; a stop nearer than this to the centre line is on neither side
# Against a cost of 1 for a leg that is twice the spacing asked for:
_STANDING, _AT_JUNCTION, _UNFIT, _BAD_LEG = -0.15, 0.05, 1000.0, 100.0


def follow(
    network: RestrictedNetwork, usual: np.ndarray, sketch: np.ndarray, feedback: Feedback
) -> MatchedPath:
    """Returns the drive most like an (n, 2) sketch.

    It keeps to the ``usual`` arcs unless the sketch traces others.
    """
    drawn = Polylines.of([sketch])
    xy, per_metre = _guide(network, drawn)
    ends = tr("the start of the line"), tr("the end of the line")
    for name, metres in zip(ends, network.edges.nearest(xy[[0, -1]]).distance):
        check_near_roads(network, metres, name)
    points, edge = network.edges.every(_SAMPLE_STEP)
    mean = np.repeat(np.bincount(edge, drawn.nearest(points).distance) / np.bincount(edge), 2)
    factor = np.minimum(1 + (mean / _ASTRAY) ** 2, _MOST_FACTOR) + (mean > _TRACED) / 2
    shunned = np.where(network.barred, _CLOSED_STREET * _SIDE_STREET, _SIDE_STREET)
    factor *= np.where(usual | (mean <= _TRACED), 1, shunned)

    def penalty(snaps: Snaps, _: Positions) -> np.ndarray:
        at_end = (snaps.point == 0) | (snaps.point == len(xy) - 1)
        unfit = at_end & network.attributes.out_of_reach[snaps.line]
        return per_metre[snaps.point] * snaps.distance + _SKIP * unfit

    path = match(Router(network, factor, lenient=True), xy, penalty, feedback, skip=_SKIP)
    if not {0, len(xy) - 1} <= set(path.served) or path.along[-1] < _SITE_STEP:
        text = tr(
            'A bus cannot follow the line on the roads of "{layer}". Draw it along them, the way '
            "that the bus goes."
        )
        raise OffRoadError(text.format(layer=network.name))
    driven = Polylines.of([path.line])
    pairs = (drawn, driven), (driven, drawn)
    apart = max(one.nearest(other.every(_SAMPLE_STEP)[0]).distance.max() for one, other in pairs)
    if apart > _ASTRAY:
        text = tr("The roads take the bus up to {metres:.0f} m from the line as it was drawn.")
        feedback.warn(Caveat(text.format(metres=apart)))
    return path


def _guide(network: RestrictedNetwork, drawn: Polylines) -> tuple[np.ndarray, np.ndarray]:
    """Returns points along a sketch, and the weight of each.

    A corner that is on a road was put there on purpose, and is weighted as such.
    """
    along, length = drawn.along - drawn.along[0], drawn.length[0]
    on_road = along[network.edges.nearest(drawn.xy).distance <= _TRACED]
    corners = on_road[run_starts(on_road // _CLOSEST_CORNERS)]
    even = np.linspace(0, length, max(int(length // _GUIDE_STEP), 2) + 2)
    at = np.union1d(even, corners[(corners > 1) & (corners < length - 1)])
    weight = np.where(np.isin(at, corners), _PER_METRE_AT_CORNER, _PER_METRE)
    weight[[0, -1]] = _PER_METRE_AT_END
    return points_along(drawn.xy, at), weight


def with_stops(
    network: RestrictedNetwork,
    path: MatchedPath,
    standing: Stops,
    rules: Rules,
    spacing: float,
    feedback: Feedback,
) -> tuple[Stops, PlannedPath]:
    """Returns stops about ``spacing`` apart along a drive, and the path past them.

    They are those that stand on its kerb, or else new ones.
    """
    if not rules.min_spacing <= spacing <= rules.max_spacing:
        text = tr("STOP_SPACING is {spacing:g} m. Set it between MIN_SPACING and MAX_SPACING.")
        raise UserError(text.format(spacing=spacing))
    length = float(Polylines.of([path.line]).length[0])
    new = np.append(np.arange(0, length - _SITE_STEP / 2, _SITE_STEP), length)
    starts = np.cumsum(network.length[path.arcs]) - network.length[path.arcs]
    starts -= path.positions.offset[0]
    edge = path.arcs[np.maximum(np.searchsorted(starts, new) - 1, 0)] // 2
    junctions = starts[np.bincount(network.plain.tail)[network.tail[path.arcs]] > 2]
    cost = _UNFIT * (network.attributes.no_stop[edge] != "")
    cost += _AT_JUNCTION * (np.abs(new[:, None] - junctions) < _CLEARANCE).any(axis=1)

    drives_on_left = bool(standing) and kerb_side(network, feedback) == "left"
    rows, at = _on_the_kerb(path.line, standing, drives_on_left)
    along, cost = np.append(new, at), np.append(cost, np.full(len(rows), _STANDING))
    order = np.argsort(along, kind="stable")
    chosen = order[_spaced(along[order], cost[order], rules, spacing)]

    ids = [unused(f"N{number + 1}", standing.ids) for number in range(len(chosen))]
    stops = Stops(ids, [""] * len(ids), points_along(path.line, along[chosen]))
    for call, site in enumerate(chosen.tolist()):
        if site < len(new):
            stops.names[call] = network.attributes.name[edge[site]]
        else:
            row = rows[site - len(new)]
            stops.ids[call], stops.names[call] = standing.ids[row], standing.names[row]
            stops.xy[call] = standing.xy[row]
    return stops, PlannedPath(list(stops.ids), path.line, along[chosen])


def _on_the_kerb(line: np.ndarray, stops: Stops, left: bool) -> tuple[np.ndarray, np.ndarray]:
    """Returns the rows of the stops that a bus on the line has at its doors.

    With them come their metres along the line.
    """
    drawn = Polylines.of([line])
    snaps = drawn.nearest(stops.xy)
    behind, ahead = (points_along(line, snaps.offset + step) for step in (-1, 1))
    to_left = cross(ahead - behind, stops.xy - behind) / np.maximum(lengths(ahead - behind), 1e-9)
    across = -to_left if left else to_left
    at_an_end = np.minimum(snaps.offset, drawn.length[0] - snaps.offset) <= SAME_STOP
    rows = np.flatnonzero((snaps.distance <= SAME_STOP) & ((across < _IN_THE_ROAD) | at_an_end))
    return rows, snaps.offset[rows]


def _spaced(along: np.ndarray, cost: np.ndarray, rules: Rules, spacing: float) -> list[int]:
    """Returns the cheapest choice of sites from end to end. A standing stop may be an end."""
    ends = (along <= SAME_STOP) & (cost < 0), (along >= along[-1] - SAME_STOP) & (cost < 0)
    first = int(ends[0].argmax()) if ends[0].any() else 0
    last = int(np.flatnonzero(ends[1])[-1]) if ends[1].any() else len(along) - 1
    first, last = (first, last) if first < last else (0, len(along) - 1)
    best, before = np.full(len(along), np.inf), np.zeros(len(along), dtype=np.int64)
    best[first] = 0
    for site in range(first + 1, last + 1):
        gaps = along[site] - along[:site]
        bad = ~rules.long_enough(gaps) | rules.too_long(gaps)
        totals = best[:site] + (gaps / spacing - 1) ** 2 + _BAD_LEG * bad
        best[site], before[site] = totals.min() + cost[site], totals.argmin()
    chosen = [last]
    while chosen[-1] != first:
        chosen.append(int(before[chosen[-1]]))
    return chosen[::-1]
