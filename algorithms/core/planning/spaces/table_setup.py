"""Sets up a search with straight legs over a table of stops."""

from __future__ import annotations

from dataclasses import replace

import numpy as np
from scipy.spatial import cKDTree

from ...errors import UserError
from ...feedback import Feedback
from ...stops import SAME_STOP, Stops, unused
from ...text import tr
from ..request import Request
from ..route import Route
from .search_space import SearchSpace

_SAME_SPOT = 0.05  # metres: the same stop, after a change of CRS


def straight_space(request: Request, feedback: Feedback) -> SearchSpace:
    stops, existing = request.given_stops, None
    terminals = request.without_idle_vias(feedback).terminals
    if request.existing:
        stops, rows = with_line(stops, request.existing, feedback)
        existing = Route.straight(rows, stops.xy)
    waypoints = []
    for index, (place, name) in enumerate(zip(terminals.waypoints, terminals.names)):
        if isinstance(place, np.ndarray):
            waypoints.append(_nearest_stop(stops, place, name, request.rules.max_spacing, feedback))
        elif place is None and existing:
            waypoints.append(int(existing.stops[-1 if index else 0]))
        else:
            waypoints.append(stops.index(place or "", "DESTINATION" if index else "ORIGIN"))
    space = SearchSpace(
        stops, np.arange(len(stops)), [np.array([row]) for row in waypoints], existing
    )
    if existing and request.max_shift is not None:
        space.open = space.beside(existing)[1] <= request.max_shift + 1e-6
    return space


def with_line(stops: Stops, line: Stops, feedback: Feedback) -> tuple[Stops, np.ndarray]:
    """Returns the stops with the line's missing ones added, and the row of each of the line's."""
    distance, rows = cKDTree(stops.xy).query(line.xy)
    by_id = {name: row for row, name in enumerate(stops.ids)}
    for index, name in enumerate(line.ids):
        if name in by_id and np.hypot(*(stops.xy[by_id[name]] - line.xy[index])) <= SAME_STOP:
            rows[index], distance[index] = by_id[name], 0
    borrows = line.values is None and stops.values is not None
    missing = distance > (SAME_STOP if borrows else _SAME_SPOT)
    # A line may call at one stop twice, as a loop does at its terminal.
    first_call = np.array(
        [min(near) for near in cKDTree(line.xy).query_ball_point(line.xy, _SAME_SPOT)]
    )
    new = np.flatnonzero(missing & (first_call == np.arange(len(line))))
    added = line.take(new)
    if line.values is None and stops.values is not None:
        added = replace(added, values=stops.values[rows[new]])
    if borrows and len(new):
        feedback.warn(
            tr(
                'Stops of "{line}" that have no pop and poi: {count}. They take those of the '
                'nearest stop of "{layer}", up to {far:.0f} m away. For a fair comparison, run '
                "Stop indicators on the line first, or give the population and places here."
            ).format(count=len(new), line=line.layer, layer=stops.layer, far=distance.max())
        )
    taken = set(stops.ids)
    for index, name in enumerate(added.ids):
        added.ids[index] = unused(name, taken)
        taken.add(added.ids[index])
    rows[new] = len(stops) + np.arange(len(new))
    return stops + added, np.where(missing, rows[first_call], rows)


def _nearest_stop(stops: Stops, xy: np.ndarray, name: str, most: float, feedback: Feedback) -> int:
    row, distance = stops.nearest(xy)
    words = {"name": name, "stop": stops.ids[row], "distance": distance, "layer": stops.layer}
    if distance > most:
        raise UserError(
            tr(
                'The nearest stop of "{layer}" to {name} is {distance:.0f} m away. Pick a point '
                "beside a stop, and check its CRS and the order of its coordinates."
            ).format(**words)
        )
    if distance >= 1:
        feedback.warn(tr('Stop "{stop}" stands for {name}, {distance:.0f} m away.').format(**words))
    return row
