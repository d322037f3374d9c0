"""The line as it would run. Advice, the panel, access and every export start from this."""

from __future__ import annotations

import datetime
from dataclasses import dataclass, replace

import numpy as np

from ..feedback import Feedback
from ..gtfs.routes import Agency
from ..gtfs.timing import HOUR
from ..network.edits import Edit, Hours, Remove, SetHeadway, apply
from ..network.network import Network
from ..network.rerouting import NewWay, Reroute
from ..network.service import Service
from ..network.shapes import Itinerary
from ..network.trips import Line

_USUAL_START = 6 * HOUR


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
        if not self.line_id:
            network = SetHeadway(line_id, service.headway).applied(network, feedback)
        if "hours" in self.typed:
            network = apply(network, _for_hours(network.lines[line_id], service), feedback)
        if "headway" in self.typed:
            network = SetHeadway(line_id, service.headway).applied(network, feedback)
        return network


def _for_hours(line: Line, service: Service) -> list[Edit]:
    """Returns the edits that run a line on past its last trip, or only in its busiest hours."""
    starts, length = np.array([trip.start for trip in line.trips]), round(HOUR * service.hours)
    first, last, step = int(starts[0]), int(starts[-1]), round(60 * service.headway)
    if last + step < first + length:
        return [SetHeadway(line.line_id, service.headway, Hours(last + step, first + length))]
    trips = np.searchsorted(starts, starts + length) - np.searchsorted(starts, starts)
    first = int(starts[np.lexsort((np.abs(starts - _USUAL_START), -trips))[0]])
    return [Remove(line.line_id, hours) for hours in (Hours(None, first), Hours(first + length))]
