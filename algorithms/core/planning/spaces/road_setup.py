"""Sets up a search along the roads: the streets to open, the stops, and their positions."""

from __future__ import annotations

import numpy as np

from ...arrays import argmin_by, lengths
from ...feedback import Feedback
from ...polylines import Polylines, Snaps
from ...roads.candidates import Siting, place_stops
from ...roads.matching import diverted
from ...roads.network import Positions, RoadNetwork
from ...roads.restricted import RestrictedNetwork
from ...roads.router import Router
from ...roads.shape_matching import match_existing
from ...stops import SAME_STOP, Stops, unused
from ...text import listing, tr
from ..request import Request
from ..route import Route
from ..standing import Standing
from .road_space import RoadSearchSpace, driven_route
from .road_waypoints import STOP_TO_ROAD, place_waypoints, stops_on_the_road
from .table_setup import with_line
from .todays_legs import calls_of

_SHIFT_STEP = 25.0  # metres between the points at which a road's distance from the line is taken
_ON_THE_LINE = 0.8  # what a metre of it costs, where it is to be kept to
_AS_NEAR = 1e-3  # metres, within which two roads are equally near to a stop


def road_space(network: RestrictedNetwork, request: Request, feedback: Feedback) -> RoadSearchSpace:
    stops, line = _known_stops(request, feedback)
    references, existing = [], None
    if request.existing:
        xy, names = request.existing.xy, request.existing.labels()
        shape, may_leave = request.existing_shape, request.may_leave_the_roads
        network, today = match_existing(network, xy, names, shape, feedback, may_leave=may_leave)
        references, existing = [today], driven_route(network, today, line)
    opened = np.zeros(len(network.length), dtype=bool)  # minor arcs that this search may use
    if existing:
        opened = network.with_copies(today.arcs)
    if existing and all(place is None for place in request.terminals.waypoints):
        if network.closed[today.arcs].any():
            kept_ends = today.positions.take([0, -1]) if request.keeps_to_the_line else None
            references.insert(0, diverted(network, opened, stops.xy[line], feedback, kept_ends))
        waypoints, standing = [int(line[0]), int(line[-1])], references[0].positions.take([0, -1])
    else:
        stops, waypoints, shortest = place_waypoints(
            network, opened, stops, line, request.terminals, feedback
        )
        references, standing = [shortest, *references], shortest.positions
    opened |= network.with_copies(references[0].arcs)
    if not request.keeps_to_the_line:
        stops, waypoints = stops_on_the_road(stops, waypoints, network.at(standing), feedback)

    usable, given = network.main | opened, len(stops)
    # Stops are sited before any shift or closure, which must not move them.
    if isinstance(siting := request.candidates, Siting):
        plain, streets = network.plain, usable[: len(network.plain.length)]
        if request.must_serve:
            stops += _stops_to_serve(request.must_serve, stops, plain, streets)
        stops += place_stops(plain, streets, siting, stops, feedback).stops
    on_any_bus_road = usable & network.legal
    if existing and request.max_shift is not None:
        usable &= opened | _within(network, existing, request.max_shift)
    factor = np.where(usable, 1.0, np.inf)
    if existing and request.keeps_to_the_line:
        factor[network.with_copies(today.arcs)] *= _ON_THE_LINE
    router = Router(network, factor)

    # The stops that the line passes face the way that it runs; others may be served either way.
    table, passed, calls = _PositionTable(), line, np.full(len(line), -1)
    if existing:
        served = line[today.served]
        is_near = lengths(network.at(today.positions) - stops.xy[served]) <= STOP_TO_ROAD
        passed = served[is_near]
    free = np.setdiff1d(np.arange(len(stops)), [*waypoints, *passed])
    positions, point = _positions_at(network, on_any_bus_road, stops.xy[free], arriving_only=True)
    _warn_of_unserved(stops, np.setdiff1d(free[free < given], free[point]), waypoints, feedback)
    kept = np.flatnonzero(router.usable[positions.arc])
    table.add(positions.take(kept), free[point[kept]])
    if existing and request.keeps_to_the_line:
        # Each call has a position on today's very drive, even one that the drive misses.
        spots = calls_of(network, today, existing.along)[1].take(np.arange(1, len(line) - 1))
        kept = np.flatnonzero(router.usable[spots.arc])
        calls[1 + kept] = table.add(spots.take(kept), line[1:-1][kept])
    elif existing:
        inner = np.flatnonzero(is_near & ~np.isin(served, waypoints))
        positions, call = network.on_every_copy(today.positions.take(inner))
        kept = np.flatnonzero(router.usable[positions.arc])
        table.add(positions.take(kept), served[inner[call[kept]]])
    ends = _waypoint_positions(router, waypoints, standing)
    if request.keeps_to_the_line:
        ends = [_on_usable_copies(router, each.take([0])) for each in ends]
    at_waypoints = [
        table.add(positions, np.full(len(positions.arc), row))
        for row, positions in zip(waypoints, ends)
    ]
    space = RoadSearchSpace(
        stops,
        np.concatenate(table.stop_rows),
        at_waypoints,
        existing,
        positions=Positions.joined(*table.positions),
        router=router,
        references=references,
    )
    if request.keeps_to_the_line:
        calls[[0, -1]] = at_waypoints[0][0], at_waypoints[-1][0]
        space.calls = calls
    if isinstance(request.candidates, Siting):
        space.standing += request.standing or Standing.of(request.given_stops.xy)
    return space


