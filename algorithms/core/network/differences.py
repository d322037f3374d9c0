"""Which of a feed's trips a network has changed, and what takes their place."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass

from ..gtfs.routes import FeedTrip
from ..gtfs.timing import clock
from ..stops import unused
from .calendars import EditedDays
from .network import Network
from .trips import Line, Trip


@dataclass
class WrittenTrip:
    """A written trip is a new row of trips.txt: one trip, or several that differ only in start."""

    trip_id: str
    service_id: str
    line: Line
    trips: list[Trip]
    model: Trip | None  # the listed trip as it was

    @property
    def first(self) -> Trip:
        return self.trips[0]

    @property
    def keeps_its_block(self) -> bool:
        """Tells whether its vehicle can still run the trips before and after it."""
        return self.model is not None and self.first.keeps_block_of(self.model)


class Differences:
    """The differences are all that must change in a feed for it to hold a network.

    ``taken`` has the ids of all the feed's trips, usable or not.
    """

    def __init__(self, network: Network, days: EditedDays, taken: set[str]) -> None:
        self._day, self._days, self._taken = network.day, days, set(taken)
        self.moved: dict[str, str] = {}  # trips that stay as they are on other days: the service
        self.replaced: dict[str, WrittenTrip | None] = {}  # the rest: what has their id, if any
        self.added: list[WrittenTrip] = []
        for line in network.lines.values():
            today = network.day.lines.get(line.line_id)
            if line is not today:
                self._compare(line, today.trips if today else ())

    def __bool__(self) -> bool:
        return bool(self.moved or self.replaced or self.added)

    @property
    def written(self) -> list[WrittenTrip]:
        return [*filter(None, self.replaced.values()), *self.added]

    def _compare(self, line: Line, todays: Iterable[Trip]) -> None:
        after = _by_listed(trip for trip in line.trips if not trip.is_added)
        for key, before in _by_listed(todays).items():
            if (listed := before[0].listed) and set(before) != set(after[key]):
                self._change(line, listed, _alike(after[key]))
        for trip in (trip for trip in line.trips if trip.is_added):
            name = f"{line.line_id}_{trip.direction}_{clock(trip.start).replace(':', '')}"
            self.added.append(self._written(self._free(name), line, [trip]))

    def _change(self, line: Line, listed: FeedTrip, groups: list[list[Trip]]) -> None:
        key = listed.trip_id
        if others := self._days.others(listed.service_id):
            self.moved[key] = others
        else:
            self.replaced[key] = self._written(key, line, groups.pop(0)) if groups else None
        self.added += [self._written(self._free(key), line, group) for group in groups]

    def _written(self, key: str, line: Line, trips: list[Trip]) -> WrittenTrip:
        listed = trips[0].listed
        model = self._day.trips(line.line_id, [listed])[0] if listed else None
        service = self._days.service(listed.service_id if listed else "")
        return WrittenTrip(key, service, line, trips, model)

    def _free(self, name: str) -> str:
        self._taken.add(key := unused(name, self._taken))
        return key


def _by_listed(trips: Iterable[Trip]) -> dict[str, list[Trip]]:
    groups = defaultdict(list)
    for trip in trips:
        groups[trip.listed.trip_id if trip.listed else ""].append(trip)
    return groups


def _alike(trips: list[Trip]) -> list[list[Trip]]:
    """Groups the departures of one listed trip that still have the same calls and times."""
    groups = defaultdict(list)
    for trip in trips:
        groups[trip.shape, b"".join(column.tobytes() for column in trip.timing[:3])].append(trip)
    return list(groups.values())
