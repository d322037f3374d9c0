"""How lines and stops are written in the table of edits, so that it reads them back as meant."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import count

import numpy as np

from ..errors import UserError
from ..feedback import Feedback
from ..gtfs.feed import Feed
from ..gtfs.lookup import find_routes
from ..network.network import Network
from ..network.service_day import ServiceDay
from ..network.shapes import DECIMALS
from ..network.trips import Line


def line_cell(day: ServiceDay, line: Line) -> str:
    """Returns a line's public name, unless that could be taken for another line's."""
    if line.line_id not in day.lines:
        return line.name
    said = Feedback()
    try:
        found = find_routes(day.feed, line.name, said)
    except UserError:
        return line.line_id
    return line.name if found[0].line_id == line.line_id and not said.warnings else line.line_id


def stop_cell(network: Network, row: int) -> str:
    """Returns the id of one of the feed's stops, or the place of one that an edit added."""
    stops = network.stops
    return stops.ids[row] if row < len(network.day.feed.stop_ids) else place_cell(stops.lonlat[row])


def place_cell(lonlat: np.ndarray) -> str:
    return " ".join(f"{degrees:.{DECIMALS}f}" for degrees in lonlat)


def free_numbers(feed: Feed) -> Iterator[str]:
    """Yields numbers for new lines, from the one after the feed's highest."""
    names = {name for route in feed.routes for name in (route.route_id, route.short_name)}
    taken = {int(name) for name in names if name.isdecimal()}
    numbers = [int(route.short_name) for route in feed.routes if route.short_name.isdecimal()]
    return (str(number) for number in count(max(numbers, default=0) + 1) if number not in taken)
