"""The legs that today's line allows at any length: its own, and long ones where it has them."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from ...arrays import argmin_by
from ...feedback import Feedback
from ...roads.network import Positions
from ...roads.restricted import RestrictedNetwork
from ...roads.router import Drives, Router
from ...roads.viterbi import MatchedPath
from ...rules import SAME
from ..route import Route

# A leg over this many times the spacing is an express's, whose pace is no guide to other streets.
_LONGEST_REROUTED = 3
# Positions beside a long leg that others may join: those nearest to the line, spread over squares.
_MOST_ENDS, _SQUARE = 80, 100.0


def calls_of(
    network: RestrictedNetwork, path: MatchedPath, along: np.ndarray
) -> tuple[np.ndarray, Positions]:
    """Returns which of a drive's arcs each call is on, and where, given the metres to each."""
    starts, offset = path.starts(network), np.zeros(len(along))
    offset[path.served], place = path.positions.offset, path.arc_at(network, along)
    # A stop at a junction is at the tip of two arcs, and only its position tells which.
    for call, arc in zip(path.served, path.positions.arc):
        own = np.flatnonzero(path.arcs == arc)
        place[call] = own[np.abs(starts[own] + offset[call] - along[call]).argmin()]
    missed = ~np.isin(np.arange(len(along)), path.served)
    offset[missed] = (along - starts[place])[missed]
    return place, Positions(path.arcs[place], offset)


def along_the_line(
    router: Router,
    path: MatchedPath,
    today: Route,
    positions: Positions,
    call: np.ndarray,
    along: np.ndarray,
    reach: float,
) -> Drives:
    """Returns today's own legs, and those beyond ``reach`` on its streets that a long one allows.

    ``call`` says which of today's each position is, or -1, and ``along`` is NaN off the line.
    """
    place = path.arc_at(router.network, np.nan_to_num(along))
    place[call >= 0] = calls_of(router.network, path, today.along)[0][call[call >= 0]]
    rows = np.flatnonzero(np.isfinite(along) & (path.arcs[place] == positions.arc))
    length = along[rows] - along[rows, None]
    wanted = (call[rows] == call[rows, None] + 1) & (call[rows, None] >= 0)
    for leg in np.flatnonzero(today.gaps > reach):
        wanted |= _replaces(today, leg, along[rows, None], along[rows], length, reach)
    closed = np.cumsum(~router.usable[path.arcs])[place[rows]]
    tail, head = np.nonzero(wanted & (closed == closed[:, None]))
    return Drives.along(path.arcs, rows[tail], rows[head], length[tail, head], place)


def beside_long_legs(
    router: Router,
    today: Route,
    positions: Positions,
    beside: tuple[np.ndarray, np.ndarray],
    reach: float,
    feedback: Feedback,
) -> Iterator[Drives]:
    """Yields the drives beyond ``reach``, by any streets, that each of today's long legs allows.

    ``beside`` has each position's metres along the line, and its rank as an end of such a drive.
    """
    along, rank = beside
    for leg in np.flatnonzero((today.gaps > reach) & (today.gaps <= _LONGEST_REROUTED * reach)):
        start, end = today.along[[max(leg - 1, 0), min(leg + 2, len(today.gaps))]]
        rows = np.flatnonzero((along >= start - SAME) & (along <= end + SAME))
        rows = rows[np.argsort(rank[rows], kind="stable")]
        squares = router.network.at(positions.take(rows)) // _SQUARE
        is_first = np.zeros(len(rows), dtype=bool)
        is_first[argmin_by(rank[rows], *squares.T, positions.arc[rows] % 2)] = True
        rows = rows[np.argsort(~is_first & (rank[rows] >= 0), kind="stable")[:_MOST_ENDS]]
        found = router.drives(positions.take(rows), today.gaps[leg] + SAME, feedback)
        tail, head = rows[found.tail], rows[found.head]
        kept = _replaces(today, leg, along[tail], along[head], found.length, reach)
        yield replace(
            found,
            tail=tail[kept],
            head=head[kept],
            length=found.length[kept],
            entry=found.entry[kept],
        )


def _replaces(
    today: Route, leg: int, start: np.ndarray, end: np.ndarray, length: np.ndarray, reach: float
) -> np.ndarray:
    """Marks the long drives that overlap one of today's legs along the line, and are no longer."""
    overlaps = (start < today.along[leg + 1]) & (end > today.along[leg])
    return overlaps & (length > reach + SAME) & (length <= today.gaps[leg] + SAME)
