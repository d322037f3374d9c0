"""What a planner asks for."""

from __future__ import annotations

import math
from dataclasses import dataclass, field, replace
from typing import Union

import numpy as np

from ..feedback import Feedback
from ..objectives import OBJECTIVES
from ..roads.candidates import Siting
from ..rules import Rules
from ..stops import SAME_STOP, Stops
from ..text import tr
from .limits import Limits, required_calls_at
from .spaces.search_space import SearchSpace
from .standing import Standing

# Unless told otherwise, a planner wants no route over this many times the shortest.
USUAL_STRETCH = 1.5
EVEN_BALANCE = (1.0,) * len(OBJECTIVES)

# A point (x, y), a stop's id, or None for that end of the existing line.
Waypoint = Union[np.ndarray, str, None]


@dataclass
class Terminals:
    """The terminals say where a route starts and ends, and which points it goes by."""

    origin: Waypoint = None
    destination: Waypoint = None
    via: np.ndarray = field(default_factory=lambda: np.zeros((0, 2)))  # (n, 2) metres, in order

    @property
    def waypoints(self) -> list[Waypoint]:
        return [self.origin, *self.via, self.destination]

    @property
    def ids(self) -> list[str]:
        """Returns the id that each waypoint gets if it becomes a new stop."""
        return ["O", *(f"V{number + 1}" for number in range(len(self.via))), "D"]

    @property
    def names(self) -> list[str]:
        """Returns what messages call each waypoint."""
        vias = (tr("via point {number}").format(number=n + 1) for n in range(len(self.via)))
        return [tr("the origin"), *vias, tr("the destination")]


@dataclass
class Request:
    """A request holds what a planner asks for: the stops, the terminals, the rules and limits."""

    candidates: Stops | Siting  # the stops to choose from, or how to site them along the roads
    terminals: Terminals = field(default_factory=Terminals)
    rules: Rules = field(default_factory=Rules)
    existing: Stops | None = None  # today's line, in order
    existing_shape: np.ndarray | None = None  # (n, 2) metres: the way that it is driven
    tolerance: float = 1.0  # percent
    max_length: float | None = None  # metres
    # Without a length, stay within this many times the shortest route, or the existing line's.
    max_stretch: float = np.inf
    max_shift: float | None = None  # metres from the existing line
    limits: Limits = field(default_factory=Limits)
    must_serve: Stops | None = None
    reach: float | None = None  # metres within which a stop serves one of those
    standing: Standing | None = None  # the directions that the given stops serve, where known
    # Its terminals stay just as they are, and its streets are left only for a clearly shorter way.
    keeps_to_the_line: bool = False
    may_leave_the_roads: bool = False  # today's line may, and is then kept as it is there
    balance: tuple[float, ...] = EVEN_BALANCE  # each objective's weight in the balanced pick

    @property
    def given_stops(self) -> Stops:
        """Returns the candidates that come from the user, which may be none."""
        stops = self.candidates.existing if isinstance(self.candidates, Siting) else self.candidates
        return Stops([], [], np.zeros((0, 2))) if stops is None else stops

    def limits_in(self, space: SearchSpace, feedback: Feedback) -> Limits:
        """Returns the limits, with a required call for each point that must be served."""
        if not self.must_serve:
            return self.limits
        stops = space.stops
        one_way = (
            self.standing.near(stops.xy, None) if self.standing else np.zeros(len(stops), bool)
        )
        required_calls = required_calls_at(self.must_serve, stops, one_way, self.reach, feedback)
        return replace(self.limits, required_calls=required_calls)

    def waypoints(self) -> np.ndarray:
        """Returns the origin, each via point and the destination, as (n, 2) metres."""
        known = self.given_stops + self.existing if self.existing else self.given_stops
        xy = []
        for index, place in enumerate(self.terminals.waypoints):
            if isinstance(place, np.ndarray):
                xy.append(place)
            elif place is None and self.existing:
                xy.append(self.existing.xy[-1 if index else 0])
            else:
                xy.append(known.xy[known.index(place or "", "DESTINATION" if index else "ORIGIN")])
        return np.array(xy)

    def without_idle_vias(self, feedback: Feedback) -> Request:
        """Returns the request without via points on a terminal or on the via point before."""
        origin, *vias, destination = self.waypoints()
        kept = [origin]
        for via in vias:
            if math.dist(via, kept[-1]) > SAME_STOP:
                kept.append(via)
        while len(kept) > 1 and math.dist(kept[-1], destination) <= SAME_STOP:
            kept.pop()
        if idle := len(vias) + 1 - len(kept):
            text = tr(
                "Via points that stand on a terminal or on each other, and add nothing: {count}."
            )
            feedback.warn(text.format(count=idle))
        return replace(self, terminals=replace(self.terminals, via=np.reshape(kept[1:], (-1, 2))))
