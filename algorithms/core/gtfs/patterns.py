"""A route's patterns: its trips grouped by their stops and direction."""

from __future__ import annotations

from collections import Counter, defaultdict
from dataclasses import dataclass

import numpy as np
from scipy.spatial import cKDTree

from ..plane import Plane
from .feed import Feed, FeedRoute, FeedTrip


@dataclass
class Pattern:
    stops: tuple[int, ...]
    direction: int
    trips: list[FeedTrip]

    @property
    def runs(self) -> int:
        return sum(trip.runs for trip in self.trips)

    def departures(self, feed: Feed) -> int:
        """Over the whole life of the feed: each trip counts once for each day on which it runs."""
        return sum(_departures(feed, trip) for trip in self.trips)

    def typical_trip(self, feed: Feed) -> FeedTrip:
        """The first by id of those with the most used shape."""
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
    """Most frequent first. Trips with no direction are compared with the leading pattern."""
    stated = _group(
        feed, [(trip.direction, trip) for trip in route.trips if trip.direction is not None]
    )
    unstated = _group(feed, [(0, trip) for trip in route.trips if trip.direction is None])
    directions = {pattern.stops: pattern.direction for pattern in reversed(stated)}
    for pattern in unstated:
        if pattern.stops not in directions:
            leader = (stated or unstated)[0]
            opposed = _runs_against(feed, pattern.stops, leader.stops)
            directions[pattern.stops] = leader.direction ^ opposed
    return _group(
        feed,
        [
            (directions[trip.stops] if trip.direction is None else trip.direction, trip)
            for trip in route.trips
        ],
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


def _runs_against(feed: Feed, stops: tuple[int, ...], leader: tuple[int, ...]) -> bool:
    """Whether the leader's nearest stops are mostly met in falling order.

    Places are compared and not ids, since the two sides of a street are different stops.
    """
    if stops == leader:
        return False
    origin = feed.lonlat[leader[0]]
    ours, theirs = (Plane(origin).from_lonlat(feed.lonlat[list(rows)]) for rows in (stops, leader))
    votes = np.sign(np.diff(cKDTree(theirs).query(ours)[1])).sum()
    return bool((votes or (ours[-1] - ours[0]) @ (theirs[-1] - theirs[0])) < 0)
