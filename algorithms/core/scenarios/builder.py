"""Makes the networks of one scenario after another, redoing only the lines that differ."""

from __future__ import annotations

from collections import defaultdict
from dataclasses import replace
from typing import Callable

from ..feedback import Feedback
from ..network.network import Network
from ..network.trips import Line
from ..proposals.edit_table import COLUMNS, EditTable, Row
from .scenario import Scenario

_MOST_REMEMBERED = 1000  # versions of lines

_Steps = tuple[tuple[tuple[str, ...], ...], ...]  # one line's rows in each change, as cells


class Builder:
    """A builder applies scenarios to today's network. ``table_of`` makes rows into edits.

    An edit reads only its own line and today's legs, so each line is built by itself.
    """

    def __init__(self, today: Network, table_of: Callable[[list[Row]], EditTable]) -> None:
        self._today, self._table_of = today, table_of
        self._stops = today.stops  # with all that any scenario has added, so that rows stay put
        self._built: dict[_Steps, tuple[dict[str, Line], list[str]]] = {}

    def network(self, scenario: Scenario, feedback: Feedback) -> Network:
        if len(self._built) > _MOST_REMEMBERED:
            self._built.clear()
        lines = dict(self._today.lines)
        for steps in _by_line(scenario):
            changed, warnings = self._after(steps, feedback)
            lines |= changed
            feedback.repeat(warnings)
        return replace(self._today, stops=self._stops, lines=lines)

    def _after(self, steps: _Steps, feedback: Feedback) -> tuple[dict[str, Line], list[str]]:
        """Returns the line that some steps leave, by its id, and their warnings."""
        if not steps:
            return {}, []
        if steps not in self._built:
            (before, warnings), said = self._after(steps[:-1], feedback), feedback.muted()
            start = replace(self._today, stops=self._stops, lines=self._today.lines | before)
            rows = [dict(zip(COLUMNS, cells)) for cells in steps[-1]]
            end = self._table_of(rows).applied(start, said)
            self._stops = end.stops
            changed = {k: line for k, line in end.lines.items() if line is not start.lines.get(k)}
            self._built[steps] = before | changed, warnings + said.warnings
        return self._built[steps]


def _by_line(scenario: Scenario) -> list[_Steps]:
    found: dict[str, dict[int, list[tuple[str, ...]]]] = defaultdict(lambda: defaultdict(list))
    for row in scenario.rows:
        found[row["line"]][row["group"]].append(tuple(row.get(name, "") for name in COLUMNS))
    return [tuple(map(tuple, groups.values())) for groups in found.values()]
