"""Which of some stops a drawn line serves, and in what order."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..arrays import argmin_by
from ..polylines import Polylines, cross, without_repeats
from ..stops import Stops

_IN_THE_ROAD = 2.0  # metres from the line, within which a stop is on neither side
_ACROSS = 150.0  # metres along the line, within which a stop on the far side is another's twin
_ONE_STOP = 30.0  # metres along the line


class Passes(NamedTuple):
    """Passes are the times that a line comes by some stops, in order."""

    stop: np.ndarray  # rows
    along: np.ndarray  # metres
    aside: np.ndarray  # metres to the kerb's side; negative on the far side

    def take(self, rows: np.ndarray) -> Passes:
        return Passes(*(column[rows] for column in self))

    @property
    def is_near_side(self) -> np.ndarray:
        return self.aside >= -_IN_THE_ROAD


def passes_of(line: np.ndarray, xy: np.ndarray, reach: np.ndarray | float, side: str) -> Passes:
    """Returns those of (n, 2) stops within reach. Buses stop on the "left" or the "right"."""
    line, reach = without_repeats(line), np.broadcast_to(reach, len(xy))
    most = reach.max(initial=0)
    near = np.flatnonzero(
        ((xy >= line.min(axis=0) - most) & (xy <= line.max(axis=0) + most)).all(axis=1)
    )
    ends = np.stack([line[:-1], line[1:]], axis=1)
    segments = Polylines(ends.reshape(-1, 2), 2 * np.arange(len(line)))
    snaps = segments.within(xy[near], reach[near])
    along = (np.cumsum(segments.length) - segments.length)[snaps.line] + snaps.offset
    order = np.lexsort((along, snaps.point))
    snaps, along = snaps.take(order), along[order]
    is_new = (np.diff(snaps.point, prepend=-1) != 0) | (np.diff(along, prepend=0) > 3 * most)
    rows = argmin_by(snaps.distance, np.cumsum(is_new)) if len(along) else order
    snaps, (start, end) = snaps.take(rows), ends[snaps.line[rows]].transpose(1, 0, 2)
    is_left = cross(end - start, xy[near[snaps.point]] - start) > 0
    aside = np.where(is_left == (side == "left"), snaps.distance, -snaps.distance)
    return Passes(near[snaps.point], along[rows], aside).take(
        np.argsort(along[rows], kind="stable")
    )


def is_sided(passes: Passes) -> bool:
    """Tells whether stops are drawn at each kerb, and not once for both directions."""
    is_near = passes.is_near_side
    apart = np.abs(passes.along[~is_near, None] - passes.along[is_near])
    return bool(apart.size) and (apart.min(axis=1) <= _ACROSS).mean() >= 0.5


def served(passes: Passes, *, sided: bool) -> Passes:
    """Returns the passes at which a bus stops. A terminal may be on either side."""
    is_near = passes.is_near_side
    apart = np.abs(passes.along[:, None] - passes.along[is_near]).min(axis=1, initial=np.inf)
    alone = apart > _ACROSS
    if sided:
        alone[1:-1] = False
    else:
        alone &= ~np.isin(passes.stop, passes.stop[is_near])
    passes = passes.take(np.flatnonzero(is_near | alone))
    if not len(passes.stop):
        return passes
    site = np.cumsum(np.diff(passes.along, prepend=-np.inf) > _ONE_STOP)
    return passes.take(np.sort(argmin_by(np.abs(passes.aside), site)))


def stops_along(
    line: np.ndarray, stops: Stops, reach: np.ndarray, side: str
) -> tuple[Stops, Stops | None]:
    """Returns those that a line serves, and any others that it would on its way back."""
    out, back = (passes_of(each, stops.xy, reach, side) for each in (line, line[::-1]))
    sided = is_sided(out)
    own, across = (stops.take(served(each, sided=sided).stop) for each in (out, back))
    return own, across if sided and len(across) > 1 else None
