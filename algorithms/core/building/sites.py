"""Stops for the routes that list none: those that are mapped beside them, and others assumed."""

from __future__ import annotations

from typing import Callable

import numpy as np

from ..alignment import points_along
from ..arrays import lengths
from ..feedback import Caveat, Feedback
from ..gtfs import assumed
from ..planning.kerb import beside_the_road
from ..polylines import Polylines, heading
from ..stops import Stops
from ..text import listing, tr
from .given import GivenWay
from .passed_stops import passes_of, served

_SPACING, _LONGEST_LEG = 400.0, 600.0  # metres between assumed stops; and at most, between any
_MAPPED, _ASSUMED = 20.0, 6.0  # metres from a line, within which each kind of stop is on it
_SLIDE = 100.0  # metres by which a stop moves, to face one across the street
# Metres from the end of a route: to a stop that it takes, and to a listed one that ends it.
_AT_THE_END, _NO_TERMINAL = 40.0, 300.0

StreetAt = Callable[[np.ndarray], str]  # the name of the street at a (1, 2) point


class Sites:
    """Sites are the mapped bus stops and those assumed so far, so that lines share them."""

    def __init__(self, mapped: Stops, side: str) -> None:
        self._stops, self._mapped, self._side = mapped, len(mapped), side
        self._lines: list[str] = []  # that have stops which their relations do not list

    def fill(self, way: GivenWay, line: np.ndarray, street_at: StreetAt) -> None:
        """Gives a way a stop at each end of its line, and all along it if it lists no others."""
        listed = way.stops
        has_first, has_last = (
            bool(len(listed) and lengths(listed.xy[end] - line[end]) <= _NO_TERMINAL)
            for end in (0, -1)
        )
        first = listed.take([0]) if has_first else self._terminal(line, 0, street_at)
        last = listed.take([-1]) if has_last else self._terminal(line, -1, street_at)
        between = listed.take(range(has_first, len(listed) - has_last))
        way.stops = first + (between if len(listed) > 2 else self._along(line, street_at)) + last
        if way.stops.ids != listed.ids:
            way.assumed |= {assumed.STOPS}
            self._lines.append(str(way.label))

    def warn(self, feedback: Feedback) -> None:
        if lines := list(dict.fromkeys(self._lines)):
            text = tr(
                "Lines whose routes list no stops, or no terminal: {count} ({names}). They call at "
                "the mapped stops that they pass, and at {assumed} that were assumed, about every "
                "{metres:g} m."
            )
            words = {"assumed": len(self._stops) - self._mapped, "metres": _SPACING}
            feedback.warn(Caveat(text.format(count=len(lines), names=listing(lines), **words)))

    def _terminal(self, line: np.ndarray, end: int, street_at: StreetAt) -> Stops:
        apart = lengths(self._stops.xy - line[end])
        if apart.min(initial=np.inf) <= _AT_THE_END:
            return self._stops.take([int(apart.argmin())])
        row = self._added(line, Polylines.of([line]).length[0] if end else 0.0, street_at)
        return self._stops.take([row])

    def _along(self, line: np.ndarray, street_at: StreetAt) -> Stops:
        """Returns the stops between the ends of a line."""
        length = Polylines.of([line]).length[0]
        reach = np.where(np.arange(len(self._stops)) < self._mapped, _MAPPED, _ASSUMED)
        passes = passes_of(line, self._stops.xy, reach, self._side)
        is_inner = (passes.along > _SLIDE) & (passes.along < length - _SLIDE)
        own = served(passes.take(np.flatnonzero(is_inner & passes.is_near_side)), sided=True)
        across = passes.along[~passes.is_near_side]
        calls = dict(zip(own.along.tolist(), own.stop.tolist()))
        for start, end in zip([0, *own.along], [*own.along, length]):
            count = round((end - start) / _SPACING) if end - start > _LONGEST_LEG else 1
            for even in np.linspace(start, end, count + 1)[1:-1]:
                facing = across[np.abs(across - even) <= _SLIDE]
                metres = facing[np.abs(facing - even).argmin()] if len(facing) else even
                calls[metres] = self._added(line, metres, street_at)
        return self._stops.take(calls[metres] for metres in sorted(calls))

    def _added(self, line: np.ndarray, metres: float, street_at: StreetAt) -> int:
        behind, spot, ahead = points_along(line, metres + np.array([-1, 0, 1]))[:, None]
        xy = beside_the_road(spot, heading(ahead - behind), drives_on_left=self._side == "left")
        self._stops += Stops([f"S{len(self._stops) - self._mapped + 1}"], [street_at(spot)], xy)
        return len(self._stops) - 1
