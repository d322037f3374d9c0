"""Stops as columns, and routes as text."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass

import numpy as np

from .arrays import lengths
from .errors import UserError
from .feedback import Feedback
from .text import listing, tr

ARROW = "->"
SAME_STOP = 25.0  # metres within which two stops of different layers are one
_MOST_PIECES = 5  # that arrows may cut one id into, which keeps the search for it short


@dataclass
class Stops:
    """Stops each have an id, a name, a point and perhaps their own figures, held as columns."""

    ids: list[str]
    names: list[str]
    xy: np.ndarray  # (n, 2) metres
    values: np.ndarray | None = None  # (n, 2) each stop's own people and places
    layer: str = ""  # its name, for messages

    def __len__(self) -> int:
        return len(self.ids)

    def take(self, rows: Iterable[int]) -> Stops:
        rows = list(rows)
        values = None if self.values is None else self.values[rows]
        ids, names = ([column[row] for row in rows] for column in (self.ids, self.names))
        return Stops(ids, names, self.xy[rows], values, self.layer)

    def __add__(self, other: Stops) -> Stops:
        values = None
        if self.values is not None and other.values is not None:
            values = np.vstack([self.values, other.values])
        xy = np.vstack([self.xy, other.xy])
        return Stops(
            self.ids + other.ids, self.names + other.names, xy, values, self.layer or other.layer
        )

    def label(self, row: int) -> str:
        return self.names[row] or self.ids[row]

    def labels(self) -> list[str]:
        return [self.label(row) for row in range(len(self))]

    def check_unique(self) -> None:
        repeated = [name for name, count in Counter(self.ids).items() if count > 1]
        if repeated:
            raise UserError(
                tr(
                    'These ids are repeated in "{layer}": {ids}. Give each stop its own id, or '
                    "choose another ID_FIELD."
                ).format(layer=self.layer, ids=listing(f'"{name}"' for name in repeated))
            )

    def distinct(self) -> tuple[list[int], list[int]]:
        """Returns the first row with each id and place, and which of those every row is."""
        keys = list(zip(self.ids, *self.xy.round(1).T.tolist()))
        number: dict[tuple[object, ...], int] = {}
        which = [number.setdefault(key, len(number)) for key in keys]
        return np.unique(which, return_index=True)[1].tolist(), which

    def without_repeats(self, feedback: Feedback) -> Stops:
        """Returns the stops, each once, though some are listed for several lines.

        One id in two places is an error.
        """
        kept = self.take(self.distinct()[0])
        kept.check_unique()
        if len(kept) < len(self):
            feedback.info(
                tr('"{layer}" lists some stops more than once; it has {count} in all.').format(
                    layer=self.layer, count=len(kept)
                )
            )
        return kept

    def index(self, name: str, parameter: str) -> int:
        """Returns the row of the stop with this id, which the user gave in ``parameter``."""
        if name not in self.ids:
            raise UserError(
                tr(
                    '{parameter} is "{name}", but "{layer}" has no stop with that id. Give one of '
                    "its ids ({ids}), or pick the terminal on the map."
                ).format(parameter=parameter, name=name, layer=self.layer, ids=listing(self.ids))
            )
        return self.ids.index(name)

    def nearest(self, xy: np.ndarray) -> tuple[int, float]:
        """Returns the row of the stop nearest to a (2,) point, and its distance in metres."""
        distance = lengths(self.xy - xy)
        return int(distance.argmin()), float(distance.min())


def unused(name: str, taken: Collection[str]) -> str:
    """Returns the name, or the first of name_2, name_3 and so on that is not taken."""
    candidate, number = name, 1
    while candidate in taken:
        number += 1
        candidate = f"{name}_{number}"
    return candidate


def route_text(ids: Iterable[str]) -> str:
    """Joins ids by arrows. An arrow inside an id gets a backslash before its point."""
    return ARROW.join(re.sub(r"-(\\*)>", r"-\\\1>", name) if ">" in name else name for name in ids)


def route_ids(text: str, known: Collection[str] = (), arrow: str = ARROW) -> list[str]:
    """Returns the ids in a route's text. Pieces that only together make a known id are joined."""
    pieces = [piece.strip() for piece in text.split(arrow)]
    if "\\" in text:
        pieces = [re.sub(r"-\\(\\*)>", r"-\1>", piece) for piece in pieces]
    if not known or all(piece in known for piece in pieces):
        return pieces
    return _rejoined(pieces, known, arrow)


def _rejoined(pieces: Sequence[str], known: Collection[str], arrow: str) -> list[str]:
    """Returns a reading of the pieces as known ids, or else the pieces as they are."""
    readings: dict[int, list[str]] = {0: []}
    for end in range(1, len(pieces) + 1):
        for start in range(end - 1, max(end - _MOST_PIECES - 1, -1), -1):
            if start in readings and (name := arrow.join(pieces[start:end])) in known:
                readings.setdefault(end, [*readings[start], name])
    return readings.get(len(pieces), list(pieces))
