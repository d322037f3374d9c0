"""The network: every line and trip of one day, as it runs or as it would."""

from __future__ import annotations

import datetime
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from ..feedback import Caveat, Feedback
from ..gtfs.clocks import zone_named
from ..gtfs.feed import Feed
from ..stops import unused
from ..text import tr
from .days import busy_day
from .service_day import ServiceDay
from .stop_list import StopList
from .trips import Line, Trip

_DAYS_AROUND = (-2, -1, 0, 1)  # a trip's clock may pass 48:00, and a late journey ends tomorrow


@dataclass(frozen=True, eq=False)
class Network:
    """A network is the lines of one day with their trips. An edit makes another, and keeps this."""

    day: ServiceDay
    stops: StopList  # the feed's, and then any that edits have added
    lines: dict[str, Line]  # by id

    @classmethod
    def of(
        cls, feed: Feed, date: datetime.date | None, feedback: Feedback, zone: str = ""
    ) -> Network:
        day = ServiceDay(feed, date, feedback, zone)
        return cls(day, StopList(feed.stop_ids, feed.stop_names, feed.lonlat), day.lines)

    @property
    def trips(self) -> list[Trip]:
        return [trip for line in self.lines.values() for trip in line.trips]

    @cached_property
    def served(self) -> np.ndarray:
        """Returns the rows of the stops at which some trip calls."""
        return stops_of(self.trips)

    def line_id_for(self, name: str) -> str:
        """Returns an id for a new line, which no route of the feed has."""
        return unused(name, {*self.lines, *(route.route_id for route in self.day.feed.routes)})

    def with_line(self, line: Line) -> Network:
        """Returns this network with one more line, or with it in place of that of the same id."""
        return replace(self, lines=self.lines | {line.line_id: line})

    def trips_around(
        self, line_id: str = "", between: tuple[float, float] = (-np.inf, np.inf)
    ) -> Iterator[tuple[Trip, int]]:
        """Yields the trips of its day and the days beside it, with the seconds to each one's day.

        Given a line, they are that line's alone. A line is passed over if it has no trip under way
        ``between`` two times.
        """
        for shift, services in self._days_around():
            lines = self.lines if services == self.day.services else self.day.lines_of(services)
            for key, line in lines.items():
                first, last = line.span
                if (
                    line_id in ("", key)
                    and first + shift <= between[1]
                    and last + shift >= between[0]
                ):
                    yield from ((trip, shift) for trip in line.trips)

    def days_alike(self) -> list[int]:
        """Returns the seconds to each day around that has its timetable, and so its edits."""
        return [shift for shift, services in self._days_around() if services == self.day.services]

    def _days_around(self) -> list[tuple[int, frozenset[str]]]:
        return [(self.day.seconds_to(days), self.day.services_after(days)) for days in _DAYS_AROUND]


def stops_of(trips: Iterable[Trip]) -> np.ndarray:
    """Returns the rows of the stops at which these trips call, in order of row."""
    patterns = {id(trip.timing.stops): trip.timing.stops for trip in trips}
    return np.unique(np.concatenate([np.zeros(0, dtype=np.int64), *patterns.values()]))


def networks_on(
    feeds: Sequence[Feed], date: datetime.date | None, feedback: Feedback
) -> list[Network]:
    """Returns each feed's network on a date, or else on a busy ordinary weekday."""
    date = date or busy_day(feeds)
    first = Network.of(feeds[0], date, feedback)
    first.day.warn_of_faults(feedback)
    return [first, *networks_beside(first, feeds[1:], feedback)]


def networks_beside(first: Network, feeds: Sequence[Feed], feedback: Feedback) -> list[Network]:
    """Returns other feeds' networks on the day of the first, and by its clocks."""
    networks, local = [], first.day.zone
    for feed in feeds:
        networks.append(Network.of(feed, first.day.date, feedback, local))
        networks[-1].day.warn_of_faults(feedback)
        words = {"local": local or tr("none"), "other": feed.timezone or tr("none")}
        if (
            feed.timezone != local
            and zone_named(local)
            and zone_named(feed.timezone)
            and first.day.date
        ):
            text = tr("One feed's times are in {other}, and are converted to those of {local}.")
            feedback.warn(text.format(**words))
        elif feed.timezone != local:
            text = tr(
                "The feeds' time zones are {local} and {other}. Their times are taken to be on one "
                "clock: if they are not, correct agency_timezone."
            )
            feedback.warn(Caveat(text.format(**words)))
    return networks
