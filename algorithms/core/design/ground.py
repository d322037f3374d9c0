"""All that a design knows before it starts: today's network, its town, and what must be kept."""

from __future__ import annotations

from dataclasses import replace
from functools import cached_property

import numpy as np
from scipy.spatial import cKDTree

from .. import capacity
from ..boxes import box_around
from ..demand.footprints import uncounted
from ..errors import UserError
from ..feedback import Feedback
from ..gtfs.timing import HOUR
from ..journeys.cells import Weighted
from ..journeys.day import spans_of_the_day
from ..journeys.measuring import AccessMeter
from ..network.network import Network, stops_of
from ..network.operation import operation_of_network
from ..network.service import Service
from ..network.shapes import DECIMALS
from ..network.stop_list import StopList
from ..network.trips import Trip, by_pattern
from ..plane import MapPlane
from ..planning.spaces.road_waypoints import STOP_TO_ROAD
from ..planning.study_area import StudyArea
from ..polylines import Polylines
from ..riders.network_riders import NetworkRiders
from ..roads.closed_legs import closed_legs
from ..stops import SAME_STOP, unused
from ..text import tr
from .guarantees import Guarantees
from .legs import LegGraph, Legs, Terminal
from .levels import Level
from .limits import DesignLimits
from .new_streets import new_streets
from .provision import EDGES, Provision, clock_of
from .routes import Form, form_of
from .scope import scope_of
from .todays_routes import legs_of, routes_of, spare_stops, terminals_of

_ROUND_THE_STOPS = 500.0  # metres of roads, in which a bus may turn beyond the last stop
_RARE = 3  # trips a day, at most
_STRAGGLERS = 1 / 8  # of the busiest half hour's trips: fewer do not lengthen the day
_OFF_THE_STREETS = 400.0  # metres from a stop; nobody is counted round it


def check_size(network: Network) -> None:
    """Refuses at once a network that would take hours."""
    lines, stops = sum(line.is_bus for line in network.lines.values()), len(network.served)
    if lines > capacity.DESIGN_LINES or stops > capacity.DESIGN_STOPS:
        text = tr(
            "The feed has {lines:,} bus lines and {stops:,} stops on that day, and a design takes "
            "at most {most_lines:,} and {most_stops:,}. Cut it down to one district or operator."
        )
        most = {"most_lines": capacity.DESIGN_LINES, "most_stops": capacity.DESIGN_STOPS}
        raise UserError(text.format(lines=lines, stops=stops, **most))


