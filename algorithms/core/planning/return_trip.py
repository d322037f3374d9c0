"""The way back, which one-way streets may put on other roads."""

from __future__ import annotations

import numpy as np

from ..arrays import lengths
from ..feedback import Feedback
from ..lines import Snaps
from ..roads.matching import main_road_router, match, match_line
from ..roads.network import Network, OffRoadError
from ..stops import Stops, unused
from ..text import tr
from .route import Route

_SAME_SITE = 40.0  # a stop this near the return's road serves both directions
_FARTHEST_TWIN = 400.0
_CLOSEST_STOPS = 100.0
_SKIP = 1000.0  # metres of detour that a stop is not worth


def mirrored(route: Route) -> Route:
    return Route(route.stops[::-1], route.gaps[::-1], route.line[::-1])


def plan_return(
    network: Network, stops: Stops, route: Route, feedback: Feedback
) -> tuple[Stops, Route]:
    """The stops with any new ones added, and the return, which keeps each site that it can."""
    out = stops.take(route.stops)
    opened = np.zeros(len(network.length), dtype=bool)
    arcs = match_line(network, out.xy, out.labels(), feedback).arcs
    opened[arcs] = opened[arcs ^ 1] = True
    back = route.stops[::-1]
    xy, no_stop = stops.xy[back], network.attributes.no_stop != ""
    nearest = network.edges.nearest(xy).distance

    def penalty(snaps: Snaps) -> np.ndarray:
        terminal = (snaps.point == 0) | (snaps.point == len(xy) - 1)
        moved = snaps.distance > np.maximum(nearest[snaps.point] + 1, _SAME_SITE)
        cost = np.where(terminal, 20, 2) * (snaps.distance + 60 * moved)
        return cost + np.where(moved, 1e5, 30) * no_stop[snaps.line]

    # The other half of a one-way pair is often a minor street.
    path = match(
        main_road_router(network, opened, True),
        xy,
        penalty,
        feedback,
        choice=_FARTHEST_TWIN,
        skip=_SKIP,
    )
    if not {0, len(xy) - 1} <= set(path.served):
        raise OffRoadError(
            tr(
                'No way back was found on the roads of "{layer}". Use roads that cover a wider '
                "area, or leave ROADS empty to mirror the way out."
            ).format(layer=network.name)
        )
    spots, rows, added = network.at(path.positions), [], 0
    along: list[float] = []
    for index, point in enumerate(path.served):
        moved = lengths(spots[index] - xy[point]) > max(nearest[point] + 1, _SAME_SITE)
        if 0 < point < len(xy) - 1:
            room = min(path.along[index] - along[-1], path.along[-1] - path.along[index])
            if room < (_CLOSEST_STOPS if moved else 5):
                continue
        rows.append(len(stops) if moved else back[point])
        along.append(path.along[index])
        if moved:
            name = (
                network.attributes.name[path.positions.arc[index] // 2] or stops.names[back[point]]
            )
            stops += Stops(
                [unused(f"{stops.ids[back[point]]}R", stops.ids)], [name], spots[[index]]
            )
            added += 1
    if added or len(rows) < len(back):
        feedback.warn(
            tr(
                "The return keeps {kept} of the {total} stop sites, and has {added} of its own."
            ).format(kept=len(rows) - added, total=len(back), added=added)
        )
    if along[-1] > 1.25 * route.dist + 300:
        text = tr("The return is {back:.1f} km, against {out:.1f} km out. Check it on a map.")
        feedback.warn(text.format(back=along[-1] / 1000, out=route.dist / 1000))
    return stops, Route(np.array(rows), np.diff(along), path.line)
