"""Which stops of a return go with those of the way out."""

from __future__ import annotations

import numpy as np
from scipy.spatial import cKDTree

from ...polylines import Polylines
from ...stops import SAME_STOP
from ..route import Way

PAIRED = 200.0  # metres along or across a street, within which two stops are a pair
SAME_STREET = 60.0  # metres; the two carriageways of one road are nearer than this


def among(xy: np.ndarray, others: np.ndarray, reach: np.ndarray | float = SAME_STOP) -> np.ndarray:
    """Marks the (n, 2) stops that have one of some others within reach."""
    return cKDTree(others).query(xy)[0] <= reach


def distance_to(line: np.ndarray, xy: np.ndarray) -> np.ndarray:
    return Polylines.of([line]).nearest(xy).distance


def partners(xy: np.ndarray, back: np.ndarray) -> np.ndarray:
    """Returns the call of a return that is paired with each of some stops, or -1."""
    distance, call = cKDTree(back).query(xy)
    return np.where(distance <= PAIRED, call, -1)


def unpartnered(todays: np.ndarray, out: np.ndarray, back: np.ndarray) -> np.ndarray:
    """Marks the stops of today's return whose partner the way out drops, and which pair no other.

    A stop that has moved is paired anew, unless the return's is nearer to it than it was.
    """
    is_kept = among(todays, out)
    gone = np.isin(np.arange(len(back)), partners(todays[~is_kept], back))
    gone |= np.append(~is_kept, False)[partners(back, todays)]
    gone &= ~np.isin(np.arange(len(back)), partners(todays[is_kept], back))
    gone[[0, -1]] = False
    if len(new := out[~among(out, todays)]):
        before = cKDTree(todays).query(back)[0]
        gone &= ~among(back, new, np.maximum(before, SAME_STREET))
    return gone


def is_paired(todays: Way, todays_back: Way, out: Way, back: Way) -> bool:
    """Tells whether each stop that the way out adds or drops is matched on the return.

    Where the two ways take streets that are far apart today, a stop has no partner.
    """
    old, new = todays.stops.xy, out.stops.xy[~among(out.stops.xy, todays.stops.xy)]
    apart = distance_to(todays_back.route.line, old)[cKDTree(old).query(new)[1]]
    if not (among(new, back.stops.xy, PAIRED) | (apart > PAIRED)).all():
        return False
    gone = unpartnered(old, out.stops.xy, todays_back.stops.xy)
    left = todays_back.stops.xy[gone & np.isin(todays_back.stops.ids, back.stops.ids)]
    return bool(among(left, new, PAIRED).all())
