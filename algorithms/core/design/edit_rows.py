"""A design's changes as rows of the table of edits, from which its network is then built."""

from __future__ import annotations

from collections.abc import Iterable
from itertools import count

from ..errors import UserError
from ..feedback import Feedback
from ..gtfs.lookup import find_routes
from ..gtfs.timing import clock
from ..network.edits import SetHeadway
from ..network.network import Network
from ..network.shapes import DECIMALS
from ..proposals.edit_table import COLUMNS, EditTable
from ..tables.table import Table
from ..text import tr
from .ground import Ground
from .plans import NEW, Draft, Drafter

Row = dict[str, str]


class EditRows:
    """Edit rows are written for the changed lines of one design. New lines get the next numbers."""

    def __init__(self, ground: Ground, drafter: Drafter, drafts: dict[str, Draft]) -> None:
        self._ground, self._drafter, feed = ground, drafter, ground.today.day.feed
        taken = {name for route in feed.routes for name in (route.route_id, route.short_name)}
        numbers = [int(r.short_name) for r in feed.routes if r.short_name.isdecimal()]
        values = {int(name) for name in taken if name.isdecimal()}
        free = (
            str(number) for number in count(max(numbers, default=0) + 1) if number not in values
        )
        self.names = {
            key: next(free) if key.startswith(NEW) else each.line.name
            for key, each in drafts.items()
        }

    def of(self, draft: Draft) -> list[Row]:
        plan, rows = draft.plan, []
        if plan.moves_stops and not plan.line_id.startswith(NEW):
            rows.append({"action": "remove"})
        if plan.route:
            ways = (">".join(map(self._stop, calls)) for calls in self._drafter.calls(plan.route))
            rows.append({"action": "stops", **dict(zip(("out", "back"), ways))})
        rows += map(_headway_row, draft.timetable)
        return [row | {"line": self._line(plan.line_id)} for row in rows]

    def network(self, drafts: Iterable[Draft], feedback: Feedback) -> Network:
        """Returns today's network with some lines changed, just as Edit a network makes it."""
        ground, rows = self._ground, [row for each in drafts for row in self.of(each)]
        columns = {name: [row.get(name) for row in rows] for name in COLUMNS}
        table = Table(tr("Table of edits"), columns, list(range(2, len(rows) + 2)))
        edits = EditTable(table, ground.area, ground.plane, ground.service)
        return edits.applied(ground.meter.today[0], feedback)

    def _line(self, line_id: str) -> str:
        """Returns its public name, unless that could be taken for another line's."""
        name, said = self.names[line_id], Feedback()
        if line_id.startswith(NEW):
            return name
        try:
            found = find_routes(self._ground.today.day.feed, name, said)
        except UserError:
            return line_id
        return name if found[0].line_id == line_id and not said.warnings else line_id

    def _stop(self, row: int) -> str:
        stops = self._ground.today.stops
        if row < self._ground.first_new:
            return stops.ids[row]
        return " ".join(f"{degrees:.{DECIMALS}f}" for degrees in stops.lonlat[row])


def _headway_row(edit: SetHeadway) -> Row:
    times = zip(("start", "end", "out_at", "back_at"), (*edit.hours, *edit.at))
    cells = {name: clock(time) for name, time in times if time is not None}
    return {"action": "headway", "headway": f"{edit.minutes:g}", **cells}
