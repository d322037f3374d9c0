"""The columns of a table that say which line a row is of, and how that line runs."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Collection
from typing import Any, Callable

from ..errors import UserError
from ..gtfs.timing import DAY
from ..tables.cells import is_missing
from ..tables.table import Table
from ..tables.times import clock_seconds
from ..text import tr
from .given import Label, ServiceRow

_AMOUNT = re.compile(r"(\d+(?:[.,]\d+)?)\s*(?:min\w*\.?|分钟?|km/h|公里/小时|s)?", re.IGNORECASE)
_DIGITS = re.compile(r"(\d{1,2})([0-5]\d)")  # as 0630
_RANGE = re.compile(r"\s*(?:[-–—~]+|至|to)\s*")
_SHORTEST_HEADWAY, _LONGEST_HEADWAY = 0.5, 24 * 60  # minutes


def label_fields(
    table: Table, chosen: str = "", but: Collection[str | None] = ()
) -> list[str | None]:
    """Returns the field of each part of a label. Failing others, "name" is the line's."""
    name, key = table.find("line_name", chosen), table.find("line_id")
    if not (name or key) and (plain := table.find("name")) not in but:
        name = plain
    return [name, key, table.find("direction"), table.find("pattern")]


def labels_of(table: Table, fields: list[str | None]) -> list[Label]:
    columns = (table.texts(field) if field else [""] * len(table) for field in fields)
    return [Label(*cells) for cells in zip(*columns)]


class ServiceColumns:
    """Service columns read the headway, the hours and the speed in a table's rows."""

    def __init__(self, table: Table) -> None:
        roles = "start", "end", "hours", "headway", "speed", "minutes"
        self._table, self._fields = table, {role: table.find(role) for role in roles}
        self._cells = {role: table.texts(field) for role, field in self._fields.items() if field}

    @property
    def has_any(self) -> bool:
        return bool(self._cells)

    def row(self, index: int) -> ServiceRow:
        start, end = (self._read(role, index, time_of_day, "06:30") for role in ("start", "end"))
        if hours := self._read("hours", index, hours_in, "06:30-22:00"):
            start, end = hours
        headway, speed, minutes = (
            self._read(role, index, read, example)
            for role, read, example in (
                ("headway", self._headway, "10"),
                ("speed", _amount, "20"),
                ("minutes", minutes_in, "45"),
            )
        )
        return ServiceRow(start, end, headway, speed, minutes)

    def _headway(self, text: str) -> float | None:
        in_seconds = re.search(r"sec|秒|\(s\)", self._fields["headway"] or "", re.IGNORECASE)
        minutes = (minutes_in(text) or 0) / (60 if in_seconds else 1)
        return minutes if _SHORTEST_HEADWAY <= minutes <= _LONGEST_HEADWAY else None

    def _read(self, role: str, index: int, read: Callable[[str], Any], example: str) -> Any:
        text = self._cells[role][index] if role in self._cells else ""
        if is_missing(text.strip("[]")):
            return None
        if (value := read(unicodedata.normalize("NFKC", text))) is None:
            problem = tr(
                "{table}, field “{field}”, {place}: “{value}” cannot be read. Write it as "
                "{example}, or leave it empty."
            )
            where = {"table": self._table.name, "place": self._table.place(index)}
            raise UserError(
                problem.format(field=self._fields[role], value=text[:40], example=example, **where)
            )
        return value


def time_of_day(text: str) -> int | None:
    found = _DIGITS.fullmatch(text)
    return clock_seconds(f"{found[1]}:{found[2]}" if found else text)


def hours_in(text: str) -> tuple[int, int] | None:
    """Returns the start and the end of a range such as 06:30-22:00."""
    start, end, *more = *map(time_of_day, _RANGE.split(text)), None
    if start is None or end is None or len(more) != 1:
        return None
    return start, end + DAY * (end <= start)


def minutes_in(text: str) -> float | None:
    """Returns those of a number, or of hours and minutes such as 00:15."""
    seconds = clock_seconds(text)
    return _amount(text) if seconds is None else seconds / 60 or None


def _amount(text: str) -> float | None:
    found = _AMOUNT.fullmatch(text)
    return float(found[1].replace(",", ".")) or None if found else None
