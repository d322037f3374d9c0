"""What a planner says of how a line is run, where no timetable does."""

from __future__ import annotations

from dataclasses import dataclass


@dataclass(frozen=True)
class Service:
    """A service is a line's speed, headway and hours, and the prices of running it."""

    speed: float = 25.0  # km/h
    dwell: float = 20.0  # seconds at a stop
    headway: float = 10.0  # minutes
    layover: float = 10.0  # percent of the running time
    hours: float = 16.0  # of service a day
    cost_per_km: float | None = None
    cost_per_hour: float | None = None
    headway_is_assumed: bool = False