class Ground:
    """The ground is the meter's first network, with the legs that a design may draw lines on.

    The stops of ``today`` include those that could be built, after the feed's own.
    """

    def __init__(
        self,
        area: StudyArea,
        meter: AccessMeter,
        plane: MapPlane,
        limits: DesignLimits,
        service: Service,
        feedback: Feedback,
        riders: NetworkRiders | None = None,
    ) -> None:
        self.area, self.meter, self.plane, self.riders = area, meter, plane, riders
        self.limits, self.service = limits, service
        self.today, self.spans = meter.today[0], spans_of_the_day()
        self.operation = operation_of_network(self.today, service, feedback)
        self.xy = plane.from_lonlat(self.today.stops.lonlat)
        self.residents = meter.residents(meter.today, feedback)
        self.first_new, unseen = len(self.xy), self._unseen(feedback)
        self.scope = scope_of(self.today, limits.fixed, unseen)
        self.streets: list[str] = []  # the name of each leg's, where there are roads
        lines = [self.today.lines[key] for key in (*self.scope.open, *self.scope.fixed)]
        lines = [line for line in lines if line.is_bus]
        if not self.scope.open:
            raise UserError(
                tr(
                    "The feed has no bus line that may change: each is in FIXED, or is a school or "
                    "night line, or runs too seldom to have a headway."
                )
            )
        self.edges = self._hours_of_service()  # of the periods, in seconds
        self.period_hours = np.diff(self.edges) / HOUR
        self.routes = {line.line_id: routes_of(line, self.xy) for line in lines}
        legs, shapes = legs_of(lines, self.today.day.driven_legs, plane.from_lonlat, self.spans)
        terminals = terminals_of(lines, self.xy)
        self._todays_terminals = np.array(terminals, dtype=int).ravel()
        if area.has_roads and (limits.level or area.has_closures):
            legs, terminals = self._with_roads(legs, shapes, terminals, feedback)
        self.graph = LegGraph(self.xy, legs, terminals, self._facing_sites())
        self.unseen = np.pad(unseen, (0, len(self.xy) - len(unseen)))
        self.stops = np.append(self.today.served, np.arange(self.first_new, len(self.xy)))
        self.provision = self.provision_of(self.today)
        self.guarantees = Guarantees(
            self.provision,
            self.period_hours,
            self.xy,
            self.unseen,
            self._cut_off(),
            self.residents,
            limits,
            riders,
        )

    def provision_of(self, network: Network) -> Provision:
        """Returns that of a network's buses. Any stops that it adds are among the sites here."""
        rows = np.arange(len(network.stops.ids))
        if len(added := network.stops.lonlat[self.first_new :]):
            rows[self.first_new :] = cKDTree(self.xy).query(self.plane.from_lonlat(added))[1]
        buses = (trip for line in network.lines.values() if line.is_bus for trip in line.trips)
        return Provision.of(buses, len(self.xy), rows)

    def may_reroute(self, line_id: str) -> bool:
        """Tells whether a line's route may change. That of a line which a design added may."""
        is_free = line_id in self.scope.free or line_id not in self.today.lines
        return is_free and not self.special_trips.get(line_id)

    @cached_property
    def special_trips(self) -> dict[str, set[Trip]]:
        """Returns each line's trips to stops that hardly any serve: a school's or a shift's."""
        calls = np.concatenate([np.unique(trip.timing.stops) for trip in self.today.trips])
        is_rare = np.bincount(calls) <= _RARE
        return {
            key: {trip for trip in self.today.lines[key].trips if is_rare[trip.timing.stops].any()}
            for key in self.scope.open
        }

    def stops_to_build(self, provision: Provision) -> int:
        return int(provision.visited[self.first_new :].sum())

    def lines_on_closed_streets(self, network: Network) -> list[str]:
        legs = self.graph.legs.take(np.flatnonzero(self.graph.legs.is_closed))
        closed = set(zip(legs.start.tolist(), legs.end.tolist()))
        return [
            key
            for key, line in (network.lines.items() if closed else ())
            if any(
                closed.intersection(zip(own[0].stops, own[0].stops[1:]))
                for own in by_pattern(line.trips)
            )
        ]

    @cached_property
    def patterns(self) -> dict[str, set[tuple[int, ...]]]:
        lines = self.today.lines.items()
        return {key: {trips[0].stops for trips in by_pattern(line.trips)} for key, line in lines}

    @cached_property
    def forms(self) -> dict[str, Form]:
        """Returns the most faults that a route may have under each of today's numbers."""
        return {
            key: Form().allowing(form_of(own[0], self.graph)) for key, own in self.routes.items()
        }

    @cached_property
    def spare(self) -> np.ndarray:
        """Returns a (stops,) mask of those that a thinned route leaves out."""
        needed = self.guarantees.floors.any(axis=1) | self.unseen
        needed[self._todays_terminals] = True
        legs = self.graph.legs.take(np.flatnonzero(~self.graph.legs.is_new))
        return spare_stops(legs, self.xy, needed, self.residents)

    def _hours_of_service(self) -> np.ndarray:
        """Cuts the periods to when buses run today, as a feed may hold only a part of the day."""
        lines, step = (self.today.lines[key] for key in self.scope.open), HOUR // 2
        counts = np.bincount(
            [clock_of(trip.start) // step for line in lines for trip in line.trips]
        )
        running = np.flatnonzero(counts >= _STRAGGLERS * counts.max())
        return EDGES.clip(running[0] * step, (running[-1] + 1) * step)

    def _unseen(self, feedback: Feedback) -> np.ndarray:
        """Marks the stops where people are not counted, for want of data or of streets."""
        served, unseen = self.today.served, np.zeros(len(self.xy), dtype=bool)
        xy, town = self.xy[served], self.meter.town(self.meter.today, feedback)
        footprints = [f for f in self.area.demand_near(xy, feedback).footprints if f.is_of_people]
        off_street = town.streets.spots(xy, feedback).metres_to_street() > _OFF_THE_STREETS
        unseen[served] = uncounted(footprints, xy) | off_street
        return unseen

    def _cut_off(self) -> np.ndarray:
        """Marks the stops near a closure of the lines that it blocks, which may lose buses."""
        legs = self.graph.legs
        ends = np.append(legs.start[legs.is_closed], legs.end[legs.is_closed])
        if not len(ends):
            return np.zeros(len(self.xy), dtype=bool)
        lines = (self.today.lines[key] for key in self.lines_on_closed_streets(self.today))
        own = np.isin(
            np.arange(len(self.xy)), stops_of(trip for line in lines for trip in line.trips)
        )
        return own & (cKDTree(self.xy[ends]).query(self.xy)[0] <= 2 * self.limits.radius)

    def _with_roads(
        self, legs: Legs, shapes: Polylines, terminals: list[Terminal], feedback: Feedback
    ) -> tuple[Legs, list[Terminal]]:
        today, limits = self.today, self.limits
        roads = self.area.network(box_around(self.xy[today.served], _ROUND_THE_STOPS), feedback)
        legs = legs._replace(is_closed=closed_legs(shapes, roads, feedback))
        snaps = roads.edges.nearest(shapes.at(np.arange(len(shapes)), shapes.length / 2))
        self.streets = np.where(
            snaps.distance <= STOP_TO_ROAD, roads.attributes.name[snaps.line], ""
        ).tolist()
        if limits.level > Level.HEADWAYS:
            stops, bearings = np.union1d(legs.start, legs.end), today.day.bearings
            ways = [bearings.get(today.stops.ids[row], np.zeros(0)) for row in stops]
            facing = np.repeat(stops, list(map(len, ways))), np.concatenate(ways)
            new = new_streets(
                roads,
                self.xy,
                facing,
                legs,
                self._wanting_stops(),
                limits.max_new_stops,
                feedback,
            )
            self._add_stops(self.plane.to_lonlat(new.xy).round(DECIMALS), new.names)
            legs, terminals = legs.plus(new.legs), list(dict.fromkeys(terminals + new.terminals))
            self.streets += new.streets
        return legs, terminals

    def _facing_sites(self) -> list[tuple[int, int]]:
        pairs = self.first_new + cKDTree(self.xy[self.first_new :]).query_pairs(
            SAME_STOP, output_type="ndarray"
        )
        return sorted((one, other) for pair in pairs.tolist() for one, other in (pair, pair[::-1]))

    def _wanting_stops(self) -> Weighted:
        """Returns the people, and the places that must be served, as though each had them all."""
        xy, people = self.residents.xy, self.residents.weights[:, :1]
        if places := self.limits.must_serve:
            xy = np.vstack([xy, places.xy])
            people = np.vstack([people, np.full((len(places), 1), people.sum())])
        return Weighted(xy, people)

    def _add_stops(self, lonlat: np.ndarray, names: list[str]) -> None:
        stops = self.today.stops
        ids = [unused(f"site{number}", stops.row_of) for number in range(len(names))]
        more = StopList(stops.ids + ids, stops.names + names, np.vstack([stops.lonlat, lonlat]))
        self.today, self.xy = replace(self.today, stops=more), self.plane.from_lonlat(more.lonlat)
