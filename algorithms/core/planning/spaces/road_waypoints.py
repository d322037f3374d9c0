"""Puts the terminals and via points on the roads."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ...arrays import lengths
from ...errors import UserError
from ...feedback import Feedback
from ...roads.matching import match_waypoints
from ...roads.restricted import RestrictedNetwork
from ...roads.viterbi import MatchedPath
from ...stops import SAME_STOP, Stops, unused
from ...text import listing, tr
from ..request import Terminals

STOP_TO_ROAD = 50.0  # metres; a route passes a stop only if it comes this near
_WORTH_SAYING = 5.0  # metres; a click on the map is no more exact than this


def place_waypoints(
    network: RestrictedNetwork,
    opened: np.ndarray,
    stops: Stops,
    line: np.ndarray,
    terminals: Terminals,
    feedback: Feedback,
) -> tuple[Stops, list[int], MatchedPath]:
    """Returns the stops, the row of each waypoint's stop, and the shortest drive through them.

    A stop is added for each waypoint that had none. ``opened`` marks the arcs that count as main
    roads, and ``line`` has the existing line's rows.
    """
    known = _standing_stops(terminals, stops, line)
    places = zip(known, terminals.waypoints)
    xy = np.array([place if row is None else stops.xy[row] for row, place in places])
    if len(xy) == 2 and lengths(xy[1] - xy[0]) < 1:
        raise same_terminals()
    path = match_waypoints(network, opened, xy, terminals.names, feedback)

    rows = []
    for index, (row, spot) in enumerate(zip(known, network.at(path.positions))):
        if row is None:
            name, moved = terminals.names[index], float(lengths(spot - xy[index]))
            if moved >= _WORTH_SAYING:
                text = tr("The stop for {name} is on the road, {moved:.0f} m from the point given.")
                feedback.warn(text.format(name=name, moved=moved))
            street = network.attributes.name[path.positions.arc[index] // 2]
            new = Stops([unused(terminals.ids[index], stops.ids)], [street], spot[None])
            row, stops = len(stops), stops + replace(new, values=np.zeros((1, 2)))
            if stops.values is not None:
                text = tr("A stop with no pop or poi was added for {name}.")
                feedback.warn(text.format(name=name))
        rows.append(row)
    _warn_of_minor_streets(network, path.arcs[~(network.main | opened)[path.arcs]], feedback)
    return stops, rows, path


def stops_on_the_road(
    stops: Stops, rows: list[int], spots: np.ndarray, feedback: Feedback
) -> tuple[Stops, list[int]]:
    """Gives each waypoint whose stop is far from its spot, (n, 2), a copy of the stop there."""
    moved: dict[int, int] = {}
    for row, spot in zip(rows, spots):
        if row not in moved and (metres := lengths(spot - stops.xy[row])) > STOP_TO_ROAD:
            text = tr(
                'The stop "{name}" is {metres:.0f} m from where a bus can drive. Options stop on '
                "the road instead, and are scored from there."
            )
            feedback.warn(text.format(name=stops.label(row), metres=metres))
            moved[row] = len(stops)
            stops += replace(stops.take([row]), xy=spot[None])
    return stops, [moved.get(row, row) for row in rows]


def _standing_stops(terminals: Terminals, stops: Stops, line: np.ndarray) -> list[int | None]:
    """Returns the row of the stop at each waypoint, or None where one must be made."""
    rows: list[int | None] = []
    for index, place in enumerate(terminals.waypoints):
        if place is None:
            rows.append(int(line[-1 if index else 0]))
        elif isinstance(place, str):
            rows.append(stops.index(place, "DESTINATION" if index else "ORIGIN"))
        else:
            row, distance = stops.nearest(place) if len(stops) else (0, np.inf)
            rows.append(row if distance <= SAME_STOP else None)
    return rows


def _warn_of_minor_streets(
    network: RestrictedNetwork, arcs: np.ndarray, feedback: Feedback
) -> None:
    if len(arcs):
        names = dict.fromkeys(name or tr("unnamed") for name in network.attributes.name[arcs // 2])
        feedback.warn(
            tr(
                "{metres:.0f} m of minor streets were opened to buses to reach the terminals and "
                "via points ({names})."
            ).format(metres=network.length[arcs].sum(), names=listing(names))
        )


def same_terminals() -> UserError:
    return UserError(
        tr(
            "The origin and the destination are the same place. Choose two terminals, or give VIA "
            "points for a loop line."
        )
    )
