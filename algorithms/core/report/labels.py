"""Where a map's labels go, and how far in a reader must zoom before there is room for each.

Points are complex numbers in drawing units. A label keeps its size in pixels at every zoom, and
its ``room`` is the most units to a pixel at which it is shown.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

ROOMS = (20.0, 13.8, 9.5, 6.8, 4.6, 3.1, 2.1, 1.4, 0.9)  # from a phone's whole map inwards
DISC = 17.0  # pixels across a numbered stop
_LETTER, _CELL = 6.2, 7.0  # pixels
_BESIDE = 19.0  # pixels from a route to the name of its street
_REPEAT = 330.0  # pixels between two labels of one street
_PATCH = 300.0  # units; a street may be named once in each square of this side
_ON_ROUTE = 14.0  # units
_MOST_TRIED, _MOST_PLACED = 2500, 1200
_AROUND = [complex(x, y) for x in (-1, 0, 1) for y in (-1, 0, 1)]


class Label(NamedTuple):
    """A label is a text on the map, with its place and its direction."""

    text: str
    at: complex
    heading: complex = 1  # of length 1, and never leftwards
    rise: float = 0.0  # pixels above ``at``
    length: float = np.inf  # units of street that there are to name


def width_of(text: str) -> float:
    """Returns the rough width of a text in pixels. Chinese characters are square."""
    return _LETTER * sum(2 if ord(letter) >= 0x2E80 else 1 for letter in text)


def rooms_of_numbers(stops: np.ndarray) -> list[float]:
    """Returns each stop's room: the most units to a pixel at which its number is shown.

    The terminals get theirs first. Two calls at one spot never part, so the later is hidden.
    """
    rooms = np.zeros(len(stops))
    for room in ROOMS:
        for row in (0, len(stops) - 1, *range(1, len(stops) - 1)):
            if not rooms[row] and (abs(stops[rooms > 0] - stops[row]) >= DISC * room).all():
                rooms[row] = room
    return rooms.tolist()


def street_labels(
    roads: Sequence[np.ndarray], names: Sequence[str], route: np.ndarray
) -> list[Label]:
    """Returns the street labels worth trying: the route's streets first, and then the longest."""
    ends = np.array([(road[len(road) // 2 - 1], road[len(road) // 2]) for road in roads])
    if not len(ends):
        return []
    middles, chords = ends.mean(axis=1), ends[:, 1] - ends[:, 0]
    lengths: dict[str, float] = defaultdict(float)
    for road, name in zip(roads, names):
        lengths[name] += abs(road[-1] - road[0])
    near_route = _cells(_along(route, _ON_ROUTE), _ON_ROUTE)
    on_route = [cell in near_route for cell in np.round(middles / _ON_ROUTE).tolist()]
    spots: dict[tuple[str, complex, bool], int] = {}
    patches = np.round(middles / _PATCH).tolist()
    for row in np.argsort(-abs(chords), kind="stable")[: np.count_nonzero(chords)].tolist():
        spots.setdefault((names[row], patches[row], on_route[row]), row)
    labels = []
    for row in sorted(spots.values(), key=lambda row: (not on_route[row], -lengths[names[row]])):
        chord, middle = complex(chords[row]), complex(middles[row])
        heading = chord / abs(chord) * (-1 if chord.real < 0 else 1)
        labels += [
            Label(names[row], middle, heading, rise, lengths[names[row]])
            for rise in ((_BESIDE, -_BESIDE) if on_route[row] else (0,))
        ]
    return labels[:_MOST_TRIED]


def placed(
    labels: list[Label], fixed: list[Label], route: np.ndarray, corner: complex
) -> dict[float, list[Label]]:
    """Returns the labels that find a place, by the room at which each is first shown.

    None covers another label, a ``fixed`` one or the route, and none leaves the frame.
    """
    found: dict[float, list[Label]] = {}
    shown: list[Label] = []
    widths = {text: width_of(text) for text in {label.text for label in labels}}
    for room in ROOMS:
        taken = _cells(_along(route, _CELL * room) / room, _CELL)
        spots = defaultdict(list)
        for label in (*fixed, *shown):
            taken |= _with_margin(_cells(_letters(label, room), _CELL))
            spots[label.text].append(label.at)
        waiting, before = [], len(shown)
        for label in labels:
            fits = len(shown) < _MOST_PLACED and label.length > 0.7 * widths[label.text] * room
            if fits and all(abs(label.at - at) > _REPEAT * room for at in spots[label.text]):
                letters = _letters(label, room)
                cells = _cells(letters, _CELL)
                if taken.isdisjoint(cells) and _is_inside(letters, corner / room):
                    taken |= _with_margin(cells)
                    spots[label.text].append(label.at)
                    shown.append(label)
                    continue
            waiting.append(label)
        found[room], labels = shown[before:], waiting
    return found


def _letters(label: Label, room: float) -> np.ndarray:
    """Returns points along the middle of a label's text, in pixels."""
    half = width_of(label.text) / 2 + _CELL / 2
    offsets = np.arange(-half, half + _CELL / 2, _CELL / 2) - 1j * label.rise
    return label.at / room + label.heading * offsets


def _is_inside(letters: np.ndarray, corner: complex) -> bool:
    ends = letters[0], letters[-1]
    return all(0 < at.real < corner.real and _CELL < at.imag < corner.imag - _CELL for at in ends)


def _along(line: np.ndarray, step: float) -> np.ndarray:
    along = np.cumsum(abs(np.diff(line, prepend=line[:1])))
    return np.interp(np.arange(0, along[-1] + step, step / 2), along, line)


def _cells(points: np.ndarray, side: float) -> set[complex]:
    return set(np.round(points / side).tolist())


def _with_margin(cells: set[complex]) -> set[complex]:
    return {cell + step for cell in cells for step in _AROUND}
