"""A scenario: the rows of a table of edits, in groups that are each on or off."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from itertools import groupby
from typing import Any, NamedTuple

from ..proposals.edit_table import COLUMNS, NOTES, Row


class Change(NamedTuple):
    """A change is one group of edits, which is made whole or not at all."""

    group: int
    rows: list[Row]
    is_on: bool
    is_own: bool  # it was made by hand, and not by a design

    @property
    def notes(self) -> list[str]:
        return [row["note"] for row in self.rows if row.get("note")]

    @property
    def gain(self) -> float | None:
        """Returns the percent of today's access that a design measured it to add, if it did."""
        return self.rows[0].get("gain")

    @property
    def hours(self) -> float | None:
        return self.rows[0].get("hours")


@dataclass(frozen=True)
class Scenario:
    """A scenario is a list of changes to today's network. Each method returns another."""

    changes: tuple[Change, ...] = ()
    design: int = 0  # the PathIndex of the design that it began as; 0 for today's network

    @classmethod
    def of_design(cls, number: int, rows: Iterable[Row]) -> Scenario:
        groups = groupby(rows, lambda row: int(row["group"]))
        return cls(tuple(Change(group, list(own), True, False) for group, own in groups), number)

    @property
    def rows(self) -> list[Row]:
        """Returns those of the changes that are on, in order."""
        return [row for change in self.changes if change.is_on for row in change.rows]

    def plus(self, rows: Sequence[Row]) -> Scenario:
        """Adds a change that was made by hand."""
        group = 1 + max((each.group for each in self.changes), default=0)
        change = Change(group, [{**row, "group": group} for row in rows], True, True)
        return replace(self, changes=(*self.changes, change))

    def ticked(self, group: int, *, is_on: bool) -> Scenario:
        changes = (
            each._replace(is_on=is_on) if each.group == group else each for each in self.changes
        )
        return replace(self, changes=tuple(changes))

    def with_own_changes_of(self, other: Scenario, lines: Iterable[str]) -> Scenario:
        """Adds what another's planner did by hand to some lines."""
        scenario, kept = self, set(lines)
        for change in other.changes:
            if change.is_own and change.is_on and {row["line"] for row in change.rows} <= kept:
                scenario = scenario.plus(change.rows)
        return scenario

    def stored(self) -> dict[str, Any]:
        """Returns it as plain values. These are a stored format."""
        return {"design": self.design, "changes": [each._asdict() for each in self.changes]}

    @classmethod
    def restored(cls, stored: dict[str, Any]) -> Scenario:
        changes = (
            Change(
                int(each["group"]),
                [checked_row(row) for row in each["rows"]],
                bool(each["is_on"]),
                bool(each["is_own"]),
            )
            for each in stored["changes"]
        )
        return cls(tuple(each for each in changes if each.rows), int(stored["design"]))


def checked_row(stored: dict[str, Any]) -> Row:
    """Returns a stored row with each cell of its own type. A damaged one raises an error."""
    kinds = {"group": int, "gain": float, "hours": float}
    cells = ((name, stored.get(name)) for name in (*COLUMNS, *NOTES))
    row = {name: kinds.get(name, str)(cell) for name, cell in cells if cell is not None}
    return row | {"line": str(stored["line"]), "group": int(stored["group"])}
