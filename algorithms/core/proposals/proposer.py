"""Makes both ways of a proposal from a route of a layer, or from typed stops."""

from __future__ import annotations

from dataclasses import replace
from itertools import groupby

import numpy as np
from scipy.spatial import cKDTree

from ..alignment import align, points_along, stretch
from ..boxes import box_around
from ..errors import UserError
from ..feedback import Caveat, Feedback
from ..network.network import Network
from ..network.rerouting import NewWay
from ..network.shapes import DETOUR, Itinerary
from ..network.trips import directions_of
from ..plane import MapPlane
from ..planning.drafts.driver import Driver
from ..planning.drafts.planned_path import SLACK
from ..planning.drafts.stored_routes import StoredRoute
from ..planning.kerb import kerb_side
from ..planning.request import Request
from ..planning.returns.calls import StandingStops
from ..planning.returns.planner import ReturnPlanner
from ..planning.route import Route, Way
from ..planning.spaces.road_space import driven_route
from ..planning.study_area import StudyArea
from ..polylines import Polylines, heading, is_loop
from ..roads.closed_legs import closed_legs
from ..roads.network import OffRoadError
from ..roads.restricted import RestrictedNetwork
from ..stops import SAME_STOP, Stops
from ..text import tr
from .new_ways import at_the_kerb, new_way
from .proposal import Proposal
from .todays_line import FeedStops, kept_calls, ways_like

_LOOK = 10.0  # metres over which the way that a leg ends is taken
_ROUND_THE_LINE = 1500.0  # metres within which a return may take over a stop that stands


