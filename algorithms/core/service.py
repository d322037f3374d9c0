"""What it takes to run a route."""

from __future__ import annotations

import math
from dataclasses import dataclass


@dataclass(frozen=True)
class Service:
    """How a line is run. The methods take one way's ``dist`` in metres, and its count of stops."""

    speed: float = 25.0  # km/h
    dwell: float = 20.0  # seconds at a stop
    headway: float = 10.0  # minutes
    layover: float = 10.0  # percent of the running time
    hours: float = 16.0  # of service a day
    cost_per_km: float | None = None
    cost_per_hour: float | None = None
    headway_is_assumed: bool = False

    def minutes(self, dist: float, stops: int) -> float:
        """One way: driving, and a dwell at each stop between the terminals."""
        return dist / 1000 / self.speed * 60 + max(stops - 2, 0) * self.dwell / 60

    def vehicles(self, dist: float, stops: int, *, loop: bool = False) -> int:
        """If the way back is like the way out."""
        return self.fleet((1 if loop else 2) * self.minutes(dist, stops))

    def cost(self, dist: float, stops: int, *, loop: bool = False) -> float | None:
        """If the way back is like the way out."""
        ways = 1 if loop else 2
        return self.cost_of_a_day(ways * dist, ways * self.minutes(dist, stops))

    def fleet(self, round_minutes: float) -> int:
        """The round trip with its layover, over the headway, rounded up."""
        cycle = round_minutes * (1 + self.layover / 100)
        return max(1, math.ceil(round(cycle / self.headway, 9)))

    def cost_of_a_day(self, round_metres: float, round_minutes: float) -> float | None:
        """Its kilometres and vehicle hours at their prices; None when neither has one."""
        if self.cost_per_km is None and self.cost_per_hour is None:
            return None
        kilometres = round_metres / 1000 * self.hours * 60 / self.headway
        hours = self.fleet(round_minutes) * self.hours
        return kilometres * (self.cost_per_km or 0) + hours * (self.cost_per_hour or 0)
