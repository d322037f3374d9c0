"""Counted riders as an agency has them, and their joining to lines and stops."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from ..arrays import lengths
from ..errors import UserError
from ..feedback import Caveat, Feedback
from ..gtfs.ids import as_number
from ..text import listing, tr

_AT_A_STOP = 50.0  # metres within which a counted position is a stop's
_ANOTHER_STOP = 200.0  # metres past which an id that matches is taken for another system's


@dataclass
class Counts:
    """Counts are the rows of a table of a day's riders. Any may lack its line or its stop."""

    name: str
    lines: list[str]
    stops: list[str]
    xy: np.ndarray  # (rows, 2) metres; NaN where a row has no position
    riders: np.ndarray  # (rows, 2) who board and who alight
    places: list[str]  # where the user finds each row


class CountedLine(NamedTuple):
    """A counted line has what a table could know it by, and its buses a day at each stop."""

    line_id: str
    route_ids: Sequence[str]
    names: Sequence[str]
    buses: Mapping[int, float]  # by the stop's row


class CountedStops(NamedTuple):
    """Counted stops are those that a table's rows could mean."""

    ids: Sequence[str]
    codes: Sequence[str]
    xy: np.ndarray  # (stops, 2) metres


@dataclass
class LineCounts:
    """A line's counts are its riders a day at each stop that was counted, and any total."""

    at: dict[str, np.ndarray] = field(default_factory=dict)  # by stop id: who board and alight
    total: float | None = None  # of boardings, from rows that name no stop


def joined(
    counts: Counts, stops: CountedStops, lines: Sequence[CountedLine], feedback: Feedback
) -> dict[str, LineCounts]:
    """Returns the counts of each line that has any. A row with no line is shared by buses."""
    joiner = _Joiner(counts, stops, lines)
    found: dict[str, LineCounts] = defaultdict(LineCounts)
    failed: dict[str, list[int]] = defaultdict(list)
    counted: set[int] = set()
    for row, riders in enumerate(counts.riders):
        feedback.check()
        name, key, xy = counts.lines[row], counts.stops[row], counts.xy[row]
        own = joiner.lines(name)
        has_stop = bool(key) or not np.isnan(xy).any()
        if not (name or has_stop):
            failed[tr("they name no line and no stop")].append(row)
        elif not own:
            failed[tr("no such line runs on that day")].append(row)
        elif not has_stop:
            buses = np.array([max(line.buses.values()) for line in own])
            for line, share in zip(own, buses / buses.sum()):
                found[line.line_id].total = (found[line.line_id].total or 0) + share * riders[0]
        elif calls := joiner.calls(name, key, xy):
            for line, stop, share in calls:
                at = found[line.line_id].at
                at[stops.ids[stop]] = at.get(stops.ids[stop], 0) + share * riders
                counted.add(stop)
        else:
            reason = tr("the line does not call at such a stop")
            failed[reason if name else tr("no bus calls at such a stop")].append(row)
    _tell_of(counts, failed, feedback)
    # Tables leave out the rows in which nobody boards.
    for line in (line for line in lines if line.line_id in found and found[line.line_id].at):
        for stop in counted.intersection(line.buses):
            found[line.line_id].at.setdefault(stops.ids[stop], np.zeros(2))
    return dict(found)


class _Index:
    """An index finds things by a name, or else by the number that it spells, as 4 for 04."""

    def __init__(self, *kinds: Sequence[Sequence[str]]) -> None:
        self._kinds: list[dict[object, list[int]]] = [defaultdict(list) for _ in kinds]
        for known, names_of in zip(self._kinds, kinds):
            for number, names in enumerate(names_of):
                for key in {key for name in names if name for key in _keys(name)} - {None}:
                    known[key].append(number)

    def matches(self, name: str, order: Sequence[int]) -> list[list[int]]:
        """Returns what has that name, by each kind of name in turn, the exact ones first."""
        return [self._kinds[kind].get(key, []) for key in _keys(name) for kind in order]

    def best_order(self, names: Sequence[str]) -> list[int]:
        """Returns the kinds of name, led by the one that most of some names are of."""
        known = [
            sum(any(key in kind for key in _keys(name)) for name in set(names))
            for kind in self._kinds
        ]
        return sorted(range(len(known)), key=lambda kind: -known[kind])


def _keys(name: str) -> tuple[object, object]:
    return name.strip().casefold(), as_number(name.strip())


class _Joiner:
    """A joiner finds the lines and the stops that a row means."""

    def __init__(self, counts: Counts, stops: CountedStops, lines: Sequence[CountedLine]) -> None:
        self._stops, self._lines = stops, lines
        self._by_line = _Index([line.route_ids for line in lines], [line.names for line in lines])
        self._by_stop = _Index([[key] for key in stops.ids], [[code] for code in stops.codes])
        # One stop's code may be another's id, so a whole column is taken to be of one kind.
        self._line_kinds = self._by_line.best_order(counts.lines)
        self._stop_kinds = self._by_stop.best_order(counts.stops)
        self._served: dict[str, np.ndarray] = {}

    def lines(self, name: str) -> list[CountedLine]:
        """Returns the lines of a name, or all of them for none."""
        if not name:
            return list(self._lines)
        rows = next(filter(None, self._by_line.matches(name, self._line_kinds)), [])
        return [self._lines[row] for row in rows]

    def calls(self, name: str, key: str, xy: np.ndarray) -> list[tuple[CountedLine, int, float]]:
        """Returns the lines that call at a row's stop, each with that stop and its share."""
        lines = self.lines(name)
        if name not in self._served:
            self._served[name] = np.unique([stop for line in lines for stop in line.buses])
        stops = self._stops_meant(self._served[name], key, xy)
        calls = [(line, stop) for line in lines for stop in stops if stop in line.buses]
        total = sum(line.buses[stop] for line, stop in calls)
        return [(line, stop, line.buses[stop] / total) for line, stop in calls]

    def _stops_meant(self, served: np.ndarray, key: str, xy: np.ndarray) -> list[int]:
        for rows in self._by_stop.matches(key, self._stop_kinds) if key else ():
            is_far = lengths(self._stops.xy[rows] - xy) > _ANOTHER_STOP
            if found := [row for row, far in zip(rows, is_far) if not far and row in served]:
                return found
        apart = lengths(self._stops.xy[served] - xy)
        return [int(served[apart.argmin()])] if apart.min() <= _AT_A_STOP else []


def _tell_of(counts: Counts, failed: dict[str, list[int]], feedback: Feedback) -> None:
    boardings = counts.riders[:, 0]
    if sum(map(len, failed.values())) == len(boardings):
        text = tr(
            'No row of "{table}" (BOARDINGS) joins a line or a stop. Give each row a line, or a '
            "stop's id, code or position, as the feed has them."
        )
        raise UserError(text.format(table=counts.name))
    for reason, rows in failed.items():
        text = tr(
            'Rows of "{table}" that are left out, as {reason}: {count} of {total}, with '
            "{riders:,.0f} of its {all:,.0f} boardings ({places})."
        ).format(
            table=counts.name,
            reason=reason,
            count=len(rows),
            total=len(boardings),
            riders=boardings[rows].sum(),
            all=boardings.sum(),
            places=listing(counts.places[row] for row in rows),
        )
        feedback.warn(Caveat(text))
