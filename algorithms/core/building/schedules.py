"""When and how fast each way runs: by the table of service, its own columns, or the defaults."""

from __future__ import annotations

from collections import defaultdict
from dataclasses import replace
from typing import NamedTuple

from ..errors import UserError
from ..feedback import Caveat, Feedback
from ..gtfs import assumed
from ..gtfs.timing import DAY, HOUR
from ..network.driven_legs import MOST_STANDING
from ..network.service import Service
from ..tables.headers import folded
from ..tables.table import Table
from ..text import listing, sentences, tr
from .columns import ServiceColumns, label_fields, labels_of
from .given import GivenLine, GivenWay, Label, ServiceRow
from .names import name_key, public_name
from .pairing import DIRECTION_WORDS


class Spell(NamedTuple):
    """A spell is some hours of one headway. All are seconds."""

    start: int
    end: int
    headway: int


class Schedule(NamedTuple):
    """A schedule is a way's spells in order, its speed and dwell, and what was assumed."""

    spells: list[Spell]
    service: Service
    assumed: frozenset[str]


class ServiceTable:
    """A service table has rows for a line, for one of its directions, or for every line."""

    def __init__(self, table: Table) -> None:
        self._table, columns = table, ServiceColumns(table)
        if not columns.has_any:
            text = tr(
                "{table} (SERVICE) has no field “headway”, “start”, “end”, “speed” or “minutes”. "
                "Its fields are: {fields}. Rename them."
            )
            raise UserError(text.format(table=table.name, fields=table.field_list("headway")))
        self._labels = labels_of(table, label_fields(table))
        self._rows = list(map(columns.row, range(len(table))))
        self._by_key: dict[object, list[int]] = defaultdict(list)
        self._used: set[int] = set()
        for row, label in enumerate(self._labels):
            for key in {name_key(text) for text in label[:2] if text} or {None}:
                self._by_key[key].append(row)

    @property
    def for_every_line(self) -> list[ServiceRow]:
        self._used.update(self._by_key[None])
        return [self._rows[row] for row in self._by_key[None]]

    def of(self, line: GivenLine, direction: int, way: GivenWay) -> tuple[list[ServiceRow], bool]:
        """Returns a way's rows, and whether they are its alone and not its branches' too."""
        keys = {name_key(text) for text in (line.line_id, line.name, *way.label[:2]) if text}
        rows = sorted({row for key in keys for row in self._by_key.get(key, ())})
        rows = [row for row in rows if _is_for(self._labels[row], line, direction, way)]
        self._used.update(rows)
        is_own = any(
            self._labels[row].pattern or _names_a_way(self._labels[row], line) for row in rows
        )
        return [self._rows[row] for row in rows], is_own

    def warn_of_unused(self, feedback: Feedback) -> None:
        if idle := [row for row in range(len(self._table)) if row not in self._used]:
            text = tr("Rows of {table} (SERVICE) that name no line: {count} ({places}).").format(
                table=self._table.name,
                count=len(idle),
                places=listing(f"{self._table.place(row)}: {self._labels[row]}" for row in idle),
            )
            if len(idle) == len(self._table):
                raise UserError(sentences(text, tr("Name the lines as the stops do.")))
            feedback.warn(Caveat(text))


def _names_a_way(label: Label, line: GivenLine) -> bool:
    is_whole = folded(label.name) == folded(public_name(label.name))
    return not is_whole and any(
        folded(label.name) == folded(way.label.name) for way in line.every_way
    )


def _is_for(label: Label, line: GivenLine, direction: int, way: GivenWay) -> bool:
    if _names_a_way(label, line) and folded(label.name) != folded(way.label.name):
        return False
    if (
        label.line_id
        and way.label.line_id
        and name_key(label.line_id) != name_key(way.label.line_id)
    ):
        return name_key(label.line_id) == name_key(line.name) and not label.direction
    word = folded(label.direction)
    own = folded(way.label.direction)
    is_that_way = word in ("", own) or (not own and word in DIRECTION_WORDS[direction])
    return is_that_way and label.pattern in ("", way.label.pattern)


def schedules_of(
    line: GivenLine, table: ServiceTable | None, usual: Service, first_departure: int
) -> list[Schedule]:
    """Returns that of each of a line's ways. Branches share a headway that is the whole line's."""
    found = []
    for direction, ways in enumerate(line.ways):
        given = [table.of(line, direction, way) if table else ([], False) for way in ways]
        is_shared = [
            not is_own if _first(rows, "headway") else not _first(way.service, "headway")
            for way, (rows, is_own) in zip(ways, given)
        ]
        for number, (way, (rows, _)) in enumerate(zip(ways, given)):
            levels = rows, way.service, table.for_every_line if table else []
            schedule = _schedule(way, levels, usual, first_departure)
            if is_shared[number]:
                turn, branches = sum(is_shared[:number]), sum(is_shared)
                spells = [
                    Spell(min(start + turn * step, end - 1), end, branches * step)
                    for start, end, step in schedule.spells
                ]
                schedule = schedule._replace(spells=spells)
            found.append(schedule)
    return found


def _first(rows: list[ServiceRow], name: str) -> float | None:
    return next((getattr(row, name) for row in rows if getattr(row, name) is not None), None)


def _schedule(
    way: GivenWay, levels: tuple[list[ServiceRow], ...], usual: Service, first_departure: int
) -> Schedule:
    """The first level that says a thing decides it."""
    every = [row for rows in levels for row in rows]
    # A row with no headway gives the hours of the whole day, and so does a line's only row.
    days = [row for rows in levels for row in rows if row.headway is None or len(rows) == 1]
    start, end = _first(days, "start"), _first(days, "end")
    guessed = set() if start is not None and end is not None else {assumed.HOURS}
    start = first_departure if start is None else int(start)
    day = start, round(start + HOUR * usual.hours) if end is None else int(end)
    rows = next((rows for rows in levels if _first(rows, "headway")), [])
    timed = [row for row in rows if row.headway] or [ServiceRow(headway=usual.headway)]
    if not any(None in row[:2] for row in timed):
        guessed.clear()
    spells: list[Spell] = []
    # Rows for some hours lie over those for the whole day, and later ones over earlier.
    for row in sorted(timed, key=lambda row: row[:2] != (None, None)):
        first, last = (own if own is not None else other for own, other in zip(row[:2], day))
        new = Spell(first, last + DAY * (last <= first), round(60 * (row.headway or 0)))
        spells = [part for old in spells for part in _outside(old, new)] + [new]
    service = _running(way, every, usual)
    guessed |= {
        word
        for word, is_so in ((assumed.HEADWAY, not rows), (assumed.SPEED, service is usual))
        if is_so
    }
    return Schedule(sorted(spells), service, frozenset(guessed))


def _outside(old: Spell, new: Spell) -> list[Spell]:
    parts = old._replace(end=min(old.end, new.start)), old._replace(start=max(old.start, new.end))
    return [part for part in parts if part.start < part.end]


def _running(way: GivenWay, rows: list[ServiceRow], usual: Service) -> Service:
    """Returns the speed and the dwell at which a way takes as long as it is said to."""
    row = next((row for row in rows if row.speed or row.minutes), None)
    if row is None:
        return usual
    if not row.minutes:
        return replace(usual, speed=row.speed or usual.speed)
    seconds, stops = 60 * row.minutes, len(way.stops) - 2
    dwell = min(usual.dwell, MOST_STANDING * seconds / max(stops, 1))
    return replace(usual, speed=3.6 * way.metres.sum() / (seconds - dwell * stops), dwell=dwell)
