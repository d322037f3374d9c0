"""What a planner asks for."""

from __future__ import annotations

import math
from dataclasses import dataclass, field, replace

import numpy as np

from ..feedback import Feedback
from ..rules import Rules
from ..stops import SAME_STOP, Stops
from ..text import tr

# Unless told otherwise, a planner wants no route over this many times the shortest.
USUAL_STRETCH = 1.5


@dataclass
class Terminals:
    """Each end is a point, else a stop's id, else the end of the existing line."""

    origin: np.ndarray | str | None = None
    destination: np.ndarray | str | None = None
    via: np.ndarray = field(default_factory=lambda: np.zeros((0, 2)))

    @property
    def places(self) -> list[np.ndarray | str | None]:
        return [self.origin, *self.via, self.destination]

    @property
    def ids(self) -> list[str]:
        """For those that become new stops."""
        return ["O", *(f"V{number + 1}" for number in range(len(self.via))), "D"]

    @property
    def names(self) -> list[str]:
        vias = (tr("via point {number}").format(number=n + 1) for n in range(len(self.via)))
        return [tr("the origin"), *vias, tr("the destination")]


@dataclass
class Request:
    terminals: Terminals
    rules: Rules = field(default_factory=Rules)
    existing: Stops | None = None
    tolerance: float = 1.0  # percent
    max_length: float | None = None
    # Without a length, stay within this many times the shortest route, or the existing line's.
    max_stretch: float = np.inf
    max_shift: float | None = None
    balance: tuple[float, float, float] = (1.0, 1.0, 1.0)

    def waypoints(self, stops: Stops | None) -> np.ndarray:
        """Where the terminals and via points are, given the stops that ids may name."""
        known = Stops([], [], np.zeros((0, 2))) if stops is None else stops
        known = known + self.existing if self.existing else known
        xy = []
        for index, place in enumerate(self.terminals.places):
            if isinstance(place, np.ndarray):
                xy.append(place)
            elif place is None and self.existing:
                xy.append(self.existing.xy[-1 if index else 0])
            else:
                xy.append(known.xy[known.index(place or "", "DESTINATION" if index else "ORIGIN")])
        return np.array(xy)

    def without_idle_vias(self, stops: Stops | None, feedback: Feedback) -> Request:
        """Drops the via points that stand on a terminal or on the via point before."""
        origin, *vias, destination = self.waypoints(stops)
        kept = [origin]
        for via in vias:
            if math.dist(via, kept[-1]) > SAME_STOP:
                kept.append(via)
        while len(kept) > 1 and math.dist(kept[-1], destination) <= SAME_STOP:
            kept.pop()
        if idle := len(vias) + 1 - len(kept):
            text = tr("{count} via points stand on a terminal or on each other, and add nothing.")
            feedback.warn(text.format(count=idle))
        return replace(self, terminals=replace(self.terminals, via=np.reshape(kept[1:], (-1, 2))))
