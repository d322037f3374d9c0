"""Sets up a search along the roads: the streets to open, the stops, and their halts."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ..arrays import cheapest, lengths
from ..errors import UserError
from ..feedback import Feedback
from ..lines import Lines
from ..roads.candidates import Siting, place_stops
from ..roads.matching import Course, fit_line, fit_terminals
from ..roads.network import Halts, Network
from ..roads.router import Router
from ..stops import SAME_STOP, Stops, unused
from ..text import listing, tr
from .request import Request
from .road_ways import RoadWays, driven_route
from .table_setup import with_line

STOP_TO_ROAD = 50.0  # metres; a given stop farther than this from a bus road is left out


def road_ways(
    network: Network, source: Stops | Siting, request: Request, feedback: Feedback
) -> RoadWays:
    """``source`` is a table of candidate stops, or how to site them."""
    given = source if isinstance(source, Stops) else source.existing
    request = request.without_idle_vias(given, feedback)
    stops, rows = _known_stops(given, request.existing, feedback)
    opened, courses, existing = np.zeros(len(network.length), dtype=bool), [], None
    if request.existing:
        courses.append(fit_line(network, request.existing.xy, request.existing.labels(), feedback))
        existing = driven_route(network, courses[0], rows)
        opened[courses[0].arcs] = True

    if courses and all(place is None for place in request.terminals.places):
        anchors, anchor_halts = [int(rows[0]), int(rows[-1])], courses[0].halts.take([0, -1])
    else:
        stops, anchors, course = _place_terminals(network, opened, stops, rows, request, feedback)
        courses.insert(0, course)
        anchor_halts = course.halts
        _say_opened(network, course, opened, feedback)
        opened[course.arcs] = True

    usable = network.main | opened
    if existing and request.max_shift is not None:
        xy, edge = network.edges.every(25)
        astray = Lines.of([existing.line]).nearest(xy).distance > request.max_shift
        usable &= opened | ~np.repeat(np.bincount(edge, astray) > 0, 2)
    router = Router(network, np.where(usable, 1.0, np.inf))
    known = len(stops)
    if isinstance(source, Siting):
        stops += place_stops(network, usable, source, stops, feedback).stops

    # The line's stops face the way that it runs; other stops may be served either way.
    free = np.setdiff1d(np.arange(len(stops)), [*anchors, *rows])
    halts, site = _halts_at(router, stops.xy[free], arriving_only=True)
    parts = [(halts, free[site])]
    if request.max_shift is None:
        _say_unserved(stops, np.setdiff1d(free[free < known], free[site]), anchors, feedback)
    if existing:
        served = rows[courses[-1].served]
        inner = np.flatnonzero(~np.isin(served, anchors))
        parts.append((courses[-1].halts.take(inner), served[inner]))
    anchor_rows = []
    for index, anchor in enumerate(anchors):
        halts = anchor_halts.take([index])
        if index in (0, len(anchors) - 1) and not (len(anchors) > 2 and anchors[0] == anchors[-1]):
            either_way = _halts_at(router, network.at(halts), arriving_only=False)[0]
            halts = Halts.joined(halts, either_way)
        anchor_rows.append(sum(len(part[1]) for part in parts) + np.arange(len(halts.arc)))
        parts.append((halts, np.full(len(halts.arc), anchor)))
    halts, site = Halts.joined(*(part[0] for part in parts)), np.concatenate([p[1] for p in parts])
    return RoadWays(stops, site, halts, anchor_rows, router, courses, existing)


def _known_stops(
    given: Stops | None, line: Stops | None, feedback: Feedback
) -> tuple[Stops, np.ndarray]:
    """The stops that come from the user, and the rows among them of the existing line's."""
    if not line:
        return given or Stops([], [], np.zeros((0, 2))), np.zeros(0, dtype=np.int64)
    return with_line(given, line, feedback) if given else (line, np.arange(len(line)))


