"""Reads the table of edits, a row at a time, and makes each in a network."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from ..errors import UserError
from ..feedback import Caveat, Feedback
from ..gtfs.geodesy import metres
from ..gtfs.lookup import UnknownRouteError, find_routes
from ..gtfs.timing import DAY
from ..network.days import not_running
from ..network.edits import Edit, Hours, Remove, SetHeadway, SpeedUp, apply
from ..network.network import Network
from ..network.rerouting import Reroute
from ..network.service import Service
from ..network.trips import Line
from ..plane import MapPlane
from ..planning.study_area import StudyArea
from ..stops import ARROW, Stops, route_ids, unused
from ..tables.table import Table
from ..tables.times import clock_seconds
from ..text import listing, tr
from .proposer import Proposer

_ACTIONS = ("remove", "headway", "stops", "speed")
_ANCHORS = ("out_at", "back_at")
COLUMNS = ("action", "line", "start", "end", "headway", "out", "back", "percent", *_ANCHORS)
NOTES = ("group", "gain", "hours", "note")  # what a design says of its edits, which changes nothing
Row = dict[str, Any]  # the cells of one edit, by column
_TAKES = {
    "remove": (),
    "headway": ("headway", *_ANCHORS),
    "stops": ("out", "back", "headway", *_ANCHORS),
    "speed": ("percent", "out", "back"),
}
_PLACE = re.compile(r"([-+]?\d+[.,]\d+)\s+([-+]?\d+[.,]\d+)")
_FAR_FROM_THE_FEED = 50_000.0  # metres from any stop, beyond which a place is surely mistyped


class EditTable:
    """An edit table holds one edit a row, each made in the network that those above leave."""

    def __init__(self, table: Table, area: StudyArea, plane: MapPlane, service: Service) -> None:
        self._table, self._area, self._plane, self._service = table, area, plane, service
        for name in ("action", "line"):
            if table.named(name) is None:
                text = tr('"{layer}" has no field "{name}". Its fields are: {fields}.')
                raise UserError(text.format(layer=table.name, name=name, fields=table.field_list()))

    @classmethod
    def of_rows(
        cls, rows: Sequence[Row], area: StudyArea, plane: MapPlane, service: Service
    ) -> EditTable:
        columns = {name: [row.get(name) for row in rows] for name in COLUMNS}
        table = Table(tr("Table of edits"), columns, list(range(2, len(rows) + 2)))
        return cls(table, area, plane, service)

    def applied(self, network: Network, feedback: Feedback) -> Network:
        table, added = self._table, {}
        self._check_other_fields(feedback)
        columns = {name: table.texts_or_blanks(name) for name in COLUMNS}
        for index in range(len(table)):
            feedback.progress(index / len(table))
            cells = {name: column[index] for name, column in columns.items()}
            if not any(cells.values()):
                continue
            where, said = f'"{table.name}", {table.place(index)}', feedback.muted()
            try:
                row = _Row(cells, network, said)
                network = apply(network, self._edits(row), said)
            except UserError as error:
                raise UserError(_about(where, str(error))) from error
            for text in said.warnings:
                feedback.warn(type(text)(_about(where, text)))
            for key in network.lines.keys() - row.network.lines.keys():
                added[key] = where
            added = {key: place for key, place in added.items() if not network.lines[key].trips}
        for key, where in added.items():
            text = tr(
                'Line {name} is new, and has no trips. Give it a "headway", in its own row or in '
                "a later one."
            )
            raise UserError(_about(where, text.format(name=network.lines[key].name)))
        return network

    def _check_other_fields(self, feedback: Feedback) -> None:
        """Names the fields that hold something and are not read, as a row then means less."""
        table, read = self._table, {self._table.named(name) for name in (*COLUMNS, *NOTES, "fid")}
        unread = [name for name in table.columns if name not in read and any(table.texts(name))]
        words = {"layer": table.name, "fields": listing(COLUMNS, len(COLUMNS))}
        times = [name for name in unread if {*map(clock_seconds, table.texts(name))} - {None}]
        if times and not (table.named("start") and table.named("end")):
            text = tr('"{layer}" has times in {names}. Name those fields "start" and "end".')
            raise UserError(text.format(names=listing(times), **words))
        if unread:
            text = tr('Fields of "{layer}" that are not read: {names}. An edit has only {fields}.')
            feedback.warn(Caveat(text.format(names=listing(unread), **words)))

    def _edits(self, row: _Row) -> list[Edit]:
        action, hours = row.action(), row.hours()
        if action == "stops":
            return self._rerouting(row, hours)
        line = row.line()
        if action == "headway":
            return [row.set_headway(line.line_id, hours)]
        if not any(map(hours.hold, line.trips)):
            row.feedback.warn(_changes_nothing(line))
        if action == "remove":
            return [Remove(line.line_id, hours)]
        return [row.speed_up(line, hours)]

    def _rerouting(self, row: _Row, hours: Hours) -> list[Edit]:
        network, name, line = row.network, row.cells["line"], row.line_if_any()
        out, back = (row.stops(column, self._plane) for column in ("out", "back"))
        if not (out or (back and line and line.trips)):
            raise UserError(tr('"out" is empty. List the stops in order, as A>B>C.'))
        line_id = line.line_id if line else network.line_id_for(name)
        ways = Proposer(self._area, self._plane, network, line_id, row.feedback).of_stops(out, back)
        edits: list[Edit] = [
            Reroute(line_id, ways, self._service, hours=hours, name=name, adds_return=bool(back))
        ]
        if any(row.cells[name] for name in _TAKES["headway"]):
            edits.append(row.set_headway(line_id, hours))
        if line is None:
            row.feedback.warn(tr("The feed has no line {name}, so it is added.").format(name=name))
        elif line.trips and not any(map(hours.hold, line.trips)):
            row.feedback.warn(_changes_nothing(line))
        return edits


@dataclass
class _Row:
    """A row is the text of one edit, and the network that its names refer to."""

    cells: dict[str, str]
    network: Network
    feedback: Feedback

    def action(self) -> str:
        action = self.cells["action"].lower()
        if action not in _ACTIONS:
            text = tr('"{action}" is not an action. Write one of these: {actions}.')
            raise UserError(text.format(action=self.cells["action"], actions=listing(_ACTIONS)))
        for name in COLUMNS[4:]:
            if self.cells[name] and name not in _TAKES[action]:
                text = tr('"{action}" takes no "{name}". Clear that cell, or give it its own row.')
                raise UserError(text.format(action=action, name=name))
        return action

    def line(self) -> Line:
        return self.line_if_any() or self._line_of_the_feed()

    def line_if_any(self) -> Line | None:
        name, network = self.cells["line"], self.network
        if not name:
            raise UserError(tr('"line" is empty. Give the number, name or id of a line.'))
        for line in network.lines.values():
            if line.line_id not in network.day.lines and line.name.casefold() == name.casefold():
                return line
        try:
            return self._line_of_the_feed()
        except UnknownRouteError:
            return None

    def _line_of_the_feed(self) -> Line:
        day = self.network.day
        named = find_routes(day.feed, self.cells["line"], self.feedback)
        line_id = named[0].line_id
        routes = [route.route_id for route in day.feed.routes if route.line_id == line_id]
        if len(routes) > len(named):
            text = tr("Routes {ids} are all line {name}, so the edit holds for them all.")
            self.feedback.warn(text.format(ids=listing(routes), name=named[0].name))
        if line_id not in self.network.lines:
            raise not_running([day.feed], day.date, line_id)
        return self.network.lines[line_id]

    def hours(self) -> Hours:
        start, end = self._clock("start"), self._clock("end")
        if start is not None and end is not None and end <= start:
            # From 22:00 to 02:00 is plain. From 09:00 to 07:00 is more likely a slip.
            if end + DAY - start > DAY / 2:
                text = tr('"end" is not after "start". Past midnight, write a time such as 25:30.')
                raise UserError(text)
            end += DAY
        return Hours(start, end)

    def _clock(self, name: str) -> int | None:
        if not self.cells[name]:
            return None
        if (time := clock_seconds(self.cells[name])) is not None:
            return time
        text = tr(
            '"{name}" is "{value}", which is not a time. Write it as 07:30, or leave it empty.'
        )
        raise UserError(text.format(name=name, value=self.cells[name]))

    def number(self, name: str) -> float:
        found = re.fullmatch(r"(-?\d+(?:[.,]\d+)?)\s*(%|min)?", self.cells[name])
        if not found or found[2] not in (None, "%" if name == "percent" else "min"):
            text = tr('"{name}" is "{value}". Write a number, such as 15.')
            raise UserError(text.format(name=name, value=self.cells[name]))
        return float(found[1].replace(",", "."))

    def set_headway(self, line_id: str, hours: Hours) -> SetHeadway:
        out, back = map(self._clock, _ANCHORS)
        return SetHeadway(line_id, self.number("headway"), hours, (out, back))

    def speed_up(self, line: Line, hours: Hours) -> SpeedUp:
        percent, between = self.number("percent"), []
        if not -100 <= percent < 100:
            raise UserError(tr('"percent" must be below 100. For a tenth quicker, write 10.'))
        if 0 < abs(percent) < 1:
            text = tr('"percent" is {value:g}, which is next to nothing. For a tenth, write 10.')
            self.feedback.warn(Caveat(text.format(value=percent)))
        for name in filter(self.cells.get, ("out", "back")):
            keys = self._keys(name)
            if len(keys) != 2:
                text = tr('With "speed", "{name}" holds two stops, as A>B, or is empty.')
                raise UserError(text.format(name=name))
            between.append((self._stop_row(keys[0]), self._stop_row(keys[1])))
            if not any(map(SpeedUp(line.line_id, percent, (between[-1],)).stretches, line.trips)):
                text = tr("No trip of line {name} goes from {start} to {end}. Check their order.")
                raise UserError(text.format(name=line.name, start=keys[0], end=keys[1]))
        return SpeedUp(line.line_id, percent, tuple(between), hours)

    def stops(self, name: str, plane: MapPlane) -> Stops | None:
        keys, known = self._keys(name), self.network.stops
        if not keys:
            return None
        if len(keys) < 2:
            raise UserError(tr('"{name}" has one stop. List them all, as A>B>C.').format(name=name))
        ids: list[str] = []
        names, lonlat = [], []
        for key, before in zip(keys, [None, *keys]):
            if key == before:
                text = tr('"{name}" has stop {stop} twice running. Remove one.')
                raise UserError(text.format(name=name, stop=key))
            if key not in known.row_of and (place := _PLACE.fullmatch(key)):
                lonlat.append(
                    self._place(key, [float(n.replace(",", ".")) for n in place.groups()])
                )
                ids.append(unused("new", {*known.row_of, *ids}))
                names.append(tr("New stop"))
            else:
                row = self._stop_row(key)
                lonlat.append(known.lonlat[row])
                ids.append(key)
                names.append(known.names[row])
        return Stops(ids, names, plane.from_lonlat(np.array(lonlat)), layer=self.cells["line"])

    def _keys(self, name: str) -> list[str]:
        """Splits a cell at each ">", or at each arrow as in a route's own field."""
        cell = self.cells[name]
        if not cell:
            return []
        return route_ids(
            cell, self.network.stops.row_of, ARROW if cell.count(ARROW) == cell.count(">") else ">"
        )

    def _stop_row(self, key: str) -> int:
        stops, feed = self.network.stops, self.network.day.feed
        if inside := [feed.stop_ids[row] for row in feed.stations.stops.get(key, ())]:
            text = tr("{stop} is a station. Give one of its stops: {stops}.")
            raise UserError(text.format(stop=key, stops=listing(inside)))
        if key not in stops.row_of:
            text = tr(
                'The feed has no stop "{stop}". Give a stop_id of stops.txt, or a new stop as '
                "longitude and latitude, such as -8.6110 41.1496."
            )
            raise UserError(text.format(stop=key))
        return stops.row_of[key]

    def _place(self, key: str, place: list[float]) -> np.ndarray:
        lonlat = np.array(place)
        if abs(lonlat[1]) > 90 or not (
            metres(self.network.stops.lonlat, lonlat).min() <= _FAR_FROM_THE_FEED
        ):
            text = tr('The new stop "{stop}" is far from the feed\'s. Write its longitude first.')
            raise UserError(text.format(stop=key))
        return lonlat


def _changes_nothing(line: Line) -> Caveat:
    text = tr("No trip of line {name} starts in those hours, so nothing changes.")
    return Caveat(text.format(name=line.name))


def _about(where: str, text: str) -> str:
    return tr("{place}: {message}").format(place=where, message=text)
