"""How long a line's options take and what they cost: by its timetable, or else at a speed."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from difflib import SequenceMatcher
from itertools import repeat

import numpy as np

from ..feedback import Caveat, Feedback
from ..network.network import Network
from ..network.operation import Operation, operation_at_headway, operation_of
from ..network.rerouting import NewWay, Reroute
from ..network.running_times import minutes_at_speed, with_stops_made
from ..network.service import Service
from ..network.trips import Trip
from ..plane import MapPlane
from ..planning.returns.planner import Return
from ..planning.route import Way
from ..text import tr
from .new_ways import at_the_kerb, new_way
from .proposal import Proposal

_LIKELY_SPEEDS = (6.0, 80.0)  # km/h between stops; beyond them the timetable is at fault


@dataclass(frozen=True)
class LineInFeed:
    """A line in a feed is one that runs today, with the trips that have its own stops each way."""

    network: Network
    line_id: str
    trips: tuple[Sequence[Trip], Sequence[Trip]]  # out, and back if the feed has a return

    @property
    def is_timed(self) -> bool:
        out = self.trips[0]
        return self.line_id in self.network.lines and any(trip.seconds for trip in out)


@dataclass(frozen=True)
class Workings:
    """Workings are what is known of how a line is run, before its streets are."""

    name: str
    service: Service
    typed: frozenset[str] = frozenset()  # fields of the service that win over a feed
    in_feed: LineInFeed | None = None
    plane: MapPlane | None = None  # None where the layers have no place on the earth


class Running:
    """Running gives the minutes, the proposal and the operation of today's line or any option.

    ``standing`` are the (n, 2) stops that need not be built, and so never move. ``passing``
    gives the share of buses that pass each stop of a way without stopping, as in a ``NewWay``.
    """

    def __init__(
        self,
        workings: Workings,
        out: Way,
        back: Way | None,
        standing: np.ndarray,
        passing: Callable[[Way, int], tuple[Sequence[float], Sequence[float]]],
        feedback: Feedback,
        *,
        drives_on_left: bool = False,
    ) -> None:
        self._workings, self._todays, self._feedback = workings, (out, back), feedback.muted()
        self._standing = np.vstack([standing, *(way.stops.xy for way in (out, back) if way)])
        self._drives_on_left, self._passing = drives_on_left, passing
        line = workings.in_feed
        self.line = line if line and line.is_timed else None
        self._is_timetabled = self.line is not None and "speed" not in workings.typed
        self._known: dict[object, np.ndarray] = {}
        self.service, self.typed = workings.service, workings.typed
        if self._is_timetabled:
            self.service = self._with_todays_speed(feedback)

    def minutes(self, way: Way, direction: int = 0) -> float:
        """Returns the median from end to end of the way out (0), or of the way back (1)."""
        return float(np.median(self._times(way, direction)[:, -1]))

    def minutes_to_calls(self, way: Way, direction: int) -> np.ndarray:
        """Returns the mean minutes from its first stop to each."""
        return self._times(way, direction).mean(axis=0)

    def _times(self, way: Way, direction: int) -> np.ndarray:
        """Returns the (trips, calls) minutes from its first stop."""
        key = direction, way.stops.xy.tobytes(), way.route.gaps.tobytes()
        if key in self._known:
            return self._known[key]
        if self.line and (trips := self._trips(direction)):
            network, line_id = self.line.network, self.line.line_id
            alone = network.with_line(replace(network.lines[line_id], trips=tuple(trips)))
            reroute = Reroute(line_id, (self._new_way(way, direction, way),), self.service)
            moved = reroute.applied(alone, self._feedback)
            trips = moved.lines[line_id].trips
            times = np.array([trip.timing.arrivals for trip in trips]) / 60
            if times.shape[1] != len(way.stops):
                times = _at_the_calls_of(way, times, [moved.stops.ids[n] for n in trips[0].stops])
        else:
            service = with_stops_made(self.service, self._passing(way, direction))
            stops = np.arange(len(way.stops)) + 1
            times = np.array([list(map(minutes_at_speed, way.route.along, stops, repeat(service)))])
        return self._known.setdefault(key, times)

    def round_minutes(self, out: Way, back: Return | None) -> float:
        """Returns those of both ways and of turning round, without the layover."""
        if back is None:
            return self.minutes(out)
        turning = minutes_at_speed(back.turning, 2, self.service)
        return self.minutes(out) + self.minutes(back.way, 1) + turning

    def proposal(self, out: Way, back: Return | None) -> Proposal | None:
        """Returns None where the layers have no place on the earth."""
        workings, service = self._workings, self.service
        if workings.plane is None:
            return None
        ways = at_the_kerb(out, back, self._standing, drives_on_left=self._drives_on_left)
        if self._is_timetabled and (speed := self._speed(out)) > 0:
            service = replace(service, speed=speed)
        proposal = Proposal(
            tuple(map(self._new_way, ways, (0, 1), (out, back.way if back else out))),
            service,
            name=workings.name,
            typed=workings.typed,
        )
        if line := workings.in_feed:
            day = line.network.day
            agency = day.feed.route(line.line_id).agency
            proposal = replace(proposal, line_id=line.line_id, agency=agency, date=day.date)
        return proposal

    def operation(self, out: Way, back: Return | None, proposal: Proposal | None) -> Operation:
        if self.line and proposal:
            network = proposal.applied(self.line.network, self._feedback)
            trips = network.lines[self.line.line_id].trips
            return operation_of(network, trips, self.service, self._feedback)
        metres = out.route.dist + (back.dist if back else 0)
        return operation_at_headway(metres, self.round_minutes(out, back), self.service)

    def _trips(self, direction: int) -> Sequence[Trip]:
        is_known = self._is_timetabled and self._todays[direction] is not None
        return self.line.trips[direction] if self.line and is_known else ()

    def _new_way(self, way: Way, direction: int, planned: Way) -> NewWay:
        """Returns a way for a network. ``planned`` is the same, before its stops met the kerb."""
        line, plane = self._workings.in_feed, self._workings.plane
        if plane is None:
            raise ValueError("A way that is not on the earth cannot go into a network.")
        new = new_way(way, self._todays[direction] if line else None, plane)
        return new._replace(passing=self._passing(planned, direction))

    def _speed(self, way: Way) -> float:
        """Returns the km/h between stops at which a way takes its minutes, dwell counted."""
        service = with_stops_made(self.service, self._passing(way, 0))
        moving = self.minutes(way) - minutes_at_speed(0, len(way.stops), service)
        return way.route.dist / 1000 / moving * 60 if moving > 0 else 0.0

    def _with_todays_speed(self, feedback: Feedback) -> Service:
        today = self._todays[0]
        if _LIKELY_SPEEDS[0] <= (speed := self._speed(today)) <= _LIKELY_SPEEDS[1]:
            return replace(self.service, speed=speed)
        text = tr(
            "The timetable's {minutes:.0f} minutes for {km:.1f} km and {stops} stops give no "
            "likely speed, so the minutes and the cost are doubtful. Set SPEED, or lower DWELL."
        )
        words = {"km": today.route.dist / 1000, "stops": len(today.stops)}
        feedback.warn(Caveat(text.format(minutes=self.minutes(today), **words)))
        return self.service


def _at_the_calls_of(way: Way, times: np.ndarray, ids: list[str]) -> np.ndarray:
    """Returns (trips, calls) times for a way, from trips that list a stop twice or time too few."""
    blocks = SequenceMatcher(None, way.stops.ids, ids, autojunk=False).get_matching_blocks()
    calls, own = np.hstack([np.add.outer((a, b), np.arange(size)) for a, b, size in blocks])
    own[-1] = len(ids) - 1 if ids[own[-1]] == ids[-1] else own[-1]
    return np.array([np.interp(np.arange(len(way.stops)), calls, each[own]) for each in times])
