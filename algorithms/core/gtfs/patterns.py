"""A route's patterns: its trips grouped by their stops and direction."""

from __future__ import annotations

from collections import Counter, defaultdict
from dataclasses import dataclass

import numpy as np
from scipy.spatial import cKDTree

from ..plane import Plane
from .feed import Feed
from .routes import FeedRoute, FeedTrip


@dataclass
class Pattern:
    """A pattern is the trips that call at the same stops in one direction, on any day."""

    stops: tuple[int, ...]
    direction: int
    trips: list[FeedTrip]

    @property
    def runs(self) -> int:
        return sum(trip.runs for trip in self.trips)

    def departures(self, feed: Feed) -> int:
        """Counts its departures over the life of the feed, each once for every day that it runs."""
        return sum(_departures(feed, trip) for trip in self.trips)

    def typical_trip(self, feed: Feed) -> FeedTrip:
        """Returns the first trip, by id, of those with the most used shape."""
        departures: Counter[str] = Counter()
        runs: Counter[str] = Counter()
        for trip in self.trips:
            if trip.shape_id in feed.shapes:
                departures[trip.shape_id] += _departures(feed, trip)
                runs[trip.shape_id] += trip.runs
        return min(
            self.trips,
            key=lambda trip: (-departures[trip.shape_id], -runs[trip.shape_id], trip.trip_id),
        )


def patterns_of(feed: Feed, route: FeedRoute) -> list[Pattern]:
    """Returns a route's patterns, the most frequent first."""
    return _with_directions(feed, [(trip.direction, trip) for trip in route.trips])


def patterns_of_line(feed: Feed, route: FeedRoute) -> list[Pattern]:
    """Returns the patterns of all the routes that are one line with this, the most frequent first.

    A direction_id that is the same on every trip of the line tells nothing, and is worked out.
    """
    trips = feed.trips_of_line(route.line_id)
    if len(stated := {trip.direction for trip in trips}) > 1:
        return _with_directions(feed, [(trip.direction, trip) for trip in trips])
    return _with_directions(feed, [(None, trip) for trip in trips], next(iter(stated), 0) or 0)


def _with_directions(
    feed: Feed, trips: list[tuple[int | None, FeedTrip]], leading: int = 0
) -> list[Pattern]:
    """Groups trips by pattern. Those with no direction are compared with the leading pattern."""
    stated = _group(feed, [(direction, trip) for direction, trip in trips if direction is not None])
    unstated = _group(feed, [(leading, trip) for direction, trip in trips if direction is None])
    directions = {pattern.stops: pattern.direction for pattern in reversed(stated)}
    for pattern in unstated:
        if pattern.stops not in directions:
            leader = (stated or unstated)[0]
            opposed = runs_against(*(feed.lonlat[list(each.stops)] for each in (pattern, leader)))
            directions[pattern.stops] = leader.direction ^ opposed
    return _group(
        feed, [(directions[trip.stops] if own is None else own, trip) for own, trip in trips]
    )


def _departures(feed: Feed, trip: FeedTrip) -> int:
    return trip.runs * feed.calendar.days(trip.service_id)


def _group(feed: Feed, trips: list[tuple[int, FeedTrip]]) -> list[Pattern]:
    groups = defaultdict(list)
    for direction, trip in trips:
        groups[trip.stops, direction].append(trip)
    return sorted(
        (Pattern(stops, direction, members) for (stops, direction), members in groups.items()),
        key=lambda pattern: (
            -pattern.departures(feed),
            -pattern.runs,
            -len(pattern.stops),
            pattern.direction,
            min(trip.trip_id for trip in pattern.trips),
        ),
    )


def runs_against(stops: np.ndarray, leader: np.ndarray) -> bool:
    """Tells whether stops, (n, 2) degrees, mostly pass the leader's stops in reverse order.

    Each is matched with the leader's nearest. Places are compared and not ids, since the two sides
    of a street are different stops.
    """
    if np.array_equal(stops, leader):
        return False
    ours, theirs = map(Plane(leader[0]).from_lonlat, (stops, leader))
    votes = np.sign(np.diff(cKDTree(theirs).query(ours)[1])).sum()
    return bool((votes or (ours[-1] - ours[0]) @ (theirs[-1] - theirs[0])) < 0)
