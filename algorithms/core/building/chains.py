"""Puts the pieces of a line end to end, whichever way each was drawn."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
from scipy.sparse import csr_matrix
from scipy.sparse.csgraph import dijkstra

from ..arrays import distinct_rows, lengths

_BETTER = 0.5  # of the gaps in the given order, that another order must leave at most
_COVERED = 0.7  # of its pieces' length, that the two directions of a relation must use


def runs_of(pieces: Sequence[np.ndarray]) -> list[np.ndarray]:
    """Returns the unbroken runs of some (n, 2) pieces, in order, with gaps between them.

    The order given holds unless another leaves much less to bridge.
    """
    runs = _runs_as_given(pieces)
    own, other = _turned(runs), _by_nearest_ends(runs)
    return other if _gaps(other) < _BETTER * _gaps(own) else own


def _runs_as_given(pieces: Sequence[np.ndarray]) -> list[np.ndarray]:
    runs: list[list[np.ndarray]] = []
    entry = None
    for piece, following in zip(pieces, [*pieces[1:], pieces[0][:0]]):
        shared = np.flatnonzero((piece[:, None] == following).all(axis=2).any(axis=1))
        if entry is None:
            runs.append([])
        part = _part(piece, entry, shared)
        runs[-1].append(part)
        meets = np.flatnonzero((following == part[-1]).all(axis=1))
        entry = int(meets[0]) if len(meets) else None
    return [np.vstack(parts) for parts in runs]


def _part(piece: np.ndarray, entry: int | None, shared: np.ndarray) -> np.ndarray:
    """Returns the drive along a piece, from a vertex to one of those that the next piece has."""
    last = len(piece) - 1
    if last > 2 and (piece[0] == piece[-1]).all():  # a roundabout, which is driven as it is drawn
        start = int(shared[0]) + 1 if entry is None and len(shared) else entry or 0
        steps = ((shared - start - 1) % last + 1).min(initial=last)
        return piece[(start + np.arange(steps + 1)) % last]
    if entry is None:
        entry = last if len(shared) and shared.max() < last / 2 else 0
    far = last if entry < last / 2 else 0
    leaving = int(shared[np.abs(shared - entry).argmax()]) if len(shared) else far
    if leaving == entry:  # a spur, in and out again
        return np.vstack([_between(piece, entry, far), _between(piece, far, entry)])
    return _between(piece, entry, leaving)


def _between(piece: np.ndarray, start: int, end: int) -> np.ndarray:
    return piece[start : end + 1] if start <= end else piece[end : start + 1][::-1]


def _gaps(runs: list[np.ndarray]) -> float:
    return float(sum(lengths(one[-1] - other[0]) for one, other in zip(runs, runs[1:])))


def _turned(runs: list[np.ndarray]) -> list[np.ndarray]:
    """Returns the runs in their order, each the way round that leaves least to bridge."""
    best = [(0.0, [runs[0]]), (1.0, [runs[0][::-1]])]  # a metre against turning any
    for run in runs[1:]:
        best = [
            min(
                (
                    (gaps + lengths(so_far[-1][-1] - way[0]) + turned, [*so_far, way])
                    for gaps, so_far in best
                ),
                key=lambda each: each[0],
            )
            for turned, way in enumerate((run, run[::-1]))
        ]
    return min(best, key=lambda each: each[0])[1]


def _by_nearest_ends(runs: list[np.ndarray]) -> list[np.ndarray]:
    left = sorted(runs, key=len)
    chain = [left.pop()]
    while left:
        tips = np.array([run[[0, -1]] for run in left])
        apart = lengths(tips[:, :, None] - np.array([chain[0][0], chain[-1][-1]]))
        row, tip, end = np.unravel_index(apart.argmin(), apart.shape)
        run = left.pop(row)
        chain.insert(len(chain) * end, run[::-1] if tip == end else run)
    return chain


def both_ways(pieces: Sequence[np.ndarray], allowed: np.ndarray) -> list[np.ndarray]:
    """Returns the drives out and back along pieces that hold both, or none if they do not.

    ``allowed`` is (pieces, 2): whether each may be driven as it is drawn, and against that.
    """
    xy = np.vstack(pieces)
    first, node = distinct_rows(xy)
    owner = np.repeat(np.arange(len(pieces)), list(map(len, pieces)))
    start = np.flatnonzero(owner[:-1] == owner[1:])
    links = {
        (node[each + way], node[each + 1 - way]): lengths(xy[each + 1] - xy[each]) + 1e-6
        for way in (0, 1)
        for each in start[allowed[owner[start], way]]
    }
    graph = csr_matrix((list(links.values()), tuple(zip(*links))), (len(first),) * 2)
    ends = [node[0]]
    for _ in range(2):
        ends.append(np.nan_to_num(dijkstra(graph, False, ends[-1]), posinf=0).argmax())
    ends = ends[:0:-1]
    metres, before = dijkstra(graph, indices=ends, return_predecessors=True)
    driven = metres[[0, 1], ends[::-1]].sum()
    if not _COVERED * sum(links.values()) <= driven < np.inf:
        return []
    drives = []
    for way in (0, 1):
        nodes = [ends[1 - way]]
        while nodes[-1] != ends[way]:
            nodes.append(before[way, nodes[-1]])
        drives.append(xy[first[nodes[::-1]]])
    return drives
