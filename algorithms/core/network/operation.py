"""What it takes to run a line or a network for a day: hours, vehicles and cost."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Sequence
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from ..feedback import Feedback
from .fleet import fewest_vehicles
from .service import Service
from .trips import Trip

if TYPE_CHECKING:  # a feed brings pandas, which is slow to import
    from .network import Network


class Operation(NamedTuple):
    """An operation is the work of a day, and the vehicles and the money that it needs."""

    hours: float  # of running
    vehicles: int
    cost: float | None  # None when neither a kilometre nor an hour has a price


def operation_of(
    network: Network, trips: Sequence[Trip], service: Service, feedback: Feedback
) -> Operation:
    """Returns that of some of a network's trips. The service gives the layover and the prices."""
    starts = np.array([trip.start for trip in trips], dtype=float)
    seconds = np.array([trip.seconds for trip in trips], dtype=float)
    ends = np.array([trip.timing.stops[[0, -1]] for trip in trips], dtype=np.int64).reshape(-1, 2)
    terminals, which = np.unique(ends.ravel(), return_inverse=True)
    xy = network.day.plane.from_lonlat(network.stops.lonlat[terminals])[which]
    free = starts + with_layover(seconds, service)
    vehicles = fewest_vehicles(starts, free, xy[0::2], xy[1::2], feedback)
    hours = float(seconds.sum()) / 3600
    driven = kilometres(trips, feedback) if service.cost_per_km else 0.0
    return Operation(hours, vehicles, _cost(driven, hours, service))


def operation_at_headway(metres: float, minutes: float, service: Service) -> Operation:
    """Returns that of a line with no timetable, given its round trip.

    Nothing says when its vehicles rest, so each is paid for through all the hours of service.
    """
    cycle = minutes * (1 + service.layover / 100)
    vehicles = max(1, math.ceil(round(cycle / service.headway, 9)))
    rounds = service.hours * 60 / service.headway
    cost = _cost(rounds * metres / 1000, vehicles * service.hours, service)
    return Operation(rounds * minutes / 60, vehicles, cost)


def with_layover(seconds: np.ndarray, service: Service) -> np.ndarray:
    """Returns running times with the rest after them, in the whole seconds of a timetable."""
    return np.round(seconds * (1 + service.layover / 100))


def kilometres(trips: Sequence[Trip], feedback: Feedback) -> float:
    metres = 0.0
    for trip in trips:
        feedback.check()
        metres += trip.shape.metres.sum()
    return float(metres) / 1000


def _cost(driven: float, hours: float, service: Service) -> float | None:
    if service.cost_per_km is None and service.cost_per_hour is None:
        return None
    return driven * (service.cost_per_km or 0) + hours * (service.cost_per_hour or 0)


def operation_of_network(network: Network, service: Service, feedback: Feedback) -> Operation:
    """Returns that of all its trips. Lines share vehicles, but a bus never runs a tram's trip."""
    by_mode: dict[str, list[Trip]] = defaultdict(list)
    for key, line in network.lines.items():
        by_mode["" if line.is_bus else str(network.day.feed.route(key).route_type)] += line.trips
    parts = [operation_of(network, trips, service, feedback) for trips in by_mode.values()]
    costs = [part.cost for part in parts if part.cost is not None]
    hours, vehicles = sum(part.hours for part in parts), sum(part.vehicles for part in parts)
    return Operation(hours, vehicles, sum(costs) if costs else None)
