"""Lines and points as short SVG path data. Points are complex numbers, in drawing units."""

from __future__ import annotations

import numpy as np

_TOLERANCE = 0.5  # units a pass may move a line: under a pixel, even when zoomed in
_PASSES = 5  # each can halve the vertices


def line_paths(points: np.ndarray, sizes: np.ndarray, most_vertices: int) -> list[str]:
    """Returns a path for each run of ``sizes`` points, cut to about ``most_vertices`` in all."""
    owner = np.repeat(np.arange(len(sizes)), sizes)
    most_vertices = max(most_vertices, 3 * len(sizes))
    tolerance, passes = _TOLERANCE, 0
    while passes < _PASSES or len(points) > most_vertices:
        needed = _needed(points, owner, tolerance, first=1 + passes % 2)
        points, owner = points[needed], owner[needed]
        passes += 1
        if passes >= _PASSES:
            tolerance *= 1.5

    points = np.round(points)
    starts = np.diff(owner, prepend=-1) != 0
    numbers = _integers(np.where(starts, points, np.diff(points, prepend=0)))
    ends = (2 * np.cumsum(np.bincount(owner, minlength=len(sizes)))).tolist()
    return [_line(numbers[start:end]) for start, end in zip([0, *ends], ends)]


def dots_path(points: np.ndarray) -> str:
    """Returns a path of lines of no length, which a round cap turns into dots."""
    return ("M{} {}h0" * len(points)).format(*_integers(np.round(points)))


def _line(numbers: list[int]) -> str:
    """Returns the path of one line, given its start and the steps from it."""
    return ("M{} {}l{}" + " {}" * (len(numbers) - 3)).format(*numbers) if len(numbers) > 2 else ""


def _needed(points: np.ndarray, owner: np.ndarray, tolerance: float, first: int) -> np.ndarray:
    """Returns a mask of the vertices to keep.

    Every second one is dropped if it lies close to the segment between its neighbours.
    """
    before, at, after = slice(first - 1, -2, 2), slice(first, -1, 2), slice(first + 1, None, 2)
    chord, offset = points[after] - points[before], points[at] - points[before]
    along = (offset * chord.conj()).real / np.maximum(chord.real**2 + chord.imag**2, 1e-12)
    needed = np.ones(len(points), dtype=bool)
    needed[at] = (np.abs(offset - along.clip(0, 1) * chord) > tolerance) | (
        owner[before] != owner[after]
    )
    return needed


def _integers(points: np.ndarray) -> list[int]:
    return np.column_stack([points.real, points.imag]).astype(int).ravel().tolist()
