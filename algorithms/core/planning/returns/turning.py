"""How a bus gets from the end of one trip to the start of the next."""

from __future__ import annotations

import numpy as np

from ...arrays import lengths
from ...feedback import Feedback
from ...polylines import bend
from ...roads.matching import line_factors
from ...roads.network import Positions
from ...roads.restricted import RestrictedNetwork
from ...roads.router import Router
from ...roads.tags.classes import CLOSED
from ...text import tr
from ..route import Route, Way

_LONGEST = 2000.0  # metres; rather than drive farther, buses turn somewhere that the map lacks
_ON_SPOT, _FACING = 1.0, 45.0  # metres and degrees
_SAME_STAND = 30.0  # metres by which the next trip may start behind the end of the last


def turning(
    network: RestrictedNetwork, out: Way, back: Route, feedback: Feedback
) -> tuple[np.ndarray, np.ndarray]:
    """The legal drives, each (n, 2) metres, from the way out to the return, and back again."""
    router = Router(network, np.where(network.use == CLOSED, np.inf, line_factors(network)))
    drives = []
    for arriving, leaving, terminal in ((out.route, back, -1), (back, out.route, 0)):
        drive = _drive(router, _standing(router, arriving, -1), _standing(router, leaving, 0))
        if drive is None:
            text = tr(
                'The roads show no way to turn within {km:g} km at "{name}". Buses are taken to '
                "turn there as they do today."
            )
            feedback.warn(text.format(km=_LONGEST / 1000, name=out.stops.label(terminal)))
            drive = leaving.line[[0, 0]] if leaving is back else arriving.line[[-1, -1]]
        drives.append(drive)
    return drives[0], drives[1]


def _standing(router: Router, route: Route, end: int) -> Positions:
    """The positions of a bus at one end of a route."""
    network = router.network
    positions = network.positions(network.edges.within(route.line[[end]], _ON_SPOT), router.usable)[
        0
    ]
    if route.bearings is None:
        return positions
    facing = bend(network.bearing(positions), route.bearings[end]) <= _FACING
    return positions.take(np.flatnonzero(facing))


def _drive(router: Router, starts: Positions, ends: Positions) -> np.ndarray | None:
    if not (len(starts.arc) and len(ends.arc)):
        return None
    network = router.network
    cost, source, before = router.reach(
        starts, np.zeros(len(starts.arc)), ends, 2 * _LONGEST, _SAME_STAND
    )
    if not np.isfinite(cost[best := int(cost.argmin())]):
        return None
    start = source[best]
    if start < 0:  # along one arc, perhaps backwards to the same stand
        offsets = starts.offset[~start], ends.offset[best]
        line = network.draw(ends.arc[[best]], min(offsets), max(offsets))
        return line if offsets[0] <= offsets[1] else line[::-1]
    arcs = np.array([starts.arc[start], *router.trace(before, ends.arc[best])])
    line = network.draw(arcs, starts.offset[start], ends.offset[best])
    return line if lengths(np.diff(line, axis=0)).sum() <= _LONGEST else None
