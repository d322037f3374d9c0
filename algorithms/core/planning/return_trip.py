"""The way back, which one-way streets may put on other roads."""

from __future__ import annotations

import numpy as np

from ..arrays import lengths
from ..feedback import Feedback
from ..polylines import Snaps
from ..roads.matching import main_road_router, match_line
from ..roads.network import OffRoadError, Positions
from ..roads.restricted import RestrictedNetwork
from ..roads.tags import CLOSED
from ..roads.viterbi import MatchedPath, match
from ..stops import Stops, unused
from ..text import tr
from .route import Route

_SAME_SITE = 40.0  # metres; a stop this near the return's road serves both directions
_FARTHEST_TWIN = 400.0  # metres; a return stop farther than this serves other people
_CLOSEST_NEW_STOP, _CLOSEST_STOP = 100.0, 5.0  # metres from the stop before
# A return is worth a look if it is this many times the way out, plus these metres.
_LONG_RETURN, _LONG_RETURN_SLACK = 1.25, 300.0

# Penalties, in metres of driving that the bus would add to avoid each.
_PER_METRE_AT_STOP = 2.0  # of distance from the outbound stop
_PER_METRE_AT_TERMINAL = 20.0  # a terminal matters far more
_NEW_SITE = 60.0  # as if it were this much farther: a stop of its own must be built
_OLD_STOP_WHERE_NONE_MAY = 30.0  # on a bridge, say; the way out stops there, so it is possible
_NEW_STOP_WHERE_NONE_MAY = 1e5
_SKIP = 1000.0  # a stop is left out rather than cost more


def with_return(
    network: RestrictedNetwork | None, stops: Stops, out: Route, feedback: Feedback
) -> tuple[Stops, list[Route]]:
    """The stops with any that the return adds; and the way out, then any way back."""
    if out.is_loop:
        return stops, [out]
    if network:
        stops, back = plan_return(network, stops, out, feedback)
        return stops, [out, back]
    feedback.warn(
        tr("ROADS is not given, so the return mirrors the way out, even up one-way streets.")
    )
    return stops, [out, Route(out.stops[::-1], out.gaps[::-1], out.line[::-1])]


def plan_return(
    network: RestrictedNetwork, stops: Stops, route: Route, feedback: Feedback
) -> tuple[Stops, Route]:
    """The stops with any new ones added, and the return, which keeps each site that it can."""
    arcs = route.arcs
    if arcs is None:
        out = stops.take(route.stops)
        arcs = match_line(network, out.xy, out.labels(), feedback, route.line).arcs
    back = route.stops[::-1]
    xy = stops.xy[back]
    # A stop that is far from every road is still served from the nearest.
    same_site = np.maximum(network.edges.nearest(xy).distance + 1, _SAME_SITE)
    path = _drive_back(network, arcs, xy, same_site, feedback)

    spots, rows, added = network.at(path.positions), [], 0
    along: list[float] = []
    for index, point in enumerate(path.served):
        moved = lengths(spots[index] - xy[point]) > same_site[point]
        if 0 < point < len(xy) - 1:
            room = min(path.along[index] - along[-1], path.along[-1] - path.along[index])
            if room < (_CLOSEST_NEW_STOP if moved else _CLOSEST_STOP):
                continue
        rows.append(len(stops) if moved else back[point])
        along.append(path.along[index])
        if moved:
            street = network.attributes.name[path.positions.arc[index] // 2]
            name = unused(f"{stops.ids[back[point]]}R", stops.ids)
            stops += Stops([name], [street or stops.names[back[point]]], spots[[index]])
            added += 1
    if added or len(rows) < len(back):
        text = tr("The return keeps {kept} of the {total} stop sites, and has {added} of its own.")
        feedback.warn(text.format(kept=len(rows) - added, total=len(back), added=added))
    if along[-1] > _LONG_RETURN * route.dist + _LONG_RETURN_SLACK:
        text = tr("The return is {back:.1f} km, against {out:.1f} km out. Check it on a map.")
        feedback.warn(text.format(back=along[-1] / 1000, out=route.dist / 1000))
    return stops, Route(np.array(rows), np.diff(along), path.line)


def _drive_back(
    network: RestrictedNetwork,
    arcs: np.ndarray,
    xy: np.ndarray,
    same_site: np.ndarray,
    feedback: Feedback,
) -> MatchedPath:
    """The drive past the outbound stops ``xy``, last to first, given the arcs of the way out."""
    opened = network.with_copies(np.append(arcs, arcs ^ 1)) & (network.use != CLOSED)
    no_stop = network.attributes.no_stop != ""

    def penalty(snaps: Snaps, _: Positions) -> np.ndarray:
        terminal = (snaps.point == 0) | (snaps.point == len(xy) - 1)
        moved = snaps.distance > same_site[snaps.point]
        per_metre = np.where(terminal, _PER_METRE_AT_TERMINAL, _PER_METRE_AT_STOP)
        unfit = np.where(moved, _NEW_STOP_WHERE_NONE_MAY, _OLD_STOP_WHERE_NONE_MAY)
        return per_metre * (snaps.distance + _NEW_SITE * moved) + unfit * no_stop[snaps.line]

    # The other half of a one-way pair is often a minor street.
    router = main_road_router(network, opened, True)
    path = match(router, xy, penalty, feedback, choice=_FARTHEST_TWIN, skip=_SKIP)
    if not {0, len(xy) - 1} <= set(path.served):
        raise OffRoadError(
            tr(
                'No way back was found on the roads of "{layer}". Use roads that cover a wider '
                "area, or leave ROADS empty to mirror the way out."
            ).format(layer=network.name)
        )
    return path
