"""Where an option may call: at the stops that stand, and at sites that are fit for a new one."""

from __future__ import annotations

import numpy as np

from ..arrays import lengths
from ..feedback import Caveat, Feedback
from ..planning.limits import RequiredCall
from ..planning.new_stops import fit_for_new_stops
from ..planning.route import Route
from ..planning.spaces.road_space import RoadSearchSpace
from ..stops import SAME_STOP
from ..text import listing, tr

_BESIDE = 120.0  # metres: no stop is built this near one that stands and faces the same way
_OWN_ROAD = 10.0  # metres by which another road may be nearer to a stop than the one that it is on


def sites_for(
    space: RoadSearchSpace,
    today: Route,
    given: int,
    required_calls: tuple[RequiredCall, ...],
    feedback: Feedback,
) -> np.ndarray:
    """Marks the positions at which options may call.

    The space's first ``given`` stops were not sited by us.
    """
    network, edge = space.router.network, space.positions.arc // 2
    todays, on_the_line = (
        np.isin(space.stop_row, today.stops),
        np.isfinite(space.on_the_line(today)),
    )
    # A stop in a side street, or above a tunnel, is not on the road that passes nearby.
    from_road = lengths(network.at(space.positions) - space.xy)
    nearest = network.edges.nearest(space.xy).distance
    open_air = ~network.attributes.out_of_reach[edge]
    at_the_kerb = open_air & (from_road <= np.minimum(nearest + _OWN_ROAD, SAME_STOP))
    at_a_stop = todays | space.standing.near(space.xy, space.bearings, 1.0)
    standing = (todays & on_the_line) | (at_a_stop & at_the_kerb)
    fit = fit_for_new_stops(network, space.positions)
    new = fit & (space.stop_row >= given)
    new &= ~space.standing.near(space.xy, space.bearings, _BESIDE)
    new |= open_air & _insisted_on(space, required_calls, fit, feedback)
    return standing | new


def _insisted_on(
    space: RoadSearchSpace,
    required_calls: tuple[RequiredCall, ...],
    fit: np.ndarray,
    feedback: Feedback,
) -> np.ndarray:
    """Returns a (positions,) mask of the stops without which a required call cannot be made.

    It warns of those that would be built where a stop may not be safe.
    """
    only = {
        required.stops[0]: required.name for required in required_calls if len(required.stops) == 1
    }
    wanted = np.isin(space.stop_row, list(only))
    if len(rows := np.unique(space.stop_row[wanted & space.must_be_built & ~fit])):
        text = tr(
            "Points of MUST_SERVE whose stop would be built where it may not be safe, as on a "
            "fast road, a bridge or a road with no footway: {count} ({names}). Look at the "
            "street, or move the point."
        )
        names = listing(only[row] for row in rows)
        feedback.warn(Caveat(text.format(count=len(rows), names=names)))
    return wanted