def _stops_to_serve(points: Stops, stops: Stops, network: RoadNetwork, usable: np.ndarray) -> Stops:
    """Returns a new stop for each point that is on a bus road where no stop stands.

    A point above a tunnel is not on the road.
    """
    edges = np.unique(np.flatnonzero(usable) // 2)
    edges = edges[~network.attributes.out_of_reach[edges]]
    if not len(edges):
        return points.take(edges)
    snaps = network.edges.take(edges).nearest(points.xy)
    alone = ~Standing.of(stops.xy).near(points.xy, None)
    rows = np.flatnonzero((snaps.distance < SAME_STOP) & alone)
    edge = edges[snaps.line[rows]]
    ids = [unused(f"M{row + 1}", stops.ids) for row in rows]
    names = [
        points.names[row] or street for row, street in zip(rows, network.attributes.name[edge])
    ]
    return Stops(ids, names, network.edges.at(edge, snaps.offset[rows]))


class _PositionTable:
    """A position table gathers positions, with the stop of each."""

    def __init__(self) -> None:
        self.positions: list[Positions] = []
        self.stop_rows: list[np.ndarray] = []

    def add(self, positions: Positions, stop_rows: np.ndarray) -> np.ndarray:
        """Adds positions with their stops, and returns the numbers that they get."""
        first = sum(map(len, self.stop_rows))
        self.positions.append(positions)
        self.stop_rows.append(stop_rows)
        return first + np.arange(len(stop_rows))


def _known_stops(request: Request, feedback: Feedback) -> tuple[Stops, np.ndarray]:
    """Returns the stops that come from the user, and the rows among them of the existing line's."""
    given, line = request.given_stops, request.existing
    if not line:
        return given, np.zeros(0, dtype=np.int64)
    return with_line(given, line, feedback) if given else (line, np.arange(len(line)))


def _within(network: RestrictedNetwork, line: Route, metres: float) -> np.ndarray:
    """Marks the arcs that lie wholly this near the line."""
    xy, edge = network.edges.every(_SHIFT_STEP)
    astray = Polylines.of([line.line]).nearest(xy).distance > metres
    return np.repeat(np.bincount(edge, astray) == 0, 2)


def _waypoint_positions(router: Router, rows: list[int], standing: Positions) -> list[Positions]:
    """Returns the positions at which a route may call at each waypoint.

    A bus may leave or reach a terminal facing either way, unless it closes a loop there.
    """
    found = [standing.take([index]) for index in range(len(rows))]
    if len(rows) == 2 or rows[0] != rows[-1]:
        for end in (0, -1):
            spot = router.network.at(found[end])
            either_way = _positions_at(router.network, router.usable, spot, arriving_only=False)[0]
            found[end] = Positions.joined(found[end], either_way)
    return found


def _on_usable_copies(router: Router, position: Positions) -> Positions:
    copies = router.network.on_every_copy(position)[0]
    others = router.usable[copies.arc] & (copies.arc != position.arc)
    return Positions.joined(position, copies.take(np.flatnonzero(others)))


def _positions_at(
    network: RestrictedNetwork, usable: np.ndarray, xy: np.ndarray, *, arriving_only: bool
) -> tuple[Positions, np.ndarray]:
    """Returns the positions on the nearest usable road to each point, and the point of each.

    A point at a junction has a position on each road that meets there.
    """

    def on_usable(points: np.ndarray, reach: float) -> Snaps:
        snaps = network.edges.within(xy[points], reach)
        snaps = snaps.take(np.flatnonzero(usable[2 * snaps.line] | usable[2 * snaps.line + 1]))
        return snaps._replace(point=points[snaps.point])

    # Most stops were sited on a road, and need no wider search.
    snaps = on_usable(np.arange(len(xy)), 2 * _AS_NEAR)
    sited = np.isin(np.arange(len(xy)), snaps.point[snaps.distance <= _AS_NEAR])
    parts = snaps.take(sited[snaps.point]), on_usable(np.flatnonzero(~sited), STOP_TO_ROAD)
    snaps = Snaps(*map(np.concatenate, zip(*parts)))
    snaps = snaps.take(np.argsort(snaps.point, kind="stable"))
    nearest = np.zeros(len(xy))
    best = argmin_by(snaps.distance, snaps.point)
    nearest[snaps.point[best]] = snaps.distance[best]
    snaps = snaps.take(np.flatnonzero(snaps.distance <= nearest[snaps.point] + _AS_NEAR))
    positions, snap = network.positions(snaps, usable)
    kept = np.flatnonzero((positions.offset > 1e-6) | (not arriving_only))
    return positions.take(kept), snaps.point[snap[kept]]


def _warn_of_unserved(
    stops: Stops, rows: np.ndarray, waypoints: list[int], feedback: Feedback
) -> None:
    ends = stops.xy[waypoints]
    between = lengths(stops.xy[rows, None] - ends).max(axis=1) <= lengths(np.ptp(ends, axis=0))
    if len(rows := rows[between]):
        feedback.warn(
            tr(
                'Stops of "{layer}" between the terminals that are left out, as no bus road '
                "passes within {reach:.0f} m: {count} ({ids}). To use minor streets, add them to "
                "ROAD_CLASSES."
            ).format(
                count=len(rows),
                layer=stops.layer,
                reach=STOP_TO_ROAD,
                ids=listing(stops.ids[row] for row in rows),
            )
        )
