"""The riders of a line in both directions, by whom every change to it is weighed."""

from __future__ import annotations

from collections.abc import Sequence
from functools import reduce

import numpy as np

from ..boxes import box_around
from ..feedback import Caveat, Feedback
from ..geography import Geography
from ..planning.returns.pairing import PAIRED, among
from ..planning.route import Way
from ..riders.neighbours import Neighbours
from ..riders.rides import RIDERS_AN_HOUR, Working, rides_of, uncounted_stops
from ..text import listing, tr
from .balance import Balance
from .brief import Usage
from .way_riders import Moves, Strangers, WayRiders

_REMEMBERED = 100  # ways whose riders have been moved


class LineRiders:
    """Line riders are those of today's way out, and of any return.

    ``minutes`` has, for each of the ways, those from its first stop to each.
    """

    def __init__(
        self,
        area: Geography,
        ways: Sequence[Way],
        minutes: Sequence[np.ndarray],
        usage: Usage,
        feedback: Feedback,
    ) -> None:
        self._area, self._minutes, self._feedback = area, minutes, feedback
        self.is_counted, self.has_total = bool(usage.counts.at), usage.counts.total is not None
        neighbours, workings = self._near(np.vstack([way.stops.xy for way in ways])), []
        every = [key for way in ways for key in way.stops.ids]
        for direction, (stops, _) in enumerate(ways):
            buses = np.array([usage.buses_at(key, every.count(key)) for key in stops.ids])
            hours = buses[:-1] @ np.diff(minutes[direction]) / 60
            around = neighbours.at_calls(stops.ids, stops.xy)
            workings.append(Working(stops.ids, stops.xy, buses, hours, direction, around))
        rides = rides_of(
            workings, usage.counts, usage.hours or sum(each.hours for each in workings)
        )
        self.ways = [
            WayRiders(way, own, working.buses, neighbours)
            for way, own, working in zip(ways, rides, workings)
        ]
        self.radius = neighbours.demand.radius
        self.has_neighbours = len(self.ways[0].walkers.xy) > len(ways[0].stops)
        self.riders = float(sum(each.on.sum() for each in rides))  # a day
        self.riding = float(sum(each.load @ np.diff(own) for each, own in zip(rides, minutes)))
        self._reached = np.zeros((0, 2))
        self._strangers = [way.strangers(neighbours) for way in self.ways]
        self._moves: dict[tuple[int, bytes], Moves] = {}
        self._tell_of_estimates(workings, usage)

    @property
    def basis(self) -> str:
        """Says how the riders are known."""
        if self.is_counted:
            return tr("Riders are those counted in BOARDINGS.")
        if self.has_total:
            return tr(
                "The line's riders are counted. Where they board is estimated from people, places "
                "and service."
            )
        return tr(
            "Riders are estimated from people, places and service, at {rate:g} for each running "
            "hour. That is a weight, not a forecast: give BOARDINGS before quoting them."
        ).format(rate=RIDERS_AN_HOUR)

    def strangers_near(self, xy: np.ndarray) -> list[Strangers]:
        """Returns, for each way, at least those within reach of some stops that it lacks today."""
        if not among(xy, self._reached, PAIRED).all():
            neighbours, self._reached = self._near(xy), xy
            self._strangers = [way.strangers(neighbours) for way in self.ways]
        return self._strangers

    def passing(self, way: Way, direction: int) -> tuple[Sequence[float], Sequence[float]]:
        """Returns the share of buses that pass each of today's calls, and each of a way's."""
        if direction >= len(self.ways):
            return (), ()
        return self.ways[direction].passing(self._moved(way, direction))

    def balance(self, ways: Sequence[Way], minutes: Sequence[np.ndarray]) -> Balance:
        """Weighs the ways of an option, given the minutes from the first stop of each."""
        parts = (
            own.balance(
                ways[number], self._moved(ways[number], number), self._minutes[number], after
            )
            for number, (own, after) in enumerate(zip(self.ways, minutes))
        )
        return reduce(Balance.plus, parts)

    def _moved(self, way: Way, direction: int) -> Moves:
        own, xy = self.ways[direction], way.stops.xy
        if (key := (direction, xy.tobytes())) not in self._moves:
            if len(self._moves) > _REMEMBERED:
                self._moves.clear()
            strangers = self.strangers_near(xy[~among(xy, own.way.stops.xy, 1)])[direction]
            self._moves[key] = own.moves(way, strangers)
        return self._moves[key]

    def _near(self, xy: np.ndarray) -> Neighbours:
        """Reads those round some stops, and round any that could be paired with them."""
        demand = self._area.demand_near(box_around(xy, PAIRED), self._feedback)
        return Neighbours.near(demand, xy, self._feedback, PAIRED)

    def _tell_of_estimates(self, workings: list[Working], usage: Usage) -> None:
        if not self.is_counted:
            if usage.has_table and not self.has_total:
                self._feedback.warn(Caveat(tr("BOARDINGS has no riders of this line.")))
            self._feedback.warn(self.basis)
        elif missing := uncounted_stops(workings, usage.counts):
            stops = sum((each.way.stops for each in self.ways[1:]), self.ways[0].way.stops)
            names = dict.fromkeys(
                name for key, name in zip(stops.ids, stops.labels()) if key in missing
            )
            text = tr(
                "Stops of the line that BOARDINGS lacks: {count} ({names}). Their riders are "
                "estimated from those of the others. Give a stop where nobody boards a row with 0."
            )
            self._feedback.warn(Caveat(text.format(count=len(missing), names=listing(names))))
