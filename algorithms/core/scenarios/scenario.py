"""A scenario: the rows of a table of edits, in groups that are each on or off."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Sequence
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
    needs: tuple[int, ...] = ()  # the groups that drew the route which it was made on

    @property
    def lines(self) -> set[str]:
        return {row["line"] for row in self.rows}

    @property
    def redrawn(self) -> set[str]:
        return {row["line"] for row in self.rows if row.get("action") == "stops"}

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

    def plus(self, rows: Sequence[Row], todays: Collection[str]) -> Scenario:
        """Adds a change that was made by hand. ``todays`` are today's lines, as edits name them."""
        change = Change(0, list(rows), True, True)
        drawn = change.redrawn | (change.lines - set(todays))
        needs = tuple(each.group for each in self.changes if each.is_on and each.redrawn & drawn)
        return self._with(change._replace(needs=needs))

    def ticked(self, group: int, *, is_on: bool) -> Scenario:
        """Turns a change on with those that it needs, or off with those that need it.

        An edit lists all of a line's stops, so two that were made apart cannot both be on.
        """
        by_group = {each.group: each for each in self.changes}
        on = {group, *by_group[group].needs} & by_group.keys() if is_on else set()
        off = {group} - on | {
            each.group
            for each in self.changes
            for other in map(by_group.__getitem__, on)
            if each.redrawn & other.redrawn and not (each.group in on or other.group in each.needs)
        }
        changes = []
        for each in self.changes:
            if off.intersection(each.needs):
                off.add(each.group)
            is_wanted = each.is_on or each.group in on
            changes.append(each._replace(is_on=is_wanted and each.group not in off))
        return replace(self, changes=tuple(changes))

    def with_own_changes_of(self, other: Scenario, kept: Collection[str] = ()) -> Scenario:
        """Adds what another's planner did by hand, so that it is not lost.

        It is off, unless it is to the ``kept`` lines and needs nothing of the other's design.
        """
        scenario = self
        groups: dict[int, int] = {}  # each change's number here, by its number there
        for change in (each for each in other.changes if each.is_own):
            needs = tuple(groups[each] for each in change.needs if each in groups)
            is_on = change.is_on and change.lines <= set(kept) and len(needs) == len(change.needs)
            scenario = scenario._with(change._replace(is_on=is_on, needs=needs))
            groups[change.group] = scenario.changes[-1].group
        return scenario

    def _with(self, change: Change) -> Scenario:
        group = 1 + max((each.group for each in self.changes), default=0)
        rows = [{**row, "group": group} for row in change.rows]
        return replace(self, changes=(*self.changes, change._replace(group=group, rows=rows)))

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
                tuple(map(int, each["needs"])),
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
