"""A table of riders, joined to the network of a day."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Callable

import numpy as np

from ..feedback import Feedback
from ..network.network import Network
from ..network.trips import Line, by_pattern
from .counts import CountedLine, CountedStops, Counts, LineCounts, joined


def counts_by_line(
    counts: Counts,
    network: Network,
    to_metres: Callable[[np.ndarray], np.ndarray],
    feedback: Feedback,
) -> dict[str, LineCounts]:
    """Returns the counts of each of a network's lines that has any."""
    feed, routes = network.day.feed, defaultdict(list)
    for route in feed.routes:
        routes[route.line_id].append(route)
    lines = [
        CountedLine(
            key,
            [route.route_id for route in routes[key]],
            [name for route in routes[key] for name in (route.short_name, route.long_name)],
            buses_at_stops(line),
        )
        for key, line in network.lines.items()
    ]
    stops = CountedStops(feed.stop_ids, feed.stop_codes, to_metres(feed.lonlat))
    return joined(counts, stops, lines, feedback)


def buses_at_stops(line: Line) -> Counter[int]:
    """Counts a line's calls in a day at each stop, by the stop's row."""
    buses: Counter[int] = Counter()
    for trips in by_pattern(line.trips):
        for stop in trips[0].stops:
            buses[stop] += len(trips)
    return buses
