"""Sets up a search along the roads: the streets to open, the stops, and their halts."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ..arrays import argmin_by, lengths
from ..errors import UserError
from ..feedback import Feedback
from ..lines import Lines
from ..roads.candidates import Siting, place_stops
from ..roads.matching import MatchedPath, match_line, match_waypoints
from ..roads.network import Network, Positions
from ..roads.router import Router
from ..stops import SAME_STOP, Stops, unused
from ..text import listing, tr
from .request import Request
from .road_space import RoadSearchSpace, driven_route
from .table_setup import with_line

STOP_TO_ROAD = 50.0  # metres; a given stop farther than this from a bus road is left out


def road_space(
    network: Network, source: Stops | Siting, request: Request, feedback: Feedback
) -> RoadSearchSpace:
    """``source`` is a table of candidate stops, or how to site them."""
    given = source if isinstance(source, Stops) else source.existing
    request = request.without_idle_vias(given, feedback)
    stops, rows = _known_stops(given, request.existing, feedback)
    opened, paths, existing = np.zeros(len(network.length), dtype=bool), [], None
    if request.existing:
        paths.append(match_line(network, request.existing.xy, request.existing.labels(), feedback))
        existing = driven_route(network, paths[0], rows)
        opened[paths[0].arcs] = True

    if paths and all(place is None for place in request.terminals.places):
        waypoints, waypoint_positions = (
            [int(rows[0]), int(rows[-1])],
            paths[0].positions.take([0, -1]),
        )
    else:
        stops, waypoints, path = _place_terminals(network, opened, stops, rows, request, feedback)
        paths.insert(0, path)
        waypoint_positions = path.positions
        _warn_of_opened(network, path, opened, feedback)
        opened[path.arcs] = True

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
    free = np.setdiff1d(np.arange(len(stops)), [*waypoints, *rows])
    positions, stop_row = _positions_at(router, stops.xy[free], arriving_only=True)
    parts = [(positions, free[stop_row])]
    if request.max_shift is None:
        _warn_of_unserved(
            stops, np.setdiff1d(free[free < known], free[stop_row]), waypoints, feedback
        )
    if existing:
        served = rows[paths[-1].served]
        inner = np.flatnonzero(~np.isin(served, waypoints))
        parts.append((paths[-1].positions.take(inner), served[inner]))
    waypoint_rows = []
    for index, waypoint in enumerate(waypoints):
        positions = waypoint_positions.take([index])
        if index in (0, len(waypoints) - 1) and not (
            len(waypoints) > 2 and waypoints[0] == waypoints[-1]
        ):
            either_way = _positions_at(router, network.at(positions), arriving_only=False)[0]
            positions = Positions.joined(positions, either_way)
        waypoint_rows.append(sum(len(part[1]) for part in parts) + np.arange(len(positions.arc)))
        parts.append((positions, np.full(len(positions.arc), waypoint)))
    positions, stop_row = (
        Positions.joined(*(part[0] for part in parts)),
        np.concatenate([p[1] for p in parts]),
    )
    return RoadSearchSpace(stops, stop_row, positions, waypoint_rows, router, paths, existing)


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
) -> tuple[Stops, list[int], MatchedPath]:
    """The stops, with one for each point that had none; the anchors' rows; and their course."""
    terminals = request.terminals
    waypoints: list[int | None] = []
    for index, place in enumerate(terminals.places):
        if place is None:
            waypoints.append(int(line[-1 if index else 0]))
        elif isinstance(place, str):
            waypoints.append(stops.index(place, "DESTINATION" if index else "ORIGIN"))
        else:
            row, distance = stops.nearest(place) if len(stops) else (0, np.inf)
            waypoints.append(row if distance <= SAME_STOP else None)
    places = zip(waypoints, terminals.places)
    xy = np.array([place if row is None else stops.xy[row] for row, place in places])
    if len(xy) == 2 and lengths(xy[1] - xy[0]) < 1:
        raise same_terminals()
    path = match_waypoints(network, opened, xy, terminals.names, feedback)

    rows = []
    for index, (waypoint, spot) in enumerate(zip(waypoints, network.at(path.positions))):
        if (moved := float(lengths(spot - xy[index]))) >= 5 and waypoint is None:
            feedback.warn(
                tr(
                    "The stop for {name} is on the road, {moved:.0f} m from the point given."
                ).format(name=terminals.names[index], moved=moved)
            )
        if waypoint is None:
            name = network.attributes.name[path.positions.arc[index] // 2]
            new = Stops([unused(terminals.ids[index], stops.ids)], [name], spot[None])
            waypoint, stops = len(stops), stops + replace(new, values=np.zeros((1, 2)))
            if stops.values is not None:
                feedback.warn(
                    tr("A stop with no pop or poi was added for {name}.").format(
                        name=terminals.names[index]
                    )
                )
        rows.append(waypoint)
    return stops, rows, path


def same_terminals() -> UserError:
    return UserError(
        tr(
            "The origin and the destination are the same place. Choose two terminals, or give VIA "
            "points for a loop line."
        )
    )


def _positions_at(
    router: Router, xy: np.ndarray, *, arriving_only: bool
) -> tuple[Positions, np.ndarray]:
    """The halts on the nearest usable road to each point, and their points.

    A point at a junction has a halt on each road that meets there.
    """
    network = router.network
    edges = np.unique(router.arcs // 2)
    snaps = network.edges.take(edges).within(xy, STOP_TO_ROAD)
    nearest = np.zeros(len(xy))
    best = argmin_by(snaps.distance, snaps.point)
    nearest[snaps.point[best]] = snaps.distance[best]
    snaps = snaps.take(np.flatnonzero(snaps.distance <= nearest[snaps.point] + 1e-3))
    positions, snap = network.positions(snaps._replace(line=edges[snaps.line]), router.usable)
    kept = np.flatnonzero((positions.offset > 1e-6) | (not arriving_only))
    return positions.take(kept), snaps.point[snap[kept]]


def _warn_of_opened(
    network: Network, path: MatchedPath, opened: np.ndarray, feedback: Feedback
) -> None:
    minor = path.arcs[~(network.main | opened)[path.arcs]]
    if len(minor):
        names = dict.fromkeys(name or tr("unnamed") for name in network.attributes.name[minor // 2])
        feedback.warn(
            tr(
                "{metres:.0f} m of minor streets were opened to buses to reach the terminals and "
                "via points ({names})."
            ).format(metres=network.length[minor].sum(), names=listing(names))
        )


def _warn_of_unserved(
    stops: Stops, rows: np.ndarray, waypoints: list[int], feedback: Feedback
) -> None:
    ends = stops.xy[waypoints]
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