def _place_terminals(
    network: Network,
    opened: np.ndarray,
    stops: Stops,
    line: np.ndarray,
    request: Request,
    feedback: Feedback,
) -> tuple[Stops, list[int], Course]:
    """The stops, with one for each point that had none; the anchors' rows; and their course."""
    terminals = request.terminals
    anchors: list[int | None] = []
    for index, place in enumerate(terminals.places):
        if place is None:
            anchors.append(int(line[-1 if index else 0]))
        elif isinstance(place, str):
            anchors.append(stops.index(place, "DESTINATION" if index else "ORIGIN"))
        else:
            row, distance = stops.nearest(place) if len(stops) else (0, np.inf)
            anchors.append(row if distance <= SAME_STOP else None)
    places = zip(anchors, terminals.places)
    xy = np.array([place if row is None else stops.xy[row] for row, place in places])
    if len(xy) == 2 and lengths(xy[1] - xy[0]) < 1:
        raise same_terminals()
    course = fit_terminals(network, opened, xy, terminals.names, feedback)

    rows = []
    for index, (anchor, spot) in enumerate(zip(anchors, network.at(course.halts))):
        if (moved := float(lengths(spot - xy[index]))) >= 5 and anchor is None:
            feedback.warn(
                tr(
                    "The stop for {name} is on the road, {moved:.0f} m from the point given."
                ).format(name=terminals.names[index], moved=moved)
            )
        if anchor is None:
            name = network.traits.name[course.halts.arc[index] // 2]
            new = Stops([unused(terminals.ids[index], stops.ids)], [name], spot[None])
            anchor, stops = len(stops), stops + replace(new, values=np.zeros((1, 2)))
            if stops.values is not None:
                feedback.warn(
                    tr("A stop with no pop or poi was added for {name}.").format(
                        name=terminals.names[index]
                    )
                )
        rows.append(anchor)
    return stops, rows, course


def same_terminals() -> UserError:
    return UserError(
        tr(
            "The origin and the destination are the same place. Choose two terminals, or give VIA "
            "points for a loop line."
        )
    )


def _halts_at(router: Router, xy: np.ndarray, *, arriving_only: bool) -> tuple[Halts, np.ndarray]:
    """The halts on the nearest usable road to each point, and their points.

    A point at a junction has a halt on each road that meets there.
    """
    network = router.network
    edges = np.unique(router.arcs // 2)
    feet = network.edges.take(edges).within(xy, STOP_TO_ROAD)
    nearest = np.zeros(len(xy))
    best = cheapest(feet.distance, feet.point)
    nearest[feet.point[best]] = feet.distance[best]
    feet = feet.take(np.flatnonzero(feet.distance <= nearest[feet.point] + 1e-3))
    halts, foot = network.halts(feet._replace(line=edges[feet.line]), router.usable)
    kept = np.flatnonzero((halts.offset > 1e-6) | (not arriving_only))
    return halts.take(kept), feet.point[foot[kept]]


def _say_opened(network: Network, course: Course, opened: np.ndarray, feedback: Feedback) -> None:
    minor = course.arcs[~(network.main | opened)[course.arcs]]
    if len(minor):
        names = dict.fromkeys(name or tr("unnamed") for name in network.traits.name[minor // 2])
        feedback.warn(
            tr(
                "{metres:.0f} m of minor streets were opened to buses to reach the terminals and "
                "via points ({names})."
            ).format(metres=network.length[minor].sum(), names=listing(names))
        )


def _say_unserved(stops: Stops, rows: np.ndarray, anchors: list[int], feedback: Feedback) -> None:
    ends = stops.xy[anchors]
    between = lengths(stops.xy[rows, None] - ends).max(axis=1) <= lengths(np.ptp(ends, axis=0))
    if len(rows := rows[between]):
        feedback.warn(
            tr(
                '{count} stops of "{layer}" between the terminals are left out, as no bus road '
                "passes within {reach:.0f} m ({ids}). To use minor streets, add them to "
                "ROAD_CLASSES."
            ).format(
                count=len(rows),
                layer=stops.layer,
                reach=STOP_TO_ROAD,
                ids=listing(stops.ids[row] for row in rows),
            )
        )
