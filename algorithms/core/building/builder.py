"""From given ways to the rows of a feed."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Callable

import numpy as np

from ..feedback import Caveat, Feedback
from ..gtfs import assumed
from ..gtfs.publisher import Publisher
from ..gtfs.saving import Row, one_line
from ..gtfs.timing import clock
from ..network.export import ONLY_ID, save_rows, trip_row
from ..network.feed_rows import call_rows, frequency_row, route_row, shape_rows, stop_row
from ..network.running_times import at_speed
from ..network.service import Service
from ..network.shapes import joined
from ..planning.returns.calls import StandingStops
from ..planning.standing import Standing
from ..polylines import is_loop
from ..stops import Stops
from ..text import listing, sentences, tr
from .driving import Driving
from .given import GivenLine, GivenWay
from .joining import every_call, joined_stops
from .pairing import lines_of
from .schedules import Schedule, ServiceTable, schedules_of


@dataclass
class BuiltFeed:
    """A built feed has its lines, a schedule for each way, and their stops, each once."""

    lines: list[GivenLine]
    schedules: dict[GivenWay, Schedule]
    stops: Stops
    calls: dict[GivenWay, np.ndarray]  # rows of the stops

    def assumed(self, line: GivenLine) -> frozenset[str]:
        own = (way.assumed | self.schedules[way].assumed for way in line.every_way)
        return frozenset().union(*own)

    def write(
        self,
        path: str,
        publisher: Publisher,
        to_lonlat: Callable[[np.ndarray], np.ndarray],
        feedback: Feedback,
    ) -> None:
        stops = zip(map(one_line, self.stops.ids), self.stops.names, to_lonlat(self.stops.xy))
        rows = [("stops", stop_row(*each)) for each in stops]
        for number, line in enumerate(self.lines, 1):
            feedback.check()
            rows += self._rows(number, line, to_lonlat)
        save_rows(path, publisher, rows, compressed=True)

    def _rows(
        self, number: int, line: GivenLine, to_lonlat: Callable[[np.ndarray], np.ndarray]
    ) -> Iterator[tuple[str, Row]]:
        route = route_row(line.line_id, ONLY_ID, line.name)
        ends = self.stops.take(self.calls[line.every_way[0]][[0, -1]]).names
        if all(ends):
            route.setdefault("route_long_name", " – ".join(dict.fromkeys(ends)))
        yield "routes", route | {assumed.COLUMN: " ".join(sorted(self.assumed(line)))}
        for direction, ways in enumerate(line.ways):
            for branch, way in enumerate(ways, 1):
                key, calls = f"{number}-{direction}-{branch}", self.calls[way]
                spells, service, _ = self.schedules[way]
                shape = "" if way.shape is None else key
                yield trip_row(line.line_id, key, self.stops.names[calls[-1]], direction, shape)
                timing = at_speed(calls.tolist(), way.metres, service)
                for row in call_rows(key, spells[0].start, timing, self.stops.ids):
                    yield "stop_times", row | {"timepoint": 0}
                for spell in spells:
                    yield "frequencies", frequency_row(key, *spell) | {"exact_times": 0}
                if way.shape is not None:
                    yield from (
                        ("shapes", row) for row in shape_rows(key, joined([to_lonlat(way.shape)]))
                    )


def build_feed(
    ways: list[GivenWay],
    driving: Driving,
    table: ServiceTable | None,
    usual: Service,
    first_departure: int,
    feedback: Feedback,
    *,
    makes_returns: bool,
) -> BuiltFeed:
    lines = lines_of(ways, feedback)
    ways = [way for line in lines for way in line.every_way]
    for done, way in enumerate(ways):
        feedback.progress(0.7 * done / len(ways))
        driving.drive(way)
    lone = [line for line in lines if not (line.ways[1] or _is_a_loop(line.ways[0][0].stops))]
    if lone and makes_returns:
        every, facing = every_call(ways, feedback)
        standing = StandingStops(every, Standing.of(every.xy, facing))
        for done, line in enumerate(lone):
            feedback.progress(0.7 + 0.2 * done / len(lone))
            line.ways[1].extend(driving.way_back(way, standing) for way in line.ways[0])
    driving.warn()
    ways = [way for line in lines for way in line.every_way]
    stops, calls = joined_stops(ways, feedback)
    schedules = [
        each for line in lines for each in schedules_of(line, table, usual, first_departure)
    ]
    if table:
        table.warn_of_unused(feedback)
    feed = BuiltFeed(lines, dict(zip(ways, schedules)), stops, dict(zip(ways, calls)))
    _warn_of_assumed(feed, usual, first_departure, feedback)
    return feed


def _is_a_loop(stops: Stops) -> bool:
    return is_loop(stops.xy) or stops.names[0] == stops.names[-1] != ""


def _warn_of_assumed(
    feed: BuiltFeed, usual: Service, first_departure: int, feedback: Feedback
) -> None:
    wording = {
        assumed.HEADWAY: tr("Lines on which a bus every {headway:g} minutes is assumed: {lines}."),
        assumed.HOURS: tr("Lines on which {hours:g} hours from {start} are assumed: {lines}."),
        assumed.SPEED: tr("Lines on which {speed:g} km/h between stops is assumed: {lines}."),
    }
    words = {"headway": usual.headway, "hours": usual.hours, "speed": usual.speed}
    for word, text in wording.items():
        if names := [line.name for line in feed.lines if word in feed.assumed(line)]:
            lines = tr("{count} ({names})").format(count=len(names), names=listing(names))
            said = text.format(lines=lines, start=clock(first_departure), **words)
            feedback.warn(Caveat(sentences(said, tr("Give their own in SERVICE."))))
    if names := [line.name for line in feed.lines if max(map(len, line.ways)) > 1]:
        text = tr(
            "Lines with branches, which share any headway of the whole line: {count} ({names})."
        )
        feedback.warn(text.format(count=len(names), names=listing(names)))
