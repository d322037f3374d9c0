"""The line as it would run. Advice, the panel, access and every export start from this."""

from __future__ import annotations

import datetime
from dataclasses import dataclass, replace

from ..feedback import Feedback
from ..gtfs.routes import Agency
from ..gtfs.timing import HOUR
from ..network.edits import Edit, Hours, Remove, SetHeadway, apply
from ..network.network import Network
from ..network.rerouting import NewWay, Reroute
from ..network.service import Service
from ..network.shapes import Itinerary
from ..network.trips import Line


@dataclass(frozen=True, eq=False)
class Proposal:
    """A proposal is a line in both directions, and the edit that puts it into a network.

    It runs the trips of the line that it replaces, but for what is ``typed`` of its service.
    """

    ways: tuple[NewWay, ...]  # out and back, or a loop alone
    service: Service
    line_id: str = ""  # of the line that it replaces; empty if it is added
    name: str = ""
    typed: frozenset[str] = frozenset()  # of "speed", "headway" and "hours"
    agency: Agency = Agency()  # noqa: RUF009
    date: datetime.date | None = None  # of the network that it was made for

    @property
    def itineraries(self) -> list[Itinerary]:
        return [way.itinerary for way in self.ways]

    @property
    def route_alone(self) -> Proposal:
        """Returns the same change of stops, with today's trips at today's pace."""
        return replace(self, typed=frozenset())

    def line_in(self, network: Network) -> str:
        """Returns the id that its line has once it is applied to a network."""
        return self.line_id or network.line_id_for(self.name)

    def applied(self, network: Network, feedback: Feedback) -> Network:
        line_id, service = self.line_in(network), self.service
        reroute = Reroute(line_id, self.ways, service, "speed" in self.typed, name=self.name)
        network = reroute.applied(network, feedback)
        if "headway" in self.typed or not self.line_id:
            network = SetHeadway(line_id, service.headway).applied(network, feedback)
        if "hours" in self.typed:
            network = apply(network, _for_hours(network.lines[line_id], service), feedback)
        return network


def _for_hours(line: Line, service: Service) -> list[Edit]:
    """Returns the edits that end a line's day so many hours after its first trip."""
    first, last = line.trips[0].start, line.trips[-1].start
    end, after_last = first + round(HOUR * service.hours), last + round(60 * service.headway)
    if end <= last:
        return [Remove(line.line_id, Hours(end))]
    if after_last < end:
        return [SetHeadway(line.line_id, service.headway, Hours(after_last, end))]
    return []