class Proposer:
    """A proposer finds the ways of a line that is added to a network, or replaces one of its own.

    Without a network it knows no stops that stand, and no return but the one that it plans.
    """

    def __init__(
        self,
        area: StudyArea,
        plane: MapPlane,
        network: Network | None,
        line_id: str,
        feedback: Feedback,
        side: str = "",  # of the kerb, if it is known
    ) -> None:
        self._area, self._plane, self._network, self._feedback = area, plane, network, feedback
        line = network.lines.get(line_id) if network else None
        self._line, self._side = line if line and line.trips else None, side

    def of_stored(self, stored: Proposal) -> tuple[NewWay, ...]:
        """Returns the very ways that an earlier step proposed."""
        line, network = self._line, self._network
        if not (line and network):
            return tuple(NewWay(way.itinerary, passing=way.passing) for way in stored.ways)
        todays = {key for way in stored.ways for key in way.todays_ids}
        if stored.line_id == line.line_id and todays <= network.stops.row_of.keys():
            return stored.ways
        ways = [self._in_metres(itinerary) for itinerary in stored.itineraries]
        return self._by_the_feed(ways, self._todays(ways[0].stops))

    def of_route(self, route: StoredRoute, stops: Stops) -> tuple[NewWay, ...]:
        """Returns a route, whose stops are rows of a table, and the return that goes with it."""
        own = stops.take(route.stops)
        todays = self._todays(own)
        if todays:
            stops = self._moved_onto(stops, route.stops, todays[0].stops)
            own = stops.take(route.stops)
            if route.line is None and np.array_equal(own.xy, todays[0].stops.xy):
                return self._by_the_feed(todays, todays)
        if self._area.has_roads:
            try:
                ways, driven = self._on_roads(route, stops, todays)
                return tuple(map(self._new_way, ways, [*driven, None, None]))
            except OffRoadError as error:
                if not self._network:
                    raise
                self._feedback.warn(Caveat(_beyond_the_roads(error)))
        if route.line is None and self._network:
            out = self._joined(own, todays[:1])
        else:
            out = Way(own, route.without_roads(stops, self._feedback))
        return self._by_the_feed(self._with_return(out, todays, None)[0], todays)

    def of_stops(self, out: Stops | None, back: Stops | None) -> tuple[NewWay, ...]:
        """Returns ways past typed stops. Given only a way out, it plans the way back."""
        given = [stops for stops in (out, back) if stops]
        todays = self._todays(given[0], by_terminals=False)
        if not out and len(todays) < 2:
            raise UserError(tr('The line has no way back of its own. Give its stops in "out".'))
        is_circular = len(todays) == 1 and self._line and len(directions_of(self._line)) > 1
        if out and back and is_circular:
            text = tr('The line is a loop both ways round. Give each way in "out", in its own row.')
            raise UserError(text)
        if out and not back and not is_loop(out.xy):
            back = self._planned_return(out, todays)
            given += filter(None, [back])
            self._warn_of_other_stops(back, todays)
        ways = [
            self._joined(stops, todays[number : number + 1], by_road=True)
            for number, stops in enumerate(given)
        ]
        return self._by_the_feed(ways, todays)

    def _warn_of_other_stops(self, back: Stops | None, todays: list[Way]) -> None:
        known = {key for way in todays[1:] for key in way.stops.ids}
        if back and not known.issuperset(back.ids):
            text = tr('The return was planned, and calls at {stops}. For another, fill in "back".')
            self._feedback.warn(text.format(stops=">".join(back.ids)))

    def _todays(self, stops: Stops, *, by_terminals: bool = True) -> list[Way]:
        if not (self._line and self._network):
            return []
        return ways_like(
            self._network, self._line, stops.xy, self._plane, by_terminals=by_terminals
        )

    def _in_metres(self, itinerary: Itinerary) -> Way:
        xy = self._plane.from_lonlat(itinerary.lonlat)
        route = Route.of_legs(list(map(self._plane.from_lonlat, itinerary.legs)))
        return Way(Stops(itinerary.stop_ids, itinerary.stop_names, xy), route)

    def _new_way(self, way: Way, todays: Way | None) -> NewWay:
        return new_way(way, todays, self._plane)

    def _by_the_feed(self, ways: list[Way], todays: list[Way]) -> tuple[NewWay, ...]:
        """Returns ways that are set against the feed's own measure of today's."""
        found = []
        for way, today in zip(ways, [*todays, None, None]):
            new = self._new_way(way, today)._replace(todays_metres=None)
            new.itinerary.drawn_along = _drawn_along(way)
            is_drawn = self._line and any(trip.shape.is_drawn for trip in self._line.trips)
            found.append(new if is_drawn else new._replace(diverted=frozenset()))
        return tuple(found)

    def _moved_onto(self, stops: Stops, rows: np.ndarray, todays: Stops) -> Stops:
        """Puts a stop beside one of today's onto it, as a layer may have it on the centre line."""
        distance, nearest = cKDTree(todays.xy).query(stops.xy[rows])
        same, xy = distance <= SAME_STOP, stops.xy.copy()
        text = tr(
            "Stops of the option that are taken to be today's, within {near:g} m: {count} of "
            "{total}."
        )
        self._feedback.info(text.format(count=same.sum(), total=len(same), near=SAME_STOP))
        xy[rows[same]] = todays.xy[nearest[same]]
        return replace(stops, xy=xy)

    def _on_roads(
        self, route: StoredRoute, stops: Stops, todays: list[Way]
    ) -> tuple[list[Way], list[Way]]:
        """Drives a route and its return, and today's line by the same rule."""
        own = stops.take(route.stops)
        request = Request(own)
        if todays:
            request.existing, request.existing_shape = todays[0].stops, self._shape(todays[0])

        def work(driver: Driver, said: Feedback) -> tuple[list[Way], list[Way]]:
            out, driven = Way(own, route.on_roads(stops, driver, said)), list(todays)
            if todays and driver.today:
                rows = np.arange(len(todays[0].stops))
                driven[0] = Way(todays[0].stops, driven_route(driver.network, driver.today, rows))
            return self._with_return(out, driven, driver.network, said)

        xy = np.vstack([own.xy, *(way.stops.xy for way in todays)])
        return self._area.draft_scorer(request).driving(xy, work, self._feedback)

    def _with_return(
        self,
        out: Way,
        todays: list[Way],
        roads: RestrictedNetwork | None,
        said: Feedback | None = None,
    ) -> tuple[list[Way], list[Way]]:
        """Returns both ways with their new stops at the kerb, and today's as they were driven."""
        feedback, standing, back = said or self._feedback, self._standing(out, todays), None
        if not out.route.is_loop:
            known = (todays[1].stops, self._shape(todays[1])) if len(todays) > 1 else (None, None)
            planner = ReturnPlanner(
                roads, todays[0] if known[0] else out, standing, feedback, *known
            )
            if planner.is_known:
                back, todays = planner.following(out), [todays[0], planner.today.way]
            else:
                back = planner.today
                planner.warn_of_planned()
        side = self._side or kerb_side(roads, feedback)
        stand = np.vstack([standing.stops.xy, *(way.stops.xy for way in todays)])
        return at_the_kerb(out, back, stand, drives_on_left=side == "left"), todays

    def _planned_return(self, out: Stops, todays: list[Way]) -> Stops | None:
        if self._area.has_roads:
            try:
                return self._on_roads(StoredRoute(0, np.arange(len(out))), out, todays)[0][1].stops
            except OffRoadError as error:
                self._feedback.warn(Caveat(_beyond_the_roads(error)))
        way = self._joined(out, todays[:1], self._feedback.muted())
        ways, _ = self._with_return(way, todays, None)
        return ways[1].stops if len(ways) > 1 else None

    def _standing(self, out: Way, todays: list[Way]) -> StandingStops:
        if self._network is None:
            return StandingStops.none()
        xy = np.vstack([way.stops.xy for way in (out, *todays)])
        return FeedStops(self._network.day, self._plane, "").within(box_around(xy, _ROUND_THE_LINE))

    def _shape(self, todays: Way) -> np.ndarray | None:
        """Returns the line of today's way, unless the feed draws none."""
        return todays.route.line if len(todays.route.line) > len(todays.stops) else None

    def _drive(self, stops: Stops, legs: list[np.ndarray | None]) -> None:
        """Fills in each run of unknown legs by road, facing as the known ones do at its ends."""
        for is_known, run in groupby(range(len(legs)), lambda number: legs[number] is not None):
            if is_known:
                continue
            numbers = list(run)
            first, last = numbers[0], numbers[-1] + 1
            own = stops.take(range(first, last + 1))
            bearings = np.array([self._facing(key) for key in own.ids])
            for end, leg in ((0, first - 1), (-1, last)):
                if np.isnan(bearings[end]) and 0 <= leg < len(legs):
                    bearings[end] = _bearing_of(legs[leg], at_its_start=bool(end))
            try:
                legs[first:last] = self._area.drive_past(own, bearings, self._feedback).legs
            except OffRoadError as error:
                self._feedback.warn(Caveat(_beyond_the_roads(error)))

    def _facing(self, stop_id: str) -> float:
        """Returns the degrees in which buses pass a stop, or NaN if that is not one way."""
        bearings = self._network.day.bearings.get(stop_id) if self._network else None
        return float(bearings[0]) if bearings is not None and len(bearings) == 1 else np.nan

    def _joined(
        self,
        stops: Stops,
        todays: list[Way],
        said: Feedback | None = None,
        *,
        by_road: bool = False,
    ) -> Way:
        """Joins stops as today's line does, else as another bus does, else by road or straight."""
        legs: list[np.ndarray | None] = [None] * (len(stops) - 1)
        for today in todays:
            legs = legs_along(stops, today)
        lent = {n: self._driven_leg(stops, n) for n, leg in enumerate(legs) if leg is None}
        for number, leg in self._open(lent, stops).items():
            legs[number] = leg
        if by_road and self._area.has_roads:
            self._drive(stops, legs)
        unknown = np.array([leg is None for leg in legs])
        route = Route.of_legs(
            [stops.xy[n : n + 2] if leg is None else leg for n, leg in enumerate(legs)]
        )
        if unknown.any():
            route.gaps = route.gaps * np.where(unknown, DETOUR, 1)
            text = tr(
                "Legs that no bus drives today, and that are taken as {detour:g} times the "
                "straight line: {count}. Give ROADS that cover them."
            )
            (said or self._feedback).warn(Caveat(text.format(detour=DETOUR, count=unknown.sum())))
        return Way(stops, route)

    def _open(self, legs: dict[int, np.ndarray | None], stops: Stops) -> dict[int, np.ndarray]:
        """Returns those of some other buses' legs that there are, and that use no closed street."""
        found = {number: leg for number, leg in legs.items() if leg is not None}
        if not (found and self._area.has_closures):
            return found
        try:
            roads = self._area.network(
                box_around(stops.xy, _ROUND_THE_LINE), self._feedback.muted()
            )
        except OffRoadError:
            return found
        closed = closed_legs(Polylines.of(list(found.values())), roads, self._feedback)
        return {number: leg for (number, leg), shut in zip(found.items(), closed) if not shut}

    def _driven_leg(self, stops: Stops, number: int) -> np.ndarray | None:
        if self._network is None:
            return None
        start, end = (self._network.stops.row_of.get(key, -1) for key in stops.ids[number:][:2])
        found = self._network.day.driven_legs.way(start, end)
        return None if found is None else self._plane.from_lonlat(found)


def legs_along(stops: Stops, todays: Way) -> list[np.ndarray | None]:
    """Returns today's line between each two stops that it passes in that order, or else None."""
    calls, line, along = kept_calls(stops, todays.stops), todays.route.line, todays.route.along
    return [
        stretch(line, along[start], along[end]) if min(start, end) >= 0 else None
        for start, end in zip(calls, calls[1:])
    ]


def _bearing_of(leg: np.ndarray | None, *, at_its_start: bool) -> float:
    """Returns the way that a leg faces at one of its ends, or NaN if it is not known."""
    if leg is None:
        return np.nan
    end = 0 if at_its_start else Route.of_legs([leg]).dist
    step = points_along(leg, end + np.array([-_LOOK, _LOOK]))
    return float(heading(np.diff(step, axis=0))[0])


def _drawn_along(way: Way) -> np.ndarray | None:
    """Returns the metres along its line to each stop, if that is shorter than the drive."""
    if Polylines.of([way.route.line]).length[0] > way.route.dist - SLACK:
        return None
    return align(way.route.line, way.stops.xy, Feedback()).along


def _beyond_the_roads(error: OffRoadError) -> str:
    return tr("The line is not driven on ROADS. {error}").format(error=error)
