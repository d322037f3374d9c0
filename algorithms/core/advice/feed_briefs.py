"""What a feed knows of a line, so that a planner need not type it."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from ..feedback import Caveat, Feedback
from ..gtfs.directions import Direction
from ..gtfs.headways import LineService
from ..network.context import FeedContext
from ..network.network import Network
from ..network.service import Service
from ..plane import MapPlane
from ..planning import window
from ..planning.request import Request
from ..planning.returns.calls import StandingStops
from ..planning.standing import Standing
from ..proposals.running import LineInFeed, Workings
from ..proposals.todays_line import FeedStops
from ..riders.counts import Counts, LineCounts
from ..riders.network_counts import buses_at_stops, counts_by_line
from ..roads.candidates import Siting
from ..stops import Stops, unused
from ..text import tr
from .brief import Brief, Usage
from .interchanges import main_interchanges, stops_to_keep


@dataclass
class FeedBriefs:
    """Feed briefs fill in a brief for any line of a feed. What was typed wins over the feed."""

    context: FeedContext
    name: str  # of the feed
    plane: MapPlane
    service: Service
    typed: frozenset[str]
    counts: Counts | None = None

    def __post_init__(self) -> None:
        self._stops: dict[Network, FeedStops] = {}
        self._counted: dict[Network, tuple[dict[str, LineCounts], list[str]]] = {}
        self._keepers: dict[Network, dict[str, frozenset[str]]] = {}

    def counted(self, network: Network, feedback: Feedback) -> dict[str, LineCounts]:
        """Returns the counts of each line of a network, and tells of those that fail to join."""
        if self.counts is None:
            return {}
        if network not in self._counted:
            said = feedback.muted()
            found = counts_by_line(self.counts, network, self.plane.from_lonlat, said)
            self._counted[network] = found, said.warnings
        feedback.repeat(self._counted[network][1])
        return self._counted[network][0]

    def of(self, line: Direction, request: Request, feedback: Feedback) -> Brief:
        context, plane = self.context, self.plane
        stops, back = line_stops(plane, line), context.opposite(line)
        request = replace(request, existing=stops, existing_shape=line_shape(plane, line))
        network, trips = context.network(line), context.trips(line)
        in_feed = LineInFeed(
            network, context.line_id(line), (trips, context.trips(back) if back else ())
        )
        service = self._service(runs := context.service(line), in_feed, feedback)
        if network not in self._stops:
            self._stops[network] = FeedStops(network.day, plane, self.name)
            self._keepers[network] = stops_to_keep(network)
        return Brief(
            _with_standing_stops(request, self._stops[network].within(window.for_request(request))),
            Workings(line.name, service, self.typed, in_feed, plane),
            self._usage(runs, service, in_feed, feedback),
            back=line_stops(plane, back) if back else None,
            back_shape=line_shape(plane, back) if back else None,
            interchanges=main_interchanges(stops.xy, context.interchanges(line)),
            shared_stops=self._keepers[network].get(in_feed.line_id, frozenset()),
            other_stops=plane.from_lonlat(context.other_stops(line).lonlat.reshape(-1, 2)),
        )

    def _usage(
        self, runs: LineService, service: Service, in_feed: LineInFeed, feedback: Feedback
    ) -> Usage:
        network, usage = in_feed.network, usage_at_headway(service)
        usage.counts = self.counted(network, feedback).get(in_feed.line_id, usage.counts)
        usage.has_table = self.counts is not None
        if line := network.lines.get(in_feed.line_id):
            # A feed of part of a day stands for a whole one at that headway.
            days = (
                max(usage.buses / max(runs.departures, 1), 1)
                if runs.is_part_day and runs.headway
                else 1
            )
            usage.calls = {
                network.stops.ids[row]: days * n for row, n in buses_at_stops(line).items()
            }
            usage.hours = days * sum(trip.seconds for trip in line.trips) / 3600
        return usage

    def _service(self, runs: LineService, in_feed: LineInFeed, feedback: Feedback) -> Service:
        known = {"headway": runs.headway, "hours": None if runs.is_part_day else runs.hours}
        taken = {name: value for name, value in known.items() if value and name not in self.typed}
        service = replace(
            self.service,
            headway=taken.get("headway", self.service.headway),
            hours=taken.get("hours", self.service.hours),
            headway_is_assumed=not (in_feed.is_timed or runs.headway or "headway" in self.typed),
        )
        if not in_feed.is_timed:
            missing = {"speed", *known} - taken.keys() - self.typed
            warn_of_assumed(service, missing, feedback)
        elif runs.is_part_day and "hours" not in self.typed:
            text = tr(
                "The feed has only part of a day, so vehicles and cost are for those hours alone. "
                "Set SERVICE_HOURS for a whole day's."
            )
            feedback.warn(Caveat(text) if service.cost_per_km or service.cost_per_hour else text)
        return service


def usage_at_headway(service: Service) -> Usage:
    return Usage(60 * service.hours / service.headway)


def line_stops(plane: MapPlane, line: Direction) -> Stops:
    return Stops(line.stop_ids, line.stop_names, plane.from_lonlat(line.lonlat), layer=line.name)


def line_shape(plane: MapPlane, line: Direction) -> np.ndarray | None:
    """Returns a line's shape as (n, 2) metres, or None where the feed has none."""
    return None if line.shape is None else plane.from_lonlat(line.shape)


def _with_standing_stops(request: Request, of_the_feed: StandingStops) -> Request:
    """Adds a feed's stops to the planner's own, which serve any direction."""
    own, taken = request.given_stops, set(of_the_feed.stops.ids)
    own = replace(own, ids=[unused(name, taken) for name in own.ids])
    siting = request.candidates if isinstance(request.candidates, Siting) else Siting()
    siting = replace(siting, existing=of_the_feed.stops + own)
    return replace(request, candidates=siting, standing=of_the_feed.standing + Standing.of(own.xy))


def warn_of_assumed(service: Service, names: set[str], feedback: Feedback) -> None:
    """Warns that a headway, a speed or the hours of service are assumed.

    ``names`` are the fields of the service that neither a feed nor the planner gave.
    """
    if "headway" in names:
        text = tr(
            "A bus every {minutes:g} minutes is assumed. Set HEADWAY before quoting vehicles "
            "or cost."
        )
        feedback.warn(text.format(minutes=service.headway))
    if "speed" in names:
        text = tr("A speed of {speed:g} km/h between stops is assumed. Set SPEED if you know it.")
        feedback.warn(text.format(speed=service.speed))
    if "hours" in names and (service.cost_per_km or service.cost_per_hour):
        text = tr("{hours:g} hours of service a day are assumed. Set SERVICE_HOURS.")
        feedback.warn(text.format(hours=service.hours))
