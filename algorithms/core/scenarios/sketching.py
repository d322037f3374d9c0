"""What a planner does to a line on the map, as rows of the table of edits."""

from __future__ import annotations

from collections.abc import Collection, Mapping, Sequence
from functools import cached_property

import numpy as np

from ..arrays import lengths
from ..errors import UserError
from ..gtfs.timing import clock
from ..network.frequencies import PERIODS, period_names
from ..network.network import Network
from ..network.trips import Line, by_pattern
from ..plane import MapPlane
from ..polylines import is_loop
from ..proposals.edit_cells import free_numbers, line_cell, place_cell, stop_cell
from ..proposals.edit_table import Row
from ..text import tr
from .tracing import Call, Tracer

NEW_HEADWAY = 20  # minutes, of a line that has just been drawn
_FACING = 150.0  # metres within which a stop of the other direction is the same place


def main_ways(line: Line) -> list[list[int]]:
    """Returns the stops of a line's most run pattern in each direction, as rows."""
    return [
        list(by_pattern(trip for trip in line.trips if trip.direction == direction)[0][0].stops)
        for direction in sorted({trip.direction for trip in line.trips})
    ]


class Sketcher:
    """A sketcher words each change to a line of a network as edits. Points are (2,) degrees."""

    def __init__(self, today: Network, plane: MapPlane) -> None:
        self._today, self._plane = today, plane

    @cached_property
    def tracer(self) -> Tracer:
        return Tracer(self._today, self._plane.from_lonlat)

    def headway(self, line: Line, period: int, minutes: float | None) -> list[Row]:
        """Sets a line's headway in one period, or with None takes its trips away."""
        start, end = (clock(each or 0) for each in PERIODS[period])
        row, words = {"start": start, "end": end}, {"period": period_names()[period]}
        if minutes is None:
            note = tr("Line {name} does not run: {period}.")
            return [self._row(line, "remove", note, words) | row]
        note = tr("Line {name} runs every {minutes:g} min: {period}.")
        row |= {"headway": f"{minutes:g}"}
        return [self._row(line, "headway", note, words | {"minutes": minutes}) | row]

    def removal(self, line: Line) -> list[Row]:
        return [self._row(line, "remove", tr("Line {name} is removed."), {})]

    def cut(self, network: Network, line: Line, lonlat: np.ndarray) -> list[Row]:
        """Ends a line at its stop nearest to a point. The shorter part goes."""
        (out, back), point = self._two_ways(network, line), self._point(lonlat)
        call = self._nearest(network, out, point)[0]
        facing = self._nearest(network, back, self._places(network, [out[call]])[0])[0]
        if call in (0, len(out) - 1):
            raise UserError(tr("The line ends there already. Click one of its other stops."))
        is_tail = 2 * call >= len(out) - 1
        ways = [out[: call + 1], back[facing:]] if is_tail else [out[call:], back[: facing + 1]]
        note = tr("Line {name} is cut back to {stop}.")
        return self._rerouted(network, line, ways, note, out[call])

    def extension(self, network: Network, line: Line, lonlat: np.ndarray) -> list[Row]:
        """Carries a line on from its nearer terminal to a point."""
        ways, point = self._two_ways(network, line), self._point(lonlat)
        is_tail = self._nearest(network, [ways[0][0], ways[0][-1]], point)[0] == 1
        there, back = ways if is_tail else ways[::-1]
        onward = self.tracer.way(network, [there[-1], point])
        if len(onward) < 2:
            raise UserError(tr("The line ends there already. Click where it should go on to."))
        longer = [there[:-1] + onward, self.tracer.way(network, [point, back[0]]) + back[1:]]
        note = tr("Line {name} is extended to {stop}.")
        return self._rerouted(network, line, longer if is_tail else longer[::-1], note, onward[-1])

    def drawing(self, network: Network, lonlat: np.ndarray, taken: Collection[str]) -> list[Row]:
        """Adds a line past some (n, 2) points and back, with a number that is not ``taken``."""
        points: list[Call] = list(map(self._point, lonlat))
        ways = [self.tracer.way(network, each) for each in (points, points[::-1])]
        if min(map(len, ways)) < 2:
            raise UserError(tr("A line needs two stops. Click two places or more, farther apart."))
        name = next(each for each in free_numbers(network.day.feed) if each not in taken)
        first, last = (self._name(network, ways[0][end]) for end in (0, -1))
        note = tr("Line {name} is new: {first} – {last}.").format(name=name, first=first, last=last)
        cells = {"action": "stops", "line": name, "headway": str(NEW_HEADWAY), "note": note}
        return [cells | self._stop_cells(network, ways)]

    def stop_edit(
        self, network: Network, line: Line, old: np.ndarray | None, new: np.ndarray | None
    ) -> list[Row]:
        """Moves the stop at one point to another, drops it, or adds one, in both directions."""
        ways: list[list[Call]] = [list(way) for way in main_ways(line)]
        if old is None:
            places = self._gaps(network, ways, np.asarray(new))
        else:
            places = _paired([self._nearest(network, way, self._point(old)) for way in ways])
        stop: Call = 0
        for number, call in places.items():
            way, is_closed = ways[number], ways[number][0] == ways[number][-1]
            at_terminal = old is not None and call in (0, len(way) - 1)
            stop = way.pop(call) if old is not None else stop
            if new is not None:
                before, after = way[:call][-1:], way[call:][:1]
                points = [*before, self._point(new), *after]
                traced = self.tracer.way(network, points, stopping=False)
                way[call - len(before) : call + len(after)] = traced
                stop = traced[min(len(before), len(traced) - 1)]
            if is_closed and at_terminal:  # the nearest call is the first, and a loop stays one
                way[-1] = way[0]
        if ways == main_ways(line):
            raise UserError(tr("The line calls there already."))
        note = tr("Line {name} calls at {stop}.")
        if old is not None:
            moved = tr("Line {name} moves a stop to {stop}.")
            note = tr("Line {name} no longer calls at {stop}.") if new is None else moved
        return self._rerouted(network, line, ways, note, stop)

    def _gaps(self, network: Network, ways: list[list[Call]], at: np.ndarray) -> dict[int, int]:
        """Returns the call before which a point lengthens each direction least, if it is near."""
        found, point = [], self._point(at)
        for xy in (self._places(network, way) for way in ways):
            apart = lengths(xy - point)
            detour = apart[:-1] + apart[1:] - lengths(np.diff(xy, axis=0))
            found.append((1 + int(detour.argmin()), float(detour.min())))
        return _paired(found)

    def _rerouted(
        self, network: Network, line: Line, ways: Sequence[Sequence[Call]], note: str, at: Call
    ) -> list[Row]:
        if min(map(len, ways)) < 2:
            raise UserError(tr("A line needs two stops. Remove the line instead."))
        row = self._row(line, "stops", note, {"stop": self._name(network, at)})
        if not self._is_loop(network, line):
            return [row | self._stop_cells(network, ways)]
        if not all(is_loop(self._places(network, way)) for way in ways):
            raise UserError(tr("That would open the loop. Remove the line, and draw another."))
        # A loop has no way back, so each direction of one is an edit of its own.
        rows = [row | self._stop_cells(network, [way]) for way in ways]
        return [rows[0], *(each | {"note": ""} for each in rows[1:])]

    def _is_loop(self, network: Network, line: Line) -> bool:
        return is_loop(self._places(network, main_ways(line)[0]))

    def _row(self, line: Line, action: str, note: str, words: Mapping[str, object]) -> Row:
        cell = line_cell(self._today.day, line)
        return {"action": action, "line": cell, "note": note.format(name=line.name, **words)}

    def _stop_cells(self, network: Network, ways: Sequence[Sequence[Call]]) -> Row:
        def cell(call: Call) -> str:
            if isinstance(call, int):
                return stop_cell(network, call)
            return place_cell(self._plane.to_lonlat(np.array([call]))[0])

        return {name: ">".join(map(cell, way)) for name, way in zip(("out", "back"), ways)}

    def _two_ways(self, network: Network, line: Line) -> list[list[Call]]:
        if len(ways := main_ways(line)) < 2 or self._is_loop(network, line):
            text = tr("Line {name} is a loop, or runs one way. Edit its stops instead.")
            raise UserError(text.format(name=line.name))
        return [list(way) for way in ways[:2]]

    def _name(self, network: Network, call: Call) -> str:
        if isinstance(call, int) and call < len(network.day.feed.stop_ids):
            return network.stops.names[call] or network.stops.ids[call]
        return tr("a new stop")

    def _point(self, lonlat: np.ndarray) -> tuple[float, float]:
        x, y = self._plane.from_lonlat(lonlat[None])[0].tolist()
        return x, y

    def _places(self, network: Network, calls: Sequence[Call]) -> np.ndarray:
        xy = self._plane.from_lonlat(network.stops.lonlat)
        return np.array([xy[call] if isinstance(call, int) else call for call in calls])

    def _nearest(
        self, network: Network, calls: Sequence[Call], point: np.ndarray | tuple[float, float]
    ) -> tuple[int, float]:
        metres = lengths(self._places(network, calls) - point)
        return int(metres.argmin()), float(metres.min())


def _paired(found: list[tuple[int, float]]) -> dict[int, int]:
    """Keeps the nearest of each direction's calls and metres, and any that is about as near."""
    least = min(metres for _, metres in found)
    return {way: call for way, (call, metres) in enumerate(found) if metres <= least + _FACING}
