"""A design's changes as rows of the table of edits, from which its network is then built."""

from __future__ import annotations

from collections.abc import Iterable

from ..feedback import Feedback
from ..gtfs.timing import clock
from ..network.edits import SetHeadway
from ..network.network import Network
from ..proposals.edit_cells import free_numbers, line_cell, stop_cell
from ..proposals.edit_table import EditTable, Row
from .ground import Ground
from .plans import NEW, Draft, Drafter


class EditRows:
    """Edit rows are written for the changed lines of one design. New lines get the next numbers."""

    def __init__(self, ground: Ground, drafter: Drafter, drafts: dict[str, Draft]) -> None:
        self._ground, self._drafter, free = ground, drafter, free_numbers(ground.today.day.feed)
        self.names = {
            key: next(free) if key.startswith(NEW) else each.line.name
            for key, each in drafts.items()
        }

    def of(self, draft: Draft) -> list[Row]:
        plan, today, rows = draft.plan, self._ground.today, []
        is_new = plan.line_id.startswith(NEW)
        if plan.moves_stops and not is_new:
            rows.append({"action": "remove"})
        if plan.route:
            ways = (
                ">".join(stop_cell(today, row) for row in calls)
                for calls in self._drafter.calls(plan.route)
            )
            rows.append({"action": "stops", **dict(zip(("out", "back"), ways))})
        rows += map(_headway_row, draft.timetable)
        line = self.names[plan.line_id] if is_new else line_cell(today.day, draft.line)
        return [row | {"line": line} for row in rows]

    def network(self, drafts: Iterable[Draft], feedback: Feedback) -> Network:
        """Returns today's network with some lines changed, just as Edit a network makes it."""
        ground, rows = self._ground, [row for each in drafts for row in self.of(each)]
        edits = EditTable.of_rows(rows, ground.area, ground.plane, ground.service)
        return edits.applied(ground.meter.today[0], feedback)


def _headway_row(edit: SetHeadway) -> Row:
    times = zip(("start", "end", "out_at", "back_at"), (*edit.hours, *edit.at))
    cells = {name: clock(time) for name, time in times if time is not None}
    return {"action": "headway", "headway": f"{edit.minutes:g}", **cells}
